#include "reason/invariants/guesses.h"

#include <stdlib.h>

enum {
    MAX_BOUND_BITS = 62,
    MAX_CONSTANT_BITS = 256,
    MAX_MODULUS_BITS = 20,
    COST_OF_A_SYMBOL = 4,
    COST_OF_NONLINEAR = 8,
    COST_OF_A_DIVISION = 5,
    COST_OF_BOUNDING_A_REMAINDER = 5,
    COST_OF_A_PARAMETER = 4,     // the value of a variable that never changes
    COST_OF_A_STRAY_NUMBER = 16, // one that is neither small nor the program's
};

static bool is_leaf_or_division(const Term *term) {
    return term_is_symbol(term) || term_is_division(term);
}

unsigned condition_cost(Prover *prover, Term *condition) {
    TermList parts = subterms(prover, condition, is_leaf_or_division);
    unsigned cost = condition->nonlinear ? COST_OF_NONLINEAR : 0;
    for (size_t i = 0; i < parts.count; i++)
        cost += term_is_symbol(parts.items[i]) ? COST_OF_A_SYMBOL : COST_OF_A_DIVISION;
    return cost;
}

static void push(Prover *prover, Guesses *guesses, Guess guess) {
    if (term_is_true(guess.condition))
        return;
    guesses->items =
        prover_grow(prover, guesses->items, guesses->count, &guesses->capacity, sizeof(Guess));
    guesses->items[guesses->count++] = guess;
}

void guesses_add(Prover *prover, Guesses *guesses, Term *condition, bool needed) {
    push(prover, guesses, (Guess){condition, condition_cost(prover, condition), .needed = needed});
}

// ---- Guessing -----------------------------------------------------------------------------------

// The values of one quantity.
typedef struct Spread {
    Int least;
    Int greatest;
    Int stride; // divides each difference; 0 if there is one value
    const Int *values;
    size_t count;
} Spread;

static Spread spread_of(Prover *prover, const Int *values, size_t count) {
    Spread spread = {values[0], values[0], int_small(0), values, count};
    for (size_t i = 1; i < count; i++) {
        spread.least = int_compare(values[i], spread.least) < 0 ? values[i] : spread.least;
        spread.greatest = int_compare(values[i], spread.greatest) > 0 ? values[i] : spread.greatest;
        if (!int_equal(spread.stride, int_small(1)))
            spread.stride =
                number_gcd(prover, spread.stride, number_subtract(prover, values[i], values[0]));
    }
    return spread;
}

typedef struct Rung {
    Int bound;
    unsigned cost;
} Rung;

static int by_bound_and_cost(const void *left, const void *right) {
    const Rung *a = left;
    const Rung *b = right;
    int order = int_compare(a->bound, b->bound);
    return order != 0 ? order : (a->cost > b->cost) - (a->cost < b->cost);
}

// Lower bounds on sign · quantity, from the weakest to the strongest. There are few, so that a
// bound that keeps being refuted is soon gone.
static void add_bounds(Prover *prover, Guesses *guesses, const Quantity *quantity,
                       unsigned families, Int sign, const Spread *spread) {
    static const struct {
        intptr_t bound;
        unsigned cost;
    } usual[] = {{-2, 3},
                 {-1, 3},
                 {0, 0},
                 {1, 0},
                 {2, 3},
                 {10, COST_OF_A_STRAY_NUMBER},
                 {1000, COST_OF_A_STRAY_NUMBER},
                 {1000000, COST_OF_A_STRAY_NUMBER}};
    enum { USUAL = sizeof usual / sizeof usual[0], NEAR_A_MARK = 4 };
    Rung *rungs =
        prover_allocate(prover, USUAL + NEAR_A_MARK * quantity->marks.count + 1, sizeof(Rung));
    size_t count = 0;
    for (size_t i = 0; i < USUAL; i++)
        rungs[count++] = (Rung){int_small(usual[i].bound), usual[i].cost};
    for (size_t i = 0; i < quantity->marks.count; i++) {
        Int mark = number_multiply(prover, sign, quantity->marks.items[i]->number);
        for (intptr_t offset = -1; offset < NEAR_A_MARK - 1; offset++)
            rungs[count++] = (Rung){number_add(prover, mark, int_small(offset)),
                                    offset == 0 || offset == 1 ? 1 : 2};
    }
    Int least = int_sign(sign) > 0 ? spread->least : number_negate(prover, spread->greatest);
    bool is_parameter = int_is_zero(spread->stride) && term_is_symbol(quantity->term);
    if (int_bits(least) <= (int_is_zero(spread->stride) ? MAX_CONSTANT_BITS : MAX_BOUND_BITS))
        rungs[count++] =
            (Rung){least, is_parameter ? COST_OF_A_PARAMETER : COST_OF_A_STRAY_NUMBER + 1};
    qsort(rungs, count, sizeof(Rung), by_bound_and_cost);

    Term *signed_term = term_scale(prover, sign, quantity->term);
    unsigned cost = condition_cost(prover, quantity->term);
    cost += quantity->term->kind == TERM_REMAINDER ? COST_OF_BOUNDING_A_REMAINDER : 0;
    size_t first = guesses->count;
    for (size_t i = 0; i < count && int_compare(rungs[i].bound, least) <= 0; i++) {
        if ((i > 0 && int_equal(rungs[i].bound, rungs[i - 1].bound)) ||
            (families == FAMILY_WRITTEN && rungs[i].cost >= COST_OF_A_PARAMETER))
            continue;
        push(prover, guesses,
             (Guess){term_at_most(prover, term_number(prover, rungs[i].bound), signed_term),
                     cost + rungs[i].cost, .implies_previous = guesses->count > first});
    }
}

// The marks that the values pass on both sides without meeting them.
static void add_gaps(Prover *prover, Guesses *guesses, const Quantity *quantity,
                     const Spread *spread) {
    for (size_t i = 0; i < quantity->marks.count; i++) {
        Term *mark = quantity->marks.items[i];
        bool met = false;
        for (size_t j = 0; j < spread->count && !met; j++)
            met = int_equal(spread->values[j], mark->number);
        if (!met)
            push(prover, guesses,
                 (Guess){term_not(prover, term_equal(prover, quantity->term, mark)),
                         .cost = condition_cost(prover, quantity->term) + 2});
    }
}

static void add_constant(Prover *prover, Guesses *guesses, Term *term, const Spread *spread) {
    if (int_is_zero(spread->stride) && int_bits(spread->least) <= MAX_CONSTANT_BITS)
        guesses_add(prover, guesses, term_equal(prover, term, term_number(prover, spread->least)),
                    false);
}

static void add_remainder(Prover *prover, Guesses *guesses, Term *term, Term *modulus,
                          const Spread *spread) {
    if (!int_is_zero(number_remainder(prover, spread->stride, modulus->number, ROUND_FLOOR)))
        return;
    Term *rest =
        term_number(prover, number_remainder(prover, spread->least, modulus->number, ROUND_FLOOR));
    // Rounding towards zero, a negative number leaves a negative remainder.
    if (prover->rounding == ROUND_TRUNCATE) {
        term = term_subtract(prover, term, rest);
        rest = term_small(prover, 0);
    }
    guesses_add(prover, guesses, term_equal(prover, term_remainder(prover, term, modulus), rest),
                false);
}

static void add_remainders(Prover *prover, Guesses *guesses, Term *term, const TermList *moduli,
                           const Spread *spread) {
    for (size_t i = 0; i < moduli->count; i++)
        add_remainder(prover, guesses, term, moduli->items[i], spread);
    uint64_t bits = int_bits(spread->stride);
    if (bits < 2 || bits > MAX_MODULUS_BITS)
        return;
    Term *stride = term_number(prover, spread->stride);
    if (!terms_contain(moduli, stride))
        add_remainder(prover, guesses, term, stride, spread);
}

void guesses_add_common(Prover *prover, Guesses *guesses, const Quantities *quantities,
                        unsigned families, const Int *const *points, size_t count) {
    Int *values = prover_allocate(prover, count, sizeof(Int));
    for (size_t i = 0; i < quantities->count; i++) {
        const Quantity *quantity = &quantities->items[i];
        if (!(quantity->family & families))
            continue;
        for (size_t j = 0; j < count; j++) {
            evaluate_at(prover, points[j]);
            values[j] = number_keep(prover, term_value(prover, quantity->term));
        }
        Spread spread = spread_of(prover, values, count);
        add_bounds(prover, guesses, quantity, families, int_small(1), &spread);
        add_bounds(prover, guesses, quantity, families, int_small(-1), &spread);
        if (quantity->family != FAMILY_WRITTEN)
            continue;
        add_gaps(prover, guesses, quantity, &spread);
        if (quantity->term->kind == TERM_REMAINDER)
            add_constant(prover, guesses, quantity->term, &spread);
        else if (families != FAMILY_WRITTEN)
            add_remainders(prover, guesses, quantity->term, &quantities->moduli, &spread);
    }
}

static Guess equation(Prover *prover, Term *zero) {
    if (zero->kind != TERM_NUMBER) {
        Factored form = term_factor(prover, zero);
        Int constant = number_divide(prover, form.constant, form.factor, ROUND_FLOOR);
        zero = term_add(prover, form.primitive, term_number(prover, constant));
    }
    return (Guess){term_equal_zero(prover, zero), condition_cost(prover, zero), .zero = zero};
}

void guesses_add_equations(Prover *prover, Guesses *guesses, const TermList *symbols) {
    push(prover, guesses, equation(prover, term_small(prover, 1)));
    for (size_t i = 0; i < symbols->count; i++)
        push(prover, guesses, equation(prover, symbols->items[i]));
}

// ---- Weeding ------------------------------------------------------------------------------------

// Of the equations that fail, the first goes, and a multiple of it makes each other one hold.
bool guesses_refute(Prover *prover, Guesses *guesses, const Int *point) {
    bool changed = false;
    Term *pivot = NULL;
    evaluate_at(prover, point);
    for (size_t i = 0; i < guesses->count; i++) {
        Guess *guess = &guesses->items[i];
        if (guess->refuted || term_holds(prover, guess->condition))
            continue;
        changed = true;
        if (guess->zero && pivot) {
            Term *own =
                term_scale(prover, number_keep(prover, term_value(prover, pivot)), guess->zero);
            Term *other =
                term_scale(prover, number_keep(prover, term_value(prover, guess->zero)), pivot);
            *guess = equation(prover, term_subtract(prover, own, other));
        } else {
            guess->refuted = true;
            pivot = guess->zero ? guess->zero : pivot;
        }
    }
    return changed;
}

void guesses_need_signs(Guesses *guesses) {
    for (size_t i = 0; i < guesses->count; i++)
        guesses->items[i].needed |= guesses->items[i].cost <= COST_OF_A_SYMBOL;
}

TermList guesses_standing(Prover *prover, const Guesses *guesses, bool needed_only) {
    TermList conditions = {0};
    bool implied = false; // the last condition, by the guess at hand
    for (size_t i = 0; i < guesses->count; i++) {
        const Guess *guess = &guesses->items[i];
        implied &= guess->implies_previous;
        if (guess->refuted || (needed_only && !guess->needed))
            continue;
        size_t others = conditions.count -= implied;
        terms_include(prover, &conditions, guess->condition);
        implied = conditions.count > others;
    }
    return conditions;
}

Guess *guesses_excluding(Prover *prover, const Guesses *guesses, const Int *point) {
    Guess *cheapest = NULL;
    evaluate_at(prover, point);
    for (size_t i = 0; i < guesses->count; i++) {
        Guess *guess = &guesses->items[i];
        if (!guess->refuted && (!cheapest || guess->cost < cheapest->cost) &&
            !term_holds(prover, guess->condition))
            cheapest = guess;
    }
    return cheapest;
}
