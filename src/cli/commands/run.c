#include "cli/commands/run.h"

#include <inttypes.h>
#include <stdlib.h>

#include "cli/console.h"
#include "cli/evaluate.h"
#include "cli/report.h"
#include "reason/recurrence.h"
#include "render/json.h"
#include "render/outcome.h"
#include "render/terminal.h"

static Interpretation interpretation_of(const Call *call) {
    // Text shows an expression's value alone, but the REPL keeps the last state before an error.
    return (Interpretation){.semantics = call->options.semantics,
                            .last_state_only = call->style.format != FORMAT_JSON && !call->session};
}

static bool is_last(const Program *program, size_t item, const Outcome *outcome) {
    return item + 1 == program->item_count || outcome->limit == LIMIT_INTERRUPT ||
           (outcome->kind != OUTCOME_VALUE && program->language->stops_at_error);
}

// ---- One state ----------------------------------------------------------------------------------

Status run_from(Call *call, const State *start, State *reached) {
    const Program *program = call->program;
    Interpretation interpretation = interpretation_of(call);
    Evaluator *evaluator = program->language->prepare(program, &interpretation);
    if (!evaluator)
        return report_out_of_memory(call);
    Status first = STATUS_SUCCESS;
    bool ended = program->item_count == 0;
    for (size_t item = 0; !ended && !console_has_failed(); item++) {
        Outcome outcome = {0};
        if (item > 0 && atomic_load(call->limits.interrupt))
            outcome_set_unknown(&outcome, LIMIT_INTERRUPT);
        else
            program->language->evaluate(evaluator, item, start, &call->limits, NULL, &outcome);
        call_settle(call, program, &interpretation, start, &outcome);
        Status status = report_outcome(call, program, &outcome);
        first = first == STATUS_SUCCESS ? status : first;
        ended = is_last(program, item, &outcome);
        if (reached && outcome.has_state) {
            state_free(reached);
            *reached = outcome.state;
            outcome.state = (State){0};
        }
        outcome_free(&outcome);
    }
    program->language->free_evaluator(evaluator);
    return first;
}

// ---- A grid -------------------------------------------------------------------------------------

// The outcomes of the program's items from one state.
typedef struct Row {
    size_t count;
    Outcome outcomes[];
} Row;

typedef struct Worker {
    const Call *call;
    Evaluator *evaluator;
    bool met_a_warning;
} Worker;

typedef struct GridRun {
    Call *call;
    Interpretation interpretation;
    Recurrence *recurrence;
    uint64_t unknowns[LIMIT_MEMORY + 1]; // by limit
} GridRun;

static void write_outcome(Text *out, const Call *call, const State *start, const Outcome *outcome) {
    if (call->style.format == FORMAT_JSON) {
        json_t *object = json_of_outcome(outcome, call->program->source);
        json_write_line(out, json_with(object, "start", json_of_state(start)));
        return;
    }
    Formula line = {0};
    formula_add_start(&line, start);
    formula_add(&line, ROLE_MATH, "  →  ");
    if (outcome->kind == OUTCOME_UNKNOWN)
        formula_add_outcome(&line, outcome);
    else
        formula_add_outcome_in_full(&line, outcome, &call->limits);
    if (outcome->kind == OUTCOME_ERROR && outcome->span.end > 0) {
        Position position = source_position(call->program->source, outcome->span.start);
        formula_format(&line, ROLE_PROSE, " (at %zu:%zu)", position.line, position.column);
    }
    terminal_write(out, &line, INK_PLAIN, &call->style);
    text_append(out, "\n");
    formula_free(&line);
}

// The visit's mark is the status of its first outcome that is no value.
static void write_row(const Call *call, const Row *row, Visit *visit) {
    for (size_t i = 0; i < row->count; i++) {
        write_outcome(visit->out, call, visit->start, &row->outcomes[i]);
        if (visit->mark == STATUS_SUCCESS)
            visit->mark = status_of(&row->outcomes[i]);
    }
}

static void free_row(void *kept) {
    Row *row = kept;
    for (size_t i = 0; i < row->count; i++)
        outcome_free(&row->outcomes[i]);
    free(row);
}

static void *open_worker(const void *context) {
    const GridRun *run = context;
    const Program *program = run->call->program;
    Worker *worker = malloc(sizeof *worker);
    if (worker)
        *worker =
            (Worker){run->call, program->language->prepare(program, &run->interpretation), false};
    if (worker && worker->evaluator)
        return worker;
    free(worker);
    return NULL;
}

static void close_worker(void *argument) {
    Worker *worker = argument;
    worker->call->program->language->free_evaluator(worker->evaluator);
    free(worker);
}

// A row is written here unless it needs what can only be done in order: the one warning, or the
// search for a proof of ⊥.
static bool visit_state(void *argument, Visit *visit) {
    Worker *worker = argument;
    const Program *program = worker->call->program;
    Row *row = malloc(sizeof *row + program->item_count * sizeof(Outcome));
    if (!row)
        return false;
    row->count = 0;
    bool keeps = false;
    for (bool ended = program->item_count == 0; !ended; row->count++) {
        Outcome *outcome = &row->outcomes[row->count];
        program->language->evaluate(worker->evaluator, row->count, visit->start, visit->limits,
                                    NULL, outcome);
        bool warns = outcome->warning.length > 0 && !worker->met_a_warning;
        worker->met_a_warning |= warns;
        keeps |= warns || outcome->kind == OUTCOME_UNKNOWN;
        ended = is_last(program, row->count, outcome);
    }
    if (keeps) {
        for (size_t i = 0; i < row->count; i++)
            visit->kept_bytes += outcome_bytes(&row->outcomes[i]);
        visit->kept = row;
    } else {
        write_row(worker->call, row, visit);
        free_row(row);
    }
    return true;
}

static bool take_row(void *context, Visit *visit) {
    GridRun *run = context;
    Row *row = visit->kept;
    for (size_t i = 0; i < row->count; i++) {
        Outcome *outcome = &row->outcomes[i];
        report_warning(run->call, run->call->program, outcome);
        recurrence_settle(run->recurrence, &run->interpretation, visit->start, visit->limits,
                          outcome);
        run->unknowns[outcome->limit] += outcome->kind == OUTCOME_UNKNOWN;
    }
    write_row(run->call, row, visit);
    return true;
}

static void explain_unknowns(const GridRun *run) {
    for (Limit limit = LIMIT_FUEL; limit <= LIMIT_MEMORY; limit++) {
        if (run->unknowns[limit] == 0 || run->call->style.format == FORMAT_JSON)
            continue;
        Formula line = {0};
        formula_format(&line, ROLE_PROSE, "%" PRIu64 " unknown: ", run->unknowns[limit]);
        formula_add_limit_advice(&line, limit, &run->call->limits);
        print_formula(run->call, &line);
    }
}

static Status first_failure(const Tally *tally) {
    Status first = STATUS_SUCCESS;
    for (Status status = STATUS_ERROR; status <= STATUS_UNKNOWN; status++)
        if (tally->counts[status] > 0 &&
            (first == STATUS_SUCCESS || tally->first[status] < tally->first[first]))
            first = status;
    return first;
}

static Status run_on_grid(Call *call) {
    GridRun run = {.call = call,
                   .interpretation = interpretation_of(call),
                   .recurrence = recurrence_new(call->program)};
    if (!run.recurrence)
        return report_out_of_memory(call);
    Sweep sweep = call_sweep(call);
    sweep.context = &run;
    sweep.open = open_worker;
    sweep.visit = visit_state;
    sweep.close = close_worker;
    sweep.take = take_row;
    sweep.release = free_row;
    Tally tally = sweep_run(&sweep);
    recurrence_free(run.recurrence);
    if (report_stopped(call, &tally))
        return STATUS_UNKNOWN;
    explain_unknowns(&run);
    return first_failure(&tally);
}

static Status run(Call *call) {
    return call->grid.range_count > 0 ? run_on_grid(call) : run_from(call, &call->grid.first, NULL);
}

const Command run_command = {
    .name = "run",
    .operands = "FILE [x=5 y=-3..3 ...]",
    .question = "What does this program denote from this state?",
    .description =
        "Prints the final state, or each expression's value. Otherwise the outcome is an "
        "error, a proved ⊥, or unknown if a limit ran out first. With ranges it prints a "
        "line for each start state; the last range varies fastest.",
    .example = "kleene run -e 'y := 1; while 0 < x do (y := y * x; x := x - 1)' x=5",
    .program_count = 1,
    .starts = STARTS_GRID,
    .options = OPTION(SEMANTICS) | LIMIT_OPTIONS | DIALECT_OPTIONS,
    .run = run,
};
