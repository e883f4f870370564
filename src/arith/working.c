// What `denote` shows: the equations of denotation.c written out on one term, and its calculation.
#include "arith/language.h"

#include "arith/denotation.h"
#include "arith/print.h"

// ⟦t⟧
static void add_meaning(Formula *out, const ArithExpr *expr) {
    formula_add(out, ROLE_MATH, "⟦");
    arith_print(out, expr);
    formula_add(out, ROLE_MATH, "⟧");
}

// The right side of a compound term's equation is these two, around the meaning of its t1.
static void open_function(Formula *out, const ArithExpr *expr) {
    formula_add(out, ROLE_MATH, expr->kind == ARITH_IF ? "cond" : arith_keyword(expr->kind));
    formula_add(out, ROLE_MATH, "(");
}

static void close_function(Formula *out, const ArithExpr *expr) {
    if (expr->kind == ARITH_IF) {
        formula_add(out, ROLE_MATH, ", ");
        add_meaning(out, expr->t2);
        formula_add(out, ROLE_MATH, ", ");
        add_meaning(out, expr->t3);
    }
    formula_add(out, ROLE_MATH, ")");
}

// ---- The equations ------------------------------------------------------------------------------

// One equation for each compound phrase. Returns the kinds met, as bits.
static unsigned unfold(Calculation *out, const ArithExpr *expr) {
    unsigned kinds = 0;
    for (; expr && expr->t1; expr = expr->t3) {
        Line *line = calculation_add(out, LINE_EQUATION);
        if (!line)
            break;
        add_meaning(&line->left, expr);
        open_function(&line->right, expr);
        add_meaning(&line->right, expr->t1);
        close_function(&line->right, expr);
        kinds |= 1U << expr->kind | unfold(out, expr->t1);
        kinds |= unfold(out, expr->t2);
    }
    return kinds;
}

typedef struct Definition {
    ArithKind kind;
    const char *left; // of the first case
    const char *right;
    const char *condition; // NULL for "otherwise"
} Definition;

static const Definition definitions[] = {
    {ARITH_SUCC, "succ(d)", "d + 1", "d ∈ ℕ"},
    {ARITH_SUCC, NULL, "wrong", NULL},
    {ARITH_PRED, "pred(d)", "0", "d = 0"},
    {ARITH_PRED, NULL, "d − 1", "d ∈ ℕ, d > 0"},
    {ARITH_PRED, NULL, "wrong", NULL},
    {ARITH_ISZERO, "iszero(d)", "true", "d = 0"},
    {ARITH_ISZERO, NULL, "false", "d ∈ ℕ, d > 0"},
    {ARITH_ISZERO, NULL, "wrong", NULL},
    {ARITH_IF, "cond(d, a, b)", "a", "d = true"},
    {ARITH_IF, NULL, "b", "d = false"},
    {ARITH_IF, NULL, "wrong", NULL},
};

static void define_functions(Calculation *out, unsigned kinds) {
    for (size_t i = 0; i < sizeof definitions / sizeof *definitions; i++) {
        const Definition *one = &definitions[i];
        if (!(kinds & 1U << one->kind))
            continue;
        Line *line = calculation_add(out, one->left ? LINE_EQUATION : LINE_CASE);
        if (!line)
            return;
        formula_add(&line->left, ROLE_MATH, one->left ? one->left : "");
        formula_add(&line->right, ROLE_MATH, one->right);
        formula_add(&line->note, ROLE_PROSE, one->condition ? "if " : "otherwise");
        formula_add(&line->note, ROLE_MATH, one->condition ? one->condition : "");
    }
}

// ---- The calculation ----------------------------------------------------------------------------

// The functions that wait for the meaning being calculated, innermost first.
typedef struct Waiting {
    const ArithExpr *expr;
    const struct Waiting *outer;
} Waiting;

typedef struct Calculator {
    Calculation *out;
    const ArithExpr *whole; // until the first line has shown it
    Budget budget;
    ArithValue value;
} Calculator;

static void open_all(Formula *out, const Waiting *waiting) {
    if (!waiting)
        return;
    open_all(out, waiting->outer);
    open_function(out, waiting->expr);
}

static void fill_line(Calculator *calculator, Line *line, const Waiting *waiting,
                      const ArithExpr *expr) {
    if (calculator->whole)
        add_meaning(&line->left, calculator->whole);
    calculator->whole = NULL;
    open_all(&line->right, waiting);
    if (expr)
        add_meaning(&line->right, expr);
    else
        formula_add_arith_value(&line->right, &calculator->value);
    for (; waiting; waiting = waiting->outer)
        close_function(&line->right, waiting->expr);
}

// Shows the waiting functions around ⟦term⟧, or around the value if `expr` is NULL. The value
// with nothing around it is the result, which is shown even in a full calculation.
static void show(Calculator *calculator, const Waiting *waiting, const ArithExpr *expr) {
    Line *line = waiting || expr ? calculation_add(calculator->out, LINE_EQUATION)
                                 : calculation_add_last(calculator->out, LINE_EQUATION);
    if (line)
        fill_line(calculator, line, waiting, expr);
}

static void calculate(Calculator *calculator, const Waiting *outer, const ArithExpr *expr) {
    ArithValue *value = &calculator->value;
    while (expr->t1) {
        Waiting waiting = {expr, outer};
        show(calculator, &waiting, expr->t1);
        calculate(calculator, &waiting, expr->t1);
        if (expr->kind == ARITH_IF &&
            (value->sort == ARITH_VALUE_TRUE || value->sort == ARITH_VALUE_FALSE)) {
            expr = value->sort == ARITH_VALUE_TRUE ? expr->t2 : expr->t3;
            show(calculator, outer, expr);
            continue;
        }
        if (expr->kind == ARITH_IF)
            value->sort = ARITH_VALUE_WRONG;
        else
            arith_function(expr->kind)(&calculator->budget, value);
        show(calculator, outer, NULL);
        return;
    }
    arith_value_of(&calculator->budget, expr, value);
    show(calculator, outer, NULL);
}

void arith_write_equations(const Program *program, size_t item, const State *start,
                           const Outcome *result, Calculation *out) {
    (void)start;
    const ArithExpr *expr = program->items[item];
    if (expr->t1) {
        calculation_add_heading(out, "Equations");
        unsigned kinds = unfold(out, expr);
        calculation_add_heading(out, "where");
        define_functions(out, kinds);
    }
    if (result && result->kind == OUTCOME_UNKNOWN)
        return;
    calculation_add_heading(out, "Calculation");
    Calculator calculator = {.out = out, .whole = expr};
    budget_start(&calculator.budget, &(Limits){.max_bits = LARGEST_MAX_BITS});
    calculate(&calculator, NULL, expr);
    out->failed |= calculator.budget.exhausted != LIMIT_NONE;
    int_release(calculator.value.number);
    budget_finish(&calculator.budget);
}
