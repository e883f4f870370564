// What commands say: the answer, in the request's document, and messages, to the front end.
#ifndef KLEENE_QUERY_REPLY_H
#define KLEENE_QUERY_REPLY_H

#include "query/request.h"
#include "render/json.h"
#include "semantics/compare.h"

// ---- The answer ---------------------------------------------------------------------------------

// Readies the document, in the style that the options ask for. It may be called again.
void reply_begin(Request *request);
// Sends the rest, and frees the document. If memory ran out, says so and returns STATUS_UNKNOWN.
Status reply_end(Request *request, Status status);

// From now on the drawing heeds Ctrl-C and, if it is given, has --timeout anew.
void start_drawing_clock(Request *request);
// If one of those cut the drawing short, says so. `option` draws less.
bool report_stopped_drawing(Request *request, OptionId option);

// Where JSON and plain text are written.
static inline Text *reply_text(Request *request) {
    return &request->document.out;
}

// Sends what has been written. False if the command should stop: see document_flush.
bool reply_send(Request *request);
// The same, after closing the JSON object that is open and ending its line.
bool reply_send_json(Request *request);

// Each frees the formula. In text, `say` sends one line however long, and a paragraph is wrapped
// and stands apart. In LaTeX and HTML both are paragraphs, and JSON has neither.
bool say(Request *request, Formula *line);
void say_paragraph(Request *request, Formula *sentence);
// An indented line with the outcome in full, after a label that is padded to `columns` bytes.
void say_labelled(Request *request, const char *label, int columns, const Outcome *outcome);

// A line that formula_prose writes.
void say_prose(Request *request, const char *format, ...) PRINTF_LIKE(2, 3);

// " from x=1 y=2", or " from the empty state"
void add_from_start(Formula *line, const State *start);

static inline size_t line_of(const Program *program, Span span) {
    return source_position(program->source, span.start).line;
}

// The arguments of "loop %zu (line %zu)".
#define LOOP_AND_LINE(program, loop) (loop), line_of(program, (program)->loops[(loop)-1].span)

// ---- Messages -----------------------------------------------------------------------------------

// An error, and with --json an object whose "error" is "usage". STATUS_WRONG_CALL.
Status refuse(Request *request, const char *format, ...) PRINTF_LIKE(2, 3);
// The same for a message that it frees, with `error` in the place of "usage".
Status refuse_with(Request *request, const char *error, Text *message);
void report_message(Request *request, Severity severity, const char *format, ...) PRINTF_LIKE(3, 4);
#define warn(request, ...) report_message(request, SEVERITY_WARNING, __VA_ARGS__)
// Tells each and, with --json, answers with the first error.
void report_syntax(Request *request, const Source *source, const Diagnostics *diagnostics);
// Nothing more is sent, and reply_end says why. STATUS_UNKNOWN.
Status report_out_of_memory(Request *request);

// ---- Outcomes -----------------------------------------------------------------------------------

Status status_of(const Outcome *outcome);
Status status_of_agreement(Agreement agreement);

// A line of JSON.
void reply_with_outcome(Request *request, const Outcome *outcome);

// Tells the outcome's warning, unless this request has had one.
void report_warning(Request *request, const Program *program, const Outcome *outcome);
// That, and the place of an error: all the messages of an outcome.
void report_diagnostics(Request *request, const Program *program, const Outcome *outcome);
// That, and then the outcome as `run` answers with it. Returns its status.
Status report_outcome(Request *request, const Outcome *outcome);

#endif
