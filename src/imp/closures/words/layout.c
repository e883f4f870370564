// Puts steps side by side in memory, so that a continuation is found without a load.
#include <string.h>

#include "imp/closures/words/step.h"

// Where paths meet, up to this many steps are copied to save a jump. That puts a loop's test at
// the end of each way through its body.
enum { MOST_COPIED = 12 };

typedef struct Layout {
    Arena *scratch;
    WordClosure *closures;
    Node **targets; // of each closure that has one
    size_t count;
    size_t capacity;
} Layout;

static Node *resolved(Node *node) {
    while (node->step.kind == STEP_NONE)
        node = node->next;
    return node;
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

static void emit(Layout *layout, WordClosure closure, Node *target) {
    if (layout->count == layout->capacity)
        reserve(layout, 2 * layout->capacity);
    layout->targets[layout->count] = target;
    layout->closures[layout->count++] = closure;
}

// A way into a loop's body pays for it as it goes.
static void emit_going_to(Layout *layout, WordClosure closure, Node *target) {
    if (target->step.kind == STEP_JUMP) {
        closure.cost = target->step.cost;
        closure.general = target->step.general;
        target = resolved(target->next);
    }
    emit(layout, closure, target);
}

// How much a node is better jumped to than fallen into.
static int distance(const Node *node) {
    if (node->step.kind == STEP_JUMP)
        return 3;
    return node->step.kind == STEP_LEAVE ? 2 : node->place != 0;
}

// Returns the branch that comes next in memory.
static Node *emit_test(Layout *layout, const Node *node) {
    WordClosure test = node->step;
    Node *inside = resolved(node->target);
    Node *outside = resolved(node->next);
    if (distance(inside) >= distance(outside)) {
        emit_going_to(layout, test, inside);
        return outside;
    }
    test.low += test.width + 1;
    test.width = ~test.width - 1;
    emit_going_to(layout, test, outside);
    return inside;
}

// Whether copying from here soon reaches a test, whose jump would be made anyway.
static bool is_worth_copying(Node *node, size_t allowance) {
    for (; allowance > 0; allowance--, node = resolved(node->next)) {
        if (node->step.kind == STEP_TEST || node->step.kind == STEP_LEAVE ||
            node->step.kind == STEP_JUMP)
            return true;
    }
    return false;
}

static void lay_path(Layout *layout, Node *node) {
    size_t allowance = MOST_COPIED;
    for (;;) {
        StepKind kind = node->step.kind;
        bool met = node->place != 0;
        if (!met)
            node->place = layout->count + 1;
        if (kind == STEP_JUMP || (met && !is_worth_copying(node, allowance))) {
            emit_going_to(layout, (WordClosure){.kind = STEP_JUMP}, node);
            return;
        }
        allowance = met ? allowance - 1 : MOST_COPIED;
        if (kind == STEP_TEST) {
            node = emit_test(layout, node);
            continue;
        }
        emit(layout, node->step, NULL);
        if (kind == STEP_LEAVE)
            return;
        node = resolved(node->next);
    }
}

const WordClosure *words_lay_out(Builder *make, Node *entry, size_t node_count) {
    Layout layout = {.scratch = &make->scratch};
    reserve(&layout, node_count + MOST_COPIED);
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
