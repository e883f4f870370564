#include "render/calculation_group.h"
#include "render/latex.h"
#include "support/size.h"

// In points.
enum { WIDEST_LEFT = 160, EQUALS_WIDTH = 30, GAP = 20 };

// TeX holds a whole alignment in memory.
enum { LINES_AN_ALIGNMENT = 200 };

#define NEXT_RIGHT_SIDE " \\\\\n&&& "
#define NEXT_BRACE "\n\\end{cases}" NEXT_RIGHT_SIDE "\\begin{cases}\n"

static size_t left_width(const LineGroup *group) {
    size_t widest = 10;
    for (const Line *line = group->first; line != group->end; line = line->next) {
        size_t width = latex_width(&line->left);
        if (width > widest && width <= WIDEST_LEFT)
            widest = width;
    }
    return widest;
}

// A left side too wide for its column takes rows of its own, and sticks out to the right.
static void write_left(Text *out, const Formula *left, size_t column_width) {
    if (latex_width(left) <= column_width) {
        text_append(out, "& ");
        latex_write(out, left);
        return;
    }
    text_append(out, "& \\rlap{$");
    latex_write_flowing(out, left, LATEX_LINE_WIDTH - GAP, "$} \\\\\n& \\rlap{$");
    text_append(out, "$} \\\\*\n& \\quad");
}

// Whether the group's reasons fit in a column of their own.
static bool reasons_align(const LineGroup *group, size_t room) {
    size_t widest_right = 0;
    size_t widest_note = 0;
    for (const Line *line = group->first; line != group->end; line = line->next) {
        if (line_is_a_case(line))
            return false;
        size_t right = latex_width(&line->right);
        size_t note = latex_width(&line->note) * 4 / 5;
        widest_right = size_max(widest_right, right);
        widest_note = size_max(widest_note, note);
    }
    return widest_right + GAP + widest_note <= room;
}

static void write_reason(Text *out, const Line *line, size_t room, bool aligned) {
    if (formula_is_empty(&line->note))
        return;
    bool beside = latex_width(&line->right) + GAP + latex_width(&line->note) <= room;
    text_append(out, aligned ? " & \\qquad & " : beside ? " \\qquad " : " \\\\*\n&&& \\qquad ");
    text_append(out, "\\text{\\footnotesize$");
    latex_write_flowing(out, &line->note, room - GAP,
                        "$}" NEXT_RIGHT_SIDE "\\qquad \\text{\\footnotesize$");
    text_append(out, "$}");
}

// Returns the last case.
static const Line *write_cases(Text *out, const Line *first, size_t room) {
    size_t widest_right = 0;
    size_t widest_note = 0;
    for (const Line *line = first;; line = line->next) {
        size_t right = latex_width(&line->right);
        size_t note = latex_width(&line->note);
        widest_right = size_max(widest_right, right);
        widest_note = size_max(widest_note, note);
        if (!line_has_more_cases(line))
            break;
    }
    // Each column gets what it needs, or else what the other leaves, and at least half.
    room -= GAP + GAP;
    size_t right_room = widest_note < room / 2 ? room - widest_note : room / 2;
    size_t note_room = widest_right < room / 2 ? room - widest_right : room / 2;
    text_append(out, "\\begin{cases}\n");
    size_t lines = 0;
    for (const Line *line = first;; line = line->next) {
        text_append(out, "  ");
        latex_write_flowing(out, &line->right, right_room, NEXT_BRACE);
        text_append(out, " & ");
        latex_write_flowing(out, &line->note, note_room, NEXT_BRACE " & ");
        if (!line_has_more_cases(line)) {
            text_append(out, "\n\\end{cases}");
            return line;
        }
        lines +=
            size_max(latex_lines(&line->right, right_room), latex_lines(&line->note, note_room));
        // Cases stand a fifth further apart than lines.
        bool is_full = lines >= LATEX_LINES_A_BLOCK * 2 / 3;
        text_append(out, is_full ? NEXT_BRACE : " \\\\\n");
        lines = is_full ? 0 : lines;
    }
}

void group_write_latex(Document *document, const LineGroup *group) {
    Text *out = &document->out;
    LineGroup sample = group_sample(group);
    size_t left = left_width(&sample);
    size_t room = LATEX_LINE_WIDTH - left - EQUALS_WIDTH;
    bool aligned = reasons_align(&sample, room);
    size_t count = 0;
    text_append(out, "\\noindent\\begin{alignat*}{3}\n");
    for (const Line *line = group->first; group_goes_on(document, group, line); line = line->next) {
        if (count > 0 && count % LINES_AN_ALIGNMENT == 0)
            text_append(out, "\n\\end{alignat*}\n\\begin{alignat*}{3}\n");
        else if (count > 0)
            text_append(out, " \\\\\n");
        count++;
        write_left(out, &line->left, left);
        text_append(out, formula_is_empty(&line->right) ? " && " : " &{}={}& ");
        if (line_has_more_cases(line)) {
            line = write_cases(out, line, room);
        } else {
            latex_write_flowing(out, &line->right, room, NEXT_RIGHT_SIDE);
            write_reason(out, line, room, aligned);
        }
        if (line == group->calculation->cut_after)
            text_format(out, " \\\\\n&& \\vdots\\;\\; & \\text{\\footnotesize " LINES_LEFT_OUT "}",
                        group->calculation->max_lines);
    }
    text_append(out, "\n\\end{alignat*}\n");
}
