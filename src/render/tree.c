#include "render/tree.h"

#include <string.h>

#include "render/assets.h"
#include "render/calculation.h"
#include "render/html.h"
#include "render/json.h"
#include "render/outline.h"
#include "render/wrap.h"

// Browsers give up on elements that are nested some hundreds deep.
enum { DEEPEST_ON_A_PAGE = 24 };

enum { ALWAYS_FINISHED = 1 << 20 }; // bytes of JSON

static void enter_json(Text *out, const Inference *inference) {
    json_open(out, NULL);
    if (inference->rule)
        json_add_text(out, "rule", inference->rule);
    else
        json_add_literal(out, "rule", "null");
    json_add_plain(out, "conclusion", &inference->conclusion);
    if (!formula_is_empty(&inference->condition))
        json_add_plain(out, "condition", &inference->condition);
    if (inference->cut)
        json_add_literal(out, "cut", "true");
    json_open_list(out, "premises");
}

static void write_json_legend(Text *out, const Calculation *legend) {
    json_open_list(out, "where");
    for (const Line *line = legend->first; line; line = line->next) {
        json_open(out, NULL);
        json_add_plain(out, "name", &line->left);
        json_add_plain(out, "meaning", &line->right);
        json_close(out);
    }
    json_close_list(out);
}

// Half an object would be no JSON, so it is sent whole or not at all.
static void write_json(Document *document, const Outline *outline, const Calculation *legend) {
    Text *out = &document->out;
    size_t before = out->length;
    size_t moves = 0;
    for (Walk walk = {0}; outline_walk(outline, &walk);) {
        if (!deadline_holds_after(&document->deadline, moves++) && out->length > ALWAYS_FINISHED) {
            document->has_stopped = true;
            text_truncate(out, before);
            return;
        }
        const Inference *inference = outline->nodes[walk.at].inference;
        if (inference && walk.move == WALK_LEAVE)
            text_append(out, walk.at > 0 ? "]}" : "]");
        else if (inference)
            enter_json(out, inference);
    }
    if (legend->first)
        write_json_legend(out, legend);
    json_close_line(out);
}

static void write_html_label(Text *out, const Inference *inference) {
    text_append(out, "<span class=\"label\"><span class=\"rule\">");
    if (inference->rule)
        html_write_text(out, inference->rule, strlen(inference->rule));
    text_append(out, "</span> <span class=\"side\">");
    html_write(out, &inference->condition);
    text_append(out, "</span></span>");
}

static void enter_html(Text *out, Outline *outline, const Walk *walk) {
    const Inference *inference = outline->nodes[walk->at].inference;
    if (!inference) {
        text_append(out, "<div class=\"cut\">⋮ cut</div>\n");
        return;
    }
    bool border = walk_is_at_border(outline, walk);
    bool folds = !border && !outline_is_leaf(outline, walk->at);
    text_format(out, "<div class=\"node%s\">", inference->rule ? "" : " unfinished");
    text_append(out, folds ? "<button type=\"button\" class=\"conclusion\" aria-expanded=\"true\">"
                           : "<span class=\"conclusion\" tabindex=\"-1\">");
    html_write(out, &inference->conclusion);
    text_append(out, folds ? "</button>" : "</span>");
    write_html_label(out, inference);
    text_append(out, "<div class=\"premises\">\n");
    if (border) {
        size_t number = outline_defer(outline, walk->at);
        text_format(out, "<a href=\"#part-%zu\">𝒟<sub>%zu</sub></a>", number, number);
    }
}

static void write_html(Document *document, Outline *outline) {
    Text *out = &document->out;
    outline_limit_depth(outline, DEEPEST_ON_A_PAGE);
    for (size_t part = 0; part < outline->part_count && document_goes_on(document); part++) {
        size_t number = outline->earlier_parts + part;
        if (part > 0)
            text_format(out, "<h2 id=\"part-%zu\">𝒟<sub>%zu</sub></h2>\n", number, number);
        text_append(out, "<div class=\"tree card math\">\n");
        for (Walk walk = {.root = outline->parts[part]}; outline_walk(outline, &walk);) {
            if (walk.move == WALK_ENTER)
                enter_html(out, outline, &walk);
            else if (outline->nodes[walk.at].inference)
                text_append(out, "</div></div>\n");
        }
        text_append(out, "</div>\n");
    }
}

static void write_legend(Document *document, const Calculation *legend) {
    Formula where = {0};
    formula_add(&where, ROLE_PROSE, "where");
    document->apart = true; // also from a part that came under a heading
    document_paragraph(document, &where);
    formula_free(&where);
    document_join_next_block(document);
    render_calculation(document, legend);
}

void render_tree(Document *document, const Derivation *derivation) {
    Outline outline = {0};
    document->out.failed |= derivation->failed;
    if (!derivation->root || document->out.failed)
        return;
    document_begin_block(document);
    if (!outline_build(&outline, derivation, document->parts))
        document->out.failed = true;
    else if (document->style.format == FORMAT_JSON)
        write_json(document, &outline, &derivation->legend);
    else if (document->style.format == FORMAT_HTML)
        write_html(document, &outline);
    else if (document->style.format == FORMAT_LATEX)
        outline_write_latex(document, &outline);
    else if (!outline_write_stacked(document, &outline))
        outline_write_indented(document, &outline);
    document->parts += outline.part_count - 1;
    outline_free(&outline);
    if (derivation->legend.first && !document->has_stopped && document->style.format != FORMAT_JSON)
        write_legend(document, &derivation->legend);
}

void render_tree_controls(Document *document) {
    if (document->style.format != FORMAT_HTML || document->folds_trees)
        return;
    document->folds_trees = true;
    asset_write_element(&document->out, "style", page_tree_css);
    text_append(&document->out, (const char *)page_tree_html);
    asset_write_element(&document->out, "script", page_tree_js);
}
