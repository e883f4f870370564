// The judgement t ∈ T, by the rules of inference that define the terms.
#include "arith/language.h"

#include "arith/print.h"

// Each rule is named for the form that it makes. NULL if the tree is full.
static Inference *open_membership(Derivation *derivation, const ArithExpr *expr) {
    Inference *inference = derivation_open(derivation);
    if (!inference)
        return NULL;
    inference->rule = expr->kind != ARITH_NUMERAL ? arith_keyword(expr->kind)
                      : int_is_zero(expr->number) ? "zero"
                                                  : "succ";
    arith_print(&inference->conclusion, expr);
    formula_resume(&inference->conclusion);
    formula_add(&inference->conclusion, ROLE_MATH, " ∈ T");
    return inference;
}

// The premises above n ∈ T: n − 1 ∈ T, and so on down to 0.
static void open_predecessors(Derivation *derivation, Int n) {
    Budget unhurried = {.limits.max_bits = LARGEST_MAX_BITS};
    ArithExpr less = {.kind = ARITH_NUMERAL};
    for (; !int_is_zero(n); n = less.number) {
        derivation->failed |= !int_subtract(&unhurried, &less.number, n, int_small(1));
        if (derivation->failed || !open_membership(derivation, &less))
            break;
    }
    int_release(less.number);
    budget_finish(&unhurried);
}

static void derive(Derivation *derivation, const ArithExpr *expr) {
    const Inference *outer = derivation->current;
    for (; expr && open_membership(derivation, expr); expr = expr->t3) {
        if (expr->kind == ARITH_NUMERAL)
            open_predecessors(derivation, expr->number);
        derive(derivation, expr->t1);
        derive(derivation, expr->t2);
    }
    while (derivation->current != outer)
        derivation_close(derivation, derivation->current);
}

void arith_derive_by_grammar(const Program *program, size_t item, Derivation *derivation) {
    derive(derivation, program->items[item]);
}
