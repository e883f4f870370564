#include "algebra/sequences.h"

enum { MAX_SHIFT = 32, MAX_ROOT = 16 };

static Term *at(const Index *index, Term *term, intptr_t k) {
    return term_replace(index->prover, term, index->k, term_small(index->prover, k));
}

// Whether the term is start + slope · k.
static bool is_linear(const Index *index, Term *term, Term **start, Term **slope) {
    *start = polynomial_coefficient(index->prover, term, index->k, 0);
    *slope = polynomial_coefficient(index->prover, term, index->k, 1);
    return polynomial_degree(term, index->k) <= 1 && !index_affects(index, *start) &&
           !index_affects(index, *slope);
}

static bool is_shift(const Term *term) {
    return term->kind == TERM_NUMBER && !int_is_negative(term->number) &&
           int_compare(term->number, int_small(MAX_SHIFT)) <= 0;
}

Term *fib_shifted(Prover *prover, Term *n, intptr_t shift) {
    Term *low = term_fib(prover, n);
    Term *high = term_fib(prover, term_plus(prover, n, 1));
    for (; shift > 0; shift--) {
        Term *next = term_add(prover, low, high);
        low = high;
        high = next;
    }
    for (; shift < 0; shift++) {
        Term *previous = term_subtract(prover, high, low);
        high = low;
        low = previous;
    }
    return low;
}

// ---- Sums ---------------------------------------------------------------------------------------

static Fraction in_plain_atoms(Index *index, Term *term);

// Writes an atom by k, bᵏ, fib(k) and fib(k + 1), where it can.
static Fraction read_plainly(Prover *prover, Term *atom, void *context) {
    Index *index = context;
    Term *start = NULL;
    Term *slope = NULL;
    if (term_is_exact_quotient(atom))
        return fraction_divide(prover, in_plain_atoms(index, atom->parts[0]),
                               in_plain_atoms(index, atom->parts[1]));
    if (term_is_function(atom) && index_affects(index, atom) &&
        is_linear(index, term_last_part(atom), &start, &slope)) {
        Term *base = atom->parts[0];
        Term *natural = term_at_most(prover, term_small(prover, 0), start);
        if (term_applies(atom, FUNCTION_POWER) && !index_affects(index, base) && is_shift(slope) &&
            !term_is_false(natural)) {
            terms_include(prover, &index->provided, natural);
            atom = term_multiply(prover, term_power(prover, base, start),
                                 term_power(prover, term_power(prover, base, slope), index->k));
        } else if (term_applies(atom, FUNCTION_FIB) && term_is_small(slope, 1) && is_shift(start)) {
            atom = fib_shifted(prover, index->k, int_small_value(start->number));
        }
    }
    return fraction_whole(prover, atom);
}

static Fraction in_plain_atoms(Index *index, Term *term) {
    return fraction_by_atoms(index->prover, term, read_plainly, index);
}

static Fraction over(Index *index, Fraction fraction, Term *divisor) {
    Prover *prover = index->prover;
    terms_include(prover, &index->provided, term_not(prover, term_equal_zero(prover, divisor)));
    return fraction_divide(prover, fraction, fraction_whole(prover, divisor));
}

// A polynomial q with base · q(k + 1) - ratio · q(k) = wanted(k), from its highest term down.
static Fraction undetermined_coefficients(Index *index, Term *base, Term *ratio, Term *wanted) {
    Prover *prover = index->prover;
    Term *k = index->k;
    Fraction q = fraction_whole(prover, term_small(prover, 0));
    Fraction left = fraction_whole(prover, wanted);
    bool resonant = base == ratio;
    for (size_t d = polynomial_degree(wanted, k) + 1; d-- > 0;) {
        Term *lead = polynomial_coefficient(prover, left.numerator, k, d);
        Term *now = term_small(prover, 1);
        Term *next = now;
        for (size_t i = 0; i < d + resonant; i++) {
            now = term_multiply(prover, now, k);
            next = term_multiply(prover, next, term_plus(prover, k, 1));
        }
        Term *effect = term_subtract(prover, term_multiply(prover, base, next),
                                     term_multiply(prover, ratio, now));
        Fraction weight = over(index, (Fraction){lead, left.denominator},
                               polynomial_coefficient(prover, effect, k, d));
        q = fraction_add(prover, q, fraction_multiply(prover, weight, fraction_whole(prover, now)));
        left = fraction_subtract(prover, left,
                                 fraction_multiply(prover, weight, fraction_whole(prover, effect)));
    }
    return q;
}

// Some X with X(k + 1) - ratio · X(k) = added(k) · powers(k), where `powers` is baseᵏ.
static bool particular(Index *index, Term *ratio, Term *added, Term *base, Term *powers,
                       Fraction *out) {
    Prover *prover = index->prover;
    TermList atoms = atoms_of(prover, added);
    for (size_t i = 0; i < atoms.count; i++) {
        Term *atom = atoms.items[i];
        if (atom == index->k || !index_affects(index, atom))
            continue;
        if (!term_applies(atom, FUNCTION_POWER) || atom->parts[1] != index->k ||
            index_affects(index, atom->parts[0]))
            return false;
        for (size_t d = 0; d <= polynomial_degree(added, atom); d++) {
            if (!particular(index, ratio, polynomial_coefficient(prover, added, atom, d), base,
                            powers, out))
                return false;
            base = term_multiply(prover, base, atom->parts[0]);
            powers = term_multiply(prover, powers, atom);
        }
        return true;
    }
    if (!term_is_small(added, 0))
        *out = fraction_add(prover, *out,
                            fraction_multiply(prover,
                                              undetermined_coefficients(index, base, ratio, added),
                                              fraction_whole(prover, powers)));
    return true;
}

// The same for the part p·fib(k) + q·fib(k + 1) of `*added`, which loses it. With a for the ratio,
// X = α·fib(k) + (p + a·α)·fib(k + 1), where α = (q + (a - 1)·p) / (1 + a - a²).
static Fraction particular_for_fib(const Index *index, Term *a, Term **added) {
    Prover *prover = index->prover;
    Term *low = fib_shifted(prover, index->k, 0);
    Term *high = fib_shifted(prover, index->k, 1);
    Term *p = polynomial_coefficient(prover, *added, low, 1);
    Term *q = polynomial_coefficient(prover, *added, high, 1);
    if (index_affects(index, p) || index_affects(index, q))
        return fraction_whole(prover, term_small(prover, 0));
    Term *p_high = term_multiply(prover, p, high);
    *added = term_subtract(
        prover, *added,
        term_add(prover, term_multiply(prover, p, low), term_multiply(prover, q, high)));
    Term *less = term_plus(prover, a, -1);
    Term *alpha = term_add(prover, q, term_multiply(prover, less, p));
    Term *both = term_add(prover, low, term_multiply(prover, a, high));
    Term *divisor = term_subtract(prover, term_small(prover, 1), term_multiply(prover, a, less));
    return fraction_add(prover, fraction_of(prover, term_multiply(prover, alpha, both), divisor),
                        fraction_whole(prover, p_high));
}

static Term *geometric(const Index *index, Term *ratio) {
    return term_is_small(ratio, 1) ? ratio : term_power(index->prover, ratio, index->k);
}

// x(k) = X(k) + (x(0) - X(0)) · ratioᵏ
Term *sequence_of_first_order(Index *index, Term *first, Term *ratio, Term *added) {
    Prover *prover = index->prover;
    Term *one = term_small(prover, 1);
    Fraction plain = in_plain_atoms(index, added);
    Fraction x = particular_for_fib(index, ratio, &plain.numerator);
    if (index_affects(index, plain.denominator) ||
        !particular(index, ratio, plain.numerator, one, one, &x))
        return NULL;
    x = fraction_divide(prover, x, fraction_whole(prover, plain.denominator));
    Fraction gap = fraction_subtract(prover, fraction_read(prover, first),
                                     fraction_replace(prover, x, index->k, term_small(prover, 0)));
    return fraction_term(
        prover, fraction_add(prover, x,
                             fraction_multiply(prover, gap,
                                               fraction_whole(prover, geometric(index, ratio)))));
}

// ---- Products -----------------------------------------------------------------------------------

// low · (low + 1) ⋯ high, of positive numbers.
static Term *rising(Prover *prover, Term *low, Term *high) {
    return term_exact_quotient(prover, term_factorial(prover, high),
                               term_factorial(prover, term_plus(prover, low, -1)));
}

// The product of `count` positive numbers from `low` on, `step` apart, which is 1 or 2.
static Term *positive_run(Prover *prover, Term *low, Term *count, intptr_t step) {
    Term *before = term_plus(prover, low, -1);
    if (step == 1)
        return rising(prover, low, term_add(prover, before, count));
    Term *two = term_small(prover, 2);
    Term *half = term_divide(prover, term_plus(prover, low, 1), two);
    Term *evens =
        term_multiply(prover, term_power(prover, two, count),
                      rising(prover, half, term_plus(prover, term_add(prover, half, count), -1)));
    Term *all = rising(prover, low, term_add(prover, before, term_multiply(prover, two, count)));
    Term *is_even = term_equal_zero(prover, term_remainder(prover, low, two));
    return term_choose(prover, is_even, evens, term_exact_quotient(prover, all, evens));
}

static Term *negative_run(Prover *prover, Term *high, Term *count, intptr_t step) {
    return term_multiply(prover, term_power(prover, term_small(prover, -1), count),
                         positive_run(prover, term_negate(prover, high), count, step));
}

// start · (start + slope) ⋯, with k factors.
static Term *arithmetic_run(const Index *index, Term *start, intptr_t slope) {
    Prover *prover = index->prover;
    Term *zero = term_small(prover, 0);
    Term *k = index->k;
    Term *end =
        term_add(prover, start, term_scale(prover, int_small(slope), term_plus(prover, k, -1)));
    Term *low = slope > 0 ? start : end;
    Term *high = slope > 0 ? end : start;
    intptr_t step = slope > 0 ? slope : -slope;
    Term *across = zero;
    if (step == 2) {
        Term *two = term_small(prover, 2);
        Term *positives = term_divide(prover, term_plus(prover, high, 1), two);
        Term *odds = term_multiply(
            prover,
            negative_run(prover, term_small(prover, -1), term_subtract(prover, k, positives), 2),
            positive_run(prover, term_small(prover, 1), positives, 2));
        across = term_choose(prover, term_equal(prover, term_remainder(prover, start, two), zero),
                             zero, odds);
    }
    return term_choose(prover, term_less(prover, zero, low), positive_run(prover, low, k, step),
                       term_choose(prover, term_less(prover, high, zero),
                                   negative_run(prover, high, k, step), across));
}

// The exponents add up, unless one is negative.
static Term *product_of_powers(Index *index, const Term *power) {
    Prover *prover = index->prover;
    Term *zero = term_small(prover, 0);
    Term *start = NULL;
    Term *slope = NULL;
    if (index_affects(index, power->parts[0]) || !is_linear(index, power->parts[1], &start, &slope))
        return NULL;
    Term *last = term_subtract(prover, power->parts[1], slope);
    Term *natural =
        term_and(prover, term_at_most(prover, zero, start), term_at_most(prover, zero, last));
    Term *whole = term_power(prover, power->parts[0], sequence_sum(index, power->parts[1]));
    return term_choose(prover, term_or(prover, natural, term_equal(prover, index->k, zero)), whole,
                       zero);
}

Term *sequence_product(Index *index, Term *factor) {
    Prover *prover = index->prover;
    Term *start = NULL;
    Term *slope = NULL;
    if (!index_affects(index, factor))
        return geometric(index, factor);
    Term *content = term_number(prover, polynomial_content(prover, factor));
    if (is_linear(index, term_divide(prover, factor, content), &start, &slope))
        return slope->kind == TERM_NUMBER && int_bits(slope->number) <= 2 &&
                       !term_is_small(slope, 3) && !term_is_small(slope, -3)
                   ? term_multiply(prover, geometric(index, content),
                                   arithmetic_run(index, start, int_small_value(slope->number)))
                   : NULL;
    TermList atoms = atoms_of(prover, factor);
    for (size_t i = 0; i < atoms.count; i++) {
        Term *rest =
            term_applies(atoms.items[i], FUNCTION_POWER) && index_affects(index, atoms.items[i])
                ? polynomial_divide(prover, factor, atoms.items[i])
                : NULL;
        Term *others = rest ? sequence_product(index, rest) : NULL;
        Term *powers = others ? product_of_powers(index, atoms.items[i]) : NULL;
        if (powers)
            return term_multiply(prover, others, powers);
    }
    return NULL;
}

// ---- Linear recurrences -------------------------------------------------------------------------

// `characteristic` is a polynomial in k, whose degree is the number of start terms. A root ρ is
// taken out by solving for x(k + 1) - ρ·x(k) first. The root -1 is left for two turns at a time.
static Term *by_roots(Index *index, Term *characteristic, Term *const *terms, size_t order) {
    Prover *prover = index->prover;
    Term *k = index->k;
    if (order == 0)
        return term_small(prover, 0);
    if (characteristic == term_plus(prover, term_multiply(prover, k, term_plus(prover, k, -1)), -1))
        return term_add(prover, term_multiply(prover, terms[0], fib_shifted(prover, k, -1)),
                        term_multiply(prover, terms[1], fib_shifted(prover, k, 0)));
    if (characteristic ==
        term_plus(prover, term_multiply(prover, k, term_plus(prover, k, -3)), 1)) {
        Term *twice = term_add(prover, k, k); // every other Fibonacci number
        Term *step = term_subtract(prover, terms[1], terms[0]);
        return term_add(prover, term_multiply(prover, terms[0], fib_shifted(prover, twice, -1)),
                        term_multiply(prover, step, fib_shifted(prover, twice, 0)));
    }
    for (intptr_t root = -MAX_ROOT; root <= MAX_ROOT; root++) {
        if (root == -1 || !term_is_small(at(index, characteristic, root), 0))
            continue;
        Term **differences = prover_allocate(prover, order, sizeof(Term *));
        for (size_t i = 0; i + 1 < order; i++)
            differences[i] =
                term_subtract(prover, terms[i + 1], term_scale(prover, int_small(root), terms[i]));
        Term *rest = polynomial_divide(prover, characteristic, term_plus(prover, k, -root));
        Term *added = by_roots(index, rest, differences, order - 1);
        return added ? sequence_of_first_order(index, terms[0], term_small(prover, root), added)
                     : NULL;
    }
    return NULL;
}

Term *sequence_through(Index *index, const TermList *terms, size_t *from) {
    Prover *prover = index->prover;
    size_t order = terms->count - 1;
    Int *weights = prover_allocate(prover, order, sizeof(Int));
    Int denominator = {0};
    if (!express_linearly(prover, terms->items[order], &(TermList){terms->items, order, order},
                          weights, &denominator) ||
        !int_equal(denominator, int_small(1)))
        return NULL;
    for (*from = 0; *from < order && int_is_zero(weights[*from]);)
        ++*from;
    Term *characteristic = term_small(prover, 1);
    for (size_t i = order; i-- > *from;)
        characteristic = term_subtract(prover, term_multiply(prover, characteristic, index->k),
                                       term_number(prover, weights[i]));
    Term *shifted = by_roots(index, characteristic, terms->items + *from, order - *from);
    return shifted ? term_replace(prover, shifted, index->k,
                                  term_plus(prover, index->k, -(intptr_t)*from))
                   : NULL;
}
