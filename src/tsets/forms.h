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

// Where a form's parts stand.
typedef enum FormShape {
    SHAPE_LEAF,
    SHAPE_FUNCTION,
    SHAPE_TAILED, // it ends in `in e` or `else e`
    SHAPE_PREFIX,
    SHAPE_INFIX,
    // The operations, which are written like calls:
    SHAPE_ENUMERATION, // of a type, and then members
    SHAPE_UNARY,
    SHAPE_BINARY,
    SHAPE_VISIT, // of a function, and the set to whose members it is applied
} FormShape;

typedef struct Form {
    const char *spelling;
    FormShape shape;
    Precedence precedence;
    // Its meaning, from those of its operands: #1 and #2, or $1 and $2 where a compound operand
    // may need brackets.
    const char *meaning;
    const char *example; // of an operation, and otherwise NULL
} Form;

const Form *tsets_form(TsetsKind kind);

// The other spelling of an operation, such as MinOf, which is not reserved. NULL for other forms.
const char *tsets_constructor(TsetsKind kind);
// Of CORE_INT, CORE_BOOL or CORE_STRING.
const char *tsets_core_spelling(uint32_t core, bool as_constructor);

static inline bool tsets_is(TsetsKind kind, FormShape shape) {
    return tsets_form(kind)->shape == shape;
}

static inline bool tsets_is_operation(TsetsKind kind) {
    return tsets_form(kind)->example != NULL;
}

// Whether its meaning is a function of its operands' meanings, as `meaning` writes it.
static inline bool tsets_is_operator(TsetsKind kind) {
    return tsets_form(kind)->meaning != NULL;
}

// Writes a pattern such as a form's `meaning`, and calls `fill` for each hole.
typedef void HoleFiller(void *context, Formula *out, int hole, bool may_need_brackets);
void tsets_add_pattern(Formula *out, const char *pattern, HoleFiller *fill, void *context);

#endif
