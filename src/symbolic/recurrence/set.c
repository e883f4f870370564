#include "symbolic/recurrence/set.h"

#include "symbolic/logic/query.h"
#include "symbolic/recurrence/guesses.h"

enum { EFFORT_OF_AN_UNDECIDED_QUERY = 25 };

uint64_t effort_spent(const Prover *prover) {
    return prover->queries + EFFORT_OF_AN_UNDECIDED_QUERY * prover->undecided;
}

// ---- Writing the conditions ---------------------------------------------------------------------

// k ≤ term, term ≤ k or term ≠ k, for a number k.
typedef struct Bound {
    enum { BOUND_NONE, BOUND_LOWER, BOUND_UPPER, BOUND_GAP } kind;
    Term *term;
    Int k;
} Bound;

static Bound as_bound(Prover *prover, const Term *condition) {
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
static Term *fused(Prover *prover, const Term *first, const Term *second) {
    Bound a = as_bound(prover, first);
    Bound b = as_bound(prover, second);
    if (a.kind == BOUND_NONE || a.term != b.term || !int_equal(a.k, b.k))
        return NULL;
    Term *k = term_number(prover, a.k);
    if (a.kind == BOUND_LOWER && b.kind == BOUND_UPPER)
        return term_equal(prover, a.term, k);
    if (a.kind == BOUND_GAP && b.kind != BOUND_GAP)
        return b.kind == BOUND_LOWER ? term_less(prover, k, a.term) : term_less(prover, a.term, k);
    return NULL;
}

static TermList without(Prover *prover, const TermList *list, const TermList *unwanted) {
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
        TermList lacking = without(prover, &shared, &clauses[i].conditions);
        shared = first ? clauses[i].conditions : without(prover, &shared, &lacking);
        first = false;
    }
    TermList alternatives = {0};
    for (size_t i = 0; i < count; i++) {
        if (clauses[i].loop != loop)
            continue;
        TermList own = without(prover, &clauses[i].conditions, &shared);
        terms_include(prover, &alternatives, term_all(prover, &own));
    }
    return term_and(prover, term_all(prover, &shared), term_any(prover, &alternatives));
}

RecurrentSet recurrent_set(Prover *prover, const Graph *graph, Clause *clauses, size_t count) {
    size_t loop_count = graph->program->base.loop_count;
    RecurrentSet set = {graph, clauses, count,
                        prover_allocate(prover, loop_count + 1, sizeof(Term *))};
    for (size_t i = 0; i < count; i++)
        clauses[i].conditions = with_fusions(prover, &clauses[i].conditions);
    for (size_t loop = 1; loop <= loop_count; loop++)
        set.conditions[loop] = union_at(prover, clauses, count, loop);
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

// ---- Simplifying --------------------------------------------------------------------------------

typedef struct Simplifier {
    Prover *prover;
    RecurrentSet set;
    Moment moment;
    uint64_t deadline;
} Simplifier;

static bool adopt(Simplifier *s, Clause *clauses, size_t count) {
    if (effort_spent(s->prover) >= s->deadline)
        return false;
    RecurrentSet set = recurrent_set(s->prover, s->set.graph, clauses, count);
    if (!recurrent_set_contains(s->prover, &set, s->moment) ||
        !recurrent_set_is_proved(s->prover, &set))
        return false;
    s->set = set;
    return true;
}

static Clause *copy_clauses(const Simplifier *s) {
    return prover_copy(s->prover, s->set.clauses, s->set.clause_count, sizeof(Clause));
}

// From the clauses `from` up to `end`.
static bool drop_conditions(Simplifier *s, const TermList *unwanted, size_t from, size_t end) {
    Clause *clauses = copy_clauses(s);
    bool changed = false;
    for (size_t i = from; i < end; i++) {
        clauses[i].conditions = without(s->prover, &clauses[i].conditions, unwanted);
        changed |= clauses[i].conditions.count < s->set.clauses[i].conditions.count;
    }
    return changed && adopt(s, clauses, s->set.clause_count);
}

static bool drop_clause(Simplifier *s, size_t index) {
    Clause *clauses = copy_clauses(s);
    size_t count = s->set.clause_count - 1;
    for (size_t i = index; i < count; i++)
        clauses[i] = clauses[i + 1];
    return count > 0 && adopt(s, clauses, count);
}

static TermList dearest_first(const Simplifier *s) {
    TermList all = {0};
    for (size_t i = 0; i < s->set.clause_count; i++)
        for (size_t j = 0; j < s->set.clauses[i].conditions.count; j++)
            terms_include(s->prover, &all, s->set.clauses[i].conditions.items[j]);
    unsigned *costs = prover_allocate(s->prover, all.count, sizeof(unsigned));
    for (size_t i = 0; i < all.count; i++) {
        Term *condition = all.items[i];
        unsigned cost = condition_cost(s->prover, condition);
        size_t at = i;
        for (; at > 0 && costs[at - 1] <= cost; at--) {
            all.items[at] = all.items[at - 1];
            costs[at] = costs[at - 1];
        }
        all.items[at] = condition;
        costs[at] = cost;
    }
    return all;
}

// Conditions on a variable that does not matter may need each other, and can only go together.
static void drop_variables(Simplifier *s) {
    const TermList *symbols = &s->set.graph->deciding;
    for (size_t i = symbols->count; i-- > 0;) {
        TermList all = dearest_first(s);
        TermList about = {0};
        for (size_t j = 0; j < all.count; j++) {
            TermList mentioned = {0};
            term_collect(s->prover, all.items[j], term_is_symbol, &mentioned);
            if (terms_contain(&mentioned, symbols->items[i]))
                terms_push(s->prover, &about, all.items[j]);
        }
        if (about.count > 1)
            drop_conditions(s, &about, 0, s->set.clause_count);
    }
}

static bool drop_each_once(Simplifier *s) {
    bool dropped = false;
    for (size_t i = s->set.clause_count; i-- > 0;)
        dropped |= drop_clause(s, i);
    TermList all = dearest_first(s);
    size_t count = s->set.clause_count;
    for (size_t i = 0; i < all.count; i++) {
        TermList one = {&all.items[i], 1, 1};
        dropped |= drop_conditions(s, &one, 0, count);
        for (size_t j = 0; j < count && count > 1; j++)
            dropped |= drop_conditions(s, &one, j, j + 1);
    }
    return dropped;
}

RecurrentSet recurrent_set_simplified(Prover *prover, RecurrentSet set, Moment moment,
                                      uint64_t deadline) {
    Simplifier s = {prover, set, moment, deadline};
    drop_variables(&s);
    while (drop_each_once(&s))
        continue;
    return s.set;
}
