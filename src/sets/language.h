// Expressions over finite sets of integers, with a memory.
#ifndef KLEENE_SETS_LANGUAGE_H
#define KLEENE_SETS_LANGUAGE_H

#include "semantics/language.h"

// A start state binds each name to a text: a set such as `{1, 2}`, `true` or `false`.
extern const Language sets_language;

// parser.c
Program *sets_parse(const Source *source, Dialect dialect, Diagnostics *diagnostics,
                    bool *unfinished);

// working.c: as Language.denote. `start` is the memory that this item starts from.
void sets_write_equations(const Program *program, size_t item, const State *start,
                          const Outcome *result, Calculation *out);

#endif
