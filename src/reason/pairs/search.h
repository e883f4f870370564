// The stages of an inquiry: ways to tell the sides of a pair apart, or to prove them equivalent.
#ifndef KLEENE_REASON_PAIRS_SEARCH_H
#define KLEENE_REASON_PAIRS_SEARCH_H

#include "reason/logic/solver.h"
#include "reason/pairs/inquiry.h"

// Runs the pair on a fixed series of states: the smallest, and then others near the numbers in its
// text. With PATIENCE_MORE, a few of the runs that reach a limit get that patience.
void search_by_probing(Inquiry *inquiry, Patience patience);

// Asks the solver, with loops unrolled ever further: from the finding's depth up to `depth`. If no
// run goes further and none differs, the verdict is AGREE. With EFFORT_DECIDE it also looks where
// just one side has ended, for a proof that the other never does.
void search_by_unrolling(Inquiry *inquiry, size_t depth, Effort effort);

// Makes the verdict AGREE if it finds a proof. The invariants say which variables are the same in
// both states. With `guess_widely`, which takes longer, they hold linear equations and bounds too.
void prove_by_lockstep(Inquiry *inquiry, bool guess_widely);

// The same, with the runs meeting after every edge, and any invariant that discover_invariant finds
// quickly: polynomial equations and disjunctions too.
void prove_by_product(Inquiry *inquiry);

// Compares the closed forms of the loops. It makes the verdict AGREE if they are proved equal, and
// has the engine try a state at which they differ.
void prove_by_summaries(Inquiry *inquiry);

#endif
