// Each round is a cycle by itself. Longer ones, such as two branches that alternate, are found by
// looking at some runs.
#include <string.h>

#include "algebra/fraction.h"
#include "algebra/linear.h"
#include "reason/summary/paths.h"

enum { RUNS = 90, RUN_LENGTH = 60, LONGEST_CYCLE = 12, REPEATS = 4, MAX_WORDS = 48 };

static Cycle cycle_of_round(const Paths *paths, size_t round) {
    const SummaryCase *item = &paths->rounds.cases[round];
    return (Cycle){.first = round,
                   .length = 1,
                   .guard = item->when,
                   .turn = {paths->rounds.width, item->values}};
}

static Term *after_turn(Prover *prover, Turn turn, Term *term) {
    return term_substitute(prover, term, turn.after, turn.count);
}

static Cycle cycle_then(Prover *prover, const Cycle *cycle, const Cycle *next) {
    Term *guard = term_and(prover, cycle->guard, after_turn(prover, cycle->turn, next->guard));
    return (Cycle){.first = cycle->first,
                   .length = cycle->length + next->length,
                   .guard = guard,
                   .turn = turn_then(prover, cycle->turn, next->turn)};
}

bool cycle_repeated(const Paths *paths, const Cycle *cycle, size_t times, Cycle *repeated) {
    Prover *prover = paths->region->prover;
    Cycle whole = *cycle;
    for (size_t i = 1; i < times; i++)
        whole = cycle_then(prover, &whole, cycle);
    TermList conjuncts = conjuncts_of(prover, whole.guard);
    conjuncts = gather_bounds(prover, &conjuncts);
    whole.guard = term_all(prover, &conjuncts);
    Region *inside = region_with(paths->region, whole.guard);
    if (region_allows(inside, after_turn(prover, whole.turn, whole.guard)) == ANSWER_NO)
        return false;
    // A conjunct cannot be the first to fail if it lasts as long as the others that are left do.
    TermList lasting = {0};
    whole.ending = (TermList){0};
    for (size_t i = conjuncts.count; i-- > 0;) {
        TermList others = {0};
        for (size_t j = 0; j < conjuncts.count; j++)
            if (j != i && !terms_contain(&lasting, conjuncts.items[j]))
                terms_push(prover, &others, conjuncts.items[j]);
        Term *lasts =
            after_turn(prover, whole.turn,
                       term_implies(prover, term_all(prover, &others), conjuncts.items[i]));
        terms_push(prover, region_implies(inside, lasts) ? &lasting : &whole.ending,
                   conjuncts.items[i]);
    }
    *repeated = whole;
    return true;
}

// ---- How many times at once ---------------------------------------------------------------------

static bool alternates(const Term *term) {
    return term_applies(term, FUNCTION_POWER) && term->parts[0]->kind == TERM_NUMBER &&
           int_is_negative(term->parts[0]->number);
}

static bool is_fib(const Term *term) {
    return term_applies(term, FUNCTION_FIB);
}

// (-1)ᵏ·x reads well. In a fraction or a guard, two cases do better.
static size_t count_flaws(const Paths *paths, const Cycle *cycle, bool *can_end) {
    Prover *prover = paths->region->prover;
    ClosedForm form = closed_form(prover, cycle->turn, paths->k);
    size_t flaws = 0;
    *can_end = true;
    for (size_t i = 0; i < cycle->turn.count; i++) {
        bool ends = term_mentions(prover, term_all(prover, &cycle->ending), term_symbol(prover, i));
        TermList signs = {0};
        if (form.values[i])
            term_collect(prover, form.values[i], alternates, &signs);
        bool awkward =
            signs.count > 0 &&
            (ends || !term_is_small(fraction_read(prover, form.values[i]).denominator, 1));
        flaws += form.values[i] ? awkward : 2;
        TermList fibs = {0}; // no guard is solved for the index of one
        if (form.values[i])
            term_collect(prover, form.values[i], is_fib, &fibs);
        *can_end &= !ends || (form.values[i] && fibs.count == 0);
    }
    return flaws;
}

static bool is_linear(Turn turn) {
    for (size_t i = 0; i < turn.count; i++)
        if (turn.after[i]->nonlinear)
            return false;
    return true;
}

static void add_cycle(const Paths *paths, Cycles *cycles, const Cycle *once) {
    Cycle best = {0};
    size_t fewest = SIZE_MAX;
    for (size_t times = 1; times <= 6 && fewest > 0; times++) {
        Cycle cycle;
        bool can_end = false;
        if (times * once->length > LONGEST_CYCLE || (times > 2 && !is_linear(once->turn)) ||
            !cycle_repeated(paths, once, times, &cycle))
            break;
        size_t flaws = cycle.ending.count > 0 ? count_flaws(paths, &cycle, &can_end) : 0;
        if (flaws < fewest && (can_end || flaws == 0)) {
            best = cycle;
            fewest = flaws;
        }
    }
    if (fewest == SIZE_MAX)
        return;
    cycles->items = prover_grow(paths->region->prover, cycles->items, cycles->count,
                                &cycles->capacity, sizeof best);
    size_t at = cycles->count++;
    for (; at > 0 && cycles->items[at - 1].length < best.length; at--)
        cycles->items[at] = cycles->items[at - 1];
    cycles->items[at] = best;
}

// ---- Looking at runs ----------------------------------------------------------------------------

typedef struct Rounds {
    size_t items[LONGEST_CYCLE];
    size_t length;
} Rounds;

// The shortest period above 1 with which the trace starts, if it repeats often enough; or 0.
static size_t period_of(const size_t *trace, size_t length) {
    for (size_t period = 2; period <= LONGEST_CYCLE; period++) {
        size_t needed = period * REPEATS;
        bool is_new = true; // and no shorter one, several times over
        for (size_t part = 1; part < period && needed <= length; part++)
            is_new &=
                period % part != 0 || memcmp(trace, trace + part, period * sizeof *trace) != 0;
        if (needed <= length && is_new &&
            memcmp(trace, trace + period, (needed - period) * sizeof *trace) == 0)
            return period;
    }
    return 0;
}

static size_t follow(const Paths *paths, const Int *point, size_t trace[RUN_LENGTH]) {
    size_t length = 0;
    for (; point && length < RUN_LENGTH; length++) {
        trace[length] = round_at(paths, point);
        if (trace[length] == paths->rounds.count)
            break;
        point = values_at(paths, point, paths->rounds.cases[trace[length]].values, paths->deciding);
    }
    return length;
}

// Such a cycle comes about for a few states only, as those of Collatz's loop do.
static bool divides(const Paths *paths, Turn turn) {
    TermList divisions = {0};
    for (size_t i = 0; i < turn.count; i++)
        if (paths->deciding[i])
            term_collect(paths->region->prover, turn.after[i], term_is_division, &divisions);
    for (size_t i = 0; i < divisions.count; i++)
        if (divisions.items[i]->kind == TERM_QUOTIENT)
            return true;
    return false;
}

// The same goes for one that needs a certain value of what the loop never changes, such as a
// period.
static bool needs_a_parameter(const Paths *paths, const Cycle *cycle) {
    Prover *prover = paths->region->prover;
    Region *inside =
        region_with(paths->region,
                    term_and(prover, cycle->guard, after_turn(prover, cycle->turn, cycle->guard)));
    Region *first = region_with(paths->region, paths->rounds.cases[cycle->first].when);
    for (size_t i = 0; i < cycle->turn.count && cycle->length > 2; i++) {
        Term *symbol = term_symbol(prover, i);
        bool is_parameter = true;
        for (size_t j = 0; j < paths->rounds.count; j++)
            is_parameter &= paths->rounds.cases[j].values[i] == symbol;
        if (is_parameter && region_constant(inside, symbol) && !region_constant(first, symbol))
            return true;
    }
    return false;
}

static void add_long_cycles(const Paths *paths, Cycles *cycles) {
    Prover *prover = paths->region->prover;
    Rounds seen[MAX_WORDS] = {0};
    size_t count = 0;
    for (size_t run = 0; run < paths->region->points.count && run < RUNS; run++) {
        size_t trace[RUN_LENGTH];
        size_t length = follow(paths, paths->region->points.items[run], trace);
        for (size_t start = 0; start < length && count < MAX_WORDS; start++) {
            Rounds word = {.length = period_of(trace + start, length - start)};
            memcpy(word.items, trace + start, word.length * sizeof *trace);
            size_t at = 0;
            while (at < count && memcmp(&seen[at], &word, sizeof word) != 0)
                at++;
            if (at < count || word.length < 2)
                continue;
            seen[count++] = word;
            Cycle cycle = cycle_of_round(paths, word.items[0]);
            for (size_t i = 1; i < word.length; i++) {
                Cycle next = cycle_of_round(paths, word.items[i]);
                cycle = cycle_then(prover, &cycle, &next);
            }
            if (!divides(paths, cycle.turn) && !needs_a_parameter(paths, &cycle))
                add_cycle(paths, cycles, &cycle);
        }
    }
}

Cycles find_cycles(const Paths *paths) {
    Cycles cycles = {0};
    if (paths->rounds.count > 1)
        add_long_cycles(paths, &cycles);
    for (size_t i = 0; i < paths->rounds.count; i++) {
        Cycle cycle = cycle_of_round(paths, i);
        add_cycle(paths, &cycles, &cycle);
    }
    return cycles;
}
