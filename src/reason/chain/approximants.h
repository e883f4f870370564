// Γ⁰(⊥), Γ¹(⊥), … of one loop with no loop inside it, on all states. Symbol i is σ of slot i.
#ifndef KLEENE_REASON_CHAIN_APPROXIMANTS_H
#define KLEENE_REASON_CHAIN_APPROXIMANTS_H

#include "reason/chain/cases.h"
#include "reason/execution/execute.h"

typedef struct Approximant {
    Executor executor;
    const Com *loop;
    // By slot. Where states are partial, σ is taken to give a value to each of these.
    const bool *needed;

    size_t n;
    Cases cases; // it is ⊥ elsewhere
    Flow head;   // running where n unfoldings are not enough
} Approximant;

// Γ⁰(⊥)
Approximant approximant_first(Prover *prover, const Program *program, size_t loop);

// From Γⁿ(⊥) to Γⁿ⁺¹(⊥).
void approximant_advance(Approximant *approximant);

typedef enum Convergence { CHAIN_UNDECIDED, CHAIN_GROWING, CHAIN_STOPPED } Convergence;

// Whether Γⁿ⁺ᵏ⁺¹(⊥) = Γⁿ⁺ᵏ(⊥), which is then fix Γ, for some k ≤ `within`. If so, `*k` is the
// least.
Convergence approximant_converges(const Approximant *approximant, size_t within, size_t *k);

// Whether the cases are proved to cover every state.
bool approximant_is_total(const Approximant *approximant);

#endif
