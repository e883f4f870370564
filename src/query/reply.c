#include "query/reply.h"

#include <string.h>

#include "imp/syntax/tree.h"
#include "render/outcome.h"
#include "render/terminal.h"
#include "semantics/printed.h"
#include "support/advice.h"

// ---- The answer ---------------------------------------------------------------------------------

void reply_begin(Request *request) {
    const FrontEnd *front = &request->front;
    const Options *options = &request->options;
    Format format = wants_json(request) ? FORMAT_JSON : (Format)options->counts[OPTION_FORMAT];
    request->document.style = options_style(options, format, front->color, front->width);
    request->document.style.wraps = front->wraps;
    request->document.write = front->write;
    request->document.context = front->context;
}

Status reply_end(Request *request, Status status) {
    static const char outcome[] =
        "{\"outcome\":\"unknown\",\"limit\":\"memory\",\"iterations\":0}\n";
    reply_send(request);
    bool failed = reply_text(request)->failed;
    text_free(reply_text(request));
    reply_text(request)->failed = failed;
    if (!failed)
        return status;
    request->front.tell(request, NULL, SEVERITY_ERROR, (Span){0}, "memory ran out");
    if (wants_json(request) && !request->document.closed)
        request->front.write(request->front.context, outcome, strlen(outcome));
    return STATUS_UNKNOWN;
}

void start_drawing_clock(Request *request) {
    bool is_timed = option_given(&request->options, OPTION_TIMEOUT) && request->limits.seconds > 0;
    request->document.deadline.interrupt = request->limits.interrupt;
    request->document.deadline.time = is_timed ? clock_seconds() + request->limits.seconds : 0;
}

bool report_stopped_drawing(Request *request, OptionId option) {
    Limit limit = request->document.deadline.reached;
    if (!request->document.has_stopped || limit == LIMIT_NONE)
        return false;
    Formula sentence = {0};
    formula_prose(&sentence, "the drawing is unfinished: ");
    formula_add_limit_advice(&sentence, limit, &request->limits);
    if (limit == LIMIT_TIME)
        formula_prose(&sentence, ", or draw less with %s N",
                      option_in_advice(option_table[option].name));
    report_message(request, SEVERITY_ERROR, "%s", text_string(&sentence.text));
    formula_clear(&sentence);
    formula_prose(&sentence, "The drawing stops here, unfinished.");
    say_paragraph(request, &sentence);
    return true;
}

bool reply_send(Request *request) {
    return document_flush(&request->document);
}

bool reply_send_json(Request *request) {
    json_close_line(reply_text(request));
    return reply_send(request);
}

void say_paragraph(Request *request, Formula *sentence) {
    document_paragraph(&request->document, sentence);
    formula_free(sentence);
}

bool say(Request *request, Formula *line) {
    if (request->document.style.format == FORMAT_TEXT) {
        terminal_write_message(reply_text(request), line, INK_PLAIN, 0, &request->document.style);
        text_append(reply_text(request), "\n");
        formula_free(line);
    } else {
        say_paragraph(request, line);
    }
    return reply_send(request);
}

void say_prose(Request *request, const char *format, ...) {
    Formula line = {0};
    va_list arguments;
    va_start(arguments, format);
    formula_vprose(&line, format, arguments);
    va_end(arguments);
    say(request, &line);
}

void say_labelled(Request *request, const char *label, int columns, const Outcome *outcome) {
    enum { LONGEST_OUTCOME = 2000 };
    Formula line = {.limit = LONGEST_OUTCOME};
    formula_format(&line, ROLE_PROSE, "  %-*s", columns, label);
    formula_resume(&line);
    formula_add_printed(&line, outcome, (OutputPlace){0});
    formula_add_end_of_output(&line, outcome, &request->limits);
    say(request, &line);
}

void add_from_start(Formula *line, const State *start) {
    formula_add(line, ROLE_PROSE, start->count > 0 ? " from " : " from the empty state");
    formula_add_start(line, start);
}

// ---- Messages -----------------------------------------------------------------------------------

static void report_at(Request *request, const Source *source, Severity severity, Span span,
                      const Text *message) {
    if (message->failed)
        report_out_of_memory(request);
    else
        request->front.tell(request, source, severity, span, text_string(message));
}

static void open_refusal(Text *out, const char *error, const Text *message) {
    json_open(out, NULL);
    json_add_text(out, "outcome", "error");
    json_add_text(out, "error", error);
    json_add_text(out, "message", text_string(message));
}

Status refuse_with(Request *request, const char *error, Text *message) {
    if (wants_json(request)) {
        open_refusal(reply_text(request), error, message);
        json_close_line(reply_text(request));
    }
    report_at(request, NULL, SEVERITY_ERROR, (Span){0}, message);
    text_free(message);
    reply_send(request);
    return STATUS_WRONG_CALL;
}

Status refuse(Request *request, const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&message, format, arguments);
    va_end(arguments);
    return refuse_with(request, "usage", &message);
}

void report_message(Request *request, Severity severity, const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&message, format, arguments);
    va_end(arguments);
    report_at(request, NULL, severity, (Span){0}, &message);
    text_free(&message);
}

void report_syntax(Request *request, const Source *source, const Diagnostics *diagnostics) {
    if (diagnostics->out_of_memory) {
        report_out_of_memory(request);
        return;
    }
    for (size_t i = 0; i < diagnostics->count; i++) {
        const Diagnostic *item = &diagnostics->items[i];
        report_at(request, source, item->severity, item->span, &item->message);
    }
    const Diagnostic *error = diagnostics_first_error(diagnostics);
    if (error && wants_json(request)) {
        open_refusal(reply_text(request), "syntax", &error->message);
        json_add_position(reply_text(request), source, error->span);
        json_add_text(reply_text(request), "file", source->name);
        reply_send_json(request);
    }
}

Status report_out_of_memory(Request *request) {
    reply_text(request)->failed = true;
    return STATUS_UNKNOWN;
}

// ---- Outcomes -----------------------------------------------------------------------------------

Status status_of(const Outcome *outcome) {
    static const Status statuses[] = {[OUTCOME_VALUE] = STATUS_SUCCESS,
                                      [OUTCOME_ERROR] = STATUS_ERROR,
                                      [OUTCOME_BOTTOM] = STATUS_BOTTOM,
                                      [OUTCOME_UNKNOWN] = STATUS_UNKNOWN};
    return statuses[outcome->kind];
}

Status status_of_agreement(Agreement agreement) {
    static const Status statuses[] = {
        [AGREE] = STATUS_SUCCESS, [INCONCLUSIVE] = STATUS_UNKNOWN, [DISAGREE] = STATUS_NEGATIVE};
    return statuses[agreement];
}

void reply_with_outcome(Request *request, const Outcome *outcome) {
    const Source *source = request->program ? request->program->source : NULL;
    json_open_outcome(reply_text(request), NULL, outcome, source);
    json_close_line(reply_text(request));
}

void report_warning(Request *request, const Program *program, const Outcome *outcome) {
    if (request->warned || outcome->warning.length == 0)
        return;
    request->warned = true;
    report_at(request, program->source, SEVERITY_WARNING, outcome->warning_span, &outcome->warning);
}

void report_diagnostics(Request *request, const Program *program, const Outcome *outcome) {
    report_warning(request, program, outcome);
    if (outcome->kind == OUTCOME_ERROR && outcome->span.end > 0)
        report_at(request, program->source, SEVERITY_ERROR, outcome->span, &outcome->message);
}

Status report_outcome(Request *request, const Outcome *outcome) {
    const Style *style = &request->document.style;
    Text *out = reply_text(request);
    report_diagnostics(request, request->program, outcome);
    if (wants_json(request)) {
        reply_with_outcome(request, outcome);
    } else if (outcome->kind == OUTCOME_ERROR && outcome->error != ERROR_STUCK &&
               outcome->span.end > 0) {
        // The cause has just been given, with its place.
        terminal_write_inked(out, "error", INK_ERROR, style);
        text_format(out, " (%s)\n", error_name(outcome->error));
    } else if (outcome->kind == OUTCOME_VALUE && outcome->output.count > 0 &&
               outcome->state.count == 0 && outcome->value.text.length == 0) {
        // What it printed is all there is to show.
    } else if (request->front.converses && outcome->kind == OUTCOME_VALUE) {
        // A state is shown after every entry, so it takes one line.
        Formula line = {0};
        formula_add_outcome(&line, outcome);
        say(request, &line);
    } else {
        outcome_write(out, outcome, &request->limits, style);
        // What a program returns is followed by its state, like what it prints. So is the value of
        // an expression, if that can change the state.
        const Language *language = request->program->language;
        if (language->has_commands &&
            (language->has_effects_in_expressions || !imp_program(request->program)->expression) &&
            outcome->kind == OUTCOME_VALUE && outcome->value.text.length > 0 &&
            outcome->state.count > 0)
            outcome_write(out, &(Outcome){.state = outcome->state}, &request->limits, style);
    }
    reply_send(request);
    return status_of(outcome);
}
