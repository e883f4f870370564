// What each operator, function and comparison of IMP means on terms.
#ifndef KLEENE_IMP_SYMBOLIC_OPERATIONS_H
#define KLEENE_IMP_SYMBOLIC_OPERATIONS_H

#include "algebra/term.h"
#include "imp/syntax/tree.h"

// `left` and `right` are the values of e's operands, and are ignored where it has none. That of X++
// is X. The value of a Bexp is a condition.
Term *term_of_operation(Prover *prover, const Expr *e, Term *left, Term *right);

// Where that raises no error.
Term *domain_of_operation(Prover *prover, const Expr *e, Term *left, Term *right);

#endif
