#include "reason/chain/cube.h"

#include "algebra/linear.h"
#include "reason/logic/query.h"

Term *cube_term(Prover *prover, const Cube *cube) {
    const TermList *conjuncts = &cube->conjuncts;
    TermList parts = {0};
    for (size_t i = 0; i < conjuncts->count; i++) {
        Term *part = conjuncts->items[i];
        if (i + 1 < conjuncts->count && are_interval(part, conjuncts->items[i + 1]))
            part = term_and(prover, part, conjuncts->items[++i]);
        terms_push(prover, &parts, part);
    }
    return term_all(prover, &parts);
}

bool cube_implies(Prover *prover, const Cube *cube, Term *condition) {
    if (cube->model) {
        evaluate_at(prover, cube->model);
        if (!term_holds(prover, condition))
            return false;
    }
    return proved_to_imply(prover, cube_term(prover, cube), condition);
}

// Whether each conjunct divides only by what those before it show not to be 0.
static bool reads_well(Prover *prover, const TermList *conjuncts) {
    for (size_t i = 0; i < conjuncts->count; i++) {
        TermList before = {conjuncts->items, i, i};
        Term *defined = term_is_defined(prover, conjuncts->items[i]);
        if (!term_is_true(defined) && !proved_to_imply(prover, term_all(prover, &before), defined))
            return false;
    }
    return true;
}

void cube_widen(Prover *prover, Cube *cube, Term *region) {
    for (size_t i = cube->conjuncts.count; i-- > 0;) {
        TermList rest = {0};
        for (size_t j = 0; j < cube->conjuncts.count; j++)
            if (j != i)
                terms_push(prover, &rest, cube->conjuncts.items[j]);
        if (proved_to_imply(prover, term_all(prover, &rest), region) && reads_well(prover, &rest))
            cube->conjuncts = rest;
    }
}

// ---- Simplifying --------------------------------------------------------------------------------

// The one number that the term can be within the cube, or else the term.
static Term *as_constant(Prover *prover, const Cube *cube, Term *term) {
    if (!cube->model || term->kind == TERM_NUMBER)
        return term;
    evaluate_at(prover, cube->model);
    Term *number = term_number(prover, term_value(prover, term));
    Term *equation = term_equal(prover, term, number);
    return terms_contain(&cube->conjuncts, equation) || cube_implies(prover, cube, equation)
               ? number
               : term;
}

// x % 2 = 0 and 2 ≤ x ≤ 3 is x = 2. Such equations are put first.
static void pin_symbols(Prover *prover, Cube *cube) {
    TermList pinned = {0};
    TermList symbols = subterms(prover, cube_term(prover, cube), term_is_symbol);
    for (size_t i = 0; i < symbols.count; i++) {
        Term *symbol = symbols.items[i];
        add_conjuncts(prover, term_equal(prover, symbol, as_constant(prover, cube, symbol)),
                      &pinned);
    }
    add_conjuncts(prover, cube_term(prover, cube), &pinned);
    cube->conjuncts = pinned;
}

static size_t length_of(const Term *term) {
    return term->size + (term->kind == TERM_SUM && !int_is_zero(term->number));
}

// Under i = n - 1, i + 1 is n.
static Term *shortest_under(Prover *prover, Term *equation, Term *term) {
    Sum sum = term_as_sum(equation->parts);
    Term *shortest = term;
    for (size_t i = 0; i < sum.count; i++) {
        Term *solution = solve_for(prover, equation, sum.monomials[i]);
        if (!solution)
            continue;
        rewrite_begin(prover);
        rewrite_set(prover, sum.monomials[i], solution);
        Term *image = rewrite(prover, term);
        if (solution->kind == TERM_NUMBER || length_of(image) < length_of(shortest))
            shortest = image;
    }
    return shortest;
}

static bool is_linear_equation(const Term *condition) {
    return condition->kind == TERM_EQUAL && !condition->nonlinear;
}

// Those equations are put first.
static void apply_equations(Prover *prover, Cube *cube, Term **values, size_t count,
                            size_t variables) {
    TermList *conjuncts = &cube->conjuncts;
    for (size_t i = 0; i < conjuncts->count; i++) {
        Term *equation = conjuncts->items[i];
        if (!is_linear_equation(equation))
            continue;
        for (size_t j = 0; j < conjuncts->count; j++)
            if (j != i)
                conjuncts->items[j] = shortest_under(prover, equation, conjuncts->items[j]);
        for (size_t j = 0; j < count; j++)
            if (j >= variables || values[j] != term_symbol(prover, j))
                values[j] = shortest_under(prover, equation, values[j]);
    }
    TermList left = {0};
    for (size_t i = 0; i < conjuncts->count; i++)
        if (is_linear_equation(conjuncts->items[i]))
            terms_include(prover, &left, conjuncts->items[i]);
    add_conjuncts(prover, term_all(prover, conjuncts), &left);
    *conjuncts = gather_bounds(prover, &left);
}

// Under 1 ≤ x ≤ 9, x / 10 is 0 and x % 10 is x.
static Term *without_idle_divisions(Prover *prover, const Cube *cube, Term *term) {
    TermList divisions = subterms(prover, term, term_is_division);
    for (size_t i = divisions.count; i-- > 0;) {
        Term *division = divisions.items[i];
        Term *simpler = as_constant(prover, cube, division);
        if (simpler == division &&
            cube_implies(prover, cube, term_equal(prover, division, division->parts[0])))
            simpler = division->parts[0];
        rewrite_begin(prover);
        rewrite_set(prover, division, simpler);
        term = rewrite(prover, term);
    }
    return term;
}

void cube_simplify(Prover *prover, Cube *cube, Term **values, size_t count, size_t variables) {
    TermList given = cube->conjuncts = gather_bounds(prover, &cube->conjuncts);
    pin_symbols(prover, cube);
    apply_equations(prover, cube, values, count, variables);
    if (!reads_well(prover, &cube->conjuncts))
        cube->conjuncts = given;
    if (cube->conjuncts.count > 1)
        cube_widen(prover, cube, cube_term(prover, cube));
    for (size_t i = 0; i < count; i++) {
        Term *before = i < variables ? term_symbol(prover, i) : NULL;
        values[i] =
            before && cube_implies(prover, cube, term_equal(prover, values[i], before))
                ? before
                : as_constant(prover, cube, without_idle_divisions(prover, cube, values[i]));
    }
}

// ---- Uniting ------------------------------------------------------------------------------------

// Adds the conjuncts of `cube` that hold in `other`. An equation counts as its two bounds.
static void add_shared(Prover *prover, const Cube *cube, const Cube *other, TermList *shared) {
    TermList facts = {0};
    for (size_t i = 0; i < cube->conjuncts.count; i++) {
        Term *fact = cube->conjuncts.items[i];
        if (fact->kind == TERM_EQUAL) {
            terms_push(prover, &facts, term_at_least_number(prover, fact->parts[0], fact->number));
            fact = term_at_most_number(prover, fact->parts[0], fact->number);
        }
        terms_push(prover, &facts, fact);
    }
    for (size_t i = 0; i < facts.count; i++)
        if (terms_contain(&other->conjuncts, facts.items[i]) ||
            cube_implies(prover, other, facts.items[i]))
            terms_include(prover, shared, facts.items[i]);
}

bool cube_unite(Prover *prover, Cube *cube, const Cube *other) {
    TermList shared = {0};
    add_shared(prover, cube, other, &shared);
    add_shared(prover, other, cube, &shared);
    Cube hull = {gather_bounds(prover, &shared), cube->model};
    Term *either = term_or(prover, cube_term(prover, cube), cube_term(prover, other));
    if (!proved_to_imply(prover, cube_term(prover, &hull), either) ||
        !reads_well(prover, &hull.conjuncts))
        return false;
    if (hull.conjuncts.count > 2)
        cube_widen(prover, &hull, either);
    *cube = hull;
    return true;
}
