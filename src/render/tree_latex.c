// Trees for the ebproof package, split into parts that each fit the page.
#include <stdlib.h>
#include <string.h>

#include "render/latex.h"
#include "render/outline.h"
#include "support/size.h"

// In points. A part may be a little wider than the line, as it is then made smaller.
enum {
    WIDEST_PART = LATEX_LINE_WIDTH * 6 / 5,
    WIDEST_CONCLUSION = LATEX_LINE_WIDTH - 60,
    WIDEST_CONDITION = 170,
    WIDEST_BESIDE_RULE = 60, // a longer condition goes under the rule's name
    TALLEST_PART = 600,
    NAME_WIDTH = 24,
    GAP = 15,
    LINE_HEIGHT = 13,
};

typedef struct Size {
    size_t width;
    size_t height;
    bool crowded; // even the names of its premises do not fit side by side
} Size;

static size_t label_width(const Inference *inference) {
    size_t rule = 6 * (inference->rule ? strlen(inference->rule) : 1);
    size_t condition = size_min(latex_width(&inference->condition), WIDEST_CONDITION);
    return 6 + (condition <= WIDEST_BESIDE_RULE ? rule + condition * 4 / 5
                                                : size_max(rule, condition * 4 / 5));
}

static Size premises_size(const Outline *outline, const Size *sizes, size_t index) {
    Size all = {0};
    for (size_t i = index + 1; i < outline->nodes[index].end; i = outline->nodes[i].end) {
        bool apart = outline->nodes[i].apart;
        all.width += (apart ? NAME_WIDTH : sizes[i].width) + (i > index + 1 ? GAP : 0);
        all.height = size_max(all.height, apart ? LINE_HEIGHT : sizes[i].height);
    }
    return all;
}

// Sets apart the premise that takes the most room. False if none is left.
static bool set_largest_apart(Outline *outline, const Size *sizes, size_t index, bool by_height) {
    size_t largest = 0;
    size_t most = 0;
    for (size_t i = index + 1; i < outline->nodes[index].end; i = outline->nodes[i].end) {
        size_t room = by_height ? sizes[i].height : sizes[i].width;
        if (outline->nodes[i].inference && !outline->nodes[i].apart && room > most) {
            largest = i;
            most = room;
        }
    }
    if (largest > 0)
        outline->nodes[largest].apart = true;
    return largest > 0;
}

static bool is_crowded(Outline *outline, size_t index) {
    const OutlineNode *node = &outline->nodes[index];
    size_t count = 0;
    for (size_t i = index + 1; i < node->end; i = outline->nodes[i].end)
        count++;
    bool crowded = count * (NAME_WIDTH + GAP) > WIDEST_CONCLUSION;
    for (size_t i = index + 1; crowded && i < node->end; i = outline->nodes[i].end)
        outline->nodes[i].apart = outline->nodes[i].inference != NULL;
    return crowded;
}

static Size fit(Outline *outline, const Size *sizes, size_t index) {
    const Inference *inference = outline->nodes[index].inference;
    if (!inference)
        return (Size){NAME_WIDTH, LINE_HEIGHT, false};
    size_t conclusion = latex_width(&inference->conclusion);
    size_t height = LINE_HEIGHT * (conclusion / WIDEST_CONCLUSION + 1) + LINE_HEIGHT / 2;
    size_t label = label_width(inference);
    conclusion = size_min(conclusion, WIDEST_CONCLUSION);
    if (is_crowded(outline, index))
        return (Size){conclusion + label, height + LINE_HEIGHT, true};
    Size above = premises_size(outline, sizes, index);
    while (above.width + label > WIDEST_PART || above.height + height > TALLEST_PART) {
        if (!set_largest_apart(outline, sizes, index, above.width + label <= WIDEST_PART))
            break;
        above = premises_size(outline, sizes, index);
    }
    return (Size){size_max(above.width, conclusion) + label, above.height + height, false};
}

static void write_name(Text *out, size_t number) {
    text_format(out, "\\mathcal{D}_{%zu}", number);
}

static void write_label(Text *out, const Inference *inference) {
    const char *rule = inference->rule ? inference->rule : "?";
    bool conditional = !formula_is_empty(&inference->condition);
    bool stacked = latex_width(&inference->condition) > WIDEST_BESIDE_RULE;
    text_append(out, stacked ? "[{\\scriptsize\\begin{tabular}{@{}l@{}}" : "[{\\scriptsize");
    text_append(out, "\\textsc{");
    latex_write_text(out, rule, strlen(rule));
    text_append(out, "}");
    if (conditional) {
        text_append(out, stacked ? "\\\\$" : "\\enspace$");
        latex_write_wrapped(out, &inference->condition, WIDEST_CONDITION);
        text_append(out, stacked ? "$\\end{tabular}" : "$");
    }
    text_append(out, "}]");
}

// Premises that stand apart and are too many to name: 𝒟₁ ⋯ 𝒟₄₀.
static void write_crowd(Text *out, Outline *outline, size_t index) {
    text_append(out, "\\hypo{");
    write_name(out, outline->earlier_parts + outline->part_count);
    size_t last = 0;
    for (size_t i = index + 1; i < outline->nodes[index].end; i = outline->nodes[i].end)
        if (outline->nodes[i].inference)
            last = outline_defer(outline, i);
    text_append(out, "\\quad\\cdots\\quad");
    write_name(out, last);
    text_append(out,
                outline->nodes[index].inference->cut ? "\\quad\\vdots\\;\\text{cut}}\n" : "}\n");
}

static void leave(Text *out, Outline *outline, const Size *sizes, const Walk *walk) {
    const OutlineNode *node = &outline->nodes[walk->at];
    if (walk->at != walk->root && sizes[node->parent].crowded)
        return;
    if (!node->inference) {
        text_append(out, "\\hypo{\\vdots\\;\\text{cut}}\n");
        return;
    }
    if (walk_is_at_border(outline, walk)) {
        text_append(out, "\\hypo{");
        write_name(out, outline_defer(outline, walk->at));
        text_append(out, "}\n");
        return;
    }
    size_t premises = 0;
    for (size_t i = walk->at + 1; i < node->end; i = outline->nodes[i].end)
        premises++;
    if (sizes[walk->at].crowded) {
        write_crowd(out, outline, walk->at);
        premises = 1;
    }
    text_format(out, "\\infer{%zu}", premises);
    write_label(out, node->inference);
    text_append(out, "{{");
    latex_write_wrapped(out, &node->inference->conclusion, WIDEST_CONCLUSION);
    text_append(out, "}}\n");
}

void outline_write_latex(Document *document, Outline *outline) {
    Text *out = &document->out;
    Size *sizes = calloc(outline->count, sizeof *sizes);
    if (!sizes) {
        out->failed = true;
        return;
    }
    for (size_t i = outline->count; i-- > 0 && !document->has_stopped;) {
        sizes[i] = fit(outline, sizes, i);
        document->has_stopped = !deadline_holds_after(&document->deadline, outline->count - i);
    }
    for (size_t part = 0; part < outline->part_count && document_goes_on(document); part++) {
        text_append(out, "\\begin{center}\n" LATEX_FIT_BEGIN);
        if (part > 0) {
            text_append(out, "$");
            write_name(out, outline->earlier_parts + part);
            text_append(out, "\\;=\\;$\n");
        }
        text_append(out, "\\begin{prooftree}\n");
        for (Walk walk = {.root = outline->parts[part]}; outline_walk(outline, &walk);)
            if (walk.move == WALK_LEAVE)
                leave(out, outline, sizes, &walk);
        text_append(out, "\\end{prooftree}" LATEX_FIT_END "\n\\end{center}\n");
    }
    free(sizes);
}
