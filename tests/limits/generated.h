// Large programs, and the built program run on them with little memory.
#ifndef KLEENE_TESTS_LIMITS_GENERATED_H
#define KLEENE_TESTS_LIMITS_GENERATED_H

#include "support/check.h"
#include "support/command.h"

#define TWO_GIB ((size_t)2 << 30)

// Without a limit on time, so that a slow machine gives the same results.
#define CAPPED(...) KLEENE_WITH((Setting){.memory_cap = TWO_GIB}, __VA_ARGS__, "--timeout", "none")

// NOLINTBEGIN(bugprone-macro-parentheses): it declares its argument
#define FOR_EACH_SEMANTICS_NAME(name)                                                              \
    for (const char *const *name = semantics_names; *(name); (name)++)
// NOLINTEND(bugprone-macro-parentheses)
extern const char *const semantics_names[];

// `before`, `count` times `opening`, `middle`, `count` times `closing`, and `after`. Each may be
// NULL. An `@` becomes the number of its repetition, from 1, and elsewhere `count`.
typedef struct Pattern {
    const char *file; // its extension chooses the language
    const char *before;
    const char *opening;
    const char *middle;
    const char *closing;
    const char *after;
} Pattern;

// The path of a scratch file.
const char *generate(Pattern pattern, size_t count);

// `run --json` gives this status and prints `part`, in each semantics.
void expect_run(const char *path, int status, const char *part);

// inspect, denote, derive and trace come to their end, with this status but for inspect's.
void expect_working(const char *path, int status);

#endif
