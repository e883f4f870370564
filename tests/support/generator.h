// What the two halves of the generator of random programs share.
#ifndef KLEENE_TESTS_GENERATOR_H
#define KLEENE_TESTS_GENERATOR_H

#include "support/check.h"
#include "support/random_program.h"

static const char *const VARIABLES[] = {"x", "y", "z"};
static const char *const COUNTERS[] = {"i", "j", "k"};

typedef struct Generator {
    Random *random;
    ProgramOptions options;
    Text *out;
    unsigned loops_open;
    // The counters of the enclosing loops, which have values and which bodies only read.
    const char *counters[COUNT_OF(COUNTERS)];
    unsigned counter_count;
    unsigned procedures; // how many of p, q, f and g are defined so far, and so may be called
    bool in_function;
    bool in_annotation;
} Generator;

static inline unsigned below(Generator *g, unsigned bound) {
    return random_below(g->random, bound);
}

static inline bool one_in(Generator *g, unsigned odds) {
    return below(g, odds) == 0;
}

static inline void put(Generator *g, const char *text) {
    text_append(g->out, text);
}

static inline void put_either(Generator *g, const char *in_imp, const char *in_lis) {
    put(g, g->options.lis ? in_lis : in_imp);
}

// random_program.c
void put_number(Generator *g, unsigned depth);
void put_condition(Generator *g, unsigned depth);
void put_assignment_to(Generator *g, const char *variable);
void put_commands(Generator *g, unsigned size);
void put_block(Generator *g, unsigned size);

// random_additions.c. Each of the first four may write nothing, and is then false.
bool put_added_number(Generator *g, unsigned depth);
bool put_added_condition(Generator *g, unsigned depth);
bool put_added_command(Generator *g, unsigned size);
bool put_annotation(Generator *g);
void put_definitions(Generator *g);

#endif
