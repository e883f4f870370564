#include "sets/language.h"

#include <string.h>

#include "sets/denotation.h"
#include "sets/print.h"
#include "sets/run.h"

static void print(const Program *program, size_t item, Formula *out) {
    sets_print_bracketed(out, program, program->items[item]);
}

typedef struct SetsEvaluator {
    Evaluator base;
    SetsRun run;
} SetsEvaluator;

static void free_evaluator(Evaluator *base) {
    if (!base)
        return;
    sets_run_close(&((SetsEvaluator *)base)->run);
    evaluator_free(base);
}

static const void *denote(Evaluator *evaluator, size_t item) {
    return sets_denote(&evaluator->arena, evaluator->program->items[item]);
}

static Evaluator *prepare(const Program *program, const Interpretation *interpretation) {
    SetsEvaluator *evaluator = evaluator_new(sizeof *evaluator, program, interpretation, denote);
    if (evaluator && sets_run_open(&evaluator->run, program, true))
        return &evaluator->base;
    free_evaluator((Evaluator *)evaluator);
    return NULL;
}

static bool evaluate_item(SetsEvaluator *evaluator, size_t item, const Observer *observer,
                          SetsValue *value) {
    SetsRun *run = &evaluator->run;
    if (evaluator->base.meanings)
        return sets_apply(evaluator->base.meanings[item], run, NULL, value);
    return sets_big_step(run->program->items[item], run, observer ? observer->derivation : NULL,
                         value);
}

static bool copy_what_is_read(State *part, const SetsRun *run, const SetsExpr *expr) {
    for (; expr; expr = expr->left) {
        const Binding *binding =
            expr->kind == SETS_VARIABLE
                ? state_find(&run->shown, run->program->variables.spellings[expr->variable])
                : NULL;
        if ((binding && !state_set_text(part, binding->name, binding->text)) ||
            !copy_what_is_read(part, run, expr->right))
            return false;
    }
    return true;
}

// A copy of the whole memory after each line would make a long file quadratic.
static bool copy_part(State *part, const SetsRun *run, size_t limit, const SetsExpr *next) {
    for (size_t i = 0, length = 0; i < run->shown.count && length <= limit; i++) {
        const Binding *binding = &run->shown.bindings[i];
        length += strlen(binding->name) + strlen(binding->text);
        if (!state_set_text(part, binding->name, binding->text))
            return false;
    }
    return copy_what_is_read(part, run, next);
}

static void report_state(SetsRun *run, size_t item, size_t limit) {
    const State *memory = sets_show(run);
    State *state = &run->outcome->state;
    run->outcome->has_state = true;
    if (memory && !(limit > 0 && item + 1 < run->program->item_count
                        ? copy_part(state, run, limit, run->program->items[item + 1])
                        : state_set_all(state, memory)))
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
        outcome->value.limit = base->interpretation.value_limit;
        formula_add_sets_value(&outcome->value, value);
        if (!base->interpretation.last_state_only || item + 1 == base->program->item_count)
            report_state(run, item, base->interpretation.state_limit);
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
    .parse = sets_parse,
    .free_program = program_free,
    .prepare = prepare,
    .evaluate = evaluate,
    .free_evaluator = free_evaluator,
    .print = print,
    .denote = sets_write_equations,
};
