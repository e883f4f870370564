#include "arith/language.h"

#include "arith/denotation.h"
#include "arith/operational.h"
#include "arith/print.h"

static void print(const Program *program, size_t item, Formula *out) {
    arith_print(out, program->items[item]);
}

typedef struct ArithEvaluator {
    Evaluator base;
    Reduction reduction;
} ArithEvaluator;

static void free_evaluator(Evaluator *base) {
    if (!base)
        return;
    reduction_free(&((ArithEvaluator *)base)->reduction);
    evaluator_free(base);
}

static const void *denote(Evaluator *evaluator, size_t item) {
    return arith_denote(&evaluator->arena, evaluator->program->items[item]);
}

static Evaluator *prepare(const Program *program, const Interpretation *interpretation) {
    ArithEvaluator *evaluator = evaluator_new(sizeof *evaluator, program, interpretation, denote);
    if (evaluator && reduction_prepare(&evaluator->reduction, arith_program(program)))
        return &evaluator->base;
    free_evaluator((Evaluator *)evaluator);
    return NULL;
}

// Points at the value that its operator has no rule for.
static void report_stuck(const ArithExpr *normal_form, Outcome *outcome) {
    enum { LONGEST_QUOTED = 60 };
    const ArithExpr *user = normal_form;
    while (user->t1 && !arith_is_value(user->t1))
        user = user->t1;
    const ArithExpr *operand = user->t1 ? user->t1 : user;
    Formula found = {.limit = LONGEST_QUOTED};
    arith_print(&found, operand);
    outcome_set_error(outcome, ERROR_STUCK, operand->span, "`%s` expects %s, but found the %s ",
                      arith_keyword(user->kind), user->kind == ARITH_IF ? "a boolean" : "a number",
                      arith_is_boolean(operand) ? "boolean" : "number");
    text_take_formula(&outcome->message, &found);
    arith_print(&outcome->value, normal_form);
}

static void evaluate(Evaluator *base, size_t item, const State *start, const Limits *limits,
                     const Observer *observer, Outcome *outcome) {
    (void)start;
    ArithEvaluator *evaluator = (ArithEvaluator *)base;
    const ArithExpr *expr = base->program->items[item];
    const ArithExpr *normal_form = NULL;
    ArithValue value = {0};
    Budget budget;
    budget_start(&budget, limits);
    *outcome = (Outcome){0};

    if (base->interpretation.semantics == SEMANTICS_DENOTATIONAL) {
        arith_apply(evaluator->base.meanings[item], &budget, &value);
    } else if (base->interpretation.semantics == SEMANTICS_BIG_STEP) {
        arith_big_step(expr, &budget, observer ? observer->derivation : NULL, &value);
    } else {
        normal_form = arith_normalise(&evaluator->reduction, expr, &budget, observer);
        if (normal_form && arith_is_value(normal_form))
            arith_value_of(&budget, normal_form, &value);
    }

    if (value.sort != ARITH_VALUE_WRONG) {
        formula_add_arith_value(&outcome->value, &value);
    } else if (budget.exhausted == LIMIT_NONE) {
        // Each semantics decides for itself that a term is wrong, but only steps say where it ends.
        if (!normal_form)
            normal_form = arith_normalise(&evaluator->reduction, expr, &budget, NULL);
        if (normal_form)
            report_stuck(normal_form, outcome);
    }
    int_release(value.number);
    outcome_settle(outcome, &budget);
    budget_finish(&budget);
}

const Language arith_language = {
    .name = "arith",
    .extensions = (const char *const[]){".arith", ".f", ".tapl", NULL},
    .has_semantics = {true, true, true},
    .parse = arith_parse,
    .free_program = program_free,
    .prepare = prepare,
    .evaluate = evaluate,
    .free_evaluator = free_evaluator,
    .print = print,
    .inspect = arith_inspect,
    .derive_by_grammar = arith_derive_by_grammar,
    .denote = arith_write_equations,
};
