#include "reason/pairs/product.h"

#include "reason/invariants/search.h"
#include "reason/logic/query.h"
#include "reason/pairs/flows.h"
#include "reason/pairs/search.h"
#include "reason/rankings/ranking.h"

enum { MAX_STEPS = MAX_LAG + 2, MAX_FIXED_WIDTH = 24, MAX_FIXED_MEETINGS = 16 };

void add_situation(Prover *prover, Situations *situations, const Situation *situation) {
    situations->items = prover_grow(prover, situations->items, situations->count,
                                    &situations->capacity, sizeof *situation);
    situations->items[situations->count++] = *situation;
}

bool has_exited(const Situation *situation, size_t side) {
    return location_is_exit(situation->at[side]);
}

Term *of_side(const Lockstep *proof, Term *const *state, size_t side, Term *term) {
    return term_substitute(proof->prover, term, state + side * proof->width, proof->width);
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

void add_steps(const Lockstep *proof, const Situation *from, size_t side, Situations *out) {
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

Term *same_states(const Lockstep *proof, const Situation *situation) {
    return graph_after(proof->prover, &proof->product, &(Edge){.after = situation->state},
                       proof->agree);
}

// After an edge of each side. What a side has just ended in often depends on whether the other's
// loop is entered at all. One edge more tells these cases apart, so that no invariant has to.
Situations step_both(const Lockstep *proof, const Situation *from) {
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

void add_way_out(Lockstep *proof, size_t at) {
    Prover *prover = proof->prover;
    Location *location = &proof->product.locations[at];
    Term *meets = term_truth(prover, false);
    for (size_t i = 0; i < location->edge_count; i++)
        meets = term_or(prover, meets, location->edges[i].when);
    graph_add_edge(
        prover, location,
        (Edge){LOCATION_END, term_not(prover, meets), .after = proof->product.deciding.items});
}

size_t meeting_at(Lockstep *proof, const size_t at[SIDES]) {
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

// Both sides start from the first half of the product's state.
Term **start_state(const Lockstep *proof) {
    TermList state = {0};
    for (size_t side = 0; side < SIDES; side++) {
        Flow start = side_start(proof->prover, proof->inquiry->pair, side);
        TermList half = flow_state(proof->prover, &start);
        for (size_t i = 0; i < half.count; i++)
            terms_push(proof->prover, &state, half.items[i]);
    }
    return prover_copy(proof->prover, state.items, state.count, sizeof(Term *));
}

void begin_product(Lockstep *proof) {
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

// A run that has failed, or is ⊥, may have read any amount.
Term *streams_differ(const Lockstep *proof, const Situation *situation) {
    Prover *prover = proof->prover;
    Term *differ = outputs_differ(prover, situation->printed[0], situation->printed[1]);
    if (situation->at[0] < LOCATION_END || situation->at[1] < LOCATION_END)
        return differ;
    return term_or(prover, differ,
                   term_not(prover, term_equal(prover, situation->read[0], situation->read[1])));
}

static bool has_ended(size_t location) {
    return location_is_exit(location) && location != STOP_BOTTOM;
}

void conclude_if_ranked(const Lockstep *proof, Term *const *conditions) {
    Prover *prover = proof->prover;
    Term **straggles = prover_allocate(prover, proof->product.count, sizeof(Term *));
    for (size_t at = LOCATION_START; at < proof->product.count; at++) {
        const Situation *meeting = &proof->meetings.items[at - LOCATION_START];
        bool is_reached = !term_is_false(conditions[at]);
        straggles[at] = term_truth(
            prover, is_reached && (has_ended(meeting->at[0]) || has_ended(meeting->at[1])));
    }
    const TermList *ranks = find_ranking(prover, &proof->product, straggles);
    Inquiry *inquiry = proof->inquiry;
    if (ranks && inquiry->show_product)
        inquiry->show_product(inquiry->context, proof, conditions, ranks);
    if (ranks)
        inquiry->finding = (Finding){.verdict = AGREE, .method = METHOD_LOCKSTEP};
}

// ---- A product that is fixed beforehand ---------------------------------------------------------

// The runs meet after each edge. They go wrong where they are seen to differ.
static void fix_edges(Lockstep *proof, size_t at) {
    Prover *prover = proof->prover;
    Situation meeting = proof->meetings.items[at - LOCATION_START];
    meeting.path = term_truth(prover, true);
    meeting.state = at == LOCATION_START ? start_state(proof) : proof->product.deciding.items;
    Situations stepped = step_both(proof, &meeting);
    Term *counts = term_truth(prover, false);
    proof->product.locations[at].edge_count = 0;
    for (const Situation *next = stepped.items; next && next < stepped.items + stepped.count;
         next++) {
        Edge edge = {LOCATION_END,
                     term_and(prover, next->path, term_not(prover, streams_differ(proof, next))),
                     .after = next->state};
        if (!has_exited(next, 0) || !has_exited(next, 1))
            edge.to = meeting_at(proof, next->at);
        else if (next->at[0] != next->at[1])
            edge.when = term_truth(prover, false);
        else if (next->at[0] == LOCATION_END)
            edge.when = term_and(prover, edge.when, same_states(proof, next));
        graph_add_edge(prover, &proof->product.locations[at], edge);
        counts = term_or(prover, counts, next->path);
    }
    graph_add_edge(prover, &proof->product.locations[at],
                   (Edge){STOP_ASSUMPTION, term_not(prover, counts), .after = meeting.state});
}

static void prove(Prover *prover, void *context) {
    Lockstep *proof = context;
    Graph *product = &proof->product;
    proof->prover = prover;
    begin_product(proof);
    for (size_t at = LOCATION_START; at < product->count; at++) {
        if (product->width > MAX_FIXED_WIDTH || proof->meetings.count > MAX_FIXED_MEETINGS)
            return;
        fix_edges(proof, at);
    }
    Graph graph = *product;
    graph.inputs = *proof->inputs;
    graph.deciding = (TermList){0};
    graph_find_deciding(prover, &graph, SIZE_MAX);
    SearchSpace space = {.graph = &graph, .quantities = quantities_of(prover, &graph)};
    Invariant invariant;
    if (discover_invariant(prover, &space, 0, QUICK_ATTEMPTS + 1, &invariant))
        conclude_if_ranked(proof, invariant.conditions);
}

void prove_by_product(Inquiry *inquiry) {
    inquiry_stage(inquiry, prove, &(Lockstep){.inquiry = inquiry});
}
