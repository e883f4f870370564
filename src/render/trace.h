// Small steps, drawn one at a time as they are taken.
#ifndef KLEENE_RENDER_TRACE_H
#define KLEENE_RENDER_TRACE_H

#include "render/document.h"
#include "semantics/observer.h"

// Set `document`, and leave the rest zero.
typedef struct Trace {
    Document *document;
    uint64_t drawn; // configurations
    State before;   // the last one's
} Trace;

// In any format but CSV. The variables that the step changed are marked. JSON has a line for each
// step, and so none for the first configuration.
void trace_add(Trace *trace, const Step *step);

// Closes what is open, and frees the trace.
void trace_end(Trace *trace);

// "SEQ2 ASS". A rule used three times or more in a row is given once: "E-Succ×5". Under a
// limit, the outer rules of a long list give way to "…".
void formula_add_rules(Formula *formula, const Step *step);

#endif
