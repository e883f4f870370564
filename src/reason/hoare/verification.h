// Whether a triple is valid: from each state in P, on every input, the program is ⊥ or ends in Q.
// An error breaks it, and so does ⊥ if it is total. Runs that fail an `assume` are left out.
#ifndef KLEENE_REASON_HOARE_VERIFICATION_H
#define KLEENE_REASON_HOARE_VERIFICATION_H

#include "reason/hoare/outline.h"
#include "reason/recurrence.h"

typedef enum Validity { VALIDITY_UNKNOWN, VALID, INVALID, BAD_ANNOTATION } Validity;

// "unknown", "valid", "invalid" or "bad-annotation"
const char *validity_name(Validity verdict);

// A run that the engine has made.
typedef struct Counterexample {
    State start;        // with the logical variables
    InputStream *input; // NULL if the program reads nothing
    Outcome outcome;
    bool post_has_no_value; // in the final state: it is neither true nor false
} Counterexample;

// Why a loop ends.
typedef struct Descent {
    Term *variant;  // that passes the check of a variant under the outline's conditions; or NULL
    TermList ranks; // otherwise: as from find_ranking
} Descent;

// Set the first three, and leave the rest zero. verification_free comes before the prover is freed.
typedef struct Verification {
    Triple triple;
    Limits limits;
    size_t depth;  // to which loops are unrolled, in search of a counterexample
    bool is_brief; // optional: only the first stages, each of which counts its own effort

    Validity verdict;
    ProofOutline *outline;  // of `valid`, with all its conditions
    bool is_partly_correct; // all but termination is proved
    Descent *descents;      // by location, of a valid total triple
    Counterexample witness; // of `invalid`
    // The step that does not follow, of `bad-annotation` and perhaps of `invalid`; or that was not
    // decided. There is none if `step.from` is 0.
    Flaw flaw;
    Limit limit; // that stopped the search, or LIMIT_NONE

    Evaluator *evaluator;
    Recurrence *recurrence;
} Verification;

// It does not jump out of the prover, and starts its clock afresh, for telling the answer.
void decide_validity(Verification *v);
void verification_free(Verification *v);

// ---- The stages ---------------------------------------------------------------------------------

// Each of these makes the verdict INVALID if it finds a run that breaks the triple. (refuting.c)
void refute_at(Verification *v, const Int *point, const TermList *inputs);
void refute_by_walking(Verification *v, bool far);
void refute_by_unrolling(Verification *v, size_t depth);
void refute_by_summaries(Verification *v);
void refute_by_running(Verification *v);

// The weakest conditions for the places that have none, through loops by their summaries. False if
// some loop has none. (weakest.c)
bool propose_weakest(ProofOutline *outline, bool through_loops);

// Makes the verdict VALID if it proves that each loop ends. It may find a flaw in a variant.
// (descent.c)
void prove_descent(Verification *v);

// ---- The weakest precondition (weakest.c) -------------------------------------------------------

// Of the triple's Q, for states that set every variable; the liberal one unless it is total. NULL
// if it is not found.
Term *weakest_precondition(const Triple *triple);

#endif
