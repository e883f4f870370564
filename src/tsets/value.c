#include "tsets/value.h"

#include <stdlib.h>
#include <string.h>

#include "tsets/syntax.h"

// ---- Memory -------------------------------------------------------------------------------------

enum { MOST_SPARES = 64 };

static TsetsHeap *heap_of(const SetSpace *space) {
    return space->context;
}

bool tsets_charge(SetSpace *space, size_t bytes) {
    if (space->bytes + bytes > heap_of(space)->most_bytes)
        return budget_exhaust(space->budget, LIMIT_TOTAL_SIZE);
    space->bytes += bytes;
    return true;
}

static void *allocate(SetSpace *space, size_t size) {
    if (!tsets_charge(space, size))
        return NULL;
    void *memory = malloc(size);
    if (!memory) {
        space->bytes -= size;
        budget_exhaust(space->budget, LIMIT_MEMORY);
    }
    return memory;
}

static void deallocate(SetSpace *space, void *memory, size_t size) {
    space->bytes -= size;
    free(memory);
}

static Environment *take_binding(SetSpace *space) {
    TsetsHeap *heap = heap_of(space);
    Environment *binding = heap->spares;
    if (!binding)
        return allocate(space, sizeof *binding);
    heap->spares = binding->parent;
    heap->spare_count--;
    return binding;
}

static void give_back_binding(SetSpace *space, Environment *binding) {
    TsetsHeap *heap = heap_of(space);
    if (heap->spare_count == MOST_SPARES) {
        deallocate(space, binding, sizeof *binding);
        return;
    }
    binding->parent = heap->spares;
    heap->spares = binding;
    heap->spare_count++;
}

void tsets_retain_word(intptr_t word) {
    if ((word & TAG_MASK) == TAG_FUNCTION)
        ((Function *)word_pointer(word))->references++;
    else if ((word & TAG_MASK) == TAG_SET)
        set_retain(word_pointer(word));
    else if ((word & TAG_MASK) != TAG_STRING)
        int_retain((Int){word});
}

// Returns the environment of a function that has died, which is the caller's to release.
static inline Environment *let_go(SetSpace *space, intptr_t word) {
    if ((word & TAG_MASK) == TAG_FUNCTION) {
        Function *function = word_pointer(word);
        if (--function->references > 0)
            return NULL;
        Environment *orphan = function->environment;
        deallocate(space, function, sizeof *function);
        return orphan;
    }
    if ((word & TAG_MASK) == TAG_SET)
        set_release(space, word_pointer(word));
    else if ((word & TAG_MASK) != TAG_STRING)
        int_release((Int){word});
    return NULL;
}

void tsets_release_word(SetSpace *space, intptr_t word) {
    Environment *orphan = let_go(space, word);
    if (orphan)
        tsets_release_environment(space, orphan);
}

void tsets_release_environment(SetSpace *space, Environment *rho) {
    Environment *dead = NULL; // linked by `parent`; each has yet to let go of its value
    for (;;) {
        while (rho && --rho->references == 0) {
            Environment *parent = rho->parent;
            rho->parent = dead;
            dead = rho;
            rho = parent;
        }
        if (!dead)
            return;
        Environment *binding = dead;
        dead = binding->parent;
        rho = binding->value.word & 1 ? let_go(space, binding->value.word) : NULL;
        give_back_binding(space, binding);
    }
}

// ---- Order --------------------------------------------------------------------------------------

// In UTF-8 the order of bytes is that of code points.
static int compare_strings(SetSpace *space, const String *left, const String *right) {
    size_t shorter = left->length < right->length ? left->length : right->length;
    budget_work(space->budget, shorter / sizeof(uint64_t));
    int order = memcmp(left->bytes, right->bytes, shorter);
    return order != 0 ? order : (left->length > shorter) - (right->length > shorter);
}

static int compare_members(void *context, Element left, Element right) {
    SetSpace *space = ((TsetsHeap *)context)->space;
    if (((left.word | right.word) & 1) == 0 || left.word == right.word)
        return (left.word > right.word) - (left.word < right.word);
    if ((left.word & TAG_MASK) == TAG_STRING)
        return compare_strings(space, word_pointer(left.word), word_pointer(right.word));
    if ((left.word & TAG_MASK) == TAG_SET)
        return set_compare(space, word_pointer(left.word), word_pointer(right.word));
    budget_work(space->budget, int_bits((Int){left.word}) / GMP_NUMB_BITS);
    return int_compare((Int){left.word}, (Int){right.word});
}

static void retain_member(void *context, Element member) {
    (void)context;
    value_retain((Value){.word = member.word});
}

static void release_member(void *context, Element member) {
    value_release(((TsetsHeap *)context)->space, (Value){.word = member.word});
}

void tsets_heap_start(TsetsHeap *heap, SetSpace *space, Budget *budget) {
    *heap = (TsetsHeap){space, .most_bytes = budget_total_bytes(&budget->limits)};
    *space = (SetSpace){compare_members, retain_member, release_member, heap, budget, 0};
}

void tsets_heap_finish(TsetsHeap *heap) {
    while (heap->spares)
        deallocate(heap->space, take_binding(heap->space), sizeof(Environment));
}

// ---- Functions and environments -----------------------------------------------------------------

Value tsets_new_function(SetSpace *space, Function model) {
    Function *function = allocate(space, sizeof *function);
    if (!function) {
        tsets_release_environment(space, model.environment);
        return (Value){0};
    }
    *function = model;
    function->references = 1;
    function->number = 0;
    return (Value){model.lambda->type, (intptr_t)function + TAG_FUNCTION};
}

// The jumps are those of Myers's applicative random-access stack: two of one length in a row make
// one that spans both.
static Environment *jump_from(Environment *parent) {
    Environment *first = parent ? parent->jump : NULL;
    if (first && parent->size - first->size == first->size - environment_size(first->jump))
        return first->jump;
    return parent;
}

bool tsets_bind(SetSpace *space, Environment **rho, Slot name, Value value) {
    Environment *binding = take_binding(space);
    if (!binding) {
        value_release(space, value);
        return false;
    }
    *binding = (Environment){.references = 1,
                             .parent = *rho,
                             .jump = jump_from(*rho),
                             .size = (uint32_t)environment_size(*rho) + 1,
                             .name = name,
                             .value = value};
    *rho = binding;
    return true;
}
