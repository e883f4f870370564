#include "tsets/scope.h"

#include <stdlib.h>

#include "support/array.h"

// Nested functions can capture quadratically many variables.
enum { MOST_CAPTURES = 4000000 };

struct Binder {
    Body *body;
    int64_t place; // its own bindings count up from 0, and those that it captures down from -1
    Binder *shadowed;
};

static void *allocate(TsetsScope *scope, size_t size) {
    return arena_allocate(&scope->program->base.arena, size);
}

static Slot intern(TsetsScope *scope, Names *names, Span span) {
    Slot name = 0;
    if (!names_intern(names, scanner_text(scope->scanner, span), span_length(span), &name))
        longjmp(*scope->program->base.arena.escape, 1);
    return name;
}

Slot tsets_scope_name(TsetsScope *scope, Span span) {
    size_t known = scope->program->names.count;
    Binder **binders = array_reserve(scope->binders, &scope->capacity, known + 1, sizeof *binders);
    if (!binders)
        longjmp(*scope->program->base.arena.escape, 1);
    scope->binders = binders;
    binders[known] = NULL;
    return intern(scope, &scope->program->names, span);
}

bool tsets_scope_binds(const TsetsScope *scope, const char *name) {
    Slot slot = 0;
    return names_find(&scope->program->names, name, &slot) && scope->binders[slot];
}

static Binder *push(TsetsScope *scope, Slot name, Body *body, int64_t place) {
    Binder *binder = allocate(scope, sizeof *binder);
    *binder = (Binder){body, place, scope->binders[name]};
    return scope->binders[name] = binder;
}

static void pop(TsetsScope *scope, Slot name) {
    scope->binders[name] = scope->binders[name]->shadowed;
}

void tsets_scope_bind(TsetsScope *scope, Slot name) {
    push(scope, name, scope->body, scope->body->locals++);
}

void tsets_scope_unbind(TsetsScope *scope, Slot name) {
    scope->body->locals--;
    pop(scope, name);
}

static uint32_t distance_to(const Binder *binder) {
    return (uint32_t)((int64_t)binder->body->locals - 1 - binder->place);
}

// Hands a variable on to the next function in.
static Binder *capture(TsetsScope *scope, const TsetsExpr *variable, const Binder *binder) {
    if (++scope->captures > MOST_CAPTURES)
        scanner_fail(scope->scanner, variable->span,
                     "the functions up to here capture more than the limit of %d variables",
                     MOST_CAPTURES);
    Body *inner = binder->body->inner;
    Capture *captured = allocate(scope, sizeof *captured);
    *captured = (Capture){variable->name, distance_to(binder), inner->lambda->captures};
    inner->lambda->captures = captured;
    return push(scope, variable->name, inner, -(int64_t)++inner->lambda->capture_count);
}

void tsets_scope_resolve(TsetsScope *scope, TsetsExpr *variable) {
    const Binder *binder = scope->binders[variable->name];
    if (!binder) {
        variable->distance = FREE_VARIABLE;
        intern(scope, &scope->program->base.variables, variable->span);
        return;
    }
    while (binder->body != scope->body)
        binder = capture(scope, variable, binder);
    variable->distance = distance_to(binder);
}

void tsets_scope_enter(TsetsScope *scope, Lambda *lambda) {
    Body *body = allocate(scope, sizeof *body);
    *body = (Body){.outer = scope->body, .lambda = lambda};
    scope->body->inner = body;
    scope->body = body;
    if (lambda->loop != 0)
        tsets_scope_bind(scope, lambda->self);
    tsets_scope_bind(scope, lambda->parameter);
}

void tsets_scope_leave(TsetsScope *scope) {
    const Lambda *lambda = scope->body->lambda;
    pop(scope, lambda->parameter);
    if (lambda->loop != 0)
        pop(scope, lambda->self);
    for (const Capture *captured = lambda->captures; captured; captured = captured->next)
        pop(scope, captured->name);
    scope->body = scope->body->outer;
}

void tsets_scope_free(TsetsScope *scope) {
    free(scope->binders);
}
