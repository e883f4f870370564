// How each form of expression is written: in a program, and in mathematics.
#ifndef KLEENE_TSETS_FORMS_H
#define KLEENE_TSETS_FORMS_H

#include "tsets/syntax.h"

typedef enum Precedence {
    PRECEDENCE_OPEN, // `let`, `if` and `fun`, which reach as far to the right as they can
    PRECEDENCE_OR,
    PRECEDENCE_AND,
    PRECEDENCE_NOT,
    PRECEDENCE_COMPARISON,
    PRECEDENCE_SUM,
    PRECEDENCE_PRODUCT,
    PRECEDENCE_NEGATION,
    PRECEDENCE_APPLICATION,
    PRECEDENCE_ATOM,
} Precedence;

typedef struct Form {
    const char *spelling;
    Precedence precedence;
    // Its meaning, from those of its operands: #1 and #2, or $1 and $2 where a compound operand
    // may need brackets.
    const char *meaning;
    const char *example; // of a form that is written like a call
} Form;

const Form *tsets_form(TsetsKind kind);

// Writes a pattern such as a form's `meaning`, and calls `fill` for each hole.
typedef void HoleFiller(void *context, Formula *out, int hole, bool may_need_brackets);
void tsets_add_pattern(Formula *out, const char *pattern, HoleFiller *fill, void *context);

#endif
