// The notation that trees, equations and calculations have in common.
#ifndef KLEENE_IMP_EXPLAIN_NOTATION_H
#define KLEENE_IMP_EXPLAIN_NOTATION_H

#include "imp/semantics/run.h"
#include "semantics/formula.h"
#include "semantics/outcome.h"

void add_math(Formula *out, const char *piece);
void add_variable(Formula *out, const ImpProgram *program, Slot variable);

// σₙ, or just σ
#define ARBITRARY_STATE SIZE_MAX
void add_state_name(Formula *out, size_t number);

// That of a condition is the type of truth values.
ImpType type_of(const Expr *expr);
ImpType type_of_result(const ImpProgram *program);

// Whether the program is an expression that needs no command before it, as a call does.
static inline bool is_lone_expression(const ImpProgram *program) {
    return program->expression && program->body->kind == COM_ASSIGN;
}

// 𝒞⟦c⟧σₙ, or 𝒜⟦a⟧σₙ of a lone expression
void add_meaning_of_program(Formula *out, const ImpProgram *program, size_t state);

// A number, `true`, `false` or an array.
void add_value(Formula *out, Int value, ImpType type);
void add_truth(Formula *out, bool truth);

// A value of the run, which may be a term. As an operand, a negative number is bracketed.
void add_value_in(Formula *out, const Run *run, Int value, ImpType type, bool is_operand);

// An operator or a function of mathematics, on operands that `write` gives: 0 and perhaps 1.
typedef void OperandWriter(const void *context, Formula *out, size_t which, bool is_operand);
void add_application(Formula *out, const ImpProgram *program, ExprKind kind, OperandWriter *write,
                     const void *context);

// The mathematical sign of a binary operator, with a blank on each side: " × ", " ≤ ", " div ".
void add_operator(Formula *out, const ImpProgram *program, ExprKind kind);

// σ[n/X] in IMP and [σ | X : n] in LIS, unless the program's `updates` say otherwise.
bool writes_slashes(const ImpProgram *program);
void add_update_of(Formula *out, const ImpProgram *program, const Formula *function,
                   const Formula *point, const Formula *value);
void add_update(Formula *out, const ImpProgram *program, const Formula *state, Slot variable,
                const Formula *value);

// Makes one more update of `state`, in the bracket of the last if it ends in one. Frees `value`.
void update_too(Formula *state, const ImpProgram *program, Slot variable, Formula *value);

// Loop k is wₖ if it is a `while`, and rₖ if it is a `repeat`. A lone loop needs no number.
void add_loop_name(Formula *out, const ImpProgram *program, size_t loop);
void add_loop_number(Formula *out, const ImpProgram *program, size_t loop);

// The line of a legend that says which loop has that name.
void define_loop_name(Line *line, const ImpProgram *program, size_t loop);

// The end of a run that gave no value: `error`, ⊥ or `?`; or ⋯ if it never ends, and prints on.
void add_failure(Formula *out, OutcomeKind kind, const OutputStream *output);

#endif
