// From a loop to its paths, from those to a guess, and from that to what is proved.
#include "reason/summary/summary.h"

#include "algebra/linear.h"
#include "reason/summary/paths.h"

// The newest is first.
struct KnownSummary {
    const Com *loop;
    Term *within;
    const LoopSummary *summary;
    KnownSummary *next;
};

// ---- Paths --------------------------------------------------------------------------------------

// One unfolding from any state, before it is taken apart.
typedef struct Unfolding {
    Flow round;
    Flow left;
    bool *deciding;
} Unfolding;

// Adds the state's symbols in the term. False if it has another: what a turn reads as input.
static bool mark_symbols(Prover *prover, Term *term, bool *marked, size_t width) {
    TermList symbols = {0};
    term_collect(prover, term, term_is_symbol, &symbols);
    for (size_t i = 0; i < symbols.count; i++) {
        if (term_symbol_index(symbols.items[i]) >= width)
            return false;
        marked[term_symbol_index(symbols.items[i])] = true;
    }
    return true;
}

// Adds the variables from which those that are marked get their values.
static void mark_sources(Prover *prover, const Flow *round, bool *marked) {
    TermList symbols = {0};
    for (size_t i = 0; i < round->count; i++)
        if (marked[i])
            terms_push(prover, &symbols, term_symbol(prover, i));
    for (size_t i = 0; i < symbols.count; i++) {
        size_t variable = term_symbol_index(symbols.items[i]);
        if (variable >= round->count)
            continue;
        marked[variable] = true;
        term_collect(prover, round->values[variable], term_is_symbol, &symbols);
    }
}

static bool unfold_once(const Executor *given, const Com *loop, Unfolding *unfolding) {
    Prover *prover = given->prover;
    Executor executor = {
        .prover = prover, .program = given->program, .loop_rule = execute_summarised};
    size_t width = given->program->slot_count;
    unfolding->round = flow_start(prover, width, false);
    unfolding->left = execute_unfolding(&executor, loop, &unfolding->round);
    bool *deciding = unfolding->deciding = prover_allocate(prover, width, sizeof(bool));
    bool *others = prover_allocate(prover, width, sizeof(bool));
    bool closed = mark_symbols(prover, unfolding->round.running, deciding, width) &&
                  mark_symbols(prover, unfolding->left.running, deciding, width);
    for (Stop stop = 0; stop < STOP_COUNT; stop++)
        closed = closed && mark_symbols(prover, unfolding->round.stops[stop], deciding, width);
    for (size_t i = 0; i < width; i++)
        closed = closed && mark_symbols(prover, unfolding->round.values[i], others, width) &&
                 mark_symbols(prover, unfolding->left.values[i], others, width);
    mark_sources(prover, &unfolding->round, deciding);
    return closed && !unfolding->round.printed && unfolding->round.most_read == 0;
}

// When division rounds towards zero, x % 2 = 1 comes round regularly only while x is not negative.
static Term *sign_that_matters(Prover *prover, const Flow *round) {
    TermList tests = {0};
    term_collect(prover, round->running, term_is_atom, &tests);
    for (size_t i = 0; i < round->count; i++)
        term_collect(prover, round->values[i], term_is_atom, &tests);
    for (size_t i = 0; i < tests.count && prover->rounding == ROUND_TRUNCATE; i++) {
        const Term *test = tests.items[i];
        if (test->parts[0]->kind == TERM_REMAINDER &&
            (test->kind != TERM_EQUAL || !int_is_zero(test->number)))
            return term_at_least_number(prover, test->parts[0]->parts[0], int_small(0));
    }
    return term_truth(prover, true);
}

// With `finely`, no value is left with a choice in it; otherwise no deciding one is.
static Paths split_paths(const Unfolding *unfolding, Paths paths, bool finely) {
    Term *one = term_small(paths.region->prover, 1);
    const bool *chosen = finely ? NULL : unfolding->deciding;
    paths.rounds = paths.exits = (Piecewise){.width = unfolding->round.count};
    piecewise_split(paths.region, &paths.exits,
                    (SummaryCase){.when = unfolding->left.running,
                                  .unfoldings = one,
                                  .values = unfolding->left.values},
                    chosen);
    piecewise_add_stops(paths.region, &paths.exits, &unfolding->round, one);
    Prover *prover = paths.region->prover;
    Term *natural =
        finely ? sign_that_matters(prover, &unfolding->round) : term_truth(prover, true);
    for (size_t i = 0; i < 2; i++, natural = term_not(prover, natural))
        piecewise_split(paths.region, &paths.rounds,
                        (SummaryCase){.when = term_and(prover, unfolding->round.running, natural),
                                      .values = unfolding->round.values},
                        chosen);
    bool *deciding = prover_copy(prover, unfolding->deciding, paths.rounds.width, sizeof(bool));
    mark_symbols(prover, piecewise_domain(prover, &paths.rounds), deciding, paths.rounds.width);
    mark_sources(prover, &unfolding->round, deciding);
    paths.deciding = deciding;
    return paths;
}

static Paths fine_paths(Prover *prover, const Unfolding *unfolding, Term *within) {
    Paths paths = {0};
    paths.k = fresh_symbol(prover);
    paths.unknown = fresh_symbol(prover);
    paths.region = region_of(prover, within);
    return split_paths(unfolding, paths, true);
}

bool loop_paths(const Executor *executor, const Com *loop, Term *within, Paths *paths) {
    Unfolding unfolding;
    if (!unfold_once(executor, loop, &unfolding))
        return false;
    *paths = fine_paths(executor->prover, &unfolding, within);
    return true;
}

// ---- Guessing -----------------------------------------------------------------------------------

typedef struct Attempts {
    const Unfolding *unfolding;
    Paths fine;
    Paths coarse;
    Piecewise guesses[2]; // by phases, along the coarse paths and the fine
    size_t which;
    Piecewise best;
    size_t score;
    bool total;
} Attempts;

static bool is_total(const Paths *paths, const Piecewise *function) {
    for (size_t i = 0; i < function->count; i++)
        if (!case_is_complete(&function->cases[i], function->width))
            return false;
    return region_implies(paths->region, piecewise_domain(paths->region->prover, function));
}

// How much is known at the region's points.
static size_t score_of(const Paths *paths, const Piecewise *function) {
    const Region *region = paths->region;
    size_t score = 0;
    for (size_t i = 0; i < function->count; i++)
        for (size_t p = 0; p < region->point_count; p++)
            if (point_meets(region->prover, region->points[p], function->cases[i].when))
                score += case_is_complete(&function->cases[i], function->width) ? 4 : 1;
    return score + (function->count > 0);
}

static void submit(Attempts *attempts, const Piecewise *guess) {
    const Paths *paths = &attempts->fine;
    if (score_of(paths, guess) <= attempts->score && !is_total(paths, guess))
        return;
    Piecewise simple = piecewise_simplified(paths->region, guess);
    Piecewise proved = proved_cases(paths, &simple);
    size_t score = score_of(paths, &proved);
    attempts->total = is_total(paths, &proved);
    if (score > attempts->score || attempts->total) {
        attempts->best = proved;
        attempts->score = score;
    }
}

static void try_phases(Prover *prover, void *context) {
    (void)prover;
    Attempts *attempts = context;
    Piecewise *guess = &attempts->guesses[attempts->which];
    *guess = guess_by_phases(attempts->which == 0 ? &attempts->coarse : &attempts->fine);
    if (is_total(&attempts->fine, guess))
        submit(attempts, guess);
}

static void try_runs(Prover *prover, void *context) {
    (void)prover;
    Attempts *attempts = context;
    Piecewise guess = guess_by_runs(&attempts->fine, &attempts->guesses[attempts->which]);
    submit(attempts, &guess);
}

static void make_attempts(Prover *prover, Attempts *attempts) {
    attempts->coarse = split_paths(attempts->unfolding, attempts->fine, false);
    size_t ways = attempts->coarse.rounds.count < attempts->fine.rounds.count ? 2 : 1;
    if (ways == 1)
        attempts->coarse = attempts->fine;
    attempts->guesses[0] = attempts->guesses[1] = (Piecewise){.width = attempts->fine.rounds.width};
    for (attempts->which = 0; attempts->which < ways && !attempts->total; attempts->which++)
        prover_try(prover, try_phases, attempts);
    for (attempts->which = 0; attempts->which < ways && !attempts->total; attempts->which++)
        prover_try(prover, try_runs, attempts);
    attempts->which = ways - 1;
    // Phases that are right for a few states can stand in the way of what fits them all.
    Piecewise *guess = &attempts->guesses[attempts->which];
    size_t kept = 0;
    for (size_t i = 0; i < guess->count; i++)
        if (!guess->cases[i].unfoldings || term_is_small(guess->cases[i].unfoldings, 1))
            guess->cases[kept++] = guess->cases[i];
    if (kept < guess->count && !attempts->total) {
        guess->count = kept;
        prover_try(prover, try_runs, attempts);
    }
}

static const LoopSummary *summary_from(Prover *prover, const Attempts *attempts, Term *within) {
    const Piecewise *best = &attempts->best;
    Piecewise kinds[2] = {0};
    for (size_t i = 0; i < best->count; i++) {
        SummaryCase item = best->cases[i];
        item.when = term_and(prover, within, item.when);
        piecewise_add(prover, &kinds[!case_is_complete(&item, best->width)], item);
    }
    LoopSummary summary = {.cases = kinds[0].cases,
                           .count = kinds[0].count,
                           .covered =
                               attempts->total ? within : piecewise_domain(prover, &kinds[0]),
                           .outlines = kinds[1].cases,
                           .outline_count = kinds[1].count,
                           .within = within};
    return best->count > 0 ? prover_copy(prover, &summary, 1, sizeof summary) : NULL;
}

// ---- Summaries ----------------------------------------------------------------------------------

typedef struct Summarising {
    const Executor *executor;
    const Com *loop;
    Term *assumed;
    Term *within;
    const LoopSummary *summary;
} Summarising;

static void summarise_within(Prover *prover, void *context) {
    Summarising *task = context;
    Unfolding unfolding;
    if (!unfold_once(task->executor, task->loop, &unfolding))
        return;
    Attempts attempts = {.unfolding = &unfolding,
                         .fine = fine_paths(prover, &unfolding, task->within)};
    make_attempts(prover, &attempts);
    task->summary = summary_from(prover, &attempts, task->within);
}

static void find_reach(Prover *prover, void *context) {
    Summarising *task = context;
    Paths paths;
    if (loop_paths(task->executor, task->loop, task->within, &paths))
        task->within = term_and(prover, task->within, reachable_from(&paths, task->assumed));
}

static void remember(Prover *prover, const Com *loop, Term *within, const LoopSummary *summary) {
    KnownSummary known = {loop, within, summary, prover->summaries};
    prover->summaries = prover_copy(prover, &known, 1, sizeof known);
}

static const KnownSummary *recall(const Prover *prover, const Com *loop, const Term *within) {
    const KnownSummary *known = prover->summaries;
    while (known && (known->loop != loop || (within && known->within != within)))
        known = known->next;
    return known;
}

static const LoopSummary *summary_within(Summarising task) {
    Prover *prover = task.executor->prover;
    const KnownSummary *known = recall(prover, task.loop, task.within);
    if (known)
        return known->summary;
    prover_try(prover, summarise_within, &task);
    remember(prover, task.loop, task.within, task.summary);
    return task.summary;
}

bool summary_is_total(const LoopSummary *summary) {
    return summary && summary->covered == summary->within;
}

const LoopSummary *summarise_loop(const Executor *executor, const Com *loop, Term *assumed) {
    Prover *prover = executor->prover;
    Summarising task = {executor, loop, assumed, every_state(executor), NULL};
    const LoopSummary *general = summary_within(task);
    if (summary_is_total(general) || !assumed || term_is_true(assumed))
        return general;
    prover_try(prover, find_reach, &task);
    const LoopSummary *special = summary_within(task);
    const LoopSummary *chosen = summary_is_total(special) || !general ? special : general;
    remember(prover, loop, NULL, chosen);
    return chosen;
}

const LoopSummary *latest_summary(Prover *prover, const Com *loop) {
    const KnownSummary *known = recall(prover, loop, NULL);
    return known ? known->summary : NULL;
}

Term *every_state(const Executor *executor) {
    Executor own = {.prover = executor->prover, .program = executor->program};
    Flow any = flow_start(own.prover, own.program->slot_count, false);
    return states_of_dialect(&own, &any);
}
