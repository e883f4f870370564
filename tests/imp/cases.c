#include "imp/cases.h"

enum { FORMULA_LIMIT = 2000 };

static Outcome run_parsed(const Program *program, Case example, Semantics semantics,
                          const Observer *observer) {
    State start = state_of(example.start ? example.start : "");
    Outcome outcome =
        evaluate_program(program, (Interpretation){.semantics = semantics}, &start,
                         limits_with_fuel(example.fuel ? example.fuel : DEFAULT_FUEL), observer);
    state_free(&start);
    return outcome;
}

Outcome run_case(Case example, Semantics semantics, const Observer *observer) {
    Program *program = parse_text_in(example.language, example.dialect, example.text);
    Outcome outcome = run_parsed(program, example, semantics, observer);
    detach_outcome(&outcome);
    free_parsed(program);
    return outcome;
}

void expect_outcome(Case example, const char *expected) {
    FOR_EACH_SEMANTICS(semantics) {
        Outcome outcome = run_case(example, semantics, NULL);
        Shown shown = show_outcome(&outcome);
        outcome_free(&outcome);
        if (strcmp(shown.text, expected) != 0)
            fail_msg("%s\ngives \"%s\", not \"%s\", in semantics %d", example.text, shown.text,
                     expected, semantics);
    }
}

static Text *fresh_page(void) {
    static Text page;
    text_truncate(&page, 0);
    return &page;
}

static void end_line(Text *out, const Formula *aside) {
    if (aside->text.length > 0)
        text_format(out, " [%s]", text_string(&aside->text));
    text_append(out, "\n");
}

static void write_lines(Text *out, const Calculation *calculation) {
    assert_false(calculation_failed(calculation));
    for (const Line *line = calculation->first; line; line = line->next) {
        text_append(out, text_string(&line->left.text));
        if (line->kind != LINE_HEADING)
            text_format(out, " %s %s", line->kind == LINE_CASE ? "|" : "=",
                        text_string(&line->right.text));
        end_line(out, &line->note);
        text_append(out, line == calculation->cut_after ? "(cut)\n" : "");
    }
}

static void write_inference(Text *out, const Inference *inference, size_t depth) {
    for (; inference; inference = inference->next) {
        text_append_repeated(out, ' ', 2 * depth);
        text_format(out, "%s %s%s", inference->rule ? inference->rule : "-",
                    text_string(&inference->conclusion.text), inference->cut ? " (cut)" : "");
        end_line(out, &inference->condition);
        write_inference(out, inference->first_premise, depth + 1);
    }
}

typedef struct Drawing {
    Text *out;
    Derivation derivation;
} Drawing;

static bool write_tree(void *context, const Step *step) {
    (void)step;
    Drawing *drawing = context;
    write_inference(drawing->out, drawing->derivation.root, 0);
    write_lines(drawing->out, &drawing->derivation.legend);
    return true;
}

const char *trees_of(Case example, Semantics semantics, size_t max_size) {
    Drawing drawing = {fresh_page(), {.max_size = max_size, .formula_limit = FORMULA_LIMIT}};
    Observer observer = {
        .context = &drawing, .derivation = &drawing.derivation, .step = write_tree};
    Outcome outcome = run_case(example, semantics, &observer);
    write_tree(&drawing, NULL);
    derivation_clear(&drawing.derivation);
    outcome_free(&outcome);
    return text_string(drawing.out);
}

static bool write_step(void *out, const Step *step) {
    for (size_t i = 0; i < step->rule_count; i++)
        text_format(out, "%s%s ", step->rules[i], i + 1 == step->rule_count ? ":" : "");
    Shown state = show_state(step->state);
    text_format(out, "%s | %s\n", text_string(&step->phrase->text), state.text);
    return true;
}

const char *trace_of(Case example) {
    Text *out = fresh_page();
    Outcome outcome =
        run_case(example, SEMANTICS_SMALL_STEP, &(Observer){.context = out, .step = write_step});
    outcome_free(&outcome);
    return text_string(out);
}

const char *equations_of(Case example, size_t max_lines) {
    Text *out = fresh_page();
    Program *program = parse_text_in(example.language, example.dialect, example.text);
    State start = state_of(example.start ? example.start : "");
    Outcome result = {0};
    if (example.start)
        result = run_parsed(program, example, SEMANTICS_DENOTATIONAL, NULL);
    Calculation calculation = {.max_lines = max_lines, .formula_limit = FORMULA_LIMIT};
    example.language->denote(program, 0, example.start ? &start : NULL, &result, &calculation);
    write_lines(out, &calculation);
    calculation_clear(&calculation);
    outcome_free(&result);
    state_free(&start);
    free_parsed(program);
    return text_string(out);
}

const char *calculation_of(Case example, size_t max_lines) {
    static const char heading[] = "Calculation\n";
    const char *found = strstr(equations_of(example, max_lines), heading);
    assert_non_null(found);
    return found + strlen(heading);
}
