#include "reason/graph/cutting.h"

enum { MAX_COPIES_OF_LOOPS = 256 };

typedef struct Cutter {
    Cutting cutting;
    Location *from; // whose edges are being found
} Cutter;

// The runs that meet the condition arrive there, and are followed no further.
static void arrive_if(const Executor *executor, size_t to, Term *condition, Flow *flow) {
    Prover *prover = executor->prover;
    const Cutter *cutter = executor->context;
    Term *when = term_and(prover, term_and(prover, flow->path, flow->running), condition);
    flow_stop(prover, flow, STOP_CUT, condition);
    if (!term_is_false(when))
        graph_add_edge(prover, cutter->from,
                       (Edge){to, when, flow_state(prover, flow).items, flow->read});
}

static bool cuts_at_guard(const Executor *executor, const Com *loop) {
    Cutting cutting = ((const Cutter *)executor->context)->cutting;
    return cutting == CUT_AT_GUARDS || (cutting == CUT_AT_HEADS && loop->kind == COM_WHILE);
}

static void reach_guard(const Executor *executor, const Com *loop, Flow *flow) {
    Term *arrives = cuts_at_guard(executor, loop) ? term_truth(executor->prover, true)
                                                  : execute_guard(executor, loop, flow);
    arrive_if(executor, location_of_loop(loop->loop), arrives, flow);
}

// All that the loop does once its body has ended.
static void end_body(const Executor *executor, const Com *loop, Flow *flow) {
    reach_guard(executor, loop, flow);
    flow_land(executor->prover, flow, JUMP_OUT);
}

static void pass_body(const Executor *executor, const Com *loop, Flow *flow) {
    execute(executor, loop->first, flow);
    execute_after_first(executor, loop, flow);
    end_body(executor, loop, flow);
}

static void reach_loop(const Executor *executor, const Com *loop, Flow *flow) {
    if (loop->kind == COM_WHILE)
        reach_guard(executor, loop, flow);
    else if (cuts_at_guard(executor, loop))
        pass_body(executor, loop, flow);
    else
        arrive_if(executor, location_of_loop(loop->loop), term_truth(executor->prover, true), flow);
}

static void leave_cut_point(const Executor *executor, const Com *loop, Flow *flow) {
    Prover *prover = executor->prover;
    Location *from = ((const Cutter *)executor->context)->from;
    Flow tested = flow_copy(prover, flow);
    from->stays = execute_guard(executor, loop, &tested);
    if (cuts_at_guard(executor, loop)) {
        *flow = tested;
        Flow inside = flow_branch(prover, flow, from->stays);
        Flow outside = flow_branch(prover, flow, term_not(prover, from->stays));
        pass_body(executor, loop, &inside);
        flow_join(prover, flow, from->stays, &inside, &outside);
        return;
    }
    // A guard without effects still holds where it has just let the run in.
    if (loop->kind == COM_WHILE &&
        term_is_true(term_all_equal(prover, tested.values, flow->values, flow->count)))
        from->known = from->stays;
    pass_body(executor, loop, flow);
}

// If the loop is in `c`, executes all that follows its cut point, up to the end of `c`.
static bool resume(const Executor *executor, const Com *c, size_t loop, Flow *flow) {
    for (; c; c = c->second) {
        prover_work(executor->prover, 1);
        if (com_is_loop(c) && c->loop == loop) {
            leave_cut_point(executor, c, flow);
            return true;
        }
        if (resume(executor, c->first, loop, flow))
            execute_after_first(executor, c, flow);
        else if (!com_is_loop(c))
            continue;
        else if (!resume(executor, c->second, loop, flow))
            return false;
        if (com_is_loop(c))
            end_body(executor, c, flow);
        return true;
    }
    return false;
}

static void find_edges(const Executor *executor, const Com *scope, size_t loop, const Flow *any) {
    Prover *prover = executor->prover;
    Flow flow = flow_copy(prover, any);
    if (loop == 0)
        execute(executor, scope, &flow);
    else
        resume(executor, scope, loop, &flow);
    flow_land(prover, &flow, JUMP_BACK);
    arrive_if(executor, LOCATION_END, term_truth(prover, true), &flow);
    Location *from = ((const Cutter *)executor->context)->from;
    from->printed = flow.printed;
    Term **unchanged = flow_state(prover, any).items;
    for (Stop stop = 0; stop < STOP_COUNT; stop++)
        if (stop != STOP_CUT)
            graph_add_edge(prover, from, (Edge){stop, flow.stops[stop], .after = unchanged});
}

// ---- Calls --------------------------------------------------------------------------------------

// No stack survives a cut point, so each call gets a body of its own. The first copy of a loop
// keeps its number, and the others get new ones.
typedef struct Copies {
    bool *seen; // by loop
    size_t loop_count;
    size_t *originals; // of the new numbers
    size_t count;
    size_t capacity;
} Copies;

static size_t number_for_copy(Prover *prover, Copies *copies, size_t loop) {
    if (!copies->seen[loop]) {
        copies->seen[loop] = true;
        return loop;
    }
    if (copies->count == MAX_COPIES_OF_LOOPS)
        prover_give_up(prover, LIMIT_SIZE);
    copies->originals =
        prover_grow(prover, copies->originals, copies->count, &copies->capacity, sizeof(size_t));
    copies->originals[copies->count++] = loop;
    return copies->loop_count + copies->count;
}

static const Com *with_own_bodies(Prover *prover, Copies *copies, const Com *c, size_t depth) {
    const Com *whole = NULL;
    for (const Com **hole = &whole; c; c = c->second) {
        prover_work(prover, 1);
        Com *copy = prover_copy(prover, c, 1, sizeof *c);
        if (com_is_loop(c))
            copy->loop = number_for_copy(prover, copies, c->loop);
        copy->first =
            c->kind == COM_CALL
                ? with_own_bodies(prover, copies, body_of_call(prover, c, depth), depth + 1)
                : with_own_bodies(prover, copies, c->first, depth);
        *hole = copy;
        hole = &copy->second;
    }
    return whole;
}

// ---- The graph ----------------------------------------------------------------------------------

Graph *graph_of(Executor executor, const Com *scope, size_t loop, const Flow *any,
                Cutting cutting) {
    Prover *prover = executor.prover;
    size_t loop_count = executor.program->base.loop_count;
    Copies copies = {prover_allocate(prover, loop_count + 1, sizeof(bool)),
                     .loop_count = loop_count};
    if (executor.program->procedure_count > 0)
        scope = with_own_bodies(prover, &copies, scope, 0);
    Graph *graph = prover_allocate(prover, 1, sizeof *graph);
    *graph = (Graph){.width = flow_state(prover, any).count,
                     .count = location_of_loop(loop_count + copies.count) + 1,
                     .first = location_of_loop(loop),
                     .outermost = location_of_loop(scope->loop)};
    graph->locations = prover_allocate(prover, graph->count, sizeof(Location));
    for (size_t k = 1; k <= loop_count + copies.count; k++)
        graph->locations[location_of_loop(k)].loop =
            k <= loop_count ? k : copies.originals[k - loop_count - 1];
    for (size_t i = any->count; i < graph->width; i++)
        terms_push(prover, &graph->flags, term_symbol(prover, i));

    Cutter cutter = {.cutting = cutting};
    executor.loop_rule = reach_loop;
    executor.context = &cutter;
    size_t *reached = prover_allocate(prover, graph->count, sizeof(size_t));
    reached[0] = graph->first;
    graph->locations[graph->first].known = term_truth(prover, true);
    for (size_t next = 0, count = 1; next < count; next++) {
        cutter.from = &graph->locations[reached[next]];
        if (!location_is_exit(reached[next]))
            find_edges(&executor, scope, reached[next] - LOCATION_START, any);
        for (size_t i = 0; i < cutter.from->edge_count; i++) {
            size_t to = cutter.from->edges[i].to;
            if (graph->locations[to].known)
                continue;
            graph->locations[to].known = term_truth(prover, true);
            reached[count++] = to;
        }
    }
    graph->inputs = *any->inputs;
    return graph;
}
