// ℰ : Expr → Env → Value⊥
#ifndef KLEENE_TSETS_DENOTATION_H
#define KLEENE_TSETS_DENOTATION_H

#include "tsets/closures.h"

// ℰ⟦expr⟧, built in the arena, for tsets_apply. With `told`, it needs a listener. NULL when memory
// runs out.
const TsetsClosure *tsets_denote(Arena *arena, const TsetsExpr *expr, bool told);

// The function of a `let rec`, applied to the start value of its parameter. The variables that it
// captures have their start values too.
const TsetsClosure *tsets_denote_alone(Arena *arena, const Lambda *lambda);

#endif
