// Termination, once the outline's conditions are proved: by the variants that are stated, and for
// the other loops by a ranking.
#include "algebra/linear.h"
#include "reason/graph/walk.h"
#include "reason/hoare/verification.h"
#include "reason/logic/query.h"
#include "reason/rankings/cycles.h"
#include "reason/rankings/termination.h"

enum { WALKS = 40, WALK_LENGTH = 200, EFFORT_OF_TIDYING = 300 };

static bool is_within(const ProofOutline *outline, size_t loop, size_t at) {
    return loop <= at && at < outline->places[loop].end;
}

// A symbol that stands for a quantifier may have another value at each visit.
static Term *at_any_visit(const Triple *triple, Term *condition) {
    Prover *prover = triple->executor.prover;
    rewrite_begin(prover);
    for (size_t i = 0; i < triple->any.count; i++)
        if (triple->variables[i].kind == VARIABLE_BOUND)
            rewrite_set(prover, triple->any.values[i], fresh_symbol(prover));
    return rewrite(prover, condition);
}

// The loops' conditions are proved, so it takes them for granted.
static Graph *graph_of_loops(const ProofOutline *outline) {
    Graph *graph = outline_bare_graph(outline, CUT_AT_HEADS);
    for (size_t at = LOCATION_START + 1; at < graph->count; at++)
        if (graph->locations[at].known && outline->conditions[at])
            graph_assume(outline->triple->executor.prover, graph, at,
                         at_any_visit(outline->triple, outline->conditions[at]));
    return graph;
}

// ---- Variants -----------------------------------------------------------------------------------

typedef struct Variant {
    size_t at;
    Term *value;
    Term *defined;
} Variant;

// Along an edge from a loop's head to its head.
static ProofStep step_of_variant(const ProofOutline *outline, size_t at, const Edge *edge,
                                 Term *variant, Term *defined) {
    Prover *prover = outline->triple->executor.prover;
    Term *descends =
        rank_falls(prover, variant, graph_after(prover, outline->graph, edge, variant));
    return (ProofStep){STEP_OF_A_VARIANT,
                       at,
                       at,
                       edge,
                       term_and(prover, outline->conditions[at], edge->when),
                       term_and(prover, defined, descends),
                       outline->places[at].reading.is_exact};
}

// A run goes wrong if it comes back to the loop's head, and the variant has not fallen below what
// the ghost remembers. With `alone`, runs start at that head, and take one turn.
static const Graph *graph_of_turns(const ProofOutline *outline, Variant variant, bool alone) {
    const Triple *triple = outline->triple;
    Prover *prover = triple->executor.prover;
    Graph *graph = graph_of_loops(outline);
    for (size_t at = variant.at; at < outline->places[variant.at].end; at++)
        for (size_t i = 0; i < graph->locations[at].edge_count; i++) {
            Edge *edge = &graph->locations[at].edges[i];
            if (at == variant.at && is_within(outline, at, edge->to)) {
                edge->when = term_and(prover, edge->when, variant.defined);
                edge->after = prover_copy(prover, edge->after, graph->width, sizeof(Term *));
                edge->after[triple->ghost] = variant.value;
            }
            Term *descends = rank_falls(prover, triple->any.values[triple->ghost], variant.value);
            if (edge->to == variant.at)
                edge->when =
                    term_and(prover, edge->when, graph_after(prover, graph, edge, descends));
            if (alone && (edge->to == variant.at || !is_within(outline, variant.at, edge->to)))
                edge->to = edge->to == STOP_ASSUMPTION ? edge->to : LOCATION_END;
        }
    if (alone)
        graph->locations[LOCATION_START] = graph->locations[variant.at];
    for (size_t at = LOCATION_START + 1; alone && at < graph->count; at++)
        if (at == variant.at || !is_within(outline, variant.at, at))
            graph->locations[at] = (Location){0};
    graph_find_deciding(prover, graph, SIZE_MAX);
    return graph;
}

static Answer turns_descend(const ProofOutline *outline, Variant variant, bool alone, Flaw *flaw,
                            Invariant *support) {
    Prover *prover = outline->triple->executor.prover;
    const Graph *graph = graph_of_turns(outline, variant, alone);
    Points starts = graph_starts(prover, graph, WALKS);
    for (size_t i = 0; i < starts.count && outline->places[variant.at].reading.is_exact; i++)
        if (graph_walk(prover, graph, starts.items[i], i, WALK_LENGTH, NULL).goes_wrong) {
            *flaw = (Flaw){
                {STEP_OF_A_VARIANT, .from = alone ? variant.at : LOCATION_START, .to = variant.at},
                starts.items[i]};
            return ANSWER_NO;
        }
    SearchSpace space = {.graph = graph, .quantities = quantities_of(prover, graph)};
    if (!discover_invariant(prover, &space, 0, QUICK_ATTEMPTS, support))
        return ANSWER_UNKNOWN;
    *support = invariant_widened(prover, *support, NULL, effort_spent(prover) + EFFORT_OF_TIDYING);
    return ANSWER_YES;
}

// Under the loop's own condition.
static Answer is_variant(const ProofOutline *outline, Variant variant, Flaw *flaw) {
    const Location *head = &outline_bare_graph(outline, CUT_AT_HEADS)->locations[variant.at];
    bool has_inner_loop = false;
    for (const Edge *edge = head->edges; edge && edge < head->edges + head->edge_count; edge++) {
        has_inner_loop |= edge->to != variant.at && is_within(outline, variant.at, edge->to);
        if (edge->to != variant.at)
            continue;
        flaw->step = step_of_variant(outline, variant.at, edge, variant.value, variant.defined);
        Answer answer = step_follows(outline, flaw->step, EFFORT_GUESS, &flaw->point);
        flaw->point = answer == ANSWER_NO ? flaw->point : NULL;
        if (answer != ANSWER_YES)
            return answer;
    }
    return has_inner_loop ? turns_descend(outline, variant, true, flaw, &(Invariant){0})
                          : ANSWER_YES;
}

// Adds the invariant to the conditions that were found, if the outline then still follows.
static void strengthen(ProofOutline *outline, const Invariant *support) {
    Prover *prover = outline->triple->executor.prover;
    ProofOutline stronger = *outline;
    stronger.conditions =
        prover_copy(prover, outline->conditions, outline->graph->count, sizeof(Term *));
    bool changed = false;
    for (size_t at = LOCATION_START + 1; at < outline->graph->count; at++) {
        Term *more = support->conditions[at];
        if (!outline_has_loop_at(outline, at) || outline->places[at].is_final ||
            term_is_true(more) ||
            term_mentions(prover, more, outline->triple->any.values[outline->triple->ghost]))
            continue;
        stronger.conditions[at] =
            conjunction_tidied(prover, term_and(prover, outline->conditions[at], more));
        changed = true;
    }
    if (changed && outline_follows(&stronger, EFFORT_GUESS, &(Flaw){0}) == ANSWER_YES)
        outline->conditions = stronger.conditions;
}

static Answer check_stated_variant(Verification *v, size_t at) {
    ProofOutline *outline = v->outline;
    Prover *prover = v->triple.executor.prover;
    Flow flow = flow_copy(prover, &v->triple.any);
    Variant variant = {at, .value = execute_expression(&v->triple.executor,
                                                       outline->places[at].loop->variant, &flow)};
    variant.defined = flow.running;
    Flaw flaw = {0};
    Answer answer = is_variant(outline, variant, &flaw);
    if (answer != ANSWER_YES && !outline->places[at].is_final) {
        Invariant support;
        flaw.point = NULL;
        answer = turns_descend(outline, variant, false, &flaw, &support);
        if (answer == ANSWER_YES)
            strengthen(outline, &support);
    }
    if (answer == ANSWER_YES)
        v->descents[at].variant = variant.value;
    else
        v->flaw = flaw;
    return answer;
}

// ---- Rankings -----------------------------------------------------------------------------------

// A loop with a variant needs no ranking, and unless a loop around it does, its way back is left
// out.
static bool rank_the_rest(Verification *v) {
    ProofOutline *outline = v->outline;
    Prover *prover = v->triple.executor.prover;
    Graph *graph = graph_of_loops(outline);
    for (size_t loop = LOCATION_START + 1; loop < graph->count; loop++) {
        if (!outline_has_loop_at(outline, loop))
            continue;
        if (!v->descents[loop].variant) {
            loop = outline->places[loop].end - 1;
            continue;
        }
        for (size_t at = loop; at < outline->places[loop].end; at++)
            for (size_t i = 0; i < graph->locations[at].edge_count; i++)
                if (graph->locations[at].edges[i].to == loop)
                    graph->locations[at].edges[i].to = LOCATION_END;
        // Later turns begin in other states, of which only the loop's condition is known.
        Flow any = flow_start(prover, graph->width, false);
        for (size_t i = 0; i < graph->width; i++)
            any.values[i] = fresh_symbol(prover);
        for (size_t at = LOCATION_START; at < graph->count; at++)
            for (size_t i = 0; i < graph->locations[at].edge_count; i++)
                if (graph->locations[at].edges[i].to == loop)
                    graph->locations[at].edges[i].after = any.values;
    }
    graph_find_deciding(prover, graph, SIZE_MAX);
    TerminationSearch search = {.space.graph = graph};
    if (!find_termination(prover, &search, TERMINATION_ATTEMPTS))
        return false;
    Termination proof = termination_tidied(prover, search.found);
    strengthen(outline, &proof.invariant);
    for (size_t at = LOCATION_START + 1; at < graph->count; at++)
        v->descents[at].ranks = proof.ranks[at];
    return true;
}

// ---- From ranks to variants ---------------------------------------------------------------------

// What a reader would try: each rank, first with no constant; and where there are several, what the
// guard bounds, and the sum of its variables.
static TermList likely_variants(const Verification *v, size_t at) {
    Prover *prover = v->triple.executor.prover;
    const TermList *ranks = &v->descents[at].ranks;
    TermList likely = {0};
    for (size_t i = ranks->count; i-- > 0;) {
        terms_include(prover, &likely,
                      term_subtract(prover, ranks->items[i],
                                    term_number(prover, term_as_sum(&ranks->items[i]).constant)));
        terms_include(prover, &likely, ranks->items[i]);
        if (v->triple.executor.program->naturals)
            terms_include(prover, &likely, term_plus(prover, ranks->items[i], 1));
    }
    TermList symbols = subterms(prover, v->outline->graph->locations[at].stays, term_is_symbol);
    Term *sum = term_small(prover, 0);
    for (size_t i = 0; i < symbols.count && ranks->count > 1; i++)
        sum = term_symbol_index(symbols.items[i]) < v->triple.ghost
                  ? term_add(prover, sum, symbols.items[i])
                  : sum;
    terms_include(prover, &likely, sum);
    return likely;
}

// Among the naturals its subtraction stops at 0, so it cannot fall below that in the last turn.
static Variant as_annotation(const ProofOutline *outline, size_t at, Term *value) {
    Prover *prover = outline->triple->executor.prover;
    if (outline->program.naturals)
        value = term_max(prover, value, term_small(prover, 0));
    return (Variant){at, value, term_truth(prover, true)};
}

static bool holds_as_variant(const ProofOutline *outline, size_t at, Term *value) {
    return is_variant(outline, as_annotation(outline, at, value), &(Flaw){0}) == ANSWER_YES;
}

static void choose_variant(Verification *v, size_t at) {
    Descent *descent = &v->descents[at];
    TermList likely = likely_variants(v, at);
    for (size_t i = 0; i < likely.count && !descent->variant; i++)
        descent->variant =
            holds_as_variant(v->outline, at, likely.items[i]) ? likely.items[i] : NULL;
    // A stronger invariant may let one term do the work of several.
    for (size_t i = 0; i < likely.count && !descent->variant && !v->outline->places[at].is_final;
         i++) {
        Invariant support;
        if (turns_descend(v->outline, as_annotation(v->outline, at, likely.items[i]), false,
                          &(Flaw){0}, &support) != ANSWER_YES)
            continue;
        strengthen(v->outline, &support);
        descent->variant =
            holds_as_variant(v->outline, at, likely.items[i]) ? likely.items[i] : NULL;
    }
}

static bool variants_hold(const Verification *v, const ProofOutline *outline) {
    for (size_t at = LOCATION_START + 1; at < outline->graph->count; at++)
        if (outline_has_loop_at(outline, at) &&
            !(v->descents[at].variant && holds_as_variant(outline, at, v->descents[at].variant)))
            return false;
    return true;
}

// Drops what was added to the loop's invariant, and its variants turn out not to need.
static void drop_support(Verification *v, size_t at, Term *plain) {
    ProofOutline *outline = v->outline;
    Prover *prover = v->triple.executor.prover;
    TermList kept = conjuncts_of(prover, outline->conditions[at]);
    TermList needed = conjuncts_of(prover, plain);
    TermList added = terms_without(prover, &kept, &needed);
    for (size_t i = 0; i < added.count; i++) {
        ProofOutline shorter = *outline;
        TermList rest = terms_without(prover, &kept, &(TermList){&added.items[i], .count = 1});
        shorter.conditions =
            prover_copy(prover, outline->conditions, outline->graph->count, sizeof(Term *));
        shorter.conditions[at] = term_all(prover, &rest);
        if (!variants_hold(v, &shorter) ||
            outline_follows(&shorter, EFFORT_GUESS, &(Flaw){0}) != ANSWER_YES)
            continue;
        outline->conditions = shorter.conditions;
        kept = rest;
    }
}

void prove_descent(Verification *v) {
    const ProofOutline *outline = v->outline;
    Prover *prover = v->triple.executor.prover;
    v->descents = prover_allocate(prover, outline->graph->count, sizeof(Descent));
    Term *const *plain = outline->conditions;
    bool needs_ranking = false;
    for (size_t at = LOCATION_START + 1; at < outline->graph->count; at++) {
        if (!outline_has_loop_at(outline, at))
            continue;
        if (outline->places[at].loop->variant && check_stated_variant(v, at) != ANSWER_YES)
            return;
        needs_ranking |= !v->descents[at].variant;
    }
    if (needs_ranking && !rank_the_rest(v))
        return;
    v->verdict = VALID;
    for (size_t at = LOCATION_START + 1; at < outline->graph->count; at++)
        if (outline_has_loop_at(outline, at) && !v->descents[at].variant)
            choose_variant(v, at);
    for (size_t at = LOCATION_START + 1; at < outline->graph->count; at++)
        if (outline_has_loop_at(outline, at) && !outline->places[at].is_final)
            drop_support(v, at, plain[at]);
}
