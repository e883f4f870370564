// Mathematical signs, and how to write them where there is no Unicode.
#ifndef KLEENE_RENDER_NOTATION_H
#define KLEENE_RENDER_NOTATION_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Glyph {
    int32_t code;
    const char *bytes;
    size_t length;
} Glyph;

// for (size_t at = 0; next_glyph(bytes, length, &at, &glyph);) …
// A byte that is no UTF-8 reads as U+FFFD.
bool next_glyph(const char *bytes, size_t length, size_t *at, Glyph *glyph);

typedef struct Sign {
    const char *unicode;
    const char *ascii;
    const char *latex; // in math mode
    enum { SIGN_LETTER, SIGN_ORDINARY, SIGN_INFIX } kind;
} Sign;

// NULL for ASCII, and for what is not in our notation.
const Sign *notation_find(const Glyph *glyph);

// The raised or lowered form of an ASCII character, or NULL if Unicode has none.
const char *notation_superscript(char plain);
const char *notation_subscript(char plain);

#endif
