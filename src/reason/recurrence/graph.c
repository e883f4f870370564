#include "reason/recurrence/graph.h"

#include "reason/execution/execute.h"
#include "reason/execution/survey.h"

enum { MAX_DECIDING = 64 };

static size_t variable_count(const ImpProgram *program) {
    return program->base.variables.count;
}

size_t graph_width(const ImpProgram *program) {
    return variable_count(program) * (program->total_states ? 1 : 2);
}

static bool is_set_at(const ImpProgram *program, const Int *point, size_t slot) {
    return program->total_states || int_is_zero(point[variable_count(program) + slot]);
}

// ---- Cutting ------------------------------------------------------------------------------------

static Flow any_state(Prover *prover, const Graph *graph) {
    Flow flow = flow_start(prover, variable_count(graph->program), !graph->program->total_states);
    for (size_t slot = 0; slot < flow.count; slot++)
        if (graph->set[slot])
            flow.set[slot] = term_truth(prover, true);
    return flow;
}

// The runs that meet the condition enter the loop's body, and are followed no further.
static void enter_if(const Executor *executor, const Com *loop, Term *condition, Flow *flow) {
    Prover *prover = executor->prover;
    Cut *cut = executor->context;
    Term *when = term_and(prover, term_and(prover, flow->path, flow->running), condition);
    flow_stop(prover, flow, STOP_CUT, condition);
    if (term_is_false(when))
        return;
    size_t width = graph_width(executor->program);
    Term **after = prover_allocate(prover, width, sizeof(Term *));
    for (size_t i = 0; i < width; i++)
        after[i] = i < flow->count ? flow->values[i]
                                   : term_choose(prover, flow->set[i - flow->count],
                                                 term_small(prover, 0), term_small(prover, 1));
    cut->passages = prover_grow(prover, cut->passages, cut->passage_count, &cut->passage_capacity,
                                sizeof(Passage));
    cut->passages[cut->passage_count++] = (Passage){loop->loop, when, after};
}

static void arrive(const Executor *executor, const Com *loop, Flow *flow) {
    Term *enters = loop->kind == COM_WHILE ? execute_expression(executor, loop->expr, flow)
                                           : term_truth(executor->prover, true);
    enter_if(executor, loop, enters, flow);
}

static void end_body(const Executor *executor, const Com *loop, Flow *flow) {
    Term *guard = execute_expression(executor, loop->expr, flow);
    enter_if(executor, loop, loop->kind == COM_WHILE ? guard : term_not(executor->prover, guard),
             flow);
}

// If the loop is in `c`, executes all that follows the entry to its body, up to the end of `c`.
static bool resume(const Executor *executor, const Com *c, size_t loop, Flow *flow) {
    for (; c; c = c->second) {
        if (command_is_loop(c) && c->loop == loop)
            execute(executor, c->first, flow);
        else if (!resume(executor, c->first, loop, flow))
            continue;
        if (command_is_loop(c))
            end_body(executor, c, flow);
        else if (c->kind == COM_SEQUENCE)
            execute(executor, c->second, flow);
        return true;
    }
    return false;
}

static Term *guard_at_entry(const Executor *executor, const Graph *graph, const Com *loop) {
    Prover *prover = executor->prover;
    Term *truth = term_truth(prover, true);
    if (loop->kind == COM_REPEAT)
        return truth;
    Flow flow = any_state(prover, graph);
    Term *guard = execute_expression(executor, loop->expr, &flow);
    for (size_t slot = 0; slot < flow.count; slot++)
        if (flow.values[slot] != term_symbol(prover, slot))
            return truth;
    return guard;
}

static void make_cut(Prover *prover, Graph *graph, size_t loop) {
    Cut *cut = &graph->cuts[loop];
    Executor executor = {prover, graph->program, .loop_rule = arrive, .context = cut};
    Flow flow = any_state(prover, graph);
    resume(&executor, graph->scope, loop, &flow);
    cut->bottom = flow.stops[STOP_BOTTOM];
    cut->guard = guard_at_entry(&executor, graph, graph->program->loops[loop - 1]);
}

// The deciding symbols are those in the conditions, and those that the deciding ones are made from.
static void find_deciding(Prover *prover, Graph *graph, const size_t *loops, size_t count) {
    TermList *deciding = &graph->deciding;
    for (size_t i = 0; i < count; i++) {
        const Cut *cut = &graph->cuts[loops[i]];
        term_collect(prover, cut->guard, term_is_symbol, deciding);
        term_collect(prover, cut->bottom, term_is_symbol, deciding);
        for (size_t j = 0; j < cut->passage_count; j++)
            term_collect(prover, cut->passages[j].when, term_is_symbol, deciding);
    }
    for (size_t next = 0; next < deciding->count; next++) {
        if (deciding->count > MAX_DECIDING)
            prover_give_up(prover, LIMIT_SIZE);
        size_t symbol = term_symbol_index(deciding->items[next]);
        for (size_t i = 0; i < count; i++) {
            const Cut *cut = &graph->cuts[loops[i]];
            for (size_t j = 0; j < cut->passage_count; j++)
                term_collect(prover, cut->passages[j].after[symbol], term_is_symbol, deciding);
        }
    }
}

Graph *graph_new(Prover *prover, const ImpProgram *program, const Com *scope, Moment from) {
    bool *set = prover_allocate(prover, variable_count(program), sizeof(bool));
    for (size_t slot = 0; slot < variable_count(program); slot++)
        set[slot] = is_set_at(program, from.point, slot);
    Graph *graph = prover_allocate(prover, 1, sizeof *graph);
    *graph = (Graph){.program = program,
                     .scope = scope,
                     .first = from.loop,
                     .set = set,
                     .width = graph_width(program),
                     .cuts = prover_allocate(prover, program->base.loop_count + 1, sizeof(Cut))};
    if (graph->width > 0)
        term_symbol(prover, graph->width - 1); // so that a model has room for them all

    size_t *reached = prover_allocate(prover, program->base.loop_count, sizeof(size_t));
    size_t count = 0;
    reached[count++] = from.loop;
    graph->cuts[from.loop].reachable = true;
    for (size_t next = 0; next < count; next++) {
        make_cut(prover, graph, reached[next]);
        const Cut *cut = &graph->cuts[reached[next]];
        for (size_t i = 0; i < cut->passage_count; i++) {
            size_t to = cut->passages[i].to;
            if (!graph->cuts[to].reachable)
                reached[count++] = to;
            graph->cuts[to].reachable = true;
        }
    }
    find_deciding(prover, graph, reached, count);
    return graph;
}

// ---- Using the graph ----------------------------------------------------------------------------

bool graph_covers(const Graph *graph, Moment moment) {
    for (size_t slot = 0; slot < variable_count(graph->program); slot++)
        if (graph->set[slot] && !is_set_at(graph->program, moment.point, slot))
            return false;
    return graph->cuts[moment.loop].reachable;
}

bool graph_fits(const Graph *graph, Moment moment) {
    for (size_t slot = 0; slot < variable_count(graph->program); slot++)
        if (graph->set[slot] != is_set_at(graph->program, moment.point, slot))
            return false;
    return graph->first == moment.loop;
}

Term *graph_leads_into(Prover *prover, const Graph *graph, size_t loop, Term *const *conditions) {
    const Cut *cut = &graph->cuts[loop];
    Term *leads = cut->bottom;
    for (size_t i = 0; i < cut->passage_count; i++) {
        const Passage *passage = &cut->passages[i];
        rewrite_symbols(prover, passage->after, graph->width);
        Term *arrives = rewrite(prover, conditions[passage->to]);
        leads = term_or(prover, leads, term_and(prover, passage->when, arrives));
    }
    return leads;
}

Move graph_move(Prover *prover, const Graph *graph, Moment *moment) {
    const Cut *cut = &graph->cuts[moment->loop];
    evaluate_at(prover, moment->point);
    for (size_t i = 0; i < cut->passage_count; i++) {
        const Passage *passage = &cut->passages[i];
        if (!term_holds(prover, passage->when))
            continue;
        Int *point = prover_allocate(prover, graph->width, sizeof(Int));
        for (size_t j = 0; j < graph->deciding.count; j++) {
            size_t symbol = term_symbol_index(graph->deciding.items[j]);
            point[symbol] = number_keep(prover, term_value(prover, passage->after[symbol]));
        }
        *moment = (Moment){passage->to, point};
        return MOVE_ON;
    }
    return term_holds(prover, cut->bottom) ? MOVE_TO_BOTTOM : MOVE_OUT;
}

uint64_t graph_bits(const Graph *graph, const Int *point) {
    uint64_t most = 0;
    for (size_t i = 0; i < graph->deciding.count; i++) {
        uint64_t bits = int_bits(point[term_symbol_index(graph->deciding.items[i])]);
        most = bits > most ? bits : most;
    }
    return most;
}
