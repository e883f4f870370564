// The notation of the denotational semantics: 𝒜⟦a⟧, ℬ⟦b⟧, 𝒞⟦c⟧, fix Γ, and the arithmetic that an
// expression stands for.
#ifndef KLEENE_IMP_EXPLAIN_MEANING_H
#define KLEENE_IMP_EXPLAIN_MEANING_H

#include "imp/syntax/tree.h"
#include "semantics/formula.h"

// 𝒜⟦a⟧ or ℬ⟦b⟧
void add_meaning_of_expr(Formula *out, const ImpProgram *program, const Expr *expr);

// 𝒞⟦c⟧, with each loop in it going by its name, or else spelt out.
void add_meaning_of_com(Formula *out, const ImpProgram *program, const Com *com, bool names_loops);

// Γ, with the loop's number if the program has several.
void add_functional(Formula *out, const ImpProgram *program, size_t loop);

// Whether arithmetic takes the expression as a whole: a variable, or a phrase with an effect or a
// choice of its own.
bool expr_is_atom(const Expr *expr);

typedef struct Arithmetic {
    const ImpProgram *program;
    // Writes an atom. As an operand, a negative number needs brackets.
    void (*add_atom)(const struct Arithmetic *arithmetic, Formula *out, const Expr *atom,
                     bool is_operand);
    const void *context;
} Arithmetic;

// The expression in the signs of mathematics: σ(y) × (σ(x) − 1), or 2 × (3 − 1).
void add_arithmetic(Formula *out, const Arithmetic *arithmetic, const Expr *expr);

// The same for an update. IMP brackets it, so that σ[(1 + 2)/x] shows no division.
void add_stored_value(Formula *out, const Arithmetic *arithmetic, const Expr *expr);

#endif
