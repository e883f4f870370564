#include <inttypes.h>
#include <stdlib.h>

#include "query/commands/approx.h"
#include "query/commands/cases.h"
#include "query/evaluate.h"
#include "query/reply.h"
#include "query/rows.h"
#include "render/calculation.h"
#include "render/chain_page.h"
#include "support/advice.h"
#include "support/array.h"

enum {
    COLUMNS_WITHOUT_A_VALUE = 3, // where no n shows convergence better than another
    COLUMNS_OF_ENDLESS_OUTPUT = 4,
    STOPS_OF_ENDLESS_OUTPUT = 20, // on a page's slider
    CELLS_OF_DATA = 2000000,      // that CSV and JSON hold at most, unless --upto asks for more
    COLUMNS_OF_DATA = 200,        // that they may hold on a grid of any size
    HELD_BYTES = 16 << 20,
    HELD_GRID = 50000,          // the largest that is held whole
    HELD_ROWS = 2000,           // of a larger one
    SHARED_ROW_BYTES = 1 << 20, // a longer row is drawn in pieces, straight to the output
};

typedef struct Approx {
    Request *request;
    size_t loop;
    bool guessed; // the ranges are ours
    Calculation functional;
    ChainCheck check;
    Findings findings;
    Status status; // of the rows
} Approx;

// So that the limit tells of column `upto`, or of any that a table or a page may yet ask for.
static void lengthen(Approx *approx, const State *start, uint64_t upto, Outcome *limit) {
    Request *request = approx->request;
    upto = option_count(&request->options, OPTION_UPTO,
                        upto > MEASURED_COLUMNS ? upto : MEASURED_COLUMNS);
    request->document.out.failed |=
        !chain_lengthen(&approx->check, start, request->limits, upto, limit);
}

// Notes what the row shows, and holds it against the literal chain. False if that is a fault.
static bool check_row(Approx *approx, const Visit *visit, Outcome *limit) {
    lengthen(approx, visit->start, 0, limit);
    findings_add(&approx->findings, &approx->check, limit);
    ChainFinding finding = chain_check(&approx->check, visit->start, visit->limits, limit);
    if (finding == CHAIN_NO_MEMORY)
        approx->status = report_out_of_memory(approx->request);
    if (finding == CHAIN_SOUND || finding == CHAIN_NO_MEMORY)
        return finding == CHAIN_SOUND;
    Formula state = {0};
    formula_add_state(&state, visit->start, NULL);
    Text message = {0};
    text_format(&message, "a fault in kleene itself: from %s, the literal chain %s at n = %" PRIu64,
                text_string(&state.text),
                finding == CHAIN_FALLS ? "does not rise" : "differs from the one pass",
                approx->check.failed_at);
    formula_free(&state);
    refuse_with(approx->request, "internal", &message);
    approx->status = STATUS_NEGATIVE;
    return false;
}

// A row's one outcome is the limit of the chain. False once the status is no success.
static bool receive_rows(Approx *approx, const RowReceiver *receiver) {
    Tally tally = each_row(approx->request, chain_interpretation(approx->loop, approx->check.alone),
                           receiver);
    chain_check_free(&approx->check);
    if (tally.stopped_by != LIMIT_NONE)
        approx->status = STATUS_UNKNOWN;
    return approx->status == STATUS_SUCCESS;
}

// --upto, or else the least n by which the chain has converged where it is known.
static uint64_t last_column(const Approx *approx) {
    Request *request = approx->request;
    if (option_given(&request->options, OPTION_UPTO))
        return request->options.counts[OPTION_UPTO];
    uint64_t upto = approx->findings.last_least;
    uint64_t of_endless = request->document.style.format == FORMAT_HTML ? STOPS_OF_ENDLESS_OUTPUT
                                                                        : COLUMNS_OF_ENDLESS_OUTPUT;
    if (upto < of_endless && approx->findings.open > 0)
        return of_endless;
    if (upto == 0 || upto == UINT64_MAX) // The second stands for any n from there on.
        return COLUMNS_WITHOUT_A_VALUE;
    uint64_t most = CELLS_OF_DATA / grid_size(&request->grid);
    most = most > COLUMNS_OF_DATA ? most : COLUMNS_OF_DATA;
    if (upto <= most || (request->document.style.format != FORMAT_CSV && !wants_json(request)))
        return upto;
    warn(request, "the columns stop at n = %" PRIu64 "; --upto %" PRIu64 " shows them all", most,
         upto);
    return most;
}

// ---- The table ----------------------------------------------------------------------------------

// The first rows wait until it is known how many columns there are, and how wide. On a grid too
// large to hold, all threads draw the rest. Without --upto they compute it once before, to measure.
typedef struct Tabulation {
    Approx *approx;
    ChainTable table;
    Outcome *held;
    size_t held_count;
    size_t held_capacity;
    uint64_t held_bytes;
    bool begun;
    struct Part *parts; // one for each job, while they share the rows
} Tabulation;

static void release_held(Tabulation *tabulation) {
    while (tabulation->held_count > 0)
        outcome_free(&tabulation->held[--tabulation->held_count]);
}

static bool begin_table(Tabulation *tabulation) {
    Approx *approx = tabulation->approx;
    Document *document = &approx->request->document;
    tabulation->begun = true;
    tabulation->table.upto = last_column(approx);
    announce_size(approx->request, &tabulation->table, tabulation->held, tabulation->held_count);
    start_drawing_clock(approx->request);
    document_begin(document, "Kleene chain", approx->request->program->source->name);
    say_subject(approx->request, approx->loop, approx->guessed);
    if (document->style.format == FORMAT_TEXT || document->style.format == FORMAT_LATEX)
        render_calculation(document, &approx->functional);
    chain_table_begin(&tabulation->table);
    State start = {0};
    bool goes_on = document_flush(document);
    for (size_t i = 0; i < tabulation->held_count && goes_on; i++) {
        document->out.failed |= !grid_state(&approx->request->grid, i, &start);
        lengthen(approx, &start, tabulation->table.upto, &tabulation->held[i]);
        start_drawing_clock(approx->request); // --timeout is for each row, as for each state
        document->has_stopped |= !deadline_holds(&document->deadline);
        if (!document->has_stopped)
            chain_table_add(&tabulation->table, &start, &tabulation->held[i]);
        goes_on = document_flush(document) && !document->has_stopped;
    }
    state_free(&start);
    release_held(tabulation);
    return goes_on;
}

static bool hold(Tabulation *tabulation, Outcome *limit) {
    Outcome *held = array_reserve(tabulation->held, &tabulation->held_capacity,
                                  tabulation->held_count + 1, sizeof *held);
    if (!held) {
        tabulation->approx->request->document.out.failed = true;
        return false;
    }
    tabulation->held = held;
    tabulation->held_bytes += outcome_bytes(limit);
    held[tabulation->held_count++] = *limit;
    *limit = (Outcome){0};
    return true;
}

static bool hold_row(void *context, Visit *visit, Row *row) {
    Tabulation *tabulation = context;
    if (!check_row(tabulation->approx, visit, row->outcomes))
        return false;
    chain_table_measure(&tabulation->table, row->outcomes);
    return hold(tabulation, row->outcomes) && tabulation->held_bytes <= HELD_BYTES &&
           (visit->index + 1 < HELD_ROWS || grid_size(tabulation->table.grid) <= HELD_GRID);
}

static void tabulate(ChainTable *table, bool begun, const Visit *visit, const Outcome *limit) {
    if (begun) {
        table->rows = visit->index;
        chain_table_add(table, visit->start, limit);
    } else {
        chain_table_measure(table, limit);
    }
}

// Which rows come here depends on the threads. The check's count must not, so it is left out.
static bool tabulate_row(void *context, Visit *visit, Row *row) {
    Tabulation *tabulation = context;
    lengthen(tabulation->approx, visit->start, tabulation->table.upto, row->outcomes);
    findings_add(&tabulation->approx->findings, &tabulation->approx->check, row->outcomes);
    Request *request = tabulation->approx->request;
    start_drawing_clock(request);
    tabulate(&tabulation->table, tabulation->begun, visit, row->outcomes);
    return reply_send(request) && !request->document.has_stopped;
}

// One job's share of the rows that are not held.
typedef struct Part {
    Document document;
    ChainTable table;
    Findings findings;
    char gap[64]; // so that two threads do not write to one line of the cache
} Part;

static bool share_row(const void *context, Visit *visit, const Row *row) {
    const Tabulation *tabulation = context;
    Part *part = &tabulation->parts[visit->job];
    Format format = part->document.style.format;
    // What these draw depends on the rows before them.
    if (format == FORMAT_LATEX || row->outcomes->output.may_print)
        return false;
    bool has_every_column = format == FORMAT_CSV || format == FORMAT_JSON;
    if (tabulation->begun && has_every_column &&
        outcome_bytes(row->outcomes) > SHARED_ROW_BYTES / (part->table.upto + 1))
        return false;
    Text *drawn = &part->document.out;
    findings_add(&part->findings, &tabulation->approx->check, row->outcomes);
    tabulate(&part->table, tabulation->begun, visit, row->outcomes);
    text_append_bytes(visit->out, text_string(drawn), drawn->length);
    visit->out->failed |= drawn->failed;
    text_truncate(drawn, 0);
    return true;
}

static bool tabulate_the_rest(Tabulation *tabulation, Findings of_held) {
    Approx *approx = tabulation->approx;
    Request *request = approx->request;
    if (of_held.rows == grid_size(&request->grid))
        return true;
    unsigned jobs = request->jobs;
    Part *parts = tabulation->parts = calloc(jobs, sizeof *parts);
    if (!parts) {
        approx->status = report_out_of_memory(request);
        return false;
    }
    for (Part *part = parts; part < parts + jobs; part++) {
        part->document.style = request->document.style;
        part->table = chain_table_fork(&tabulation->table, &part->document);
    }
    approx->findings = of_held;
    bool whole =
        receive_rows(approx, &(RowReceiver){tabulation, of_held.rows, share_row, tabulate_row});
    for (Part *part = parts; part < parts + jobs; part++) {
        // No row that is shared is unknown.
        if (part->findings.last_least > approx->findings.last_least)
            approx->findings.last_least = part->findings.last_least;
        chain_table_join(&tabulation->table, &part->table);
        text_free(&part->document.out);
    }
    free(parts);
    // A thread may have reached the last row while an earlier one was missing.
    if (whole)
        approx->findings.rows = grid_size(&request->grid);
    else
        tabulation->table.rows = 0;
    return whole;
}

static void draw_table(Approx *approx) {
    Request *request = approx->request;
    Tabulation tabulation = {.approx = approx,
                             .table = {.document = &request->document,
                                       .source = request->program->source,
                                       .grid = &request->grid,
                                       .index = index_letter(request, approx->loop),
                                       .upto = option_count(&request->options, OPTION_UPTO, 0)}};
    bool whole = receive_rows(approx, &(RowReceiver){.context = &tabulation, .receive = hold_row});
    Findings of_held = approx->findings;
    if (whole && !option_given(&request->options, OPTION_UPTO))
        whole = tabulate_the_rest(&tabulation, of_held);
    if (whole && begin_table(&tabulation))
        whole = tabulate_the_rest(&tabulation, of_held);
    if (tabulation.begun) {
        if (request->document.has_stopped) {
            whole = false;
            tabulation.table.rows = 0; // so it has not converged
        }
        chain_table_end(&tabulation.table);
        if (report_stopped_drawing(request, OPTION_UPTO))
            approx->status = STATUS_UNKNOWN;
        document_join_next_block(&request->document);
        if (whole)
            say_findings(request, &approx->findings, &approx->check, tabulation.table.upto);
        document_end(&request->document);
    }
    release_held(&tabulation);
    free(tabulation.held);
    chain_table_free(&tabulation.table);
}

// ---- The page -----------------------------------------------------------------------------------

typedef struct Picture {
    Approx *approx;
    ChainPage page;
    Evaluator *evaluator; // runs each state again, to see its path
} Picture;

static bool picture_row(void *context, Visit *visit, Row *row) {
    const double seconds_for_an_endless_path = 0.05;
    Picture *picture = context;
    Approx *approx = picture->approx;
    const Program *program = approx->request->program;
    Outcome *limit = row->outcomes;
    if (!check_row(approx, visit, limit))
        return false;
    Limits limits = approx->request->limits;
    limits.progress = NULL;
    if (!outcome_is_defined(limit))
        limits.seconds = seconds_for_an_endless_path;
    Observer observer = chain_page_observer(&picture->page, limit);
    Outcome again = {0};
    program->language->evaluate(picture->evaluator, program->loops[approx->loop - 1].item,
                                visit->start, &limits, &observer, &again);
    bool endless = again.kind == OUTCOME_BOTTOM && again.proof == PROOF_CYCLE;
    chain_page_add(&picture->page, limit, again.kind != OUTCOME_UNKNOWN && !endless);
    outcome_free(&again);
    return reply_send(approx->request);
}

static void draw_page(Approx *approx) {
    Request *request = approx->request;
    const Program *program = request->program;
    Interpretation interpretation = chain_interpretation(approx->loop, approx->check.alone);
    Picture picture = {
        .approx = approx,
        .page = {.document = &request->document,
                 .grid = &request->grid,
                 .limits = &request->limits,
                 .index = index_letter(request, approx->loop)},
        .evaluator = program->language->prepare(program, &interpretation),
    };
    if (!picture.evaluator) {
        report_out_of_memory(request);
        return;
    }
    document_begin(&request->document, "Kleene chain", program->source->name);
    chain_page_begin(&picture.page, program->source, &program->loops[approx->loop - 1],
                     &approx->functional);
    if (receive_rows(approx, &(RowReceiver){.context = &picture, .receive = picture_row})) {
        uint64_t upto = last_column(approx);
        chain_page_end_rows(&picture.page, upto);
        say_subject(request, approx->loop, approx->guessed);
        say_findings(request, &approx->findings, &approx->check, upto);
        draw_general_form(request, approx->loop);
        chain_page_end(&picture.page);
        document_end(&request->document);
    }
    chain_page_free(&picture.page);
    program->language->free_evaluator(picture.evaluator);
}

// ---- The command --------------------------------------------------------------------------------

static Status draw_chain(Request *request, size_t loop) {
    Format format = request->document.style.format;
    if (format == FORMAT_HTML && grid_size(&request->grid) > MAX_PAGE_STATES)
        return refuse(request,
                      "a page holds at most %d states, and this grid has %" PRIu64
                      "; narrow the ranges, or use %s",
                      MAX_PAGE_STATES, grid_size(&request->grid), option_in_advice("--format csv"));
    warn_of_overwritten_ranges(request, loop);
    // A script gets just the states that it asks for.
    bool guesses = request->grid.first.count == 0 && format != FORMAT_CSV && format != FORMAT_JSON;
    if (guesses && !guess_ranges(request, loop))
        return report_out_of_memory(request);
    const char *parameter = request->program->loops[loop - 1].parameter;
    if (parameter && option_given(&request->options, OPTION_ALONE) &&
        !state_find(&request->grid.first, parameter))
        return refuse(request,
                      "%s applies the function to the start value of its parameter; give one, "
                      "as in %s=0..3",
                      option_in_advice("--alone"), parameter);
    Approx approx = {
        .request = request,
        .loop = loop,
        .guessed = guesses && request->grid.range_count > 0,
        .check = {.program = request->program,
                  .loop = loop,
                  .alone = option_given(&request->options, OPTION_ALONE)},
        .functional = shown_functional(request->program, loop),
    };
    (format == FORMAT_HTML ? draw_page : draw_table)(&approx);
    calculation_clear(&approx.functional);
    return approx.status;
}

static Status approx(Request *request) {
    size_t loop = requested_loop(request);
    if (loop == 0)
        return STATUS_WRONG_CALL;
    bool symbolic = option_given(&request->options, OPTION_SYMBOLIC);
    return symbolic ? approx_symbolic(request, loop) : draw_chain(request, loop);
}

const Command approx_command = {
    .name = "approx",
    .operands = "FILE [x=-2..5 ...]",
    .question = "What is the Kleene chain of a loop on these states?",
    .description = "Column n is the program's meaning with the loop's least fixed point replaced "
                   "by its nth approximant; the limit comes last. With no states given, it picks "
                   "small ranges for the loop's variables. --format html makes a page to explore, "
                   "and --symbolic gives each approximant on all states.",
    .example = "kleene approx -e 'while x != 0 do x := x - 1' x=-1..4",
    .program_count = 1,
    .starts = STARTS_GRID,
    .options = LIMIT_OPTIONS | DIALECT_OPTIONS | DRAWING_OPTIONS | OPTION(UPTO) | OPTION(LOOP) |
               OPTION(ALONE) | OPTION(SYMBOLIC) | OPTION(NO_JUMP),
    .own_help = {{OPTION_FORMAT, .value = "text|latex|html|csv"}},
    .run = approx,
};
