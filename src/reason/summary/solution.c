#include "reason/summary/solution.h"

#include "algebra/linear.h"
#include "reason/logic/query.h"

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
        return (StopSpellings){"outside a function's domain", "ilog(2, 0)", true};
    case STOP_ASSERTION:
        return (StopSpellings){"assertion", "assert false", false};
    case STOP_ABORT:
        return (StopSpellings){"abort", "abort", false};
    case STOP_ASSUMPTION:
        return (StopSpellings){"assumption", "assume false", false};
    case STOP_UNSET: // every variable is taken to be set, which leaves only this
        return (StopSpellings){"a function ends without a value",
                               "(fun none() { if false then return 0 }; assert none() > 0)", false};
    case STOP_BOTTOM:
    case STOP_CUT:
    case STOP_COUNT:
        break;
    }
    return (StopSpellings){"no result", "bottom", false};
}

Term *where_turns_are_many(Prover *prover, const LoopSummary *summary) {
    Term *where = term_truth(prover, false);
    for (size_t i = 0; summary && i < summary->count; i++) {
        const SummaryCase *item = &summary->cases[i];
        if (!case_is_bottom(item) && (!item->unfoldings || item->unfoldings->kind != TERM_NUMBER))
            where = term_or(prover, where, item->when);
    }
    return where;
}

// ---- Loops --------------------------------------------------------------------------------------

static void pass_all_but_one(const Executor *executor, const Com *loop, Flow *flow) {
    if (loop != *(const Com **)executor->context)
        execute_summarised(executor, loop, flow);
}

// The state at the loop's head, after what sets the counter of a counted loop or makes the calls
// in a guard. False if that reads, prints, or has a loop with no closed form.
static bool find_entry(const Executor *given, const Com *loop, Flow *entry) {
    Prover *prover = given->prover;
    Executor executor = {.prover = prover,
                         .program = given->program,
                         .loop_rule = pass_all_but_one,
                         .context = &loop};
    *entry = flow_start(prover, given->program->slot_count, false);
    entry->path = every_state(given);
    execute_whole(&executor, given->program->loops_alone[loop->loop - 1], entry);
    return entry->most_read == 0 && !entry->printed &&
           proved_impossible(prover, term_and(prover, entry->path, entry->stops[STOP_CUT]));
}

// The symbols that the cases test. That each is a natural number does not count.
static TermList symbols_tested(const Executor *executor, const LoopSummary *summary) {
    Prover *prover = executor->prover;
    TermList granted = conjuncts_of(prover, every_state(executor));
    TermList symbols = {0};
    for (size_t i = 0; i < summary->count; i++) {
        TermList tests = conjuncts_of(prover, summary->cases[i].when);
        tests = terms_without(prover, &tests, &granted);
        term_collect(prover, term_all(prover, &tests), term_is_symbol, &symbols);
    }
    return symbols;
}

// The summary's cases, less what the loop leaves in its own locals and temporaries.
static Piecewise cases_seen(const Executor *executor, const Com *loop, const LoopSummary *summary,
                            const Flow *entry, Region *region) {
    Prover *prover = executor->prover;
    bool has_counter = !entry && executor->program->loops_alone[loop->loop - 1] != loop;
    TermList counters = has_counter ? symbols_tested(executor, summary) : (TermList){0};
    size_t width = executor->program->slot_count;
    Piecewise cases = {.width = width};
    if (entry)
        piecewise_add_stops(region, &cases, entry, term_small(prover, 0));
    for (size_t i = 0; i < summary->count + summary->outline_count; i++) {
        SummaryCase item = summary->cases[i];
        Term *const *values = item.values;
        item.values = values ? flow_start(prover, width, false).values : NULL;
        rewrite_symbols(prover, entry ? entry->values : NULL, entry ? width : 0);
        for (Slot slot = 0; values && slot < width; slot++)
            if (slot_is_shown(executor->program, loop, slot) ||
                terms_contain(&counters, item.values[slot]))
                item.values[slot] = values[slot] ? rewrite(prover, values[slot]) : NULL;
        item.when = rewrite(prover, item.when);
        item.when = entry ? term_and(prover, entry->running, item.when) : item.when;
        item.unfoldings = item.unfoldings ? rewrite(prover, item.unfoldings) : NULL;
        piecewise_split(region, &cases, item, NULL);
    }
    return cases;
}

Solution solution_of(const Executor *executor, const Com *loop, bool from_outside) {
    Prover *prover = executor->prover;
    const LoopSummary *summary = latest_summary(prover, loop);
    if (!summary && com_is_loop(loop))
        summary = summarise_loop(executor, loop, NULL);
    bool is_entered = from_outside && executor->program->loops_alone[loop->loop - 1] != loop;
    Flow entry = {0};
    if (is_entered && !find_entry(executor, loop, &entry))
        summary = NULL;
    Solution solution = {.summary = summary,
                         .limit = {.solved = summary_is_total(summary) ? SOLVED
                                             : term_is_false(where_turns_are_many(prover, summary))
                                                 ? SOLVED_NOT
                                                 : SOLVED_PARTLY}};
    Meaning *limit = &solution.limit;
    rewrite_symbols(prover, entry.values, entry.count);
    solution.within = summary ? rewrite(prover, summary->within) : every_state(executor);
    limit->region = region_of(prover, term_and(prover, every_state(executor), solution.within));
    if (!summary)
        return solution;
    Piecewise cases =
        cases_seen(executor, loop, summary, is_entered ? &entry : NULL, limit->region);
    solution.has_general = limit->solved != SOLVED_NOT;
    solution.general.width = cases.width;
    for (SummaryCase *item = cases.cases; item && item < cases.cases + cases.count; item++) {
        if (case_is_complete(item, cases.width) && !case_is_bottom(item)) {
            solution.has_general &= item->unfoldings != NULL;
            piecewise_add(prover, &solution.general, *item);
        }
        item->unfoldings = NULL;
    }
    limit->cases = piecewise_readable(limit->region, &cases);
    if (limit->solved != SOLVED)
        limit->when = piecewise_known(limit->region, &cases);
    if (solution.has_general)
        solution.general = piecewise_readable(limit->region, &solution.general);
    return solution;
}

// ---- The working --------------------------------------------------------------------------------

// What a turn leaves in a call's frame or a temporary is of no interest, unless a later one reads
// it.
static void hide_leftovers(const Executor *executor, const Com *loop, const Paths *paths,
                           Piecewise *function) {
    Prover *prover = executor->prover;
    for (SummaryCase *item = function->cases; item && item < function->cases + function->count;
         item++)
        for (Slot slot = 0; item->values && slot < function->width; slot++) {
            Term *symbol = term_symbol(prover, slot);
            bool matters = slot_is_shown(executor->program, loop, slot) || paths->deciding[slot];
            for (Slot other = 0; other < function->width; other++)
                matters |= other != slot && term_mentions(prover, item->values[other], symbol);
            item->values[slot] = matters ? item->values[slot] : symbol;
        }
}

bool functional_of(const Executor *executor, const Com *loop, Term *within,
                   FunctionalCases *functional) {
    Prover *prover = executor->prover;
    Paths paths;
    if (!loop_paths(executor, loop, within, &paths, NULL) || paths.prints)
        return false;
    hide_leftovers(executor, loop, &paths, &paths.exits);
    hide_leftovers(executor, loop, &paths, &paths.rounds);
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
