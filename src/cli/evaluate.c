#include "cli/evaluate.h"

#include <inttypes.h>
#include <stdlib.h>

#include "cli/console.h"
#include "cli/report.h"
#include "reason/recurrence.h"

static bool write_output(void *context, const char *bytes, size_t length) {
    (void)context;
    return console_write(bytes, length);
}

Sweep call_sweep(const Call *call) {
    return (Sweep){.grid = &call->grid,
                   .jobs = (unsigned)option_count(&call->options, OPTION_JOBS, 0),
                   .limits = call->limits,
                   .write = write_output,
                   .progress = grid_size(&call->grid) > 1 ? console_show_states : NULL};
}

void call_settle(const Call *call, const Program *program, const Interpretation *interpretation,
                 const State *start, Outcome *outcome) {
    if (outcome->kind != OUTCOME_UNKNOWN)
        return;
    Recurrence *recurrence = recurrence_new(program);
    if (recurrence)
        recurrence_settle(recurrence, interpretation, start, &call->limits, outcome);
    recurrence_free(recurrence);
}

size_t call_loop(const Call *call) {
    const Program *program = call->program;
    uint64_t loop = option_count(&call->options, OPTION_LOOP, 1);
    if (loop <= program->loop_count)
        return (size_t)loop;
    if (!program->language->functional)
        refuse(call, "the language %s has no loops, so there is no Γ", program->language->name);
    else if (program->loop_count == 0)
        refuse(call, "%s has no %s, so there is no Γ", program->source->name,
               program->language->has_state ? "loop" : "`let rec`");
    else
        refuse(call, "there is no loop %" PRIu64 ": %s has %zu, which `kleene inspect` lists", loop,
               program->source->name, program->loop_count);
    return 0;
}

void warn_of_overwritten_ranges(const Call *call, size_t loop) {
    const Program *program = call->program;
    if (!program->language->overwrites || option_given(&call->options, OPTION_ALONE))
        return;
    for (size_t i = 0; i < call->grid.range_count; i++) {
        const char *name = call->grid.ranges[i].name;
        Slot slot = 0;
        if (names_find(&program->variables, name, &slot) &&
            program->language->overwrites(program, loop, slot))
            warn(call,
                 "the program overwrites %s before loop %zu, so its range changes nothing; "
                 "--alone applies the loop to these states directly",
                 name, loop);
    }
}

// ---- The rows of a chain ------------------------------------------------------------------------

typedef struct Parts {
    atomic_size_t count;
    void *items[MAX_JOBS];
} Parts;

typedef struct Rows {
    Call *call;
    Interpretation interpretation;
    Recurrence *recurrence;
    ChainCheck *check;
    RowReceiver *receive;
    void *context;
    const RowSharing *sharing;
    Parts *parts;
    Status status;
} Rows;

typedef struct RowWorker {
    Evaluator *evaluator;
    const RowSharing *sharing;
    void *part; // or NULL
    bool met_a_warning;
} RowWorker;

static void *open_worker(const void *context) {
    const Rows *rows = context;
    const Program *program = rows->check->program;
    RowWorker *worker = calloc(1, sizeof *worker);
    if (!worker)
        return NULL;
    worker->sharing = rows->sharing;
    worker->part = rows->sharing->fork ? rows->sharing->fork(rows->sharing->model) : NULL;
    if (worker->part)
        rows->parts->items[rows->parts->count++] = worker->part;
    worker->evaluator = program->language->prepare(program, &rows->interpretation);
    if (worker->evaluator)
        return worker;
    free(worker);
    return NULL;
}

static void close_worker(void *argument) {
    RowWorker *worker = argument;
    worker->evaluator->program->language->free_evaluator(worker->evaluator);
    free(worker);
}

static bool evaluate_row(void *argument, Visit *visit) {
    RowWorker *worker = argument;
    Evaluator *evaluator = worker->evaluator;
    const Program *program = evaluator->program;
    Outcome limit = {0};
    program->language->evaluate(evaluator, program->loops[evaluator->interpretation.loop - 1].item,
                                visit->start, visit->limits, NULL, &limit);
    bool warns = limit.warning.length > 0 && !worker->met_a_warning;
    worker->met_a_warning |= warns;
    bool dealt_with =
        worker->part && !warns && limit.kind != OUTCOME_UNKNOWN &&
        worker->sharing->add(worker->part, visit->index, visit->start, &limit, visit->out);
    Outcome *kept = visit->kept = dealt_with ? NULL : malloc(sizeof *kept);
    if (kept) {
        *kept = limit;
        visit->kept_bytes = outcome_bytes(kept);
    } else {
        outcome_free(&limit);
    }
    return dealt_with || kept;
}

static void release_row(void *kept) {
    outcome_free(kept);
    free(kept);
}

static Status report_broken_chain(const Rows *rows, const State *start, ChainFinding finding) {
    Formula state = {0};
    formula_add_state(&state, start, NULL);
    Text message = {0};
    text_format(&message, "a fault in kleene itself: from %s, the literal chain %s at n = %" PRIu64,
                text_string(&state.text),
                finding == CHAIN_FALLS ? "does not rise" : "differs from the one pass",
                rows->check->failed_at);
    formula_free(&state);
    refuse_with(rows->call, "internal", &message);
    return STATUS_NEGATIVE;
}

static bool take_row(void *context, Visit *visit) {
    Rows *rows = context;
    Outcome *limit = visit->kept;
    report_warning(rows->call, rows->check->program, limit);
    recurrence_settle(rows->recurrence, &rows->interpretation, visit->start, visit->limits, limit);
    // Which shared rows come here depends on the threads, and the check's count must not.
    ChainFinding finding = rows->sharing->fork
                               ? CHAIN_SOUND
                               : chain_check(rows->check, visit->start, visit->limits, limit);
    if (finding == CHAIN_SOUND)
        return rows->receive(rows->context, visit->index, visit->start, limit);
    rows->status = finding == CHAIN_NO_MEMORY ? report_out_of_memory(rows->call)
                                              : report_broken_chain(rows, visit->start, finding);
    return false;
}

Status call_each_row(Call *call, ChainCheck *check, RowReceiver *receive, void *context) {
    return call_share_rows(call, check, receive, context, &(RowSharing){0});
}

Status call_share_rows(Call *call, ChainCheck *check, RowReceiver *receive, void *context,
                       const RowSharing *sharing) {
    Parts parts = {0};
    Rows rows = {.call = call,
                 .interpretation = chain_interpretation(check->loop, check->alone),
                 .recurrence = recurrence_new(check->program),
                 .check = check,
                 .receive = receive,
                 .context = context,
                 .sharing = sharing,
                 .parts = &parts};
    if (!rows.recurrence)
        return report_out_of_memory(call);
    Sweep sweep = call_sweep(call);
    sweep.context = &rows;
    sweep.first = sharing->first;
    sweep.open = open_worker;
    sweep.visit = evaluate_row;
    sweep.close = close_worker;
    sweep.take = take_row;
    sweep.release = release_row;
    Tally tally = sweep_run(&sweep);
    for (size_t i = 0; i < parts.count; i++)
        sharing->join(context, parts.items[i]);
    chain_check_free(check);
    recurrence_free(rows.recurrence);
    return report_stopped(call, &tally) ? STATUS_UNKNOWN : rows.status;
}
