// How much of an expression suits words.
#include "imp/closures/words/translation.h"

StepKind step_of(ExprKind operation) {
    switch (operation) {
    case EXPR_COMMA:
        return STEP_LOAD;
    case EXPR_ADD:
        return STEP_ADD;
    case EXPR_SUBTRACT:
    case EXPR_MONUS:
        return STEP_SUB;
    case EXPR_MULTIPLY:
        return STEP_MUL;
    case EXPR_DIVIDE:
        return STEP_DIV;
    case EXPR_REMAINDER:
        return STEP_REM;
    case EXPR_ABS:
        return STEP_ABS;
    case EXPR_MIN:
        return STEP_MIN;
    case EXPR_MAX:
        return STEP_MAX;
    case EXPR_POWER:
    case EXPR_FACTORIAL:
    case EXPR_ISQRT:
    case EXPR_FIB:
    case EXPR_GCD:
    case EXPR_ILOG:
    case EXPR_INDEX:
        return STEP_NONE;
    case ANY_BUT_LINK:
        break;
    }
    impossible_kind();
}

// ---- Constants ----------------------------------------------------------------------------------

static bool fold_power(Int base, intptr_t exponent, Int *power) {
    *power = int_small(1);
    for (intptr_t i = 0; i < exponent && i < GMP_NUMB_BITS; i++)
        if (__builtin_mul_overflow(power->word, int_small_value(base), &power->word))
            return false;
    return 0 <= exponent && exponent <= GMP_NUMB_BITS;
}

// False unless the result is small, and no cause for a warning.
static bool fold(const Link *link, Int left, Int *result) {
    Int right;
    if (!is_constant(link->operand, &right))
        return false;
    if (link->operation == EXPR_POWER)
        return fold_power(left, int_small_value(right), result);
    if (link->operation == EXPR_MULTIPLY)
        return !__builtin_mul_overflow(left.word, int_small_value(right), &result->word);
    if (link->operation == EXPR_ADD)
        return !__builtin_add_overflow(left.word, right.word, &result->word);
    return step_of(link->operation) == STEP_SUB && left.word >= right.word &&
           !__builtin_sub_overflow(left.word, right.word, &result->word);
}

// Returns the first link that is not folded into `*value`.
static const Link *fold_start(const Number *spine, Int *value) {
    const Link *link = spine->links;
    Int result;
    if (is_constant(spine->first, value))
        for (; link && fold(link, *value, &result); link = link->next)
            *value = result;
    return link;
}

bool is_constant(const Number *number, Int *value) {
    if (number->shape != NUMBER_CONSTANT)
        return number->shape == NUMBER_SPINE && !fold_start(number, value);
    *value = number->constant;
    return int_is_small(*value);
}

// ---- Spines -------------------------------------------------------------------------------------

static Fit worse(Fit a, Fit b) {
    return a > b ? a : b;
}

static SpineFit fit_of_head(const Translation *t, const Number *spine) {
    SpineFit head = {.head = HEAD_CONSTANT};
    head.after_head = fold_start(spine, &head.constant);
    if (head.after_head != spine->links)
        return head;
    const Number *first = spine->first;
    if (first->shape != NUMBER_LOOKUP || dimensions_of(t, first->variable) == 0)
        return (SpineFit){.fit = fit_of(t, first), .after_head = spine->links};

    head.head = HEAD_ELEMENT;
    for (unsigned left = dimensions_of(t, first->variable); left > 0; left--) {
        const Link *link = head.after_head;
        Fit index = link && link->operation == EXPR_INDEX ? fit_of(t, link->operand) : FIT_LARGE;
        if (index == FIT_LARGE)
            return (SpineFit){.fit = FIT_LARGE, .after_head = spine->links};
        head.fit = worse(head.fit, index);
        head.after_head = link->next;
    }
    return head;
}

// Of an operation that is left to a general closure. A wrong guess costs only a miss.
static bool may_give_large(ExprKind operation, bool left_is_large, bool right_is_large) {
    if (operation == EXPR_INDEX || operation == EXPR_ILOG)
        return false;
    if (operation == EXPR_REMAINDER || operation == EXPR_COMMA)
        return right_is_large;
    return left_is_large || right_is_large;
}

SpineFit fit_of_spine(const Translation *t, const Number *spine) {
    SpineFit whole = fit_of_head(t, spine);
    whole.after_plain = whole.fit == FIT_PLAIN ? whole.after_head : spine->links;
    for (const Link *link = whole.after_head; link; link = link->next) {
        Fit left = whole.fit;
        Fit right = fit_of(t, link->operand);
        whole.fit = worse(left, right);
        if (whole.fit == FIT_LARGE || step_of(link->operation) == STEP_NONE) {
            whole.last_general = link;
            whole.fit = may_give_large(link->operation, left == FIT_LARGE, right == FIT_LARGE)
                            ? FIT_LARGE
                            : FIT_SMALL;
        }
        if (whole.fit == FIT_PLAIN)
            whole.after_plain = link->next;
    }
    return whole;
}

Fit fit_of(const Translation *t, const Number *number) {
    switch (number->shape) {
    case NUMBER_CONSTANT:
        return int_is_small(number->constant) ? FIT_PLAIN : FIT_LARGE;
    case NUMBER_LOOKUP:
        return is_wide(t, number->variable) ? FIT_LARGE : FIT_PLAIN;
    case NUMBER_SPINE:
        return fit_of_spine(t, number).fit;
    case NUMBER_CHOICE:
        return worse(is_plain_truth(t, number->guard) ? FIT_PLAIN : FIT_SMALL,
                     worse(fit_of(t, number->first), fit_of(t, number->otherwise)));
    case NUMBER_UPDATE:
        return is_wide(t, number->variable) ? FIT_LARGE : fit_of(t, number->first);
    case NUMBER_OTHER:
        break;
    }
    return FIT_LARGE;
}

bool is_plain_truth(const Translation *t, const Truth *truth) {
    switch (truth->shape) {
    case TRUTH_VALUE:
        return true;
    case TRUTH_COMPARISON:
        return worse(fit_of(t, truth->left), fit_of(t, truth->right)) == FIT_PLAIN;
    case TRUTH_COMPLEMENT:
    case TRUTH_SPINE:
        break;
    }
    for (const Junct *junct = truth->juncts; junct; junct = junct->next)
        if (!is_plain_truth(t, junct->operand))
            return false;
    return is_plain_truth(t, truth->first);
}
