#include "query/rows.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "query/reply.h"
#include "reason/lookout.h"

// One for each job. It is seldom written to, since the others lie in the same line of the cache.
typedef struct Worker {
    void *tool;
    Row *spare;
    bool met[SWEEP_MARKS];
    bool met_a_warning;
} Worker;

typedef struct Task {
    Request *request;
    const Examiner *examiner;
    const RowReceiver *receiver;
    bool firsts_only; // the receiver needs just the first row with each mark
    Worker *workers;
    // Runs pause for a proof of ⊥, which is then looked for in order. Where none is found, the
    // sweep starts again from that state, and a stretch of states is run without pauses.
    bool starts_again;
    uint64_t unpaused_until;
    uint64_t unpaused_stretch;
} Task;

enum { FIRST_UNPAUSED_STRETCH = 16, GROWTH_OF_A_STRETCH = 8 };

static bool is_paused(const Row *row) {
    for (const Outcome *outcome = row->outcomes; outcome < row->outcomes + row->count; outcome++)
        if (outcome->paused && outcome->limit == LIMIT_FUEL && outcome->kind == OUTCOME_UNKNOWN)
            return true;
    return false;
}

static bool is_first(bool *met) {
    if (*met)
        return false;
    *met = true;
    return true;
}

static void clear_row(Row *row) {
    for (size_t i = 0; i < row->count; i++)
        outcome_free(&row->outcomes[i]);
    if (row->clear)
        row->clear(row->record);
}

static void free_row(void *row) {
    clear_row(row);
    free(row);
}

// What is the first of its kind in the grid is the first for some worker.
static bool needs_order(const Task *task, Visit *visit, const Row *row) {
    Worker *worker = &task->workers[visit->job];
    bool needs = (task->firsts_only && is_first(&worker->met[visit->mark])) || row->needs_settling;
    for (const Outcome *outcome = row->outcomes; outcome < row->outcomes + row->count; outcome++)
        needs |= (outcome->warning.length > 0 && is_first(&worker->met_a_warning)) ||
                 outcome->kind == OUTCOME_UNKNOWN;
    if (needs || task->firsts_only)
        return needs;
    return !task->receiver->share || !task->receiver->share(task->receiver->context, visit, row);
}

static bool make_row(const void *context, Visit *visit) {
    const Task *task = context;
    const Examiner *examiner = task->examiner;
    Worker *worker = &task->workers[visit->job];
    size_t size = sizeof(Row) + examiner->record_size;
    if (!worker->tool)
        worker->tool = examiner->open(examiner->subject);
    if (!worker->spare)
        worker->spare = malloc(size);
    if (!worker->tool || !worker->spare)
        return false;
    Row *row = memset(worker->spare, 0, size);
    row->clear = examiner->clear;
    const Limits *limits = visit->limits;
    Limits unpaused;
    if (visit->index < task->unpaused_until) {
        unpaused = *limits;
        unpaused.looks = LOOKS_AFTERWARDS;
        visit->limits = &unpaused;
    }
    bool made = examiner->examine(examiner->subject, worker->tool, visit, row);
    visit->limits = limits;
    if (made && needs_order(task, visit, row)) {
        for (size_t i = 0; i < row->count; i++)
            visit->kept_bytes += outcome_bytes(&row->outcomes[i]);
        visit->kept = row;
        visit->may_end = is_paused(row);
        worker->spare = NULL;
    } else {
        clear_row(row);
    }
    return made;
}

static bool take_row(void *context, Visit *visit) {
    Task *task = context;
    Row *row = visit->kept;
    if (task->examiner->settle)
        task->examiner->settle(task->request, task->examiner->subject, visit, row);
    visit->may_end = task->starts_again = is_paused(row);
    if (task->starts_again)
        return false;
    for (size_t i = 0; i < row->count; i++)
        report_warning(task->request, task->request->program, &row->outcomes[i]);
    return task->receiver->receive(task->receiver->context, visit, row);
}

static bool write_rows(void *context, const char *bytes, size_t length) {
    return document_send(&((const Task *)context)->request->document, bytes, length);
}

static void show_states(void *context, uint64_t done, uint64_t size) {
    const FrontEnd *front = &((const Task *)context)->request->front;
    front->show_share(front->context, done, size, "states");
}

bool report_early_end(Request *request, const Tally *tally, uint64_t size, const char *things) {
    if (tally->stopped_by != LIMIT_NONE)
        report_message(request, SEVERITY_ERROR, "%s after %" PRIu64 " of %" PRIu64 " %s",
                       tally->stopped_by == LIMIT_INTERRUPT ? "interrupted" : "memory ran out",
                       tally->done, size, things);
    return tally->stopped_by != LIMIT_NONE;
}

static Tally sweep_to_the_end(Task *task, Sweep *sweep) {
    for (;;) {
        task->starts_again = false;
        sweep->so_far = sweep_run(sweep);
        if (!task->starts_again || sweep->so_far.stopped_by != LIMIT_NONE)
            return sweep->so_far;
        task->unpaused_until = sweep->so_far.done + task->unpaused_stretch;
        task->unpaused_stretch *= GROWTH_OF_A_STRETCH;
        for (Worker *worker = task->workers; worker < task->workers + sweep->jobs; worker++)
            *worker = (Worker){.tool = worker->tool, .spare = worker->spare};
    }
}

static Tally perform_task(Request *request, const Examiner *examiner, const RowReceiver *receiver,
                          bool firsts_only) {
    Worker workers[MAX_JOBS] = {0};
    Task task = {request,     examiner, receiver,
                 firsts_only, workers,  .unpaused_stretch = FIRST_UNPAUSED_STRETCH};
    uint64_t size = grid_size(&request->grid);
    Sweep sweep = {.grid = &request->grid,
                   .so_far.done = receiver->first,
                   .jobs = request->jobs,
                   .limits = request->limits,
                   .context = &task,
                   .visit = make_row,
                   .take = take_row,
                   .release = free_row,
                   .write = write_rows,
                   .progress = size > 1 && request->front.show_share ? show_states : NULL};
    if (size > 1)
        sweep.limits.looks = LOOKS_AFTER_A_PAUSE;
    Tally tally = sweep_to_the_end(&task, &sweep);
    for (const Worker *worker = workers; worker < workers + request->jobs; worker++) {
        if (worker->tool)
            examiner->close(worker->tool);
        free(worker->spare);
    }
    report_early_end(request, &tally, size, "states");
    return tally;
}

// ---- Every row ----------------------------------------------------------------------------------

typedef struct Evaluation {
    const Program *program;
    Interpretation interpretation;
    Recurrence *recurrence;
} Evaluation;

static void *open_evaluator(const void *subject) {
    const Evaluation *evaluation = subject;
    const Program *program = evaluation->program;
    return evaluation->recurrence ? program->language->prepare(program, &evaluation->interpretation)
                                  : NULL;
}

static void close_evaluator(void *evaluator) {
    ((Evaluator *)evaluator)->program->language->free_evaluator(evaluator);
}

static bool evaluate_items(const void *subject, void *evaluator, Visit *visit, Row *row) {
    const Evaluation *evaluation = subject;
    const Program *program = evaluation->program;
    size_t loop = evaluation->interpretation.loop;
    row->outcomes = (Outcome *)row->record;
    for (size_t item = loop ? program->loops[loop - 1].item : 0; item < program->item_count;
         item++) {
        Outcome *outcome = &row->outcomes[row->count++];
        lookout_evaluate(evaluation->recurrence, evaluator, item, visit->start, visit->limits, NULL,
                         outcome);
        if (loop || program_stops_after(program, outcome))
            break;
    }
    return true;
}

static void prove_bottom(Request *request, void *subject, Visit *visit, Row *row) {
    (void)request;
    Evaluation *evaluation = subject;
    for (size_t i = 0; i < row->count; i++)
        lookout_settle(evaluation->recurrence, &evaluation->interpretation, visit->start,
                       visit->limits, &row->outcomes[i]);
}

Tally each_row(Request *request, Interpretation interpretation, const RowReceiver *receiver) {
    const Program *program = request->program;
    Evaluation evaluation = {program, interpretation, recurrence_new(program)};
    Examiner examiner = {.subject = &evaluation,
                         .record_size =
                             (interpretation.loop ? 1 : program->item_count) * sizeof(Outcome),
                         .open = open_evaluator,
                         .close = close_evaluator,
                         .examine = evaluate_items,
                         .settle = prove_bottom};
    Tally tally = perform_task(request, &examiner, receiver, false);
    recurrence_free(evaluation.recurrence);
    return tally;
}

// ---- The worst row ------------------------------------------------------------------------------

typedef struct WorstSoFar {
    bool found;
    unsigned mark;
    uint64_t index;
    void *record;
    size_t record_size;
} WorstSoFar;

// The row takes the record that it displaces, and is freed with it.
static bool keep_if_worse(void *context, Visit *visit, Row *row) {
    WorstSoFar *worst = context;
    if (worst->found && visit->mark <= worst->mark)
        return true;
    unsigned char *kept = worst->record;
    unsigned char *worse = (unsigned char *)row->record;
    for (size_t i = 0; i < worst->record_size; i++) {
        unsigned char displaced = kept[i];
        kept[i] = worse[i];
        worse[i] = displaced;
    }
    *worst = (WorstSoFar){true, visit->mark, visit->index, worst->record, worst->record_size};
    return true;
}

Worst find_worst(Request *request, const Examiner *examiner, void *record) {
    WorstSoFar so_far = {.record = memset(record, 0, examiner->record_size),
                         .record_size = examiner->record_size};
    RowReceiver receiver = {.context = &so_far, .receive = keep_if_worse};
    Tally tally = perform_task(request, examiner, &receiver, true);
    Worst worst = {.tally = tally, .mark = so_far.mark};
    if (!grid_state(&request->grid, so_far.index, &worst.start))
        report_out_of_memory(request);
    return worst;
}
