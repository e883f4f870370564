// Questions for the solver. A model is believed only once it has been evaluated here.
#ifndef KLEENE_REASON_LOGIC_QUERY_H
#define KLEENE_REASON_LOGIC_QUERY_H

#include "algebra/term.h"
#include "reason/logic/solver.h"

// With ANSWER_YES, sets `*model`, unless that is NULL, to a value for each symbol so far.
Answer satisfiable(Prover *prover, Term *condition, Effort effort, const Int **model);

// The same, and the model's numbers are small if they can be.
Answer satisfiable_simply(Prover *prover, Term *condition, Effort effort, const Int **model);

// The same, and the model meets `preferred` if it can: a witness that sets every variable, say, is
// the more telling.
Answer satisfiable_preferably(Prover *prover, Term *preferred, Term *condition, Effort effort,
                              const Int **model);

// These two make a guess's effort, and false means only that no proof was found.
bool proved_impossible(Prover *prover, Term *condition);
bool proved_to_imply(Prover *prover, Term *premise, Term *conclusion);

// The solver's work so far, in easy queries. It is the same on every machine.
uint64_t effort_spent(const Prover *prover);

#endif
