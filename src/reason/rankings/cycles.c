#include "reason/rankings/cycles.h"

const size_t *components_of(Prover *prover, size_t nodes, const Arc *arcs, size_t count) {
    bool *reaches = prover_allocate(prover, nodes, nodes * sizeof(bool));
    size_t *pending = prover_allocate(prover, nodes + 1, sizeof(size_t));
    size_t *components = prover_allocate(prover, nodes, sizeof(size_t));
    for (size_t at = 0; at < nodes; at++) {
        pending[0] = at;
        for (size_t left = 1; left > 0;) {
            size_t from = pending[--left];
            prover_work(prover, count);
            for (size_t i = 0; i < count; i++)
                if (arcs[i].from == from && !reaches[at * nodes + arcs[i].to]) {
                    reaches[at * nodes + arcs[i].to] = true;
                    pending[left++] = arcs[i].to;
                }
        }
        size_t *first = &components[at];
        while (*first < at && !(reaches[at * nodes + *first] && reaches[*first * nodes + at]))
            ++*first;
    }
    return components;
}

const size_t *graph_components(Prover *prover, const Graph *graph, Term *const *conditions) {
    Arc *arcs = NULL;
    size_t count = 0;
    size_t capacity = 0;
    for (size_t at = LOCATION_START; at < graph->count; at++)
        for (size_t i = 0; !term_is_false(conditions[at]) && i < graph->locations[at].edge_count;
             i++) {
            arcs = prover_grow(prover, arcs, count, &capacity, sizeof(Arc));
            arcs[count++] = (Arc){at, graph->locations[at].edges[i].to};
        }
    return components_of(prover, graph->count, arcs, count);
}

bool next_inner(const Component *component, Inner *inner) {
    for (; inner->from < component->graph->count; inner->from++, inner->next = 0) {
        const Location *from = &component->graph->locations[inner->from];
        while (component_has(component, inner->from) && inner->next < from->edge_count) {
            inner->edge = &from->edges[inner->next++];
            if (component_has(component, inner->edge->to))
                return true;
        }
    }
    return false;
}
