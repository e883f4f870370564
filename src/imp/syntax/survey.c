#include "imp/syntax/survey.h"

#include <stdlib.h>
#include <string.h>

static bool list_any(ExprList list, Visitor visitor) {
    for (size_t i = 0; i < list.count; i++)
        if (expr_any(list.items[i], visitor))
            return true;
    return false;
}

// Both walks recurse only on the edges that count as nesting.
bool expr_any(const Expr *expr, Visitor visitor) {
    while (expr && visitor.expr) {
        bool long_on_the_left = expr_associates_left(expr);
        if (visitor.expr(expr, visitor.context) || list_any(expr->arguments, visitor) ||
            expr_any(expr->guard, visitor) ||
            expr_any(long_on_the_left ? expr->right : expr->left, visitor))
            return true;
        expr = long_on_the_left ? expr->left : expr->right;
    }
    return false;
}

bool com_any(const Com *com, Visitor visitor) {
    while (com) {
        const ComRow *row = &com_rows[com->kind];
        if ((visitor.com && visitor.com(com, visitor.context)) ||
            list_any(com->arguments, visitor) ||
            (row->expr != SORT_VOID && expr_any(com->expr, visitor)) ||
            (row->commands > 0 && com_any(com->first, visitor)))
            return true;
        com = row->commands > 1 ? com->second : NULL;
    }
    return false;
}

// ---- Variables ----------------------------------------------------------------------------------

static bool add_own_uses_of_expr(const Expr *expr, void *uses) {
    if (expr_rows[expr->kind].uses)
        ((Uses *)uses)[expr->variable] |= expr_rows[expr->kind].uses;
    return false;
}

static void add_use(Uses *uses, SlotList slots, Uses use) {
    for (size_t i = 0; i < slots.count; i++)
        uses[slots.items[i]] |= use;
}

static bool add_own_uses_of_com(const Com *com, void *uses) {
    if (com->procedure) {
        add_use(uses, com->procedure->globals_read, USE_READ);
        add_use(uses, com->procedure->globals_written, USE_WRITE);
        add_use(uses, com->results, USE_WRITE);
    }
    if (com_rows[com->kind].uses)
        ((Uses *)uses)[com->variable] |= com_rows[com->kind].uses;
    return false;
}

void com_add_uses(const Com *com, Uses *uses) {
    com_any(com, (Visitor){add_own_uses_of_com, add_own_uses_of_expr, uses});
}

static bool is_read_of(const Expr *expr, void *variable) {
    return expr_rows[expr->kind].uses & USE_READ && expr->variable == *(Slot *)variable;
}

bool expr_reads(const Expr *expr, Slot variable) {
    return expr_any(expr, (Visitor){NULL, is_read_of, &variable});
}

bool imp_guard_reads(const Program *program, size_t loop, Slot variable) {
    const Com *com = imp_program(program)->loops[loop - 1];
    const Loop *description = &program->loops[loop - 1];
    for (size_t i = 0; i < description->parameter_count; i++)
        if (strcmp(description->parameters[i], imp_program(program)->variables[variable].name) == 0)
            return true;
    return expr_reads(com->expr, variable);
}

static bool is_write(const Expr *expr, void *unused) {
    (void)unused;
    return expr_rows[expr->kind].uses & USE_WRITE;
}

bool expr_changes_state(const Expr *expr) {
    return expr_any(expr, (Visitor){.expr = is_write});
}

// ---- Scopes -------------------------------------------------------------------------------------

bool variable_is_in_scope(const Variable *variable, uint32_t place) {
    return variable->kind == VARIABLE_LOCAL && variable->scope.start <= place &&
           place < variable->scope.end;
}

bool imp_resolve(const ImpProgram *program, const char *name, uint32_t place, Slot *found) {
    const Variable *innermost = NULL;
    for (size_t slot = program->base.variables.count;
         place != NOWHERE && slot < program->slot_count; slot++) {
        const Variable *variable = &program->variables[slot];
        if (variable_is_in_scope(variable, place) && strcmp(variable->name, name) == 0 &&
            (!innermost || variable->scope.start >= innermost->scope.start)) {
            innermost = variable;
            *found = (Slot)slot;
        }
    }
    return innermost || names_find(&program->base.variables, name, found);
}

uint32_t imp_place_of_loop(const ImpProgram *program, size_t loop) {
    const Com *com = program->loops[loop - 1];
    return (com->kind == COM_PROCEDURE ? com->first : com)->span.start;
}

// ---- Features -----------------------------------------------------------------------------------

static bool add_feature_of_expr(const Expr *expr, void *features) {
    *(Features *)features |= expr_rows[expr->kind].feature;
    return false;
}

static bool add_feature_of_com(const Com *com, void *features) {
    *(Features *)features |= com_rows[com->kind].feature;
    if (com->procedure)
        *(Features *)features |=
            com->procedure->features |
            (com->procedure->definition->loop ? FEATURE_RECURSION : FEATURE_NONE);
    return false;
}

Features com_features(const Com *com) {
    Features features = FEATURE_NONE;
    com_any(com, (Visitor){add_feature_of_com, add_feature_of_expr, &features});
    return features;
}

// ---- Loops --------------------------------------------------------------------------------------

static bool count_loop(const Com *com, void *count) {
    *(size_t *)count += com_is_loop(com);
    return false;
}

size_t com_loop_count(const Com *com) {
    size_t count = 0;
    com_any(com, (Visitor){count_loop, NULL, &count});
    return count;
}

static bool is_loop_numbered(const Com *com, void *loop) {
    return com_is_loop(com) && com->loop == *(size_t *)loop;
}

bool com_holds_loop(const Com *com, size_t loop) {
    return com_any(com, (Visitor){is_loop_numbered, NULL, &loop});
}

Slot *imp_slots_assigned_in_loops(const ImpProgram *program, size_t *count) {
    size_t variable_count = program->slot_count;
    Uses *uses = calloc(variable_count + 1, sizeof *uses);
    Slot *slots = uses ? calloc(variable_count + 1, sizeof *slots) : NULL;
    // A loop within another is seen with that one. A procedure's own variables change only in it.
    for (size_t i = 0, end = 0; slots && i < program->base.loop_count; i++) {
        if (program->base.loops[i].span.start < end && com_is_loop(program->loops[i]))
            continue;
        com_add_uses(program->loops[i], uses);
        end = program->base.loops[i].span.end;
    }
    *count = 0;
    for (Slot slot = 0; slots && slot < variable_count; slot++)
        if (uses[slot] & USE_WRITE)
            slots[(*count)++] = slot;
    free(uses);
    return slots;
}

// ---- Operators ----------------------------------------------------------------------------------

static bool has_on_its_right(const Expr *expr, void *context) {
    const Span *span = context;
    return (expr->kind == EXPR_AND || expr->kind == EXPR_OR) &&
           expr->right->span.start <= span->start && span->end <= expr->right->span.end;
}

bool imp_is_right_of_connective(const ImpProgram *program, Span span) {
    Visitor visitor = {NULL, has_on_its_right, &span};
    for (size_t i = 0; i < program->procedure_count; i++)
        if (com_any(program->procedures[i]->definition, visitor))
            return true;
    return com_any(program->body, visitor);
}
