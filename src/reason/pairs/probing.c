#include "algebra/term.h"
#include "imp/syntax/survey.h"
#include "reason/logic/points.h"
#include "reason/pairs/flows.h"
#include "reason/pairs/search.h"
#include "support/hash.h"

enum {
    SMALL_STATES = 125,
    SCATTERED_STATES = 300,
    MAX_VALUES = 100000, // in all the start states together
    MAX_SHRUNK = 50,     // variables of a witness
    MAX_NUMERALS = 64,   // of each side
    MAX_NUMERAL_BITS = 1024,
    // How many probes get more patience.
    WHERE_ONE_ENDS = 6,
    WHERE_NEITHER_ENDS = 1,
};

typedef struct Probing {
    Inquiry *inquiry;
    unsigned where_one_ends;
    unsigned where_neither_ends;
    Term *starts; // if the pair has an assumption
    Int *point;
    double started;
    size_t values_left;
} Probing;

// The probes of a large program must leave time for a proof.
static bool may_probe(Probing *probing) {
    const double share_of_the_time = 0.25;
    size_t count = probing->inquiry->pair->variables.count;
    double seconds = probing->inquiry->limits.seconds;
    if (probing->values_left < count ||
        (seconds > 0 && clock_seconds() - probing->started > share_of_the_time * seconds))
        return false;
    probing->values_left -= count;
    return true;
}

static bool is_admitted(Prover *prover, const Probing *probing) {
    return !probing->starts || point_meets(prover, probing->point, probing->starts);
}

// Whether it found a difference.
static bool probe(Prover *prover, Probing *probing) {
    Inquiry *inquiry = probing->inquiry;
    if (!is_admitted(prover, probing) || !may_probe(probing))
        return false;
    inquiry->seed++;
    for (size_t i = 0; inquiry->pair->sides[0].program->naturals && i < inquiry->pair->width; i++)
        probing->point[i] = number_gcd(prover, probing->point[i], probing->point[i]);
    if (inquiry_try(prover, probing->inquiry, probing->point, PATIENCE_LITTLE))
        return true;
    const Outcome *outcomes = inquiry->trial.outcomes;
    bool one_ends = outcome_is_defined(&outcomes[0]) || outcome_is_defined(&outcomes[1]);
    unsigned *allowance = one_ends ? &probing->where_one_ends : &probing->where_neither_ends;
    if (inquiry->trial.agreement == AGREE || *allowance == 0)
        return false;
    --*allowance;
    return inquiry_try(prover, inquiry, probing->point, PATIENCE_MORE);
}

// Counts through the states whose values are among the first `kinds` of 0, 1, -1, 2, -2, …, and
// that use the last of those. Whether it found a difference.
static bool probe_shell(Prover *prover, Probing *probing, size_t kinds, size_t *left) {
    size_t count = probing->inquiry->pair->variables.count;
    for (size_t index = 0; *left > 0; index++) {
        size_t digits = index;
        bool is_new = kinds == 1;
        for (size_t i = 0; i < count; i++, digits /= kinds) {
            intptr_t digit = (intptr_t)(digits % kinds);
            probing->point[i] = int_small(digit % 2 == 1 ? (digit + 1) / 2 : -digit / 2);
            is_new |= (size_t)digit == kinds - 1;
        }
        if (digits > 0)
            break;
        *left -= is_new;
        if (is_new && probe(prover, probing))
            return true;
    }
    return false;
}

typedef struct Numerals {
    Prover *prover;
    TermList numbers;
} Numerals;

static bool add_numeral(const Expr *e, void *context) {
    Numerals *found = context;
    if (e->kind == EXPR_NUMBER && int_bits(e->number) <= MAX_NUMERAL_BITS)
        terms_include(found->prover, &found->numbers, term_number(found->prover, e->number));
    return found->numbers.count == MAX_NUMERALS;
}

static TermList numbers_of_interest(Prover *prover, const Pair *pair) {
    TermList numbers = {0};
    terms_push(prover, &numbers, term_small(prover, 0));
    for (const Side *side = pair->sides; side < pair->sides + SIDES; side++) {
        Numerals found = {.prover = prover};
        com_any(side->body, (Visitor){.expr = add_numeral, .context = &found});
        for (size_t i = 0; i < found.numbers.count; i++)
            terms_include(prover, &numbers, found.numbers.items[i]);
    }
    return numbers;
}

// The later the probe, the larger its values may be.
static Int scattered_value(Prover *prover, const TermList *numbers, size_t index, size_t variable) {
    uint64_t word = hash_mix(hash_mix(index + 1, variable), index);
    uint64_t choice = hash_mix(word, 1);
    Int value = int_small((intptr_t)(word % (4 + index / 3)));
    if (choice % 3 == 0)
        value = number_add(prover, numbers->items[word % numbers->count]->number,
                           int_small((intptr_t)(choice / 3 % 3) - 1));
    return choice / 9 % 4 == 0 ? number_negate(prover, value) : value;
}

// Makes 0 or 1 of each value that the difference does not depend on.
static void shrink_witness(Prover *prover, Probing *probing) {
    for (size_t i = 0; i < probing->inquiry->pair->variables.count && i < MAX_SHRUNK; i++) {
        Int value = probing->point[i];
        for (intptr_t small = 0; small <= 1 && !int_equal(value, int_small(small)); small++) {
            probing->point[i] = int_small(small);
            if (is_admitted(prover, probing) &&
                inquiry_try(prover, probing->inquiry, probing->point, PATIENCE_LITTLE))
                break;
            probing->point[i] = value;
        }
    }
}

static void probe_all(Prover *prover, void *context) {
    Probing *probing = context;
    const Pair *pair = probing->inquiry->pair;
    size_t count = pair->variables.count;
    probing->starts = pair->assumption ? pair_starts(prover, pair) : NULL;
    probing->point = prover_allocate(prover, 2 * pair->width, sizeof(Int));
    size_t left = count > 0 ? SMALL_STATES : 1;
    for (size_t kinds = 1; left > 0; kinds++)
        if (probe_shell(prover, probing, kinds, &left))
            return;
    TermList numbers = numbers_of_interest(prover, pair);
    for (size_t index = 0; count > 0 && count <= probing->values_left && index < SCATTERED_STATES;
         index++) {
        for (size_t i = 0; i < count; i++)
            probing->point[i] = scattered_value(prover, &numbers, index, i);
        if (probe(prover, probing)) {
            shrink_witness(prover, probing);
            return;
        }
    }
}

void search_by_probing(Inquiry *inquiry, Patience patience) {
    Probing probing = {.inquiry = inquiry, .started = clock_seconds(), .values_left = MAX_VALUES};
    if (patience != PATIENCE_LITTLE) {
        probing.where_one_ends = WHERE_ONE_ENDS;
        probing.where_neither_ends = WHERE_NEITHER_ENDS;
    }
    inquiry_stage(inquiry, probe_all, &probing);
}
