// The two versions of a loop on words, and what it has learnt from running.
#ifndef KLEENE_IMP_CLOSURES_WORDS_VERSIONS_H
#define KLEENE_IMP_CLOSURES_WORDS_VERSIONS_H

#include "imp/closures/words/words.h"

typedef struct WordVariable {
    const Int *cell;
    bool may_be_unset; // the loop always assigns it before it reads it
} WordVariable;

typedef struct WordVersion {
    const WordClosure *entry;
    const WordVariable *variables; // those that are not wide
    size_t variable_count;
    size_t weight; // of one iteration, as work
} WordVersion;

// What the mixed version leaves to the general closures: a hard command, whose partial results are
// too large for words, or else a wide variable. A hard knot has no preheader.
typedef struct Burden {
    const Closure *command;
    Slot variable;
    const struct Burden *next;
} Burden;

struct WordLoop {
    Builder *make;
    const Closure *knot;
    const Closure *before; // its other closures are those after this, up to `last`
    const Closure *last;
    const WordVersion *plain; // NULL until it is needed, like `mixed`
    const WordVersion *mixed;
    const Burden *burdens;
    uint64_t shunning; // the iterations for which `plain` is avoided, as it starts only to miss
    uint64_t setbacks; // refusals and early misses, since the last long stay on words
    uint64_t patience; // the setbacks after which it is specialised again
};

static inline bool word_variable_fits(WordVariable variable) {
    Int value = *variable.cell;
    return int_is_small(value) || (!int_is_set(value) && variable.may_be_unset);
}

static inline bool words_can_start(const WordVersion *version) {
    for (size_t i = 0; i < version->variable_count; i++)
        if (!word_variable_fits(version->variables[i]))
            return false;
    return true;
}

// A version that bears the loop's burdens so far. Jumps to the builder's escape if memory runs out.
const WordVersion *words_specialise(const WordLoop *loop);

#endif
