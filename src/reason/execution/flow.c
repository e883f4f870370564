#include "reason/execution/flow.h"

static void clear_stops(Prover *prover, Flow *flow) {
    flow->running = term_truth(prover, true);
    for (Stop stop = 0; stop < STOP_COUNT; stop++)
        flow->stops[stop] = term_truth(prover, false);
}

Term *flow_starts_set(Prover *prover, size_t count, size_t variable) {
    return term_equal(prover, term_symbol(prover, count + variable), term_small(prover, 0));
}

Flow flow_start(Prover *prover, size_t count, bool partial) {
    Flow flow = {.count = count,
                 .values = prover_allocate(prover, count, sizeof(Term *)),
                 .set = prover_allocate(prover, count, sizeof(Term *)),
                 .path = term_truth(prover, true)};
    clear_stops(prover, &flow);
    for (size_t i = 0; i < count; i++) {
        flow.values[i] = term_symbol(prover, i);
        flow.set[i] = partial ? flow_starts_set(prover, count, i) : flow.path;
    }
    return flow;
}

Term *fresh_symbol(Prover *prover) {
    return term_symbol(prover, prover->symbol_count);
}

Flow flow_copy(Prover *prover, const Flow *flow) {
    Flow copy = *flow;
    copy.values = prover_copy(prover, flow->values, flow->count, sizeof(Term *));
    copy.set = prover_copy(prover, flow->set, flow->count, sizeof(Term *));
    return copy;
}

void flow_stop(Prover *prover, Flow *flow, Stop stop, Term *condition) {
    flow->stops[stop] =
        term_or(prover, flow->stops[stop], term_and(prover, flow->running, condition));
    flow->running = term_and(prover, flow->running, term_not(prover, condition));
}

void flow_assume(Prover *prover, Flow *flow, Term *condition) {
    flow_stop(prover, flow, STOP_CUT, term_not(prover, condition));
}

Term *flow_fails(Prover *prover, const Flow *flow) {
    return term_or(prover, flow->stops[STOP_DIVISION], flow->stops[STOP_UNSET]);
}

Flow flow_branch(Prover *prover, const Flow *flow, Term *condition) {
    if (flow->depth >= MAX_TERM_HEIGHT)
        prover_give_up(prover, LIMIT_SIZE);
    Flow branch = flow_copy(prover, flow);
    branch.path = term_and(prover, term_and(prover, flow->path, flow->running), condition);
    branch.depth++;
    clear_stops(prover, &branch);
    return branch;
}

void flow_join(Prover *prover, Flow *flow, Term *condition, const Flow *then,
               const Flow *otherwise) {
    for (Stop stop = 0; stop < STOP_COUNT; stop++) {
        Term *stops = term_choose(prover, condition, then->stops[stop], otherwise->stops[stop]);
        flow->stops[stop] =
            term_or(prover, flow->stops[stop], term_and(prover, flow->running, stops));
    }
    flow->running = term_and(prover, flow->running,
                             term_choose(prover, condition, then->running, otherwise->running));
    // The state of a branch that always stops is of no interest.
    if (term_is_false(then->running) || term_is_false(otherwise->running))
        condition = term_truth(prover, term_is_false(otherwise->running));
    for (size_t i = 0; i < flow->count; i++) {
        flow->values[i] = term_choose(prover, condition, then->values[i], otherwise->values[i]);
        flow->set[i] = term_choose(prover, condition, then->set[i], otherwise->set[i]);
    }
}
