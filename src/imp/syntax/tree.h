// The one syntax tree of IMP and LIS.
//
// Recursion over a tree is safe only as deep as MAX_NESTING. Three shapes may be far deeper, and
// are walked with loops: the left operands of operators that associate to the left (`outer` leads
// back up), the `second` of a sequence, and the `second` of an `if` or the `right` of a `?:`. Such
// a path is a spine, and its nodes are links.
#ifndef KLEENE_IMP_SYNTAX_TREE_H
#define KLEENE_IMP_SYNTAX_TREE_H

#include <stdbool.h>
#include <stddef.h>

#include "imp/syntax/kinds.h"
#include "numbers/integer.h"
#include "semantics/language.h"

// A node has the parts that its row in kinds.def gives it, of those sorts. The others are NULL.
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
    size_t height;     // counting every edge
    const Expr *outer; // the link whose left operand this is, or NULL
};

typedef struct Com Com;
struct Com {
    ComKind kind;
    Slot variable;
    Span span;
    size_t loop; // a loop's number, from 1
    const Expr *expr;
    const Com *first;
    const Com *second;
    size_t height; // counting every edge; 0 in a node that the parser did not make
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
    // Of a lone expression: the expression, and the command that stores its value (1 or 0
    // for a Bexp) in the variable `result`, whose name is empty, is the body. Otherwise NULL.
    const Expr *expression;
    Slot result;
} ImpProgram;

static inline const ImpProgram *imp_program(const Program *program) {
    return (const ImpProgram *)program;
}

static inline bool expr_is_boolean(const Expr *expr) {
    return expr_rows[expr->kind].sort == SORT_BEXP;
}

static inline bool expr_associates_left(const Expr *expr) {
    return expr_rows[expr->kind].fixity == FIXITY_LEFT;
}

static inline bool com_is_loop(const Com *com) {
    return com_rows[com->kind].is_loop;
}

// The first operator to be applied in the spine of `expr`, which must associate to the left:
//
//     const Expr *link = expr_first_link(expr);
//     value = evaluate(link->left);
//     for (; link != expr->outer; link = link->outer)
//         value = apply(link->kind, value, evaluate(link->right));
static inline const Expr *expr_first_link(const Expr *expr) {
    while (expr_associates_left(expr->left))
        expr = expr->left;
    return expr;
}

#endif
