#include "query/rows.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "query/reply.h"
#include "reason/recurrence.h"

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
} Task;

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
    bool needs = task->firsts_only && is_first(&worker->met[visit->mark]);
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
    bool made = examiner->examine(examiner->subject, worker->tool, visit, row);
    if (made && needs_order(task, visit, row)) {
        for (size_t i = 0; i < row->count; i++)
            visit->kept_bytes += outcome_bytes(&row->outcomes[i]);
        visit->kept = row;
        worker->spare = NULL;
    } else {
        clear_row(row);
    }
    return made;
}

static bool take_row(void *context, Visit *visit) {
    const Task *task = context;
    Row *row = visit->kept;
    if (task->examiner->settle)
        task->examiner->settle(task->request, task->examiner->subject, visit, row);
    for (size_t i = 0; i < row->count; i++)
        report_warning(task->request, task->request->program, &row->outcomes[i]);
    return task->receiver->receive(task->receiver->context, visit, row);
}

static bool write_rows(void *context, const char *bytes, size_t length) {
    return document_send(&((const Task *)context)->request->document, bytes, length);
}

static void show_states(void *context, uint64_t done, uint64_t size) {
    const FrontEnd *front = &((const Task *)context)->request->front;
    front->show_states(front->context, done, size);
}

static Tally perform_task(Request *request, const Examiner *examiner, const RowReceiver *receiver,
                          bool firsts_only) {
    Worker workers[MAX_JOBS] = {0};
    Task task = {request, examiner, receiver, firsts_only, workers};
    uint64_t size = grid_size(&request->grid);
    Sweep sweep = {.grid = &request->grid,
                   .first = receiver->first,
                   .jobs = request->jobs,
                   .limits = request->limits,
                   .context = &task,
                   .visit = make_row,
                   .take = take_row,
                   .release = free_row,
                   .write = write_rows,
                   .progress = size > 1 && request->front.show_states ? show_states : NULL};
    Tally tally = sweep_run(&sweep);
    for (const Worker *worker = workers; worker < workers + request->jobs; worker++) {
        if (worker->tool)
            examiner->close(worker->tool);
        free(worker->spare);
    }
    if (tally.stopped_by != LIMIT_NONE)
        report_message(request, SEVERITY_ERROR, "%s after %" PRIu64 " of %" PRIu64 " states",
                       tally.stopped_by == LIMIT_INTERRUPT ? "interrupted" : "memory ran out",
                       tally.done, size);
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
        program->language->evaluate(evaluator, item, visit->start, visit->limits, NULL, outcome);
        if (loop || program_stops_after(program, outcome))
            break;
    }
    return true;
}

static void prove_bottom(Request *request, void *subject, Visit *visit, Row *row) {
    Evaluation *evaluation = subject;
    for (size_t i = 0; i < row->count; i++)
        recurrence_settle(evaluation->recurrence, &evaluation->interpretation, visit->start,
                          &request->limits, &row->outcomes[i]);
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
