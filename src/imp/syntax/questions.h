// Questions that a program's text alone answers.
#ifndef KLEENE_IMP_SYNTAX_QUESTIONS_H
#define KLEENE_IMP_SYNTAX_QUESTIONS_H

#include "imp/syntax/tree.h"

// As Language.overwrites.
bool imp_overwrites(const Program *program, size_t loop, Slot variable);

// Whether the phrase at `span` is within the right side of an `and` or an `or`.
bool imp_is_right_of_connective(const ImpProgram *program, Span span);

// The slots that are assigned inside some loop, in an array that the caller frees. NULL when
// memory runs out.
Slot *imp_slots_assigned_in_loops(const ImpProgram *program, size_t *count);

// Whether the expression contains X++, X-- or an assignment.
bool expr_changes_state(const Expr *expr);

// Whether it is made of numbers, variables, arithmetic and logic alone.
bool expr_is_plain(const Expr *expr);

#endif
