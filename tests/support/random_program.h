// Seeded random IMP and LIS programs, as source text, and states to start them from.
#ifndef KLEENE_TESTS_RANDOM_PROGRAM_H
#define KLEENE_TESTS_RANDOM_PROGRAM_H

#include <stdbool.h>

#include "imp/syntax/kinds.h"
#include "semantics/state.h"
#include "support/random.h"
#include "support/text.h"

// {0} gives small IMP programs over x, y and z, with loops and without errors. Most loops count
// with a variable of their own (i, j or k) and end; the others may cycle or grow for ever, so
// evaluate under a small `fuel` and `max_bits`.
typedef struct ProgramOptions {
    bool lis;
    unsigned size;  // about this many commands; 0 for 8
    bool loop_free; // no loop
    bool flat_loop; // the whole program is one loop over x, y and z, with no loop inside it
    bool effects;   // in LIS: x++, x--, (x = e) and (e, e)
    bool division;  // / and %, now and then by zero
    bool bottom;    // the command `bottom`
    bool unset;     // start states that lack variables, a variable u that none sets, and `int u`
    bool boundaries; // numbers around 2³¹, 2³², 2⁶², 2⁶³ and 2⁶⁴, in programs and in states
    bool core;       // none of `bottom`, `int`, `case`, `?:`, (x = e), (e, e) and `%`

    // The additions, but for naturals, quantifiers and schematic phrases. Arrays are a, v and m,
    // and the truth variable is b. With `division`, an index or an argument may be out of range.
    Features features;
    bool derived; // counted loops, `for`, `do`, compound and simultaneous assignment, `->`, `?:`
    bool annotations; // which are seldom true
} ProgramOptions;

// Every construct of the language, and every way to fail.
ProgramOptions every_construct(bool lis);
// The same, with every addition. Such a program may read input.
ProgramOptions every_addition(bool lis);

// Appends a program, on one line.
void random_program(Random *random, const ProgramOptions *options, Text *out);

// Sets x, y and z in `state`, which the caller frees.
void random_state(Random *random, const ProgramOptions *options, State *state);

#endif
