// The one-step relation t → t′, and →*, which is any number of steps.
#include <stdlib.h>

#include "arith/operational.h"
#include "arith/print.h"

typedef struct Machine {
    Reduction *reduction;
    Budget *budget;
    Derivation *derivation;
} Machine;

// Each rule rewrites `expr` and returns its own name, or returns NULL if it does not apply.
static const char *step(Machine *machine, ArithExpr *expr);

static void become(ArithExpr *expr, ArithExpr result) {
    result.span = expr->span;
    *expr = result;
}

static bool is_zero(const ArithExpr *expr) {
    return expr->kind == ARITH_NUMERAL && int_is_zero(expr->number);
}

// The premise t1 → t1′.
static bool step_t1(Machine *machine, ArithExpr *expr) {
    ArithExpr *copy = expr + 1;
    if (expr->t1 != copy)
        *copy = *expr->t1;
    expr->t1 = copy;
    return step(machine, copy) != NULL;
}

static const char *step_if(Machine *machine, ArithExpr *expr) {
    if (expr->t1->kind == ARITH_TRUE) {
        become(expr, *expr->t2);
        return "E-IfTrue";
    }
    if (expr->t1->kind == ARITH_FALSE) {
        become(expr, *expr->t3);
        return "E-IfFalse";
    }
    return step_t1(machine, expr) ? "E-If" : NULL;
}

static const char *step_succ(Machine *machine, ArithExpr *expr) {
    return step_t1(machine, expr) ? "E-Succ" : NULL;
}

// The nv of `succ nv`. A numeral n stands for `succ` of n - 1.
static ArithExpr under_succ(Machine *machine, const ArithExpr *expr) {
    if (expr->kind == ARITH_SUCC)
        return *expr->t1;
    Int *number = &machine->reduction->number;
    int_subtract(machine->budget, number, expr->number, int_small(1));
    return (ArithExpr){.kind = ARITH_NUMERAL, .number = *number};
}

static const char *step_pred(Machine *machine, ArithExpr *expr) {
    if (is_zero(expr->t1)) {
        become(expr, *expr->t1);
        return "E-PredZero";
    }
    if (arith_is_numeric_value(expr->t1)) {
        become(expr, under_succ(machine, expr->t1));
        return "E-PredSucc";
    }
    return step_t1(machine, expr) ? "E-Pred" : NULL;
}

static const char *step_iszero(Machine *machine, ArithExpr *expr) {
    if (is_zero(expr->t1)) {
        become(expr, (ArithExpr){.kind = ARITH_TRUE});
        return "E-IszeroZero";
    }
    if (arith_is_numeric_value(expr->t1)) {
        become(expr, (ArithExpr){.kind = ARITH_FALSE});
        return "E-IszeroSucc";
    }
    return step_t1(machine, expr) ? "E-IsZero" : NULL;
}

static const char *apply_rule(Machine *machine, ArithExpr *expr) {
    switch (expr->kind) {
    case ARITH_IF:
        return step_if(machine, expr);
    case ARITH_SUCC:
        return step_succ(machine, expr);
    case ARITH_PRED:
        return step_pred(machine, expr);
    case ARITH_ISZERO:
        return step_iszero(machine, expr);
    case ARITH_TRUE:
    case ARITH_FALSE:
    case ARITH_NUMERAL:
        break;
    }
    return NULL;
}

static const char *step(Machine *machine, ArithExpr *expr) {
    Reduction *reduction = machine->reduction;
    size_t level = reduction->rule_count++;
    Inference *inference = derivation_open(machine->derivation);
    if (inference)
        arith_print(&inference->conclusion, expr);
    const char *rule = reduction->rules[level] = apply_rule(machine, expr);
    if (inference && rule) {
        inference->rule = rule;
        formula_resume(&inference->conclusion);
        formula_add(&inference->conclusion, ROLE_MATH, " → ");
        arith_print(&inference->conclusion, expr);
    }
    derivation_close(machine->derivation, inference);
    return rule;
}

static bool report(Machine *machine, const Observer *observer) {
    const Reduction *reduction = machine->reduction;
    if (machine->derivation && machine->derivation->failed)
        return budget_exhaust(machine->budget, LIMIT_MEMORY);
    if (!observer || !observer->step)
        return true;
    Formula expr = {.limit = observer->formula_limit};
    arith_print(&expr, reduction->path);
    Step configuration = {
        .rules = reduction->rules, .rule_count = reduction->rule_count, .phrase = &expr};
    if (formula_failed(&expr))
        budget_exhaust(machine->budget, LIMIT_MEMORY);
    else if (!observer->step(observer->context, &configuration))
        budget_exhaust(machine->budget, LIMIT_INTERRUPT);
    budget_work(machine->budget, expr.text.length);
    formula_free(&expr);
    return machine->budget->exhausted == LIMIT_NONE;
}

const ArithExpr *arith_normalise(Reduction *reduction, const ArithExpr *expr, Budget *budget,
                                 const Observer *observer) {
    Machine machine = {reduction, budget, observer ? observer->derivation : NULL};
    reduction->path[0] = *expr;
    reduction->rule_count = 0;
    for (bool going = report(&machine, observer); going;) {
        reduction->rule_count = 0;
        going = step(&machine, reduction->path) && budget_work(budget, reduction->rule_count) &&
                budget->exhausted == LIMIT_NONE && report(&machine, observer);
        if (machine.derivation && machine.derivation->failed)
            budget_exhaust(budget, LIMIT_MEMORY);
        if (machine.derivation)
            derivation_clear(machine.derivation);
    }
    return budget->exhausted == LIMIT_NONE ? reduction->path : NULL;
}

bool reduction_prepare(Reduction *reduction, const ArithProgram *program) {
    *reduction = (Reduction){.path = calloc(program->height + 1, sizeof *reduction->path),
                             .rules = calloc(program->height + 1, sizeof *reduction->rules)};
    return reduction->path && reduction->rules;
}

void reduction_free(Reduction *reduction) {
    free(reduction->path);
    free(reduction->rules);
    int_release(reduction->number);
}
