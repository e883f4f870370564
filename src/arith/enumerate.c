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

typedef bool Visit(void *context, const ArithExpr *expr);

// Visits Sᵢ₊₁, given the `count` terms of Sᵢ.
static bool list_next(const ArithExpr *exprs, size_t count, Visit *visit, void *context) {
    static const ArithKind constants[] = {ARITH_TRUE, ARITH_FALSE, ARITH_NUMERAL};
    static const ArithKind operators[] = {ARITH_SUCC, ARITH_PRED, ARITH_ISZERO};
    for (size_t i = 0; i < sizeof constants / sizeof *constants; i++)
        if (!visit(context, &(ArithExpr){.kind = constants[i]}))
            return false;
    for (size_t i = 0; i < sizeof operators / sizeof *operators; i++)
        for (const ArithExpr *t1 = exprs; t1 < exprs + count; t1++)
            if (!visit(context, &(ArithExpr){.kind = operators[i], .t1 = t1}))
                return false;
    for (const ArithExpr *t1 = exprs; t1 < exprs + count; t1++)
        for (const ArithExpr *t2 = exprs; t2 < exprs + count; t2++)
            for (const ArithExpr *t3 = exprs; t3 < exprs + count; t3++)
                if (!visit(context, &(ArithExpr){.kind = ARITH_IF, .t1 = t1, .t2 = t2, .t3 = t3}))
                    return false;
    return true;
}

// The levels below the last are kept, and S₂ is the largest of them.
enum { LARGEST_KEPT_COUNT = 39 };

typedef struct KeptLevel {
    ArithExpr exprs[LARGEST_KEPT_COUNT];
    size_t count;
} KeptLevel;

static bool keep(void *context, const ArithExpr *expr) {
    KeptLevel *level = context;
    level->exprs[level->count++] = *expr;
    return true;
}

bool arith_list_terms(unsigned n, Visit *visit, void *context) {
    KeptLevel levels[LARGEST_LISTED_LEVEL] = {0};
    for (unsigned i = 1; i < n; i++)
        list_next(levels[i - 1].exprs, levels[i - 1].count, keep, &levels[i]);
    return n == 0 || list_next(levels[n - 1].exprs, levels[n - 1].count, visit, context);
}
