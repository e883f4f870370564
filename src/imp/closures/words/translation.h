// From a loop's closures to the steps that do the same on words. Like the equations, this builds
// backwards: each function takes the steps that follow, and returns the first of its own.
#ifndef KLEENE_IMP_CLOSURES_WORDS_TRANSLATION_H
#define KLEENE_IMP_CLOSURES_WORDS_TRANSLATION_H

#include "imp/closures/words/step.h"

// Each `is_…` holds if it is the current translation's serial number, so none is ever cleared.
typedef struct SlotNote {
    size_t is_listed;
    size_t is_wide;
    Int carrier; // of a procedure's result, from the return to the call
} SlotNote;

// The steps on the way into a loop. They work out, once, the numbers that the loop cannot change.
typedef struct Preheader {
    const Closure *knot;
    uint64_t unchanged; // which of the first 64 slots
    Draft *first;
} Preheader;

typedef struct ClosureNote {
    size_t is_included;
    size_t is_hard;
    Draft *draft;         // its first step
    Preheader *around;    // of the innermost loop that it is in, or NULL
    Preheader *preheader; // of a knot's own loop
} ClosureNote;

typedef struct FusionBucket FusionBucket;

// A builder has one, which serves for each loop in turn.
struct Translation {
    Builder *make;
    size_t serial;
    SlotNote *slots;
    ClosureNote *notes;    // by index
    FusionBucket *fusions; // by their kinds, for choose.c
    size_t borrowed;       // the size of all the procedures that loops have included so far

    const Closure **closures; // of the loop, and of the procedures that it includes
    size_t closure_count;
    size_t weight;
    bool has_calls;
    Slot *variables; // that must hold words
    size_t variable_count;
    size_t draft_count;

    const Closure *command; // the one being translated
    Saved **saved;          // the list of its effects
};

static inline Draft *step(Translation *t, WordClosure closure, Draft *next) {
    Draft *draft = arena_allocate(&t->make->scratch, sizeof *draft);
    *draft = (Draft){.step = closure, .next = next, .needs = next ? next->needs : 0};
    draft->step.general = t->command;
    draft->step.saved = t->saved;
    t->draft_count++;
    return draft;
}

static inline Draft *cell_step(Translation *t, StepKind kind, Int *cell, Draft *next) {
    Draft *draft = step(t, (WordClosure){.kind = kind, .cell = cell}, next);
    if (kind == STEP_LOAD || kind == STEP_STORE || kind == STEP_INCREASE || kind == STEP_DECREASE)
        draft->held = cell;
    return draft;
}

static inline Draft *constant_step(Translation *t, StepKind kind, intptr_t constant, Draft *next) {
    return step(t, (WordClosure){.kind = kind, .constant = constant}, next);
}

static inline Draft *needing(Translation *t, uint64_t reads, Draft *next) {
    Draft *draft = step(t, (WordClosure){.kind = STEP_NONE}, next);
    draft->needs |= reads;
    return draft;
}

static inline unsigned dimensions_of(const Translation *t, Slot slot) {
    return t->make->machine.run->program->variables[slot].type.dimensions;
}

static inline bool is_wide(const Translation *t, Slot slot) {
    return t->slots[slot].is_wide == t->serial || dimensions_of(t, slot) > 0;
}

// Unless the variable is wide, the version then starts only if it holds a word.
static inline Int *variable_cell(Translation *t, Slot slot) {
    if (t->slots[slot].is_listed != t->serial && !is_wide(t, slot)) {
        t->slots[slot].is_listed = t->serial;
        t->variables[t->variable_count++] = slot;
    }
    return &t->make->machine.run->values[slot];
}

static inline Int *new_cell(Translation *t, Int value) {
    Int *cell = arena_allocate(&t->make->arena, sizeof *cell);
    *cell = value;
    return cell;
}

// ---- fit.c: how much of an expression suits words -----------------------------------------------

typedef enum Fit {
    FIT_PLAIN, // all of it, so its steps may miss but never stop the run or warn
    FIT_SMALL, // its value is expected to, but some part needs a general closure
    FIT_LARGE,
} Fit;

// A spine is a head and then links. The head is its first operand, unless that is the start of a
// constant, as in 10^9 + 7, or of an array's element.
typedef struct SpineFit {
    Fit fit;
    enum { HEAD_OPERAND, HEAD_CONSTANT, HEAD_ELEMENT } head;
    Int constant;
    const Link *after_head;
    const Link *after_plain;  // the longest start that is plain
    const Link *last_general; // the last link that needs a general closure, or NULL
} SpineFit;

bool is_constant(const Number *number, Int *value); // and small
Fit fit_of(const Translation *t, const Number *number);
SpineFit fit_of_spine(const Translation *t, const Number *spine);
bool is_plain_truth(const Translation *t, const Truth *truth);
StepKind step_of(ExprKind operation); // STEP_NONE if it has none

// ---- preheader.c --------------------------------------------------------------------------------

// For the knot, before the loop's other closures; and for the way in, after them.
Draft *way_round_steps(Translation *t, const WordLoop *loop);
Draft *way_in_steps(Translation *t, const Closure *knot, const Draft *first);
// Whether it is plain, and the loop around the command cannot change it.
bool is_unchanging(const Translation *t, const Number *number);
const Link *after_unchanging_start(const Translation *t, const Number *spine);
// A cell that the way into that loop fills with the spine up to `end`.
Int *cell_from_preheader(Translation *t, const Number *spine, const Link *end);

// ---- number_steps.c -----------------------------------------------------------------------------

// A leaf can be had from a cell. It cannot fail, so reading it last may save putting it aside.
bool is_leaf(const Translation *t, const Number *number);
bool is_read_last(const Translation *t, const Number *left, const Number *right);
Int *cell_of_leaf(Translation *t, const Number *leaf);

// accumulator ← number
Draft *number_steps(Translation *t, const Number *number, Draft *next);
// accumulator ← the spine up to `end`, in which each link has a step
Draft *start_steps(Translation *t, const Number *spine, const SpineFit *fit, const Link *end,
                   Draft *next);
// A general closure for the number, whose plain parts are ready in cells. The steps that fill those
// are put in front of `*first`.
Number *with_plain_parts_ready(Translation *t, const Number *number, Draft **first);
// `*cell` ← number, by a change in place; or NULL, unless the number is `*cell` ± something plain.
Draft *in_place_steps(Translation *t, Int *cell, bool wide, const Number *number, Draft *next);

// ---- truth_steps.c ------------------------------------------------------------------------------

Draft *truth_steps(Translation *t, const Truth *truth, Draft *yes, Draft *no);
// Goes to `yes` if the accumulator and `bound` are in one of the orders.
Draft *test_step(Translation *t, unsigned orders, Int bound, Draft *yes, Draft *no);
// Leaves the whole truth to its general closure.
Draft *decide_steps(Translation *t, const Truth *truth, Draft *yes, Draft *no);

#endif
