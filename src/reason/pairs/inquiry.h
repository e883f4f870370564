// One question about a pair, under one clock. It goes through stages, each with a prover of its
// own, so that a stage whose formulas grow too large spoils no other.
#ifndef KLEENE_REASON_PAIRS_INQUIRY_H
#define KLEENE_REASON_PAIRS_INQUIRY_H

#include "algebra/term.h"
#include "reason/pairs/runner.h"

typedef enum Method {
    METHOD_SOLVER,    // there is no loop
    METHOD_UNROLLING, // every run ends within the depth
    METHOD_LOCKSTEP,  // by a relation between the two states that each step keeps
    METHOD_SUMMARIES, // by the closed form of each loop
} Method;

// Why a search ended, if it was not at the depth asked for.
typedef enum Obstacle {
    OBSTACLE_NONE,
    OBSTACLE_SOLVER, // it answered "unknown"
    OBSTACLE_SIZE,   // of the formulas
    OBSTACLE_LIMIT,
    OBSTACLE_REPLAY, // the engine did not confirm the solver's witness
} Obstacle;

// Starts as {0}, but for the verdict.
typedef struct Finding {
    Agreement verdict;
    Method method; // of AGREE
    Trial witness; // of DISAGREE: from the engine
    // They agree wherever both end with at most this many iterations in each entry to a loop.
    bool has_depth;
    size_t depth;
    Obstacle obstacle;
    Limit limit; // of OBSTACLE_LIMIT
} Finding;

struct Lockstep;

typedef struct Inquiry {
    const Pair *pair;
    Subject subject;
    Limits limits;
    double started;
    Runner *runner;
    Finding finding;
    bool stopped; // by time, Ctrl-C or memory
    Trial trial;  // the latest
    // A trial's input: the values of these symbols, unless that is NULL, and then what the seed
    // gives.
    const TermList *inputs;
    uint64_t seed;
    // Optional: sees a proof of METHOD_LOCKSTEP, with an invariant and ranks for each location.
    void (*show_product)(void *context, const struct Lockstep *proof, Term *const *invariants,
                         const TermList *ranks);
    void *context;
} Inquiry;

// inquiry_close follows.
Inquiry inquiry_open(const Pair *pair, Subject subject, const Limits *limits);
// Returns the finding, whose witness the caller frees.
Finding inquiry_close(Inquiry *inquiry);

// Runs the task, unless the inquiry has a verdict or has stopped. False if a formula grew too
// large.
bool inquiry_stage(Inquiry *inquiry, Task *task, void *context);

// The limits, with the time that is left.
Limits inquiry_remaining(const Inquiry *inquiry);

typedef enum Patience {
    PATIENCE_LITTLE, // a few thousand iterations
    PATIENCE_MORE,   // a million, and then a search for a recurrent set
    PATIENCE_FULL,   // the user's limits
} Patience;

// Runs the pair from the start state that `point` gives to the symbols of flow_start, and leaves
// the result in `trial`. If the two differ, that is the verdict, and this returns true.
bool inquiry_try(Prover *prover, Inquiry *inquiry, const Int *point, Patience patience);

#endif
