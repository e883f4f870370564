#include "sets/value.h"

static int compare_integers(void *context, Element left, Element right) {
    (void)context;
    return int_compare((Int){left.word}, (Int){right.word});
}

static void retain_integer(void *context, Element element) {
    (void)context;
    int_retain((Int){element.word});
}

static void release_integer(void *context, Element element) {
    (void)context;
    int_release((Int){element.word});
}

SetSpace integer_set_space(Budget *budget) {
    return (SetSpace){compare_integers, retain_integer, release_integer, .budget = budget};
}

void sets_value_assign(SetSpace *space, SetsValue *target, SetsValue value) {
    set_retain(value.set);
    set_release(space, target->set);
    *target = value;
}

bool sets_value_of(SetSpace *space, SetsValue *target, const Member *members) {
    sets_value_assign(space, target, (SetsValue){SORT_SET, NULL});
    for (; members; members = members->next)
        if (!set_insert(space, &target->set, target->set, integer_element(members->z)))
            return false;
    return true;
}

void formula_add_sets_value(Formula *out, SetsValue value) {
    if (value.sort != SORT_SET) {
        formula_add(out, ROLE_KEYWORD, value.sort == SORT_TRUE ? "true" : "false");
        return;
    }
    SetIterator members;
    set_iterate(&members, value.set);
    formula_add(out, ROLE_CODE, "{");
    const char *separator = "";
    for (Element member; !formula_is_full(out) && set_next(&members, &member); separator = ", ") {
        formula_add(out, ROLE_CODE, separator);
        formula_add_int(out, (Int){member.word});
    }
    formula_add(out, ROLE_CODE, "}");
}
