#include "algebra/fraction.h"
#include "algebra/linear.h"
#include "reason/invariants/equations.h"
#include "reason/invariants/sources.h"

enum { RUNS = 48, USUAL_LENGTH = 24, MAX_HINT_SIZE = 60, MAX_COMPARED = 8 };

void sample_runs(Prover *prover, SearchSpace *space) {
    if (space->runs)
        return;
    Points starts = graph_starts(prover, space->graph, RUNS);
    Route *runs = prover_allocate(prover, starts.count + 1, sizeof *runs);
    for (size_t i = 0; i < starts.count; i++)
        graph_walk(prover, space->graph, starts.items[i], i,
                   i % 8 == 0 ? LONGEST_ROUTE : USUAL_LENGTH, &runs[i]);
    space->runs = runs;
    space->run_count = starts.count;
}

static Points points_at(Prover *prover, const SearchSpace *space, size_t location) {
    Points points = {0};
    for (const Route *run = space->runs; run < space->runs + space->run_count; run++)
        for (size_t i = 0; i < run->length; i++)
            if (run->visits[i].location == location)
                points_push(prover, &points, run->visits[i].point);
    return points;
}

// ---- Candidates ---------------------------------------------------------------------------------

static void add_bounds(Prover *prover, Term *term, Int mark, intptr_t reach, TermList *candidates) {
    for (intptr_t offset = -1 - reach; offset <= reach; offset++) {
        Term *bound =
            term_at_most_number(prover, term, number_add(prover, mark, int_small(offset)));
        terms_include(prover, candidates, bound);
        terms_include(prover, candidates, term_not(prover, bound));
    }
}

// What is required at the end often holds all along of another variable: r² ≤ n of lo.
static void add_renamed(Prover *prover, Term *bound, const TermList *variables,
                        TermList *candidates) {
    terms_include(prover, candidates, bound);
    terms_include(prover, candidates, term_not(prover, bound));
    for (size_t i = 0; i < variables->count; i++) {
        if (polynomial_degree(bound->parts[0], variables->items[i]) < 2)
            continue;
        for (size_t j = 0; j < 2 * variables->count; j++) {
            Term *other = term_plus(prover, variables->items[j / 2], -(intptr_t)(j % 2));
            Term *renamed = term_replace(prover, bound, variables->items[i], other);
            if (j / 2 != i && term_mentions(prover, bound, variables->items[j / 2]))
                continue;
            terms_include(prover, candidates, renamed);
            terms_include(prover, candidates, term_not(prover, renamed));
        }
    }
}

// What is required of all below n at the end holds of all below i on the way, if the loop compares
// i with n.
static void add_partly_done(Prover *prover, Term *required, const TermList *written,
                            TermList *candidates) {
    TermList atoms = subterms(prover, required, term_is_atom);
    for (size_t i = 0; i < written->count && atoms.count > 1; i++) {
        const Term *test = written->items[i];
        if (!term_is_comparison(test) || test->nonlinear || test->parts[0]->count != 2 ||
            terms_contain(&atoms, test))
            continue;
        Term *const *pair = test->parts[0]->parts;
        for (size_t j = 0; j < 4 * atoms.count; j++) {
            Term *atom = atoms.items[j / 4];
            Term *other = term_replace(prover, atom, pair[j % 2],
                                       term_plus(prover, pair[1 - j % 2], -(intptr_t)(j / 2 % 2)));
            if (!atom->nonlinear && other != atom && other->kind != TERM_TRUTH)
                terms_include(prover, candidates, term_replace(prover, required, atom, other));
        }
    }
}

// A congruence that is required of s at the end holds of s + n on the way, if n is used up.
static void add_with_rest(Prover *prover, Term *required, const TermList *variables,
                          TermList *candidates) {
    if (required->kind != TERM_EQUAL || required->nonlinear || variables->count > MAX_COMPARED ||
        subterms(prover, required, term_is_remainder).count == 0)
        return;
    for (size_t i = 0; i < variables->count * variables->count; i++) {
        Term *done = variables->items[i / variables->count];
        Term *rest = variables->items[i % variables->count];
        if (term_mentions(prover, required, done) && !term_mentions(prover, required, rest))
            terms_include(prover, candidates,
                          term_replace(prover, required, done, term_add(prover, done, rest)));
    }
}

// The conjuncts of the edges' conditions, and the comparisons in them.
static TermList written_conditions(Prover *prover, const Graph *graph) {
    TermList all = {0};
    for (size_t at = LOCATION_START; at < graph->count; at++) {
        const Location *from = &graph->locations[at];
        if (from->known)
            add_conjuncts(prover, from->known, &all);
        for (size_t i = 0; i < from->edge_count; i++) {
            add_conjuncts(prover, from->edges[i].when, &all);
            term_collect(prover, from->edges[i].when, term_is_atom, &all);
        }
    }
    TermList written = {0};
    for (size_t i = 0; i < all.count; i++)
        if (all.items[i]->size <= MAX_HINT_SIZE &&
            graph_is_of_state(prover, graph, all.items[i], true))
            terms_include(prover, &written, all.items[i]);
    return written;
}

static TermList candidates_of(Prover *prover, const SearchSpace *space, const TermList *written) {
    const Quantities *quantities = space->quantities;
    const TermList *variables = &quantities->variables;
    TermList candidates = {0};
    for (const Quantity *q = quantities->items; q && q < quantities->items + quantities->count; q++)
        for (size_t i = 0; q->family == FAMILY_WRITTEN && !q->term->nonlinear && i < q->marks.count;
             i++)
            if (term_is_remainder(q->term))
                terms_include(prover, &candidates, term_equal(prover, q->term, q->marks.items[i]));
            else
                add_bounds(prover, q->term, q->marks.items[i]->number, 1, &candidates);
    for (size_t i = 0;
         i < variables->count && variables->count <= MAX_COMPARED && !quantities->nonlinear; i++)
        for (size_t j = 0; j < i; j++)
            add_bounds(prover, term_subtract(prover, variables->items[i], variables->items[j]),
                       int_small(0), 0, &candidates);
    for (size_t i = 0; i < written->count; i++) {
        Term *condition = written->items[i];
        if (condition->kind == TERM_AT_MOST && condition->nonlinear)
            add_renamed(prover, condition, variables, &candidates);
        if (condition->nonlinear)
            add_partly_done(prover, condition, written, &candidates);
        add_with_rest(prover, condition, variables, &candidates);
        terms_include(prover, &candidates, condition);
    }
    for (size_t i = 0; i < space->graph->deciding.count; i++)
        if (terms_contain(&space->graph->flags, space->graph->deciding.items[i]))
            terms_include(prover, &candidates,
                          term_equal_zero(prover, space->graph->deciding.items[i]));
    return candidates;
}

static bool holds_at_all(Prover *prover, const Points *points, Term *condition) {
    for (size_t i = 0; i < points->count; i++)
        if (!point_meets(prover, points->items[i], condition))
            return false;
    return true;
}

TermList hints_from_runs(Prover *prover, const SearchSpace *space, size_t degree) {
    const Graph *graph = space->graph;
    TermList written = written_conditions(prover, graph);
    TermList candidates = candidates_of(prover, space, &written);
    TermList operations = {0};
    TermList patterns = {0};
    for (size_t i = 0; i < written.count; i++) {
        term_collect(prover, written.items[i], term_is_function, &patterns);
        term_collect(prover, written.items[i], term_is_remainder, &operations);
    }
    for (size_t i = 0; i < operations.count; i++)
        terms_push(prover, &patterns, operations.items[i]);
    TermList hints = {0};
    for (size_t at = LOCATION_START + 1; at < graph->count; at++) {
        if (!graph->locations[at].known)
            continue;
        Points points = points_at(prover, space, at);
        add_equations_at(prover, &points, &space->quantities->variables, degree, &patterns, &hints);
        for (size_t i = 0; i < candidates.count; i++)
            if (candidates.items[i]->kind != TERM_TRUTH &&
                holds_at_all(prover, &points, candidates.items[i]))
                terms_include(prover, &hints, candidates.items[i]);
    }
    return hints;
}
