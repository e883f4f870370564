#include "reason/equivalence.h"

#include "reason/pairs/search.h"

enum { FIRST_DEPTH = 2 };

// The cheap stages come first. Each does nothing once there is a verdict.
Finding decide_equivalence(const Pair *pair, size_t depth, const Limits *limits) {
    Inquiry inquiry = inquiry_open(pair, SUBJECT_BODY, limits);
    search_by_probing(&inquiry, PATIENCE_LITTLE);
    bool has_closed_form = pair_features(pair) & FEATURE_MATHEMATICS;
    if (has_closed_form)
        prove_by_summaries(&inquiry);
    if (pair_has_loops(pair)) {
        search_by_unrolling(&inquiry, depth < FIRST_DEPTH ? depth : FIRST_DEPTH, EFFORT_GUESS);
        prove_by_lockstep(&inquiry, false);
        search_by_probing(&inquiry, PATIENCE_MORE);
        prove_by_lockstep(&inquiry, true);
        if (!has_closed_form)
            prove_by_summaries(&inquiry);
        prove_by_product(&inquiry);
    }
    search_by_unrolling(&inquiry, depth, EFFORT_DECIDE);
    return inquiry_close(&inquiry);
}
