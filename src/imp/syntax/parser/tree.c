// Makes the nodes of the tree, and keeps the program's variables, loops and height.
#include "imp/syntax/parser/parser.h"
#include "support/array.h"

#define HEIGHT(node) ((node) ? (node)->height : 0)

static void rise_above(size_t *height, size_t part) {
    if (*height <= part)
        *height = part + 1;
}

// The tree is const for its readers. Until it is finished, every node is the parser's to change.
static void *writable(const void *node) {
    union {
        const void *read;
        void *write;
    } pointer = {.read = node};
    return pointer.write;
}

Expr *new_expr(Parser *p, ExprKind kind, Span first, Expr *left, const Expr *right) {
    Expr *expr = arena_allocate(&p->program->base.arena, sizeof *expr);
    *expr = (Expr){
        .kind = kind, .span = scanner_span_from(&p->scanner, first), .left = left, .right = right};
    rise_above(&expr->height, HEIGHT(left));
    rise_above(&expr->height, HEIGHT(right));
    if (left && expr_associates_left(expr))
        left->outer = expr;
    return expr;
}

Com *new_com(Parser *p, ComKind kind, Span first, const Expr *expr, const Com *body) {
    Com *com = arena_allocate(&p->program->base.arena, sizeof *com);
    *com = (Com){
        .kind = kind, .span = scanner_span_from(&p->scanner, first), .expr = expr, .first = body};
    if (com->span.end < first.start)
        com->span.end = first.start;
    rise_above(&com->height, HEIGHT(expr));
    rise_above(&com->height, HEIGHT(body));
    return com;
}

Expr *complete_conditional(Expr *link, const Expr *right) {
    Expr *before = writable(link->right);
    link->right = right;
    rise_above(&link->height, link->guard->height);
    rise_above(&link->height, right->height);
    return before;
}

Com *complete_link(Com *link, const Com *second) {
    Com *before = writable(link->second);
    link->second = second;
    rise_above(&link->height, second->height);
    return before;
}

void fail_for_memory(Parser *p) {
    scanner_abandon(&p->scanner);
}

Slot variable_at(Parser *p, Span name) {
    size_t known = p->program->base.variables.count;
    Slot slot = 0;
    if (!names_intern(&p->program->base.variables, scanner_text(&p->scanner, name),
                      span_length(name), &slot))
        fail_for_memory(p);
    if (slot == known)
        check_look_alike(p, name);
    return slot;
}

size_t number_loop(Parser *p) {
    ImpProgram *program = p->program;
    size_t number = program->base.loop_count + 1;
    Loop *loops = array_reserve(program->base.loops, &p->loop_capacity, number, sizeof *loops);
    if (!loops)
        fail_for_memory(p);
    program->base.loops = loops;
    const Com **commands =
        array_reserve(program->loops, &p->loop_command_capacity, number, sizeof *commands);
    if (!commands)
        fail_for_memory(p);
    program->loops = commands;
    return program->base.loop_count = number;
}

Com *define_loop(Parser *p, size_t number, Com *loop, Span header) {
    loop->loop = number;
    p->program->loops[number - 1] = loop;
    p->program->base.loops[number - 1] = (Loop){
        .keyword = com_rows[loop->kind].keyword,
        .span = loop->span,
        .header = header,
    };
    return loop;
}
