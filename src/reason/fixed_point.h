// Whether a loop-free candidate f is a fixed point of a loop's Γ, and whether it is the least. The
// pair's first side is the loop alone, and its second is f.
#ifndef KLEENE_REASON_FIXED_POINT_H
#define KLEENE_REASON_FIXED_POINT_H

#include "reason/pairs/inquiry.h"
#include "semantics/formula.h"

// The greater the value, the worse the verdict.
typedef enum Fixedness {
    FIXED_LEAST = 0,
    FIXED_PERHAPS_LEAST = 1,
    FIXED_NOT_LEAST = 2,
    FIXED_UNKNOWN = 3,
    FIXED_NOT_FURTHER_ON = 4, // of one state: Γ(f) and f agree, but the loop ends otherwise
    FIXED_NOT = 5,
} Fixedness;

// Starts as {0}.
typedef struct Assessment {
    Fixedness verdict;
    // Of the last question that was asked. Its witness holds f against Γ(f) for FIXED_NOT, and
    // against the loop for FIXED_NOT_LEAST, or where the engine cannot work Γ(f) out.
    Finding finding;
    // What falls while the loop runs where f is defined: a term, or a tuple in lexicographic order.
    // There are none if the loop was proved equal to f in another way.
    size_t rank_count;
    bool may_leave_midway; // in an iteration, of which the ranking then says nothing
    Formula ranking;
    Formula ranking_in_imp;
} Assessment;

// On all states. `limits->seconds` is for the whole answer.
Assessment assess_candidate(const Pair *pair, size_t depth, const Limits *limits);

// At `trial->start` only, on the engine. It leaves the trial that shows the verdict. After
// FIXED_PERHAPS_LEAST, runner_settle may yet prove that the loop is ⊥ there.
Fixedness assess_candidate_at(Runner *runner, const Limits *limits, Trial *trial);

// Moves a trial that is FIXED_NOT_FURTHER_ON along the loop's run, to a state at which Γ(f) and f
// differ. FIXED_NOT, or FIXED_UNKNOWN if a limit is reached.
Fixedness follow_to_unfixed(const Pair *pair, const Limits *limits, Trial *trial);

void assessment_free(Assessment *assessment);

// The name that JSON uses.
const char *fixedness_name(Fixedness fixedness);

#endif
