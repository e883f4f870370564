// Errors and warnings about a place in a source.
#ifndef KLEENE_SOURCE_DIAGNOSTIC_H
#define KLEENE_SOURCE_DIAGNOSTIC_H

#include <stdbool.h>
#include <stddef.h>

#include "source/source.h"
#include "support/text.h"

typedef enum Severity { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE } Severity;

typedef struct Diagnostic {
    Severity severity;
    Span span;
    Text message; // lower case, with no full stop; may hold users' text, unescaped
} Diagnostic;

// Starts as {0}. In order of reporting; a note belongs to the item before it.
typedef struct Diagnostics {
    Diagnostic *items;
    size_t count;
    size_t capacity;
    bool out_of_memory;
} Diagnostics;

void diagnostics_add(Diagnostics *diagnostics, Severity severity, Span span, const char *format,
                     ...) PRINTF_LIKE(4, 5);
void diagnostics_vadd(Diagnostics *diagnostics, Severity severity, Span span, const char *format,
                      va_list arguments) PRINTF_LIKE(4, 0);
const Diagnostic *diagnostics_first_error(const Diagnostics *diagnostics); // or NULL
void diagnostics_free(Diagnostics *diagnostics);

// Appends "file:line:column: error: message", the source line (a window of it, if it is long) and
// a caret under the span, safe to write to a terminal. Each of the three lines ends in LF. With no
// `source`, it is just "error: message".
void diagnostic_write(Text *out, const Source *source, Severity severity, Span span,
                      const char *message, bool color);

#endif
