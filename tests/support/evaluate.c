#include "support/evaluate.h"

#include <stdio.h>

#include "support/check.h"

Source *source_of(const char *text) {
    Text problem = {0};
    Source *source = source_from_bytes("test", text, strlen(text), &problem);
    assert_non_null(source);
    return source;
}

Program *parse_text_in(const Language *language, Dialect dialect, const char *text) {
    Source *source = source_of(text);
    Diagnostics diagnostics = {0};
    bool unfinished = false;
    Program *program = language->parse(source, dialect, &diagnostics, &unfinished);
    const Diagnostic *error = diagnostics_first_error(&diagnostics);
    if (error)
        fail_msg("%s, at byte %u of:\n%.2000s", text_string(&error->message),
                 (unsigned)error->span.start, text);
    assert_non_null(program);
    diagnostics_free(&diagnostics);
    return program;
}

Program *parse_text(const Language *language, const char *text) {
    return parse_text_in(language, (Dialect){0}, text);
}

void free_parsed(Program *program) {
    union {
        const Source *borrowed;
        Source *owned;
    } source = {program->source};
    program->language->free_program(program);
    source_free(source.owned);
}

State state_of(const char *bindings) {
    State state = {0};
    char *words = strdup(bindings);
    assert_non_null(words);
    char *rest = NULL;
    for (char *word = strtok_r(words, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        char *equals = strchr(word, '=');
        assert_non_null(equals);
        *equals = '\0';
        assert_true(state_set_written(&state, word, equals + 1));
    }
    free(words);
    return state;
}

Limits limits_with_fuel(uint64_t fuel) {
    Limits limits = limits_default();
    limits.fuel = fuel;
    limits.seconds = 0;
    return limits;
}

Budget budget_of_bits(uint64_t max_bits) {
    Limits limits = limits_with_fuel(DEFAULT_FUEL);
    limits.max_bits = max_bits;
    Budget budget;
    budget_start(&budget, &limits);
    return budget;
}

Outcome evaluate_program(const Program *program, Interpretation interpretation, const State *start,
                         Limits limits, const Observer *observer) {
    const Language *language = program->language;
    Outcome outcome = {0};
    Evaluator *evaluator = language->prepare(program, &interpretation);
    if (!evaluator) {
        outcome_set_unknown(&outcome, LIMIT_MEMORY);
        return outcome;
    }
    for (size_t item = 0; item < program->item_count; item++) {
        outcome_free(&outcome);
        language->evaluate(evaluator, item, start, &limits, observer, &outcome);
        if (outcome.limit == LIMIT_MEMORY || program_stops_after(program, &outcome))
            break;
    }
    language->free_evaluator(evaluator);
    return outcome;
}

void detach_outcome(Outcome *outcome) {
    for (size_t i = 0; i < outcome->state.count; i++) {
        Int *number = &outcome->state.bindings[i].number;
        Int borrowed = *number;
        assert_true(int_copy(NULL, number, borrowed));
        int_release(borrowed);
    }
}

Outcome evaluate_text(const Language *language, Semantics semantics, const char *text,
                      const char *bindings) {
    Program *program = parse_text(language, text);
    State start = state_of(bindings);
    Outcome outcome = evaluate_program(program, (Interpretation){.semantics = semantics}, &start,
                                       limits_with_fuel(DEFAULT_FUEL), NULL);
    detach_outcome(&outcome);
    state_free(&start);
    free_parsed(program);
    return outcome;
}

Shown show_and_free(Text *text) {
    Shown shown;
    assert_true(snprintf(shown.text, sizeof shown.text, "%s", text_string(text)) >= 0);
    text_free(text);
    return shown;
}

static void append_state(Text *text, const State *state) {
    for (size_t i = 0; i < state->count; i++) {
        text_format(text, "%s%s=", i > 0 ? " " : "", state->bindings[i].name);
        text_append_binding_value(text, &state->bindings[i]);
    }
}

Shown show_state(const State *state) {
    Text text = {0};
    append_state(&text, state);
    return show_and_free(&text);
}

Shown show_outcome(const Outcome *outcome) {
    Text text = {0};
    const char *value = text_string(&outcome->value.text);
    switch (outcome->kind) {
    case OUTCOME_VALUE:
        text_format(&text, "%s%s", value, *value && outcome->state.count > 0 ? " with " : "");
        append_state(&text, &outcome->state);
        break;
    case OUTCOME_ERROR:
        text_format(&text, "error: %s%s%s", error_name(outcome->error), *value ? ": " : "", value);
        break;
    case OUTCOME_BOTTOM:
        text_format(&text, "bottom: %s", proof_name(outcome->proof));
        break;
    case OUTCOME_UNKNOWN:
        text_format(&text, "unknown: %s", limit_name(outcome->limit));
        break;
    }
    return show_and_free(&text);
}

Shown show_run(const Language *language, Semantics semantics, const char *text,
               const char *bindings) {
    Outcome outcome = evaluate_text(language, semantics, text, bindings);
    Shown shown = show_outcome(&outcome);
    outcome_free(&outcome);
    return shown;
}
