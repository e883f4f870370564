// What a run prints, from all start states at once.
#ifndef KLEENE_REASON_EXECUTION_PRINTED_H
#define KLEENE_REASON_EXECUTION_PRINTED_H

#include "algebra/print.h"

// An item's text is that of its fragments, with blanks between them. A string is cut at its blanks,
// and a numeral in it is a value, so that items with the same text have the same fragments.
typedef struct Fragment {
    const char *text; // or NULL, and then
    Term *value;
    bool is_truth;
} Fragment;

typedef struct Fragments {
    Fragment *items;
    size_t count;
    size_t capacity;
} Fragments;

void fragments_add(Prover *prover, Fragments *fragments, Fragment fragment);
void fragments_add_string(Prover *prover, Fragments *fragments, const char *string);

// What `main` returns is seen as a last item, and a bare `print` shows the state. Each begins with
// a text that has a blank in it, as no fragment of a string does.
typedef enum Special { SPECIAL_RESULT, SPECIAL_STATE } Special;

Fragments fragments_of_special(Prover *prover, Special special);
bool fragments_are_special(const Fragments *fragments, Special special);

// The items that may be printed, the latest first. NULL has none.
typedef struct Printed {
    Term *when;
    Fragments fragments;
    size_t count; // with those before it
    const struct Printed *before;
} Printed;

const Printed *printed_with(Prover *prover, const Printed *before, Term *when, Fragments fragments);

static inline size_t printed_count(const Printed *printed) {
    return printed ? printed->count : 0;
}

// As an array, the earliest first.
const Printed *printed_in_order(Prover *prover, const Printed *printed);

// `first` and then `second`. With `rewritten`, the current rewrite is applied to the second.
const Printed *printed_then(Prover *prover, const Printed *first, const Printed *second,
                            bool rewritten);

// Goes before a value in a program. A truth variable alone would be read back as an integer, so it
// gets `not not`.
void keep_truth_type(Formula *out, const Term *value);

// One item, as the arguments of a `print`.
void item_print(Prover *prover, Formula *out, const Printed *item, const char *const *names,
                Notation notation);

// When the two sequences differ at some place. That place is a fresh symbol, so the condition may
// be satisfied or refuted, but not negated.
Term *outputs_differ(Prover *prover, const Printed *first, const Printed *second);

#endif
