#include "cli/evaluate.h"

#include <inttypes.h>
#include <stdlib.h>

#include "cli/console.h"
#include "cli/report.h"
#include "symbolic/recurrence.h"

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

void call_settle(const Call *call, const Program *program, const Query *query, const State *start,
                 Outcome *outcome) {
    if (outcome->kind != OUTCOME_UNKNOWN)
        return;
    Recurrence *recurrence = recurrence_new(program);
    if (recurrence)
        recurrence_settle(recurrence, query, start, &call->limits, outcome);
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

typedef struct Rows {
    Call *call;
    Query query;
    Recurrence *recurrence;
    ChainCheck *check;
    RowReceiver *receive;
    void *context;
    Status status;
} Rows;

static void *open_evaluator(const void *context) {
    const Rows *rows = context;
    return rows->check->program->language->prepare(rows->check->program, &rows->query);
}

static void close_evaluator(void *worker) {
    Evaluator *evaluator = worker;
    evaluator->program->language->free_evaluator(evaluator);
}

static bool evaluate_row(void *worker, Visit *visit) {
    Evaluator *evaluator = worker;
    const Program *program = evaluator->program;
    visit->kept = malloc(sizeof(Outcome));
    if (visit->kept)
        program->language->evaluate(evaluator, program->loops[evaluator->query.loop - 1].item,
                                    visit->start, visit->limits, NULL, visit->kept);
    return visit->kept != NULL;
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
    recurrence_settle(rows->recurrence, &rows->query, visit->start, visit->limits, limit);
    ChainFinding finding = chain_check(rows->check, visit->start, visit->limits, limit);
    if (finding == CHAIN_SOUND)
        return rows->receive(rows->context, visit->index, visit->start, limit);
    rows->status = finding == CHAIN_NO_MEMORY ? report_out_of_memory(rows->call)
                                              : report_broken_chain(rows, visit->start, finding);
    return false;
}

Status call_each_row(Call *call, ChainCheck *check, RowReceiver *receive, void *context) {
    Rows rows = {.call = call,
                 .query = chain_query(check->loop, check->alone),
                 .recurrence = recurrence_new(check->program),
                 .check = check,
                 .receive = receive,
                 .context = context};
    if (!rows.recurrence)
        return report_out_of_memory(call);
    Sweep sweep = call_sweep(call);
    sweep.context = &rows;
    sweep.open = open_evaluator;
    sweep.visit = evaluate_row;
    sweep.close = close_evaluator;
    sweep.take = take_row;
    sweep.release = release_row;
    Tally tally = sweep_run(&sweep);
    chain_check_free(check);
    recurrence_free(rows.recurrence);
    return report_stopped(call, &tally) ? STATUS_UNKNOWN : rows.status;
}
