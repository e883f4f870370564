// A solver of polynomials knows neither the functions nor division by an unknown. It takes each
// such term for an unknown, of which it is told what follows from the definition.
#ifndef KLEENE_ALGEBRA_DEFINITIONS_H
#define KLEENE_ALGEBRA_DEFINITIONS_H

#include "algebra/term.h"

bool term_needs_definition(const Term *term);

// The unknown that stands for such a term.
Term *term_defined_as(Prover *prover, Term *term);

// The condition, and true statements about the unknowns in it. They pin a division down, but not a
// function: so if this is unsatisfiable then the condition is, but a model may be none of its.
Term *with_definitions(Prover *prover, Term *condition);

// The terms t for which one of the comparisons says whether t ≤ atom.
TermList thresholds_of(Prover *prover, Term *atom, const TermList *comparisons);

// The statements that are about functions (laws.c).
void add_function_laws(Prover *prover, Term *condition, TermList *list);

#endif
