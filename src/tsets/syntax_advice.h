// Syntax errors that say what to write instead, for text that is right in OCaml, in C or in
// mathematics but not in tsets: `a <= b`, `f(a, b)`, `{1, 2}`.
#ifndef KLEENE_TSETS_SYNTAX_ADVICE_H
#define KLEENE_TSETS_SYNTAX_ADVICE_H

#include "source/scanner.h"

// Each of these reports an error if the next token is such a mistake, and otherwise returns.
void tsets_reject_before_operand(Scanner *scanner);
void tsets_reject_after_expression(Scanner *scanner);
// After `(e`. `before` is the token before the bracket.
void tsets_reject_in_brackets(Scanner *scanner, Token before);
void tsets_reject_as_name(Scanner *scanner);

// After an error where `keyword` was wanted: notes a name since `opener` that nearly spells it. A
// misspelt keyword reads as an argument, so the error itself comes later.
void tsets_note_misspelling(const Scanner *scanner, Span opener, const char *keyword);

// At a `Cons` or an `EmptyS` that is out of place.
void tsets_reject_list(Scanner *scanner, Span span);

#endif
