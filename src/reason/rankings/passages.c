#include "reason/rankings/passages.h"

#include "algebra/linear.h"

enum { MAX_PASSAGES = 200, MAX_FACTS = 200 };

void passages_add(Prover *prover, Passages *passages, Passage passage) {
    if (passages->count == MAX_PASSAGES)
        prover_give_up(prover, LIMIT_SIZE);
    passages->items =
        prover_grow(prover, passages->items, passages->count, &passages->capacity, sizeof passage);
    passages->items[passages->count++] = passage;
}

Term *passage_after(Prover *prover, const Passages *passages, const Passage *passage, Term *term) {
    rewrite_begin(prover);
    for (size_t i = 0; i < passages->variables.count; i++)
        rewrite_set(prover, passages->variables.items[i], passage->after[i]);
    return rewrite(prover, term);
}

// ---- What is not linear -------------------------------------------------------------------------

static Term *at_least(Prover *prover, Term *term, intptr_t least) {
    return term_at_least_number(prover, term, int_small(least));
}

static Term *facts_of_division(Prover *prover, const Term *division) {
    Term *a = division->parts[0];
    Term *d = division->parts[1];
    Term *q = term_divide(prover, a, d);
    Term *r = term_remainder(prover, a, d);
    Term *upwards = at_least(prover, prover->rounding == ROUND_FLOOR ? d : a, 0);
    Term *size = term_choose(prover, upwards, r, term_negate(prover, r));
    Term *range = term_and(prover, at_least(prover, size, 0),
                           term_less(prover, size, term_magnitude(prover, d)));
    if (d->kind == TERM_NUMBER)
        return term_and(prover, range,
                        term_equal(prover, a, term_add(prover, term_multiply(prover, q, d), r)));
    Term *least = term_choose(prover, at_least(prover, d, 2), term_add(prover, q, q), q);
    Term *shrinks = term_and(prover, at_least(prover, q, 0),
                             term_at_most(prover, term_add(prover, least, r), a));
    Term *natural = term_and(prover, at_least(prover, d, 1), at_least(prover, a, 0));
    return term_or(prover, term_equal_zero(prover, d),
                   term_and(prover, range, term_implies(prover, natural, shrinks)));
}

// A factor is -1, 0 or 1, or else (|x| - 2)·(|y| - 2) ≥ 0.
static Term *facts_of_product(Prover *prover, Term *product) {
    Term *x = product->parts[0];
    Term *y = product->parts[1];
    for (size_t i = 2; i < product->count; i++)
        y = term_multiply(prover, y, product->parts[i]);
    Term *factors[] = {x, y};
    Term *beyond[2];
    for (size_t i = 0; i < 2; i++)
        beyond[i] = term_plus(prover, term_magnitude(prover, factors[i]), -2);
    Term *facts = at_least(prover, term_multiply(prover, beyond[0], beyond[1]), 0);
    for (size_t i = 0; i < 2; i++)
        for (intptr_t n = -1; n <= 1; n++)
            facts = term_choose(
                prover, term_equal(prover, factors[i], term_small(prover, n)),
                term_equal(prover, product, term_scale(prover, int_small(n), factors[1 - i])),
                facts);
    return facts;
}

static bool has_facts(const Term *term) {
    return term_is_division(term) || term->kind == TERM_PRODUCT;
}

static TermList with_term(Prover *prover, TermList list, Term *term) {
    list.capacity = list.count; // other passages share its items
    terms_push(prover, &list, term);
    return list;
}

// Adds to `*rest` what is known of the term's monomials, unless the passage has it.
static void define_monomials(Prover *prover, Passage *passage, Term *term, Term **rest) {
    Sum sum = term_as_sum(&term);
    for (size_t i = 0; i < sum.count; i++) {
        Term *monomial = sum.monomials[i];
        if (!has_facts(monomial) || terms_contain(&passage->defined, monomial))
            continue;
        passage->defined = with_term(prover, passage->defined, monomial);
        *rest = term_and(prover, *rest,
                         term_is_division(monomial) ? facts_of_division(prover, monomial)
                                                    : facts_of_product(prover, monomial));
    }
}

// ---- Taking apart -------------------------------------------------------------------------------

static Term *first_atom(Prover *prover, Term *term) {
    TermList atoms = subterms(prover, term, term_is_atom);
    return atoms.count > 0 ? atoms.items[0] : NULL;
}

// What holds in any case comes first, as it spares branches later.
static Term *next_atom(Prover *prover, const Passages *passages, const Passage *passage,
                       Term *rest) {
    TermList conjuncts = conjuncts_of(prover, rest);
    for (size_t i = 0; i < conjuncts.count; i++) {
        Term *atom = literal_comparison(conjuncts.items[i]);
        if (atom && !atom->has_choice && (atom->kind == TERM_AT_MOST || atom == conjuncts.items[i]))
            return atom;
    }
    Term *atom = first_atom(prover, rest);
    for (size_t i = 0; !atom && i < passages->variables.count; i++)
        atom = first_atom(prover, passage->after[i]);
    return atom;
}

// Goes on where the atom's left side is above its right (1), below it (-1), or equal to it (0).
// For ≤, below takes in equal.
static void branch(Prover *prover, Passages *passages, Passage part, Term *rest, Term *atom,
                   int side) {
    bool holds = atom->kind == TERM_EQUAL ? side == 0 : side < 0;
    rest = term_replace(prover, rest, atom, term_truth(prover, holds));
    if (term_is_false(rest))
        return;
    part.after = rewrite_all(prover, part.after, passages->variables.count);
    Term *excess = comparison_excess(prover, atom);
    intptr_t gap = holds ? 0 : -1;
    if (side >= 0)
        part.where = polyhedron_cut(prover, part.where, term_plus(prover, excess, gap));
    if (side <= 0)
        part.where =
            polyhedron_cut(prover, part.where, term_plus(prover, term_negate(prover, excess), gap));
    if (polyhedron_is_empty(&part.where))
        return;
    part.facts = with_term(prover, part.facts, holds ? atom : term_not(prover, atom));
    define_monomials(prover, &part, excess, &rest);
    passages_add_where(prover, passages, part, rest);
}

void passages_add_where(Prover *prover, Passages *passages, Passage whole, Term *condition) {
    if (whole.facts.count > MAX_FACTS)
        prover_give_up(prover, LIMIT_SIZE);
    Term *atom = next_atom(prover, passages, &whole, condition);
    for (size_t i = 0; !atom && i < passages->variables.count; i++) {
        define_monomials(prover, &whole, whole.after[i], &condition);
        atom = first_atom(prover, condition);
    }
    if (term_is_false(condition))
        return;
    for (int side = -1; atom && side <= 1; side += atom->kind == TERM_EQUAL ? 1 : 2)
        branch(prover, passages, whole, condition, atom, side);
    if (atom)
        return;
    for (size_t i = 0; i < passages->variables.count; i++) {
        whole.where = polyhedron_measuring(prover, whole.where, passages->variables.items[i]);
        whole.where = polyhedron_measuring(prover, whole.where, whole.after[i]);
    }
    passages_add(prover, passages, whole);
}

// ---- From a graph -------------------------------------------------------------------------------

// Adds the symbols in the conditions of the component's edges or, if `symbol` is not NULL, in its
// next values.
static void add_sources(Prover *prover, const Component *component, const Term *symbol,
                        TermList *found) {
    for (Inner e = {0}; next_inner(component, &e);)
        term_collect(prover, symbol ? e.edge->after[term_symbol_index(symbol)] : e.edge->when,
                     term_is_symbol, found);
}

static TermList variables_of(Prover *prover, const Component *component) {
    TermList found = {0};
    TermList variables = {0};
    add_sources(prover, component, NULL, &found);
    for (size_t i = 0; i < found.count; i++) {
        if (!graph_is_of_state(prover, component->graph, found.items[i], false))
            continue;
        terms_push(prover, &variables, found.items[i]);
        add_sources(prover, component, found.items[i], &found);
    }
    return variables;
}

static bool is_plain(Prover *prover, Term *comparison, const TermList *variables) {
    TermList parts = subterms(prover, comparison, has_facts);
    bool matters = false;
    for (size_t i = 0; i < variables->count; i++)
        matters |= term_mentions(prover, comparison, variables->items[i]);
    return matters && parts.count == 0;
}

// Something that follows from the condition, or with `asserted` false implies it, and has only
// linear comparisons of the variables.
static Term *plain_part(Prover *prover, Term *condition, bool asserted, const TermList *variables) {
    if (condition->kind == TERM_NOT)
        return term_not(prover, plain_part(prover, condition->parts[0], !asserted, variables));
    if (condition->kind == TERM_AND || condition->kind == TERM_OR) {
        Term *left = plain_part(prover, condition->parts[0], asserted, variables);
        Term *right = plain_part(prover, condition->parts[1], asserted, variables);
        return (condition->kind == TERM_AND ? term_and : term_or)(prover, left, right);
    }
    bool stays = condition->kind == TERM_TRUTH || is_plain(prover, condition, variables);
    return stays ? condition : term_truth(prover, asserted);
}

Passages passages_within(Prover *prover, const Component *component) {
    Passages passages = {.variables = variables_of(prover, component)};
    const TermList *variables = &passages.variables;
    for (Inner e = {0}; next_inner(component, &e);) {
        Passage whole = {.arc = {e.from, e.edge->to},
                         .where = polyhedron_everywhere(prover),
                         .after = prover_allocate(prover, variables->count, sizeof(Term *))};
        for (size_t j = 0; j < variables->count; j++)
            whole.after[j] = e.edge->after[term_symbol_index(variables->items[j])];
        Term *known = plain_part(prover, component->conditions[e.from], true, variables);
        passages_add_where(prover, &passages, whole, term_and(prover, e.edge->when, known));
    }
    return passages;
}
