// States as users see them: variables by name. Evaluators keep their own, by slot.
#ifndef KLEENE_SEMANTICS_STATE_H
#define KLEENE_SEMANTICS_STATE_H

#include <stdbool.h>
#include <stddef.h>

#include "numbers/integer.h"
#include "semantics/input_stream.h"
#include "support/text.h"

typedef struct Binding {
    char *name;
    Int number;
    char *text; // a value that is no integer, such as "{1, 2}", in its language's syntax; or NULL
} Binding;

// Starts as {0}. Sorted by name; it owns its names and values. A function that returns false ran
// out of memory.
typedef struct State {
    Binding *bindings;
    size_t count;
    size_t capacity;
    // Of a start state: what a run from it reads. Borrowed, or NULL for none.
    InputStream *input;
    // Of a start state in IMP or LIS: all that it does not bind is arbitrary. Borrowed, or NULL.
    struct Path *path;
} State;

// σ[n/X]. Setting names in their order takes constant time each.
bool state_set(State *state, const char *name, Int number);
bool state_set_text(State *state, const char *name, const char *text);
// The state shares no large integer with the caller.
bool state_set_copy(State *state, const char *name, Int number);
// As a number if `text` is a decimal one, and otherwise as text.
bool state_set_written(State *state, const char *name, const char *text);

const Binding *state_find(const State *state, const char *name); // or NULL

// Sets in `state` all that `other` binds. The two then share large integers (see integer.h).
bool state_set_all(State *state, const State *other);

bool binding_equal(const Binding *left, const Binding *right);
bool state_equal(const State *left, const State *right);

// Leaves {0}.
void state_free(State *state);

void text_append_binding_value(Text *text, const Binding *binding);

#endif
