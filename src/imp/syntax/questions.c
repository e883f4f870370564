#include "imp/syntax/questions.h"

#include <stdlib.h>

// What becomes of a variable's start value, at worst, on the ways through a command.
typedef enum Fate { FATE_OVERWRITTEN, FATE_UNTOUCHED, FATE_USED } Fate;

typedef bool Visit(const Expr *expr, void *context);

// Visits the expression and all its parts, until a visit is true. Accepts NULL.
static bool any_part(const Expr *expr, Visit *visit, void *context) {
    while (expr) {
        bool long_on_the_right = expr->kind == EXPR_CONDITIONAL;
        if (visit(expr, context) || any_part(expr->guard, visit, context) ||
            any_part(long_on_the_right ? expr->left : expr->right, visit, context))
            return true;
        expr = long_on_the_right ? expr->right : expr->left;
    }
    return false;
}

static bool is_step(const Expr *expr) {
    return expr->kind == EXPR_INCREMENT || expr->kind == EXPR_DECREMENT;
}

static bool is_read_of(const Expr *expr, void *variable) {
    return (expr->kind == EXPR_VARIABLE || is_step(expr)) && expr->variable == *(Slot *)variable;
}

static bool reads(const Expr *expr, Slot variable) {
    return any_part(expr, is_read_of, &variable);
}

static bool is_effect(const Expr *expr, void *unused) {
    (void)unused;
    return is_step(expr) || expr->kind == EXPR_ASSIGN;
}

bool expr_changes_state(const Expr *expr) {
    return any_part(expr, is_effect, NULL);
}

static bool is_effect_or_choice(const Expr *expr, void *unused) {
    return is_effect(expr, unused) || expr->kind == EXPR_CONDITIONAL || expr->kind == EXPR_COMMA;
}

bool expr_is_plain(const Expr *expr) {
    return !any_part(expr, is_effect_or_choice, NULL);
}

static Fate worse(Fate a, Fate b) {
    return a > b ? a : b;
}

static Fate fate(const Com *com, size_t loop, Slot variable);

static Fate fate_in_simple(const Com *com, size_t loop, Slot variable) {
    bool is_loop = com->kind == COM_WHILE || com->kind == COM_REPEAT;
    if (is_loop && com->loop == loop)
        return FATE_USED;
    Fate in_body = is_loop ? fate(com->first, loop, variable) : FATE_UNTOUCHED;
    if (com->kind == COM_REPEAT && in_body == FATE_OVERWRITTEN)
        return in_body;
    if (reads(com->expr, variable))
        return FATE_USED;
    if (com->kind == COM_ASSIGN && com->variable == variable)
        return FATE_OVERWRITTEN;
    return worse(in_body, FATE_UNTOUCHED);
}

static Fate fate(const Com *com, size_t loop, Slot variable) {
    Fate on_other_branches = FATE_OVERWRITTEN;
    for (; com->kind == COM_SEQUENCE || com->kind == COM_IF; com = com->second) {
        Fate first = reads(com->expr, variable) ? FATE_USED : fate(com->first, loop, variable);
        if (com->kind == COM_IF)
            on_other_branches = worse(on_other_branches, first);
        else if (first != FATE_UNTOUCHED)
            return worse(on_other_branches, first);
    }
    return worse(on_other_branches, fate_in_simple(com, loop, variable));
}

bool imp_overwrites(const Program *program, size_t loop, Slot variable) {
    return fate(imp_program(program)->body, loop, variable) == FATE_OVERWRITTEN;
}

static bool has_on_its_right(const Expr *expr, void *context) {
    const Span *span = context;
    return (expr->kind == EXPR_AND || expr->kind == EXPR_OR) &&
           expr->right->span.start <= span->start && span->end <= expr->right->span.end;
}

static bool com_has_on_a_right(const Com *com, Span span) {
    for (; com; com = com->second)
        if (any_part(com->expr, has_on_its_right, &span) || com_has_on_a_right(com->first, span))
            return true;
    return false;
}

bool imp_is_right_of_connective(const ImpProgram *program, Span span) {
    return com_has_on_a_right(program->body, span);
}

static bool mark_effect(const Expr *expr, void *marks) {
    if (is_step(expr) || expr->kind == EXPR_ASSIGN)
        ((Slot *)marks)[expr->variable] = 1;
    return false;
}

static void mark_assigned(const Com *com, bool in_loop, Slot *marks) {
    for (; com; com = com->second) {
        bool repeated = in_loop || com->kind == COM_WHILE || com->kind == COM_REPEAT;
        if (repeated && (com->kind == COM_ASSIGN || com->kind == COM_DECLARE))
            marks[com->variable] = 1;
        if (repeated)
            any_part(com->expr, mark_effect, marks);
        mark_assigned(com->first, repeated, marks);
    }
}

Slot *imp_slots_assigned_in_loops(const ImpProgram *program, size_t *count) {
    Slot *slots = calloc(program->base.variables.count + 1, sizeof *slots);
    if (!slots)
        return NULL;
    mark_assigned(program->body, false, slots);
    *count = 0;
    for (Slot slot = 0; slot < program->base.variables.count; slot++)
        if (slots[slot])
            slots[(*count)++] = slot;
    return slots;
}
