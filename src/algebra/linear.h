// Conjunctions and the equations in them, without the solver.
#ifndef KLEENE_ALGEBRA_LINEAR_H
#define KLEENE_ALGEBRA_LINEAR_H

#include "algebra/term.h"

// Adds conditions whose conjunction is `condition`, and of which none is a conjunction or `true`.
void add_conjuncts(Prover *prover, Term *condition, TermList *conjuncts);
TermList conjuncts_of(Prover *prover, Term *condition);
TermList linear_ones(Prover *prover, const TermList *conditions);

// The comparison that the condition asserts or denies, or NULL.
Term *literal_comparison(Term *condition);

// A comparison with no choice inside it.
bool term_is_atom(const Term *term);

// Whether the two are a lower and an upper bound on one polynomial.
bool are_interval(const Term *lower, const Term *upper);

Term *term_at_least_number(Prover *prover, Term *term, Int least);
Term *term_at_most_number(Prover *prover, Term *term, Int greatest);

// The same conjunction, with all that it says of one polynomial in one equation, or else in a lower
// bound, an upper bound and the values left out between them.
TermList gather_bounds(Prover *prover, const TermList *conjuncts);

// If the condition is an equation that gives the symbol in terms of the others, that term.
// Otherwise NULL.
Term *solve_for(Prover *prover, Term *condition, Term *symbol);

// Solves the condition for its last symbol that allows it, begins a rewrite that removes that
// symbol, and returns what takes its place. NULL if there is none.
Term *rewrite_by_equation(Prover *prover, Term *condition);

// Terms give n / 0 and (-1)! a value, but a reader does not. A partial term is a division or a
// function, and these say that it, or every one within the term, is inside its domain.
bool term_is_partial(const Term *term);
Term *operation_domain(Prover *prover, const Term *term);
Term *term_is_defined(Prover *prover, Term *term);

#endif
