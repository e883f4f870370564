// The one input layer: a file's bytes, as people really save them, turned into clean text.
#ifndef KLEENE_SOURCE_SOURCE_H
#define KLEENE_SOURCE_SOURCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "support/text.h"

enum { MAX_SOURCE_BYTES = 16 << 20, MAX_NESTING = 2000 };

// The bytes [start, end) of a source's text.
typedef struct Span {
    uint32_t start;
    uint32_t end;
} Span;

// Both count from 1. A column counts characters as a reader sees them.
typedef struct Position {
    size_t line;
    size_t column;
} Position;

// Never changes once made, so threads may share it.
typedef struct Source {
    char *name;
    char *text; // valid UTF-8 in NFC, lines ending in LF, NUL-terminated and with no other NUL
    size_t length;
    uint32_t *line_starts;
    size_t line_count;
    uint32_t *character_counts; // before each stride of bytes, to find a column in a long line
} Source;

// Each returns NULL on failure, with the cause appended to `problem` as one sentence that names
// the file. When memory runs out, `problem->failed` is set instead.
Source *source_from_bytes(const char *name, const char *bytes, size_t length, Text *problem);
Source *source_from_file(const char *path, Text *problem); // "-" is standard input
void source_free(Source *source);                          // accepts NULL

Position source_position(const Source *source, uint32_t offset);

// The offset of the LF or NUL that ends the line, found without reading the line.
uint32_t source_line_end(const Source *source, uint32_t offset);

// Appends a short piece from outside a file, such as a name on the command line, in the form that
// the same piece has in a source's text. False if it is no text.
bool text_append_normalised(Text *text, const char *bytes, size_t length);

// The character at the start of `length` bytes, and its size in `*size`. A byte that is not UTF-8
// gives -1, and has size 1.
int32_t character_at(const char *bytes, size_t length, size_t *size);

// The terminal columns that UTF-8 text takes: wide characters two, combining ones none.
size_t display_width(const char *bytes, size_t length);

// Appends the bytes with control characters, escape codes among them, made visible and harmless.
void text_append_printable(Text *text, const char *bytes, size_t length);

#endif
