// A small functional language with typed sets.
#ifndef KLEENE_TSETS_LANGUAGE_H
#define KLEENE_TSETS_LANGUAGE_H

#include "semantics/language.h"

extern const Language tsets_language;

// parser.c
Program *tsets_parse(const Source *source, Dialect dialect, Diagnostics *diagnostics,
                     bool *unfinished);
void tsets_free(Program *base);

// working/calculation.c: as a Language's `denote`.
void tsets_write_denotation(const Program *base, size_t item, const State *start,
                            const Outcome *result, Calculation *out);

#endif
