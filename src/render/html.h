// Formulas as HTML.
#ifndef KLEENE_RENDER_HTML_H
#define KLEENE_RENDER_HTML_H

#include "semantics/formula.h"

// Safe in an element and in a quoted attribute. Control characters are made visible.
void html_write_text(Text *out, const char *bytes, size_t length);

void html_write(Text *out, const Formula *formula);

#endif
