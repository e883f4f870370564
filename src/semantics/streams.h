// What a run reads and what it prints.
#ifndef KLEENE_SEMANTICS_STREAMS_H
#define KLEENE_SEMANTICS_STREAMS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "numbers/integer.h"
#include "support/text.h"

// ---- Input --------------------------------------------------------------------------------------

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

// ---- Output -------------------------------------------------------------------------------------

enum { MOST_MARKED_UNFOLDINGS = 1 << 16 };

// A sequence of texts, one for each `print`, in bounded memory. Starts as {0}.
typedef struct OutputStream {
    bool may_print; // the program has a `print`
    uint64_t count;
    uint64_t digest[2]; // of all the items, in order
    // The first `kept_count` items, each ending in a NUL: as many as fit in Limits.kept_output.
    Text kept;
    uint64_t kept_count;

    // The sequence goes on past `count`, or may: the outcome is unknown, or never ends and prints.
    bool is_open;
    uint64_t period; // if not 0, it is open, and its last `period` items repeat for ever

    // marks[n] is `count` when Γ of the interpretation's loop was first unfolded n + 1 times in one
    // entry. So Γⁿ(⊥) prints that many items and is then ⊥. While `count` is 0 none is stored, as
    // all would be 0. A column past MOST_MARKED_UNFOLDINGS needs a run of its own.
    uint64_t *marks;
    size_t mark_count;
    size_t mark_capacity;
    uint64_t silent_unfoldings; // the most in one entry before anything was printed
} OutputStream;

// Both are false when memory runs out.
bool output_add(OutputStream *output, const char *item, size_t length, size_t most_kept);
bool output_mark(OutputStream *output, uint64_t unfolding);

// for (size_t at = 0; (item = output_next(output, &at));) … goes through the kept items.
const char *output_next(const OutputStream *output, size_t *at);

// Whether the sequences are known to be equal, and known to be unequal. Open ones may be neither.
// Past the kept items, equal digests count as equal.
bool output_same(const OutputStream *left, const OutputStream *right);
bool output_differs(const OutputStream *left, const OutputStream *right);

// Leaves {0}.
void output_free(OutputStream *output);

#endif
