#include "reason/invariants/search.h"

#include "algebra/linear.h"
#include "reason/invariants/guesses.h"
#include "reason/invariants/sources.h"
#include "reason/logic/query.h"

enum { MAX_SPLIT_CELLS = 24, MAX_SPLITTERS = 64, ROUTE_AFTER_AN_EXAMPLE = 24 };

enum {
    UP_TO_DERIVED = FAMILY_WRITTEN | FAMILY_DERIVED,
    EVERY_FAMILY = UP_TO_DERIVED | FAMILY_WIDE
};

const Plan usual_plans[USUAL_PLANS] = {
    {.families = FAMILY_WRITTEN},
    {.families = UP_TO_DERIVED},
    {.families = FAMILY_WRITTEN, .by_tests = true},
    {.families = FAMILY_WRITTEN, .period = PERIOD_SEEN},
    {.families = UP_TO_DERIVED, .period = PERIOD_SEEN},
    {.families = UP_TO_DERIVED, .by_tests = true},
    {.families = EVERY_FAMILY},
    {.families = UP_TO_DERIVED, .by_signs = true},
    {.families = EVERY_FAMILY, .by_tests = true, .by_signs = true},
};

typedef struct Cell {
    size_t location;
    unsigned phase;
    uint64_t truths; // of the location's splitters
    Guesses guesses;
    Term *condition; // of the selected guesses; NULL when they have changed
} Cell;

struct InvariantSearch {
    Prover *prover;
    SearchSpace *space;
    const Graph *graph;
    Plan plan;
    uint64_t deadline;
    bool needed_only;    // which guesses are selected
    TermList *splitters; // by location; NULL if the plan has none
    Cell *cells;
    size_t cell_count;
    size_t cell_capacity;
    uint64_t changes; // to the guesses
    Route scratch;
};

// ---- Cells --------------------------------------------------------------------------------------

static void add_splitter(Prover *prover, TermList *splitters, Term *condition) {
    if (splitters->count < MAX_SPLITTERS)
        terms_include(prover, splitters, condition);
}

// Below, at or above.
static void split_around(Prover *prover, TermList *splitters, Term *term, Term *number) {
    add_splitter(prover, splitters, term_less(prover, term, number));
    add_splitter(prover, splitters, term_at_most(prover, term, number));
}

static TermList find_splitters(const InvariantSearch *s, size_t location) {
    Prover *prover = s->prover;
    const Quantities *quantities = s->space->quantities;
    TermList splitters = {0};
    for (size_t i = 0; s->plan.by_tests && i < quantities->tests[location].count; i++) {
        Term *test = quantities->tests[location].items[i];
        if (test->kind == TERM_EQUAL && test->parts[0]->kind != TERM_REMAINDER)
            split_around(prover, &splitters, test->parts[0], term_number(prover, test->number));
        else
            add_splitter(prover, &splitters, test);
    }
    for (size_t i = 0; s->plan.by_signs && i < quantities->variables.count; i++)
        split_around(prover, &splitters, quantities->variables.items[i], term_small(prover, 0));
    return splitters;
}

static TermList splitters_at(const InvariantSearch *s, size_t location) {
    return s->splitters ? s->splitters[location] : (TermList){0};
}

static unsigned phase_on_entering(const InvariantSearch *s, size_t location, unsigned phase) {
    bool counts = s->plan.period > 0 && location == s->graph->outermost;
    return counts ? (phase + 1) % s->plan.period : phase;
}

// Its index. A new one has no guesses yet.
static size_t cell_for(InvariantSearch *s, size_t location, unsigned phase, uint64_t truths) {
    for (size_t i = 0; i < s->cell_count; i++)
        if (s->cells[i].location == location && s->cells[i].phase == phase &&
            s->cells[i].truths == truths)
            return i;
    s->cells = prover_grow(s->prover, s->cells, s->cell_count, &s->cell_capacity, sizeof(Cell));
    s->cells[s->cell_count] = (Cell){.location = location, .phase = phase, .truths = truths};
    return s->cell_count++;
}

static size_t cell_of(InvariantSearch *s, RouteVisit visit, unsigned phase) {
    TermList splitters = splitters_at(s, visit.location);
    uint64_t truths = 0;
    evaluate_at(s->prover, visit.point);
    for (size_t i = 0; i < splitters.count; i++)
        truths |= (uint64_t)term_holds(s->prover, splitters.items[i]) << i;
    return cell_for(s, visit.location, phase, truths);
}

static void note_change(InvariantSearch *s, Cell *cell) {
    cell->condition = NULL;
    s->changes++;
}

static Term *cell_condition(const InvariantSearch *s, Cell *cell) {
    if (!cell->condition) {
        TermList selected = guesses_standing(s->prover, &cell->guesses, s->needed_only);
        if (s->plan.hints) // which may imply each other
            selected = gather_bounds(s->prover, &selected);
        cell->condition = term_all(s->prover, &selected);
    }
    return cell->condition;
}

static void require(Prover *prover, Guesses *guesses, Term *known) {
    if (known->kind != TERM_AND) {
        // Of a disjunction, one side may do.
        guesses_add(prover, guesses, known, known->kind != TERM_OR);
        return;
    }
    require(prover, guesses, known->parts[0]);
    require(prover, guesses, known->parts[1]);
}

static void make_guesses(InvariantSearch *s, Cell *cell, const Int *const *points, size_t count) {
    Prover *prover = s->prover;
    Guesses *guesses = &cell->guesses;
    require(prover, guesses, s->graph->locations[cell->location].known);
    if (s->plan.equations)
        guesses_add_equations(prover, guesses, &s->graph->deciding);
    for (size_t i = 0; s->plan.hints && i < s->plan.hints->count; i++)
        guesses_add(prover, guesses, s->plan.hints->items[i], false);
    for (size_t i = 0; s->plan.families && i < s->graph->deciding.count; i++) {
        Term *symbol = s->graph->deciding.items[i];
        if (terms_contain(&s->graph->flags, symbol))
            guesses_add(prover, guesses, term_equal_zero(prover, symbol), false);
    }
    for (size_t i = 0; i < count; i++)
        guesses_refute(prover, guesses, points[i]);
    if (s->plan.families && count > 0)
        guesses_add_common(prover, guesses, s->space->quantities, s->plan.families, points, count);
    TermList splitters = splitters_at(s, cell->location);
    for (size_t i = 0; i < splitters.count; i++) {
        Term *splitter = splitters.items[i];
        guesses_add(prover, guesses, cell->truths >> i & 1 ? splitter : term_not(prover, splitter),
                    false);
    }
    note_change(s, cell);
}

// Widens the cells to take in the whole route. False if that cannot be done.
static bool take_in(InvariantSearch *s, const Route *route, unsigned phase) {
    if (route->goes_wrong)
        return false;
    size_t first_new = s->cell_count;
    size_t homes[LONGEST_ROUTE] = {0};
    for (size_t i = 0; i < route->length; i++) {
        RouteVisit visit = route->visits[i];
        homes[i] = SIZE_MAX;
        if (visit.location == LOCATION_START)
            continue;
        phase = i > 0 ? phase_on_entering(s, visit.location, phase) : phase;
        homes[i] = cell_of(s, visit, phase);
        if (s->cell_count > MAX_SPLIT_CELLS && (s->splitters || s->plan.period > 0))
            return false;
        if (homes[i] < first_new &&
            guesses_refute(s->prover, &s->cells[homes[i]].guesses, visit.point))
            note_change(s, &s->cells[homes[i]]);
    }
    for (size_t cell = first_new; cell < s->cell_count; cell++) {
        const Int *points[LONGEST_ROUTE];
        size_t count = 0;
        for (size_t i = 0; i < route->length; i++)
            if (homes[i] == cell)
                points[count++] = route->visits[i].point;
        make_guesses(s, &s->cells[cell], points, count);
    }
    return true;
}

// ---- Mending ------------------------------------------------------------------------------------

// The states that the cells allow at a location, for a run that comes to it in this phase.
static Term *allowed_at(const InvariantSearch *s, size_t location, unsigned phase) {
    Term *allowed = term_truth(s->prover, location_is_exit(location));
    for (size_t i = 0; i < s->cell_count; i++)
        if (s->cells[i].location == location &&
            s->cells[i].phase == phase_on_entering(s, location, phase))
            allowed = term_or(s->prover, allowed, cell_condition(s, &s->cells[i]));
    return allowed;
}

// The states of the cell that lead out of the cells: by the edge or, if that is NULL, in any way.
static Term *escapes_from(const InvariantSearch *s, Cell *cell, const Edge *edge) {
    Prover *prover = s->prover;
    const Graph *graph = s->graph;
    const Location *from = &graph->locations[cell->location];
    Term *inside = cell_condition(s, cell);
    if (edge) {
        Term *arrives = graph_after(prover, graph, edge, allowed_at(s, edge->to, cell->phase));
        return term_and(prover, term_and(prover, inside, edge->when), term_not(prover, arrives));
    }
    Term **allowed = prover_allocate(prover, graph->count, sizeof(Term *));
    for (size_t i = 0; i < from->edge_count; i++)
        allowed[from->edges[i].to] = allowed_at(s, from->edges[i].to, cell->phase);
    Term *leads = graph_leads_into(prover, graph, cell->location, allowed);
    return term_and(prover, inside, term_not(prover, term_and(prover, from->known, leads)));
}

static Answer find_example(const InvariantSearch *s, Term *condition, RouteVisit *example) {
    SearchSpace *space = s->space;
    const size_t room = sizeof space->examples / sizeof space->examples[0];
    for (size_t i = 0; i < space->example_count && i < room; i++) {
        example->point = space->examples[i].point;
        evaluate_at(s->prover, example->point);
        if (space->examples[i].location == example->location && term_holds(s->prover, condition))
            return ANSWER_YES;
    }
    if (terms_contain(&space->undecided, condition))
        return ANSWER_UNKNOWN;
    Answer answer = satisfiable(s->prover, condition, EFFORT_GUESS, &example->point);
    if (answer == ANSWER_UNKNOWN)
        terms_push(s->prover, &space->undecided, condition);
    if (answer == ANSWER_YES)
        space->examples[space->example_count++ % room] = *example;
    return answer;
}

typedef enum Mending { MENDING_DONE, MENDING_STUCK, MENDING_FAILED } Mending;

// Looks for states that escape from the cell. If a guess that was not selected shuts one out, that
// guess is needed. If none does, the cells must take in what follows the state.
static Mending mend(InvariantSearch *s, size_t index, const Edge *edge) {
    while (effort_spent(s->prover) < s->deadline) {
        Cell *cell = &s->cells[index];
        RouteVisit example = {.location = cell->location};
        Answer answer = find_example(s, escapes_from(s, cell, edge), &example);
        if (answer != ANSWER_YES)
            return answer == ANSWER_NO ? MENDING_DONE : MENDING_STUCK;
        uint64_t before = s->changes;
        Guess *guess = guesses_excluding(s->prover, &cell->guesses, example.point);
        if (guess) {
            guess->needed = true;
            note_change(s, cell);
            continue;
        }
        graph_follow(s->prover, s->graph, example, ROUTE_AFTER_AN_EXAMPLE, &s->scratch);
        if (!take_in(s, &s->scratch, cell->phase) || s->changes == before)
            break;
    }
    return MENDING_FAILED;
}

static Persistence persistence_of(const InvariantSearch *s) {
    return s->plan.degree > 0 ? ASK_ALGEBRA : s->plan.strongest ? ASK_IN_PIECES : ASK_ONCE;
}

// Those that follow from the linear part of the premise, which takes few queries.
static TermList plainly_implied(Prover *prover, Term *premise, const TermList *conclusions) {
    TermList given = conjuncts_of(prover, premise);
    given = linear_ones(prover, &given);
    for (TermList left = linear_ones(prover, conclusions);;) {
        const Int *point = NULL;
        Term *fails =
            term_and(prover, term_all(prover, &given), term_not(prover, term_all(prover, &left)));
        Answer answer = satisfiable(prover, fails, EFFORT_GUESS, &point);
        if (answer != ANSWER_YES)
            return answer == ANSWER_NO ? left : (TermList){0};
        size_t count = left.count;
        left.count = 0;
        evaluate_at(prover, point);
        for (size_t i = 0; i < count; i++)
            if (term_holds(prover, left.items[i]))
                left.items[left.count++] = left.items[i];
    }
}

// With no counterexample to go by, each guess that the edge is not proved to keep is given up.
static void drop_unproved(InvariantSearch *s, size_t from, const Edge *edge) {
    Prover *prover = s->prover;
    Term *taken = term_and(prover, cell_condition(s, &s->cells[from]), edge->when);
    size_t first_new = s->cell_count;
    size_t to = cell_for(s, edge->to, phase_on_entering(s, edge->to, s->cells[from].phase), 0);
    Cell *cell = &s->cells[to];
    if (to == first_new)
        make_guesses(s, cell, NULL, 0);
    TermList afterwards = {0};
    for (size_t i = 0; i < cell->guesses.count; i++) {
        const Guess *guess = &cell->guesses.items[i];
        terms_push(prover, &afterwards,
                   guess->refuted ? term_truth(prover, true)
                                  : graph_after(prover, s->graph, edge, guess->condition));
    }
    TermList plain = plainly_implied(prover, taken, &afterwards);
    for (size_t i = 0; i < cell->guesses.count; i++) {
        Guess *guess = &cell->guesses.items[i];
        if (terms_contain(&plain, afterwards.items[i]) ||
            implication_is_proved(prover, taken, afterwards.items[i], persistence_of(s)))
            continue;
        guess->refuted = true;
        note_change(s, cell);
    }
}

// The strongest invariant is what can be proved, so the solver's giving up does not stop the
// search.
static Mending mend_cell(InvariantSearch *s, size_t index) {
    Mending mending = mend(s, index, NULL);
    if (mending != MENDING_STUCK || !s->plan.strongest)
        return mending;
    const Location *from = &s->graph->locations[s->cells[index].location];
    for (size_t i = 0; i < from->edge_count && mending != MENDING_FAILED; i++) {
        Edge edge = from->edges[i];
        mending = mend(s, index, &edge);
        if (mending == MENDING_STUCK)
            drop_unproved(s, index, &edge);
    }
    return mending == MENDING_FAILED ? MENDING_FAILED : MENDING_DONE;
}

// Until nothing escapes from any cell in turn.
static Mending mend_all(InvariantSearch *s, bool needed_only) {
    s->needed_only = needed_only;
    for (size_t i = 0; i < s->cell_count; i++)
        note_change(s, &s->cells[i]);
    for (size_t i = 0, sound = 0; sound < s->cell_count; i = (i + 1) % s->cell_count) {
        uint64_t before = s->changes;
        Mending mending = mend_cell(s, i);
        if (mending != MENDING_DONE)
            return mending;
        // After drop_unproved, the cell itself may hold more than when it was mended.
        sound = s->changes == before ? sound + 1 : !s->plan.strongest;
    }
    return MENDING_DONE;
}

// ---- The search ---------------------------------------------------------------------------------

InvariantSearch *invariant_search_new(Prover *prover, SearchSpace *space, Plan plan,
                                      uint64_t deadline) {
    const Graph *graph = space->graph;
    InvariantSearch *s = prover_allocate(prover, 1, sizeof *s);
    *s = (InvariantSearch){prover, space, graph, plan, .deadline = deadline};
    if (plan.by_tests || plan.by_signs)
        s->splitters = prover_allocate(prover, graph->count, sizeof(TermList));
    for (size_t at = LOCATION_START + 1; s->splitters && at < graph->count; at++)
        if (graph->locations[at].known)
            s->splitters[at] = find_splitters(s, at);
    if (graph->first == LOCATION_START) {
        size_t start = cell_for(s, LOCATION_START, 0, 0);
        guesses_add(prover, &s->cells[start].guesses, graph->locations[LOCATION_START].known, true);
    }
    return s;
}

Term *invariant_search_at(InvariantSearch *search, size_t location) {
    return allowed_at(search, location, 0);
}

bool invariant_search_follow(InvariantSearch *search, size_t location) {
    for (size_t i = 0; i < search->cell_count; i++)
        if (search->cells[i].location == location && mend_cell(search, i) != MENDING_DONE)
            return false;
    return true;
}

bool invariant_search_result(InvariantSearch *search, Invariant *found) {
    Prover *prover = search->prover;
    Clause *clauses = prover_allocate(prover, search->cell_count, sizeof(Clause));
    size_t count = 0;
    for (size_t i = 0; i < search->cell_count; i++) {
        const Cell *cell = &search->cells[i];
        if (cell->location != LOCATION_START)
            clauses[count++] = (Clause){
                cell->location, guesses_standing(prover, &cell->guesses, search->needed_only)};
    }
    *found = invariant_of(prover, search->graph, clauses, count);
    return invariant_is_proved(prover, found, persistence_of(search));
}

static Mending mend_with_needed_guesses(InvariantSearch *s) {
    // All guesses at once are weeded in fewer queries, but only linear ones are then decided.
    const Quantities *quantities = s->space->quantities;
    if ((!quantities || !quantities->nonlinear) && mend_all(s, false) == MENDING_FAILED)
        return MENDING_FAILED;
    Mending mending = mend_all(s, true);
    if (mending != MENDING_STUCK)
        return mending;
    // Products are often decided once the signs of their factors are known.
    for (size_t i = 0; i < s->cell_count; i++)
        guesses_need_signs(&s->cells[i].guesses);
    return mend_all(s, true);
}

static bool take_in_runs(InvariantSearch *s) {
    for (size_t i = 0; i < s->space->run_count; i++)
        if (!take_in(s, &s->space->runs[i], 0))
            return false;
    return true;
}

bool find_invariant(Prover *prover, SearchSpace *space, const Route *route, Plan plan,
                    uint64_t deadline, Invariant *found) {
    if (plan.horn != HORN_NONE)
        return claim_by_horn(prover, space->graph, plan.horn, found) &&
               invariant_is_proved(prover, found, ASK_IN_PIECES);
    TermList hints = {0};
    if (plan.degree > 0) {
        sample_runs(prover, space);
        hints = hints_from_runs(prover, space, plan.degree);
        for (size_t i = 0; plan.hints && i < plan.hints->count; i++)
            terms_include(prover, &hints, plan.hints->items[i]);
        plan.hints = &hints;
    }
    if (plan.period == PERIOD_SEEN)
        plan.period = quantities_period(prover, space->quantities, space->graph, route);
    InvariantSearch *s = invariant_search_new(prover, space, plan, deadline);
    return (!route || take_in(s, route, 0)) && (plan.degree == 0 || take_in_runs(s)) &&
           (plan.strongest ? mend_all(s, false) : mend_with_needed_guesses(s)) == MENDING_DONE &&
           invariant_search_result(s, found) &&
           (!route || invariant_contains(prover, found, route->visits[0]));
}
