// A run from its start state to its outcome. primitives.c has what it does on the way.
#include "imp/semantics/run.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "imp/explain/notation.h"
#include "imp/semantics/values.h"
#include "imp/symbolic/path.h"
#include "imp/syntax/survey.h"

// Keeps the variables of two threads' runs off one cache line.
enum { PADDING_SLOTS = 16 };

bool run_prepare(Run *run, const ImpProgram *program) {
    *run = (Run){.program = program,
                 .values = calloc(program->slot_count + PADDING_SLOTS, sizeof(Int)),
                 .order = names_sorted(&program->base.variables)};
    run->varying = imp_slots_assigned_in_loops(program, &run->varying_count);
    return run->values && run->order && run->varying;
}

void run_free(Run *run) {
    free(run->values);
    free(run->order);
    free(run->varying);
    free(run->stack);
    text_free(&run->item);
}

// ---- Scopes -------------------------------------------------------------------------------------

static const Procedure *procedure_alone(const Run *run) {
    const Com *loop = run->alone ? run->program->loops[run->alone - 1] : NULL;
    return loop && loop->kind == COM_PROCEDURE ? loop->procedure : NULL;
}

// Where the start state's names are looked up.
static uint32_t place_of_start(const Run *run) {
    return run->alone ? imp_place_of_loop(run->program, run->alone) : NOWHERE;
}

// ---- The start state ----------------------------------------------------------------------------

static bool refuse_start(Run *run, const Binding *binding, ImpType type, bool is_negative) {
    Outcome *outcome = run->outcome;
    outcome_set_error(outcome, is_negative ? ERROR_DOMAIN : ERROR_TYPE, (Span){0},
                      "%s must start as ", binding->name);
    if (is_negative)
        text_append(&outcome->message,
                    type.dimensions ? "an array of natural numbers" : "a natural number");
    else
        imp_append_type(&outcome->message, type);
    text_append(&outcome->message, ", not as ");
    text_append_binding_value(&outcome->message, binding);
    return false;
}

static bool load(Run *run, const Binding *binding) {
    const ImpProgram *program = run->program;
    Slot slot = 0;
    if (!imp_resolve(program, binding->name, place_of_start(run), &slot)) {
        Text expected = {0};
        bool is_value = !binding->text || imp_takes_text(NULL, binding, &expected);
        text_free(&expected);
        bool is_negative = program->naturals && int_is_negative(binding->number);
        return (is_value && !is_negative) || refuse_start(run, binding, (ImpType){0}, is_negative);
    }
    ImpType type = program->variables[slot].type;
    ValueReading reading =
        imp_read_value(&run->budget, binding, type, program->naturals, &run->values[slot]);
    return reading == VALUE_READ ||
           (reading != VALUE_LIMIT && refuse_start(run, binding, type, reading == VALUE_NEGATIVE));
}

bool run_begin(Run *run, const State *start, const Limits *limits, const Observer *observer,
               Outcome *outcome) {
    static const Observer nobody = {0};
    const ImpProgram *program = run->program;
    run->start = start;
    run->path = start->path;
    run->observer = observer ? observer : &nobody;
    run->outcome = outcome;
    run->last_stretch = 0;
    run->warned_of_rounding = run->warned_of_negatives = false;
    *outcome = (Outcome){.output.may_print = program->base.prints};
    budget_start(&run->budget, limits);
    cycle_watch_start(&run->watch, limits);
    // A call changes the state with no loop around it.
    run->watch.varying = program->procedure_count == 0 ? run->varying : NULL;
    run->watch.varying_count = run->varying_count;
    memset(run->values, 0, program->slot_count * sizeof *run->values);
    for (size_t slot = 0; !program->total_states && slot < program->base.variables.count; slot++)
        if (program->variables[slot].type.dimensions == 0)
            run->values[slot] = INT_UNSET;
    if (program->has_result)
        run->values[program->result] = INT_UNSET;
    for (size_t i = 0; i < start->count; i++)
        if (!load(run, &start->bindings[i]))
            return false;
    return !run->path || path_begin(run);
}

// ---- Reading the state --------------------------------------------------------------------------

static bool read_slot(Run *run, Slot slot, State *state) {
    const Variable *variable = &run->program->variables[slot];
    Int value = run->values[slot];
    if (!int_is_set(value) || (run->program->has_result && slot == run->program->result))
        return true;
    if (imp_type_is_integer(variable->type))
        return state_set(state, variable->name, value);
    // The state of a run that has stopped is still wanted, however late it is.
    Budget unhurried = {.limits.max_bits = run->budget.limits.max_bits};
    Budget *budget = run->budget.exhausted == LIMIT_NONE ? &run->budget : &unhurried;
    Text text = {0};
    bool set = imp_append_value(&text, budget, value, variable->type) &&
               state_set_text(state, variable->name, text.bytes);
    text_free(&text);
    return set;
}

// A start variable that the program never mentions keeps its value.
static bool read_bystanders(Run *run, State *state) {
    for (size_t i = 0; i < run->start->count; i++) {
        const Binding *binding = &run->start->bindings[i];
        Slot slot = 0;
        if (imp_resolve(run->program, binding->name, place_of_start(run), &slot))
            continue;
        Int copy = {0};
        bool set = binding->text ? state_set_text(state, binding->name, binding->text)
                                 : int_import(&run->budget, &copy, binding->number) &&
                                       state_set(state, binding->name, copy);
        int_release(copy);
        if (!set)
            return false;
    }
    return true;
}

static bool shows_at(const Run *run, Slot slot, uint32_t place) {
    const Variable *variable = &run->program->variables[slot];
    Slot meant = 0;
    if (variable->kind == VARIABLE_TEMPORARY)
        return run->with_temporaries;
    return variable_is_in_scope(variable, place) &&
           imp_resolve(run->program, variable->name, place, &meant) && meant == slot;
}

// With the locals that are in scope at a place in the source.
static bool read_state_at(Run *run, uint32_t place, State *state) {
    const ImpProgram *program = run->program;
    bool going = true;
    for (size_t i = 0; going && i < program->base.variables.count; i++)
        going = read_slot(run, run->order[i], state);
    going = going && read_bystanders(run, state);
    for (size_t slot = program->base.variables.count; going && slot < program->slot_count; slot++)
        going = !shows_at(run, (Slot)slot, place) || read_slot(run, (Slot)slot, state);
    return going || budget_exhaust(&run->budget, LIMIT_MEMORY);
}

bool run_read_globals(Run *run, State *state) {
    return read_state_at(run, NOWHERE, state);
}

bool run_read_state(Run *run, State *state) {
    return read_state_at(run, place_of_start(run), state);
}

// ---- The outcome --------------------------------------------------------------------------------

static void read_value(Run *run, Slot slot, ImpType type) {
    Int value = run->values[slot];
    if (!int_is_set(value))
        return;
    Text text = {0};
    if (imp_type_is_integer(type))
        formula_add_int(&run->outcome->value, value);
    else if (imp_append_value(&text, &run->budget, value, type))
        formula_add(&run->outcome->value, type.dimensions ? ROLE_CODE : ROLE_KEYWORD, text.bytes);
    text_free(&text);
}

// What a procedure that is applied alone leaves: the globals, and its results.
static bool read_results(Run *run, const Procedure *procedure) {
    State *state = &run->outcome->state;
    bool going = run_read_globals(run, state);
    for (size_t i = 0; going && i < procedure->results.count; i++) {
        Slot slot = procedure->results.items[i];
        if (procedure->is_function)
            read_value(run, slot, run->program->variables[slot].type);
        else
            going = read_slot(run, slot, state) || budget_exhaust(&run->budget, LIMIT_MEMORY);
    }
    return going;
}

static void read_final_state(Run *run) {
    const ImpProgram *program = run->program;
    const Procedure *procedure = procedure_alone(run);
    run->outcome->has_state =
        procedure ? read_results(run, procedure) : run_read_state(run, &run->outcome->state);
    if (program->has_result)
        read_value(run, program->result, type_of_result(program));
}

bool run_read_stopped_state(Run *run, State *state) {
    const ImpProgram *program = run->program;
    Text name = {0};
    bool going = run_read_globals(run, state);
    for (size_t slot = program->base.variables.count; going && slot < program->slot_count; slot++) {
        text_truncate(&name, 0);
        text_format(&name, "#%zu", slot);
        going = program->variables[slot].type.dimensions > 0 || !int_is_set(run->values[slot]) ||
                (!name.failed && state_set(state, name.bytes, run->values[slot]));
    }
    text_free(&name);
    return going;
}

bool run_add_to_count(Run *run, Int *count, Int more) {
    Budget unlimited = {.limits.max_bits = LARGEST_MAX_BITS};
    bool going = int_add(&unlimited, count, *count, more);
    budget_finish(&unlimited);
    return going || budget_exhaust(&run->budget, LIMIT_MEMORY);
}

static uint64_t count_iterations(Run *run) {
    if (int_is_zero(run->jumped))
        return run->budget.iterations;
    // In parts, since a small Int of 32 bits ends at 2³⁰.
    for (uint64_t left = run->budget.iterations, part = 0; left > 0; left -= part) {
        part = left < INT_SMALL_MAX ? left : INT_SMALL_MAX;
        run_add_to_count(run, &run->jumped, int_small((intptr_t)part));
    }
    uint64_t count = count_in_full(run->jumped, &run->outcome->many_iterations);
    int_assign(&run->jumped, int_small(0));
    return count;
}

void run_finish(Run *run) {
    Outcome *outcome = run->outcome;
    if (run->path)
        path_finish(run);
    else if (outcome->kind == OUTCOME_VALUE && run->budget.exhausted == LIMIT_NONE)
        read_final_state(run);
    uint64_t iterations = count_iterations(run);
    outcome_settle(outcome, &run->budget);
    outcome->iterations = iterations;
    bool may_go_on = outcome->limit == LIMIT_FUEL && !run->path;
    if (may_go_on && run_read_stopped_state(run, &outcome->state))
        outcome->stopped_in = run->latest_loop;
    else if (may_go_on && !(run->program->features & FEATURE_ARRAYS))
        outcome_set_unknown(outcome, LIMIT_MEMORY);
    for (size_t slot = 0; slot < run->program->slot_count; slot++)
        int_release(run->values[slot]);
    while (run->stack_size > 0)
        int_release(run->stack[--run->stack_size]);
    run->depth = 0;
    cycle_watch_free(&run->watch);
    if (run->landing_count > 0)
        cycle_watch_free(&run->landings);
    run->landing_count = 0;
    budget_finish(&run->budget);
}

// ---- Entering a body ----------------------------------------------------------------------------

static bool is_in_a_cycle(Run *run, size_t loop, CycleWatch *watch, Budget *clock) {
    Outcome *outcome = run->outcome;
    // Γⁿ(⊥) prints only until it has been unfolded n times, so that count must repeat too.
    bool counts = run->unfoldings && run->program->base.prints;
    Moment now = {.loop = loop,
                  .values = run->values,
                  .count = run->program->slot_count,
                  .stack = run->stack,
                  .stack_size = run->stack_size,
                  .input_read = outcome->input_read,
                  .printed = outcome->output.count,
                  .unfoldings = counts ? int_small_value(*run->unfoldings) : 0};
    if (!cycle_watch_repeats(watch, clock, &now))
        return false;
    uint64_t printed = watch->printed;
    outcome_set_bottom(outcome, PROOF_CYCLE, run->program->base.loops[loop - 1].header,
                       "loop %zu is in the same state again", loop);
    if (watch == &run->watch)
        text_format(&outcome->message, " after %" PRIu64 " iteration%s", COUNTED(watch->period));
    text_append(&outcome->message, ", so the run never ends");
    if (printed == 1)
        text_append(&outcome->message, ", and prints its last item for ever");
    else if (printed > 1)
        text_format(&outcome->message, ", and prints its last %" PRIu64 " items for ever", printed);
    outcome->output.period = printed;
    outcome->output.is_open = printed > 0;
    return true;
}

bool run_note_landing(Run *run, size_t loop) {
    Budget clock = {.limits.fuel = UNLIMITED_FUEL, .iterations = run->landing_count++};
    if (clock.iterations == 0) {
        cycle_watch_start(&run->landings, &clock.limits);
        cycle_watch_hurry(&run->landings);
    }
    cycle_watch_skip(&run->watch);
    // Where the main watch must not look, nor may this.
    if (run->watch.due != UINT64_MAX && clock.iterations >= run->landings.due &&
        is_in_a_cycle(run, loop, &run->landings, &clock))
        return false;
    return clock.exhausted == LIMIT_NONE || budget_exhaust(&run->budget, clock.exhausted);
}

bool run_enter_body(Run *run, size_t loop) {
    run->latest_loop = loop;
    if (run->budget.iterations >= run->watch.due &&
        is_in_a_cycle(run, loop, &run->watch, &run->budget))
        return false;
    if (run->path && !path_enter_body(run, loop))
        return false;
    Lookout *lookout = run->observer->lookout;
    if (lookout && budget_worked(&run->budget) >= lookout->due && lookout->stops(lookout, run))
        return budget_exhaust(&run->budget, LIMIT_FUEL);
    return run->budget.exhausted == LIMIT_NONE && budget_spend(&run->budget);
}
