// Terms are total and range over all integers. A program's operations may fail, and in one dialect
// its subtraction stops at 0.
#include "algebra/linear.h"
#include "reason/summary/solution.h"

enum { MAX_SEARCHED_SIZE = 400 };

// (P - N) / d = (P - N + d·N) / d - N, whose dividend is not negative for any d ≥ 1.
static Term *with_natural_dividend(Prover *prover, bool is_quotient, Term *a, Term *d) {
    Term *minus_constant = term_number(prover, number_negate(prover, sum_coefficient(a, NULL)));
    Term *taken = term_add(prover, subtracted_part(prover, a),
                           term_max(prover, minus_constant, term_small(prover, 0)));
    Term *parts[] = {term_add(prover, a, term_multiply(prover, d, taken)), d};
    Term *division = term_intern(prover, is_quotient ? TERM_QUOTIENT : TERM_REMAINDER, int_small(0),
                                 2, parts, NULL);
    return is_quotient ? term_subtract(prover, division, taken) : division;
}

static Term *within_domain(Region *region, Term *operation) {
    Prover *prover = region->prover;
    Term *domain = operation_domain(prover, operation);
    if (region_implies(region, domain))
        return operation;
    Term *outside = term_is_remainder(operation)
                        ? operation->parts[0]
                        : term_small(prover, term_applies(operation, FUNCTION_FACTORIAL));
    return term_choose(prover, domain, operation, outside);
}

static Term *safe_operation(Region *region, Term *operation) {
    Prover *prover = region->prover;
    Term *a = operation->parts[0];
    Term *d = term_last_part(operation);
    if (!prover->naturals)
        return within_domain(region, operation);
    Region *defined = region_with(region, operation_domain(prover, operation));
    if (region_natural(defined, a) && region_natural(defined, d))
        return within_domain(region, operation);
    if (!term_is_division(operation))
        prover_give_up(prover, LIMIT_SIZE);
    // (bᵏ - 1) / (b - 1), at b = 0
    Term *positive = term_less(prover, term_small(prover, 0), d);
    Term *turned[] = {term_negate(prover, a), term_negate(prover, d)};
    if (operation->kind == TERM_QUOTIENT && !region_implies(defined, positive) &&
        region_natural(region_with(defined, positive), a) &&
        region_natural(region_with(defined, term_not(prover, positive)), turned[0]))
        return term_choose(prover, positive, operation,
                           within_domain(region, term_intern(prover, TERM_QUOTIENT, int_small(0), 2,
                                                             turned, NULL)));
    if (!region_natural(defined, d) || prover->rounding != ROUND_FLOOR)
        prover_give_up(prover, LIMIT_SIZE);
    // Where d = 0 the value is of no account, as a conjunct before it is false.
    Term *divisor =
        region_implies(region, positive) ? d : term_max(prover, term_small(prover, 1), d);
    return with_natural_dividend(prover, operation->kind == TERM_QUOTIENT, a, divisor);
}

// Of `b ? a : a` only one branch is evaluated.
static Term *where_evaluated(Prover *prover, Term *term, const Term *part) {
    if (!term_mentions(prover, term, part))
        return term_truth(prover, false);
    if (term == part || !term->has_choice || term->size > MAX_SEARCHED_SIZE)
        return term_truth(prover, true);
    Term **wheres = prover_allocate(prover, term->count, sizeof(Term *));
    for (size_t i = 0; i < term->count; i++)
        wheres[i] = where_evaluated(prover, term->parts[i], part);
    if (!term_is_choice(term))
        return term_any(prover, &(TermList){wheres, term->count, term->count});
    return term_or(prover, wheres[0], term_choose(prover, term->parts[0], wheres[1], wheres[2]));
}

Term *made_safe(Region *region, Term *term) {
    Prover *prover = region->prover;
    TermList operations = subterms(prover, term, term_is_partial);
    for (size_t i = 0; i < operations.count; i++) {
        Term *operation = operations.items[i];
        if (!term_is_partial(operation))
            continue;
        Term *needed = where_evaluated(prover, term, operation);
        Region *there = needed->kind == TERM_TRUTH ? region : region_with(region, needed);
        term = term_replace(prover, term, operation, safe_operation(there, operation));
        for (size_t j = i + 1; j < operations.count; j++)
            operations.items[j] = rewrite(prover, operations.items[j]);
    }
    return term;
}

Term *condition_made_safe(Region *region, Term *condition) {
    Prover *prover = region->prover;
    if (!prover->naturals && term_is_true(term_is_defined(prover, condition)))
        return condition;
    if (condition->kind == TERM_NOT)
        return term_not(prover, condition_made_safe(region, condition->parts[0]));
    if (condition->kind != TERM_AND && condition->kind != TERM_OR)
        return made_safe(region, condition);
    TermList parts =
        conjuncts_of(prover, condition->kind == TERM_AND ? condition : term_not(prover, condition));
    for (size_t i = 0; i < parts.count; i++)
        if (subterms(prover, parts.items[i], term_is_partial).count == 0)
            region = region_with(region, parts.items[i]);
    bool changed = false;
    for (size_t i = 0; i < parts.count; i++) {
        Term *part = parts.items[i];
        parts.items[i] = condition_made_safe(region, part);
        changed |= parts.items[i] != part;
        region = region_with(region, part);
    }
    Term *all = term_all(prover, &parts);
    return !changed ? condition : condition->kind == TERM_AND ? all : term_not(prover, all);
}
