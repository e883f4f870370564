// What `denote`, `derive` and `trace` share: they show the working for each item of a program.
#ifndef KLEENE_CLI_COMMANDS_WORKING_H
#define KLEENE_CLI_COMMANDS_WORKING_H

#include "cli/command.h"
#include "render/document.h"

#define WORKING_OPTIONS (LIMIT_OPTIONS | DIALECT_OPTIONS | DRAWING_OPTIONS | OPTION(MAX_FORMULA))

typedef struct Working {
    Call *call;
    Document document;
    Evaluator *evaluator;
    size_t item;
    State start; // of the item
    size_t formula_limit;
} Working;

// Draws the item, and leaves its outcome.
typedef void ItemShower(Working *working, Outcome *outcome);

// Refuses a language without this semantics.
Status show_working(Call *call, const char *title, Semantics semantics, ItemShower *show);

// Evaluates the item, and tries to prove ⊥ if that runs out of a limit. `observer` may be NULL.
void working_evaluate(Working *working, const Observer *observer, Outcome *outcome);

// Evaluates the item with `draw` called on its first configuration and after each of its first
// --max-steps steps. `derivation` may be NULL. Returns whether later steps were left out.
bool working_step(Working *working, uint64_t max_steps, Derivation *derivation,
                  void (*draw)(void *context, uint64_t number, const Step *step), void *context,
                  Outcome *outcome);

// Says that no more than `count` `things` are shown, and that `option` changes this.
void working_say_cut(Working *working, uint64_t count, const char *things, OptionId option);

void working_say_outcome(Working *working, const Outcome *outcome);

// --max-size, or else `usual`.
size_t working_max_size(const Working *working, size_t usual);

#endif
