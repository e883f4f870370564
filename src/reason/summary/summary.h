// What a whole loop means, in closed form: fix Γ by cases, and with it Γⁿ(⊥) for every n.
//
// A summary is guessed, and counts only once check.c has proved it. Symbol i is σ of slot i at the
// loop's head, where every variable is taken to be set.
#ifndef KLEENE_REASON_SUMMARY_SUMMARY_H
#define KLEENE_REASON_SUMMARY_SUMMARY_H

#include "reason/execution/execute.h"

typedef struct SummaryCase {
    Term *when; // the cases exclude each other
    // The least n at which Γⁿ(⊥) is defined here. NULL for ⊥, and where it has no closed form, as
    // in Euclid's algorithm: `ranks` then show that the loop ends.
    Term *unfoldings;
    Term **values; // the final state; or NULL, and then
    Stop stop;     // an error, or STOP_BOTTOM
    bool returns;  // the values are left by a `return`, which goes on past what follows the loop
    TermList ranks;
} SummaryCase;

typedef struct LoopSummary {
    SummaryCase *cases;
    size_t count;
    Term *covered; // where one of them applies; `true` if that is everywhere

    // Further cases follow those. They lack some values, which are NULL, or what the loop prints.
    size_t outline_count;
    bool prints;
    bool gives_result; // of `main`, in some of the cases that return
    Term *within;      // the states that were looked at, which no turn leaves; as a rule `true`
} LoopSummary;

// A summary of all states is tried first. If it falls short and `assumed` is not NULL, the next try
// keeps to what a run from such states can reach. Cached. NULL if nothing is proved.
const LoopSummary *summarise_loop(const Executor *executor, const Com *loop, Term *assumed);

// Whether it covers all the states that it looked at. Accepts NULL.
bool summary_is_total(const LoopSummary *summary);

// What holds of every state of the program's dialect.
Term *every_state(const Executor *executor);

// The one that summarise_loop returned last for this loop, or NULL.
const LoopSummary *latest_summary(Prover *prover, const Com *loop);

// Passes each loop by its summary, from the inside out, and cuts the runs that are not covered.
LoopRule execute_summarised;
// The same, but it goes through outlines too, with a fresh symbol for each value that they lack,
// and one that is printed in the place of all that the loop may print.
LoopRule execute_outlined;

#endif
