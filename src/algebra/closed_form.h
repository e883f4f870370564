// The state after k turns along one path of a loop.
#ifndef KLEENE_ALGEBRA_CLOSED_FORM_H
#define KLEENE_ALGEBRA_CLOSED_FORM_H

#include "algebra/term.h"

// One turn: symbol i becomes after[i], for i < count. Other symbols are constants.
typedef struct Turn {
    size_t count;
    Term *const *after;
} Turn;

Turn turn_then(Prover *prover, Turn first, Turn second);

typedef struct ClosedForm {
    Term *k;       // the symbol that counts turns
    size_t from;   // it holds for k ≥ from: x := 0 needs 1
    Term **values; // after k turns; NULL for a variable that has none

    // By variable.
    size_t *froms;
    bool *polynomial;
    // What the start state must meet, such as b ≠ 1 for (bᵏ - 1) / (b - 1). The polynomial forms
    // need none of it.
    Term *provided;
} ClosedForm;

// Sums of polynomials and powers, products, Fibonacci's recurrence, halving, and counting by a
// modulus. A swap has none, but two turns of it do. `k` is a symbol that the turn does not use.
ClosedForm closed_form(Prover *prover, Turn turn, Term *k);

// Whether the value is a polynomial in k over a number. Identities of polynomials have then checked
// it, so that it can be relied on with no solver.
bool closed_form_is_polynomial(const ClosedForm *form, size_t variable);

#endif
