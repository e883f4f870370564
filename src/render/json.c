#include "render/json.h"

#include <string.h>

#include "render/notation.h"

json_t *json_of_text(const char *text) {
    json_t *string = json_string(text);
    if (string)
        return string;
    Text mended = {0};
    Glyph glyph;
    for (size_t at = 0, length = strlen(text); next_glyph(text, length, &at, &glyph);) {
        if (glyph.code == 0xFFFD)
            text_append(&mended, "\uFFFD");
        else
            text_append_bytes(&mended, glyph.bytes, glyph.length);
    }
    string = mended.failed ? NULL : json_string(text_string(&mended));
    text_free(&mended);
    return string;
}

json_t *json_of_count(uint64_t count) {
    return json_integer((json_int_t)count);
}

json_t *json_with(json_t *object, const char *key, json_t *value) {
    if (json_object_set_new(object, key, value) == 0)
        return object;
    json_decref(object);
    return NULL;
}

json_t *json_with_element(json_t *array, json_t *value) {
    if (json_array_append_new(array, value) == 0)
        return array;
    json_decref(array);
    return NULL;
}

json_t *json_with_position(json_t *object, const Source *source, Span span) {
    Position position = source_position(source, span.start);
    object = json_with(object, "line", json_of_count(position.line));
    return json_with(object, "column", json_of_count(position.column));
}

json_t *json_of_state(const State *state) {
    json_t *object = json_object();
    Text value = {0};
    for (size_t i = 0; i < state->count; i++) {
        text_truncate(&value, 0);
        text_append_binding_value(&value, &state->bindings[i]);
        object = json_with(object, state->bindings[i].name,
                           value.failed ? NULL : json_of_text(text_string(&value)));
    }
    text_free(&value);
    return object;
}

static json_t *with_text(json_t *object, const char *key, const Text *text) {
    return text->length > 0 ? json_with(object, key, json_of_text(text_string(text))) : object;
}

json_t *json_of_outcome(const Outcome *outcome, const Source *source) {
    json_t *object =
        json_with(json_object(), "outcome", json_string(outcome_kind_name(outcome->kind)));
    switch (outcome->kind) {
    case OUTCOME_VALUE:
        object = with_text(object, "value", &outcome->value.text);
        if (outcome->has_state)
            object = json_with(object, "state", json_of_state(&outcome->state));
        return json_with(object, "iterations", json_of_count(outcome->iterations));
    case OUTCOME_ERROR:
        object = json_with(object, "error", json_string(error_name(outcome->error)));
        object = with_text(object, "term", &outcome->value.text);
        object = with_text(object, "message", &outcome->message);
        return json_with_position(object, source, outcome->span);
    case OUTCOME_BOTTOM:
        object = json_with(object, "proof", json_string(proof_name(outcome->proof)));
        // The other proofs say all by their names.
        return outcome->proof == PROOF_RECURRENT_SET
                   ? with_text(object, "message", &outcome->message)
                   : object;
    default:
        object = json_with(object, "limit", json_string(limit_name(outcome->limit)));
        return outcome->limit == LIMIT_FUEL
                   ? object
                   : json_with(object, "iterations", json_of_count(outcome->iterations));
    }
}

static int append(const char *bytes, size_t length, void *out) {
    text_append_bytes(out, bytes, length);
    return 0;
}

void json_write(Text *out, json_t *value) {
    if (!value || json_dump_callback(value, append, out, JSON_COMPACT | JSON_ENCODE_ANY) != 0)
        out->failed = true;
    json_decref(value);
}

void json_write_line(Text *out, json_t *value) {
    json_write(out, value);
    text_append(out, "\n");
}
