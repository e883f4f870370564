// Inside the renderer of trees: a derivation laid out flat, so that nothing has to recurse.
#ifndef KLEENE_RENDER_OUTLINE_H
#define KLEENE_RENDER_OUTLINE_H

#include "render/document.h"
#include "semantics/derivation.h"

// In preorder: a node's first premise comes next after it, and each further one at the `end` of
// the one before. A cut is a node of its own, with no inference.
typedef struct OutlineNode {
    const Inference *inference;
    size_t parent;
    size_t end; // the index after its subtree
    size_t depth;
    bool apart; // drawn later, as a part of its own
} OutlineNode;

typedef struct Outline {
    OutlineNode *nodes;
    size_t count;
    size_t *parts; // the root of each part met so far; parts[0] is the tree's
    size_t part_count;
    size_t earlier_parts; // in the document
} Outline;

// False when memory runs out.
bool outline_build(Outline *outline, const Derivation *derivation, size_t earlier_parts);
void outline_free(Outline *outline);

static inline bool outline_is_leaf(const Outline *outline, size_t node) {
    return outline->nodes[node].end == node + 1;
}

// Sets nodes apart so that no part is deeper than this.
void outline_limit_depth(Outline *outline, size_t depth);

// Queues a node that stands apart, and returns the number in its name.
size_t outline_defer(Outline *outline, size_t node);

void formula_add_part_name(Formula *formula, size_t number);

// Enters and leaves each node of one part, from left to right. Start it as {.root = node}.
typedef struct Walk {
    size_t root;
    size_t at;
    enum { WALK_START, WALK_ENTER, WALK_LEAVE } move;
} Walk;

bool outline_walk(const Outline *outline, Walk *walk);

// Whether the walk is at a node whose premises belong to another part.
static inline bool walk_is_at_border(const Outline *outline, const Walk *walk) {
    return outline->nodes[walk->at].apart && walk->at != walk->root;
}

// False, with nothing drawn, if the tree does not fit.
bool outline_write_stacked(Document *document, const Outline *outline);
void outline_write_indented(Document *document, Outline *outline);
void outline_write_latex(Document *document, Outline *outline);

#endif
