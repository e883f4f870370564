// Γ⁰(⊥), Γ¹(⊥), … of one loop with no loop inside it, on all states. Symbol i is σ of slot i.
#ifndef KLEENE_REASON_CHAIN_APPROXIMANTS_H
#define KLEENE_REASON_CHAIN_APPROXIMANTS_H

#include "reason/execution/execute.h"
#include "reason/summary/piecewise.h"

// Counting each alternative of a case's condition.
enum { MAX_CASES = 100 };

// Read from left to right, its condition takes no operation outside its domain.
typedef struct Case {
    Term *when;
    Term **values; // the result
    Stop stop;     // or STOP_COUNT for a final state
} Case;

// They exclude each other.
typedef struct Cases {
    Case *items;
    size_t count;
    bool too_many; // why the prover gave up with LIMIT_SIZE
} Cases;

// The runs that one more unfolding brings to an end.
typedef struct Growth {
    Flow left;
    Term *errors[STOP_COUNT];
} Growth;

typedef struct Approximant {
    Executor executor;
    const Com *loop;
    size_t inner; // a loop that it holds or calls, or 0. If there is one, the rest means nothing
    // By slot. Where states are partial, σ is taken to give a value to each of these.
    const bool *needed;

    size_t n;
    // Elsewhere it is ⊥ and prints nothing. A case's values are the slots, and then what case_read
    // and case_printed look at.
    Cases cases;
    Piecewise parts; // the same, each under a conjunction, with the stop as a last value
    Flow head;       // running where n unfoldings are not enough
    Growth *growths; // one for each of 0, …, n
    size_t growth_capacity;
} Approximant;

// Γ⁰(⊥)
Approximant approximant_first(Prover *prover, const Program *program, size_t loop);

// How many numbers of the input a final state has taken, and what comes before the result.
Term *case_read(const Approximant *approximant, const Case *item);
const Printed *case_printed(const Approximant *approximant, const Case *item);

// From Γⁿ(⊥) to Γⁿ⁺¹(⊥).
void approximant_advance(Approximant *approximant);

typedef enum Convergence { CHAIN_UNDECIDED, CHAIN_GROWING, CHAIN_STOPPED } Convergence;

// Whether Γⁿ⁺ᵏ⁺¹(⊥) = Γⁿ⁺ᵏ(⊥), which is then fix Γ, for some k ≤ `within`. If so, `*k` is the
// least.
Convergence approximant_converges(const Approximant *approximant, size_t within, size_t *k);

// Whether the cases are proved to cover every state.
bool approximant_is_total(const Approximant *approximant);

#endif
