// Instances of the functions' defining equations, and of what follows from those by induction.
// Every law is true for all integers, which the tests hold against the arithmetic.
#include "algebra/definitions.h"
#include "algebra/fraction.h"
#include "algebra/linear.h"

enum { MAX_RELATED = 24 };

typedef struct Laws {
    Prover *prover;
    TermList *list;
    TermList remainders;  // of the divisions in the condition
    TermList comparisons; // in the condition
    TermList products;
} Laws;

static Term *is(const Laws *laws, Term *term, intptr_t n) {
    return term_equal(laws->prover, term, term_small(laws->prover, n));
}

static Term *from(const Laws *laws, Term *term, intptr_t least) {
    return term_at_least_number(laws->prover, term, int_small(least));
}

static Term *below(const Laws *laws, Term *term, intptr_t bound) {
    return term_not(laws->prover, from(laws, term, bound));
}

static void law(const Laws *laws, Term *premise, Term *conclusion) {
    terms_push(laws->prover, laws->list, term_implies(laws->prover, premise, conclusion));
}

static void law_of_both(const Laws *laws, Term *first, Term *second, Term *conclusion) {
    law(laws, term_and(laws->prover, first, second), conclusion);
}

// That f is equal to the term, and so is each product with f in it: the solver would be slow to
// multiply an equation through.
static void equation(const Laws *laws, Term *premise, Term *f, Term *term) {
    Prover *prover = laws->prover;
    law(laws, premise, term_equal(prover, f, term));
    for (size_t i = 0; i < laws->products.count && i < MAX_RELATED && !term_is_false(premise);
         i++) {
        Term *product = laws->products.items[i];
        if (polynomial_degree(product, f) == 1)
            law(laws, premise,
                term_equal(
                    prover, product,
                    term_multiply(prover, polynomial_coefficient(prover, product, f, 1), term)));
    }
}

// ---- One application ----------------------------------------------------------------------------

static void define_power(const Laws *laws, Term *p, Term *b, Term *e) {
    Prover *prover = laws->prover;
    Term *natural = from(laws, e, 0);
    Term *even = is(laws, term_remainder(prover, e, term_small(prover, 2)), 0);
    law(laws, below(laws, e, 0), is(laws, p, 0));
    equation(laws, is(laws, e, 0), p, term_small(prover, 1));
    equation(laws, is(laws, e, 1), p, b);
    law_of_both(laws, from(laws, e, 1), is(laws, b, 0), is(laws, p, 0));
    law_of_both(laws, natural, is(laws, b, 1), is(laws, p, 1));
    law_of_both(laws, natural, is(laws, b, -1),
                term_choose(prover, even, is(laws, p, 1), is(laws, p, -1)));
    law_of_both(laws, natural, below(laws, b, 0),
                term_choose(prover, even, from(laws, p, 1), below(laws, p, 0)));
    law_of_both(laws, from(laws, e, 1), from(laws, b, 2),
                term_and(prover, term_at_most(prover, b, p), term_less(prover, e, p)));
    if (b->kind != TERM_NUMBER)
        return;
    Term *square = term_multiply(prover, b, b);
    equation(laws, is(laws, e, 2), p, square);
    law_of_both(laws, from(laws, e, 3), from(laws, b, 2),
                term_at_most(prover, term_multiply(prover, b, square), p));
    law(laws, from(laws, e, 1), is(laws, term_remainder(prover, p, b), 0));
}

static void define_gcd(const Laws *laws, Term *g) {
    Prover *prover = laws->prover;
    for (size_t i = 0; i < 2; i++) {
        Term *a = g->parts[i];
        Term *b = g->parts[1 - i];
        Term *size = term_magnitude(prover, b);
        Term *divides =
            term_or(prover, is(laws, a, 0), term_equal(prover, term_magnitude(prover, a), size));
        law(laws, divides, term_equal(prover, g, size));
        for (intptr_t p = 1; p <= 2; p++) // a : b = p + 1 : p
            law(laws,
                term_equal(prover, term_scale(prover, int_small(p), a),
                           term_scale(prover, int_small(p + 1), b)),
                term_equal(prover, term_scale(prover, int_small(p), g), size));
        law(laws, term_not(prover, is(laws, b, 0)),
            term_and(prover, from(laws, g, 1), term_at_most(prover, g, size)));
    }
    for (size_t i = 0; i < laws->remainders.count; i++) {
        Term *r = laws->remainders.items[i];
        Term *is_divisor = term_equal(prover, g, term_magnitude(prover, r->parts[1]));
        if (term_gcd(prover, r->parts[0], r->parts[1]) == g)
            law(laws, is(laws, r, 0), is_divisor);
        if (term_gcd(prover, term_plus(prover, r->parts[0], 1), r->parts[1]) == g)
            law(laws, term_equal(prover, term_plus(prover, r, 1), r->parts[1]), is_divisor);
    }
}

// t ≤ isqrt(n) just if t² ≤ n, for each t that the root or a square is compared with.
static void compare_root(const Laws *laws, Term *s) {
    Prover *prover = laws->prover;
    TermList bounds = thresholds_of(prover, s, &laws->comparisons);
    TermList squared = {0};
    for (size_t i = 0; i < laws->comparisons.count; i++) {
        TermList atoms = atoms_of(prover, laws->comparisons.items[i]->parts[0]);
        for (size_t j = 0; j < atoms.count; j++)
            if (term_is_symbol(atoms.items[j]) &&
                polynomial_degree(laws->comparisons.items[i]->parts[0], atoms.items[j]) == 2)
                terms_include(prover, &squared, atoms.items[j]);
    }
    for (size_t i = 0; i < squared.count && i < 2; i++)
        for (intptr_t shift = -2; shift <= 2; shift++) {
            terms_include(prover, &bounds, term_plus(prover, squared.items[i], shift));
            terms_include(prover, &bounds,
                          term_negate(prover, term_plus(prover, squared.items[i], shift)));
        }
    for (size_t i = 0; i < bounds.count; i++) {
        Term *t = bounds.items[i];
        Term *reached = term_at_most(prover, t, s);
        Term *square = term_multiply(prover, t, t);
        law(laws, from(laws, t, 1),
            term_iff(prover, term_at_most(prover, square, s->parts[0]), reached));
        law(laws, term_equal(prover, t, s),
            term_equal(prover, square, term_multiply(prover, s, s)));
    }
}

static void define_isqrt(const Laws *laws, Term *s, Term *n) {
    Prover *prover = laws->prover;
    Term *next = term_plus(prover, s, 1);
    law(laws, below(laws, n, 1), is(laws, s, 0));
    law(laws, from(laws, n, 1), term_and(prover, from(laws, s, 1), term_at_most(prover, s, n)));
    law(laws, from(laws, n, 0),
        term_and(prover, term_at_most(prover, term_multiply(prover, s, s), n),
                 term_less(prover, n, term_multiply(prover, next, next))));
    compare_root(laws, s);
}

// n / b, for a positive b: (a / m) / b = a / (m·b).
static Term *one_digit_less(Prover *prover, Term *n, Term *b) {
    return n->kind == TERM_QUOTIENT
               ? term_divide(prover, n->parts[0], term_multiply(prover, n->parts[1], b))
               : term_divide(prover, n, b);
}

static void define_ilog(const Laws *laws, Term *l, Term *b, Term *n) {
    Prover *prover = laws->prover;
    Term *reached = term_and(prover, from(laws, b, 2), term_at_most(prover, b, n));
    law(laws, reached, term_and(prover, from(laws, l, 1), term_less(prover, l, n)));
    law(laws, term_not(prover, reached), is(laws, l, 0));
    Term *square = term_multiply(prover, b, b);
    law(laws, reached,
        term_choose(prover, term_less(prover, n, square), is(laws, l, 1), from(laws, l, 2)));
}

static void define(const Laws *laws, Term *f) {
    Prover *prover = laws->prover;
    Term *n = f->parts[0];
    switch (term_function(f)) {
    case FUNCTION_POWER:
        define_power(laws, f, n, f->parts[1]);
        break;
    case FUNCTION_FACTORIAL:
        equation(laws, below(laws, n, 2), f, term_small(prover, 1));
        law(laws, is(laws, n, 2), is(laws, f, 2));
        law(laws, from(laws, n, 3), term_at_most(prover, term_add(prover, n, n), f));
        break;
    case FUNCTION_FIB:
        law(laws, below(laws, n, 1), is(laws, f, 0));
        law_of_both(laws, from(laws, n, 1), below(laws, n, 3), is(laws, f, 1));
        law(laws, is(laws, n, 3), is(laws, f, 2));
        law(laws, from(laws, n, 2), term_at_most(prover, term_plus(prover, n, -1), f));
        break;
    case FUNCTION_GCD:
        define_gcd(laws, f);
        break;
    case FUNCTION_ISQRT:
        define_isqrt(laws, f, n);
        break;
    case FUNCTION_ILOG:
        define_ilog(laws, f, n, f->parts[1]);
        break;
    }
}

// The laws that bring in further applications, which are not unfolded in their turn.
static void unfold(const Laws *laws, Term *f) {
    Prover *prover = laws->prover;
    Term *b = f->parts[0];
    Term *n = term_last_part(f);
    if (term_applies(f, FUNCTION_FIB)) {
        Term *sum = term_add(prover, term_fib(prover, term_plus(prover, n, -1)),
                             term_fib(prover, term_plus(prover, n, -2)));
        law(laws, from(laws, n, 2), term_equal(prover, f, sum));
    } else if (term_applies(f, FUNCTION_ILOG)) {
        Term *power = term_power(prover, b, f);
        Term *previous = term_ilog(prover, b, one_digit_less(prover, n, b));
        law_of_both(laws, from(laws, b, 2), term_at_most(prover, b, n),
                    term_equal(prover, f, term_plus(prover, previous, 1)));
        law_of_both(laws, from(laws, b, 2), from(laws, n, 1),
                    term_and(prover, term_at_most(prover, power, n),
                             term_less(prover, n, term_multiply(prover, b, power))));
    }
}

// ---- Two applications ---------------------------------------------------------------------------

static void relate_powers(const Laws *laws, Term *p, Term *q) {
    Prover *prover = laws->prover;
    Term *b = p->parts[0];
    Term *gap = term_subtract(prover, q->parts[1], p->parts[1]);
    Term *natural = from(laws, p->parts[1], 0);
    Term *same = term_and(prover, term_equal(prover, b, q->parts[0]), natural);
    Term *step = gap->kind == TERM_NUMBER && int_bits(gap->number) <= 3 && int_sign(gap->number) > 0
                     ? gap
                     : term_small(prover, 1);
    equation(laws, term_and(prover, same, term_equal(prover, gap, step)), q,
             term_multiply(prover, term_power(prover, b, step), p));
    Term *least = b->kind == TERM_NUMBER ? b : term_small(prover, 2);
    law_of_both(laws, same, term_and(prover, from(laws, b, 2), from(laws, gap, 1)),
                term_at_most(prover, term_multiply(prover, least, p), q));
    if (b != term_multiply(prover, q->parts[0], q->parts[0]))
        return;
    Term *odd = term_subtract(prover, gap, p->parts[1]); // p = (c²)ᵉ and q = c^(2e + odd)
    equation(laws, term_and(prover, natural, is(laws, odd, 0)), q, p);
    equation(laws, term_and(prover, natural, is(laws, odd, 1)), q,
             term_multiply(prover, q->parts[0], p));
}

// gcd(a, b) = gcd(c, b) if c is ±a, a ± b or a % b.
static void relate_gcds(const Laws *laws, Term *g, Term *h) {
    Prover *prover = laws->prover;
    for (size_t i = 0; i < 4; i++) {
        Term *a = g->parts[i % 2];
        Term *b = g->parts[1 - i % 2];
        Term *c = h->parts[i / 2];
        Term *remainder = term_remainder(prover, a, b);
        Term *alike[] = {a, term_negate(prover, a), term_subtract(prover, a, b),
                         terms_contain(&laws->remainders, remainder) ? remainder : a};
        for (size_t j = 0; j < sizeof alike / sizeof *alike; j++)
            law_of_both(laws, term_equal(prover, b, h->parts[1 - i / 2]),
                        term_equal(prover, c, alike[j]), term_equal(prover, g, h));
    }
}

// Called in both orders.
static void relate(const Laws *laws, Term *f, Term *g) {
    Prover *prover = laws->prover;
    Term *m = term_last_part(f);
    Term *n = term_last_part(g);
    if (term_applies(f, FUNCTION_GCD)) {
        relate_gcds(laws, f, g);
        return;
    }
    Term *same_base = term_all_equal(prover, f->parts, g->parts, f->count - 1);
    if (term_applies(f, FUNCTION_POWER)) {
        equation(laws, term_and(prover, same_base, term_equal(prover, m, n)), f, g);
        relate_powers(laws, f, g);
        return;
    }
    law_of_both(laws, same_base, term_at_most(prover, m, n), term_at_most(prover, f, g));
    if (term_applies(f, FUNCTION_FACTORIAL))
        equation(laws,
                 term_and(prover, from(laws, m, 0), term_equal(prover, term_plus(prover, m, 1), n)),
                 g, term_multiply(prover, n, f));
}

static bool is_product(const Term *term) {
    return term->kind == TERM_PRODUCT;
}

void add_function_laws(Prover *prover, Term *condition, TermList *list) {
    TermList applications = subterms(prover, condition, term_is_function);
    if (applications.count == 0)
        return;
    TermList unfolded = {0};
    Laws laws = {.prover = prover, .list = &unfolded};
    TermList divisions = subterms(prover, condition, term_is_division);
    for (size_t i = 0; i < divisions.count; i++)
        terms_include(
            prover, &laws.remainders,
            term_intern(prover, TERM_REMAINDER, int_small(0), 2, divisions.items[i]->parts, NULL));
    term_collect(prover, condition, is_product, &laws.products);
    term_collect(prover, condition, term_is_comparison, &laws.comparisons);
    for (size_t i = 0; i < applications.count; i++)
        unfold(&laws, applications.items[i]);
    terms_push(prover, list, term_all(prover, &unfolded));
    term_collect(prover, term_all(prover, &unfolded), term_is_function, &applications);
    laws.list = list;
    for (size_t i = 0; i < applications.count; i++) {
        Term *f = applications.items[i];
        define(&laws, f);
        for (size_t j = 0; j < applications.count && j < MAX_RELATED && i < MAX_RELATED; j++)
            if (i != j && term_applies(applications.items[j], term_function(f)))
                relate(&laws, f, applications.items[j]);
    }
}
