// From a launch to a run of the engine, and from that to a proof that it does not end.
#include "reason/halts/search.h"
#include "reason/logic/query.h"
#include "reason/witness.h"

enum {
    FUEL_OF_A_PURSUIT = 1000000,
    FUEL_WITH_INPUT = 3000,
    BITS_OF_A_RUN = 1 << 12,
    BITS_WITH_INPUT = 300,
    KEPT_OUTPUT = 32, // bytes
    EFFORT_OF_A_PLAN = 100,
    EFFORT_OF_A_SET = 400,
};

void rehearsal_free(Rehearsal *rehearsal) {
    outcome_free(&rehearsal->outcome);
    state_free(&rehearsal->start);
    input_free(&rehearsal->input);
    *rehearsal = (Rehearsal){0};
}

// ---- Input --------------------------------------------------------------------------------------

static void read_along(Halting *halting, const Edge *edge, const Int *point) {
    Prover *prover = halting->executor.prover;
    const TermList *inputs = &halting->graph->inputs;
    size_t count = edge->read ? (size_t)int_small_value(term_value(prover, edge->read)) : 0;
    for (size_t i = 0; i < count; i++)
        if (!input_append(&halting->witness.input, point[term_symbol_index(inputs->items[i])]))
            prover_give_up(prover, LIMIT_MEMORY);
}

// Follows the graph, to write down what the feed gives. It stops at the body that the engine would
// enter with no fuel left, and lowers the fuel if the numbers grow large.
static RouteVisit write_input(Halting *halting, Launch launch, uint64_t *fuel) {
    Prover *prover = halting->executor.prover;
    const Graph *graph = halting->graph;
    Int *point = prover_allocate(prover, prover->symbol_count, sizeof(Int));
    Int *next = prover_allocate(prover, graph->width, sizeof(Int));
    for (size_t i = 0; i < graph->width; i++)
        point[i] = launch.point[i];
    size_t at = LOCATION_START;
    for (uint64_t entered = 0; entered <= *fuel && !location_is_exit(at); entered++) {
        evaluate_at(prover, point);
        for (size_t i = 0; i < graph->inputs.count; i++)
            point[term_symbol_index(graph->inputs.items[i])] =
                number_keep(prover, term_value(prover, launch.feed[at * graph->inputs.count + i]));
        const Edge *edge = graph_edge_taken(prover, graph, (RouteVisit){at, point});
        if (!edge)
            break;
        read_along(halting, edge, point);
        for (size_t i = 0; i < graph->width; i++) {
            next[i] = number_keep(prover, term_value(prover, edge->after[i]));
            *fuel = int_bits(next[i]) > BITS_WITH_INPUT ? entered : *fuel;
        }
        for (size_t i = 0; i < graph->width; i++)
            point[i] = next[i];
        at = edge->to;
    }
    return (RouteVisit){at, point};
}

// ---- Runs ---------------------------------------------------------------------------------------

static Limits limits_of_a_run(const Halting *halting, uint64_t fuel) {
    const double share_of_the_time = 0.25;
    Limits limits = prover_remaining(halting->executor.prover, &halting->limits);
    limits.kept_output = KEPT_OUTPUT;
    return limits_within(limits, fuel, BITS_OF_A_RUN, share_of_the_time);
}

static void set_start(Halting *halting, const Int *point) {
    const ImpProgram *program = halting->executor.program;
    State *start = &halting->witness.start;
    for (Slot slot = 0; slot < program->base.variables.count; slot++) {
        const Variable *variable = &program->variables[slot];
        if (halting->shown[slot] &&
            !witness_set(start, variable->name, point[slot], variable->type.is_truth))
            prover_give_up(halting->executor.prover, LIMIT_MEMORY);
    }
    start->input = &halting->witness.input;
}

// With input, returns where the graph says that the run was stopped.
static RouteVisit run_launch(Halting *halting, Launch launch, uint64_t fuel) {
    Prover *prover = halting->executor.prover;
    const Program *program = &halting->executor.program->base;
    Rehearsal *run = &halting->witness;
    rehearsal_free(run);
    run->launch = launch;
    set_start(halting, launch.point);
    RouteVisit stop = {0};
    if (halting->graph->inputs.count > 0)
        stop = write_input(halting, launch, &fuel);
    if (!halting->evaluator)
        halting->evaluator = program->language->prepare(program, &(Interpretation){0});
    if (!halting->evaluator)
        prover_give_up(prover, LIMIT_MEMORY);
    Limits limits = limits_of_a_run(halting, fuel);
    program->language->evaluate(halting->evaluator, 0, &run->start, &limits, NULL, &run->outcome);
    if (run->outcome.limit == LIMIT_MEMORY)
        prover_give_up(prover, LIMIT_MEMORY);
    prover_work(prover, WORK_BETWEEN_POLLS);
    return stop;
}

void rehearse(Halting *halting, Launch launch, uint64_t fuel) {
    run_launch(halting, launch, fuel);
}

// ---- Runs that read for ever --------------------------------------------------------------------

// The graph in which each `read` gets what the feed gives, and only `bottom` is an exit.
static Graph *graph_fed(const HaltSearch *search, Launch launch, size_t first) {
    Prover *prover = search->prover;
    Graph *graph = graph_from(search, term_truth(prover, true), CUT_AT_BODIES, EXITS_BOTTOM);
    graph->first = first;
    // The graphs share their inputs, and one that is cut at the guards may have added some since.
    graph->inputs = search->halting->graph->inputs;
    for (size_t at = LOCATION_START; at < graph->count; at++) {
        rewrite_begin(prover);
        for (size_t i = 0; i < graph->inputs.count; i++)
            rewrite_set(prover, graph->inputs.items[i], launch.feed[at * graph->inputs.count + i]);
        for (size_t i = 0; i < graph->locations[at].edge_count; i++) {
            Edge *edge = &graph->locations[at].edges[i];
            edge->when = rewrite(prover, edge->when);
            edge->after = rewrite_all(prover, edge->after, graph->width);
        }
    }
    graph->deciding = (TermList){0};
    graph_find_deciding(prover, graph, SIZE_MAX);
    return graph;
}

static bool engine_stopped_at(const Halting *halting, RouteVisit stop) {
    const Outcome *outcome = &halting->witness.outcome;
    const Names *variables = &halting->executor.program->base.variables;
    for (Slot slot = 0; slot < variables->count; slot++) {
        const Binding *binding = state_find(&outcome->state, variables->spellings[slot]);
        if (binding && !binding->text && !int_equal(binding->number, stop.point[slot]))
            return false;
    }
    return outcome->stopped_in != 0 &&
           outcome->stopped_in == halting->graph->locations[stop.location].loop;
}

static bool prove_endless(HaltSearch *search, Launch launch, RouteVisit stop) {
    Prover *prover = search->prover;
    if (!stop.point || !engine_stopped_at(search->halting, stop))
        return false;
    const Graph *graph = graph_fed(search, launch, stop.location);
    SearchSpace space = {.graph = graph, .quantities = quantities_of(prover, graph)};
    Route *route = prover_allocate(prover, 1, sizeof *route);
    graph_follow(prover, graph, stop, LONGEST_ROUTE, route);
    uint64_t deadline = effort_spent(prover) + EFFORT_OF_A_SET;
    Invariant set;
    for (size_t i = 0; i < USUAL_PLANS && effort_spent(prover) < deadline; i++)
        if (find_invariant(prover, &space, route, usual_plans[i],
                           effort_spent(prover) + EFFORT_OF_A_PLAN, &set)) {
            search->halting->endless =
                invariant_widened(prover, set, &stop, effort_spent(prover) + EFFORT_OF_A_PLAN);
            return true;
        }
    return false;
}

// ---- Pursuit ------------------------------------------------------------------------------------

static void prove_bottom(HaltSearch *search) {
    Halting *halting = search->halting;
    recurrence_free(search->recurrence);
    search->recurrence = recurrence_new(&halting->executor.program->base);
    if (!search->recurrence)
        prover_give_up(search->prover, LIMIT_MEMORY);
    Limits limits = limits_of_a_run(halting, FUEL_OF_A_PURSUIT);
    recurrence_settle(search->recurrence, &(Interpretation){0}, &halting->witness.start, &limits,
                      &halting->witness.outcome);
    prover_work(search->prover, WORK_BETWEEN_POLLS);
}

Fate pursue(HaltSearch *search, Launch launch) {
    Halting *halting = search->halting;
    const Outcome *outcome = &halting->witness.outcome;
    bool reads = halting->graph->inputs.count > 0;
    size_t read_early = 0;
    if (reads) {
        run_launch(halting, launch, FUEL_WITH_INPUT / 2);
        read_early = outcome->iterations < FUEL_WITH_INPUT / 2 ? SIZE_MAX : outcome->input_read;
    }
    RouteVisit stop = run_launch(halting, launch, reads ? FUEL_WITH_INPUT : FUEL_OF_A_PURSUIT);
    if (outcome_is_defined(outcome))
        return FATE_ENDS;
    if (!reads || read_early == SIZE_MAX || outcome->input_read == read_early)
        prove_bottom(search);
    if (outcome->kind != OUTCOME_BOTTOM && !(reads && prove_endless(search, launch, stop)))
        return FATE_OPEN;
    halting->verdict = HALTS_NOT_ALWAYS;
    return FATE_BOTTOM;
}
