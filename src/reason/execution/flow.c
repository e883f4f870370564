#include "reason/execution/flow.h"

struct Jumper {
    Jump jump;
    Term *when; // with the path, so that it means the same outside its branch
    Flow flow;
    const Jumper *next;
};

static const Error errors[] = {[STOP_DIVISION] = ERROR_DIVISION_BY_ZERO,
                               [STOP_UNSET] = ERROR_UNDEFINED_VARIABLE,
                               [STOP_DOMAIN] = ERROR_DOMAIN,
                               [STOP_ASSERTION] = ERROR_ASSERTION,
                               [STOP_ABORT] = ERROR_ABORT,
                               [STOP_ASSUMPTION] = ERROR_ASSUMPTION};

Error stop_error(Stop stop) {
    return errors[stop];
}

Stop stop_of_error(Error error) {
    for (Stop stop = 0; stop_is_error(stop); stop++)
        if (errors[stop] == error)
            return stop;
    return STOP_CUT;
}

static void add_jumper(Prover *prover, Flow *flow, Jumper jumper) {
    jumper.next = flow->jumpers;
    flow->jumpers = prover_copy(prover, &jumper, 1, sizeof jumper);
}

void flow_add_jumpers(Prover *prover, Flow *flow, const Jumper *jumpers) {
    for (; jumpers; jumpers = jumpers->next)
        add_jumper(prover, flow, *jumpers);
}

static void clear_stops(Prover *prover, Flow *flow) {
    flow->running = term_truth(prover, true);
    flow->jumpers = NULL;
    flow->printed = NULL;
    for (Stop stop = 0; stop < STOP_COUNT; stop++)
        flow->stops[stop] = term_truth(prover, false);
}

Term *flow_sets_all(Prover *prover, const Flow *flow) {
    return term_all(prover, &(TermList){flow->set, .count = flow->count});
}

Flow flow_start(Prover *prover, size_t count, bool partial) {
    Flow flow = {.count = count,
                 .values = prover_allocate(prover, count, sizeof(Term *)),
                 .set = prover_allocate(prover, count, sizeof(Term *)),
                 .partial = partial,
                 .inputs = prover_allocate(prover, 1, sizeof(TermList)),
                 .read = term_small(prover, 0),
                 .path = term_truth(prover, true)};
    clear_stops(prover, &flow);
    for (size_t i = 0; i < count; i++) {
        flow.values[i] = term_symbol(prover, i);
        flow.set[i] = partial ? term_equal_zero(prover, term_symbol(prover, count + i)) : flow.path;
    }
    return flow;
}

static Term *flag_of(Prover *prover, Term *set) {
    if (set->kind == TERM_EQUAL && int_is_zero(set->number))
        return set->parts[0];
    return term_choose(prover, set, term_small(prover, 0), term_small(prover, 1));
}

TermList flow_state(Prover *prover, const Flow *flow) {
    size_t width = flow->count * (flow->partial ? 2 : 1);
    Term **state = prover_allocate(prover, width, sizeof(Term *));
    for (size_t i = 0; i < width; i++)
        state[i] = i < flow->count ? flow->values[i] : flag_of(prover, flow->set[i - flow->count]);
    return (TermList){state, width, width};
}

Term *fresh_symbol(Prover *prover) {
    return term_symbol(prover, prover->symbol_count);
}

Term *value_is_true(Prover *prover, Term *value) {
    if (value->kind == TERM_CHOICE && value->parts[1]->kind == TERM_NUMBER &&
        value->parts[2]->kind == TERM_NUMBER)
        return term_choose(prover, value->parts[0], value_is_true(prover, value->parts[1]),
                           value_is_true(prover, value->parts[2]));
    return term_not(prover, term_equal_zero(prover, value));
}

Term *truth_as_value(Prover *prover, Term *condition) {
    return term_choose(prover, condition, term_small(prover, 1), term_small(prover, 0));
}

Term *truths_agree(Prover *prover, Term *left, Term *right) {
    Term *second = value_is_true(prover, right);
    return term_iff(prover, value_is_true(prover, left), second);
}

Term *input_at_place(Prover *prover, TermList *inputs, Term *place, size_t most) {
    while (inputs->count <= most)
        terms_push(prover, inputs, fresh_symbol(prover));
    if (place->kind == TERM_NUMBER)
        return inputs->items[int_small_value(place->number)];
    Term *number = inputs->items[most];
    for (size_t i = most; i-- > 0;)
        number = term_choose(prover, term_equal(prover, place, term_small(prover, (intptr_t)i)),
                             inputs->items[i], number);
    return number;
}

Term *flow_read(Prover *prover, Flow *flow) {
    Term *number = input_at_place(prover, flow->inputs, flow->read, flow->most_read++);
    flow->read = term_add(prover, flow->read, term_small(prover, 1));
    return number;
}

void flow_print(Prover *prover, Flow *flow, Fragments fragments) {
    flow->printed =
        printed_with(prover, flow->printed, term_and(prover, flow->path, flow->running), fragments);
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
    Term *fails = term_truth(prover, false);
    for (Stop stop = 0; stop < STOP_ASSUMPTION; stop++)
        fails = term_or(prover, fails, flow->stops[stop]);
    return fails;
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

static void join_states(Prover *prover, Flow *flow, Term *condition, const Flow *then,
                        const Flow *otherwise) {
    // The state of a branch that always stops is of no interest.
    if (term_is_false(then->running) || term_is_false(otherwise->running))
        condition = term_truth(prover, term_is_false(otherwise->running));
    for (size_t i = 0; i < flow->count; i++) {
        flow->values[i] = term_choose(prover, condition, then->values[i], otherwise->values[i]);
        flow->set[i] = term_choose(prover, condition, then->set[i], otherwise->set[i]);
    }
    flow->read = term_choose(prover, condition, then->read, otherwise->read);
    flow->most_read =
        then->most_read > otherwise->most_read ? then->most_read : otherwise->most_read;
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
    join_states(prover, flow, condition, then, otherwise);
    flow_add_jumpers(prover, flow, then->jumpers);
    flow_add_jumpers(prover, flow, otherwise->jumpers);
    flow->printed = printed_then(prover, flow->printed, then->printed, false);
    flow->printed = printed_then(prover, flow->printed, otherwise->printed, false);
}

void flow_jump(Prover *prover, Flow *flow, Jump jump) {
    Term *when = term_and(prover, flow->path, flow->running);
    add_jumper(prover, flow, (Jumper){jump, when, .flow = flow_copy(prover, flow)});
    flow_stop(prover, flow, STOP_CUT, term_truth(prover, true));
}

void flow_land(Prover *prover, Flow *flow, Jump jump) {
    const Jumper *jumper = flow->jumpers;
    for (flow->jumpers = NULL; jumper; jumper = jumper->next) {
        if (jumper->jump != jump) {
            add_jumper(prover, flow, *jumper);
            continue;
        }
        join_states(prover, flow, jumper->when, &jumper->flow, flow);
        flow->running = term_or(prover, flow->running, jumper->when);
        flow->stops[STOP_CUT] =
            term_and(prover, flow->stops[STOP_CUT], term_not(prover, jumper->when));
    }
}
