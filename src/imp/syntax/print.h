// Phrases on one line, in the program's own language. The text parses to the same tree.
#ifndef KLEENE_IMP_SYNTAX_PRINT_H
#define KLEENE_IMP_SYNTAX_PRINT_H

#include "imp/syntax/tree.h"
#include "semantics/formula.h"

typedef enum Brackets { BRACKETS_NEEDED, BRACKETS_ALL } Brackets;

void imp_print_expr(Formula *out, const ImpProgram *program, const Expr *expr, Brackets brackets);
void imp_print_com(Formula *out, const ImpProgram *program, const Com *com, Brackets brackets);

typedef struct LoopNamer {
    void (*name)(void *context, Formula *out, const Com *loop);
    void *context;
} LoopNamer;

// With the brackets needed, and a name in the place of each loop.
void imp_print_com_naming_loops(Formula *out, const ImpProgram *program, const Com *com,
                                const LoopNamer *namer);

#endif
