#include "render/chain_data.h"

#include <inttypes.h>

#include "render/json.h"
#include "render/outcome.h"
#include "render/quote.h"
#include "semantics/printed.h"

typedef void CellWriter(Text *out, const Outcome *outcome, const Source *source);

// Most cells are the one before again, and are only copied.
static void write_cells(const ChainTable *table, const Outcome *limit, CellWriter *write) {
    Text *out = &table->document->out;
    Text text = {0};
    // A row is as long as --upto makes it, so even one row is sent in pieces.
    for (uint64_t n = 0;; n++) {
        if (n == limit->unfoldings || n <= limit->output.mark_count ||
            n == MOST_MARKED_UNFOLDINGS) {
            Outcome cell = chain_cell(limit, n);
            text_truncate(&text, 0);
            write(&text, &cell, table->source);
        }
        text_append_bytes(out, text_string(&text), text.length);
        if (n == table->upto || !document_goes_on(table->document))
            break;
        text_append(out, ",");
    }
    out->failed |= text.failed;
    text_free(&text);
}

void chain_csv_write_header(const ChainTable *table) {
    Text *out = &table->document->out;
    for (size_t i = 0; i < table->grid->first.count; i++) {
        quote_csv(out, table->grid->first.bindings[i].name);
        text_append(out, ",");
    }
    for (uint64_t n = 0; document_goes_on(table->document); n++) {
        text_format(out, "n=%" PRIu64 ",", n);
        if (n == table->upto)
            break;
    }
    text_append(out, "least,limit\n");
}

static void write_csv_outcome(Text *out, const Outcome *outcome, const Source *source) {
    (void)source;
    Formula formula = {0};
    // After a word, a spreadsheet cannot take a negative number for the start of a formula.
    formula_add(&formula, ROLE_PROSE, outcome->output.count > 0 ? "prints " : "");
    formula_add_printed(&formula, outcome, (OutputPlace){0});
    if (outcome->kind == OUTCOME_ERROR)
        formula_format(&formula, ROLE_PROSE, "error: %s", error_name(outcome->error));
    else if (outcome->kind == OUTCOME_UNKNOWN)
        formula_format(&formula, ROLE_PROSE, "unknown: %s", limit_name(outcome->limit));
    else if (outcome->kind == OUTCOME_BOTTOM)
        formula_add(&formula, ROLE_PROSE, outcome_prints_on(outcome) ? "..." : "bottom");
    else if (outcome->value.text.length > 0)
        formula_add(&formula, ROLE_CODE, text_string(&outcome->value.text));
    else
        formula_add_start(&formula, &outcome->state);
    quote_csv(out, text_string(&formula.text));
    out->failed |= formula_failed(&formula);
    formula_free(&formula);
}

void chain_csv_write_row(const ChainTable *table, const State *start, const Outcome *limit) {
    Text *out = &table->document->out;
    for (size_t i = 0; i < start->count; i++) {
        Text value = {0};
        text_append_binding_value(&value, &start->bindings[i]);
        quote_csv(out, text_string(&value));
        text_append(out, ",");
        out->failed |= value.failed;
        text_free(&value);
    }
    write_cells(table, limit, write_csv_outcome);
    uint64_t least = 0;
    text_append(out, ",");
    if (chain_least(limit, &least))
        text_append(out, UNFOLDINGS_OF(limit));
    text_append(out, ",");
    write_csv_outcome(out, limit, table->source);
    text_append(out, "\n");
}

static void write_json_outcome(Text *out, const Outcome *outcome, const Source *source) {
    json_add_outcome(out, NULL, outcome, source);
}

uint64_t chain_data_row_bytes(const ChainTable *table, const Outcome *limit) {
    CellWriter *write =
        table->document->style.format == FORMAT_JSON ? write_json_outcome : write_csv_outcome;
    uint64_t below = limit->unfoldings <= table->upto ? limit->unfoldings : table->upto + 1;
    Outcome middle = chain_cell(limit, below / 2);
    Text text = {0};
    write(&text, &middle, table->source);
    uint64_t bytes = below * (text.length + 1);
    text_truncate(&text, 0);
    write(&text, limit, table->source);
    bytes += (table->upto + 2 - below) * (text.length + 1);
    text_free(&text);
    return bytes;
}

void chain_json_write_row(const ChainTable *table, const State *start, const Outcome *limit) {
    Text *out = &table->document->out;
    text_append(out, table->rows > 0 ? ",{" : "{");
    json_add_state(out, "start", start);
    json_open_list(out, "chain");
    write_cells(table, limit, write_json_outcome);
    uint64_t least = 0;
    json_close_list(out);
    if (chain_least(limit, &least))
        json_add_any_count(out, "least", least, &limit->many_unfoldings);
    else
        json_add_literal(out, "least", "null");
    json_add_outcome(out, "limit", limit, table->source);
    json_close(out);
}
