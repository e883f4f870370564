// What a run prints.
#ifndef KLEENE_SEMANTICS_OUTPUT_STREAM_H
#define KLEENE_SEMANTICS_OUTPUT_STREAM_H

#include <stdint.h>

#include "support/text.h"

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
