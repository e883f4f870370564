// What the semantics of sets share: the memory, the limits and the two errors.
#ifndef KLEENE_SETS_RUN_H
#define KLEENE_SETS_RUN_H

#include "sets/value.h"

typedef struct Cell {
    SetsValue value;
    bool changed;  // since `shown` was brought up to date
    size_t length; // of its text there
} Cell;

// It points into itself, so it stays where it is opened. The memory lasts from item to item.
typedef struct SetsRun {
    const Program *program;
    Budget budget;
    Outcome *outcome;
    SetSpace space;
    Cell *cells; // by slot
    Slot *order; // the slots by name
    // Optional. Values known to be well formed, each of which is read when it is first looked up.
    const State *unread;
    State shown; // the memory as text, with the start state's other variables
    uint64_t shown_length;
} SetsRun;

// False when memory runs out; close it even so. Only a run that `shows` can show its memory.
bool sets_run_open(SetsRun *run, const Program *program, bool shows);
void sets_run_close(SetsRun *run);

// Each call below needs `budget` started and `outcome` set. One that returns false or NULL has
// exhausted the budget or put an error in the outcome.

// Makes the memory what `start` says. Its values are texts such as `{1, 2}` and `true`.
bool sets_load(SetsRun *run, const State *start);

// The memory as users see it, valid until it changes.
const State *sets_show(SetsRun *run);
// As formula_add_state of that, but its cost is that of what fits in the formula.
void formula_add_memory(Formula *out, const SetsRun *run);

// lkup x M, into `*value`; `span` is that of x.
bool sets_lookup(SetsRun *run, Slot x, Span span, SetsValue *value);

// upd M (x, v)
void sets_update(SetsRun *run, Slot x, SetsValue value);

// Where an operator's rule wants a set; `span` is that of the operand.
bool sets_expect_set(SetsRun *run, SetsValue value, SetsKind operator_kind, Span span);

// big_step.c: takes the run's memory from M to M′, and replaces `*value`, which is still to be
// released after a failure. `derivation` may be NULL.
bool sets_big_step(const SetsExpr *expr, SetsRun *run, Derivation *derivation, SetsValue *value);

#endif
