// From text to expressions.
#ifndef KLEENE_TSETS_PARSER_H
#define KLEENE_TSETS_PARSER_H

#include "tsets/syntax.h"

// As a Language's `parse`, but that the program's `language` is left for the caller to set.
TsetsProgram *tsets_parse(const Source *source, Diagnostics *diagnostics, bool *unfinished);
void tsets_free(TsetsProgram *program); // accepts NULL

#endif
