#include "cli/options.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "api/languages.h"
#include "query/sweep.h"
#include "support/suggestion.h"

#define LARGEST_COUNT ((uint64_t)INT64_MAX)

// The choices of an option are in the order of its enumeration.
const Option option_table[OPTION_END] = {
    [OPTION_TEXT] = {"-e", "TEXT", "a program, in place of a file", 0, 0},
    [OPTION_LANG] = {"--lang", "imp|lis|arith|sets|tsets",
                     "the language (default: by extension, else imp)", 0, 0},
    [OPTION_SEMANTICS] = {"--semantics", "denotational|big-step|small-step",
                          "which semantics to follow", 0, 0},
    [OPTION_UPTO] = {"--upto", "N", "the last n of the chain (default: enough to show convergence)",
                     0, 1000000},
    [OPTION_LOOP] = {"--loop", "K", "which loop, counting from 1 in source order (default: 1)", 1,
                     LARGEST_COUNT},
    [OPTION_ALONE] = {"--alone", NULL, "take the loop alone, without the code around it", 0, 0},
    [OPTION_SYMBOLIC] = {"--symbolic", NULL, "give each approximant by cases, for all states", 0,
                         0},
    [OPTION_DEPTH] = {"--depth", "N",
                      "how far to unroll loops in search of a difference (default: 32)", 0, 10000},
    [OPTION_ONLY] = {"--only", "X,Y", "compare the final states in just these variables", 0, 0},
    [OPTION_COUNT] = {"--count", NULL, "count the terms without listing them", 0, 0},
    [OPTION_MAX_SIZE] = {"--max-size", "N|none",
                         "cut a tree after N inferences, or a calculation after N lines", 1,
                         NO_LIMIT},
    [OPTION_MAX_STEPS] = {"--max-steps", "N|none", "show only the first N small steps", 0,
                          NO_LIMIT},
    [OPTION_MAX_FORMULA] = {"--max-formula", "N|none", "cut each formula at this length", 1,
                            NO_LIMIT},
    [OPTION_FUEL] = {"--fuel", "N|none",
                     "loop bodies entered, or recursive calls (default: 10^8; 10^5 for each state "
                     "of a grid)",
                     0, NO_LIMIT},
    [OPTION_TIMEOUT] = {"--timeout", "SECONDS|none",
                        "for one evaluation or one proof (default: 10)", 0, 0},
    [OPTION_MAX_BITS] = {"--max-bits", "N", "the size of the largest integer (default: 2^26)", 1,
                         LARGEST_MAX_BITS},
    [OPTION_MAX_DEPTH] = {"--max-depth", "N", "the deepest recursion in tsets (default: 10^6)", 1,
                          LARGEST_COUNT},
    [OPTION_JOBS] = {"--jobs", "N", "threads for a grid (default: all cores)", 1, MAX_JOBS},
    [OPTION_UNSET] = {"--unset", "zero|error",
                      "reading an unset variable (default: zero in IMP, error in LIS)", 0, 0},
    [OPTION_DIV] = {"--div", "floor|trunc",
                    "division rounds down, or towards zero as in C (default: floor)", 0, 0},
    [OPTION_SHORT_CIRCUIT] = {"--short-circuit", NULL,
                              "skip the right side of `and` and `or` if the left decides", 0, 0},
    [OPTION_FORMAT] = {"--format", "text|latex|html|csv", "what to draw in (default: text)", 0, 0},
    [OPTION_FRAGMENT] = {"--fragment", NULL, "LaTeX to paste, with no document around it", 0, 0},
    [OPTION_WIDTH] = {"--width", "N", "columns of text (default: the terminal's, else 100)", 20,
                      1000000},
    [OPTION_JSON] = {"--json", NULL, "print JSON, one object a line", 0, 0},
    [OPTION_ASCII] = {"--ascii", NULL, "print only ASCII", 0, 0},
    [OPTION_COLOR] = {"--color", "auto|always|never",
                      "default: on a terminal, unless NO_COLOR is set", 0, 0},
    [OPTION_HELP] = {"--help", NULL, "show this help", 0, 0},
    [OPTION_VERSION] = {"--version", NULL, "show the version", 0, 0},
};

// Reads digits, which `_` may group. False if there are none, or they make too large a number.
static bool read_digits(const char **at, uint64_t *number) {
    const char *start = *at;
    for (*number = 0; isdigit((unsigned char)**at) || (**at == '_' && *at > start); ++*at)
        if (**at != '_' && (__builtin_mul_overflow(*number, 10, number) ||
                            __builtin_add_overflow(*number, **at - '0', number)))
            return false;
    return *at > start;
}

// 1000000, 1_000_000, 1e6 or 10^6.
static bool read_count(const char *at, uint64_t *count) {
    if (!read_digits(&at, count))
        return false;
    if (*at != 'e' && *at != '^')
        return *at == '\0';
    uint64_t base = *at == 'e' ? 10 : *count;
    *count = *at++ == 'e' ? *count : 1;
    uint64_t exponent = 0;
    if (!read_digits(&at, &exponent) || *at != '\0' || exponent >= 64)
        return false;
    while (exponent-- > 0)
        if (__builtin_mul_overflow(*count, base, count))
            return false;
    return true;
}

static bool set_count(const Option *option, const char *value, uint64_t *count, Text *problem) {
    bool may_be_none = option->most == NO_LIMIT;
    *count = NO_LIMIT;
    if (may_be_none && strcasecmp(value, "none") == 0)
        return true;
    uint64_t most = may_be_none ? LARGEST_COUNT : option->most;
    if (read_count(value, count) && *count >= option->least && *count <= most)
        return true;
    text_format(problem, "%s takes a whole number from %" PRIu64 " to ", option->name,
                option->least);
    if (most == LARGEST_COUNT)
        text_append(problem, "2^63 - 1");
    else
        text_format(problem, "%" PRIu64, most);
    text_format(problem, "%s, not '%s'", may_be_none ? " or 'none'" : "", value);
    return false;
}

static bool set_seconds(const char *value, double *seconds, Text *problem) {
    *seconds = 0;
    if (strcasecmp(value, "none") == 0)
        return true;
    char *end = NULL;
    *seconds = strtod(value, &end);
    if (*end == '\0' && isfinite(*seconds) && *seconds > 0)
        return true;
    text_format(problem, "--timeout takes a number of seconds above 0 or 'none', not '%s'", value);
    return false;
}

static bool set_language(const char *value, const Language **language, Text *problem) {
    *language = language_named(value);
    if (*language)
        return true;
    text_format(problem, "there is no language '%s'; there are", value);
    for (size_t i = 0; languages[i]; i++)
        text_format(problem, "%s %s",
                    i == 0             ? ""
                    : languages[i + 1] ? ","
                                       : " and",
                    languages[i]->name);
    return false;
}

static bool set_only(const char *value, const char **only, Text *problem) {
    if (*only) {
        text_format(problem, "--only is given twice; write --only %s,%s", *only, value);
        return false;
    }
    *only = value;
    return true;
}

// The place of `value` among the option's choices, or -1.
static int read_choice(const Option *option, const char *value, Text *problem) {
    Suggestion suggestion = suggestion_for_argument(value);
    const char *choice = option->value;
    for (int place = 0; *choice; place++) {
        size_t length = strcspn(choice, "|");
        if (strlen(value) == length && strncasecmp(choice, value, length) == 0)
            return place;
        suggestion_consider_part(&suggestion, choice, length);
        choice += length + (choice[length] == '|');
    }
    text_format(problem, "%s takes %s, not '%s'", option->name, option->value, value);
    suggestion_append(problem, &suggestion, "");
    return -1;
}

static bool set_choice(Options *options, OptionId id, const char *value, Text *problem) {
    int choice = read_choice(&option_table[id], value, problem);
    if (choice < 0)
        return false;
    if (id == OPTION_SEMANTICS)
        options->semantics = (Semantics)choice;
    else if (id == OPTION_FORMAT)
        options->format = (Format)choice;
    else if (id == OPTION_UNSET)
        options->dialect.unset = choice == 0 ? UNSET_ZERO : UNSET_ERROR;
    else if (id == OPTION_DIV)
        options->dialect.division = choice == 0 ? DIVISION_FLOOR : DIVISION_TRUNCATE;
    else
        options->color = choice == 0 ? COLOR_AUTO : choice == 1 ? COLOR_ALWAYS : COLOR_NEVER;
    return true;
}

bool option_set(Options *options, OptionId id, const char *value, Text *problem) {
    const Option *option = &option_table[id];
    options->given |= (OptionSet)1 << id;
    options->dialect.short_circuit |= id == OPTION_SHORT_CIRCUIT;
    if (!option->value || id == OPTION_TEXT)
        return true;
    if (option->most > 0)
        return set_count(option, value, &options->counts[id], problem);
    if (id == OPTION_TIMEOUT)
        return set_seconds(value, &options->seconds, problem);
    if (id == OPTION_ONLY)
        return set_only(value, &options->only, problem);
    if (id == OPTION_LANG)
        return set_language(value, &options->language, problem);
    return set_choice(options, id, value, problem);
}
