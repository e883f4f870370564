// A configuration, read as the functions that are still to be applied to its state.
#ifndef KLEENE_IMP_EXPLAIN_PENDING_H
#define KLEENE_IMP_EXPLAIN_PENDING_H

#include "imp/semantics/small_step.h"

// 𝒞⟦cₙ⟧(…(𝒞⟦c₁⟧σₖ)), where k is `state`. A loop is fix Γ, and an open block or an active call is
// end⟦X⟧ or end⟦p⟧, around what is left of it.
void add_pending(Formula *out, const Configuration *now, size_t state);

// fix Γ = Γ(fix Γ)
void add_unfolding(Formula *out, const ImpProgram *program, size_t loop);

#endif
