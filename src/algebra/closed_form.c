// A variable is solved once the others that it reads are. Those that read each other are solved by
// the linear recurrence that their first values obey.
#include "algebra/closed_form.h"

#include "algebra/linear.h"
#include "algebra/sequences.h"

enum { MAX_ORDER = 6, MAX_FROM = 8, MAX_TESTS = 5 };

Turn turn_then(Prover *prover, Turn first, Turn second) {
    rewrite_symbols(prover, first.after, first.count);
    return (Turn){second.count, rewrite_all(prover, second.after, second.count)};
}

typedef struct Solving {
    Prover *prover;
    Index index;
    Turn turn;
    ClosedForm form;
    TermList *reads; // by variable: the symbols of changing variables in its update
} Solving;

static Term *shifted(const Solving *solving, Term *term, intptr_t by) {
    Term *k = solving->form.k;
    return term_replace(solving->prover, term, k, term_plus(solving->prover, k, by));
}

static Term *after_turns(const Solving *solving, size_t variable, size_t turns) {
    Term *value = term_symbol(solving->prover, variable);
    for (; turns > 0; turns--) {
        value = term_substitute(solving->prover, value, solving->turn.after, solving->turn.count);
    }
    return value;
}

// ---- One variable -------------------------------------------------------------------------------

// The recurrence x(k + 1) = update(x(k), the others at k), counted from the turn `from`.
typedef struct Update {
    Solving *solving;
    size_t variable;
    Term *x;
    size_t from;
    Term *first;
} Update;

// Puts the other variables' closed forms into a term that does not read x.
static Term *along(const Update *update, Term *term) {
    const Solving *solving = update->solving;
    Prover *prover = solving->prover;
    const TermList *reads = &solving->reads[update->variable];
    rewrite_begin(prover);
    for (size_t i = 0; i < reads->count; i++)
        if (reads->items[i] != update->x)
            rewrite_set(prover, reads->items[i],
                        solving->form.values[term_symbol_index(reads->items[i])]);
    return shifted(solving, rewrite(prover, term), (intptr_t)update->from);
}

static bool is_constant(const Update *update, Term *term) {
    Prover *prover = update->solving->prover;
    return !term_mentions(prover, term, update->x) &&
           !term_mentions(prover, along(update, term), update->solving->form.k);
}

// x := x · factors
static Term *solve_product(const Update *update, Term *factors) {
    Prover *prover = update->solving->prover;
    Index *index = &update->solving->index;
    TermList parts = {0};
    TermList atoms = atoms_of(prover, factors);
    for (size_t i = 0; i < atoms.count; i++)
        for (intptr_t shift = -2; shift <= 2; shift++) {
            Term *part = term_plus(prover, atoms.items[i], shift);
            for (Term *rest; (rest = polynomial_divide(prover, factors, part)); factors = rest)
                terms_push(prover, &parts, part);
        }
    terms_push(prover, &parts, factors);
    Term *product = update->first;
    for (size_t i = 0; product && i < parts.count; i++) {
        Term *part = sequence_product(index, along(update, parts.items[i]));
        product = part ? term_multiply(prover, product, part) : NULL;
    }
    return product;
}

// x := (x + shift) / c, where x - shift / (c - 1) is simply divided by c.
static Term *solve_quotient(const Update *update, const Term *after) {
    Prover *prover = update->solving->prover;
    Index *index = &update->solving->index;
    Term *shift = term_subtract(prover, after->parts[0], update->x);
    if (!is_constant(update, after->parts[1]) || !is_constant(update, shift))
        return NULL;
    Term *c = along(update, after->parts[1]);
    Term *rest = term_is_small(shift, 0)
                     ? shift
                     : polynomial_divide(prover, along(update, shift), term_plus(prover, c, -1));
    if (!rest || (prover->rounding != ROUND_FLOOR && !term_is_small(rest, 0)))
        return NULL;
    if (c->kind == TERM_NUMBER && int_sign(c->number) <= 0)
        return NULL;
    terms_include(prover, &index->provided, term_less(prover, term_small(prover, 0), c));
    Term *moved = term_subtract(prover, update->first, rest);
    return term_add(prover, rest, term_divide(prover, moved, term_power(prover, c, index->k)));
}

// after - x, worked out within each choice.
static Term *step_of(Prover *prover, Term *after, Term *x, size_t depth) {
    Term *step = term_subtract(prover, after, x);
    TermList tests = {0};
    if (depth < MAX_TESTS && term_mentions(prover, step, x))
        term_collect(prover, step, term_is_atom, &tests);
    if (tests.count == 0)
        return step;
    Term *branches[2];
    for (size_t i = 0; i < 2; i++)
        branches[i] =
            step_of(prover, term_replace(prover, after, tests.items[0], term_truth(prover, i == 0)),
                    x, depth + 1);
    return term_choose(prover, tests.items[0], branches[0], branches[1]);
}

static Term *solve_update(const Update *update, Term *after) {
    Prover *prover = update->solving->prover;
    Index *index = &update->solving->index;
    Term *x = update->x;
    Term *step = step_of(prover, after, x, 0);
    if (!term_mentions(prover, step, x)) {
        Term *sum = sequence_sum(index, along(update, step));
        return sum ? fraction_term(prover,
                                   fraction_read(prover, term_add(prover, update->first, sum)))
                   : NULL;
    }
    if (after->kind == TERM_QUOTIENT && !term_is_exact_quotient(after))
        return solve_quotient(update, after);
    Term *degree = term_small(prover, (intptr_t)polynomial_degree(after, x));
    if (after->kind == TERM_PRODUCT && after == term_power(prover, x, degree))
        return term_power(prover, update->first, term_power(prover, degree, index->k));
    Fraction whole = fraction_read(prover, after);
    Term *ratio = polynomial_divide(prover, polynomial_coefficient(prover, whole.numerator, x, 1),
                                    whole.denominator);
    Term *added = fraction_term(
        prover, fraction_of(prover, polynomial_coefficient(prover, whole.numerator, x, 0),
                            whole.denominator));
    if (!ratio || polynomial_degree(whole.numerator, x) != 1 || term_mentions(prover, ratio, x) ||
        term_mentions(prover, added, x))
        return NULL;
    if (is_constant(update, ratio))
        return sequence_of_first_order(index, update->first, along(update, ratio),
                                       along(update, added));
    return term_is_small(added, 0) ? solve_product(update, ratio) : NULL;
}

// Returns the value at k, and moves `update->from` to where that starts to hold.
static Term *solve_variable(Update *update) {
    Solving *solving = update->solving;
    Prover *prover = solving->prover;
    Term *after = solving->turn.after[update->variable];
    intptr_t back = -(intptr_t)update->from;
    if (!term_mentions(prover, after, update->x)) {
        Term *value = shifted(solving, along(update, after), back - 1);
        update->from++;
        return value;
    }
    if (after_turns(solving, update->variable, 2) == after) {
        update->from = 1;
        return after;
    }
    // When division rounds down, a remainder may as well be taken at the end.
    bool modular = after->kind == TERM_REMAINDER && prover->rounding == ROUND_FLOOR &&
                   is_constant(update, after->parts[1]) && !after->has_choice;
    Term *value = solve_update(update, modular ? after->parts[0] : after);
    if (value && modular) {
        TermList divisions = subterms(prover, after->parts[0], term_is_partial);
        value = divisions.count > 0 ? NULL
                                    : term_remainder(prover, value, along(update, after->parts[1]));
        update->from++;
    }
    return value ? shifted(solving, value, back) : NULL;
}

// ---- All variables ------------------------------------------------------------------------------

static void record(Solving *solving, size_t variable, Term *value, size_t from) {
    Prover *prover = solving->prover;
    for (; from > 0; from--) {
        Term *earlier = term_small(prover, (intptr_t)from - 1);
        if (!term_is_true(
                term_replace(prover, term_is_defined(prover, value), solving->form.k, earlier)) ||
            term_replace(prover, value, solving->form.k, earlier) !=
                after_turns(solving, variable, from - 1))
            break;
    }
    solving->form.values[variable] = value;
    solving->form.froms[variable] = from;
    if (from > solving->form.from)
        solving->form.from = from;
}

static bool try_after_others(Solving *solving, size_t variable) {
    Update update = {
        .solving = solving, .variable = variable, .x = term_symbol(solving->prover, variable)};
    const TermList *reads = &solving->reads[variable];
    for (size_t i = 0; i < reads->count; i++) {
        size_t other = term_symbol_index(reads->items[i]);
        if (other != variable && !solving->form.values[other])
            return false;
        if (solving->form.froms[other] > update.from)
            update.from = solving->form.froms[other];
    }
    if (update.from > MAX_FROM)
        return false;
    update.first = after_turns(solving, variable, update.from);
    Term *value = solve_variable(&update);
    if (value)
        record(solving, variable, value, update.from);
    return value != NULL;
}

static bool try_by_recurrence(Solving *solving, size_t variable) {
    Prover *prover = solving->prover;
    TermList terms = {0};
    for (size_t order = 0; order <= MAX_ORDER; order++) {
        Term *next = after_turns(solving, variable, order);
        TermList partial = subterms(prover, next, term_is_partial);
        if (next->nonlinear || next->has_choice || partial.count > 0)
            return false;
        terms_push(prover, &terms, next);
        size_t from = 0;
        Term *value = order > 1 ? sequence_through(&solving->index, &terms, &from) : NULL;
        if (value) {
            record(solving, variable, value, from);
            return true;
        }
    }
    return false;
}

static bool solve_some(Solving *solving, bool (*attempt)(Solving *, size_t)) {
    for (size_t i = 0; i < solving->turn.count; i++) {
        size_t provisos = solving->index.provided.count;
        if (!solving->form.values[i] && attempt(solving, i))
            return true;
        solving->index.provided.count = provisos;
    }
    return false;
}

// ---- The check ----------------------------------------------------------------------------------

static bool are_equal(Prover *prover, Term *left, Term *right) {
    return term_is_small(fraction_read(prover, term_subtract(prover, left, right)).numerator, 0);
}

// It has the right value at `from`, and one turn takes its value at k to that at k + 1.
static bool is_checked_polynomial(const Solving *solving, size_t variable) {
    Prover *prover = solving->prover;
    const ClosedForm *form = &solving->form;
    Term *value = form->values[variable];
    Fraction fraction = fraction_read(prover, value);
    TermList atoms = atoms_of(prover, fraction.numerator);
    for (size_t i = 0; i < atoms.count; i++)
        if (atoms.items[i] != form->k && term_mentions(prover, atoms.items[i], form->k))
            return false;
    const TermList *reads = &solving->reads[variable];
    rewrite_begin(prover);
    for (size_t i = 0; i < reads->count; i++) {
        Term *read = form->values[term_symbol_index(reads->items[i])];
        if (!read)
            return false;
        rewrite_set(prover, reads->items[i], read);
    }
    Term *next = rewrite(prover, solving->turn.after[variable]);
    Term *start = term_replace(prover, value, form->k, term_small(prover, (intptr_t)form->from));
    return fraction.denominator->kind == TERM_NUMBER &&
           are_equal(prover, next, shifted(solving, value, 1)) &&
           are_equal(prover, start, after_turns(solving, variable, form->from));
}

// The induction is over all of them together, so each may rest only on others that pass.
static void check_polynomials(Solving *solving) {
    bool *polynomial = solving->form.polynomial;
    for (size_t i = 0; i < solving->turn.count; i++)
        polynomial[i] = solving->form.values[i] && is_checked_polynomial(solving, i);
    for (size_t round = 0; round < solving->turn.count; round++)
        for (size_t i = 0; i < solving->turn.count; i++)
            for (size_t j = 0; j < solving->reads[i].count; j++)
                polynomial[i] &= polynomial[term_symbol_index(solving->reads[i].items[j])];
}

ClosedForm closed_form(Prover *prover, Turn turn, Term *k) {
    Solving solving = {prover,
                       {.prover = prover, .k = k},
                       turn,
                       {.k = k,
                        .values = prover_allocate(prover, turn.count, sizeof(Term *)),
                        .froms = prover_allocate(prover, turn.count, sizeof(size_t)),
                        .polynomial = prover_allocate(prover, turn.count, sizeof(bool))},
                       prover_allocate(prover, turn.count, sizeof(TermList))};
    for (size_t i = 0; i < turn.count; i++) {
        TermList symbols = subterms(prover, turn.after[i], term_is_symbol);
        for (size_t j = 0; j < symbols.count; j++) {
            size_t read = term_symbol_index(symbols.items[j]);
            if (read < turn.count && turn.after[read] != symbols.items[j])
                terms_push(prover, &solving.reads[i], symbols.items[j]);
        }
        if (turn.after[i] == term_symbol(prover, i))
            solving.form.values[i] = turn.after[i];
    }
    while (solve_some(&solving, try_after_others) || solve_some(&solving, try_by_recurrence))
        prover_work(prover, turn.count);
    check_polynomials(&solving);
    solving.form.provided = term_all(prover, &solving.index.provided);
    return solving.form;
}

bool closed_form_is_polynomial(const ClosedForm *form, size_t variable) {
    return form->polynomial[variable];
}
