// Runs of programs with IMP's additions, on the engine and on terms.
#ifndef KLEENE_TESTS_REASON_LAUNCHING_H
#define KLEENE_TESTS_REASON_LAUNCHING_H

#include "reason/execution/execute.h"
#include "reason/samples.h"

// As sample_new, with some of the additions that reasoning handles, and now and then on naturals,
// or as a `main` that returns a value.
Sample sample_with_additions(Random *random, ProgramOptions shape);

// A small start state that suits the program, with some input. It may not be moved.
typedef struct Launching {
    State start;
    InputStream input;
} Launching;

void launching_begin(Random *random, const Program *base, Launching *launch);
void launching_free(Launching *launch);

// For the symbols of flow_start, with room for all others so far.
Int *point_of_state(Prover *prover, const ImpProgram *program, const State *state);

// How a run on terms ends, at the point that is being evaluated.
typedef struct Ending {
    Stop stop;    // STOP_COUNT for a final state, which then is
    Term **state; // as from flow_state
    Term *read;
    const Printed *printed; // from printed_at_point
} Ending;

// `before`, and then the items that are printed there, with numbers for their values.
const Printed *printed_at_point(Prover *prover, const Printed *before, const Printed *printed);

void assert_ends_alike(Prover *prover, const Program *program, const State *start,
                       const Ending *ending, const Outcome *real);

#endif
