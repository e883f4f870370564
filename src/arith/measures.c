#include "arith/measures.h"

// Consts(t), as a bit for each of TERM_TRUE, TERM_FALSE and TERM_NUMERAL, whose constant is 0.
static unsigned consts(const Term *term) {
    unsigned found = 0;
    for (; term->kind == TERM_IF; term = term->t3)
        found |= consts(term->t1) | consts(term->t2);
    return found | (term->t1 ? consts(term->t1) : 1U << term->kind);
}

// Adds size(t) to `*total`. A numeral n is n succs and a 0.
static bool add_size(Budget *budget, const Term *term, Int *total) {
    for (; term; term = term->t3)
        if (!int_add(budget, total, *total, int_small(1)) ||
            !int_add(budget, total, *total, term->number) || !add_size(budget, term->t1, total) ||
            !add_size(budget, term->t2, total))
            return false;
    return true;
}

// Raises `*deepest` to `above` + depth(t), if that is more.
static bool reach_depth(Budget *budget, const Term *term, intptr_t above, Int *deepest) {
    for (; term->kind == TERM_IF; term = term->t3, above++)
        if (!reach_depth(budget, term->t1, above + 1, deepest) ||
            !reach_depth(budget, term->t2, above + 1, deepest))
            return false;
    if (term->t1)
        return reach_depth(budget, term->t1, above + 1, deepest);
    Int depth = {0};
    bool counted = int_add(budget, &depth, term->number, int_small(above + 1));
    if (counted && int_compare(depth, *deepest) > 0)
        int_assign(deepest, depth);
    int_release(depth);
    return counted;
}

bool arith_inspect(const Program *program, size_t item,
                   void (*report)(void *context, const Fact *fact), void *context) {
    static const char *const spellings[] = {
        [TERM_TRUE] = "true", [TERM_FALSE] = "false", [TERM_NUMERAL] = "0"};
    const Term *term = arith_program(program)->terms[item];
    const char *constants[TERM_NUMERAL + 1];
    size_t constant_count = 0;
    unsigned found = consts(term);
    for (unsigned kind = 0; kind <= TERM_NUMERAL; kind++)
        if (found & 1U << kind)
            constants[constant_count++] = spellings[kind];

    Budget budget;
    budget_start(&budget, &(Limits){.max_bits = LARGEST_MAX_BITS});
    Int size = {0};
    Int depth = {0};
    bool measured = add_size(&budget, term, &size) && reach_depth(&budget, term, 0, &depth);
    if (measured) {
        report(context, &(Fact){"consts", FACT_LIST, {0}, constants, constant_count});
        report(context, &(Fact){.key = "size", .kind = FACT_COUNT, .count = size});
        report(context, &(Fact){.key = "depth", .kind = FACT_COUNT, .count = depth});
    }
    int_release(size);
    int_release(depth);
    budget_finish(&budget);
    return measured;
}
