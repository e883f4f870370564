// The one-step relation t → t′, and its reflexive and transitive closure.
#include <stdlib.h>

#include "arith/operational.h"
#include "arith/print.h"

typedef struct Machine {
    Reduction *reduction;
    Budget *budget;
    Derivation *derivation;
} Machine;

// Each rule rewrites `term` and returns its own name, or returns NULL if it does not apply.
static const char *step(Machine *machine, Term *term);

static void become(Term *term, Term result) {
    result.span = term->span;
    *term = result;
}

static bool is_zero(const Term *term) {
    return term->kind == TERM_NUMERAL && int_is_zero(term->number);
}

// The premise t1 → t1′.
static bool step_t1(Machine *machine, Term *term) {
    Term *copy = term + 1;
    if (term->t1 != copy)
        *copy = *term->t1;
    term->t1 = copy;
    return step(machine, copy) != NULL;
}

static const char *step_if(Machine *machine, Term *term) {
    if (term->t1->kind == TERM_TRUE) {
        become(term, *term->t2);
        return "E-IfTrue";
    }
    if (term->t1->kind == TERM_FALSE) {
        become(term, *term->t3);
        return "E-IfFalse";
    }
    return step_t1(machine, term) ? "E-If" : NULL;
}

static const char *step_succ(Machine *machine, Term *term) {
    return step_t1(machine, term) ? "E-Succ" : NULL;
}

// The nv of `succ nv`. A numeral n stands for `succ` of n - 1.
static Term under_succ(Machine *machine, const Term *term) {
    if (term->kind == TERM_SUCC)
        return *term->t1;
    Int *number = &machine->reduction->number;
    int_subtract(machine->budget, number, term->number, int_small(1));
    return (Term){.kind = TERM_NUMERAL, .number = *number};
}

static const char *step_pred(Machine *machine, Term *term) {
    if (is_zero(term->t1)) {
        become(term, *term->t1);
        return "E-PredZero";
    }
    if (term_is_numeric_value(term->t1)) {
        become(term, under_succ(machine, term->t1));
        return "E-PredSucc";
    }
    return step_t1(machine, term) ? "E-Pred" : NULL;
}

static const char *step_iszero(Machine *machine, Term *term) {
    if (is_zero(term->t1)) {
        become(term, (Term){.kind = TERM_TRUE});
        return "E-IszeroZero";
    }
    if (term_is_numeric_value(term->t1)) {
        become(term, (Term){.kind = TERM_FALSE});
        return "E-IszeroSucc";
    }
    return step_t1(machine, term) ? "E-IsZero" : NULL;
}

static const char *apply_rule(Machine *machine, Term *term) {
    switch (term->kind) {
    case TERM_IF:
        return step_if(machine, term);
    case TERM_SUCC:
        return step_succ(machine, term);
    case TERM_PRED:
        return step_pred(machine, term);
    case TERM_ISZERO:
        return step_iszero(machine, term);
    default:
        return NULL;
    }
}

static const char *step(Machine *machine, Term *term) {
    Reduction *reduction = machine->reduction;
    size_t level = reduction->rule_count++;
    Inference *inference = derivation_open(machine->derivation);
    if (inference)
        arith_print(&inference->conclusion, term);
    const char *rule = reduction->rules[level] = apply_rule(machine, term);
    if (inference && rule) {
        inference->rule = rule;
        formula_resume(&inference->conclusion);
        formula_add(&inference->conclusion, ROLE_MATH, " → ");
        arith_print(&inference->conclusion, term);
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
    Formula term = {.limit = observer->formula_limit};
    arith_print(&term, reduction->path);
    Step configuration = {reduction->rules, reduction->rule_count, &term, NULL};
    if (formula_failed(&term))
        budget_exhaust(machine->budget, LIMIT_MEMORY);
    else if (!observer->step(observer->context, &configuration))
        budget_exhaust(machine->budget, LIMIT_INTERRUPT);
    budget_work(machine->budget, term.text.length);
    formula_free(&term);
    return machine->budget->exhausted == LIMIT_NONE;
}

const Term *arith_normalise(Reduction *reduction, const Term *term, Budget *budget,
                            const Observer *observer) {
    Machine machine = {reduction, budget, observer ? observer->derivation : NULL};
    reduction->path[0] = *term;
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
