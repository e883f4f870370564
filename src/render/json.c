#include "render/json.h"

#include <inttypes.h>
#include <jansson.h>
#include <string.h>

#include "render/notation.h"
#include "render/terminal.h"

static int append(const char *bytes, size_t length, void *out) {
    text_append_bytes(out, bytes, length);
    return 0;
}

// The one use of Jansson.
static void write_escaped(Text *out, const char *string) {
    Text mended = {0};
    Glyph glyph;
    for (size_t at = 0, length = strlen(string); next_glyph(string, length, &at, &glyph);) {
        if (glyph.code == 0xFFFD)
            text_append(&mended, "\uFFFD");
        else
            text_append_bytes(&mended, glyph.bytes, glyph.length);
    }
    json_t *value = mended.failed ? NULL : json_string(text_string(&mended));
    if (!value || json_dump_callback(value, append, out, JSON_ENCODE_ANY) != 0)
        out->failed = true;
    json_decref(value);
    text_free(&mended);
}

void quote_json(Text *out, const char *string) {
    const char *at = string;
    while (*at >= ' ' && *at <= '~' && *at != '"' && *at != '\\')
        at++;
    if (*at) {
        write_escaped(out, string);
        return;
    }
    text_append(out, "\"");
    text_append(out, string);
    text_append(out, "\"");
}

void json_add_key(Text *out, const char *key) {
    if (out->length > 0 && !strchr("{[:,\n", out->bytes[out->length - 1]))
        text_append(out, ",");
    if (key) {
        quote_json(out, key);
        text_append(out, ":");
    }
}

void json_add_literal(Text *out, const char *key, const char *json) {
    json_add_key(out, key);
    text_append(out, json);
}

void json_open(Text *out, const char *key) {
    json_add_literal(out, key, "{");
}

void json_close(Text *out) {
    text_append(out, "}");
}

void json_close_line(Text *out) {
    text_append(out, "}\n");
}

void json_open_list(Text *out, const char *key) {
    json_add_literal(out, key, "[");
}

void json_close_list(Text *out) {
    text_append(out, "]");
}

void json_add_text(Text *out, const char *key, const char *text) {
    json_add_key(out, key);
    quote_json(out, text);
}

void json_add_formula(Text *out, const char *key, const Formula *formula) {
    json_add_text(out, key, text_string(&formula->text));
    out->failed |= formula_failed(formula);
}

void json_add_plain(Text *out, const char *key, const Formula *formula) {
    Text plain = {0};
    plain_write(&plain, formula);
    json_add_text(out, key, text_string(&plain));
    out->failed |= plain.failed;
    text_free(&plain);
}

void json_add_count(Text *out, const char *key, uint64_t count) {
    json_add_key(out, key);
    text_format(out, "%" PRIu64, count);
}

void json_add_any_count(Text *out, const char *key, uint64_t count, const Text *many) {
    if (count <= INT64_MAX)
        json_add_count(out, key, count);
    else
        json_add_text(out, key, count_digits(count, many, &(Digits){0}));
}

void json_add_int(Text *out, const char *key, Int number) {
    json_add_key(out, key);
    text_append_int(out, number);
}

void json_add_state(Text *out, const char *key, const State *state) {
    Text value = {0};
    json_open(out, key);
    for (size_t i = 0; i < state->count; i++) {
        text_truncate(&value, 0);
        text_append_binding_value(&value, &state->bindings[i]);
        json_add_text(out, state->bindings[i].name, text_string(&value));
    }
    json_close(out);
    out->failed |= value.failed;
    text_free(&value);
}

void json_add_position(Text *out, const Source *source, Span span) {
    Position position = source_position(source, span.start);
    json_add_count(out, "line", position.line);
    json_add_count(out, "column", position.column);
}

static void add_if_any(Text *out, const char *key, const Text *text) {
    if (text->length > 0)
        json_add_text(out, key, text_string(text));
}

static void add_output(Text *out, const Outcome *outcome) {
    const OutputStream *output = &outcome->output;
    json_open_list(out, "output");
    const char *item = NULL;
    for (size_t at = 0; (item = output_next(output, &at));)
        json_add_text(out, NULL, item);
    json_close_list(out);
    if (output->count > output->kept_count)
        json_add_count(out, "output_omitted", output->count - output->kept_count);
    if (output->period > 0)
        json_add_count(out, "output_period", output->period);
    else if (output->is_open && outcome->kind == OUTCOME_BOTTOM)
        json_add_literal(out, "output_may_go_on", "true");
}

void json_open_outcome(Text *out, const char *key, const Outcome *outcome, const Source *source) {
    json_open(out, key);
    json_add_text(out, "outcome", outcome_kind_name(outcome->kind));
    switch (outcome->kind) {
    case OUTCOME_VALUE:
        add_if_any(out, "value", &outcome->value.text);
        if (outcome->has_state)
            json_add_state(out, "state", &outcome->state);
        json_add_any_count(out, "iterations", outcome->iterations, &outcome->many_iterations);
        break;
    case OUTCOME_ERROR:
        json_add_text(out, "error", error_name(outcome->error));
        add_if_any(out, "term", &outcome->value.text);
        add_if_any(out, "message", &outcome->message);
        json_add_position(out, source, outcome->span);
        break;
    case OUTCOME_BOTTOM:
        json_add_text(out, "proof", proof_name(outcome->proof));
        // The other proofs say all by their names.
        if (outcome->proof == PROOF_RECURRENT_SET)
            add_if_any(out, "message", &outcome->message);
        break;
    case OUTCOME_UNKNOWN:
        json_add_text(out, "limit", limit_name(outcome->limit));
        if (outcome->limit != LIMIT_FUEL)
            json_add_any_count(out, "iterations", outcome->iterations, &outcome->many_iterations);
        break;
    }
    if (outcome->output.may_print)
        add_output(out, outcome);
}

void json_add_outcome(Text *out, const char *key, const Outcome *outcome, const Source *source) {
    json_open_outcome(out, key, outcome, source);
    json_close(out);
}
