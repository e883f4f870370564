#include "arith/denotation.h"

// ---- Functions on the domain --------------------------------------------------------------------

// succ(d) = d + 1 if d ∈ ℕ, and wrong otherwise
static void succ(Budget *budget, ArithValue *d) {
    if (d->sort != ARITH_VALUE_NUMBER || !int_add(budget, &d->number, d->number, int_small(1)))
        d->sort = ARITH_VALUE_WRONG;
}

// pred(d) = 0 if d = 0, d - 1 for any other d ∈ ℕ, and wrong otherwise
static void pred(Budget *budget, ArithValue *d) {
    if (d->sort == ARITH_VALUE_NUMBER && int_is_zero(d->number))
        return;
    if (d->sort != ARITH_VALUE_NUMBER || !int_subtract(budget, &d->number, d->number, int_small(1)))
        d->sort = ARITH_VALUE_WRONG;
}

// iszero(d) = true if d = 0, false for any other d ∈ ℕ, and wrong otherwise
static void iszero(Budget *budget, ArithValue *d) {
    (void)budget;
    if (d->sort == ARITH_VALUE_NUMBER)
        d->sort = int_is_zero(d->number) ? ARITH_VALUE_TRUE : ARITH_VALUE_FALSE;
    else
        d->sort = ARITH_VALUE_WRONG;
}

ArithFunction *arith_function(ArithKind kind) {
    return kind == ARITH_SUCC ? succ : kind == ARITH_PRED ? pred : iszero;
}

// ---- Closures -----------------------------------------------------------------------------------

// A closure gives its value, or returns the closure that will: an `else if` spine takes no stack.
typedef const ArithMeaning *Code(const ArithMeaning *self, Budget *budget, ArithValue *value);

struct ArithMeaning {
    Code *code;
    union {
        ArithValue constant;
        struct {
            ArithFunction *function;
            const ArithMeaning *argument;
        };
        struct {
            const ArithMeaning *guard;
            const ArithMeaning *if_true;
            const ArithMeaning *if_false;
        };
    };
};

void arith_apply(const ArithMeaning *meaning, Budget *budget, ArithValue *value) {
    while (meaning && budget_work(budget, 1))
        meaning = meaning->code(meaning, budget, value);
    if (budget->exhausted != LIMIT_NONE)
        value->sort = ARITH_VALUE_WRONG;
}

// ⟦true⟧ = true, ⟦false⟧ = false, ⟦n⟧ = n
static const ArithMeaning *constant(const ArithMeaning *self, Budget *budget, ArithValue *value) {
    (void)budget;
    value->sort = self->constant.sort;
    int_assign(&value->number, self->constant.number);
    return NULL;
}

// ⟦succ t⟧ = succ(⟦t⟧), ⟦pred t⟧ = pred(⟦t⟧), ⟦iszero t⟧ = iszero(⟦t⟧)
static const ArithMeaning *application(const ArithMeaning *self, Budget *budget,
                                       ArithValue *value) {
    arith_apply(self->argument, budget, value);
    self->function(budget, value);
    return NULL;
}

// ⟦if t1 then t2 else t3⟧ = ⟦t2⟧ if ⟦t1⟧ = true, ⟦t3⟧ if ⟦t1⟧ = false, and wrong otherwise
static const ArithMeaning *cond(const ArithMeaning *self, Budget *budget, ArithValue *value) {
    arith_apply(self->guard, budget, value);
    if (value->sort == ARITH_VALUE_TRUE)
        return self->if_true;
    if (value->sort == ARITH_VALUE_FALSE)
        return self->if_false;
    value->sort = ARITH_VALUE_WRONG;
    return NULL;
}

// Builds the closure from those of the parts, but for an `if`'s last.
static bool build(Arena *arena, const ArithExpr *expr, ArithMeaning *meaning) {
    switch (expr->kind) {
    case ARITH_TRUE:
        *meaning = (ArithMeaning){constant, .constant = {.sort = ARITH_VALUE_TRUE}};
        return true;
    case ARITH_FALSE:
        *meaning = (ArithMeaning){constant, .constant = {.sort = ARITH_VALUE_FALSE}};
        return true;
    case ARITH_NUMERAL:
        *meaning = (ArithMeaning){constant, .constant = {ARITH_VALUE_NUMBER, expr->number}};
        return true;
    case ARITH_IF:
        meaning->code = cond;
        meaning->guard = arith_denote(arena, expr->t1);
        meaning->if_true = meaning->guard ? arith_denote(arena, expr->t2) : NULL;
        return meaning->if_true != NULL;
    case ARITH_SUCC:
    case ARITH_PRED:
    case ARITH_ISZERO:
        meaning->code = application;
        meaning->function = arith_function(expr->kind);
        meaning->argument = arith_denote(arena, expr->t1);
        return meaning->argument != NULL;
    }
    return false;
}

const ArithMeaning *arith_denote(Arena *arena, const ArithExpr *expr) {
    const ArithMeaning *whole = NULL;
    for (const ArithMeaning **place = &whole; expr; expr = expr->t3) {
        ArithMeaning *meaning = arena_allocate(arena, sizeof *meaning);
        if (!meaning || !build(arena, expr, meaning))
            return NULL;
        *place = meaning;
        place = &meaning->if_false;
    }
    return whole;
}
