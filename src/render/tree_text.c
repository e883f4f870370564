#include <stdlib.h>
#include <string.h>

#include "render/outline.h"
#include "render/terminal.h"
#include "render/wrap.h"
#include "source/source.h"

enum { GAP = 3, INDENT = 3 };

static const char *rule_of(const Inference *inference) {
    return inference->rule ? inference->rule : "?";
}

static size_t write_rule(Text *out, const Inference *inference, const Style *style) {
    Formula rule = {0};
    formula_add(&rule, ROLE_PROSE, rule_of(inference));
    size_t width = terminal_write(out, &rule, inference->rule ? INK_RULE : INK_ERROR, style);
    formula_free(&rule);
    return width;
}

static const char *cut_sign(const Style *style) {
    return style->ascii ? ": cut" : "⋮ cut";
}

enum { CUT_WIDTH = sizeof ": cut" - 1 };

// ---- Stacked: premises over a bar over the conclusion -------------------------------------------

typedef struct Extent {
    size_t start;
    size_t end;
} Extent;

// The columns that a subtree takes. All but `left` count from its own left edge.
typedef struct Box {
    size_t left; // within the parent's box, and later on the screen
    size_t width;
    Extent conclusion;
    Extent bar;
} Box;

typedef struct Row {
    Text text;
    size_t column;
} Row;

static size_t write_label(Text *out, const Inference *inference, const Style *style) {
    text_append(out, " ");
    size_t width = 1 + write_rule(out, inference, style);
    if (formula_is_empty(&inference->condition))
        return width;
    text_append(out, "  ");
    return width + 2 + terminal_write(out, &inference->condition, INK_FAINT, style);
}

static void measure_box(const Outline *outline, Box *boxes, size_t index, Text *scratch,
                        const Style *style) {
    const OutlineNode *node = &outline->nodes[index];
    Box *box = &boxes[index];
    if (!node->inference) {
        box->width = box->conclusion.end = CUT_WIDTH;
        return;
    }
    size_t premises = 0;
    Extent above = {0};
    for (size_t i = index + 1; i < node->end; i = outline->nodes[i].end) {
        boxes[i].left = premises + (i > index + 1 ? GAP : 0);
        premises = boxes[i].left + boxes[i].width;
        above =
            (Extent){boxes[index + 1].conclusion.start, boxes[i].left + boxes[i].conclusion.end};
    }
    size_t width = terminal_width(scratch, &node->inference->conclusion, style);
    size_t middle = (above.start + above.end + 1) / 2;
    size_t half = (width + 1) / 2;
    size_t shift = half > middle ? half - middle : 0;
    for (size_t i = index + 1; i < node->end; i = outline->nodes[i].end)
        boxes[i].left += shift;
    box->bar = box->conclusion = (Extent){middle + shift - half, middle + shift - half + width};
    if (above.end - above.start > width)
        box->bar = (Extent){above.start + shift, above.end + shift};
    text_truncate(scratch, 0);
    box->width = box->bar.end + write_label(scratch, node->inference, style);
    if (premises + shift > box->width)
        box->width = premises + shift;
}

static void move_to(Row *row, size_t column) {
    if (column > row->column) {
        text_append_repeated(&row->text, ' ', column - row->column);
        row->column = column;
    }
}

// Into the two rows of the node's level: its conclusion's, and above that its bar's.
static void draw_box(Row *rows, const Inference *inference, const Box *box, const Style *style) {
    move_to(&rows[0], box->left + box->conclusion.start);
    if (!inference) {
        terminal_write_inked(&rows[0].text, cut_sign(style), INK_UNKNOWN, style);
        rows[0].column += CUT_WIDTH;
        return;
    }
    rows[0].column += terminal_write(&rows[0].text, &inference->conclusion, INK_PLAIN, style);
    move_to(&rows[1], box->left + box->bar.start);
    terminal_write_bar(&rows[1].text, box->bar.end - box->bar.start, style);
    rows[1].column += box->bar.end - box->bar.start + write_label(&rows[1].text, inference, style);
}

static void draw_boxes(Text *out, const Outline *outline, Box *boxes, const Style *style) {
    Row *rows = calloc(2 * outline->count, sizeof *rows);
    if (!rows) {
        out->failed = true;
        return;
    }
    for (size_t i = 0; i < outline->count; i++) {
        const OutlineNode *node = &outline->nodes[i];
        boxes[i].left += boxes[node->parent].left;
        draw_box(&rows[2 * node->depth], node->inference, &boxes[i], style);
    }
    for (size_t i = 2 * outline->count; i-- > 0;) {
        if (rows[i].column > 0)
            text_format(out, "%s\n", text_string(&rows[i].text));
        out->failed |= rows[i].text.failed;
        text_free(&rows[i].text);
    }
    free(rows);
}

bool outline_write_stacked(Document *document, const Outline *outline) {
    Box *boxes = calloc(outline->count, sizeof *boxes);
    Text scratch = {0};
    bool fits = boxes != NULL;
    for (size_t i = outline->count; fits && i-- > 0;) {
        measure_box(outline, boxes, i, &scratch, &document->style);
        fits = boxes[i].width <= document->style.width;
    }
    if (fits)
        draw_boxes(&document->out, outline, boxes, &document->style);
    document->out.failed |= !boxes || scratch.failed;
    text_free(&scratch);
    free(boxes);
    return fits;
}

// ---- Indented: each conclusion, and under it its premises ---------------------------------------

static bool is_last_premise(const Outline *outline, size_t index) {
    const OutlineNode *node = &outline->nodes[index];
    return node->end == outline->nodes[node->parent].end;
}

// The upright lines that pass the node's line on their way to later premises.
static void write_guides(Text *out, const Outline *outline, size_t index, size_t root,
                         const Style *style) {
    if (index == root)
        return;
    write_guides(out, outline, outline->nodes[index].parent, root, style);
    text_append(out, is_last_premise(outline, index) ? "   " : style->ascii ? "|  " : "│  ");
}

static size_t write_branch(Text *out, const Outline *outline, const Walk *walk,
                           const Style *style) {
    static const char *const branches[2][2] = {{"├─ ", "└─ "}, {"|- ", "`- "}};
    if (walk->at == walk->root)
        return 0;
    Text branch = {0};
    write_guides(&branch, outline, outline->nodes[walk->at].parent, walk->root, style);
    text_append(&branch, branches[style->ascii][is_last_premise(outline, walk->at)]);
    terminal_write_inked(out, text_string(&branch), INK_FAINT, style);
    out->failed |= branch.failed;
    text_free(&branch);
    return INDENT * (outline->nodes[walk->at].depth - outline->nodes[walk->root].depth);
}

// On the conclusion's last line if it fits there whole.
static void write_remark(Text *out, const Formula *remark, Ink ink, Margin margin,
                         const Style *style) {
    if (margin.column + GAP + terminal_width(out, remark, style) <= style->width) {
        text_append_repeated(out, ' ', GAP);
        margin.column += GAP;
    } else {
        text_append(out, "\n");
        terminal_write_inked(out, margin.prefix, INK_FAINT, style);
        text_append_repeated(out, ' ',
                             margin.indent - display_width(margin.prefix, strlen(margin.prefix)));
        margin.column = margin.indent;
    }
    terminal_write_wrapped(out, remark, ink, margin, style);
}

static void write_entry(Text *out, Outline *outline, const Walk *walk, const Style *style) {
    const Inference *inference = outline->nodes[walk->at].inference;
    size_t column = write_branch(out, outline, walk, style);
    if (!inference) {
        terminal_write_inked(out, cut_sign(style), INK_UNKNOWN, style);
        return;
    }
    bool border = walk_is_at_border(outline, walk);
    Text guides = {0};
    write_guides(&guides, outline, walk->at, walk->root, style);
    if (!border && !outline_is_leaf(outline, walk->at))
        text_append(&guides, style->ascii ? "|" : "│");
    column += write_rule(out, inference, style) + 2;
    text_append(out, "  ");
    Margin margin = {column, text_string(&guides), column + 2};
    margin.column = terminal_write_wrapped(out, &inference->conclusion, INK_PLAIN, margin, style);
    Formula remark = {0};
    if (border) {
        formula_add(&remark, ROLE_PROSE, "see ");
        formula_add_part_name(&remark, outline_defer(outline, walk->at));
        write_remark(out, &remark, INK_STRONG, margin, style);
    } else if (!formula_is_empty(&inference->condition)) {
        formula_add(&remark, ROLE_MATH, "[");
        formula_append(&remark, &inference->condition);
        formula_add(&remark, ROLE_MATH, "]");
        write_remark(out, &remark, INK_FAINT, margin, style);
    }
    out->failed |= guides.failed;
    formula_free(&remark);
    text_free(&guides);
}

void outline_write_indented(Document *document, Outline *outline) {
    enum { SHALLOWEST = 3, DEEPEST = 40 };
    size_t depth = document->style.width / 4 / INDENT;
    outline_limit_depth(outline, depth < SHALLOWEST ? SHALLOWEST
                                 : depth > DEEPEST  ? DEEPEST
                                                    : depth);
    for (size_t part = 0; part < outline->part_count && document_goes_on(document); part++) {
        if (part > 0) {
            Formula name = {0};
            formula_add_part_name(&name, outline->earlier_parts + part);
            formula_add(&name, ROLE_PROSE, ":");
            document_heading(document, &name);
            formula_free(&name);
        }
        for (Walk walk = {.root = outline->parts[part]};
             outline_walk(outline, &walk) && document_goes_on(document);) {
            if (walk.move == WALK_ENTER) {
                write_entry(&document->out, outline, &walk, &document->style);
                text_append(&document->out, "\n");
            }
        }
    }
}
