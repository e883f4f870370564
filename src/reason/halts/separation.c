// Guesses where the program ends, as a short disjunction of conjunctions that fits the probes.
#include "algebra/linear.h"
#include "reason/halts/search.h"
#include "reason/invariants/guesses.h"

enum {
    WORDS = 16, // of a set of probes
    MAX_FEATURES = 1200,
    MAX_CONJUNCTS = 4,
    MAX_DISJUNCTS = 5,
    BEAM = 24,
    NEAR_ZERO = 12,
    MAX_RESIDUES = 10,
    COST_OF_A_STRAY_BOUND = 6,
};

typedef struct ProbeSet {
    uint64_t words[WORDS];
} ProbeSet;

// A condition, and the probes that meet it.
typedef struct Sieve {
    Term *condition;
    unsigned cost;
    ProbeSet passed;
} Sieve;

typedef struct Sieves {
    HaltSearch *search;
    Prover *prover;
    size_t probe_count;
    Sieve *items;
    size_t count;
    size_t capacity;
} Sieves;

static void set_add(ProbeSet *set, size_t i) {
    set->words[i / 64] |= UINT64_C(1) << i % 64;
}

static unsigned count_shared(const ProbeSet *left, const ProbeSet *right) {
    unsigned count = 0;
    for (size_t i = 0; i < WORDS; i++)
        count += (unsigned)__builtin_popcountll(left->words[i] & right->words[i]);
    return count;
}

// The probes of `set` that are in `other` or, if `inside` is false, are not.
static ProbeSet restricted(ProbeSet set, const ProbeSet *other, bool inside) {
    for (size_t i = 0; i < WORDS; i++)
        set.words[i] &= inside ? other->words[i] : ~other->words[i];
    return set;
}

// ---- Comparisons --------------------------------------------------------------------------------

static void add_comparison(Sieves *sieves, Term *comparison, unsigned cost) {
    Prover *prover = sieves->prover;
    if (!literal_comparison(comparison) || comparison->has_choice ||
        sieves->count >= MAX_FEATURES || !term_is_true(term_is_defined(prover, comparison)) ||
        !term_is_over(prover, comparison, &sieves->search->varied))
        return;
    for (size_t i = 0; i < sieves->count; i++)
        if (sieves->items[i].condition == comparison)
            return;
    cost += condition_cost(prover, comparison);
    Sieve both[] = {{term_not(prover, comparison), .cost = cost}, {comparison, .cost = cost}};
    for (size_t i = 0; i < sieves->probe_count; i++) {
        evaluate_at(prover, sieves->search->probes[i].launch.point);
        set_add(&both[term_holds(prover, comparison)].passed, i);
    }
    for (size_t i = 0; i < 2; i++) {
        sieves->items =
            prover_grow(prover, sieves->items, sieves->count, &sieves->capacity, sizeof(Sieve));
        sieves->items[sieves->count++] = both[i];
    }
}

static void add_signs(Sieves *sieves, Term *term, unsigned cost) {
    Term *zero = term_small(sieves->prover, 0);
    add_comparison(sieves, term_at_most(sieves->prover, term, zero), cost);
    add_comparison(sieves, term_less(sieves->prover, term, zero), cost);
    add_comparison(sieves, term_equal(sieves->prover, term, zero), cost + 1);
}

static void add_residues(Sieves *sieves, Term *term) {
    Prover *prover = sieves->prover;
    const TermList *moduli = &sieves->search->quantities->moduli;
    for (size_t i = 0; i < moduli->count; i++) {
        intptr_t modulus = int_small_value(moduli->items[i]->number);
        for (intptr_t r = 0; r < (modulus <= MAX_RESIDUES ? modulus : 1); r++) {
            Term *rest = term_remainder(prover, term_plus(prover, term, -r), moduli->items[i]);
            add_comparison(sieves, term_equal_zero(prover, rest), r > 0);
        }
    }
}

// The family's quantities, as they are when the run first comes to a loop.
static void add_family(Sieves *sieves, Family family, bool residues) {
    Prover *prover = sieves->prover;
    const Graph *graph = sieves->search->halting->graph;
    const Location *start = &graph->locations[LOCATION_START];
    const Quantities *quantities = sieves->search->quantities;
    for (const Quantity *q = quantities->items; q < quantities->items + quantities->count; q++)
        for (size_t i = 0; i < start->edge_count * q->marks.count && q->family == family; i++) {
            Term *excess = term_subtract(prover, q->term, q->marks.items[i / start->edge_count]);
            excess = graph_after(prover, graph, &start->edges[i % start->edge_count], excess);
            if (residues)
                add_residues(sieves, excess);
            else
                add_signs(sieves, excess, family != FAMILY_WRITTEN);
        }
}

static void add_sieves(Sieves *sieves) {
    const HaltSearch *search = sieves->search;
    const TermList *tests = &search->quantities->tests[LOCATION_START];
    for (size_t i = 0; i < tests->count; i++)
        add_comparison(sieves, tests->items[i], 0);
    for (size_t i = 0; i < search->varied.count; i++)
        add_signs(sieves, search->varied.items[i], 0);
    add_family(sieves, FAMILY_WRITTEN, false);
    add_family(sieves, FAMILY_DERIVED, false);
    add_family(sieves, FAMILY_WRITTEN, true);
    add_family(sieves, FAMILY_WIDE, false);
    for (intptr_t n = 2; n / 2 < NEAR_ZERO; n++)
        for (size_t i = 0; i < search->varied.count; i++)
            add_signs(sieves,
                      term_plus(sieves->prover, search->varied.items[i], n % 2 ? n / 2 : -n / 2),
                      COST_OF_A_STRAY_BOUND);
}

// ---- Covering -----------------------------------------------------------------------------------

typedef struct Covering {
    const Sieves *sieves;
    ProbeSet wanted; // and not covered yet
    ProbeSet unwanted;
} Covering;

// How much purer the sieve makes what has passed, weighted by what is left.
static double gain_of(const ProbeSet *wanted, const ProbeSet *unwanted, const Sieve *sieve) {
    const double weight_of_cost = 0.002;
    double good = count_shared(wanted, &sieve->passed);
    double bad = count_shared(unwanted, &sieve->passed);
    double all_good = count_shared(wanted, wanted);
    double all_bad = count_shared(unwanted, unwanted);
    double gain = good == 0 ? 0 : good * (good / (good + bad) - all_good / (all_good + all_bad));
    return gain / (1 + weight_of_cost * sieve->cost);
}

static const Sieve *best_sieve(const Covering *covering, const ProbeSet *passed, const bool *used) {
    ProbeSet wanted = restricted(covering->wanted, passed, true);
    ProbeSet unwanted = restricted(covering->unwanted, passed, true);
    const Sieve *best = NULL;
    double most = 0;
    prover_work(covering->sieves->prover, covering->sieves->count * WORDS);
    for (size_t i = 0; i < covering->sieves->count; i++) {
        const Sieve *sieve = &covering->sieves->items[i];
        double gain = used && used[i] ? 0 : gain_of(&wanted, &unwanted, sieve);
        best = gain > most ? sieve : best;
        most = gain > most ? gain : most;
    }
    return best;
}

// Adds conjuncts until nothing unwanted passes. The condition is NULL if that takes too many.
static Sieve purified(const Covering *covering, Sieve sieve) {
    for (size_t count = 1; count_shared(&sieve.passed, &covering->unwanted) > 0; count++) {
        const Sieve *next =
            count < MAX_CONJUNCTS ? best_sieve(covering, &sieve.passed, NULL) : NULL;
        if (!next)
            return (Sieve){0};
        sieve = (Sieve){term_and(covering->sieves->prover, sieve.condition, next->condition),
                        sieve.cost + next->cost, restricted(sieve.passed, &next->passed, true)};
    }
    return sieve;
}

static void keep_better(const Covering *covering, Sieve *best, Sieve other) {
    unsigned covered = count_shared(&other.passed, &covering->wanted);
    unsigned most = count_shared(&best->passed, &covering->wanted);
    if (covered > most || (covered == most && other.cost < best->cost))
        *best = other;
}

static Sieve best_conjunction(const Covering *covering) {
    const Sieves *sieves = covering->sieves;
    bool *used = prover_allocate(sieves->prover, sieves->count, sizeof(bool));
    ProbeSet all = covering->wanted;
    for (size_t i = 0; i < WORDS; i++)
        all.words[i] |= covering->unwanted.words[i];
    Sieve best = {0};
    for (size_t i = 0; i < sieves->count; i++)
        if (count_shared(&sieves->items[i].passed, &covering->unwanted) == 0)
            keep_better(covering, &best, sieves->items[i]);
    const Sieve *first = NULL;
    for (size_t i = 0; i < BEAM && (first = best_sieve(covering, &all, used)); i++) {
        used[first - sieves->items] = true;
        keep_better(covering, &best, purified(covering, *first));
    }
    return best;
}

static Sieve cover(const Sieves *sieves, ProbeSet wanted, ProbeSet unwanted) {
    Prover *prover = sieves->prover;
    Covering covering = {sieves, wanted, unwanted};
    Sieve all = {.condition = term_truth(prover, false)};
    for (size_t count = 0; count_shared(&covering.wanted, &covering.wanted) > 0; count++) {
        Sieve next = count < MAX_DISJUNCTS ? best_conjunction(&covering) : (Sieve){0};
        if (!next.condition)
            return next;
        all.condition = term_or(prover, all.condition, next.condition);
        all.cost += next.cost;
        covering.wanted = restricted(covering.wanted, &next.passed, false);
    }
    return all;
}

TermList separate_probes(HaltSearch *search) {
    Prover *prover = search->prover;
    const size_t room = (size_t)64 * WORDS;
    Sieves sieves = {search, prover,
                     .probe_count = search->probe_count < room ? search->probe_count : room};
    ProbeSet fates[2] = {0};
    for (size_t i = 0; i < sieves.probe_count; i++)
        set_add(&fates[search->probes[i].fate == FATE_ENDS], i);
    TermList guesses = {0};
    if (count_shared(&fates[true], &fates[true]) == 0) {
        terms_push(prover, &guesses, term_truth(prover, false));
        return guesses;
    }
    add_sieves(&sieves);
    Sieve ends = cover(&sieves, fates[true], fates[false]);
    Sieve stays = cover(&sieves, fates[false], fates[true]);
    if (ends.condition && (!stays.condition || ends.cost <= stays.cost))
        terms_push(prover, &guesses, ends.condition);
    if (stays.condition)
        terms_include(prover, &guesses, term_not(prover, stays.condition));
    if (ends.condition)
        terms_include(prover, &guesses, ends.condition);
    return guesses;
}
