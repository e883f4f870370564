// What pasted.c and pasted_causes.c share.
#ifndef KLEENE_SOURCE_PASTED_WORDS_H
#define KLEENE_SOURCE_PASTED_WORDS_H

#include "source/pasted.h"

// A name as it would have been typed. A long one is cut short.
typedef struct Typed {
    char text[64];
    const char *typesetting; // "a ligature" and the like; NULL if it has none
} Typed;

Typed pasted_as_typed(const char *name, size_t length);

// "`ﬁlter` has a ligature …", as a cause or a warning.
void pasted_describe_name(Text *out, const Scanner *scanner, Span name);

// The `6` of `x 6= 0`, which is how a PDF gives up `x ≠ 0`.
bool pasted_is_slashed_equals(const Scanner *scanner, Token before, Token token);
#define SLASHED_EQUALS "`6=` is what copying from a PDF makes of `≠`; type that sign again"

#endif
