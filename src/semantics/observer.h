// Ways to watch an evaluation. Trees and traces come from the evaluators themselves.
#ifndef KLEENE_SEMANTICS_OBSERVER_H
#define KLEENE_SEMANTICS_OBSERVER_H

#include <stdbool.h>
#include <stddef.h>

#include "semantics/derivation.h"
#include "semantics/formula.h"
#include "semantics/state.h"

// A configuration, and the rules that led to it. Valid during the callback only.
typedef struct Step {
    const char *const *rules; // outermost first: SEQ2, ASS
    size_t rule_count;        // 0 for the first configuration
    const Formula *phrase;
    const State *state; // NULL in a language without states
    // The rest is optional.
    const Calculation *legend; // with the first configuration: what the names in phrases stand for
    const Formula *symbolic;   // the state in terms of an arbitrary one, in the place of `state`
    const char *printed;       // by this step
    bool is_by_definition;     // it replaced a derived form
} Step;

// Every member is optional. A callback that returns false stops the evaluation, whose outcome is
// then unknown, with LIMIT_INTERRUPT.
typedef struct Observer {
    void *context;
    size_t formula_limit; // for a step's phrase
    bool takes_names;     // which may then have a name in the place of each loop

    // Big-step: receives the whole tree. Small-step: holds the tree that justifies a step while
    // `step` runs, and the evaluator clears it after each.
    Derivation *derivation;

    // Small-step: called with the first configuration, and then after each step.
    bool (*step)(void *context, const Step *step);

    // Denotational: called each time Γ of the interpretation's loop is unfolded, with the state
    // that it is applied to (in tsets, the argument). `unfolding` is 1 on each entry to the loop.
    bool (*unfold)(void *context, uint64_t unfolding, const State *state);

    // Any semantics: called with each item as it is printed.
    bool (*print)(void *context, const char *item, size_t length);

    struct Lookout *lookout; // IMP and LIS: see imp/semantics/run.h
} Observer;

#endif
