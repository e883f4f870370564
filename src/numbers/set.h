// Finite sets of any ordered values: persistent AVL trees that share their nodes by counting.
#ifndef KLEENE_NUMBERS_SET_H
#define KLEENE_NUMBERS_SET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "numbers/budget.h"

// One word, whose meaning is the caller's: an Int's word, say, or a pointer.
typedef union Element {
    intptr_t word;
    void *pointer;
} Element;

// NULL is the empty set. Whoever stores a set owns a reference, and releases it; arguments are
// borrowed. The counts are not atomic, so a set belongs to one thread at a time.
typedef struct Set Set;
struct Set {
    Set *left;
    Set *right;
    Element element;
    size_t references;
    uint32_t size;
    uint32_t height;
};

// What a family of sets has in common. Fill in all but `bytes`, which starts at zero.
typedef struct SetSpace {
    // A total order: negative, zero or positive. It may call set_compare, for sets of sets. Once
    // the budget is exhausted it may answer anything.
    int (*compare)(void *context, Element left, Element right);
    // Both NULL if elements are not counted. `release` may call set_release.
    void (*retain)(void *context, Element element);
    void (*release)(void *context, Element element);
    void *context;
    // Pays for the work. Sets may outlive it: point this at the next evaluation's. Releasing
    // needs none.
    Budget *budget;
    // What the live nodes take, held to budget_total_bytes. The caller may add its own here.
    uint64_t bytes;
} SetSpace;

static inline size_t set_size(const Set *set) {
    return set ? set->size : 0;
}

// A new reference to `set`.
static inline Set *set_retain(Set *set) {
    if (set)
        set->references++;
    return set;
}

void set_release(SetSpace *space, Set *set);

// Each of these replaces `*result`, which must hold an owned set (NULL will do) and may be an
// operand too; its nodes are reused if nobody shares them. False when the budget is exhausted,
// by this call or before it; `*result` is then empty.
//
// For operands of sizes m ≤ n they take O(m log(n/m + 1)): at worst linear, and logarithmic for
// one element.
bool set_insert(SetSpace *space, Set **result, Set *set, Element element);
bool set_remove(SetSpace *space, Set **result, Set *set, Element element);
bool set_union(SetSpace *space, Set **result, Set *left, Set *right);
bool set_intersection(SetSpace *space, Set **result, Set *left, Set *right);
bool set_difference(SetSpace *space, Set **result, Set *left, Set *right);

// These allocate nothing, but they take time: the answer means nothing if the budget is exhausted
// afterwards.
bool set_contains(SetSpace *space, const Set *set, Element element);
bool set_is_subset(SetSpace *space, const Set *left, const Set *right);
// The lexicographic order of the ascending members; a prefix comes first. Zero for equal sets.
int set_compare(SetSpace *space, const Set *left, const Set *right);

// Of a set that is not empty. The element is borrowed.
Element set_min(const Set *set);
Element set_max(const Set *set);
// The member with `rank` smaller ones, for rank < set_size(set): a visit that keeps only a number.
Element set_at(const Set *set, size_t rank);

// An AVL tree any higher has more than 2³² nodes, which no budget allows.
enum { SET_MAX_HEIGHT = 46 };

// Visits the members in ascending order. It borrows the set and its elements, and needs no release:
//
//     SetIterator members;
//     Element member;
//     for (set_iterate(&members, set); set_next(&members, &member);) …
typedef struct SetIterator {
    const Set *waiting[SET_MAX_HEIGHT];
    size_t count;
} SetIterator;

void set_iterate(SetIterator *iterator, const Set *set);
bool set_next(SetIterator *iterator, Element *element);

#endif
