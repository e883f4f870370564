#include "render/html.h"

#include <string.h>

#include "render/notation.h"
#include "source/source.h"

void html_write_text(Text *out, const char *bytes, size_t length) {
    Glyph glyph;
    for (size_t at = 0; next_glyph(bytes, length, &at, &glyph);) {
        if (glyph.code == '<')
            text_append(out, "&lt;");
        else if (glyph.code == '>')
            text_append(out, "&gt;");
        else if (glyph.code == '&')
            text_append(out, "&amp;");
        else if (glyph.code == '"')
            text_append(out, "&quot;");
        else if (glyph.code == '\n' || glyph.code == '\t')
            text_append_bytes(out, glyph.bytes, 1);
        else
            text_append_printable(out, glyph.bytes, glyph.length);
    }
}

void html_write(Text *out, const Formula *formula) {
    static const char *const tags[][2] = {
        [ROLE_PROSE] = {"", ""},
        [ROLE_MATH] = {"", ""},
        [ROLE_SUBSCRIPT] = {"<sub>", "</sub>"},
        [ROLE_SUPERSCRIPT] = {"<sup>", "</sup>"},
        [ROLE_KEYWORD] = {"<b>", "</b>"},
        [ROLE_CODE] = {"", ""},
        [ROLE_NUMBER] = {"", ""},
        [ROLE_NAME] = {"<var>", "</var>"},
        [ROLE_STRING] = {"<samp>", "</samp>"},
    };
    bool marked = false;
    Piece piece;
    for (size_t at = 0; formula_next_piece(formula, &at, &piece);) {
        if (piece.marked != marked)
            text_append(out, piece.marked ? "<mark>" : "</mark>");
        marked = piece.marked;
        text_append(out, tags[piece.role][0]);
        html_write_text(out, piece.bytes, piece.length);
        text_append(out, tags[piece.role][1]);
    }
    text_append(out, marked ? "</mark>" : "");
    out->failed |= formula_failed(formula);
}
