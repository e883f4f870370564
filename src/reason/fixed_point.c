// If Γ(f) = f, then fix Γ ⊑ f. So f is least just when the loop ends wherever f is defined, and
// where neither ends, prints all that f does.
#include "reason/fixed_point.h"

#include <string.h>

#include "algebra/print.h"
#include "imp/syntax/survey.h"
#include "reason/equivalence.h"
#include "reason/graph/cutting.h"
#include "reason/pairs/flows.h"
#include "reason/pairs/search.h"
#include "reason/rankings/ranking.h"

const char *fixedness_name(Fixedness fixedness) {
    static const char *const names[] = {[FIXED_LEAST] = "least",
                                        [FIXED_PERHAPS_LEAST] = "fixed",
                                        [FIXED_UNKNOWN] = "unknown",
                                        [FIXED_NOT_LEAST] = "fixed-not-least",
                                        [FIXED_NOT_FURTHER_ON] = "not-fixed",
                                        [FIXED_NOT] = "not-fixed"};
    return names[fixedness];
}

void assessment_free(Assessment *assessment) {
    trial_free(&assessment->finding.witness);
    formula_free(&assessment->ranking);
    formula_free(&assessment->ranking_in_imp);
}

// ---- Ranking ------------------------------------------------------------------------------------

typedef struct Ranking {
    Inquiry *inquiry;
    Assessment *assessment;
} Ranking;

static void print_ranks(Prover *prover, const Pair *pair, const TermList *ranks, Notation notation,
                        Formula *out) {
    for (size_t i = 0; i < ranks->count; i++) {
        formula_add(out, ROLE_MATH, ranks->count == 1 ? "" : i == 0 ? "(" : ", ");
        term_print(prover, out, ranks->items[i], pair->variables.spellings, notation);
    }
    formula_add(out, ROLE_MATH, ranks->count > 1 ? ")" : "");
    if (formula_failed(out))
        prover_give_up(prover, LIMIT_MEMORY);
}

static bool may_leave_midway(const Graph *graph, const Com *loop) {
    const Location *head = &graph->locations[graph->first];
    bool leaves = loop->kind == COM_REPEAT || com_features(loop) & FEATURE_JUMPS;
    for (size_t i = 0; i < head->edge_count; i++)
        leaves |= head->edges[i].to < LOCATION_END && head->edges[i].to != STOP_UNSET;
    return leaves;
}

// The turns of the loop from the states at which f is defined. As f is fixed, they lead to such
// states again.
static void rank_domain(Prover *prover, void *context) {
    const Ranking *ranking = context;
    const Pair *pair = ranking->inquiry->pair;
    const Com *loop = pair->sides[0].body;
    Flow any = side_start(prover, pair, 0);
    Flow result = side_start(prover, pair, 1);
    const Graph *graph =
        graph_of(side_executor(prover, pair, 0), loop, loop->loop, &any, CUT_AT_HEADS);
    Executor candidate = side_executor(prover, pair, 1);
    execute_whole(&candidate, pair->sides[1].body, &result);
    bool is_simple =
        term_is_false(result.stops[STOP_ASSUMPTION]) &&
        (term_is_false(result.stops[STOP_BOTTOM]) || (!result.printed && result.most_read == 0));
    for (size_t at = LOCATION_START; at < graph->count; at++)
        is_simple &= at == graph->first || !graph->locations[at].known;
    if (!is_simple)
        return;
    Term **defined = prover_allocate(prover, graph->count, sizeof(Term *));
    for (size_t at = 0; at < graph->count; at++)
        defined[at] = term_and(prover, states_of_dialect(&candidate, &any),
                               term_not(prover, result.stops[STOP_BOTTOM]));
    const TermList *ranks = find_ranking(prover, graph, defined);
    if (!ranks)
        return;
    ranks += graph->first;
    for (size_t i = 0; i < ranks->count; i++)
        if (!term_is_over_first(prover, ranks->items[i], pair->variables.count))
            return;
    print_ranks(prover, pair, ranks, NOTATION_MATH, &ranking->assessment->ranking);
    print_ranks(prover, pair, ranks, notation_of(pair->sides[0].program),
                &ranking->assessment->ranking_in_imp);
    ranking->assessment->rank_count = ranks->count;
    ranking->assessment->may_leave_midway = may_leave_midway(graph, loop);
    ranking->inquiry->finding.verdict = AGREE;
}

// ---- On all states ------------------------------------------------------------------------------

static Finding decide_leastness(const Pair *pair, size_t depth, const Limits *limits,
                                Assessment *assessment) {
    Inquiry inquiry = inquiry_open(pair, SUBJECT_BODY, limits);
    if (!pair->assumption) // which the loop's runs may leave
        inquiry_stage(&inquiry, rank_domain, &(Ranking){&inquiry, assessment});
    Limits remaining = inquiry_remaining(&inquiry);
    Finding finding = inquiry_close(&inquiry);
    if (finding.verdict == AGREE || inquiry.stopped)
        return finding;
    return decide_equivalence(pair, depth, &remaining);
}

Fixedness follow_to_unfixed(const Pair *pair, const Limits *limits, Trial *trial) {
    Runner *runner = runner_new(pair);
    if (runner)
        runner_find_unfixed(runner, limits, trial);
    else
        trial_set_unknown(trial, LIMIT_MEMORY);
    runner_free(runner);
    return trial->agreement == DISAGREE ? FIXED_NOT : FIXED_UNKNOWN;
}

// Of a trial in which the loop and f differ: whether the loop gives something that f does not.
static bool loop_exceeds(const Trial *trial) {
    const OutputStream *loop = &trial->outcomes[0].output;
    const OutputStream *f = &trial->outcomes[1].output;
    bool exceeds = outcome_is_defined(&trial->outcomes[0]) ||
                   (!f->is_open && (loop->count > f->count || loop->period > 0));
    size_t at[SIDES] = {0};
    for (const char *a = "", *b = ""; a && b && !exceeds;
         a = output_next(loop, &at[0]), b = output_next(f, &at[1]))
        exceeds = strcmp(a, b) != 0;
    return exceeds;
}

// The loop and f differ, so f is not fix Γ. If the loop exceeds it, f is no fixed point at all.
static Fixedness trace_difference(const Pair *pair, const Limits *limits, Finding *finding) {
    if (!loop_exceeds(&finding->witness))
        return FIXED_UNKNOWN;
    return pair_can_unfold(pair) ? follow_to_unfixed(pair, limits, &finding->witness) : FIXED_NOT;
}

static Assessment assess_by_unfolding(const Pair *pair, size_t depth, const Limits *limits) {
    Inquiry inquiry = inquiry_open(pair, SUBJECT_UNFOLDING, limits);
    if (pair_can_unfold(pair))
        search_by_probing(&inquiry, PATIENCE_LITTLE);
    if (pair_has_functional(pair) &&
        ((pair_features(pair) & FEATURE_MATHEMATICS) || com_loop_count(pair->sides[0].body) > 1))
        prove_by_summaries(&inquiry);
    if (pair_has_functional(pair))
        search_by_unrolling(&inquiry, depth, EFFORT_DECIDE);
    Assessment assessment = {.finding = inquiry_close(&inquiry)};
    bool fixed = assessment.finding.verdict == AGREE;
    if (assessment.finding.verdict == DISAGREE || inquiry.stopped) {
        assessment.verdict = inquiry.stopped ? FIXED_UNKNOWN : FIXED_NOT;
        return assessment;
    }
    Limits remaining = inquiry_remaining(&inquiry);
    Finding finding = fixed ? decide_leastness(pair, depth, &remaining, &assessment)
                            : decide_equivalence(pair, depth, &remaining);
    if (fixed || finding.verdict != INCONCLUSIVE)
        assessment.finding = finding;
    remaining = inquiry_remaining(&inquiry);
    if (finding.verdict == AGREE)
        assessment.verdict = FIXED_LEAST;
    else if (finding.verdict == INCONCLUSIVE)
        assessment.verdict = fixed ? FIXED_PERHAPS_LEAST : FIXED_UNKNOWN;
    else if (fixed && !loop_exceeds(&finding.witness))
        assessment.verdict = FIXED_NOT_LEAST;
    else
        assessment.verdict = trace_difference(pair, &remaining, &assessment.finding);
    return assessment;
}

// On the assumed states f may be the loop's meaning, though Γ(f) asks it about others too.
Assessment assess_candidate(const Pair *pair, size_t depth, const Limits *limits) {
    Inquiry inquiry = inquiry_open(pair, SUBJECT_BODY, limits);
    if (pair->assumption)
        prove_by_summaries(&inquiry);
    Limits remaining = inquiry_remaining(&inquiry);
    Finding finding = inquiry_close(&inquiry);
    if (finding.verdict == AGREE)
        return (Assessment){.verdict = FIXED_LEAST, .finding = finding};
    trial_free(&finding.witness);
    return assess_by_unfolding(pair, depth, &remaining);
}

// ---- On one state -------------------------------------------------------------------------------

Fixedness assess_candidate_at(Runner *runner, const Limits *limits, Trial *trial) {
    const Pair *pair = runner_pair(runner);
    if (pair->assumption || !pair_can_unfold(pair)) {
        runner_try(runner, SUBJECT_BODY, limits, trial);
        if (trial->agreement == AGREE)
            return FIXED_LEAST;
    }
    if (!pair_can_unfold(pair))
        return trial->agreement == DISAGREE && loop_exceeds(trial) ? FIXED_NOT : FIXED_UNKNOWN;
    runner_try(runner, SUBJECT_UNFOLDING, limits, trial);
    if (trial->agreement != AGREE)
        return trial->agreement == DISAGREE ? FIXED_NOT : FIXED_UNKNOWN;
    runner_try(runner, SUBJECT_BODY, limits, trial);
    const Outcome *loop = &trial->outcomes[0];
    const Outcome *candidate = &trial->outcomes[1];
    if (trial->agreement == DISAGREE)
        return outcome_is_defined(loop) ? FIXED_NOT_FURTHER_ON : FIXED_NOT_LEAST;
    if (candidate->kind == OUTCOME_UNKNOWN || loop->limit == LIMIT_MEMORY ||
        loop->limit == LIMIT_INTERRUPT)
        return FIXED_UNKNOWN;
    // Even where f is ⊥, a loop that reached a limit may yet end, and so show f to be wrong.
    return trial->agreement == AGREE ? FIXED_LEAST : FIXED_PERHAPS_LEAST;
}
