// All that is asked of Z3. It is implemented in z3/, and by without_z3.c in a build that lacks it.
#ifndef KLEENE_REASON_LOGIC_SOLVER_H
#define KLEENE_REASON_LOGIC_SOLVER_H

#include "algebra/term.h"

typedef enum Answer { ANSWER_NO, ANSWER_YES, ANSWER_UNKNOWN } Answer;

// How hard the solver tries before it answers "unknown".
typedef enum Effort {
    EFFORT_GUESS,  // one of many queries in a search: a small, fixed count of the solver's steps
    EFFORT_DECIDE, // a verdict depends on it: as long as the time limit allows
} Effort;

bool solver_is_built_in(void);

// Whether some values of the symbols satisfy the condition. If so, they are written to `model`,
// which has room for every symbol and starts as zeros. Starts `prover->solver` if need be. It gives
// up at the prover's time limit or interrupt, even if Z3 has not stopped by then.
Answer solver_satisfy(Prover *prover, Term *condition, Effort effort, Int *model);

// ---- Horn clauses -------------------------------------------------------------------------------

// For all values of its symbols: from(parameters) and when → to(after). Predicate 0 is `true` as
// `from`, and `false` as `to`. No term in it needs a definition.
typedef struct HornClause {
    size_t from;
    Term *when;
    size_t to;
    Term **after;
} HornClause;

typedef struct HornProblem {
    TermList parameters; // of each predicate: symbols
    size_t predicate_count;
    HornClause *clauses;
    size_t clause_count;
} HornProblem;

// Each has a fixed count of the solver's steps, and a share of the time.
typedef enum HornMethod { HORN_NONE, HORN_BRIEF, HORN_OTHERWISE, HORN_LONG } HornMethod;

// Whether the predicates have meanings that make each clause true. If so, the solver's claims are
// written to `meanings`, as conditions on the parameters.
Answer solver_solve_horn(Prover *prover, const HornProblem *problem, HornMethod method,
                         Term **meanings);

#endif
