// Sums whose terms depend on a remainder of the index, such as that of the even numbers up to n.
// The j with (start ± j) % m = r are counted by a quotient, and summed as a polynomial in it.
#include "algebra/linear.h"
#include "algebra/sequences.h"

enum { MAX_SPELT_OUT = 4, MAX_MODULUS = 1000, MAX_DEPTH = 6 };

// The j at which counter(j) % modulus = 0. The counter rises or falls by 1. NULL for all j.
typedef struct Multiples {
    Term *counter;
    Term *modulus;
} Multiples;

static Term *start_of(const Index *index, Term *term) {
    return term_replace(index->prover, term, index->k, term_small(index->prover, 0));
}

// 1 or -1 for a counter, and otherwise 0.
static int direction(const Index *index, Term *term) {
    Term *change = term_subtract(index->prover, term, start_of(index, term));
    return (change == index->k) - (change == term_negate(index->prover, index->k));
}

// The least counter of which a function is taken: x - k in 2^(x - k) + 2^(x - k + 1). Or NULL.
static Term *counter_in(const Index *index, Term *added) {
    Prover *prover = index->prover;
    TermList functions = subterms(prover, added, term_is_function);
    Term *least = NULL;
    for (size_t i = 0; i < functions.count; i++) {
        Term *argument = term_last_part(functions.items[i]);
        if (direction(index, argument) == 0 && index_affects(index, argument))
            argument = term_factor(prover, argument).primitive;
        if (direction(index, argument) != 0 &&
            (!least || term_is_true(term_less(prover, argument, least))))
            least = argument;
    }
    return least;
}

// The difference of two sums from 0 up. That serves a function of a counter too, wherever the
// counter starts and whichever way it goes.
static Term *sum_at_multiples(Index *index, Term *added, Multiples at) {
    Prover *prover = index->prover;
    Term *k = index->k;
    Term *zero = term_small(prover, 0);
    if (!at.counter || added == zero) {
        Term *sum = sequence_of_first_order(index, zero, term_small(prover, 1), added);
        if (sum || !(at.counter = counter_in(index, added)))
            return sum;
        at.modulus = term_small(prover, 1);
    }
    int sign = direction(index, at.counter);
    Term *ends[] = {start_of(index, at.counter), at.counter};
    Term *j = term_scale(prover, int_small(sign),
                         term_subtract(prover, term_multiply(prover, at.modulus, k), ends[0]));
    Term *below = sequence_of_first_order(index, zero, term_small(prover, 1),
                                          term_replace(prover, added, k, j));
    for (size_t i = 0; below && i < 2; i++) {
        Term *passed = term_divide(prover, term_plus(prover, ends[i], -(sign > 0)), at.modulus);
        ends[i] = term_replace(prover, below, k, term_plus(prover, passed, 1));
    }
    return below ? term_scale(prover, int_small(sign), term_subtract(prover, ends[1], ends[0]))
                 : NULL;
}

static bool is_small_modulus(const Term *term) {
    return term->kind == TERM_NUMBER && int_compare(term->number, int_small(MAX_MODULUS)) <= 0;
}

// Narrows `*at` to where `other` holds too. False if that is not understood; `*empty` if it is
// nowhere.
static bool intersect(Prover *prover, Multiples *at, Multiples other, bool *empty) {
    if (!at->counter) {
        *at = other;
        return true;
    }
    Term *gap = term_subtract(prover, other.counter, at->counter);
    if (gap->kind != TERM_NUMBER || !is_small_modulus(at->modulus) ||
        !is_small_modulus(other.modulus))
        return false;
    intptr_t m = int_small_value(at->modulus->number);
    intptr_t n = int_small_value(other.modulus->number);
    intptr_t both = m * n / int_small_value(number_gcd(prover, int_small(m), int_small(n)));
    intptr_t shift = 0;
    while (shift < both &&
           !term_is_small(term_remainder(prover, term_plus(prover, gap, shift), other.modulus), 0))
        shift += m;
    *empty = shift == both;
    *at = (Multiples){term_plus(prover, at->counter, -shift), term_small(prover, both)};
    return true;
}

// f = f_no + [test]·(f_yes - f_no), for each test in turn.
static Term *sum_by_tests(Index *index, Term *added, Multiples at, size_t depth) {
    Prover *prover = index->prover;
    TermList tests = subterms(prover, added, term_is_atom);
    size_t first = 0;
    while (first < tests.count && !index_affects(index, tests.items[first]))
        first++;
    if (first == tests.count)
        return sum_at_multiples(index, added, at);
    Term *test = tests.items[first];
    const Term *remainder = test->parts[0];
    if (depth == MAX_DEPTH || test->kind != TERM_EQUAL || remainder->kind != TERM_REMAINDER ||
        int_is_negative(test->number) || direction(index, remainder->parts[0]) == 0 ||
        index_affects(index, remainder->parts[1]))
        return NULL;
    Term *r = term_number(prover, test->number);
    Term *is_residue = term_less(prover, r, remainder->parts[1]);
    Multiples narrower = at;
    bool empty = false;
    if (term_is_false(is_residue) ||
        !intersect(prover, &narrower,
                   (Multiples){term_subtract(prover, remainder->parts[0], r), remainder->parts[1]},
                   &empty))
        return NULL;
    terms_include(prover, &index->provided, is_residue);
    Term *no = term_replace(prover, added, test, term_truth(prover, false));
    Term *extra =
        term_subtract(prover, term_replace(prover, added, test, term_truth(prover, true)), no);
    Term *usual = sum_by_tests(index, no, at, depth + 1);
    Term *more =
        usual && !empty ? sum_by_tests(index, extra, narrower, depth + 1) : term_small(prover, 0);
    return usual && more ? term_add(prover, usual, more) : NULL;
}

// e % m is Σ r·[e % m = r], and e / m is (e - e % m) / m.
static Fraction read_as_tests(Prover *prover, Term *atom, void *context) {
    const Index *index = context;
    if (!term_is_division(atom) || term_is_exact_quotient(atom) ||
        direction(index, atom->parts[0]) == 0)
        return fraction_read(prover, atom);
    Term *m = atom->parts[1];
    if (m->kind != TERM_NUMBER || int_sign(m->number) <= 0 ||
        int_compare(m->number, int_small(MAX_SPELT_OUT)) > 0)
        return fraction_whole(prover, atom);
    Term *remainder = term_remainder(prover, atom->parts[0], m);
    Term *spelt = term_small(prover, 0);
    for (intptr_t r = 1; r < int_small_value(m->number); r++)
        spelt = term_add(prover, spelt,
                         term_choose(prover, term_equal(prover, remainder, term_small(prover, r)),
                                     term_small(prover, r), term_small(prover, 0)));
    return atom == remainder ? fraction_whole(prover, spelt)
                             : (Fraction){term_subtract(prover, atom->parts[0], spelt), m};
}

Term *sequence_sum(Index *index, Term *added) {
    Prover *prover = index->prover;
    if (prover->rounding != ROUND_FLOOR)
        return sum_at_multiples(index, added, (Multiples){0});
    Fraction tests = fraction_by_atoms(prover, added, read_as_tests, index);
    Term *sum = index_affects(index, tests.denominator)
                    ? NULL
                    : sum_by_tests(index, tests.numerator, (Multiples){0}, 0);
    return sum ? fraction_term(prover, fraction_divide(prover, fraction_read(prover, sum),
                                                       fraction_whole(prover, tests.denominator)))
               : NULL;
}
