#include <inttypes.h>
#include <stdlib.h>

#include "cli/commands/approx_ranges.h"
#include "cli/commands/approx_symbolic.h"
#include "cli/commands/approx_words.h"
#include "cli/console.h"
#include "cli/evaluate.h"
#include "cli/report.h"
#include "render/calculation.h"
#include "render/chain_page.h"
#include "render/chain_part.h"
#include "support/array.h"

enum {
    COLUMNS_WITHOUT_A_VALUE = 3, // where no n shows convergence better than another
    CELLS_OF_DATA = 2000000,     // that CSV and JSON hold at most, unless --upto asks for more
    COLUMNS_OF_DATA = 200,       // that they may hold on a grid of any size
    HELD_BYTES = 16 << 20,
    HELD_GRID = 50000,          // the largest that is held whole
    HELD_ROWS = 2000,           // of a larger one
    SHARED_ROW_BYTES = 1 << 20, // a longer row is drawn in pieces, straight to the output
};

typedef struct Approx {
    Call *call;
    size_t loop;
    bool guessed; // the ranges are ours
    Document document;
    Calculation functional;
    ChainCheck check;
    Findings findings;
} Approx;

static Status each_row(Approx *approx, RowReceiver *receive, void *context) {
    approx->findings = (Findings){0};
    approx->check = (ChainCheck){.program = approx->call->program,
                                 .loop = approx->loop,
                                 .alone = option_given(&approx->call->options, OPTION_ALONE)};
    return call_each_row(approx->call, &approx->check, receive, context);
}

// --upto, or else the least n by which the chain has converged where it is known.
static uint64_t last_column(const Approx *approx) {
    const Call *call = approx->call;
    if (option_given(&call->options, OPTION_UPTO))
        return call->options.counts[OPTION_UPTO];
    uint64_t upto = approx->findings.last_least;
    if (upto == 0)
        return COLUMNS_WITHOUT_A_VALUE;
    uint64_t most = CELLS_OF_DATA / grid_size(&call->grid);
    most = most > COLUMNS_OF_DATA ? most : COLUMNS_OF_DATA;
    if (upto <= most || (call->style.format != FORMAT_CSV && call->style.format != FORMAT_JSON))
        return upto;
    warn(call, "the columns stop at n = %" PRIu64 "; --upto %" PRIu64 " shows them all", most,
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
} Tabulation;

static void release_held(Tabulation *tabulation) {
    while (tabulation->held_count > 0)
        outcome_free(&tabulation->held[--tabulation->held_count]);
}

static bool begin_table(Tabulation *tabulation) {
    Approx *approx = tabulation->approx;
    Document *document = &approx->document;
    tabulation->begun = true;
    tabulation->table.upto = last_column(approx);
    document_begin(document, "Kleene chain", approx->call->program->source->name);
    say_subject(document, approx->call, approx->loop, approx->guessed);
    if (document->style.format == FORMAT_TEXT || document->style.format == FORMAT_LATEX)
        render_calculation(document, &approx->functional);
    chain_table_begin(&tabulation->table);
    State start = {0};
    for (size_t i = 0; i < tabulation->held_count && document_flush(document); i++) {
        document->out.failed |= !grid_state(&approx->call->grid, i, &start);
        chain_table_add(&tabulation->table, &start, &tabulation->held[i]);
    }
    state_free(&start);
    release_held(tabulation);
    return document_flush(document);
}

static bool hold(Tabulation *tabulation, Outcome *limit) {
    Outcome *held = array_reserve(tabulation->held, &tabulation->held_capacity,
                                  tabulation->held_count + 1, sizeof *held);
    if (!held) {
        tabulation->approx->document.out.failed = true;
        return false;
    }
    tabulation->held = held;
    tabulation->held_bytes += outcome_bytes(limit);
    held[tabulation->held_count++] = *limit;
    *limit = (Outcome){0};
    return true;
}

static bool hold_row(void *context, uint64_t index, const State *start, Outcome *limit) {
    Tabulation *tabulation = context;
    (void)start;
    findings_add(&tabulation->approx->findings, limit);
    chain_table_measure(&tabulation->table, limit);
    return hold(tabulation, limit) && tabulation->held_bytes <= HELD_BYTES &&
           (index + 1 < HELD_ROWS || grid_size(tabulation->table.grid) <= HELD_GRID);
}

static void tabulate(ChainTable *table, bool begun, uint64_t index, const State *start,
                     const Outcome *limit) {
    if (begun) {
        table->rows = index;
        chain_table_add(table, start, limit);
    } else {
        chain_table_measure(table, limit);
    }
}

static bool tabulate_row(void *context, uint64_t index, const State *start, Outcome *limit) {
    Tabulation *tabulation = context;
    findings_add(&tabulation->approx->findings, limit);
    tabulate(&tabulation->table, tabulation->begun, index, start, limit);
    return document_flush(&tabulation->approx->document);
}

// One thread's share of the rows that are not held.
typedef struct Part {
    Document document;
    ChainTable table;
    Findings findings;
    bool begun;
} Part;

static void fork_into(Part *part, const ChainTable *table, bool begun) {
    *part = (Part){.document.style = table->document->style, .begun = begun};
    part->table = chain_table_fork(table, &part->document);
}

static void *fork_part(const void *argument) {
    const Part *model = argument;
    Part *part = malloc(sizeof *part);
    if (part)
        fork_into(part, &model->table, model->begun);
    return part;
}

static bool add_to_part(void *argument, uint64_t index, const State *start, const Outcome *limit,
                        Text *out) {
    Part *part = argument;
    Format format = part->document.style.format;
    bool has_every_column = format == FORMAT_CSV || format == FORMAT_JSON;
    if (part->begun && has_every_column &&
        outcome_bytes(limit) > SHARED_ROW_BYTES / (part->table.upto + 1))
        return false;
    Text *drawn = &part->document.out;
    findings_add(&part->findings, limit);
    tabulate(&part->table, part->begun, index, start, limit);
    text_append_bytes(out, text_string(drawn), drawn->length);
    out->failed |= drawn->failed;
    text_truncate(drawn, 0);
    return true;
}

static void join_into(Tabulation *tabulation, Part *part) {
    findings_join(&tabulation->approx->findings, &part->findings);
    chain_table_join(&tabulation->table, &part->table);
    text_free(&part->document.out);
}

static void join_part(void *context, void *part) {
    join_into(context, part);
    free(part);
}

static Status tabulate_the_rest(Tabulation *tabulation, Findings of_held) {
    Approx *approx = tabulation->approx;
    if (of_held.rows == grid_size(&approx->call->grid))
        return STATUS_SUCCESS;
    approx->findings = of_held;
    Part model;
    fork_into(&model, &tabulation->table, tabulation->begun);
    RowSharing sharing = {of_held.rows, fork_part, &model, add_to_part, join_part};
    Status status =
        call_share_rows(approx->call, &approx->check, tabulate_row, tabulation, &sharing);
    join_into(tabulation, &model);
    // A thread may have reached the last row while an earlier one was missing.
    if (status != STATUS_SUCCESS)
        tabulation->table.rows = 0;
    return status;
}

static Status draw_table(Approx *approx) {
    Tabulation tabulation = {.approx = approx,
                             .table = {.document = &approx->document,
                                       .source = approx->call->program->source,
                                       .grid = &approx->call->grid}};
    Status status = each_row(approx, hold_row, &tabulation);
    Findings of_held = approx->findings;
    if (status == STATUS_SUCCESS && !option_given(&approx->call->options, OPTION_UPTO))
        status = tabulate_the_rest(&tabulation, of_held);
    if (status == STATUS_SUCCESS && begin_table(&tabulation))
        status = tabulate_the_rest(&tabulation, of_held);
    if (tabulation.begun) {
        chain_table_end(&tabulation.table);
        document_join_next_block(&approx->document);
        if (status == STATUS_SUCCESS)
            say_findings(&approx->document, approx->call, &approx->findings, &approx->check,
                         tabulation.table.upto);
        document_end(&approx->document);
    }
    release_held(&tabulation);
    free(tabulation.held);
    chain_table_free(&tabulation.table);
    return status;
}

// ---- The page -----------------------------------------------------------------------------------

typedef struct Picture {
    Approx *approx;
    ChainPage page;
    Evaluator *evaluator; // runs each state again, to see its path
} Picture;

static bool picture_row(void *context, uint64_t index, const State *start, Outcome *limit) {
    const double seconds_for_an_endless_path = 0.05;
    Picture *picture = context;
    Approx *approx = picture->approx;
    const Program *program = approx->call->program;
    (void)index;
    findings_add(&approx->findings, limit);
    Limits limits = approx->call->limits;
    limits.progress = NULL;
    if (!outcome_is_defined(limit))
        limits.seconds = seconds_for_an_endless_path;
    Observer observer = chain_page_observer(&picture->page, limit);
    Outcome again = {0};
    program->language->evaluate(picture->evaluator, program->loops[approx->loop - 1].item, start,
                                &limits, &observer, &again);
    bool endless = again.kind == OUTCOME_BOTTOM && again.proof == PROOF_CYCLE;
    chain_page_add(&picture->page, limit, again.kind != OUTCOME_UNKNOWN && !endless);
    outcome_free(&again);
    return document_flush(&approx->document);
}

static Status draw_page(Approx *approx) {
    Call *call = approx->call;
    const Program *program = call->program;
    Interpretation interpretation =
        chain_interpretation(approx->loop, option_given(&call->options, OPTION_ALONE));
    Picture picture = {
        .approx = approx,
        .page = {.document = &approx->document, .grid = &call->grid, .limits = &call->limits},
        .evaluator = program->language->prepare(program, &interpretation),
    };
    if (!picture.evaluator)
        return report_out_of_memory(call);
    document_begin(&approx->document, "Kleene chain", program->source->name);
    chain_page_begin(&picture.page, program->source, &program->loops[approx->loop - 1],
                     &approx->functional);
    Status status = each_row(approx, picture_row, &picture);
    if (status == STATUS_SUCCESS) {
        uint64_t upto = last_column(approx);
        chain_page_end_rows(&picture.page, upto);
        say_subject(&approx->document, call, approx->loop, approx->guessed);
        say_findings(&approx->document, call, &approx->findings, &approx->check, upto);
        chain_page_end(&picture.page);
        document_end(&approx->document);
    }
    chain_page_free(&picture.page);
    program->language->free_evaluator(picture.evaluator);
    return status;
}

// ---- The command --------------------------------------------------------------------------------

static Status draw_chain(Call *call, size_t loop) {
    Format format = call->style.format;
    if (format == FORMAT_HTML && grid_size(&call->grid) > MAX_PAGE_STATES)
        return refuse(call,
                      "a page holds at most %d states, and this grid has %" PRIu64
                      "; narrow the ranges, or use --format csv",
                      MAX_PAGE_STATES, grid_size(&call->grid));
    warn_of_overwritten_ranges(call, loop);
    // A script gets just the states that it asks for.
    bool guesses = call->grid.first.count == 0 && format != FORMAT_CSV && format != FORMAT_JSON;
    if (guesses && !guess_ranges(call, loop))
        return report_out_of_memory(call);
    const char *parameter = call->program->loops[loop - 1].parameter;
    if (parameter && option_given(&call->options, OPTION_ALONE) &&
        !state_find(&call->grid.first, parameter))
        return refuse(call,
                      "--alone applies the function to the start value of its parameter; give one, "
                      "as in %s=0..3",
                      parameter);
    Approx approx = {
        .call = call,
        .loop = loop,
        .guessed = guesses && call->grid.range_count > 0,
        .document = {.style = call->style, .write = console_write},
        .functional = {.max_lines = FUNCTIONAL_LINES, .formula_limit = LONGEST_FORMULA},
    };
    call->program->language->functional(call->program, loop, &approx.functional);
    Status status = format == FORMAT_HTML ? draw_page(&approx) : draw_table(&approx);
    if (approx.document.out.failed)
        status = report_out_of_memory(call);
    text_free(&approx.document.out);
    calculation_clear(&approx.functional);
    return status;
}

static Status approx(Call *call) {
    size_t loop = call_loop(call);
    if (loop == 0)
        return STATUS_WRONG_CALL;
    bool symbolic = option_given(&call->options, OPTION_SYMBOLIC);
    return symbolic ? approx_symbolic(call, loop) : draw_chain(call, loop);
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
               OPTION(ALONE) | OPTION(SYMBOLIC),
    .has_csv = true,
    .run = approx,
};
