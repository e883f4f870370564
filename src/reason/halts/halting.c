// The two sides take turns, and each begins with what is cheap and settles most programs.
#include "algebra/linear.h"
#include "reason/execution/assumption.h"
#include "reason/halts/search.h"
#include "reason/logic/query.h"
#include "reason/summary/piecewise.h"

enum {
    EFFORT_OF_A_PLAN = 120,
    EFFORT_OF_A_TRAP = 400,
    ATTEMPTS_FOR_WHEN = 3,
    MAX_CONDITION_SIZE = 500
};

const char *halts_name(Halts verdict) {
    static const char *const names[] = {
        [HALTS_UNKNOWN] = "unknown", [HALTS_ALWAYS] = "always", [HALTS_NOT_ALWAYS] = "not-always"};
    return names[verdict];
}

void halting_free(Halting *halting) {
    rehearsal_free(&halting->witness);
    if (halting->evaluator)
        halting->executor.program->base.language->free_evaluator(halting->evaluator);
}

Graph *graph_from(const HaltSearch *search, Term *condition, Cutting cutting, Exits exits) {
    Prover *prover = search->prover;
    const Executor *executor = &search->halting->executor;
    Graph *graph = graph_of(*executor, executor->program->body, 0, &search->any, cutting);
    graph->locations[LOCATION_START].known = condition;
    for (size_t exit = 0; location_is_exit(exit); exit++)
        if (exits == (exit == STOP_BOTTOM ? EXITS_ENDS : EXITS_BOTTOM))
            graph_require(prover, graph, exit, term_truth(prover, false));
    graph_find_deciding(prover, graph, SIZE_MAX);
    return graph;
}

// ---- The start ----------------------------------------------------------------------------------

// What is overwritten before any loop, and not tested before that, cannot matter.
static void find_varied(HaltSearch *search) {
    Prover *prover = search->prover;
    Halting *halting = search->halting;
    const ImpProgram *program = halting->executor.program;
    const Graph *graph = halting->graph;
    const Location *start = &graph->locations[LOCATION_START];
    TermList read = subterms(prover, start->known, term_is_symbol);
    for (size_t i = 0; i < start->edge_count; i++) {
        const Edge *edge = &start->edges[i];
        term_collect(prover, edge->when, term_is_symbol, &read);
        for (size_t j = 0; j < graph->deciding.count && !location_is_exit(edge->to); j++)
            term_collect(prover, edge->after[term_symbol_index(graph->deciding.items[j])],
                         term_is_symbol, &read);
    }
    halting->shown = prover_allocate(prover, program->base.variables.count, sizeof(bool));
    for (Slot slot = 0; slot < program->base.variables.count; slot++) {
        bool matters = terms_contain(&read, term_symbol(prover, slot));
        halting->shown[slot] = matters || !program->total_states;
        if (matters)
            terms_push(prover, &search->varied, term_symbol(prover, slot));
    }
}

// Books give a rank at the guard. But there the calls and reads in the guard have already been
// made, into variables that a reader does not know.
static Cutting clearest_cutting(const ImpProgram *program) {
    for (size_t i = 0; i < program->base.loop_count; i++)
        if (program->loops_alone[i] != program->loops[i] &&
            (program->base.reads || program->procedure_count > 0))
            return CUT_AT_BODIES;
    return CUT_AT_GUARDS;
}

static void prepare(Prover *prover, void *context) {
    HaltSearch *search = context;
    Halting *halting = search->halting;
    const ImpProgram *program = halting->executor.program;
    search->any = flow_start(prover, program->slot_count, false);
    halting->assumed = term_and(
        prover, states_of_dialect(&halting->executor, &search->any),
        assumption_holds(prover, halting->assumption, &program->base.variables, &search->any));
    halting->is_vacuous = proved_impossible(prover, halting->assumed);
    halting->graph = graph_from(search, halting->assumed, CUT_AT_BODIES, EXITS_ALL);
    search->quantities = quantities_of(prover, halting->graph);
    find_varied(search);
    search->cutting = clearest_cutting(program);
    search->terminations[CUT_AT_GUARDS].space.graph =
        graph_from(search, halting->assumed, CUT_AT_GUARDS, EXITS_ENDS);
    search->terminations[CUT_AT_BODIES].space.graph =
        graph_from(search, halting->assumed, CUT_AT_BODIES, EXITS_ENDS);
}

// ---- By the loops' summaries --------------------------------------------------------------------

// Where the program is ⊥, if the summaries tell for every assumed state. Otherwise NULL.
static Term *bottom_by_summaries(const HaltSearch *search) {
    Prover *prover = search->prover;
    Executor executor = search->halting->executor;
    executor.loop_rule = execute_outlined;
    Flow flow = flow_copy(prover, &search->any);
    flow.path = search->halting->assumed;
    execute_whole(&executor, executor.program->body, &flow);
    bool covered = proved_impossible(prover, term_and(prover, flow.path, flow.stops[STOP_CUT]));
    return covered ? flow.stops[STOP_BOTTOM] : NULL;
}

static void decide_by_summaries(HaltSearch *search) {
    Prover *prover = search->prover;
    Halting *halting = search->halting;
    Term *bottom = bottom_by_summaries(search);
    if (!bottom)
        return;
    Launch launch = {0};
    Answer answer = satisfiable_simply(prover, term_and(prover, halting->assumed, bottom),
                                       EFFORT_GUESS, &launch.point);
    if (answer == ANSWER_NO)
        halting->verdict = HALTS_ALWAYS;
    else if (answer == ANSWER_YES && halting->graph->inputs.count == 0)
        pursue(search, launch);
}

// ---- The verdict --------------------------------------------------------------------------------

typedef enum Tactic {
    TACTIC_PROBE,
    TACTIC_PURSUE,         // so many probes
    TACTIC_RANK,           // until so many attempts have been made
    TACTIC_RANK_OTHERWISE, // with the other cut points
    TACTIC_LASSOS,
    TACTIC_SUMMARIES,
} Tactic;

typedef struct Stage {
    Tactic tactic;
    size_t count;
    HaltSearch *search;
} Stage;

static const Stage stages[] = {
    {TACTIC_PROBE, .count = 0},
    {TACTIC_PURSUE, .count = 0},
    {TACTIC_RANK, .count = 1},
    {TACTIC_PURSUE, .count = 1},
    {TACTIC_RANK, .count = 2},
    {TACTIC_LASSOS, .count = 0},
    {TACTIC_PURSUE, .count = 1},
    {TACTIC_RANK, .count = 4},
    {TACTIC_RANK_OTHERWISE, .count = 3},
    {TACTIC_PURSUE, .count = 2},
    {TACTIC_RANK, .count = TERMINATION_ATTEMPTS},
    {TACTIC_SUMMARIES, .count = 0},
};

static void rank(HaltSearch *search, Cutting cutting, size_t attempts) {
    TerminationSearch *termination = &search->terminations[cutting];
    if (!find_termination(search->prover, termination, attempts))
        return;
    search->halting->termination = termination->found;
    search->halting->cutting = cutting;
    search->halting->verdict = HALTS_ALWAYS;
}

static void run_stage(Prover *prover, void *context) {
    (void)prover;
    const Stage *stage = context;
    switch (stage->tactic) {
    case TACTIC_PROBE:
        probe_widely(stage->search);
        break;
    case TACTIC_PURSUE:
        pursue_probes(stage->search, stage->count);
        break;
    case TACTIC_RANK:
        rank(stage->search, stage->search->cutting, stage->count);
        break;
    case TACTIC_RANK_OTHERWISE:
        rank(stage->search, stage->search->cutting == CUT_AT_GUARDS ? CUT_AT_BODIES : CUT_AT_GUARDS,
             stage->count);
        break;
    case TACTIC_LASSOS:
        pursue_lassos(stage->search);
        break;
    case TACTIC_SUMMARIES:
        decide_by_summaries(stage->search);
        break;
    }
}

static void find_verdict(Prover *prover, void *context) {
    HaltSearch *search = context;
    prepare(prover, search);
    for (size_t i = 0; i < sizeof stages / sizeof stages[0]; i++)
        if (search->halting->verdict == HALTS_UNKNOWN)
            prover_try(prover, run_stage, &(Stage){stages[i].tactic, stages[i].count, search});
}

// ---- The exact condition ------------------------------------------------------------------------

static size_t comparisons_in(const Term *condition) {
    size_t count = term_is_comparison(condition);
    for (size_t i = 0; i < condition->count && !term_is_comparison(condition); i++)
        count += comparisons_in(condition->parts[i]);
    return count;
}

// The same among the assumed states: by the cases in which it holds, or those in which it does not,
// or with `may_stay` as it is.
static Term *shortest(const HaltSearch *search, Term *when, bool may_stay) {
    Prover *prover = search->prover;
    Region *region = region_of(prover, search->halting->assumed);
    Term *ends = condition_readable(region, when);
    when = may_stay && comparisons_in(when) < comparisons_in(ends) ? when : ends;
    ends = term_not(prover, condition_readable(region, term_not(prover, when)));
    return comparisons_in(ends) < comparisons_in(when) ? ends : when;
}

// An invariant from the states that meet the condition, with which no run ends.
static bool find_trap(const HaltSearch *search, Term *condition, Invariant *trap) {
    Prover *prover = search->prover;
    const Graph *graph = graph_from(search, condition, CUT_AT_GUARDS, EXITS_BOTTOM);
    SearchSpace space = {.graph = graph, .quantities = quantities_of(prover, graph)};
    uint64_t deadline = effort_spent(prover) + EFFORT_OF_A_TRAP;
    for (size_t i = 0; i <= USUAL_PLANS && effort_spent(prover) < deadline; i++) {
        Plan plan = i == 0 ? (Plan){0} : usual_plans[i - 1];
        plan.hints = hints_from(prover, condition);
        if (find_invariant(prover, &space, NULL, plan, effort_spent(prover) + EFFORT_OF_A_PLAN,
                           trap))
            return true;
    }
    return discover_invariant(prover, &space, 0, QUICK_ATTEMPTS - 1, trap);
}

static void when_by_probes(Prover *prover, void *context) {
    HaltSearch *search = context;
    Halting *halting = search->halting;
    TermList guesses = separate_probes(search);
    for (size_t i = 0; i < guesses.count && !halting->when; i++) {
        Term *when = guesses.items[i];
        if (i > 0 &&
            proved_impossible(prover, term_choose(prover, when, term_not(prover, guesses.items[0]),
                                                  guesses.items[0])))
            continue;
        when = shortest(search, when, true);
        Invariant trap;
        if (!find_trap(search, term_and(prover, halting->assumed, term_not(prover, when)), &trap))
            continue;
        TerminationSearch ending = {.space.graph =
                                        graph_from(search, term_and(prover, halting->assumed, when),
                                                   CUT_AT_GUARDS, EXITS_ENDS)};
        if (!find_termination(prover, &ending, ATTEMPTS_FOR_WHEN))
            continue;
        halting->when = when;
        halting->termination = ending.found;
        halting->trap = trap;
    }
}

static void when_by_summaries(Prover *prover, void *context) {
    HaltSearch *search = context;
    Halting *halting = search->halting;
    Term *bottom = bottom_by_summaries(search);
    if (bottom && term_is_over(prover, bottom, &search->varied))
        halting->when = shortest(search, term_not(prover, bottom), false);
    if (halting->when && halting->when->size > MAX_CONDITION_SIZE)
        halting->when = NULL;
}

// ---- What adds to a verdict ---------------------------------------------------------------------

static void note_probes(Prover *prover, void *context) {
    (void)prover;
    HaltSearch *search = context;
    Halting *halting = search->halting;
    halting->runs = search->probe_count;
    for (size_t i = 0; i < search->probe_count; i++)
        if (search->probes[i].fate != FATE_ENDS && search->probes[i].pursued &&
            !halting->has_suspect) {
            rehearse(halting, search->probes[i].launch, 0);
            halting->has_suspect = true;
        }
    for (size_t i = 0; i < search->probe_count; i++)
        halting->ended += search->probes[i].fate == FATE_ENDS;
}

static void elaborate(Prover *prover, void *context) {
    HaltSearch *search = context;
    Halting *halting = search->halting;
    if (halting->verdict == HALTS_NOT_ALWAYS)
        prover_try(prover, when_by_probes, search);
    if (halting->verdict == HALTS_NOT_ALWAYS && !halting->when)
        prover_try(prover, when_by_summaries, search);
    if (halting->termination.ranks)
        halting->termination = termination_tidied(prover, halting->termination);
    if (halting->trap.graph)
        halting->trap =
            invariant_widened(prover, halting->trap, NULL, effort_spent(prover) + EFFORT_OF_A_PLAN);
}

void decide_halting(Halting *halting) {
    const double share_for_elaborating = 0.5; // of the time that is left
    Prover *prover = halting->executor.prover;
    HaltSearch search = {.halting = halting, .prover = prover};
    prover_start_clock(prover, &halting->limits);
    halting->limit = prover_attempt(prover, find_verdict, &search);
    recurrence_free(search.recurrence);
    if (halting->verdict != HALTS_UNKNOWN) {
        Limits left = prover_remaining(prover, &halting->limits);
        left.seconds *= share_for_elaborating;
        prover_start_clock(prover, &left);
        prover_attempt(prover, elaborate, &search);
    }
    if (halting->limit == LIMIT_INTERRUPT)
        halting->limits.interrupt = NULL; // what is known is still to be told
    prover_start_clock(prover, &halting->limits);
    if (halting->verdict == HALTS_UNKNOWN)
        prover_attempt(prover, note_probes, &search);
}
