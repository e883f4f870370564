#include "render/terminal.h"

#include <ctype.h>
#include <string.h>

#include "render/wrap.h"
#include "source/source.h"

static const char *const INK_CODES[] = {
    [INK_PLAIN] = "",  [INK_FAINT] = "2",  [INK_STRONG] = "1",
    [INK_RULE] = "36", [INK_ERROR] = "31", [INK_UNKNOWN] = "33",
};

static void append_script(Text *out, const Piece *piece, bool ascii) {
    bool raised = piece->role == ROLE_SUPERSCRIPT;
    const char *(*shift)(char) = raised ? notation_superscript : notation_subscript;
    bool shifts = !ascii;
    bool unbracketed = true;
    for (size_t i = 0; i < piece->length; i++) {
        shifts &= shift(piece->bytes[i]) != NULL;
        unbracketed &= piece->length == 1 || isalnum((unsigned char)piece->bytes[i]);
    }
    if (shifts) {
        for (size_t i = 0; i < piece->length; i++)
            text_append(out, shift(piece->bytes[i]));
        return;
    }
    text_append(out, raised ? "^" : "_");
    text_append(out, unbracketed ? "" : "(");
    text_append_bytes(out, piece->bytes, piece->length);
    text_append(out, unbracketed ? "" : ")");
}

static bool is_script(Role role) {
    return role == ROLE_SUBSCRIPT || role == ROLE_SUPERSCRIPT;
}

void plain_write(Text *out, const Formula *formula) {
    Piece piece;
    for (size_t at = 0; formula_next_piece(formula, &at, &piece);) {
        if (is_script(piece.role))
            append_script(out, &piece, false);
        else
            text_append_bytes(out, piece.bytes, piece.length);
    }
    out->failed |= formula_failed(formula);
}

static bool is_plain(const Piece *piece) {
    for (size_t i = 0; i < piece->length; i++)
        if (piece->bytes[i] < ' ' || piece->bytes[i] > '~')
            return false;
    return true;
}

// `before` is the character that the piece follows.
static void append_ascii(Text *out, const Piece *piece, char before) {
    bool ours = piece->role != ROLE_NAME && piece->role != ROLE_STRING;
    Glyph glyph;
    for (size_t at = 0; next_glyph(piece->bytes, piece->length, &at, &glyph);) {
        const Sign *sign = ours ? notation_find(&glyph) : NULL;
        if (out->length > 0)
            before = out->bytes[out->length - 1];
        if (sign && isalpha((unsigned char)*sign->ascii) &&
            (isalnum((unsigned char)before) || before == ']' || before == ')'))
            text_append(out, " ");
        if (sign)
            text_append(out, sign->ascii);
        else if (glyph.code < 0x80)
            text_append_printable(out, glyph.bytes, glyph.length);
        else
            text_format(out, "\\u{%x}", (unsigned)glyph.code);
    }
}

// The same formula in the very characters that the terminal will get. The caller frees it.
static Formula spell(const Formula *formula, const Style *style) {
    Formula spelled = {0};
    Text text = {0};
    Piece piece;
    for (size_t at = 0; formula_next_piece(formula, &at, &piece);) {
        if (style->stars && piece.marked != spelled.marking)
            formula_add(&spelled, ROLE_MATH, "*");
        spelled.marking = piece.marked;
        const char *last = text.length > 0 ? &text.bytes[text.length - 1] : "";
        char before = *last;
        text_truncate(&text, 0);
        if (is_script(piece.role) && is_plain(&piece))
            append_script(&text, &piece, style->ascii);
        else if (style->ascii)
            append_ascii(&text, &piece, before);
        else
            text_append_printable(&text, piece.bytes, piece.length);
        formula_add(&spelled, piece.role, text_string(&text));
    }
    if (style->stars && spelled.marking)
        formula_add(&spelled, ROLE_MATH, "*");
    spelled.text.failed |= text.failed || formula_failed(formula);
    text_free(&text);
    return spelled;
}

static size_t columns(Role role, const Glyph *glyph) {
    (void)role;
    return glyph->code < 0x80 ? 1 : display_width(glyph->bytes, glyph->length);
}

static void append_in_colour(Text *out, const char *code, const char *bytes, size_t length) {
    bool coloured = *code && length > 0;
    if (coloured)
        text_format(out, "\033[%sm", code);
    text_append_bytes(out, bytes, length);
    if (coloured)
        text_append(out, "\033[0m");
}

static const char *colour_of(const Piece *piece) {
    if (piece->marked)
        return "1;4;33";
    switch (piece->role) {
    case ROLE_KEYWORD:
        return "1;34";
    case ROLE_NUMBER:
        return "35";
    case ROLE_STRING:
        return "32";
    case ROLE_PROSE:
    case ROLE_MATH:
    case ROLE_SUBSCRIPT:
    case ROLE_SUPERSCRIPT:
    case ROLE_CODE:
    case ROLE_NAME:
        break;
    }
    return "";
}

static size_t paint(Text *out, const Formula *spelled, Ink ink, const Style *style) {
    Piece piece;
    if (style->color && ink == INK_PLAIN)
        for (size_t at = 0; formula_next_piece(spelled, &at, &piece);)
            append_in_colour(out, colour_of(&piece), piece.bytes, piece.length);
    else
        terminal_write_inked(out, text_string(&spelled->text), ink, style);
    out->failed |= formula_failed(spelled);
    return wrap_width(spelled, columns);
}

void terminal_write_inked(Text *out, const char *text, Ink ink, const Style *style) {
    append_in_colour(out, style->color ? INK_CODES[ink] : "", text, strlen(text));
}

void terminal_write_bar(Text *out, size_t count, const Style *style) {
    Text bar = {0};
    for (size_t i = 0; i < count; i++)
        text_append(&bar, style->ascii ? "-" : "─");
    terminal_write_inked(out, text_string(&bar), INK_FAINT, style);
    out->failed |= bar.failed;
    text_free(&bar);
}

size_t terminal_width(Text *out, const Formula *formula, const Style *style) {
    Formula spelled = spell(formula, style);
    size_t width = wrap_width(&spelled, columns);
    out->failed |= formula_failed(&spelled);
    formula_free(&spelled);
    return width;
}

size_t terminal_write(Text *out, const Formula *formula, Ink ink, const Style *style) {
    Formula spelled = spell(formula, style);
    size_t width = paint(out, &spelled, ink, style);
    formula_free(&spelled);
    return width;
}

static size_t room_from(size_t column, const Style *style) {
    return style->width > column + NARROWEST_LINE ? style->width - column : NARROWEST_LINE;
}

size_t terminal_write_wrapped(Text *out, const Formula *formula, Ink ink, Margin margin,
                              const Style *style) {
    const char *prefix = margin.prefix ? margin.prefix : "";
    Formula spelled = spell(formula, style);
    Formula line = {0};
    size_t column = margin.column;
    size_t at = 0;
    while (wrap_next_line(&spelled, &at, room_from(column, style), columns, &line)) {
        column += paint(out, &line, ink, style);
        if (at < spelled.text.length) {
            size_t taken = display_width(prefix, strlen(prefix));
            text_append(out, "\n");
            terminal_write_inked(out, prefix, INK_FAINT, style);
            text_append_repeated(out, ' ', margin.indent > taken ? margin.indent - taken : 0);
            column = margin.indent;
        }
    }
    out->failed |= formula_failed(&spelled);
    formula_free(&line);
    formula_free(&spelled);
    return column;
}

void terminal_write_message(Text *out, const Formula *formula, Ink ink, size_t column,
                            const Style *style) {
    enum { INDENT = 2 };
    if (style->wraps && memchr(text_string(&formula->roles), ROLE_PROSE, formula->roles.length))
        terminal_write_wrapped(out, formula, ink, (Margin){.column = column, .indent = INDENT},
                               style);
    else
        terminal_write(out, formula, ink, style);
}
