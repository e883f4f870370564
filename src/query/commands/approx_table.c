// The chain as a table: text, LaTeX, CSV or JSON.
#include <stdlib.h>

#include "query/commands/approx.h"
#include "query/reply.h"
#include "render/calculation.h"
#include "support/array.h"

enum {
    HELD_BYTES = 16 << 20,
    HELD_GRID = 50000,          // the largest that is held whole
    HELD_ROWS = 2000,           // of a larger one
    SHARED_ROW_BYTES = 1 << 20, // a longer row is drawn in pieces, straight to the output
};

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
        lengthen_limit(approx, &start, tabulation->table.upto, &tabulation->held[i]);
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
    lengthen_limit(tabulation->approx, visit->start, tabulation->table.upto, row->outcomes);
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
        receive_limits(approx, &(RowReceiver){tabulation, of_held.rows, share_row, tabulate_row});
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

void draw_chain_table(Approx *approx) {
    Request *request = approx->request;
    Tabulation tabulation = {.approx = approx,
                             .table = {.document = &request->document,
                                       .source = request->program->source,
                                       .grid = &request->grid,
                                       .index = index_letter(request, approx->loop),
                                       .upto = option_count(&request->options, OPTION_UPTO, 0)}};
    bool whole =
        receive_limits(approx, &(RowReceiver){.context = &tabulation, .receive = hold_row});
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
