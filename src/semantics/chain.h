// The Kleene chain Γ⁰(⊥)σ ⊑ Γ¹(⊥)σ ⊑ … at one start state. Up to some n it is a growing prefix of
// the output and then ⊥, and from there on it is its limit. One run under fix Γ tells all that.
#ifndef KLEENE_SEMANTICS_CHAIN_H
#define KLEENE_SEMANTICS_CHAIN_H

#include "semantics/language.h"

// The interpretation whose outcome is the limit of the chain. Each `limit` below is such an
// outcome.
Interpretation chain_interpretation(size_t loop, bool alone);

// Column n: `limit` itself, or a prefix of its output and then ⊥. It borrows from `limit`, and is
// not freed. Its output is open where the run does not tell how much that column prints.
Outcome chain_cell(const Outcome *limit, uint64_t n);

// The least n at which the outcome is defined. False if none is known.
bool chain_least(const Outcome *limit, uint64_t *least);

// The least n at which the column is the limit, even if that ends in ⊥. False if none is known; of
// open output, `n` is then the last column that is known to add to it.
bool chain_settles(const Outcome *limit, uint64_t *n);

// Whether the limit is known and column `upto` equals it.
bool chain_converged(const Outcome *limit, uint64_t upto);

// Whether it is proved that every column prints less than some later one.
bool chain_grows_for_ever(const Program *program, size_t loop, const Outcome *limit);

// Whether its Γ is that of a recursive function or procedure.
static inline bool loop_is_recursion(const Loop *loop) {
    return loop->parameter || loop->parameters;
}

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

// A run that is proved endless is stopped there, though it may print on. This takes it further, so
// that `limit` tells of the columns as far as `upto`. False when memory runs out.
bool chain_lengthen(const ChainCheck *check, const State *start, Limits limits, uint64_t upto,
                    Outcome *limit);

// Keeps the counts.
void chain_check_free(ChainCheck *check);

#endif
