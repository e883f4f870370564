#include "reason/summary/region.h"

#include "algebra/linear.h"
#include "reason/summary/simplify.h"
#include "support/hash.h"

enum {
    POINTS = 280,

    CONVINCING_POINTS = 40, // for a guess
    MAX_BRANCHES = 400,
    MAX_RESIDUE_TUPLES = 150,
};

// The same on every run. Small numbers meet equations, and large ones make long runs.
static const Int *scattered_point(Prover *prover, size_t number) {
    static const uint64_t sizes[] = {2, 4, 7, 13, 30, 90, 200};
    uint64_t size = sizes[number % (sizeof sizes / sizeof *sizes)];
    bool natural = number / (sizeof sizes / sizeof *sizes) % 2 == 0;
    Int *point = prover_allocate(prover, prover->symbol_count, sizeof(Int));
    for (size_t i = 0; i < prover->symbol_count; i++) {
        uint64_t random = hash_mix(hash_mix(hash_mix(1, number + 1), i + 1), 7) >> 8;
        uint64_t reach = random % 4 == 0 && size > 7 ? 7 : size;
        intptr_t value = (intptr_t)(random / 8 % (reach + 1));
        point[i] = int_small(natural || random / 4 % 2 == 0 ? value : -value);
    }
    return point;
}

Region *region_of(Prover *prover, Term *condition) {
    Region all = {.prover = prover, .width = prover->symbol_count};
    for (size_t i = 0; i < POINTS; i++)
        points_push(prover, &all.points, scattered_point(prover, i));
    return region_with(&all, condition);
}

// The point, with one symbol moved so that it meets the equation; or NULL.
static const Int *moved_onto(Prover *prover, const Int *point, Term *symbol, Term *solution,
                             size_t width) {
    Int value = point_value(prover, point, solution);
    if (!int_is_set(value))
        return NULL;
    Int *moved = prover_allocate(prover, prover->symbol_count, sizeof(Int));
    for (size_t i = 0; i < width; i++)
        moved[i] = point[i];
    moved[term_symbol_index(symbol)] = value;
    return moved;
}

static void narrow(Region *region, Term *conjunct) {
    Prover *prover = region->prover;
    terms_push(prover, &region->known, conjunct);
    Term *symbol = NULL;
    Term *solution = NULL;
    Sum sum = conjunct->kind == TERM_EQUAL ? term_as_sum(conjunct->parts) : (Sum){0};
    for (size_t i = sum.count; i-- > 0 && !solution;)
        solution = solve_for(prover, conjunct, symbol = sum.monomials[i]);
    Term *whole = solution ? term_all(prover, &region->known) : NULL;
    size_t kept = 0;
    for (size_t i = 0; i < region->points.count; i++) {
        const Int *point = region->points.items[i];
        if (!point_meets(prover, point, conjunct)) {
            point = solution ? moved_onto(prover, point, symbol, solution, region->width) : NULL;
            if (!point || !point_meets(prover, point, whole))
                continue;
        }
        region->points.items[kept++] = point;
    }
    region->points.count = kept;
}

Region *region_with(const Region *region, Term *condition) {
    Prover *prover = region->prover;
    Region *part = prover_copy(prover, region, 1, sizeof *part);
    part->known.capacity = part->known.count; // so that it is copied before it grows
    part->points.capacity = part->points.count;
    part->points.items = prover_copy(prover, (const void *)region->points.items,
                                     region->points.count, sizeof(Int *));
    TermList conjuncts = conjuncts_of(prover, condition);
    for (size_t i = 0; i < conjuncts.count; i++)
        if (!terms_contain(&part->known, conjuncts.items[i]))
            narrow(part, conjuncts.items[i]);
    return part;
}

Term *region_beyond(const Region *region, const Region *outer) {
    size_t count = region->known.count - outer->known.count;
    return term_all(
        region->prover,
        &(TermList){count > 0 ? region->known.items + outer->known.count : NULL, count, count});
}

// ---- Questions ----------------------------------------------------------------------------------

bool region_refutes(const Region *region, Term *condition) {
    return points_allow(region->prover, &region->points, term_not(region->prover, condition));
}

// Whether bounds on one polynomial contradict each other.
static bool bounds_clash(Prover *prover, const TermList *conjuncts) {
    for (size_t i = 0; i < conjuncts->count; i++)
        for (size_t j = 0; j < conjuncts->count; j++) {
            const Term *upper = conjuncts->items[i];
            const Term *other = conjuncts->items[j];
            const Term *compared = literal_comparison(conjuncts->items[j]);
            if (term_is_false(upper) || (other->kind == TERM_NOT && other->parts[0] == upper))
                return true;
            if (!compared || !term_is_comparison(upper) || compared->parts[0] != upper->parts[0])
                continue;
            int order = int_compare(compared->number, upper->number);
            if (other == compared ? compared->kind == TERM_EQUAL && order > 0
                                  : compared->kind == TERM_AT_MOST && order >= 0)
                return true;
        }
    prover_work(prover, conjuncts->count * conjuncts->count);
    return false;
}

// The solver is weak at remainders. With m·x + r for x, for each r in turn, there are none.
static bool is_impossible_by_residues(Prover *prover, Term *query) {
    TermList symbols = {0};
    TermList divisions = subterms(prover, query, term_is_division);
    Int modulus = int_small(1);
    for (size_t i = 0; i < divisions.count && !query->nonlinear; i++) {
        Int divisor = divisions.items[i]->parts[1]->number;
        modulus = number_multiply(
            prover, modulus,
            number_divide(prover, divisor, number_gcd(prover, divisor, modulus), ROUND_FLOOR));
        term_collect(prover, divisions.items[i], term_is_symbol, &symbols);
    }
    intptr_t tuples = 1;
    intptr_t m = int_sign(modulus) > 0 && int_is_small(modulus) ? int_small_value(modulus)
                                                                : MAX_RESIDUE_TUPLES + 1;
    for (size_t i = 0; i < symbols.count; i++)
        if (m > MAX_RESIDUE_TUPLES || (tuples *= m) > MAX_RESIDUE_TUPLES)
            return false;
    for (intptr_t tuple = 0; tuple < tuples && tuples > 1; tuple++) {
        rewrite_begin(prover);
        intptr_t digits = tuple;
        for (size_t i = 0; i < symbols.count; i++, digits /= m)
            rewrite_set(
                prover, symbols.items[i],
                term_plus(prover, term_scale(prover, modulus, symbols.items[i]), digits % m));
        if (!proved_impossible(prover, rewrite(prover, query)))
            return false;
    }
    return tuples > 1;
}

bool patience_is_over(const Prover *prover) {
    return prover->effort_limit > 0 && effort_spent(prover) >= prover->effort_limit;
}

// The solver's answer is kept in the term.
static Answer ask(Prover *prover, Term *query, const Int **model) {
    if (query->impossible || query->undecided || patience_is_over(prover))
        return query->impossible ? ANSWER_NO : ANSWER_UNKNOWN;
    Answer answer = satisfiable(prover, query, EFFORT_GUESS, model);
    if (answer == ANSWER_UNKNOWN && is_impossible_by_residues(prover, query))
        answer = ANSWER_NO;
    query->undecided = answer == ANSWER_UNKNOWN;
    query->impossible = answer == ANSWER_NO;
    return answer;
}

Answer region_allows(Region *region, Term *condition) {
    Prover *prover = region->prover;
    if (term_is_false(condition))
        return ANSWER_NO;
    if (points_allow(region->prover, &region->points, condition))
        return ANSWER_YES;
    TermList conjuncts = region->known;
    conjuncts.capacity = conjuncts.count;
    add_conjuncts(prover, condition, &conjuncts);
    if (bounds_clash(prover, &conjuncts))
        return ANSWER_NO;
    // What is not linear may only distract the solver.
    TermList linear = linear_ones(prover, &region->known);
    const Int *model = NULL;
    Term *query = term_all(prover, &conjuncts);
    if (!query->undecided && linear.count < region->known.count && !condition->nonlinear &&
        ask(prover, term_and(prover, term_all(prover, &linear), condition), &model) == ANSWER_NO)
        return ANSWER_NO;
    Answer answer =
        model && point_meets(prover, model, query) ? ANSWER_YES : ask(prover, query, &model);
    if (answer == ANSWER_YES)
        points_push(prover, &region->points, model);
    return answer;
}

bool region_implies(Region *region, Term *condition) {
    return region_allows(region, term_not(region->prover, condition)) == ANSWER_NO;
}

Term *region_constant(Region *region, Term *term) {
    Prover *prover = region->prover;
    if (term->kind == TERM_NUMBER)
        return term;
    if (region->points.count == 0 && region_allows(region, term_truth(prover, true)) != ANSWER_YES)
        return NULL;
    Int value = INT_UNSET;
    for (size_t i = 0; i < region->points.count && !int_is_set(value); i++)
        value = point_value(prover, region->points.items[i], term);
    Term *number = int_is_set(value) ? term_number(prover, value) : NULL;
    return number && region_implies(region, term_equal(prover, term, number)) ? number : NULL;
}

// ---- Deciding -----------------------------------------------------------------------------------

static void leave_for_later(Branching *branching, Region *region) {
    if (++branching->made > MAX_BRANCHES)
        prover_give_up(region->prover, LIMIT_SIZE);
    branching->rest = prover_grow(region->prover, (void *)branching->rest, branching->count,
                                  &branching->capacity, sizeof(Region *));
    branching->rest[branching->count++] = region;
}

Branching branching_over(Region *region, bool guessing) {
    Branching branching = {.guessing = guessing};
    leave_for_later(&branching, region);
    return branching;
}

bool branching_next(Branching *branching) {
    if (branching->count == 0)
        return false;
    branching->region = branching->rest[--branching->count];
    return true;
}

static bool may_hold(const Branching *branching, Term *condition) {
    Region *region = branching->region;
    if (!branching->guessing || region->points.count == 0)
        return region_allows(region, condition) != ANSWER_NO;
    if (region->points.count >= CONVINCING_POINTS &&
        subterms(region->prover, condition, term_is_function).count > 0)
        return points_allow(region->prover, &region->points, condition);
    return region_allows(region, condition) == ANSWER_YES;
}

static bool branch_on_literal(Branching *branching, Term *literal) {
    Prover *prover = branching->region->prover;
    Term *opposite = term_not(prover, literal);
    if (!may_hold(branching, opposite))
        return true;
    if (!may_hold(branching, literal))
        return false;
    if (branching->guessing) { // what is proved is left as it was asked
        literal = simplify_comparison(branching->region, literal);
        opposite = term_not(prover, literal);
    }
    leave_for_later(branching, region_with(branching->region, opposite));
    branching->region = region_with(branching->region, literal);
    return true;
}

Term *first_question(Term *term) {
    if (term_is_atom(term))
        return term;
    for (size_t i = 0; i < term->count; i++)
        if (term->parts[i]->has_choice || term_is_condition(term->parts[i]))
            return first_question(term->parts[i]);
    return NULL;
}

Term *branch_through(Branching *branching, Term *term) {
    Prover *prover = branching->region->prover;
    for (Term *question; (question = first_question(term));) {
        Term *answer = term_truth(prover, branch_on_literal(branching, question));
        term = term_replace(prover, term, question, answer);
    }
    return term;
}

bool branch_on(Branching *branching, Term *condition) {
    return term_is_true(branch_through(branching, condition));
}
