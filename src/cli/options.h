// Every option of every command, in one table.
#ifndef KLEENE_CLI_OPTIONS_H
#define KLEENE_CLI_OPTIONS_H

#include "render/style.h"
#include "semantics/language.h"

typedef enum OptionId {
    OPTION_TEXT, // -e
    OPTION_LANG,
    OPTION_SEMANTICS,
    OPTION_UPTO,
    OPTION_LOOP,
    OPTION_ALONE,
    OPTION_SYMBOLIC,
    OPTION_DEPTH,
    OPTION_ONLY,
    OPTION_COUNT,
    OPTION_MAX_SIZE,
    OPTION_MAX_STEPS,
    OPTION_MAX_FORMULA,
    OPTION_FUEL,
    OPTION_TIMEOUT,
    OPTION_MAX_BITS,
    OPTION_MAX_DEPTH,
    OPTION_JOBS,
    OPTION_UNSET,
    OPTION_DIV,
    OPTION_SHORT_CIRCUIT,
    OPTION_FORMAT,
    OPTION_FRAGMENT,
    OPTION_WIDTH,
    OPTION_JSON,
    OPTION_ASCII,
    OPTION_COLOR,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_END,
} OptionId;

typedef uint64_t OptionSet;
#define OPTION(id) ((OptionSet)1 << OPTION_##id)

#define LIMIT_OPTIONS (OPTION(FUEL) | OPTION(TIMEOUT) | OPTION(MAX_BITS) | OPTION(MAX_DEPTH))
#define DIALECT_OPTIONS (OPTION(UNSET) | OPTION(DIV) | OPTION(SHORT_CIRCUIT))
#define DRAWING_OPTIONS (OPTION(FORMAT) | OPTION(FRAGMENT) | OPTION(WIDTH))

// What `none` is read as, where a count may be `none`.
#define NO_LIMIT UINT64_MAX

// The values of the options that were given. The rest are zero.
typedef struct Options {
    OptionSet given;
    const Language *language;
    const char *only; // borrowed from the call's words
    Semantics semantics;
    Dialect dialect;
    Format format;
    enum { COLOR_AUTO, COLOR_ALWAYS, COLOR_NEVER } color;
    double seconds;              // 0 for none
    uint64_t counts[OPTION_END]; // of the options that take a count
} Options;

static inline bool option_given(const Options *options, OptionId id) {
    return (options->given >> id & 1) != 0;
}

static inline uint64_t option_count(const Options *options, OptionId id, uint64_t otherwise) {
    return option_given(options, id) ? options->counts[id] : otherwise;
}

typedef struct Option {
    const char *name;  // with its dashes
    const char *value; // as help shows it: "N", "floor|trunc"; NULL for a flag
    const char *help;
    uint64_t least; // of a count
    uint64_t most;  // of a count; NO_LIMIT if it may be `none`
} Option;

extern const Option option_table[OPTION_END];

// Records the option. False if `value` will not do, with the cause appended to `problem`.
bool option_set(Options *options, OptionId id, const char *value, Text *problem);

#endif
