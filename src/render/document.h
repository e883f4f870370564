// What a command draws, from its first byte to its last: terminal text, a LaTeX document or
// fragment, or a self-contained page. CSV and JSON have no frame, and take no prose.
#ifndef KLEENE_RENDER_DOCUMENT_H
#define KLEENE_RENDER_DOCUMENT_H

#include "render/style.h"
#include "semantics/deadline.h"
#include "semantics/formula.h"

// Set `style`, `write` and its `context`, and leave the rest zero.
typedef struct Document {
    Style style;
    // Where document_flush sends `out`; false if it takes no more. NULL keeps everything in `out`.
    bool (*write)(void *context, const char *bytes, size_t length);
    void *context;
    Deadline deadline; // optional
    bool has_stopped;  // document_goes_on has said no
    bool closed;       // it has taken no more
    Text out;          // drawn and not yet sent. `out.failed` says that memory ran out
    bool apart;        // the next block is to stand apart from what is drawn
    bool folds_trees;  // the page has their controls
    size_t parts;      // of trees, set apart so far under the names 𝒟₁, 𝒟₂, …
} Document;

// A page is headed by `title`, such as "Derivation", and by `subject`, the name of the file.
void document_begin(Document *document, const char *title, const char *subject);

// Starts the next thing to be drawn, a little apart from the one before.
void document_begin_block(Document *document);

// Makes the next block follow the last one closely instead.
void document_join_next_block(Document *document);

void document_heading(Document *document, const Formula *heading);
void document_paragraph(Document *document, const Formula *sentence);

// False once memory has run out or the output takes no more.
bool document_flush(Document *document);
// For each piece of a drawing that may be long. Once much is waiting, sends it and looks at the
// deadline. After false the drawing ends, as soon as it can be left well formed.
bool document_goes_on(Document *document);
// Sends what was drawn elsewhere. `out` has been flushed.
bool document_send(Document *document, const char *bytes, size_t length);

// Closes the frame and flushes. With `write` it also frees `out`; else the caller does. False if
// memory ran out at any point.
bool document_end(Document *document);

#endif
