// The fields of CSV.
#ifndef KLEENE_RENDER_QUOTE_H
#define KLEENE_RENDER_QUOTE_H

#include "support/text.h"

// A field of CSV as RFC 4180 has it, in quotes if it needs them.
void quote_csv(Text *out, const char *string);

// The same for what a spreadsheet must take as text. If that could pass for a formula, a number or
// a date, an apostrophe goes before it.
void quote_csv_as_text(Text *out, const char *string);

#endif
