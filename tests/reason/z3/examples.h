// Pairs of programs, each with what a command must say of it.
#ifndef KLEENE_TESTS_REASON_Z3_EXAMPLES_H
#define KLEENE_TESTS_REASON_Z3_EXAMPLES_H

#include "support/check.h"
#include "support/command.h"

typedef struct Example {
    const char *first;
    const char *second;
    const char *option;
    const char *part; // of the JSON
} Example;

enum { ANY_STATUS = -1 };

static inline void assert_all(const char *command, const Example *examples, size_t count,
                              int status) {
    for (const Example *e = examples; e < examples + count; e++) {
        Ran ran =
            KLEENE(command, "--json", "--timeout=none", "-e", e->first, "-e", e->second, e->option);
        if ((status != ANY_STATUS && ran.status != status) || !strstr(ran.out, e->part))
            fail_msg("%s\n%s\n%s%s", e->first, e->second, ran.out, ran.err);
    }
}

#endif
