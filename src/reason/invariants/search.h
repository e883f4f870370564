// The search for an invariant. It guesses all that the states seen so far have in common, and gives
// up guesses until the rest are kept by every edge, or let in a run that goes wrong.
#ifndef KLEENE_REASON_INVARIANTS_SEARCH_H
#define KLEENE_REASON_INVARIANTS_SEARCH_H

#include "reason/invariants/invariant.h"
#include "reason/invariants/quantities.h"
#include "reason/logic/solver.h"

// What the searches on one graph share. Set the first two, and leave the rest zero.
typedef struct SearchSpace {
    const Graph *graph;           // with its deciding symbols
    const Quantities *quantities; // NULL if plans guess only hints and equations, in one cell
    // The solver's latest counterexamples, which often answer a later query too.
    RouteVisit examples[64];
    size_t example_count;
    TermList undecided; // queries that are not worth asking again
    const Route *runs;  // random ones from the start, once a plan has needed them
    size_t run_count;
} SearchSpace;

enum { PERIOD_SEEN = LONGEST_PERIOD + 1 };

typedef struct Plan {
    // What is guessed.
    const TermList *hints; // these conditions; or NULL
    unsigned families;     // bounds and remainders of the quantities of these
    bool equations;        // every linear equation of the deciding symbols
    // From the start only. Unless it is 0: what random runs have in common, with equations of up to
    // this degree.
    unsigned degree;
    HornMethod horn; // in the place of all the rest, if it is one: the solver's own search

    // A location's states are sorted into cells, and each cell has its own guesses.
    unsigned period; // by the outermost loop's iterations modulo this, or the route's PERIOD_SEEN
    bool by_tests;   // by the outcome of each comparison that the program is about to make
    bool by_signs;   // by the sign of each variable

    // To keep every guess that can be proved, and not just those that keep runs from going wrong.
    bool strongest;
} Plan;

// Those that give the simplest invariants come first.
enum { USUAL_PLANS = 9 };
extern const Plan usual_plans[USUAL_PLANS];

// From the start, all ways in turn, the quick ones first: random runs, the Horn engine and the
// usual plans. It makes the attempts from `first` up to `end`, so that a caller can do other things
// between.
enum { QUICK_ATTEMPTS = 3, MOST_ATTEMPTS = 13, ALL_ATTEMPTS = 14 };
bool discover_invariant(Prover *prover, SearchSpace *space, size_t first, size_t end,
                        Invariant *found);

// Looks for a proved invariant that contains the route's first visit or, if `route` is NULL, the
// graph's start. It gives up when `effort_spent` reaches `deadline`.
bool find_invariant(Prover *prover, SearchSpace *space, const Route *route, Plan plan,
                    uint64_t deadline, Invariant *found);

// ---- Step by step, for a graph whose edges depend on the invariant ------------------------------

typedef struct InvariantSearch InvariantSearch;

InvariantSearch *invariant_search_new(Prover *prover, SearchSpace *space, Plan plan,
                                      uint64_t deadline);

// The guess so far. It only ever gets weaker.
Term *invariant_search_at(InvariantSearch *search, size_t location);

// Weakens the guesses to let in what the location's edges lead to. False if that cannot be done.
bool invariant_search_follow(InvariantSearch *search, size_t location);

// Whether the guesses so far pass invariant_is_proved.
bool invariant_search_result(InvariantSearch *search, Invariant *found);

#endif
