#include <stdlib.h>

#include "api/handles.h"
#include "support/array.h"

bool diagnostics_place(kleene_diagnostics *diagnostics, const Source *source, Severity severity,
                       Span span, const char *message) {
    PlacedDiagnostic *items = array_reserve(diagnostics->items, &diagnostics->capacity,
                                            diagnostics->count + 1, sizeof *items);
    if (!items)
        return false;
    diagnostics->items = items;
    PlacedDiagnostic *item = &items[diagnostics->count++];
    *item = (PlacedDiagnostic){.severity = severity};
    text_append(&item->message, message);
    if (source) {
        text_append(&item->file, source->name);
        item->position = source_position(source, span.start);
        item->end = source_position(source, span.end > span.start ? span.end : span.start);
    }
    diagnostic_write(&diagnostics->text, source, severity, span, message, false);
    return !item->file.failed && !item->message.failed && !diagnostics->text.failed;
}

void diagnostics_clear(kleene_diagnostics *diagnostics) {
    for (size_t i = 0; i < diagnostics->count; i++) {
        text_free(&diagnostics->items[i].file);
        text_free(&diagnostics->items[i].message);
    }
    free(diagnostics->items);
    text_free(&diagnostics->text);
    *diagnostics = (kleene_diagnostics){0};
}

static const PlacedDiagnostic *item_at(const kleene_diagnostics *diagnostics, size_t index) {
    return diagnostics && index < diagnostics->count ? &diagnostics->items[index] : NULL;
}

kleene_severity kleene_diagnostic_severity(const kleene_diagnostics *diagnostics, size_t index) {
    static const kleene_severity outer[] = {
        [SEVERITY_ERROR] = KLEENE_SEVERITY_ERROR,
        [SEVERITY_WARNING] = KLEENE_SEVERITY_WARNING,
        [SEVERITY_NOTE] = KLEENE_SEVERITY_NOTE,
    };
    const PlacedDiagnostic *item = item_at(diagnostics, index);
    return item ? outer[item->severity] : KLEENE_SEVERITY_NONE;
}

size_t kleene_diagnostic_line(const kleene_diagnostics *diagnostics, size_t index) {
    const PlacedDiagnostic *item = item_at(diagnostics, index);
    return item ? item->position.line : 0;
}

size_t kleene_diagnostic_column(const kleene_diagnostics *diagnostics, size_t index) {
    const PlacedDiagnostic *item = item_at(diagnostics, index);
    return item ? item->position.column : 0;
}

size_t kleene_diagnostic_end_line(const kleene_diagnostics *diagnostics, size_t index) {
    const PlacedDiagnostic *item = item_at(diagnostics, index);
    return item ? item->end.line : 0;
}

size_t kleene_diagnostic_end_column(const kleene_diagnostics *diagnostics, size_t index) {
    const PlacedDiagnostic *item = item_at(diagnostics, index);
    return item ? item->end.column : 0;
}

const char *kleene_diagnostic_file(const kleene_diagnostics *diagnostics, size_t index) {
    const PlacedDiagnostic *item = item_at(diagnostics, index);
    return item && item->position.line > 0 ? text_string(&item->file) : NULL;
}

const char *kleene_diagnostic_message(const kleene_diagnostics *diagnostics, size_t index) {
    const PlacedDiagnostic *item = item_at(diagnostics, index);
    return item ? text_string(&item->message) : NULL;
}

const char *kleene_diagnostics_text(const kleene_diagnostics *diagnostics) {
    return diagnostics ? text_string(&diagnostics->text) : NULL;
}

void kleene_diagnostics_free(kleene_diagnostics *diagnostics) {
    if (diagnostics)
        diagnostics_clear(diagnostics);
    free(diagnostics);
}
