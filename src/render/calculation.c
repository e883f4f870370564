#include "render/calculation.h"

#include "render/calculation_group.h"
#include "render/html.h"
#include "render/json.h"
#include "render/wrap.h"

static void write_element(Text *out, const char *class, const Formula *formula) {
    text_format(out, "<span class=\"%s\">", class);
    html_write(out, formula);
    text_append(out, "</span>");
}

static void write_html_line(Text *out, const Line *line) {
    bool equation = line->kind == LINE_EQUATION;
    if (equation) {
        text_append(out, "<div class=\"equation\">");
        write_element(out, "left", &line->left);
        text_format(out, "<span>%s</span>", formula_is_empty(&line->right) ? "" : "=");
        text_append(out, line_has_more_cases(line) ? "<span class=\"cases\">" : "");
    }
    write_element(out, "right", &line->right);
    write_element(out, line_is_a_case(line) ? "condition" : "reason", &line->note);
    if (!line_has_more_cases(line))
        text_append(out, equation ? "</div>\n" : "</span></div>\n");
}

static void write_html(Document *document, const LineGroup *group) {
    Text *out = &document->out;
    text_append(out, "<div class=\"equations math\">\n");
    for (const Line *line = group->first; group_goes_on(document, group, line); line = line->next) {
        write_html_line(out, line);
        if (line == group->calculation->cut_after)
            text_format(out, "<div class=\"cut\">⋮ " LINES_LEFT_OUT "</div>\n",
                        group->calculation->max_lines);
    }
    text_append(out, "</div>\n");
}

static void write_json_line(Text *out, const Line *line) {
    if (line->kind != LINE_CASE) {
        json_open(out, NULL);
        json_add_plain(out, line->kind == LINE_HEADING ? "heading" : "left", &line->left);
    }
    if (line->kind == LINE_EQUATION && line_is_a_case(line))
        json_open_list(out, "cases");
    if (line->kind != LINE_HEADING) {
        // The document may have been sent since the case before.
        text_append(out, line->kind == LINE_CASE ? ",{" : line_is_a_case(line) ? "{" : "");
        json_add_plain(out, "right", &line->right);
        json_add_plain(out, "note", &line->note);
    }
    text_append(out, line_has_more_cases(line) ? "}" : line->kind == LINE_CASE ? "}]}\n" : "}\n");
}

static void write_json(Document *document, const Calculation *calculation) {
    Text *out = &document->out;
    LineGroup all = {0};
    bool cut = false;
    for (const Line *line = calculation->first; group_goes_on(document, &all, line);
         line = line->next) {
        write_json_line(out, line);
        cut |= line == calculation->cut_after;
        if (cut && !line_has_more_cases(line)) {
            text_append(out, "{\"cut\":true}\n");
            cut = false;
        }
    }
}

static void write_group(Document *document, const LineGroup *group) {
    if (document->style.format == FORMAT_LATEX)
        group_write_latex(document, group);
    else if (document->style.format == FORMAT_HTML)
        write_html(document, group);
    else
        group_write_text(document, group);
}

static void say_cut(Document *document, const Calculation *calculation) {
    Formula sentence = {0};
    formula_format(&sentence, ROLE_PROSE, "… " LINES_LEFT_OUT, calculation->max_lines);
    document_paragraph(document, &sentence);
    formula_free(&sentence);
}

void render_calculation(Document *document, const Calculation *calculation) {
    document->out.failed |= calculation_failed(calculation);
    if (document->style.format == FORMAT_JSON) {
        write_json(document, calculation);
        return;
    }
    for (const Line *line = calculation->first; line && document_goes_on(document);) {
        if (line->kind == LINE_HEADING) {
            document_heading(document, &line->left);
            if (line == calculation->cut_after)
                say_cut(document, calculation);
            line = line->next;
            continue;
        }
        document_begin_block(document);
        LineGroup group = {.first = line, .end = line, .calculation = calculation};
        while (group.end && group.end->kind != LINE_HEADING)
            group.end = group.end->next;
        write_group(document, &group);
        line = group.end;
    }
}
