// Pierce's untyped arithmetic expressions.
#ifndef KLEENE_ARITH_LANGUAGE_H
#define KLEENE_ARITH_LANGUAGE_H

#include "semantics/language.h"

extern const Language arith_language;

// parser.c
Program *arith_parse(const Source *source, Dialect dialect, Diagnostics *diagnostics,
                     bool *unfinished);

#endif
