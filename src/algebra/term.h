// Integer terms and conditions over numbered symbols, in a normal form: polynomials are multiplied
// out, and a comparison sets a primitive polynomial against a number. Equal forms are one pointer.
#ifndef KLEENE_ALGEBRA_TERM_H
#define KLEENE_ALGEBRA_TERM_H

#include "algebra/prover.h"

// No term is higher, so that walks may recurse.
enum { MAX_TERM_HEIGHT = 2500 };

typedef enum TermKind {
    TERM_NUMBER,
    TERM_SYMBOL,    // its index is `number`
    TERM_SUM,       // number + Σ coefficients[i] · parts[i], where no part is a number or a sum
    TERM_PRODUCT,   // Π parts[i]; a part is a sum only if multiplying out would be too long
    TERM_QUOTIENT,  // parts[0] / parts[1], with the prover's rounding; n / 0 is 0. If `number`
                    // is 1, it is exact: see fraction.h
    TERM_REMAINDER, // parts[0] % parts[1]; n % 0 is n
    TERM_FUNCTION,  // the TermFunction `number`, of the parts
    TERM_CHOICE,    // parts[1] if parts[0], else parts[2]
    // Conditions
    TERM_TRUTH,   // true if `number` is 1, false if it is 0
    TERM_AT_MOST, // parts[0] ≤ number
    TERM_EQUAL,   // parts[0] = number
    TERM_NOT,
    TERM_AND, // of two
    TERM_OR,
} TermKind;

// Each is total, as division is.
typedef enum TermFunction {
    FUNCTION_POWER,     // 0 if the exponent is negative
    FUNCTION_FACTORIAL, // 1 below 0
    FUNCTION_FIB,       // 0 below 0
    FUNCTION_GCD,       // never negative
    FUNCTION_ISQRT,     // 0 below 0
    FUNCTION_ILOG,      // of a base and a number; 0 if the base is below 2 or the number below 1
} TermFunction;

struct Term {
    TermKind kind;
    Int number;
    size_t count;
    Term **parts;
    Int *coefficients;

    size_t id; // in order of creation
    uint64_t hash;
    uint32_t height;
    uint32_t size; // written out as a tree; it saturates
    bool nonlinear;
    bool has_choice;
    bool is_truth; // of a symbol: it is printed as a truth variable, which is true unless it is 0

    // What the latest walks found here.
    Int value;
    uint64_t value_stamp;
    Term *image;
    uint64_t image_stamp;
    uint64_t visit_stamp;
    // What the solver has said of a condition, at a guess's effort.
    bool impossible;
    bool undecided;
};

// Starts as {0}.
typedef struct TermList {
    Term **items;
    size_t count;
    size_t capacity;
} TermList;

void terms_push(Prover *prover, TermList *list, Term *term);
bool terms_contain(const TermList *list, const Term *term);
void terms_include(Prover *prover, TermList *list, Term *term); // unless it is there
TermList terms_without(Prover *prover, const TermList *list, const TermList *unwanted);

// The one term of this shape, which must be normal. The arrays are copied.
Term *term_intern(Prover *prover, TermKind kind, Int number, size_t count, Term *const *parts,
                  const Int *coefficients);

// ---- Integers (polynomial.c) --------------------------------------------------------------------

Term *term_number(Prover *prover, Int n);
Term *term_small(Prover *prover, intptr_t n);
Term *term_symbol(Prover *prover, size_t index);
Term *term_add(Prover *prover, Term *left, Term *right);
Term *term_subtract(Prover *prover, Term *left, Term *right);
Term *term_negate(Prover *prover, Term *term);
Term *term_scale(Prover *prover, Int factor, Term *term);
Term *term_multiply(Prover *prover, Term *left, Term *right);
Term *term_divide(Prover *prover, Term *left, Term *right);
Term *term_remainder(Prover *prover, Term *left, Term *right);
// Of two integers, or of two conditions.
Term *term_choose(Prover *prover, Term *condition, Term *then, Term *otherwise);
Term *term_magnitude(Prover *prover, Term *term);
Term *term_min(Prover *prover, Term *left, Term *right);
Term *term_max(Prover *prover, Term *left, Term *right);
Term *term_plus(Prover *prover, Term *term, intptr_t n);
// The same value as term_divide, with the promise that nothing remains wherever it is used.
Term *term_exact_quotient(Prover *prover, Term *left, Term *right);

// Any integer term, seen as a sum.
typedef struct Sum {
    Int constant;
    size_t count;
    Term *const *monomials;
    const Int *coefficients;
} Sum;
// `*term` must outlive the result.
Sum term_as_sum(Term *const *term);
// What the monomial is multiplied by in the sum; its constant, for NULL.
Int sum_coefficient(Term *term, const Term *monomial);
// The summands that have a negative coefficient, negated.
Term *subtracted_part(Prover *prover, Term *term);

// term = factor · primitive + constant, where `primitive` has no constant, coprime coefficients
// and a positive first one. The term must not be a number.
typedef struct Factored {
    Int factor;
    Term *primitive;
    Int constant;
} Factored;
Factored term_factor(Prover *prover, Term *term);

// ---- Functions (functions.c) --------------------------------------------------------------------

Term *term_power(Prover *prover, Term *base, Term *exponent);
Term *term_factorial(Prover *prover, Term *n);
Term *term_fib(Prover *prover, Term *n);
Term *term_gcd(Prover *prover, Term *left, Term *right);
Term *term_isqrt(Prover *prover, Term *n);
Term *term_ilog(Prover *prover, Term *base, Term *n);
// Any of those. A function of one argument takes `first`.
Term *term_apply(Prover *prover, TermFunction function, Term *first, Term *last);

// Into `*result`, which is owned. False when a limit is reached.
bool function_value(Budget *budget, Int *result, TermFunction function, Int first, Int last);

// Where a program can apply the function to these arguments with no error.
Term *function_domain(Prover *prover, TermFunction function, Term *first, Term *last);

static inline TermFunction term_function(const Term *term) {
    return (TermFunction)int_small_value(term->number);
}

static inline bool term_is_function(const Term *term) {
    return term->kind == TERM_FUNCTION;
}

static inline bool term_applies(const Term *term, TermFunction function) {
    return term_is_function(term) && term_function(term) == function;
}

// ---- Conditions (condition.c) -------------------------------------------------------------------

Term *term_truth(Prover *prover, bool truth);
Term *term_at_most(Prover *prover, Term *left, Term *right);
Term *term_less(Prover *prover, Term *left, Term *right);
Term *term_equal(Prover *prover, Term *left, Term *right);
Term *term_equal_zero(Prover *prover, Term *term);
// Its left side minus its right.
Term *comparison_excess(Prover *prover, const Term *comparison);
Term *term_not(Prover *prover, Term *condition);
Term *term_and(Prover *prover, Term *left, Term *right);
Term *term_or(Prover *prover, Term *left, Term *right);
Term *term_implies(Prover *prover, Term *premise, Term *conclusion);
Term *term_iff(Prover *prover, Term *left, Term *right);
Term *term_all(Prover *prover, const TermList *conditions);
Term *term_any(Prover *prover, const TermList *conditions);
Term *term_all_equal(Prover *prover, Term *const *left, Term *const *right, size_t count);

static inline bool term_is_condition(const Term *term) {
    return term->kind == TERM_TRUTH || term->kind == TERM_AT_MOST || term->kind == TERM_EQUAL ||
           term->kind == TERM_NOT || term->kind == TERM_AND || term->kind == TERM_OR;
}

static inline bool term_is_true(const Term *term) {
    return term->kind == TERM_TRUTH && !int_is_zero(term->number);
}

static inline bool term_is_false(const Term *term) {
    return term->kind == TERM_TRUTH && int_is_zero(term->number);
}

static inline bool term_is_comparison(const Term *term) {
    return term->kind == TERM_AT_MOST || term->kind == TERM_EQUAL;
}

static inline bool term_is_choice(const Term *term) {
    return term->kind == TERM_CHOICE;
}

static inline bool term_is_division(const Term *term) {
    return term->kind == TERM_QUOTIENT || term->kind == TERM_REMAINDER;
}

static inline bool term_is_remainder(const Term *term) {
    return term->kind == TERM_REMAINDER;
}

static inline bool term_is_exact_quotient(const Term *term) {
    return term->kind == TERM_QUOTIENT && !int_is_zero(term->number);
}

static inline bool term_is_small(const Term *term, intptr_t n) {
    return term->kind == TERM_NUMBER && int_equal(term->number, int_small(n));
}

static inline Term *term_last_part(const Term *term) {
    return term->parts[term->count - 1];
}

static inline size_t term_symbol_index(const Term *symbol) {
    return (size_t)int_small_value(symbol->number);
}

// ---- Walks (walk.c) -----------------------------------------------------------------------------

// Gives symbol i the value point[i], until the next call. The point must stay, unchanged.
void evaluate_at(Prover *prover, const Int *point);
// Borrowed until the next evaluate_at.
Int term_value(Prover *prover, Term *term);
bool term_holds(Prover *prover, Term *condition);
// The value at a point, kept; or INT_UNSET, where a number would pass `max_bits`.
Int term_value_within(Prover *prover, Term *term, const Int *point, uint64_t max_bits);

// A simultaneous replacement of symbols or other subterms. It lasts until the next begins.
void rewrite_begin(Prover *prover);
void rewrite_set(Prover *prover, Term *from, Term *to);
// Begins one that puts terms[i] for symbol i.
void rewrite_symbols(Prover *prover, Term *const *terms, size_t count);
Term *rewrite(Prover *prover, Term *term);
Term **rewrite_all(Prover *prover, Term *const *terms, size_t count);
// Whole rewrites: of one subterm, and of the first `count` symbols.
Term *term_replace(Prover *prover, Term *term, Term *from, Term *to);
Term *term_substitute(Prover *prover, Term *term, Term *const *values, size_t count);

// Adds the subterms that pass the test and are not yet in the list, inner before outer and left
// before right.
void term_collect(Prover *prover, Term *term, bool (*test)(const Term *), TermList *found);
TermList subterms(Prover *prover, Term *term, bool (*test)(const Term *));
bool term_is_symbol(const Term *term);
bool term_mentions(Prover *prover, Term *term, const Term *part);
// Whether each of its symbols is in the list; or is among the first `count`.
bool term_is_over(Prover *prover, Term *term, const TermList *symbols);
bool term_is_over_first(Prover *prover, Term *term, size_t count);

#endif
