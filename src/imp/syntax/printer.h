// What the parts of the printer share.
#ifndef KLEENE_IMP_SYNTAX_PRINTER_H
#define KLEENE_IMP_SYNTAX_PRINTER_H

#include "imp/syntax/print.h"

typedef struct Printer {
    Formula *out;
    const ImpProgram *program;
    Signs signs;
    bool all_brackets;
    const LoopNamer *namer; // or NULL
    AtomWriter atoms;
    // Only of a whole program: its annotations are printed, and its procedures where they stood.
    bool annotates;
    size_t *defined;            // how many of those have been, or NULL
    const Decorator *decorator; // or NULL, for all on one line
    size_t indent;
} Printer;

static inline Signs own_signs(const ImpProgram *program) {
    return program->is_lis ? SIGNS_LIS : SIGNS_IMP;
}

static inline bool prints_source(const Printer *printer) {
    return printer->signs == SIGNS_IMP || printer->signs == SIGNS_LIS;
}

static inline void code(const Printer *printer, const char *text) {
    formula_add(printer->out, printer->signs == SIGNS_MATH ? ROLE_MATH : ROLE_CODE, text);
}

static inline void code_if(const Printer *printer, bool wanted, const char *text) {
    if (wanted)
        code(printer, text);
}

void print_keyword(const Printer *printer, const char *text);
void print_infix_keyword(const Printer *printer, const char *text); // between blanks
void print_prefix(const Printer *printer, const char *sign); // a keyword has a blank after it
void print_variable(const Printer *printer, Slot slot);
// `expr`, in a place that takes nothing looser than `level` without brackets.
void print_operand(const Printer *printer, const Expr *expr, Level level);
void print_list(const Printer *printer, ExprList list);

// A word of the additions, which a variable of the same name does not disturb.
void print_word(const Printer *printer, const char *text, const char *after);
void print_slots(const Printer *printer, SlotList list);
void print_declaration(const Printer *printer, Slot variable); // with its type
void print_command(const Printer *printer, const Com *com);

static inline Printer indented(const Printer *printer) {
    Printer inner = *printer;
    inner.indent += 2;
    return inner;
}

// A new line, if there are lines; and the same after a semicolon.
void print_gap(const Printer *printer, const char *otherwise);
void print_separator(const Printer *printer);

void print_annotations(const Printer *printer, const Annotation *list, bool come_first);
// `com` is a loop, or an expansion that ends in one. A blank or a new line follows.
void print_loop_annotations(const Printer *printer, const Com *com);

// With the `targets` in the place of its results, if there are any.
void print_call(const Printer *printer, const Com *com, ExprList targets);
void print_definition(const Printer *printer, const Procedure *procedure);
// Of the procedures not yet printed, those that stood before `offset`.
bool is_defined_before(const Printer *printer, uint32_t offset);
void print_definitions(const Printer *printer, uint32_t offset, bool come_first);

#endif
