// Terms seen as polynomials in their atoms, and quotients of such polynomials.
//
// An atom is a factor of a monomial: a symbol, a division, a function or a choice. An exact
// quotient is known to leave no remainder wherever its value is used, so it may be read as a
// fraction.
#ifndef KLEENE_ALGEBRA_FRACTION_H
#define KLEENE_ALGEBRA_FRACTION_H

#include "algebra/term.h"

// Adds those that are not in the list.
void polynomial_atoms(Prover *prover, Term *polynomial, TermList *atoms);
TermList atoms_of(Prover *prover, Term *polynomial);
size_t polynomial_degree(Term *polynomial, const Term *atom);
// What atom^degree is multiplied by.
Term *polynomial_coefficient(Prover *prover, Term *polynomial, const Term *atom, size_t degree);
// The polynomial that gives `dividend` when multiplied by `divisor`, or NULL.
Term *polynomial_divide(Prover *prover, Term *dividend, Term *divisor);
// The greatest number that divides each coefficient and the constant.
Int polynomial_content(Prover *prover, Term *polynomial);

// With a - d·(a / d) for each atom a % d.
Term *polynomial_without_remainders(Prover *prover, Term *polynomial);

// The factors of `*monomial`, which must outlive them.
TermList monomial_factors(Term **monomial);

// The denominator is not 0.
typedef struct Fraction {
    Term *numerator;
    Term *denominator;
} Fraction;

Fraction fraction_whole(Prover *prover, Term *term);
// With the common factors that are found cancelled.
Fraction fraction_of(Prover *prover, Term *numerator, Term *denominator);
Fraction fraction_add(Prover *prover, Fraction left, Fraction right);
Fraction fraction_subtract(Prover *prover, Fraction left, Fraction right);
Fraction fraction_multiply(Prover *prover, Fraction left, Fraction right);
Fraction fraction_divide(Prover *prover, Fraction left, Fraction right);
Fraction fraction_replace(Prover *prover, Fraction fraction, Term *from, Term *to);

// The polynomial, with a fraction in the place of each atom.
typedef Fraction AtomReader(Prover *prover, Term *atom, void *context);
Fraction fraction_by_atoms(Prover *prover, Term *polynomial, AtomReader *read, void *context);

// Reads the exact quotients among its atoms as fractions.
Fraction fraction_read(Prover *prover, Term *term);

// The same value, with no quotient in it marked as exact.
Term *term_without_promises(Prover *prover, Term *term);
// For a term that is not yet known to keep its promises: a fraction with none inside it, which is
// equal to the term wherever it is whole.
Fraction term_as_one_fraction(Prover *prover, Term *term);

// A fraction whose value is whole, as a polynomial plus at most one exact quotient.
Term *fraction_term(Prover *prover, Fraction fraction);

// Whether the target is Σ weights[i] · basis[i] / *denominator, for some numbers, which it finds.
// It prefers the early members of the basis.
bool express_linearly(Prover *prover, Term *target, const TermList *basis, Int *weights,
                      Int *denominator);

#endif
