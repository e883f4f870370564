#include "semantics/outcome.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static void become(Outcome *outcome, OutcomeKind kind, Span span) {
    text_free(&outcome->message);
    formula_free(&outcome->value);
    state_free(&outcome->state);
    outcome->has_state = false;
    outcome->stopped_in = 0;
    outcome->kind = kind;
    outcome->limit = LIMIT_NONE;
    outcome->span = span;
}

void outcome_set_error(Outcome *outcome, Error error, Span span, const char *format, ...) {
    become(outcome, OUTCOME_ERROR, span);
    outcome->error = error;
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&outcome->message, format, arguments);
    va_end(arguments);
}

void outcome_set_bottom(Outcome *outcome, Proof proof, Span span, const char *format, ...) {
    become(outcome, OUTCOME_BOTTOM, span);
    outcome->proof = proof;
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&outcome->message, format, arguments);
    va_end(arguments);
}

void outcome_set_unknown(Outcome *outcome, Limit limit) {
    become(outcome, OUTCOME_UNKNOWN, (Span){0});
    outcome->limit = limit;
    outcome->output.is_open = outcome->output.may_print;
}

void outcome_settle(Outcome *outcome, const Budget *budget) {
    outcome->iterations = budget->iterations;
    if (outcome->message.failed || formula_failed(&outcome->value) || outcome->warning.failed ||
        outcome->many_iterations.failed || outcome->many_unfoldings.failed)
        outcome_set_unknown(outcome, LIMIT_MEMORY);
    else if (budget->exhausted != LIMIT_NONE)
        outcome_set_unknown(outcome, budget->exhausted);
}

uint64_t count_in_full(Int count, Text *many) {
    if (int_saturated(count) == UINT64_MAX)
        text_append_int(many, count);
    return int_saturated(count);
}

const char *count_digits(uint64_t count, const Text *many, Digits *room) {
    (void)snprintf(room->text, sizeof room->text, "%" PRIu64, count);
    return many->length > 0 ? text_string(many) : room->text;
}

bool outcome_is_defined(const Outcome *outcome) {
    return outcome->kind == OUTCOME_VALUE || outcome->kind == OUTCOME_ERROR;
}

// Whether two known outcomes are the same, but for what they printed.
static bool end_alike(const Outcome *left, const Outcome *right) {
    if (left->kind != right->kind)
        return false;
    if (left->kind == OUTCOME_BOTTOM)
        return true;
    if (strcmp(text_string(&left->value.text), text_string(&right->value.text)) != 0)
        return false;
    return left->kind == OUTCOME_ERROR
               ? left->error == right->error
               : left->input_read == right->input_read && state_equal(&left->state, &right->state);
}

static bool are_known(const Outcome *left, const Outcome *right) {
    return left->kind != OUTCOME_UNKNOWN && right->kind != OUTCOME_UNKNOWN;
}

bool outcome_same(const Outcome *left, const Outcome *right) {
    return are_known(left, right) && end_alike(left, right) &&
           output_same(&left->output, &right->output);
}

bool outcome_differs(const Outcome *left, const Outcome *right) {
    return (are_known(left, right) && !end_alike(left, right)) ||
           output_differs(&left->output, &right->output);
}

uint64_t outcome_bytes(const Outcome *outcome) {
    enum { OVERHEAD = 64 };
    uint64_t bytes = sizeof *outcome + outcome->value.text.capacity +
                     outcome->value.roles.capacity + outcome->message.capacity +
                     outcome->output.kept.capacity +
                     outcome->output.mark_capacity * sizeof *outcome->output.marks;
    for (size_t i = 0; i < outcome->state.count; i++) {
        const Binding *binding = &outcome->state.bindings[i];
        bytes += OVERHEAD + (binding->text ? strlen(binding->text) : int_bits(binding->number) / 8);
    }
    return bytes;
}

void outcome_free(Outcome *outcome) {
    become(outcome, OUTCOME_VALUE, (Span){0});
    text_free(&outcome->warning);
    text_free(&outcome->many_iterations);
    text_free(&outcome->many_unfoldings);
    output_free(&outcome->output);
    *outcome = (Outcome){0};
}

const char *outcome_kind_name(OutcomeKind kind) {
    static const char *const names[] = {
        [OUTCOME_VALUE] = "value",
        [OUTCOME_ERROR] = "error",
        [OUTCOME_BOTTOM] = "bottom",
        [OUTCOME_UNKNOWN] = "unknown",
    };
    return names[kind];
}

const char *error_name(Error error) {
    static const char *const names[] = {
        [ERROR_DIVISION_BY_ZERO] = "division-by-zero",
        [ERROR_UNDEFINED_VARIABLE] = "undefined-variable",
        [ERROR_TYPE] = "type",
        [ERROR_EMPTY_SET] = "empty-set",
        [ERROR_STUCK] = "stuck",
        [ERROR_ASSERTION] = "assertion",
        [ERROR_ASSUMPTION] = "assumption",
        [ERROR_ABORT] = "abort",
        [ERROR_END_OF_INPUT] = "end-of-input",
        [ERROR_INDEX] = "index",
        [ERROR_DOMAIN] = "domain",
    };
    return names[error];
}

const char *proof_name(Proof proof) {
    static const char *const names[] = {
        [PROOF_CYCLE] = "cycle",
        [PROOF_EXPLICIT] = "explicit",
        [PROOF_RECURRENT_SET] = "recurrent-set",
        [PROOF_APPROXIMANT] = "approximant",
    };
    return names[proof];
}

const char *limit_name(Limit limit) {
    static const char *const names[] = {
        [LIMIT_NONE] = "none",           [LIMIT_FUEL] = "fuel",       [LIMIT_TIME] = "time",
        [LIMIT_SIZE] = "size",           [LIMIT_TOTAL_SIZE] = "size", [LIMIT_DEPTH] = "depth",
        [LIMIT_INTERRUPT] = "interrupt", [LIMIT_MEMORY] = "memory",
    };
    return names[limit];
}
