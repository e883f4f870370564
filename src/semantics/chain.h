// The Kleene chain Γ⁰(⊥)σ ⊑ Γ¹(⊥)σ ⊑ … at one start state. Outcomes form a flat domain, so the
// chain is ⊥ up to some n and its limit from there on, and one run under fix Γ tells both.
#ifndef KLEENE_SEMANTICS_CHAIN_H
#define KLEENE_SEMANTICS_CHAIN_H

#include "semantics/language.h"

// The query whose outcome is the limit of the chain. Each `limit` below is such an outcome.
Interpretation chain_interpretation(size_t loop, bool alone);

// Column n: `limit` itself, or a ⊥ with PROOF_APPROXIMANT that needs no freeing.
const Outcome *chain_cell(const Outcome *limit, uint64_t n);

// The least n at which the outcome is defined. False if none is known.
bool chain_least(const Outcome *limit, uint64_t *least);

// Whether the limit is known and column `upto` equals it.
bool chain_converged(const Outcome *limit, uint64_t upto);

// Holds rows against the literal chain, Γ applied n times to ⊥, until a small allowance of work is
// spent. Set the first three members, and leave the rest zero.
enum { CHECKED_COLUMNS = 33 };
typedef struct ChainCheck {
    const Program *program;
    size_t loop;
    bool alone;

    uint64_t rows; // checked so far, in whole or in part
    uint64_t cells;
    uint64_t failed_at; // the column, after CHAIN_FALLS or CHAIN_DIFFERS
    uint64_t spent;
    Evaluator *literal[CHECKED_COLUMNS];
} ChainCheck;

typedef enum ChainFinding {
    CHAIN_SOUND,   // in every cell that was checked
    CHAIN_FALLS,   // a literal column is not above the one before
    CHAIN_DIFFERS, // a literal column is not chain_cell's
    CHAIN_NO_MEMORY,
} ChainFinding;

ChainFinding chain_check(ChainCheck *check, const State *start, const Limits *limits,
                         const Outcome *limit);

// Keeps the counts.
void chain_check_free(ChainCheck *check);

#endif
