#include "render/outline.h"

#include <stdlib.h>

#include "support/array.h"

static bool add_node(Outline *outline, size_t *capacity, const Inference *inference,
                     size_t parent) {
    OutlineNode *nodes = array_reserve(outline->nodes, capacity, outline->count + 1, sizeof *nodes);
    if (!nodes)
        return false;
    outline->nodes = nodes;
    size_t index = outline->count++;
    nodes[index] = (OutlineNode){.inference = inference,
                                 .parent = parent,
                                 .end = index + 1,
                                 .depth = index > 0 ? nodes[parent].depth + 1 : 0};
    return true;
}

bool outline_build(Outline *outline, const Derivation *derivation, size_t earlier_parts) {
    *outline = (Outline){.part_count = 1, .earlier_parts = earlier_parts};
    size_t capacity = 0;
    if (!add_node(outline, &capacity, derivation->root, 0))
        return false;
    size_t open = 0;
    const Inference *next = derivation->root->first_premise;
    for (;;) {
        if (next) {
            if (!add_node(outline, &capacity, next, open))
                return false;
            open = outline->count - 1;
            next = next->first_premise;
            continue;
        }
        const Inference *finished = outline->nodes[open].inference;
        if (finished->cut && !add_node(outline, &capacity, NULL, open))
            return false;
        outline->nodes[open].end = outline->count;
        if (open == 0)
            break;
        next = finished->next;
        open = outline->nodes[open].parent;
    }
    outline->parts = calloc(outline->count, sizeof *outline->parts);
    return outline->parts != NULL;
}

void outline_free(Outline *outline) {
    free(outline->nodes);
    free(outline->parts);
    *outline = (Outline){0};
}

void outline_limit_depth(Outline *outline, size_t depth) {
    // A part goes on for two more levels if that finishes it.
    for (size_t i = 1; i < outline->count; i++) {
        OutlineNode *node = &outline->nodes[i];
        if (node->depth % depth == 0)
            for (size_t below = i + 1; below < node->end && !node->apart; below++)
                node->apart = outline->nodes[below].depth > node->depth + 2;
    }
}

size_t outline_defer(Outline *outline, size_t node) {
    outline->parts[outline->part_count] = node;
    return outline->earlier_parts + outline->part_count++;
}

void formula_add_part_name(Formula *formula, size_t number) {
    formula_add(formula, ROLE_MATH, "𝒟");
    formula_format(formula, ROLE_SUBSCRIPT, "%zu", number);
}

bool outline_walk(const Outline *outline, Walk *walk) {
    if (walk->move == WALK_START) {
        *walk = (Walk){.root = walk->root, .at = walk->root, .move = WALK_ENTER};
        return true;
    }
    const OutlineNode *node = &outline->nodes[walk->at];
    if (walk->move == WALK_ENTER) {
        if (outline_is_leaf(outline, walk->at) || walk_is_at_border(outline, walk))
            walk->move = WALK_LEAVE;
        else
            walk->at++;
    } else if (walk->at == walk->root) {
        return false;
    } else if (node->end < outline->nodes[node->parent].end) {
        walk->at = node->end;
        walk->move = WALK_ENTER;
    } else {
        walk->at = node->parent;
    }
    return true;
}
