#include "imp/semantics/run.h"

#include <inttypes.h>
#include <stdlib.h>

#include "imp/syntax/survey.h"

// Keeps the variables of two threads' runs off one cache line.
enum { PADDING_SLOTS = 16 };

bool run_prepare(Run *run, const ImpProgram *program) {
    *run = (Run){.program = program,
                 .values = calloc(program->base.variables.count + PADDING_SLOTS, sizeof(Int)),
                 .order = names_sorted(&program->base.variables)};
    run->varying = imp_slots_assigned_in_loops(program, &run->varying_count);
    return run->values && run->order && run->varying;
}

void run_free(Run *run) {
    free(run->values);
    free(run->order);
    free(run->varying);
}

bool run_begin(Run *run, const State *start, const Limits *limits, const Observer *observer,
               Outcome *outcome) {
    static const Observer nobody = {0};
    run->start = start;
    run->observer = observer ? observer : &nobody;
    run->outcome = outcome;
    const Names *variables = &run->program->base.variables;
    *run->outcome = (Outcome){0};
    budget_start(&run->budget, limits);
    cycle_watch_start(&run->watch, limits);
    run->watch.varying = run->varying;
    run->watch.varying_count = run->varying_count;
    for (size_t slot = 0; slot < variables->count; slot++)
        run->values[slot] = run->program->total_states ? int_small(0) : INT_UNSET;
    for (size_t i = 0; i < run->start->count; i++) {
        const Binding *binding = &run->start->bindings[i];
        if (binding->text) {
            outcome_set_error(run->outcome, ERROR_TYPE, (Span){0},
                              "%s must start as an integer, not as %s", binding->name,
                              binding->text);
            return false;
        }
        Slot slot = 0;
        if (names_find(variables, binding->name, &slot) &&
            !int_import(&run->budget, &run->values[slot], binding->number))
            return false;
    }
    return true;
}

// A start variable that the program never mentions keeps its value.
static bool read_bystanders(Run *run, State *state) {
    for (size_t i = 0; i < run->start->count; i++) {
        const Binding *binding = &run->start->bindings[i];
        Slot slot = 0;
        if (names_find(&run->program->base.variables, binding->name, &slot))
            continue;
        Int copy = {0};
        bool set = int_import(&run->budget, &copy, binding->number) &&
                   state_set(state, binding->name, copy);
        int_release(copy);
        if (!set)
            return false;
    }
    return true;
}

bool run_read_state(Run *run, State *state) {
    const ImpProgram *program = run->program;
    for (size_t i = 0; i < program->base.variables.count; i++) {
        Slot slot = run->order[i];
        if (!int_is_set(run->values[slot]) || (program->expression && slot == program->result))
            continue;
        if (!state_set(state, program->base.variables.spellings[slot], run->values[slot]))
            return budget_exhaust(&run->budget, LIMIT_MEMORY);
    }
    return read_bystanders(run, state) || budget_exhaust(&run->budget, LIMIT_MEMORY);
}

static void read_value(Run *run) {
    Int result = run->values[run->program->result];
    if (expr_is_boolean(run->program->expression))
        formula_add(&run->outcome->value, ROLE_KEYWORD, int_is_zero(result) ? "false" : "true");
    else
        formula_add_int(&run->outcome->value, result);
}

void run_finish(Run *run) {
    Outcome *outcome = run->outcome;
    if (outcome->kind == OUTCOME_VALUE && run->budget.exhausted == LIMIT_NONE) {
        outcome->has_state = run_read_state(run, &outcome->state);
        if (run->program->expression)
            read_value(run);
    }
    outcome_settle(outcome, &run->budget);
    if (outcome->limit == LIMIT_FUEL) {
        outcome->stopped_in = run->latest_loop;
        if (!run_read_state(run, &outcome->state))
            outcome_set_unknown(outcome, LIMIT_MEMORY);
    }
    for (size_t slot = 0; slot < run->program->base.variables.count; slot++)
        int_release(run->values[slot]);
    cycle_watch_free(&run->watch);
    budget_finish(&run->budget);
}

bool run_enter_body(Run *run, size_t loop) {
    run->latest_loop = loop;
    if (run->budget.iterations >= run->watch.due &&
        cycle_watch_repeats(&run->watch, &run->budget, loop, run->values,
                            run->program->base.variables.count)) {
        uint64_t period = run->watch.period;
        outcome_set_bottom(run->outcome, PROOF_CYCLE, run->program->base.loops[loop - 1].header,
                           "loop %zu is in the same state again after %" PRIu64
                           " iteration%s, so the run never ends",
                           loop, period, period == 1 ? "" : "s");
        return false;
    }
    return run->budget.exhausted == LIMIT_NONE && budget_spend(&run->budget);
}

bool run_fail_unset(Run *run, Slot variable, Span name) {
    const char *spelling = run->program->base.variables.spellings[variable];
    outcome_set_error(run->outcome, ERROR_UNDEFINED_VARIABLE, name,
                      "%s is read before it has a value; assign it first, or start with %s=0",
                      spelling, spelling);
    return false;
}

bool run_fail_division(Run *run, Span sign) {
    outcome_set_error(run->outcome, ERROR_DIVISION_BY_ZERO, sign, "division by zero");
    return false;
}

bool run_fail_bottom(Run *run, Span command) {
    outcome_set_bottom(run->outcome, PROOF_EXPLICIT, command, "the run reaches `bottom`");
    return false;
}

void run_note_division(Run *run, Int dividend, Int divisor, Span sign) {
    Outcome *outcome = run->outcome;
    if (!run_watches_rounding(run) || !int_rounding_matters(dividend, divisor))
        return;
    outcome->warning_span = sign;
    text_append(&outcome->warning,
                "this result depends on how division rounds: here it rounds down, while C rounds "
                "towards zero; choose with --div floor or --div trunc");
}
