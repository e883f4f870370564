#include "reason/logic/quantifier.h"

#include "algebra/fraction.h"
#include "algebra/linear.h"
#include "reason/logic/points.h"
#include "reason/logic/query.h"

enum { MAX_PLACES = 72, MAX_CHOICES = 8, SMALL_VALUES = 64 };

// The same condition with the symbol in no choice; or NULL.
static Term *without_choices(Prover *prover, Term *symbol, Term *condition) {
    for (size_t round = 0; round <= MAX_CHOICES; round++) {
        TermList choices = subterms(prover, condition, term_is_choice);
        size_t i = 0;
        while (i < choices.count && !term_mentions(prover, choices.items[i], symbol))
            i++;
        if (i == choices.count)
            return condition;
        Term *choice = choices.items[i];
        Term *then = term_replace(prover, condition, choice, choice->parts[1]);
        condition = term_choose(prover, choice->parts[0], then,
                                term_replace(prover, condition, choice, choice->parts[2]));
    }
    return NULL;
}

// A comparison of slope · symbol with `target`.
typedef struct Crossing {
    Term *slope;
    Term *target;
} Crossing;

static bool read_crossing(Prover *prover, const Term *comparison, Term *symbol,
                          Crossing *crossing) {
    Term *zero = comparison_excess(prover, comparison);
    Term *slope = polynomial_coefficient(prover, zero, symbol, 1);
    *crossing =
        (Crossing){slope, term_subtract(prover, term_multiply(prover, slope, symbol), zero)};
    return !term_mentions(prover, slope, symbol) &&
           !term_mentions(prover, crossing->target, symbol);
}

// 2·k = x and … is x % 2 = 0 and …, with x / 2 for k.
static Term *by_an_equation(Prover *prover, Term *symbol, Term *condition) {
    TermList conjuncts = conjuncts_of(prover, condition);
    for (size_t i = 0; i < conjuncts.count; i++) {
        Crossing at;
        Term *equation = conjuncts.items[i];
        if (equation->kind != TERM_EQUAL || !term_mentions(prover, equation, symbol) ||
            !read_crossing(prover, equation, symbol, &at))
            continue;
        Term *rest = term_replace(prover, condition, equation, term_truth(prover, true));
        if (at.slope->kind != TERM_NUMBER && term_mentions(prover, rest, symbol))
            continue; // a slope of 0 would leave the symbol free
        if (int_sign(term_as_sum(&at.slope).count > 0 ? term_as_sum(&at.slope).coefficients[0]
                                                      : at.slope->number) < 0)
            at = (Crossing){term_negate(prover, at.slope), term_negate(prover, at.target)};
        Term *divides = term_choose(
            prover, term_equal_zero(prover, at.slope), term_equal_zero(prover, at.target),
            term_equal_zero(prover, term_remainder(prover, at.target, at.slope)));
        return term_and(
            prover, divides,
            term_replace(prover, rest, symbol, term_divide(prover, at.target, at.slope)));
    }
    return NULL;
}

// The condition changes only where a comparison's sides cross, so it is enough to look next to
// those.
static Term *by_crossings(Prover *prover, Term *symbol, Term *condition) {
    TermList places = {0};
    TermList comparisons = subterms(prover, condition, term_is_comparison);
    for (size_t i = 0; i < comparisons.count; i++) {
        Crossing at;
        if (!term_mentions(prover, comparisons.items[i], symbol))
            continue;
        if (!read_crossing(prover, comparisons.items[i], symbol, &at) || places.count >= MAX_PLACES)
            return NULL;
        for (intptr_t offset = -1; offset <= 1; offset++)
            terms_include(prover, &places,
                          term_plus(prover, term_divide(prover, at.target, at.slope), offset));
    }
    TermList cases = {0};
    for (size_t i = 0; i < places.count; i++)
        terms_include(prover, &cases, term_replace(prover, condition, symbol, places.items[i]));
    return term_any(prover, &cases);
}

static Term *by_deciding(Prover *prover, Term *symbol, Term *condition) {
    Int *point = prover_allocate(prover, prover->symbol_count, sizeof(Int));
    for (intptr_t value = 1; value <= SMALL_VALUES; value++) {
        point[term_symbol_index(symbol)] = int_small(value);
        if (point_meets(prover, point, condition))
            return term_truth(prover, true);
    }
    Answer answer = satisfiable(prover, condition, EFFORT_GUESS, NULL);
    return answer == ANSWER_UNKNOWN ? NULL : term_truth(prover, answer == ANSWER_YES);
}

Term *term_exists(Prover *prover, Term *symbol, Term *condition) {
    TermList symbols = subterms(prover, condition, term_is_symbol);
    if (!terms_contain(&symbols, symbol))
        return condition;
    Term *result = by_an_equation(prover, symbol, condition);
    Term *plain = result ? NULL : without_choices(prover, symbol, condition);
    if (plain)
        result = term_mentions(prover, plain, symbol) ? by_crossings(prover, symbol, plain) : plain;
    return result || symbols.count > 1 ? result : by_deciding(prover, symbol, condition);
}
