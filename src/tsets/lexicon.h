// The tokens of tsets, and the values of its literals.
#ifndef KLEENE_TSETS_LEXICON_H
#define KLEENE_TSETS_LEXICON_H

#include "source/scanner.h"
#include "tsets/syntax.h"

enum {
    TOKEN_TRUE = TOKEN_FIRST_OWN,
    TOKEN_FALSE,
    TOKEN_REC,
    TOKEN_IN,
    TOKEN_THEN,
    TOKEN_ELSE,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_COMMA,
    TOKEN_COLON,
    TOKEN_ARROW,
    TOKEN_DOUBLE_ARROW,
    TOKEN_SEPARATOR,
    // In no expression, but likely slips.
    TOKEN_OPEN_BRACE,
    TOKEN_CLOSE_BRACE,
    TOKEN_SEMICOLON,
    TOKEN_DOUBLE_EQUALS,
    TOKEN_UNEQUAL,
    TOKEN_AT_MOST,
    TOKEN_GREATER,
    TOKEN_AT_LEAST,
    TOKEN_DIVISION,
    TOKEN_FOREIGN_COMMENT,
    // The keyword or operator of a form is this plus its kind. `-` is that of TSETS_SUBTRACT.
    TOKEN_FIRST_FORM,
};

#define TOKEN_OF(kind) (TOKEN_FIRST_FORM + (int)(kind))

const Lexicon *tsets_lexicon(void);

// CORE_INT, CORE_BOOL or CORE_STRING if the token names one, or else CORE_NONE. These words and
// `set` are not reserved.
uint32_t tsets_core_named(const Scanner *scanner, Token token);
bool tsets_is_name(const Scanner *scanner, Token token, const char *spelling);
bool tsets_accept_name(Scanner *scanner, const char *spelling);

// Consumes a number, a string, `true` or `false`. The value lives in the arena. The scanner and
// the arena must each have an escape.
Value tsets_read_literal(Scanner *scanner, Arena *arena);

#endif
