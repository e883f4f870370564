// What a run reads.
#ifndef KLEENE_SEMANTICS_INPUT_STREAM_H
#define KLEENE_SEMANTICS_INPUT_STREAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "numbers/integer.h"
#include "support/text.h"

typedef enum Intake { INTAKE_NUMBER, INTAKE_END, INTAKE_NO_INTEGER, INTAKE_LIMIT } Intake;

// Starts as {0}, which has no numbers. Each run reads it from the beginning and keeps its own
// place, so all runs from one start state see the same numbers. Threads may share it if it has no
// `more`.
typedef struct InputStream {
    Int *numbers; // in `arena`
    size_t count;
    size_t capacity;
    Arena arena;
    uint64_t bytes; // that the numbers take
    // Optional: the front end's standard input. Gives its next word and that word's line, or is
    // false at its end. It is asked only when a run needs a number past `count`.
    bool (*more)(void *context, const char *wanted, Text *word, size_t *line);
    void *context;
    const char *wanted;    // the variable that the run is reading, for a prompt; or NULL
    bool held_the_program; // which is why standard input may be empty
    Text rejected;         // the word after the last number, if it was no integer
    size_t rejected_line;
} InputStream;

// Reads an integer as users give one, as in 1_000, 1e6 or 10^20, perhaps with a typeset minus sign.
// `arena` is as for int_from_decimal. INTAKE_LIMIT when memory runs out.
Intake intake_of_word(Arena *arena, const char *word, size_t length, Int *number);

// False when memory runs out.
bool input_append(InputStream *input, Int number);
// Integers between commas or blanks, perhaps in square brackets. INTAKE_END if all were taken.
Intake input_append_list(InputStream *input, const char *list);
// The number at `place`, on loan. `input` may be NULL. What it keeps counts as the run's memory.
Intake input_at(InputStream *input, Budget *budget, size_t place, Int *number);
// Forgets the first `count` numbers.
void input_drop(InputStream *input, size_t count);
void input_free(InputStream *input);

#endif
