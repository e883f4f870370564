// Outcomes and states as JSON. As in Jansson itself, NULL is a value that could not be allocated,
// and each call that takes over a value passes that on.
#ifndef KLEENE_RENDER_JSON_H
#define KLEENE_RENDER_JSON_H

#include <jansson.h>

#include "semantics/outcome.h"
#include "source/source.h"

// A string. Bytes that are no UTF-8 become U+FFFD.
json_t *json_of_text(const char *text);
json_t *json_of_count(uint64_t count);
json_t *json_of_state(const State *state);

// {"outcome":"value","state":{"x":"0"},"iterations":5} and the like. `source` places an error.
json_t *json_of_outcome(const Outcome *outcome, const Source *source);

// Adds a member to an object, or an element to an array. Takes over both, and returns the first.
json_t *json_with(json_t *object, const char *key, json_t *value);
json_t *json_with_element(json_t *array, json_t *value);

// Adds "line" and "column".
json_t *json_with_position(json_t *object, const Source *source, Span span);

// Appends the value compactly and releases it. NULL sets `out->failed`.
void json_write(Text *out, json_t *value);
void json_write_line(Text *out, json_t *value);

#endif
