// The judgements `S₁ ∪ S₂ ⇝ S`, `v ∈ S ⇝ b`, `min S ⇝ v` and the like, which see a set as the list
// of its members in ascending order.
#ifndef KLEENE_TSETS_LIST_RULES_H
#define KLEENE_TSETS_LIST_RULES_H

#include "tsets/deriver.h"

// Derives the judgement of an operation from `union` to `contains`, `minof` or `maxof`. `list` is
// the set that its rules take apart, and `other` is its other operand, if any. The caller owns the
// result, which means nothing if the budget is exhausted.
Value tsets_derive_on_list(Deriver *deriver, TsetsKind kind, Value list, Value other);

// The members from `rank` on. The caller owns the result.
Value tsets_list_from(SetSpace *space, Value list, size_t rank);

// v :: S, which consumes S.
Value tsets_cons(SetSpace *space, Value v, Value list);

#endif
