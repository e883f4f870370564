// Terms as a person would write them: x < y rather than x - y ≤ -1.
#ifndef KLEENE_ALGEBRA_PRINT_H
#define KLEENE_ALGEBRA_PRINT_H

#include "algebra/term.h"
#include "semantics/formula.h"

// Larger terms are not for reading.
enum { MAX_PRINTED_SIZE = 2000 };

typedef enum Notation {
    NOTATION_MATH, // 1 ≤ x ≤ 2·y²
    NOTATION_IMP,  // 1 <= x and x <= 2 * y * y; it parses
    NOTATION_LIS,  // the same with ==, which IMP reads too
} Notation;

// "in3", in the prover's arena.
const char *numbered_name(Prover *prover, const char *stem, size_t number);

// `names[i]` is the name of symbol i.
void term_print(Prover *prover, Formula *out, Term *term, const char *const *names,
                Notation notation);

// The symbol leads a sum or a comparison: s + x rather than x + s, for the new value of s.
void term_print_update(Prover *prover, Formula *out, const Term *symbol, Term *term,
                       const char *const *names, Notation notation);

// ---- factor.c -----------------------------------------------------------------------------------

// About how many signs it takes to write.
size_t term_length(const Term *term);

// The same value with factors taken out where that reads better. It is no longer in normal form, so
// it is only for printing.
Term *term_factorised(Prover *prover, Term *term);

#endif
