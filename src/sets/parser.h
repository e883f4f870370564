// From text to expressions over sets.
#ifndef KLEENE_SETS_PARSER_H
#define KLEENE_SETS_PARSER_H

#include "sets/syntax.h"

// As Language.parse.
SetsProgram *sets_parse(const Source *source, Diagnostics *diagnostics, bool *unfinished);
void sets_free(SetsProgram *program); // accepts NULL

#endif
