// Conjunctions made short within a region, by steps that are each proved. Read from left to right,
// a result takes no operation outside its domain that what was given did not.
#ifndef KLEENE_REASON_SUMMARY_CONJUNCTION_H
#define KLEENE_REASON_SUMMARY_CONJUNCTION_H

#include "reason/summary/region.h"

// It says the same.
Term *shorten_conjunction(Region *region, Term *conjunction);

// Drops the conjuncts that are not needed to stay within `bound`, the longest first. If that is
// NULL, it says the same.
Term *widen_conjunction(Region *region, TermList conjuncts, Term *bound);

// The union of two, which hold in the `sides`, if it is found to be a conjunction; or NULL.
Term *unite_conjunctions(Region *region, Region *const sides[2], Term *const whens[2]);

#endif
