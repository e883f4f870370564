// How long a phase lasts. A guard is brought to the form e(k) ≥ 0 or e(k) ≠ 0, and solved for k.
#include "algebra/linear.h"
#include "reason/summary/paths.h"
#include "reason/summary/simplify.h"

enum { MOST_TRIED_BITS = 4 }; // of a modulus

typedef struct Ending {
    Prover *prover;
    Branching *branching;
    Term *k;
    Term *first; // the answer; NULL for never
} Ending;

static bool stays_natural(Ending *ending, Term *e);

static bool at_least(const Ending *ending, Term *term, intptr_t least) {
    return branch_on(ending->branching,
                     term_at_least_number(ending->prover, term, int_small(least)));
}

static Term *at_start(const Ending *ending, Term *term) {
    return term_replace(ending->prover, term, ending->k, term_small(ending->prover, 0));
}

static Term *part_of(const Ending *ending, Term *e, Term *atom, size_t degree) {
    return polynomial_coefficient(ending->prover, e, atom, degree);
}

static bool answer(Ending *ending, Term *first) {
    ending->first = first;
    return true;
}

// ---- Polynomials --------------------------------------------------------------------------------

// a + b·k ≥ 0
static bool linear(Ending *ending, Term *a, Term *b) {
    Prover *prover = ending->prover;
    if (at_least(ending, b, 0))
        return answer(ending, NULL);
    return answer(ending, term_divide(prover, term_subtract(prover, a, b), term_negate(prover, b)));
}

// a + b·k ≠ 0
static bool linear_miss(Ending *ending, Term *a, Term *b) {
    Prover *prover = ending->prover;
    if (at_least(ending, b, 1))
        return linear_miss(ending, term_negate(prover, a), term_negate(prover, b));
    Term *step = term_negate(prover, b);
    bool hits =
        at_least(ending, step, 1) && at_least(ending, a, 1) &&
        branch_on(ending->branching, term_equal_zero(prover, term_remainder(prover, a, step)));
    return answer(ending, hits ? term_divide(prover, a, step) : NULL);
}

// a·k² + b·k + c ≥ 0, by the roots (-b ± √d) / 2a.
static bool quadratic(Ending *ending, Term *a, Term *b, Term *c) {
    Prover *prover = ending->prover;
    Term *twice = term_add(prover, a, a);
    Term *d = term_subtract(prover, term_multiply(prover, b, b),
                            term_multiply(prover, term_add(prover, twice, twice), c));
    if (!at_least(ending, a, 0)) {
        Term *last = term_divide(prover, term_add(prover, term_isqrt(prover, d), b),
                                 term_negate(prover, twice));
        return answer(ending, term_plus(prover, last, 1));
    }
    if (!at_least(ending, a, 1))
        return linear(ending, c, b);
    // If the first step does not go down, no later one does. Otherwise it is least at -b / 2a.
    if (at_least(ending, term_add(prover, a, b), 0))
        return answer(ending, NULL);
    Term *lowest = term_divide(prover, term_subtract(prover, a, b), twice);
    Term *least = term_add(
        prover, c,
        term_multiply(prover, lowest, term_add(prover, b, term_multiply(prover, a, lowest))));
    if (at_least(ending, simplify(ending->branching->region, least), 0))
        return answer(ending, NULL);
    Term *middle = polynomial_divide(prover, term_negate(prover, b), twice);
    if (middle) { // a·(k - middle)² < depth
        Term *depth = term_subtract(
            prover, term_multiply(prover, a, term_multiply(prover, middle, middle)), c);
        return answer(
            ending, term_subtract(
                        prover, middle,
                        term_isqrt(prover, term_divide(prover, term_plus(prover, depth, -1), a))));
    }
    Term *reach =
        term_subtract(prover, term_negate(prover, b), term_isqrt(prover, term_plus(prover, d, -1)));
    return answer(
        ending, term_divide(prover, term_plus(prover, term_add(prover, reach, twice), -1), twice));
}

// ---- Doubling and halving -----------------------------------------------------------------------

// The number r such that power(k) = power(0) · rᵏ; or NULL.
static Term *ratio_of(const Ending *ending, Term *power) {
    Prover *prover = ending->prover;
    if (!term_applies(power, FUNCTION_POWER) || term_mentions(prover, power->parts[0], ending->k))
        return NULL;
    Term *slope = part_of(ending, power->parts[1], ending->k, 1);
    bool is_linear = power->parts[1] == term_add(prover, at_start(ending, power->parts[1]),
                                                 term_multiply(prover, slope, ending->k));
    return is_linear
               ? simplify(ending->branching->region, term_power(prover, power->parts[0], slope))
               : NULL;
}

// Each of the small ratios makes a region of its own, in which the closed form is another.
static bool grows(const Ending *ending, Term *ratio) {
    for (intptr_t least = 2; ratio && least >= -1; least--)
        if (at_least(ending, ratio, least))
            return least == 2;
    return false;
}

// a·power(k) + c ≥ 0
static bool geometric(Ending *ending, Term *power, Term *a, Term *c) {
    Prover *prover = ending->prover;
    Term *ratio = ratio_of(ending, power);
    if (!ratio && term_applies(power, FUNCTION_POWER) &&
        !term_mentions(prover, power->parts[0], ending->k)) {
        // x^e(k) ≤ c / -a, which is e(k) ≤ ilog(x, c / -a)
        if (!grows(ending, power->parts[0]))
            return false;
        if (at_least(ending, a, 0))
            return answer(ending, NULL);
        Term *most =
            term_ilog(prover, power->parts[0], term_divide(prover, c, term_negate(prover, a)));
        return stays_natural(ending, term_subtract(prover, most, power->parts[1]));
    }
    if (!grows(ending, ratio))
        return false;
    a = term_multiply(prover, a, at_start(ending, power));
    if (at_least(ending, a, 0))
        return answer(ending, NULL);
    return answer(
        ending,
        term_plus(prover, term_ilog(prover, ratio, term_divide(prover, c, term_negate(prover, a))),
                  1));
}

// a·(x / ratioᵏ) + c ≥ 0
static bool shrinking(Ending *ending, Term *x, Term *ratio, Term *a, Term *c) {
    Prover *prover = ending->prover;
    if (!at_least(ending, x, 0)) {
        Term *limit = term_small(prover, prover->rounding == ROUND_FLOOR ? -1 : 0);
        x = term_subtract(prover, limit, x);
        c = term_add(prover, c, term_multiply(prover, a, limit));
        a = term_negate(prover, a);
    }
    if (at_least(ending, c, 0))
        return answer(ending, NULL);
    Term *least = term_divide(prover, term_plus(prover, term_subtract(prover, a, c), -1), a);
    return answer(ending,
                  term_plus(prover, term_ilog(prover, ratio, term_divide(prover, x, least)), 1));
}

// ±(x(k) / d) + c ≥ 0, as a bound on x(k)
static bool by_dividend(Ending *ending, const Term *quotient, Term *sign, Term *c) {
    Prover *prover = ending->prover;
    Term *d = quotient->parts[1];
    bool is_lower = term_is_small(sign, 1);
    if ((!is_lower && !term_is_small(sign, -1)) || term_mentions(prover, d, ending->k) ||
        !at_least(ending, d, 1))
        return false;
    Term *least = is_lower ? term_negate(prover, c) : term_plus(prover, c, 1);
    Term *reaching = term_multiply(prover, least, d);
    if (prover->rounding == ROUND_TRUNCATE && !at_least(ending, least, 1))
        reaching = term_plus(prover, term_subtract(prover, reaching, d), 1);
    Term *above = term_subtract(prover, quotient->parts[0], reaching);
    return stays_natural(ending,
                         is_lower ? above : term_plus(prover, term_negate(prover, above), -1));
}

// ---- By the form --------------------------------------------------------------------------------

static TermList varying_atoms(const Ending *ending, Term *e) {
    TermList varying = {0};
    TermList atoms = atoms_of(ending->prover, e);
    for (size_t i = 0; i < atoms.count; i++)
        if (term_mentions(ending->prover, atoms.items[i], ending->k))
            terms_push(ending->prover, &varying, atoms.items[i]);
    return varying;
}

static bool stays_natural(Ending *ending, Term *e) {
    Prover *prover = ending->prover;
    TermList atoms = varying_atoms(ending, e);
    if (atoms.count == 0)
        return answer(ending, NULL);
    Term *atom = atoms.items[0];
    Term *c = part_of(ending, e, atom, 0);
    Term *a = part_of(ending, e, atom, 1);
    size_t degree = polynomial_degree(e, atom);
    if (atoms.count > 1 || degree > (atom == ending->k ? 2 : 1))
        return false;
    if (atom == ending->k)
        return degree == 1 ? linear(ending, c, a)
                           : quadratic(ending, part_of(ending, e, atom, 2), a, c);
    if (atom->kind != TERM_QUOTIENT)
        return geometric(ending, atom, a, c);
    if (term_mentions(prover, atom->parts[0], ending->k))
        return by_dividend(ending, atom, a, c);
    Term *ratio = ratio_of(ending, atom->parts[1]);
    return grows(ending, ratio) && shrinking(ending, at_start(ending, atom), ratio, a, c);
}

// A remainder of a linear term comes round within d turns.
static bool residue_by_trial(Ending *ending, Term *e, const Term *remainder) {
    Prover *prover = ending->prover;
    const Term *d = remainder->parts[1];
    if (d->kind != TERM_NUMBER || int_bits(d->number) > MOST_TRIED_BITS || remainder->nonlinear)
        return false;
    for (intptr_t k = 1; k < int_small_value(d->number); k++) {
        Term *value = term_replace(prover, e, ending->k, term_small(prover, k));
        if (branch_on(ending->branching, term_equal_zero(prover, value)))
            return answer(ending, term_small(prover, k));
    }
    return answer(ending, NULL);
}

// (x ± k) % d ≠ r
static bool residue_miss(Ending *ending, Term *e, Term *remainder) {
    Prover *prover = ending->prover;
    Term *d = remainder->parts[1];
    Term *r = term_subtract(prover, remainder, e);
    Term *x = at_start(ending, remainder->parts[0]);
    bool rises = remainder->parts[0] == term_add(prover, x, ending->k);
    bool is_residue = term_is_small(r, 0) ||
                      (prover->rounding == ROUND_FLOOR && r->kind == TERM_NUMBER &&
                       !int_is_negative(r->number) && term_is_true(term_less(prover, r, d)));
    if ((!rises && remainder->parts[0] != term_subtract(prover, x, ending->k)) ||
        term_mentions(prover, d, ending->k) || !is_residue)
        return residue_by_trial(ending, e, remainder);
    x = term_subtract(prover, x, r);
    if (!at_least(ending, d, 1)) {
        d = term_negate(prover, d);
        x = term_negate(prover, x);
        rises = !rises;
    }
    bool mirrored = prover->rounding == ROUND_TRUNCATE && !at_least(ending, x, 0);
    Term *below = term_remainder(prover, mirrored ? term_negate(prover, x) : x, d);
    return answer(ending, rises != mirrored ? term_subtract(prover, d, below) : below);
}

// ±((k - middle)² - square) ≠ 0
static bool square_miss(Ending *ending, Term *e) {
    Prover *prover = ending->prover;
    Term *monic = polynomial_divide(prover, e, part_of(ending, e, ending->k, 2));
    Term *middle = monic ? polynomial_divide(prover, part_of(ending, monic, ending->k, 1),
                                             term_small(prover, -2))
                         : NULL;
    if (!middle || part_of(ending, e, ending->k, 2)->kind != TERM_NUMBER)
        return false;
    Term *square =
        term_subtract(prover, term_multiply(prover, middle, middle), at_start(ending, monic));
    Term *root = term_isqrt(prover, square);
    if (!at_least(ending, square, 0) ||
        !branch_on(ending->branching,
                   term_equal(prover, term_multiply(prover, root, root), square)))
        return answer(ending, NULL);
    Term *roots[] = {term_subtract(prover, middle, root), term_add(prover, middle, root)};
    return answer(ending, at_least(ending, roots[0], 1)   ? roots[0]
                          : at_least(ending, roots[1], 1) ? roots[1]
                                                          : NULL);
}

static bool stays_nonzero(Ending *ending, Term *e) {
    Prover *prover = ending->prover;
    TermList atoms = varying_atoms(ending, e);
    Term *atom = atoms.count == 1 ? atoms.items[0] : NULL;
    if (atom == ending->k && polynomial_degree(e, atom) == 1)
        return linear_miss(ending, part_of(ending, e, atom, 0), part_of(ending, e, atom, 1));
    if (atom == ending->k && polynomial_degree(e, atom) == 2 && square_miss(ending, e))
        return true;
    if (atom && atom->kind == TERM_REMAINDER)
        return residue_miss(ending, e, atom);
    bool positive = atoms.count == 0 || at_least(ending, at_start(ending, e), 1);
    return stays_natural(ending, term_plus(prover, positive ? e : term_negate(prover, e), -1));
}

// bᵏ·bᵏ is (b²)ᵏ.
static Term *with_squares_as_powers(const Ending *ending, Term *e) {
    Prover *prover = ending->prover;
    TermList atoms = varying_atoms(ending, e);
    Term *p = atoms.count == 1 ? atoms.items[0] : NULL;
    if (!p || !term_applies(p, FUNCTION_POWER) || polynomial_degree(e, p) != 2 ||
        !term_is_small(part_of(ending, e, p, 1), 0))
        return e;
    Term *square = term_power(prover, p->parts[0], term_add(prover, p->parts[1], p->parts[1]));
    return term_add(prover, part_of(ending, e, p, 0),
                    term_multiply(prover, part_of(ending, e, p, 2), square));
}

bool first_failure(Branching *branching, Term *literal, Term *k, Term **first) {
    Prover *prover = branching->region->prover;
    Ending ending = {prover, branching, k, NULL};
    Term *comparison = literal_comparison(literal);
    *first = NULL;
    if (!term_mentions(prover, literal, k))
        return true;
    if (!comparison || literal->has_choice)
        return false;
    Term *e = comparison_excess(prover, comparison);
    if (comparison->kind == TERM_AT_MOST)
        e = comparison == literal ? term_negate(prover, e) : term_plus(prover, e, -1);
    Fraction fraction = fraction_read(prover, e);
    if (term_mentions(prover, fraction.denominator, k))
        return false;
    e = with_squares_as_powers(&ending, at_least(&ending, fraction.denominator, 0)
                                            ? fraction.numerator
                                            : term_negate(prover, fraction.numerator));
    bool solved = comparison->kind == TERM_AT_MOST ? stays_natural(&ending, e)
                  : comparison != literal          ? stays_nonzero(&ending, e)
                                                   : stays_natural(&ending, e) && !ending.first &&
                                                stays_natural(&ending, term_negate(prover, e));
    *first = ending.first;
    return solved;
}
