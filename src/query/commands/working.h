// What `denote`, `derive` and `trace` share: they show the working for each item of a program.
#ifndef KLEENE_QUERY_COMMANDS_WORKING_H
#define KLEENE_QUERY_COMMANDS_WORKING_H

#include "query/evaluate.h"
#include "query/reply.h"

#define WORKING_OPTIONS                                                                            \
    (LIMIT_OPTIONS | DIALECT_OPTIONS | DRAWING_OPTIONS | OPTION(MAX_FORMULA) | OPTION(SYMBOLIC) |  \
     OPTION(UNFOLD) | OPTION(MAX_CASES))

// Refuses a language without this semantics.
Status show_working(Request *request, const char *title, Semantics semantics, ItemAnswerer *show);

// As item_evaluate, also from an arbitrary state.
void working_evaluate(const Item *item, const Observer *observer, Outcome *outcome);

// An empty calculation with the request's limits. Drawing clears it; it began with `max_lines`.
Calculation working_calculation(Request *request);
void working_draw_calculation(Request *request, Calculation *calculation, size_t max_lines);

// Says which variables the program may read as 0 because the start state does not give them.
void working_say_zeros(Request *request);

enum { STEPS_OF_AN_ENDLESS_TRACE = 100 };

// Evaluates the item with `draw` called on its first configuration and after each of its first
// --max-steps steps. `derivation` may be NULL. Returns whether later steps were left out.
// Steps that have no limit by default are cut as above, if they turn out to have no end.
bool working_step(Item *item, uint64_t max_steps, Derivation *derivation,
                  void (*draw)(void *context, uint64_t number, const Step *step), void *context,
                  Outcome *outcome);

// Says that no more than `count` `things` are shown, and that `option` changes this.
void working_say_cut(Request *request, uint64_t count, const char *things, OptionId option);

void working_say_outcome(Item *item, const Outcome *outcome);

// --max-size, or else `usual`.
size_t working_max_size(const Request *request, size_t usual);

// --max-formula, or else what suits the format.
size_t working_formula_limit(const Request *request);

#endif
