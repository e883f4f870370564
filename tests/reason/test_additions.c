// The executor and the flow graph against the engine, on programs with IMP's additions. None of it
// needs the solver.
#include "reason/graph/cutting.h"
#include "reason/launching.h"
#include "support/check.h"

enum { MAX_PASSAGES = 60 };

typedef struct Check {
    Random random;
    const Sample *sample;
    unsigned met[STOP_COUNT + 1]; // each stop, and then values
    unsigned printed;
    unsigned read;
    unsigned copies; // of loops in procedures
} Check;

static void with_each_sample(Check *check, unsigned count, Task *task) {
    for (unsigned i = 0; i < count; i++) {
        Sample sample = sample_with_additions(&check->random, (ProgramOptions){.size = 7});
        check->sample = &sample;
        with_prover(sample.program, task, check);
        sample_free(&sample);
    }
}

static void feed(Int *point, const TermList *symbols, const InputStream *input, size_t from) {
    for (size_t i = 0; i < symbols->count; i++)
        point[term_symbol_index(symbols->items[i])] =
            from + i < input->count ? input->numbers[from + i] : int_small(0);
}

static void compare(Prover *prover, Check *check, const Launching *launch, Ending ending) {
    const Program *program = check->sample->program;
    Outcome real =
        evaluate_program(program, (Interpretation){0}, &launch->start, small_limits(), NULL);
    if (ending.stop != STOP_CUT && real.kind != OUTCOME_UNKNOWN &&
        real.error != ERROR_END_OF_INPUT) {
        assert_ends_alike(prover, program, &launch->start, &ending, &real);
        check->met[ending.stop]++;
        check->printed += real.output.count > 0;
        check->read += real.input_read > 0;
    }
    outcome_free(&real);
}

static void check_execution(Prover *prover, void *context) {
    Check *check = context;
    const ImpProgram *program = imp_program(check->sample->program);
    Flow flow = flow_start(prover, program->slot_count, !program->total_states);
    execute_whole(&(Executor){.prover = prover, .program = program, .unfoldings = 3}, program->body,
                  &flow);
    TermList state = flow_state(prover, &flow);
    for (unsigned round = 0; round < 12; round++) {
        Launching launch;
        launching_begin(&check->random, &program->base, &launch);
        Int *point = point_of_state(prover, program, &launch.start);
        feed(point, flow.inputs, &launch.input, 0);
        evaluate_at(prover, point);
        Ending ending = {STOP_COUNT, state.items, flow.read,
                         .printed = printed_at_point(prover, NULL, flow.printed)};
        unsigned holding = term_holds(prover, flow.running);
        for (Stop stop = 0; stop < STOP_COUNT; stop++) {
            holding += term_holds(prover, flow.stops[stop]);
            ending.stop = term_holds(prover, flow.stops[stop]) ? stop : ending.stop;
        }
        assert_int_equal(holding, 1);
        compare(prover, check, &launch, ending);
        launching_free(&launch);
    }
}

static void assert_varied(const Check *check) {
    for (Stop stop = 0; stop <= STOP_COUNT; stop++)
        assert_true(stop == STOP_CUT || check->met[stop] > 0);
    assert_true(check->printed > 100 && check->read > 100);
}

TEST(execution_on_terms_matches_the_engine) {
    Check check = {.random = {14}};
    with_each_sample(&check, 1200, check_execution);
    assert_varied(&check);
}

static Ending follow(Prover *prover, const Graph *graph, Int *point, const InputStream *input) {
    Ending ending = {.stop = STOP_CUT};
    size_t read = 0;
    for (size_t at = LOCATION_START, passages = 0; passages < MAX_PASSAGES; passages++) {
        feed(point, &graph->inputs, input, read);
        const Edge *edge = graph_edge_taken(prover, graph, (RouteVisit){at, point});
        assert_non_null(edge);
        ending.printed = printed_at_point(prover, ending.printed, graph->locations[at].printed);
        read += edge->read ? (size_t)int_small_value(term_value(prover, edge->read)) : 0;
        at = edge->to;
        if (location_is_exit(at))
            return (Ending){at == LOCATION_END ? STOP_COUNT : (Stop)at, edge->after,
                            term_small(prover, (intptr_t)read), ending.printed};
        Int *next = prover_allocate(prover, prover->symbol_count, sizeof(Int));
        for (size_t i = 0; i < graph->width; i++) {
            next[i] = number_keep(prover, term_value(prover, edge->after[i]));
            passages = int_bits(next[i]) > 64 ? MAX_PASSAGES : passages;
        }
        point = next;
    }
    return ending;
}

static void check_graph(Prover *prover, void *context) {
    Check *check = context;
    const ImpProgram *program = imp_program(check->sample->program);
    Flow any = flow_start(prover, program->slot_count, !program->total_states);
    const Graph *graph = graph_of((Executor){.prover = prover, .program = program}, program->body,
                                  0, &any, random_below(&check->random, 3));
    check->copies += graph->count > location_of_loop(program->base.loop_count) + 1;
    for (unsigned round = 0; round < 8; round++) {
        Launching launch;
        launching_begin(&check->random, &program->base, &launch);
        compare(
            prover, check, &launch,
            follow(prover, graph, point_of_state(prover, program, &launch.start), &launch.input));
        launching_free(&launch);
    }
}

TEST(the_flow_graph_matches_the_engine) {
    Check check = {.random = {15}};
    with_each_sample(&check, 1500, check_graph);
    assert_varied(&check);
    assert_true(check.copies > 5);
}
