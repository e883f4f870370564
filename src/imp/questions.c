#include "imp/questions.h"

// What becomes of a variable's start value, at worst, on the ways through a command.
typedef enum Fate { FATE_OVERWRITTEN, FATE_UNTOUCHED, FATE_USED } Fate;

static bool reads(const Expr *expr, Slot variable) {
    while (expr) {
        if (expr->kind == EXPR_VARIABLE || expr->kind == EXPR_INCREMENT ||
            expr->kind == EXPR_DECREMENT)
            return expr->variable == variable;
        bool long_on_the_right = expr->kind == EXPR_CONDITIONAL;
        if (reads(expr->guard, variable) ||
            reads(long_on_the_right ? expr->left : expr->right, variable))
            return true;
        expr = long_on_the_right ? expr->right : expr->left;
    }
    return false;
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

static bool holds(Span outer, Span inner) {
    return outer.start <= inner.start && inner.end <= outer.end;
}

static bool expr_has_on_the_right(const Expr *expr, Span span) {
    while (expr) {
        if (expr->right && holds(expr->right->span, span)) {
            if (expr->kind == EXPR_AND || expr->kind == EXPR_OR)
                return true;
            expr = expr->right;
        } else {
            expr = expr->guard && holds(expr->guard->span, span) ? expr->guard : expr->left;
        }
    }
    return false;
}

static bool com_has_on_the_right(const Com *com, Span span) {
    for (; com; com = com->second)
        if (expr_has_on_the_right(com->expr, span) || com_has_on_the_right(com->first, span))
            return true;
    return false;
}

bool imp_is_right_of_connective(const ImpProgram *program, Span span) {
    return com_has_on_the_right(program->body, span);
}
