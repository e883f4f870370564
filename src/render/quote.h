// Quoted strings, for JSON and CSV that is too deep or too large to build before it is written.
#ifndef KLEENE_RENDER_QUOTE_H
#define KLEENE_RENDER_QUOTE_H

#include "render/json.h"

// As quote_json.
void quote_json_formula(Text *out, const Formula *formula);

// A field of CSV as RFC 4180 has it, in quotes if it needs them.
void quote_csv(Text *out, const char *string);

// The same for what a spreadsheet must take as text. If that could pass for a formula, a number or
// a date, an apostrophe goes before it.
void quote_csv_as_text(Text *out, const char *string);

#endif
