#include "reason/execution/execute.h"

#include "imp/explain/notation.h"

enum { MAX_CALL_DEPTH = 50 };

Term *states_of_dialect(const Executor *executor, const Flow *flow) {
    Prover *prover = executor->prover;
    TermList bounds = {0};
    for (Slot slot = 0; executor->program->naturals && slot < executor->program->slot_count; slot++)
        terms_push(prover, &bounds,
                   term_at_most(prover, term_small(prover, 0),
                                flow->values[executor_variable(executor, slot)]));
    return term_all(prover, &bounds);
}

// ---- Input and output ---------------------------------------------------------------------------

static void read_input(const Executor *executor, Slot slot, Flow *flow) {
    Prover *prover = executor->prover;
    if (executor->input_may_end) {
        flow_assume(prover, flow, term_truth(prover, false));
        return;
    }
    Term *number = execute_assign(executor, slot, flow_read(prover, flow), flow);
    if (executor->program->naturals)
        flow_stop(prover, flow, STOP_ASSUMPTION, term_less(prover, number, term_small(prover, 0)));
}

static void add_printed(Prover *prover, Fragments *fragments, Term *value, ImpType type) {
    if (type.dimensions > 0)
        prover_give_up(prover, LIMIT_SIZE);
    fragments_add(prover, fragments, (Fragment){.value = value, .is_truth = type.is_truth});
}

// What the flow's variable is in a printed state. It has no name if it is left out.
static Variable printed_variable(const Executor *executor, size_t i) {
    const ImpProgram *program = executor->program;
    prover_work(executor->prover, program->slot_count);
    for (Slot slot = 0; slot < program->slot_count; slot++)
        if (executor_variable(executor, slot) == i)
            return slot < program->base.variables.count ? program->variables[slot] : (Variable){0};
    if (!executor->shared || i >= executor->shared->count)
        return (Variable){0};
    return (Variable){.name = executor->shared->spellings[i],
                      .type.is_truth = executor->shared_truths[i]};
}

// In the order of the flow's variables, which two programs share.
static void add_state(const Executor *executor, Fragments *fragments, const Flow *flow) {
    Prover *prover = executor->prover;
    *fragments = fragments_of_special(prover, SPECIAL_STATE);
    for (size_t i = 0; i < flow->count; i++) {
        Variable variable = printed_variable(executor, i);
        if (!variable.name)
            continue;
        fragments_add(prover, fragments, (Fragment){.text = variable.name});
        add_printed(prover, fragments,
                    term_choose(prover, flow->set[i], flow->values[i], term_small(prover, 0)),
                    variable.type);
        if (flow->partial)
            add_printed(prover, fragments, truth_as_value(prover, flow->set[i]),
                        (ImpType){.is_truth = true});
    }
}

static void print(const Executor *executor, ExprList arguments, Flow *flow) {
    Prover *prover = executor->prover;
    Fragments fragments = {0};
    if (arguments.count == 0)
        add_state(executor, &fragments, flow);
    for (size_t i = 0; i < arguments.count; i++) {
        const Expr *e = arguments.items[i];
        if (e->kind == EXPR_STRING)
            fragments_add_string(prover, &fragments, e->string);
        else
            add_printed(prover, &fragments, execute_expression(executor, e, flow), e->type);
    }
    flow_print(prover, flow, fragments);
}

// The result of `main` may come from an assignment, a call or the input.
Term *execute_assign(const Executor *executor, Slot slot, Term *value, Flow *flow) {
    Prover *prover = executor->prover;
    const ImpProgram *program = executor->program;
    if (program->has_result && slot == program->result) {
        Fragments fragments = fragments_of_special(prover, SPECIAL_RESULT);
        add_printed(prover, &fragments, value, type_of_result(program));
        flow_print(prover, flow, fragments);
    }
    size_t variable = executor_variable(executor, slot);
    flow->set[variable] = term_truth(prover, true);
    return flow->values[variable] = value;
}

static void assign(const Executor *executor, const Com *c, Flow *flow) {
    execute_assign(executor, c->variable, execute_expression(executor, c->expr, flow), flow);
}

// ---- Calls --------------------------------------------------------------------------------------

// With no recursion, the frame that a call puts aside is all zeros.
static void set_frame(const Executor *executor, const Procedure *procedure,
                      const TermList *arguments, Flow *flow) {
    for (size_t i = 0; i < procedure->frame_size; i++)
        execute_assign(executor, procedure->frame + (Slot)i,
                       i < arguments->count ? arguments->items[i] : term_small(executor->prover, 0),
                       flow);
}

static void end_call(const Executor *executor, const Com *c, Flow *flow) {
    SlotList own = c->procedure->results;
    TermList results = {0};
    flow_land(executor->prover, flow, JUMP_BACK);
    for (size_t i = 0; i < own.count; i++)
        terms_push(executor->prover, &results,
                   flow->values[executor_variable(executor, own.items[i])]);
    set_frame(executor, c->procedure, &(TermList){0}, flow);
    for (size_t i = 0; i < c->results.count && i < results.count; i++)
        execute_assign(executor, c->results.items[i], results.items[i], flow);
}

const Com *body_of_call(Prover *prover, const Com *call, size_t depth) {
    if (call->procedure->definition->loop != 0 || depth >= MAX_CALL_DEPTH)
        prover_give_up(prover, LIMIT_SIZE);
    return call->first ? call->first : call->procedure->definition->first;
}

static void call(const Executor *executor, const Com *c, Flow *flow) {
    TermList arguments = {0};
    for (size_t i = 0; i < c->arguments.count; i++)
        terms_push(executor->prover, &arguments,
                   execute_expression(executor, c->arguments.items[i], flow));
    set_frame(executor, c->procedure, &arguments, flow);
    Executor inside = *executor;
    execute(&inside, body_of_call(executor->prover, c, inside.call_depth++), flow);
    end_call(executor, c, flow);
}

// ---- Commands -----------------------------------------------------------------------------------

static void declare(const Executor *executor, Slot slot, Flow *flow) {
    Prover *prover = executor->prover;
    if (executor->program->variables[slot].kind != VARIABLE_GLOBAL)
        return;
    size_t variable = executor_variable(executor, slot);
    execute_assign(
        executor, slot,
        term_choose(prover, flow->set[variable], flow->values[variable], term_small(prover, 0)),
        flow);
}

// Returns the branch that is always taken, if there is one, for the caller to execute.
static const Com *branch(const Executor *executor, const Com *c, Flow *flow) {
    Prover *prover = executor->prover;
    Term *guard = execute_expression(executor, c->expr, flow);
    if (guard->kind == TERM_TRUTH)
        return term_is_true(guard) ? c->first : c->second;
    Flow then = flow_branch(prover, flow, guard);
    Flow otherwise = flow_branch(prover, flow, term_not(prover, guard));
    execute(executor, c->first, &then);
    execute(executor, c->second, &otherwise);
    flow_join(prover, flow, guard, &then, &otherwise);
    return NULL;
}

// A loop or a call, either of which lands the jumps that are made inside it, and no others.
static void enclose(const Executor *executor, const Com *c, Flow *flow) {
    const Jumper *earlier = flow->jumpers;
    flow->jumpers = NULL;
    if (c->kind == COM_CALL)
        call(executor, c, flow);
    else if (executor->loop_rule)
        executor->loop_rule(executor, c, flow);
    else
        execute_unrolled(executor, c, flow, executor->unfoldings);
    flow_add_jumpers(executor->prover, flow, earlier);
}

// Returns the command that is left to execute, or NULL.
static const Com *begin(const Executor *executor, const Com *c, Flow *flow) {
    Prover *prover = executor->prover;
    switch (c->kind) {
    case COM_SKIP:
        return NULL;
    case COM_BOTTOM:
        flow_stop(prover, flow, STOP_BOTTOM, term_truth(prover, true));
        return NULL;
    case COM_ASSIGN:
        assign(executor, c, flow);
        return NULL;
    case COM_DECLARE:
        declare(executor, c->variable, flow);
        return NULL;
    case COM_SEQUENCE:
        execute(executor, c->first, flow);
        return c->second;
    case COM_IF:
        return branch(executor, c, flow);
    case COM_WHILE:
    case COM_REPEAT:
    case COM_CALL:
        enclose(executor, c, flow);
        return NULL;
    case COM_BREAK:
    case COM_CONTINUE:
        flow_jump(prover, flow, c->kind == COM_BREAK ? JUMP_OUT : JUMP_TO_GUARD);
        return NULL;
    case COM_RETURN:
        flow_jump(prover, flow, JUMP_BACK);
        return NULL;
    case COM_LOCAL:
        assign(executor, c, flow);
        return c->first;
    case COM_PRINT:
        print(executor, c->arguments, flow);
        return NULL;
    case COM_READ:
        read_input(executor, c->variable, flow);
        return NULL;
    case COM_CHECK:
        flow_stop(prover, flow, stop_of_error(c->error),
                  term_not(prover, execute_expression(executor, c->expr, flow)));
        return NULL;
    case COM_ABORT:
        flow_stop(prover, flow, stop_of_error(c->error), term_truth(prover, true));
        return NULL;
    case COM_DERIVED:
        return c->first;
    case COM_STORE:
    case COM_PROCEDURE:
    case COM_SCHEMATIC:
        break;
    }
    prover_give_up(prover, LIMIT_SIZE);
}

void execute(const Executor *executor, const Com *c, Flow *flow) {
    while (c && !term_is_false(flow->running)) {
        prover_work(executor->prover, 1);
        c = begin(executor, c, flow);
    }
}

void execute_whole(const Executor *executor, const Com *c, Flow *flow) {
    execute(executor, c, flow);
    flow_land(executor->prover, flow, JUMP_BACK);
}

void execute_after_first(const Executor *executor, const Com *c, Flow *flow) {
    if (c->kind == COM_SEQUENCE)
        execute(executor, c->second, flow);
    if (c->kind == COM_CALL)
        end_call(executor, c, flow);
    if (com_is_loop(c)) {
        flow_land(executor->prover, flow, JUMP_TO_GUARD);
        execute(executor, c->second, flow);
    }
}

// ---- Loops --------------------------------------------------------------------------------------

static void execute_body(const Executor *executor, const Com *loop, Flow *flow) {
    execute(executor, loop->first, flow);
    execute_after_first(executor, loop, flow);
}

Term *execute_guard(const Executor *executor, const Com *loop, Flow *flow) {
    Term *guard = execute_expression(executor, loop->expr, flow);
    return loop->kind == COM_WHILE ? guard : term_not(executor->prover, guard);
}

Term *execute_test(const Executor *executor, const Com *loop, Flow *flow) {
    if (loop->kind == COM_REPEAT)
        execute_body(executor, loop, flow);
    return execute_guard(executor, loop, flow);
}

void execute_rest(const Executor *executor, const Com *loop, Flow *flow) {
    if (loop->kind == COM_WHILE)
        execute_body(executor, loop, flow);
}

Flow execute_unfolding(const Executor *executor, const Com *loop, Flow *flow) {
    Prover *prover = executor->prover;
    Term *stays = execute_test(executor, loop, flow);
    Flow left = flow_copy(prover, flow);
    flow_assume(prover, &left, term_not(prover, stays));
    flow_assume(prover, flow, stays);
    execute_rest(executor, loop, flow);
    left.jumpers = flow->jumpers;
    left.printed = flow->printed;
    flow->jumpers = NULL;
    flow_land(prover, &left, JUMP_OUT);
    return left;
}

static void unroll(const Executor *executor, const Com *loop, Flow *flow, size_t n) {
    Prover *prover = executor->prover;
    for (; n > 0 && !term_is_false(flow->running); n--) {
        Term *stays = execute_test(executor, loop, flow);
        if (term_is_false(stays))
            return;
        if (term_is_true(stays)) {
            execute_rest(executor, loop, flow);
            continue;
        }
        Flow inside = flow_branch(prover, flow, stays);
        Flow outside = flow_branch(prover, flow, term_not(prover, stays));
        execute_rest(executor, loop, &inside);
        unroll(executor, loop, &inside, n - 1);
        flow_join(prover, flow, stays, &inside, &outside);
        return;
    }
    flow_stop(prover, flow, STOP_CUT, term_truth(prover, true));
}

void execute_unrolled(const Executor *executor, const Com *loop, Flow *flow, size_t n) {
    unroll(executor, loop, flow, n);
    flow_land(executor->prover, flow, JUMP_OUT);
}
