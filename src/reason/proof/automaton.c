#include "reason/proof/automaton.h"

#include "reason/execution/survey.h"

// What is left to do: a command and then more, the guard of a loop around, or nothing.
struct Continuation {
    const Com *command;
    const Continuation *next;
    const Com *loop;
};

static const Continuation *keep(const Automaton *automaton, Continuation continuation) {
    return prover_copy(automaton->executor.prover, &continuation, 1, sizeof continuation);
}

static void note_continuations(Automaton *automaton, const Com *c, const Continuation *after) {
    for (; c; c = c->second) {
        const Continuation *after_first = after;
        if (c->kind == COM_SEQUENCE) {
            after_first = keep(automaton, (Continuation){.command = c->second, .next = after});
        } else if (command_is_loop(c)) {
            automaton->after[c->loop] = after;
            after_first = keep(automaton, (Continuation){.loop = c});
        }
        note_continuations(automaton, c->first, after_first);
    }
}

Automaton automaton_of(Prover *prover, const Pair *pair, size_t side) {
    Automaton automaton = {.executor = side_executor(prover, pair, side),
                           .body = pair->sides[side].body};
    automaton.after = prover_allocate(prover, automaton.executor.program->base.loop_count + 1,
                                      sizeof(Continuation *));
    note_continuations(&automaton, automaton.body, keep(&automaton, (Continuation){0}));
    return automaton;
}

bool automaton_has_loop(const Automaton *automaton, size_t loop) {
    return automaton->after[loop] != NULL;
}

// ---- Steps --------------------------------------------------------------------------------------

static void add_place(const Executor *executor, size_t point, Term *when, const Flow *flow) {
    Prover *prover = executor->prover;
    Places *places = executor->context;
    if (term_is_false(when))
        return;
    places->items =
        prover_grow(prover, places->items, places->count, &places->capacity, sizeof(Place));
    places->items[places->count++] = (Place){point, when, flow_copy(prover, flow)};
}

// Ends the step of the runs that are still going.
static void arrive(const Executor *executor, size_t point, Flow *flow) {
    Prover *prover = executor->prover;
    add_place(executor, point, term_and(prover, flow->path, flow->running), flow);
    flow_stop(prover, flow, STOP_CUT, term_truth(prover, true));
}

static void reach_guard(const Executor *executor, const Com *loop, Flow *flow) {
    if (loop->kind == COM_REPEAT)
        execute(executor, loop->first, flow);
    arrive(executor, POINT_LOOPS + loop->loop, flow);
}

static Executor recording(const Automaton *automaton, Places *places) {
    Executor executor = automaton->executor;
    executor.loop_rule = reach_guard;
    executor.context = places;
    return executor;
}

// The same state, with no past.
static Flow afresh(Prover *prover, const Flow *state) {
    Term *always = term_truth(prover, true);
    Flow flow = *state;
    flow.path = flow.running = always;
    flow.depth = 0;
    return flow_branch(prover, &flow, always);
}

static void add_stops(const Executor *executor, const Flow *flow) {
    for (Stop stop = 0; stop < STOP_CUT; stop++)
        add_place(executor, stop, flow->stops[stop], flow);
}

Places automaton_begin(const Automaton *automaton, const Flow *start) {
    Places places = {0};
    Executor executor = recording(automaton, &places);
    Flow flow = afresh(executor.prover, start);
    execute(&executor, automaton->body, &flow);
    arrive(&executor, POINT_END, &flow);
    add_stops(&executor, &flow);
    return places;
}

static const Com *loop_at(const Automaton *automaton, const Place *place) {
    return automaton->executor.program->loops[place->point - POINT_LOOPS - 1];
}

static Term *execute_guard(const Automaton *automaton, const Com *loop, Flow *flow) {
    Term *guard = execute_expression(&automaton->executor, loop->expr, flow);
    return loop->kind == COM_WHILE ? guard : term_not(automaton->executor.prover, guard);
}

Term *automaton_stays(const Automaton *automaton, const Place *at) {
    Flow flow = afresh(automaton->executor.prover, &at->flow);
    return execute_guard(automaton, loop_at(automaton, at), &flow);
}

Places automaton_step(const Automaton *automaton, const Place *from) {
    Places places = {0};
    Executor executor = recording(automaton, &places);
    Prover *prover = executor.prover;
    const Com *loop = loop_at(automaton, from);
    Flow flow = afresh(prover, &from->flow);
    Term *stays = execute_guard(automaton, loop, &flow);

    Flow inside = flow_branch(prover, &flow, stays);
    execute(&executor, loop->first, &inside);
    arrive(&executor, from->point, &inside);

    Flow outside = flow_branch(prover, &flow, term_not(prover, stays));
    const Continuation *rest = automaton->after[loop->loop];
    for (; rest->command; rest = rest->next)
        execute(&executor, rest->command, &outside);
    arrive(&executor, rest->loop ? POINT_LOOPS + rest->loop->loop : POINT_END, &outside);

    flow_join(prover, &flow, stays, &inside, &outside);
    add_stops(&executor, &flow);
    return places;
}
