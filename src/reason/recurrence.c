// From an outcome to a state that the run reached, and from that to a set, old or new.
#include "reason/recurrence.h"

#include <stdio.h>
#include <stdlib.h>

#include "imp/language.h"
#include "imp/syntax/survey.h"
#include "reason/logic/query.h"
#include "reason/recurrence/scopes.h"
#include "reason/witness.h"
#include "support/hash.h"

enum {
    MAX_WITNESS_BITS = 1 << 14,
    MAX_REPLAY = 1 << 24,  // iterations
    SHARE_OF_A_REPLAY = 4, // it repeats a quarter of a run that ran out of time

    // In the unit of effort_spent: for one state, and then for all of them together.
    EFFORT_OF_A_SEARCH = 600,
    EFFORT_OF_A_GLANCE = 25,
    ALLOWANCE = 4000,
    ALLOWANCE_FOR_FAILURES = 1000,
    STATES_TO_EARN_ONE = 16, // more of each allowance
    THRIFT_BEGINS = 400,     // until so much is wasted, no state is passed over
    CHARGE_FOR_A_SEARCH = 5, // besides its queries

    EARLY_STOPS = 4,
    // A search for a paused run. Its failures are no part of the allowances above.
    EFFORT_OF_AN_EARLY_SEARCH = 60, // and as much again as those before it have wasted
    WORK_TO_EARN_ONE = 1 << 22,     // so that they add about 2% to a run that ends

    LOOKS = 256,
    FREE_FAILURES = 2, // of each look
};

typedef struct KnownSet {
    RecurrentSet set;
    const Com *whole;
    bool may_print;
    const char *reasons[2]; // by whether the set holds at once; each NULL until it is needed
} KnownSet;

// States that look alike tend to fail alike, so after each failure twice as many are passed over.
typedef struct Lookalikes {
    uint64_t failures; // since the last success
    uint64_t to_pass_over;
} Lookalikes;

typedef struct Experience {
    Scopes scopes;
    KnownSet *known;
    size_t known_count;
    size_t known_capacity;
    Lookalikes lookalikes[LOOKS];
    uint64_t states;
    uint64_t searches;
    uint64_t well_spent; // on the searches that found a set
    uint64_t wasted_early;
    Int *point; // owns its integers
} Experience;

struct Recurrence {
    const Program *program;
    uint64_t debt; // the work that is to be done before the next early search
    // Each is NULL until it is needed.
    Prover *prover;
    Experience *experience;
    Evaluator *evaluator;
};

// One call of recurrence_settle. It holds all that must be freed if the prover gives up.
typedef struct Settling {
    Recurrence *recurrence;
    const ImpProgram *program;
    size_t alone; // the loop that is applied alone, or 0
    const Com *whole;
    const State *start;
    const Limits *limits;
    const Outcome *outcome;
    bool may_search;

    const Outcome *stop; // the run that is being looked at
    Outcome replay;
    Formula explanation;
    KnownSet *found;
    const char *reason;
} Settling;

Recurrence *recurrence_new(const Program *program) {
    Recurrence *recurrence = calloc(1, sizeof *recurrence);
    if (recurrence)
        recurrence->program = program;
    return recurrence;
}

uint64_t recurrence_queries(const Recurrence *recurrence) {
    return recurrence->prover ? recurrence->prover->queries : 0;
}

void recurrence_free(Recurrence *recurrence) {
    if (!recurrence)
        return;
    const Program *program = recurrence->program;
    for (size_t i = 0; recurrence->experience && i < state_width(imp_program(program)); i++)
        int_release(recurrence->experience->point[i]);
    prover_free(recurrence->prover);
    if (recurrence->evaluator)
        program->language->free_evaluator(recurrence->evaluator);
    free(recurrence);
}

// ---- States that the run reached ----------------------------------------------------------------

// A stopped run binds what is not global by its slot, as #7.
static const Binding *binding_of(Prover *prover, const ImpProgram *program, const State *state,
                                 Slot slot) {
    const Variable *variable = &program->variables[slot];
    if (variable->kind == VARIABLE_GLOBAL)
        return state_find(state, variable->name);
    char name[sizeof "#4294967295"];
    (void)snprintf(name, sizeof name, "#%u", (unsigned)slot);
    const Binding *binding = state_find(state, name);
    if (!binding && variable->type.dimensions == 0 &&
        !(program->has_result && slot == program->result))
        prover_give_up(prover, LIMIT_SIZE);
    return binding;
}

// Valid until the next call. An array counts as 0: no graph looks into one.
static RouteVisit visit_of(Prover *prover, const Settling *settling, const Outcome *stop) {
    const ImpProgram *program = settling->program;
    Int *point = settling->recurrence->experience->point;
    for (Slot slot = 0; slot < program->slot_count; slot++) {
        const Binding *binding = binding_of(prover, program, &stop->state, slot);
        if (!int_import(&prover->budget, &point[slot], witness_number(binding)))
            prover_give_up(prover, prover->budget.exhausted);
        if (!program->total_states)
            point[program->slot_count + slot] = int_small(!binding);
    }
    return (RouteVisit){location_of_loop(stop->stopped_in), point};
}

// Runs the program again, into `settling->replay`.
static void replay(Prover *prover, Settling *settling, uint64_t fuel, uint64_t max_bits) {
    Recurrence *recurrence = settling->recurrence;
    const Language *language = recurrence->program->language;
    if (recurrence->evaluator && recurrence->evaluator->interpretation.loop != settling->alone) {
        language->free_evaluator(recurrence->evaluator);
        recurrence->evaluator = NULL;
    }
    Interpretation interpretation = {
        .loop = settling->alone, .alone = true, .approximant = FIXED_POINT};
    if (!recurrence->evaluator)
        recurrence->evaluator = language->prepare(recurrence->program, &interpretation);
    if (!recurrence->evaluator)
        prover_give_up(prover, LIMIT_MEMORY);
    Limits limits = prover_remaining(prover, settling->limits);
    limits.fuel = fuel;
    limits.jumps_are_free = false;
    limits.max_bits = max_bits < limits.max_bits ? max_bits : limits.max_bits;
    outcome_free(&settling->replay);
    language->evaluate(recurrence->evaluator, 0, settling->start, &limits, NULL, &settling->replay);
    if (settling->replay.limit == LIMIT_MEMORY)
        prover_give_up(prover, LIMIT_MEMORY);
}

static bool is_of_size(Limit limit) {
    return limit == LIMIT_SIZE || limit == LIMIT_TOTAL_SIZE;
}

// Stops the run late, but before its numbers are too large to reason about.
static void replay_while_small(Prover *prover, Settling *settling) {
    const Outcome *outcome = settling->outcome;
    uint64_t fuel = outcome->iterations / (outcome->limit == LIMIT_TIME ? SHARE_OF_A_REPLAY : 1);
    replay(prover, settling, fuel < MAX_REPLAY ? fuel : MAX_REPLAY, MAX_WITNESS_BITS);
    if (is_of_size(settling->replay.limit) && settling->replay.iterations > 0)
        replay(prover, settling, settling->replay.iterations - 1, MAX_WITNESS_BITS);
}

// ---- Sets ---------------------------------------------------------------------------------------

static KnownSet *known_set(Prover *prover, const Settling *settling, RouteVisit visit) {
    Experience *experience = settling->recurrence->experience;
    for (KnownSet *f = experience->known; f && f < experience->known + experience->known_count; f++)
        if (f->whole == settling->whole && recurrent_set_contains(prover, &f->set, visit))
            return f;
    return NULL;
}

static Lookalikes *lookalikes_of(Prover *prover, Experience *experience,
                                 const Quantities *quantities, RouteVisit visit) {
    uint64_t hash = visit.location - LOCATION_START;
    evaluate_at(prover, visit.point);
    for (const Quantity *m = quantities->items; m < quantities->items + quantities->count; m++)
        for (size_t i = 0; i < m->marks.count && m->family != FAMILY_WIDE; i++) {
            int order = int_compare(term_value(prover, m->term), m->marks.items[i]->number);
            hash = hash_mix(hash_mix(hash, order < 0), order > 0);
        }
    return &experience->lookalikes[hash % LOOKS];
}

static uint64_t spent(const Prover *prover, const Experience *experience) {
    return effort_spent(prover) + CHARGE_FOR_A_SEARCH * experience->searches -
           experience->wasted_early;
}

static uint64_t wasted(const Prover *prover, const Experience *experience) {
    return spent(prover, experience) - experience->well_spent;
}

// Once failures have used up their share, a state of a new look still gets a glance.
static uint64_t affordable_effort(const Prover *prover, const Experience *experience,
                                  const Lookalikes *alike) {
    uint64_t earned = experience->states / STATES_TO_EARN_ONE;
    if (spent(prover, experience) >= ALLOWANCE + earned)
        return 0;
    if (wasted(prover, experience) < ALLOWANCE_FOR_FAILURES + earned)
        return EFFORT_OF_A_SEARCH;
    return alike->failures == 0 ? EFFORT_OF_A_GLANCE : 0;
}

// The effort to make on this visit, or 0. It is counted as a failure beforehand, as the search may
// be cut short.
static uint64_t plan_search(const Prover *prover, Experience *experience, Lookalikes *alike) {
    if (alike->to_pass_over > 0) {
        alike->to_pass_over--;
        return 0;
    }
    uint64_t effort = affordable_effort(prover, experience, alike);
    if (effort > 0 && wasted(prover, experience) + CHARGE_FOR_A_SEARCH > THRIFT_BEGINS &&
        ++alike->failures > FREE_FAILURES)
        alike->to_pass_over = UINT64_C(1) << (alike->failures - FREE_FAILURES);
    return effort;
}

static uint64_t plan_early_search(const Prover *prover, const Experience *experience,
                                  const Lookalikes *alike) {
    uint64_t effort = EFFORT_OF_AN_EARLY_SEARCH + experience->wasted_early;
    uint64_t affordable = affordable_effort(prover, experience, alike);
    return effort < affordable ? effort : affordable;
}

static KnownSet *new_set(Prover *prover, const Settling *settling, RouteVisit visit) {
    Experience *experience = settling->recurrence->experience;
    const RecurrenceScope *scope = innermost_scope(prover, &experience->scopes, visit);
    if (!scope)
        return NULL;
    if (graph_bits(scope->space.graph, visit.point) > MAX_WITNESS_BITS)
        prover_give_up(prover, LIMIT_SIZE);
    Lookalikes *alike = lookalikes_of(prover, experience, scope->space.quantities, visit);
    uint64_t effort = settling->outcome->paused ? plan_early_search(prover, experience, alike)
                                                : plan_search(prover, experience, alike);
    if (effort == 0)
        return NULL;
    uint64_t before = spent(prover, experience);
    experience->searches++;
    RecurrentSet set;
    if (!find_recurrent_set(prover, &experience->scopes, settling->whole, visit, effort, &set))
        return NULL;
    *alike = (Lookalikes){0};
    bool may_print = recurrent_set_may_print(prover, &set);
    experience->well_spent += spent(prover, experience) - before;
    experience->known = prover_grow(prover, experience->known, experience->known_count,
                                    &experience->known_capacity, sizeof(KnownSet));
    experience->known[experience->known_count] =
        (KnownSet){set, settling->whole, .may_print = may_print};
    return &experience->known[experience->known_count++];
}

static void look_at_stop(Prover *prover, void *context) {
    Settling *settling = context;
    RouteVisit visit = visit_of(prover, settling, settling->stop);
    settling->found = known_set(prover, settling, visit);
    if (!settling->found && settling->may_search)
        settling->found = new_set(prover, settling, visit);
}

// False if the run left no state, or one that is too large.
static bool try_stop(Prover *prover, Settling *settling, const Outcome *stop) {
    settling->stop = stop;
    return stop->stopped_in != 0 && com_is_loop(settling->program->loops[stop->stopped_in - 1]) &&
           prover_try(prover, look_at_stop, settling);
}

static const char *reason_for(Prover *prover, Settling *settling, KnownSet *found) {
    replay(prover, settling, 0, MAX_WITNESS_BITS);
    bool at_once =
        settling->replay.stopped_in != 0 &&
        recurrent_set_contains(prover, &found->set, visit_of(prover, settling, &settling->replay));
    if (!found->reasons[at_once]) {
        const Text *text = &settling->explanation.text;
        recurrent_set_write(prover, &settling->explanation, &found->set, at_once);
        if (formula_failed(&settling->explanation))
            prover_give_up(prover, LIMIT_MEMORY);
        found->reasons[at_once] = prover_copy(prover, text_string(text), text->length + 1, 1);
    }
    return found->reasons[at_once];
}

static void settle(Prover *prover, void *context) {
    Settling *settling = context;
    Recurrence *recurrence = settling->recurrence;
    if (!recurrence->experience) {
        Experience *experience = prover_allocate(prover, 1, sizeof *experience);
        experience->scopes.program = settling->program;
        experience->point = prover_allocate(prover, state_width(settling->program), sizeof(Int));
        recurrence->experience = experience;
    }
    recurrence->experience->states += settling->may_search;
    if (!try_stop(prover, settling, settling->outcome) && settling->may_search) {
        replay_while_small(prover, settling);
        try_stop(prover, settling, &settling->replay);
    }
    // A loop in a procedure may end each time, while one that calls it does not.
    size_t tried = settling->stop->stopped_in;
    for (uint64_t fuel = 0; !settling->found && fuel < EARLY_STOPS && tried != 0 &&
                            !com_holds_loop(settling->whole, tried);
         fuel++) {
        replay(prover, settling, fuel, MAX_WITNESS_BITS);
        if (settling->replay.stopped_in != tried)
            try_stop(prover, settling, &settling->replay);
    }
    if (settling->found)
        settling->reason = reason_for(prover, settling, settling->found);
}

bool recurrence_applies_to(const Program *program) {
    return (program->language == &imp_language || program->language == &lis_language) &&
           program->loop_count > 0 && solver_is_built_in();
}

static bool may_be_settled(const Program *program, const Outcome *outcome) {
    Limit limit = outcome->limit;
    return outcome->kind == OUTCOME_UNKNOWN &&
           (limit == LIMIT_FUEL || limit == LIMIT_TIME || is_of_size(limit)) &&
           recurrence_applies_to(program);
}

// Returns the iterations that it ran again.
static uint64_t look(Recurrence *recurrence, const Interpretation *interpretation,
                     const State *start, const Limits *limits, bool may_search, Outcome *outcome) {
    const ImpProgram *program = imp_program(recurrence->program);
    size_t alone = interpretation->semantics == SEMANTICS_DENOTATIONAL && interpretation->alone
                       ? interpretation->loop
                       : 0;
    Settling settling = {.recurrence = recurrence,
                         .program = program,
                         .alone = alone,
                         .whole = alone ? program->loops[alone - 1] : program->body,
                         .start = start,
                         .limits = limits,
                         .outcome = outcome,
                         .may_search = may_search};
    if (!recurrence->prover)
        recurrence->prover = prover_new(program->rounding);
    Limit limit = LIMIT_MEMORY;
    if (recurrence->prover) {
        prover_start_clock(recurrence->prover, limits);
        limit = prover_attempt(recurrence->prover, settle, &settling);
    }
    uint64_t replayed = settling.replay.iterations;
    outcome_free(&settling.replay);
    formula_free(&settling.explanation);
    if (settling.reason)
        outcome->output.is_open = settling.found->may_print;
    if (settling.reason)
        outcome_set_bottom(outcome, PROOF_RECURRENT_SET,
                           program->base.loops[recurrent_set_loop(&settling.found->set) - 1].header,
                           "%s", settling.reason);
    if (limit == LIMIT_MEMORY || outcome->message.failed)
        outcome_set_unknown(outcome, LIMIT_MEMORY);
    return replayed;
}

static uint64_t spent_so_far(const Recurrence *recurrence) {
    return recurrence->experience ? spent(recurrence->prover, recurrence->experience) : 0;
}

static void look_early(Recurrence *recurrence, const Interpretation *interpretation,
                       const State *start, const Limits *limits, Outcome *outcome) {
    enum { WORK_TO_EARN_AN_ITERATION = 256 };
    uint64_t before = spent_so_far(recurrence);
    uint64_t replayed = look(recurrence, interpretation, start, limits, true, outcome);
    if (outcome->kind == OUTCOME_BOTTOM || !recurrence->experience)
        return;
    uint64_t waste = spent_so_far(recurrence) - before;
    recurrence->experience->wasted_early += waste;
    recurrence->debt = waste * WORK_TO_EARN_ONE + replayed * WORK_TO_EARN_AN_ITERATION;
}

void recurrence_settle(Recurrence *recurrence, const Interpretation *interpretation,
                       const State *start, const Limits *limits, Outcome *outcome) {
    if (!may_be_settled(recurrence->program, outcome))
        return;
    if (outcome->paused)
        look_early(recurrence, interpretation, start, limits, outcome);
    else
        look(recurrence, interpretation, start, limits, true, outcome);
}

bool recurrence_earn(Recurrence *recurrence, uint64_t work) {
    recurrence->debt -= work < recurrence->debt ? work : recurrence->debt;
    return recurrence->debt == 0;
}

bool recurrence_knows_a_set(const Recurrence *recurrence) {
    return recurrence->experience && recurrence->experience->known_count > 0;
}

void recurrence_glance(Recurrence *recurrence, const Interpretation *interpretation,
                       const State *start, const Limits *limits, bool may_search,
                       Outcome *outcome) {
    if (may_search)
        look_early(recurrence, interpretation, start, limits, outcome);
    else
        look(recurrence, interpretation, start, limits, false, outcome);
}
