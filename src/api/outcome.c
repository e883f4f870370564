#include <stdlib.h>

#include "api/handles.h"

struct kleene_outcome {
    kleene_kind kind;
    const char *cause;
    Text value;
    bool has_state;
    kleene_state state;
    uint64_t iterations;
    uint64_t least;
    Text kept; // the output's items, as an OutputStream has them
    const char **items;
    size_t item_count;
    uint64_t printed;
    uint64_t period;
    size_t input_read;
    kleene_diagnostics diagnostics;
};

static void classify(kleene_outcome *handle, const Outcome *outcome) {
    switch (outcome->kind) {
    case OUTCOME_VALUE:
        handle->kind = KLEENE_VALUE;
        break;
    case OUTCOME_ERROR:
        handle->kind = KLEENE_ERROR;
        handle->cause = error_name(outcome->error);
        break;
    case OUTCOME_BOTTOM:
        handle->kind = KLEENE_BOTTOM;
        handle->cause = proof_name(outcome->proof);
        break;
    case OUTCOME_UNKNOWN:
        handle->kind = KLEENE_UNKNOWN;
        handle->cause = limit_name(outcome->limit);
        break;
    }
}

// An empty message is none, and an empty span at the start is no place.
static bool explain(kleene_outcome *handle, const Source *source, Severity severity, Span span,
                    const Text *message) {
    return message->length == 0 || diagnostics_place(&handle->diagnostics, span.end ? source : NULL,
                                                     severity, span, text_string(message));
}

static bool copy_output(kleene_outcome *handle, const OutputStream *output) {
    handle->printed = output->count;
    handle->period = output->is_open && output->period == 0 ? KLEENE_UNBOUNDED : output->period;
    if (output->kept_count == 0)
        return true;
    text_append_bytes(&handle->kept, output->kept.bytes, output->kept.length);
    handle->items = calloc((size_t)output->kept_count, sizeof *handle->items);
    if (handle->kept.failed || !handle->items)
        return false;
    for (size_t at = 0; handle->item_count < output->kept_count; output_next(output, &at))
        handle->items[handle->item_count++] = handle->kept.bytes + at;
    return true;
}

kleene_outcome *outcome_to_handle(const Outcome *outcome, const Source *source) {
    kleene_outcome *handle = calloc(1, sizeof *handle);
    if (!handle)
        return NULL;
    classify(handle, outcome);
    handle->has_state = outcome->has_state;
    handle->iterations = outcome->iterations;
    handle->input_read = outcome->input_read;
    handle->least = outcome_is_defined(outcome) ? outcome->unfoldings : 0;
    if (outcome->value.text.length > 0)
        text_append(&handle->value, text_string(&outcome->value.text));
    Severity severity = outcome->kind == OUTCOME_ERROR ? SEVERITY_ERROR : SEVERITY_NOTE;
    if (!handle->value.failed && copy_output(handle, &outcome->output) &&
        state_to_handle(&handle->state, &outcome->state) &&
        explain(handle, source, severity, outcome->span, &outcome->message) &&
        explain(handle, source, SEVERITY_WARNING, outcome->warning_span, &outcome->warning))
        return handle;
    kleene_outcome_free(handle);
    return NULL;
}

kleene_kind kleene_outcome_kind(const kleene_outcome *outcome) {
    return outcome ? outcome->kind : KLEENE_UNKNOWN;
}

const char *kleene_outcome_cause(const kleene_outcome *outcome) {
    return outcome ? outcome->cause : NULL;
}

const char *kleene_outcome_value(const kleene_outcome *outcome) {
    return outcome && outcome->value.length > 0 ? text_string(&outcome->value) : NULL;
}

const kleene_state *kleene_outcome_state(const kleene_outcome *outcome) {
    return outcome && outcome->has_state ? &outcome->state : NULL;
}

uint64_t kleene_outcome_iterations(const kleene_outcome *outcome) {
    return outcome ? outcome->iterations : 0;
}

uint64_t kleene_outcome_printed(const kleene_outcome *outcome) {
    return outcome ? outcome->printed : 0;
}

const char *kleene_outcome_output(const kleene_outcome *outcome, size_t index) {
    return outcome && index < outcome->item_count ? outcome->items[index] : NULL;
}

uint64_t kleene_outcome_output_period(const kleene_outcome *outcome) {
    return outcome ? outcome->period : 0;
}

size_t kleene_outcome_read(const kleene_outcome *outcome) {
    return outcome ? outcome->input_read : 0;
}

uint64_t kleene_outcome_least(const kleene_outcome *outcome) {
    return outcome ? outcome->least : 0;
}

const kleene_diagnostics *kleene_outcome_diagnostics(const kleene_outcome *outcome) {
    return outcome ? &outcome->diagnostics : NULL;
}

void kleene_outcome_free(kleene_outcome *outcome) {
    if (!outcome)
        return;
    text_free(&outcome->value);
    text_free(&outcome->kept);
    free((void *)outcome->items);
    state_free(&outcome->state.written);
    diagnostics_clear(&outcome->diagnostics);
    free(outcome);
}
