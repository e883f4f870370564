// 𝒜 and ℬ on terms.
#include "imp/symbolic/operations.h"
#include "reason/execution/execute.h"

static Term *read_variable(const Executor *executor, Slot slot, Flow *flow) {
    Prover *prover = executor->prover;
    size_t variable = executor_variable(executor, slot);
    if (executor->program->variables[slot].kind == VARIABLE_GLOBAL) {
        flow_stop(prover, flow, STOP_UNSET, term_not(prover, flow->set[variable]));
        flow->set[variable] = term_truth(prover, true);
    }
    return flow->values[variable];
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

// The runs for which the operation is not defined stop.
static Term *operate(Prover *prover, const Expr *e, Term *left, Term *right, Flow *flow) {
    Term *defined = domain_of_operation(prover, e, left, right);
    if (!term_is_true(defined))
        flow_stop(prover, flow, expr_associates_left(e) ? STOP_DIVISION : STOP_DOMAIN,
                  term_not(prover, defined));
    return term_of_operation(prover, e, left, right);
}

static Term *apply_operator(const Executor *executor, const Expr *e, Term *left, Flow *flow) {
    Prover *prover = executor->prover;
    if (executor->program->short_circuit && e->kind == EXPR_AND)
        return choose_operand(executor, left, e->right, NULL, term_truth(prover, false), flow);
    if (executor->program->short_circuit && e->kind == EXPR_OR)
        return choose_operand(executor, left, NULL, e->right, term_truth(prover, true), flow);
    Term *right = execute_expression(executor, e->right, flow);
    if ((e->kind != EXPR_EQUAL && e->kind != EXPR_UNEQUAL) || !e->left->type.is_truth)
        return operate(prover, e, left, right, flow);
    Term *agree = truths_agree(prover, left, right);
    return e->kind == EXPR_EQUAL ? agree : term_not(prover, agree);
}

static Term *operator_spine(const Executor *executor, const Expr *e, Flow *flow) {
    const Expr *link = expr_associates_left(e) ? expr_first_link(e) : e;
    Term *value = execute_expression(executor, link->left, flow);
    for (; link != e; link = link->outer)
        value = apply_operator(executor, link, value, flow);
    return apply_operator(executor, e, value, flow);
}

static Term *mathematics(const Executor *executor, const Expr *e, Flow *flow) {
    Term *first = execute_expression(executor, e->left, flow);
    Term *last = e->right ? execute_expression(executor, e->right, flow) : first;
    return operate(executor->prover, e, first, last, flow);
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
        return execute_assign(executor, e->variable, value, flow);
    }
    case EXPR_ASSIGN:
        return execute_assign(executor, e->variable, execute_expression(executor, e->left, flow),
                              flow);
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
    case ANY_MATHEMATICS:
        return mathematics(executor, e, flow);
    case EXPR_TRUTH:
        return truth_as_value(prover, execute_expression(executor, e->left, flow));
    case EXPR_HOLDS:
        return value_is_true(prover, execute_expression(executor, e->left, flow));
    case EXPR_DERIVED:
        return execute_expression(executor, e->left, flow);
    case EXPR_ARRAY:
    case EXPR_INDEX:
    case ANY_UNEVALUATED_AEXP:
    case ANY_UNEVALUATED_BEXP:
        if (executor->schematic && expr_rows[e->kind].fixity == FIXITY_SCHEMATIC)
            return executor->schematic(executor, e, flow);
        prover_give_up(prover, LIMIT_SIZE);
    }
    impossible_kind();
}
