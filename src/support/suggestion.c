#include "support/suggestion.h"

#include <string.h>
#include <strings.h>

#include "support/size.h"

enum { LONGEST_WORD = 40, SHORT_WORD = 5, SHORTEST_BEGINNING = 3 };

static bool same_letter(const char *left, const char *right) {
    return strncasecmp(left, right, 1) == 0;
}

// The Damerau–Levenshtein distance, with no letter edited twice.
static size_t edit_distance(const char *left, size_t rows, const char *right, size_t columns) {
    size_t distance[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t i = 0; i <= rows; i++)
        for (size_t j = 0; j <= columns; j++) {
            size_t least = i + j;
            if (i > 0 && j > 0)
                least =
                    size_min(size_min(distance[i - 1][j], distance[i][j - 1]) + 1,
                             distance[i - 1][j - 1] + !same_letter(&left[i - 1], &right[j - 1]));
            if (i > 1 && j > 1 && same_letter(&left[i - 1], &right[j - 2]) &&
                same_letter(&left[i - 2], &right[j - 1]))
                least = size_min(least, distance[i - 2][j - 2] + 1);
            distance[i][j] = least;
        }
    return distance[rows][columns];
}

void suggestion_consider_part(Suggestion *suggestion, const char *candidate, size_t length) {
    if (length > LONGEST_WORD || suggestion->length > LONGEST_WORD)
        return;
    size_t distance = edit_distance(suggestion->typed, suggestion->length, candidate, length);
    size_t shorter = size_min(length, suggestion->length);
    size_t allowed = shorter <= 1 ? 0 : shorter <= SHORT_WORD ? 1 : 2;
    bool begins_alike = suggestion->completes && shorter >= SHORTEST_BEGINNING &&
                        strncasecmp(suggestion->typed, candidate, shorter) == 0;
    if ((distance <= allowed || begins_alike) &&
        (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->best_length = length;
        suggestion->distance = distance;
    }
}

void suggestion_consider(Suggestion *suggestion, const char *candidate) {
    suggestion_consider_part(suggestion, candidate, strlen(candidate));
}

Suggestion suggestion_for_argument(const char *typed) {
    return (Suggestion){.typed = typed, .length = strlen(typed), .completes = true};
}

bool suggestion_append(Text *out, const Suggestion *suggestion, const char *prefix) {
    if (suggestion->best)
        text_format(out, "; did you mean '%s%.*s'?", prefix, (int)suggestion->best_length,
                    suggestion->best);
    return suggestion->best != NULL;
}
