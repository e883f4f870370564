#include "render/chain_page.h"

#include <inttypes.h>
#include <string.h>

#include "render/assets.h"
#include "render/calculation.h"
#include "render/chain_table.h"
#include "render/html.h"
#include "render/json.h"
#include "render/outcome.h"
#include "render/terminal.h"
#include "semantics/printed.h"
#include "support/size.h"

enum {
    LONGEST_RESULT = 400, // in bytes
    LONGEST_VALUE = 60,   // on a path
    STEPS_A_PAGE = 1000000,
    MOST_STEPS = 500,
    STEPS_OF_AN_ENDLESS_PATH = 24,
    MOST_ITEMS = 100, // of a row's output
};

// A JSON string that cannot end the script element it is in. Empties the formula.
static void write_string(Text *out, Formula *formula) {
    Text plain = {0};
    Text printable = {0};
    Text quoted = {0};
    plain_write(&plain, formula);
    text_append_printable(&printable, text_string(&plain), plain.length);
    quote_json(&quoted, text_string(&printable));
    for (size_t i = 0; i < quoted.length; i++) {
        if (quoted.bytes[i] == '<')
            text_append(out, "\\u003c");
        else
            text_append_bytes(out, &quoted.bytes[i], 1);
    }
    out->failed |= plain.failed || printable.failed || quoted.failed;
    text_free(&plain);
    text_free(&printable);
    text_free(&quoted);
    formula_free(formula);
}

static void write_name(Text *out, const char *name) {
    Formula formula = {0};
    formula_add(&formula, ROLE_NAME, name);
    write_string(out, &formula);
}

static void write_program(Text *out, const Source *source, const Loop *loop) {
    const char *const tags[] = {"<mark id=\"loop\">", "<b>", "</b>", "</mark>", ""};
    size_t ends[] = {loop->span.start, loop->header.start, loop->header.end, loop->span.end,
                     source->length};
    size_t at = 0;
    for (size_t i = 0; i < sizeof ends / sizeof *ends; i++) {
        if (ends[i] > at) {
            html_write_text(out, source->text + at, ends[i] - at);
            at = ends[i];
        }
        text_append(out, tags[i]);
    }
}

static void write_grid(Text *out, const Grid *grid) {
    text_append(out, "\"axes\":[");
    for (size_t i = 0; i < grid->range_count; i++) {
        text_append(out, i > 0 ? ",{\"name\":" : "{\"name\":");
        write_name(out, grid->ranges[i].name);
        text_append(out, ",\"first\":\"");
        text_append_int(out, grid->ranges[i].first);
        text_format(out, "\",\"count\":%" PRIu64 "}", grid->ranges[i].count);
    }
    Formula fixed = {0};
    formula_add_fixed_variables(&fixed, grid);
    text_append(out, "],\"fixed\":");
    write_string(out, &fixed);
}

void chain_page_begin(ChainPage *page, const Source *source, const Loop *loop,
                      const Calculation *functional) {
    Text *out = &page->document->out;
    asset_write_element(out, "style", page_chain_css);
    asset_write_between(out, page_chain_html, NULL, "{{program}}");
    write_program(out, source, loop);
    asset_write_between(out, page_chain_html, "{{program}}", "{{functional}}");
    render_calculation(page->document, functional);
    asset_write_between(out, page_chain_html, "{{functional}}", "{{data}}");
    text_append(out, "{");
    write_grid(out, page->grid);
    text_format(out, ",\"index\":\"%s\",\"isRecursion\":%s,\"rows\":[\n", page->index,
                loop_is_recursion(loop) ? "true" : "false");
}

static void write_value(Text *out, const Binding *binding) {
    if (!binding) {
        text_append(out, "null");
    } else if (!binding->text && int_is_small(binding->number)) {
        text_format(out, "\"%" PRIdPTR "\"", int_small_value(binding->number));
    } else {
        Formula value = {.limit = LONGEST_VALUE};
        if (binding->text)
            formula_add(&value, ROLE_STRING, binding->text);
        else
            formula_add_int(&value, binding->number);
        write_string(out, &value);
    }
}

// A step is its unfolding, and then a value for each of the page's variables so far.
static bool record_step(void *context, uint64_t unfolding, const State *state) {
    ChainPage *page = context;
    if (page->steps == page->max_steps)
        return false;
    Slot slot = 0;
    for (size_t i = 0; i < state->count; i++) {
        const char *name = state->bindings[i].name;
        page->path.failed |= !names_intern(&page->variables, name, strlen(name), &slot);
    }
    text_format(&page->path, "%s[%" PRIu64, page->steps++ > 0 ? "," : "", unfolding);
    for (size_t i = 0; i < page->variables.count; i++) {
        text_append(&page->path, ",");
        write_value(&page->path, state_find(state, page->variables.spellings[i]));
    }
    text_append(&page->path, "]");
    return !page->path.failed;
}

// The steps, items or counts that one row may bring.
static size_t row_share(const ChainPage *page) {
    return (size_t)(STEPS_A_PAGE / grid_size(page->grid));
}

Observer chain_page_observer(ChainPage *page, const Outcome *limit) {
    size_t most = outcome_is_defined(limit) ? MOST_STEPS : STEPS_OF_AN_ENDLESS_PATH;
    page->max_steps = size_min(row_share(page), most);
    return (Observer){.context = page, .unfold = record_step};
}

// Its first items, and how many of them each of the first columns has.
static void write_output(const ChainPage *page, const Outcome *limit) {
    Text *out = &page->document->out;
    const OutputStream *output = &limit->output;
    size_t items = size_min(MOST_ITEMS, row_share(page));
    size_t columns = size_min(MOST_STEPS, row_share(page));
    text_append(out, ",\"output\":{\"items\":[");
    const char *item = NULL;
    for (size_t at = 0, i = 0; i < items && (item = output_next(output, &at)); i++) {
        Formula shown = {.limit = LONGEST_VALUE};
        formula_add_item(&shown, item);
        text_append(out, i > 0 ? "," : "");
        write_string(out, &shown);
    }
    text_append(out, "],\"counts\":[");
    for (uint64_t n = 0; n < limit->unfoldings && n < columns; n++)
        text_format(out, "%s%" PRIu64, n > 0 ? "," : "", chain_cell(limit, n).output.count);
    text_format(out, "],\"count\":%" PRIu64 ",\"isOpen\":%s}", output->count,
                output->is_open ? "true" : "false");
}

void chain_page_add(ChainPage *page, const Outcome *limit, bool whole) {
    Text *out = &page->document->out;
    Formula result = {.limit = LONGEST_RESULT};
    formula_add_outcome_in_full(&result, limit, page->limits);
    text_format(out, "%s{\"kind\":\"%s\",\"from\":%" PRIu64 ",\"result\":",
                page->rows++ > 0 ? ",\n" : "", outcome_kind_name(limit->kind), limit->unfoldings);
    write_string(out, &result);
    if (limit->unfoldings > UINT64_C(1) << 53)
        text_format(out, ",\"exactFrom\":\"%s\"", UNFOLDINGS_OF(limit));
    if (limit->output.may_print)
        write_output(page, limit);
    text_format(out, ",\"path\":[%s]%s}", text_string(&page->path), whole ? "" : ",\"more\":true");
    out->failed |= page->path.failed;
    text_truncate(&page->path, 0);
    page->steps = 0;
}

void chain_page_end_rows(ChainPage *page, uint64_t upto) {
    Text *out = &page->document->out;
    text_format(out, "],\"upto\":%" PRIu64 ",\"variables\":[", upto);
    for (size_t i = 0; i < page->variables.count; i++) {
        text_append(out, i > 0 ? "," : "");
        write_name(out, page->variables.spellings[i]);
    }
    text_append(out, "]}");
    asset_write_between(out, page_chain_html, "{{data}}", "{{findings}}");
}

void chain_page_end(ChainPage *page) {
    Text *out = &page->document->out;
    asset_write_between(out, page_chain_html, "{{findings}}", NULL);
    asset_write_element(out, "script", page_map_js);
    asset_write_element(out, "script", page_chain_js);
}

void chain_page_free(ChainPage *page) {
    names_free(&page->variables);
    text_free(&page->path);
}
