#include "tsets/run.h"

#include <stdlib.h>

#include "support/array.h"
#include "tsets/print.h"

bool tsets_run_open(TsetsRun *run, const TsetsProgram *program) {
    *run = (TsetsRun){.program = program,
                      .start_values = calloc(program->names.count + 1, sizeof *run->start_values)};
    return run->start_values != NULL;
}

void tsets_run_close(TsetsRun *run) {
    free(run->start_values);
}

bool tsets_run_begin(TsetsRun *run, const State *start, const Limits *limits, Outcome *outcome) {
    static const State empty = {0};
    *outcome = (Outcome){0};
    *run = (TsetsRun){run->program, run->start_values, start ? start : &empty, .outcome = outcome};
    budget_start(&run->budget, limits);
    tsets_heap_start(&run->heap, &run->space, &run->budget);
    for (size_t i = 0; i < run->start->count; i++) {
        const Binding *binding = &run->start->bindings[i];
        Slot name = 0;
        if (names_find(&run->program->names, binding->name, &name) &&
            !tsets_read_start(run, binding, &run->start_values[name]))
            return false;
    }
    return true;
}

static void forget(TsetsRun *run, Value *value) {
    value_release(&run->space, *value);
    *value = (Value){0};
}

static void clear_suspect(TsetsRun *run) {
    forget(run, &run->suspect.function);
    forget(run, &run->suspect.argument);
}

void tsets_run_end(TsetsRun *run) {
    clear_suspect(run);
    run_drop(run, run->values.count);
    free(run->values.items);
    for (size_t i = 0; i < run->start->count; i++) {
        Slot name = 0;
        if (names_find(&run->program->names, run->start->bindings[i].name, &name))
            forget(run, &run->start_values[name]);
    }
    tsets_heap_finish(&run->heap);
    arena_free(&run->arena);
    outcome_settle(run->outcome, &run->budget);
    budget_finish(&run->budget);
}

bool tsets_stack_grow(TsetsRun *run, Stack *stack, size_t item_size) {
    enum { ITEMS_AT_A_TIME = 16 };
    if (!tsets_charge(&run->space, ITEMS_AT_A_TIME * item_size))
        return false;
    void *items =
        array_reserve(stack->items, &stack->capacity, stack->paid + ITEMS_AT_A_TIME, item_size);
    if (!items)
        return budget_exhaust(&run->budget, LIMIT_MEMORY);
    stack->items = items;
    stack->paid += ITEMS_AT_A_TIME;
    return true;
}

// ---- Calls --------------------------------------------------------------------------------------

// True only of equal values. To be quick at every call, it takes functions and large or nested sets
// to be equal only if they are made of the very same parts.
static inline bool plainly_same(TsetsRun *run, Value left, Value right) {
    enum { LARGEST_SET_COMPARED = 32 };
    if (left.word == right.word || !(left.word & right.word & 1))
        return left.word == right.word;
    if (type_is_function(left.type))
        return value_function(left)->lambda == value_function(right)->lambda &&
               value_function(left)->environment == value_function(right)->environment;
    if (left.type.sets > 0 &&
        (left.type.sets > 1 || set_size(value_set(left)) > LARGEST_SET_COMPARED ||
         set_size(value_set(left)) != set_size(value_set(right))))
        return false;
    return tsets_compare(&run->space, left, right) == 0;
}

static bool fail_with_cycle(TsetsRun *run, const Lambda *lambda, Value argument) {
    enum { LONGEST_ARGUMENT = 60 };
    outcome_set_bottom(run->outcome, PROOF_CYCLE, run->program->base.loops[lambda->loop - 1].header,
                       "the call of %s on ", run->program->names.spellings[lambda->self]);
    Formula shown = {.limit = LONGEST_ARGUMENT};
    tsets_print_value(&shown, argument);
    text_take_formula(&run->outcome->message, &shown);
    text_append(&run->outcome->message, " needs its own result");
    return false;
}

// As in Brent's search for a cycle, one call is watched at a time, for longer each time.
static bool watch(TsetsRun *run, Value function, Value argument) {
    Suspect *suspect = &run->suspect;
    bool watching = value_exists(suspect->function);
    if (watching && plainly_same(run, suspect->function, function) &&
        plainly_same(run, suspect->argument, argument))
        return fail_with_cycle(run, value_function(function)->lambda, argument);
    if (!watching || run->budget.iterations >= suspect->until) {
        clear_suspect(run);
        *suspect = (Suspect){value_retain(function), value_retain(argument), run->depth,
                             2 * run->budget.iterations + 1};
    }
    return true;
}

bool tsets_enter_call(TsetsRun *run, Value function, Value argument) {
    if (++run->depth > run->budget.limits.max_depth)
        return budget_exhaust(&run->budget, LIMIT_DEPTH);
    return value_function(function)->lambda->loop == 0 ||
           (watch(run, function, argument) && budget_spend(&run->budget));
}

void tsets_leave_call(TsetsRun *run) {
    if (run->depth-- == run->suspect.depth)
        clear_suspect(run);
}
