// How the user wants things drawn.
#ifndef KLEENE_RENDER_STYLE_H
#define KLEENE_RENDER_STYLE_H

#include <stdbool.h>
#include <stddef.h>

typedef enum Format { FORMAT_TEXT, FORMAT_LATEX, FORMAT_HTML, FORMAT_CSV, FORMAT_JSON } Format;

typedef struct Style {
    Format format;
    bool ascii;    // text: nothing but ASCII
    bool color;    // text: with escape codes
    bool stars;    // text: a marked piece stands between asterisks
    bool wraps;    // text: messages too are broken at `width`
    size_t width;  // text: the terminal's columns
    bool fragment; // LaTeX: a piece to paste, without the document around it
} Style;

#endif
