#include "algebra/linear.h"
#include "reason/invariants/guesses.h"
#include "reason/invariants/invariant.h"
#include "reason/logic/query.h"

typedef struct Widener {
    Prover *prover;
    Invariant invariant;
    const RouteVisit *visit;
    uint64_t deadline;
    Persistence persistence;
    bool keeps_domains;   // x ≥ 0 stays as long as x! does
    TermList loosened[2]; // the bounds that were tried alone, and together
} Widener;

static bool shows_its_domains(Prover *prover, const Invariant *invariant) {
    for (size_t i = 0; i < invariant->clause_count; i++) {
        const TermList *conditions = &invariant->clauses[i].conditions;
        TermList linear = linear_ones(prover, conditions);
        if (!implication_is_proved(prover, term_all(prover, &linear),
                                   term_is_defined(prover, term_all(prover, conditions)), ASK_ONCE))
            return false;
    }
    return true;
}

static bool adopt(Widener *w, Clause *clauses, size_t count) {
    if (effort_spent(w->prover) >= w->deadline)
        return false;
    Invariant invariant = invariant_of(w->prover, w->invariant.graph, clauses, count);
    if ((w->keeps_domains && !shows_its_domains(w->prover, &invariant)) ||
        (w->visit && !invariant_contains(w->prover, &invariant, *w->visit)) ||
        !invariant_is_proved(w->prover, &invariant, w->persistence))
        return false;
    w->invariant = invariant;
    return true;
}

static Clause *copy_clauses(const Widener *w) {
    return prover_copy(w->prover, w->invariant.clauses, w->invariant.clause_count, sizeof(Clause));
}

// ---- Fewer conditions ---------------------------------------------------------------------------

// From the clauses `from` up to `end`.
static bool drop_conditions(Widener *w, const TermList *unwanted, size_t from, size_t end) {
    Clause *clauses = copy_clauses(w);
    bool changed = false;
    for (size_t i = from; i < end; i++) {
        clauses[i].conditions = terms_without(w->prover, &clauses[i].conditions, unwanted);
        changed |= clauses[i].conditions.count < w->invariant.clauses[i].conditions.count;
    }
    return changed && adopt(w, clauses, w->invariant.clause_count);
}

static bool drop_clause(Widener *w, size_t index) {
    Clause *clauses = copy_clauses(w);
    size_t count = w->invariant.clause_count - 1;
    for (size_t i = index; i < count; i++)
        clauses[i] = clauses[i + 1];
    return count > 0 && adopt(w, clauses, count);
}

static TermList dearest_first(const Widener *w) {
    TermList all = {0};
    for (size_t i = 0; i < w->invariant.clause_count; i++)
        for (size_t j = 0; j < w->invariant.clauses[i].conditions.count; j++)
            terms_include(w->prover, &all, w->invariant.clauses[i].conditions.items[j]);
    unsigned *costs = prover_allocate(w->prover, all.count, sizeof(unsigned));
    for (size_t i = 0; i < all.count; i++) {
        Term *condition = all.items[i];
        unsigned cost = condition_cost(w->prover, condition);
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
static void drop_variables(Widener *w) {
    const TermList *symbols = &w->invariant.graph->deciding;
    for (size_t i = symbols->count; i-- > 0;) {
        TermList all = dearest_first(w);
        TermList about = {0};
        for (size_t j = 0; j < all.count; j++)
            if (term_mentions(w->prover, all.items[j], symbols->items[i]))
                terms_push(w->prover, &about, all.items[j]);
        if (about.count > 1)
            drop_conditions(w, &about, 0, w->invariant.clause_count);
    }
}

static bool drop_each_once(Widener *w) {
    bool dropped = false;
    for (size_t i = w->invariant.clause_count; i-- > 0;)
        dropped |= drop_clause(w, i);
    TermList all = dearest_first(w);
    size_t count = w->invariant.clause_count;
    for (size_t i = 0; i < all.count; i++) {
        TermList one = {&all.items[i], 1, 1};
        dropped |= drop_conditions(w, &one, 0, count);
        for (size_t j = 0; j < count && count > 1; j++)
            dropped |= drop_conditions(w, &one, j, j + 1);
    }
    return dropped;
}

// ---- Looser bounds ------------------------------------------------------------------------------

static bool is_bound(Term *condition) {
    const Term *comparison = literal_comparison(condition);
    return comparison && comparison->kind == TERM_AT_MOST;
}

// Moves a bound towards 0: alone, or together with all else that is said of its variable.
typedef struct Shift {
    Invariant from;
    Term *condition;
    bool together;
} Shift;

static bool shift_by(Widener *w, const Shift *shift, intptr_t distance) {
    Prover *prover = w->prover;
    Term *term = literal_comparison(shift->condition)->parts[0];
    Term *offset = term_small(prover, shift->condition->kind == TERM_NOT ? distance : -distance);
    rewrite_begin(prover);
    rewrite_set(prover, term, term_add(prover, term, offset));
    size_t count = shift->from.clause_count;
    Clause *clauses = prover_allocate(prover, count, sizeof(Clause));
    for (size_t i = 0; i < count; i++) {
        const Clause *old = &shift->from.clauses[i];
        clauses[i].location = old->location;
        for (size_t j = 0; j < old->conditions.count; j++) {
            Term *condition = old->conditions.items[j];
            bool moves = condition == shift->condition ||
                         (shift->together && !condition->nonlinear && is_bound(condition));
            terms_include(prover, &clauses[i].conditions,
                          moves ? rewrite(prover, condition) : condition);
        }
    }
    return adopt(w, clauses, count);
}

// Most bounds cannot move at all, and most others can go nearly all the way.
static bool shift_furthest(Widener *w, const Shift *shift) {
    Int k = literal_comparison(shift->condition)->number;
    if (!int_is_small(k))
        return false;
    intptr_t whole =
        shift->condition->kind == TERM_NOT ? int_small_value(k) + 1 : -int_small_value(k);
    if (whole <= 0 || !shift_by(w, shift, 1))
        return false;
    intptr_t good = 1;
    intptr_t bad = whole + 1;
    for (intptr_t stride = 1; bad - good > 1;) {
        intptr_t half = (bad - good) / 2;
        intptr_t distance = bad - (stride < half ? stride : half);
        if (shift_by(w, shift, distance))
            good = distance;
        else
            bad = distance;
        stride *= stride < half ? 2 : 1;
    }
    return true;
}

static bool loosen_a_bound(Widener *w, bool together) {
    TermList all = dearest_first(w);
    for (size_t i = 0; i < all.count; i++) {
        Shift shift = {w->invariant, all.items[i], together};
        if (!is_bound(shift.condition) ||
            (together && !term_is_symbol(literal_comparison(shift.condition)->parts[0])) ||
            terms_contain(&w->loosened[together], shift.condition))
            continue;
        terms_push(w->prover, &w->loosened[together], shift.condition);
        if (shift_furthest(w, &shift))
            return true;
    }
    return false;
}

Invariant invariant_widened(Prover *prover, Invariant invariant, const RouteVisit *visit,
                            uint64_t deadline) {
    Widener w = {.prover = prover, .invariant = invariant, .visit = visit, .deadline = deadline};
    drop_variables(&w);
    while (drop_each_once(&w))
        continue;
    bool loosened = false;
    while (loosen_a_bound(&w, true) || loosen_a_bound(&w, false))
        loosened = true;
    while (loosened && drop_each_once(&w))
        continue;
    return w.invariant;
}

// Queries on the short conditions alone are quick, even if they fail.
static void keep_the_short_ones(Widener *w) {
    TermList all = dearest_first(w);
    for (uint32_t most = 4;; most += 1 + most / 3) {
        TermList longer = {0};
        for (size_t i = 0; i < all.count; i++)
            if (all.items[i]->size > most && all.items[i]->nonlinear)
                terms_push(w->prover, &longer, all.items[i]);
        if (longer.count == 0)
            return;
        bool is_new = longer.count != all.count;
        all = longer;
        if ((is_new || most == 4) && drop_conditions(w, &longer, 0, w->invariant.clause_count))
            return;
    }
}

Invariant invariant_trimmed(Prover *prover, Invariant invariant, uint64_t deadline) {
    Widener w = {.prover = prover, .invariant = invariant, .deadline = deadline};
    w.keeps_domains = shows_its_domains(prover, &invariant);
    w.persistence = invariant_is_proved(prover, &invariant, ASK_ONCE) ? ASK_ONCE : ASK_ALGEBRA;
    keep_the_short_ones(&w);
    drop_variables(&w);
    drop_each_once(&w);
    return w.invariant;
}

Term *conjunction_tidied(Prover *prover, Term *conjunction) {
    TermList conjuncts = conjuncts_of(prover, conjunction);
    conjuncts = gather_bounds(prover, &conjuncts);
    for (size_t i = conjuncts.count; i-- > 0;) {
        TermList others =
            terms_without(prover, &conjuncts, &(TermList){&conjuncts.items[i], .count = 1});
        if (!conjuncts.items[i]->nonlinear &&
            proved_to_imply(prover, term_all(prover, &others), conjuncts.items[i]))
            conjuncts = others;
    }
    return term_all(prover, &conjuncts);
}
