#include "imp/explain/tracer.h"

#include <stdlib.h>

#include "imp/syntax/print.h"
#include "support/array.h"

// Writing a step out costs about as much as applying this many rules.
enum { WORK_OF_A_REPORT = 1024 };

static bool list_rules(Tracer *tracer, const Configuration *now) {
    const char **rules =
        array_reserve(tracer->rules, &tracer->capacity, now->depth + 1, sizeof *rules);
    if (!rules)
        return false;
    tracer->rules = rules;
    for (size_t i = 0; i < now->rule_depth; i++)
        rules[i] = context_rule(now->around[i]);
    rules[now->rule_depth] = now->rule;
    return true;
}

static bool call_observer(Tracer *tracer, Configuration *now) {
    Run *run = now->run;
    formula_clear(&tracer->term);
    tracer->term.limit = run->observer->formula_limit;
    imp_print_com(&tracer->term, run->program, configuration_command(now), BRACKETS_NEEDED);
    if (formula_failed(&tracer->term) || !list_rules(tracer, now))
        return budget_exhaust(&run->budget, LIMIT_MEMORY);

    State state = {0};
    Step step = {tracer->rules, now->rule ? now->rule_depth + 1 : 0, &tracer->term, &state};
    bool going =
        run_read_state(run, &state) &&
        (run->observer->step(run->observer->context, &step) ||
         budget_exhaust(&run->budget, LIMIT_INTERRUPT)) &&
        budget_work(&run->budget, WORK_OF_A_REPORT + tracer->term.text.length + state.count);
    state_free(&state);
    return going;
}

bool tracer_report(Tracer *tracer, Configuration *now) {
    bool going = recorder_is_sound(&now->recorder) &&
                 (!now->run->observer->step || call_observer(tracer, now));
    recorder_clear_tree(&now->recorder);
    return going;
}

void tracer_free(Tracer *tracer) {
    free(tracer->rules);
    formula_free(&tracer->term);
}
