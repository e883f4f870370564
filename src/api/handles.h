// What is behind the handles of kleene.h that more than one file of the API sees.
#ifndef KLEENE_API_HANDLES_H
#define KLEENE_API_HANDLES_H

#include "kleene.h"
#include "semantics/language.h"

struct kleene_program {
    Source *source;
    Program *program;
};

// Every value is held as text, integers too. So it shares no counted integer with an evaluation,
// and threads may read it at once.
struct kleene_state {
    State written;
};

// Each adds to its first argument, and returns false when memory runs out.
bool state_from_handle(State *state, const kleene_state *handle);
bool state_to_handle(kleene_state *handle, const State *state);

typedef struct PlacedDiagnostic {
    Severity severity;
    Text file;
    Position position;
    Position end;
    Text message;
} PlacedDiagnostic;

// Starts as {0}. It keeps nothing of the source, and so may outlive it.
struct kleene_diagnostics {
    PlacedDiagnostic *items;
    size_t count;
    size_t capacity;
    Text text;
};

// With no `source`, the diagnostic is about no one place. False when memory runs out.
bool diagnostics_place(kleene_diagnostics *diagnostics, const Source *source, Severity severity,
                       Span span, const char *message);
void diagnostics_clear(kleene_diagnostics *diagnostics);

// A copy of the outcome that needs neither its program nor its evaluator. NULL when memory runs
// out.
kleene_outcome *outcome_to_handle(const Outcome *outcome, const Source *source);

#endif
