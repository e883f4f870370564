// Everything that builds a set is written with `join` and `split`, after Blelloch, Ferizovic and
// Sun, "Just Join for Parallel Ordered Sets". The static functions consume the sets that they are
// given. When the budget runs out they lose members but leak nothing, and `deliver` discards what
// they return.
#include "numbers/set.h"

#include <stdlib.h>

// What visiting a node costs, in the units of budget_work.
enum { NODE_WORK = 4 };

// A node with the allocator's own header.
enum { NODE_BYTES = sizeof(Set) + sizeof(size_t) };

// ---- Nodes --------------------------------------------------------------------------------------

static bool has_failed(const SetSpace *space) {
    return space->budget->exhausted != LIMIT_NONE;
}

static int compare(SetSpace *space, Element left, Element right) {
    budget_work(space->budget, NODE_WORK);
    return space->compare(space->context, left, right);
}

static uint32_t height(const Set *set) {
    return set ? set->height : 0;
}

static Set *singleton(SetSpace *space, Element element) {
    if (space->bytes + NODE_BYTES > budget_total_bytes(&space->budget->limits)) {
        budget_exhaust(space->budget, LIMIT_TOTAL_SIZE);
        return NULL;
    }
    Set *node = malloc(sizeof *node);
    if (!node) {
        budget_exhaust(space->budget, LIMIT_MEMORY);
        return NULL;
    }
    space->bytes += NODE_BYTES;
    if (space->retain)
        space->retain(space->context, element);
    *node = (Set){.element = element, .references = 1, .size = 1, .height = 1};
    return node;
}

// Without recursion, so that a set of sets takes one frame for each level of nesting.
void set_release(SetSpace *space, Set *set) {
    Set *dead = NULL; // linked by `left`; each has yet to let go of its element and its right
    for (;;) {
        while (set && --set->references == 0) {
            Set *left = set->left;
            set->left = dead;
            dead = set;
            set = left;
        }
        if (!dead)
            return;
        Set *node = dead;
        dead = node->left;
        set = node->right;
        if (space->release)
            space->release(space->context, node->element);
        space->bytes -= NODE_BYTES;
        free(node);
    }
}

// A tree taken apart. `root` is an unshared node with no children, or NULL if there is none.
typedef struct Parts {
    Set *left;
    Set *root;
    Set *right;
} Parts;

static Parts expose(SetSpace *space, Set *set) {
    if (!set)
        return (Parts){0};
    Parts parts = {set->left, set, set->right};
    if (set->references == 1) {
        set->left = set->right = NULL;
        return parts;
    }
    set->references--;
    return (Parts){set_retain(parts.left), singleton(space, set->element), set_retain(parts.right)};
}

static Set *attach(SetSpace *space, Set *left, Set *root, Set *right) {
    if (!root) {
        set_release(space, left);
        set_release(space, right);
        return NULL;
    }
    root->left = left;
    root->right = right;
    root->size = (uint32_t)(set_size(left) + 1 + set_size(right));
    root->height = 1 + (height(left) > height(right) ? height(left) : height(right));
    return root;
}

// ---- Join and split -----------------------------------------------------------------------------

// For heights that differ by at most two.
static Set *balance(SetSpace *space, Set *left, Set *root, Set *right) {
    if (height(left) > height(right) + 1) {
        Parts high = expose(space, left);
        if (height(high.left) >= height(high.right))
            return attach(space, high.left, high.root, attach(space, high.right, root, right));
        Parts inner = expose(space, high.right);
        left = attach(space, high.left, high.root, inner.left);
        return attach(space, left, inner.root, attach(space, inner.right, root, right));
    }
    if (height(right) > height(left) + 1) {
        Parts high = expose(space, right);
        if (height(high.right) >= height(high.left))
            return attach(space, attach(space, left, root, high.left), high.root, high.right);
        Parts inner = expose(space, high.left);
        right = attach(space, inner.right, high.root, high.right);
        return attach(space, attach(space, left, root, inner.left), inner.root, right);
    }
    return attach(space, left, root, right);
}

// left ∪ {root} ∪ right, where left < root < right.
static Set *join(SetSpace *space, Set *left, Set *root, Set *right) {
    if (height(left) > height(right) + 2) {
        Parts high = expose(space, left);
        return balance(space, high.left, high.root, join(space, high.right, root, right));
    }
    if (height(right) > height(left) + 2) {
        Parts high = expose(space, right);
        return balance(space, join(space, left, root, high.left), high.root, high.right);
    }
    return balance(space, left, root, right);
}

// The least member as `root`, and the others as `right`.
static Parts split_min(SetSpace *space, Set *set) {
    Parts parts = expose(space, set);
    if (!parts.left)
        return parts;
    Parts least = split_min(space, parts.left);
    least.right = balance(space, least.right, parts.root, parts.right);
    return least;
}

// left ∪ right, where left < right.
static Set *concatenate(SetSpace *space, Set *left, Set *right) {
    if (!left || !right)
        return left ? left : right;
    Parts least = split_min(space, right);
    return join(space, left, least.root, least.right);
}

// The members below `pivot`, the one equal to it, and those above.
static Parts split(SetSpace *space, Set *set, Element pivot) {
    if (!set)
        return (Parts){0};
    int order = compare(space, pivot, set->element);
    Parts parts = expose(space, set);
    if (order == 0)
        return parts;
    Parts inner = split(space, order < 0 ? parts.left : parts.right, pivot);
    if (order < 0)
        inner.right = join(space, inner.right, parts.root, parts.right);
    else
        inner.left = join(space, parts.left, parts.root, inner.left);
    return inner;
}

// ---- Building sets ------------------------------------------------------------------------------

// The regions of a Venn diagram. An operation is the regions that it keeps.
enum { ONLY_LEFT = 1, BOTH = 2, ONLY_RIGHT = 4 };

static Set *keep_if(SetSpace *space, bool wanted, Set *set) {
    if (wanted)
        return set;
    set_release(space, set);
    return NULL;
}

static Set *combine(SetSpace *space, unsigned kept, Set *left, Set *right) {
    if (!right)
        return keep_if(space, kept & ONLY_LEFT, left);
    if (!left)
        return keep_if(space, kept & ONLY_RIGHT, right);
    if (left == right || has_failed(space)) {
        set_release(space, right);
        return keep_if(space, kept & BOTH, left);
    }
    Parts others = split(space, right, left->element);
    Parts parts = expose(space, left);
    unsigned region = others.root ? BOTH : ONLY_LEFT;
    set_release(space, others.root);
    Set *below = combine(space, kept, parts.left, others.left);
    Set *above = combine(space, kept, parts.right, others.right);
    if (kept & region)
        return join(space, below, parts.root, above);
    set_release(space, parts.root);
    return concatenate(space, below, above);
}

static bool deliver(SetSpace *space, Set **result, Set *set) {
    *result = keep_if(space, !has_failed(space), set);
    return !has_failed(space);
}

// The operands are retained before the old result goes, so that one of them may be it.
static bool operate(SetSpace *space, unsigned kept, Set **result, Set *left, Set *right) {
    set_retain(left);
    set_retain(right);
    set_release(space, *result);
    return deliver(space, result, combine(space, kept, left, right));
}

// Splitting the smaller operand by the larger leaves most of the larger as it is.
static bool commute(SetSpace *space, unsigned kept, Set **result, Set *left, Set *right) {
    return set_size(left) >= set_size(right) ? operate(space, kept, result, left, right)
                                             : operate(space, kept, result, right, left);
}

bool set_union(SetSpace *space, Set **result, Set *left, Set *right) {
    return commute(space, ONLY_LEFT | BOTH | ONLY_RIGHT, result, left, right);
}

bool set_intersection(SetSpace *space, Set **result, Set *left, Set *right) {
    return commute(space, BOTH, result, left, right);
}

bool set_difference(SetSpace *space, Set **result, Set *left, Set *right) {
    return operate(space, ONLY_LEFT, result, left, right);
}

static bool operate_with_one(SetSpace *space, unsigned kept, Set **result, Set *set,
                             Element element) {
    Set *one = singleton(space, element);
    set_retain(set);
    set_release(space, *result);
    return deliver(space, result, combine(space, kept, set, one));
}

bool set_insert(SetSpace *space, Set **result, Set *set, Element element) {
    return operate_with_one(space, ONLY_LEFT | BOTH | ONLY_RIGHT, result, set, element);
}

bool set_remove(SetSpace *space, Set **result, Set *set, Element element) {
    return operate_with_one(space, ONLY_LEFT, result, set, element);
}

// ---- Reading sets -------------------------------------------------------------------------------

static void descend(SetIterator *iterator, const Set *set) {
    for (; set; set = set->left)
        iterator->waiting[iterator->count++] = set;
}

void set_iterate(SetIterator *iterator, const Set *set) {
    iterator->count = 0;
    descend(iterator, set);
}

bool set_next(SetIterator *iterator, Element *element) {
    if (iterator->count == 0)
        return false;
    const Set *node = iterator->waiting[--iterator->count];
    *element = node->element;
    descend(iterator, node->right);
    return true;
}

Element set_at(const Set *set, size_t rank) {
    while (rank != set_size(set->left)) {
        if (rank < set_size(set->left)) {
            set = set->left;
        } else {
            rank -= set_size(set->left) + 1;
            set = set->right;
        }
    }
    return set->element;
}

Element set_min(const Set *set) {
    return set_at(set, 0);
}

Element set_max(const Set *set) {
    return set_at(set, set->size - 1);
}

bool set_contains(SetSpace *space, const Set *set, Element element) {
    while (set) {
        int order = compare(space, element, set->element);
        if (order == 0)
            return true;
        set = order < 0 ? set->left : set->right;
    }
    return false;
}

// Moves past the members below `wanted`, and says whether the next was equal to it.
static bool advance_to(SetSpace *space, SetIterator *members, Element wanted) {
    int order = 1;
    for (Element member; order > 0 && !has_failed(space) && set_next(members, &member);)
        order = compare(space, wanted, member);
    return order == 0;
}

bool set_is_subset(SetSpace *space, const Set *left, const Set *right) {
    if (left == right || set_size(left) > set_size(right))
        return left == right;
    bool searching_is_cheaper = set_size(left) * height(right) < set_size(right);
    SetIterator members;
    SetIterator others;
    set_iterate(&members, left);
    set_iterate(&others, right);
    for (Element member; !has_failed(space) && set_next(&members, &member);)
        if (!(searching_is_cheaper ? set_contains(space, right, member)
                                   : advance_to(space, &others, member)))
            return false;
    return true;
}

int set_compare(SetSpace *space, const Set *left, const Set *right) {
    if (left == right)
        return 0;
    SetIterator members;
    SetIterator others;
    set_iterate(&members, left);
    set_iterate(&others, right);
    Element member;
    Element other;
    while (!has_failed(space) && set_next(&members, &member) && set_next(&others, &other)) {
        int order = compare(space, member, other);
        if (order != 0)
            return order;
    }
    return (set_size(left) > set_size(right)) - (set_size(left) < set_size(right));
}
