#include "tsets/language.h"

#include "tsets/denotation.h"
#include "tsets/print.h"
#include "tsets/run.h"
#include "tsets/working/equations.h"

static void print(const Program *base, size_t item, Formula *out) {
    const TsetsProgram *program = tsets_program(base);
    tsets_print_bracketed(out, program, program->base.items[item]);
}

typedef struct TsetsEvaluator {
    Evaluator base;
    TsetsRun run;
} TsetsEvaluator;

static void free_evaluator(Evaluator *base) {
    if (!base)
        return;
    tsets_run_close(&((TsetsEvaluator *)base)->run);
    evaluator_free(base);
}

static const void *denote(Evaluator *evaluator, size_t item) {
    const TsetsProgram *program = tsets_program(evaluator->program);
    size_t loop = evaluator->interpretation.alone ? evaluator->interpretation.loop : 0;
    if (loop != 0 && program->base.loops[loop - 1].item == item)
        return tsets_denote_alone(&evaluator->arena, program->recursions[loop - 1]);
    return tsets_denote(&evaluator->arena, program->base.items[item], false);
}

static Evaluator *prepare(const Program *program, const Interpretation *interpretation) {
    TsetsEvaluator *evaluator = evaluator_new(sizeof *evaluator, program, interpretation, denote);
    if (evaluator && tsets_run_open(&evaluator->run, tsets_program(program)))
        return &evaluator->base;
    free_evaluator((Evaluator *)evaluator);
    return NULL;
}

static bool evaluate_item(TsetsEvaluator *evaluator, size_t item, const Observer *observer) {
    TsetsRun *run = &evaluator->run;
    if (evaluator->base.meanings)
        return tsets_apply(
            evaluator->base.meanings[item],
            &(TsetsMachine){run, &evaluator->base.interpretation, .observer = observer});
    return tsets_big_step(run, run->program->base.items[item],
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
    .parse = tsets_parse,
    .free_program = tsets_free,
    .prepare = prepare,
    .evaluate = evaluate,
    .free_evaluator = free_evaluator,
    .print = print,
    .denote = tsets_write_denotation,
    .functional = tsets_write_functional,
};
