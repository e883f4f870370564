// 𝒜 and ℬ of IMP, unfolded on an expression one level at a time.
#ifndef KLEENE_IMP_EXPLAIN_UNFOLDING_H
#define KLEENE_IMP_EXPLAIN_UNFOLDING_H

#include "imp/syntax/tree.h"

// The equations used down to `depth`: at 1, 𝒜⟦a₀⟧σₙ + 𝒜⟦a₁⟧σₙ, where n is `state`. False, with
// nothing added, if the expression is too large for this or has no phrase so deep.
bool add_unfolded(Formula *out, const ImpProgram *program, const Expr *expr, size_t depth,
                  size_t state);

#endif
