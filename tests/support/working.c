#include "support/working.h"

#include <stdio.h>

#include "support/allocation.h"
#include "support/check.h"

enum { FORMULA_LIMIT = 200 };

Shown show_refusal(const Language *language, const char *text) {
    Source *source = source_of(text);
    Diagnostics diagnostics = {0};
    bool unfinished = false;
    Program *program = language->parse(source, (Dialect){0}, &diagnostics, &unfinished);
    Text out = {0};
    if (program) {
        text_append(&out, "accepted");
        language->free_program(program);
    } else {
        const Diagnostic *error = diagnostics_first_error(&diagnostics);
        assert_non_null(error);
        Position at = source_position(source, error->span.start);
        text_format(&out, "%zu:%zu: %s%s", at.line, at.column, text_string(&error->message),
                    unfinished ? " (unfinished)" : "");
    }
    diagnostics_free(&diagnostics);
    source_free(source);
    return show_and_free(&out);
}

static Text printed(const Language *language, const char *text) {
    Program *program = parse_text(language, text);
    Formula all = {0};
    for (size_t item = 0; item < program->item_count; item++) {
        formula_add(&all, ROLE_CODE, item > 0 ? "; " : "");
        language->print(program, item, &all);
    }
    free_parsed(program);
    text_free(&all.roles);
    return all.text;
}

Shown show_printed(const Language *language, const char *text) {
    Text out = printed(language, text);
    return show_and_free(&out);
}

Shown show_complaint(const Language *language, Semantics semantics, const char *text) {
    Outcome outcome = evaluate_text(language, semantics, text, "");
    assert_int_equal(outcome.kind, OUTCOME_ERROR);
    Text out = {0};
    text_append_bytes(&out, text + outcome.span.start, outcome.span.end - outcome.span.start);
    text_format(&out, ": %s", text_string(&outcome.message));
    outcome_free(&outcome);
    return show_and_free(&out);
}

void append_tree(Text *out, const Inference *inference, bool with_conclusions) {
    text_append(out, inference->rule ? inference->rule : "?");
    if (with_conclusions)
        text_format(out, "[%s]", text_string(&inference->conclusion.text));
    if (!inference->first_premise && !inference->cut)
        return;
    text_append(out, "(");
    for (const Inference *premise = inference->first_premise; premise; premise = premise->next) {
        append_tree(out, premise, with_conclusions);
        text_append(out, premise->next || inference->cut ? ", " : "");
    }
    text_append(out, inference->cut ? "…)" : ")");
}

static Outcome run(const Program *program, Semantics semantics, const State *start,
                   const Observer *observer) {
    return evaluate_program(program, (Interpretation){.semantics = semantics}, start,
                            limits_with_fuel(DEFAULT_FUEL), observer);
}

Shown show_big_step_tree(const Language *language, const char *text, const char *bindings,
                         size_t max_size, bool with_conclusions) {
    Program *program = parse_text(language, text);
    State start = state_of(bindings);
    Derivation tree = {.max_size = max_size, .formula_limit = FORMULA_LIMIT};
    Outcome outcome = run(program, SEMANTICS_BIG_STEP, &start, &(Observer){.derivation = &tree});
    assert_null(tree.current);
    Text out = {0};
    append_tree(&out, tree.root, with_conclusions);
    for (const Line *line = tree.legend.first; line && with_conclusions; line = line->next)
        text_format(&out, "; %s = %s", text_string(&line->left.text),
                    text_string(&line->right.text));
    derivation_clear(&tree);
    outcome_free(&outcome);
    state_free(&start);
    free_parsed(program);
    return show_and_free(&out);
}

void append_calculation(Text *out, const Language *language, const char *text, const char *bindings,
                        size_t max_lines) {
    Program *program = parse_text(language, text);
    State start = state_of(bindings);
    Outcome result = run(program, SEMANTICS_DENOTATIONAL, &start, NULL);
    Calculation calculation = {.max_lines = max_lines, .formula_limit = FORMULA_LIMIT};
    language->denote(program, 0, &start, &result, &calculation);
    for (const Line *line = calculation.first; line; line = line->next) {
        text_append(out, text_string(&line->left.text));
        if (line->kind != LINE_HEADING)
            text_format(out, " %s %s", line->kind == LINE_CASE ? " " : "=",
                        text_string(&line->right.text));
        if (line->note.text.length > 0)
            text_format(out, " | %s", text_string(&line->note.text));
        text_append(out, line == calculation.cut_after ? "\n…\n" : "\n");
    }
    calculation_clear(&calculation);
    outcome_free(&result);
    state_free(&start);
    free_parsed(program);
}

static void append_numbered(Text *out, const char *pattern, size_t count) {
    const char *hole = strstr(pattern, "%zu");
    for (size_t i = 0; i < count; i++)
        if (hole)
            text_format(out, "%.*s%zu%s", (int)(hole - pattern), pattern, i, hole + strlen("%zu"));
        else
            text_append(out, pattern);
}

Text repeat_around(const char *before, const char *middle, const char *after, size_t count) {
    Text out = {0};
    append_numbered(&out, before, count);
    text_append(&out, middle);
    append_numbered(&out, after, count);
    return out;
}

void assert_prints_and_parses_back(const Language *language, const char *text,
                                   const char *bindings) {
    Text once = printed(language, text);
    Text twice = printed(language, text_string(&once));
    assert_string_equal(text_string(&once), text_string(&twice));
    Outcome original = evaluate_text(language, SEMANTICS_DENOTATIONAL, text, bindings);
    Outcome again = evaluate_text(language, SEMANTICS_DENOTATIONAL, text_string(&once), bindings);
    assert_true(outcome_same(&original, &again));
    outcome_free(&original);
    outcome_free(&again);
    text_free(&once);
    text_free(&twice);
}

// ---- Failing allocations ------------------------------------------------------------------------

typedef struct Trial {
    const Language *language;
    const Source *source;
    const Program *program;
    State start;
    Outcome expected;
    Semantics semantics;
} Trial;

// Each attempt returns whether it was told that memory ran out.
static bool attempt_parsing(const Trial *trial) {
    Diagnostics diagnostics = {0};
    bool unfinished = false;
    Program *program =
        trial->language->parse(trial->source, (Dialect){0}, &diagnostics, &unfinished);
    bool told = !program && diagnostics.out_of_memory;
    if (program)
        trial->language->free_program(program);
    diagnostics_free(&diagnostics);
    return told;
}

static bool take_step(void *context, const Step *step) {
    (void)context;
    assert_false(formula_failed(step->phrase));
    return true;
}

static bool attempt_evaluating(const Trial *trial) {
    Derivation tree = {.max_size = 100, .formula_limit = FORMULA_LIMIT};
    Observer observer = {.derivation = &tree, .step = take_step};
    Outcome outcome = run(trial->program, trial->semantics, &trial->start, &observer);
    bool told = outcome.kind == OUTCOME_UNKNOWN && outcome.limit == LIMIT_MEMORY;
    assert_true(told || outcome_same(&outcome, &trial->expected));
    derivation_clear(&tree);
    outcome_free(&outcome);
    return told;
}

static void ignore_fact(void *context, const Fact *fact) {
    (void)context;
    (void)fact;
}

static bool attempt_describing(const Trial *trial) {
    const Language *language = trial->language;
    Formula item = {0};
    Calculation calculation = {.max_lines = 100, .formula_limit = FORMULA_LIMIT};
    language->print(trial->program, 0, &item);
    language->denote(trial->program, 0, &trial->start, &trial->expected, &calculation);
    bool told = language->inspect && !language->inspect(trial->program, 0, ignore_fact, NULL);
    told |= formula_failed(&item) || calculation_failed(&calculation);
    formula_free(&item);
    calculation_clear(&calculation);
    return told;
}

static void fail_each_allocation(bool (*attempt)(const Trial *), const Trial *trial) {
    for (size_t successes = 0;; successes++) {
        allocation_fail_after(successes);
        bool told = attempt(trial);
        assert_int_equal(told, allocation_failed());
        if (!told) {
            assert_true(successes > 0);
            return;
        }
    }
}

void assert_survives_each_failed_allocation(const Language *language, const char *text,
                                            const char *bindings) {
    Program *program = parse_text(language, text);
    Trial trial = {language, program->source, program, .start = state_of(bindings)};
    trial.expected = run(program, SEMANTICS_DENOTATIONAL, &trial.start, NULL);
    fail_each_allocation(attempt_parsing, &trial);
    fail_each_allocation(attempt_describing, &trial);
    for (trial.semantics = 0; trial.semantics < SEMANTICS_COUNT; trial.semantics++)
        if (language->has_semantics[trial.semantics])
            fail_each_allocation(attempt_evaluating, &trial);
    outcome_free(&trial.expected);
    state_free(&trial.start);
    free_parsed(program);
}
