// What commands say: results on standard output, and the rest on standard error.
#ifndef KLEENE_CLI_REPORT_H
#define KLEENE_CLI_REPORT_H

#include <jansson.h>

#include "cli/command.h"
#include "query/sweep.h"
#include "semantics/formula.h"

// Sends `out` to standard output and empties it. False if `out->failed`, or if the output takes no
// more: the command should then stop, and the frame reports it.
bool print_text(Text *out);
// The same for one line.
bool print_line(const char *line);
// These also free their argument.
bool print_json(json_t *value);
bool print_formula(const Call *call, Formula *line);

// "kleene: message", and with --json an object whose "error" is "usage". STATUS_WRONG_CALL.
Status refuse(const Call *call, const char *format, ...) PRINTF_LIKE(2, 3);
// The same for a message that it frees, with `error` in the place of "usage".
Status refuse_with(const Call *call, const char *error, Text *message);
json_t *json_of_refusal(const char *error, const char *message);
// "kleene: warning: message"
void warn(const Call *call, const char *format, ...) PRINTF_LIKE(2, 3);
// "file:line:column: severity: message", with the source line and a caret.
void report_at(const Call *call, const Source *source, Severity severity, Span span,
               const char *message);
// STATUS_UNKNOWN.
Status report_out_of_memory(const Call *call);

Status status_of(const Outcome *outcome);

// Shows the outcome's warning, unless this call has shown one.
void report_warning(Call *call, const Program *program, const Outcome *outcome);
// That, and the place of an error: all that an outcome puts on standard error.
void report_diagnostics(Call *call, const Program *program, const Outcome *outcome);
// That, and then the outcome as `run` prints it, in text or JSON. Returns its status.
Status report_outcome(Call *call, const Program *program, const Outcome *outcome);

// If Ctrl-C or a lack of memory ended the sweep, says how far it got, and returns true.
bool report_stopped(const Call *call, const Tally *tally);

#endif
