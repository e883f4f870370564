// How an evaluation ended. "I gave up" is OUTCOME_UNKNOWN, and never OUTCOME_BOTTOM.
#ifndef KLEENE_SEMANTICS_OUTCOME_H
#define KLEENE_SEMANTICS_OUTCOME_H

#include <stdbool.h>
#include <stdint.h>

#include "numbers/budget.h"
#include "semantics/formula.h"
#include "semantics/output_stream.h"
#include "semantics/state.h"
#include "source/source.h"
#include "support/text.h"

typedef enum OutcomeKind {
    OUTCOME_VALUE,
    OUTCOME_ERROR,
    OUTCOME_BOTTOM,
    OUTCOME_UNKNOWN
} OutcomeKind;

typedef enum Error {
    ERROR_DIVISION_BY_ZERO,
    ERROR_UNDEFINED_VARIABLE,
    ERROR_TYPE,
    ERROR_EMPTY_SET,
    ERROR_STUCK,
    ERROR_ASSERTION,
    ERROR_ASSUMPTION,
    ERROR_ABORT,
    ERROR_END_OF_INPUT,
    ERROR_INDEX,
    ERROR_DOMAIN,
} Error;

typedef enum Proof { PROOF_CYCLE, PROOF_EXPLICIT, PROOF_RECURRENT_SET, PROOF_APPROXIMANT } Proof;

typedef enum Jumped {
    JUMPED_POLYNOMIAL = 1 << 0,
    JUMPED_CURVED_GUARD = 1 << 1,
    JUMPED_LINEAR = 1 << 2,
    JUMPED_MODULAR = 1 << 3,
    JUMPED_PRODUCT = 1 << 4,
    JUMPED_CYCLE_OF_PATHS = 1 << 5,
    JUMPED_NEST = 1 << 6,
} Jumped;

// Starts as {0}, a value with nothing in it.
typedef struct Outcome {
    OutcomeKind kind;
    Error error;    // of an error
    Proof proof;    // of ⊥
    Limit limit;    // of an unknown
    Span span;      // the faulty phrase of an error; the loop or `bottom` of a ⊥, if known
    Text message;   // of an error or a ⊥: the cause, in lower case and with no full stop
    Formula value;  // an expression's value, or a stuck term's normal form; empty for a command
    unsigned jumps; // the kinds that were made: a set of Jumped
    bool paused;    // it stopped in a loop with fuel to spare, for a proof of ⊥ to be looked for
    bool has_state;
    // Its large integers may be borrowed from the program's literals or from the start's arena, so
    // the outcome is freed before those.
    State state;
    // If IMP or LIS ran out of fuel: the loop that was about to enter its body, and `state` is the
    // state at that moment, though `has_state` is false. Otherwise 0.
    size_t stopped_in;
    uint64_t iterations; // jumped or not, whatever the kind
    // The most times that Γ of the interpretation's loop was unfolded in one entry to that loop.
    // Under Γⁿ(⊥) the same run is ⊥ for each smaller n, and has this outcome for every other n.
    uint64_t unfoldings;
    // Those two counts stop at UINT64_MAX. Each is then here in decimal; otherwise this is empty.
    Text many_iterations;
    Text many_unfoldings;
    OutputStream output; // what was printed until then, whatever the kind
    size_t input_read;   // how many numbers; part of a value, like its state
    Text warning;        // about this run, or empty
    Span warning_span;
} Outcome;

// Each replaces the kind and its details, and keeps the counts, the output and the warning. An
// unknown's output is open, and stays so if it is then proved to be ⊥.
void outcome_set_error(Outcome *outcome, Error error, Span span, const char *format, ...)
    PRINTF_LIKE(4, 5);
void outcome_set_bottom(Outcome *outcome, Proof proof, Span span, const char *format, ...)
    PRINTF_LIKE(4, 5);
void outcome_set_unknown(Outcome *outcome, Limit limit);

// An evaluation's last step. Copies the count of iterations, and makes the outcome unknown if the
// budget is exhausted or one of the outcome's texts ran out of memory.
void outcome_settle(Outcome *outcome, const Budget *budget);

// Between a count of any size and the two forms in which an outcome holds it.
uint64_t count_in_full(Int count, Text *many);
typedef struct Digits {
    char text[sizeof "18446744073709551615"];
} Digits;
const char *count_digits(uint64_t count, const Text *many, Digits *room);
#define UNFOLDINGS_OF(outcome)                                                                     \
    count_digits((outcome)->unfoldings, &(outcome)->many_unfoldings, &(Digits){0})

// A value or an error: an element of the domain above ⊥.
bool outcome_is_defined(const Outcome *outcome);

// Whether both are known to be the same element: the same output, and then equal values and states,
// the same error (with the same stuck term), or ⊥ by any proofs. An unknown equals nothing.
bool outcome_same(const Outcome *left, const Outcome *right);
// Whether they are known not to be. What unknowns have printed may show that already.
bool outcome_differs(const Outcome *left, const Outcome *right);

// Roughly, the memory that it holds.
uint64_t outcome_bytes(const Outcome *outcome);

// Leaves {0}.
void outcome_free(Outcome *outcome);

// The names that JSON uses.
const char *outcome_kind_name(OutcomeKind kind);
const char *error_name(Error error);
const char *proof_name(Proof proof);
const char *limit_name(Limit limit);

// Questions about all states leave such a run out.
static inline bool outcome_fails_assumption(const Outcome *outcome) {
    return outcome->kind == OUTCOME_ERROR && outcome->error == ERROR_ASSUMPTION;
}

#endif
