// An equation is a linear dependence among terms, seen as vectors of their values at the points.
// The elimination works modulo a prime, so its numbers stay one word long.
#include "reason/invariants/equations.h"

#include <string.h>

#include "algebra/fraction.h"
#include "algebra/linear.h"
#include "support/hash.h"

enum {
    MAX_TERMS = 130,
    SPARE_POINTS = 12, // beyond the count of terms: with fewer, an equation may be a coincidence
    MAX_POINTS = MAX_TERMS + 4 * SPARE_POINTS,

    MAX_NONLINEAR = 6, // equations
    MAX_NONLINEAR_SIZE = 40,
    MAX_PATTERNS = 3,
    MAX_OF_A_PATTERN = 3, // equations
    PRIME_BITS = 61,
};

// ---- Residues -----------------------------------------------------------------------------------

#define PRIME ((UINT64_C(1) << PRIME_BITS) - 1)
__extension__ typedef unsigned __int128 Wide;

static uint64_t plus(uint64_t a, uint64_t b) {
    return a + b >= PRIME ? a + b - PRIME : a + b;
}

static uint64_t times(uint64_t a, uint64_t b) {
    Wide product = (Wide)a * b;
    return plus((uint64_t)product & PRIME, (uint64_t)(product >> PRIME_BITS));
}

static uint64_t inverse(uint64_t a) {
    uint64_t power = 1;
    for (uint64_t exponent = PRIME - 2; exponent > 0; exponent /= 2, a = times(a, a))
        power = exponent % 2 == 1 ? times(power, a) : power;
    return power;
}

static uint64_t residue_of(Int n) {
    IntView view;
    mpz_srcptr z = int_view(n, &view);
    uint64_t base = (uint64_t)(((Wide)1 << (8 * sizeof(mp_limb_t))) % PRIME);
    uint64_t residue = 0;
    for (size_t i = mpz_size(z); i-- > 0;)
        residue = plus(times(residue, base), mpz_getlimbn(z, (mp_size_t)i) % PRIME);
    return mpz_sgn(z) < 0 && residue > 0 ? PRIME - residue : residue;
}

enum { MAX_COEFFICIENT = 1 << 29 };

// The least factor that makes the residue that of a small number, by Euclid's algorithm.
static uint64_t denominator_of(uint64_t residue) {
    uint64_t remainders[] = {PRIME, residue};
    uint64_t factors[] = {0, 1};
    size_t last = 1;
    for (; remainders[last] > MAX_COEFFICIENT; last = 1 - last) {
        factors[1 - last] += remainders[1 - last] / remainders[last] * factors[last];
        remainders[1 - last] %= remainders[last];
    }
    return factors[last];
}

// ---- Elimination --------------------------------------------------------------------------------

typedef struct Row {
    Term *term;
    uint64_t own[MAX_POINTS];    // its values
    uint64_t values[MAX_POINTS]; // of the combination, which is 1 at the pivot
    uint64_t weights[MAX_TERMS]; // of this term and the earlier ones in it
    size_t pivot;
} Row;

// Terms among which there is no equation.
typedef struct Basis {
    Prover *prover;
    Points points;
    Row *rows;
    size_t count;
} Basis;

// NULL if its coefficients are not small.
static Term *equation_of(const Basis *basis, const Row *row) {
    Prover *prover = basis->prover;
    uint64_t scale = 1;
    for (size_t i = 0; i <= basis->count; i++)
        scale = times(scale, denominator_of(times(scale, row->weights[i])));
    Term *zero = term_small(prover, 0);
    for (size_t i = 0; i <= basis->count; i++) {
        uint64_t weight = times(scale, row->weights[i]);
        uint64_t size = weight < PRIME / 2 ? weight : PRIME - weight;
        if (size > MAX_COEFFICIENT)
            return NULL;
        Term *part = term_scale(prover, int_small((intptr_t)size), basis->rows[i].term);
        zero = (size == weight ? term_add : term_subtract)(prover, zero, part);
    }
    return term_equal_zero(prover, zero);
}

// The next row has its term and its own values. Either it joins the basis, and this is false; or it
// depends on the others, and `*equation` says how or is NULL.
static bool is_dependent(Basis *basis, Term **equation) {
    Row *row = &basis->rows[basis->count];
    size_t length = basis->points.count;
    prover_work(basis->prover, basis->count * length);
    memcpy(row->values, row->own, sizeof row->values);
    memset(row->weights, 0, sizeof row->weights);
    row->weights[basis->count] = 1;
    for (size_t i = 0; i < basis->count; i++) {
        const Row *earlier = &basis->rows[i];
        uint64_t factor = row->values[earlier->pivot] ? PRIME - row->values[earlier->pivot] : 0;
        for (size_t j = 0; factor && j < length; j++)
            row->values[j] = plus(row->values[j], times(factor, earlier->values[j]));
        for (size_t j = 0; factor && j <= i; j++)
            row->weights[j] = plus(row->weights[j], times(factor, earlier->weights[j]));
    }
    for (row->pivot = 0; row->pivot < length && row->values[row->pivot] == 0;)
        row->pivot++;
    if (row->pivot == length) {
        *equation = equation_of(basis, row);
        return true;
    }
    uint64_t factor = inverse(row->values[row->pivot]);
    for (size_t j = 0; j < length; j++)
        row->values[j] = times(factor, row->values[j]);
    for (size_t j = 0; j <= basis->count; j++)
        row->weights[j] = times(factor, row->weights[j]);
    basis->count++;
    return false;
}

// False if it has no value at some point, or too large a one.
static bool measure(const Basis *basis, Term *term, Row *row) {
    Term *defined = term_is_defined(basis->prover, term);
    row->term = term;
    for (size_t i = 0; i < basis->points.count; i++) {
        const Int *point = basis->points.items[i];
        Int value = point_meets(basis->prover, point, defined)
                        ? point_value(basis->prover, point, term)
                        : INT_UNSET;
        if (!int_is_set(value))
            return false;
        row->own[i] = residue_of(value);
    }
    return true;
}

static bool has_room(const Basis *basis) {
    return basis->count + 1 < MAX_TERMS && basis->count + SPARE_POINTS < basis->points.count;
}

static bool product_is_dependent(Basis *basis, const Row *left, const Row *right, Term **equation) {
    Row *row = &basis->rows[basis->count];
    row->term = term_multiply(basis->prover, left->term, right->term);
    for (size_t i = 0; i < basis->points.count; i++)
        row->own[i] = times(left->own[i], right->own[i]);
    return is_dependent(basis, equation);
}

// ---- Polynomials --------------------------------------------------------------------------------

static bool is_multiple(Prover *prover, Term *monomial, const TermList *monomials) {
    for (size_t i = 0; i < monomials->count; i++)
        if (polynomial_divide(prover, monomial, monomials->items[i]))
            return true;
    return false;
}

// Rows 1 up to `linear` are variables, and those from `first` on have the highest degree so far. A
// multiple of a monomial that an equation has already explained would give nothing new.
static void add_next_degree(Basis *basis, size_t linear, size_t first, TermList *explained,
                            TermList *equations) {
    Prover *prover = basis->prover;
    TermList seen = {0};
    for (size_t i = first, end = basis->count; i < end; i++)
        for (size_t j = 1; j < linear && has_room(basis) && explained->count < MAX_NONLINEAR; j++) {
            Term *monomial = term_multiply(prover, basis->rows[i].term, basis->rows[j].term);
            if (terms_contain(&seen, monomial) || is_multiple(prover, monomial, explained))
                continue;
            terms_push(prover, &seen, monomial);
            Term *equation = NULL;
            if (product_is_dependent(basis, &basis->rows[i], &basis->rows[j], &equation))
                terms_push(prover, explained, monomial);
            if (equation && equation->size <= MAX_NONLINEAR_SIZE)
                terms_include(prover, equations, equation);
        }
}

// ---- Functions ----------------------------------------------------------------------------------

// Of terms with the same values, only the first is kept.
static TermList arguments_like(const Basis *basis, Term *given, const TermList *variables,
                               bool shifted) {
    Prover *prover = basis->prover;
    TermList all = {0};
    terms_push(prover, &all, given);
    for (intptr_t shift = 0; shift != 2 && (shift == 0 || shifted);
         shift = shift > 0 ? -shift : 1 - shift)
        for (size_t i = 0; i < variables->count; i++) {
            terms_push(prover, &all, term_plus(prover, variables->items[i], shift));
            if (shifted && shift == 0)
                terms_push(prover, &all, term_subtract(prover, given, variables->items[i]));
        }
    TermList distinct = {0};
    uint64_t *hashes = prover_allocate(prover, all.count, sizeof *hashes);
    Row *row = &basis->rows[basis->count];
    for (size_t i = 0; i < all.count; i++) {
        if (!measure(basis, all.items[i], row))
            continue;
        uint64_t hash = 0;
        for (size_t j = 0; j < basis->points.count; j++)
            hash = hash_mix(hash, row->own[j]);
        size_t earlier = 0;
        while (earlier < distinct.count && hashes[earlier] != hash)
            earlier++;
        hashes[earlier] = hash;
        if (earlier == distinct.count)
            terms_push(prover, &distinct, all.items[i]);
    }
    return distinct;
}

// (n + 1)! = (n + 1)·n! says nothing of a run.
static bool is_a_law(Prover *prover, Term *equation) {
    Int *point = prover_allocate(prover, prover->symbol_count, sizeof(Int));
    for (uint64_t round = 1; round <= 3; round++) {
        for (size_t i = 0; i < prover->symbol_count; i++)
            point[i] = int_small(2 + (intptr_t)(hash_mix(round, i) % 23));
        if (int_is_zero(point_value(prover, point, equation)))
            return false;
    }
    return true;
}

// Adds the term, and its products with the variables, up to the first that gives an equation.
static Term *add_multiples(Basis *basis, Term *term, size_t linear, Row *scratch) {
    Term *equation = NULL;
    bool is_measured = term_is_partial(term) && measure(basis, term, scratch);
    for (size_t i = 0; is_measured && i < linear && has_room(basis); i++)
        if (product_is_dependent(basis, scratch, &basis->rows[i], &equation))
            break;
    return equation && !is_a_law(basis->prover, equation) ? equation : NULL;
}

static void keep_the_shortest(Prover *prover, TermList *found, Term *equation) {
    if (!equation || equation->size > MAX_NONLINEAR_SIZE || terms_contain(found, equation))
        return;
    terms_push(prover, found, equation);
    for (size_t i = found->count - 1; i > 0 && found->items[i - 1]->size > equation->size; i--) {
        found->items[i] = found->items[i - 1];
        found->items[i - 1] = equation;
    }
    found->count -= found->count > MAX_OF_A_PATTERN;
}

static Term *with_arguments(Prover *prover, const Term *pattern, Term *first, Term *last) {
    if (term_is_function(pattern))
        return term_apply(prover, term_function(pattern), pattern->count > 1 ? first : last, last);
    return (term_is_remainder(pattern) ? term_remainder : term_divide)(prover, first, last);
}

static void add_like(Basis *basis, Term *pattern, const TermList *variables, size_t linear,
                     TermList *equations) {
    Prover *prover = basis->prover;
    Row *scratch = prover_allocate(prover, 1, sizeof *scratch);
    size_t before = basis->count;
    TermList found = {0};
    keep_the_shortest(prover, &found, add_multiples(basis, pattern, linear, scratch));
    bool counts = term_is_function(pattern) && !term_applies(pattern, FUNCTION_GCD);
    TermList none = {0};
    TermList firsts =
        arguments_like(basis, pattern->parts[0], pattern->count > 1 ? variables : &none, false);
    TermList lasts = arguments_like(basis, term_last_part(pattern),
                                    term_is_function(pattern) ? variables : &none, counts);
    for (size_t i = 0, with_pattern = basis->count; i < firsts.count * lasts.count; i++) {
        Term *term = with_arguments(prover, pattern, firsts.items[i / lasts.count],
                                    lasts.items[i % lasts.count]);
        keep_the_shortest(prover, &found, add_multiples(basis, term, linear, scratch));
        basis->count = with_pattern;
    }
    basis->count = before;
    for (size_t i = 0; i < found.count; i++)
        add_conjuncts(prover,
                      term_and(prover, term_is_defined(prover, found.items[i]), found.items[i]),
                      equations);
}

// ---- All of them --------------------------------------------------------------------------------

// Distinct ones, from all over the list.
static Points some_points(Prover *prover, const Points *points, const TermList *variables) {
    enum { STRIDE = 7919 }; // a prime
    uint64_t hashes[MAX_POINTS] = {0};
    Points some = {0};
    for (size_t i = 0; i < points->count && some.count < MAX_POINTS; i++) {
        const Int *point = points->items[i * STRIDE % points->count];
        uint64_t hash = 0;
        for (size_t j = 0; j < variables->count; j++)
            hash = hash_mix(hash, int_hash(point[term_symbol_index(variables->items[j])]));
        size_t earlier = 0;
        while (earlier < some.count && hashes[earlier] != hash)
            earlier++;
        hashes[earlier] = hash;
        if (earlier == some.count)
            points_push(prover, &some, point);
    }
    return some;
}

void add_equations_at(Prover *prover, const Points *points, const TermList *variables,
                      size_t degree, const TermList *patterns, TermList *equations) {
    if (points->count == 0 || variables->count + 2 >= MAX_TERMS)
        return;
    Basis basis = {prover, some_points(prover, points, variables),
                   .rows = prover_allocate(prover, MAX_TERMS, sizeof(Row))};
    for (size_t i = 0; i <= variables->count; i++) {
        Term *equation = NULL;
        if (measure(&basis, i == 0 ? term_small(prover, 1) : variables->items[i - 1],
                    &basis.rows[basis.count]) &&
            is_dependent(&basis, &equation) && equation)
            terms_include(prover, equations, equation);
    }
    size_t linear = basis.count;
    TermList explained = {0};
    size_t before = equations->count;
    for (size_t i = 0; degree > 1 && i < patterns->count && i < MAX_PATTERNS; i++)
        add_like(&basis, patterns->items[i], variables, linear, equations);
    degree = equations->count > before ? 2 : degree; // a function is the likelier explanation
    for (size_t now = 1, first = 1; now < degree; now++) {
        size_t next = basis.count;
        add_next_degree(&basis, linear, first, &explained, equations);
        first = next;
    }
}
