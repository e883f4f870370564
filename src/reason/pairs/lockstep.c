// Proves two programs equivalent on their product. Either may take a few edges alone to catch up,
// so where the runs meet next depends on the product's invariant, and the two are found together.
#include "algebra/linear.h"
#include "reason/invariants/search.h"
#include "reason/logic/query.h"
#include "reason/pairs/product.h"
#include "reason/pairs/search.h"

enum { MAX_TESTS = 64 };

// ---- From one meeting to the next ---------------------------------------------------------------

static bool streams_agree(const Lockstep *proof, const Situation *situation) {
    return proved_impossible(
        proof->prover, term_and(proof->prover, situation->path, streams_differ(proof, situation)));
}

static bool end_alike(const Lockstep *proof, const Situation *situation) {
    return situation->at[0] == situation->at[1] && streams_agree(proof, situation) &&
           (situation->at[0] != LOCATION_END ||
            proved_to_imply(proof->prover, situation->path, same_states(proof, situation)));
}

static bool are_in_step(const Lockstep *proof, const Situation *situation) {
    Prover *prover = proof->prover;
    Term *stays[SIDES];
    for (size_t side = 0; side < SIDES; side++)
        stays[side] = of_side(proof, situation->state, side,
                              proof->sides[side]->locations[situation->at[side]].stays);
    Term *alike =
        stays[0] == stays[1] ? term_truth(prover, true) : term_iff(prover, stays[0], stays[1]);
    if (proof->same_states)
        alike = term_and(prover, alike, same_states(proof, situation));
    return proved_to_imply(prover, situation->path, alike) && streams_agree(proof, situation);
}

// Whether the runs have ended alike or are in step, or are so after at most `lag` edges of the side
// that is `behind`. Adds the situations at which they are in step.
static bool catch_up(const Lockstep *proof, const Situation *situation, size_t behind, size_t lag,
                     Situations *met) {
    bool loops = !has_exited(situation, behind);
    bool other_loops = !has_exited(situation, 1 - behind);
    if (!loops && !other_loops)
        return end_alike(proof, situation);
    if (loops && other_loops && are_in_step(proof, situation)) {
        add_situation(proof->prover, met, situation);
        return true;
    }
    if (lag == 0)
        return false;
    Situations moves = {0};
    add_steps(proof, situation, loops ? behind : 1 - behind, &moves);
    for (size_t i = 0; i < moves.count; i++)
        if (!catch_up(proof, &moves.items[i], behind, lag - 1, met))
            return false;
    return true;
}

// Adds the situations at which the runs meet. False if they may have ended differently.
static bool align(const Lockstep *proof, const Situation *situation, Situations *met) {
    if (has_exited(situation, 0) && has_exited(situation, 1))
        return end_alike(proof, situation);
    size_t before = met->count;
    for (size_t side = 0; side < SIDES; side++) {
        if (!has_exited(situation, side) && catch_up(proof, situation, side, MAX_LAG, met))
            return true;
        met->count = before;
    }
    add_situation(proof->prover, met, situation);
    return streams_agree(proof, situation);
}

// ---- The product --------------------------------------------------------------------------------

// The product's state, over as few symbols as the invariant's equations allow.
static Term **state_under(const Lockstep *proof, Term *invariant) {
    Prover *prover = proof->prover;
    Term **state = proof->product.deciding.items;
    TermList equations = conjuncts_of(prover, invariant);
    for (size_t i = 0; i < equations.count; i++) {
        if (!rewrite_by_equation(prover, equations.items[i]))
            continue;
        state = rewrite_all(prover, state, proof->product.width);
        for (size_t j = i + 1; j < equations.count; j++)
            if (equations.items[j]->kind == TERM_EQUAL)
                equations.items[j] = rewrite(prover, equations.items[j]);
    }
    return state;
}

// Replaces the location's edges. False if the runs may end differently.
static bool find_edges(Lockstep *proof, size_t at, Term *invariant) {
    Situation *meeting = &proof->meetings.items[at - LOCATION_START];
    meeting->path = invariant;
    meeting->state = at == LOCATION_START ? start_state(proof) : state_under(proof, invariant);
    Situations stepped = step_both(proof, meeting);
    Situations met = {0};
    for (size_t i = 0; i < stepped.count; i++)
        if (!align(proof, &stepped.items[i], &met))
            return false;
    proof->product.locations[at].edge_count = 0;
    for (size_t i = 0; i < met.count; i++) {
        Edge edge = {meeting_at(proof, met.items[i].at), met.items[i].path,
                     .after = met.items[i].state};
        graph_add_edge(proof->prover, &proof->product.locations[at], edge);
    }
    add_way_out(proof, at);
    return true;
}

// ---- Hints at the invariant ---------------------------------------------------------------------

// That a variable is the same in both states, or is set, or is a natural number.
static void hint_at_likeness(const Lockstep *proof, TermList *hints) {
    Prover *prover = proof->prover;
    const Pair *pair = proof->inquiry->pair;
    for (size_t i = 0; i < proof->width; i++) {
        Term *own[SIDES] = {term_symbol(prover, i), term_symbol(prover, proof->width + i)};
        for (size_t side = 0; side < SIDES && i >= pair->width; side++)
            terms_push(prover, hints, term_equal_zero(prover, own[side]));
        for (size_t side = 0; side < SIDES && i < pair->width && pair->sides[0].program->naturals;
             side++)
            terms_push(prover, hints, term_at_least_number(prover, own[side], int_small(0)));
        if (i < pair->width && pair->is_truth[i])
            terms_push(prover, hints, truths_agree(prover, own[0], own[1]));
        terms_push(prover, hints, term_equal(prover, own[0], own[1]));
    }
}

// The test, said of either state and with its bound moved by one; and the opposites.
static void hint_at_test(const Lockstep *proof, Term *test, TermList *hints) {
    Prover *prover = proof->prover;
    for (size_t side = 0; side < SIDES && test->kind != TERM_TRUTH && !test->nonlinear &&
                          graph_is_of_state(prover, proof->sides[0], test, true);
         side++) {
        Term *own = of_side(proof, proof->product.deciding.items, side, test);
        terms_include(prover, hints, own);
        terms_include(prover, hints, term_not(prover, own));
        for (intptr_t step = -1; term_is_comparison(own) && step <= 1; step++) {
            Term *bound = term_at_most_number(prover, own->parts[0],
                                              number_add(prover, own->number, int_small(step)));
            terms_include(prover, hints, bound);
            terms_include(prover, hints, term_not(prover, bound));
        }
    }
}

// Signs, and what either side tests.
static void hint_at_bounds(const Lockstep *proof, TermList *hints) {
    Prover *prover = proof->prover;
    for (size_t i = 0; i < proof->inquiry->pair->width; i++)
        hint_at_test(proof, term_at_most_number(prover, term_symbol(prover, i), int_small(0)),
                     hints);
    for (size_t side = 0; side < SIDES; side++) {
        const Graph *graph = proof->sides[side];
        TermList tests = {0};
        for (size_t at = 1; at <= graph->count; at++) { // the start last
            const Location *from = &graph->locations[(LOCATION_START + at) % graph->count];
            for (size_t i = 0; i < from->edge_count && tests.count < MAX_TESTS; i++) {
                terms_include(prover, &tests, from->edges[i].when);
                term_collect(prover, from->edges[i].when, term_is_atom, &tests);
            }
        }
        for (size_t i = 0; i < tests.count && i < MAX_TESTS; i++)
            hint_at_test(proof, tests.items[i], hints);
    }
}

// ---- The proof ----------------------------------------------------------------------------------

static void prove(Prover *prover, void *context) {
    Lockstep *proof = context;
    Graph *product = &proof->product;
    proof->prover = prover;
    begin_product(proof);
    TermList hints = {0};
    hint_at_likeness(proof, &hints);
    if (proof->guesses_widely)
        hint_at_bounds(proof, &hints);
    SearchSpace space = {.graph = product};
    Plan plan = {.hints = &hints, .equations = proof->guesses_widely, .strongest = true};
    InvariantSearch *search = invariant_search_new(prover, &space, plan, UINT64_MAX);
    // Earlier meetings go first, because what they weaken is passed on to the later.
    for (size_t at = LOCATION_START; at < product->count;) {
        Term *guess = invariant_search_at(search, at);
        bool is_stale = guess != proof->meetings.items[at - LOCATION_START].path;
        if (is_stale && !(find_edges(proof, at, guess) && invariant_search_follow(search, at)))
            return;
        at = is_stale ? LOCATION_START : at + 1;
    }

    Invariant invariant;
    if (!invariant_search_result(search, &invariant))
        return;
    for (size_t at = LOCATION_START; at < product->count; at++)
        if (!proved_to_imply(prover, invariant.conditions[at],
                             proof->meetings.items[at - LOCATION_START].path))
            return; // the edges would not cover it
    conclude_if_ranked(proof, invariant.conditions);
}

void prove_by_lockstep(Inquiry *inquiry, bool guess_widely) {
    if (guess_widely)
        inquiry_stage(inquiry, prove, &(Lockstep){inquiry, .guesses_widely = true});
    inquiry_stage(inquiry, prove,
                  &(Lockstep){inquiry, .same_states = true, .guesses_widely = guess_widely});
}
