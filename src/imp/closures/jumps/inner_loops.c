// A loop inside a path is passed by its closed form, in the symbols of the path around it.
#include "algebra/closed_form.h"
#include "imp/closures/jumps/path.h"

typedef struct Passage {
    LapPath *path;
    LapPath *inner;
    Prover *prover;
    ClosedForm form;
    TermList conditions; // of turn k, each linear in k
} Passage;

// Seeking a closed form is slow where there is none, so the usual obstacles are looked for first.
static bool looks_polynomial(const Passage *passage) {
    Prover *prover = passage->prover;
    const LapPath *inner = passage->inner;
    TermList divisions = {0};
    for (size_t i = 0; i < inner->conditions.count; i++)
        term_collect(prover, inner->conditions.items[i], term_is_division, &divisions);
    for (size_t i = 0; i < inner->scout->count; i++)
        term_collect(prover, inner->after[i], term_is_division, &divisions);
    for (size_t i = 0; i < inner->scout->count; i++) {
        Term *x = term_symbol(prover, i);
        Term *after = inner->after[i];
        if (term_mentions(prover, after, x) &&
            term_mentions(prover, term_subtract(prover, after, x), x))
            return false;
        for (size_t j = 0; after != x && j < divisions.count; j++)
            if (!term_is_exact_quotient(divisions.items[j]) &&
                term_mentions(prover, divisions.items[j], x))
                return false;
    }
    return true;
}

static Term *at_turn(const Passage *passage, Term *term, Term *k) {
    return term_replace(passage->prover, term, passage->form.k, k);
}

static Term *at_first(const Passage *passage, Term *term) {
    return at_turn(passage, term, term_small(passage->prover, 0));
}

static Term *fall_of(const Passage *passage, Term *line) {
    return term_subtract(passage->prover, at_first(passage, line),
                         at_turn(passage, line, term_small(passage->prover, 1)));
}

static bool solve(Passage *passage) {
    Prover *prover = passage->prover;
    const LapPath *inner = passage->inner;
    size_t count = inner->scout->count;
    ClosedForm *form = &passage->form;
    *form = closed_form(prover, (Turn){count, inner->after}, term_symbol(prover, MOST_SYMBOLS));
    for (size_t i = 0; i < count; i++)
        if (!closed_form_is_polynomial(form, i) || form->from > 1)
            return false;
    for (size_t i = 0; i < inner->conditions.count; i++) {
        Term *condition = inner->conditions.items[i];
        for (size_t j = 0; j < count; j++)
            if (form->froms[j] > 0 && term_mentions(prover, condition, term_symbol(prover, j)))
                return false;
        rewrite_symbols(prover, form->values, count);
        Term *line = rewrite(prover, condition);
        if (line != term_subtract(prover, at_first(passage, line),
                                  term_multiply(prover, form->k, fall_of(passage, line))))
            return false;
        terms_push(prover, &passage->conditions, line);
    }
    return true;
}

static Term *from_outside(const Passage *passage, Term *term) {
    rewrite_symbols(passage->prover, passage->path->after, passage->path->scout->count);
    return rewrite(passage->prover, term);
}

// The last k before the first of the conditions fails, or NULL if none does.
static Term *last_turn(const Passage *passage) {
    Prover *prover = passage->prover;
    Term *first_to_fail = NULL;
    Int least = {0};
    for (size_t i = 0; i < passage->conditions.count; i++) {
        Term *line = passage->conditions.items[i];
        Int fall = path_value(passage->inner, fall_of(passage, line));
        Int last = number_divide(prover, path_value(passage->inner, at_first(passage, line)), fall,
                                 ROUND_FLOOR);
        if (int_sign(fall) > 0 && (!first_to_fail || int_compare(last, least) < 0)) {
            first_to_fail = line;
            least = last;
        }
    }
    if (!first_to_fail)
        return NULL;
    Int fall = path_pin(passage->path, from_outside(passage, fall_of(passage, first_to_fail)));
    return term_divide(prover, at_first(passage, first_to_fail), term_number(prover, fall));
}

static void bound_growth(const Passage *passage, Term *turns) {
    LapPath *path = passage->path;
    LapGrowth on_entry = growth_of(from_outside(passage, turns));
    LapGrowth in_turn = {1, 0};
    for (size_t i = FIRST_VARIABLE; i < path->scout->count; i++) {
        on_entry = growth_either(on_entry, growth_of(path->after[i]));
        in_turn = growth_either(in_turn, growth_of(passage->form.values[i]));
    }
    path->growth = growth_either(
        path->growth, growth_after(growth_after(on_entry, in_turn), passage->inner->growth));
}

bool path_pass_loop(LapPath *path, const Closure *entry) {
    Scout *scout = path->scout;
    Prover *prover = scout->prover;
    Passage passage = {.path = path, .inner = path_start(scout, path, entry), .prover = prover};
    if (!path_extend(passage.inner))
        return true; // This is its last turn already.
    Term *last = looks_polynomial(&passage) && solve(&passage) ? last_turn(&passage) : NULL;
    if (!last)
        return false;

    // What is linear, and holds at both ends, holds between them.
    path_require(path, from_outside(&passage, last));
    for (size_t i = 0; i < passage.conditions.count; i++) {
        Term *line = passage.conditions.items[i];
        path_require(path, from_outside(&passage, at_first(&passage, line)));
        path_require(path, from_outside(&passage, at_turn(&passage, line, last)));
    }
    Term *turns = term_plus(prover, last, 1);
    bound_growth(&passage, turns);
    Term **values = passage.form.values;
    for (size_t i = 0; i < scout->count; i++)
        values[i] = from_outside(&passage, at_turn(&passage, values[i], turns));
    for (size_t i = 0; i < scout->count; i++)
        path->after[i] = values[i];
    scout->has_inner_loops = true;
    return true;
}
