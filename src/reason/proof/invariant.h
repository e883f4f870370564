// The strongest guess at an invariant that the states met so far allow. It starts as a set of
// candidates that no state meets, and is only ever weakened.
#ifndef KLEENE_REASON_PROOF_INVARIANT_H
#define KLEENE_REASON_PROOF_INVARIANT_H

#include "algebra/term.h"

typedef struct Invariant {
    const TermList *symbols; // that it speaks of
    TermList facts;
    TermList zeros; // linear terms, whose combinations are all the known linear equations
} Invariant;

// With `linear`, every linear equation over the symbols is a candidate too.
Invariant invariant_new(Prover *prover, const TermList *symbols, const TermList *candidates,
                        bool linear);

Term *invariant_term(Prover *prover, const Invariant *invariant);

// Weakens it until it is proved to hold of `values`, one for each symbol, wherever `path` holds.
// Returns whether it changed.
bool invariant_admit(Prover *prover, Invariant *invariant, Term *path, Term *const *values);

// For each symbol a term that is equal to it under the invariant, over as few symbols as its
// equations allow.
Term **invariant_solve(Prover *prover, const Invariant *invariant);

#endif
