// "Did you mean …?": the nearest of some words to a misspelt one.
#ifndef KLEENE_SUPPORT_SUGGESTION_H
#define KLEENE_SUPPORT_SUGGESTION_H

#include <stdbool.h>
#include <stddef.h>

#include "support/text.h"

// Set `typed`, `length` and perhaps `completes`, and leave the rest zero.
typedef struct Suggestion {
    const char *typed;
    size_t length;
    bool completes;   // a candidate is also near if it begins with the word, or the word with it
    const char *best; // the nearest candidate so far, or NULL if none was near enough
    size_t best_length;
    size_t distance;
} Suggestion;

// A candidate is near if a slip or two makes it the word: a letter added, lost, changed, or
// swapped with the next. Letter case is ignored, and the first of equals is kept.
void suggestion_consider(Suggestion *suggestion, const char *candidate);
void suggestion_consider_part(Suggestion *suggestion, const char *candidate, size_t length);

// For a word of the command line, which people also shorten.
Suggestion suggestion_for_argument(const char *typed);

// Appends "; did you mean 'x'?", with `prefix` before the x. False if there is nothing to suggest.
bool suggestion_append(Text *out, const Suggestion *suggestion, const char *prefix);

#endif
