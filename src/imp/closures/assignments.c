// The closures of X := a, chosen by the shape of a.
#include "imp/closures/combinators.h"
#include "imp/closures/leading_effect.h"

static const Closure *apply_assign(const Closure *self, Machine *machine) {
    if (!self->number->apply(self->number, machine->run, self->target))
        return NULL;
    return continue_with(self->next, machine);
}

// X := Y and X := n
static const Closure *apply_copy(const Closure *self, Machine *machine) {
    if (!int_is_set(*self->left))
        return apply_assign(self, machine);
    int_assign(self->target, *self->left);
    return continue_with(self->next, machine);
}

// X := Y + Z and X := Y + n
static const Closure *apply_sum(const Closure *self, Machine *machine) {
    if (!int_is_set(*self->left) || !int_is_set(*self->right))
        return apply_assign(self, machine);
    if (!int_add(&machine->run->budget, self->target, *self->left, *self->right))
        return NULL;
    return continue_with(self->next, machine);
}

static const Closure *apply_over_next(const Closure *self, Machine *machine) {
    if (!number_store_by_way_of(self->number, machine->run, self->target, self->next->target))
        return NULL;
    return continue_with(self->next, machine);
}

static bool drops_an_operand(const Closure *k, Slot variable, const Number *value) {
    return k->shape == CLOSURE_ASSIGN && k->variable != variable && value->shape == NUMBER_SPINE &&
           (value->traits.reads & ~k->number->traits.reads & slot_bit(k->variable)) != 0;
}

static bool is_sum_of_cells(const Number *value) {
    return value->shape == NUMBER_SPINE && value->links->operation == EXPR_ADD &&
           !value->links->next && value->first->cell && value->links->operand->cell;
}

static const Closure *assignment(Builder *make, Slot variable, const Number *value,
                                 const Closure *k) {
    Closure closure = {.apply = apply_assign,
                       .next = k,
                       .shape = CLOSURE_ASSIGN,
                       .variable = variable,
                       .number = value,
                       .target = &make->machine.run->values[variable]};
    if (value->cell) {
        closure.apply = apply_copy;
        closure.left = value->cell;
    } else if (drops_an_operand(k, variable, value)) {
        closure.apply = apply_over_next;
        closure.reuses_next = true;
    } else if (is_sum_of_cells(value)) {
        closure.apply = apply_sum;
        closure.left = value->first->cell;
        closure.right = value->links->operand->cell;
    }
    make->size += value->traits.size;
    return new_closure(make, closure);
}

const Closure *assign(Builder *make, Slot variable, Number *value, const Closure *k) {
    for (;;) {
        Effect effect = take_leading_effect(make, &value);
        if (value->shape != NUMBER_LOOKUP || value->variable != variable || !effect.value)
            k = assignment(make, variable, value, k);
        if (!effect.value)
            return k;
        variable = effect.variable;
        value = effect.value;
    }
}
