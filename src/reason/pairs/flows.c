#include "reason/pairs/flows.h"

#include "reason/execution/assumption.h"

Executor side_executor(Prover *prover, const Pair *pair, size_t side) {
    return (Executor){.prover = prover,
                      .program = pair->sides[side].program,
                      .variables = pair->sides[side].variables,
                      .shared = &pair->variables,
                      .shared_truths = pair->is_truth};
}

static Term *value_or_zero(Prover *prover, const Flow *flow, size_t variable) {
    return term_choose(prover, flow->set[variable], flow->values[variable], term_small(prover, 0));
}

static void give_value(Prover *prover, Flow *flow, size_t variable) {
    flow->values[variable] = value_or_zero(prover, flow, variable);
    flow->set[variable] = term_truth(prover, true);
}

// A program starts by giving 0 to each of its variables that is unset and cannot be.
static void enter(Prover *prover, const Side *side, Flow *flow) {
    const ImpProgram *program = side->program;
    for (size_t slot = 0; slot < program->slot_count; slot++)
        if (program->total_states || program->variables[slot].kind != VARIABLE_GLOBAL)
            give_value(prover, flow, side->variables[slot]);
}

Flow side_start(Prover *prover, const Pair *pair, size_t side) {
    Flow flow = flow_start(prover, pair->width, pair->partial);
    enter(prover, &pair->sides[side], &flow);
    for (size_t i = 0; i < pair->variables.count; i++)
        if (pair_holds_local(pair, i))
            give_value(prover, &flow, i);
    return flow;
}

Term *pair_starts(Prover *prover, const Pair *pair) {
    Flow any = flow_start(prover, pair->width, pair->partial);
    for (size_t i = 0; i < pair->variables.count; i++)
        any.values[i]->is_truth = pair->is_truth[i];
    Term *starts = assumption_holds(prover, pair->assumption, &pair->variables, &any);
    for (size_t side = 0; side < SIDES; side++) {
        Executor executor = side_executor(prover, pair, side);
        starts = term_and(prover, starts, states_of_dialect(&executor, &any));
    }
    return starts;
}

// Γ(f) = test; if it stays then (rest; f) else skip
static void execute_gamma(const Pair *pair, const Executor executors[SIDES], Flow *flow) {
    Prover *prover = executors->prover;
    const Com *loop = pair->sides[0].body;
    Term *stays = execute_test(&executors[0], loop, flow);
    Flow inside = flow_branch(prover, flow, stays);
    Flow outside = flow_branch(prover, flow, term_not(prover, stays));
    execute_rest(&executors[0], loop, &inside);
    enter(prover, &pair->sides[1], &inside);
    const Jumper *jumpers = inside.jumpers;
    inside.jumpers = NULL;
    execute_whole(&executors[1], pair->sides[1].body, &inside);
    flow_add_jumpers(prover, &inside, jumpers);
    flow_join(prover, flow, stays, &inside, &outside);
    flow_land(prover, flow, JUMP_OUT);
    flow_land(prover, flow, JUMP_BACK);
}

void pair_execute(Prover *prover, const Pair *pair, Subject subject, Executor loops,
                  Flow flows[SIDES]) {
    Executor executors[SIDES];
    for (size_t side = 0; side < SIDES; side++) {
        executors[side] = side_executor(prover, pair, side);
        executors[side].loop_rule = loops.loop_rule;
        executors[side].unfoldings = loops.unfoldings;
        flows[side] = side_start(prover, pair, side);
        flows[side].inputs = flows[0].inputs;
        flow_stop(prover, &flows[side], STOP_ASSUMPTION,
                  term_not(prover, pair_starts(prover, pair)));
    }
    if (subject == SUBJECT_UNFOLDING)
        execute_gamma(pair, executors, &flows[0]);
    else
        execute_whole(&executors[0], pair->sides[0].body, &flows[0]);
    execute_whole(&executors[1], pair->sides[1].body, &flows[1]);
}

static Term *variable_agrees(Prover *prover, const Pair *pair, const Flow *first,
                             const Flow *second, size_t i) {
    Term *(*agree)(Prover *, Term *, Term *) = pair->is_truth[i] ? truths_agree : term_equal;
    if (pair_unset_is_zero(pair))
        return agree(prover, value_or_zero(prover, first, i), value_or_zero(prover, second, i));
    Term *equal = agree(prover, first->values[i], second->values[i]);
    return term_choose(prover, first->set[i], term_and(prover, second->set[i], equal),
                       term_not(prover, second->set[i]));
}

Term *states_agree(Prover *prover, const Pair *pair, const Flow *first, const Flow *second) {
    TermList agreements = {0};
    for (size_t i = 0; i < first->count; i++)
        if (pair->compared[i] &&
            (first->values[i] != second->values[i] || first->set[i] != second->set[i]))
            terms_push(prover, &agreements, variable_agrees(prover, pair, first, second, i));
    return term_all(prover, &agreements);
}

Term *flows_count(Prover *prover, const Flow flows[SIDES]) {
    return term_not(
        prover, term_or(prover, flows[0].stops[STOP_ASSUMPTION], flows[1].stops[STOP_ASSUMPTION]));
}

Term *flows_differ(Prover *prover, const Pair *pair, const Flow flows[SIDES]) {
    const Flow *a = &flows[0];
    const Flow *b = &flows[1];
    Term *agree = term_and(prover, b->running, states_agree(prover, pair, a, b));
    agree = term_and(prover, agree, term_equal(prover, a->read, b->read));
    Term *differ = a->running == b->running && agree == b->running
                       ? term_truth(prover, false)
                       : term_and(prover, a->running, term_not(prover, agree));
    for (Stop stop = 0; stop < STOP_COUNT; stop++)
        if (stop != STOP_CUT && stop != STOP_ASSUMPTION)
            differ = term_or(prover, differ,
                             term_and(prover, a->stops[stop], term_not(prover, b->stops[stop])));
    differ = term_or(prover, differ,
                     term_and(prover, term_not(prover, a->stops[STOP_CUT]),
                              outputs_differ(prover, a->printed, b->printed)));
    differ = term_and(prover, term_not(prover, b->stops[STOP_CUT]), differ);
    return term_and(prover, flows_count(prover, flows), differ);
}
