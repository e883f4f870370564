// What the semantics of tsets share: the start state, the limits, and a stack of values. Both keep
// their stacks on the heap, so the depth of a recursion owes nothing to the thread that runs it.
#ifndef KLEENE_TSETS_RUN_H
#define KLEENE_TSETS_RUN_H

#include "tsets/syntax.h"

// Starts as {0}.
typedef struct Stack {
    void *items;
    size_t count;
    size_t paid; // the items that count towards the limit on size
    size_t capacity;
} Stack;

// A recursive call that has not returned. If it is made again, it never will.
typedef struct Suspect {
    Value function; // or no value
    Value argument;
    uint64_t depth;
    uint64_t until; // the fuel spent by which another takes its place
} Suspect;

// It points into itself, so it stays where it is opened.
typedef struct TsetsRun {
    const TsetsProgram *program;
    Value *start_values; // ρ₀, by name

    // Of one evaluation:
    const State *start;
    Outcome *outcome;
    Budget budget;
    SetSpace space;
    TsetsHeap heap;
    Arena arena; // for the start values
    Stack values;
    uint64_t depth; // the calls that have not returned
    Suspect suspect;
} TsetsRun;

// False when memory runs out; close it even so.
bool tsets_run_open(TsetsRun *run, const TsetsProgram *program);
void tsets_run_close(TsetsRun *run);

// Around one evaluation; end it even if it fails to begin. Each call from here on that returns
// false or NULL has exhausted the budget, or put an error or ⊥ in the outcome.
bool tsets_run_begin(TsetsRun *run, const State *start, const Limits *limits, Outcome *outcome);
void tsets_run_end(TsetsRun *run);

// ---- Stacks -------------------------------------------------------------------------------------

bool tsets_stack_grow(TsetsRun *run, Stack *stack, size_t item_size);

// Room for one more item. The others may move.
static inline void *stack_push(TsetsRun *run, Stack *stack, size_t item_size) {
    if (stack->count == stack->paid && !tsets_stack_grow(run, stack, item_size))
        return NULL;
    return (char *)stack->items + item_size * stack->count++;
}

// Consumes the value.
static inline bool run_push(TsetsRun *run, Value value) {
    Value *place = stack_push(run, &run->values, sizeof value);
    if (place)
        *place = value;
    else
        value_release(&run->space, value);
    return place != NULL;
}

// The value that has `above` others on it.
static inline Value *run_top(const TsetsRun *run, size_t above) {
    return (Value *)run->values.items + (run->values.count - 1 - above);
}

// The caller owns the result.
static inline Value run_pop(TsetsRun *run) {
    return ((Value *)run->values.items)[--run->values.count];
}

static inline void run_drop(TsetsRun *run, size_t count) {
    for (; count > 0; count--)
        value_release(&run->space, run_pop(run));
}

// Puts `value`, which it consumes, in the place of the top `count`, at least one. Always true.
static inline bool run_replace(TsetsRun *run, size_t count, Value value) {
    run_drop(run, count - 1);
    value_release(&run->space, *run_top(run, 0));
    *run_top(run, 0) = value;
    return true;
}

// ---- Calls --------------------------------------------------------------------------------------

// Around a function's body. Every call counts towards the depth. A call of a `let rec` function
// spends fuel, and is ⊥ if it is found to repeat one that has not returned.
bool tsets_enter_call(TsetsRun *run, Value function, Value argument);
void tsets_leave_call(TsetsRun *run);

// start.c: reads a start value, written as values are printed: 5, true, "a", {1, 2}, {{1}, {}}. A
// set with no member to tell by is of integers; `emptyset(string)` says otherwise. The caller
// releases `*value`, which must hold none, even after a failure.
bool tsets_read_start(TsetsRun *run, const Binding *binding, Value *value);

// big_step.c: from ρ₀. True if it leaves the value on the run's stack. `derivation` may be NULL.
bool tsets_big_step(TsetsRun *run, const TsetsExpr *expr, Derivation *derivation);

#endif
