#include "reason/graph/graph.h"

enum { GROWTH_ON_A_ROUTE = 512, BITS_ON_A_ROUTE = 1 << 17 };

Graph *graph_copy(Prover *prover, const Graph *graph) {
    Graph *copy = prover_copy(prover, graph, 1, sizeof *graph);
    copy->locations = prover_copy(prover, graph->locations, graph->count, sizeof(Location));
    for (Location *at = copy->locations; at < copy->locations + copy->count; at++) {
        at->edges = prover_copy(prover, at->edges, at->edge_count, sizeof(Edge));
        at->edge_capacity = at->edge_count;
    }
    return copy;
}

void graph_add_edge(Prover *prover, Location *from, Edge edge) {
    if (term_is_false(edge.when))
        return;
    from->edges =
        prover_grow(prover, from->edges, from->edge_count, &from->edge_capacity, sizeof edge);
    from->edges[from->edge_count++] = edge;
}

void graph_require(Prover *prover, Graph *graph, size_t exit, Term *condition) {
    for (Location *from = graph->locations; from < graph->locations + graph->count; from++) {
        size_t count = from->edge_count;
        from->edge_count = 0;
        for (size_t i = 0; i < count; i++) {
            Edge edge = from->edges[i];
            if (edge.to == exit)
                edge.when =
                    term_and(prover, edge.when, graph_after(prover, graph, &edge, condition));
            graph_add_edge(prover, from, edge);
        }
    }
}

void graph_assume(Prover *prover, Graph *graph, size_t at, Term *condition) {
    Location *from = &graph->locations[at];
    if (term_is_true(condition))
        return;
    size_t count = from->edge_count;
    const Edge *edges = from->edges;
    *from = (Location){.known = from->known, .stays = from->stays, .loop = from->loop};
    for (size_t i = 0; i < count; i++) {
        Edge edge = edges[i];
        edge.when = term_and(prover, condition, edge.when);
        graph_add_edge(prover, from, edge);
    }
    Term **unchanged = flow_start(prover, graph->width, false).values;
    graph_add_edge(prover, from,
                   (Edge){STOP_ASSUMPTION, term_not(prover, condition), .after = unchanged});
}

// The deciding symbols are those in the conditions, and those that the deciding ones are made from.
void graph_find_deciding(Prover *prover, Graph *graph, size_t most) {
    TermList found = {0};
    for (size_t i = 0; i < graph->count; i++) {
        const Location *from = &graph->locations[(graph->first + i) % graph->count];
        if (from->known)
            term_collect(prover, from->known, term_is_symbol, &found);
        for (size_t j = 0; j < from->edge_count; j++)
            term_collect(prover, from->edges[j].when, term_is_symbol, &found);
    }
    for (size_t next = 0; next < found.count; next++) {
        if (found.count > most)
            prover_give_up(prover, LIMIT_SIZE);
        size_t symbol = term_symbol_index(found.items[next]);
        if (symbol >= graph->width)
            continue;
        terms_push(prover, &graph->deciding, found.items[next]);
        for (const Location *from = graph->locations; from < graph->locations + graph->count;
             from++)
            for (size_t j = 0; j < from->edge_count; j++)
                if (!location_is_exit(from->edges[j].to))
                    term_collect(prover, from->edges[j].after[symbol], term_is_symbol, &found);
    }
}

Term *graph_after(Prover *prover, const Graph *graph, const Edge *edge, Term *term) {
    return term_substitute(prover, term, edge->after, graph->width);
}

Term *graph_leads_into(Prover *prover, const Graph *graph, size_t from, Term *const *conditions) {
    Term *leads = term_truth(prover, false);
    for (size_t i = 0; i < graph->locations[from].edge_count; i++) {
        const Edge *edge = &graph->locations[from].edges[i];
        Term *arrives = graph_after(prover, graph, edge, conditions[edge->to]);
        leads = term_or(prover, leads, term_and(prover, edge->when, arrives));
    }
    return leads;
}

bool graph_is_of_state(Prover *prover, const Graph *graph, Term *term, bool flags_too) {
    TermList symbols = subterms(prover, term, term_is_symbol);
    for (size_t i = 0; i < symbols.count; i++)
        if (term_symbol_index(symbols.items[i]) >= graph->width ||
            (!flags_too && terms_contain(&graph->flags, symbols.items[i])))
            return false;
    return true;
}

// ---- Concrete runs ------------------------------------------------------------------------------

const Edge *graph_edge_taken(Prover *prover, const Graph *graph, RouteVisit visit) {
    const Location *from = &graph->locations[visit.location];
    evaluate_at(prover, visit.point);
    for (size_t i = 0; i < from->edge_count; i++)
        if (term_holds(prover, from->edges[i].when))
            return &from->edges[i];
    return NULL;
}

void graph_follow(Prover *prover, const Graph *graph, RouteVisit from, size_t length,
                  Route *route) {
    uint64_t largest = graph_bits(graph, from.point) + GROWTH_ON_A_ROUTE;
    uint64_t total = 0;
    route->goes_wrong = false;
    for (route->length = 0; route->length < length;) {
        route->visits[route->length++] = from;
        uint64_t bits = graph_bits(graph, from.point);
        total += bits;
        if (route->length > 1 && (bits > largest || total > BITS_ON_A_ROUTE))
            return;
        const Edge *edge = graph_edge_taken(prover, graph, from);
        route->goes_wrong = !edge;
        if (!edge || location_is_exit(edge->to))
            return;
        Int *point = prover_allocate(prover, prover->symbol_count, sizeof(Int)); // inputs are 0
        for (size_t i = 0; i < graph->deciding.count; i++) {
            size_t symbol = term_symbol_index(graph->deciding.items[i]);
            point[symbol] = number_keep(prover, term_value(prover, edge->after[symbol]));
        }
        from = (RouteVisit){edge->to, point};
    }
}

uint64_t graph_bits(const Graph *graph, const Int *point) {
    uint64_t most = 0;
    for (size_t i = 0; i < graph->deciding.count; i++) {
        uint64_t bits = int_bits(point[term_symbol_index(graph->deciding.items[i])]);
        most = bits > most ? bits : most;
    }
    return most;
}
