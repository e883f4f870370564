#include "tsets/value.h"

#include <stdlib.h>
#include <string.h>

#include "tsets/syntax.h"

// ---- Memory -------------------------------------------------------------------------------------

bool tsets_charge(SetSpace *space, size_t bytes) {
    if (space->bytes + bytes > budget_total_bytes(&space->budget->limits))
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

void tsets_retain_word(intptr_t word) {
    if ((word & TAG_MASK) == TAG_FUNCTION)
        ((Function *)word_pointer(word))->references++;
    else if ((word & TAG_MASK) == TAG_SET)
        set_retain(word_pointer(word));
    else if ((word & TAG_MASK) != TAG_STRING)
        int_retain((Int){word});
}

// Returns the environment of a function that has died, which is the caller's to release.
static Environment *let_go(SetSpace *space, intptr_t word) {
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
        rho = let_go(space, binding->value.word);
        deallocate(space, binding, sizeof *binding);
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
    SetSpace *space = context;
    if (((left.word | right.word) & 1) == 0 || left.word == right.word)
        return (left.word > right.word) - (left.word < right.word);
    if ((left.word & TAG_MASK) == TAG_STRING)
        return compare_strings(space, word_pointer(left.word), word_pointer(right.word));
    if ((left.word & TAG_MASK) == TAG_SET)
        return set_compare(space, word_pointer(left.word), word_pointer(right.word));
    budget_work(space->budget, int_bits((Int){left.word}) / GMP_NUMB_BITS);
    return int_compare((Int){left.word}, (Int){right.word});
}

int tsets_compare(SetSpace *space, Value left, Value right) {
    return compare_members(space, value_element(left), value_element(right));
}

static void retain_member(void *context, Element member) {
    (void)context;
    value_retain((Value){.word = member.word});
}

static void release_member(void *context, Element member) {
    value_release(context, (Value){.word = member.word});
}

void tsets_space_start(SetSpace *space, Budget *budget) {
    *space = (SetSpace){compare_members, retain_member, release_member, space, budget, 0};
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
    Environment *binding = allocate(space, sizeof *binding);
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
