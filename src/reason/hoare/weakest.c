// Pulling a postcondition back, through loops by their summaries.
#include "algebra/fraction.h"
#include "algebra/linear.h"
#include "reason/hoare/verification.h"
#include "reason/logic/quantifier.h"
#include "reason/summary/piecewise.h"

static Term *for_all_inputs(Prover *prover, const TermList *inputs, Term *condition) {
    Term *fails = term_not(prover, condition);
    for (size_t i = inputs->count; fails && i-- > 0;)
        fails = term_exists(prover, inputs->items[i], fails);
    return fails ? term_not(prover, fails) : NULL;
}

typedef struct Shortening {
    Term *within;
    Term *condition;
    Term *shortest;
    bool negated;
} Shortening;

static void shorten(Prover *prover, void *context) {
    Shortening *s = context;
    Term *own = condition_readable(region_of(prover, s->within),
                                   s->negated ? term_not(prover, s->condition) : s->condition);
    own = s->negated ? term_not(prover, own) : own;
    if (own->size < s->shortest->size || (own->size == s->shortest->size && !s->negated))
        s->shortest = own;
}

// By its cases, or by those in which it fails.
static Term *shortened(Prover *prover, Term *within, Term *condition) {
    Shortening s = {within, condition, condition, .negated = false};
    prover_try(prover, shorten, &s);
    s.negated = true;
    prover_try(prover, shorten, &s);
    return s.shortest;
}

Term *weakest_precondition(const Triple *triple) {
    Prover *prover = triple->executor.prover;
    Executor executor = triple->executor;
    executor.loop_rule = execute_outlined;
    Flow flow = flow_start(prover, triple->any.count, false);
    flow.path = triple->facts;
    execute_whole(&executor, executor.program->body, &flow);
    Reading post = assertion_reading(triple, triple->post, &flow, false);
    if (!post.is_exact ||
        !proved_impossible(prover, term_and(prover, flow.path, flow.stops[STOP_CUT])))
        return NULL;
    Term *holds =
        term_or(prover, flow.stops[STOP_ASSUMPTION], term_and(prover, flow.running, post.weaker));
    holds = for_all_inputs(prover, flow.inputs,
                           triple->total ? holds : term_or(prover, flow.stops[STOP_BOTTOM], holds));
    // It must not depend on a value that an outline lacks.
    return holds && term_is_over_first(prover, holds, flow.count)
               ? shortened(prover, triple->facts, holds)
               : NULL;
}

// ---- As invariants ------------------------------------------------------------------------------

typedef struct Proposer {
    ProofOutline *outline;
    Prover *prover;
    bool through_loops;
    bool *is_open; // by location: its condition is being worked out
} Proposer;

static Term *weakest_at(Proposer *p, size_t at);

// Where the next edge leads to what is needed there; or NULL. Edges that `given` rules out are
// passed over.
static Term *weakest_for_edges(Proposer *p, size_t at, Term *given) {
    Prover *prover = p->prover;
    const Graph *graph = p->outline->graph;
    const Location *from = &graph->locations[at];
    Term *holds = term_truth(prover, true);
    for (const Edge *edge = from->edges; edge && edge < from->edges + from->edge_count; edge++) {
        if (proved_impossible(prover, term_and(prover, given, edge->when)))
            continue;
        Term *needed = weakest_at(p, edge->to);
        if (!needed)
            return NULL;
        holds =
            term_and(prover, holds,
                     term_implies(prover, edge->when, graph_after(prover, graph, edge, needed)));
    }
    return for_all_inputs(prover, &graph->inputs, holds);
}

// The loop's final state must meet what its way out needs.
static Term *weakest_by_summary(Proposer *p, size_t at) {
    Prover *prover = p->prover;
    const ProofOutline *outline = p->outline;
    const Com *loop = outline->places[at].loop;
    const LoopSummary *summary = summarise_loop(&outline->triple->executor, loop, NULL);
    if (!summary || loop->kind != COM_WHILE)
        return NULL;
    Term *afterwards =
        weakest_for_edges(p, at, term_not(prover, outline->graph->locations[at].stays));
    Term *holds = term_truth(prover, false);
    for (const SummaryCase *item = summary->cases;
         afterwards && item < summary->cases + summary->count; item++) {
        rewrite_symbols(prover, item->values, item->values ? outline->program.slot_count : 0);
        Term *is_fine =
            item->values ? rewrite(prover, afterwards) : outline->conditions[item->stop];
        if (!case_is_bottom(item) || !outline->triple->total)
            holds = term_or(prover, holds, term_and(prover, item->when, is_fine));
    }
    return afterwards ? holds : NULL;
}

static Term *weakest_at(Proposer *p, size_t at) {
    Prover *prover = p->prover;
    const ProofPlace *place = &p->outline->places[at];
    Term **condition = &p->outline->conditions[at];
    if (place->is_final)
        return place->reading.stronger;
    if (*condition || p->is_open[at])
        return *condition;
    p->is_open[at] = true;
    Term *found = place->loop && p->through_loops ? weakest_by_summary(p, at) : NULL;
    found = found ? found : weakest_for_edges(p, at, term_truth(prover, true));
    if (found && graph_is_of_state(prover, p->outline->graph, found, true))
        *condition = term_without_promises(
            prover,
            shortened(prover, place->facts, term_and(prover, place->reading.stronger, found)));
    return *condition;
}

bool propose_weakest(ProofOutline *outline, bool through_loops) {
    Prover *prover = outline->triple->executor.prover;
    Proposer p = {outline, prover, through_loops,
                  prover_allocate(prover, outline->graph->count, sizeof(bool))};
    for (size_t at = LOCATION_START; at < outline->graph->count; at++)
        if (outline_reaches(outline, at) && !weakest_at(&p, at))
            return false;
    return true;
}
