// The values of sets: v ::= a finite set of integers | true | false.
#ifndef KLEENE_SETS_VALUE_H
#define KLEENE_SETS_VALUE_H

#include "numbers/set.h"
#include "semantics/formula.h"
#include "sets/syntax.h"

typedef enum SetsSort { SORT_NONE, SORT_SET, SORT_FALSE, SORT_TRUE } SetsSort;

// Starts as {0}, which is no value. Its holder owns `set`, which is NULL unless it is a set.
typedef struct SetsValue {
    SetsSort sort;
    Set *set;
} SetsValue;

// For sets of Ints.
SetSpace integer_set_space(Budget *budget);

static inline Element integer_element(Int z) {
    return (Element){.word = z.word};
}

static inline SetsValue sets_boolean(bool truth) {
    return (SetsValue){truth ? SORT_TRUE : SORT_FALSE, NULL};
}

// Makes `*target` a new reference to `value`, and releases what it held.
void sets_value_assign(SetSpace *space, SetsValue *target, SetsValue value);

// The set of a literal's members, as long-lived as they are. False when a limit is reached.
bool sets_value_of(SetSpace *space, SetsValue *target, const Member *members);

// true, false, {} or {1, 2}, in ascending order.
void formula_add_sets_value(Formula *out, SetsValue value);

#endif
