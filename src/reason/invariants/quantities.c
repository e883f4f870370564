#include "reason/invariants/quantities.h"

#include "reason/invariants/invariant.h"
#include "support/hash.h"

enum {
    MAX_BRANCHES = 8, // of one term
    MAX_BRANCHING_SIZE = 2000,
    MAX_TESTS = 24,
    MAX_QUANTITIES = 40, // of each family
    MAX_MARKS = 8,
    MAX_MODULI = 10,
    MAX_QUANTITY_SIZE = 24,
    MAX_DEGREE = 3,
    LOOKAHEAD = 3,    // iterations
    MAX_COMBINED = 5, // variables
};

typedef struct Gatherer {
    Prover *prover;
    const Graph *graph;
    Quantities *quantities;
    Family family; // of what is being added
    size_t room;
    Location onward; // has all the edges that lead to no exit
} Gatherer;

static bool is_sum(const Term *term) {
    return term->kind == TERM_SUM;
}

static void add_branches(Prover *prover, Term *term, size_t *room, TermList *branches) {
    if (*room == 0 || term->size > MAX_BRANCHING_SIZE)
        return;
    if (!term->has_choice) {
        terms_include(prover, branches, term);
        --*room;
        return;
    }
    TermList choices = subterms(prover, term, term_is_choice);
    for (int truth = 1; truth >= 0; truth--)
        add_branches(
            prover,
            term_replace(prover, term, choices.items[0]->parts[0], term_truth(prover, truth)), room,
            branches);
}

// What the term is on each of the first few ways through its choices.
static TermList branches_of(Prover *prover, Term *term) {
    TermList branches = {0};
    add_branches(prover, term, &(size_t){MAX_BRANCHES}, &branches);
    return branches;
}

static size_t degree(const Term *term) {
    size_t total = term->kind == TERM_SYMBOL;
    for (size_t i = 0; i < term->count; i++) {
        size_t part = degree(term->parts[i]);
        total = term->kind == TERM_PRODUCT ? total + part : part > total ? part : total;
    }
    return total;
}

static Quantity *quantity_for(Gatherer *g, Term *primitive) {
    Quantities *all = g->quantities;
    for (size_t i = 0; i < all->count; i++)
        if (all->items[i].term == primitive)
            return &all->items[i];
    bool unwieldy = g->family != FAMILY_WRITTEN &&
                    (primitive->size > MAX_QUANTITY_SIZE || degree(primitive) > MAX_DEGREE);
    if (g->room == 0 || unwieldy || !graph_is_of_state(g->prover, g->graph, primitive, false))
        return NULL;
    g->room--;
    all->nonlinear |= primitive->nonlinear;
    all->items = prover_grow(g->prover, all->items, all->count, &all->capacity, sizeof(Quantity));
    all->items[all->count] = (Quantity){.term = primitive, .family = g->family};
    return &all->items[all->count++];
}

// The term's primitive part, marked where the term changes its sign.
static void add_quantity(Gatherer *g, Term *term) {
    Prover *prover = g->prover;
    if (term->kind == TERM_NUMBER)
        return;
    Factored form = term_factor(prover, term);
    Quantity *quantity = quantity_for(g, form.primitive);
    Int root =
        number_divide(prover, number_negate(prover, form.constant), form.factor, ROUND_FLOOR);
    if (quantity && quantity->marks.count < MAX_MARKS)
        terms_include(prover, &quantity->marks, term_number(prover, root));
}

static void begin(Gatherer *g, Family family) {
    g->family = family;
    g->room = MAX_QUANTITIES;
}

// ---- What the program says ----------------------------------------------------------------------

static void add_tests(Gatherer *g, Term *term, TermList *tests) {
    TermList plain = {0};
    TermList written = subterms(g->prover, term, term_is_comparison);
    for (size_t i = 0; i < written.count && i < MAX_TESTS; i++) {
        TermList branches = branches_of(g->prover, written.items[i]);
        for (size_t j = 0; j < branches.count; j++)
            term_collect(g->prover, branches.items[j], term_is_comparison, &plain);
    }
    for (size_t i = 0; i < plain.count && tests->count < MAX_TESTS; i++) {
        if (!graph_is_of_state(g->prover, g->graph, plain.items[i], false))
            continue;
        terms_include(g->prover, tests, plain.items[i]);
        add_quantity(g, comparison_excess(g->prover, plain.items[i]));
    }
}

static void add_modulus(Gatherer *g, Int n) {
    Int magnitude = number_gcd(g->prover, n, n);
    TermList *moduli = &g->quantities->moduli;
    if (int_is_small(magnitude) && int_small_value(magnitude) > 1 && moduli->count < MAX_MODULI)
        terms_include(g->prover, moduli, term_number(g->prover, magnitude));
}

static void add_moduli(Gatherer *g, Term *term) {
    TermList divisions = subterms(g->prover, term, term_is_division);
    TermList sums = subterms(g->prover, term, is_sum);
    for (size_t i = 0; i < divisions.count; i++)
        if (divisions.items[i]->parts[1]->kind == TERM_NUMBER)
            add_modulus(g, divisions.items[i]->parts[1]->number);
    for (size_t i = 0; i < sums.count; i++)
        add_modulus(g, sums.items[i]->number);
}

static void read_edge(Gatherer *g, const Edge *edge, TermList *tests) {
    add_tests(g, edge->when, tests);
    add_moduli(g, edge->when);
    const TermList *variables = &g->quantities->variables;
    for (size_t i = 0; i < variables->count && !location_is_exit(edge->to); i++) {
        Term *after = edge->after[term_symbol_index(variables->items[i])];
        add_tests(g, after, tests);
        add_moduli(g, after);
        TermList values = branches_of(g->prover, after);
        for (size_t j = 0; j < values.count; j++)
            if (values.items[j]->kind == TERM_NUMBER)
                add_quantity(g, term_subtract(g->prover, variables->items[i], values.items[j]));
    }
}

static void read_program(Gatherer *g) {
    Quantities *all = g->quantities;
    for (size_t i = 0; i < all->variables.count && i < MAX_QUANTITIES / 2; i++)
        add_quantity(g, all->variables.items[i]);
    for (intptr_t n = 2; n <= 4; n++)
        add_modulus(g, int_small(n));
    for (size_t at = 0; at < g->graph->count; at++) {
        const Location *from = &g->graph->locations[at];
        if (from->known)
            add_tests(g, from->known, &all->tests[at]);
        for (size_t i = 0; i < from->edge_count; i++) {
            read_edge(g, &from->edges[i], &all->tests[at]);
            if (!location_is_exit(from->edges[i].to))
                graph_add_edge(g->prover, &g->onward, from->edges[i]);
        }
    }
}

// ---- What follows from it -----------------------------------------------------------------------

// What the term may be after one more edge.
static TermList next_values(const Gatherer *g, Term *term) {
    TermList values = {0};
    for (size_t i = 0; i < g->onward.edge_count && values.count < MAX_BRANCHES; i++)
        add_branches(g->prover, graph_after(g->prover, g->graph, &g->onward.edges[i], term),
                     &(size_t){MAX_BRANCHES}, &values);
    return values;
}

static bool is_worth_following(const Term *term) {
    return term->kind != TERM_NUMBER && term->size <= MAX_QUANTITY_SIZE &&
           degree(term) <= MAX_DEGREE;
}

// A quantity keeps its sign if its step has the same one, or the step of its step, and so on.
static void look_ahead(Gatherer *g) {
    Prover *prover = g->prover;
    TermList seen = {0};
    for (size_t at = 0; at < g->graph->count; at++)
        for (size_t i = 0; i < g->quantities->tests[at].count; i++)
            terms_include(prover, &seen,
                          comparison_excess(prover, g->quantities->tests[at].items[i]));
    for (size_t i = 0; i < g->quantities->variables.count && i < MAX_QUANTITIES / 2; i++)
        terms_include(prover, &seen, g->quantities->variables.items[i]);

    for (size_t depth = 0, from = 0; depth < LOOKAHEAD; depth++)
        for (size_t end = seen.count; from < end && g->room > 0; from++) {
            Term *now = seen.items[from];
            if (depth > 0 && !is_worth_following(now))
                continue;
            TermList next = next_values(g, now);
            for (size_t i = 0; i < next.count; i++) {
                Term *step = term_subtract(prover, next.items[i], now);
                add_quantity(g, step);
                add_quantity(g, next.items[i]);
                terms_include(prover, &seen, step);
                terms_include(prover, &seen, next.items[i]);
            }
        }
}

static void add_sum_and_difference(Gatherer *g, Term *left, Term *right) {
    add_quantity(g, term_subtract(g->prover, left, right));
    add_quantity(g, term_add(g->prover, left, right));
}

// If x steps by a and y by b, then b·x - a·y stays as it is.
static void add_balances(Gatherer *g, Term *x, Term *y) {
    Prover *prover = g->prover;
    Term *pair[] = {x, y};
    for (size_t i = 0; i < g->onward.edge_count; i++) {
        TermList steps[2];
        for (size_t k = 0; k < 2; k++) {
            Term *after = g->onward.edges[i].after[term_symbol_index(pair[k])];
            steps[k] = branches_of(prover, term_subtract(prover, after, pair[k]));
        }
        for (size_t j = 0; j < steps[0].count * steps[1].count; j++) {
            const Term *a = steps[0].items[j % steps[0].count];
            const Term *b = steps[1].items[j / steps[0].count];
            if (a->kind == TERM_NUMBER && b->kind == TERM_NUMBER)
                add_quantity(g, term_subtract(prover, term_scale(prover, b->number, x),
                                              term_scale(prover, a->number, y)));
        }
    }
}

static void combine_variables(Gatherer *g) {
    Prover *prover = g->prover;
    Term **v = g->quantities->variables.items;
    size_t count = g->quantities->variables.count;
    count = count < MAX_COMBINED ? count : MAX_COMBINED;
    begin(g, FAMILY_DERIVED);
    for (size_t i = 0; i < count; i++)
        for (size_t j = i + 1; j < count; j++)
            add_sum_and_difference(g, v[i], v[j]);
    begin(g, FAMILY_WIDE);
    for (size_t i = 0; i < count; i++)
        for (size_t j = i + 1; j < count; j++)
            add_balances(g, v[i], v[j]);
    begin(g, FAMILY_WIDE);
    for (size_t i = 0; i < count; i++)
        for (size_t j = i + 1; j < count; j++)
            for (size_t k = j + 1; k < count; k++) {
                add_sum_and_difference(g, term_add(prover, v[i], v[j]), v[k]);
                add_sum_and_difference(g, term_subtract(prover, v[i], v[j]), v[k]);
            }
}

Quantities *quantities_of(Prover *prover, const Graph *graph) {
    Quantities *quantities = prover_allocate(prover, 1, sizeof *quantities);
    quantities->tests = prover_allocate(prover, graph->count, sizeof(TermList));
    quantities->variables = terms_without(prover, &graph->deciding, &graph->flags);
    Gatherer g = {.prover = prover, .graph = graph, .quantities = quantities};
    begin(&g, FAMILY_WRITTEN);
    read_program(&g);
    begin(&g, FAMILY_DERIVED);
    look_ahead(&g);
    combine_variables(&g);
    return quantities;
}

// ---- Periods ------------------------------------------------------------------------------------

static uint64_t signs_and_tests(Prover *prover, const Quantities *quantities, RouteVisit visit) {
    uint64_t hash = 0;
    evaluate_at(prover, visit.point);
    for (size_t i = 0; i < quantities->variables.count; i++)
        hash = hash_mix(hash, int_sign(term_value(prover, quantities->variables.items[i])) < 0);
    const TermList *tests = &quantities->tests[visit.location];
    for (size_t i = 0; i < tests->count; i++)
        hash = hash_mix(hash, term_holds(prover, tests->items[i]));
    return hash;
}

unsigned quantities_period(Prover *prover, const Quantities *quantities, const Graph *graph,
                           const Route *route) {
    uint64_t seen[LONGEST_ROUTE];
    size_t count = 0;
    for (size_t i = 0; route && i < route->length; i++)
        if (route->visits[i].location == graph->outermost)
            seen[count++] = signs_and_tests(prover, quantities, route->visits[i]);
    for (unsigned period = 1; period <= LONGEST_PERIOD && period < count; period++) {
        size_t i = period;
        while (i < count && seen[i] == seen[i - period])
            i++;
        if (i == count)
            return period > 1 ? period : 2;
    }
    return 2;
}
