// What `equiv`, `equiv --law` and `fixpoint` share to give their arguments.
#ifndef KLEENE_QUERY_COMMANDS_EQUIV_H
#define KLEENE_QUERY_COMMANDS_EQUIV_H

#include "query/commands/cases.h"
#include "query/commands/verdict.h"
#include "reason/fixed_point.h"
#include "reason/laws/bisimulation.h"

static inline bool wants_argument(const Request *request) {
    return option_given(&request->options, OPTION_EXPLAIN) && !wants_json(request);
}

// ---- equiv.c ------------------------------------------------------------------------------------

// Opens the object, with the variables that are compared if they are not all.
void equiv_open_json(Request *request, const Pair *pair, Agreement verdict);
void equiv_add_trial(Request *request, const Pair *pair, const Trial *trial);
// The name of the side's file; or NULL, unless both have names that tell them apart.
const char *side_name(const Pair *pair, size_t side);
// Ends the line with the trial's start state, and shows what comes of it.
void equiv_say_witness(Request *request, const Pair *pair, const Trial *trial, Formula *line);

// ---- fixpoint.c ---------------------------------------------------------------------------------

// "x, which is not negative"
void add_ranking(Formula *line, const Assessment *assessment);

// ---- law.c --------------------------------------------------------------------------------------

Status answer_law(Request *request, const Pair *pair);

// ---- law_notation.c and law_working.c -----------------------------------------------------------

// A rest as a command that reads back.
void write_rest(const Automata *automata, Formula *out, const Rest *rest);

// Each case of each claim as one chain of equations, from the left side to the right. For automata
// that never meet, as a chain for each side instead.
void draw_bisimulation(TermWriter *writer, Bisimulation *proof, size_t most_cases);

// ---- equiv_working.c, equiv_product.c and fixpoint_working.c ------------------------------------

// The argument for a finding about all states.
void explain_equivalence(Request *request, const Pair *pair, const Finding *finding);
void explain_assessment(Request *request, const Pair *pair, const Assessment *assessment);

// That for METHOD_LOCKSTEP. Returns the limit that cut it short, or LIMIT_NONE.
Limit draw_runs_in_step(Request *request, const Pair *pair);

// Says that the rest of an argument is missing, unless the limit is LIMIT_NONE.
void say_argument_is_cut(Request *request, Limit limit);

#endif
