#include "cli/report.h"

#include <inttypes.h>
#include <string.h>

#include "cli/console.h"
#include "render/json.h"
#include "render/outcome.h"
#include "render/terminal.h"

bool print_text(Text *out) {
    if (out->failed) {
        console_fail(OUT_OF_MEMORY);
        return false;
    }
    bool written = console_write(text_string(out), out->length);
    text_truncate(out, 0);
    return written;
}

static bool print_and_free(Text *out) {
    bool written = print_text(out);
    text_free(out);
    return written;
}

bool print_line(const char *line) {
    return console_write(line, strlen(line)) && console_write("\n", 1);
}

bool print_json(json_t *value) {
    Text out = {0};
    json_write_line(&out, value);
    return print_and_free(&out);
}

bool print_formula(const Call *call, Formula *line) {
    Text out = {0};
    terminal_write(&out, line, INK_PLAIN, &call->style);
    text_append(&out, "\n");
    formula_free(line);
    return print_and_free(&out);
}

static void print_error_and_free(Text *out) {
    console_write_error(out->failed ? OUT_OF_MEMORY : text_string(out));
    text_free(out);
}

// A message may hold users' text, and our notation.
static void append_message(Text *out, const char *message, const Style *style) {
    Formula formula = {0};
    formula_add(&formula, ROLE_PROSE, message);
    terminal_write(out, &formula, INK_PLAIN, style);
    formula_free(&formula);
}

static void say(const Call *call, const char *label, const Text *message) {
    Style style = console_error_style(&call->options);
    Text out = {.failed = message->failed};
    text_append(&out, "kleene: ");
    terminal_write_inked(&out, label, INK_UNKNOWN, &style);
    append_message(&out, text_string(message), &style);
    text_append(&out, "\n");
    print_error_and_free(&out);
}

json_t *json_of_refusal(const char *error, const char *message) {
    json_t *object = json_with(json_object(), "outcome", json_string("error"));
    object = json_with(object, "error", json_string(error));
    return json_with(object, "message", json_of_text(message));
}

Status refuse_with(const Call *call, const char *error, Text *message) {
    say(call, "", message);
    if (option_given(&call->options, OPTION_JSON))
        print_json(json_of_refusal(error, text_string(message)));
    text_free(message);
    return STATUS_WRONG_CALL;
}

Status refuse(const Call *call, const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&message, format, arguments);
    va_end(arguments);
    return refuse_with(call, "usage", &message);
}

void warn(const Call *call, const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&message, format, arguments);
    va_end(arguments);
    say(call, "warning: ", &message);
    text_free(&message);
}

void report_at(const Call *call, const Source *source, Severity severity, Span span,
               const char *message) {
    Style style = console_error_style(&call->options);
    bool color = style.color;
    style.color = false;
    Text spelled = {0};
    append_message(&spelled, message, &style);
    Text out = {.failed = spelled.failed};
    diagnostic_write(&out, source, severity, span, text_string(&spelled), color);
    text_free(&spelled);
    print_error_and_free(&out);
}

Status report_out_of_memory(const Call *call) {
    console_write_error(OUT_OF_MEMORY);
    if (call->style.format == FORMAT_JSON)
        print_json(
            json_of_outcome(&(Outcome){.kind = OUTCOME_UNKNOWN, .limit = LIMIT_MEMORY}, NULL));
    return STATUS_UNKNOWN;
}

Status status_of(const Outcome *outcome) {
    static const Status statuses[] = {[OUTCOME_VALUE] = STATUS_SUCCESS,
                                      [OUTCOME_ERROR] = STATUS_ERROR,
                                      [OUTCOME_BOTTOM] = STATUS_BOTTOM,
                                      [OUTCOME_UNKNOWN] = STATUS_UNKNOWN};
    return statuses[outcome->kind];
}

void report_warning(Call *call, const Program *program, const Outcome *outcome) {
    if (call->warned || outcome->warning.length == 0)
        return;
    call->warned = true;
    report_at(call, program->source, SEVERITY_WARNING, outcome->warning_span,
              text_string(&outcome->warning));
}

void report_diagnostics(Call *call, const Program *program, const Outcome *outcome) {
    report_warning(call, program, outcome);
    if (outcome->kind == OUTCOME_ERROR && outcome->span.end > 0)
        report_at(call, program->source, SEVERITY_ERROR, outcome->span,
                  text_string(&outcome->message));
}

Status report_outcome(Call *call, const Program *program, const Outcome *outcome) {
    report_diagnostics(call, program, outcome);
    Text out = {0};
    if (call->style.format == FORMAT_JSON) {
        json_write_line(&out, json_of_outcome(outcome, program->source));
    } else if (outcome->kind == OUTCOME_ERROR && outcome->error != ERROR_STUCK &&
               outcome->span.end > 0) {
        // The cause has just been given, with its place.
        terminal_write_inked(&out, "error", INK_ERROR, &call->style);
        text_format(&out, " (%s)\n", error_name(outcome->error));
    } else if (call->session && outcome->kind == OUTCOME_VALUE) {
        // A state is shown after every entry, so it takes one line.
        Formula line = {0};
        formula_add_outcome(&line, outcome);
        print_formula(call, &line);
    } else {
        outcome_write(&out, outcome, &call->limits, &call->style);
    }
    print_and_free(&out);
    return status_of(outcome);
}

bool report_stopped(const Call *call, const Tally *tally) {
    if (tally->stopped_by == LIMIT_NONE)
        return false;
    Text message = {0};
    text_format(&message, "%s after %" PRIu64 " of %" PRIu64 " states",
                tally->stopped_by == LIMIT_INTERRUPT ? "interrupted" : "memory ran out",
                tally->done, grid_size(&call->grid));
    say(call, "", &message);
    text_free(&message);
    return true;
}
