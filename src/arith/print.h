// Terms as text.
#ifndef KLEENE_ARITH_PRINT_H
#define KLEENE_ARITH_PRINT_H

#include "arith/syntax.h"

// The word that a term begins with. Not for a numeral.
const char *arith_keyword(ArithKind kind);

// As in the textbook: an operand is bracketed unless it is a constant, and so is an `if` inside
// another, but for an `else if`.
void arith_print(Formula *out, const ArithExpr *expr);

#endif
