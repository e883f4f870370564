// Arrays as values. An array is held in an Int and counted like a large one, so int_retain,
// int_release, int_assign, int_import, int_equal and int_hash accept it. No other int_ call does.
// Its elements are Ints, perhaps arrays again; the calls here recurse once for each dimension.
//
// A bounded array has the indices 0 … n - 1. A total one has every integer, and is 0 at all but
// finitely many. The form is canonical: the total array that is 0 everywhere is the Int 0.
#ifndef KLEENE_NUMBERS_INT_ARRAY_H
#define KLEENE_NUMBERS_INT_ARRAY_H

#include "numbers/integer.h"

typedef struct IntEntry {
    Int index;
    Int element;
} IntEntry;

typedef struct IntArray {
    BigInt header; // whose `value` has no limbs
    Int *dense;    // the elements 0 … dense_count - 1
    size_t dense_count;
    // The sum of each element's hash times its index's weight. A store updates it in constant
    // time, and it does not depend on where the elements are kept.
    uint64_t digest;
    bool is_bounded;
    // A total array's other elements that are not 0: a hash table, in which 0 marks a free place.
    IntEntry *sparse;
    size_t sparse_count;
    size_t sparse_capacity;
} IntArray;

// False for the array that is 0 everywhere.
static inline bool int_is_array(Int n) {
    return int_is_big(n) && !int_big(n)->value->_mp_d;
}

static inline IntArray *int_array(Int n) {
    return (IntArray *)int_big(n);
}

// These replace the owned `*result` or `*array`. False when a limit is reached: arrays count
// towards budget_total_bytes, and copying one is work.
bool int_array_of(Budget *budget, Int *result, const Int *elements, size_t count);
// a[i₁]…[iₙ] := element, in place where nothing is shared. Each index has passed int_array_has.
bool int_array_store(Budget *budget, Int *array, const Int *indices, size_t count, Int element);

bool int_array_has(Int array, Int index);
Int int_array_at(Int array, Int index); // on loan

// All of a bounded array's elements, or those of a total one that are not 0, by rising index. They
// are on loan, in a list that the caller frees. NULL when memory runs out.
IntEntry *int_array_entries(Int array, size_t *count);

// ---- The quick ways, for small indices ----------------------------------------------------------

// Where the element is kept, if that is in the dense part.
static inline bool int_array_finds(Int array, Int index, Int **place) {
    size_t at = (size_t)int_small_value(index);
    if (int_is_zero(array) || at >= int_array(array)->dense_count)
        return false;
    *place = &int_array(array)->dense[at];
    return true;
}

static inline uint64_t int_array_weight(uint64_t hash_of_index) {
    uint64_t product = (hash_of_index + 1) * UINT64_C(0x9e3779b97f4a7c15);
    return product ^ (product >> 29);
}

// Whether this may be added to its digest, with nothing else to see to.
static inline bool int_array_takes(Int array, uint64_t change) {
    return int_array(array)->header.references == 1 && int_array(array)->digest + change != 0;
}

static inline uint64_t int_array_change(Int index, Int old, Int element) {
    return ((uint64_t)element.word - (uint64_t)old.word) * int_array_weight((uint64_t)index.word);
}

// Puts one small element over another. False, with nothing done, if that needs int_array_store.
static inline bool int_array_overwrites(Int array, Int index, Int element) {
    Int *place;
    if (!int_array_finds(array, index, &place) || !int_is_small(*place))
        return false;
    uint64_t change = int_array_change(index, *place, element);
    if (!int_array_takes(array, change))
        return false;
    int_array(array)->digest += change;
    *place = element;
    return true;
}

// The same with two indices.
static inline bool int_array_overwrites_in_row(Int array, const Int *indices, Int element) {
    Int *row;
    Int *place;
    if (!int_array_finds(array, indices[0], &row) || !int_array_finds(*row, indices[1], &place))
        return false;
    uint64_t change =
        int_array_change(indices[1], *place, element) * int_array_weight((uint64_t)indices[0].word);
    if (!int_array_takes(array, change) || !int_array_overwrites(*row, indices[1], element))
        return false;
    int_array(array)->digest += change;
    return true;
}

// ---- For the int_ calls that accept arrays, which are not the Int 0 -----------------------------

void int_array_destroy(IntArray *array);
bool int_array_import(Budget *budget, Int *result, const IntArray *array);
bool int_array_equal(Int left, Int right);

#endif
