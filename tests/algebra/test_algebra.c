// What the solver is told, and the closed forms, against arithmetic. None of it needs the solver.
#include "algebra/closed_form.h"
#include "algebra/definitions.h"
#include "algebra/print.h"
#include "support/check.h"
#include "support/random.h"

enum { SYMBOLS = 4, MAX_BITS = 4000 };

static void in_both_roundings(Task *task) {
    for (Rounding rounding = ROUND_FLOOR; rounding <= ROUND_TRUNCATE; rounding++) {
        Prover *prover = prover_new(rounding);
        assert_non_null(prover);
        prover->budget.limits.seconds = 0;
        assert_int_equal(prover_attempt(prover, task, &(Random){rounding + 1}), LIMIT_NONE);
        prover_free(prover);
    }
}

static Term *small_number(Prover *prover, Random *random) {
    return term_small(prover, (intptr_t)random_below(random, 7) - 2);
}

static Term *any_symbol(Prover *prover, Random *random) {
    return term_symbol(prover, random_below(random, SYMBOLS - 1));
}

static void random_point(Random *random, Int point[SYMBOLS + 1]) {
    unsigned size = random_below(random, 2) ? 4 : 14;
    for (size_t i = 0; i <= SYMBOLS; i++)
        point[i] = int_small((intptr_t)random_below(random, size + 4) - 4);
}

static void fail_with(Prover *prover, const char *complaint, Term *term, const Int *point) {
    static const char *const names[] = {"a", "b", "c", "d", "k"};
    Formula shown = {0};
    term_print(prover, &shown, term, names, NOTATION_MATH);
    for (size_t i = 0; i <= SYMBOLS; i++)
        formula_format(&shown, ROLE_PROSE, " %s=%ld", names[i], (long)int_small_value(point[i]));
    fail_msg("%s: %s", complaint, text_string(&shown.text));
}

// ---- Laws ---------------------------------------------------------------------------------------

// Arguments that are close to each other, as those of the laws about two applications must be.
static Term *argument(Prover *prover, Random *random) {
    Term *a = any_symbol(prover, random);
    Term *b = any_symbol(prover, random);
    Term *forms[] = {a,
                     a,
                     small_number(prover, random),
                     term_add(prover, a, small_number(prover, random)),
                     term_subtract(prover, a, b),
                     term_multiply(prover, a, b),
                     term_add(prover, a, a),
                     term_remainder(prover, a, b),
                     term_divide(prover, a, b)};
    return forms[random_below(random, COUNT_OF(forms))];
}

static void hold_laws(Prover *prover, void *context) {
    Random *random = context;
    term_symbol(prover, SYMBOLS);
    for (unsigned round = 0; round < 420; round++) {
        unsigned which = round % (FUNCTION_ILOG + 2);
        Term *first = argument(prover, random);
        Term *condition = term_truth(prover, false);
        for (size_t i = 0; i < 3; i++) {
            Term *a = which % 2 == 0 && which > 0 ? argument(prover, random)
                      : i == 2                    ? term_multiply(prover, first, first)
                                                  : first;
            Term *b = argument(prover, random);
            Term *f = which > FUNCTION_ILOG ? term_divide(prover, a, first)
                                            : term_apply(prover, (TermFunction)which,
                                                         which == FUNCTION_FACTORIAL ? b : a, b);
            Term *side = i == 0 ? term_multiply(prover, f, any_symbol(prover, random)) : f;
            condition =
                term_or(prover, condition, term_at_most(prover, side, argument(prover, random)));
        }
        Term *defined = with_definitions(prover, condition);
        for (size_t trial = 0; trial < 40; trial++) {
            Int point[SYMBOLS + 1];
            random_point(random, point);
            if (int_equal(term_value_within(prover, condition, point, MAX_BITS), int_small(1)) &&
                int_is_zero(term_value_within(prover, defined, point, MAX_BITS)))
                fail_with(prover, "a law is false", condition, point);
        }
    }
}

TEST(every_law_is_true) {
    in_both_roundings(hold_laws);
}

static void hold_gcd_rules(Prover *prover, void *context) {
    Random *random = context;
    term_symbol(prover, SYMBOLS);
    for (unsigned round = 0; round < 3000; round++) {
        Term *b = argument(prover, random);
        Term *a = term_add(prover, argument(prover, random),
                           round % 2 ? b : term_remainder(prover, argument(prover, random), b));
        Term *gcd = term_gcd(prover, a, b);
        Int point[SYMBOLS + 1];
        random_point(random, point);
        evaluate_at(prover, point);
        if (!int_equal(term_value(prover, gcd),
                       number_gcd(prover, term_value(prover, a), term_value(prover, b))))
            fail_with(prover, "not the gcd", gcd, point);
    }
}

TEST(a_gcd_keeps_its_value_in_normal_form) {
    in_both_roundings(hold_gcd_rules);
}

// ---- Closed forms -------------------------------------------------------------------------------

static Term *random_update(Prover *prover, Random *random, size_t variable) {
    Term *x = term_symbol(prover, variable);
    Term *y =
        term_symbol(prover, variable > 0 ? random_below(random, (unsigned)variable) : SYMBOLS - 1);
    Term *z = term_symbol(prover, random_below(random, SYMBOLS));
    Term *n = small_number(prover, random);
    Term *m = term_small(prover, 2 + random_below(random, 3));
    Term *is_multiple = term_equal(prover, term_remainder(prover, y, m),
                                   term_small(prover, random_below(random, 2)));
    Term *counted = term_plus(prover, x, random_below(random, 2) ? 1 : -1);
    Term *forms[] = {counted,
                     counted,
                     term_add(prover, x, n),
                     term_add(prover, x, y),
                     term_add(prover, x, z),
                     z,
                     n,
                     term_add(prover, x, term_multiply(prover, y, y)),
                     term_multiply(prover, x, y),
                     term_multiply(prover, x, x),
                     term_add(prover, term_multiply(prover, x, n), y),
                     term_divide(prover, x, m),
                     term_divide(prover, counted, m),
                     term_remainder(prover, term_add(prover, x, y), m),
                     term_add(prover, x, term_divide(prover, y, m)),
                     term_choose(prover, is_multiple, term_add(prover, x, y), counted)};
    return variable == 0 && random_below(random, 2) ? counted
                                                    : forms[random_below(random, COUNT_OF(forms))];
}

// Returns how many values it compared.
static size_t hold_against_turns(Prover *prover, Turn turn, const ClosedForm *form,
                                 Int start[SYMBOLS + 1]) {
    Int state[SYMBOLS + 1];
    memcpy(state, start, sizeof state);
    bool provided =
        int_equal(term_value_within(prover, form->provided, start, MAX_BITS), int_small(1));
    size_t compared = 0;
    for (size_t k = 0; k < 8; k++) {
        start[SYMBOLS] = int_small((intptr_t)k);
        Int next[SYMBOLS + 1];
        memcpy(next, state, sizeof next);
        for (size_t i = 0; i < turn.count; i++) {
            if (!int_is_set(next[i] = term_value_within(prover, turn.after[i], state, MAX_BITS)))
                return compared;
            if (!form->values[i] || k < form->froms[i] ||
                !(provided || closed_form_is_polynomial(form, i)))
                continue;
            Term *shown = k == 3 ? term_factorised(prover, form->values[i]) : form->values[i];
            Int value = term_value_within(prover, shown, start, MAX_BITS);
            if (int_is_set(value) && !int_equal(value, state[i]))
                fail_with(prover, "a closed form is wrong", form->values[i], start);
            compared += form->values[i]->nonlinear;
        }
        memcpy(state, next, sizeof state);
    }
    return compared;
}

static void hold_closed_forms(Prover *prover, void *context) {
    Random *random = context;
    Term *k = term_symbol(prover, SYMBOLS);
    size_t compared = 0;
    for (unsigned round = 0; round < 600; round++) {
        Term *after[SYMBOLS - 1];
        for (size_t i = 0; i < COUNT_OF(after); i++)
            after[i] = random_update(prover, random, i);
        Turn turn = {COUNT_OF(after), after};
        ClosedForm form = closed_form(prover, turn, k);
        for (size_t trial = 0; trial < 6; trial++) {
            Int point[SYMBOLS + 1];
            random_point(random, point);
            compared += hold_against_turns(prover, turn, &form, point);
        }
    }
    assert_true(compared > 5000);
}

TEST(a_closed_form_is_what_the_turns_give) {
    in_both_roundings(hold_closed_forms);
}

static void sum_powers(Prover *prover, void *context) {
    (void)context;
    Term *i = term_symbol(prover, 0);
    Term *s = term_symbol(prover, 1);
    Term *p = term_symbol(prover, 2);
    Term *after[] = {term_plus(prover, i, 1),
                     term_add(prover, s, term_power(prover, i, term_small(prover, 10))),
                     term_add(prover, p, p)};
    ClosedForm form = closed_form(prover, (Turn){3, after}, term_symbol(prover, 3));
    assert_true(closed_form_is_polynomial(&form, 1));
    assert_false(closed_form_is_polynomial(&form, 2));
    evaluate_at(prover, (Int[]){int_small(1), int_small(0), int_small(1), int_small(1000)});
    Text digits = {0};
    text_append_int(&digits, term_value(prover, form.values[1]));
    assert_string_equal(text_string(&digits), "91409924241424243424241924242500");
    text_free(&digits);
}

TEST(the_tenth_powers_up_to_a_thousand_are_summed) {
    in_both_roundings(sum_powers);
}
