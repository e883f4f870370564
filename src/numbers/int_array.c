#include "numbers/int_array.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "numbers/integer_heap.h"
#include "support/hash.h"

// The dense part has at most this many places for each element that is not 0, or else is short.
enum { MOST_PLACES_EACH = 8, SHORT_DENSE_PART = 16, LEAST_SPARSE_CAPACITY = 4 };
enum { INDEX_BITS = sizeof(size_t) * CHAR_BIT };

static Int as_int(const IntArray *array) {
    return (Int){(intptr_t)array + 1};
}

static uint64_t share_of_digest(Int index, Int element) {
    return int_hash(element) * int_array_weight(int_hash(index));
}

// ---- Memory -------------------------------------------------------------------------------------

static void *take_zeros(Budget *budget, size_t count, size_t size) {
    if (!budget_work(budget, count) || !int_heap_charge(budget, (uint64_t)count * size))
        return NULL;
    void *zeros = calloc(count + (count == 0), size);
    if (!zeros) {
        int_heap_refund(budget->heap, (uint64_t)count * size);
        budget_exhaust(budget, LIMIT_MEMORY);
    }
    return zeros;
}

static void give_back(const IntArray *array, void *items, size_t count, size_t size) {
    int_heap_refund(array->header.heap, (uint64_t)count * size);
    free(items);
}

void int_array_destroy(IntArray *array) {
    for (size_t i = 0; i < array->dense_count; i++)
        int_release(array->dense[i]);
    for (size_t i = 0; i < array->sparse_capacity; i++) {
        int_release(array->sparse[i].index);
        int_release(array->sparse[i].element);
    }
    IntHeap *heap = array->header.heap;
    give_back(array, array->dense, array->dense_count, sizeof(Int));
    give_back(array, array->sparse, array->sparse_capacity, sizeof(IntEntry));
    give_back(array, array, 1, sizeof *array);
    heap->cell_count--;
}

// With zeros in all its places. NULL when a limit is reached.
static IntArray *new_array(Budget *budget, size_t dense_count, size_t sparse_capacity) {
    IntArray *array = take_zeros(budget, 1, sizeof *array);
    if (!array)
        return NULL;
    array->header = (BigInt){.references = 1, .heap = budget->heap};
    budget->heap->cell_count++;
    array->dense = dense_count > 0 ? take_zeros(budget, dense_count, sizeof(Int)) : NULL;
    array->dense_count = array->dense ? dense_count : 0;
    array->sparse =
        sparse_capacity > 0 ? take_zeros(budget, sparse_capacity, sizeof(IntEntry)) : NULL;
    array->sparse_capacity = array->sparse ? sparse_capacity : 0;
    if (array->dense_count == dense_count && array->sparse_capacity == sparse_capacity)
        return array;
    int_array_destroy(array);
    return NULL;
}

static void install(Int *result, IntArray *array) {
    int_release(*result);
    *result = as_int(array);
}

bool int_array_of(Budget *budget, Int *result, const Int *elements, size_t count) {
    IntArray *array = new_array(budget, count, 0);
    if (!array)
        return false;
    array->is_bounded = true;
    array->digest = hash_mix(1, count);
    for (size_t i = 0; i < count; i++) {
        array->dense[i] = int_retain(elements[i]);
        array->digest += share_of_digest(int_small((intptr_t)i), elements[i]);
    }
    install(result, array);
    return true;
}

static bool copy_part(Budget *budget, Int *copy, Int part, bool imports) {
    if (imports)
        return int_import(budget, copy, part);
    *copy = int_retain(part);
    return true;
}

static bool copy_array(Budget *budget, Int *result, const IntArray *array, bool imports) {
    IntArray *copy = new_array(budget, array->dense_count, array->sparse_capacity);
    if (!copy)
        return false;
    copy->digest = array->digest;
    copy->is_bounded = array->is_bounded;
    copy->sparse_count = array->sparse_count;
    bool copied = true;
    for (size_t i = 0; copied && i < array->dense_count; i++)
        copied = copy_part(budget, &copy->dense[i], array->dense[i], imports);
    for (size_t i = 0; copied && i < array->sparse_capacity; i++)
        copied = copy_part(budget, &copy->sparse[i].index, array->sparse[i].index, imports) &&
                 copy_part(budget, &copy->sparse[i].element, array->sparse[i].element, imports);
    if (copied)
        install(result, copy);
    else
        int_array_destroy(copy);
    return copied;
}

bool int_array_import(Budget *budget, Int *result, const IntArray *array) {
    return copy_array(budget, result, array, true);
}

// ---- Reading ------------------------------------------------------------------------------------

static bool is_free(const IntEntry *entry) {
    return int_is_zero(entry->element);
}

static size_t home_of(const IntArray *array, Int index) {
    return (size_t)hash_mix(hash_mix(0, int_hash(index)), 0) & (array->sparse_capacity - 1);
}

// The index's entry, or the free one that it would take. The table must have places.
static IntEntry *entry_for(const IntArray *array, Int index) {
    size_t at = home_of(array, index);
    while (!is_free(&array->sparse[at]) && !int_equal(array->sparse[at].index, index))
        at = (at + 1) & (array->sparse_capacity - 1);
    return &array->sparse[at];
}

static Int *dense_place(Int array, Int index) {
    Int *place;
    return int_is_small(index) && int_array_finds(array, index, &place) ? place : NULL;
}

bool int_array_has(Int array, Int index) {
    return int_is_zero(array) || !int_array(array)->is_bounded || dense_place(array, index);
}

Int int_array_at(Int array, Int index) {
    const Int *place = dense_place(array, index);
    if (place)
        return *place;
    if (int_is_zero(array) || int_array(array)->sparse_count == 0)
        return int_small(0);
    return entry_for(int_array(array), index)->element;
}

// for (size_t at = 0; next_entry(array, &at, &entry);) … goes through what int_array_entries lists.
static bool next_entry(const IntArray *array, size_t *at, IntEntry *entry) {
    while (*at < array->dense_count + array->sparse_capacity) {
        size_t i = (*at)++;
        *entry = i < array->dense_count ? (IntEntry){int_small((intptr_t)i), array->dense[i]}
                                        : array->sparse[i - array->dense_count];
        if (array->is_bounded || !is_free(entry))
            return true;
    }
    return false;
}

static size_t entry_count(const IntArray *array) {
    size_t count = 0;
    IntEntry entry;
    for (size_t at = 0; next_entry(array, &at, &entry);)
        count++;
    return count;
}

static int by_index(const void *left, const void *right) {
    return int_compare(((const IntEntry *)left)->index, ((const IntEntry *)right)->index);
}

IntEntry *int_array_entries(Int array, size_t *count) {
    static const IntArray zeros = {0};
    const IntArray *of = int_is_zero(array) ? &zeros : int_array(array);
    *count = entry_count(of);
    IntEntry *entries = calloc(*count + 1, sizeof *entries);
    if (!entries)
        return NULL;
    size_t at = 0;
    for (size_t i = 0; i < *count; i++)
        next_entry(of, &at, &entries[i]);
    if (of->sparse_count > 0)
        qsort(entries, *count, sizeof *entries, by_index);
    return entries;
}

bool int_array_equal(Int left, Int right) {
    if (!int_is_array(left) || !int_is_array(right))
        return false;
    const IntArray *a = int_array(left);
    const IntArray *b = int_array(right);
    if (a->digest != b->digest || a->is_bounded != b->is_bounded ||
        entry_count(a) != entry_count(b))
        return false;
    IntEntry entry;
    for (size_t at = 0; next_entry(a, &at, &entry);)
        if (!int_equal(entry.element, int_array_at(right, entry.index)))
            return false;
    return true;
}

// ---- Writing ------------------------------------------------------------------------------------

static void tally_index(size_t *by_bits, Int index) {
    if (int_is_small(index) && index.word >= 0)
        by_bits[int_bits(index)]++;
}

// The longest dense part, a power of two, that would be full enough once `index` is in use too.
static size_t best_dense_count(const IntArray *array, Int index) {
    size_t by_bits[INDEX_BITS] = {0};
    tally_index(by_bits, index);
    IntEntry entry;
    for (size_t at = 0; next_entry(array, &at, &entry);)
        tally_index(by_bits, entry.index);
    size_t best = array->dense_count;
    size_t below = 0;
    for (unsigned bits = 0; bits < INDEX_BITS; bits++) {
        size_t count = (size_t)1 << bits;
        below += by_bits[bits];
        if (by_bits[bits] > 0 && count > best &&
            count <= below * MOST_PLACES_EACH + SHORT_DENSE_PART)
            best = count;
    }
    return best;
}

static bool lengthen(Budget *budget, IntArray *array, size_t count) {
    size_t added = count - array->dense_count;
    if (!int_heap_charge(budget, (uint64_t)added * sizeof(Int)))
        return false;
    Int *dense = realloc(array->dense, count * sizeof(Int));
    if (!dense) {
        int_heap_refund(budget->heap, (uint64_t)added * sizeof(Int));
        return budget_exhaust(budget, LIMIT_MEMORY);
    }
    memset(dense + array->dense_count, 0, added * sizeof(Int));
    array->dense = dense;
    array->dense_count = count;
    return true;
}

// Takes over both references. The index has no element yet, and there is room for it.
static void add_entry(IntArray *array, IntEntry entry) {
    Int *place = dense_place(as_int(array), entry.index);
    if (place) {
        *place = entry.element;
        return;
    }
    *entry_for(array, entry.index) = entry;
    array->sparse_count++;
}

static bool stays_sparse(Int index, size_t dense_count) {
    return !int_is_small(index) || (size_t)int_small_value(index) >= dense_count;
}

// Makes room for `index`, in a longer dense part or a larger table.
static bool rearrange(Budget *budget, IntArray *array, Int index) {
    size_t dense_count = best_dense_count(array, index);
    IntEntry *old = array->sparse;
    size_t old_capacity = array->sparse_capacity;
    size_t staying = stays_sparse(index, dense_count);
    for (size_t i = 0; i < old_capacity; i++)
        staying += !is_free(&old[i]) && stays_sparse(old[i].index, dense_count);
    size_t capacity = staying > 0 ? LEAST_SPARSE_CAPACITY : 0;
    while (capacity < 2 * staying)
        capacity *= 2;

    IntEntry *table = capacity > 0 ? take_zeros(budget, capacity, sizeof *table) : NULL;
    if (capacity > 0 && !table)
        return false;
    if (dense_count > array->dense_count && !lengthen(budget, array, dense_count)) {
        give_back(array, table, capacity, sizeof *table);
        return false;
    }
    array->sparse = table;
    array->sparse_capacity = capacity;
    array->sparse_count = 0;
    for (size_t i = 0; i < old_capacity; i++)
        if (!is_free(&old[i]))
            add_entry(array, old[i]);
    give_back(array, old, old_capacity, sizeof *old);
    return budget_work(budget, dense_count);
}

// Its element has just become 0. Those that had to pass it move back, so that no search ends early.
static void remove_entry(IntArray *array, IntEntry *entry) {
    size_t mask = array->sparse_capacity - 1;
    size_t gap = (size_t)(entry - array->sparse);
    int_release(entry->index);
    for (size_t at = (gap + 1) & mask; !is_free(&array->sparse[at]); at = (at + 1) & mask) {
        if (((at - home_of(array, array->sparse[at].index)) & mask) >= ((at - gap) & mask)) {
            array->sparse[gap] = array->sparse[at];
            gap = at;
        }
    }
    array->sparse[gap] = (IntEntry){0};
    array->sparse_count--;
}

static bool make_unshared(Budget *budget, Int *array) {
    if (int_is_zero(*array)) {
        IntArray *empty = new_array(budget, 0, 0);
        if (empty)
            install(array, empty);
        return empty != NULL;
    }
    const IntArray *of = int_array(*array);
    return (of->header.references == 1 && of->header.heap == budget->heap) ||
           copy_array(budget, array, of, false);
}

// Stores below an element that is 0, and has no place yet.
static bool store_anew(Budget *budget, IntArray *array, const Int *indices, size_t count,
                       Int element) {
    Int value = {0};
    bool stored =
        int_array_store(budget, &value, indices + 1, count - 1, element) &&
        (2 * array->sparse_count < array->sparse_capacity || rearrange(budget, array, *indices));
    if (!stored) {
        int_release(value);
        return false;
    }
    add_entry(array, (IntEntry){int_retain(*indices), value});
    array->digest += share_of_digest(*indices, value);
    return true;
}

static bool store_unshared(Budget *budget, IntArray *array, const Int *indices, size_t count,
                           Int element) {
    Int *place = dense_place(as_int(array), *indices);
    IntEntry *entry = !place && array->sparse_count > 0 ? entry_for(array, *indices) : NULL;
    if (entry && !is_free(entry))
        place = &entry->element;
    if (!place)
        return int_is_zero(element) || store_anew(budget, array, indices, count, element);
    uint64_t before = int_hash(*place);
    bool stored = int_array_store(budget, place, indices + 1, count - 1, element);
    array->digest += (int_hash(*place) - before) * int_array_weight(int_hash(*indices));
    if (entry && is_free(entry))
        remove_entry(array, entry);
    return stored;
}

bool int_array_store(Budget *budget, Int *array, const Int *indices, size_t count, Int element) {
    if (count == 0) {
        int_assign(array, element);
        return true;
    }
    if (int_is_zero(*array) && int_is_zero(element))
        return true;
    if (!make_unshared(budget, array))
        return false;
    IntArray *of = int_array(*array);
    bool stored = store_unshared(budget, of, indices, count, element);
    if (of->digest != 0 || of->is_bounded)
        return stored;
    size_t at = 0;
    IntEntry first;
    if (!next_entry(of, &at, &first))
        int_assign(array, int_small(0));
    return stored && budget_work(budget, at);
}
