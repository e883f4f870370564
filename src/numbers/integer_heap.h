// Where one evaluation's large integers live: it counts their bytes and recycles their limbs.
#ifndef KLEENE_NUMBERS_INTEGER_HEAP_H
#define KLEENE_NUMBERS_INTEGER_HEAP_H

#include "numbers/integer.h"

struct IntHeap {
    BigInt *spares;
    size_t spare_count;
    size_t cell_count; // in use or spare
    uint64_t bytes;
    bool closed; // the last integer to go then frees the heap
};

// The heap must have one.
static inline BigInt *int_heap_take_spare(IntHeap *heap) {
    BigInt *cell = heap->spares;
    heap->spares = cell->next_spare;
    heap->spare_count--;
    cell->references = 1;
    return cell;
}

// An unshared cell of no particular value, with room for `limbs`. `reusable` is such a cell
// already, whose value is kept, or NULL. Returns NULL when a limit is reached.
BigInt *int_heap_cell(Budget *budget, BigInt *reusable, size_t limbs);

// Counts other memory towards budget_total_bytes, until it is refunded or the evaluation ends.
// False, with nothing counted, when a limit is reached.
bool int_heap_charge(Budget *budget, uint64_t bytes);

static inline void int_heap_refund(IntHeap *heap, uint64_t bytes) {
    heap->bytes -= bytes;
}

// Accepts NULL.
void int_heap_close(IntHeap *heap);

#endif
