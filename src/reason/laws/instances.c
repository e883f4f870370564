#include "reason/laws/instances.h"

#include <stdlib.h>
#include <string.h>

#include "imp/syntax/print.h"
#include "reason/execution/execute.h"
#include "reason/pairs/search.h"
#include "reason/witness.h"
#include "support/hash.h"

enum {
    MOST_IN_ORDER = 1500,
    MOST_AT_RANDOM = 500,
    MOST_THOROUGH = 24,
    MOST_STATES = 24,
};

// ---- One instance -------------------------------------------------------------------------------

static void instance_free(Instance *instance, const Law *law) {
    if (!instance)
        return;
    trial_free(&instance->trial);
    pair_free(&instance->pair);
    for (size_t side = 0; side < SIDES; side++) {
        if (instance->programs[side])
            instance->programs[side]->language->free_program(instance->programs[side]);
        source_free(instance->sources[side]);
    }
    free_phrases(instance->phrases, law);
    free(instance);
}

// The side is printed with each phrase, in brackets, as the spelling of its name.
static void print_instance(Formula *out, const Law *law, size_t side, const Text *phrases) {
    ImpProgram program = *law->pair->sides[side].program;
    size_t count = program.schematics.count;
    Text *bracketed = calloc(count + 1, sizeof *bracketed);
    const char **spellings = calloc(count + 1, sizeof *spellings);
    out->text.failed |= !bracketed || !spellings;
    for (Slot i = 0; i < count && bracketed && spellings; i++) {
        text_format(&bracketed[i], "(%s)", text_string(&phrases[law_name(law, &program, i)]));
        spellings[i] = text_string(&bracketed[i]);
        out->text.failed |= bracketed[i].failed;
    }
    program.schematics.spellings = spellings;
    if (!formula_failed(out))
        imp_print_program(out, &program, BRACKETS_NEEDED);
    for (size_t i = 0; bracketed && i < count; i++)
        text_free(&bracketed[i]);
    free(bracketed);
    free((void *)spellings);
}

// False if it cannot be read, as when a phrase takes an array for a number.
static bool read_instance(Refutation *refutation, Instance *instance) {
    const Law *law = refutation->law;
    for (size_t side = 0; side < SIDES; side++) {
        Formula text = {0};
        Text problem = {0};
        Diagnostics diagnostics = {0};
        print_instance(&text, law, side, instance->phrases);
        if (!formula_failed(&text))
            instance->sources[side] = source_from_bytes("<instance>", text_string(&text.text),
                                                        text.text.length, &problem);
        if (instance->sources[side])
            instance->programs[side] = law->pair->sides[side].program->base.language->parse(
                instance->sources[side], refutation->dialect, &diagnostics, NULL);
        if (formula_failed(&text) || problem.failed || diagnostics.out_of_memory)
            refutation->limit = LIMIT_MEMORY;
        formula_free(&text);
        text_free(&problem);
        diagnostics_free(&diagnostics);
        if (!instance->programs[side])
            return false;
    }
    if (!pair_init(&instance->pair, instance->programs[0], 0, instance->programs[1]))
        refutation->limit = LIMIT_MEMORY;
    const Names *variables = &law->pair->variables;
    for (size_t i = 0; refutation->limit == LIMIT_NONE && i < variables->count; i++)
        if (law->pair->restricted && law->pair->compared[i])
            pair_compare_only(&instance->pair, variables->spellings[i]);
    return refutation->limit == LIMIT_NONE;
}

// The first variable changes fastest. False after the last state.
static bool set_start(Refutation *refutation, Instance *instance, size_t number) {
    static const int values[] = {0, 1, 2, -1};
    const Pair *pair = &instance->pair;
    size_t base = pair->variables.count > 2 ? 2 : pair->sides[0].program->naturals ? 3 : 4;
    Trial *trial = &instance->trial;
    trial_free(trial);
    for (size_t i = 0; i < pair->variables.count; i++, number /= base)
        if (!pair_holds_array(pair, i) &&
            !witness_set(&trial->start, pair->variables.spellings[i],
                         int_small(values[number % base]), pair->is_truth[i]))
            refutation->limit = LIMIT_MEMORY;
    return number == 0 && refutation->limit == LIMIT_NONE;
}

static void run_on_small_states(Refutation *refutation, Instance *instance, const Limits *limits) {
    Runner *runner = runner_new(&instance->pair);
    if (!runner)
        refutation->limit = LIMIT_MEMORY;
    for (size_t i = 0; runner && !instance->pair.clash && i < MOST_STATES &&
                       instance->trial.agreement != DISAGREE && set_start(refutation, instance, i);
         i++) {
        runner_try(runner, SUBJECT_BODY, limits, &instance->trial);
        if (trial_limit(&instance->trial) == LIMIT_MEMORY)
            refutation->limit = LIMIT_MEMORY;
    }
    runner_free(runner);
}

// For a difference that takes a special state, or input.
static void search_for_state(Instance *instance, const Limits *limits) {
    Inquiry inquiry = inquiry_open(&instance->pair, SUBJECT_BODY, limits);
    search_by_probing(&inquiry, PATIENCE_LITTLE);
    search_by_unrolling(&inquiry, 2, EFFORT_GUESS);
    instance->trial = inquiry_close(&inquiry).witness;
}

// ---- The search ---------------------------------------------------------------------------------

typedef struct Search {
    Refutation *refutation;
    Limits limits;
    double started;
    Choices choices[SCHEMATIC_EXPRESSION + 1];
    const Choice **chosen; // by name; NULL for the phrase in `others`
    const Text *others;
    size_t attempts; // that are left
    bool is_thorough;
} Search;

static bool goes_on(Search *search) {
    Refutation *refutation = search->refutation;
    const Limits *limits = &search->limits;
    if (limits->interrupt && atomic_load(limits->interrupt))
        refutation->limit = LIMIT_INTERRUPT;
    else if (limits->seconds > 0 && clock_seconds() - search->started > limits->seconds)
        refutation->limit = LIMIT_TIME;
    return refutation->limit == LIMIT_NONE;
}

// If the sides differ, this instance takes the place of the one that was found before.
static bool attempt(Search *search) {
    enum { LITTLE_FUEL = 300, FEW_BITS = 1 << 11 };
    Refutation *refutation = search->refutation;
    const Law *law = refutation->law;
    Instance *instance = calloc(1, sizeof *instance);
    Text *phrases =
        instance ? instance->phrases = calloc(law->names.count + 1, sizeof(Text)) : NULL;
    bool failed = !phrases;
    bool is_simple = true;
    for (size_t i = 0; i < law->names.count && !failed; i++) {
        if (search->chosen[i])
            write_choice(&phrases[i], law, *search->chosen[i]);
        else
            text_append(&phrases[i], text_string(&search->others[i]));
        is_simple &= search->chosen[i] != NULL;
        failed = phrases[i].failed || (!search->chosen[i] && search->others[i].failed);
    }
    if (failed)
        refutation->limit = LIMIT_MEMORY;
    uint64_t fuel = LITTLE_FUEL;
    for (size_t i = 0; i < law->names.count && !is_simple && !failed; i++)
        fuel += phrases[i].length * (law->pair->sides[0].program->base.loop_count +
                                     law->pair->sides[1].program->base.loop_count);
    Limits limits =
        limits_within(limits_since(&search->limits, search->started), fuel, FEW_BITS, 1);
    limits.looks = LOOKS_AFTERWARDS;
    bool is_read = !failed && read_instance(refutation, instance);
    if (is_read && !(pair_features(&instance->pair) & UNREASONED_FEATURES) &&
        (search->is_thorough || pair_features(&instance->pair) & FEATURE_INPUT))
        search_for_state(instance, &limits);
    else if (is_read)
        run_on_small_states(refutation, instance, &limits);
    bool differs = is_read && instance->trial.agreement == DISAGREE;
    instance_free(differs ? refutation->instance : instance, law);
    refutation->instance = differs ? instance : refutation->instance;
    return differs;
}

static bool is_wanted(Search *search) {
    return !search->refutation->instance && search->attempts > 0 && goes_on(search);
}

// Every way to give the last `count` names phrases of just this cost in all.
static void try_at_cost(Search *search, size_t count, size_t cost) {
    if (count == 0) {
        search->attempts--;
        attempt(search);
        return;
    }
    const Law *law = search->refutation->law;
    size_t name = law->names.count - count;
    const Choices *choices = &search->choices[law->meanings[name]];
    for (size_t i = 0; i < choices->count && is_wanted(search); i++) {
        size_t own = choices->items[i].pattern->cost;
        search->chosen[name] = &choices->items[i];
        if (own == cost || (own < cost && count > 1))
            try_at_cost(search, count - 1, cost - own);
    }
}

static void try_in_order(Search *search, size_t attempts) {
    enum { MOST_NAMES = 64, DEAREST = 3 };
    size_t count = search->refutation->law->names.count;
    search->attempts = count <= MOST_NAMES ? attempts : 0;
    for (size_t cost = 0; cost <= DEAREST * count && is_wanted(search); cost++)
        try_at_cost(search, count, cost);
}

static void try_at_random(Search *search) {
    const Law *law = search->refutation->law;
    uint64_t seed = 0;
    for (search->attempts = MOST_AT_RANDOM; is_wanted(search); search->attempts--) {
        for (size_t i = 0; i < law->names.count; i++) {
            const Choices *choices = &search->choices[law->meanings[i]];
            seed = hash_mix(seed, i + 1);
            search->chosen[i] = &choices->items[(seed >> 32) % choices->count];
        }
        attempt(search);
    }
}

// Gives each name in turn the cheapest phrase that keeps a difference.
static void simplify(Search *search) {
    const Law *law = search->refutation->law;
    search->attempts = MOST_IN_ORDER;
    for (size_t i = 0; i < law->names.count; i++) {
        const Choices *choices = &search->choices[law->meanings[i]];
        const Choice *kept = search->chosen[i];
        for (const Choice *it = choices->items;
             it < choices->items + choices->count && it != kept && search->attempts > 0 &&
             goes_on(search);
             it++, search->attempts--) {
            search->chosen[i] = it;
            if (attempt(search)) {
                kept = it;
                break;
            }
        }
        search->chosen[i] = kept;
    }
}

static bool try_spelt_out(Search *search) {
    memset((void *)search->chosen, 0, search->refutation->law->names.count * sizeof(Choice *));
    return search->others && goes_on(search) && attempt(search);
}

// What was spelt out is run first, so that no limit on the search can lose it.
static void search_instances(Search *search) {
    Refutation *refutation = search->refutation;
    try_spelt_out(search);
    Instance *last_resort = refutation->instance;
    refutation->instance = NULL;
    try_in_order(search, MOST_IN_ORDER);
    if (refutation->instance) {
        instance_free(last_resort, refutation->law);
        return;
    }
    try_at_random(search);
    if (refutation->instance) {
        instance_free(last_resort, refutation->law);
    } else if (last_resort) {
        refutation->instance = last_resort;
        memset((void *)search->chosen, 0, refutation->law->names.count * sizeof(Choice *));
    } else {
        search->is_thorough = true;
        try_in_order(search, MOST_THOROUGH);
        return;
    }
    simplify(search);
}

void refute_law(Refutation *refutation, const Limits *limits) {
    Search search = {refutation, *limits, clock_seconds(), .others = refutation->spelt_out,
                     .chosen = calloc(refutation->law->names.count + 1, sizeof(Choice *))};
    list_choices(refutation->law, search.choices);
    if (search.chosen)
        search_instances(&search);
    else
        refutation->limit = LIMIT_MEMORY;
    free((void *)search.chosen);
}

void refutation_free(Refutation *refutation) {
    instance_free(refutation->instance, refutation->law);
    free_phrases(refutation->spelt_out, refutation->law);
}
