#include "algebra/linear.h"

void add_conjuncts(Prover *prover, Term *condition, TermList *conjuncts) {
    prover_work(prover, 1);
    if (condition->kind == TERM_AND) {
        add_conjuncts(prover, condition->parts[0], conjuncts);
        add_conjuncts(prover, condition->parts[1], conjuncts);
    } else if (condition->kind == TERM_NOT && condition->parts[0]->kind == TERM_OR) {
        add_conjuncts(prover, term_not(prover, condition->parts[0]->parts[0]), conjuncts);
        add_conjuncts(prover, term_not(prover, condition->parts[0]->parts[1]), conjuncts);
    } else if (!term_is_true(condition)) {
        terms_include(prover, conjuncts, condition);
    }
}

TermList conjuncts_of(Prover *prover, Term *condition) {
    TermList conjuncts = {0};
    add_conjuncts(prover, condition, &conjuncts);
    return conjuncts;
}

TermList linear_ones(Prover *prover, const TermList *conditions) {
    TermList linear = {0};
    for (size_t i = 0; i < conditions->count; i++)
        if (!conditions->items[i]->nonlinear)
            terms_push(prover, &linear, conditions->items[i]);
    return linear;
}

Term *literal_comparison(Term *condition) {
    Term *asserted = condition->kind == TERM_NOT ? condition->parts[0] : condition;
    return term_is_comparison(asserted) ? asserted : NULL;
}

bool term_is_atom(const Term *term) {
    return term_is_comparison(term) && !term->has_choice;
}

bool are_interval(const Term *lower, const Term *upper) {
    return lower->kind == TERM_NOT && lower->parts[0]->kind == TERM_AT_MOST &&
           upper->kind == TERM_AT_MOST && lower->parts[0]->parts[0] == upper->parts[0];
}

Term *term_at_least_number(Prover *prover, Term *term, Int least) {
    return term_at_most(prover, term_number(prover, least), term);
}

Term *term_at_most_number(Prover *prover, Term *term, Int greatest) {
    return term_at_most(prover, term, term_number(prover, greatest));
}

// ---- Bounds -------------------------------------------------------------------------------------

// An end that is missing is INT_UNSET.
typedef struct Bounds {
    Int least;
    Int greatest;
    TermList excluded; // numbers
} Bounds;

static void narrow(Prover *prover, Bounds *bounds, const Term *comparison, bool asserted) {
    Int k = comparison->number;
    if (comparison->kind == TERM_EQUAL && !asserted) {
        terms_include(prover, &bounds->excluded, term_number(prover, k));
        return;
    }
    if (asserted && (!int_is_set(bounds->greatest) || int_compare(k, bounds->greatest) < 0))
        bounds->greatest = k;
    if (asserted && comparison->kind == TERM_AT_MOST)
        return;
    Int least = asserted ? k : number_add(prover, k, int_small(1));
    if (!int_is_set(bounds->least) || int_compare(least, bounds->least) > 0)
        bounds->least = least;
}

static Int past_excluded(Prover *prover, const Bounds *bounds, Int end, intptr_t step) {
    while (int_is_set(end) && terms_contain(&bounds->excluded, term_number(prover, end)))
        end = number_add(prover, end, int_small(step));
    return end;
}

static void add_bounds(Prover *prover, Term *polynomial, const Bounds *bounds, TermList *out) {
    Int least = past_excluded(prover, bounds, bounds->least, 1);
    Int greatest = past_excluded(prover, bounds, bounds->greatest, -1);
    if (int_is_set(least) && int_equal(least, greatest)) {
        terms_push(prover, out, term_equal(prover, polynomial, term_number(prover, least)));
        return;
    }
    if (int_is_set(least))
        terms_push(prover, out, term_at_least_number(prover, polynomial, least));
    if (int_is_set(greatest))
        terms_push(prover, out, term_at_most_number(prover, polynomial, greatest));
    for (size_t i = 0; i < bounds->excluded.count; i++) {
        Term *k = bounds->excluded.items[i];
        if ((!int_is_set(least) || int_compare(least, k->number) < 0) &&
            (!int_is_set(greatest) || int_compare(k->number, greatest) < 0))
            terms_push(prover, out, term_not(prover, term_equal(prover, polynomial, k)));
    }
}

TermList gather_bounds(Prover *prover, const TermList *conjuncts) {
    TermList polynomials = {0};
    TermList others = {0};
    for (size_t i = 0; i < conjuncts->count; i++) {
        Term *comparison = literal_comparison(conjuncts->items[i]);
        if (comparison)
            terms_include(prover, &polynomials, comparison->parts[0]);
        else
            terms_push(prover, &others, conjuncts->items[i]);
    }
    TermList gathered = {0};
    for (size_t p = 0; p < polynomials.count; p++) {
        Bounds bounds = {.least = INT_UNSET, .greatest = INT_UNSET};
        prover_work(prover, conjuncts->count);
        for (size_t i = 0; i < conjuncts->count; i++) {
            Term *comparison = literal_comparison(conjuncts->items[i]);
            if (comparison && comparison->parts[0] == polynomials.items[p])
                narrow(prover, &bounds, comparison, comparison == conjuncts->items[i]);
        }
        add_bounds(prover, polynomials.items[p], &bounds, &gathered);
    }
    for (size_t i = 0; i < others.count; i++)
        terms_push(prover, &gathered, others.items[i]);
    return gathered;
}

// ---- Equations ----------------------------------------------------------------------------------

Term *solve_for(Prover *prover, Term *condition, Term *symbol) {
    if (condition->kind != TERM_EQUAL || symbol->kind != TERM_SYMBOL)
        return NULL;
    Term *zero = comparison_excess(prover, condition);
    Sum sum = term_as_sum(&zero);
    for (size_t i = 0; i < sum.count; i++) {
        if (sum.monomials[i] != symbol || int_bits(sum.coefficients[i]) != 1)
            continue;
        Term *solution =
            term_subtract(prover, symbol, term_scale(prover, sum.coefficients[i], zero));
        return term_mentions(prover, solution, symbol) ? NULL : solution;
    }
    return NULL;
}

Term *rewrite_by_equation(Prover *prover, Term *condition) {
    if (condition->kind != TERM_EQUAL)
        return NULL;
    Sum sum = term_as_sum(condition->parts);
    for (size_t i = sum.count; i-- > 0;) {
        Term *solution = solve_for(prover, condition, sum.monomials[i]);
        if (solution) {
            rewrite_begin(prover);
            rewrite_set(prover, sum.monomials[i], solution);
            return solution;
        }
    }
    return NULL;
}

bool term_is_partial(const Term *term) {
    return term_is_division(term) || term_is_function(term);
}

Term *operation_domain(Prover *prover, const Term *term) {
    Term *last = term_last_part(term);
    return term_is_function(term)
               ? function_domain(prover, term_function(term), term->parts[0], last)
               : term_not(prover, term_equal_zero(prover, last));
}

Term *term_is_defined(Prover *prover, Term *term) {
    TermList operations = {0};
    TermList conditions = {0};
    if (term->nonlinear)
        term_collect(prover, term, term_is_partial, &operations);
    for (size_t i = 0; i < operations.count; i++)
        terms_include(prover, &conditions, operation_domain(prover, operations.items[i]));
    return term_all(prover, &conditions);
}
