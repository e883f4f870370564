#include "render/chain_table.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/size.h"
#include "render/chain_data.h"
#include "render/latex.h"
#include "render/outcome.h"
#include "render/terminal.h"

enum {
    LONGEST_RESULT = 200, // in bytes
    LATEX_COLUMNS = 110,  // the terminal that a page of LaTeX is laid out as
    ROWS_A_TABULAR = 40,  // which cannot be broken across pages
    DIVIDER_WIDTH = sizeof " | " - 1,
    LEAST_WIDTH = sizeof "least n" - 1,
    GAP_WIDTH = sizeof " ... " - 1, // for the columns left out
};

static bool is_latex(const ChainTable *table) {
    return table->document->style.format == FORMAT_LATEX;
}

static size_t width_of(const ChainTable *table, const Formula *formula) {
    return terminal_width(&table->document->out, formula, &table->document->style);
}

// ---- What the cells hold ------------------------------------------------------------------------

void formula_add_approximant(Formula *formula, uint64_t n) {
    formula_add(formula, ROLE_MATH, "Γ");
    formula_format(formula, ROLE_SUPERSCRIPT, "%" PRIu64, n);
    formula_add(formula, ROLE_MATH, "(⊥)");
}

void formula_add_fixed_variables(Formula *formula, const Grid *grid) {
    State fixed = {0};
    for (size_t i = 0; i < grid->first.count; i++) {
        Binding *binding = &grid->first.bindings[i];
        bool ranges = false;
        for (size_t j = 0; j < grid->range_count; j++)
            ranges |= strcmp(grid->ranges[j].name, binding->name) == 0;
        if (!ranges && !state_set_all(&fixed, &(State){.bindings = binding, .count = 1}))
            formula->text.failed = true;
    }
    if (fixed.count > 0)
        formula_add_state(formula, &fixed, NULL);
    state_free(&fixed);
}

static bool is_state(const Outcome *outcome) {
    return outcome->kind == OUTCOME_VALUE && outcome->value.length == 0 && outcome->state.count > 0;
}

// A state is given by its values alone: 0,120.
static void add_result(Formula *cell, const Outcome *outcome) {
    if (outcome->kind == OUTCOME_ERROR) {
        formula_add(cell, ROLE_PROSE, "error");
        return;
    }
    if (!is_state(outcome))
        formula_add_outcome(cell, outcome);
    for (size_t i = 0; is_state(outcome) && i < outcome->state.count; i++) {
        formula_add(cell, ROLE_MATH, i > 0 ? "," : "");
        formula_add_int(cell, outcome->state.bindings[i].number);
    }
}

static void add_limit(Formula *cell, const Outcome *limit, bool as_tuple) {
    if (as_tuple && is_state(limit))
        add_result(cell, limit);
    else
        formula_add_outcome(cell, limit);
    if (limit->kind == OUTCOME_BOTTOM)
        formula_format(cell, ROLE_PROSE, " (proved: %s)", proof_name(limit->proof));
}

static void add_bottom(Formula *cell, const ChainTable *table) {
    bool narrow = table->document->style.ascii && !table->layout.results && !is_latex(table);
    formula_add(cell, ROLE_MATH, narrow ? "." : "⊥");
}

static void add_cell(Formula *cell, const ChainTable *table, const Outcome *outcome) {
    if (outcome->kind == OUTCOME_BOTTOM)
        add_bottom(cell, table);
    else if (outcome->kind == OUTCOME_UNKNOWN)
        formula_add(cell, ROLE_MATH, "?");
    else if (table->layout.results)
        add_result(cell, outcome);
    else
        formula_add(cell, ROLE_MATH, outcome->kind == OUTCOME_ERROR ? "!" : "●");
}

static void add_column_name(Formula *cell, const ChainTable *table, uint64_t n) {
    if (table->layout.results)
        formula_add_approximant(cell, n);
    else
        formula_format(cell, ROLE_MATH, "%" PRIu64, n);
}

static Ink ink_of(const Outcome *outcome) {
    static const Ink inks[] = {[OUTCOME_VALUE] = INK_PLAIN,
                               [OUTCOME_ERROR] = INK_ERROR,
                               [OUTCOME_BOTTOM] = INK_FAINT,
                               [OUTCOME_UNKNOWN] = INK_UNKNOWN};
    return inks[outcome->kind];
}

// ---- Layout -------------------------------------------------------------------------------------

static void note_variables(ChainTable *table, const State *state) {
    ChainMeasures *measures = &table->measures;
    Formula names = {0};
    for (size_t i = 0; i < state->count; i++) {
        formula_add(&names, ROLE_MATH, i > 0 ? "," : "");
        formula_add(&names, ROLE_NAME, state->bindings[i].name);
    }
    if (!measures->has_tuples)
        formula_append(&measures->variables, &names);
    measures->has_tuples = true;
    measures->tuples_differ |=
        strcmp(text_string(&names.text), text_string(&measures->variables.text)) != 0;
    table->document->out.failed |= formula_failed(&names) || formula_failed(&measures->variables);
    formula_free(&names);
}

void chain_table_measure(ChainTable *table, const Outcome *limit) {
    if (table->document->style.format != FORMAT_TEXT && !is_latex(table))
        return;
    ChainMeasures *measures = &table->measures;
    Formula cell = {.limit = LONGEST_RESULT};
    uint64_t least = 0;
    measures->rows++;
    if (chain_least(limit, &least) && least < MEASURED_COLUMNS) {
        add_result(&cell, limit);
        measures->cells[least] = size_max(measures->cells[least], width_of(table, &cell));
        formula_clear(&cell);
    }
    add_limit(&cell, limit, true);
    measures->short_limit = size_max(measures->short_limit, width_of(table, &cell));
    formula_clear(&cell);
    add_limit(&cell, limit, false);
    measures->limit = size_max(measures->limit, width_of(table, &cell));
    if (is_state(limit))
        note_variables(table, &limit->state);
    table->document->out.failed |= formula_failed(&cell);
    formula_free(&cell);
}

static size_t digits_of(uint64_t n) {
    size_t digits = 1;
    for (; n >= 10; n /= 10)
        digits++;
    return digits;
}

// With room for the brackets that mark the least n.
static size_t column_width(const ChainTable *table, uint64_t n) {
    if (!table->layout.results)
        return size_max(3, digits_of(n) + 1);
    size_t width = digits_of(n) + (table->document->style.ascii ? sizeof "Gamma^(_|_)" : 5);
    for (uint64_t least = 0; least <= n; least++)
        width = size_max(width, table->measures.cells[least] + 2);
    return width;
}

// Over the columns that are drawn. False after the last.
static bool next_column(const ChainTable *table, uint64_t *n) {
    if (*n == table->upto)
        return false;
    *n = *n + 1 < table->layout.shown ? *n + 1 : table->upto;
    return true;
}

static bool follows_a_gap(const ChainTable *table, uint64_t n) {
    return n == table->upto && table->layout.shown < table->upto;
}

static size_t columns_width(const ChainTable *table) {
    size_t width = 0;
    uint64_t n = 0;
    do
        width += column_width(table, n) + (follows_a_gap(table, n) ? GAP_WIDTH : 0);
    while (next_column(table, &n));
    return width;
}

static size_t starts_width(const ChainTable *table) {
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
    size_t width = is_latex(table) ? LATEX_COLUMNS : table->document->style.width;
    size_t frame = starts_width(table) + 3 * (size_t)DIVIDER_WIDTH + LEAST_WIDTH;
    size_t heading = table->document->style.ascii ? strlen("fix Gamma") : strlen("fix G");
    layout->shown = table->upto;
    layout->results = table->upto < MEASURED_COLUMNS && !measures->tuples_differ &&
                      measures->rows == grid_size(table->grid);
    size_t left = layout->results ? frame + columns_width(table) : width;
    layout->tuples = left + measures->limit > width;
    layout->limit = size_max(heading, layout->tuples ? measures->short_limit : measures->limit);
    if (left + layout->limit <= width)
        return;
    layout->results = layout->tuples = false;
    if (layout->shown > width)
        layout->shown = width;
    // A long limit wraps, in what the columns leave or else in a third of the line.
    left = frame + columns_width(table);
    size_t room = size_max(width / 3, left < width ? width - left : 0);
    layout->limit = size_max(heading, measures->limit < room ? measures->limit : room);
    while (layout->shown > 2 && frame + columns_width(table) + layout->limit > width)
        layout->shown--;
}

// ---- Drawing ------------------------------------------------------------------------------------

// A line of the table as it is drawn, cell by cell.
typedef struct Pen {
    ChainTable *table;
    Formula cell;
    size_t cells;
} Pen;

typedef enum Placement { PLACE_RIGHT, PLACE_MIDDLE, PLACE_MARKED, PLACE_LAST } Placement;

static size_t left_of_limit(const ChainTable *table) {
    size_t starts = starts_width(table);
    return starts + (starts > 0 ? 3 : 2) * (size_t)DIVIDER_WIDTH + columns_width(table) +
           LEAST_WIDTH;
}

static void put_text(const Pen *pen, size_t width, Placement placement, Ink ink) {
    Text *out = &pen->table->document->out;
    const Style *style = &pen->table->document->style;
    if (placement == PLACE_LAST) {
        size_t column = left_of_limit(pen->table);
        Margin margin = {.column = column, .indent = column + 1};
        terminal_write_wrapped(out, &pen->cell, ink, margin, style);
        return;
    }
    const char *brackets[] = {placement == PLACE_MARKED ? "[" : "",
                              placement == PLACE_MARKED ? "]" : ""};
    size_t taken = terminal_width(out, &pen->cell, style) + 2 * strlen(brackets[0]);
    size_t spare = width > taken ? width - taken : 0;
    size_t before = placement == PLACE_RIGHT ? spare : (spare + 1) / 2;
    text_append_repeated(out, ' ', before);
    terminal_write_inked(out, brackets[0], INK_STRONG, style);
    terminal_write(out, &pen->cell, ink, style);
    terminal_write_inked(out, brackets[1], INK_STRONG, style);
    text_append_repeated(out, ' ', spare - before);
}

// Draws the pen's cell and empties it.
static void put(Pen *pen, size_t width, Placement placement, Ink ink) {
    Text *out = &pen->table->document->out;
    if (is_latex(pen->table)) {
        text_append(out, pen->cells > 0 ? " & $" : "$");
        text_append(out, placement == PLACE_MARKED ? "\\boxed{" : "{");
        latex_write_wrapped(out, &pen->cell, LATEX_LINE_WIDTH / 2);
        text_append(out, "}$");
    } else {
        put_text(pen, width, placement, ink);
    }
    pen->cells++;
    formula_clear(&pen->cell);
}

static void put_divider(const Pen *pen) {
    Document *document = pen->table->document;
    if (!is_latex(pen->table) && pen->cells > 0)
        terminal_write_inked(&document->out, document->style.ascii ? " | " : " │ ", INK_FAINT,
                             &document->style);
}

static void put_gap_before(Pen *pen, uint64_t n) {
    if (follows_a_gap(pen->table, n)) {
        formula_add(&pen->cell, ROLE_MATH, "⋯");
        put(pen, GAP_WIDTH, PLACE_MIDDLE, INK_FAINT);
    }
}

static void end_line(Pen *pen) {
    text_append(&pen->table->document->out, is_latex(pen->table) ? " \\\\\n" : "\n");
    formula_free(&pen->cell);
}

static void write_header(ChainTable *table) {
    Pen pen = {.table = table};
    for (size_t i = 0; i < table->grid->range_count; i++) {
        formula_add(&pen.cell, ROLE_NAME, table->grid->ranges[i].name);
        put(&pen, table->layout.starts[i], PLACE_RIGHT, INK_STRONG);
    }
    put_divider(&pen);
    uint64_t n = 0;
    do {
        put_gap_before(&pen, n);
        add_column_name(&pen.cell, table, n);
        put(&pen, column_width(table, n), PLACE_MIDDLE, INK_STRONG);
    } while (next_column(table, &n));
    put_divider(&pen);
    formula_add(&pen.cell, ROLE_PROSE, "least ");
    formula_add(&pen.cell, ROLE_MATH, "n");
    put(&pen, LEAST_WIDTH, PLACE_RIGHT, INK_STRONG);
    put_divider(&pen);
    formula_add(&pen.cell, ROLE_MATH, "fix Γ");
    put(&pen, 0, PLACE_LAST, INK_STRONG);
    end_line(&pen);
}

static void write_row(ChainTable *table, const State *start, const Outcome *limit) {
    Pen pen = {.table = table, .cell.limit = LONGEST_RESULT};
    for (size_t i = 0; i < table->grid->range_count; i++) {
        formula_add_int(&pen.cell, state_find(start, table->grid->ranges[i].name)->number);
        put(&pen, table->layout.starts[i], PLACE_RIGHT, INK_STRONG);
    }
    put_divider(&pen);
    uint64_t least = 0;
    bool defined = chain_least(limit, &least);
    uint64_t n = 0;
    do {
        const Outcome *outcome = chain_cell(limit, n);
        put_gap_before(&pen, n);
        add_cell(&pen.cell, table, outcome);
        put(&pen, column_width(table, n), defined && n == least ? PLACE_MARKED : PLACE_MIDDLE,
            ink_of(outcome));
    } while (next_column(table, &n));
    put_divider(&pen);
    if (defined)
        formula_format(&pen.cell, ROLE_MATH, "%" PRIu64, least);
    else
        formula_add(&pen.cell, ROLE_PROSE, limit->kind == OUTCOME_BOTTOM ? "none" : "?");
    put(&pen, LEAST_WIDTH, PLACE_RIGHT, INK_PLAIN);
    put_divider(&pen);
    add_limit(&pen.cell, limit, table->layout.tuples);
    put(&pen, 0, PLACE_LAST, limit->kind == OUTCOME_BOTTOM ? INK_PLAIN : ink_of(limit));
    end_line(&pen);
}

static void write_text_rule(const ChainTable *table) {
    Text *out = &table->document->out;
    const Style *style = &table->document->style;
    size_t widths[] = {starts_width(table), columns_width(table), LEAST_WIDTH};
    for (size_t i = widths[0] > 0 ? 0 : 1; i < sizeof widths / sizeof *widths; i++) {
        terminal_write_bar(out, widths[i], style);
        terminal_write_inked(out, style->ascii ? "-+-" : "─┼─", INK_FAINT, style);
    }
    terminal_write_bar(out, table->layout.limit, style);
    text_append(out, "\n");
}

static void begin_tabular(ChainTable *table) {
    Text *out = &table->document->out;
    size_t columns = (size_t)table->layout.shown + (follows_a_gap(table, table->upto) ? 2 : 1);
    text_append(out, "\\begin{center}\n" LATEX_FIT_BEGIN);
    text_format(out, "\\setlength{\\tabcolsep}{%dpt}\\setlength{\\fboxsep}{2pt}%%\n",
                table->layout.results ? 5 : 3);
    text_append(out, "\\begin{tabular}{");
    text_append_repeated(out, 'r', table->grid->range_count);
    text_append(out, table->grid->range_count > 0 ? "@{\\qquad}" : "");
    text_append_repeated(out, 'c', columns);
    text_append(out, "@{\\qquad}c@{\\qquad}l}\n\\toprule\n");
    write_header(table);
    text_append(out, "\\midrule\n");
}

static void end_tabular(const ChainTable *table) {
    text_append(&table->document->out,
                "\\bottomrule\n\\end{tabular}" LATEX_FIT_END "\n\\end{center}\n");
}

static void add_key_to_signs(Formula *key, const ChainTable *table) {
    formula_add(key, ROLE_PROSE, "Column ");
    formula_add(key, ROLE_MATH, "n");
    formula_add(key, ROLE_PROSE, " is ");
    formula_add(key, ROLE_MATH, "Γ");
    formula_add(key, ROLE_SUPERSCRIPT, "n");
    formula_add(key, ROLE_MATH, "(⊥)");
    formula_add(key, ROLE_PROSE, ": ");
    add_bottom(key, table);
    formula_add(key, ROLE_PROSE, " is undefined");
    formula_add(key, ROLE_PROSE, table->has_kind[OUTCOME_VALUE] ? ", ● the limit's value" : "");
    formula_add(key, ROLE_PROSE, table->has_kind[OUTCOME_ERROR] ? ", ! its error" : "");
    formula_add(key, ROLE_PROSE, table->has_kind[OUTCOME_UNKNOWN] ? ", ? unknown. " : ". ");
}

static void write_key(const ChainTable *table) {
    Formula key = {0};
    if (!table->layout.results) {
        add_key_to_signs(&key, table);
    } else if (table->measures.has_tuples) {
        formula_add(&key, ROLE_PROSE, "A cell gives the final ");
        formula_append(&key, &table->measures.variables);
        formula_add(&key, ROLE_PROSE, ". ");
    }
    if (table->layout.results && table->has_kind[OUTCOME_UNKNOWN])
        formula_add(&key, ROLE_PROSE, "? is unknown. ");
    formula_add(&key, ROLE_PROSE,
                is_latex(table) ? "A box marks the least " : "[ ] marks the least ");
    formula_add(&key, ROLE_MATH, "n");
    formula_add(&key, ROLE_PROSE, ".");
    if (follows_a_gap(table, table->upto) && !is_latex(table))
        formula_add(&key, ROLE_PROSE, " --format csv has every column.");
    document_paragraph(table->document, &key);
    formula_free(&key);
}

void chain_table_begin(ChainTable *table) {
    Document *document = table->document;
    if (document->style.format == FORMAT_JSON) {
        text_append(&document->out, "{\"rows\":[");
    } else if (document->style.format == FORMAT_CSV) {
        chain_csv_write_header(table);
    } else if (!measure_starts(table)) {
        document->out.failed = true;
    } else {
        choose_layout(table);
        document_begin_block(document);
        if (is_latex(table)) {
            begin_tabular(table);
        } else {
            write_header(table);
            write_text_rule(table);
        }
    }
}

void chain_table_add(ChainTable *table, const State *start, const Outcome *limit) {
    if (table->document->out.failed)
        return;
    if (is_latex(table) && table->rows > 0 && table->rows % ROWS_A_TABULAR == 0) {
        end_tabular(table);
        begin_tabular(table);
    }
    if (table->document->style.format == FORMAT_JSON)
        chain_json_write_row(table, start, limit);
    else if (table->document->style.format == FORMAT_CSV)
        chain_csv_write_row(table, start, limit);
    else
        write_row(table, start, limit);
    table->rows++;
    table->unconverged += !chain_converged(limit, table->upto);
    table->has_kind[limit->kind] = true;
}

void chain_table_end(ChainTable *table) {
    Format format = table->document->style.format;
    bool converged = table->unconverged == 0 && table->rows == grid_size(table->grid);
    if (format == FORMAT_JSON)
        text_format(&table->document->out, "],\"converged\":%s}\n", converged ? "true" : "false");
    if (format == FORMAT_LATEX)
        end_tabular(table);
    if (format == FORMAT_TEXT || format == FORMAT_LATEX)
        write_key(table);
}

void chain_table_free(ChainTable *table) {
    formula_free(&table->measures.variables);
    free(table->layout.starts);
}
