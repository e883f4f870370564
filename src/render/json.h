// JSON, written compactly into a Text as it goes. Each call adds a member under `key`, or with a
// NULL key an element or a whole value. The comma before it follows from the text so far, so a
// text is not emptied while an object in it is open.
#ifndef KLEENE_RENDER_JSON_H
#define KLEENE_RENDER_JSON_H

#include "semantics/formula.h"
#include "semantics/outcome.h"
#include "source/source.h"

// A string alone, with its quotes. Bytes that are no UTF-8 become U+FFFD.
void quote_json(Text *out, const char *string);

// For a value that the caller writes itself.
void json_add_key(Text *out, const char *key);

void json_open(Text *out, const char *key);
void json_close(Text *out);
void json_close_line(Text *out);
void json_open_list(Text *out, const char *key);
void json_close_list(Text *out);

void json_add_text(Text *out, const char *key, const char *text);
void json_add_formula(Text *out, const char *key, const Formula *formula); // as its `text`
void json_add_plain(Text *out, const char *key, const Formula *formula);   // as plain_write has it
void json_add_count(Text *out, const char *key, uint64_t count);
// One of an outcome's. Past 2⁶³ - 1, it is a string.
void json_add_any_count(Text *out, const char *key, uint64_t count, const Text *many);
void json_add_int(Text *out, const char *key, Int number);
void json_add_literal(Text *out, const char *key, const char *json); // "true", "null"
void json_add_state(Text *out, const char *key, const State *state);
// "line" and "column"
void json_add_position(Text *out, const Source *source, Span span);

// {"outcome":"value","state":{"x":"0"},"iterations":5} and the like. `source` places an error.
void json_add_outcome(Text *out, const char *key, const Outcome *outcome, const Source *source);
// The same, left open for more members.
void json_open_outcome(Text *out, const char *key, const Outcome *outcome, const Source *source);

#endif
