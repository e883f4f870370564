#include "reason/summary/solution.h"

#include "algebra/linear.h"
#include "imp/syntax/survey.h"

const char *solved_name(Solved solved) {
    static const char *const names[] = {
        [SOLVED] = "solved", [SOLVED_PARTLY] = "partial", [SOLVED_NOT] = "unknown"};
    return names[solved];
}

StopSpellings stop_spellings(Stop stop) {
    switch (stop) {
    case STOP_DIVISION:
        return (StopSpellings){"division by zero", "1 / 0", true};
    case STOP_DOMAIN:
        return (StopSpellings){"outside a function's domain", "isqrt(0 - 1)", true};
    case STOP_ASSERTION:
        return (StopSpellings){"assertion", "assert false", false};
    case STOP_ABORT:
        return (StopSpellings){"abort", "abort", false};
    case STOP_ASSUMPTION:
        return (StopSpellings){"assumption", "assume false", false};
    case STOP_UNSET: // every variable is taken to be set
    case STOP_BOTTOM:
    case STOP_CUT:
    case STOP_COUNT:
        break;
    }
    return (StopSpellings){"no result", "bottom", false};
}

static Piecewise readable(Region *region, const Piecewise *function) {
    Piecewise simple = piecewise_simplified(region, function);
    return piecewise_grouped(region, &simple);
}

// What a few unfoldings give, or where a loop is ⊥, is known of almost any loop.
static bool says_much(const LoopSummary *summary) {
    for (size_t i = 0; summary && i < summary->count; i++) {
        const SummaryCase *item = &summary->cases[i];
        if (!case_is_bottom(item) && (!item->unfoldings || item->unfoldings->kind != TERM_NUMBER))
            return true;
    }
    return false;
}

static void find_domain(Meaning *meaning, const Piecewise *function) {
    Prover *prover = meaning->region->prover;
    Piecewise whole = {0};
    for (size_t i = 0; i < function->count; i++)
        if (case_is_complete(&function->cases[i], function->width))
            piecewise_add(prover, &whole, (SummaryCase){.when = function->cases[i].when});
    whole = readable(meaning->region, &whole);
    meaning->when = piecewise_domain(prover, &whole);
}

// ---- Programs -----------------------------------------------------------------------------------

Meaning meaning_of(const Executor *given, const Com *c, Term *assumed) {
    Prover *prover = given->prover;
    Executor executor = *given;
    executor.loop_rule = execute_summarised;
    const ImpProgram *program = executor.program;
    Flow flow = flow_start(prover, program->slot_count, false);
    flow.path = term_and(prover, every_state(given), assumed);
    execute_whole(&executor, c, &flow);
    Meaning meaning = {.region = region_of(prover, flow.path)};
    Piecewise cases = {.width = flow.count};
    piecewise_split(meaning.region, &cases,
                    (SummaryCase){.when = flow.running, .values = flow.values}, NULL);
    piecewise_add_stops(meaning.region, &cases, &flow, NULL);
    meaning.cases = readable(meaning.region, &cases);
    if (region_implies(meaning.region, term_not(prover, flow.stops[STOP_CUT])))
        return meaning;
    find_domain(&meaning, &cases);
    meaning.solved = cases.count > 0 ? SOLVED_PARTLY : SOLVED_NOT;
    for (size_t loop = 1; loop <= program->base.loop_count; loop++) {
        const LoopSummary *summary = latest_summary(prover, program->loops[loop - 1]);
        if (com_holds_loop(c, loop) && !summary_is_total(summary) && !says_much(summary))
            meaning.solved = SOLVED_NOT;
    }
    return meaning;
}

// ---- Loops --------------------------------------------------------------------------------------

Solution solution_of(const Executor *executor, const Com *loop) {
    Prover *prover = executor->prover;
    const LoopSummary *summary = latest_summary(prover, loop);
    if (!summary)
        summary = summarise_loop(executor, loop, NULL);
    size_t width = executor->program->slot_count;
    Solution solution = {
        .summary = summary, .has_general = summary != NULL, .general = {.width = width}};
    Meaning *limit = &solution.limit;
    limit->region = region_of(prover, summary ? summary->within : every_state(executor));
    limit->solved = summary_is_total(summary) ? SOLVED
                    : says_much(summary)      ? SOLVED_PARTLY
                                              : SOLVED_NOT;
    Piecewise cases = {.width = width};
    for (size_t i = 0; summary && i < summary->count + summary->outline_count; i++) {
        SummaryCase item =
            i < summary->count ? summary->cases[i] : summary->outlines[i - summary->count];
        if (i < summary->count && !case_is_bottom(&item)) {
            solution.has_general &= item.unfoldings != NULL;
            piecewise_add(prover, &solution.general, item);
        }
        item.unfoldings = NULL;
        piecewise_add(prover, &cases, item);
    }
    limit->cases = readable(limit->region, &cases);
    if (limit->solved != SOLVED)
        find_domain(limit, &cases);
    solution.has_general &= limit->solved != SOLVED_NOT;
    if (solution.has_general)
        solution.general = readable(limit->region, &solution.general);
    return solution;
}

// ---- The working --------------------------------------------------------------------------------

bool functional_of(const Executor *executor, const Com *loop, Term *within,
                   FunctionalCases *functional) {
    Prover *prover = executor->prover;
    Paths paths;
    if (!loop_paths(executor, loop, within, &paths))
        return false;
    for (size_t i = 0; i < paths.exits.count; i++)
        paths.exits.cases[i].unfoldings = NULL;
    Term *covered = term_or(prover, piecewise_domain(prover, &paths.exits),
                            piecewise_domain(prover, &paths.rounds));
    *functional = (FunctionalCases){paths.region, piecewise_simplified(paths.region, &paths.exits),
                                    piecewise_simplified(paths.region, &paths.rounds),
                                    region_implies(paths.region, covered)};
    return true;
}

Piecewise functional_apply(const FunctionalCases *functional, const Piecewise *f) {
    Region *region = functional->region;
    Prover *prover = region->prover;
    size_t width = functional->exits.width;
    Piecewise result = {.width = width};
    for (size_t i = 0; i < functional->exits.count; i++)
        if (!case_is_bottom(&functional->exits.cases[i]))
            piecewise_add(prover, &result, functional->exits.cases[i]);
    for (size_t i = 0; i < f->count * functional->rounds.count; i++) {
        const SummaryCase *round = &functional->rounds.cases[i % functional->rounds.count];
        SummaryCase item = f->cases[i / functional->rounds.count];
        rewrite_symbols(prover, round->values, width);
        item.when = term_and(prover, round->when, rewrite(prover, item.when));
        item.unfoldings = item.unfoldings ? rewrite(prover, item.unfoldings) : NULL;
        item.values = item.values ? rewrite_all(prover, item.values, width) : NULL;
        piecewise_split(region, &result, item, NULL);
    }
    return result;
}

Term *made_safe(Region *region, Term *term) {
    Prover *prover = region->prover;
    TermList operations = {0};
    term_collect(prover, term, term_is_partial, &operations);
    for (size_t i = 0; i < operations.count; i++) {
        Term *operation = operations.items[i];
        if (!term_is_partial(operation) ||
            region_implies(region, operation_domain(prover, operation)))
            continue;
        Term *outside = operation->kind == TERM_REMAINDER
                            ? operation->parts[0]
                            : term_small(prover, term_applies(operation, FUNCTION_FACTORIAL));
        term = term_replace(
            prover, term, operation,
            term_choose(prover, operation_domain(prover, operation), operation, outside));
        for (size_t j = i + 1; j < operations.count; j++)
            operations.items[j] = rewrite(prover, operations.items[j]);
    }
    return term;
}
