// What the commands for all states share: their refusals, their grids, and the ways to tell a
// witness and what stood in the way of an answer.
#ifndef KLEENE_QUERY_COMMANDS_VERDICT_H
#define KLEENE_QUERY_COMMANDS_VERDICT_H

#include "query/rows.h"
#include "reason/pairs/inquiry.h"

// Refuses a program that is not IMP or LIS, and a question about all states in a build without Z3
// or of a program with UNREASONED_FEATURES.
Status check_can_answer(Request *request);

static inline bool asks_of_all_states(const Request *request) {
    return request->grid.first.count == 0;
}

// Pairs the request's programs as pair_init does, heeds --only, and has one of the two answer.
typedef Status PairAnswerer(Request *request, const Pair *pair);
Status ask_of_pair(Request *request, size_t loop, PairAnswerer *on_all, PairAnswerer *on_given);

// How far to unroll loops.
size_t requested_depth(const Request *request);

// The variables that are compared or, given a trial, those in which its final states differ.
void add_pair_variables(Formula *line, const Pair *pair, const Trial *trial);
// " in x, y", if --only leaves some out.
void add_compared(Formula *line, const Pair *pair);

// As say_labelled, with (v, σ) for a `main` that returns v.
void say_run(Request *request, const char *label, const Program *program, const Outcome *outcome);

// ---- On a grid ----------------------------------------------------------------------------------

typedef struct GridQuestion {
    // Makes a trial from its start state and marks it. A greater mark is a worse one.
    unsigned (*judge)(Runner *runner, const Limits *limits, Trial *trial);
    unsigned unsettled;                // the mark that a proof of ⊥ would change
    unsigned if_settled[DISAGREE + 1]; // into this, by the agreement that results
    unsigned undecided;                // the mark where --assume reaches a limit
} GridQuestion;

// The caller frees `trial`, which is that of the worst state.
Worst ask_of_grid(Request *request, const Pair *pair, const GridQuestion *question, Trial *trial);

// "this state", or "these 7 states"
void add_these_states(Formula *line, const Request *request);

// Opens the answer's object, with its "verdict" and "scope".
void json_open_verdict(Request *request, const char *verdict);

// ---- Telling ------------------------------------------------------------------------------------

// As add_from_start. If the trial ends in reading an unset variable, says that the rest are unset.
void add_from_trial(Formula *line, const Trial *trial);

// A witness's input, if it is not NULL: ", on the input 3,4", and the member "input".
void add_input(Formula *line, const InputStream *input);
void json_add_input(Text *out, const char *key, const InputStream *input);

// After a positive verdict.
void say_what_is_left_out(Request *request, const Pair *pair);

// A line for each outcome, after its label.
void say_trial(Request *request, const Pair *pair, const Trial *trial,
               const char *const labels[SIDES]);

// Adds the start state and, under these two keys, "outcomes".
void json_add_trial(Text *out, const Pair *pair, const Trial *trial, const char *const keys[SIDES]);

// One sentence on why the search ended, and on how to take it further.
void say_obstacle(Request *request, const Finding *finding);

// Adds "reason" and, if that is "limit", "limit".
void json_add_obstacle(Text *out, const Finding *finding);

// The same two for a search that has only a limit to tell of.
void say_stopped(Request *request, Limit limit);
void json_add_reason(Text *out, Limit limit); // "no-proof" for LIMIT_NONE
void add_why_stopped(Formula *line, const Request *request, Limit limit);

#endif
