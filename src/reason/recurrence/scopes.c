#include "reason/recurrence/scopes.h"

#include <string.h>

#include "imp/syntax/survey.h"
#include "reason/logic/query.h"

// Efforts are in the unit of effort_spent.
enum {
    EFFORT_OF_AN_ATTEMPT = 250,
    EFFORT_OF_SIMPLIFYING = 200,
    MAX_SCOPES = 4,
    MAX_LOOPS_IN_A_SCOPE = 16,
    MAX_DECIDING = 64,
};

size_t state_width(const ImpProgram *program) {
    return program->slot_count * (program->total_states ? 1 : 2);
}

static bool is_set_at(const ImpProgram *program, RouteVisit visit, size_t slot) {
    return program->total_states || int_is_zero(visit.point[program->slot_count + slot]);
}

// Whether what the scope takes to be set is so and, with `exactly`, nothing else.
static bool sets_enough(const ImpProgram *program, const RecurrenceScope *scope, RouteVisit visit,
                        bool exactly) {
    for (size_t slot = 0; slot < program->slot_count; slot++)
        if (scope->set[slot] != is_set_at(program, visit, slot) && (exactly || scope->set[slot]))
            return false;
    return true;
}

bool recurrent_set_may_print(Prover *prover, const RecurrentSet *set) {
    const Graph *graph = set->invariant.graph;
    for (size_t at = LOCATION_START; at < graph->count; at++)
        for (const Printed *item = graph->locations[at].printed; item; item = item->before)
            if (!proved_impossible(prover,
                                   term_and(prover, set->invariant.conditions[at], item->when)))
                return true;
    return false;
}

// What follows a loop in a procedure depends on the call, which a visit does not tell.
bool recurrent_set_contains(Prover *prover, const RecurrentSet *set, RouteVisit visit) {
    return com_holds_loop(set->scope->command, visit.location - LOCATION_START) &&
           sets_enough(set->program, set->scope, visit, false) &&
           invariant_contains(prover, &set->invariant, visit);
}

// One scope, as a search from one visit sees it.
typedef struct Prospect {
    const Com *command;
    RecurrenceScope *scope; // NULL until the first attempt
    Route route;
    bool promising;
} Prospect;

typedef struct SetSearch {
    Scopes *scopes;
    RouteVisit visit;
    uint64_t deadline;
    Prospect *prospect;
    Plan plan;
    Invariant invariant;
    bool proved;
} SetSearch;

static void make_scope(Prover *prover, void *context) {
    const SetSearch *search = context;
    const ImpProgram *program = search->scopes->program;
    const Com *command = search->prospect->command;
    Flow any = flow_start(prover, program->slot_count, !program->total_states);
    bool *set = prover_allocate(prover, any.count, sizeof(bool));
    for (size_t slot = 0; slot < any.count; slot++) {
        set[slot] = is_set_at(program, search->visit, slot);
        any.set[slot] = set[slot] ? term_truth(prover, true) : any.set[slot];
    }
    Graph *graph = graph_of((Executor){.prover = prover, .program = program, .input_may_end = true},
                            command, search->visit.location - LOCATION_START, &any, CUT_AT_BODIES);
    for (size_t exit = 0; location_is_exit(exit); exit++)
        if (exit != STOP_BOTTOM)
            graph_require(prover, graph, exit, term_truth(prover, false));
    graph_find_deciding(prover, graph, MAX_DECIDING);
    RecurrenceScope *scope = prover_allocate(prover, 1, sizeof *scope);
    *scope = (RecurrenceScope){
        command, set, {.graph = graph, .quantities = quantities_of(prover, graph)}};
    search->prospect->scope = scope;
}

// NULL if the prospect's command is too large.
static RecurrenceScope *scope_for(Prover *prover, SetSearch *search) {
    Scopes *scopes = search->scopes;
    const Com *command = search->prospect->command;
    for (size_t i = 0; i < scopes->count; i++) {
        RecurrenceScope *scope = scopes->items[i];
        if (scope->command == command && scope->space.graph->first == search->visit.location &&
            sets_enough(scopes->program, scope, search->visit, true))
            return scope;
    }
    if (!scopes->too_large)
        scopes->too_large =
            prover_allocate(prover, scopes->program->base.loop_count + 1, sizeof(bool));
    bool *too_large = &scopes->too_large[command->loop];
    *too_large = *too_large || !prover_try(prover, make_scope, search);
    if (*too_large)
        return NULL;
    scopes->items = prover_grow(prover, scopes->items, scopes->count, &scopes->capacity,
                                sizeof(RecurrenceScope *));
    return scopes->items[scopes->count++] = search->prospect->scope;
}

RecurrenceScope *innermost_scope(Prover *prover, Scopes *scopes, RouteVisit visit) {
    Prospect prospect = {.command = scopes->program->loops[visit.location - location_of_loop(1)]};
    return scope_for(prover, &(SetSearch){scopes, visit, .prospect = &prospect});
}

// ---- Attempts -----------------------------------------------------------------------------------

static void look_into(Prover *prover, void *context) {
    SetSearch *search = context;
    Prospect *prospect = search->prospect;
    prospect->scope = scope_for(prover, search);
    if (!prospect->scope)
        return;
    const Graph *graph = prospect->scope->space.graph;
    Int *point = prover_allocate(prover, prover->symbol_count, sizeof(Int)); // with room for inputs
    memcpy(point, search->visit.point, graph->width * sizeof(Int));
    graph_follow(prover, graph, (RouteVisit){graph->first, point}, LONGEST_ROUTE, &prospect->route);
    prospect->promising = !prospect->route.goes_wrong;
}

static void attempt(Prover *prover, void *context) {
    SetSearch *search = context;
    uint64_t deadline = effort_spent(prover) + EFFORT_OF_AN_ATTEMPT;
    deadline = deadline < search->deadline ? deadline : search->deadline;
    search->proved =
        find_invariant(prover, &search->prospect->scope->space, &search->prospect->route,
                       search->plan, deadline, &search->invariant);
}

static void simplify(Prover *prover, void *context) {
    SetSearch *search = context;
    search->invariant = invariant_widened(prover, search->invariant, &search->visit,
                                          effort_spent(prover) + EFFORT_OF_SIMPLIFYING);
}

// The loop, the loops around it from the inside out, and all of `whole` if there are still other
// loops to go on to.
static size_t find_prospects(const ImpProgram *program, const Com *whole, size_t loop,
                             Prospect *prospects) {
    size_t count = 0;
    prospects[count++].command = program->loops[loop - 1];
    for (size_t outer = loop - 1; outer > 0 && count < MAX_SCOPES - 1; outer--) {
        const Com *c = program->loops[outer - 1];
        if (com_is_loop(c) && com_holds_loop(c, loop) &&
            (c == whole || !com_holds_loop(c, whole->loop)) &&
            com_loop_count(c) <= MAX_LOOPS_IN_A_SCOPE)
            prospects[count++].command = c;
    }
    size_t in_all = com_loop_count(whole);
    if (com_holds_loop(whole, loop) && in_all > com_loop_count(prospects[count - 1].command) &&
        in_all <= MAX_LOOPS_IN_A_SCOPE)
        prospects[count++].command = whole;
    return count;
}

bool find_recurrent_set(Prover *prover, Scopes *scopes, const Com *whole, RouteVisit visit,
                        uint64_t effort, RecurrentSet *found) {
    Prospect prospects[MAX_SCOPES] = {0};
    size_t count =
        find_prospects(scopes->program, whole, visit.location - LOCATION_START, prospects);
    SetSearch search = {scopes, visit, .deadline = effort_spent(prover) + effort};
    for (size_t i = 0; i < USUAL_PLANS && !search.proved; i++)
        for (size_t j = 0; j < count && !search.proved; j++) {
            search.prospect = &prospects[j];
            search.plan = usual_plans[i];
            if (i == 0)
                prover_try(prover, look_into, &search);
            if (search.prospect->promising && effort_spent(prover) < search.deadline)
                prover_try(prover, attempt, &search);
        }
    if (search.proved)
        prover_try(prover, simplify, &search);
    *found = (RecurrentSet){scopes->program, search.prospect->scope, search.invariant};
    return search.proved;
}
