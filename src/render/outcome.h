// Outcomes and states as text.
#ifndef KLEENE_RENDER_OUTCOME_H
#define KLEENE_RENDER_OUTCOME_H

#include "render/style.h"
#include "semantics/formula.h"
#include "semantics/outcome.h"

// As the command line gives them: x=1 y=-2
void formula_add_start(Formula *formula, const State *state);

// In a few words: `{x ↦ 0}`, `5`, `error: division by zero`, `stuck: succ true`, `⊥`,
// `unknown (fuel)`.
void formula_add_outcome(Formula *formula, const Outcome *outcome);

// The same, but a ⊥ gives its proof, and an unknown says how far the run got, which limit ran out
// and how to raise it.
void formula_add_outcome_in_full(Formula *formula, const Outcome *outcome, const Limits *limits);

// The same after the items that it printed, where endless output ends in ⋯ and not in ⊥.
void formula_add_end_of_output(Formula *formula, const Outcome *outcome, const Limits *limits);

// Which limit ran out and how to raise it, in lower case and with no full stop.
void formula_add_limit_advice(Formula *formula, Limit limit, const Limits *limits);

// What `run` prints for one outcome: whole lines, and one for each variable of a final state.
void outcome_write(Text *out, const Outcome *outcome, const Limits *limits, const Style *style);

// An item of a program's output, as lines of text. Its line ends and tabs are kept, and nothing
// else in it can act on the terminal.
void printed_write(Text *out, const char *item, size_t length, const Style *style);

#endif
