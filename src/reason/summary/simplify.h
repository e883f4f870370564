// Algebra within a region. Every step is an identity, or is proved to hold throughout the region.
// The exact quotients in what is given must be exact there.
#ifndef KLEENE_REASON_SUMMARY_SIMPLIFY_H
#define KLEENE_REASON_SUMMARY_SIMPLIFY_H

#include "algebra/fraction.h"
#include "reason/summary/region.h"

// An integer term that is equal to this one in the region, and as a rule shorter.
Term *simplify(Region *region, Term *term);
// The same for a comparison or its negation.
Term *simplify_comparison(Region *region, Term *literal);

// The term over as few atoms as can be, so that equal terms cancel.
Fraction normal_form(Region *region, Term *term);

// ---- equal.c ------------------------------------------------------------------------------------

// Uses the region's equations to take symbols and other atoms out of the term.
Term *eliminate(Region *region, Term *term);

// Whether the two are proved to be equal throughout the region.
bool region_equal(Region *region, Term *left, Term *right);

// Whether no values of the symbols meet the condition. Where the solver alone would be lost among
// powers and factorials, this goes case by case and cancels them. False means only no proof.
bool refuted_by_algebra(Prover *prover, Term *condition);

// ---- tidy.c -------------------------------------------------------------------------------------

// The last step of simplify: x·(x - 1)! is x!, and x - 5·(x / 5) is x % 5.
Term *tidy(Region *region, Term *polynomial);

#endif
