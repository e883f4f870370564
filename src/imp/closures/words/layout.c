// Puts steps side by side in memory, so that a continuation is found without a load.
#include <string.h>

#include "imp/closures/words/step.h"

// Where paths meet, up to this many steps are copied to save a jump. That puts a loop's test at
// the end of each way through its body.
enum { MOST_COPIED = 12 };

typedef struct Layout {
    Arena *scratch;
    WordClosure *closures;
    Draft **targets; // of each closure that has one
    size_t count;
    size_t capacity;
} Layout;

static Draft *resolved(Draft *draft) {
    while (draft->step.kind == STEP_NONE)
        draft = draft->next;
    return draft;
}

// The same, past the load of a cell that the accumulator holds already.
static Draft *resolved_holding(Draft *draft, const Int *held) {
    draft = resolved(draft);
    return draft->step.kind == STEP_LOAD && draft->step.cell == held
               ? resolved_holding(draft->next, held)
               : draft;
}

static void *enlarged(Layout *layout, const void *items, size_t size) {
    void *copy = arena_allocate(layout->scratch, layout->capacity * size);
    return items ? memcpy(copy, items, layout->count * size) : copy;
}

static void reserve(Layout *layout, size_t capacity) {
    layout->capacity = capacity;
    layout->closures = enlarged(layout, layout->closures, sizeof *layout->closures);
    layout->targets = enlarged(layout, layout->targets, sizeof *layout->targets);
}

static void emit(Layout *layout, WordClosure closure, Draft *target) {
    if (layout->count == layout->capacity)
        reserve(layout, 2 * layout->capacity);
    layout->targets[layout->count] = target;
    layout->closures[layout->count++] = closure;
}

// A way into a loop's body pays for it as it goes.
static void emit_going_to(Layout *layout, WordClosure closure, Draft *target, const Int *held) {
    if (target->step.kind == STEP_JUMP) {
        closure.cost = target->step.cost;
        closure.general = target->step.general;
        target = resolved_holding(target->next, held);
    }
    emit(layout, closure, target);
}

// How much a draft is better jumped to than fallen into.
static int distance(const Draft *draft) {
    if (draft->step.kind == STEP_JUMP)
        return 3;
    return draft->step.kind == STEP_LEAVE ? 2 : draft->place != 0;
}

// Returns the branch that comes next in memory.
static Draft *emit_test(Layout *layout, const Draft *draft) {
    WordClosure test = draft->step;
    Draft *inside = resolved_holding(draft->target, draft->held);
    Draft *outside = resolved_holding(draft->next, draft->held);
    if (distance(inside) >= distance(outside)) {
        emit_going_to(layout, test, inside, draft->held);
        return outside;
    }
    test.low += test.width + 1;
    test.width = ~test.width - 1;
    emit_going_to(layout, test, outside, draft->held);
    return inside;
}

// Whether copying from here soon reaches a test, whose jump would be made anyway.
static bool is_worth_copying(Draft *draft, size_t allowance) {
    for (; allowance > 0; allowance--, draft = resolved(draft->next)) {
        if (step_is_test(draft->step.kind) || step_is_final(draft->step.kind))
            return true;
    }
    return false;
}

static void lay_path(Layout *layout, Draft *draft) {
    size_t allowance = MOST_COPIED;
    for (;;) {
        StepKind kind = draft->step.kind;
        bool met = draft->place != 0;
        if (!met)
            draft->place = layout->count + 1;
        if (kind == STEP_JUMP || (met && !is_worth_copying(draft, allowance))) {
            emit_going_to(layout, (WordClosure){.kind = STEP_JUMP}, draft, NULL);
            return;
        }
        allowance = met ? allowance - 1 : MOST_COPIED;
        if (step_is_test(kind)) {
            draft = emit_test(layout, draft);
            continue;
        }
        if (kind == STEP_CALL)
            emit_going_to(layout, draft->step, resolved(draft->target), NULL);
        else
            emit(layout, draft->step, NULL);
        if (step_is_final(kind))
            return;
        draft = resolved_holding(draft->next, draft->held);
    }
}

const WordClosure *words_lay_out(Builder *make, Draft *entry, size_t draft_count) {
    Layout layout = {.scratch = &make->scratch};
    reserve(&layout, draft_count + MOST_COPIED);
    lay_path(&layout, resolved(entry));
    for (size_t i = 0; i < layout.count; i++)
        if (layout.targets[i] && layout.targets[i]->place == 0)
            lay_path(&layout, layout.targets[i]);

    WordClosure *closures = arena_allocate(&make->arena, layout.count * sizeof *closures);
    for (size_t i = 0; i < layout.count; i++) {
        closures[i] = layout.closures[i];
        if (layout.targets[i])
            closures[i].target = &closures[layout.targets[i]->place - 1];
    }
    words_choose_code(make, closures, layout.count);
    return closures;
}
