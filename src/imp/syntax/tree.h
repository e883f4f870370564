// The one syntax tree of IMP and LIS.
//
// Recursion over a tree is safe only as deep as MAX_NESTING. Three shapes may be far deeper, and
// are walked with loops: the left operands of binary operators (`outer` leads back up), the
// `second` of a sequence, and the `second` of an `if` or the `right` of a `?:`.
#ifndef KLEENE_IMP_SYNTAX_TREE_H
#define KLEENE_IMP_SYNTAX_TREE_H

#include <stdbool.h>
#include <stddef.h>

#include "numbers/integer.h"
#include "semantics/language.h"
#include "support/arena.h"

typedef enum ExprKind {
    // Aexp
    EXPR_NUMBER,      // never negative
    EXPR_VARIABLE,    // X
    EXPR_NEGATE,      // -left
    EXPR_INCREMENT,   // X++, whose value is the new one
    EXPR_DECREMENT,   // X--
    EXPR_ASSIGN,      // X = left
    EXPR_CONDITIONAL, // guard ? left : right
    EXPR_COMMA,       // left, right
    EXPR_ADD,
    EXPR_SUBTRACT,
    EXPR_MULTIPLY,
    EXPR_DIVIDE,
    EXPR_REMAINDER,
    // Bexp
    EXPR_TRUE,
    EXPR_FALSE,
    EXPR_NOT, // not left
    EXPR_EQUAL,
    EXPR_UNEQUAL,
    EXPR_LESS,
    EXPR_LESS_EQUAL,
    EXPR_GREATER,
    EXPR_GREATER_EQUAL,
    EXPR_AND,
    EXPR_OR,
} ExprKind;

// The parser has checked the sorts: an operand is an Aexp or a Bexp as its operator demands.
typedef struct Expr Expr;
struct Expr {
    ExprKind kind;
    Slot variable;
    Span span;
    Span sign;  // the operator, where a division by zero points; or the name X, for X, X++ and X--
    Int number; // in the program's arena
    const Expr *guard;
    const Expr *left;
    const Expr *right;
    const Expr *outer; // the chaining operator whose left operand this is, or NULL
};

typedef enum ComKind {
    COM_SKIP,
    COM_BOTTOM,
    COM_ASSIGN,   // X := expr
    COM_DECLARE,  // int X, which sets X to 0 if it is unset
    COM_SEQUENCE, // first; second
    COM_IF,       // if expr then first else second. `case` is read as a chain of these
    COM_WHILE,    // while expr do first
    COM_REPEAT,   // repeat first until expr
} ComKind;

typedef struct Com Com;
struct Com {
    ComKind kind;
    Slot variable;
    Span span;
    size_t loop; // a loop's number, from 1
    const Expr *expr;
    const Com *first;
    const Com *second;
};

typedef struct ImpProgram {
    Program base;
    bool is_lis;

    // The dialect, with the defaults filled in.
    bool total_states; // an unset variable reads 0
    Rounding rounding;
    bool warn_of_rounding;
    bool short_circuit;

    const Com *body;
    const Com **loops; // loop k is loops[k - 1]
    // Of the tree, counting every edge. A walk that recurses on every edge checks this first.
    size_t height;
    // From imp_parse_expression: the expression, and the command that stores its value (1 or 0
    // for a Bexp) in the variable `result`, whose name is empty, is the body. Otherwise NULL.
    const Expr *expression;
    Slot result;
    Arena arena;
} ImpProgram;

static inline const ImpProgram *imp_program(const Program *program) {
    return (const ImpProgram *)program;
}

static inline bool expr_is_boolean(const Expr *expr) {
    return expr->kind >= EXPR_TRUE;
}

// The operators that associate to the left: `,` `+` `-` `*` `/` `%` `and` `or`.
static inline bool expr_chains(const Expr *expr) {
    return (expr->kind >= EXPR_COMMA && expr->kind <= EXPR_REMAINDER) || expr->kind >= EXPR_AND;
}

// The first operator to be applied in the chain that ends in `expr`, which must chain:
//
//     const Expr *link = expr_first_link(expr);
//     value = evaluate(link->left);
//     for (; link != expr->outer; link = link->outer)
//         value = apply(link->kind, value, evaluate(link->right));
static inline const Expr *expr_first_link(const Expr *expr) {
    while (expr_chains(expr->left))
        expr = expr->left;
    return expr;
}

#endif
