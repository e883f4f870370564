// Two IMP or LIS commands that are held against each other, on states over the variables of both.
// Nothing here needs the solver.
#ifndef KLEENE_REASON_PAIRS_PAIR_H
#define KLEENE_REASON_PAIRS_PAIR_H

#include "imp/syntax/tree.h"
#include "semantics/compare.h"

enum { SIDES = 2 };

typedef struct Side {
    const ImpProgram *program;
    const Com *body;               // all of the program, or what one loop alone runs
    Interpretation interpretation; // that evaluates the body
    size_t *variables;             // the pair's variable for each slot
} Side;

typedef struct Pair {
    Side sides[SIDES];
    // Those of start states and final states. Up to `width` follow others that have no name here:
    // the locals and temporaries of either side.
    Names variables;
    size_t width;
    bool *compared; // by variable: whether its final value counts
    bool *is_truth;
    const char *clash;         // a variable that is a truth value on just one side, or NULL
    const Program *assumption; // a condition that the start states must meet; or NULL
    bool assumes;              // the runs in which either side fails an `assume` are left out
    bool restricted;           // by pair_compare_only
    bool partial;              // some side can tell that a variable is unset
    bool prints_state;         // some side has a bare `print`
} Pair;

bool is_imperative(const Program *program);

// With a `loop` that is not 0, the first side is that loop alone. False when memory runs out;
// pair_free follows in any case.
bool pair_init(Pair *pair, const Program *first, size_t loop, const Program *second);
void pair_free(Pair *pair);

// Whether a string may read like what a bare `print` shows. To the solver the two always differ.
bool pair_may_spell_state(const Pair *pair);

// From now on only the variables named in such calls count. False if neither side has this one.
bool pair_compare_only(Pair *pair, const char *name);

static inline bool pair_has_loops(const Pair *pair) {
    return pair->sides[0].program->base.loop_count + pair->sides[1].program->base.loop_count > 0;
}

static inline Features pair_features(const Pair *pair) {
    return pair->sides[0].program->features | pair->sides[1].program->features;
}

// Whether the first side is a loop alone whose Γ works on states as users see them. That of a
// counted loop also needs its counter.
static inline bool pair_has_functional(const Pair *pair) {
    return pair->sides[0].interpretation.alone && com_is_loop(pair->sides[0].body);
}

// A total state has 0 for what it does not list, so that against one, unset counts as 0.
static inline bool pair_unset_is_zero(const Pair *pair) {
    return pair->sides[0].program->total_states || pair->sides[1].program->total_states;
}

// Whether it is a local one around the first side's loop, and so cannot be unset.
bool pair_holds_local(const Pair *pair, size_t variable);
bool pair_holds_array(const Pair *pair, size_t variable);

bool pair_differs_in(const Pair *pair, size_t variable, const State *first, const State *second);

// Equal final states, the same kind of error, and ⊥ by any proofs agree, after the same output. So
// does a run that is left out with any other.
Agreement pair_agreement(const Pair *pair, const Outcome *first, const Outcome *second);

#endif
