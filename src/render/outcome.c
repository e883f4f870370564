#include "render/outcome.h"

#include <inttypes.h>
#include <string.h>

#include "render/terminal.h"
#include "semantics/printed.h"
#include "support/advice.h"

static void add_value(Formula *formula, const Binding *binding) {
    if (binding->text)
        formula_add(formula, ROLE_STRING, binding->text);
    else
        formula_add_int(formula, binding->number);
}

void formula_add_start(Formula *formula, const State *state) {
    for (size_t i = 0; i < state->count && !formula_is_full(formula); i++) {
        formula_add(formula, ROLE_CODE, i > 0 ? " " : "");
        formula_add(formula, ROLE_NAME, state->bindings[i].name);
        formula_add(formula, ROLE_CODE, "=");
        add_value(formula, &state->bindings[i]);
    }
}

// Punctuation goes in a character at a time, so that a set may be cut at any of its commas.
static void add_expression_value(Formula *formula, const Formula *value) {
    Piece piece;
    for (size_t at = 0; !formula_is_full(formula) && formula_next_piece(value, &at, &piece);) {
        size_t length = piece.role == ROLE_CODE ? 1 : piece.length;
        for (size_t i = 0; i < piece.length; i += length)
            formula_add_bytes(formula, piece.role, piece.bytes + i, length);
    }
}

void formula_add_outcome(Formula *formula, const Outcome *outcome) {
    switch (outcome->kind) {
    case OUTCOME_VALUE:
        if (outcome->value.text.length > 0)
            add_expression_value(formula, &outcome->value);
        else
            formula_add_state(formula, &outcome->state, NULL);
        break;
    case OUTCOME_ERROR:
        if (outcome->error == ERROR_STUCK) {
            formula_add(formula, ROLE_PROSE, "stuck: ");
            formula_add(formula, ROLE_CODE, text_string(&outcome->value.text));
        } else {
            formula_format(formula, ROLE_PROSE, "error: %s", text_string(&outcome->message));
        }
        break;
    case OUTCOME_BOTTOM:
        formula_add(formula, ROLE_MATH, "⊥");
        break;
    case OUTCOME_UNKNOWN:
        formula_format(formula, ROLE_PROSE, "unknown (%s)", limit_name(outcome->limit));
        break;
    }
}

static void add_limit(Formula *formula, Limit limit, const Limits *limits) {
    switch (limit) {
    case LIMIT_FUEL:
        formula_add(formula, ROLE_PROSE, "the fuel ran out");
        break;
    case LIMIT_TIME:
        formula_format(formula, ROLE_PROSE, "the time limit of %g s ran out", limits->seconds);
        break;
    case LIMIT_SIZE:
        formula_format(formula, ROLE_PROSE, "an integer outgrew the limit of %" PRIu64 " bits",
                       limits->max_bits);
        break;
    case LIMIT_TOTAL_SIZE:
        formula_format(formula, ROLE_PROSE,
                       "the values together outgrew the limit of %" PRIu64 " MiB",
                       budget_total_bytes(limits) >> 20);
        break;
    case LIMIT_DEPTH:
        formula_format(formula, ROLE_PROSE, "recursion went deeper than the limit of %" PRIu64,
                       limits->max_depth);
        break;
    case LIMIT_INTERRUPT:
        formula_add(formula, ROLE_PROSE, "interrupted");
        break;
    case LIMIT_MEMORY:
        formula_add(formula, ROLE_PROSE, "memory ran out");
        break;
    case LIMIT_NONE:
        break;
    }
}

static void add_remedy(Formula *formula, Limit limit, const Limits *limits) {
    const char *remedy = limit == LIMIT_FUEL    ? "--fuel N or --fuel none"
                         : limit == LIMIT_TIME  ? "--timeout SECONDS or --timeout none"
                         : limit == LIMIT_SIZE  ? "--max-bits N"
                         : limit == LIMIT_DEPTH ? "--max-depth N"
                                                : NULL;
    if (remedy)
        formula_format(formula, ROLE_PROSE, "; raise it with %s", option_in_advice(remedy));
    if (limit != LIMIT_TOTAL_SIZE)
        return;
    uint64_t doubling = budget_bits_for_total(2 * budget_total_bytes(limits));
    if (doubling <= LARGEST_MAX_BITS)
        formula_format(formula, ROLE_PROSE,
                       "; %s sets that limit too, and %s %" PRIu64 " doubles it",
                       option_in_advice("--max-bits"), option_in_advice("--max-bits"), doubling);
}

static void add_iterations(Formula *formula, uint64_t count, const Text *many) {
    formula_format(formula, ROLE_PROSE, " after %s iteration%s",
                   count_digits(count, many, &(Digits){0}), count == 1 ? "" : "s");
}

void formula_add_limit_advice(Formula *formula, Limit limit, const Limits *limits) {
    add_limit(formula, limit, limits);
    if (limit == LIMIT_FUEL)
        add_iterations(formula, limits->fuel, &(Text){0});
    add_remedy(formula, limit, limits);
}

static void add_proof(Formula *formula, const Outcome *outcome) {
    if (outcome->message.length > 0)
        formula_format(formula, ROLE_PROSE, " because %s", text_string(&outcome->message));
    if (outcome->output.is_open && outcome->output.period == 0)
        formula_add(formula, ROLE_PROSE, "; it may go on printing");
}

void formula_add_outcome_in_full(Formula *formula, const Outcome *outcome, const Limits *limits) {
    if (outcome->kind == OUTCOME_UNKNOWN) {
        formula_add(formula, ROLE_PROSE, "unknown: ");
        add_limit(formula, outcome->limit, limits);
        if (outcome->iterations > 0 || outcome->limit == LIMIT_FUEL)
            add_iterations(formula, outcome->iterations, &outcome->many_iterations);
        add_remedy(formula, outcome->limit, limits);
        return;
    }
    formula_add_outcome(formula, outcome);
    if (outcome->kind == OUTCOME_BOTTOM)
        add_proof(formula, outcome);
}

void formula_add_end_of_output(Formula *formula, const Outcome *outcome, const Limits *limits) {
    if (outcome_prints_on(outcome) && outcome->output.count > 0) {
        formula_add(formula, ROLE_MATH, "⋯");
        add_proof(formula, outcome);
    } else {
        formula_add_outcome_in_full(formula, outcome, limits);
    }
}

void printed_write(Text *out, const char *item, size_t length, const Style *style) {
    if (strspn(item, "-0123456789 ") == length) {
        text_append_bytes(out, item, length);
        text_append(out, "\n");
        return;
    }
    Style plain = *style;
    plain.color = false;
    Formula part = {0};
    for (size_t at = 0; at < length; at++) {
        size_t size = strcspn(item + at, "\n\t");
        formula_clear(&part);
        formula_add_bytes(&part, ROLE_STRING, item + at, size);
        terminal_write(out, &part, INK_PLAIN, &plain);
        at += size;
        text_append_bytes(out, item + at, at < length);
    }
    text_append(out, item[length - 1] == '\n' ? "" : "\n");
    formula_free(&part);
}

static void write_line(Text *out, Formula *line, Ink ink, const Style *style) {
    terminal_write_message(out, line, ink, 0, style);
    text_append(out, "\n");
    formula_clear(line);
}

void outcome_write(Text *out, const Outcome *outcome, const Limits *limits, const Style *style) {
    static const Ink inks[] = {[OUTCOME_VALUE] = INK_PLAIN,
                               [OUTCOME_ERROR] = INK_ERROR,
                               [OUTCOME_BOTTOM] = INK_PLAIN,
                               [OUTCOME_UNKNOWN] = INK_UNKNOWN};
    Formula line = {0};
    if (outcome->kind == OUTCOME_VALUE && outcome->value.text.length == 0 &&
        outcome->state.count > 0) {
        for (size_t i = 0; i < outcome->state.count; i++) {
            formula_add(&line, ROLE_NAME, outcome->state.bindings[i].name);
            formula_add(&line, ROLE_MATH, " = ");
            add_value(&line, &outcome->state.bindings[i]);
            write_line(out, &line, INK_PLAIN, style);
        }
    } else {
        formula_add_outcome_in_full(&line, outcome, limits);
        write_line(out, &line, inks[outcome->kind], style);
    }
    formula_free(&line);
}
