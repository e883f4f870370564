// Moves calls and `read()` out of expressions, as DERIVED_HOISTED in kinds.def defines it.
#include "imp/syntax/parser/parser.h"

static void append_at(Parser *p, Sequence *sequence, Span span, Com *com) {
    com->span = span;
    append_com(p, sequence, span, com);
    sequence->last_span = span;
}

// Appends `variable := expr`, where a call may leave its result in the variable directly.
static void assign(Parser *p, Sequence *before, Slot variable, const Expr *expr);

Expr *save_value(Parser *p, Sequence *before, const Expr *expr) {
    const Expr *value = require_value(p, writable(expr), NULL);
    Symbol *temporary = new_temporary(p, inferred_type(p, value));
    assign(p, before, temporary->id, value);
    Expr *saved = new_variable(p, expr->span, temporary);
    return expr_is_boolean(expr) ? require_condition(p, saved) : saved;
}

// Whether the value is the same, and as sure to exist, after a call as before it.
static bool is_steady(const Parser *p, const Expr *expr) {
    if (expr->kind != EXPR_VARIABLE)
        return expr->kind == EXPR_NUMBER || expr->kind == EXPR_STRING;
    const Symbol *symbol = p->symbols[expr->variable];
    const Routine *routine = p->context.routine;
    // A procedure within this one could assign its variables.
    return routine && symbol->owner == routine && !symbol->is_free && !p->program->is_lis &&
           routine->next == p->next_routine;
}

// The copy has the same place in the text, and the same type.
static Expr *copy_with(Parser *p, const Expr *expr, const Expr *left, const Expr *right) {
    Expr *copy = new_expr(p, expr->kind, expr->span, left, right);
    copy->span = expr->span;
    copy->sign = expr->sign;
    copy->variable = expr->variable;
    copy->number = expr->number;
    copy->string = expr->string;
    node_of(copy)->type = node_of(expr)->type;
    return copy;
}

static const Expr *hoist_before(Parser *p, Sequence *before, const Expr *expr, bool call_follows) {
    if (!call_follows)
        return hoist(p, before, expr);
    return is_steady(p, expr) ? copy_with(p, expr, NULL, NULL) : save_value(p, before, expr);
}

static ExprList hoist_list(Parser *p, Sequence *before, ExprList list, bool call_follows) {
    size_t last = 0;
    for (size_t i = 0; i < list.count; i++)
        last = has_calls(list.items[i]) ? i : last;
    ExprList rest = {0};
    for (size_t i = 0; i < list.count; i++)
        add_expr(p, &rest, hoist_before(p, before, list.items[i], call_follows || i < last));
    return rest;
}

static void assign(Parser *p, Sequence *before, Slot variable, const Expr *expr) {
    Com *com = NULL;
    if (expr->kind == EXPR_CALL) {
        com = new_com(p, COM_CALL, expr->span, NULL, NULL);
        com->procedure = expr->callee;
        com->arguments = hoist_list(p, before, expr->arguments, false);
        add_slot(p, &com->results, variable);
    } else {
        bool reads = expr->kind == EXPR_READ;
        const Expr *value = reads ? NULL : hoist(p, before, expr);
        com = new_com(p, reads ? COM_READ : COM_ASSIGN, expr->span, value, NULL);
        com->variable = variable;
    }
    append_at(p, before, expr->span, measure_com(com));
}

static Com *branch(Parser *p, const Symbol *temporary, const Expr *expr) {
    Sequence commands = {0};
    assign(p, &commands, temporary->id, require_value(p, writable(expr), NULL));
    return finish_sequence(p, &commands);
}

// if guard then t := yes else t := no, and then t
static Expr *choice(Parser *p, Sequence *before, const Expr *whole, const Expr *guard,
                    const Expr *yes, const Expr *no) {
    bool is_condition = expr_is_boolean(whole);
    Symbol *temporary = new_temporary(p, is_condition ? new_type(p, SHAPE_TRUTH, whole->span)
                                                      : inferred_type(p, whole));
    guard = hoist(p, before, guard);
    Com *com = new_com(p, COM_IF, whole->span, guard, branch(p, temporary, yes));
    complete_link(com, branch(p, temporary, no));
    append_at(p, before, whole->span, com);
    Expr *value = new_variable(p, whole->span, temporary);
    return is_condition ? require_condition(p, value) : value;
}

const Expr *hoist(Parser *p, Sequence *before, const Expr *expr) {
    if (!has_calls(expr))
        return expr;
    if (expr->height > MAX_NESTING)
        fail_at(p, expr->span,
                "an expression with calls may not be deeper than the limit of %d levels",
                MAX_NESTING);
    ExprKind kind = expr->kind;
    if (expr_rows[kind].fixity == FIXITY_CALL)
        return save_value(p, before, expr);
    if (kind == EXPR_DERIVED)
        return hoist(p, before, expr->left);
    if (kind == EXPR_CONDITIONAL && (has_calls(expr->left) || has_calls(expr->right)))
        return choice(p, before, expr, expr->guard, expr->left, expr->right);
    if ((kind == EXPR_AND || kind == EXPR_OR) && p->program->short_circuit &&
        has_calls(expr->right)) {
        bool is_and = kind == EXPR_AND;
        const Expr *known = new_expr(p, is_and ? EXPR_FALSE : EXPR_TRUE, expr->span, NULL, NULL);
        return choice(p, before, expr, expr->left, is_and ? expr->right : known,
                      is_and ? known : expr->right);
    }
    ExprList arguments = hoist_list(p, before, expr->arguments, false);
    const Expr *guard = hoist(p, before, expr->guard);
    const Expr *left = hoist_before(p, before, expr->left, has_calls(expr->right));
    Expr *rest = copy_with(p, expr, left, hoist(p, before, expr->right));
    rest->arguments = arguments;
    rest->guard = guard;
    return measure_expr(rest);
}

Com *hoisted(Parser *p, Com *com) {
    bool calls = has_calls(com->expr);
    for (size_t i = 0; i < com->arguments.count; i++)
        calls |= has_calls(com->arguments.items[i]);
    if (!calls)
        return measure_com(com);
    Sequence steps = {0};
    if (com->kind == COM_ASSIGN) {
        assign(p, &steps, com->variable, com->expr);
    } else {
        Com *rest = new_com(p, com->kind, com->span, NULL, NULL);
        *rest = *com;
        rest->arguments = hoist_list(p, &steps, com->arguments, has_calls(com->expr));
        rest->expr = hoist(p, &steps, com->expr);
        rest->results = (SlotList){0};
        for (size_t i = 0; i < com->results.count; i++)
            add_slot(p, &rest->results, com->results.items[i]);
        append_at(p, &steps, com->span, measure_com(rest));
    }
    return with_surface(p, com->span, (Surface){DERIVED_HOISTED, .commands = {com}},
                        finish_sequence(p, &steps));
}
