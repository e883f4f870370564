// Refutes a law by an instance, on which the engine shows a difference.
#ifndef KLEENE_REASON_LAWS_INSTANCES_H
#define KLEENE_REASON_LAWS_INSTANCES_H

#include "reason/laws/phrases.h"
#include "reason/pairs/runner.h"

typedef struct Instance {
    Text *phrases; // by the law's name
    Source *sources[SIDES];
    Program *programs[SIDES];
    Pair pair;
    Trial trial;
} Instance;

typedef struct Refutation {
    const Law *law;
    Dialect dialect;
    Text *spelt_out;    // from spell_out_difference; or NULL
    Instance *instance; // that refutes the law; or NULL
    Limit limit;        // that ended the search
} Refutation;

// Looks among simple phrases, the simplest first. Those that were spelt out are the last resort,
// and are made as simple as they can be.
void refute_law(Refutation *refutation, const Limits *limits);

void refutation_free(Refutation *refutation);

#endif
