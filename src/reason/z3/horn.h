// Horn clauses as a formula of Z3, and its model's predicates as terms.
#ifndef KLEENE_REASON_Z3_HORN_H
#define KLEENE_REASON_Z3_HORN_H

#include "reason/logic/solver.h"
#include "reason/z3/translate.h"

Z3_ast translate_horn(Prover *prover, Z3Translation *translation, const HornProblem *problem);

// False if one has a form that terms lack.
bool read_predicates(Prover *prover, Z3Translation *translation, const HornProblem *problem,
                     Z3_model model, Term **meanings);

#endif
