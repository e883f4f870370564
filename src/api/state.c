#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/handles.h"

kleene_status kleene_state_new(kleene_state **state) {
    if (!state)
        return KLEENE_INVALID;
    *state = calloc(1, sizeof **state);
    return *state ? KLEENE_OK : KLEENE_NO_MEMORY;
}

static kleene_status normalise(Text *text, const char *string) {
    bool is_text = text_append_normalised(text, string, strlen(string));
    if (text->failed)
        return KLEENE_NO_MEMORY;
    return is_text && text->length > 0 ? KLEENE_OK : KLEENE_INVALID;
}

kleene_status kleene_state_set(kleene_state *state, const char *name, const char *value) {
    if (!state || !name || !value)
        return KLEENE_INVALID;
    Text clean_name = {0};
    Text clean_value = {0};
    kleene_status status = normalise(&clean_name, name);
    if (status == KLEENE_OK)
        status = normalise(&clean_value, value);
    if (status == KLEENE_OK &&
        !state_set_text(&state->written, text_string(&clean_name), text_string(&clean_value)))
        status = KLEENE_NO_MEMORY;
    text_free(&clean_name);
    text_free(&clean_value);
    return status;
}

kleene_status kleene_state_set_int(kleene_state *state, const char *name, int64_t value) {
    char digits[sizeof "-9223372036854775808"];
    (void)snprintf(digits, sizeof digits, "%" PRId64, value);
    return kleene_state_set(state, name, digits);
}

const char *kleene_state_get(const kleene_state *state, const char *name) {
    const Binding *binding = state && name ? state_find(&state->written, name) : NULL;
    return binding ? binding->text : NULL;
}

kleene_status kleene_state_get_int(const kleene_state *state, const char *name, int64_t *value) {
    if (!state || !name || !value)
        return KLEENE_INVALID;
    const char *text = kleene_state_get(state, name);
    if (!text)
        return KLEENE_NOT_FOUND;
    errno = 0;
    intmax_t number = strtoimax(text, NULL, 10);
    if (errno != 0 || !int_is_decimal(text, strlen(text)) || number != (int64_t)number)
        return KLEENE_RANGE;
    *value = (int64_t)number;
    return KLEENE_OK;
}

const char *kleene_state_name(const kleene_state *state, size_t index) {
    return state && index < state->written.count ? state->written.bindings[index].name : NULL;
}

void kleene_state_free(kleene_state *state) {
    if (state)
        state_free(&state->written);
    free(state);
}

// ---- To and from the languages' states ----------------------------------------------------------

bool state_from_handle(State *state, const kleene_state *handle) {
    const Binding *bindings = handle->written.bindings;
    for (size_t i = 0; i < handle->written.count; i++)
        if (!state_set_written(state, bindings[i].name, bindings[i].text))
            return false;
    return true;
}

bool state_to_handle(kleene_state *handle, const State *state) {
    Text value = {0};
    bool bound = true;
    for (size_t i = 0; bound && i < state->count; i++) {
        text_truncate(&value, 0);
        text_append_binding_value(&value, &state->bindings[i]);
        bound = !value.failed &&
                state_set_text(&handle->written, state->bindings[i].name, text_string(&value));
    }
    text_free(&value);
    return bound;
}
