// A proof outline: the triple's flow graph with a cut point at each loop's head and at each
// annotation, and a condition for each location. Each edge is then one step, an implication. If all
// the steps follow, the triple is valid.
#ifndef KLEENE_REASON_HOARE_OUTLINE_H
#define KLEENE_REASON_HOARE_OUTLINE_H

#include "reason/graph/cutting.h"
#include "reason/hoare/triple.h"

typedef struct ProofPlace {
    const Com *loop;  // as it was written; NULL at an annotation, the start and the exits
    Assertion stated; // with no condition, if the text has none here
    Reading reading;  // of that
    // What is stated is all that is known here, as in Hoare's logic. Elsewhere a condition is to be
    // found that implies it. An annotation cannot speak of a caller or of a loop's hidden counter,
    // so it is not final inside a call or a counted loop.
    bool is_final;
    bool is_in_call;
    size_t end;  // the locations inside a loop come after its own, and before this one
    Term *facts; // that go without saying: the variables' types, and which are surely set
} ProofPlace;

typedef struct ProofOutline {
    const Triple *triple;
    ImpProgram program; // with a loop that is never entered in the place of each annotation
    const Com *bare;    // its body without those
    const Graph *graph;
    ProofPlace *places; // by location
    // By location, as premises. NULL where none is stated or found yet.
    Term **conditions;
} ProofOutline;

ProofOutline *outline_of(const Triple *triple);

// A new graph with the same locations, in which the annotations are passed by. Its runs start where
// P holds, and take the facts for granted.
Graph *outline_bare_graph(const ProofOutline *outline, Cutting cutting);

static inline bool outline_reaches(const ProofOutline *outline, size_t at) {
    return outline->graph->locations[at].known != NULL;
}

static inline bool outline_has_loop_at(const ProofOutline *outline, size_t at) {
    return outline->places[at].loop && outline_reaches(outline, at);
}

// ---- Steps (steps.c) ----------------------------------------------------------------------------

typedef enum ProofStepKind {
    STEP_ALONG_AN_EDGE,
    STEP_OF_A_VARIANT,  // it is not negative, and falls
    STEP_THROUGH_LOOPS, // that have no invariant. It has no terms, and is known only if it fails
} ProofStepKind;

typedef struct ProofStep {
    ProofStepKind kind;
    size_t from;
    size_t to;
    const Edge *edge;
    Term *premise;
    Term *conclusion;
    bool is_exact;
} ProofStep;

// For a reader, a step is taken branch by branch. This is a condition on which the values that
// `subject` speaks of depend after the edge, or NULL; and the part of an edge in which it has that
// truth value.
Term *edge_branching(const ProofOutline *outline, const Edge *edge, Term *subject);
const Edge *edge_where(const ProofOutline *outline, const Edge *edge, Term *condition, bool truth);

// The one check on which `valid` rests. With ANSWER_NO, `*point` is a state that shows it, and its
// inputs.
Answer step_follows(const ProofOutline *outline, ProofStep step, Effort effort, const Int **point);

typedef struct Flaw {
    ProofStep step;
    const Int *point; // NULL if it may follow after all
} Flaw;

// Checks each step both of whose ends have a condition. Unless all follow, `*flaw` is the first
// that does not, or else the first that could not be decided.
Answer outline_follows(const ProofOutline *outline, Effort effort, Flaw *flaw);

#endif
