// A flow graph as Horn clauses, with a predicate for each cut point.
#include "algebra/definitions.h"
#include "algebra/linear.h"
#include "reason/invariants/sources.h"

typedef struct Encoder {
    Prover *prover;
    const Graph *graph;
    HornProblem problem;
    size_t capacity;
    TermList opaque; // the terms that the engine cannot take, each followed by a symbol for it
} Encoder;

// Such a term may then have any value, which allows more runs and so keeps an invariant sound.
static Term *abstracted(Encoder *e, Term *term) {
    Prover *prover = e->prover;
    TermList found = subterms(prover, term, term_needs_definition);
    for (size_t i = 0; i < found.count; i++)
        if (!terms_contain(&e->opaque, found.items[i])) {
            terms_push(prover, &e->opaque, found.items[i]);
            terms_push(prover, &e->opaque, fresh_symbol(prover));
        }
    rewrite_begin(prover);
    for (size_t i = 0; i < e->opaque.count; i += 2)
        rewrite_set(prover, e->opaque.items[i], e->opaque.items[i + 1]);
    return rewrite(prover, term);
}

// With no edge, the runs that meet the condition go wrong.
static void add_clause(Encoder *e, size_t from, Term *when, const Edge *edge) {
    Prover *prover = e->prover;
    const TermList *deciding = &e->graph->deciding;
    HornClause clause = {.from = from - LOCATION_START, .when = abstracted(e, when)};
    if (edge) {
        clause.to = edge->to - LOCATION_START;
        clause.after = prover_allocate(prover, deciding->count, sizeof(Term *));
    }
    for (size_t i = 0; edge && i < deciding->count; i++)
        clause.after[i] = abstracted(e, edge->after[term_symbol_index(deciding->items[i])]);
    HornProblem *problem = &e->problem;
    problem->clauses =
        prover_grow(prover, problem->clauses, problem->clause_count, &e->capacity, sizeof clause);
    problem->clauses[problem->clause_count++] = clause;
}

static void add_location(Encoder *e, size_t at) {
    Prover *prover = e->prover;
    const Location *from = &e->graph->locations[at];
    Term *given = at == LOCATION_START ? from->known : term_truth(prover, true);
    Term *goes_on = term_truth(prover, false);
    for (const Edge *edge = from->edges; edge && edge < from->edges + from->edge_count; edge++) {
        goes_on = term_or(prover, goes_on, edge->when);
        if (!location_is_exit(edge->to))
            add_clause(e, at, term_and(prover, given, edge->when), edge);
    }
    add_clause(e, at,
               term_and(prover, given, term_not(prover, term_and(prover, from->known, goes_on))),
               NULL);
}

bool claim_by_horn(Prover *prover, const Graph *graph, HornMethod method, Invariant *claim) {
    size_t count = graph->count - LOCATION_START;
    Encoder e = {prover, graph,
                 .problem = {.parameters = graph->deciding, .predicate_count = count}};
    for (size_t at = LOCATION_START; at < graph->count; at++)
        if (graph->locations[at].known)
            add_location(&e, at);
    Term **meanings = prover_allocate(prover, count, sizeof(Term *));
    prover->queries++;
    if (solver_solve_horn(prover, &e.problem, method, meanings) != ANSWER_YES)
        return false;
    Clause *clauses = prover_allocate(prover, count, sizeof *clauses);
    size_t clause_count = 0;
    for (size_t k = 1; k < count; k++) {
        if (!graph->locations[LOCATION_START + k].known || term_is_false(meanings[k]))
            continue;
        clauses[clause_count].location = LOCATION_START + k;
        add_conjuncts(prover, meanings[k], &clauses[clause_count++].conditions);
    }
    *claim = invariant_of(prover, graph, clauses, clause_count);
    return true;
}
