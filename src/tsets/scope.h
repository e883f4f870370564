// Static scope, worked out while parsing: where each variable's value will be, and which variables
// each function captures. A lack of memory jumps to the escape of the program's arena.
#ifndef KLEENE_TSETS_SCOPE_H
#define KLEENE_TSETS_SCOPE_H

#include "source/scanner.h"
#include "tsets/syntax.h"

typedef struct Binder Binder;

// The body of a function, or a whole expression.
typedef struct Body {
    struct Body *outer;
    struct Body *inner;
    Lambda *lambda;
    uint32_t locals; // the bindings that it has made itself, so far
} Body;

// Set the first three, with `body` at `top`, and leave the rest zero.
typedef struct TsetsScope {
    TsetsProgram *program;
    Scanner *scanner;
    Body *body;
    const State *start; // optional: it gives the free variables their values
    Body top;
    Binder **binders; // by name: the one in force, or NULL
    size_t capacity;
    size_t captures; // in the whole program
} TsetsScope;

// The number of the name at `span`.
Slot tsets_scope_name(TsetsScope *scope, Span span);

// By a `let` or a function around this place.
bool tsets_scope_binds(const TsetsScope *scope, const char *name);

void tsets_scope_bind(TsetsScope *scope, Slot name);
void tsets_scope_unbind(TsetsScope *scope, Slot name);

// Sets the distance of a variable, and lists it in the program if it is free.
void tsets_scope_resolve(TsetsScope *scope, TsetsExpr *variable);

// Around a function's body. These bind and unbind its parameter and its own name.
void tsets_scope_enter(TsetsScope *scope, Lambda *lambda);
void tsets_scope_leave(TsetsScope *scope);

void tsets_scope_free(TsetsScope *scope);

#endif
