// In IMP an expression denotes a value. In LIS it denotes a pair of that and a state, and an
// expression that leaves the state alone is written out where it is used.
#include "imp/explain/expression_equations.h"

#include "imp/explain/meaning.h"
#include "imp/syntax/survey.h"

// ---- IMP ----------------------------------------------------------------------------------------

// In `= (σ(x) < 1)` the brackets keep the comparison apart from the equation.
static void write_out(EquationWriter *writer, const Expr *expr) {
    const Expr *read = expr_as_read(expr);
    bool is_bracketed = expr_is_boolean(read) && (read->right || read->kind == EXPR_DERIVED);
    Equation equation = {.right = writer->program->is_lis ? "($v, σ)"
                                  : is_bracketed          ? "($v)"
                                                          : "$v",
                         .note = read->kind == EXPR_DERIVED ? "`by definition`" : NULL};
    if (read->kind != EXPR_CONDITIONAL)
        equation_write(writer, "$E0σ", equation, &(Parts){.expr = {expr}});
}

// All else is written out in one line, where a choice stands as 𝒜⟦b ? a₀ : a₁⟧σ.
static bool unfold_choice(const Expr *expr, void *context) {
    EquationWriter *writer = context;
    Line *line = expr->kind == EXPR_CONDITIONAL
                     ? equation_begin(writer, "$E0σ", &(Parts){.expr = {expr}})
                     : NULL;
    if (line) {
        equation_end(writer, line, (Equation){"$E0σ", "`if `$E2σ = $T", "$E1σ", "`if `$E2σ = $F"},
                     &(Parts){.expr = {expr->left, expr->right, expr->guard}});
        write_out(writer, expr->guard);
        write_out(writer, expr->left);
        write_out(writer, expr->right);
    }
    return equations_are_full(writer);
}

// ---- LIS ----------------------------------------------------------------------------------------

static Equation equation_of_connective(const EquationWriter *writer, const Expr *b) {
    if (!writer->program->short_circuit)
        return (Equation){.right = "(t$0$ot$1, σ″)",
                          .note = "`where `(t$0, σ′) = $E0σ` and `(t$1, σ″) = $E1σ′"};
    if (b->kind == EXPR_AND)
        return (Equation){"$E1σ′", "`if `$E0σ = ($T, σ′)", "($F, σ′)", "`if `$E0σ = ($F, σ′)"};
    return (Equation){"($T, σ′)", "`if `$E0σ = ($T, σ′)", "$E1σ′", "`if `$E0σ = ($F, σ′)"};
}

static Equation equation_with_state(const EquationWriter *writer, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_INCREMENT:
        return (Equation){.right = "(σ($X) + 1, $U{σ;$X;σ($X) + 1})"};
    case EXPR_DECREMENT:
        return (Equation){.right = "(σ($X) − 1, $U{σ;$X;σ($X) − 1})"};
    case EXPR_ASSIGN:
        return (Equation){.right = "(n, $U{σ′;$X;n})", .note = "`where `(n, σ′) = $E0σ"};
    case EXPR_NEGATE:
        return (Equation){.right = "(-n, σ′)", .note = "`where `(n, σ′) = $E0σ"};
    case EXPR_NOT:
        return (Equation){.right = "(¬t, σ′)", .note = "`where `(t, σ′) = $E0σ"};
    case EXPR_CONDITIONAL:
        return (Equation){"$E0σ′", "`if `$E2σ = ($T, σ′)", "$E1σ′", "`if `$E2σ = ($F, σ′)"};
    case EXPR_COMMA:
        return (Equation){.right = "$E1σ′", .note = "`where `(n, σ′) = $E0σ"};
    case EXPR_AND:
    case EXPR_OR:
        return equation_of_connective(writer, expr);
    case EXPR_ADD:
    case EXPR_SUBTRACT:
    case EXPR_MULTIPLY:
    case EXPR_DIVIDE:
    case EXPR_REMAINDER:
    case EXPR_MONUS:
    case ANY_COMPARISON:
    case ANY_MATHEMATICS:
    case EXPR_INDEX:
        if (!expr->right)
            return (Equation){.right = "($f, σ′)", .note = "`where `(n$0, σ′) = $E0σ"};
        return (Equation){.right = expr->kind == EXPR_INDEX ? "(n$0(n$1), σ″)" : "($f, σ″)",
                          .note = "`where `(n$0, σ′) = $E0σ` and `(n$1, σ″) = $E1σ′"};
    case EXPR_ARRAY:
        return (Equation){.right = "([$L], $S)", .note = "$W"};
    case EXPR_DERIVED:
        return (Equation){.right = "$E0σ", .note = "`by definition`"};
    case EXPR_TRUTH: // These are read as their parts.
    case EXPR_HOLDS:
    case ANY_UNEVALUATED_AEXP:
    case ANY_UNEVALUATED_BEXP:
    case EXPR_NUMBER: // These are plain.
    case EXPR_VARIABLE:
    case EXPR_TRUE:
    case EXPR_FALSE:
        break;
    }
    impossible_kind();
}

// Whether the equation is new and leads on to those of the expression's parts.
static bool write_expr(EquationWriter *writer, const Expr *expr) {
    if (expr_is_plain(expr)) {
        write_out(writer, expr);
        return false;
    }
    Line *line = equation_begin(writer, "$E0σ", &(Parts){.expr = {expr}});
    Parts parts = {.expr = {expr->left, expr->right, expr->guard},
                   .arguments = expr->arguments,
                   .variable = expr->variable,
                   .sign = expr->kind};
    if (line)
        equation_end(writer, line, equation_with_state(writer, expr), &parts);
    return line != NULL;
}

static void unfold_expr(EquationWriter *writer, const Expr *expr);

static void unfold_spine(EquationWriter *writer, const Expr *expr) {
    const Expr *link = expr;
    while (expr_associates_left(link->left) && write_expr(writer, link->left))
        link = link->left;
    if (!expr_associates_left(link->left))
        unfold_expr(writer, link->left);
    for (; link != expr->outer && !equations_are_full(writer); link = link->outer)
        unfold_expr(writer, link->right);
}

// The whole before its parts. Accepts NULL.
static void unfold_expr(EquationWriter *writer, const Expr *expr) {
    for (; expr && write_expr(writer, expr_as_read(expr)); expr = expr->right) {
        expr = expr_as_read(expr);
        if (expr_associates_left(expr)) {
            unfold_spine(writer, expr);
            return;
        }
        for (size_t i = 0; i < expr->arguments.count && !equations_are_full(writer); i++)
            unfold_expr(writer, expr->arguments.items[i]);
        unfold_expr(writer, expr->guard);
        unfold_expr(writer, expr->left);
    }
}

// ---- Both ---------------------------------------------------------------------------------------

static void unfold_operand(EquationWriter *writer, const Expr *expr) {
    if (!expr || expr->kind == EXPR_NUMBER || expr->kind == EXPR_STRING)
        return;
    if (!writer->program->is_lis) {
        write_out(writer, expr);
        expr_any(expr, (Visitor){.expr = unfold_choice, .context = writer});
    } else if (!expr_is_plain(expr)) {
        unfold_expr(writer, expr);
    }
}

void unfold_expressions_of(EquationWriter *writer, const Com *c) {
    for (size_t i = 0; i < c->arguments.count && !equations_are_full(writer); i++)
        unfold_operand(writer, c->arguments.items[i]);
    unfold_operand(writer, c->expr);
}
