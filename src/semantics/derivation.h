// A derivation tree, recorded by an operational evaluator as it runs.
#ifndef KLEENE_SEMANTICS_DERIVATION_H
#define KLEENE_SEMANTICS_DERIVATION_H

#include <stdbool.h>
#include <stddef.h>

#include "semantics/calculation.h"
#include "semantics/formula.h"

typedef struct Inference Inference;

struct Inference {
    // A static string: "SEQ2", "E-IfTrue". NULL where the evaluation stopped before a rule was
    // complete; the conclusion then ends in the error, ⊥ or "?".
    const char *rule;
    Formula conclusion;
    Formula condition; // the side condition, or empty
    bool cut;          // further premises were left out
    Inference *parent;
    Inference *first_premise;
    Inference *last_premise;
    Inference *next; // the premise to the right
};

// Set the members before `root`, and leave the rest zero. A tree may be as deep as it is large.
typedef struct Derivation {
    size_t max_size;      // the inferences kept, in the order that evaluation begins them
    size_t formula_limit; // for each of their formulas
    Deadline deadline;    // optional: once it is reached, the tree is full
    bool folds;           // premises about expressions are wanted as side conditions
    // ⇓ has its subscript in LIS, and a value of `sets` is a list. JSON, being kept, has neither.
    bool is_for_readers;
    Inference *root;
    Inference *current; // the innermost one still open
    // What the tree's abbreviations stand for, an equation each: σ₁ = {x ↦ 2}. It may be empty.
    Calculation legend;
    size_t size;
    bool cut;
    bool failed; // memory ran out
} Derivation;

// Begins the next premise of the current inference, or the root. Returns NULL if `derivation` is
// NULL or full, and the evaluator then records nothing for this phrase.
Inference *derivation_open(Derivation *derivation);

// Ends `inference`, whose parent becomes current again. Accepts a NULL inference.
void derivation_close(Derivation *derivation, Inference *inference);

// Closes the current inference, which has no premises but a parent, and moves its conclusion to
// that parent's side condition.
void derivation_fold(Derivation *derivation);

// A new line of the legend: `left` is to be the abbreviation, and `right` what it stands for. The
// caller sets `failed` if one of those fails. NULL when memory runs out.
Line *derivation_abbreviate(Derivation *derivation);

// Frees the tree and its legend and keeps the settings, ready for another.
void derivation_clear(Derivation *derivation);

#endif
