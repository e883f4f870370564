// The closures of arithmetic expressions, on integers of any size.
#include "imp/closures/combinators.h"
#include "numbers/int_array.h"
#include "support/out_of_line.h"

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

// ---- Operators ----------------------------------------------------------------------------------

static bool add(const Link *link, Int *result, Int left, Int right, Run *run) {
    (void)link;
    return int_add(&run->budget, result, left, right);
}

static bool subtract(const Link *link, Int *result, Int left, Int right, Run *run) {
    (void)link;
    return int_subtract(&run->budget, result, left, right);
}

static bool subtract_and_warn(const Link *link, Int *result, Int left, Int right, Run *run) {
    if (!int_subtract(&run->budget, result, left, right))
        return false;
    run_note_difference(run, *result, link->phrase->sign);
    return true;
}

static bool monus(const Link *link, Int *result, Int left, Int right, Run *run) {
    return subtract(link, result, left, int_compare(left, right) < 0 ? left : right, run);
}

static bool multiply(const Link *link, Int *result, Int left, Int right, Run *run) {
    (void)link;
    return int_multiply(&run->budget, result, left, right);
}

static inline bool divide_unchecked(const Link *link, Int *result, Int left, Int right, Run *run) {
    if (link->operation == EXPR_DIVIDE)
        return int_divide(&run->budget, result, left, right, run->program->rounding);
    return int_remainder(&run->budget, result, left, right, run->program->rounding);
}

// Out of line, so that other divisions pay for no frame.
static OUT_OF_LINE bool divide_with_care(const Link *link, Int *result, Int left, Int right,
                                         Run *run) {
    if (int_is_zero(right))
        return run_fail_division(run, link->phrase->sign);
    run_note_division(run, left, right, link->phrase->sign);
    return divide_unchecked(link, result, left, right, run);
}

static bool divide(const Link *link, Int *result, Int left, Int right, Run *run) {
    if (int_is_zero(right) || int_signs_differ(left, right))
        return divide_with_care(link, result, left, right, run);
    return divide_unchecked(link, result, left, right, run);
}

static bool take_right(const Link *link, Int *result, Int left, Int right, Run *run) {
    (void)link;
    (void)left;
    (void)run;
    int_assign(result, right);
    return true;
}

static bool take_element(const Link *link, Int *result, Int left, Int right, Run *run) {
    return run_index(run, link->phrase, left, right, result);
}

static bool calculate(const Link *link, Int *result, Int left, Int right, Run *run) {
    return run_mathematics(run, link->phrase, left, right, result);
}

static LinkCode *code_of(const Link *link) {
    switch (link->operation) {
    case EXPR_ADD:
        return add;
    case EXPR_SUBTRACT:
        return link->warns_if_negative ? subtract_and_warn : subtract;
    case EXPR_MONUS:
        return monus;
    case EXPR_MULTIPLY:
        return multiply;
    case EXPR_DIVIDE:
    case EXPR_REMAINDER:
        return divide;
    case EXPR_COMMA:
        return take_right;
    case EXPR_INDEX:
        return take_element;
    case ANY_MATHEMATICS:
        return calculate;
    case ANY_BUT_LINK:
        break;
    }
    impossible_kind();
}

// ---- Spines -------------------------------------------------------------------------------------

static inline bool combine(const Link *link, Run *run, Int *result, Int left, Int right) {
    return link->code(link, result, left, right, run);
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

static bool may_complain(const ImpProgram *program, const Link *link) {
    if (link->operation != EXPR_DIVIDE && link->operation != EXPR_REMAINDER)
        return link->warns_if_negative ||
               (expr_rows[link->operation].feature & (FEATURE_ARRAYS | FEATURE_MATHEMATICS));
    return program->warn_of_rounding || link->operand->shape != NUMBER_CONSTANT ||
           int_is_zero(link->operand->constant);
}

Number *linked(Builder *make, Number *left, Link operator_only, Number *right) {
    Link *link = arena_allocate(&make->arena, sizeof *link);
    *link = operator_only;
    link->code = code_of(link);
    link->operand = right;
    link->next = NULL;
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
    spine->traits.may_complain |= may_complain(make->machine.run->program, link);
    return spine;
}

Number *operation(Builder *make, const Expr *phrase, Number *left, Number *right) {
    bool warns = phrase->kind == EXPR_SUBTRACT && make->machine.run->program->warn_of_negatives;
    Link link = {.operation = phrase->kind, .warns_if_negative = warns, .phrase = phrase};
    return linked(make, left, link, right);
}

Number *arithmetic(Builder *make, ExprKind kind, Number *left, Number *right) {
    return linked(make, left, (Link){.operation = kind}, right);
}

Number *negation(Builder *make, Number *operand) {
    return arithmetic(make, EXPR_MULTIPLY, operand, constant(make, int_small(-1)));
}

// ---- Choices, effects and lists -----------------------------------------------------------------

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

Operands *no_operands(Builder *make, size_t capacity) {
    Operands *operands = arena_allocate(&make->arena, sizeof *operands);
    operands->numbers = arena_allocate(&make->arena, capacity * sizeof *operands->numbers);
    operands->values = arena_allocate(&make->arena, capacity * sizeof *operands->values);
    return operands;
}

void operands_add(Operands *operands, Number *number) {
    operands->numbers[operands->count++] = number;
    traits_include(&operands->traits, number->traits);
}

bool operands_evaluate(const Operands *operands, Run *run) {
    for (size_t i = 0; i < operands->count; i++)
        if (!operands->numbers[i]->apply(operands->numbers[i], run, &operands->values[i]))
            return false;
    return true;
}

void operands_release(const Operands *operands) {
    for (size_t i = 0; i < operands->count; i++)
        int_assign(&operands->values[i], int_small(0));
}

static bool apply_array(const Number *self, Run *run, Int *result) {
    const Operands *elements = self->elements;
    bool defined = operands_evaluate(elements, run) &&
                   int_array_of(&run->budget, result, elements->values, elements->count);
    operands_release(elements);
    return defined;
}

Number *array_of(Builder *make, const Operands *elements) {
    return new_number(make, (Number){.apply = apply_array,
                                     .shape = NUMBER_OTHER,
                                     .traits = elements->traits,
                                     .elements = elements});
}
