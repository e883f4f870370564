// Expressions over sets as text.
#ifndef KLEENE_SETS_PRINT_H
#define KLEENE_SETS_PRINT_H

#include "sets/value.h"

// An operator as it is typed, and the sign of the function that it stands for.
const char *sets_spelling(SetsKind kind);
const char *sets_sign(SetsKind kind);

// With the brackets that the grammar needs, and no others.
void sets_print(Formula *out, const Program *program, const SetsExpr *expr);

// The same, with ∪ ∩ ⊆ ∈ ∅.
void sets_print_in_signs(Formula *out, const Program *program, const SetsExpr *expr);

// With brackets round every compound operand, unless they would nest too deep to be read back.
void sets_print_bracketed(Formula *out, const Program *program, const SetsExpr *expr);

// M₀, for the memory of that number.
void sets_print_memory(Formula *out, size_t number);
// M₀[x ↦ v]
void sets_print_update(Formula *out, const Program *program, size_t memory, Slot x,
                       SetsValue value);

#endif
