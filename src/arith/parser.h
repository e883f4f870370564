// From text to terms.
#ifndef KLEENE_ARITH_PARSER_H
#define KLEENE_ARITH_PARSER_H

#include "arith/syntax.h"

// As Language.parse.
ArithProgram *arith_parse(const Source *source, Diagnostics *diagnostics, bool *unfinished);
void arith_free(ArithProgram *program); // accepts NULL

#endif
