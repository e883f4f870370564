// A Hoare triple {P} c {Q}, and its assertions as terms.
//
// An assertion holds where it is true. A comparison that goes wrong, as 1 / 0 > 0 does, is neither
// true nor false, and the connectives are Kleene's: `x >= 0 -> y = x!` holds at x = -1.
#ifndef KLEENE_REASON_HOARE_TRIPLE_H
#define KLEENE_REASON_HOARE_TRIPLE_H

#include "reason/execution/execute.h"
#include "reason/logic/solver.h"

typedef struct Assertion {
    const ImpProgram *program; // that it was read in
    const Expr *condition;     // NULL for `true`
    const size_t *variables;   // as an executor's
} Assertion;

typedef struct Triple {
    Executor executor;
    Assertion pre;
    Assertion post;
    bool total;

    // Any state. Its variables are the program's slots, then those that only a separate P or Q has,
    // and last `ghost`, which nothing mentions.
    Flow any;
    const Variable *variables;
    size_t ghost;
    Term *facts; // of every state, by the variables' types
} Triple;

// `pre` and `post` are lone assertions that take the place of the program's own, or NULL.
Triple triple_of(Prover *prover, const ImpProgram *program, const Program *pre,
                 const Program *post);

// An annotation, or a variant.
static inline Assertion assertion_in(const Triple *triple, const Expr *condition) {
    return (Assertion){.program = triple->executor.program, .condition = condition};
}

// For term_print, of all symbols so far.
const char **triple_names(const Triple *triple);

// Both are the assertion's meaning, unless a quantifier cannot be taken out. Some instances then
// stand for it, or a symbol of its own: a state that meets the assertion meets `weaker` for some
// values of those symbols, and one that meets `stronger` for all their values meets the assertion.
typedef struct Reading {
    Term *weaker;
    Term *stronger;
    bool is_exact;
} Reading;

// `widely` takes more instances.
Reading assertion_reading(const Triple *triple, Assertion assertion, const Flow *state,
                          bool widely);

// Whether it holds in the state of flow_state whose integers these are.
Answer assertion_at(const Triple *triple, Assertion assertion, const Int *state);

#endif
