#include "imp/explain/tracer.h"

#include <stdlib.h>

#include "imp/explain/notation.h"
#include "imp/explain/remainder.h"
#include "imp/symbolic/print.h"
#include "support/array.h"

// Writing a step out costs about as much as applying this many rules.
enum { WORK_OF_A_REPORT = 1024 };

// The legend stands before the steps, so it is kept short. Later loops are written out.
enum { MOST_NAMED_LOOPS = 24 };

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

static void name_loop(void *context, Formula *out, const Com *loop) {
    const Run *run = context;
    if (loop->loop <= MOST_NAMED_LOOPS) {
        add_loop_name(out, run->program, loop->loop);
        return;
    }
    formula_add(out, ROLE_CODE, "(");
    imp_print_com(out, run->program, loop, BRACKETS_NEEDED);
    formula_add(out, ROLE_CODE, ")");
}

static void write_legend(Calculation *legend, const ImpProgram *program) {
    for (size_t loop = 1; loop <= program->base.loop_count && loop <= MOST_NAMED_LOOPS; loop++) {
        Line *line = com_is_loop(program->loops[loop - 1])
                         ? calculation_add_last(legend, LINE_EQUATION)
                         : NULL;
        if (line)
            define_loop_name(line, program, loop);
    }
}

static bool call_observer(Tracer *tracer, Configuration *now) {
    Run *run = now->run;
    const Observer *observer = run->observer;
    const Com *command = configuration_command(now);
    formula_clear(&tracer->term);
    tracer->term.limit = observer->formula_limit;
    add_remainder(&tracer->term, run->program, command,
                  observer->takes_names ? &(LoopNamer){name_loop, run} : NULL);
    if (formula_failed(&tracer->term) || !list_rules(tracer, now))
        return budget_exhaust(&run->budget, LIMIT_MEMORY);

    State state = {0};
    Calculation legend = {.formula_limit = observer->formula_limit};
    if (observer->takes_names && !now->rule)
        write_legend(&legend, run->program);
    Step step = {.rules = tracer->rules,
                 .rule_count = now->rule ? now->rule_depth + 1 : 0,
                 .phrase = &tracer->term,
                 .state = &state,
                 .legend = &legend,
                 .is_by_definition = now->redex && now->redex->kind == COM_DERIVED};
    if (run->outcome->output.count > tracer->printed)
        step.printed = text_string(&run->item);
    tracer->printed = run->outcome->output.count;
    Viewpoint viewpoint = {remainder_place(run->program, command),
                           step.is_by_definition ? NULL : now->redex};
    Formula symbolic = {.limit = observer->formula_limit};
    bool going = snapshot_take(&tracer->snapshot, run, viewpoint);
    if (going && run->path) {
        add_symbolic_state(&symbolic, run, &tracer->snapshot);
        step.symbolic = &symbolic;
    }
    going = going && snapshot_read(&tracer->snapshot, run, &state) &&
            (observer->step(observer->context, &step) ||
             budget_exhaust(&run->budget, LIMIT_INTERRUPT)) &&
            budget_work(&run->budget, WORK_OF_A_REPORT + tracer->term.text.length + now->depth);
    formula_free(&symbolic);
    calculation_clear(&legend);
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
    snapshot_free(&tracer->snapshot);
}
