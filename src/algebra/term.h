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
    TERM_QUOTIENT,  // parts[0] / parts[1], with the prover's rounding; n / 0 is 0
    TERM_REMAINDER, // parts[0] % parts[1]; n % 0 is n
    TERM_CHOICE,    // parts[1] if parts[0], else parts[2]
    // Conditions
    TERM_TRUTH,   // true if `number` is 1, false if it is 0
    TERM_AT_MOST, // parts[0] ≤ number
    TERM_EQUAL,   // parts[0] = number
    TERM_NOT,
    TERM_AND, // of two
    TERM_OR,
} TermKind;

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

    // What the latest walks found here.
    Int value;
    uint64_t value_stamp;
    Term *image;
    uint64_t image_stamp;
    uint64_t visit_stamp;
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

// Any integer term, seen as a sum.
typedef struct Sum {
    Int constant;
    size_t count;
    Term *const *monomials;
    const Int *coefficients;
} Sum;
// `*term` must outlive the result.
Sum term_as_sum(Term *const *term);

// term = factor · primitive + constant, where `primitive` has no constant, coprime coefficients
// and a positive first one. The term must not be a number.
typedef struct Factored {
    Int factor;
    Term *primitive;
    Int constant;
} Factored;
Factored term_factor(Prover *prover, Term *term);

// ---- Conditions (condition.c) -------------------------------------------------------------------

Term *term_truth(Prover *prover, bool truth);
Term *term_at_most(Prover *prover, Term *left, Term *right);
Term *term_less(Prover *prover, Term *left, Term *right);
Term *term_equal(Prover *prover, Term *left, Term *right);
Term *term_not(Prover *prover, Term *condition);
Term *term_and(Prover *prover, Term *left, Term *right);
Term *term_or(Prover *prover, Term *left, Term *right);
Term *term_all(Prover *prover, const TermList *conditions);
Term *term_any(Prover *prover, const TermList *conditions);
Term *term_all_equal(Prover *prover, Term *const *left, Term *const *right, size_t count);

static inline bool term_is_true(const Term *term) {
    return term->kind == TERM_TRUTH && !int_is_zero(term->number);
}

static inline bool term_is_false(const Term *term) {
    return term->kind == TERM_TRUTH && int_is_zero(term->number);
}

static inline bool term_is_comparison(const Term *term) {
    return term->kind == TERM_AT_MOST || term->kind == TERM_EQUAL;
}

static inline bool term_is_division(const Term *term) {
    return term->kind == TERM_QUOTIENT || term->kind == TERM_REMAINDER;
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

// A simultaneous replacement of symbols or other subterms. It lasts until the next begins.
void rewrite_begin(Prover *prover);
void rewrite_set(Prover *prover, Term *from, Term *to);
// Begins one that puts terms[i] for symbol i.
void rewrite_symbols(Prover *prover, Term *const *terms, size_t count);
Term *rewrite(Prover *prover, Term *term);
Term **rewrite_all(Prover *prover, Term *const *terms, size_t count);

// Adds the subterms that pass the test and are not yet in the list, inner before outer and left
// before right.
void term_collect(Prover *prover, Term *term, bool (*test)(const Term *), TermList *found);
bool term_is_symbol(const Term *term);

#endif
