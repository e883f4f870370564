#include "semantics/state.h"

#include <stdlib.h>
#include <string.h>

#include "support/array.h"

// The index of the first binding whose name is not before `name`.
static size_t place_of(const State *state, const char *name) {
    size_t low = 0;
    size_t high = state->count;
    if (high > 0 && strcmp(state->bindings[high - 1].name, name) < 0)
        return high;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (strcmp(state->bindings[middle].name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool is_at(const State *state, size_t place, const char *name) {
    return place < state->count && strcmp(state->bindings[place].name, name) == 0;
}

const Binding *state_find(const State *state, const char *name) {
    size_t place = place_of(state, name);
    return is_at(state, place, name) ? &state->bindings[place] : NULL;
}

// Not strdup, whose allocation the tests could not make fail.
static char *copy_string(const char *string) {
    size_t size = strlen(string) + 1;
    char *copy = malloc(size);
    return copy ? memcpy(copy, string, size) : NULL;
}

static Binding *find_or_add(State *state, const char *name) {
    size_t place = place_of(state, name);
    if (is_at(state, place, name))
        return &state->bindings[place];
    Binding *bindings =
        array_reserve(state->bindings, &state->capacity, state->count + 1, sizeof *bindings);
    if (!bindings)
        return NULL;
    state->bindings = bindings;
    char *copy = copy_string(name);
    if (!copy)
        return NULL;
    memmove(&bindings[place + 1], &bindings[place], (state->count - place) * sizeof *bindings);
    bindings[place] = (Binding){.name = copy};
    state->count++;
    return &bindings[place];
}

static bool bind(State *state, const char *name, Int number, const char *text) {
    char *copy = text ? copy_string(text) : NULL;
    Binding *binding = text && !copy ? NULL : find_or_add(state, name);
    if (!binding) {
        free(copy);
        return false;
    }
    int_assign(&binding->number, number);
    free(binding->text);
    binding->text = copy;
    return true;
}

bool state_set(State *state, const char *name, Int number) {
    return bind(state, name, number, NULL);
}

bool state_set_text(State *state, const char *name, const char *text) {
    return bind(state, name, int_small(0), text);
}

// Takes over the reference.
static bool bind_owned(State *state, const char *name, Int number) {
    bool bound = state_set(state, name, number);
    int_release(number);
    return bound;
}

bool state_set_copy(State *state, const char *name, Int number) {
    return int_copy(NULL, &number, number) && bind_owned(state, name, number);
}

bool state_set_written(State *state, const char *name, const char *text) {
    Int number = {0};
    if (!int_is_decimal(text, strlen(text)))
        return state_set_text(state, name, text);
    return int_from_decimal(NULL, &number, text, strlen(text)) && bind_owned(state, name, number);
}

bool state_set_all(State *state, const State *other) {
    state->input = other->input ? other->input : state->input;
    for (size_t i = 0; i < other->count; i++) {
        const Binding *binding = &other->bindings[i];
        if (!bind(state, binding->name, binding->number, binding->text))
            return false;
    }
    return true;
}

bool binding_equal(const Binding *left, const Binding *right) {
    if (strcmp(left->name, right->name) != 0)
        return false;
    if (left->text || right->text)
        return left->text && right->text && strcmp(left->text, right->text) == 0;
    return int_equal(left->number, right->number);
}

bool state_equal(const State *left, const State *right) {
    if (left->count != right->count)
        return false;
    for (size_t i = 0; i < left->count; i++)
        if (!binding_equal(&left->bindings[i], &right->bindings[i]))
            return false;
    return true;
}

void state_free(State *state) {
    for (size_t i = 0; i < state->count; i++) {
        free(state->bindings[i].name);
        free(state->bindings[i].text);
        int_release(state->bindings[i].number);
    }
    free(state->bindings);
    *state = (State){0};
}

void text_append_binding_value(Text *text, const Binding *binding) {
    if (binding->text)
        text_append(text, binding->text);
    else
        text_append_int(text, binding->number);
}
