// Formulas as terminal text. Users' text cannot act on the terminal, and with `ascii` what is not
// ASCII in it is written as \u{e9}.
#ifndef KLEENE_RENDER_TERMINAL_H
#define KLEENE_RENDER_TERMINAL_H

#include "render/style.h"
#include "semantics/formula.h"

typedef enum Ink { INK_PLAIN, INK_FAINT, INK_STRONG, INK_RULE, INK_ERROR, INK_UNKNOWN } Ink;

// The columns that the formula takes on one line. `out` is only told if memory runs out.
size_t terminal_width(Text *out, const Formula *formula, const Style *style);

// On one line. With INK_PLAIN each piece takes the colour of its role. Returns the columns taken.
size_t terminal_write(Text *out, const Formula *formula, Ink ink, const Style *style);

// A formula that is wrapped gets this much room, however little is left.
enum { NARROWEST_LINE = 16 };

// Where a formula starts, and how it goes on when it reaches the terminal's edge.
typedef struct Margin {
    size_t column;      // of the cursor
    const char *prefix; // begins each further line, in faint ink; may be NULL
    size_t indent;      // the column at which each further line's text starts
} Margin;

// On as many lines as it needs, with no line end after the last. Returns the cursor's column.
size_t terminal_write_wrapped(Text *out, const Formula *formula, Ink ink, Margin margin,
                              const Style *style);

// From `column`. It is wrapped if the style asks for that and it has words: a bare value stays on
// one line, to be copied.
void terminal_write_message(Text *out, const Formula *formula, Ink ink, size_t column,
                            const Style *style);

// Appends text that is fit for the terminal already.
void terminal_write_inked(Text *out, const char *text, Ink ink, const Style *style);

// A bar of `count` columns.
void terminal_write_bar(Text *out, size_t count, const Style *style);

// The formula without colour or marks, as JSON and CSV quote it: nothing in it is escaped.
void plain_write(Text *out, const Formula *formula);

#endif
