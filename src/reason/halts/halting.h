// From which start states a program ends. An error is an end. The input is endless and arbitrary,
// and a start state sets every variable.
#ifndef KLEENE_REASON_HALTS_HALTING_H
#define KLEENE_REASON_HALTS_HALTING_H

#include "reason/graph/cutting.h"
#include "reason/rankings/termination.h"

typedef enum Halts { HALTS_UNKNOWN, HALTS_ALWAYS, HALTS_NOT_ALWAYS } Halts;

// "always", "not-always" or "unknown"
const char *halts_name(Halts verdict);

// All that decides a run.
typedef struct Launch {
    const Int *point; // by slot
    // What is read on the way on from each location of the graph that is cut at bodies: a row with
    // a term on the state for each of the graph's inputs.
    Term **feed;
} Launch;

// A run that the engine has made.
typedef struct Rehearsal {
    Launch launch;
    State start;
    InputStream input;
    Outcome outcome;
} Rehearsal;

// Set the first three, and leave the rest zero. halting_free comes before the prover is freed.
typedef struct Halting {
    Executor executor;
    const Program *assumption; // as for assumption_holds
    Limits limits;

    Halts verdict;
    Term *assumed;   // of every start state that is asked about
    bool is_vacuous; // no state meets that
    // Proves `always`, or that the program ends where `when` holds. If it has no ranks, the loops'
    // summaries do.
    Termination termination;
    Cutting cutting; // of its graph

    // Of `not-always`. Its outcome is ⊥, unless the run reads for ever. `endless` is then a
    // recurrent set under its feed, and the outcome is where the engine found the run inside that.
    Rehearsal witness;
    Invariant endless;
    Term *when;     // exactly where it ends among the assumed states; or NULL
    Invariant trap; // that the other states lead into and no run leaves; no graph if by summaries

    // Of `unknown`.
    Limit limit;      // that stopped the search, or LIMIT_NONE
    size_t runs;      // that were tried
    size_t ended;     // of those
    bool has_suspect; // `witness` has the start of one that was followed for long, and did not end

    const Graph *graph; // from the assumed states, and cut at bodies, where the engine stops a run
    bool *shown;        // by global: a witness sets it
    Evaluator *evaluator;
} Halting;

// It does not jump out of the prover, and starts its clock afresh, for telling the answer.
void decide_halting(Halting *halting);

// Runs the launch, into `halting->witness`, until it has entered so many bodies.
void rehearse(Halting *halting, Launch launch, uint64_t fuel);

void halting_free(Halting *halting);

#endif
