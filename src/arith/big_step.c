// The big-step relation t ⇓ v, under the names of Pierce's exercise 3.5.17.
#include "arith/operational.h"
#include "arith/print.h"

typedef struct Machine {
    Budget *budget;
    Derivation *derivation;
    ArithValue *value; // the v of the judgement last derived
} Machine;

static void evaluate(Machine *machine, const Term *term);

// Each rule returns its own name, or NULL if it does not apply.
static const char *b_value(Machine *machine, const Term *term) {
    arith_value_of(machine->budget, term, machine->value);
    return "B-Value";
}

// The premise t1 ⇓ nv1.
static bool evaluates_to_number(Machine *machine, const Term *term) {
    evaluate(machine, term);
    return machine->value->sort == ARITH_NUMBER;
}

static const char *b_succ(Machine *machine, const Term *term) {
    Int *nv = &machine->value->number;
    if (!evaluates_to_number(machine, term->t1))
        return NULL;
    return int_add(machine->budget, nv, *nv, int_small(1)) ? "B-Succ" : NULL;
}

static const char *b_pred(Machine *machine, const Term *term) {
    Int *nv = &machine->value->number;
    if (!evaluates_to_number(machine, term->t1))
        return NULL;
    if (int_is_zero(*nv))
        return "B-PredZero";
    return int_subtract(machine->budget, nv, *nv, int_small(1)) ? "B-PredSucc" : NULL;
}

static const char *b_iszero(Machine *machine, const Term *term) {
    if (!evaluates_to_number(machine, term->t1))
        return NULL;
    bool zero = int_is_zero(machine->value->number);
    machine->value->sort = zero ? ARITH_TRUE : ARITH_FALSE;
    return zero ? "B-IszeroZero" : "B-IszeroSucc";
}

// Leaves the last premise, `*branch` ⇓ v, to the caller.
static const char *b_if(Machine *machine, const Term *term, const Term **branch) {
    evaluate(machine, term->t1);
    if (machine->value->sort == ARITH_TRUE) {
        *branch = term->t2;
        return "B-IfTrue";
    }
    if (machine->value->sort == ARITH_FALSE) {
        *branch = term->t3;
        return "B-IfFalse";
    }
    return NULL;
}

static const char *apply_rule(Machine *machine, const Term *term, const Term **last_premise) {
    if (term_is_value(term))
        return b_value(machine, term);
    switch (term->kind) {
    case TERM_SUCC:
        return b_succ(machine, term);
    case TERM_PRED:
        return b_pred(machine, term);
    case TERM_ISZERO:
        return b_iszero(machine, term);
    default:
        return b_if(machine, term, last_premise);
    }
}

static void conclude(Machine *machine, Inference *inference) {
    Formula *conclusion = &inference->conclusion;
    formula_resume(conclusion);
    formula_add(conclusion, ROLE_MATH, " ⇓ ");
    if (machine->value->sort == ARITH_WRONG) {
        inference->rule = NULL;
        formula_add(conclusion, ROLE_PROSE, machine->budget->exhausted ? "?" : "stuck");
    } else {
        formula_add_arith_value(conclusion, machine->value);
    }
    derivation_close(machine->derivation, inference);
}

// An `if` has the value of its last premise, so a chain of them is a loop, and their inferences
// are all concluded at its end.
static void evaluate(Machine *machine, const Term *term) {
    size_t open = 0;
    while (term) {
        Inference *inference = derivation_open(machine->derivation);
        const Term *last_premise = NULL;
        const char *rule =
            budget_work(machine->budget, 4) ? apply_rule(machine, term, &last_premise) : NULL;
        if (!rule)
            machine->value->sort = ARITH_WRONG;
        if (inference) {
            inference->rule = rule;
            arith_print(&inference->conclusion, term);
            open++;
        }
        term = last_premise;
    }
    for (; open > 0; open--)
        conclude(machine, machine->derivation->current);
}

void arith_big_step(const Term *term, Budget *budget, Derivation *derivation, ArithValue *value) {
    evaluate(&(Machine){budget, derivation, value}, term);
    if (derivation && derivation->failed)
        budget_exhaust(budget, LIMIT_MEMORY);
}
