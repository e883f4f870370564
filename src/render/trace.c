#include "render/trace.h"

#include <inttypes.h>
#include <string.h>

#include "render/calculation.h"
#include "render/html.h"
#include "render/json.h"
#include "render/latex.h"
#include "render/terminal.h"
#include "semantics/printed.h"

enum { LATEX_RULES_WIDTH = 90, STEPS_AN_ALIGNMENT = 200 };

void formula_add_rules(Formula *formula, const Step *step) {
    // Deep in a recursion it is the innermost rules that tell what happened.
    enum { MOST_RUNS = 10 };
    size_t first = step->rule_count;
    for (size_t runs = 0; first > 0 && (runs < MOST_RUNS || formula->limit == 0); runs++)
        for (first--; first > 0 && strcmp(step->rules[first - 1], step->rules[first]) == 0;)
            first--;
    formula_add(formula, ROLE_PROSE, first > 0 ? "…" : "");
    for (size_t i = first; i < step->rule_count && !formula_is_full(formula);) {
        size_t run = 1;
        while (i + run < step->rule_count && strcmp(step->rules[i + run], step->rules[i]) == 0)
            run++;
        formula_format(formula, ROLE_PROSE, "%s%s", i > 0 ? " " : "", step->rules[i]);
        if (run >= 3)
            formula_format(formula, ROLE_PROSE, "×%zu", run);
        i += run >= 3 ? run : 1;
    }
}

static void add_configuration(Formula *formula, const Trace *trace, const Step *step) {
    if (!step->state) {
        formula_append(formula, step->phrase);
        return;
    }
    Formula state = {.limit = step->phrase->limit};
    if (step->symbolic)
        formula_append(&state, step->symbolic);
    else
        formula_add_state(&state, step->state, trace->drawn > 0 ? &trace->before : NULL);
    formula_add(formula, ROLE_MATH, "⟨");
    formula_append(formula, step->phrase);
    formula_add(formula, ROLE_MATH, ", ");
    formula_append(formula, &state);
    formula_add(formula, ROLE_MATH, "⟩");
    formula_free(&state);
    formula_add(formula, ROLE_PROSE, step->is_by_definition ? "  by definition" : "");
    if (step->printed) {
        Formula item = {.limit = step->phrase->limit};
        formula_add_item(&item, step->printed);
        formula_add(formula, ROLE_PROSE, "  prints ");
        formula_append(formula, &item);
        formula_free(&item);
    }
}

// One row of a trace, in any format.
typedef struct Row {
    Formula rules;
    Formula arrow; // empty in the first
    Formula configuration;
    bool has_state;
} Row;

// Steps stream, so the column is chosen before its rules are known. A bare term has a rule for each
// level around its redex, and so needs more.
static size_t rules_width(const Row *row, const Style *style) {
    size_t wanted = strlen(row->has_state ? "SEQ2 SEQ2 WHILE" : "E-Succ E-IsZero E-PredSucc") + 1;
    size_t most = style->width / (row->has_state ? 5 : 3);
    return wanted < most ? wanted : most;
}

static void write_text(const Trace *trace, const Row *row) {
    Text *out = &trace->document->out;
    const Style *style = &trace->document->style;
    size_t line_start = out->length;
    text_format(out, "%3" PRIu64 "  ", trace->drawn);
    size_t start = out->length - line_start;
    Margin margin = {.column = start, .indent = start};
    size_t column = terminal_write_wrapped(out, &row->rules, INK_RULE, margin, style);
    size_t edge = start + rules_width(row, style);
    if (column > edge) {
        text_append(out, "\n");
        column = 0;
    }
    edge += strlen(" ~>");
    text_append_repeated(out, ' ', edge - column - terminal_width(out, &row->arrow, style));
    terminal_write(out, &row->arrow, INK_PLAIN, style);
    text_append(out, " ");
    margin = (Margin){.column = edge + 1, .indent = edge + 3};
    Style marking = *style;
    marking.stars = !style->color;
    terminal_write_wrapped(out, &row->configuration, INK_PLAIN, margin, &marking);
    text_append(out, "\n");
}

static void write_latex(const Trace *trace, const Row *row) {
    Text *out = &trace->document->out;
    // TeX holds a whole alignment in memory.
    if (trace->drawn % STEPS_AN_ALIGNMENT == 0)
        text_format(out, "%s\\begin{alignat*}{2}\n",
                    trace->drawn > 0 ? "\n\\end{alignat*}\n" : "\\noindent");
    else
        text_append(out, " \\\\\n");
    text_append(out, "& \\text{\\scriptsize$");
    latex_write_flowing(out, &row->rules, LATEX_RULES_WIDTH * 4 / 3,
                        "$} \\\\\n& \\text{\\scriptsize$");
    text_append(out, "$} & \\quad ");
    latex_write(out, &row->arrow);
    text_append(out, "\\; & ");
    latex_write_flowing(out, &row->configuration, LATEX_LINE_WIDTH - LATEX_RULES_WIDTH - 40,
                        " \\\\\n&&& ");
}

static void write_html(const Trace *trace, const Row *row) {
    Text *out = &trace->document->out;
    if (trace->drawn == 0)
        text_append(out, "<table class=\"trace\">\n"
                         "<tr><th>Step</th><th>Rules</th><th></th><th>Configuration</th></tr>\n");
    text_format(out, "<tr><td>%" PRIu64 "</td><td class=\"rule\">", trace->drawn);
    html_write(out, &row->rules);
    text_append(out, "</td><td>");
    html_write(out, &row->arrow);
    text_append(out, "</td><td class=\"math\">");
    html_write(out, &row->configuration);
    text_append(out, "</td></tr>\n");
}

static void write_json(Text *out, const Step *step) {
    json_open(out, NULL);
    json_open_list(out, "rules");
    for (size_t i = 0; i < step->rule_count; i++)
        json_add_text(out, NULL, step->rules[i]);
    json_close_list(out);
    json_add_plain(out, "term", step->phrase);
    if (step->symbolic)
        json_add_plain(out, "symbolic", step->symbolic);
    else if (step->state)
        json_add_state(out, "state", step->state);
    if (step->printed) {
        json_open_list(out, "output");
        if (is_tagged(step->printed)) {
            Formula item = {0};
            formula_add_item(&item, step->printed);
            json_add_plain(out, NULL, &item);
            formula_free(&item);
        } else {
            json_add_text(out, NULL, step->printed);
        }
        json_close_list(out);
    }
    json_close_line(out);
}

void trace_add(Trace *trace, const Step *step) {
    Document *document = trace->document;
    if (document->style.format == FORMAT_JSON) {
        if (trace->drawn++ > 0)
            write_json(&document->out, step);
        return;
    }
    Row row = {.rules.limit = step->phrase->limit, .has_state = step->state != NULL};
    formula_add_rules(&row.rules, step);
    if (trace->drawn > 0)
        formula_add(&row.arrow, ROLE_MATH, row.has_state ? "⇝" : "→");
    add_configuration(&row.configuration, trace, step);
    if (step->legend)
        render_calculation(document, step->legend);
    if (trace->drawn == 0)
        document_begin_block(document);
    if (document->style.format == FORMAT_LATEX)
        write_latex(trace, &row);
    else if (document->style.format == FORMAT_HTML)
        write_html(trace, &row);
    else
        write_text(trace, &row);
    trace->drawn++;
    state_free(&trace->before);
    if (step->state && !state_set_all(&trace->before, step->state))
        document->out.failed = true;
    formula_free(&row.rules);
    formula_free(&row.arrow);
    formula_free(&row.configuration);
}

void trace_end(Trace *trace) {
    Format format = trace->document->style.format;
    if (trace->drawn > 0 && format == FORMAT_LATEX)
        text_append(&trace->document->out, "\n\\end{alignat*}\n");
    else if (trace->drawn > 0 && format == FORMAT_HTML)
        text_append(&trace->document->out, "</table>\n");
    state_free(&trace->before);
}
