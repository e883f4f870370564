// From an outcome to a state that the run reached, and from that to a set, old or new.
#include "reason/recurrence.h"

#include <stdlib.h>

#include "imp/language.h"
#include "reason/logic/solver.h"
#include "reason/recurrence/reason.h"
#include "reason/recurrence/search.h"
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

    KINDS = 256,
    FREE_FAILURES = 2, // of each kind
};

typedef struct Finding {
    RecurrentSet set;
    const Com *whole;
    const char *reasons[2]; // by whether the set holds at once; each NULL until it is needed
} Finding;

// States that look alike tend to fail alike, so after each failure twice as many are passed over.
typedef struct Kind {
    uint64_t failures; // since the last success
    uint64_t to_pass_over;
} Kind;

typedef struct Memory {
    Grounds grounds;
    Finding *findings;
    size_t finding_count;
    size_t finding_capacity;
    Kind kinds[KINDS];
    uint64_t states;
    uint64_t searches;
    uint64_t well_spent; // on the searches that found a set
    Int *point;          // owns its integers
} Memory;

struct Recurrence {
    const Program *program;
    // Each is NULL until it is needed.
    Prover *prover;
    Memory *memory;
    Evaluator *evaluator;
};

// One call of recurrence_settle. It holds all that must be freed if the prover gives up.
typedef struct Inquiry {
    Recurrence *recurrence;
    const ImpProgram *program;
    size_t alone; // the loop that is applied alone, or 0
    const Com *whole;
    const State *start;
    const Limits *limits;
    const Outcome *outcome;

    const Outcome *stop; // the run that is being looked at
    Outcome replay;
    Formula words;
    Finding *finding;
    const char *reason;
} Inquiry;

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
    for (size_t i = 0; recurrence->memory && i < graph_width(imp_program(program)); i++)
        int_release(recurrence->memory->point[i]);
    prover_free(recurrence->prover);
    if (recurrence->evaluator)
        program->language->free_evaluator(recurrence->evaluator);
    free(recurrence);
}

// ---- States that the run reached ----------------------------------------------------------------

// Valid until the next call.
static Moment moment_of(Prover *prover, const Inquiry *inquiry, const Outcome *stop) {
    const Names *variables = &inquiry->program->base.variables;
    Int *point = inquiry->recurrence->memory->point;
    for (size_t slot = 0; slot < variables->count; slot++) {
        const Binding *binding = state_find(&stop->state, variables->spellings[slot]);
        if (!int_import(&prover->budget, &point[slot], binding ? binding->number : int_small(0)))
            prover_give_up(prover, prover->budget.exhausted);
        if (!inquiry->program->total_states)
            point[variables->count + slot] = int_small(!binding);
    }
    return (Moment){stop->stopped_in, point};
}

// Runs the program again, into `inquiry->replay`.
static void replay(Prover *prover, Inquiry *inquiry, uint64_t fuel, uint64_t max_bits) {
    Recurrence *recurrence = inquiry->recurrence;
    const Language *language = recurrence->program->language;
    if (recurrence->evaluator && recurrence->evaluator->interpretation.loop != inquiry->alone) {
        language->free_evaluator(recurrence->evaluator);
        recurrence->evaluator = NULL;
    }
    Interpretation interpretation = {
        .loop = inquiry->alone, .alone = true, .approximant = FIXED_POINT};
    if (!recurrence->evaluator)
        recurrence->evaluator = language->prepare(recurrence->program, &interpretation);
    if (!recurrence->evaluator)
        prover_give_up(prover, LIMIT_MEMORY);
    Limits limits = prover_remaining(prover, inquiry->limits);
    limits.fuel = fuel;
    limits.max_bits = max_bits < limits.max_bits ? max_bits : limits.max_bits;
    outcome_free(&inquiry->replay);
    language->evaluate(recurrence->evaluator, 0, inquiry->start, &limits, NULL, &inquiry->replay);
    if (inquiry->replay.limit == LIMIT_MEMORY)
        prover_give_up(prover, LIMIT_MEMORY);
}

static bool is_of_size(Limit limit) {
    return limit == LIMIT_SIZE || limit == LIMIT_TOTAL_SIZE;
}

// Stops the run late, but before its numbers are too large to reason about.
static void replay_while_small(Prover *prover, Inquiry *inquiry) {
    const Outcome *outcome = inquiry->outcome;
    uint64_t fuel = outcome->iterations / (outcome->limit == LIMIT_TIME ? SHARE_OF_A_REPLAY : 1);
    replay(prover, inquiry, fuel < MAX_REPLAY ? fuel : MAX_REPLAY, MAX_WITNESS_BITS);
    if (is_of_size(inquiry->replay.limit) && inquiry->replay.iterations > 0)
        replay(prover, inquiry, inquiry->replay.iterations - 1, MAX_WITNESS_BITS);
}

// ---- Sets ---------------------------------------------------------------------------------------

static Finding *known_set(Prover *prover, const Inquiry *inquiry, Moment moment) {
    Memory *memory = inquiry->recurrence->memory;
    for (Finding *f = memory->findings; f && f < memory->findings + memory->finding_count; f++)
        if (f->whole == inquiry->whole && recurrent_set_contains(prover, &f->set, moment))
            return f;
    return NULL;
}

static Kind *kind_of(Prover *prover, Memory *memory, const Measures *measures, Moment moment) {
    uint64_t hash = moment.loop;
    evaluate_at(prover, moment.point);
    for (const Measure *m = measures->items; m < measures->items + measures->count; m++)
        for (size_t i = 0; i < m->marks.count && m->richness != RICHNESS_WIDE; i++) {
            int order = int_compare(term_value(prover, m->term), m->marks.items[i]->number);
            hash = hash_mix(hash_mix(hash, order < 0), order > 0);
        }
    return &memory->kinds[hash % KINDS];
}

static uint64_t spent(const Prover *prover, const Memory *memory) {
    return effort_spent(prover) + CHARGE_FOR_A_SEARCH * memory->searches;
}

static uint64_t wasted(const Prover *prover, const Memory *memory) {
    return spent(prover, memory) - memory->well_spent;
}

// Once failures have used up their share, a new kind of state still gets a glance.
static uint64_t affordable_effort(const Prover *prover, const Memory *memory, const Kind *kind) {
    uint64_t earned = memory->states / STATES_TO_EARN_ONE;
    if (spent(prover, memory) >= ALLOWANCE + earned)
        return 0;
    if (wasted(prover, memory) < ALLOWANCE_FOR_FAILURES + earned)
        return EFFORT_OF_A_SEARCH;
    return kind->failures == 0 ? EFFORT_OF_A_GLANCE : 0;
}

static Finding *new_set(Prover *prover, const Inquiry *inquiry, Moment moment) {
    Memory *memory = inquiry->recurrence->memory;
    const Ground *ground = innermost_ground(prover, &memory->grounds, moment);
    if (!ground)
        return NULL;
    if (graph_bits(ground->graph, moment.point) > MAX_WITNESS_BITS)
        prover_give_up(prover, LIMIT_SIZE);
    Kind *kind = kind_of(prover, memory, ground->measures, moment);
    if (kind->to_pass_over > 0) {
        kind->to_pass_over--;
        return NULL;
    }
    uint64_t effort = affordable_effort(prover, memory, kind);
    if (effort == 0)
        return NULL;
    uint64_t before = spent(prover, memory);
    // Counted beforehand, as the search may be cut short.
    memory->searches++;
    if (wasted(prover, memory) > THRIFT_BEGINS && ++kind->failures > FREE_FAILURES)
        kind->to_pass_over = UINT64_C(1) << (kind->failures - FREE_FAILURES);
    RecurrentSet set;
    if (!search_from(prover, &memory->grounds, inquiry->whole, moment, effort, &set))
        return NULL;
    *kind = (Kind){0};
    memory->well_spent += spent(prover, memory) - before;
    memory->findings = prover_grow(prover, memory->findings, memory->finding_count,
                                   &memory->finding_capacity, sizeof(Finding));
    memory->findings[memory->finding_count] = (Finding){set, .whole = inquiry->whole};
    return &memory->findings[memory->finding_count++];
}

static void look_at_stop(Prover *prover, void *context) {
    Inquiry *inquiry = context;
    Moment moment = moment_of(prover, inquiry, inquiry->stop);
    inquiry->finding = known_set(prover, inquiry, moment);
    if (!inquiry->finding)
        inquiry->finding = new_set(prover, inquiry, moment);
}

// False if the run left no state, or one that is too large.
static bool try_stop(Prover *prover, Inquiry *inquiry, const Outcome *stop) {
    inquiry->stop = stop;
    return stop->stopped_in != 0 && prover_try(prover, look_at_stop, inquiry);
}

static const char *reason_for(Prover *prover, Inquiry *inquiry, Finding *finding) {
    replay(prover, inquiry, 0, MAX_WITNESS_BITS);
    bool at_once =
        inquiry->replay.stopped_in != 0 &&
        recurrent_set_contains(prover, &finding->set, moment_of(prover, inquiry, &inquiry->replay));
    if (!finding->reasons[at_once]) {
        const Text *text = &inquiry->words.text;
        reason_write(prover, &inquiry->words, &finding->set, at_once);
        if (formula_failed(&inquiry->words))
            prover_give_up(prover, LIMIT_MEMORY);
        finding->reasons[at_once] = prover_copy(prover, text_string(text), text->length + 1, 1);
    }
    return finding->reasons[at_once];
}

static void inquire(Prover *prover, void *context) {
    Inquiry *inquiry = context;
    Recurrence *recurrence = inquiry->recurrence;
    if (!recurrence->memory) {
        Memory *memory = prover_allocate(prover, 1, sizeof *memory);
        memory->grounds.program = inquiry->program;
        memory->point = prover_allocate(prover, graph_width(inquiry->program), sizeof(Int));
        recurrence->memory = memory;
    }
    recurrence->memory->states++;
    if (!try_stop(prover, inquiry, inquiry->outcome)) {
        replay_while_small(prover, inquiry);
        try_stop(prover, inquiry, &inquiry->replay);
    }
    if (inquiry->finding)
        inquiry->reason = reason_for(prover, inquiry, inquiry->finding);
}

static bool may_be_settled(const Program *program, const Outcome *outcome) {
    Limit limit = outcome->limit;
    return outcome->kind == OUTCOME_UNKNOWN &&
           (limit == LIMIT_FUEL || limit == LIMIT_TIME || is_of_size(limit)) &&
           (program->language == &imp_language || program->language == &lis_language) &&
           program->loop_count > 0 && solver_is_built_in();
}

void recurrence_settle(Recurrence *recurrence, const Interpretation *interpretation,
                       const State *start, const Limits *limits, Outcome *outcome) {
    if (!may_be_settled(recurrence->program, outcome))
        return;
    const ImpProgram *program = imp_program(recurrence->program);
    size_t alone = interpretation->semantics == SEMANTICS_DENOTATIONAL && interpretation->alone
                       ? interpretation->loop
                       : 0;
    Inquiry inquiry = {.recurrence = recurrence,
                       .program = program,
                       .alone = alone,
                       .whole = alone ? program->loops[alone - 1] : program->body,
                       .start = start,
                       .limits = limits,
                       .outcome = outcome};
    if (!recurrence->prover)
        recurrence->prover = prover_new(program->rounding);
    Limit limit = LIMIT_MEMORY;
    if (recurrence->prover) {
        prover_start_clock(recurrence->prover, limits);
        limit = prover_attempt(recurrence->prover, inquire, &inquiry);
    }
    outcome_free(&inquiry.replay);
    formula_free(&inquiry.words);
    if (inquiry.reason)
        outcome_set_bottom(outcome, PROOF_RECURRENT_SET,
                           program->base.loops[reason_loop(&inquiry.finding->set) - 1].header, "%s",
                           inquiry.reason);
    if (limit == LIMIT_MEMORY || outcome->message.failed)
        outcome_set_unknown(outcome, LIMIT_MEMORY);
}
