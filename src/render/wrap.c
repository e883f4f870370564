#include "render/wrap.h"

#include <limits.h>
#include <string.h>

size_t wrap_width(const Formula *formula, GlyphWidth *measure) {
    size_t width = 0;
    Piece piece;
    Glyph glyph;
    for (size_t at = 0; formula_next_piece(formula, &at, &piece);)
        for (size_t inside = 0; next_glyph(piece.bytes, piece.length, &inside, &glyph);)
            width += measure(piece.role, &glyph);
    return width;
}

static int nesting_change(int32_t code) {
    if (code == '(' || code == '[' || code == U'⟨' || code == U'⟦')
        return 1;
    if (code == ')' || code == ']' || code == U'⟩' || code == U'⟧')
        return -1;
    // A state or a set is best left whole.
    return code == '{' ? 2 : code == '}' ? -2 : 0;
}

// The offset at which the line that begins at `start` ends.
static size_t line_end(const Formula *formula, size_t start, size_t room, GlyphWidth *measure) {
    size_t width = 0;
    size_t best = start;
    int best_cost = INT_MAX;
    int nesting = 0;
    int32_t previous = 0;
    Piece piece;
    Glyph glyph;
    for (size_t at = start; formula_next_piece(formula, &at, &piece);) {
        size_t offset = at - piece.length;
        for (size_t inside = 0; next_glyph(piece.bytes, piece.length, &inside, &glyph);) {
            if (piece.role != ROLE_STRING)
                nesting += nesting_change(glyph.code);
            if (glyph.code == ' ' && piece.role != ROLE_STRING) {
                bool pause = piece.role == ROLE_PROSE || previous == ',' || previous == ';';
                int cost = 2 * nesting - pause;
                cost = width < room / 2 ? INT_MAX : cost;
                if (cost <= best_cost) {
                    best = offset;
                    best_cost = cost;
                }
            }
            width += measure(piece.role, &glyph);
            if (width > room && offset > start)
                return best > start ? best : offset;
            previous = glyph.code;
            offset = at - piece.length + inside;
        }
    }
    return formula->text.length;
}

bool wrap_next_line(const Formula *formula, size_t *at, size_t room, GlyphWidth *measure,
                    Formula *line) {
    formula_clear(line);
    if (formula_failed(formula) || *at >= formula->text.length)
        return false;
    size_t end = line_end(formula, *at, room, measure);
    text_append_bytes(&line->text, formula->text.bytes + *at, end - *at);
    text_append_bytes(&line->roles, formula->roles.bytes + *at, end - *at);
    *at = end;
    Piece next;
    if (formula_next_piece(formula, &end, &next) && next.role != ROLE_STRING && *next.bytes == ' ')
        ++*at;
    return true;
}
