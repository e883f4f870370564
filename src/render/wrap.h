// Formulas measured, and broken into lines.
#ifndef KLEENE_RENDER_WRAP_H
#define KLEENE_RENDER_WRAP_H

#include "render/notation.h"
#include "semantics/formula.h"

// The width of one character, in a unit of the renderer's choice.
typedef size_t GlyphWidth(Role role, const Glyph *glyph);

size_t wrap_width(const Formula *formula, GlyphWidth *measure);

// Replaces `line` with the part of `formula` from `*at` that fits in `room`, and moves `*at` past
// it. It breaks at a blank, outside as many brackets as it can; a word too long for a line is
// split. False at the formula's end.
bool wrap_next_line(const Formula *formula, size_t *at, size_t room, GlyphWidth *measure,
                    Formula *line);

static inline bool formula_is_empty(const Formula *formula) {
    return formula->text.length == 0;
}

#endif
