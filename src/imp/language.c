#include "imp/language.h"

#include <stdlib.h>

#include "imp/explain/equations.h"
#include "imp/facts.h"
#include "imp/semantics/denotation.h"
#include "imp/semantics/operational.h"
#include "imp/semantics/values.h"
#include "imp/syntax/parser.h"
#include "imp/syntax/print.h"
#include "imp/syntax/survey.h"
#include "support/advice.h"

// ---- Reading ------------------------------------------------------------------------------------

static Program *parse_imp(const Source *source, Dialect dialect, Diagnostics *diagnostics,
                          bool *unfinished) {
    return imp_parse(&imp_language, false, source, dialect, diagnostics, unfinished);
}

static Program *parse_lis(const Source *source, Dialect dialect, Diagnostics *diagnostics,
                          bool *unfinished) {
    return imp_parse(&lis_language, false, source, dialect, diagnostics, unfinished);
}

static Program *parse_imp_expression(const Source *source, Dialect dialect,
                                     Diagnostics *diagnostics, bool *unfinished) {
    return imp_parse(&imp_language, true, source, dialect, diagnostics, unfinished);
}

static Program *parse_lis_expression(const Source *source, Dialect dialect,
                                     Diagnostics *diagnostics, bool *unfinished) {
    return imp_parse(&lis_language, true, source, dialect, diagnostics, unfinished);
}

static void print(const Program *base, size_t item, Formula *out) {
    (void)item;
    const ImpProgram *program = imp_program(base);
    if (program->expression)
        imp_print_expr(out, program, program->expression, BRACKETS_ALL);
    else
        imp_print_program(out, program, BRACKETS_ALL);
}

// ---- Evaluating ---------------------------------------------------------------------------------

typedef struct ImpEvaluator {
    Evaluator base;
    Run run;
    Denotation *denotation; // if that is the semantics
} ImpEvaluator;

static void free_evaluator(Evaluator *base) {
    ImpEvaluator *evaluator = (ImpEvaluator *)base;
    if (!evaluator)
        return;
    imp_free_denotation(evaluator->denotation);
    run_free(&evaluator->run);
    free(evaluator);
}

static Evaluator *prepare(const Program *program, const Interpretation *interpretation) {
    ImpEvaluator *evaluator = calloc(1, sizeof *evaluator);
    if (!evaluator)
        return NULL;
    evaluator->base = (Evaluator){.program = program, .interpretation = *interpretation};
    bool ready = run_prepare(&evaluator->run, imp_program(program));
    evaluator->run.with_temporaries = interpretation->with_temporaries;
    evaluator->run.alone = interpretation->alone ? interpretation->loop : 0;
    if (ready && interpretation->semantics == SEMANTICS_DENOTATIONAL) {
        evaluator->denotation = imp_denote(&evaluator->run, interpretation);
        ready = evaluator->denotation != NULL;
    }
    if (ready)
        return &evaluator->base;
    free_evaluator(&evaluator->base);
    return NULL;
}

static void run_once(ImpEvaluator *evaluator, const State *start, const Limits *limits,
                     const Observer *observer, Outcome *outcome) {
    Run *run = &evaluator->run;
    if (run_begin(run, start, limits, observer, outcome)) {
        if (evaluator->base.interpretation.semantics == SEMANTICS_DENOTATIONAL)
            imp_apply(evaluator->denotation);
        else if (evaluator->base.interpretation.semantics == SEMANTICS_BIG_STEP)
            imp_big_step(run);
        else
            imp_small_step(run);
    }
    run_finish(run);
}

// Runs a twin of the program that short-circuits, as far as the division that failed.
static void hint_at_short_circuit(const Evaluator *evaluator, const State *start, Limits limits,
                                  Outcome *outcome) {
    ImpProgram twin = *imp_program(evaluator->program);
    twin.short_circuit = true;
    Interpretation interpretation = evaluator->interpretation;
    interpretation.loop =
        interpretation.semantics == SEMANTICS_DENOTATIONAL ? interpretation.loop : 0;
    interpretation.semantics = SEMANTICS_DENOTATIONAL;
    Evaluator *other = prepare(&twin.base, &interpretation);
    Outcome trial = {.limit = LIMIT_MEMORY};
    limits.fuel = outcome->iterations;
    limits.jumps_are_free = false;
    limits.progress = NULL;
    if (other)
        run_once((ImpEvaluator *)other, start, &limits, NULL, &trial);
    bool fails_too = trial.kind == OUTCOME_ERROR && trial.span.start == outcome->span.start;
    bool got_as_far = trial.kind != OUTCOME_UNKNOWN || trial.limit == LIMIT_FUEL;
    if (trial.limit != LIMIT_MEMORY && got_as_far && !fails_too)
        text_format(&outcome->message,
                    "; both sides of `and` and `or` are evaluated, and %s would have avoided this",
                    option_in_advice("--short-circuit"));
    if (trial.limit == LIMIT_MEMORY || outcome->message.failed)
        outcome_set_unknown(outcome, LIMIT_MEMORY);
    outcome_free(&trial);
    free_evaluator(other);
}

// About as many iterations as steps can do in the default time.
#define MOST_RETRACED (UINT64_C(1) << 32)

// Jumps pass over states that the cycle watch would have seen. To prove a cycle it goes twice
// round, so it cannot have if the fuel ended among more than half as many different states.
static bool may_have_jumped_a_cycle(const Run *run, const Limits *limits, const Outcome *outcome) {
    const Program *program = &run->program->base;
    return outcome->kind == OUTCOME_UNKNOWN && outcome->limit == LIMIT_FUEL &&
           outcome->jumps != 0 && run->budget.iterations >= run->budget.limits.fuel &&
           limits->fuel <= MOST_RETRACED && run->last_stretch <= limits->fuel / 2 &&
           !program->prints && !program->reads;
}

static void retrace_by_steps(ImpEvaluator *evaluator, const State *start, Limits limits,
                             Outcome *outcome) {
    double spent = clock_seconds() - evaluator->run.budget.started;
    if (limits.seconds > 0 && spent >= limits.seconds)
        return;
    limits.seconds -= limits.seconds > 0 ? spent : 0;
    limits.jumping = JUMP_NEVER;
    Outcome stepped;
    run_once(evaluator, start, &limits, NULL, &stepped);
    bool says_more = stepped.kind == OUTCOME_BOTTOM || stepped.limit == LIMIT_MEMORY ||
                     stepped.limit == LIMIT_INTERRUPT;
    outcome_free(says_more ? outcome : &stepped);
    if (says_more)
        *outcome = stepped;
}

static void evaluate(Evaluator *evaluator, size_t item, const State *start, const Limits *limits,
                     const Observer *observer, Outcome *outcome) {
    (void)item;
    ImpEvaluator *imp = (ImpEvaluator *)evaluator;
    run_once(imp, start, limits, observer, outcome);
    if (may_have_jumped_a_cycle(&imp->run, limits, outcome))
        retrace_by_steps(imp, start, *limits, outcome);
    const ImpProgram *program = imp_program(evaluator->program);
    if (outcome->kind == OUTCOME_ERROR && outcome->error == ERROR_DIVISION_BY_ZERO &&
        !start->path && !program->short_circuit &&
        imp_is_right_of_connective(program, outcome->span))
        hint_at_short_circuit(evaluator, start, *limits, outcome);
}

// ---- The two languages --------------------------------------------------------------------------

#define COMMON_TO_BOTH                                                                             \
    .has_semantics = {true, true, true}, .takes_dialect = true, .has_commands = true,              \
    .takes_text = imp_takes_text, .inspect = imp_inspect, .has_state = true,                       \
    .stops_at_error = true, .free_program = imp_free, .prepare = prepare, .evaluate = evaluate,    \
    .free_evaluator = free_evaluator, .print = print, .denote = imp_write_equations,               \
    .functional = imp_write_functional, .guard_reads = imp_guard_reads,                            \
    .reads_start = imp_reads_start, .overwrites = imp_overwrites

const Language imp_language = {
    .name = "imp",
    .extensions = (const char *const[]){".imp", ".while", NULL},
    .parse = parse_imp,
    .parse_expression = parse_imp_expression,
    COMMON_TO_BOTH,
};

const Language lis_language = {
    .name = "lis",
    .extensions = (const char *const[]){".lis", NULL},
    .has_effects_in_expressions = true,
    .parse = parse_lis,
    .parse_expression = parse_lis_expression,
    COMMON_TO_BOTH,
};
