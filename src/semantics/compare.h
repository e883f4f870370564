// Holds a language's semantics against each other.
#ifndef KLEENE_SEMANTICS_COMPARE_H
#define KLEENE_SEMANTICS_COMPARE_H

#include "semantics/language.h"

// From best to worst. A limit reached is no agreement, unless ⊥ is proved.
typedef enum Agreement { AGREE, INCONCLUSIVE, DISAGREE } Agreement;

// An evaluator for each semantics that the language has, and NULL for the rest. For one thread.
typedef struct Comparer {
    const Program *program;
    Evaluator *evaluators[SEMANTICS_COUNT];
    // Optional: in the place of Language.evaluate.
    void (*evaluate)(void *context, Evaluator *evaluator, size_t item, const State *start,
                     const Limits *limits, Outcome *outcome);
    void *context;
} Comparer;

// The first item with the worst agreement, and what each semantics made of it.
typedef struct Comparison {
    Agreement agreement;
    // They agree since ⊥ is proved, though not every semantics came to that by its own rules.
    bool rests_on_proof;
    size_t item;
    size_t items_compared;
    Outcome outcomes[SEMANTICS_COUNT];
} Comparison;

// NULL when memory runs out.
Comparer *comparer_new(const Program *program);
void comparer_free(Comparer *comparer); // accepts NULL

// Overwrites `*comparison`, which the caller frees.
void compare_at(Comparer *comparer, const State *start, const Limits *limits,
                Comparison *comparison);
// Sets the agreement of the item's outcomes. To be called again if one of them is changed.
void comparison_judge(Comparison *comparison, const Language *language);
void comparison_free(Comparison *comparison);

// The name that JSON uses.
const char *agreement_name(Agreement agreement);

#endif
