#include "arith/working.h"

#include "arith/denotation.h"
#include "arith/print.h"

// ⟦t⟧
static void add_meaning(Formula *out, const Term *term) {
    formula_add(out, ROLE_MATH, "⟦");
    arith_print(out, term);
    formula_add(out, ROLE_MATH, "⟧");
}

// The right side of a compound term's equation is these two, around the meaning of its t1.
static void open_function(Formula *out, const Term *term) {
    formula_add(out, ROLE_MATH, term->kind == TERM_IF ? "cond" : arith_keyword(term->kind));
    formula_add(out, ROLE_MATH, "(");
}

static void close_function(Formula *out, const Term *term) {
    if (term->kind == TERM_IF) {
        formula_add(out, ROLE_MATH, ", ");
        add_meaning(out, term->t2);
        formula_add(out, ROLE_MATH, ", ");
        add_meaning(out, term->t3);
    }
    formula_add(out, ROLE_MATH, ")");
}

// ---- The equations ------------------------------------------------------------------------------

// One equation for each compound phrase. Returns the kinds met, as bits.
static unsigned unfold(Calculation *out, const Term *term) {
    unsigned kinds = 0;
    for (; term && term->t1; term = term->t3) {
        Line *line = calculation_add(out, LINE_EQUATION);
        if (!line)
            break;
        add_meaning(&line->left, term);
        open_function(&line->right, term);
        add_meaning(&line->right, term->t1);
        close_function(&line->right, term);
        kinds |= 1U << term->kind | unfold(out, term->t1);
        kinds |= unfold(out, term->t2);
    }
    return kinds;
}

typedef struct Case {
    TermKind kind;
    const char *left; // of the first case
    const char *right;
    const char *condition; // NULL for "otherwise"
} Case;

static const Case definitions[] = {
    {TERM_SUCC, "succ(d)", "d + 1", "d ∈ ℕ"},
    {TERM_SUCC, NULL, "wrong", NULL},
    {TERM_PRED, "pred(d)", "0", "d = 0"},
    {TERM_PRED, NULL, "d − 1", "d ∈ ℕ, d > 0"},
    {TERM_PRED, NULL, "wrong", NULL},
    {TERM_ISZERO, "iszero(d)", "true", "d = 0"},
    {TERM_ISZERO, NULL, "false", "d ∈ ℕ, d > 0"},
    {TERM_ISZERO, NULL, "wrong", NULL},
    {TERM_IF, "cond(d, a, b)", "a", "d = true"},
    {TERM_IF, NULL, "b", "d = false"},
    {TERM_IF, NULL, "wrong", NULL},
};

static void define_functions(Calculation *out, unsigned kinds) {
    for (size_t i = 0; i < sizeof definitions / sizeof *definitions; i++) {
        const Case *one = &definitions[i];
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
    const Term *term;
    const struct Waiting *outer;
} Waiting;

typedef struct Calculator {
    Calculation *out;
    const Term *whole; // until the first line has shown it
    Budget budget;
    ArithValue value;
} Calculator;

static void open_all(Formula *out, const Waiting *waiting) {
    if (!waiting)
        return;
    open_all(out, waiting->outer);
    open_function(out, waiting->term);
}

static void fill_line(Calculator *calculator, Line *line, const Waiting *waiting,
                      const Term *term) {
    if (calculator->whole)
        add_meaning(&line->left, calculator->whole);
    calculator->whole = NULL;
    open_all(&line->right, waiting);
    if (term)
        add_meaning(&line->right, term);
    else
        formula_add_arith_value(&line->right, &calculator->value);
    for (; waiting; waiting = waiting->outer)
        close_function(&line->right, waiting->term);
}

// Shows the waiting functions around ⟦term⟧, or around the value if `term` is NULL. The value
// with nothing around it is the result, which is shown even in a full calculation.
static void show(Calculator *calculator, const Waiting *waiting, const Term *term) {
    Line *line = waiting || term ? calculation_add(calculator->out, LINE_EQUATION)
                                 : calculation_add_last(calculator->out, LINE_EQUATION);
    if (line)
        fill_line(calculator, line, waiting, term);
}

static void calculate(Calculator *calculator, const Waiting *outer, const Term *term) {
    ArithValue *value = &calculator->value;
    while (term->t1) {
        Waiting waiting = {term, outer};
        show(calculator, &waiting, term->t1);
        calculate(calculator, &waiting, term->t1);
        if (term->kind == TERM_IF && (value->sort == ARITH_TRUE || value->sort == ARITH_FALSE)) {
            term = value->sort == ARITH_TRUE ? term->t2 : term->t3;
            show(calculator, outer, term);
            continue;
        }
        if (term->kind == TERM_IF)
            value->sort = ARITH_WRONG;
        else
            arith_function(term->kind)(&calculator->budget, value);
        show(calculator, outer, NULL);
        return;
    }
    arith_value_of(&calculator->budget, term, value);
    show(calculator, outer, NULL);
}

void arith_write_equations(const Program *program, size_t item, const State *start,
                           const Outcome *result, Calculation *out) {
    (void)start;
    const Term *term = arith_program(program)->terms[item];
    if (term->t1) {
        calculation_add_heading(out, "Equations");
        unsigned kinds = unfold(out, term);
        calculation_add_heading(out, "where");
        define_functions(out, kinds);
    }
    if (result && result->kind == OUTCOME_UNKNOWN)
        return;
    calculation_add_heading(out, "Calculation");
    Calculator calculator = {.out = out, .whole = term};
    budget_start(&calculator.budget, &(Limits){.max_bits = LARGEST_MAX_BITS});
    calculate(&calculator, NULL, term);
    out->failed |= calculator.budget.exhausted != LIMIT_NONE;
    int_release(calculator.value.number);
    budget_finish(&calculator.budget);
}
