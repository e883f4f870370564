#include "reason/execution/assumption.h"

Term *assumption_holds(Prover *prover, const Program *condition, const Names *variables,
                       const Flow *flow) {
    if (!condition)
        return term_truth(prover, true);
    size_t *places = prover_allocate(prover, imp_program(condition)->slot_count, sizeof *places);
    for (size_t i = 0; i < condition->variables.count; i++) {
        Slot slot = 0;
        if (names_find(variables, condition->variables.spellings[i], &slot))
            places[i] = slot;
    }
    Executor executor = {.prover = prover, .program = imp_program(condition), .variables = places};
    Flow test = flow_branch(prover, flow, term_truth(prover, true));
    Term *value = execute_expression(&executor, executor.program->expression, &test);
    return term_and(prover, test.running, value);
}
