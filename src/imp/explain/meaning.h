// The notation of the denotational semantics: 𝒜⟦a⟧, ℬ⟦b⟧, 𝒞⟦c⟧, fix Γ, and the arithmetic that an
// expression stands for.
#ifndef KLEENE_IMP_EXPLAIN_MEANING_H
#define KLEENE_IMP_EXPLAIN_MEANING_H

#include "imp/syntax/print.h"

// 𝒜⟦a⟧ or ℬ⟦b⟧
void add_meaning_of_expr(Formula *out, const ImpProgram *program, const Expr *expr);

// 𝒞⟦c⟧, with each loop in it going by its name, or else spelt out. A procedure's body goes by
// its name in any case.
void add_meaning_of_com(Formula *out, const ImpProgram *program, const Com *com, bool names_loops);

// Γ, with the loop's number if the program has several.
void add_functional(Formula *out, const ImpProgram *program, size_t loop);

// 𝒫⟦p⟧
void add_meaning_of_procedure(Formula *out, const Procedure *procedure);

// The command that a call runs; and its name, which is c, or cₖ for the kth of several procedures.
const Com *procedure_body(const Procedure *procedure);
void add_body_name(Formula *out, const ImpProgram *program, const Procedure *procedure);

// Whether the loop has a `break` or a `continue` of its own.
bool loop_has_jumps(const Com *loop);

// The expression that a reader sees: one that only changes the sort of its part is that part.
const Expr *expr_as_read(const Expr *expr);

// Whether arithmetic takes the expression as a whole: a variable, an array or its element, or a
// phrase with an effect or a choice of its own.
bool expr_is_atom(const Expr *expr);

// Whether it is made of numbers, variables, arrays, arithmetic and logic alone.
bool expr_is_plain(const Expr *expr);

#endif
