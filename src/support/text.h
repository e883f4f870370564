// A growing UTF-8 string.
#ifndef KLEENE_SUPPORT_TEXT_H
#define KLEENE_SUPPORT_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

// Starts as {0}. When memory runs out, `failed` is set and later appends do nothing, so a writer
// appends freely and its caller checks once.
typedef struct Text {
    char *bytes;
    size_t length;
    size_t capacity;
    bool failed;
} Text;

void text_append(Text *text, const char *string);
void text_append_bytes(Text *text, const char *bytes, size_t length);
void text_append_repeated(Text *text, char byte, size_t count);
void text_format(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vformat(Text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

// Room for `length` more bytes and a NUL after the text's end, or NULL. The caller that writes
// there adds to `text->length`.
char *text_reserve(Text *text, size_t length);

// NUL-terminated and never NULL. Valid until the text changes.
const char *text_string(const Text *text);

// Keeps the first `length` bytes, and the memory.
void text_truncate(Text *text, size_t length);

// Leaves {0}.
void text_free(Text *text);

// Whether the byte is a later one of a character, so that a text must not be cut before it.
static inline bool continues_character(char byte) {
    return ((unsigned char)byte & 0xc0) == 0x80;
}

#endif
