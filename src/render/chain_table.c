#include "render/chain_table.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "render/chain_cells.h"
#include "render/chain_data.h"
#include "render/chain_layout.h"
#include "render/chain_notes.h"
#include "render/latex.h"
#include "render/terminal.h"
#include "support/size.h"

// A tabular ends after the row that passes this. The first shares its page with what is above it.
enum { LINES_A_PAGE = 50 };

static Ink ink_of(const Outcome *outcome) {
    static const Ink inks[] = {[OUTCOME_VALUE] = INK_PLAIN,
                               [OUTCOME_ERROR] = INK_ERROR,
                               [OUTCOME_BOTTOM] = INK_FAINT,
                               [OUTCOME_UNKNOWN] = INK_UNKNOWN};
    return outcome->kind == OUTCOME_BOTTOM && outcome->output.count > 0 ? INK_PLAIN
                                                                        : inks[outcome->kind];
}

// A line of the table as it is drawn, cell by cell.
typedef struct Pen {
    ChainTable *table;
    Formula cell;
    size_t cells;
    size_t lines; // of its tallest cell, in LaTeX
} Pen;

typedef enum Placement { PLACE_RIGHT, PLACE_MIDDLE, PLACE_MARKED, PLACE_LAST } Placement;

static size_t left_of_limit(const ChainTable *table) {
    size_t starts = chain_starts_width(table);
    return starts + (starts > 0 ? 3 : 2) * (size_t)DIVIDER_WIDTH + chain_columns_width(table) +
           table->layout.least;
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
    if (chain_is_latex(pen->table)) {
        text_append(out, pen->cells > 0 ? " & $" : "$");
        text_append(out, placement == PLACE_MARKED ? "\\boxed{" : "{");
        latex_write_wrapped(out, &pen->cell, LATEX_LINE_WIDTH / 2);
        pen->lines = size_max(pen->lines, latex_lines(&pen->cell, LATEX_LINE_WIDTH / 2));
        text_append(out, "}$");
    } else {
        put_text(pen, width, placement, ink);
    }
    pen->cells++;
    formula_clear(&pen->cell);
}

static void put_divider(const Pen *pen) {
    Document *document = pen->table->document;
    if (!chain_is_latex(pen->table) && pen->cells > 0)
        terminal_write_inked(&document->out, document->style.ascii ? " | " : " │ ", INK_FAINT,
                             &document->style);
}

static void put_gap_before(Pen *pen, uint64_t n) {
    if (chain_follows_a_gap(pen->table, n)) {
        formula_add(&pen->cell, ROLE_MATH, "⋯");
        put(pen, GAP_WIDTH, PLACE_MIDDLE, INK_FAINT);
    }
}

static void end_line(Pen *pen) {
    text_append(&pen->table->document->out, chain_is_latex(pen->table) ? " \\\\\n" : "\n");
    pen->table->lines += pen->lines;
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
        chain_add_column_name(&pen.cell, table, n);
        put(&pen, chain_column_width(table, n), PLACE_MIDDLE, INK_STRONG);
    } while (chain_next_column(table, &n));
    put_divider(&pen);
    formula_prose(&pen.cell, "least " MATH("%s"), table->index);
    put(&pen, table->layout.least, PLACE_RIGHT, INK_STRONG);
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
        Outcome outcome = chain_cell(limit, n);
        put_gap_before(&pen, n);
        chain_add_cell(&pen.cell, table, &outcome);
        put(&pen, chain_column_width(table, n), defined && n == least ? PLACE_MARKED : PLACE_MIDDLE,
            ink_of(&outcome));
    } while (chain_next_column(table, &n));
    put_divider(&pen);
    if (defined)
        formula_add(&pen.cell, ROLE_MATH, UNFOLDINGS_OF(limit));
    else
        formula_add(&pen.cell, ROLE_PROSE, limit->kind == OUTCOME_BOTTOM ? "none" : "?");
    put(&pen, table->layout.least, PLACE_RIGHT, INK_PLAIN);
    put_divider(&pen);
    chain_add_limit(&pen.cell, limit, table->layout.brief, table->layout.tuples);
    put(&pen, 0, PLACE_LAST, limit->kind == OUTCOME_BOTTOM ? INK_PLAIN : ink_of(limit));
    end_line(&pen);
}

static void write_text_rule(const ChainTable *table) {
    Text *out = &table->document->out;
    const Style *style = &table->document->style;
    size_t widths[] = {chain_starts_width(table), chain_columns_width(table), table->layout.least};
    for (size_t i = widths[0] > 0 ? 0 : 1; i < sizeof widths / sizeof *widths; i++) {
        terminal_write_bar(out, widths[i], style);
        terminal_write_inked(out, style->ascii ? "-+-" : "─┼─", INK_FAINT, style);
    }
    terminal_write_bar(out, table->layout.limit, style);
    text_append(out, "\n");
}

static void begin_tabular(ChainTable *table) {
    Text *out = &table->document->out;
    size_t columns =
        (size_t)table->layout.shown + (chain_follows_a_gap(table, table->upto) ? 2 : 1);
    text_append(out, "\\begin{center}\n" LATEX_FIT_BEGIN);
    text_format(out, "\\setlength{\\tabcolsep}{%dpt}\\setlength{\\fboxsep}{2pt}%%\n",
                table->layout.results ? 5 : 3);
    text_append(out, "\\begin{tabular}{");
    text_append_repeated(out, 'r', table->grid->range_count);
    text_append(out, table->grid->range_count > 0 ? "@{\\qquad}" : "");
    text_append_repeated(out, 'c', columns);
    text_append(out, "@{\\qquad}c@{\\qquad}l}\n\\toprule\n");
    table->lines = table->rows == 0 ? LINES_A_PAGE - LATEX_LINES_A_BLOCK : 0;
    write_header(table);
    text_append(out, "\\midrule\n");
}

static void end_tabular(const ChainTable *table) {
    text_append(&table->document->out,
                "\\bottomrule\n\\end{tabular}" LATEX_FIT_END "\n\\end{center}\n");
}

void chain_table_begin(ChainTable *table) {
    Document *document = table->document;
    if (document->style.format == FORMAT_JSON) {
        text_append(&document->out, "{\"rows\":[");
    } else if (document->style.format == FORMAT_CSV) {
        chain_csv_write_header(table);
    } else if (!chain_lay_out(table)) {
        document->out.failed = true;
    } else {
        document_begin_block(document);
        if (chain_is_latex(table)) {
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
    if (chain_is_latex(table) && table->lines > LINES_A_PAGE) {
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
    chain_note_row(table, start, limit);
}

void chain_table_end(ChainTable *table) {
    Format format = table->document->style.format;
    bool converged = table->unconverged == 0 && table->rows == grid_size(table->grid);
    if (format == FORMAT_JSON)
        text_format(&table->document->out, "],\"converged\":%s}\n", converged ? "true" : "false");
    if (format == FORMAT_LATEX)
        end_tabular(table);
    if (format == FORMAT_TEXT || format == FORMAT_LATEX)
        chain_write_notes(table);
}

void chain_table_free(ChainTable *table) {
    formula_free(&table->measures.variables);
    calculation_clear(&table->example);
    free(table->layout.starts);
}
