// Makes the nodes of the tree.
#include <string.h>

#include "imp/syntax/parser/parser.h"

void *new_piece(Parser *p, size_t size) {
    return arena_allocate(&p->program->base.arena, size);
}

void fail_for_memory(Parser *p) {
    scanner_abandon(&p->scanner);
}

void *writable(const void *node) {
    union {
        const void *read;
        void *write;
    } pointer = {.read = node};
    return pointer.write;
}

static void rise_above(size_t *height, size_t part) {
    if (*height <= part)
        *height = part + 1;
}

// ---- Expressions --------------------------------------------------------------------------------

static void take_in(Expr *expr, const Expr *part) {
    rise_above(&expr->height, part ? part->height : 0);
    node_of(expr)->has_calls |= has_calls(part);
}

Expr *measure_expr(Expr *expr) {
    take_in(expr, expr->guard);
    take_in(expr, expr->left);
    take_in(expr, expr->right);
    for (size_t i = 0; i < expr->arguments.count; i++)
        take_in(expr, expr->arguments.items[i]);
    return expr;
}

Expr *new_expr(Parser *p, ExprKind kind, Span first, const Expr *left, const Expr *right) {
    ExprNode *node = new_piece(p, sizeof *node);
    Span span = scanner_span_from(&p->scanner, first);
    *node = (ExprNode){
        .expr = {.kind = kind, .span = span, .left = left, .right = right},
        .has_calls = expr_rows[kind].fixity == FIXITY_CALL,
        .older = p->exprs,
    };
    p->exprs = node;
    if (left && expr_associates_left(&node->expr))
        node_of(left)->expr.outer = &node->expr;
    return measure_expr(&node->expr);
}

Expr *new_number(Parser *p, Span span, int value) {
    Expr *expr = new_expr(p, EXPR_NUMBER, span, NULL, NULL);
    expr->span = span;
    expr->number = int_small(value);
    return expr;
}

Expr *new_variable(Parser *p, Span span, const Symbol *symbol) {
    Expr *expr = new_expr(p, EXPR_VARIABLE, span, NULL, NULL);
    expr->span = expr->sign = span;
    expr->variable = symbol->id;
    node_of(expr)->type = symbol->type;
    return expr;
}

Expr *complete_conditional(Expr *link, const Expr *right) {
    Expr *before = writable(link->right);
    link->right = right;
    measure_expr(link);
    return before;
}

// ---- Lists --------------------------------------------------------------------------------------

// A list has room for the least power of two that is not below its count.
static void *with_room(Parser *p, const void *items, size_t count, size_t size) {
    if (count == 0)
        return new_piece(p, size);
    if (count & (count - 1))
        return writable(items);
    return memcpy(new_piece(p, 2 * count * size), items, count * size);
}

void add_expr(Parser *p, ExprList *list, const Expr *item) {
    const Expr **items = with_room(p, list->items, list->count, sizeof *items);
    items[list->count++] = item;
    list->items = items;
}

void add_slot(Parser *p, SlotList *list, Slot item) {
    Slot *items = with_room(p, list->items, list->count, sizeof *items);
    items[list->count++] = item;
    list->items = items;
}

// ---- Commands -----------------------------------------------------------------------------------

Com *measure_com(Com *com) {
    rise_above(&com->height, com->expr ? com->expr->height : 0);
    rise_above(&com->height, com->first ? com->first->height : 0);
    rise_above(&com->height, com->second ? com->second->height : 0);
    for (size_t i = 0; i < com->arguments.count; i++)
        rise_above(&com->height, com->arguments.items[i]->height);
    return com;
}

Com *new_com(Parser *p, ComKind kind, Span first, const Expr *expr, const Com *body) {
    ComNode *node = new_piece(p, sizeof *node);
    Span span = scanner_span_from(&p->scanner, first);
    span.end = span.end < first.start ? first.start : span.end;
    *node = (ComNode){
        .com = {.kind = kind, .span = span, .expr = expr, .first = body},
        .routine = p->context.routine,
        .older = p->coms,
    };
    p->coms = node;
    return measure_com(&node->com);
}

Com *implicit_skip(Parser *p) {
    return new_com(p, COM_SKIP, (Span){p->scanner.previous.span.end, 0}, NULL, NULL);
}

Com *complete_link(Com *link, const Com *second) {
    Com *before = writable(link->second);
    link->second = second;
    measure_com(link);
    return before;
}

void append_com(Parser *p, Sequence *sequence, Span first, Com *com) {
    if (sequence->last) {
        Com *link = new_com(p, COM_SEQUENCE, sequence->last_span, NULL, sequence->last);
        link->second = sequence->link;
        sequence->link = link;
    }
    sequence->last = com;
    sequence->last_span = scanner_span_from(&p->scanner, first);
}

// c₁; (c₂; (…; cₙ))
Com *finish_sequence(Parser *p, const Sequence *sequence) {
    Com *com = sequence->last ? sequence->last : implicit_skip(p);
    for (Com *link = sequence->link; link;) {
        Com *before = complete_link(link, com);
        link->span.end = sequence->last_span.end;
        com = link;
        link = before;
    }
    return com;
}

Com *in_sequence(Parser *p, const Com *first, const Com *second) {
    if (!first || !second)
        return writable(first ? first : second);
    Span start = first->span.start < second->span.start ? first->span : second->span;
    Com *com = new_com(p, COM_SEQUENCE, start, NULL, first);
    complete_link(com, second);
    return com;
}

Iteration *list_iteration(Parser *p, const char *keyword) {
    Iteration *iteration = new_piece(p, sizeof *iteration);
    iteration->loop.keyword = keyword;
    *(p->last_iteration ? &p->last_iteration->next : &p->iterations) = iteration;
    return p->last_iteration = iteration;
}
