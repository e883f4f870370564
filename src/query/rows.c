#include "query/rows.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "query/reply.h"
#include "reason/recurrence.h"

typedef struct Task {
    Request *request;
    const Examiner *examiner;
    const RowReceiver *receiver;
    bool firsts_only; // the receiver needs just the first row with each mark
} Task;

typedef struct Worker {
    const Task *task;
    void *tool;
    Row *spare;
    bool met[SWEEP_MARKS];
    bool met_a_warning;
} Worker;

static void *open_worker(const void *context) {
    const Task *task = context;
    Worker *worker = calloc(1, sizeof *worker);
    if (worker)
        *worker = (Worker){.task = task, .tool = task->examiner->open(task->examiner->subject)};
    if (worker && worker->tool)
        return worker;
    free(worker);
    return NULL;
}

static void close_worker(void *argument) {
    Worker *worker = argument;
    worker->task->examiner->close(worker->tool);
    free(worker->spare);
    free(worker);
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
static bool needs_order(Worker *worker, Visit *visit, const Row *row) {
    const RowReceiver *receiver = worker->task->receiver;
    bool needs = worker->task->firsts_only && !worker->met[visit->mark];
    worker->met[visit->mark] = true;
    for (size_t i = 0; i < row->count; i++) {
        bool warns = row->outcomes[i].warning.length > 0 && !worker->met_a_warning;
        worker->met_a_warning |= warns;
        needs |= warns || row->outcomes[i].kind == OUTCOME_UNKNOWN;
    }
    if (needs || worker->task->firsts_only)
        return needs;
    return !receiver->share || !receiver->share(receiver->context, visit, row);
}

static bool make_row(void *argument, Visit *visit) {
    Worker *worker = argument;
    const Examiner *examiner = worker->task->examiner;
    size_t size = sizeof(Row) + examiner->record_size;
    Row *row = worker->spare = worker->spare ? worker->spare : malloc(size);
    if (!row)
        return false;
    memset(row, 0, size);
    row->clear = examiner->clear;
    bool made = examiner->examine(worker->tool, visit, row);
    if (made && needs_order(worker, visit, row)) {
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

static Tally perform_task(Task *task) {
    Request *request = task->request;
    uint64_t size = grid_size(&request->grid);
    Tally tally = sweep_run(
        &(Sweep){.grid = &request->grid,
                 .first = task->receiver->first,
                 .jobs = request->jobs,
                 .limits = request->limits,
                 .context = task,
                 .open = open_worker,
                 .visit = make_row,
                 .close = close_worker,
                 .take = take_row,
                 .release = free_row,
                 .write = write_rows,
                 .progress = size > 1 && request->front.show_states ? show_states : NULL});
    if (tally.stopped_by != LIMIT_NONE) {
        Text message = {0};
        text_format(&message, "%s after %" PRIu64 " of %" PRIu64 " states",
                    tally.stopped_by == LIMIT_INTERRUPT ? "interrupted" : "memory ran out",
                    tally.done, size);
        report_message(request, SEVERITY_ERROR, &message);
    }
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
    return evaluation->program->language->prepare(evaluation->program, &evaluation->interpretation);
}

static void close_evaluator(void *evaluator) {
    ((Evaluator *)evaluator)->program->language->free_evaluator(evaluator);
}

static bool evaluate_items(void *tool, Visit *visit, Row *row) {
    Evaluator *evaluator = tool;
    const Program *program = evaluator->program;
    size_t loop = evaluator->interpretation.loop;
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
    if (!evaluation.recurrence) {
        report_out_of_memory(request);
        return (Tally){.stopped_by = LIMIT_MEMORY};
    }
    Examiner examiner = {.subject = &evaluation,
                         .record_size =
                             (interpretation.loop ? 1 : program->item_count) * sizeof(Outcome),
                         .open = open_evaluator,
                         .close = close_evaluator,
                         .examine = evaluate_items,
                         .settle = prove_bottom};
    Tally tally = perform_task(&(Task){request, &examiner, receiver, false});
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
    Tally tally = perform_task(&(Task){request, examiner, &receiver, true});
    Worst worst = {.tally = tally, .mark = so_far.mark};
    if (!grid_state(&request->grid, so_far.index, &worst.start))
        report_out_of_memory(request);
    return worst;
}
