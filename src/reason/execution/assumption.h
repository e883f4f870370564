// A condition on start states that is given beside a program, such as that of --assume.
#ifndef KLEENE_REASON_EXECUTION_ASSUMPTION_H
#define KLEENE_REASON_EXECUTION_ASSUMPTION_H

#include "reason/execution/execute.h"

// Where it is true, with no error, of the flow's state. `condition` is a lone Bexp, or NULL for
// `true`. `variables` names the flow's variables, among which are all of the condition's. The
// symbols of truth variables must be marked as such.
Term *assumption_holds(Prover *prover, const Program *condition, const Names *variables,
                       const Flow *flow);

#endif
