#include "imp/closures/leading_effect.h"

#include "imp/closures/combinators.h"

static Effect note_taken(Traits *traits, Effect effect) {
    if (effect.value) {
        traits->has_effect = false;
        traits->reads |= slot_bit(effect.variable);
    }
    return effect;
}

Effect take_leading_effect(Builder *make, Number **number) {
    Number *whole = *number;
    if (whole->shape == NUMBER_UPDATE) {
        *number = lookup(make, whole->variable, (Span){0});
        return (Effect){whole->variable, whole->first};
    }
    if (whole->shape != NUMBER_SPINE || !whole->traits.has_effect)
        return (Effect){0};
    for (const Link *link = whole->links; link; link = link->next)
        if (link->operand->traits.has_effect)
            return (Effect){0};
    return note_taken(&whole->traits, take_leading_effect(make, &whole->first));
}

Effect take_leading_effect_of_guard(Builder *make, Truth *guard) {
    if (!guard->traits.has_effect)
        return (Effect){0};
    if (guard->shape == TRUTH_COMPARISON)
        return guard->right->traits.has_effect
                   ? (Effect){0}
                   : note_taken(&guard->traits, take_leading_effect(make, &guard->left));
    for (const Junct *junct = guard->juncts; junct; junct = junct->next)
        if (junct->operand->traits.has_effect)
            return (Effect){0};
    return note_taken(&guard->traits, take_leading_effect_of_guard(make, guard->first));
}
