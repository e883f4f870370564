// What `equiv`, `fixpoint` and `approx --symbolic` share: their refusals, their grids, and the ways
// to tell a witness and what stood in the way of an answer.
#ifndef KLEENE_CLI_COMMANDS_VERDICT_H
#define KLEENE_CLI_COMMANDS_VERDICT_H

#include <jansson.h>

#include "cli/command.h"
#include "query/sweep.h"
#include "reason/pairs/inquiry.h"

// Refuses a program that is not IMP or LIS, and a question about all states in a build without Z3.
// `asked` is the command as it was typed.
Status check_can_answer(const Call *call, const char *asked);

static inline bool asks_of_all_states(const Call *call) {
    return call->grid.first.count == 0;
}

// ---- On a grid ----------------------------------------------------------------------------------

typedef struct GridQuestion {
    // Makes a trial from its start state and marks it. A greater mark is a worse one.
    unsigned (*judge)(Runner *runner, const Limits *limits, Trial *trial);
    unsigned unsettled;                // the mark that a proof of ⊥ would change
    unsigned if_settled[DISAGREE + 1]; // into this, by the agreement that results
} GridQuestion;

typedef struct GridAnswer {
    Tally tally;
    bool stopped; // by Ctrl-C or a lack of memory, which has been reported
    unsigned worst;
    uint64_t index; // of the first state with that mark
    Trial trial;    // of that state. The caller frees it
} GridAnswer;

GridAnswer ask_of_grid(Call *call, const Pair *pair, const GridQuestion *question);

// "this state", or "these 7 states"
void add_these_states(Formula *line, const Call *call);

// ---- Telling ------------------------------------------------------------------------------------

// " from x=1 y=2", or " from the empty state"
void add_from_start(Formula *line, const State *start);

// The same for a trial. If it ends in reading an unset variable, this says that the rest are unset.
void add_from_trial(Formula *line, const Trial *trial);

// A line for each outcome, after its label. Frees the labels.
void print_trial(Call *call, const Pair *pair, const Trial *trial, Formula labels[SIDES]);

// Adds the start state and, under these two keys, "outcomes".
json_t *json_with_trial(json_t *object, const Pair *pair, const Trial *trial,
                        const char *const keys[SIDES]);

// One sentence on why the search ended, and on how to take it further.
void print_obstacle(const Call *call, const Finding *finding);

// Adds "reason" and, if that is "limit", "limit".
json_t *json_with_obstacle(json_t *object, const Finding *finding);

#endif
