// Output in the notation of denotations. 1 :: "a" :: r prints 1 and a, and is then r.
#ifndef KLEENE_SEMANTICS_PRINTED_H
#define KLEENE_SEMANTICS_PRINTED_H

#include "semantics/outcome.h"

// The point in an output after `count` items. {0} is its beginning.
typedef struct OutputPlace {
    uint64_t count;
    size_t offset; // in the kept items
} OutputPlace;

static inline OutputPlace output_end(const OutputStream *output) {
    return (OutputPlace){output->count, output->kept.length};
}

// Whether the run never ends, and may print more. Such output is followed by ⋯, since ⊥ would say
// that it is complete.
static inline bool outcome_prints_on(const Outcome *outcome) {
    return outcome->kind == OUTCOME_BOTTOM && outcome->output.is_open;
}

// The first `count` items, as an output that is only for showing: it borrows, and has no digest.
OutputStream output_prefix(const OutputStream *output, uint64_t count);

// A numeral or a tagged formula as it is, and any other item as a string.
void formula_add_item(Formula *formula, const char *item);

// The items after `from`, each followed by `joint`. Of more than `most`, the first few stand, and
// then how many more there are, unless the run prints on and that says nothing.
void formula_add_items(Formula *formula, const Outcome *outcome, OutputPlace from, size_t most,
                       const char *joint);

// The same with " :: ", as many as suit the formula's limit. The limit then counts afresh.
void formula_add_printed(Formula *formula, const Outcome *outcome, OutputPlace from);

#endif
