#include "render/chain_data.h"

#include <inttypes.h>

#include "render/json.h"
#include "render/outcome.h"
#include "render/quote.h"

// A row is as long as --upto makes it, so even one row is sent in pieces.
static bool has_room(Document *document) {
    enum { PIECE = 1 << 16 };
    return document->out.length < PIECE ? !document->out.failed : document_flush(document);
}

// Each cell is `bottom` or `top`, which is the limit.
static void write_cells(const ChainTable *table, const Outcome *limit, const Text *bottom,
                        const Text *top) {
    Text *out = &table->document->out;
    out->failed |= bottom->failed || top->failed;
    for (uint64_t n = 0; has_room(table->document); n++) {
        const Text *cell = chain_cell(limit, n) == limit ? top : bottom;
        text_append_bytes(out, text_string(cell), cell->length);
        if (n == table->upto)
            break;
        text_append(out, ",");
    }
}

void chain_csv_write_header(const ChainTable *table) {
    Text *out = &table->document->out;
    for (size_t i = 0; i < table->grid->first.count; i++) {
        quote_csv(out, table->grid->first.bindings[i].name);
        text_append(out, ",");
    }
    for (uint64_t n = 0; has_room(table->document); n++) {
        text_format(out, "n=%" PRIu64 ",", n);
        if (n == table->upto)
            break;
    }
    text_append(out, "least,limit\n");
}

static void write_csv_outcome(Text *out, const Outcome *outcome) {
    Formula formula = {0};
    if (outcome->kind == OUTCOME_ERROR)
        formula_format(&formula, ROLE_PROSE, "error: %s", error_name(outcome->error));
    else if (outcome->kind == OUTCOME_UNKNOWN)
        formula_format(&formula, ROLE_PROSE, "unknown: %s", limit_name(outcome->limit));
    else if (outcome->kind == OUTCOME_BOTTOM)
        formula_add(&formula, ROLE_PROSE, "bottom");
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
    Text top = {0};
    for (size_t i = 0; i < start->count; i++) {
        text_append_binding_value(&top, &start->bindings[i]);
        quote_csv(out, text_string(&top));
        text_append(out, ",");
        text_truncate(&top, 0);
    }
    Text bottom = {0};
    text_append(&bottom, "bottom");
    write_csv_outcome(&top, limit);
    write_cells(table, limit, &bottom, &top);
    uint64_t least = 0;
    text_append(out, ",");
    if (chain_least(limit, &least))
        text_format(out, "%" PRIu64, least);
    text_format(out, ",%s\n", text_string(&top));
    text_free(&bottom);
    text_free(&top);
}

void chain_json_write_row(const ChainTable *table, const State *start, const Outcome *limit) {
    Text *out = &table->document->out;
    Text bottom = {0};
    Text top = {0};
    json_add_outcome(&bottom, NULL, chain_cell(limit, 0), table->source);
    json_add_outcome(&top, NULL, limit, table->source);
    text_append(out, table->rows > 0 ? ",{" : "{");
    json_add_state(out, "start", start);
    json_open_list(out, "chain");
    write_cells(table, limit, &bottom, &top);
    uint64_t least = 0;
    json_close_list(out);
    if (chain_least(limit, &least))
        json_add_count(out, "least", least);
    else
        json_add_literal(out, "least", "null");
    text_format(out, ",\"limit\":%s}", text_string(&top));
    text_free(&bottom);
    text_free(&top);
}
