#include "arith/language.h"

#include <stdlib.h>

#include "arith/denotation.h"
#include "arith/measures.h"
#include "arith/operational.h"
#include "arith/parser.h"
#include "arith/print.h"
#include "arith/working.h"

// ---- Reading ------------------------------------------------------------------------------------

static Program *parse(const Source *source, Dialect dialect, Diagnostics *diagnostics,
                      bool *unfinished) {
    (void)dialect;
    ArithProgram *program = arith_parse(source, diagnostics, unfinished);
    if (!program)
        return NULL;
    program->base.language = &arith_language;
    return &program->base;
}

static void free_program(Program *program) {
    arith_free((ArithProgram *)program);
}

static void print(const Program *program, size_t item, Formula *out) {
    arith_print(out, arith_program(program)->terms[item]);
}

// ---- Evaluating ---------------------------------------------------------------------------------

typedef struct ArithEvaluator {
    Evaluator base;
    Reduction reduction;
    const ArithMeaning **meanings; // by item, if the semantics is denotational
    Arena arena;
} ArithEvaluator;

static void free_evaluator(Evaluator *base) {
    ArithEvaluator *evaluator = (ArithEvaluator *)base;
    if (!evaluator)
        return;
    reduction_free(&evaluator->reduction);
    arena_free(&evaluator->arena);
    free(evaluator);
}

static bool denote_all(ArithEvaluator *evaluator, const ArithProgram *program) {
    size_t count = program->base.item_count;
    evaluator->meanings = arena_allocate(&evaluator->arena, count * sizeof *evaluator->meanings);
    for (size_t i = 0; evaluator->meanings && i < count; i++) {
        evaluator->meanings[i] = arith_denote(&evaluator->arena, program->terms[i]);
        if (!evaluator->meanings[i])
            return false;
    }
    return evaluator->meanings != NULL;
}

static Evaluator *prepare(const Program *program, const Query *query) {
    ArithEvaluator *evaluator = calloc(1, sizeof *evaluator);
    if (!evaluator)
        return NULL;
    evaluator->base = (Evaluator){program, *query};
    if (reduction_prepare(&evaluator->reduction, arith_program(program)) &&
        (query->semantics != SEMANTICS_DENOTATIONAL ||
         denote_all(evaluator, arith_program(program))))
        return &evaluator->base;
    free_evaluator(&evaluator->base);
    return NULL;
}

static void take_text(Text *text, Formula *formula) {
    text_append_bytes(text, text_string(&formula->text), formula->text.length);
    text->failed |= formula_failed(formula);
    formula_free(formula);
}

// Points at the value that its operator has no rule for.
static void report_stuck(const Term *normal_form, Outcome *outcome) {
    enum { LONGEST_QUOTED = 60 };
    const Term *user = normal_form;
    while (user->t1 && !term_is_value(user->t1))
        user = user->t1;
    const Term *operand = user->t1 ? user->t1 : user;
    Formula found = {.limit = LONGEST_QUOTED};
    arith_print(&found, operand);
    outcome_set_error(outcome, ERROR_STUCK, operand->span, "`%s` expects %s, but found the %s ",
                      arith_keyword(user->kind), user->kind == TERM_IF ? "a boolean" : "a number",
                      operand->kind < TERM_NUMERAL ? "boolean" : "number");
    take_text(&outcome->message, &found);
    arith_print(&found, normal_form);
    take_text(&outcome->value, &found);
}

static void evaluate(Evaluator *base, size_t item, const State *start, const Limits *limits,
                     const Observer *observer, Outcome *outcome) {
    (void)start;
    ArithEvaluator *evaluator = (ArithEvaluator *)base;
    const Term *term = arith_program(base->program)->terms[item];
    const Term *normal_form = NULL;
    ArithValue value = {0};
    Budget budget;
    budget_start(&budget, limits);
    *outcome = (Outcome){0};

    if (base->query.semantics == SEMANTICS_DENOTATIONAL) {
        arith_apply(evaluator->meanings[item], &budget, &value);
    } else if (base->query.semantics == SEMANTICS_BIG_STEP) {
        arith_big_step(term, &budget, observer ? observer->derivation : NULL, &value);
    } else {
        normal_form = arith_normalise(&evaluator->reduction, term, &budget, observer);
        if (normal_form && term_is_value(normal_form))
            arith_value_of(&budget, normal_form, &value);
    }

    if (value.sort != ARITH_WRONG) {
        Formula written = {0};
        formula_add_arith_value(&written, &value);
        take_text(&outcome->value, &written);
    } else if (budget.exhausted == LIMIT_NONE) {
        // Each semantics decides for itself that a term is wrong, but only steps say where it ends.
        if (!normal_form)
            normal_form = arith_normalise(&evaluator->reduction, term, &budget, NULL);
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
    .parse = parse,
    .free_program = free_program,
    .prepare = prepare,
    .evaluate = evaluate,
    .free_evaluator = free_evaluator,
    .print = print,
    .inspect = arith_inspect,
    .denote = arith_write_equations,
};
