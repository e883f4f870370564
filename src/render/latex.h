// Formulas as LaTeX, in pure ASCII, for pdflatex with its default fonts. A character of users'
// text that those fonts lack is written as its code point.
#ifndef KLEENE_RENDER_LATEX_H
#define KLEENE_RENDER_LATEX_H

#include "render/wrap.h"
#include "semantics/formula.h"

// The width of the text on our A4 page, in points.
enum { LATEX_LINE_WIDTH = 480 };
// TeX cannot break a table or an array across pages, so each ends soon after this many lines.
enum { LATEX_LINES_A_BLOCK = 36 };

// For math mode.
void latex_write(Text *out, const Formula *formula);

// For math mode: one above the other, the lines that it takes within `room` points.
void latex_write_wrapped(Text *out, const Formula *formula, size_t room);
// The same in an alignment, where it may run over pages: `next_row` leads to the cell below.
void latex_write_flowing(Text *out, const Formula *formula, size_t room, const char *next_row);
// How many lines those take.
size_t latex_lines(const Formula *formula, size_t room);

// For text mode: prose as prose, and the rest between dollars, where it may break at any blank.
void latex_write_sentence(Text *out, const Formula *formula);

// For text mode.
void latex_write_text(Text *out, const char *bytes, size_t length);

// An estimate, in points.
size_t latex_width(const Formula *formula);

// What stands between these is made smaller if it is wider than the line, or taller than the page.
#define LATEX_FIT_BEGIN                                                                            \
    "\\resizebox*{!}{\\ifdim\\totalheight>.95\\textheight.95\\textheight\\else\\totalheight\\fi}{" \
    "%\n"                                                                                          \
    "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n"
#define LATEX_FIT_END "}}"

#endif
