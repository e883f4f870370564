#include "source/diagnostic.h"

#include <stdlib.h>
#include <string.h>

#include "support/array.h"

void diagnostics_vadd(Diagnostics *diagnostics, Severity severity, Span span, const char *format,
                      va_list arguments) {
    Diagnostic *items = array_reserve(diagnostics->items, &diagnostics->capacity,
                                      diagnostics->count + 1, sizeof *items);
    Text message = {0};
    if (items) {
        diagnostics->items = items;
        text_vformat(&message, format, arguments);
    }
    if (items && !message.failed) {
        items[diagnostics->count++] = (Diagnostic){severity, span, message};
    } else {
        diagnostics->out_of_memory = true;
        text_free(&message);
    }
}

void diagnostics_add(Diagnostics *diagnostics, Severity severity, Span span, const char *format,
                     ...) {
    va_list arguments;
    va_start(arguments, format);
    diagnostics_vadd(diagnostics, severity, span, format, arguments);
    va_end(arguments);
}

const Diagnostic *diagnostics_first_error(const Diagnostics *diagnostics) {
    for (size_t i = 0; i < diagnostics->count; i++)
        if (diagnostics->items[i].severity == SEVERITY_ERROR)
            return &diagnostics->items[i];
    return NULL;
}

void diagnostics_free(Diagnostics *diagnostics) {
    for (size_t i = 0; i < diagnostics->count; i++)
        text_free(&diagnostics->items[i].message);
    free(diagnostics->items);
    *diagnostics = (Diagnostics){0};
}

// ---- Drawing ------------------------------------------------------------------------------------

// A line of more than WHOLE_LINE characters is shown for CONTEXT on each side of the caret.
enum { WHOLE_LINE = 120, CONTEXT = 48, TAB_WIDTH = 4 };

static const char INDENT[] = "    ";
static const char ELLIPSIS[] = "...";
static const char BOLD[] = "\033[1m";
static const char PLAIN[] = "\033[0m";

static const struct {
    const char *name;
    const char *color;
} SEVERITIES[] = {
    [SEVERITY_ERROR] = {"error", "\033[1;31m"},
    [SEVERITY_WARNING] = {"warning", "\033[1;35m"},
    [SEVERITY_NOTE] = {"note", "\033[1;36m"},
};

// Each moves by `count` characters, or to the edge of the line.
static size_t move_back(const char *text, size_t at, size_t count) {
    while (count > 0 && at > 0 && text[at - 1] != '\n')
        count -= !continues_character(text[--at]);
    return at;
}

static size_t move_on(const char *text, size_t at, size_t count) {
    while (count > 0 && text[at] != '\0' && text[at] != '\n')
        count -= !continues_character(text[++at]);
    return at;
}

// Appends text[start, end), which begins in `column`, and returns the column after it.
static size_t append_code(Text *out, const char *text, size_t start, size_t end, size_t column) {
    for (size_t at = start, size = 0; at < end && !out->failed; at += size) {
        size_t before = out->length;
        if (character_at(text + at, end - at, &size) == '\t')
            text_append_repeated(out, ' ', TAB_WIDTH - column % TAB_WIDTH);
        else
            text_append_printable(out, text + at, size);
        column += display_width(text_string(out) + before, out->length - before);
    }
    return column;
}

static void append_excerpt(Text *out, const Source *source, Span span, const char *color) {
    const char *text = source->text;
    size_t caret = span.start < source->length ? span.start : source->length;
    size_t first = move_back(text, caret, WHOLE_LINE);
    size_t last = move_on(text, first, WHOLE_LINE);
    if (move_back(text, first, 1) != first || move_on(text, last, 1) != last) {
        first = move_back(text, caret, CONTEXT);
        last = move_on(text, caret, CONTEXT);
    }
    size_t span_end = span.end < caret ? caret : span.end < last ? span.end : last;

    const char *opening = move_back(text, first, 1) != first ? ELLIPSIS : "";
    text_format(out, "%s%s", INDENT, opening);
    size_t from = append_code(out, text, first, caret, strlen(opening));
    size_t to = append_code(out, text, caret, span_end, from);
    append_code(out, text, span_end, last, to);
    text_format(out, "%s\n%s", move_on(text, last, 1) != last ? ELLIPSIS : "", INDENT);

    text_append_repeated(out, ' ', from);
    text_format(out, "%s^", color);
    text_append_repeated(out, '~', to > from ? to - from - 1 : 0);
    text_format(out, "%s\n", *color ? PLAIN : "");
}

void diagnostic_write(Text *out, const Source *source, Severity severity, Span span,
                      const char *message, bool color) {
    const char *highlight = color ? SEVERITIES[severity].color : "";
    text_append(out, color ? BOLD : "");
    if (source) {
        Position position = source_position(source, span.start);
        text_append_printable(out, source->name, strlen(source->name));
        text_format(out, ":%zu:%zu: ", position.line, position.column);
    }
    text_format(out, "%s%s:%s ", highlight, SEVERITIES[severity].name, color ? PLAIN : "");
    text_append_printable(out, message, strlen(message));
    text_append(out, "\n");
    if (source)
        append_excerpt(out, source, span, highlight);
}
