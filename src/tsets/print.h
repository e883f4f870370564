// Types, expressions and values as text.
#ifndef KLEENE_TSETS_PRINT_H
#define KLEENE_TSETS_PRINT_H

#include "tsets/syntax.h"

void tsets_print_name(Formula *out, const TsetsProgram *program, Slot name);
void tsets_print_type(Formula *out, const TsetsProgram *program, Type type);

// With the brackets that it needs.
void tsets_print(Formula *out, const TsetsProgram *program, const TsetsExpr *expr);
// With brackets around every compound operand, unless they would nest too deep to be read again.
void tsets_print_bracketed(Formula *out, const TsetsProgram *program, const TsetsExpr *expr);

// Whether the members of an `of` are written Cons(e, … EmptyS); and those from `first` on, so.
bool tsets_spells_lists(const TsetsProgram *program);
void tsets_print_list(Formula *out, const TsetsProgram *program, const TsetsExpr *of, size_t first);

// A long expression with "…" for the bodies and branches in it, unless the formula has no limit.
void tsets_print_abridged(Formula *out, const TsetsProgram *program, const TsetsExpr *expr);

// 5, true, "a", {1, 2}, <fun>
void tsets_print_value(Formula *out, Value value);
// The same in full. Sets share their parts and texts do not, so this may exhaust the budget.
bool tsets_write_value(Formula *out, Value value, Budget *budget);

#endif
