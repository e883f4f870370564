#include "render/chain_layout.h"

#include <stdlib.h>
#include <string.h>

#include "render/chain_cells.h"
#include "render/terminal.h"
#include "support/size.h"

// A page of LaTeX is laid out as a terminal of this width.
enum { LATEX_COLUMNS = 110 };

static size_t width_of(const ChainTable *table, const Formula *formula) {
    return terminal_width(&table->document->out, formula, &table->document->style);
}

static void note_tuple(ChainMeasures *measures, const Formula *names) {
    if (!measures->has_tuples)
        formula_append(&measures->variables, names);
    measures->has_tuples = true;
    measures->tuples_differ |=
        strcmp(text_string(&names->text), text_string(&measures->variables.text)) != 0;
}

static void note_variables(ChainTable *table, const State *state) {
    ChainMeasures *measures = &table->measures;
    Formula names = {0};
    for (size_t i = 0; i < state->count; i++) {
        formula_add(&names, ROLE_MATH, i > 0 ? "," : "");
        formula_add(&names, ROLE_NAME, state->bindings[i].name);
    }
    note_tuple(measures, &names);
    table->document->out.failed |= formula_failed(&names) || formula_failed(&measures->variables);
    formula_free(&names);
}

// Empties the cell.
static void make_room(ChainTable *table, size_t *width, Formula *cell) {
    *width = size_max(*width, width_of(table, cell));
    table->document->out.failed |= formula_failed(cell);
    formula_clear(cell);
}

static void measure_cells(ChainTable *table, const Outcome *limit, Formula *cell) {
    ChainMeasures *measures = &table->measures;
    // Without output, the columns before the limit hold a lone ⊥.
    uint64_t n = limit->output.count > 0 ? 0 : limit->unfoldings;
    for (; n <= limit->unfoldings && n < MEASURED_COLUMNS; n++) {
        Outcome outcome = chain_cell(limit, n);
        chain_add_result(cell, &outcome);
        make_room(table, &measures->cells[n], cell);
    }
    uint64_t printed = limit->output.count;
    if (limit->output.is_open)
        printed = chain_cell(limit, table->upto > 0 ? table->upto : MEASURED_COLUMNS).output.count;
    if (printed > measures->most_printed)
        measures->most_printed = printed;
}

void chain_table_measure(ChainTable *table, const Outcome *limit) {
    if (table->document->style.format != FORMAT_TEXT && !chain_is_latex(table))
        return;
    ChainMeasures *measures = &table->measures;
    Formula cell = {.limit = LONGEST_RESULT};
    measures->rows++;
    measure_cells(table, limit, &cell);
    if (outcome_is_defined(limit))
        measures->least = size_max(measures->least, strlen(UNFOLDINGS_OF(limit)));
    chain_add_limit(&cell, limit, false, false);
    make_room(table, &measures->limit, &cell);
    chain_add_limit(&cell, limit, true, false);
    make_room(table, &measures->brief_limit, &cell);
    // A message may wrap, sooner than drive the results out of their cells.
    size_t tuple = 0;
    chain_add_limit(&cell, limit, true, true);
    make_room(table, &tuple, &cell);
    if (limit->kind != OUTCOME_VALUE)
        tuple = size_min(tuple, NARROWEST_LINE);
    measures->tuple_limit = size_max(measures->tuple_limit, tuple);
    if (chain_is_tuple(limit))
        note_variables(table, &limit->state);
    measures->has_values |= limit->kind == OUTCOME_VALUE && limit->value.text.length > 0;
    formula_free(&cell);
}

static size_t digits_of(uint64_t n) {
    size_t digits = 1;
    for (; n >= 10; n /= 10)
        digits++;
    return digits;
}

size_t chain_column_width(const ChainTable *table, uint64_t n) {
    uint64_t printed = table->measures.most_printed;
    if (!table->layout.results)
        return size_max(printed > 0 ? digits_of(printed) + 3 : 3, digits_of(n) + 1);
    size_t width = digits_of(n) + (table->document->style.ascii ? sizeof "Gamma^(_|_)" : 5);
    for (uint64_t least = 0; least <= n; least++)
        width = size_max(width, table->measures.cells[least] + 2);
    return width;
}

bool chain_next_column(const ChainTable *table, uint64_t *n) {
    if (*n == table->upto)
        return false;
    *n = *n + 1 < table->layout.shown ? *n + 1 : table->upto;
    return true;
}

bool chain_follows_a_gap(const ChainTable *table, uint64_t n) {
    return n == table->upto && table->layout.shown < table->upto;
}

size_t chain_columns_width(const ChainTable *table) {
    size_t width = 0;
    uint64_t n = 0;
    do
        width += chain_column_width(table, n) + (chain_follows_a_gap(table, n) ? GAP_WIDTH : 0);
    while (chain_next_column(table, &n));
    return width;
}

size_t chain_starts_width(const ChainTable *table) {
    size_t width = 0;
    for (size_t i = 0; i < table->grid->range_count; i++)
        width += table->layout.starts[i];
    return width;
}

static bool measure_starts(ChainTable *table) {
    const Grid *grid = table->grid;
    State last = {0};
    Formula cell = {.limit = LONGEST_RESULT};
    size_t *widths = table->layout.starts = calloc(grid->range_count + 1, sizeof *widths);
    bool done = widths && grid_state(grid, grid_size(grid) - 1, &last);
    for (size_t i = 0; done && i < grid->range_count; i++) {
        formula_add(&cell, ROLE_NAME, grid->ranges[i].name);
        widths[i] = width_of(table, &cell);
        Int ends[] = {grid->ranges[i].first, state_find(&last, grid->ranges[i].name)->number};
        for (size_t end = 0; end < 2; end++) {
            formula_clear(&cell);
            formula_add_int(&cell, ends[end]);
            widths[i] = size_max(widths[i], width_of(table, &cell));
        }
        widths[i] += 2;
        formula_clear(&cell);
    }
    done &= !formula_failed(&cell);
    formula_free(&cell);
    state_free(&last);
    return done;
}

static void choose_layout(ChainTable *table) {
    ChainLayout *layout = &table->layout;
    const ChainMeasures *measures = &table->measures;
    size_t width = chain_is_latex(table) ? LATEX_COLUMNS : table->document->style.width;
    layout->least = size_max(strlen("least n"), measures->least);
    size_t frame = chain_starts_width(table) + 3 * (size_t)DIVIDER_WIDTH + layout->least;
    size_t heading = table->document->style.ascii ? strlen("fix Gamma") : strlen("fix G");
    layout->shown = table->upto;
    layout->results = table->upto < MEASURED_COLUMNS && !measures->tuples_differ &&
                      !(measures->has_tuples && measures->has_values) &&
                      measures->rows == grid_size(table->grid);
    size_t left = layout->results ? frame + chain_columns_width(table) : width;
    layout->brief = left + measures->limit > width;
    layout->tuples = left + measures->brief_limit > width;
    layout->limit = size_max(heading, layout->tuples  ? measures->tuple_limit
                                      : layout->brief ? measures->brief_limit
                                                      : measures->limit);
    if (left + layout->limit <= width)
        return;
    layout->results = layout->tuples = false;
    if (layout->shown > width)
        layout->shown = width;
    // A long limit wraps, in what the columns leave or else in a third of the line.
    left = frame + chain_columns_width(table);
    size_t room = size_max(width / 3, left < width ? width - left : 0);
    layout->brief = left + measures->limit > width;
    layout->limit =
        size_max(heading, size_min(layout->brief ? measures->brief_limit : measures->limit, room));
    while (layout->shown > 2 && frame + chain_columns_width(table) + layout->limit > width)
        layout->shown--;
}

bool chain_lay_out(ChainTable *table) {
    if (!measure_starts(table))
        return false;
    choose_layout(table);
    return true;
}

// ---- Parts --------------------------------------------------------------------------------------

ChainTable chain_table_fork(const ChainTable *table, Document *document) {
    ChainTable part = *table;
    part.document = document;
    part.example = (Calculation){0};
    part.unconverged = part.measures.rows = 0;
    part.measures.variables = (Formula){.limit = table->measures.variables.limit};
    formula_append(&part.measures.variables, &table->measures.variables);
    document->out.failed |= formula_failed(&part.measures.variables);
    return part;
}

static void join_measures(ChainMeasures *measures, const ChainMeasures *other) {
    measures->rows += other->rows;
    for (size_t n = 0; n < MEASURED_COLUMNS; n++)
        measures->cells[n] = size_max(measures->cells[n], other->cells[n]);
    if (other->most_printed > measures->most_printed)
        measures->most_printed = other->most_printed;
    measures->least = size_max(measures->least, other->least);
    measures->brief_limit = size_max(measures->brief_limit, other->brief_limit);
    measures->tuple_limit = size_max(measures->tuple_limit, other->tuple_limit);
    measures->limit = size_max(measures->limit, other->limit);
    measures->tuples_differ |= other->tuples_differ;
    measures->has_values |= other->has_values;
    if (other->has_tuples)
        note_tuple(measures, &other->variables);
}

void chain_table_join(ChainTable *table, ChainTable *part) {
    join_measures(&table->measures, &part->measures);
    table->rows = part->rows > table->rows ? part->rows : table->rows;
    table->unconverged += part->unconverged;
    for (OutcomeKind kind = 0; kind <= OUTCOME_UNKNOWN; kind++)
        table->has_kind[kind] |= part->has_kind[kind];
    for (Proof proof = 0; proof <= PROOF_APPROXIMANT; proof++)
        table->has_proof[proof] |= part->has_proof[proof];
    table->document->out.failed |=
        part->document->out.failed || formula_failed(&table->measures.variables);
    formula_free(&part->measures.variables);
}
