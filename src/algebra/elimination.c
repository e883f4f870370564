#include "algebra/elimination.h"

#include "algebra/linear.h"

enum { MOST_ROWS = 64, MOST_STEPS = 64 };

// A row is a term t, and says that t ≤ 0. What is no equation or inequality is forgotten.
static void add_rows(Prover *prover, Term *literal, TermList *rows) {
    Term *comparison = literal_comparison(literal);
    if (!comparison || rows->count >= MOST_ROWS)
        return;
    Term *excess = comparison_excess(prover, comparison);
    bool is_equation = comparison->kind == TERM_EQUAL;
    if (comparison == literal)
        terms_include(prover, rows, excess);
    if (is_equation == (comparison == literal))
        terms_include(prover, rows, term_plus(prover, term_negate(prover, excess), !is_equation));
}

// Replaces the rows by consequences without one of their monomials. True if one of those is false.
static bool eliminate(Prover *prover, TermList *rows) {
    const Term *monomial = term_as_sum(&rows->items[0]).monomials[0];
    TermList rest = {0};
    for (size_t i = 0; i < rows->count; i++) {
        Int up = sum_coefficient(rows->items[i], monomial);
        if (int_is_zero(up))
            terms_include(prover, &rest, rows->items[i]);
        for (size_t j = 0; int_sign(up) > 0 && j < rows->count; j++) {
            Int down = sum_coefficient(rows->items[j], monomial);
            if (int_sign(down) >= 0)
                continue;
            Term *consequence = term_at_most(prover, term_scale(prover, up, rows->items[j]),
                                             term_scale(prover, down, rows->items[i]));
            if (term_is_false(consequence))
                return true;
            add_rows(prover, consequence, &rest);
        }
    }
    *rows = rest;
    return false;
}

static bool refute(Prover *prover, Term *condition, size_t *steps) {
    TermList given = conjuncts_of(prover, condition);
    TermList conjuncts = gather_bounds(prover, &given);
    Term *whole = term_all(prover, &conjuncts);
    if (term_is_false(whole) || ++*steps > MOST_STEPS)
        return term_is_false(whole);
    TermList rows = {0};
    for (size_t i = 0; i < conjuncts.count; i++) {
        if (rewrite_by_equation(prover, conjuncts.items[i]))
            return refute(prover, rewrite(prover, whole), steps);
        add_rows(prover, conjuncts.items[i], &rows);
    }
    while (rows.count > 0)
        if (eliminate(prover, &rows))
            return true;
    for (size_t i = 0; i < conjuncts.count; i++) {
        Term *choice = conjuncts.items[i];
        bool is_denied = choice->kind == TERM_NOT && choice->parts[0]->kind == TERM_AND;
        if (!is_denied && choice->kind != TERM_OR)
            continue;
        bool refuted = true;
        for (size_t side = 0; refuted && side < 2; side++) {
            conjuncts.items[i] =
                is_denied ? term_not(prover, choice->parts[0]->parts[side]) : choice->parts[side];
            refuted = refute(prover, term_all(prover, &conjuncts), steps);
        }
        return refuted;
    }
    return false;
}

bool refuted_by_elimination(Prover *prover, Term *condition) {
    size_t steps = 0;
    return refute(prover, condition, &steps);
}
