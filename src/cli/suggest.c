#include "cli/suggest.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { LONGEST = 40 };

static size_t least(size_t left, size_t right) {
    return left < right ? left : right;
}

static bool same_letter(char left, char right) {
    return tolower((unsigned char)left) == tolower((unsigned char)right);
}

// Letters added, dropped, changed, or swapped with a neighbour.
static size_t edit_distance(const char *from, size_t from_length, const char *to,
                            size_t to_length) {
    size_t cost[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= from_length; i++) {
        for (size_t j = 0; j <= to_length; j++) {
            cost[i][j] = i + j;
            if (i == 0 || j == 0)
                continue;
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + !same_letter(from[i - 1], to[j - 1]));
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[from_length][to_length];
}

void suggestion_consider_part(Suggestion *suggestion, const char *candidate, size_t length) {
    const char *typed = suggestion->typed;
    size_t typed_length = strlen(typed);
    if (typed_length > LONGEST || length > LONGEST)
        return;
    size_t distance = edit_distance(typed, typed_length, candidate, length);
    size_t shorter = least(typed_length, length);
    bool abbreviates = shorter >= 3 && strncasecmp(typed, candidate, shorter) == 0;
    if ((abbreviates || 3 * distance <= typed_length + (typed_length > 1)) &&
        (!suggestion->best || distance < suggestion->distance))
        *suggestion = (Suggestion){typed, candidate, length, distance};
}

void suggestion_consider(Suggestion *suggestion, const char *candidate) {
    suggestion_consider_part(suggestion, candidate, strlen(candidate));
}

bool suggestion_append(Text *out, const Suggestion *suggestion, const char *prefix) {
    if (suggestion->best)
        text_format(out, "; did you mean '%s%.*s'?", prefix, (int)suggestion->length,
                    suggestion->best);
    return suggestion->best != NULL;
}
