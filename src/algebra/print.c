#include "algebra/print.h"

#include <stdio.h>
#include <string.h>

#include "algebra/linear.h"

typedef struct Printer {
    Prover *prover;
    Formula *out;
    const char *const *names;
    bool math;
    bool lis;
    const Term *leader; // of each sum that adds it; or NULL
} Printer;

static void print_integer(const Printer *printer, Term *term);
static void print_condition(const Printer *printer, Term *term, bool negated, TermKind within);

static void sign(const Printer *printer, const char *math, const char *imp) {
    formula_add(printer->out, printer->math ? ROLE_MATH : ROLE_CODE, printer->math ? math : imp);
}

// Where subtraction does, all that is added must come before it.
static bool stops_at_zero(const Printer *printer) {
    return !printer->math && printer->prover->naturals;
}

static void word(const Printer *printer, const char *text) {
    formula_add(printer->out, printer->math ? ROLE_PROSE : ROLE_KEYWORD, text);
}

// ---- Integers -----------------------------------------------------------------------------------

static void print_bracketed_if(const Printer *printer, bool bracketed, Term *term) {
    if (bracketed)
        sign(printer, "(", "(");
    print_integer(printer, term);
    if (bracketed)
        sign(printer, ")", ")");
}

// Whether it needs no brackets under ^ or before !.
static bool is_primary(const Term *term) {
    return term->kind == TERM_SYMBOL || term->kind == TERM_CHOICE ||
           (term->kind == TERM_NUMBER && int_sign(term->number) >= 0) ||
           (term_is_function(term) && !term_applies(term, FUNCTION_POWER) &&
            !term_applies(term, FUNCTION_FACTORIAL));
}

static void print_operand(const Printer *printer, Term *term) {
    print_bracketed_if(printer, !is_primary(term) && !term_is_function(term), term);
}

static void print_call(const Printer *printer, const char *name, Term *first, Term *second) {
    formula_add(printer->out, printer->math ? ROLE_MATH : ROLE_KEYWORD, name);
    sign(printer, "(", "(");
    print_integer(printer, first);
    if (second) {
        sign(printer, ", ", ", ");
        print_integer(printer, second);
    }
    sign(printer, ")", ")");
}

// Raises what was printed from `start` on, unless it is more than a superscript can hold.
static bool raise_from(Formula *out, size_t start) {
    for (size_t i = start; i < out->text.length; i++)
        if (formula_failed(out) || out->text.bytes[i] & 0x80 ||
            out->roles.bytes[i] == ROLE_SUPERSCRIPT)
            return false;
    memset(out->roles.bytes + start, ROLE_SUPERSCRIPT, out->text.length - start);
    return true;
}

static void print_power(const Printer *printer, const Term *term) {
    Formula *out = printer->out;
    print_bracketed_if(printer, !is_primary(term->parts[0]), term->parts[0]);
    size_t start = out->text.length;
    if (printer->math) {
        print_integer(printer, term->parts[1]);
        if (formula_is_full(out) || formula_failed(out) || raise_from(out, start))
            return;
        text_truncate(&out->text, start);
        text_truncate(&out->roles, start);
    }
    sign(printer, "^", " ^ ");
    print_bracketed_if(printer, !is_primary(term->parts[1]), term->parts[1]);
}

static void print_function(const Printer *printer, const Term *term) {
    static const char *const names[] = {[FUNCTION_FIB] = "fib",
                                        [FUNCTION_GCD] = "gcd",
                                        [FUNCTION_ISQRT] = "isqrt",
                                        [FUNCTION_ILOG] = "ilog"};
    if (term_applies(term, FUNCTION_POWER)) {
        print_power(printer, term);
    } else if (term_applies(term, FUNCTION_FACTORIAL)) {
        print_bracketed_if(printer, !is_primary(term->parts[0]), term->parts[0]);
        sign(printer, "!", "!");
    } else {
        Term *const *parts = term->parts;
        size_t first = term_applies(term, FUNCTION_GCD) && term_is_symbol(parts[0]) &&
                       term_is_symbol(parts[1]) &&
                       strcmp(printer->names[term_symbol_index(parts[0])],
                              printer->names[term_symbol_index(parts[1])]) > 0;
        print_call(printer, names[term_function(term)], parts[first],
                   term->count > 1 ? parts[1 - first] : NULL);
    }
}

static void print_product(const Printer *printer, const Term *term) {
    for (size_t i = 0, power = 1; i < term->count; i += power) {
        power = 1;
        while (printer->math && i + power < term->count && term->parts[i + power] == term->parts[i])
            power++;
        if (i > 0)
            sign(printer, "·", " * ");
        if (power > 1)
            print_bracketed_if(printer, !is_primary(term->parts[i]), term->parts[i]);
        else
            print_operand(printer, term->parts[i]);
        if (power > 1)
            formula_format(printer->out, ROLE_SUPERSCRIPT, "%zu", power);
    }
}

static size_t degree(const Term *monomial) {
    return monomial->kind == TERM_PRODUCT ? monomial->count : 1;
}

// `monomial` is NULL for the constant.
static void print_summand(const Printer *printer, Int coefficient, Term *monomial, bool *first) {
    bool negative = int_sign(coefficient) < 0;
    bool led_by_minus = negative && *first;
    if (led_by_minus)
        sign(printer, "-", "-");
    else if (!*first)
        sign(printer, negative ? " - " : " + ", negative ? " - " : " + ");
    *first = false;
    Int magnitude = negative ? number_negate(printer->prover, coefficient) : coefficient;
    bool scaled = !int_equal(magnitude, int_small(1));
    if (scaled || !monomial)
        formula_add_int(printer->out, magnitude);
    if (!monomial)
        return;
    if (scaled)
        sign(printer, "·", " * ");
    print_bracketed_if(printer, term_is_division(monomial) && (scaled || led_by_minus), monomial);
}

static bool leads(const Printer *printer, const Term *sum, size_t i) {
    return sum->parts[i] == printer->leader && int_equal(sum->coefficients[i], int_small(1));
}

static void print_summands(const Printer *printer, const Term *sum, int with_sign, bool *first) {
    size_t highest = 0;
    for (size_t i = 0; i < sum->count; i++)
        highest = degree(sum->parts[i]) > highest ? degree(sum->parts[i]) : highest;
    for (size_t wanted = highest; wanted > 0; wanted--)
        for (size_t i = 0; i < sum->count; i++)
            if (degree(sum->parts[i]) == wanted && int_sign(sum->coefficients[i]) == with_sign &&
                !leads(printer, sum, i))
                print_summand(printer, sum->coefficients[i], sum->parts[i], first);
}

// What is added comes before what is subtracted, and high degrees before low.
static void print_sum(const Printer *printer, const Term *sum) {
    bool first = true;
    for (size_t i = 0; i < sum->count; i++)
        if (leads(printer, sum, i))
            print_summand(printer, sum->coefficients[i], sum->parts[i], &first);
    print_summands(printer, sum, 1, &first);
    bool constant_leads = (first || stops_at_zero(printer)) && int_sign(sum->number) > 0;
    if (constant_leads)
        print_summand(printer, sum->number, NULL, &first);
    print_summands(printer, sum, -1, &first);
    if (!constant_leads && !int_is_zero(sum->number))
        print_summand(printer, sum->number, NULL, &first);
}

static bool print_named_choice(const Printer *printer, const Term *term) {
    for (size_t i = 1; i <= 2 && !stops_at_zero(printer); i++) {
        Term *first = term->parts[i];
        if (term == term_magnitude(printer->prover, first)) {
            sign(printer, "|", "abs(");
            print_integer(printer, first);
            sign(printer, "|", ")");
            return true;
        }
    }
    for (size_t i = 1; i <= 2; i++) {
        Term *first = term->parts[i];
        Term *second = term->parts[3 - i];
        bool least = term == term_min(printer->prover, first, second);
        if (least || term == term_max(printer->prover, first, second)) {
            print_call(printer, least ? "min" : "max", first, second);
            return true;
        }
    }
    return false;
}

static void print_choice(const Printer *printer, const Term *term) {
    if (print_named_choice(printer, term))
        return;
    sign(printer, "(", "(");
    if (printer->math) {
        print_integer(printer, term->parts[1]);
        word(printer, " if ");
        print_condition(printer, term->parts[0], false, TERM_OR);
        word(printer, ", else ");
    } else {
        print_condition(printer, term->parts[0], false, TERM_TRUTH);
        sign(printer, "", " ? ");
        print_integer(printer, term->parts[1]);
        sign(printer, "", " : ");
    }
    print_integer(printer, term->parts[2]);
    sign(printer, ")", ")");
}

static void print_integer(const Printer *printer, Term *term) {
    switch (term->kind) {
    case TERM_NUMBER:
        formula_add_int(printer->out, term->number);
        break;
    case TERM_SYMBOL:
        sign(printer, term->is_truth ? "[" : "", term->is_truth ? "(" : "");
        formula_add(printer->out, ROLE_NAME, printer->names[term_symbol_index(term)]);
        sign(printer, term->is_truth ? "]" : "", term->is_truth ? " ? 1 : 0)" : "");
        break;
    case TERM_SUM:
        print_sum(printer, term);
        break;
    case TERM_PRODUCT:
        print_product(printer, term);
        break;
    case TERM_FUNCTION:
        print_function(printer, term);
        break;
    case TERM_CHOICE:
        print_choice(printer, term);
        break;
    case TERM_QUOTIENT:
    case TERM_REMAINDER:
        if (term->parts[0]->kind == TERM_PRODUCT && term->kind == TERM_QUOTIENT)
            print_product(printer, term->parts[0]);
        else
            print_operand(printer, term->parts[0]);
        formula_add(printer->out, ROLE_CODE, term->kind == TERM_QUOTIENT ? " / " : " % ");
        print_operand(printer, term->parts[1]);
        break;
    case TERM_TRUTH:
    case TERM_AT_MOST:
    case TERM_EQUAL:
    case TERM_NOT:
    case TERM_AND:
    case TERM_OR:
        break; // not integers
    }
}

// ---- Conditions ---------------------------------------------------------------------------------

typedef enum Relation { EQUAL, UNEQUAL, BELOW, AT_MOST, ABOVE, AT_LEAST } Relation;

typedef struct Sides {
    Term *left;
    Relation relation;
    Term *right;
} Sides;

static Sides sides_of(const Printer *printer, const Term *comparison, bool negated) {
    Prover *prover = printer->prover;
    Term *subtracted = subtracted_part(prover, comparison->parts[0]);
    Term *added = term_add(prover, comparison->parts[0], subtracted);
    Int k = comparison->number;
    bool orders = comparison->kind == TERM_AT_MOST;
    // A lone variable comes first: n ≤ r² + 1.
    if (term_is_symbol(subtracted) && (!term_is_symbol(added) || subtracted == printer->leader)) {
        Term *lone = subtracted;
        subtracted = added;
        added = lone;
        negated ^= orders;
        k = number_subtract(prover, int_small(orders ? -1 : 0), k);
    }
    Relation relation = !orders ? (negated ? UNEQUAL : EQUAL) : negated ? ABOVE : AT_MOST;
    if (orders && (int_equal(k, int_small(-1)) || (negated && !int_is_zero(k)))) {
        k = number_add(prover, k, int_small(1));
        relation = negated ? AT_LEAST : BELOW;
    }
    if (stops_at_zero(printer) && int_is_negative(k))
        return (Sides){term_subtract(prover, added, term_number(prover, k)), relation, subtracted};
    return (Sides){added, relation, term_add(prover, subtracted, term_number(prover, k))};
}

static void print_relation(const Printer *printer, Relation relation) {
    static const char *const signs[][2] = {
        [EQUAL] = {" = ", " = "},    [UNEQUAL] = {" ≠ ", " != "}, [BELOW] = {" < ", " < "},
        [AT_MOST] = {" ≤ ", " <= "}, [ABOVE] = {" > ", " > "},    [AT_LEAST] = {" ≥ ", " >= "}};
    sign(printer, signs[relation][0],
         relation == EQUAL && printer->lis ? " == " : signs[relation][1]);
}

static void print_sides(const Printer *printer, Sides sides) {
    print_integer(printer, sides.left);
    print_relation(printer, sides.relation);
    print_integer(printer, sides.right);
}

// 0 < x ≤ n, if the two are a lower and an upper bound on the same term.
static bool print_chain(const Printer *printer, Term *first, Term *second) {
    Term *literals[] = {first, second};
    Sides sides[2];
    for (size_t i = 0; i < 2; i++) {
        Term *comparison = literal_comparison(literals[i]);
        if (!comparison || comparison->kind != TERM_AT_MOST)
            return false;
        sides[i] = sides_of(printer, comparison, comparison != literals[i]);
    }
    bool numeric = are_interval(first, second) && !stops_at_zero(printer);
    if (numeric) {
        Term *least =
            term_plus(printer->prover, term_number(printer->prover, first->parts[0]->number), 1);
        sides[0] = (Sides){second->parts[0], AT_LEAST, least};
        sides[1] = (Sides){second->parts[0], AT_MOST, term_number(printer->prover, second->number)};
    }
    Sides lower = sides[sides[0].relation < ABOVE];
    Sides upper = sides[sides[0].relation >= ABOVE];
    if ((!numeric && !printer->math) || lower.left != upper.left || lower.relation < ABOVE ||
        upper.relation >= ABOVE)
        return false;
    print_sides(printer,
                (Sides){lower.right, lower.relation == ABOVE ? BELOW : AT_MOST, lower.left});
    if (!printer->math) {
        word(printer, " and ");
        print_integer(printer, upper.left);
    }
    print_relation(printer, upper.relation);
    print_integer(printer, upper.right);
    return true;
}

// Negations are pushed down to the comparisons. `within` is the connective around the term, or
// TERM_TRUTH for none.
static void print_condition(const Printer *printer, Term *term, bool negated, TermKind within) {
    if (term->kind == TERM_NOT) {
        print_condition(printer, term->parts[0], !negated, within);
    } else if (term->kind == TERM_TRUTH) {
        word(printer, term_is_true(term) != negated ? "true" : "false");
    } else if (term_is_comparison(term) && term->parts[0]->is_truth && int_is_zero(term->number)) {
        word(printer, negated ? "" : "not ");
        formula_add(printer->out, ROLE_NAME, printer->names[term_symbol_index(term->parts[0])]);
    } else if (term_is_comparison(term)) {
        print_sides(printer, sides_of(printer, term, negated));
    } else if (negated || term->kind != TERM_AND ||
               !print_chain(printer, term->parts[0], term->parts[1])) {
        TermKind kind = (term->kind == TERM_AND) != negated ? TERM_AND : TERM_OR;
        bool bracketed = within != TERM_TRUTH && within != kind;
        if (bracketed)
            sign(printer, "(", "(");
        print_condition(printer, term->parts[0], negated, kind);
        word(printer, kind == TERM_AND ? " and " : " or ");
        print_condition(printer, term->parts[1], negated, kind);
        if (bracketed)
            sign(printer, ")", ")");
    }
}

const char *numbered_name(Prover *prover, const char *stem, size_t number) {
    size_t size = strlen(stem) + sizeof "18446744073709551615";
    char *name = prover_allocate(prover, size, 1);
    (void)snprintf(name, size, "%s%zu", stem, number);
    return name;
}

void term_print(Prover *prover, Formula *out, Term *term, const char *const *names,
                Notation notation) {
    term_print_update(prover, out, NULL, term, names, notation);
}

void term_print_update(Prover *prover, Formula *out, const Term *symbol, Term *term,
                       const char *const *names, Notation notation) {
    if (term->size > MAX_PRINTED_SIZE)
        prover_give_up(prover, LIMIT_SIZE);
    Printer printer = {prover, out, names, notation == NOTATION_MATH, notation == NOTATION_LIS,
                       symbol};
    if (term_is_condition(term))
        print_condition(&printer, term, false, TERM_TRUTH);
    else
        print_integer(&printer, term);
    if (formula_failed(out))
        prover_give_up(prover, LIMIT_MEMORY);
}
