// A small functional language with typed sets.
#ifndef KLEENE_TSETS_LANGUAGE_H
#define KLEENE_TSETS_LANGUAGE_H

#include "semantics/language.h"

extern const Language tsets_language;

// parser.c
Program *tsets_parse(const Source *source, Dialect dialect, Diagnostics *diagnostics,
                     bool *unfinished);
void tsets_free(Program *base);

#endif
