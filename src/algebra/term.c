#include "algebra/term.h"

#include "support/hash.h"

void terms_push(Prover *prover, TermList *list, Term *term) {
    list->items = prover_grow(prover, list->items, list->count, &list->capacity, sizeof(Term *));
    list->items[list->count++] = term;
}

bool terms_contain(const TermList *list, const Term *term) {
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i] == term)
            return true;
    return false;
}

void terms_include(Prover *prover, TermList *list, Term *term) {
    prover_work(prover, list->count);
    if (!terms_contain(list, term))
        terms_push(prover, list, term);
}

TermList terms_without(Prover *prover, const TermList *list, const TermList *unwanted) {
    TermList rest = {0};
    for (size_t i = 0; i < list->count; i++)
        if (!terms_contain(unwanted, list->items[i]))
            terms_include(prover, &rest, list->items[i]);
    return rest;
}

static void grow_table(Prover *prover) {
    size_t size = prover->table_size ? 2 * prover->table_size : 256;
    Term **table = prover_allocate(prover, size, sizeof(Term *));
    for (size_t i = 0; i < prover->table_size; i++) {
        Term *term = prover->table[i];
        if (!term)
            continue;
        size_t at = term->hash & (size - 1);
        while (table[at])
            at = (at + 1) & (size - 1);
        table[at] = term;
    }
    prover->table = table;
    prover->table_size = size;
}

static bool has_parts(const Term *term, Term *const *parts, const Int *coefficients) {
    for (size_t i = 0; i < term->count; i++)
        if (term->parts[i] != parts[i] ||
            (coefficients && !int_equal(term->coefficients[i], coefficients[i])))
            return false;
    return true;
}

static void measure(Term *term) {
    bool divides = term_is_division(term);
    term->nonlinear = term->kind == TERM_PRODUCT || term_is_function(term) ||
                      (divides && term->parts[1]->kind != TERM_NUMBER);
    term->has_choice = term->kind == TERM_CHOICE;
    uint64_t size = 1;
    for (size_t i = 0; i < term->count; i++) {
        const Term *part = term->parts[i];
        if (part->height >= term->height)
            term->height = part->height + 1;
        size += part->size;
        term->nonlinear |= part->nonlinear;
        term->has_choice |= part->has_choice;
    }
    term->size = size > UINT32_MAX ? UINT32_MAX : (uint32_t)size;
}

Term *term_intern(Prover *prover, TermKind kind, Int number, size_t count, Term *const *parts,
                  const Int *coefficients) {
    prover_work(prover, 8 + count);
    uint64_t hash = hash_mix(kind, int_hash(number));
    for (size_t i = 0; i < count; i++)
        hash = hash_mix(hash_mix(hash, parts[i]->id), coefficients ? int_hash(coefficients[i]) : 0);
    if (2 * prover->term_count >= prover->table_size)
        grow_table(prover);
    size_t at = hash & (prover->table_size - 1);
    for (; prover->table[at]; at = (at + 1) & (prover->table_size - 1)) {
        Term *old = prover->table[at];
        if (old->hash == hash && old->kind == kind && old->count == count &&
            int_equal(old->number, number) && has_parts(old, parts, coefficients))
            return old;
    }

    Term *term = prover_allocate(prover, 1, sizeof *term);
    *term = (Term){.kind = kind, .count = count, .id = prover->term_count, .hash = hash};
    term->number = number_keep(prover, number);
    term->parts = prover_copy(prover, parts, count, sizeof(Term *));
    if (coefficients)
        term->coefficients = prover_copy(prover, coefficients, count, sizeof(Int));
    measure(term);
    if (term->height > MAX_TERM_HEIGHT)
        prover_give_up(prover, LIMIT_SIZE);
    prover->term_count++;
    return prover->table[at] = term;
}
