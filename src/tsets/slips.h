// Syntax errors that name the likely slip: the habits of OCaml, of C and of mathematics.
#ifndef KLEENE_TSETS_SLIPS_H
#define KLEENE_TSETS_SLIPS_H

#include "source/scanner.h"

// Each of these reports an error if the next token is a slip that it knows, and otherwise returns.
void tsets_reject_before_operand(Scanner *scanner);
void tsets_reject_after_expression(Scanner *scanner);
// After `(e`. `before` is the token before the bracket.
void tsets_reject_in_brackets(Scanner *scanner, Token before);
void tsets_reject_as_name(Scanner *scanner);

// After an error where `keyword` was wanted: notes a name since `opener` that nearly spells it. A
// misspelt keyword reads as an argument, so the error itself comes later.
void tsets_note_misspelling(const Scanner *scanner, Span opener, const char *keyword);

#endif
