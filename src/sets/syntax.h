// Expressions over finite sets of integers, with a memory.
//
// Recursion over an expression is safe but along a spine such as `a union b - c union …`, which
// may be of any length and is walked with a loop:
//
//     value = evaluate(expr->first_link->left);
//     for (link = expr->first_link; link != expr->outer; link = link->outer)
//         value = apply(link->kind, value, evaluate(link->right));
#ifndef KLEENE_SETS_SYNTAX_H
#define KLEENE_SETS_SYNTAX_H

#include <stdbool.h>

#include "numbers/integer.h"
#include "semantics/language.h"
#include "support/arena.h"

typedef enum SetsKind {
    SETS_VARIABLE,   // x
    SETS_LITERAL,    // {z, …}, with any number of members
    SETS_ASSIGN,     // x := right
    SETS_IN,         // z in right
    SETS_SUBSET,     // left subset right
    SETS_UNION,      // left union right
    SETS_INTER,      // left inter right
    SETS_DIFFERENCE, // left - right
} SetsKind;

// An integer literal, in the program's arena.
typedef struct Member {
    Int z;
    const struct Member *next;
} Member;

typedef struct SetsExpr SetsExpr;
struct SetsExpr {
    SetsKind kind;
    Slot variable;
    Span span;
    const Member *members; // as they are written; the one z of `in`
    const SetsExpr *left;
    const SetsExpr *right;
    // In a spine of operators of one precedence, and otherwise NULL:
    const SetsExpr *first_link; // the one applied first, which may be this one
    const SetsExpr *outer;      // the one applied next
};

#endif
