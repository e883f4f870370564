#include "reason/chain/cases.h"

#include <string.h>

#include "algebra/linear.h"
#include "reason/invariants/invariant.h"
#include "reason/logic/query.h"

// Of one condition, before those with the same result are united.
enum { MAX_PATHS = 4 * MAX_CASES };

Term *case_condition(Prover *prover, const Cases *cases, const Case *item) {
    TermList alternatives = {0};
    for (size_t i = 0; i < item->cube_count; i++) {
        Cube said = {.conjuncts =
                         terms_without(prover, &item->cubes[i].conjuncts, &cases->granted)};
        terms_push(prover, &alternatives, cube_term(prover, &said));
    }
    return term_any(prover, &alternatives);
}

// ---- Merging ------------------------------------------------------------------------------------

// Of two that begin by comparing one polynomial, the one with the smaller number.
static bool comes_before(const Cube *cube, const Cube *other) {
    if (cube->conjuncts.count == 0 || other->conjuncts.count == 0)
        return false;
    const Term *first = literal_comparison(cube->conjuncts.items[0]);
    const Term *second = literal_comparison(other->conjuncts.items[0]);
    return first && second && first->parts[0] == second->parts[0] &&
           int_compare(first->number, second->number) < 0;
}

static void add_cube(Prover *prover, const Cases *cases, Case *item, Cube cube) {
    for (size_t i = item->cube_count; i-- > 0;) {
        if (!cube_unite(prover, &cube, &item->cubes[i]))
            continue;
        item->cube_count--;
        memmove(&item->cubes[i], &item->cubes[i + 1], (item->cube_count - i) * sizeof cube);
    }
    // x ≤ 0 or (x > 0 and y ≤ 0) is x ≤ 0 or y ≤ 0.
    if (item->cube_count > 0 && cube.conjuncts.count > 1)
        cube_widen(prover, &cube,
                   term_or(prover, case_condition(prover, cases, item), cube_term(prover, &cube)));
    item->cubes =
        prover_grow(prover, item->cubes, item->cube_count, &item->cube_capacity, sizeof cube);
    size_t at = item->cube_count++;
    for (; at > 0 && comes_before(&cube, &item->cubes[at - 1]); at--)
        item->cubes[at] = item->cubes[at - 1];
    item->cubes[at] = cube;
}

static bool has_result(const Cases *cases, const Case *item, Term **values, Stop stop) {
    return item->stop == stop &&
           memcmp((void *)values, (void *)item->values, cases->value_count * sizeof(Term *)) == 0;
}

// Whether `values` can stand for `others` within the cube.
static bool serve(Prover *prover, const Cases *cases, const Cube *cube, Term **values,
                  Term **others) {
    Term *same = term_all_equal(prover, values, others, cases->value_count);
    for (size_t i = 0; i < cases->value_count; i++)
        same = term_and(prover, same, term_is_defined(prover, values[i]));
    return cube_implies(prover, cube, same);
}

// σ if x = 0, and σ[0/x] if x = 1, are σ[0/x] if 0 ≤ x ≤ 1.
static bool absorbs(Prover *prover, const Cases *cases, Case *item, const Cube *cube,
                    Term **values) {
    if (item->cube_count != 1)
        return false;
    bool old_serves = serve(prover, cases, cube, item->values, values);
    if (!(old_serves || serve(prover, cases, item->cubes, values, item->values)) ||
        !cube_unite(prover, item->cubes, cube))
        return false;
    if (!old_serves)
        item->values = values;
    return true;
}

static void add_case(Prover *prover, Cases *cases, Cube cube, Term **values, Stop stop) {
    cube_simplify(prover, &cube, values, cases->value_count, cases->variable_count);
    size_t at = 0;
    while (at < cases->count && !has_result(cases, &cases->items[at], values, stop))
        at++;
    if (at == cases->count) {
        for (size_t i = cases->count; i-- > 0;)
            if (cases->items[i].stop == stop &&
                absorbs(prover, cases, &cases->items[i], &cube, values))
                return;
        cases->items = prover_grow(prover, cases->items, at, &cases->capacity, sizeof(Case));
        cases->items[cases->count++] = (Case){.values = values, .stop = stop};
    }
    add_cube(prover, cases, &cases->items[at], cube);
}

// ---- Splitting ----------------------------------------------------------------------------------

typedef struct Splitter {
    Prover *prover;
    Cases *cases;
    Stop stop;
    size_t paths;
} Splitter;

// The states in `cube` that meet `rest`, and what they lead to.
typedef struct Part {
    Cube cube;
    Term *rest;
    Term **values;
} Part;

static bool can_be_read(Prover *prover, const Cube *cube, Term *term) {
    Term *defined = term_is_defined(prover, term);
    return term_is_true(defined) || cube_implies(prover, cube, defined);
}

// Moves the literals among the conjuncts of `condition` into the cube, and decides them elsewhere.
// One that divides must wait until the cube shows that it can.
static Part restrict_to(const Splitter *splitter, const Part *whole, Term *condition) {
    Prover *prover = splitter->prover;
    Part part = {0};
    TermList conjuncts = {0};
    add_conjuncts(prover, term_all(prover, &whole->cube.conjuncts), &part.cube.conjuncts);
    add_conjuncts(prover, condition, &conjuncts);
    TermList moved = {0};
    for (size_t i = 0; i < conjuncts.count; i++) {
        Term *comparison = literal_comparison(conjuncts.items[i]);
        if (!comparison || comparison->has_choice || !can_be_read(prover, &part.cube, comparison))
            continue;
        terms_push(prover, &part.cube.conjuncts, conjuncts.items[i]);
        terms_push(prover, &moved, conjuncts.items[i]);
    }
    rewrite_begin(prover);
    for (size_t i = 0; i < moved.count; i++) {
        Term *comparison = literal_comparison(moved.items[i]);
        rewrite_set(prover, comparison, term_truth(prover, comparison == moved.items[i]));
    }
    part.cube.conjuncts = gather_bounds(prover, &part.cube.conjuncts);
    part.rest = rewrite(prover, condition);
    part.values = rewrite_all(prover, whole->values, splitter->cases->value_count);
    return part;
}

// Of a term that may be outside its domain: a comparison that helps to tell.
static Term *question_of_domain(Prover *prover, const Cube *cube, Term *term) {
    TermList atoms = subterms(prover, term_is_defined(prover, term), term_is_atom);
    for (size_t i = 0; i < atoms.count; i++)
        if (can_be_read(prover, cube, atoms.items[i]) &&
            !cube_implies(prover, cube, atoms.items[i]) &&
            !cube_implies(prover, cube, term_not(prover, atoms.items[i])))
            return atoms.items[i];
    prover_give_up(prover, LIMIT_SIZE);
}

// The comparison that a run would evaluate first, or NULL if none is left.
static Term *next_question(const Splitter *splitter, const Part *part) {
    TermList atoms = subterms(splitter->prover, part->rest, term_is_atom);
    for (size_t i = 0; i < splitter->cases->value_count && !atoms.count; i++)
        term_collect(splitter->prover, part->values[i], term_is_atom, &atoms);
    if (atoms.count == 0 || can_be_read(splitter->prover, &part->cube, atoms.items[0]))
        return atoms.count > 0 ? atoms.items[0] : NULL;
    return question_of_domain(splitter->prover, &part->cube, atoms.items[0]);
}

static void check_size(const Splitter *splitter) {
    Cases *cases = splitter->cases;
    size_t alternatives = 0;
    for (size_t i = 0; i < cases->count; i++)
        alternatives += cases->items[i].cube_count;
    cases->too_many = alternatives > MAX_CASES || splitter->paths > MAX_PATHS;
    if (cases->too_many)
        prover_give_up(splitter->prover, LIMIT_SIZE);
}

static void split(Splitter *splitter, const Part *whole, Term *condition, size_t depth) {
    Prover *prover = splitter->prover;
    if (depth > MAX_TERM_HEIGHT)
        prover_give_up(prover, LIMIT_SIZE);
    Part part = restrict_to(splitter, whole, condition);
    Term *inside = term_and(prover, cube_term(prover, &part.cube), part.rest);
    if (whole->cube.model)
        evaluate_at(prover, whole->cube.model);
    if (whole->cube.model && term_holds(prover, inside))
        part.cube.model = whole->cube.model;
    else if (satisfiable(prover, inside, EFFORT_GUESS, &part.cube.model) == ANSWER_NO)
        return;
    Term *question = next_question(splitter, &part);
    if (question) {
        split(splitter, &part, term_and(prover, question, part.rest), depth + 1);
        split(splitter, &part, term_and(prover, term_not(prover, question), part.rest), depth + 1);
        return;
    }
    add_case(prover, splitter->cases, part.cube, part.values, splitter->stop);
    splitter->paths++;
    check_size(splitter);
}

void cases_add(Prover *prover, Cases *cases, Term *condition, Term **values, Stop stop) {
    split(&(Splitter){.prover = prover, .cases = cases, .stop = stop}, &(Part){.values = values},
          term_and(prover, term_all(prover, &cases->granted), condition), 0);
}
