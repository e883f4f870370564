#include "reason/recurrence/set.h"

#include "reason/logic/query.h"

enum { EFFORT_OF_AN_UNDECIDED_QUERY = 100 };

uint64_t effort_spent(const Prover *prover) {
    return prover->queries + EFFORT_OF_AN_UNDECIDED_QUERY * prover->undecided;
}

// ---- Writing the conditions ---------------------------------------------------------------------

Bound as_bound(Prover *prover, const Term *condition) {
    if (condition->kind == TERM_AT_MOST)
        return (Bound){BOUND_UPPER, condition->parts[0], condition->number};
    const Term *denied = condition->kind == TERM_NOT ? condition->parts[0] : NULL;
    if (denied && denied->kind == TERM_AT_MOST)
        return (Bound){BOUND_LOWER, denied->parts[0],
                       number_add(prover, denied->number, int_small(1))};
    if (denied && denied->kind == TERM_EQUAL)
        return (Bound){BOUND_GAP, denied->parts[0], denied->number};
    return (Bound){.kind = BOUND_NONE};
}

// One comparison that says as much as the two, or NULL.
static Term *fused(Prover *prover, Term *first, const Term *second) {
    Bound a = as_bound(prover, first);
    Bound b = as_bound(prover, second);
    if ((a.kind != BOUND_LOWER && a.kind != BOUND_UPPER) || a.term != b.term || first == second)
        return NULL;
    int order = int_compare(a.k, b.k);
    bool is_tighter = a.kind == BOUND_LOWER ? order > 0 : order < 0;
    if (is_tighter && (b.kind == a.kind || b.kind == BOUND_GAP))
        return first;
    if (order != 0)
        return NULL;
    Term *k = term_number(prover, a.k);
    if (b.kind != BOUND_GAP)
        return term_equal(prover, a.term, k);
    return a.kind == BOUND_LOWER ? term_less(prover, k, a.term) : term_less(prover, a.term, k);
}

TermList terms_without(Prover *prover, const TermList *list, const TermList *unwanted) {
    TermList rest = {0};
    for (size_t i = 0; i < list->count; i++)
        if (!terms_contain(unwanted, list->items[i]))
            terms_include(prover, &rest, list->items[i]);
    return rest;
}

static TermList with_fusions(Prover *prover, const TermList *conditions) {
    for (size_t i = 0; i < conditions->count; i++)
        for (size_t j = 0; j < conditions->count; j++) {
            Term *both = fused(prover, conditions->items[i], conditions->items[j]);
            if (!both)
                continue;
            TermList rest = {0};
            for (size_t k = 0; k < conditions->count; k++)
                if (k != j)
                    terms_include(prover, &rest, k == i ? both : conditions->items[k]);
            return with_fusions(prover, &rest);
        }
    return *conditions;
}

// What all the loop's clauses share is said once.
static Term *union_at(Prover *prover, const Clause *clauses, size_t count, size_t loop) {
    TermList shared = {0};
    bool first = true;
    for (size_t i = 0; i < count; i++) {
        if (clauses[i].loop != loop)
            continue;
        TermList lacking = terms_without(prover, &shared, &clauses[i].conditions);
        shared = first ? clauses[i].conditions : terms_without(prover, &shared, &lacking);
        first = false;
    }
    TermList alternatives = {0};
    for (size_t i = 0; i < count; i++) {
        if (clauses[i].loop != loop)
            continue;
        TermList own = terms_without(prover, &clauses[i].conditions, &shared);
        terms_include(prover, &alternatives, term_all(prover, &own));
    }
    return term_and(prover, term_all(prover, &shared), term_any(prover, &alternatives));
}

RecurrentSet recurrent_set(Prover *prover, const Graph *graph, const Clause *clauses,
                           size_t count) {
    size_t loop_count = graph->program->base.loop_count;
    RecurrentSet set = {graph, clauses, count,
                        prover_allocate(prover, loop_count + 1, sizeof(Term *))};
    Clause *tidy = prover_allocate(prover, count, sizeof(Clause));
    for (size_t i = 0; i < count; i++)
        tidy[i] = (Clause){clauses[i].loop, with_fusions(prover, &clauses[i].conditions)};
    for (size_t loop = 1; loop <= loop_count; loop++)
        set.conditions[loop] = union_at(prover, tidy, count, loop);
    return set;
}

// ---- The proof ----------------------------------------------------------------------------------

bool recurrent_set_contains(Prover *prover, const RecurrentSet *set, Moment moment) {
    evaluate_at(prover, moment.point);
    return graph_covers(set->graph, moment) && term_holds(prover, set->conditions[moment.loop]);
}

bool recurrent_set_is_proved(Prover *prover, const RecurrentSet *set) {
    const Graph *graph = set->graph;
    for (size_t loop = 1; loop <= graph->program->base.loop_count; loop++) {
        if (term_is_false(set->conditions[loop]))
            continue;
        Term *goes_on = term_and(prover, graph->cuts[loop].guard,
                                 graph_leads_into(prover, graph, loop, set->conditions));
        if (!proved_to_imply(prover, set->conditions[loop], goes_on))
            return false;
    }
    return true;
}
