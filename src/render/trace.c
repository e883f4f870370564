#include "render/trace.h"

#include <inttypes.h>
#include <string.h>

#include "render/html.h"
#include "render/json.h"
#include "render/latex.h"
#include "render/quote.h"
#include "render/terminal.h"

enum { USUAL_RULES_WIDTH = 11, LATEX_RULES_WIDTH = 90, STEPS_AN_ALIGNMENT = 200 };

void formula_add_rules(Formula *formula, const Step *step) {
    for (size_t i = 0; i < step->rule_count && !formula_is_full(formula);) {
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
        formula_append(formula, step->term);
        return;
    }
    Formula state = {.limit = step->term->limit};
    formula_add_state(&state, step->state, trace->drawn > 0 ? &trace->before : NULL);
    formula_add(formula, ROLE_MATH, "⟨");
    formula_append(formula, step->term);
    formula_add(formula, ROLE_MATH, ", ");
    formula_append(formula, &state);
    formula_add(formula, ROLE_MATH, "⟩");
    formula_free(&state);
}

static void write_text(Trace *trace, const Formula *rules, const Formula *configuration) {
    Text *out = &trace->document->out;
    const Style *style = &trace->document->style;
    size_t line_start = out->length;
    text_format(out, "%3" PRIu64 "  ", trace->drawn);
    size_t start = out->length - line_start;
    Margin margin = {.column = start, .indent = start};
    size_t column = terminal_write_wrapped(out, rules, INK_RULE, margin, style);
    if (trace->rules_width == 0)
        trace->rules_width = USUAL_RULES_WIDTH;
    if (column > start + trace->rules_width && column <= style->width / 3)
        trace->rules_width = column - start;
    if (column > start + trace->rules_width) {
        text_append(out, "\n");
        column = 0;
    }
    text_append_repeated(out, ' ', start + trace->rules_width - column);
    text_append(out, trace->drawn == 0 ? "    " : style->ascii ? " ~> " : "  ⇝ ");
    margin.column = start + trace->rules_width + strlen(" ~> ");
    margin.indent = margin.column + 2;
    terminal_write_wrapped(out, configuration, INK_PLAIN, margin, style);
    text_append(out, "\n");
}

static void write_latex(Trace *trace, const Formula *rules, const Formula *configuration) {
    Text *out = &trace->document->out;
    // TeX holds a whole alignment in memory.
    if (trace->drawn % STEPS_AN_ALIGNMENT == 0)
        text_format(out, "%s\\begin{alignat*}{2}\n", trace->drawn > 0 ? "\n\\end{alignat*}\n" : "");
    else
        text_append(out, " \\\\\n");
    text_append(out, "& \\text{\\scriptsize$");
    latex_write_wrapped(out, rules, LATEX_RULES_WIDTH * 4 / 3);
    text_append(out, trace->drawn > 0 ? "$} & \\quad\\rightsquigarrow{} & " : "$} && ");
    latex_write_wrapped(out, configuration, LATEX_LINE_WIDTH - LATEX_RULES_WIDTH - 40);
}

static void write_html(Trace *trace, const Formula *rules, const Formula *configuration) {
    Text *out = &trace->document->out;
    if (trace->drawn == 0)
        text_append(out, "<table class=\"trace\">\n"
                         "<tr><th>Step</th><th>Rules</th><th></th><th>Configuration</th></tr>\n");
    text_format(out, "<tr><td>%" PRIu64 "</td><td class=\"rule\">", trace->drawn);
    html_write(out, rules);
    text_format(out, "</td><td>%s</td><td class=\"math\">", trace->drawn > 0 ? "⇝" : "");
    html_write(out, configuration);
    text_append(out, "</td></tr>\n");
}

static void write_json(Text *out, const Step *step) {
    text_append(out, "{\"rules\":[");
    for (size_t i = 0; i < step->rule_count; i++) {
        text_append(out, i > 0 ? "," : "");
        quote_json(out, step->rules[i]);
    }
    text_append(out, "],\"term\":");
    quote_json_formula(out, step->term);
    if (step->state) {
        text_append(out, ",\"state\":");
        json_write(out, json_of_state(step->state));
    }
    text_append(out, "}\n");
}

void trace_add(Trace *trace, const Step *step) {
    Document *document = trace->document;
    if (document->style.format == FORMAT_JSON) {
        if (trace->drawn++ > 0)
            write_json(&document->out, step);
        return;
    }
    Formula rules = {.limit = step->term->limit};
    Formula configuration = {0};
    formula_add_rules(&rules, step);
    add_configuration(&configuration, trace, step);
    if (trace->drawn == 0)
        document_begin_block(document);
    if (document->style.format == FORMAT_LATEX)
        write_latex(trace, &rules, &configuration);
    else if (document->style.format == FORMAT_HTML)
        write_html(trace, &rules, &configuration);
    else
        write_text(trace, &rules, &configuration);
    trace->drawn++;
    if (step->state && !state_set_all(&trace->before, step->state))
        document->out.failed = true;
    formula_free(&rules);
    formula_free(&configuration);
}

void trace_end(Trace *trace) {
    Format format = trace->document->style.format;
    if (trace->drawn > 0 && format == FORMAT_LATEX)
        text_append(&trace->document->out, "\n\\end{alignat*}\n");
    else if (trace->drawn > 0 && format == FORMAT_HTML)
        text_append(&trace->document->out, "</table>\n");
    state_free(&trace->before);
}
