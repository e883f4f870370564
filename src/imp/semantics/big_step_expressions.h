// The big-step rules for expressions, which the small-step semantics uses too.
#ifndef KLEENE_IMP_SEMANTICS_BIG_STEP_EXPRESSIONS_H
#define KLEENE_IMP_SEMANTICS_BIG_STEP_EXPRESSIONS_H

#include "imp/explain/recorder.h"
#include "imp/semantics/run.h"

// σ is the run's state, which becomes σ′. Each is false if the run stops, and the run says why.

// ⟨a, σ⟩ ⇓ ⟨n, σ′⟩. `*n` starts as zero, and the caller releases it in any case.
bool big_step_number(Run *run, Recorder *recorder, const Expr *a, Int *n);

// ⟨b, σ⟩ ⇓ ⟨t, σ′⟩
bool big_step_truth(Run *run, Recorder *recorder, const Expr *b, bool *t);

// The values of a list of expressions, with 0 for a string.
enum { FEW_VALUES = 4 };
typedef struct Values {
    Int *items;
    size_t count;
    Int few[FEW_VALUES]; // where `items` are, if they fit
} Values;

// aᵢ ⇓ nᵢ, from left to right. values_free follows in any case.
bool big_step_list(Run *run, Recorder *recorder, ExprList list, Values *values);
void values_free(Values *values);

#endif
