#include "semantics/compare.h"

#include <inttypes.h>

#include "query/reply.h"
#include "query/rows.h"
#include "reason/lookout.h"
#include "render/outcome.h"

typedef struct Comparing {
    const Program *program;
    Recurrence *recurrence; // jobs use it only if there is one state, and so one job
    uint64_t by_proof;      // states on which agreement rests on a proof of ⊥
} Comparing;

static void evaluate(void *recurrence, Evaluator *evaluator, size_t item, const State *start,
                     const Limits *limits, Outcome *outcome) {
    lookout_evaluate(recurrence, evaluator, item, start, limits, NULL, outcome);
}

static void *open_comparer(const void *subject) {
    const Comparing *comparing = subject;
    Comparer *comparer = comparing->recurrence ? comparer_new(comparing->program) : NULL;
    if (comparer) {
        comparer->evaluate = evaluate;
        comparer->context = comparing->recurrence;
    }
    return comparer;
}

static void close_comparer(void *comparer) {
    comparer_free(comparer);
}

static bool compare_state(const void *subject, void *comparer, Visit *visit, Row *row) {
    (void)subject;
    Comparison *comparison = (Comparison *)row->record;
    compare_at(comparer, visit->start, visit->limits, comparison);
    visit->mark = comparison->agreement;
    row->outcomes = comparison->outcomes;
    row->count = SEMANTICS_COUNT;
    row->needs_settling = comparison->rests_on_proof;
    return true;
}

// One proof serves all the semantics.
static void settle_state(Request *request, void *subject, Visit *visit, Row *row) {
    Comparing *comparing = subject;
    Comparison *comparison = (Comparison *)row->record;
    Outcome *unknown = row->outcomes;
    while (unknown + 1 < row->outcomes + row->count && unknown->kind != OUTCOME_UNKNOWN)
        unknown++;
    if (comparison->agreement == INCONCLUSIVE) {
        lookout_settle(comparing->recurrence, &(Interpretation){0}, visit->start, visit->limits,
                       unknown);
        comparison_judge(comparison, request->program->language);
    }
    for (size_t i = 0; i < row->count && comparison->agreement == AGREE; i++)
        row->outcomes[i].paused = false;
    visit->mark = comparison->agreement;
    comparing->by_proof += comparison->rests_on_proof;
}

static void write_json(Request *request, const Worst *worst, const Comparison *comparison,
                       uint64_t by_proof) {
    const Program *program = request->program;
    Text *out = reply_text(request);
    json_open(out, NULL);
    json_add_text(out, "verdict", agreement_name(worst_agreement(worst)));
    json_add_count(out, "states", worst->tally.done);
    if (by_proof > 0)
        json_add_count(out, "by_proof", by_proof);
    if (comparison->agreement != AGREE) {
        json_add_count(out, "disagree", worst->tally.counts[DISAGREE]);
        json_add_count(out, "inconclusive", worst->tally.counts[INCONCLUSIVE]);
        json_add_state(out, "witness", &worst->start);
        if (program->item_count > 1)
            json_add_count(out, "expression", comparison->item + 1);
        json_open(out, "outcomes");
        for (Semantics semantics = 0; semantics < SEMANTICS_COUNT; semantics++)
            if (program->language->has_semantics[semantics])
                json_add_outcome(out, semantics_name(semantics), &comparison->outcomes[semantics],
                                 program->source);
        json_close(out);
    }
    json_close_line(out);
}

static void add_semantics(Formula *line, const Language *language) {
    size_t left = 0;
    for (Semantics semantics = 0; semantics < SEMANTICS_COUNT; semantics++)
        left += language->has_semantics[semantics];
    for (Semantics semantics = 0; semantics < SEMANTICS_COUNT; semantics++) {
        if (!language->has_semantics[semantics])
            continue;
        left--;
        formula_prose(line, "%s%s", semantics_name(semantics),
                      left > 1    ? ", "
                      : left == 1 ? " and "
                                  : " semantics");
    }
}

static void say_summary(Request *request, const Tally *tally, size_t items, Agreement verdict) {
    uint64_t size = grid_size(&request->grid);
    Formula line = {0};
    formula_prose(&line, "%s: the ", agreement_name(verdict));
    add_semantics(&line, request->program->language);
    formula_prose(&line, verdict == DISAGREE ? " differ on " : " give the same outcome on ");
    if (verdict != AGREE)
        formula_prose(&line, "%" PRIu64 " of ",
                      tally->counts[verdict == DISAGREE ? DISAGREE : AGREE]);
    if (verdict == AGREE && size == 1 && !request->program->language->has_commands)
        formula_prose(&line, "%" PRIu64 " expression%s", COUNTED(items));
    else
        formula_prose(&line, "%" PRIu64 " state%s", COUNTED(size));
    say(request, &line);
}

static void say_outcomes(Request *request, const Comparison *comparison, const State *start) {
    enum { NAME_COLUMNS = 14 };
    Formula line = {0};
    formula_prose(&line, comparison->agreement == DISAGREE ? "The first difference is"
                                                           : "A limit is reached");
    if (request->program->item_count > 1)
        formula_prose(&line, " in expression %zu,", comparison->item + 1);
    add_from_start(&line, start);
    formula_prose(&line, ":");
    say(request, &line);
    for (Semantics semantics = 0; semantics < SEMANTICS_COUNT; semantics++)
        if (request->program->language->has_semantics[semantics])
            say_labelled(request, semantics_name(semantics), NAME_COLUMNS,
                         &comparison->outcomes[semantics]);
}

static Status compare(Request *request) {
    Comparison comparison;
    Comparing comparing = {request->program, recurrence_new(request->program), 0};
    Examiner examiner = {.subject = &comparing,
                         .record_size = sizeof comparison,
                         .open = open_comparer,
                         .close = close_comparer,
                         .examine = compare_state,
                         .settle = settle_state};
    Worst worst = find_worst(request, &examiner, &comparison);
    Agreement verdict = worst_agreement(&worst);
    if (wants_json(request)) {
        write_json(request, &worst, &comparison, comparing.by_proof);
    } else {
        say_summary(request, &worst.tally, comparison.items_compared, verdict);
        if (comparing.by_proof > 0)
            say_prose(request,
                      "On %" PRIu64 " state%s this rests on a proof of ⊥, where no semantics "
                      "gave anything else.",
                      COUNTED(comparing.by_proof));
        if (comparison.agreement != AGREE)
            say_outcomes(request, &comparison, &worst.start);
    }
    state_free(&worst.start);
    comparison_free(&comparison);
    recurrence_free(comparing.recurrence);
    return status_of_agreement(verdict);
}

const Command compare_command = {
    .name = "compare",
    .operands = "FILE [x=5 y=-3..3 ...]",
    .question = "Do the denotational, big-step and small-step semantics agree on these states?",
    .description = "Runs each semantics that the language has from each start state. They agree if "
                   "all print the same and give the same value, the same error, or a proved ⊥. One "
                   "proof of ⊥ serves them all; otherwise a limit makes the verdict inconclusive.",
    .example = "kleene compare -e 'while 0 < x do (y := y + x; x := x - 1)' x=-3..3",
    .program_count = 1,
    .takes_expression = true,
    .starts = STARTS_GRID,
    .options = LIMIT_OPTIONS | DIALECT_OPTIONS,
    .run = compare,
};
