// The big-step relation t ⇓ v, under the names of Pierce's exercise 3.5.17.
#include "arith/operational.h"
#include "arith/print.h"

typedef struct Machine {
    Budget *budget;
    Derivation *derivation;
    ArithValue *value; // the v of the judgement last derived
} Machine;

static void evaluate(Machine *machine, const ArithExpr *expr);

// Each rule returns its own name, or NULL if it does not apply.
static const char *b_value(Machine *machine, const ArithExpr *expr) {
    arith_value_of(machine->budget, expr, machine->value);
    return "B-Value";
}

// The premise t1 ⇓ nv1.
static bool evaluates_to_number(Machine *machine, const ArithExpr *expr) {
    evaluate(machine, expr);
    return machine->value->sort == ARITH_VALUE_NUMBER;
}

static const char *b_succ(Machine *machine, const ArithExpr *expr) {
    Int *nv = &machine->value->number;
    if (!evaluates_to_number(machine, expr->t1))
        return NULL;
    return int_add(machine->budget, nv, *nv, int_small(1)) ? "B-Succ" : NULL;
}

static const char *b_pred(Machine *machine, const ArithExpr *expr) {
    Int *nv = &machine->value->number;
    if (!evaluates_to_number(machine, expr->t1))
        return NULL;
    if (int_is_zero(*nv))
        return "B-PredZero";
    return int_subtract(machine->budget, nv, *nv, int_small(1)) ? "B-PredSucc" : NULL;
}

static const char *b_iszero(Machine *machine, const ArithExpr *expr) {
    if (!evaluates_to_number(machine, expr->t1))
        return NULL;
    bool zero = int_is_zero(machine->value->number);
    machine->value->sort = zero ? ARITH_VALUE_TRUE : ARITH_VALUE_FALSE;
    return zero ? "B-IszeroZero" : "B-IszeroSucc";
}

// Leaves the last premise, `*branch` ⇓ v, to the caller.
static const char *b_if(Machine *machine, const ArithExpr *expr, const ArithExpr **branch) {
    evaluate(machine, expr->t1);
    if (machine->value->sort == ARITH_VALUE_TRUE) {
        *branch = expr->t2;
        return "B-IfTrue";
    }
    if (machine->value->sort == ARITH_VALUE_FALSE) {
        *branch = expr->t3;
        return "B-IfFalse";
    }
    return NULL;
}

static const char *apply_rule(Machine *machine, const ArithExpr *expr,
                              const ArithExpr **last_premise) {
    switch (expr->kind) {
    case ARITH_TRUE:
    case ARITH_FALSE:
    case ARITH_NUMERAL:
        return b_value(machine, expr);
    case ARITH_SUCC:
        return arith_is_value(expr) ? b_value(machine, expr) : b_succ(machine, expr);
    case ARITH_PRED:
        return b_pred(machine, expr);
    case ARITH_ISZERO:
        return b_iszero(machine, expr);
    case ARITH_IF:
        return b_if(machine, expr, last_premise);
    }
    return NULL;
}

static void conclude(Machine *machine, Inference *inference) {
    Formula *conclusion = &inference->conclusion;
    formula_resume(conclusion);
    formula_add(conclusion, ROLE_MATH, " ⇓ ");
    if (machine->value->sort == ARITH_VALUE_WRONG) {
        inference->rule = NULL;
        formula_add(conclusion, ROLE_PROSE, machine->budget->exhausted ? "?" : "stuck");
    } else {
        formula_add_arith_value(conclusion, machine->value);
    }
    derivation_close(machine->derivation, inference);
}

// An `if` has the value of its last premise, so a spine of them is a loop, and their inferences
// are all concluded at its end.
static void evaluate(Machine *machine, const ArithExpr *expr) {
    size_t open = 0;
    while (expr) {
        Inference *inference = derivation_open(machine->derivation);
        const ArithExpr *last_premise = NULL;
        const char *rule =
            budget_work(machine->budget, 4) ? apply_rule(machine, expr, &last_premise) : NULL;
        if (!rule)
            machine->value->sort = ARITH_VALUE_WRONG;
        if (inference) {
            inference->rule = rule;
            arith_print(&inference->conclusion, expr);
            open++;
        }
        expr = last_premise;
    }
    for (; open > 0; open--)
        conclude(machine, machine->derivation->current);
}

void arith_big_step(const ArithExpr *expr, Budget *budget, Derivation *derivation,
                    ArithValue *value) {
    evaluate(&(Machine){budget, derivation, value}, expr);
    if (derivation && derivation->failed)
        budget_exhaust(budget, LIMIT_MEMORY);
}
