// Runs the loop from an arbitrary state. Where a cycle can be taken, its closed form goes at once
// to the turn at which it no longer can. Nothing here is trusted.
#include "algebra/linear.h"
#include "reason/summary/paths.h"
#include "reason/summary/simplify.h"

enum {
    MAX_RETRIES = 3,
    MAX_PHASES = 5,
    MAX_SINGLE_STEPS = 12,
    FEW_TURNS = 8,
    MAX_VISITS = 400,
    MAX_VALUE_SIZE = 1500
};

typedef struct Explorer {
    Prover *prover;
    const Paths *paths;
    Cycles cycles;
    Piecewise guess;
    size_t visits;
} Explorer;

// At the loop's head.
typedef struct Progress {
    Term **values;
    Term *turns;
    size_t steps; // taken singly
    size_t phase_count;
    const Cycle *phases[MAX_PHASES];
} Progress;

typedef enum Advance { ADVANCE_DONE, ADVANCE_FAILED, ADVANCE_UNSUITED } Advance;

static bool explore(Explorer *explorer, Region *region, const Progress *progress);

static Term *now(const Explorer *explorer, const Progress *progress, Term *term) {
    return term_substitute(explorer->prover, term, progress->values, explorer->guess.width);
}

static bool is_unknown(const Explorer *explorer, Term *term) {
    return term_mentions(explorer->prover, term, explorer->paths->unknown);
}

static Term **values_after(const Explorer *explorer, Branching *branching, const Progress *progress,
                           Term *const *updates) {
    Term **values = prover_allocate(explorer->prover, explorer->guess.width, sizeof(Term *));
    for (size_t i = 0; i < explorer->guess.width; i++) {
        Term *value = now(explorer, progress, updates[i]);
        if (is_unknown(explorer, value) || value->size > MAX_VALUE_SIZE)
            value = explorer->paths->unknown;
        else if (value != progress->values[i])
            value = simplify(branching->region, branch_through(branching, value));
        values[i] = value;
    }
    for (size_t i = 0; i < explorer->guess.width && branching->region; i++)
        if (values[i]->nonlinear) // a later choice may have narrowed the region
            values[i] = simplify(branching->region, values[i]);
    return values;
}

static void conclude(Explorer *explorer, const Region *region, SummaryCase item) {
    for (size_t i = 0; item.values && i < explorer->guess.width; i++)
        if (item.values[i] == explorer->paths->unknown)
            item.values[i] = NULL;
    item.when = region_beyond(region, explorer->paths->region);
    piecewise_add(explorer->prover, &explorer->guess, item);
}

// ---- A phase ------------------------------------------------------------------------------------

// With a number for each variable that the cycle leaves alone, and that can be nothing else.
static ClosedForm form_here(const Explorer *explorer, Region *region, const Progress *progress,
                            Turn turn) {
    Prover *prover = explorer->prover;
    Term **before = prover_allocate(prover, turn.count, sizeof(Term *));
    for (size_t i = 0; i < turn.count; i++) {
        Term *symbol = term_symbol(prover, i);
        Term *number =
            turn.after[i] == symbol ? region_constant(region, progress->values[i]) : NULL;
        before[i] = number ? number : symbol;
    }
    rewrite_symbols(prover, before, turn.count);
    Term **after = rewrite_all(prover, turn.after, turn.count);
    for (size_t i = 0; i < turn.count; i++)
        if (before[i]->kind == TERM_NUMBER)
            after[i] = turn.after[i];
    ClosedForm form = closed_form(prover, (Turn){turn.count, after}, explorer->paths->k);
    for (size_t i = 0; i < turn.count; i++)
        if (!form.values[i])
            form.values[i] = explorer->paths->unknown;
    return form;
}

// Sets `*count` to how often the cycle is taken, or to NULL for ever.
static bool count_cycles(const Explorer *explorer, Branching *branching, const Progress *progress,
                         const Cycle *cycle, const ClosedForm *form, Term **count) {
    Prover *prover = explorer->prover;
    size_t width = explorer->guess.width;
    size_t from = 0;
    for (size_t i = 0; i < width; i++)
        if (form->froms[i] > from &&
            term_mentions(prover, term_all(prover, &cycle->ending), term_symbol(prover, i)))
            from = form->froms[i];
    Term *guard = cycle->guard;
    for (size_t i = 0; i < from; i++) {
        guard = term_substitute(prover, guard, cycle->turn.after, width);
        if (!branch_on(branching, now(explorer, progress, guard)))
            return false;
    }
    *count = NULL;
    for (size_t i = 0; i < cycle->ending.count; i++) {
        rewrite_symbols(prover, form->values, width);
        Term *later = term_replace(prover, rewrite(prover, cycle->ending.items[i]), form->k,
                                   term_plus(prover, form->k, (intptr_t)from));
        later = now(explorer, progress, later);
        TermList literals = conjuncts_of(prover, later);
        for (size_t j = 0; j < literals.count; j++) {
            Term *first = NULL;
            if (is_unknown(explorer, later) ||
                !first_failure(branching, literals.items[j], form->k, &first))
                return false;
            first = first ? simplify(branching->region, term_plus(prover, first, (intptr_t)from))
                          : NULL;
            if (first && (!*count || !branch_on(branching, term_at_most(prover, *count, first))))
                *count = first;
        }
    }
    return true;
}

static Advance take_phase(Explorer *explorer, Branching *branching, const Progress *progress,
                          const Cycle *cycle, size_t retries) {
    Prover *prover = explorer->prover;
    Region *before = branching->region;
    ClosedForm form = form_here(explorer, before, progress, cycle->turn);
    Term *provided = now(explorer, progress, form.provided);
    Term *count = NULL;
    bool applies = cycle->ending.count == 0 ||
                   (!is_unknown(explorer, provided) && branch_on(branching, provided) &&
                    count_cycles(explorer, branching, progress, cycle, &form, &count));
    if (!applies) // what was decided on the way may give another form
        return branching->region == before || retries == 0
                   ? ADVANCE_UNSUITED
                   : take_phase(explorer, branching, progress, cycle, retries - 1);
    if (!count) {
        conclude(explorer, branching->region, (SummaryCase){.stop = STOP_BOTTOM});
        return ADVANCE_DONE;
    }
    if (form.from > 1 &&
        !branch_on(branching, term_at_least_number(prover, count, int_small((intptr_t)form.from))))
        return ADVANCE_UNSUITED;
    for (size_t i = 0; i < explorer->guess.width; i++)
        if (is_unknown(explorer, form.values[i]) && !is_unknown(explorer, progress->values[i]) &&
            region_implies(branching->region,
                           term_at_most_number(prover, count, int_small(FEW_TURNS))))
            return ADVANCE_UNSUITED; // single steps will tell
    // The count is in terms of the start state already, so it goes in last.
    Progress next = *progress;
    next.values = prover_allocate(prover, explorer->guess.width, sizeof(Term *));
    Progress start = {.values = flow_start(prover, explorer->guess.width, false).values};
    for (size_t i = 0; i < explorer->guess.width; i++)
        next.values[i] =
            term_replace(prover, now(explorer, progress, form.values[i]), form.k, count);
    next.values = values_after(explorer, branching, &start, next.values);
    next.turns =
        term_add(prover, next.turns, term_scale(prover, int_small((intptr_t)cycle->length), count));
    next.phases[next.phase_count++] = cycle;
    return explore(explorer, branching->region, &next) ? ADVANCE_DONE : ADVANCE_FAILED;
}

// A run that comes back to a cycle after another is likely to do so without end, unless both are
// parts of a longer one.
static bool comes_back(const Explorer *explorer, const Progress *progress, const Cycle *cycle) {
    size_t times = 0;
    for (size_t i = 0; i < progress->phase_count; i++)
        times += progress->phases[i]->first == cycle->first &&
                 progress->phases[i]->length % cycle->length == 0;
    bool tolerated =
        times == 1 && (progress->phases[progress->phase_count - 1]->first == cycle->first ||
                       explorer->cycles.items[0].length > cycle->length);
    return progress->phase_count == MAX_PHASES || (times > 0 && !tolerated);
}

static bool has_unknown_ratio(const Explorer *explorer, const Cycle *cycle) {
    for (size_t i = 0; i < cycle->turn.count; i++)
        if (explorer->paths->deciding[i] && cycle->turn.after[i]->nonlinear)
            return true;
    return false;
}

static Advance try_cycle(Explorer *explorer, Branching *branching, const Progress *progress,
                         const Cycle *cycle) {
    Term *guard = now(explorer, progress, cycle->guard);
    if (is_unknown(explorer, guard) || !branch_on(branching, guard))
        return ADVANCE_UNSUITED;
    if (comes_back(explorer, progress, cycle))
        return cycle->length == 1 && explorer->cycles.items[0].length == 1 ? ADVANCE_FAILED
                                                                           : ADVANCE_UNSUITED;
    Advance advance = take_phase(explorer, branching, progress, cycle, MAX_RETRIES);
    // A ratio that is negative is positive over two turns.
    Cycle twice;
    if (advance == ADVANCE_UNSUITED && cycle->length == 1 && has_unknown_ratio(explorer, cycle) &&
        cycle_repeated(explorer->paths, cycle, 2, &twice))
        return try_cycle(explorer, branching, progress, &twice);
    return advance;
}

// ---- From the loop's head -----------------------------------------------------------------------

static const SummaryCase *path_taken(const Explorer *explorer, Branching *branching,
                                     const Progress *progress, const Piecewise *paths) {
    for (size_t i = 0; i < paths->count; i++) {
        Term *when = now(explorer, progress, paths->cases[i].when);
        if (!is_unknown(explorer, when) && branch_on(branching, when))
            return &paths->cases[i];
    }
    return NULL;
}

static bool is_hard(const Term *term) {
    return term->nonlinear || term_is_division(term);
}

static bool advance(Explorer *explorer, Branching *branching, const Progress *progress) {
    const Paths *paths = explorer->paths;
    const SummaryCase *path = path_taken(explorer, branching, progress, &paths->exits);
    if (path) {
        SummaryCase item = *path;
        if (item.values)
            item.values = values_after(explorer, branching, progress, item.values);
        if (item.unfoldings)
            item.unfoldings = term_plus(explorer->prover, progress->turns, 1);
        conclude(explorer, branching->region, item);
        return true;
    }
    path = path_taken(explorer, branching, progress, &paths->rounds);
    if (!path || ++explorer->visits > MAX_VISITS || patience_is_over(explorer->prover))
        return false;
    for (size_t i = 0; i < explorer->cycles.count; i++) {
        const Cycle *cycle = &explorer->cycles.items[i];
        Advance outcome = path == &paths->rounds.cases[cycle->first]
                              ? try_cycle(explorer, branching, progress, cycle)
                              : ADVANCE_UNSUITED;
        if (outcome != ADVANCE_UNSUITED)
            return outcome == ADVANCE_DONE;
    }
    Progress next = *progress;
    next.values = values_after(explorer, branching, progress, path->values);
    next.turns = term_plus(explorer->prover, next.turns, 1);
    // Steps that multiply or divide soon make terms that the solver cannot tell anything about.
    TermList hard = {0};
    for (size_t i = 0; i < explorer->guess.width; i++)
        if (paths->deciding[i] && next.values[i] != progress->values[i])
            term_collect(explorer->prover, next.values[i], is_hard, &hard);
    next.steps += hard.count > 0 || path->when->nonlinear ? MAX_SINGLE_STEPS / 3 : 1;
    return next.steps <= MAX_SINGLE_STEPS && explore(explorer, branching->region, &next);
}

// A divisor that is itself a remainder is the mark of Euclid's algorithm, whose phases have no end.
static bool divides_by_division(const Term *term) {
    if (!term_is_division(term))
        return false;
    Sum divisor = term_as_sum(&term->parts[1]);
    for (size_t i = 0; i < divisor.count; i++)
        if (term_is_division(divisor.monomials[i]) && divisor.monomials[i]->nonlinear)
            return true;
    return false;
}

static bool explore(Explorer *explorer, Region *region, const Progress *progress) {
    TermList hopeless = {0};
    for (size_t i = 0; i < explorer->guess.width; i++)
        if (explorer->paths->deciding[i])
            term_collect(explorer->prover, progress->values[i], divides_by_division, &hopeless);
    if (hopeless.count > 0)
        return false;
    for (Branching branching = branching_over(region, true); branching_next(&branching);)
        if (!advance(explorer, &branching, progress))
            return false;
    return true;
}

Piecewise guess_by_phases(const Paths *paths) {
    Prover *prover = paths->region->prover;
    Explorer explorer = {prover, paths, find_cycles(paths), {.width = paths->rounds.width}, 0};
    Progress start = {.values = flow_start(prover, paths->rounds.width, false).values,
                      .turns = term_small(prover, 0)};
    for (size_t i = 0; i < paths->rounds.width; i++)
        start.values[i] = eliminate(paths->region, start.values[i]);
    for (Branching branching = branching_over(paths->region, true);
         !patience_is_over(prover) && branching_next(&branching);) {
        size_t count = explorer.guess.count;
        if (!advance(&explorer, &branching, &start))
            explorer.guess.count = count;
    }
    return explorer.guess;
}
