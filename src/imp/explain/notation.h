// The notation that trees, equations and calculations have in common.
#ifndef KLEENE_IMP_EXPLAIN_NOTATION_H
#define KLEENE_IMP_EXPLAIN_NOTATION_H

#include "imp/syntax/tree.h"
#include "semantics/formula.h"
#include "semantics/outcome.h"

void add_math(Formula *out, const char *piece);
void add_variable(Formula *out, const ImpProgram *program, Slot variable);

// σₙ
void add_state_name(Formula *out, size_t number);

// A number; or `true` for 1 and `false` for 0.
void add_value(Formula *out, Int value, bool is_boolean);

// The same as an operand: a negative number is bracketed.
void add_operand(Formula *out, Int value, bool is_boolean);

// The mathematical sign of a binary operator, with a blank on each side: " × ", " ≤ ", " div ".
void add_operator(Formula *out, const ImpProgram *program, ExprKind kind);

// σ[n/X] in IMP, and [σ | X : n] in LIS.
void add_update(Formula *out, const ImpProgram *program, const Formula *state, Slot variable,
                const Formula *value);

// Loop k is wₖ if it is a `while`, and rₖ if it is a `repeat`. A lone loop needs no number.
void add_loop_name(Formula *out, const ImpProgram *program, size_t loop);
void add_loop_number(Formula *out, const ImpProgram *program, size_t loop);

// What stands for the result of a run that gave no value: `error`, ⊥ or `?`.
void add_failure(Formula *out, OutcomeKind kind);

#endif
