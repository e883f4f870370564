// The denotational semantics of IMP and LIS.
#ifndef KLEENE_IMP_SEMANTICS_DENOTATION_H
#define KLEENE_IMP_SEMANTICS_DENOTATION_H

#include "imp/semantics/run.h"

typedef struct Denotation Denotation;

// Builds the closure that the interpretation asks for, over the variables of `run`, whose program
// and `values` must be set and must stay. NULL when memory runs out.
Denotation *imp_denote(Run *run, const Interpretation *interpretation);

// Applies it to the run's state, between run_begin and run_finish.
void imp_apply(Denotation *denotation);

// Accepts NULL.
void imp_free_denotation(Denotation *denotation);

#endif
