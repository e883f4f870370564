// Whether there is a Z3 depends on the browser. Without one, this decides nothing.
#include "reason/logic/solver.h"

#include "web/host.h"

// Those of reason/z3/solver.c, as the Makefile renames them.
Answer z3_solver_satisfy(Prover *prover, Term *condition, Effort effort, Int *model);
Answer z3_solver_solve_horn(Prover *prover, const HornProblem *problem, HornMethod method,
                            Term **meanings);

bool solver_is_built_in(void) {
    return host_has_z3();
}

Answer solver_satisfy(Prover *prover, Term *condition, Effort effort, Int *model) {
    return host_has_z3() ? z3_solver_satisfy(prover, condition, effort, model) : ANSWER_UNKNOWN;
}

Answer solver_solve_horn(Prover *prover, const HornProblem *problem, HornMethod method,
                         Term **meanings) {
    return host_has_z3() ? z3_solver_solve_horn(prover, problem, method, meanings) : ANSWER_UNKNOWN;
}
