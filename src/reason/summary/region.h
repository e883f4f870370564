// A set of states, given by conditions, with some points in it. Most questions about it are settled
// by a point, and only the rest go to the solver.
#ifndef KLEENE_REASON_SUMMARY_REGION_H
#define KLEENE_REASON_SUMMARY_REGION_H

#include "reason/logic/points.h"
#include "reason/logic/query.h"

typedef struct Region {
    Prover *prover;
    TermList known; // conjuncts, in the order that they were added
    size_t width;   // of each point, at least
    Points points;
} Region;

// Where the condition holds. Terms that are asked about it may use only the symbols made so far.
Region *region_of(Prover *prover, Term *condition);
Region *region_with(const Region *region, Term *condition);

// The conjuncts that it has beyond those of `outer`, from which it was made.
Term *region_beyond(const Region *region, const Region *outer);

// Whether the condition holds somewhere in the region.
Answer region_allows(Region *region, Term *condition);
// These two are proved.
bool region_implies(Region *region, Term *condition);
Term *region_constant(Region *region, Term *term); // the number that it is throughout, or NULL

static inline bool region_at_least(Region *region, Term *term, intptr_t least) {
    Prover *prover = region->prover;
    return region_implies(region, term_at_most(prover, term_small(prover, least), term));
}

static inline bool region_natural(Region *region, Term *term) {
    return region_at_least(region, term, 0);
}

// Whether `prover->effort_limit` is reached, so that no more can be proved.
bool patience_is_over(const Prover *prover);

// Whether the condition is false at one of the region's points.
bool region_refutes(const Region *region, Term *condition);

// ---- Deciding -----------------------------------------------------------------------------------

// Code that needs to know whether a condition holds just asks. If it does in only a part of the
// region, the code goes on in that part, and is run afresh for the rest.
typedef struct Branching {
    Region *region;
    bool guessing; // a part in which no point is found is taken to be empty
    size_t made;
    Region **rest;
    size_t count;
    size_t capacity;
} Branching;

// for (Branching b = branching_over(region, guessing); branching_next(&b);) …
Branching branching_over(Region *region, bool guessing);
bool branching_next(Branching *branching);

// The comparison that a run would evaluate first, or NULL if the term has no choice or condition.
Term *first_question(Term *term);

// Of any condition. Its comparisons are decided in the order that a run evaluates them.
bool branch_on(Branching *branching, Term *condition);
// The term, with each choice in it made.
Term *branch_through(Branching *branching, Term *term);

#endif
