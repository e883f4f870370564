// The solver of a build without Z3, which decides nothing.
#include "reason/logic/solver.h"

bool solver_is_built_in(void) {
    return false;
}

// NOLINTNEXTLINE(readability-non-const-parameter): the real solver writes the model
Answer solver_satisfy(Prover *prover, Term *condition, Effort effort, Int *model) {
    (void)prover, (void)condition, (void)effort, (void)model;
    return ANSWER_UNKNOWN;
}

Answer solver_solve_horn(Prover *prover, const HornProblem *problem, HornMethod method,
                         Term **meanings) {
    (void)prover, (void)problem, (void)method, (void)meanings;
    return ANSWER_UNKNOWN;
}
