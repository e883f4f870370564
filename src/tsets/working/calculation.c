// The calculation listens to the closures themselves, and writes a line as each compound phrase
// gets its value.
#include "tsets/language.h"

#include <stdlib.h>

#include "tsets/denotation.h"
#include "tsets/forms.h"
#include "tsets/working/equations.h"
#include "tsets/working/legend.h"

typedef struct Calculator {
    Calculation *out;
    TsetsRun run;
    Legend legend;
    Stack operands; // the values of the parts whose wholes have none yet
} Calculator;

// It has no line of its own, since its value can be read off it.
static bool is_plain(const TsetsExpr *phrase) {
    return tsets_is(phrase->kind, SHAPE_LEAF) || phrase->kind == TSETS_FUN;
}

static size_t operand_count(const TsetsExpr *phrase) {
    if (phrase->kind == TSETS_OF)
        return phrase->members->count;
    return phrase->right ? 2 : phrase->left ? 1 : 0;
}

// How the value came from those of the operands, where that is not plain.
static void add_reason(Calculator *calculator, Formula *out, const TsetsExpr *phrase,
                       const Value *operands) {
    if (phrase->kind == TSETS_IF)
        formula_add(out, ROLE_PROSE,
                    value_truth(operands[0]) ? "the guard is true" : "the guard is false");
    else if (tsets_is_operator(phrase->kind) && phrase->kind != TSETS_OF && phrase->left)
        tsets_add_with_values(&calculator->legend, out, tsets_form(phrase->kind)->meaning,
                              operands);
}

// The line is added last, after the definitions of the names in it.
static bool write_line(Calculator *calculator, const TsetsExpr *phrase, Environment *rho,
                       Value value, const Value *operands) {
    Formula left = {.limit = calculator->out->formula_limit};
    Formula right = left;
    Formula note = left;
    tsets_add_meaning(&left, calculator->run.program, phrase);
    tsets_add_environment(&calculator->legend, &left, rho);
    tsets_add_value(&calculator->legend, &right, value);
    add_reason(calculator, &note, phrase, operands);
    Line *line = calculation_add(calculator->out, LINE_EQUATION);
    if (line) {
        line->left = left;
        line->right = right;
        line->note = note;
    } else {
        formula_free(&left);
        formula_free(&right);
        formula_free(&note);
    }
    return line != NULL;
}

static void drop_operands(Calculator *calculator, size_t count) {
    for (; count > 0; count--)
        value_release(&calculator->run.space,
                      ((Value *)calculator->operands.items)[--calculator->operands.count]);
}

static bool hear(void *context, const TsetsExpr *phrase, Environment *rho, Value value,
                 bool is_body) {
    Calculator *calculator = context;
    Value *place = stack_push(&calculator->run, &calculator->operands, sizeof value);
    if (!place)
        return false;
    calculator->operands.count--;
    size_t count = operand_count(phrase);
    if ((is_body || !is_plain(phrase)) &&
        !write_line(calculator, phrase, rho, value, place - count))
        return false;
    drop_operands(calculator, count);
    if (!is_body) {
        *(place - count) = value_retain(value);
        calculator->operands.count++;
    }
    return true;
}

// True if the lines end in the whole expression's value. The run is held to the fuel that the
// result took, so it goes no further than that did.
static bool calculate(Calculation *out, const TsetsProgram *program, const TsetsExpr *expr,
                      const State *start, const Outcome *result) {
    Calculator calculator = {.out = out, .legend = {&calculator.run, .calculation = out}};
    TsetsRun *run = &calculator.run;
    Arena arena = {0};
    const TsetsClosure *meaning =
        tsets_run_open(run, program) ? tsets_denote(&arena, expr, true) : NULL;
    bool complete = false;
    out->failed |= !meaning;
    if (meaning) {
        Outcome outcome;
        Limits limits = calculation_limits(out);
        limits.fuel = result->iterations;
        bool begun = tsets_run_begin(run, start, &limits, &outcome);
        tsets_legend_begin(&calculator.legend);
        TsetsListener listener = {hear, &calculator};
        TsetsMachine machine = {run, &(Interpretation){0}, .listener = &listener};
        complete = begun && result->kind != OUTCOME_UNKNOWN && tsets_apply(meaning, &machine);
        drop_operands(&calculator, calculator.operands.count);
        free(calculator.operands.items);
        tsets_run_end(run);
        out->failed |= outcome.limit == LIMIT_MEMORY;
        outcome_free(&outcome);
    }
    tsets_run_close(run);
    arena_free(&arena);
    return complete && !is_plain(expr);
}

void tsets_write_denotation(const Program *base, size_t item, const State *start,
                            const Outcome *result, Calculation *out) {
    const TsetsProgram *program = tsets_program(base);
    const TsetsExpr *expr = program->base.items[item];
    calculation_add_heading(out, "Equations");
    tsets_write_equations(program, expr, out);
    if (!start)
        return;
    calculation_add_heading(out, "Calculation");
    if (calculate(out, program, expr, start, result))
        return;
    Line *line = calculation_add_last(out, LINE_EQUATION);
    if (!line)
        return;
    tsets_add_meaning(&line->left, program, expr);
    formula_add(&line->left, ROLE_MATH, "ρ");
    formula_add(&line->left, ROLE_SUBSCRIPT, "0");
    if (result->kind == OUTCOME_VALUE)
        formula_add(&line->right, ROLE_STRING, text_string(&result->value.text));
    else
        line_add_failure(line, result);
}
