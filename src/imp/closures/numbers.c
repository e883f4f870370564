// The closures of arithmetic expressions, on integers of any size.
#include "imp/closures/combinators.h"

static Number *new_number(Builder *make, Number value) {
    Number *number = arena_allocate(&make->arena, sizeof *number);
    *number = value;
    number->traits.size++;
    return number;
}

static bool apply_constant(const Number *self, Run *run, Int *result) {
    (void)run;
    int_assign(result, self->constant);
    return true;
}

Number *constant(Builder *make, Int n) {
    Number *number = new_number(
        make, (Number){.apply = apply_constant, .shape = NUMBER_CONSTANT, .constant = n});
    number->cell = &number->constant;
    return number;
}

static bool apply_lookup(const Number *self, Run *run, Int *result) {
    Int value = run->values[self->variable];
    if (!int_is_set(value))
        return run_fail_unset(run, self->variable, self->name);
    int_assign(result, value);
    return true;
}

Number *lookup(Builder *make, Slot variable, Span name) {
    return new_number(make, (Number){.apply = apply_lookup,
                                     .cell = &make->machine.run->values[variable],
                                     .shape = NUMBER_LOOKUP,
                                     .variable = variable,
                                     .traits.reads = slot_bit(variable),
                                     .name = name});
}

static inline bool divide(const Link *link, Run *run, Int *result, Int left, Int right) {
    if (int_is_zero(right))
        return run_fail_division(run, link->sign);
    if (int_signs_differ(left, right))
        run_note_division(run, left, right, link->sign);
    if (link->operation == EXPR_DIVIDE)
        return int_divide(&run->budget, result, left, right, run->program->rounding);
    return int_remainder(&run->budget, result, left, right, run->program->rounding);
}

static inline bool combine(const Link *link, Run *run, Int *result, Int left, Int right) {
    switch (link->operation) {
    case EXPR_ADD:
        return int_add(&run->budget, result, left, right);
    case EXPR_MULTIPLY:
        return int_multiply(&run->budget, result, left, right);
    case EXPR_SUBTRACT:
        return int_subtract(&run->budget, result, left, right);
    case EXPR_DIVIDE:
    case EXPR_REMAINDER:
        return divide(link, run, result, left, right);
    case EXPR_COMMA:
        int_assign(result, right);
        return true;
    case ANY_BUT_OPERATION:
        break;
    }
    impossible_kind();
}

// Only the last operation writes `*result`, which may be a variable that the others read.
static bool apply_spine(const Number *self, Run *run, Int *result) {
    Int partial = {0};
    Int scratch = {0};
    Int left;
    Int right;
    bool defined = number_borrow(self->first, run, &partial, &left);
    for (const Link *link = self->links; defined && link; link = link->next) {
        defined = number_borrow(link->operand, run, &scratch, &right) &&
                  combine(link, run, link->next ? &partial : result, left, right);
        left = partial;
    }
    int_release(scratch);
    int_release(partial);
    return defined;
}

// X ⊕ Y and X ⊕ n need no scratch space.
static bool apply_to_cells(const Number *self, Run *run, Int *result) {
    Int left = *self->first->cell;
    Int right = *self->links->operand->cell;
    if (!int_is_set(left) || !int_is_set(right))
        return apply_spine(self, run, result);
    return combine(self->links, run, result, left, right);
}

// Nor does (X ⊕ Y) ⊕ Z need more than the one partial result.
static bool apply_to_three_cells(const Number *self, Run *run, Int *result) {
    const Link *second = self->links->next;
    Int left = *self->first->cell;
    Int middle = *self->links->operand->cell;
    Int right = *second->operand->cell;
    if (!int_is_set(left) || !int_is_set(middle) || !int_is_set(right))
        return apply_spine(self, run, result);
    Int partial = {0};
    bool defined = combine(self->links, run, &partial, left, middle) &&
                   combine(second, run, result, partial, right);
    int_release(partial);
    return defined;
}

// X * Y % Z
static bool apply_modular_product(const Number *self, Run *run, Int *result) {
    Budget *budget = &run->budget;
    Int left = *self->first->cell;
    Int right = *self->links->operand->cell;
    Int modulus = *self->last_link->operand->cell;
    if (int_suits_modulo(budget, left) && int_suits_modulo(budget, right) &&
        int_suits_modulo(budget, modulus))
        return int_multiply_modulo(budget, result, left, right, modulus);
    return apply_to_three_cells(self, run, result);
}

static void lengthen(Number *spine, Link *link) {
    if (spine->apply != apply_to_cells || !link->operand->cell)
        spine->apply = apply_spine;
    else if (spine->links->operation == EXPR_MULTIPLY && link->operation == EXPR_REMAINDER)
        spine->apply = apply_modular_product;
    else
        spine->apply = apply_to_three_cells;
    spine->last_link->next = link;
}

static bool may_complain(const ImpProgram *program, ExprKind kind, const Number *right) {
    if (kind != EXPR_DIVIDE && kind != EXPR_REMAINDER)
        return false;
    return program->warn_of_rounding || right->shape != NUMBER_CONSTANT ||
           int_is_zero(right->constant);
}

Number *operation(Builder *make, ExprKind kind, Number *left, Number *right, Span sign) {
    Link *link = arena_allocate(&make->arena, sizeof *link);
    *link = (Link){.operation = kind, .sign = sign, .operand = right};
    Number *spine = left;
    if (left->shape == NUMBER_SPINE) {
        lengthen(spine, link);
    } else {
        // An effect on the right could change the variable while its value is on loan.
        if (right->traits.has_effect)
            left->cell = NULL;
        spine = new_number(
            make, (Number){.apply = left->cell && right->cell ? apply_to_cells : apply_spine,
                           .shape = NUMBER_SPINE,
                           .traits = left->traits,
                           .first = left,
                           .links = link});
    }
    spine->last_link = link;
    traits_include(&spine->traits, right->traits);
    spine->traits.may_complain |= may_complain(make->machine.run->program, kind, right);
    return spine;
}

Number *negation(Builder *make, Number *operand) {
    return operation(make, EXPR_MULTIPLY, operand, constant(make, int_small(-1)), (Span){0});
}

static bool apply_choice(const Number *self, Run *run, Int *result) {
    while (self->shape == NUMBER_CHOICE) {
        Decision decision = self->guard->apply(self->guard, run);
        if (decision == DECISION_STOP)
            return false;
        self = decision == DECISION_TRUE ? self->first : self->otherwise;
    }
    return self->apply(self, run, result);
}

Number *choice(Builder *make, Truth *guard, Number *first, Number *otherwise) {
    Number *number = new_number(make, (Number){.apply = apply_choice,
                                               .shape = NUMBER_CHOICE,
                                               .traits = guard->traits,
                                               .first = first,
                                               .guard = guard,
                                               .otherwise = otherwise});
    traits_include(&number->traits, first->traits);
    traits_include(&number->traits, otherwise->traits);
    return number;
}

static bool apply_update(const Number *self, Run *run, Int *result) {
    Int *target = &run->values[self->variable];
    if (!self->first->apply(self->first, run, target))
        return false;
    int_assign(result, *target);
    return true;
}

Number *update(Builder *make, Slot variable, Number *value) {
    Number *number = new_number(make, (Number){.apply = apply_update,
                                               .shape = NUMBER_UPDATE,
                                               .variable = variable,
                                               .traits = value->traits,
                                               .first = value});
    number->traits.has_effect = true;
    number->traits.writes |= slot_bit(variable);
    return number;
}
