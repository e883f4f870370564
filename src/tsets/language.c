#include "tsets/language.h"

#include <stdlib.h>

#include "tsets/big_step.h"
#include "tsets/denotation.h"
#include "tsets/parser.h"
#include "tsets/print.h"
#include "tsets/working/calculation.h"
#include "tsets/working/equations.h"

// ---- Reading ------------------------------------------------------------------------------------

static Program *parse(const Source *source, Dialect dialect, Diagnostics *diagnostics,
                      bool *unfinished) {
    (void)dialect;
    TsetsProgram *program = tsets_parse(source, diagnostics, unfinished);
    if (!program)
        return NULL;
    program->base.language = &tsets_language;
    return &program->base;
}

static void free_program(Program *program) {
    tsets_free((TsetsProgram *)program);
}

static void print(const Program *base, size_t item, Formula *out) {
    const TsetsProgram *program = tsets_program(base);
    tsets_print_bracketed(out, program, program->expressions[item]);
}

// ---- Evaluating ---------------------------------------------------------------------------------

typedef struct TsetsEvaluator {
    Evaluator base;
    TsetsRun run;
    const TsetsClosure **meanings; // by item, if the semantics is denotational
    Arena arena;
} TsetsEvaluator;

static void free_evaluator(Evaluator *base) {
    TsetsEvaluator *evaluator = (TsetsEvaluator *)base;
    if (!evaluator)
        return;
    tsets_run_close(&evaluator->run);
    arena_free(&evaluator->arena);
    free(evaluator);
}

static bool denote_all(TsetsEvaluator *evaluator, const TsetsProgram *program,
                       const Interpretation *interpretation) {
    Arena *arena = &evaluator->arena;
    size_t count = program->base.item_count;
    evaluator->meanings = arena_allocate(arena, count * sizeof *evaluator->meanings);
    for (size_t i = 0; evaluator->meanings && i < count; i++) {
        if (interpretation->loop != 0 && interpretation->alone &&
            program->base.loops[interpretation->loop - 1].item == i)
            evaluator->meanings[i] =
                tsets_denote_alone(arena, program->recursions[interpretation->loop - 1]);
        else
            evaluator->meanings[i] = tsets_denote(arena, program->expressions[i], false);
        if (!evaluator->meanings[i])
            return false;
    }
    return evaluator->meanings != NULL;
}

static Evaluator *prepare(const Program *base, const Interpretation *interpretation) {
    const TsetsProgram *program = tsets_program(base);
    TsetsEvaluator *evaluator = calloc(1, sizeof *evaluator);
    if (!evaluator)
        return NULL;
    evaluator->base = (Evaluator){base, *interpretation};
    if (tsets_run_open(&evaluator->run, program) &&
        (interpretation->semantics != SEMANTICS_DENOTATIONAL ||
         denote_all(evaluator, program, interpretation)))
        return &evaluator->base;
    free_evaluator(&evaluator->base);
    return NULL;
}

static bool evaluate_item(TsetsEvaluator *evaluator, size_t item, const Observer *observer) {
    TsetsRun *run = &evaluator->run;
    if (evaluator->meanings)
        return tsets_apply(
            evaluator->meanings[item],
            &(TsetsMachine){run, &evaluator->base.interpretation, .observer = observer});
    return tsets_big_step(run, run->program->expressions[item],
                          observer ? observer->derivation : NULL);
}

static void evaluate(Evaluator *base, size_t item, const State *start, const Limits *limits,
                     const Observer *observer, Outcome *outcome) {
    TsetsEvaluator *evaluator = (TsetsEvaluator *)base;
    TsetsRun *run = &evaluator->run;
    if (tsets_run_begin(run, start, limits, outcome) && evaluate_item(evaluator, item, observer))
        tsets_write_value(&outcome->value, *run_top(run, 0), &run->budget);
    tsets_run_end(run);
}

const Language tsets_language = {
    .name = "tsets",
    .extensions = (const char *const[]){".tsets", NULL},
    .has_semantics = {[SEMANTICS_DENOTATIONAL] = true, [SEMANTICS_BIG_STEP] = true},
    .parse = parse,
    .free_program = free_program,
    .prepare = prepare,
    .evaluate = evaluate,
    .free_evaluator = free_evaluator,
    .print = print,
    .denote = tsets_write_denotation,
    .functional = tsets_write_functional,
};
