// ℰ⟦·⟧ : Exp → (Mem → Mem × Val + error), as closures.
#ifndef KLEENE_SETS_DENOTATION_H
#define KLEENE_SETS_DENOTATION_H

#include "sets/run.h"

typedef struct SetsMeaning SetsMeaning;

// Is told the value of each phrase as its closure returns. False stops the evaluation.
typedef struct SetsListener {
    bool (*hear)(void *context, const SetsExpr *phrase, SetsValue value);
    void *context;
} SetsListener;

// Lives as long as the arena and the program. NULL when memory runs out.
const SetsMeaning *sets_denote(Arena *arena, const SetsExpr *expr);

// Applies the closure to the run's memory, and replaces `*value`, which is still to be released
// after a failure. `listener` may be NULL.
bool sets_apply(const SetsMeaning *meaning, SetsRun *run, const SetsListener *listener,
                SetsValue *value);

#endif
