#include "imp/closures/jumps/path.h"

enum {
    MOST_STEPS = 4000,
    LARGEST_TERM = 1500,
    LARGEST_EXPRESSION = 400,
    HIGHEST_DEGREE = 1 << 12,
    HIGHEST_POWER = 12,
    MOST_UNROLLED = 12, // turns of inner loops with no closed form
};

// ---- Sizes --------------------------------------------------------------------------------------

static uint64_t greater(uint64_t a, uint64_t b) {
    return a > b ? a : b;
}

LapGrowth growth_either(LapGrowth left, LapGrowth right) {
    return (LapGrowth){greater(left.degree, right.degree), greater(left.extra, right.extra)};
}

// Past these, no number fits, so nothing need overflow.
LapGrowth growth_after(LapGrowth first, LapGrowth second) {
    if (greater(first.degree, second.degree) > HIGHEST_DEGREE ||
        greater(first.extra, second.extra) > LARGEST_MAX_BITS)
        return (LapGrowth){1, 2 * LARGEST_MAX_BITS};
    return (LapGrowth){first.degree * second.degree, first.extra * second.degree + second.extra};
}

LapGrowth growth_of(const Term *term) {
    if (term->kind == TERM_SYMBOL)
        return (LapGrowth){1, 0};
    if (term->kind == TERM_REMAINDER && term->parts[1]->kind == TERM_NUMBER)
        return growth_of(term->parts[1]);
    bool is_sum = term->kind == TERM_SUM;
    LapGrowth whole = {0, is_sum || term->kind == TERM_NUMBER ? int_bits(term->number) : 0};
    for (size_t i = 0; i < term->count; i++) {
        LapGrowth part = growth_of(term->parts[i]);
        part.extra += is_sum ? int_bits(term->coefficients[i]) : 0;
        whole = term->kind == TERM_PRODUCT
                    ? (LapGrowth){whole.degree + part.degree, whole.extra + part.extra}
                    : growth_either(whole, part);
    }
    whole.extra += is_sum ? int_bits(int_small((intptr_t)term->count)) : 0;
    return whole;
}

static Term *measured(LapPath *path, Term *term) {
    if (term->size > LARGEST_TERM)
        scout_give_up(path->scout);
    path->growth = growth_either(path->growth, growth_of(term));
    return term;
}

// ---- Conditions ---------------------------------------------------------------------------------

static Int borrowed_value(const LapPath *path, Term *term) {
    if (term->size > LARGEST_TERM)
        scout_give_up(path->scout);
    evaluate_at(path->scout->prover, path->start);
    return term_value(path->scout->prover, term);
}

Int path_value(const LapPath *path, Term *term) {
    return number_keep(path->scout->prover, borrowed_value(path, term));
}

static int sign_of(const LapPath *path, Term *term) {
    return int_sign(borrowed_value(path, term));
}

void path_require(LapPath *path, Term *not_negative) {
    if (sign_of(path, not_negative) < 0)
        scout_give_up(path->scout);
    if (not_negative->kind != TERM_NUMBER)
        terms_include(path->scout->prover, &path->conditions, not_negative);
}

Int path_pin(LapPath *path, Term *term) {
    Prover *prover = path->scout->prover;
    Int value = path_value(path, term);
    Term *change = term_subtract(prover, term, term_number(prover, value));
    path_require(path, change);
    path_require(path, term_negate(prover, change));
    return value;
}

// Whether the sign of `difference` is among the orders. The conditions keep that answer.
static bool decide(LapPath *path, Term *difference, unsigned orders) {
    Prover *prover = path->scout->prover;
    int sign = sign_of(path, difference);
    bool holds = orders & (sign < 0 ? WHEN_LESS : sign > 0 ? WHEN_GREATER : WHEN_EQUAL);
    unsigned alike = holds ? orders : orders ^ WHEN_ANY;
    intptr_t gap = alike & WHEN_EQUAL ? 0 : -1;
    if (gap ? sign > 0 : !(alike & WHEN_LESS))
        path_require(path, term_plus(prover, difference, gap));
    if (gap ? sign < 0 : !(alike & WHEN_GREATER))
        path_require(path, term_plus(prover, term_negate(prover, difference), gap));
    return holds;
}

static bool is_at_least(LapPath *path, Term *left, Term *right) {
    return decide(path, term_subtract(path->scout->prover, left, right), WHEN_GREATER | WHEN_EQUAL);
}

// ---- Expressions --------------------------------------------------------------------------------

static Term **variable(LapPath *path, Slot slot) {
    Scout *scout = path->scout;
    size_t symbol = FIRST_VARIABLE;
    while (symbol < scout->count && scout->slots[symbol] != slot)
        symbol++;
    if (symbol < scout->count)
        return &path->after[symbol];
    Int value = scout->run->values[slot];
    if (symbol == MOST_SYMBOLS || !int_is_set(value) ||
        scout->run->program->variables[slot].type.dimensions > 0)
        scout_give_up(scout);
    scout->slots[scout->count++] = slot;
    for (LapPath *each = path; each; each = each->outer) {
        each->start[symbol] = value;
        each->after[symbol] = term_symbol(scout->prover, symbol);
    }
    return &path->after[symbol];
}

static Term *division(LapPath *path, Term *left, Term *right, bool wants_quotient) {
    const Run *run = path->scout->run;
    Prover *prover = path->scout->prover;
    if (decide(path, right, WHEN_EQUAL))
        scout_give_up(path->scout);
    bool truncates = run->program->rounding == ROUND_TRUNCATE;
    bool signs_differ =
        (truncates || run_watches_rounding(run)) &&
        is_at_least(path, left, term_small(prover, 0)) != (sign_of(path, right) > 0);
    if (signs_differ && run_watches_rounding(run) &&
        !int_is_zero(path_pin(path, term_remainder(prover, left, right))))
        scout_give_up(path->scout);
    Term *sign = term_small(prover, signs_differ && truncates ? -1 : 1);
    left = term_multiply(prover, sign, left);
    return term_multiply(prover, sign,
                         (wants_quotient ? term_divide : term_remainder)(prover, left, right));
}

// A function is followed only while its arguments stay as they are, but for a low power's base.
static Term *application(LapPath *path, TermFunction function, Term *first, Term *last) {
    Prover *prover = path->scout->prover;
    Int right = path_pin(path, last);
    Term *result = term_small(prover, 1);
    if (function == FUNCTION_POWER && !int_is_negative(right) &&
        int_compare(right, int_small(HIGHEST_POWER)) <= 0) {
        for (intptr_t i = 0; i < int_small_value(right); i++)
            result = measured(path, term_multiply(prover, result, first));
    } else {
        Int left = path_pin(path, first);
        if (!term_is_true(function_domain(prover, function, term_number(prover, left),
                                          term_number(prover, right))))
            scout_give_up(path->scout);
        if (!function_value(&prover->budget, &prover->scratch, function, left, right))
            prover_give_up(prover, prover->budget.exhausted);
        result = term_number(prover, number_keep(prover, prover->scratch));
    }
    // Its own steps may be larger than its result.
    LapGrowth most = growth_either(growth_of(result), growth_of(first));
    path->growth = growth_either(path->growth, growth_after(most, (LapGrowth){2, 8}));
    return result;
}

static Term *combine(LapPath *path, const Link *link, Term *left, Term *right) {
    Prover *prover = path->scout->prover;
    switch (link->operation) {
    case EXPR_ADD:
        return term_add(prover, left, right);
    case EXPR_SUBTRACT:
        if (link->warns_if_negative && run_watches_negatives(path->scout->run))
            path_require(path, term_subtract(prover, left, right));
        return term_subtract(prover, left, right);
    case EXPR_MONUS:
        return term_subtract(prover, left, is_at_least(path, left, right) ? right : left);
    case EXPR_MULTIPLY:
        return term_multiply(prover, left, right);
    case EXPR_DIVIDE:
    case EXPR_REMAINDER:
        return division(path, left, right, link->operation == EXPR_DIVIDE);
    case EXPR_COMMA:
        return right;
    case EXPR_ABS:
        return is_at_least(path, left, term_small(prover, 0)) ? left : term_negate(prover, left);
    case EXPR_MIN:
        return is_at_least(path, left, right) ? right : left;
    case EXPR_MAX:
        return is_at_least(path, left, right) ? left : right;
    case EXPR_POWER:
        return application(path, FUNCTION_POWER, left, right);
    case EXPR_FACTORIAL:
        return application(path, FUNCTION_FACTORIAL, left, left);
    case EXPR_FIB:
        return application(path, FUNCTION_FIB, left, left);
    case EXPR_GCD:
        return application(path, FUNCTION_GCD, left, right);
    case EXPR_ISQRT:
        return application(path, FUNCTION_ISQRT, left, left);
    case EXPR_ILOG:
        return application(path, FUNCTION_ILOG, left, right);
    case EXPR_INDEX:
    case ANY_BUT_LINK:
        break;
    }
    scout_give_up(path->scout);
}

static bool follow_truth(LapPath *path, const Truth *truth);

static Term *follow_number(LapPath *path, const Number *number) {
    Term *term = NULL;
    if (number->traits.size > LARGEST_EXPRESSION)
        scout_give_up(path->scout);
    switch (number->shape) {
    case NUMBER_CONSTANT:
        return measured(path, term_number(path->scout->prover, number->constant));
    case NUMBER_LOOKUP:
        return *variable(path, number->variable);
    case NUMBER_SPINE:
        term = follow_number(path, number->first);
        for (const Link *link = number->links; link; link = link->next)
            term = measured(path, combine(path, link, term, follow_number(path, link->operand)));
        return term;
    case NUMBER_CHOICE:
        return follow_number(path,
                             follow_truth(path, number->guard) ? number->first : number->otherwise);
    case NUMBER_UPDATE:
        term = follow_number(path, number->first);
        return *variable(path, number->variable) = term;
    case NUMBER_OTHER:
        break;
    }
    scout_give_up(path->scout);
}

static bool follow_comparison(LapPath *path, const Truth *truth) {
    Term *left = follow_number(path, truth->left);
    Term *right = follow_number(path, truth->right);
    return decide(path, term_subtract(path->scout->prover, left, right), truth->holds);
}

static bool follow_juncts(LapPath *path, const Truth *truth) {
    bool holds = follow_truth(path, truth->first);
    for (const Junct *junct = truth->juncts; junct; junct = junct->next)
        if (holds != junct->is_or)
            holds = follow_truth(path, junct->operand);
        else if (!path->scout->run->program->short_circuit)
            follow_truth(path, junct->operand);
    return holds;
}

static bool follow_truth(LapPath *path, const Truth *truth) {
    if (truth->traits.size > LARGEST_EXPRESSION)
        scout_give_up(path->scout);
    switch (truth->shape) {
    case TRUTH_VALUE:
        return truth->holds;
    case TRUTH_COMPARISON:
        return follow_comparison(path, truth);
    case TRUTH_COMPLEMENT:
        return !follow_truth(path, truth->first);
    case TRUTH_SPINE:
        return follow_juncts(path, truth);
    }
    impossible_kind();
}

// ---- Commands -----------------------------------------------------------------------------------

LapPath *path_start(Scout *scout, LapPath *outer, const Closure *entry) {
    LapPath *path = prover_allocate(scout->prover, 1, sizeof *path);
    *path = (LapPath){.scout = scout, .outer = outer, .entry = entry, .growth = {1, 0}};
    for (size_t i = 0; i < scout->count; i++) {
        path->after[i] = term_symbol(scout->prover, i);
        if (i >= FIRST_VARIABLE)
            path->start[i] = path_value(outer, outer->after[i]);
    }
    return path;
}

static const Closure *count(LapPath *path, size_t symbol, const Closure *closure) {
    path->after[symbol] = term_plus(path->scout->prover, path->after[symbol], 1);
    return closure->next;
}

static bool is_inside(const LapPath *path, size_t loop) {
    const Loop *loops = path->scout->run->program->base.loops;
    return loop > path->entry->loop &&
           loops[loop - 1].span.end <= loops[path->entry->loop - 1].span.end;
}

static const Closure *follow_inner_loop(LapPath *path, const Closure *entry, size_t *unrolled) {
    if (!is_inside(path, entry->loop)) {
        path->scout->met_outer_loop |= !path->outer;
        return NULL;
    }
    if ((*unrolled > 0 || !path_pass_loop(path, entry)) && ++*unrolled > MOST_UNROLLED)
        scout_give_up(path->scout);
    return count(path, SYMBOL_ITERATIONS, entry);
}

// The closure that comes next, or NULL where no path goes.
static const Closure *follow(LapPath *path, const Closure *closure, size_t *unrolled) {
    Term *term = NULL;
    switch (closure->shape) {
    case CLOSURE_ASSIGN:
        term = follow_number(path, closure->number);
        *variable(path, closure->variable) = term;
        return closure->next;
    case CLOSURE_DECLARE:
        variable(path, closure->variable);
        return closure->next;
    case CLOSURE_COND:
        return follow_truth(path, closure->truth) ? closure->next : closure->otherwise;
    case CLOSURE_SPEND:
        return follow_inner_loop(path, closure, unrolled);
    case CLOSURE_UNFOLD:
        path->scout->bound = closure->bound;
        return count(path, SYMBOL_UNFOLDINGS, closure);
    case CLOSURE_FIX:
        return closure->next;
    case CLOSURE_STORE:
    case CLOSURE_PRINT:
    case CLOSURE_CALL:
    case CLOSURE_RETURN:
    case CLOSURE_OTHER:
        break;
    }
    return NULL;
}

bool path_extend(LapPath *path) {
    size_t unrolled = 0;
    const Closure *closure = count(path, SYMBOL_ITERATIONS, path->entry);
    while (closure && closure != path->entry) {
        if (++path->scout->steps > MOST_STEPS)
            scout_give_up(path->scout);
        closure = follow(path, closure, &unrolled);
    }
    return closure != NULL;
}
