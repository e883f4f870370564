#include "reason/z3/translate.h"

#include <string.h>

#include "algebra/definitions.h"

typedef struct Translator {
    Prover *prover;
    Z3Translation *translation;
    Z3_context z3;
} Translator;

static Z3_ast translate(const Translator *t, Term *term);

Z3_ast formula_built(Prover *prover, Z3_ast formula) {
    if (!formula)
        prover_give_up(prover, LIMIT_MEMORY);
    return formula;
}

static Z3_ast built(const Translator *t, Z3_ast formula) {
    return formula_built(t->prover, formula);
}

typedef Z3_ast Operator(Z3_context, unsigned, const Z3_ast[]);

static Z3_ast apply(const Translator *t, Operator *make, Z3_ast left, Z3_ast right) {
    return built(t, make(t->z3, 2, (Z3_ast[]){left, right}));
}

static Z3_ast choose(const Translator *t, Z3_ast condition, Z3_ast then, Z3_ast otherwise) {
    return built(t, Z3_mk_ite(t->z3, built(t, condition), built(t, then), built(t, otherwise)));
}

static Z3_ast negate(const Translator *t, Z3_ast integer) {
    return built(t, Z3_mk_unary_minus(t->z3, built(t, integer)));
}

// ---- Numbers ------------------------------------------------------------------------------------

// Z3 takes quadratic time over the digits of a numeral, where no watchdog can stop it. So a long
// number goes in as a sum of products, which the check works out, and comes back in short parts.
enum { PART_BITS = 4096, MOST_PARTS_READ = 256 };

static Int power_of_two(Prover *prover, uint64_t exponent) {
    if (exponent == 1)
        return int_small(2);
    Int root = power_of_two(prover, exponent / 2);
    return number_multiply(prover, root, root);
}

static Z3_ast short_numeral(const Translator *t, Int n) {
    Text *digits = &t->translation->digits;
    text_truncate(digits, 0);
    text_append_int(digits, n);
    if (digits->failed)
        prover_give_up(t->prover, LIMIT_MEMORY);
    prover_work(t->prover, digits->length * digits->length / 16);
    return built(t, Z3_mk_numeral(t->z3, text_string(digits), Z3_mk_int_sort(t->z3)));
}

typedef struct Base {
    Int number;
    Z3_ast formula;
} Base;

// In the last of these bases, each of which is the square of the one before.
static Z3_ast numeral_in(const Translator *t, Int n, const Base *bases, size_t count) {
    if (int_bits(n) <= PART_BITS || count == 0)
        return short_numeral(t, n);
    const Base *base = &bases[count - 1];
    Int high = number_divide(t->prover, n, base->number, ROUND_TRUNCATE);
    Int low = number_remainder(t->prover, n, base->number, ROUND_TRUNCATE);
    return apply(t, Z3_mk_add,
                 apply(t, Z3_mk_mul, numeral_in(t, high, bases, count - 1), base->formula),
                 numeral_in(t, low, bases, count - 1));
}

static Z3_ast numeral(const Translator *t, Int n) {
    Base bases[64];
    size_t count = 0;
    for (uint64_t bits = PART_BITS; bits < int_bits(n); bits *= 2, count++) {
        bases[count].number = power_of_two(t->prover, bits);
        bases[count].formula =
            count == 0 ? short_numeral(t, bases[0].number)
                       : apply(t, Z3_mk_mul, bases[count - 1].formula, bases[count - 1].formula);
    }
    return numeral_in(t, n, bases, count);
}

static bool read_short(const Translator *t, Z3_ast value, Int *number) {
    const char *digits = Z3_get_numeral_string(t->z3, value);
    size_t length = strlen(digits);
    prover_work(t->prover, length * length / 16);
    if (!int_is_decimal(digits, length))
        return false;
    if (!int_from_decimal(&t->prover->arena, number, digits, length))
        prover_give_up(t->prover, LIMIT_MEMORY);
    return true;
}

// False if it is no integer, or too long.
static bool read_numeral(const Translator *t, Z3_ast value, Int *number) {
    Prover *prover = t->prover;
    if (Z3_get_sort_kind(t->z3, Z3_get_sort(t->z3, value)) != Z3_INT_SORT)
        return Z3_is_numeral_ast(t->z3, value) && read_short(t, value, number);
    Int parts[MOST_PARTS_READ];
    Int base = int_small(0);
    size_t count = 0;
    for (int64_t word = 0;
         Z3_is_numeral_ast(t->z3, value) && !Z3_get_numeral_int64(t->z3, value, &word); count++) {
        base = count == 0 ? power_of_two(prover, PART_BITS) : base;
        Z3_ast divisor = short_numeral(t, base);
        Z3_ast low = built(t, Z3_simplify(t->z3, built(t, Z3_mk_mod(t->z3, value, divisor))));
        if (count == MOST_PARTS_READ || !Z3_is_numeral_ast(t->z3, low) ||
            !read_short(t, low, &parts[count]))
            return false;
        value = built(t, Z3_simplify(t->z3, built(t, Z3_mk_div(t->z3, value, divisor))));
    }
    if (!Z3_is_numeral_ast(t->z3, value) || !read_short(t, value, number))
        return false;
    while (count-- > 0)
        *number = number_add(prover, number_multiply(prover, *number, base), parts[count]);
    return true;
}

static Z3_ast unknown_for(const Translator *t, const Term *term) {
    return built(t,
                 Z3_mk_const(t->z3, Z3_mk_int_symbol(t->z3, (int)term->id), Z3_mk_int_sort(t->z3)));
}

// ---- Division -----------------------------------------------------------------------------------

// SMT-LIB's div leaves a remainder that is never negative. That is rounding down if the divisor is
// positive, and towards zero if the dividend is not negative; the other signs are mirrored.
static Z3_ast divide_by_number(const Translator *t, const Term *term) {
    bool is_quotient = term->kind == TERM_QUOTIENT;
    Z3_ast (*divide)(Z3_context, Z3_ast, Z3_ast) = is_quotient ? Z3_mk_div : Z3_mk_mod;
    Int divisor = term->parts[1]->number;
    bool negative = int_sign(divisor) < 0;
    Z3_ast a = translate(t, term->parts[0]);
    Z3_ast d = numeral(t, negative ? number_negate(t->prover, divisor) : divisor);
    if (t->prover->rounding == ROUND_FLOOR) {
        Z3_ast result = built(t, divide(t->z3, negative ? negate(t, a) : a, d));
        return negative && !is_quotient ? negate(t, result) : result;
    }
    Z3_ast mirrored = negate(t, divide(t->z3, negate(t, a), d));
    Z3_ast result =
        choose(t, Z3_mk_ge(t->z3, a, numeral(t, int_small(0))), divide(t->z3, a, d), mirrored);
    return negative && is_quotient ? negate(t, result) : result;
}

// ---- Terms --------------------------------------------------------------------------------------

static Z3_ast translate_polynomial(const Translator *t, const Term *term) {
    Z3_ast *parts = prover_allocate(t->prover, term->count + 1, sizeof(Z3_ast));
    unsigned count = 0;
    for (; count < term->count; count++) {
        parts[count] = translate(t, term->parts[count]);
        if (term->kind == TERM_SUM && !int_equal(term->coefficients[count], int_small(1)))
            parts[count] = apply(t, Z3_mk_mul, numeral(t, term->coefficients[count]), parts[count]);
    }
    if (!int_is_zero(term->number))
        parts[count++] = numeral(t, term->number);
    return count == 1 ? parts[0]
                      : (term->kind == TERM_SUM ? Z3_mk_add : Z3_mk_mul)(t->z3, count, parts);
}

static Z3_ast translate_afresh(const Translator *t, Term *term) {
    Z3_ast parts[3] = {0};
    bool by_parts = term->kind != TERM_SUM && term->kind != TERM_PRODUCT &&
                    !term_is_division(term) && !term_is_function(term);
    for (size_t i = 0; i < term->count && by_parts; i++)
        parts[i] = translate(t, term->parts[i]);
    switch (term->kind) {
    case TERM_NUMBER:
        return numeral(t, term->number);
    case TERM_SYMBOL:
        return unknown_for(t, term);
    case TERM_SUM:
    case TERM_PRODUCT:
        return translate_polynomial(t, term);
    case TERM_QUOTIENT:
    case TERM_REMAINDER:
    case TERM_FUNCTION:
        return term_needs_definition(term) ? unknown_for(t, term_defined_as(t->prover, term))
                                           : divide_by_number(t, term);
    case TERM_CHOICE:
        return choose(t, parts[0], parts[1], parts[2]);
    case TERM_TRUTH:
        return term_is_true(term) ? Z3_mk_true(t->z3) : Z3_mk_false(t->z3);
    case TERM_AT_MOST:
        return Z3_mk_le(t->z3, parts[0], numeral(t, term->number));
    case TERM_EQUAL:
        return Z3_mk_eq(t->z3, parts[0], numeral(t, term->number));
    case TERM_NOT:
        return Z3_mk_not(t->z3, parts[0]);
    case TERM_AND:
    case TERM_OR:
        break;
    }
    return apply(t, term->kind == TERM_AND ? Z3_mk_and : Z3_mk_or, parts[0], parts[1]);
}

static Z3_ast translate(const Translator *t, Term *term) {
    Z3_ast *formulas = t->translation->formulas;
    if (!formulas[term->id]) {
        prover_work(t->prover, 256);
        formulas[term->id] = built(t, translate_afresh(t, term));
    }
    return formulas[term->id];
}

Z3_ast translate_term(Prover *prover, Z3Translation *translation, Term *term) {
    while (translation->capacity < prover->term_count)
        translation->formulas = prover_grow(prover, translation->formulas, translation->capacity,
                                            &translation->capacity, sizeof(Z3_ast));
    return translate(&(Translator){prover, translation, translation->context}, term);
}

Z3_ast translate_query(Prover *prover, Z3Translation *translation, Term *condition) {
    return translate_term(prover, translation, with_definitions(prover, condition));
}

bool translate_numeral(Prover *prover, Z3Translation *translation, Z3_ast value, Int *number) {
    return read_numeral(&(Translator){prover, translation, translation->context}, value, number);
}

bool translate_model(Prover *prover, Z3Translation *translation, Term *condition, Z3_model model,
                     Int *point) {
    Translator t = {prover, translation, translation->context};
    TermList symbols = subterms(prover, condition, term_is_symbol);
    for (size_t i = 0; i < symbols.count; i++) {
        Z3_ast value = NULL;
        if (!Z3_model_eval(t.z3, model, translate(&t, symbols.items[i]), true, &value) ||
            !read_numeral(&t, value, &point[term_symbol_index(symbols.items[i])]))
            return false;
    }
    return true;
}
