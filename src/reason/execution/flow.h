// What a run has come to, from all start states at once. Branches are merged into choices.
#ifndef KLEENE_REASON_EXECUTION_FLOW_H
#define KLEENE_REASON_EXECUTION_FLOW_H

#include "reason/execution/printed.h"
#include "semantics/outcome.h"

// The ways for a run not to go on.
typedef enum Stop {
    STOP_DIVISION, // the error division-by-zero
    STOP_UNSET,    // the error undefined-variable
    STOP_DOMAIN,
    STOP_ASSERTION,
    STOP_ABORT,
    STOP_ASSUMPTION, // an error too, but questions about all states leave these runs out
    STOP_BOTTOM,     // the command `bottom`
    STOP_CUT,        // a loop was followed no further
    STOP_COUNT,
} Stop;

static inline bool stop_is_error(Stop stop) {
    return stop < STOP_BOTTOM;
}

Error stop_error(Stop stop);
Stop stop_of_error(Error error); // STOP_CUT if there is none for it

typedef enum Jump {
    JUMP_OUT,      // `break`
    JUMP_TO_GUARD, // `continue`
    JUMP_BACK,     // `return`
} Jump;

typedef struct Jumper Jumper;

// Of `running` and the stops, exactly one holds for any values of the symbols.
typedef struct Flow {
    Term *running;
    Term *stops[STOP_COUNT];
    // σ, where `running` holds: values[i] is the value of variable i, where set[i] holds.
    size_t count;
    Term **values;
    Term **set;
    bool partial;          // a variable may start unset
    const Jumper *jumpers; // the runs that have yet to land; until then they count as cut

    // The input is endless: a symbol for each place in it, made when it is first read. Flows that
    // share the list read the same numbers.
    TermList *inputs;
    Term *read;       // how many, where `running` holds
    size_t most_read; // a bound on that
    // However the run goes on. The conditions have the path in them. A branch has only its own.
    const Printed *printed;

    // Of a branch: when it is taken. The terms above take that for granted and do not repeat it.
    Term *path;
    size_t depth; // of branches
} Flow;

// Symbol i is the start value of variable i. In a partial state, the variable starts unset if
// symbol count + i is not 0.
Flow flow_start(Prover *prover, size_t count, bool partial);
Term *flow_sets_all(Prover *prover, const Flow *flow);

// σ as integers: the values and then, in a partial state, for each a flag that is 0 if it is set.
TermList flow_state(Prover *prover, const Flow *flow);

// A symbol that no term has used.
Term *fresh_symbol(Prover *prover);

// A stored truth value is any integer, and true unless it is 0.
Term *value_is_true(Prover *prover, Term *value);
Term *truth_as_value(Prover *prover, Term *condition);
Term *truths_agree(Prover *prover, Term *left, Term *right);

// The input's number at a place that is at most `most`.
Term *input_at_place(Prover *prover, TermList *inputs, Term *place, size_t most);
Term *flow_read(Prover *prover, Flow *flow);
void flow_print(Prover *prover, Flow *flow, Fragments fragments);

// Assignments to the copy leave the original alone.
Flow flow_copy(Prover *prover, const Flow *flow);

// Stops the runs that are still going and meet the condition.
void flow_stop(Prover *prover, Flow *flow, Stop stop, Term *condition);

// Cuts the runs that do not meet the condition.
void flow_assume(Prover *prover, Flow *flow, Term *condition);

// When the run has ended in an error, other than that of an assumption.
Term *flow_fails(Prover *prover, const Flow *flow);

// A flow that starts here if the condition holds, and has not stopped yet.
Flow flow_branch(Prover *prover, const Flow *flow, Term *condition);

// Continues `flow` by its branches for the condition and for its negation.
void flow_join(Prover *prover, Flow *flow, Term *condition, const Flow *then,
               const Flow *otherwise);

// Sets the runs that are still going aside, with their state, until flow_land is called with the
// same jump.
void flow_jump(Prover *prover, Flow *flow, Jump jump);
void flow_land(Prover *prover, Flow *flow, Jump jump);

// Puts back the jumpers that were taken from the flow, so that a loop or a call would not land
// them.
void flow_add_jumpers(Prover *prover, Flow *flow, const Jumper *jumpers);

#endif
