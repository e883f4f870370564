// Runs a pair on the engine. A runner serves one thread.
#ifndef KLEENE_REASON_PAIRS_RUNNER_H
#define KLEENE_REASON_PAIRS_RUNNER_H

#include "reason/pairs/pair.h"

typedef struct Runner Runner;

// What is held against the second side, f.
typedef enum Subject {
    SUBJECT_BODY,      // the first side
    SUBJECT_UNFOLDING, // Γ(f), where the first side is the loop of Γ
} Subject;

// Starts as {0}.
typedef struct Trial {
    State start;
    InputStream *own_input; // the start's, if that is from endless_input_new; or NULL
    Subject subject;
    Outcome outcomes[SIDES];
    size_t authors[SIDES]; // the side into whose source each outcome's spans point
    Agreement agreement;
} Trial;

// Gives it a copy of the state that shares no integer with it. False when memory runs out.
bool trial_start_from(Trial *trial, const State *start);
void trial_free(Trial *trial); // leaves {0}

// NULL when memory runs out.
Runner *runner_new(const Pair *pair);
void runner_free(Runner *runner); // accepts NULL
const Pair *runner_pair(const Runner *runner);

// Whether the engine can work Γ(f) out. It cannot carry input, output or locals over to f. If not,
// the outcome of SUBJECT_UNFOLDING is unknown.
bool pair_can_unfold(const Pair *pair);

// Each of these replaces the trial's outcomes. Running out of memory makes one unknown.
void runner_try(Runner *runner, Subject subject, const Limits *limits, Trial *trial);

// Looks for a proof of ⊥ for each unknown outcome of a trial of SUBJECT_BODY. The trial may come
// from another runner.
void runner_settle(Runner *runner, const Limits *limits, Trial *trial);

// From a start at which the loop ends otherwise than f does, follows the loop to a state at which
// Γ(f) and f differ, and leaves the trial of that. There is one, so only a limit makes it fail.
void runner_find_unfixed(Runner *runner, const Limits *limits, Trial *trial);

// The limit that left an outcome unknown, or LIMIT_NONE.
Limit trial_limit(const Trial *trial);
void trial_set_unknown(Trial *trial, Limit limit);

#endif
