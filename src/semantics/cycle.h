// Proves ⊥ by finding the same loop about to enter its body in the same state twice, with the same
// calls active and the same input left. All that follows is fixed by those, so the run between the
// two visits repeats for ever.
//
// The watch looks at few states. It fingerprints a stretch of K consecutive ones and then only
// every Kth, and in a cycle one of those must fall on the stretch. A match is only a hint: the
// state is then kept, and the proof is meeting that very state again.
#ifndef KLEENE_SEMANTICS_CYCLE_H
#define KLEENE_SEMANTICS_CYCLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "numbers/budget.h"
#include "numbers/integer.h"
#include "support/names.h"

typedef struct Sighting Sighting;

// A loop about to enter its body.
typedef struct Moment {
    size_t loop; // tells the program's loops apart
    const Int *values;
    size_t count;
    const Int *stack;
    size_t stack_size;
    size_t input_read;
    intptr_t unfoldings; // of an approximant, where they decide what follows
    uint64_t printed;    // items so far, which need not repeat
} Moment;

// Time is `budget->iterations`.
typedef struct CycleWatch {
    uint64_t due;     // when the watch next needs to look
    uint64_t period;  // of the cycle once it is proved; perhaps a multiple of the least
    uint64_t printed; // items in that period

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

    Int *kept;      // the values and the stack of the suspect, or NULL if there is none
    Moment suspect; // which should come again
    uint64_t suspect_seen;
    uint64_t suspect_due;
} CycleWatch;

void cycle_watch_start(CycleWatch *watch, const Limits *limits);

// Has the watch look from the first iteration, for a run whose every step someone will read.
void cycle_watch_hurry(CycleWatch *watch);

// Call this as a loop is about to enter its body, before the fuel is spent, whenever
// `budget->iterations >= watch->due`. True when ⊥ is proved. If memory runs out, the budget is
// exhausted.
bool cycle_watch_repeats(CycleWatch *watch, Budget *budget, const Moment *moment);

// To be called when iterations pass that `budget->iterations` does not count.
void cycle_watch_skip(CycleWatch *watch);

void cycle_watch_free(CycleWatch *watch);

#endif
