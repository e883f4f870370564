// Proves ⊥ by finding the same loop about to enter its body in the same state twice. What follows
// a loop is fixed by the program's text, so the run between the two visits repeats for ever.
//
// The watch looks at few states. It fingerprints a stretch of K consecutive ones and then only
// every Kth, and in a cycle one of those must fall on the stretch. A match is only a hint: the
// state is then kept, and the proof is meeting that very state again.
#ifndef KLEENE_SEMANTICS_CYCLE_H
#define KLEENE_SEMANTICS_CYCLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "numbers/integer.h"
#include "numbers/budget.h"
#include "support/names.h"

typedef struct Sighting Sighting;

// Time is `budget->iterations`.
typedef struct CycleWatch {
    uint64_t due;    // when the watch next needs to look
    uint64_t period; // of the cycle once it is proved; perhaps a multiple of the least

    // Optional, to be set after the start: the only slots that loops assign. Fingerprints then
    // cost nothing for a program's other variables.
    const Slot *varying;
    size_t varying_count;

    Sighting *sightings;
    size_t capacity;
    uint64_t stride; // K
    unsigned stretch_count;
    uint64_t stretch_end;
    uint64_t next_stretch;

    Int *suspect; // the state that should come again, or NULL
    size_t suspect_size;
    size_t suspect_loop;
    uint64_t suspect_seen;
    uint64_t suspect_due;
} CycleWatch;

void cycle_watch_start(CycleWatch *watch, const Limits *limits);

// Has the watch look from the first iteration, for a run whose every step someone will read.
void cycle_watch_hurry(CycleWatch *watch);

// Call this as a loop is about to enter its body, before the fuel is spent, whenever
// `budget->iterations >= watch->due`. `loop` tells the program's loops apart, and `values` is the
// whole state. True when ⊥ is proved. If memory runs out, the budget is exhausted.
bool cycle_watch_repeats(CycleWatch *watch, Budget *budget, size_t loop, const Int *values,
                         size_t count);

void cycle_watch_free(CycleWatch *watch);

#endif
