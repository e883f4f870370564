#include "reason/execution/execute.h"

// ---- Expressions --------------------------------------------------------------------------------

static Term *read_variable(const Executor *executor, Slot slot, Flow *flow) {
    Prover *prover = executor->prover;
    size_t variable = executor_variable(executor, slot);
    flow_stop(prover, flow, STOP_UNSET, term_not(prover, flow->set[variable]));
    flow->set[variable] = term_truth(prover, true);
    return flow->values[variable];
}

static Term *assign(const Executor *executor, Slot slot, Term *value, Flow *flow) {
    size_t variable = executor_variable(executor, slot);
    flow->set[variable] = term_truth(executor->prover, true);
    return flow->values[variable] = value;
}

// guard ? then : otherwise, where a NULL operand has the value `absent`.
static Term *choose_operand(const Executor *executor, Term *guard, const Expr *then,
                            const Expr *otherwise, Term *absent, Flow *flow) {
    Prover *prover = executor->prover;
    Flow yes = flow_branch(prover, flow, guard);
    Flow no = flow_branch(prover, flow, term_not(prover, guard));
    Term *first = then && !term_is_false(guard) ? execute_expression(executor, then, &yes) : absent;
    Term *second =
        otherwise && !term_is_true(guard) ? execute_expression(executor, otherwise, &no) : absent;
    flow_join(prover, flow, guard, &yes, &no);
    return term_choose(prover, guard, first, second);
}

static Term *apply_operator(const Executor *executor, const Expr *e, Term *left, Flow *flow) {
    Prover *prover = executor->prover;
    if (executor->program->short_circuit && e->kind == EXPR_AND)
        return choose_operand(executor, left, e->right, NULL, term_truth(prover, false), flow);
    if (executor->program->short_circuit && e->kind == EXPR_OR)
        return choose_operand(executor, left, NULL, e->right, term_truth(prover, true), flow);
    Term *right = execute_expression(executor, e->right, flow);
    switch (e->kind) {
    case EXPR_ADD:
        return term_add(prover, left, right);
    case EXPR_SUBTRACT:
        return term_subtract(prover, left, right);
    case EXPR_MULTIPLY:
        return term_multiply(prover, left, right);
    case EXPR_DIVIDE:
    case EXPR_REMAINDER:
        flow_stop(prover, flow, STOP_DIVISION, term_equal(prover, right, term_small(prover, 0)));
        return (e->kind == EXPR_DIVIDE ? term_divide : term_remainder)(prover, left, right);
    case EXPR_EQUAL:
        return term_equal(prover, left, right);
    case EXPR_UNEQUAL:
        return term_not(prover, term_equal(prover, left, right));
    case EXPR_LESS:
        return term_less(prover, left, right);
    case EXPR_LESS_EQUAL:
        return term_at_most(prover, left, right);
    case EXPR_GREATER:
        return term_not(prover, term_at_most(prover, left, right));
    case EXPR_GREATER_EQUAL:
        return term_not(prover, term_less(prover, left, right));
    case EXPR_AND:
        return term_and(prover, left, right);
    case EXPR_OR:
        return term_or(prover, left, right);
    case EXPR_COMMA:
        return right;
    case ANY_OTHER_AEXP:
    case EXPR_TRUE:
    case EXPR_FALSE:
    case EXPR_NOT:
        break;
    }
    impossible_kind();
}

static Term *operator_spine(const Executor *executor, const Expr *e, Flow *flow) {
    const Expr *link = expr_associates_left(e) ? expr_first_link(e) : e;
    Term *value = execute_expression(executor, link->left, flow);
    for (; link != e; link = link->outer)
        value = apply_operator(executor, link, value, flow);
    return apply_operator(executor, e, value, flow);
}

Term *execute_expression(const Executor *executor, const Expr *e, Flow *flow) {
    Prover *prover = executor->prover;
    switch (e->kind) {
    case EXPR_NUMBER:
        return term_number(prover, e->number);
    case EXPR_VARIABLE:
        return read_variable(executor, e->variable, flow);
    case EXPR_NEGATE:
        return term_negate(prover, execute_expression(executor, e->left, flow));
    case EXPR_INCREMENT:
    case EXPR_DECREMENT: {
        Term *step = term_small(prover, e->kind == EXPR_INCREMENT ? 1 : -1);
        Term *value = term_add(prover, read_variable(executor, e->variable, flow), step);
        return assign(executor, e->variable, value, flow);
    }
    case EXPR_ASSIGN:
        return assign(executor, e->variable, execute_expression(executor, e->left, flow), flow);
    case EXPR_CONDITIONAL:
        return choose_operand(executor, execute_expression(executor, e->guard, flow), e->left,
                              e->right, term_small(prover, 0), flow);
    case EXPR_TRUE:
    case EXPR_FALSE:
        return term_truth(prover, e->kind == EXPR_TRUE);
    case EXPR_NOT:
        return term_not(prover, execute_expression(executor, e->left, flow));
    case ANY_OPERATION:
    case ANY_COMPARISON:
    case EXPR_AND:
    case EXPR_OR:
        return operator_spine(executor, e, flow);
    }
    impossible_kind();
}

// ---- Commands -----------------------------------------------------------------------------------

static void declare(const Executor *executor, Slot slot, Flow *flow) {
    Prover *prover = executor->prover;
    size_t variable = executor_variable(executor, slot);
    assign(executor, slot,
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

// Returns the command that is left to execute, or NULL.
static const Com *begin(const Executor *executor, const Com *c, Flow *flow) {
    switch (c->kind) {
    case COM_SKIP:
        return NULL;
    case COM_BOTTOM:
        flow_stop(executor->prover, flow, STOP_BOTTOM, term_truth(executor->prover, true));
        return NULL;
    case COM_ASSIGN:
        assign(executor, c->variable, execute_expression(executor, c->expr, flow), flow);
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
        if (executor->loop_rule)
            executor->loop_rule(executor, c, flow);
        else
            execute_unrolled(executor, c, flow, executor->unfoldings);
        return NULL;
    }
    impossible_kind();
}

void execute(const Executor *executor, const Com *c, Flow *flow) {
    while (c && !term_is_false(flow->running)) {
        prover_work(executor->prover, 1);
        c = begin(executor, c, flow);
    }
}

void execute_after_first(const Executor *executor, const Com *c, Flow *flow) {
    switch (c->kind) {
    case COM_SEQUENCE:
        execute(executor, c->second, flow);
        break;
    case COM_SKIP:
    case COM_BOTTOM:
    case COM_ASSIGN:
    case COM_DECLARE:
    case COM_IF:
    case COM_WHILE:
    case COM_REPEAT:
        break;
    }
}

// ---- Loops --------------------------------------------------------------------------------------

static void execute_body(const Executor *executor, const Com *loop, Flow *flow) {
    execute(executor, loop->first, flow);
    flow_land(executor->prover, flow, JUMP_TO_GUARD, loop->loop);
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
    flow->jumpers = NULL;
    flow_land(prover, &left, JUMP_OUT, loop->loop);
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
    flow_land(executor->prover, flow, JUMP_OUT, loop->loop);
}
