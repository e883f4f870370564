// The options of options.def, and the values that they were given.
#ifndef KLEENE_QUERY_OPTIONS_H
#define KLEENE_QUERY_OPTIONS_H

#include "render/style.h"
#include "semantics/language.h"

typedef enum OptionId {
#define OPTION_ROW(id, name, value, takes, help) OPTION_##id,
#include "query/options.def"
#undef OPTION_ROW
    OPTION_END,
} OptionId;

typedef uint64_t OptionSet;
_Static_assert(OPTION_END <= 64, "each option has a bit of an OptionSet");
#define OPTION(id) ((OptionSet)1 << OPTION_##id)

#define LIMIT_OPTIONS (OPTION(FUEL) | OPTION(TIMEOUT) | OPTION(MAX_BITS) | OPTION(MAX_DEPTH))
#define DIALECT_OPTIONS                                                                            \
    (OPTION(UNSET) | OPTION(DIV) | OPTION(SHORT_CIRCUIT) | OPTION(NUMBERS) | OPTION(TO) |          \
     OPTION(BODIES))
#define DRAWING_OPTIONS (OPTION(FORMAT) | OPTION(UPDATES) | OPTION(FRAGMENT) | OPTION(WIDTH))

// What `none` is read as, where a count may be `none`.
#define NO_LIMIT UINT64_MAX

typedef struct Option {
    const char *name;  // with its dashes
    const char *value; // as help shows it: "N", "floor|trunc"; NULL for a flag
    const char *help;
    enum {
        TAKES_NOTHING,
        TAKES_COUNT,
        TAKES_CHOICE,
        TAKES_TEXT,
        TAKES_SECONDS,
        TAKES_LANGUAGE,
        TAKES_PROGRAM
    } takes;
    uint64_t least; // of a count
    uint64_t most;
} Option;

extern const Option option_table[OPTION_END];

// The values of the options that were given. The rest are zero.
typedef struct Options {
    OptionSet given;
    uint64_t counts[OPTION_END];   // a count, or the place of a choice among its option's
    const char *texts[OPTION_END]; // borrowed from the request's words
    double seconds;                // 0 for none
    const Language *language;
    const State *start; // as Dialect.start, while programs are read
    bool for_entries;   // the REPL's
} Options;

static inline bool option_given(const Options *options, OptionId id) {
    return (options->given >> id & 1) != 0;
}

static inline uint64_t option_count(const Options *options, OptionId id, uint64_t otherwise) {
    return option_given(options, id) ? options->counts[id] : otherwise;
}

// The option that a word such as --fuel or --fuel=9 names, or OPTION_END.
OptionId option_named(const char *word);
OptionId option_beginning(const char *text, size_t length); // whose name is just those bytes

// Records the option. False if `value` will not do, with the cause appended to `problem`.
bool option_set(Options *options, OptionId id, const char *value, Text *problem);

static inline Semantics options_semantics(const Options *options) {
    return (Semantics)options->counts[OPTION_SEMANTICS];
}

Dialect options_dialect(const Options *options);

// `color` and `width` hold unless an option says otherwise.
Style options_style(const Options *options, Format format, bool color, size_t width);

#endif
