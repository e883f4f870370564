#include "query/options.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "query/languages.h"
#include "query/sweep.h"
#include "support/advice.h"
#include "support/suggestion.h"

#define LARGEST_COUNT ((uint64_t)INT64_MAX)

#define TAKES_COUNT(from, to) TAKES_COUNT, .least = (from), .most = (to)
#define OPTION_ROW(id, word, shown, kind, sentence)                                                \
    {.name = (word), .value = (shown), .help = (sentence), .takes = TAKES_##kind},

const Option option_table[OPTION_END] = {
#include "query/options.def"
};

OptionId option_beginning(const char *text, size_t length) {
    OptionId id = 0;
    while (id < OPTION_END && !(strlen(option_table[id].name) == length &&
                                strncmp(option_table[id].name, text, length) == 0))
        id++;
    return id;
}

OptionId option_named(const char *word) {
    return strcmp(word, "-h") == 0 ? OPTION_HELP : option_beginning(word, strcspn(word, "="));
}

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
    text_format(problem, "%s takes a whole number from %" PRIu64 " to ",
                option_in_advice(option->name), option->least);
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

static bool set_text(const Option *option, const char *value, const char **text, Text *problem) {
    if (!*text) {
        *text = value;
        return true;
    }
    text_format(problem, "%s is given twice", option->name);
    if (strchr(option->value, ','))
        text_format(problem, "; write %s %s,%s", option->name, *text, value);
    return false;
}

static bool set_choice(const Option *option, const char *value, uint64_t *place, Text *problem) {
    Suggestion suggestion = suggestion_for_argument(value);
    const char *choice = option->value;
    for (*place = 0; *choice; ++*place) {
        size_t length = strcspn(choice, "|");
        if (strlen(value) == length && strncasecmp(choice, value, length) == 0)
            return true;
        suggestion_consider_part(&suggestion, choice, length);
        choice += length + (choice[length] == '|');
    }
    *place = 0;
    text_format(problem, "%s takes %s, not '%s'", option->name, option->value, value);
    suggestion_append(problem, &suggestion, "");
    return false;
}

bool option_set(Options *options, OptionId id, const char *value, Text *problem) {
    const Option *option = &option_table[id];
    options->given |= (OptionSet)1 << id;
    switch (option->takes) {
    case TAKES_COUNT:
        return set_count(option, value, &options->counts[id], problem);
    case TAKES_CHOICE:
        return set_choice(option, value, &options->counts[id], problem);
    case TAKES_TEXT:
        return set_text(option, value, &options->texts[id], problem);
    case TAKES_SECONDS:
        return set_seconds(value, &options->seconds, problem);
    case TAKES_LANGUAGE:
        return set_language(value, &options->language, problem);
    case TAKES_NOTHING:
    case TAKES_PROGRAM:
        break;
    }
    return true;
}

// In a Dialect, the choices come after the language's own.
static unsigned dialect_choice(const Options *options, OptionId id) {
    return option_given(options, id) ? (unsigned)options->counts[id] + 1 : 0;
}

Dialect options_dialect(const Options *options) {
    return (Dialect){.unset = dialect_choice(options, OPTION_UNSET),
                     .division = dialect_choice(options, OPTION_DIV),
                     .short_circuit = option_given(options, OPTION_SHORT_CIRCUIT),
                     .numbers = dialect_choice(options, OPTION_NUMBERS),
                     .to = dialect_choice(options, OPTION_TO),
                     .bodies = dialect_choice(options, OPTION_BODIES),
                     .input_given = option_given(options, OPTION_INPUT),
                     .is_law = option_given(options, OPTION_LAW),
                     .is_entry = options->for_entries,
                     .start = options->start};
}

Style options_style(const Options *options, Format format, bool color, size_t width) {
    const bool colors[] = {color, true, false}; // by the choice of --color
    return (Style){.format = format,
                   .ascii = option_given(options, OPTION_ASCII),
                   .color = format == FORMAT_TEXT && colors[options->counts[OPTION_COLOR]],
                   .width = (size_t)option_count(options, OPTION_WIDTH, width),
                   .fragment = option_given(options, OPTION_FRAGMENT)};
}
