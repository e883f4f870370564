// Values as states show them, which is also how start states give them: 5, true, [3, 1, 2], and for
// a total array [0: 5, 7: 1] or [:].
#ifndef KLEENE_IMP_SEMANTICS_VALUES_H
#define KLEENE_IMP_SEMANTICS_VALUES_H

#include "imp/syntax/tree.h"

static inline bool imp_type_is_integer(ImpType type) {
    return !type.is_truth && type.dimensions == 0;
}

// "an integer", "an array of truth values"
void imp_append_type(Text *text, ImpType type);

// False when a limit is reached: arrays that share their rows may be far longer as text.
bool imp_append_value(Text *text, Budget *budget, Int value, ImpType type);

typedef enum ValueReading { VALUE_READ, VALUE_MISTYPED, VALUE_NEGATIVE, VALUE_LIMIT } ValueReading;

// Replaces the owned `*value`. So that ranges serve every variable, 0 and 1 are truth values too,
// and 0 is the array of zeros.
ValueReading imp_read_value(Budget *budget, const Binding *binding, ImpType type, bool naturals,
                            Int *value);

// As Language.takes_text.
bool imp_takes_text(const Program *program, const Binding *binding, Text *expected);

#endif
