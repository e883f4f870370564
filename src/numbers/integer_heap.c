#include "numbers/integer_heap.h"

#include <stdlib.h>

#include "numbers/int_array.h"

enum { MOST_SPARES = 8, LEAST_LIMBS = 4 };

static uint64_t bytes_of(size_t limbs) {
    return sizeof(BigInt) + (uint64_t)limbs * sizeof(mp_limb_t);
}

static void destroy(BigInt *big) {
    IntHeap *heap = big->heap;
    if (heap) {
        heap->bytes -= bytes_of((size_t)big->value->_mp_alloc);
        heap->cell_count--;
    }
    mpz_clear(big->value);
    free(big);
}

static void drop_spares(IntHeap *heap) {
    while (heap->spares) {
        BigInt *spare = heap->spares;
        heap->spares = spare->next_spare;
        destroy(spare);
    }
    heap->spare_count = 0;
}

void int_heap_recycle(BigInt *big) {
    IntHeap *heap = big->heap;
    bool is_array = !big->value->_mp_d;
    if (!is_array && heap && !heap->closed && heap->spare_count < MOST_SPARES) {
        big->next_spare = heap->spares;
        heap->spares = big;
        heap->spare_count++;
        return;
    }
    if (is_array)
        int_array_destroy((IntArray *)big);
    else
        destroy(big);
    if (heap && heap->closed && heap->cell_count == 0)
        free(heap);
}

void int_heap_close(IntHeap *heap) {
    if (!heap)
        return;
    drop_spares(heap);
    heap->closed = true;
    if (heap->cell_count == 0)
        free(heap);
}

static IntHeap *heap_of(Budget *budget) {
    if (!budget->heap)
        budget->heap = calloc(1, sizeof *budget->heap);
    return budget->heap;
}

bool int_heap_charge(Budget *budget, uint64_t bytes) {
    IntHeap *heap = heap_of(budget);
    if (!heap)
        return budget_exhaust(budget, LIMIT_MEMORY);
    uint64_t total = budget_total_bytes(&budget->limits);
    if (heap->bytes + bytes > total)
        drop_spares(heap);
    if (heap->bytes + bytes > total)
        return budget_exhaust(budget, LIMIT_TOTAL_SIZE);
    heap->bytes += bytes;
    return true;
}

static BigInt *take_cell(Budget *budget) {
    IntHeap *heap = heap_of(budget);
    if (!heap)
        return NULL;
    if (heap->spares)
        return int_heap_take_spare(heap);
    BigInt *cell = malloc(sizeof *cell);
    if (!cell)
        return NULL;
    mpz_init2(cell->value, (mp_bitcnt_t)LEAST_LIMBS * GMP_NUMB_BITS);
    cell->heap = heap;
    heap->cell_count++;
    heap->bytes += bytes_of((size_t)cell->value->_mp_alloc);
    cell->references = 1;
    return cell;
}

// GMP aborts when it cannot allocate, so the total is checked before it is asked.
static bool make_room(Budget *budget, BigInt *cell, size_t limbs) {
    size_t had = (size_t)cell->value->_mp_alloc;
    size_t room = had < limbs ? limbs + limbs / 16 : had;
    if (!int_heap_charge(budget, bytes_of(room) - bytes_of(had)))
        return false;
    if (room > had)
        mpz_realloc2(cell->value, (mp_bitcnt_t)room * GMP_NUMB_BITS);
    return true;
}

BigInt *int_heap_cell(Budget *budget, BigInt *reusable, size_t limbs) {
    if (reusable && !reusable->value->_mp_d) // an array is being overwritten
        reusable = NULL;
    BigInt *cell = reusable ? reusable : take_cell(budget);
    if (!cell) {
        budget_exhaust(budget, LIMIT_MEMORY);
        return NULL;
    }
    if (make_room(budget, cell, limbs))
        return cell;
    if (!reusable)
        destroy(cell);
    return NULL;
}
