// The terms of Pierce's language of arithmetic expressions.
//
// Recursion over a term is safe but for the `t3` of an `if`: an `else if` chain may be of any
// length, and is walked with a loop.
#ifndef KLEENE_ARITH_SYNTAX_H
#define KLEENE_ARITH_SYNTAX_H

#include <stdbool.h>

#include "numbers/integer.h"
#include "semantics/language.h"
#include "support/arena.h"

typedef enum TermKind {
    TERM_TRUE,
    TERM_FALSE,
    TERM_NUMERAL, // 0 under `number` succs
    TERM_SUCC,    // succ t1
    TERM_PRED,    // pred t1
    TERM_ISZERO,  // iszero t1
    TERM_IF,      // if t1 then t2 else t3
} TermKind;

typedef struct Term Term;
struct Term {
    TermKind kind;
    Span span;  // of an `if` straight after `else`, only as far as its own `else`
    Int number; // borrowed; a program's are in its arena
    const Term *t1;
    const Term *t2;
    const Term *t3;
};

typedef struct ArithProgram {
    Program base;
    const Term **terms; // one for each item
    size_t height;      // no path of t1's in any term is longer
    Arena arena;
} ArithProgram;

static inline const ArithProgram *arith_program(const Program *program) {
    return (const ArithProgram *)program;
}

// nv ::= 0 | succ nv
static inline bool term_is_numeric_value(const Term *term) {
    while (term->kind == TERM_SUCC)
        term = term->t1;
    return term->kind == TERM_NUMERAL;
}

// v ::= true | false | nv
static inline bool term_is_value(const Term *term) {
    return term->kind == TERM_TRUE || term->kind == TERM_FALSE || term_is_numeric_value(term);
}

#endif
