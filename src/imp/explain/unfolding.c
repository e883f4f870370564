#include "imp/explain/unfolding.h"

#include "imp/explain/meaning.h"
#include "imp/explain/notation.h"

enum { MOST_NODES = 64 };

// A copy of the top of the tree, for the printer. A phrase that is still folded is a variable
// there, with the phrase as its `guard`.
typedef struct Top {
    const ImpProgram *program;
    size_t state;
    Expr nodes[MOST_NODES];
    size_t count;
    bool is_deep_enough;
} Top;

// NULL if there is no room.
static Expr *copy_top(Top *top, const Expr *expr, size_t depth) {
    if (top->count == MOST_NODES)
        return NULL;
    expr = expr_as_read(expr);
    Expr *copy = &top->nodes[top->count++];
    if (depth == 0 || expr->kind == EXPR_DERIVED ||
        (expr_is_atom(expr) && expr->kind != EXPR_VARIABLE)) {
        *copy = (Expr){EXPR_VARIABLE, .guard = expr};
        return copy;
    }
    top->is_deep_enough |= depth == 1;
    *copy = *expr;
    copy->outer = NULL;
    Expr *left = expr->left ? copy_top(top, expr->left, depth - 1) : NULL;
    if (left && expr_associates_left(left) && expr_associates_left(copy))
        left->outer = copy;
    copy->left = left;
    copy->right = expr->right ? copy_top(top, expr->right, depth - 1) : NULL;
    return !copy->left == !expr->left && !copy->right == !expr->right ? copy : NULL;
}

static void add_leaf(const void *context, Formula *out, const Expr *leaf, bool is_operand) {
    (void)is_operand;
    const Top *top = context;
    if (leaf->guard)
        add_meaning_of_expr(out, top->program, leaf->guard);
    add_state_name(out, top->state);
    if (!leaf->guard)
        formula_prose(out, MATH("(") NAMED("%s") MATH(")"),
                      top->program->variables[leaf->variable].name);
}

bool add_unfolded(Formula *out, const ImpProgram *program, const Expr *expr, size_t depth,
                  size_t state) {
    Top top = {.program = program, .state = state};
    const Expr *root = copy_top(&top, expr, depth);
    if (!root || !top.is_deep_enough)
        return false;
    bool bracketed = expr_is_boolean(root) && root->left;
    add_math(out, bracketed ? "(" : "");
    imp_print_expr_in(out, program, root, SIGNS_MATH, (AtomWriter){add_leaf, &top});
    add_math(out, bracketed ? ")" : "");
    return true;
}
