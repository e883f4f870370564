// "Did you mean …?": the nearest of some words to a misspelt one.
#ifndef KLEENE_BASE_SUGGESTION_H
#define KLEENE_BASE_SUGGESTION_H

#include <stddef.h>

// Set `word` and `length`, and leave the rest zero.
typedef struct Suggestion {
    const char *word;
    size_t length;
    const char *best; // the nearest candidate so far, or NULL if none was near enough
    size_t distance;
} Suggestion;

// A candidate is near if a slip or two makes it the word: a letter added, lost, changed, or
// swapped with the next. Letter case is ignored, and the first of equals is kept.
void suggestion_consider(Suggestion *suggestion, const char *candidate);

#endif
