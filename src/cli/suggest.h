// "Did you mean …?"
#ifndef KLEENE_CLI_SUGGEST_H
#define KLEENE_CLI_SUGGEST_H

#include "base/text.h"

// Set `typed`, and leave the rest zero.
typedef struct Suggestion {
    const char *typed;
    const char *best; // the nearest candidate, if any was near enough; borrowed
    size_t length;
    size_t distance;
} Suggestion;

void suggestion_consider(Suggestion *suggestion, const char *candidate);
void suggestion_consider_part(Suggestion *suggestion, const char *candidate, size_t length);

// Appends "; did you mean 'x'?", with `prefix` before the x. False if there is nothing to suggest.
bool suggestion_append(Text *out, const Suggestion *suggestion, const char *prefix);

#endif
