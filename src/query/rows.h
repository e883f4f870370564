// Answers about a request's grid. A row is what comes of one start state. Rows are made on --jobs
// threads. What depends on their order, such as the one warning and the search for a proof of ⊥, is
// then done on the request's own thread, so that the answer is the same for any number of jobs.
#ifndef KLEENE_QUERY_ROWS_H
#define KLEENE_QUERY_ROWS_H

#include "query/request.h"
#include "query/sweep.h"
#include "semantics/compare.h"

typedef struct Row {
    Outcome *outcomes; // those that `record` holds
    size_t count;
    bool needs_settling; // even if no outcome is unknown
    void (*clear)(void *record);
    max_align_t record[];
} Row;

// "interrupted after 3 of 9 states". False, and silent, if nothing stopped the sweep.
bool report_early_end(Request *request, const Tally *tally, uint64_t size, const char *things);

// ---- Every row ----------------------------------------------------------------------------------

typedef struct RowReceiver {
    void *context;
    uint64_t first; // the rows before it are passed over
    // Optional. On a job's own thread, deals with a row that is known and has no warning to give,
    // or returns false to leave it to `receive`. It may be given a row more than once.
    bool (*share)(const void *context, Visit *visit, const Row *row);
    // In the grid's order. It may keep an outcome by copying the struct and leaving {0}. Returning
    // false ends the rows.
    bool (*receive)(void *context, Visit *visit, Row *row);
} RowReceiver;

// A row has the outcome of each item until the program stops, or else of the one that holds the
// interpretation's loop. If the tally has a `stopped_by`, that has been reported.
Tally each_row(Request *request, Interpretation interpretation, const RowReceiver *receiver);

// ---- The worst row ------------------------------------------------------------------------------

// How rows are made.
typedef struct Examiner {
    void *subject;
    size_t record_size;
    // Each job has a tool of its own. NULL and false mean that memory ran out.
    void *(*open)(const void *subject);
    void (*close)(void *tool);
    // Fills in the record, which is zero, points out its outcomes, and may mark the visit.
    bool (*examine)(const void *subject, void *tool, Visit *visit, Row *row);
    // Optional. In the grid's order, looks again at each row that has an unknown outcome, and at
    // some others. It may change the mark. If it leaves an outcome paused, the row is made again.
    void (*settle)(Request *request, void *subject, Visit *visit, Row *row);
    void (*clear)(void *record); // optional: frees what it holds besides outcomes
} Examiner;

typedef struct Worst {
    Tally tally; // with a `stopped_by` that has been reported
    unsigned mark;
    State start; // the caller frees it
} Worst;

// Finds the first state with the greatest mark, and moves its row's record to `record`.
Worst find_worst(Request *request, const Examiner *examiner, void *record);

// Where the marks are agreements. A grid that was not finished does not agree.
static inline Agreement worst_agreement(const Worst *worst) {
    bool unfinished = worst->tally.stopped_by != LIMIT_NONE;
    return unfinished && worst->mark == AGREE ? INCONCLUSIVE : (Agreement)worst->mark;
}

#endif
