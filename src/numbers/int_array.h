// Arrays as values. An array is held in an Int and counted like a large one, so int_retain,
// int_release, int_assign, int_import, int_equal and int_hash accept it. No other int_ call does.
// Its elements are Ints, perhaps arrays again.
//
// A bounded array has the indices 0 … n - 1. A total one has every integer, and is 0 at all but
// finitely many. The form is canonical: the total array that is 0 everywhere is the Int 0.
#ifndef KLEENE_NUMBERS_INT_ARRAY_H
#define KLEENE_NUMBERS_INT_ARRAY_H

#include "numbers/integer.h"

typedef struct IntArray {
    BigInt header; // whose `value` is unused
    // The elements 0 … dense_count - 1, which fast closures may read in place. They may write a
    // small one over another if `header.references` is 1, unless that leaves a total array all 0.
    Int *dense;
    size_t dense_count;
    bool is_bounded;
    struct SparseElements *sparse; // the other elements of a total array that are not 0
} IntArray;

// These replace the owned `*result` or `*array`. False when a limit is reached: arrays count
// towards budget_total_bytes, and copying one is work.
bool int_array_of(Budget *budget, Int *result, const Int *elements, size_t count);
// a[i₁]…[iₙ] := element, in place where nothing is shared. Each index has passed int_array_has.
bool int_array_store(Budget *budget, Int *array, const Int *indices, size_t count, Int element);

bool int_array_has(Int array, Int index);
Int int_array_at(Int array, Int index); // on loan

#endif
