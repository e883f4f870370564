#include "reason/execution/assumption.h"

Term *assumption_holds(Prover *prover, const Program *condition, const Names *variables,
                       const Flow *flow) {
    if (!condition)
        return term_truth(prover, true);
    Executor executor = {.prover = prover, .program = imp_program(condition)};
    Flow test = flow_start(prover, executor.program->slot_count, false);
    for (size_t i = 0; i < test.count; i++) {
        Slot slot = 0;
        bool named = i < condition->variables.count &&
                     names_find(variables, condition->variables.spellings[i], &slot);
        Term *value = named ? flow->values[slot] : term_small(prover, 0);
        // The condition was read alone, so `b != c` compares integers.
        test.values[i] =
            value->is_truth ? truth_as_value(prover, value_is_true(prover, value)) : value;
        if (named)
            test.set[i] = flow->set[slot];
    }
    Term *value = execute_expression(&executor, executor.program->expression, &test);
    return term_and(prover, test.running, value);
}
