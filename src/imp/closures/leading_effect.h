// An effect that comes before all else in an expression can be a command of its own, and what is
// left may then be pure enough to run on words: `y = x++ * 2` is `x = x + 1; y = x * 2`.
#ifndef KLEENE_IMP_CLOSURES_LEADING_EFFECT_H
#define KLEENE_IMP_CLOSURES_LEADING_EFFECT_H

#include "imp/closures/closure.h"

typedef struct Effect {
    Slot variable;
    Number *value; // NULL if there is no such effect
} Effect;

// If the expression's only effect is its first step, replaces that by a lookup and returns it.
Effect take_leading_effect(Builder *make, Number **number);
Effect take_leading_effect_of_guard(Builder *make, Truth *guard);

#endif
