#include <inttypes.h>

#include "query/evaluate.h"
#include "query/reply.h"
#include "query/rows.h"
#include "render/outcome.h"
#include "render/terminal.h"
#include "semantics/printed.h"

static Interpretation interpretation_of(const Request *request) {
    // Text shows an expression's value alone, but the REPL keeps the last state before an error.
    return (Interpretation){.semantics = options_semantics(&request->options),
                            .last_state_only = !wants_json(request) && !request->front.converses};
}

// ---- One state ----------------------------------------------------------------------------------

static bool print_item(void *request, const char *item, size_t length) {
    printed_write(reply_text(request), item, length, &((Request *)request)->document.style);
    return reply_send(request);
}

static void run_item(Item *item, Outcome *outcome) {
    Observer printer = {.context = item->request, .print = print_item};
    if (item->index > 0 && atomic_load(item->request->limits.interrupt))
        outcome_set_unknown(outcome, LIMIT_INTERRUPT);
    else
        item_evaluate(item, wants_json(item->request) ? NULL : &printer, outcome);
    item->request->input_read = outcome->input_read;
    report_outcome(item->request, outcome);
}

Status run_from(Request *request, const State *start, State *reached) {
    return each_item(request, interpretation_of(request), start, run_item, NULL, reached);
}

// ---- A grid -------------------------------------------------------------------------------------

enum { MOST_ITEMS_IN_A_ROW = 100 };

typedef struct GridRun {
    Request *request;
    uint64_t unknowns[LIMIT_MEMORY + 1]; // by limit
} GridRun;

static void write_outcome(Text *out, const Request *request, const State *start,
                          const Outcome *outcome) {
    if (wants_json(request)) {
        json_open_outcome(out, NULL, outcome, request->program->source);
        json_add_state(out, "start", start);
        json_close_line(out);
        return;
    }
    Formula line = {0};
    formula_add_start(&line, start);
    formula_add(&line, ROLE_MATH, "  →  ");
    formula_add_items(&line, outcome, (OutputPlace){0}, MOST_ITEMS_IN_A_ROW, " :: ");
    if (outcome->kind == OUTCOME_UNKNOWN)
        formula_add_outcome(&line, outcome);
    else
        formula_add_end_of_output(&line, outcome, &request->limits);
    if (outcome->kind == OUTCOME_ERROR && outcome->span.end > 0) {
        Position position = source_position(request->program->source, outcome->span.start);
        formula_prose(&line, " (at %zu:%zu)", position.line, position.column);
    }
    terminal_write(out, &line, INK_PLAIN, &request->document.style);
    text_append(out, "\n");
    formula_free(&line);
}

// The visit's mark is the status of its first outcome that is no value.
static bool write_row(const void *context, Visit *visit, const Row *row) {
    const GridRun *run = context;
    for (size_t i = 0; i < row->count; i++) {
        write_outcome(visit->out, run->request, visit->start, &row->outcomes[i]);
        if (visit->mark == STATUS_SUCCESS)
            visit->mark = status_of(&row->outcomes[i]);
    }
    return true;
}

static bool count_and_write_row(void *context, Visit *visit, Row *row) {
    GridRun *run = context;
    for (size_t i = 0; i < row->count; i++)
        run->unknowns[row->outcomes[i].limit] += row->outcomes[i].kind == OUTCOME_UNKNOWN;
    return write_row(run, visit, row);
}

static void explain_unknowns(const GridRun *run) {
    for (Limit limit = LIMIT_FUEL; limit <= LIMIT_MEMORY; limit++) {
        if (run->unknowns[limit] == 0)
            continue;
        Formula line = {0};
        formula_prose(&line, "%" PRIu64 " unknown: ", run->unknowns[limit]);
        formula_add_limit_advice(&line, limit, &run->request->limits);
        say(run->request, &line);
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

static Status run_on_grid(Request *request) {
    GridRun run = {.request = request};
    RowReceiver receiver = {.context = &run, .share = write_row, .receive = count_and_write_row};
    Tally tally = each_row(request, interpretation_of(request), &receiver);
    if (tally.stopped_by != LIMIT_NONE)
        return STATUS_UNKNOWN;
    explain_unknowns(&run);
    return first_failure(&tally);
}

static Status run(Request *request) {
    return request->grid.range_count > 0 ? run_on_grid(request)
                                         : run_from(request, &request->grid.first, NULL);
}

const Command run_command = {
    .name = "run",
    .operands = "FILE [x=5 y=-3..3 ...]",
    .question = "What does this program denote from this state?",
    .description =
        "Prints the program's output and its final state, or each expression's value. Otherwise "
        "the outcome is an error, a proved ⊥, or unknown if a limit ran out first. With ranges it "
        "prints a line for each start state; the last range varies fastest.",
    .example = "kleene run -e 'y := 1; while 0 < x do (y := y * x; x := x - 1)' x=5",
    .program_count = 1,
    .takes_expression = true,
    .starts = STARTS_GRID,
    .options = OPTION(SEMANTICS) | OPTION(NO_JUMP) | LIMIT_OPTIONS | DIALECT_OPTIONS,
    .run = run,
};
