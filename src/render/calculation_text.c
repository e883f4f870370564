#include "render/calculation_group.h"
#include "render/terminal.h"
#include "render/wrap.h"
#include "support/size.h"

enum { INDENT = 2, GAP = 3, EQUALS_WIDTH = sizeof " = " - 1, BRACE_WIDTH = 2 };

// The column before " = ": after the widest left side that leaves most of the line to the right.
static size_t left_edge(Text *out, const LineGroup *group, const Style *style) {
    size_t edge = INDENT;
    for (const Line *line = group->first; line != group->end; line = line->next) {
        size_t end = INDENT + terminal_width(out, &line->left, style);
        if (end > edge && end <= style->width / 3)
            edge = end;
    }
    return edge;
}

// The column for the notes of [first, end): after as many right sides as leave room for them.
static size_t note_column(Text *out, const Line *first, const Line *end, size_t start,
                          const Style *style) {
    size_t widest_note = 0;
    for (const Line *line = first; line != end; line = line->next) {
        size_t width = terminal_width(out, &line->note, style);
        if (line_is_a_case(line) == line_is_a_case(first) && width > widest_note)
            widest_note = width;
    }
    size_t column = 0;
    for (const Line *line = first; line != end; line = line->next) {
        size_t after = start + terminal_width(out, &line->right, style) + GAP;
        if (!formula_is_empty(&line->note) && after > column && after + widest_note <= style->width)
            column = after;
    }
    return column;
}

// The right side is wrapped at `edge`.
static void write_right(Text *out, const Line *line, Margin margin, size_t edge, size_t notes,
                        const Style *style) {
    Style narrower = *style;
    narrower.width = edge;
    size_t column = terminal_write_wrapped(out, &line->right, INK_PLAIN, margin, &narrower);
    if (!formula_is_empty(&line->note)) {
        size_t width = terminal_width(out, &line->note, style);
        size_t start = column + GAP > notes ? column + GAP : notes;
        if (start + width > style->width) {
            text_append(out, "\n");
            column = 0;
            if (margin.prefix) {
                terminal_write_inked(out, margin.prefix, INK_FAINT, style);
                column = margin.column - 1;
            }
            start = margin.indent + GAP;
            if (notes > start && notes + width <= style->width)
                start = notes;
        }
        text_append_repeated(out, ' ', start - column);
        margin.column = margin.indent = start;
        terminal_write_wrapped(out, &line->note, line_is_a_case(line) ? INK_PLAIN : INK_FAINT,
                               margin, style);
    }
    text_append(out, "\n");
}

static const char *brace_piece(size_t index, size_t count, bool ascii) {
    if (index == 0)
        return ascii ? "/ " : "⎧ ";
    if (index + 1 == count)
        return ascii ? "\\ " : "⎩ ";
    if (index == count / 2)
        return ascii ? "< " : "⎨ ";
    return ascii ? "| " : "⎪ ";
}

// The column at which the cases [first, end) wrap. It leaves their conditions a column of their
// own, unless that would take most of the room.
static size_t cases_edge(Text *out, const Line *first, const Line *end, size_t start,
                         const Style *style) {
    size_t conditions = 0;
    for (const Line *line = first; line != end; line = line->next) {
        size_t width = GAP + terminal_width(out, &line->note, style);
        conditions = size_max(conditions, width);
    }
    return start + 2 * conditions <= style->width ? style->width - conditions : style->width;
}

static size_t widest_right(Text *out, const Line *first, const Line *end, const Style *style) {
    size_t widest = 0;
    for (const Line *line = first; line != end; line = line->next) {
        size_t width = terminal_width(out, &line->right, style);
        widest = size_max(widest, width);
    }
    return widest;
}

// Returns the last case.
static const Line *write_cases(Text *out, const Line *first, size_t column, const Style *style) {
    size_t count = 1;
    const Line *last = first;
    for (; line_has_more_cases(last); last = last->next)
        count++;
    size_t start = column + BRACE_WIDTH;
    size_t edge = cases_edge(out, first, last->next, start, style);
    bool wraps = edge < style->width && start + widest_right(out, first, last->next, style) > edge;
    size_t notes = wraps ? edge + GAP : note_column(out, first, last->next, start, style);
    Text prefix = {0};
    text_append_repeated(&prefix, ' ', column);
    text_append(&prefix, style->ascii ? "|" : "⎪");
    size_t index = 0;
    for (const Line *line = first; line != last->next; line = line->next, index++) {
        text_append_repeated(out, ' ', line == first ? 0 : column);
        terminal_write_inked(out, brace_piece(index, count, style->ascii), INK_FAINT, style);
        Margin margin = {start, line == last ? NULL : text_string(&prefix), start + INDENT};
        write_right(out, line, margin, edge, notes, style);
    }
    out->failed |= prefix.failed;
    text_free(&prefix);
    return last;
}

static void write_left(Text *out, const Line *line, size_t edge, const Style *style) {
    size_t column = 0;
    if (!formula_is_empty(&line->left)) {
        text_append_repeated(out, ' ', INDENT);
        Margin margin = {.column = INDENT, .indent = INDENT + INDENT};
        column = terminal_write_wrapped(out, &line->left, INK_PLAIN, margin, style);
    }
    if (column > edge) {
        text_append(out, "\n");
        column = 0;
    }
    text_append_repeated(out, ' ', edge - column);
    text_append(out, formula_is_empty(&line->right) ? "" : " = ");
}

static void write_cut(Text *out, const Calculation *calculation, size_t edge, const Style *style) {
    Formula cut = {0};
    formula_format(&cut, ROLE_PROSE, "⋮ " LINES_LEFT_OUT, calculation->max_lines);
    text_append_repeated(out, ' ', edge + 1);
    terminal_write(out, &cut, INK_FAINT, style);
    text_append(out, "\n");
    formula_free(&cut);
}

void group_write_text(Document *document, const LineGroup *group) {
    Text *out = &document->out;
    const Style *style = &document->style;
    LineGroup sample = group_sample(group);
    size_t edge = left_edge(out, &sample, style);
    size_t start = edge + EQUALS_WIDTH;
    size_t notes = note_column(out, sample.first, sample.end, start, style);
    for (const Line *line = group->first; group_goes_on(document, group, line); line = line->next) {
        write_left(out, line, edge, style);
        if (line_has_more_cases(line))
            line = write_cases(out, line, start, style);
        else
            write_right(out, line, (Margin){.column = start, .indent = start + INDENT},
                        style->width, notes, style);
        if (line == group->calculation->cut_after)
            write_cut(out, group->calculation, edge, style);
    }
}
