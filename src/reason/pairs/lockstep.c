// Proves two programs equivalent by running them side by side.
//
// The product of their graphs has a location wherever the two runs meet, and its state is both of
// theirs. From each meeting, every side that is in a loop takes at least one edge, and they then
// meet again or have ended alike. So if both are in loops for ever, both are ⊥. If one has ended
// while the other is in a loop, a ranking must show that the other ends too. Where the runs meet
// next depends on the product's invariant, so the two are found together. Between two meetings they
// must print the same, and read as many numbers.
#include "algebra/linear.h"
#include "reason/graph/cutting.h"
#include "reason/invariants/search.h"
#include "reason/logic/query.h"
#include "reason/pairs/flows.h"
#include "reason/pairs/search.h"
#include "reason/rankings/ranking.h"

// MAX_LAG is the most edges that one side takes alone, to catch up.
enum { MAX_LAG = 3, MAX_STEPS = MAX_LAG + 2, MAX_TESTS = 64 };

// The two runs at once, where `path` holds.
typedef struct Situation {
    Term *path;
    size_t at[SIDES];
    Term **state; // of the product
    // Since they last met. Of what a side has read, each place up to `most_read` may be the count.
    const Printed *printed[SIDES];
    Term *read[SIDES];
    size_t most_read[SIDES];
} Situation;

typedef struct Situations {
    Situation *items;
    size_t count;
    size_t capacity;
} Situations;

typedef struct Lockstep {
    Inquiry *inquiry;
    // Two loops are in step if their guards agree and, with this, their states too.
    bool same_states;
    bool guesses_widely; // linear equations and bounds, beside the likeness of the states

    Prover *prover;
    const Graph *sides[SIDES];
    size_t width;     // of a side's state
    TermList *inputs; // from the last meeting on
    Term *agree;      // the two states, in the variables that are compared
    Graph product;
    size_t capacity; // for its locations
    // For each location from the start on: its sides, and the invariant that its edges are for.
    Situations meetings;
} Lockstep;

// ---- From one meeting to the next ---------------------------------------------------------------

static void add_situation(Prover *prover, Situations *situations, const Situation *situation) {
    situations->items = prover_grow(prover, situations->items, situations->count,
                                    &situations->capacity, sizeof *situation);
    situations->items[situations->count++] = *situation;
}

static bool has_exited(const Situation *situation, size_t side) {
    return location_is_exit(situation->at[side]);
}

// A term of a side's graph, said of that side's half of a state of the product.
static Term *of_side(const Lockstep *proof, Term *const *state, size_t side, Term *term) {
    rewrite_symbols(proof->prover, state + side * proof->width, proof->width);
    return rewrite(proof->prover, term);
}

// Begins to rewrite the terms of the side's next edge, which reads on from where that side is.
static void rewrite_for_step(const Lockstep *proof, const Situation *from, size_t side) {
    Prover *prover = proof->prover;
    const TermList *inputs = &proof->sides[side]->inputs;
    rewrite_symbols(prover, from->state + side * proof->width, proof->width);
    for (size_t i = 0; i < inputs->count; i++) {
        Term *place = term_add(prover, from->read[side], term_small(prover, (intptr_t)i));
        rewrite_set(prover, inputs->items[i],
                    input_at_place(prover, proof->inputs, place, from->most_read[side] + i));
    }
}

// Adds the situations after each edge that the side can take. One that has exited stays there.
static void add_steps(const Lockstep *proof, const Situation *from, size_t side, Situations *out) {
    Prover *prover = proof->prover;
    const Location *location = &proof->sides[side]->locations[from->at[side]];
    if (has_exited(from, side))
        add_situation(prover, out, from);
    for (size_t i = 0; i < location->edge_count; i++) {
        const Edge *edge = &location->edges[i];
        Situation next = *from;
        next.at[side] = edge->to;
        rewrite_for_step(proof, from, side);
        next.path = term_and(prover, from->path, rewrite(prover, edge->when));
        if (edge->to == STOP_ASSUMPTION || proved_impossible(prover, next.path))
            continue;
        next.state = prover_copy(prover, from->state, proof->product.width, sizeof(Term *));
        rewrite_for_step(proof, from, side);
        next.printed[side] = printed_then(prover, from->printed[side], location->printed, true);
        if (edge->read)
            next.read[side] = term_add(prover, from->read[side], rewrite(prover, edge->read));
        next.most_read[side] += proof->sides[side]->inputs.count;
        for (size_t j = 0; j < proof->width; j++)
            next.state[side * proof->width + j] = rewrite(prover, edge->after[j]);
        add_situation(prover, out, &next);
    }
}

static Term *same_states(const Lockstep *proof, const Situation *situation) {
    return graph_after(proof->prover, &proof->product, &(Edge){.after = situation->state},
                       proof->agree);
}

// A run that has failed, or is ⊥, may have read any amount.
static bool streams_agree(const Lockstep *proof, const Situation *situation) {
    Prover *prover = proof->prover;
    Term *differ = outputs_differ(prover, situation->printed[0], situation->printed[1]);
    if (situation->at[0] >= LOCATION_END && situation->at[1] >= LOCATION_END)
        differ =
            term_or(prover, differ,
                    term_not(prover, term_equal(prover, situation->read[0], situation->read[1])));
    return proved_impossible(prover, term_and(prover, situation->path, differ));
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
    Term *alike = stays[0] == stays[1]
                      ? term_truth(prover, true)
                      : term_choose(prover, stays[0], stays[1], term_not(prover, stays[1]));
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

// After an edge of each side. What a side has just ended in often depends on whether the other's
// loop is entered at all. One edge more tells these cases apart, so that no invariant has to.
static Situations step_both(const Lockstep *proof, const Situation *from) {
    Situations halfway = {0};
    Situations stepped = {0};
    Situations out = {0};
    add_steps(proof, from, 0, &halfway);
    for (size_t i = 0; i < halfway.count; i++)
        add_steps(proof, &halfway.items[i], 1, &stepped);
    if (has_exited(from, 0) || has_exited(from, 1))
        return stepped;
    for (size_t i = 0; i < stepped.count; i++) {
        const Situation *situation = &stepped.items[i];
        if (has_exited(situation, 0) == has_exited(situation, 1))
            add_situation(proof->prover, &out, situation);
        else
            add_steps(proof, situation, has_exited(situation, 0), &out);
    }
    return out;
}

// ---- The product --------------------------------------------------------------------------------

// The last edge of each location. It stands for the runs that end alike, and for the states that
// the invariant has yet to let in.
static void add_way_out(Lockstep *proof, size_t at) {
    Prover *prover = proof->prover;
    Location *location = &proof->product.locations[at];
    Term *meets = term_truth(prover, false);
    for (size_t i = 0; i < location->edge_count; i++)
        meets = term_or(prover, meets, location->edges[i].when);
    graph_add_edge(
        prover, location,
        (Edge){LOCATION_END, term_not(prover, meets), .after = proof->product.deciding.items});
}

static size_t meeting_at(Lockstep *proof, const size_t at[SIDES]) {
    Prover *prover = proof->prover;
    Graph *product = &proof->product;
    for (size_t i = 0; i < proof->meetings.count; i++)
        if (proof->meetings.items[i].at[0] == at[0] && proof->meetings.items[i].at[1] == at[1])
            return LOCATION_START + i;
    Term *none = term_small(prover, 0);
    add_situation(prover, &proof->meetings,
                  &(Situation){.path = term_truth(prover, false),
                               .at = {at[0], at[1]},
                               .read = {none, none}});
    product->locations =
        prover_grow(prover, product->locations, product->count, &proof->capacity, sizeof(Location));
    product->locations[product->count] = (Location){.known = term_truth(prover, true)};
    add_way_out(proof, product->count);
    return product->count++;
}

// The product's state, over as few symbols as the invariant's equations allow.
static Term **state_under(const Lockstep *proof, Term *invariant) {
    Prover *prover = proof->prover;
    Term **state = proof->product.deciding.items;
    TermList equations = {0};
    add_conjuncts(prover, invariant, &equations);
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

// Both sides start from the first half of the product's state.
static Term **start_state(const Lockstep *proof) {
    TermList state = {0};
    for (size_t side = 0; side < SIDES; side++) {
        Flow start = side_start(proof->prover, proof->inquiry->pair, side);
        TermList half = flow_state(proof->prover, &start);
        for (size_t i = 0; i < half.count; i++)
            terms_push(proof->prover, &state, half.items[i]);
    }
    return prover_copy(proof->prover, state.items, state.count, sizeof(Term *));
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

static void begin_product(Lockstep *proof) {
    Prover *prover = proof->prover;
    const Pair *pair = proof->inquiry->pair;
    Graph *product = &proof->product;
    Flow first = flow_start(prover, pair->width, pair->partial);
    proof->width = flow_state(prover, &first).count;
    *product = (Graph){.width = SIDES * proof->width,
                       .locations = prover_allocate(prover, LOCATION_START, sizeof(Location)),
                       .count = LOCATION_START,
                       .first = LOCATION_START};
    product->deciding =
        (TermList){prover_allocate(prover, product->width, sizeof(Term *)), 0, product->width};
    for (size_t i = 0; i < product->width; i++) {
        terms_push(prover, &product->deciding, term_symbol(prover, i));
        if (i % proof->width >= first.count)
            terms_push(prover, &product->flags, term_symbol(prover, i));
    }
    for (size_t side = 0; side < SIDES; side++)
        proof->sides[side] = graph_of(side_executor(prover, pair, side), pair->sides[side].body, 0,
                                      &first, CUT_AT_GUARDS);
    // The search keeps its examples, so all the symbols that they need are made now.
    proof->inputs = first.inputs;
    if (first.inputs->count > 0)
        input_at_place(prover, first.inputs, term_small(prover, 0),
                       MAX_STEPS * first.inputs->count);
    Flow second = first;
    rewrite_symbols(prover, product->deciding.items + proof->width, proof->width);
    second.values = rewrite_all(prover, first.values, first.count);
    second.set = rewrite_all(prover, first.set, first.count);
    proof->agree = states_agree(prover, pair, &first, &second);
    meeting_at(proof, (size_t[]){LOCATION_START, LOCATION_START});
    product->locations[LOCATION_START].known = pair_starts(prover, pair);
}

// ---- Hints at the invariant ---------------------------------------------------------------------

// That a variable is the same in both states, or is set, or is a natural number.
static void hint_at_likeness(const Lockstep *proof, TermList *hints) {
    Prover *prover = proof->prover;
    const Pair *pair = proof->inquiry->pair;
    for (size_t i = 0; i < proof->width; i++) {
        Term *own[SIDES] = {term_symbol(prover, i), term_symbol(prover, proof->width + i)};
        for (size_t side = 0; side < SIDES && i >= pair->width; side++)
            terms_push(prover, hints, term_equal(prover, own[side], term_small(prover, 0)));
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

static bool has_ended(size_t location) {
    return location_is_exit(location) && location != STOP_BOTTOM;
}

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
    Term **straggles = prover_allocate(prover, product->count, sizeof(Term *));
    for (size_t at = LOCATION_START; at < product->count; at++) {
        const Situation *meeting = &proof->meetings.items[at - LOCATION_START];
        if (!proved_to_imply(prover, invariant.conditions[at], meeting->path))
            return; // the edges would not cover it
        straggles[at] = term_truth(prover, has_ended(meeting->at[0]) || has_ended(meeting->at[1]));
    }
    if (find_ranking(prover, product, straggles))
        proof->inquiry->finding = (Finding){.verdict = AGREE, .method = METHOD_LOCKSTEP};
}

void prove_by_lockstep(Inquiry *inquiry, bool guess_widely) {
    if (guess_widely)
        inquiry_stage(inquiry, prove, &(Lockstep){inquiry, .guesses_widely = true});
    inquiry_stage(inquiry, prove,
                  &(Lockstep){inquiry, .same_states = true, .guesses_widely = guess_widely});
}
