#include "reason/proof/invariant.h"

#include "algebra/linear.h"
#include "reason/logic/query.h"

Invariant invariant_new(Prover *prover, const TermList *symbols, const TermList *candidates,
                        bool linear) {
    Invariant invariant = {.symbols = symbols};
    for (size_t i = 0; i < candidates->count; i++)
        terms_push(prover, &invariant.facts, candidates->items[i]);
    terms_push(prover, &invariant.zeros, term_small(prover, 1));
    for (size_t i = 0; linear && i < symbols->count; i++)
        terms_push(prover, &invariant.zeros, symbols->items[i]);
    return invariant;
}

static Term *is_zero(Prover *prover, Term *term) {
    return term_equal(prover, term, term_small(prover, 0));
}

static TermList conjuncts_of(Prover *prover, const Invariant *invariant) {
    TermList conjuncts = {0};
    for (size_t i = 0; i < invariant->zeros.count; i++)
        terms_push(prover, &conjuncts, is_zero(prover, invariant->zeros.items[i]));
    for (size_t i = 0; i < invariant->facts.count; i++)
        terms_push(prover, &conjuncts, invariant->facts.items[i]);
    return conjuncts;
}

Term *invariant_term(Prover *prover, const Invariant *invariant) {
    TermList conjuncts = conjuncts_of(prover, invariant);
    conjuncts = gather_bounds(prover, &conjuncts);
    return term_all(prover, &conjuncts);
}

// ---- Weakening ----------------------------------------------------------------------------------

// Each of these works under the rewrite from the symbols to the values, and at the last model.

static void drop_false_facts(Prover *prover, TermList *facts) {
    size_t kept = 0;
    for (size_t i = 0; i < facts->count; i++)
        if (term_holds(prover, rewrite(prover, facts->items[i])))
            facts->items[kept++] = facts->items[i];
    facts->count = kept;
}

static Term *in_lowest_terms(Prover *prover, Term *zero) {
    if (zero->kind == TERM_NUMBER)
        return zero;
    Factored form = term_factor(prover, zero);
    Int constant = number_divide(prover, form.constant, form.factor, ROUND_FLOOR);
    return term_add(prover, form.primitive, term_number(prover, constant));
}

// The first that is not zero at the model goes, and a multiple of it makes each other one zero.
static void extend_hull(Prover *prover, TermList *zeros) {
    Term *pivot = NULL;
    Int at_pivot = {0};
    size_t kept = 0;
    for (size_t i = 0; i < zeros->count; i++) {
        Term *zero = zeros->items[i];
        Int value = number_keep(prover, term_value(prover, rewrite(prover, zero)));
        if (int_is_zero(value)) {
            zeros->items[kept++] = zero;
        } else if (pivot) {
            zeros->items[kept++] =
                in_lowest_terms(prover, term_subtract(prover, term_scale(prover, at_pivot, zero),
                                                      term_scale(prover, value, pivot)));
        } else {
            pivot = zero;
            at_pivot = value;
        }
    }
    zeros->count = kept;
}

static void keep_proved(Prover *prover, Term *path, TermList *list, bool are_zeros) {
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        Term *image = rewrite(prover, list->items[i]);
        if (proved_to_imply(prover, path, are_zeros ? is_zero(prover, image) : image))
            list->items[kept++] = list->items[i];
    }
    list->count = kept;
}

bool invariant_admit(Prover *prover, Invariant *invariant, Term *path, Term *const *values) {
    size_t before = invariant->facts.count + invariant->zeros.count;
    rewrite_begin(prover);
    for (size_t i = 0; i < invariant->symbols->count; i++)
        rewrite_set(prover, invariant->symbols->items[i], values[i]);
    Answer escapes = ANSWER_YES;
    while (escapes == ANSWER_YES) {
        Term *outside = term_not(prover, rewrite(prover, invariant_term(prover, invariant)));
        const Int *model = NULL;
        escapes = satisfiable(prover, term_and(prover, path, outside), EFFORT_GUESS, &model);
        if (escapes == ANSWER_YES) {
            evaluate_at(prover, model);
            drop_false_facts(prover, &invariant->facts);
            extend_hull(prover, &invariant->zeros);
        }
    }
    if (escapes == ANSWER_UNKNOWN) {
        keep_proved(prover, path, &invariant->facts, false);
        keep_proved(prover, path, &invariant->zeros, true);
    }
    return invariant->facts.count + invariant->zeros.count < before;
}

Term **invariant_solve(Prover *prover, const Invariant *invariant) {
    size_t count = invariant->symbols->count;
    Term **values = prover_copy(prover, invariant->symbols->items, count, sizeof(Term *));
    TermList equations = conjuncts_of(prover, invariant);
    for (size_t i = 0; i < equations.count; i++) {
        if (!rewrite_by_equation(prover, equations.items[i]))
            continue;
        values = rewrite_all(prover, values, count);
        for (size_t j = i + 1; j < equations.count; j++)
            if (equations.items[j]->kind == TERM_EQUAL)
                equations.items[j] = rewrite(prover, equations.items[j]);
    }
    return values;
}
