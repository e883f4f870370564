// What the parts of the search behind decide_halting share.
#ifndef KLEENE_REASON_HALTS_SEARCH_H
#define KLEENE_REASON_HALTS_SEARCH_H

#include "reason/halts/halting.h"
#include "reason/recurrence.h"

typedef enum Fate { FATE_ENDS, FATE_OPEN, FATE_BOTTOM } Fate;

// A short run.
typedef struct Probe {
    Launch launch;
    Fate fate;
    uint64_t size; // of its numbers
    uint64_t look; // runs that were stopped in like states have the same
    uint64_t hash; // of the launch
    bool pursued;
    unsigned failures; // of those with its look
} Probe;

typedef struct HaltSearch {
    Halting *halting;
    Prover *prover;
    Flow any;
    Quantities *quantities; // of the halting's graph
    TermList varied;        // the symbols whose start values can matter

    Probe *probes; // the smallest first
    size_t probe_count;
    size_t probe_capacity;
    TerminationSearch terminations[2]; // by Cutting
    Cutting cutting;                   // that is tried first
    Recurrence *recurrence;            // or NULL; kept here to be freed
} HaltSearch;

// The exits that a run may take.
typedef enum Exits { EXITS_ALL, EXITS_ENDS, EXITS_BOTTOM } Exits;

// A new graph of the runs from the start states that meet the condition.
Graph *graph_from(const HaltSearch *search, Term *condition, Cutting cutting, Exits exits);

// ---- runs.c -------------------------------------------------------------------------------------

void rehearsal_free(Rehearsal *rehearsal);

// Makes the launch the witness, and sets the verdict, if its run is proved not to end.
Fate pursue(HaltSearch *search, Launch launch);

// ---- probes.c -----------------------------------------------------------------------------------

// Runs the program from some hundreds of states.
void probe_widely(HaltSearch *search);
void add_probe(HaltSearch *search, Launch launch);

// Takes a probe that is ⊥, or else pursues up to so many that did not end, and differ in look.
void pursue_probes(HaltSearch *search, size_t most);

// ---- lassos.c -----------------------------------------------------------------------------------

// Asks the solver for runs that repeat a state or drift away from all their tests, and pursues
// them.
void pursue_lassos(HaltSearch *search);

// ---- separation.c -------------------------------------------------------------------------------

// Up to two short conditions on the start state that hold for just the probes that ended.
TermList separate_probes(HaltSearch *search);

#endif
