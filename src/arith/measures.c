// Consts, size and depth: the functions that the textbook defines by induction on terms.
#include "arith/language.h"
#include "arith/syntax.h"

// Consts(t), as a bit for each of ARITH_TRUE, ARITH_FALSE and ARITH_NUMERAL, whose constant is 0.
static unsigned consts(const ArithExpr *expr) {
    unsigned found = 0;
    for (; expr->kind == ARITH_IF; expr = expr->t3)
        found |= consts(expr->t1) | consts(expr->t2);
    return found | (expr->t1 ? consts(expr->t1) : 1U << expr->kind);
}

// Adds size(t) to `*total`. A numeral n is n succs and a 0.
static bool add_size(Budget *budget, const ArithExpr *expr, Int *total) {
    for (; expr; expr = expr->t3)
        if (!int_add(budget, total, *total, int_small(1)) ||
            !int_add(budget, total, *total, expr->number) || !add_size(budget, expr->t1, total) ||
            !add_size(budget, expr->t2, total))
            return false;
    return true;
}

// Raises `*deepest` to `above` + depth(t), if that is more.
static bool reach_depth(Budget *budget, const ArithExpr *expr, intptr_t above, Int *deepest) {
    for (; expr->kind == ARITH_IF; expr = expr->t3, above++)
        if (!reach_depth(budget, expr->t1, above + 1, deepest) ||
            !reach_depth(budget, expr->t2, above + 1, deepest))
            return false;
    if (expr->t1)
        return reach_depth(budget, expr->t1, above + 1, deepest);
    Int depth = {0};
    bool counted = int_add(budget, &depth, expr->number, int_small(above + 1));
    if (counted && int_compare(depth, *deepest) > 0)
        int_assign(deepest, depth);
    int_release(depth);
    return counted;
}

bool arith_inspect(const Program *program, size_t item,
                   void (*report)(void *context, const Fact *fact), void *context) {
    const ArithExpr *expr = program->items[item];
    const char *constants[3];
    size_t constant_count = 0;
    unsigned found = consts(expr);
    if (found & 1U << ARITH_TRUE)
        constants[constant_count++] = "true";
    if (found & 1U << ARITH_FALSE)
        constants[constant_count++] = "false";
    if (found & 1U << ARITH_NUMERAL)
        constants[constant_count++] = "0";

    Budget budget;
    budget_start(&budget, &(Limits){.max_bits = LARGEST_MAX_BITS});
    Int size = {0};
    Int depth = {0};
    bool measured = add_size(&budget, expr, &size) && reach_depth(&budget, expr, 0, &depth);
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
