// Evaluation, rewriting and search. Terms share their parts, so each walk visits a part once.
#include "algebra/term.h"

// ---- Evaluation ---------------------------------------------------------------------------------

void evaluate_at(Prover *prover, const Int *point) {
    prover->point = point;
    prover->value_stamp++;
}

static bool evaluate_sum(Prover *prover, Term *term) {
    int_assign(&term->value, term->number);
    for (size_t i = 0; i < term->count; i++) {
        Int part = term_value(prover, term->parts[i]);
        if (!int_multiply(&prover->budget, &prover->scratch, term->coefficients[i], part) ||
            !int_add(&prover->budget, &term->value, term->value, prover->scratch))
            return false;
    }
    return true;
}

static bool evaluate_product(Prover *prover, Term *term) {
    int_assign(&term->value, int_small(1));
    for (size_t i = 0; i < term->count; i++) {
        Int part = term_value(prover, term->parts[i]);
        if (!int_multiply(&prover->budget, &term->value, term->value, part))
            return false;
    }
    return true;
}

static bool evaluate_division(Prover *prover, Term *term) {
    Int dividend = term_value(prover, term->parts[0]);
    Int divisor = term_value(prover, term->parts[1]);
    if (int_is_zero(divisor)) {
        int_assign(&term->value, term->kind == TERM_QUOTIENT ? divisor : dividend);
        return true;
    }
    return (term->kind == TERM_QUOTIENT ? int_divide : int_remainder)(
        &prover->budget, &term->value, dividend, divisor, prover->rounding);
}

static bool decide(Term *condition, bool truth) {
    int_assign(&condition->value, int_small(truth));
    return true;
}

// Into `term->value`. False when a limit is reached.
static bool evaluate(Prover *prover, Term *term) {
    switch (term->kind) {
    case TERM_SUM:
        return evaluate_sum(prover, term);
    case TERM_PRODUCT:
        return evaluate_product(prover, term);
    case TERM_QUOTIENT:
    case TERM_REMAINDER:
        return evaluate_division(prover, term);
    case TERM_FUNCTION: {
        Int first = term_value(prover, term->parts[0]);
        Int last = term_value(prover, term_last_part(term));
        return function_value(&prover->budget, &term->value, term_function(term), first, last);
    }
    case TERM_CHOICE:
        int_assign(&term->value,
                   term_value(prover, term->parts[term_holds(prover, term->parts[0]) ? 1 : 2]));
        return true;
    case TERM_AT_MOST:
        return decide(term, int_compare(term_value(prover, term->parts[0]), term->number) <= 0);
    case TERM_EQUAL:
        return decide(term, int_equal(term_value(prover, term->parts[0]), term->number));
    case TERM_NOT:
        return decide(term, !term_holds(prover, term->parts[0]));
    case TERM_AND:
        return decide(term,
                      term_holds(prover, term->parts[0]) && term_holds(prover, term->parts[1]));
    case TERM_OR:
        return decide(term,
                      term_holds(prover, term->parts[0]) || term_holds(prover, term->parts[1]));
    case TERM_NUMBER:
    case TERM_SYMBOL:
    case TERM_TRUTH:
        break; // term_value reads these itself
    }
    return true;
}

Int term_value(Prover *prover, Term *term) {
    if (term->kind == TERM_NUMBER || term->kind == TERM_TRUTH)
        return term->number;
    if (term->kind == TERM_SYMBOL)
        return prover->point[term_symbol_index(term)];
    if (term->value_stamp != prover->value_stamp) {
        prover_work(prover, 4);
        if (!evaluate(prover, term))
            prover_give_up(prover, prover->budget.exhausted);
        term->value_stamp = prover->value_stamp;
    }
    return term->value;
}

bool term_holds(Prover *prover, Term *condition) {
    return !int_is_zero(term_value(prover, condition));
}

typedef struct Valuation {
    Term *term;
    Int value;
} Valuation;

static void take_value(Prover *prover, void *context) {
    Valuation *valuation = context;
    valuation->value = number_keep(prover, term_value(prover, valuation->term));
}

Int term_value_within(Prover *prover, Term *term, const Int *point, uint64_t max_bits) {
    Valuation valuation = {term, INT_UNSET};
    uint64_t usual = prover->budget.limits.max_bits;
    prover->budget.limits.max_bits = max_bits;
    evaluate_at(prover, point);
    Limit limit = prover_attempt(prover, take_value, &valuation);
    prover->budget.limits.max_bits = usual;
    if (limit != LIMIT_NONE && limit != LIMIT_SIZE)
        prover_give_up(prover, limit);
    return valuation.value;
}

// ---- Rewriting ----------------------------------------------------------------------------------

void rewrite_begin(Prover *prover) {
    prover->image_stamp++;
}

void rewrite_set(Prover *prover, Term *from, Term *to) {
    from->image = to;
    from->image_stamp = prover->image_stamp;
}

void rewrite_symbols(Prover *prover, Term *const *terms, size_t count) {
    rewrite_begin(prover);
    for (size_t i = 0; i < count; i++)
        rewrite_set(prover, term_symbol(prover, i), terms[i]);
}

static Term *rebuild_polynomial(Prover *prover, const Term *term) {
    Term *whole = term_number(prover, term->kind == TERM_SUM ? term->number : int_small(1));
    for (size_t i = 0; i < term->count; i++) {
        Term *part = term->parts[i]->image;
        whole = term->kind == TERM_SUM
                    ? term_add(prover, whole, term_scale(prover, term->coefficients[i], part))
                    : term_multiply(prover, whole, part);
    }
    return whole;
}

// From the images of its parts.
static Term *rebuild(Prover *prover, Term *term) {
    Term *first = term->parts[0]->image;
    Term *last = term->parts[term->count - 1]->image;
    switch (term->kind) {
    case TERM_QUOTIENT:
        return (term_is_exact_quotient(term) ? term_exact_quotient : term_divide)(prover, first,
                                                                                  last);
    case TERM_FUNCTION:
        return term_apply(prover, term_function(term), first, last);
    case TERM_REMAINDER:
        return term_remainder(prover, first, last);
    case TERM_CHOICE:
        return term_choose(prover, first, term->parts[1]->image, last);
    case TERM_AT_MOST:
        return term_at_most(prover, first, term_number(prover, term->number));
    case TERM_EQUAL:
        return term_equal(prover, first, term_number(prover, term->number));
    case TERM_NOT:
        return term_not(prover, first);
    case TERM_AND:
        return term_and(prover, first, last);
    case TERM_OR:
        return term_or(prover, first, last);
    case TERM_SUM:
    case TERM_PRODUCT:
        return rebuild_polynomial(prover, term);
    case TERM_NUMBER:
    case TERM_SYMBOL:
    case TERM_TRUTH:
        break; // they have no parts
    }
    return term;
}

Term *rewrite(Prover *prover, Term *term) {
    if (term->image_stamp == prover->image_stamp)
        return term->image;
    prover_work(prover, 4);
    bool changed = false;
    for (size_t i = 0; i < term->count; i++)
        changed |= rewrite(prover, term->parts[i]) != term->parts[i];
    rewrite_set(prover, term, changed ? rebuild(prover, term) : term);
    return term->image;
}

Term **rewrite_all(Prover *prover, Term *const *terms, size_t count) {
    Term **images = prover_allocate(prover, count, sizeof(Term *));
    for (size_t i = 0; i < count; i++)
        images[i] = rewrite(prover, terms[i]);
    return images;
}

Term *term_replace(Prover *prover, Term *term, Term *from, Term *to) {
    rewrite_begin(prover);
    rewrite_set(prover, from, to);
    return rewrite(prover, term);
}

Term *term_substitute(Prover *prover, Term *term, Term *const *values, size_t count) {
    rewrite_symbols(prover, values, count);
    return rewrite(prover, term);
}

// ---- Search -------------------------------------------------------------------------------------

static void collect(Prover *prover, Term *term, bool (*test)(const Term *), TermList *found) {
    if (term->visit_stamp == prover->visit_stamp)
        return;
    term->visit_stamp = prover->visit_stamp;
    prover_work(prover, 2);
    for (size_t i = 0; i < term->count; i++)
        collect(prover, term->parts[i], test, found);
    if (test && test(term))
        terms_include(prover, found, term);
}

void term_collect(Prover *prover, Term *term, bool (*test)(const Term *), TermList *found) {
    prover->visit_stamp++;
    collect(prover, term, test, found);
}

TermList subterms(Prover *prover, Term *term, bool (*test)(const Term *)) {
    TermList found = {0};
    term_collect(prover, term, test, &found);
    return found;
}

bool term_is_symbol(const Term *term) {
    return term->kind == TERM_SYMBOL;
}

bool term_mentions(Prover *prover, Term *term, const Term *part) {
    term_collect(prover, term, NULL, NULL);
    return part->visit_stamp == prover->visit_stamp;
}

bool term_is_over(Prover *prover, Term *term, const TermList *symbols) {
    TermList own = subterms(prover, term, term_is_symbol);
    return terms_without(prover, &own, symbols).count == 0;
}

bool term_is_over_first(Prover *prover, Term *term, size_t count) {
    TermList own = subterms(prover, term, term_is_symbol);
    for (size_t i = 0; i < own.count; i++)
        if (term_symbol_index(own.items[i]) >= count)
            return false;
    return true;
}
