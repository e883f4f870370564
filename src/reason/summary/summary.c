// From a loop's paths to a guess, and from that to what is proved.
#include "reason/summary/summary.h"

#include "reason/summary/paths.h"

// As effort_spent counts: a query is 1, and one that the solver leaves open is 100.
enum { EFFORT_FOR_A_GUESS = 2000, EFFORT_FOR_A_PROOF = 5000, EFFORT_FOR_A_LOOP = 9000 };

// The newest is first.
struct KnownSummary {
    const Com *loop;
    Term *within;
    const LoopSummary *summary;
    KnownSummary *next;
};

// ---- Guessing -----------------------------------------------------------------------------------

typedef struct Attempts {
    Paths fine;
    Paths coarse;
    Piecewise guesses[2]; // by phases, along the coarse paths and the fine
    size_t which;
    Piecewise best;
    size_t score;
    uint64_t last_effort;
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
        for (size_t p = 0; p < region->points.count; p++)
            if (point_meets(region->prover, region->points.items[p], function->cases[i].when))
                score += case_is_complete(&function->cases[i], function->width) ? 4 : 1;
    return score + (function->count > 0);
}

static void allow_effort(Prover *prover, const Attempts *attempts, uint64_t effort) {
    uint64_t limit = effort_spent(prover) + effort;
    prover->effort_limit = limit < attempts->last_effort ? limit : attempts->last_effort;
}

static void submit(Attempts *attempts, const Piecewise *guess) {
    const Paths *paths = &attempts->fine;
    allow_effort(paths->region->prover, attempts, EFFORT_FOR_A_PROOF);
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
    Attempts *attempts = context;
    Piecewise *guess = &attempts->guesses[attempts->which];
    allow_effort(prover, attempts, EFFORT_FOR_A_GUESS);
    *guess = guess_by_phases(attempts->which == 0 ? &attempts->coarse : &attempts->fine);
    allow_effort(prover, attempts, EFFORT_FOR_A_GUESS);
    if (is_total(&attempts->fine, guess))
        submit(attempts, guess);
}

static void try_runs(Prover *prover, void *context) {
    Attempts *attempts = context;
    allow_effort(prover, attempts, EFFORT_FOR_A_GUESS);
    Piecewise guess = guess_by_runs(&attempts->fine, &attempts->guesses[attempts->which]);
    submit(attempts, &guess);
}

static void make_attempts(Prover *prover, Attempts *attempts) {
    attempts->last_effort = effort_spent(prover) + EFFORT_FOR_A_LOOP;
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
    LoopSummary summary = {.prints = attempts->fine.prints,
                           .gives_result = attempts->fine.gives_result,
                           .within = within};
    Piecewise sorted = {0};
    for (int outlines = 0; outlines <= 1; outlines++) {
        summary.count = sorted.count;
        summary.covered =
            attempts->total && !summary.prints ? within : piecewise_domain(prover, &sorted);
        for (size_t i = 0; i < best->count; i++) {
            SummaryCase item = best->cases[i];
            item.when = term_and(prover, within, item.when);
            if (outlines == (summary.prints || !case_is_complete(&item, best->width)))
                piecewise_add(prover, &sorted, item);
        }
    }
    summary.cases = sorted.cases;
    summary.outline_count = sorted.count - summary.count;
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
    Attempts attempts = {0};
    if (!loop_paths(task->executor, task->loop, task->within, &attempts.fine, &attempts.coarse))
        return;
    make_attempts(prover, &attempts);
    prover->effort_limit = 0;
    task->summary = summary_from(prover, &attempts, task->within);
}

static void find_reach(Prover *prover, void *context) {
    Summarising *task = context;
    Paths paths;
    if (loop_paths(task->executor, task->loop, task->within, &paths, NULL))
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
