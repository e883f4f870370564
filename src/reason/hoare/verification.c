// Proving and refuting take turns, and each begins with what is cheap and settles most triples.
#include "reason/hoare/verification.h"

#include "reason/graph/walk.h"
#include "reason/invariants/search.h"
#include "reason/logic/query.h"

enum { FIRST_DEPTH = 4, EFFORT_OF_TIDYING = 1500, WALKS = 40, WALK_LENGTH = 200 };

const char *validity_name(Validity verdict) {
    static const char *const names[] = {[VALIDITY_UNKNOWN] = "unknown",
                                        [VALID] = "valid",
                                        [INVALID] = "invalid",
                                        [BAD_ANNOTATION] = "bad-annotation"};
    return names[verdict];
}

typedef struct Verifier {
    Verification *v;
    Prover *prover;
    bool has_gaps;     // some place has no condition of its own
    bool is_undecided; // a step between two that have
    SearchSpace space;
    Term *choice; // a symbol: the location at which a run of the space's graph begins
} Verifier;

static bool is_gap(const ProofOutline *outline, size_t at) {
    return outline_reaches(outline, at) && !outline->places[at].is_final;
}

// ---- The graph of the gaps ----------------------------------------------------------------------

static bool leads_to_a_gap(const ProofOutline *outline, size_t at) {
    const Location *from = &outline->graph->locations[at];
    for (size_t i = 0; i < from->edge_count; i++)
        if (is_gap(outline, from->edges[i].to))
            return true;
    return false;
}

// An edge must arrive where what is stated holds. From a final place, only those to gaps count.
static void add_edges(const Verifier *verifier, size_t at, Term *given, Location *to) {
    Prover *prover = verifier->prover;
    const ProofOutline *outline = verifier->v->outline;
    const Location *from = &outline->graph->locations[at];
    for (size_t i = 0; i < from->edge_count; i++) {
        Edge edge = from->edges[i];
        Term *arrives =
            graph_after(prover, outline->graph, &edge, outline->places[edge.to].reading.stronger);
        bool is_checked = !is_gap(outline, at) && !is_gap(outline, edge.to);
        edge.when = term_and(prover, term_and(prover, given, edge.when),
                             is_checked ? term_truth(prover, true) : arrives);
        if (!is_gap(outline, edge.to))
            edge.to = is_checked || edge.to == STOP_ASSUMPTION ? STOP_ASSUMPTION : LOCATION_END;
        graph_add_edge(prover, to, edge);
    }
}

// Its runs begin at any final place, in any state that is allowed there, and end at the next one.
static const Graph *graph_of_gaps(Verifier *verifier) {
    Prover *prover = verifier->prover;
    const ProofOutline *outline = verifier->v->outline;
    Graph *graph = prover_copy(prover, outline->graph, 1, sizeof *graph);
    graph->locations = prover_allocate(prover, graph->count, sizeof(Location));
    Location *start = &graph->locations[LOCATION_START];
    start->known = term_truth(prover, true);
    verifier->choice = fresh_symbol(prover);
    TermList beginnings = {0};
    for (size_t at = LOCATION_START; at < graph->count; at++) {
        const ProofPlace *place = &outline->places[at];
        if (is_gap(outline, at)) {
            graph->locations[at] =
                (Location){.known = start->known, .stays = outline->graph->locations[at].stays};
            add_edges(verifier, at, start->known, &graph->locations[at]);
            graph_assume(prover, graph, at, place->facts);
        } else if (leads_to_a_gap(outline, at)) {
            Term *is_chosen =
                term_equal(prover, verifier->choice, term_small(prover, (intptr_t)at));
            terms_push(
                prover, &beginnings,
                term_and(prover, is_chosen, term_and(prover, place->facts, place->reading.weaker)));
            add_edges(verifier, at, beginnings.items[beginnings.count - 1], start);
        }
    }
    graph_add_edge(prover, start,
                   (Edge){STOP_ASSUMPTION, term_not(prover, term_any(prover, &beginnings)),
                          .after = flow_start(prover, graph->width, false).values});
    graph_find_deciding(prover, graph, SIZE_MAX);
    return graph;
}

static SearchSpace *space_of(Verifier *verifier) {
    if (!verifier->space.graph) {
        const Graph *graph = graph_of_gaps(verifier);
        verifier->space =
            (SearchSpace){graph, .quantities = quantities_of(verifier->prover, graph)};
    }
    return &verifier->space;
}

// ---- Proving ------------------------------------------------------------------------------------

// Takes the conditions if every step then follows.
static bool adopt(Verifier *verifier, ProofOutline *proposed) {
    Verification *v = verifier->v;
    if (outline_follows(proposed, EFFORT_GUESS, &(Flaw){0}) != ANSWER_YES)
        return false;
    v->outline->conditions = proposed->conditions;
    v->is_partly_correct = true;
    return true;
}

static ProofOutline proposal(const Verifier *verifier, const Invariant *found) {
    ProofOutline proposed = *verifier->v->outline;
    size_t count = proposed.graph->count;
    proposed.conditions = prover_copy(verifier->prover, proposed.conditions, count, sizeof(Term *));
    for (size_t at = LOCATION_START; at < count; at++)
        if (is_gap(&proposed, at))
            proposed.conditions[at] = found ? found->conditions[at] : NULL;
    return proposed;
}

typedef struct Tidying {
    Verifier *verifier;
    Invariant invariant;
} Tidying;

static void tidy_up(Prover *prover, void *context) {
    Tidying *tidying = context;
    Invariant tidy =
        invariant_trimmed(prover, tidying->invariant, effort_spent(prover) + EFFORT_OF_TIDYING);
    ProofOutline proposed = proposal(tidying->verifier, &tidy);
    adopt(tidying->verifier, &proposed);
}

// The proof does not wait for its invariants to be made short.
static void search(Verifier *verifier, size_t first, size_t end) {
    const double share_for_tidying = 0.3; // of the time that is left
    Prover *prover = verifier->prover;
    Tidying tidying = {.verifier = verifier};
    if (!discover_invariant(prover, space_of(verifier), first, end, &tidying.invariant))
        return;
    Budget *budget = &prover->budget;
    double seconds = budget->limits.seconds;
    if (seconds > 0)
        budget->limits.seconds -=
            (1 - share_for_tidying) * prover_remaining(prover, &verifier->v->limits).seconds;
    Limit limit = prover_attempt(prover, tidy_up, &tidying);
    budget->limits.seconds = seconds;
    if (limit == LIMIT_INTERRUPT || limit == LIMIT_MEMORY)
        prover_give_up(prover, limit);
    ProofOutline proposed = proposal(verifier, &tidying.invariant);
    if (!verifier->v->is_partly_correct)
        adopt(verifier, &proposed);
}

static void try_weakest(Verifier *verifier, bool through_loops) {
    ProofOutline proposed = proposal(verifier, NULL);
    if (propose_weakest(&proposed, through_loops))
        adopt(verifier, &proposed);
}

// ---- Flaws --------------------------------------------------------------------------------------

static bool is_annotated(size_t at) {
    return at > LOCATION_START;
}

static void check_stated_steps(Verifier *verifier, Effort effort) {
    Verification *v = verifier->v;
    Answer answer = outline_follows(v->outline, effort, &v->flaw);
    verifier->is_undecided = answer == ANSWER_UNKNOWN;
    v->is_partly_correct = answer == ANSWER_YES && !verifier->has_gaps;
    if (answer == ANSWER_YES)
        v->flaw = (Flaw){0};
    if (answer == ANSWER_NO && !is_annotated(v->flaw.step.from))
        refute_at(v, v->flaw.point, &v->outline->graph->inputs);
}

// A gap may have an annotation, as in a procedure, that fails on the first step towards it. No walk
// begins with such a step.
static void find_flaw_at_entry(Verifier *verifier, size_t at) {
    Prover *prover = verifier->prover;
    Verification *v = verifier->v;
    const Graph *graph = v->outline->graph;
    const ProofPlace *from = &v->outline->places[at];
    for (size_t i = 0; i < graph->locations[at].edge_count && !v->flaw.point; i++) {
        const Edge *edge = &graph->locations[at].edges[i];
        const ProofPlace *to = &v->outline->places[edge->to];
        if (!from->is_final || !from->reading.is_exact || to->is_final || !to->stated.condition)
            continue;
        Term *leaves =
            term_and(prover, term_and(prover, from->facts, from->reading.weaker), edge->when);
        Term *misses = term_not(prover, graph_after(prover, graph, edge, to->reading.weaker));
        const Int *point = NULL;
        if (to->reading.is_exact && satisfiable_simply(prover, term_and(prover, leaves, misses),
                                                       EFFORT_GUESS, &point) == ANSWER_YES)
            v->flaw = (Flaw){{STEP_THROUGH_LOOPS, .from = at, .to = edge->to}, point};
    }
}

// A run through the gaps that leaves one final place, and misses what is stated at the next.
static void find_flaw_by_walking(Verifier *verifier) {
    Prover *prover = verifier->prover;
    Verification *v = verifier->v;
    const ProofOutline *outline = v->outline;
    for (size_t at = LOCATION_START; at < outline->graph->count; at++)
        find_flaw_at_entry(verifier, at);
    const Graph *graph = space_of(verifier)->graph;
    Points starts = graph_starts(prover, graph, WALKS);
    for (size_t i = 0; i < starts.count && !v->flaw.point; i++) {
        GraphWalk walk = graph_walk(prover, graph, starts.items[i], i, WALK_LENGTH, NULL);
        size_t from = (size_t)int_small_value(starts.items[i][term_symbol_index(verifier->choice)]);
        const Edge *edge = walk.goes_wrong && walk.length > 0
                               ? graph_edge_taken(prover, outline->graph, walk.last)
                               : NULL;
        if (edge && (is_annotated(from) || is_annotated(edge->to)) &&
            outline->places[from].reading.is_exact && outline->places[edge->to].reading.is_exact)
            v->flaw = (Flaw){{STEP_THROUGH_LOOPS, .from = from, .to = edge->to}, starts.items[i]};
    }
}

// ---- The stages ---------------------------------------------------------------------------------

typedef enum Tactic {
    TACTIC_STATED_STEPS,
    TACTIC_WALK,
    TACTIC_WALK_THE_GAPS,
    TACTIC_WALK_FAR,
    TACTIC_RUN,
    TACTIC_UNROLL_A_LITTLE,
    TACTIC_UNROLL,
    TACTIC_REFUTE_BY_SUMMARIES,
    TACTIC_WEAKEST,
    TACTIC_WEAKEST_BY_SUMMARIES,
    TACTIC_SEARCH_QUICKLY,
    TACTIC_SEARCH,
    TACTIC_SEARCH_LONG,
    TACTIC_DECIDE_STEPS,
    TACTIC_DESCENT,
} Tactic;

typedef struct Stage {
    Verifier *verifier;
    Tactic tactic;
} Stage;

enum { BRIEF_TACTICS = 6 };

static const Tactic tactics[] = {
    TACTIC_STATED_STEPS,
    TACTIC_WALK,
    TACTIC_WALK_THE_GAPS,
    TACTIC_WEAKEST,
    TACTIC_SEARCH_QUICKLY,
    TACTIC_UNROLL_A_LITTLE,
    TACTIC_RUN,
    TACTIC_REFUTE_BY_SUMMARIES,
    TACTIC_WEAKEST_BY_SUMMARIES,
    TACTIC_UNROLL,
    TACTIC_SEARCH,
    TACTIC_WALK_FAR,
    TACTIC_SEARCH_LONG,
    TACTIC_DECIDE_STEPS,
};

// Once all but termination is proved.
static const Tactic last_tactics[] = {TACTIC_RUN, TACTIC_DESCENT, TACTIC_REFUTE_BY_SUMMARIES};

static void run_stage(Prover *prover, void *context) {
    (void)prover;
    const Stage *stage = context;
    Verifier *verifier = stage->verifier;
    Verification *v = verifier->v;
    bool may_prove = verifier->has_gaps && !v->flaw.point;
    switch (stage->tactic) {
    case TACTIC_STATED_STEPS:
        check_stated_steps(verifier, EFFORT_GUESS);
        break;
    case TACTIC_DECIDE_STEPS:
        if (verifier->is_undecided && !v->flaw.point)
            check_stated_steps(verifier, EFFORT_DECIDE);
        break;
    case TACTIC_WALK:
    case TACTIC_WALK_FAR:
        refute_by_walking(v, stage->tactic == TACTIC_WALK_FAR);
        break;
    case TACTIC_WALK_THE_GAPS:
        if (may_prove)
            find_flaw_by_walking(verifier);
        break;
    case TACTIC_RUN:
        refute_by_running(v);
        break;
    case TACTIC_UNROLL_A_LITTLE:
        refute_by_unrolling(v, v->depth < FIRST_DEPTH ? v->depth : FIRST_DEPTH);
        break;
    case TACTIC_UNROLL:
        if (!v->flaw.point)
            refute_by_unrolling(v, v->depth);
        break;
    case TACTIC_REFUTE_BY_SUMMARIES:
        refute_by_summaries(v);
        break;
    case TACTIC_WEAKEST:
    case TACTIC_WEAKEST_BY_SUMMARIES:
        if (may_prove)
            try_weakest(verifier, stage->tactic == TACTIC_WEAKEST_BY_SUMMARIES);
        break;
    case TACTIC_SEARCH_QUICKLY:
        if (may_prove)
            search(verifier, 0, QUICK_ATTEMPTS);
        break;
    case TACTIC_SEARCH:
        if (may_prove)
            search(verifier, QUICK_ATTEMPTS, MOST_ATTEMPTS);
        break;
    case TACTIC_SEARCH_LONG:
        if (may_prove)
            search(verifier, MOST_ATTEMPTS, ALL_ATTEMPTS);
        break;
    case TACTIC_DESCENT:
        prove_descent(v);
        break;
    }
}

static void find_verdict(Prover *prover, void *context) {
    Verifier *verifier = context;
    Verification *v = verifier->v;
    v->outline = outline_of(&v->triple);
    for (size_t at = LOCATION_START; at < v->outline->graph->count; at++)
        verifier->has_gaps |= is_gap(v->outline, at);
    size_t count = v->is_brief ? BRIEF_TACTICS : sizeof tactics / sizeof *tactics;
    for (size_t i = 0; i < count && v->verdict == VALIDITY_UNKNOWN && !v->is_partly_correct; i++)
        prover_try(prover, run_stage, &(Stage){verifier, tactics[i]});
    if (v->is_partly_correct && !v->triple.total)
        v->verdict = VALID;
    for (size_t i = 0; i < sizeof last_tactics / sizeof *last_tactics &&
                       v->verdict == VALIDITY_UNKNOWN && v->is_partly_correct;
         i++)
        prover_try(prover, run_stage, &(Stage){verifier, last_tactics[i]});
}

void decide_validity(Verification *v) {
    Prover *prover = v->triple.executor.prover;
    prover_start_clock(prover, &v->limits);
    v->limit = prover_attempt(prover, find_verdict, &(Verifier){.v = v, .prover = prover});
    const ProofStep *step = &v->flaw.step;
    if (!is_annotated(step->from) && !is_annotated(step->to) && v->flaw.point)
        v->flaw = (Flaw){0}; // no annotation is to blame
    if (v->verdict == VALIDITY_UNKNOWN && v->flaw.point)
        v->verdict = BAD_ANNOTATION;
    if (v->limit == LIMIT_INTERRUPT)
        v->limits.interrupt = NULL; // what is known is still to be told
    prover_start_clock(prover, &v->limits);
}
