// Two programs side by side. The product of their graphs has a location wherever the two runs meet,
// and its state is both of theirs. From each meeting, every side that is in a loop takes at least
// one edge, and they then meet again or have ended alike. On the way they must print the same, and
// read as many numbers. So if both are in loops for ever, both are the same ⊥. If one has ended
// while the other is in a loop, a ranking must show that the other ends too.
#ifndef KLEENE_REASON_PAIRS_PRODUCT_H
#define KLEENE_REASON_PAIRS_PRODUCT_H

#include "reason/graph/cutting.h"
#include "reason/pairs/inquiry.h"

// The most edges that one side takes alone, to catch up.
enum { MAX_LAG = 3 };

// The two runs at once, where `path` holds.
typedef struct Situation {
    Term *path;
    size_t at[SIDES];
    Term **state; // of the product
    // Since they last met. Of what a side has read, each place up to `most_read` may be the count.
    const Printed *printed[SIDES];
    Term *read[SIDES];
    size_t most_read[SIDES];
} Situation;

typedef struct Situations {
    Situation *items;
    size_t count;
    size_t capacity;
} Situations;

typedef struct Lockstep {
    Inquiry *inquiry;
    // Two loops are in step if their guards agree and, with this, their states too.
    bool same_states;
    bool guesses_widely; // linear equations and bounds, beside the likeness of the states

    Prover *prover;
    const Graph *sides[SIDES];
    size_t width;     // of a side's state
    TermList *inputs; // from the last meeting on
    Term *agree;      // the two states, in the variables that are compared
    Graph product;
    size_t capacity; // for its locations
    // For each location from the start on: its sides, and the invariant that its edges are for.
    Situations meetings;
} Lockstep;

// Set `inquiry` and `prover`. The product then has its start, with no edge but the way out.
void begin_product(Lockstep *proof);
Term **start_state(const Lockstep *proof);

// Its location, which is added if it is new.
size_t meeting_at(Lockstep *proof, const size_t at[SIDES]);

// The last edge of a location. It stands for all the runs that do not meet again.
void add_way_out(Lockstep *proof, size_t at);

void add_situation(Prover *prover, Situations *situations, const Situation *situation);
bool has_exited(const Situation *situation, size_t side);

// A term of a side's graph, said of that side's half of a state of the product.
Term *of_side(const Lockstep *proof, Term *const *state, size_t side, Term *term);

// Adds the situations after each edge that the side can take. One that has exited stays there.
void add_steps(const Lockstep *proof, const Situation *from, size_t side, Situations *out);
Situations step_both(const Lockstep *proof, const Situation *from);

Term *same_states(const Lockstep *proof, const Situation *situation);
// It may have a fresh symbol, as outputs_differ does.
Term *streams_differ(const Lockstep *proof, const Situation *situation);

// Makes the verdict AGREE if a side that outlasts the other is ranked, where the conditions hold.
void conclude_if_ranked(const Lockstep *proof, Term *const *conditions);

#endif
