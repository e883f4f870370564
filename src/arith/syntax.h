// Pierce's language of arithmetic expressions. He calls them terms, and so do our messages; in
// code, a Term is one of logic.
//
// Recursion over a term is safe but for the `t3` of an `if`: an `else if` spine may be of any
// length, and is walked with a loop.
#ifndef KLEENE_ARITH_SYNTAX_H
#define KLEENE_ARITH_SYNTAX_H

#include <stdbool.h>

#include "numbers/integer.h"
#include "semantics/language.h"
#include "support/arena.h"

typedef enum ArithKind {
    ARITH_TRUE,
    ARITH_FALSE,
    ARITH_NUMERAL, // 0 under `number` succs
    ARITH_SUCC,    // succ t1
    ARITH_PRED,    // pred t1
    ARITH_ISZERO,  // iszero t1
    ARITH_IF,      // if t1 then t2 else t3
} ArithKind;

typedef struct ArithExpr ArithExpr;
struct ArithExpr {
    ArithKind kind;
    Span span;  // of an `if` straight after `else`, only as far as its own `else`
    Int number; // borrowed; a program's are in its arena
    const ArithExpr *t1;
    const ArithExpr *t2;
    const ArithExpr *t3;
};

typedef struct ArithProgram {
    Program base;
    size_t height; // no path of t1's in any term is longer
} ArithProgram;

static inline const ArithProgram *arith_program(const Program *program) {
    return (const ArithProgram *)program;
}

// nv ::= 0 | succ nv
static inline bool arith_is_numeric_value(const ArithExpr *expr) {
    while (expr->kind == ARITH_SUCC)
        expr = expr->t1;
    return expr->kind == ARITH_NUMERAL;
}

static inline bool arith_is_boolean(const ArithExpr *expr) {
    return expr->kind == ARITH_TRUE || expr->kind == ARITH_FALSE;
}

// v ::= true | false | nv
static inline bool arith_is_value(const ArithExpr *expr) {
    return arith_is_boolean(expr) || arith_is_numeric_value(expr);
}

#endif
