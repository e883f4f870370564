// Ways to a start state and an input that break the triple. Only the engine's run counts.

#include "reason/graph/walk.h"
#include "reason/hoare/verification.h"
#include "reason/logic/query.h"
#include "reason/lookout.h"
#include "reason/summary/summary.h"
#include "reason/witness.h"

enum {
    SHORT_WALKS = 60,
    SHORT_WALK = 80,
    LONG_WALKS = 12,
    LONG_WALK = 120000,
    STEPS_OF_LONG_WALKS = 400000,
    RUNS = 24,
    RUNS_THAT_MAY_NOT_END = 4,
    FUEL_OF_A_GUESS = 2000000,
    BITS_OF_A_GUESS = 1 << 14,
    MAX_SHRUNK = 20, // variables
};

// ---- The engine's run ---------------------------------------------------------------------------

static void counterexample_free(Counterexample *run) {
    outcome_free(&run->outcome);
    state_free(&run->start);
    endless_input_free(run->input);
    *run = (Counterexample){0};
}

void verification_free(Verification *v) {
    counterexample_free(&v->witness);
    recurrence_free(v->recurrence);
    if (v->evaluator)
        v->evaluator->program->language->free_evaluator(v->evaluator);
}

// What the engine is given.
typedef struct Attempt {
    const Int *state; // as flow_state counts it
    const Int *input;
    size_t input_count;
    uint64_t seed; // for the rest of the input
    bool is_guess; // so it gets a small part of the limits
} Attempt;

static void set_start(Verification *v, const Attempt *attempt) {
    const Triple *triple = &v->triple;
    Prover *prover = triple->executor.prover;
    const ImpProgram *program = triple->executor.program;
    Counterexample *run = &v->witness;
    counterexample_free(run);
    bool ready = true;
    for (size_t i = 0; i < triple->any.count && ready; i++) {
        const Variable *variable = &triple->variables[i];
        bool is_set =
            term_is_true(triple->any.set[i]) || int_is_zero(attempt->state[triple->any.count + i]);
        if (is_set && (variable->kind == VARIABLE_GLOBAL || variable->kind == VARIABLE_LOGICAL))
            ready = witness_set(&run->start, variable->name, attempt->state[i],
                                variable->type.is_truth);
    }
    if (ready && program->base.reads)
        ready = (run->start.input = run->input =
                     endless_input_new(attempt->seed, program->naturals)) != NULL;
    for (size_t i = 0; run->input && ready && i < attempt->input_count; i++)
        ready = input_append(run->input, attempt->input[i]);
    if (!ready)
        prover_give_up(prover, LIMIT_MEMORY);
}

static void run_engine(Verification *v, bool is_guess) {
    const double share_of_a_guess = 0.1;
    Prover *prover = v->triple.executor.prover;
    const Program *program = &v->triple.executor.program->base;
    if (!v->evaluator)
        v->evaluator = program->language->prepare(program, &(Interpretation){0});
    if (!v->recurrence)
        v->recurrence = recurrence_new(program);
    if (!v->evaluator || !v->recurrence)
        prover_give_up(prover, LIMIT_MEMORY);
    Limits limits = prover_remaining(prover, &v->limits);
    limits.looks = v->triple.total ? LOOKS_WITHIN : LOOKS_AFTERWARDS;
    if (is_guess)
        limits = limits_within(limits, FUEL_OF_A_GUESS, BITS_OF_A_GUESS, share_of_a_guess);
    lookout_evaluate(v->recurrence, v->evaluator, 0, &v->witness.start, &limits, NULL,
                     &v->witness.outcome);
    if (v->witness.outcome.limit == LIMIT_MEMORY)
        prover_give_up(prover, LIMIT_MEMORY);
    prover_work(prover, WORK_BETWEEN_POLLS);
}

static const Int *integers_of(const Triple *triple, const State *state) {
    Prover *prover = triple->executor.prover;
    size_t count = triple->any.count;
    Int *integers = prover_allocate(prover, 2 * count, sizeof(Int));
    for (size_t i = 0; i < count; i++) {
        const Binding *binding = state_find(state, triple->variables[i].name);
        integers[count + i] = int_small(!binding);
        integers[i] = number_keep(prover, witness_number(binding));
    }
    return integers;
}

static bool misses_the_postcondition(Verification *v) {
    const Triple *triple = &v->triple;
    const Int *state = integers_of(triple, &v->witness.outcome.state);
    if (assertion_at(triple, triple->post, state) != ANSWER_NO)
        return false;
    Assertion opposite = triple->post;
    opposite.condition = &(Expr){.kind = EXPR_NOT, .left = triple->post.condition};
    v->witness.post_has_no_value = assertion_at(triple, opposite, state) == ANSWER_NO;
    return true;
}

// It leaves the run as the witness.
static bool breaks_the_triple(Verification *v, const Attempt *attempt) {
    const Triple *triple = &v->triple;
    const Outcome *outcome = &v->witness.outcome;
    set_start(v, attempt);
    if (assertion_at(triple, triple->pre, integers_of(triple, &v->witness.start)) != ANSWER_YES)
        return false;
    run_engine(v, attempt->is_guess);
    endless_input_cut(v->witness.input, outcome->input_read);
    switch (outcome->kind) {
    case OUTCOME_VALUE:
        return misses_the_postcondition(v);
    case OUTCOME_ERROR: {
        // An input or a start value that is no natural number is no fault of the program.
        bool is_misfed = outcome->error == ERROR_END_OF_INPUT;
        for (size_t i = 0; triple->executor.program->naturals && i < outcome->input_read + 1 &&
                           i < attempt->input_count;
             i++)
            is_misfed |= int_sign(attempt->input[i]) < 0;
        return outcome->error != ERROR_ASSUMPTION && !is_misfed;
    }
    case OUTCOME_BOTTOM:
        return triple->total;
    case OUTCOME_UNKNOWN:
        break;
    }
    return false;
}

// Makes 0 of each start value that does not matter, as long as the runs are short.
static void shrink(Verification *v, Attempt attempt) {
    Prover *prover = v->triple.executor.prover;
    size_t count = v->triple.any.count;
    Int *state = prover_copy(prover, attempt.state, v->outline->graph->width, sizeof(Int));
    Attempt smaller = attempt;
    smaller.state = state;
    smaller.is_guess = true;
    for (size_t i = 0; i < v->outline->graph->width && i % count < MAX_SHRUNK; i++) {
        Int value = state[i];
        state[i] = int_small(0);
        if (!int_is_zero(value) && !breaks_the_triple(v, &smaller))
            state[i] = value;
    }
    attempt.state = state;
    v->verdict = breaks_the_triple(v, &attempt) ? INVALID : v->verdict;
}

static void try_attempt(Verification *v, Attempt attempt) {
    if (v->verdict == INVALID || !breaks_the_triple(v, &attempt))
        return;
    if (v->witness.outcome.kind != OUTCOME_BOTTOM && v->witness.outcome.iterations <= LONG_WALK)
        shrink(v, attempt);
    else
        v->verdict = INVALID;
}

void refute_at(Verification *v, const Int *point, const TermList *inputs) {
    Prover *prover = v->triple.executor.prover;
    Int *input = prover_allocate(prover, inputs->count, sizeof(Int));
    for (size_t i = 0; i < inputs->count; i++) {
        input[i] = point[term_symbol_index(inputs->items[i])];
        input[i] = v->triple.executor.program->naturals ? number_gcd(prover, input[i], input[i])
                                                        : input[i];
    }
    try_attempt(v, (Attempt){point, input, inputs->count, .seed = 0});
}

// ---- By chance ----------------------------------------------------------------------------------

static const Graph *graph_to_walk(const Verification *v, bool with_post) {
    const ProofOutline *outline = v->outline;
    Prover *prover = v->triple.executor.prover;
    Graph *graph = outline_bare_graph(outline, CUT_AT_BODIES);
    for (size_t exit = 0; with_post && location_is_exit(exit); exit++)
        graph_require(prover, graph, exit, outline->places[exit].reading.stronger);
    graph_find_deciding(prover, graph, SIZE_MAX);
    return graph;
}

void refute_by_walking(Verification *v, bool far) {
    Prover *prover = v->triple.executor.prover;
    const Graph *graph = graph_to_walk(v, true);
    if (far && graph->inputs.count == 0)
        return; // the engine is faster
    Points starts = graph_starts(prover, graph_to_walk(v, false), far ? LONG_WALKS : SHORT_WALKS);
    for (size_t i = 0, steps = 0;
         i < starts.count && steps < STEPS_OF_LONG_WALKS && v->verdict != INVALID; i++) {
        GraphWalk walk =
            graph_walk(prover, graph, starts.items[i], i, far ? LONG_WALK : SHORT_WALK, NULL);
        steps += walk.length;
        if (walk.goes_wrong)
            try_attempt(v,
                        (Attempt){starts.items[i], walk.input, walk.input_count, .is_guess = true});
    }
}

void refute_by_running(Verification *v) {
    Prover *prover = v->triple.executor.prover;
    Points starts = graph_starts(prover, graph_to_walk(v, false), RUNS);
    for (size_t i = 0, open = 0;
         i < starts.count && open < RUNS_THAT_MAY_NOT_END && v->verdict != INVALID; i++) {
        try_attempt(v, (Attempt){starts.items[i], .seed = i, .is_guess = true});
        open += v->witness.outcome.kind == OUTCOME_UNKNOWN;
    }
}

// ---- By the solver ------------------------------------------------------------------------------

// Whether it is known that no run which the executor follows to its end breaks the triple.
static bool refute_along(Verification *v, Executor executor, Flow *flow) {
    const Triple *triple = &v->triple;
    Prover *prover = executor.prover;
    *flow = flow_copy(prover, &triple->any);
    flow->inputs = prover_allocate(prover, 1, sizeof(TermList));
    flow->path = term_and(prover, triple->facts, v->outline->conditions[LOCATION_START]);
    execute_whole(&executor, executor.program->body, flow);
    Term *misses = term_not(prover, assertion_reading(triple, triple->post, flow, true).stronger);
    Term *breaks =
        term_or(prover, flow_fails(prover, flow), term_and(prover, flow->running, misses));
    breaks = triple->total ? term_or(prover, breaks, flow->stops[STOP_BOTTOM]) : breaks;
    const Int *point = NULL;
    Answer answer =
        satisfiable_preferably(prover, flow_sets_all(prover, &triple->any),
                               term_and(prover, flow->path, breaks), EFFORT_GUESS, &point);
    if (answer == ANSWER_YES)
        refute_at(v, point, flow->inputs);
    return answer == ANSWER_NO;
}

void refute_by_unrolling(Verification *v, size_t depth) {
    Executor executor = v->triple.executor;
    Flow flow;
    for (size_t turns = depth < 2 ? depth : 2;; turns = 2 * turns < depth ? 2 * turns : depth) {
        executor.unfoldings = turns + 1;
        if (!refute_along(v, executor, &flow) || turns == depth ||
            term_is_false(flow.stops[STOP_CUT]))
            return;
    }
}

void refute_by_summaries(Verification *v) {
    Executor executor = v->triple.executor;
    executor.loop_rule = execute_outlined;
    refute_along(v, executor, &(Flow){0});
}
