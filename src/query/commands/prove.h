// What the parts of `prove` share.
#ifndef KLEENE_QUERY_COMMANDS_PROVE_H
#define KLEENE_QUERY_COMMANDS_PROVE_H

#include "query/commands/cases.h"
#include "reason/hoare/verification.h"
#include "semantics/derivation.h"

// The prover may jump out of any writing, so what is being written is kept here to be freed.
typedef struct ProofWriter {
    TermWriter *base;
    Verification verification;
    Formula scratch;
    Derivation derivation;
    State state;       // that shows a flaw
    InputStream input; // likewise
} ProofWriter;

static inline bool explains(const ProofWriter *writer) {
    return option_given(&writer->base->request->options, OPTION_EXPLAIN) &&
           writer->verification.verdict == VALID;
}

// In any format but JSON.  (prove_text.c)
void say_verification(ProofWriter *writer);
// Names those that only the assertions mention, if there are any.
void say_logical_variables(TermWriter *writer, const Triple *triple);

// ---- Conditions and steps (prove_steps.c) -------------------------------------------------------

// That a variable is set goes without saying.
Term *of_values(const ProofWriter *writer, Term *term);

// Each adds to `out`, in the program's own language.

// The condition at a place, as it is stated or else as it was found. With an edge, it is said of
// the state after that.
void write_condition_at(ProofWriter *writer, Formula *out, size_t at, const Edge *edge);
// Whether a bound variable in a condition that was found is one of the postcondition's, so that the
// condition holds for all its values.
bool found_for_all(const ProofOutline *outline);
// The loop's variant or, if it has none, its ranks.
void write_descent(ProofWriter *writer, Formula *out, size_t at);
// An implication. `step_has_terms` must hold.
void write_step(ProofWriter *writer, Formula *out, const ProofStep *step);

static inline bool step_has_terms(const ProofStep *step) {
    return step->edge && step->to != STOP_UNSET;
}

// In words: "the invariant of loop 1 (line 3)", and "from … to …".
void name_place(const ProofWriter *writer, Formula *out, size_t at);
void name_step(const ProofWriter *writer, Formula *out, const ProofStep *step);

// Sets the writer's state and input.
void read_flaw(ProofWriter *writer);
size_t line_of_flaw(const ProofWriter *writer);

// ---- The argument -------------------------------------------------------------------------------

// The program with its specification, invariants and variants, on several lines. (prove_listing.c)
void write_decorated(ProofWriter *writer, Formula *out);

// Of a valid triple. (prove_listing.c)
typedef void StepTeller(ProofWriter *writer, const ProofStep *step, size_t number);
void each_condition(ProofWriter *writer, StepTeller *tell);

// Into the writer's derivation. False if the program needs more than Hoare's rules.
// (prove_derivation.c)
bool derive_triple(ProofWriter *writer);

#endif
