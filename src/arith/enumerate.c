#include "arith/enumerate.h"

// |Sᵢ₊₁| = 3 + 3·|Sᵢ| + |Sᵢ|³ = (|Sᵢ|² + 3)·|Sᵢ| + 3
bool arith_count_terms(Budget *budget, uint64_t n, Int *count) {
    Int factor = {0};
    bool counted = true;
    int_assign(count, int_small(0));
    for (uint64_t i = 0; i < n && counted; i++)
        counted = int_multiply(budget, &factor, *count, *count) &&
                  int_add(budget, &factor, factor, int_small(3)) &&
                  int_multiply(budget, count, *count, factor) &&
                  int_add(budget, count, *count, int_small(3));
    int_release(factor);
    return counted;
}

typedef bool Visit(void *context, const Term *term);

// Visits Sᵢ₊₁, given the `count` terms of Sᵢ.
static bool list_next(const Term *terms, size_t count, Visit *visit, void *context) {
    for (TermKind kind = TERM_TRUE; kind <= TERM_NUMERAL; kind++)
        if (!visit(context, &(Term){.kind = kind}))
            return false;
    for (TermKind kind = TERM_SUCC; kind <= TERM_ISZERO; kind++)
        for (const Term *t1 = terms; t1 < terms + count; t1++)
            if (!visit(context, &(Term){.kind = kind, .t1 = t1}))
                return false;
    for (const Term *t1 = terms; t1 < terms + count; t1++)
        for (const Term *t2 = terms; t2 < terms + count; t2++)
            for (const Term *t3 = terms; t3 < terms + count; t3++)
                if (!visit(context, &(Term){.kind = TERM_IF, .t1 = t1, .t2 = t2, .t3 = t3}))
                    return false;
    return true;
}

// The levels below the last are kept, and S₂ is the largest of them.
enum { LARGEST_KEPT_COUNT = 39 };

typedef struct Level {
    Term terms[LARGEST_KEPT_COUNT];
    size_t count;
} Level;

static bool keep(void *context, const Term *term) {
    Level *level = context;
    level->terms[level->count++] = *term;
    return true;
}

bool arith_list_terms(unsigned n, Visit *visit, void *context) {
    Level levels[LARGEST_LISTED_LEVEL] = {0};
    for (unsigned i = 1; i < n; i++)
        list_next(levels[i - 1].terms, levels[i - 1].count, keep, &levels[i]);
    return n == 0 || list_next(levels[n - 1].terms, levels[n - 1].count, visit, context);
}
