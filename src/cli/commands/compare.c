#include "semantics/compare.h"

#include <inttypes.h>
#include <stdlib.h>

#include "api/languages.h"
#include "cli/evaluate.h"
#include "cli/report.h"
#include "render/json.h"
#include "render/outcome.h"

// Of the first state with the worst agreement.
typedef struct Findings {
    Call *call;
    bool found;
    uint64_t index;
    Comparison comparison;
} Findings;

typedef struct Worker {
    Comparer *comparer;
    bool met[DISAGREE + 1];
    bool met_a_warning;
} Worker;

// ---- Comparing ----------------------------------------------------------------------------------

static void *open_worker(const void *context) {
    const Findings *findings = context;
    Worker *worker = calloc(1, sizeof *worker);
    if (worker)
        worker->comparer = comparer_new(findings->call->program);
    if (worker && worker->comparer)
        return worker;
    free(worker);
    return NULL;
}

static void close_worker(void *argument) {
    Worker *worker = argument;
    comparer_free(worker->comparer);
    free(worker);
}

static void release_comparison(void *kept) {
    comparison_free(kept);
    free(kept);
}

// The first of its kind in the grid is the first for some worker, so only those are kept.
static bool visit_state(void *argument, Visit *visit) {
    Worker *worker = argument;
    Comparison *comparison = malloc(sizeof *comparison);
    if (!comparison)
        return false;
    compare_at(worker->comparer, visit->start, visit->limits, comparison);
    visit->mark = comparison->agreement;
    bool warns = comparison->outcomes[SEMANTICS_DENOTATIONAL].warning.length > 0;
    if (!worker->met[visit->mark] || (warns && !worker->met_a_warning))
        visit->kept = comparison;
    else
        release_comparison(comparison);
    worker->met[visit->mark] = true;
    worker->met_a_warning |= warns;
    return true;
}

static bool take_comparison(void *context, Visit *visit) {
    Findings *findings = context;
    Comparison *comparison = visit->kept;
    report_warning(findings->call, findings->call->program,
                   &comparison->outcomes[SEMANTICS_DENOTATIONAL]);
    if (!findings->found || comparison->agreement > findings->comparison.agreement) {
        comparison_free(&findings->comparison);
        *findings = (Findings){findings->call, true, visit->index, *comparison};
        *comparison = (Comparison){0};
    }
    return true;
}

// ---- The verdict --------------------------------------------------------------------------------

static void print_as_json(const Findings *findings, const Tally *tally, Agreement verdict,
                          const State *start) {
    const Program *program = findings->call->program;
    const Comparison *comparison = &findings->comparison;
    json_t *object = json_with(json_object(), "verdict", json_string(agreement_name(verdict)));
    object = json_with(object, "states", json_of_count(tally->done));
    if (comparison->agreement != AGREE) {
        json_t *outcomes = json_object();
        for (Semantics semantics = 0; semantics < SEMANTICS_COUNT; semantics++)
            if (program->language->has_semantics[semantics])
                outcomes =
                    json_with(outcomes, semantics_name(semantics),
                              json_of_outcome(&comparison->outcomes[semantics], program->source));
        object = json_with(object, "disagree", json_of_count(tally->counts[DISAGREE]));
        object = json_with(object, "inconclusive", json_of_count(tally->counts[INCONCLUSIVE]));
        object = json_with(object, "witness", json_of_state(start));
        if (program->item_count > 1)
            object = json_with(object, "expression", json_of_count(comparison->item + 1));
        object = json_with(object, "outcomes", outcomes);
    }
    print_json(object);
}

static void add_semantics(Formula *line, const Language *language) {
    size_t left = 0;
    for (Semantics semantics = 0; semantics < SEMANTICS_COUNT; semantics++)
        left += language->has_semantics[semantics];
    for (Semantics semantics = 0; semantics < SEMANTICS_COUNT; semantics++) {
        if (!language->has_semantics[semantics])
            continue;
        left--;
        formula_format(line, ROLE_PROSE, "%s%s", semantics_name(semantics),
                       left > 1    ? ", "
                       : left == 1 ? " and "
                                   : " semantics");
    }
}

static void print_summary(const Findings *findings, const Tally *tally, Agreement verdict) {
    const Call *call = findings->call;
    uint64_t size = grid_size(&call->grid);
    size_t items = findings->comparison.items_compared;
    Formula line = {0};
    formula_format(&line, ROLE_PROSE, "%s: the ", agreement_name(verdict));
    add_semantics(&line, call->program->language);
    formula_add(&line, ROLE_PROSE, verdict == DISAGREE ? " differ" : " give the same outcome");
    if (verdict != AGREE)
        formula_format(&line, ROLE_PROSE, " on %" PRIu64 " of %" PRIu64 " state%s",
                       tally->counts[verdict == DISAGREE ? DISAGREE : AGREE], size,
                       size == 1 ? "" : "s");
    else if (size == 1 && !call->program->language->has_commands)
        formula_format(&line, ROLE_PROSE, " on %zu expression%s", items, items == 1 ? "" : "s");
    else
        formula_format(&line, ROLE_PROSE, " on %" PRIu64 " state%s", size, size == 1 ? "" : "s");
    print_formula(call, &line);
}

static void print_outcomes(const Findings *findings, const State *start) {
    enum { NAME_COLUMNS = 14, LONGEST_OUTCOME = 2000 };
    const Call *call = findings->call;
    const Comparison *comparison = &findings->comparison;
    Formula line = {0};
    formula_add(&line, ROLE_PROSE,
                comparison->agreement == DISAGREE ? "The first difference is"
                                                  : "A limit is reached");
    if (call->program->item_count > 1)
        formula_format(&line, ROLE_PROSE, " in expression %zu,", comparison->item + 1);
    formula_add(&line, ROLE_PROSE, start->count > 0 ? " from " : " from the empty state");
    formula_add_start(&line, start);
    formula_add(&line, ROLE_PROSE, ":");
    print_formula(call, &line);
    for (Semantics semantics = 0; semantics < SEMANTICS_COUNT; semantics++) {
        if (!call->program->language->has_semantics[semantics])
            continue;
        line = (Formula){.limit = LONGEST_OUTCOME};
        formula_format(&line, ROLE_PROSE, "  %-*s", NAME_COLUMNS, semantics_name(semantics));
        formula_add_outcome_in_full(&line, &comparison->outcomes[semantics], &call->limits);
        print_formula(call, &line);
    }
}

static Status report(const Findings *findings, const Tally *tally) {
    static const Status statuses[] = {
        [AGREE] = STATUS_SUCCESS, [INCONCLUSIVE] = STATUS_UNKNOWN, [DISAGREE] = STATUS_NEGATIVE};
    const Call *call = findings->call;
    Agreement verdict = findings->comparison.agreement;
    if (report_stopped(call, tally) && verdict == AGREE)
        verdict = INCONCLUSIVE;
    State start = {0};
    Status status = statuses[verdict];
    if (!grid_state(&call->grid, findings->index, &start)) {
        status = report_out_of_memory(call);
    } else if (call->style.format == FORMAT_JSON) {
        print_as_json(findings, tally, verdict, &start);
    } else {
        print_summary(findings, tally, verdict);
        if (findings->comparison.agreement != AGREE)
            print_outcomes(findings, &start);
    }
    state_free(&start);
    return status;
}

static Status compare(Call *call) {
    Findings findings = {.call = call};
    Sweep sweep = call_sweep(call);
    sweep.context = &findings;
    sweep.open = open_worker;
    sweep.visit = visit_state;
    sweep.close = close_worker;
    sweep.take = take_comparison;
    sweep.release = release_comparison;
    Tally tally = sweep_run(&sweep);
    Status status = report(&findings, &tally);
    comparison_free(&findings.comparison);
    return status;
}

const Command compare_command = {
    .name = "compare",
    .operands = "FILE [x=5 y=-3..3 ...]",
    .question = "Do the denotational, big-step and small-step semantics agree on these states?",
    .description =
        "Runs each semantics that the language has from each start state. They agree if "
        "all give the same value, the same error, or a proved ⊥. A limit that is reached "
        "makes the verdict inconclusive, and never agreement.",
    .example = "kleene compare -e 'while 0 < x do (y := y + x; x := x - 1)' x=-3..3",
    .program_count = 1,
    .starts = STARTS_GRID,
    .options = LIMIT_OPTIONS | DIALECT_OPTIONS,
    .run = compare,
};
