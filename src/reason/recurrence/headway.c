#include "reason/recurrence/headway.h"

enum { TALLEST_GUARD = 16, MOST_PRODUCT_LIMBS = 1 << 12 };

static void apply(ExprKind kind, mpz_t left, const mpz_t right) {
    if (kind == EXPR_ADD)
        mpz_add(left, left, right);
    else if (kind == EXPR_SUBTRACT || kind == EXPR_MONUS)
        mpz_sub(left, left, right);
    else if (mpz_size(left) + mpz_size(right) > MOST_PRODUCT_LIMBS)
        return;
    else if (kind == EXPR_MULTIPLY)
        mpz_mul(left, left, right);
    else if (kind == EXPR_DIVIDE && mpz_sgn(right) != 0)
        mpz_tdiv_q(left, left, right);
    else if (kind == EXPR_REMAINDER)
        mpz_set_ui(left, 0);
    else if (kind == EXPR_NEGATE)
        mpz_neg(left, left);
}

// Roughly, into `value`, which is 0. A function counts as its first argument, an element as 0.
static void estimate(mpz_t value, const Expr *expr, const Int *values) {
    IntView view;
    if (!expr || expr->type.dimensions > 0 || expr_is_boolean(expr))
        return;
    if (expr->kind == EXPR_NUMBER) {
        mpz_set(value, int_view(expr->number, &view));
    } else if (expr_rows[expr->kind].fixity == FIXITY_VARIABLE) {
        if (int_is_set(values[expr->variable]))
            mpz_set(value, int_view(values[expr->variable], &view));
    } else {
        mpz_t right;
        mpz_init(right);
        estimate(value, expr->left, values);
        estimate(right, expr->right, values);
        apply(expr->kind, value, right);
        mpz_clear(right);
    }
}

static void add_gaps(mpz_t sum, const Expr *condition, const Int *values) {
    if (!condition || !expr_is_boolean(condition))
        return;
    add_gaps(sum, condition->left, values);
    add_gaps(sum, condition->right, values);
    mpz_t left;
    mpz_t right;
    mpz_init(left);
    mpz_init(right);
    estimate(left, condition->left, values);
    estimate(right, condition->right, values);
    mpz_sub(left, left, right);
    mpz_abs(left, left);
    mpz_add(sum, sum, left);
    mpz_clear(left);
    mpz_clear(right);
}

static bool encloses(const Loop *outer, const Loop *inner) {
    return outer->span.start <= inner->span.start && inner->span.end <= outer->span.end;
}

static void measure(Headway *now, const ImpProgram *program, size_t loop, const Int *values) {
    const Loop *loops = program->base.loops;
    for (size_t outer = 1; outer <= loop && now->count < MOST_GAPS; outer++) {
        if (!encloses(&loops[outer - 1], &loops[loop - 1]))
            continue;
        const Expr *guard = program->loops[outer - 1]->expr;
        Gap *gap = &now->gaps[now->count++];
        gap->loop = outer;
        mpz_init(gap->width);
        if (guard && guard->height <= TALLEST_GUARD)
            add_gaps(gap->width, guard, values);
    }
}

bool makes_headway(Headway *headway, const ImpProgram *program, size_t loop, const Int *values) {
    Headway now = {0};
    measure(&now, program, loop, values);
    // Coming back to an earlier loop is no headway: something has called it again.
    int change = headway->count == 0 || now.gaps[0].loop > headway->gaps[0].loop ? -1 : 0;
    for (size_t i = 0; change == 0 && i < now.count && i < headway->count &&
                       now.gaps[i].loop == headway->gaps[i].loop;
         i++)
        change = mpz_cmp(now.gaps[i].width, headway->gaps[i].width);
    headway_free(headway);
    *headway = now;
    return change < 0;
}

void headway_free(Headway *headway) {
    while (headway->count > 0)
        mpz_clear(headway->gaps[--headway->count].width);
}
