#include "imp/symbolic/primitives.h"

#include "algebra/print.h"
#include "imp/explain/notation.h"
#include "imp/semantics/big_step_expressions.h"
#include "imp/symbolic/operations.h"
#include "imp/symbolic/print.h"
#include "imp/syntax/print.h"

typedef struct Operation {
    Path *path;
    const Expr *expr;
    Int left;
    Int right;
    Int result;
    bool is_defined;
} Operation;

static void operate(Prover *prover, void *context) {
    Operation *operation = context;
    Term *left = term_of_value(operation->path, operation->left);
    Term *right = term_of_value(operation->path, operation->right);
    operation->is_defined =
        path_decides(operation->path, domain_of_operation(prover, operation->expr, left, right));
    if (!operation->is_defined)
        return;
    Term *result = term_of_operation(prover, operation->expr, left, right);
    // Nobody could read on from here.
    if (result->size > MAX_PRINTED_SIZE)
        prover_give_up(prover, LIMIT_SIZE);
    operation->result = value_of_term(result);
}

bool symbolic_number(Run *run, const Expr *a, Int n0, Int n1, Int *n) {
    Operation operation = {run->path, a, n0, n1, .is_defined = false};
    if (!path_attempt(run, operate, &operation))
        return false;
    *n = operation.result;
    if (operation.is_defined)
        return true;
    if (a->kind == EXPR_DIVIDE || a->kind == EXPR_REMAINDER)
        return run_fail_division(run, a->sign);
    outcome_set_error(run->outcome, ERROR_DOMAIN, a->sign, "`%s` is not defined there",
                      expr_rows[a->kind].signs[SIGNS_MATH]);
    return false;
}

// ---- Tests --------------------------------------------------------------------------------------

static void decide(Prover *prover, void *context) {
    (void)prover;
    Operation *operation = context;
    operation->result =
        int_small(path_decides(operation->path, term_of_value(operation->path, operation->left)));
}

static bool decide_condition(Run *run, Int condition, bool *t) {
    Operation operation = {run->path, .left = condition};
    bool going = path_attempt(run, decide, &operation);
    *t = !int_is_zero(operation.result);
    return going;
}

bool symbolic_comparison(Run *run, const Expr *b, Int n0, Int n1, bool *t) {
    Int condition = {0};
    return symbolic_number(run, b, n0, n1, &condition) && decide_condition(run, condition, t);
}

bool is_symbolic_test(const Run *run, const Expr *b) {
    if (b->kind == EXPR_HOLDS)
        return true;
    return run->path->splits_whole_tests && !run->program->short_circuit && b->height < MAX_NESTING;
}

// A Bexp's value is here a condition.
static bool evaluate(Run *run, Recorder *recorder, const Expr *e, Int *value) {
    if (!expr_is_boolean(e))
        return big_step_number(run, recorder, e, value);
    if (e->kind == EXPR_DERIVED)
        return evaluate(run, recorder, e->left, value);
    Int left = {0};
    Int right = {0};
    return (!e->left || evaluate(run, recorder, e->left, &left)) &&
           (!e->right || evaluate(run, recorder, e->right, &right)) &&
           symbolic_number(run, e, left, right, value);
}

bool symbolic_test(Run *run, Recorder *recorder, const Expr *b, bool *t) {
    // A stored truth value has no rule of its own.
    Goal goal = b->kind == EXPR_HOLDS ? innermost_goal(recorder) + 1 : record_expr(recorder, b);
    Int condition = {0};
    if (!evaluate(run, recorder, b, &condition) || !decide_condition(run, condition, t))
        return false;
    record_value(recorder, goal, b, int_small(*t));
    return true;
}

// ---- Output and input ---------------------------------------------------------------------------

static void note_printed(Prover *prover, void *context) {
    Operation *operation = context;
    terms_push(prover, &operation->path->printed, term_of_value(operation->path, operation->left));
}

bool symbolic_print(Run *run, const Com *print, const Int *values) {
    ExprList arguments = print->arguments;
    Formula item = {0};
    bool going = true;
    add_math(&item, arguments.count == 1 ? "" : "text(");
    if (arguments.count == 0)
        add_symbolic_state(&item, run, NULL);
    for (size_t i = 0; going && i < arguments.count; i++) {
        add_math(&item, i > 0 ? ", " : "");
        if (arguments.items[i]->kind == EXPR_STRING) {
            imp_print_expr(&item, run->program, arguments.items[i], BRACKETS_NEEDED);
            continue;
        }
        add_symbolic_value(&item, run->path, values[i], arguments.items[i]->type,
                           arguments.count == 1);
        going = path_attempt(run, note_printed, &(Operation){run->path, .left = values[i]});
    }
    add_math(&item, arguments.count == 1 ? "" : ")");
    text_truncate(&run->item, 0);
    text_append_tagged(&run->item, &item);
    formula_free(&item);
    return going &&
           ((!run->item.failed && output_add(&run->outcome->output, text_string(&run->item),
                                             run->item.length, run->budget.limits.kept_output)) ||
            budget_exhaust(&run->budget, LIMIT_MEMORY));
}

static void name_input(Prover *prover, void *context) {
    Operation *operation = context;
    size_t place = (size_t)int_small_value(operation->left);
    if (place >= operation->path->inputs)
        operation->path->inputs = place + 1;
    operation->result = value_of_term(term_symbol(prover, symbol_of_input(operation->path, place)));
}

bool symbolic_read(Run *run, const Com *read, Int *n) {
    if (run->start->input) {
        Expr numeral = {.kind = EXPR_NUMBER};
        bool going = run_read(run, read, &numeral.number) &&
                     symbolic_number(run, &numeral, int_small(0), int_small(0), n);
        int_release(numeral.number);
        return going;
    }
    Operation operation = {run->path, .left = int_small((intptr_t)run->outcome->input_read++)};
    bool going = path_attempt(run, name_input, &operation);
    *n = operation.result;
    return going;
}
