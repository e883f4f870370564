// Phrases on one line, in the program's own language. The text parses to the same tree.
#ifndef KLEENE_IMP_SYNTAX_PRINT_H
#define KLEENE_IMP_SYNTAX_PRINT_H

#include "imp/syntax/tree.h"
#include "semantics/formula.h"

typedef enum Brackets { BRACKETS_NEEDED, BRACKETS_ALL } Brackets;

void imp_print_expr(Formula *out, const ImpProgram *program, const Expr *expr, Brackets brackets);
void imp_print_com(Formula *out, const ImpProgram *program, const Com *com, Brackets brackets);
// With its procedures, its header and its annotations, which the two above leave out.
void imp_print_program(Formula *out, const ImpProgram *program, Brackets brackets);

// Adds to a program's annotations.
typedef struct Decorator {
    // Further lines under a loop's header, each of which begins with `newline`.
    void (*loop)(void *context, Formula *out, const Com *loop, const char *newline);
    // The precondition or the postcondition, in the place of the program's own.
    void (*end)(void *context, Formula *out, bool is_start);
    void *context;
} Decorator;

// As imp_print_program, with a line for each command and annotation.
void imp_print_decorated(Formula *out, const ImpProgram *program, const Decorator *decorator);

// Writes the phrases that have no sign in the table, and take no brackets from the printer.
typedef struct AtomWriter {
    // `is_operand` if a negative number would need brackets there.
    void (*write)(const void *context, Formula *out, const Expr *atom, bool is_operand);
    const void *context;
} AtomWriter;

// In the signs of Coq or of mathematics. The command has no commands inside it.
void imp_print_expr_in(Formula *out, const ImpProgram *program, const Expr *expr, Signs signs,
                       AtomWriter atoms);
void imp_print_com_in(Formula *out, const ImpProgram *program, const Com *com, Signs signs,
                      AtomWriter atoms);

// The table's sign, or the one that tells this program's rounding from the other.
const char *imp_sign(const ImpProgram *program, ExprKind kind, Signs signs);

typedef struct LoopNamer {
    void (*name)(void *context, Formula *out, const Com *loop);
    void *context;
} LoopNamer;

// With the brackets needed, and a name in the place of each loop.
void imp_print_com_naming_loops(Formula *out, const ImpProgram *program, const Com *com,
                                const LoopNamer *namer);

#endif
