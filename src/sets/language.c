#include "sets/language.h"

#include <stdlib.h>

#include "sets/big_step.h"
#include "sets/denotation.h"
#include "sets/parser.h"
#include "sets/print.h"
#include "sets/working.h"

// ---- Reading ------------------------------------------------------------------------------------

static Program *parse(const Source *source, Dialect dialect, Diagnostics *diagnostics,
                      bool *unfinished) {
    (void)dialect;
    SetsProgram *program = sets_parse(source, diagnostics, unfinished);
    if (!program)
        return NULL;
    program->base.language = &sets_language;
    return &program->base;
}

static void free_program(Program *program) {
    sets_free((SetsProgram *)program);
}

static void print(const Program *base, size_t item, Formula *out) {
    const SetsProgram *program = sets_program(base);
    sets_print_bracketed(out, program, program->expressions[item]);
}

// ---- Evaluating ---------------------------------------------------------------------------------

typedef struct SetsEvaluator {
    Evaluator base;
    SetsRun run;
    const SetsMeaning **meanings; // by item, if the semantics is denotational
    Arena arena;
} SetsEvaluator;

static void free_evaluator(Evaluator *base) {
    SetsEvaluator *evaluator = (SetsEvaluator *)base;
    if (!evaluator)
        return;
    sets_run_close(&evaluator->run);
    arena_free(&evaluator->arena);
    free(evaluator);
}

static bool denote_all(SetsEvaluator *evaluator, const SetsProgram *program) {
    size_t count = program->base.item_count;
    evaluator->meanings = arena_allocate(&evaluator->arena, count * sizeof *evaluator->meanings);
    for (size_t i = 0; evaluator->meanings && i < count; i++) {
        evaluator->meanings[i] = sets_denote(&evaluator->arena, program->expressions[i]);
        if (!evaluator->meanings[i])
            return false;
    }
    return evaluator->meanings != NULL;
}

static Evaluator *prepare(const Program *program, const Interpretation *interpretation) {
    SetsEvaluator *evaluator = calloc(1, sizeof *evaluator);
    if (!evaluator)
        return NULL;
    evaluator->base = (Evaluator){program, *interpretation};
    if (sets_run_open(&evaluator->run, sets_program(program)) &&
        (interpretation->semantics != SEMANTICS_DENOTATIONAL ||
         denote_all(evaluator, sets_program(program))))
        return &evaluator->base;
    free_evaluator(&evaluator->base);
    return NULL;
}

static bool evaluate_item(SetsEvaluator *evaluator, size_t item, const Observer *observer,
                          SetsValue *value) {
    SetsRun *run = &evaluator->run;
    if (evaluator->meanings)
        return sets_apply(evaluator->meanings[item], run, NULL, value);
    return sets_big_step(run->program->expressions[item], run,
                         observer ? observer->derivation : NULL, value);
}

static void report_state(SetsRun *run) {
    const State *memory = sets_show(run);
    run->outcome->has_state = true;
    if (memory && !state_set_all(&run->outcome->state, memory))
        budget_exhaust(&run->budget, LIMIT_MEMORY);
}

static void evaluate(Evaluator *base, size_t item, const State *start, const Limits *limits,
                     const Observer *observer, Outcome *outcome) {
    SetsEvaluator *evaluator = (SetsEvaluator *)base;
    SetsRun *run = &evaluator->run;
    SetsValue value = {0};
    *outcome = (Outcome){0};
    run->outcome = outcome;
    budget_start(&run->budget, limits);
    if ((item > 0 || sets_load(run, start)) && evaluate_item(evaluator, item, observer, &value)) {
        formula_add_sets_value(&outcome->value, value);
        if (!base->interpretation.last_state_only || item + 1 == base->program->item_count)
            report_state(run);
    }
    set_release(&run->space, value.set);
    outcome_settle(outcome, &run->budget);
    budget_finish(&run->budget);
}

const Language sets_language = {
    .name = "sets",
    .extensions = (const char *const[]){".sets", NULL},
    .has_semantics = {[SEMANTICS_DENOTATIONAL] = true, [SEMANTICS_BIG_STEP] = true},
    .has_state = true,
    .starts_empty = true,
    .stops_at_error = true,
    .parse = parse,
    .free_program = free_program,
    .prepare = prepare,
    .evaluate = evaluate,
    .free_evaluator = free_evaluator,
    .print = print,
    .denote = sets_write_equations,
};
