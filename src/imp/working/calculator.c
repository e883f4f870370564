// A small step leaves the denotation unchanged: if ⟨c, σ⟩ ⇝ ⟨c′, σ′⟩ then 𝒞⟦c⟧σ = 𝒞⟦c′⟧σ′. So the
// lines are the configurations of a run, each read as 𝒞⟦cₙ⟧(…(𝒞⟦c₁⟧σ)).
#include "imp/working/calculator.h"

#include <stdlib.h>

#include "imp/questions.h"
#include "imp/small_step.h"
#include "imp/working/meaning.h"
#include "imp/working/notation.h"

// More than a note has room for.
enum { MOST_ATOMS = 256 };

// A line shows this many functions waiting for their argument, and "…" for those further out.
enum { MOST_FUNCTIONS = 8 };

typedef struct Atom {
    const Expr *expr;
    Int value;
} Atom;

typedef struct Calculator {
    Calculation *out;
    const ImpProgram *program;
    Run run;
    Configuration now;
    State state;   // the run's, as of the last line
    size_t number; // the n of its name σₙ

    // What the last step's expression read, and its value.
    Atom atoms[MOST_ATOMS];
    size_t atom_count;
    Int value;
} Calculator;

// ---- The values that a step used ----------------------------------------------------------------

static void hear(void *context, const Expr *expr, Int value) {
    Calculator *calculator = context;
    int_assign(&calculator->value, value);
    if (expr_is_atom(expr) && calculator->atom_count < MOST_ATOMS)
        calculator->atoms[calculator->atom_count++] = (Atom){expr, int_retain(value)};
}

static void forget_atoms(Calculator *calculator) {
    while (calculator->atom_count > 0)
        int_release(calculator->atoms[--calculator->atom_count].value);
}

// An atom that a short circuit or an error kept from being evaluated has no value to show.
static void add_atom_value(const Arithmetic *arithmetic, Formula *out, const Expr *atom,
                           bool is_operand) {
    const Calculator *calculator = arithmetic->context;
    for (size_t i = 0; i < calculator->atom_count; i++) {
        if (calculator->atoms[i].expr == atom) {
            (is_operand ? add_operand : add_value)(out, calculator->atoms[i].value, false);
            return;
        }
    }
    add_math(out, "…");
}

static Arithmetic with_values(const Calculator *calculator) {
    return (Arithmetic){calculator->program, add_atom_value, calculator};
}

// ---- What is left to calculate ------------------------------------------------------------------

static void add_function(Formula *out, const ImpProgram *program, const Com *com) {
    if (com->kind != COM_WHILE && com->kind != COM_REPEAT) {
        add_meaning_of_com(out, program, com, true);
        return;
    }
    add_math(out, "(fix ");
    add_functional(out, program, com->loop);
    add_math(out, ")");
}

// The functions still to be applied to the state. Of a long list, it keeps the innermost.
typedef struct Pending {
    const Com *functions[MOST_FUNCTIONS];
    size_t count;
} Pending;

static void push_function(Pending *pending, const Com *com) {
    pending->functions[pending->count++ % MOST_FUNCTIONS] = com;
}

static Pending pending_functions(const Configuration *now) {
    Pending pending = {0};
    for (size_t i = 0; i < now->depth; i++)
        push_function(&pending, now->sequences[i].second);
    const Com *focus = now->focus;
    if (focus == &finished_command && pending.count > 0)
        focus = pending.functions[--pending.count % MOST_FUNCTIONS];
    for (; focus->kind == COM_SEQUENCE; focus = focus->first)
        push_function(&pending, focus->second);
    if (focus != &finished_command)
        push_function(&pending, focus);
    return pending;
}

static void add_pending(Formula *out, const Calculator *calculator, const Pending *pending) {
    size_t first = pending->count > MOST_FUNCTIONS ? pending->count - MOST_FUNCTIONS : 0;
    add_math(out, first > 0 ? "…(" : "");
    for (size_t i = first; i < pending->count; i++) {
        add_function(out, calculator->program, pending->functions[i % MOST_FUNCTIONS]);
        add_math(out, i + 1 < pending->count ? "(" : "");
        formula_resume(out);
    }
    add_state_name(out, calculator->number);
    for (size_t i = first > 0 ? first : 1; i < pending->count; i++)
        add_math(out, ")");
}

// ---- The reason for a line ----------------------------------------------------------------------

static void add_result_of_expr(Formula *out, const Calculator *calculator, const Formula *value,
                               size_t after) {
    add_math(out, calculator->program->is_lis ? " = (" : " = ");
    formula_append(out, value);
    if (calculator->program->is_lis) {
        add_math(out, ", ");
        add_state_name(out, after);
        add_math(out, ")");
    }
}

// ℬ⟦0 < x⟧σ₁ = (0 < 2) = true, or in LIS ℬ⟦0 < x⟧σ₁ = (0 < 2, σ₁) = (true, σ₁)
static void add_test(Formula *out, const Calculator *calculator, const Expr *b, size_t before) {
    Arithmetic arithmetic = with_values(calculator);
    Formula value = {.limit = out->limit};
    add_meaning_of_expr(out, calculator->program, b);
    add_state_name(out, before);
    if (b->left) {
        add_math(&value, calculator->program->is_lis ? "" : "(");
        add_arithmetic(&value, &arithmetic, b);
        add_math(&value, calculator->program->is_lis ? "" : ")");
        add_result_of_expr(out, calculator, &value, calculator->number);
        formula_resume(out);
        formula_clear(&value);
    }
    add_value(&value, calculator->value, true);
    add_result_of_expr(out, calculator, &value, calculator->number);
    formula_free(&value);
}

// σ₁[(1 × 2)/y]. If the expression has an effect, σ′ is the state that it leaves.
static void add_store(Formula *out, const Calculator *calculator, const Com *c, size_t before) {
    Arithmetic arithmetic = with_values(calculator);
    Formula state = {0};
    Formula value = {.limit = out->limit};
    if (c->kind == COM_ASSIGN && expr_changes_state(c->expr))
        add_math(&state, "σ′");
    else
        add_state_name(&state, before);
    if (c->kind == COM_ASSIGN)
        add_stored_value(&value, &arithmetic, c->expr);
    else
        formula_add_int(&value, calculator->run.values[c->variable]);
    add_update(out, calculator->program, &state, c->variable, &value);
    formula_resume(out);
    formula_free(&state);
    formula_free(&value);
}

static void add_effect(Formula *out, const Calculator *calculator, const Expr *a, size_t before) {
    Arithmetic arithmetic = with_values(calculator);
    add_meaning_of_expr(out, calculator->program, a);
    add_state_name(out, before);
    add_math(out, " = (");
    add_arithmetic(out, &arithmetic, a);
    formula_resume(out);
    add_math(out, ", σ′)");
    formula_add(out, ROLE_PROSE, ", so ");
}

static void add_assignment(Formula *out, const Calculator *calculator, const Com *c, size_t before,
                           const State *old) {
    bool has_effect = c->kind == COM_ASSIGN && expr_changes_state(c->expr);
    if (has_effect)
        add_effect(out, calculator, c->expr, before);
    if (calculator->number == before) {
        add_store(out, calculator, c, before);
        add_math(out, " = ");
        add_state_name(out, before);
        return;
    }
    add_state_name(out, calculator->number);
    add_math(out, " = ");
    add_store(out, calculator, c, before);
    add_math(out, " = ");
    formula_add_state(out, &calculator->state, old);
}

// fix Γ = Γ(fix Γ)
static void add_unfolding(Formula *out, const ImpProgram *program, size_t loop) {
    add_math(out, "fix ");
    add_functional(out, program, loop);
    add_math(out, " = ");
    add_functional(out, program, loop);
    add_math(out, "(fix ");
    add_functional(out, program, loop);
    add_math(out, ")");
}

static void add_reason(Formula *out, const Calculator *calculator, size_t before,
                       const State *old) {
    const Com *redex = calculator->now.redex;
    if (redex->kind == COM_ASSIGN || redex->kind == COM_DECLARE) {
        add_assignment(out, calculator, redex, before, old);
    } else if (redex->kind == COM_REPEAT) {
        add_unfolding(out, calculator->program, redex->loop);
    } else if (redex->kind == COM_IF) {
        add_test(out, calculator, redex->expr, before);
        if (calculator->number == before)
            return;
        formula_add(out, ROLE_PROSE, ", where ");
        add_state_name(out, calculator->number);
        add_math(out, " = ");
        formula_add_state(out, &calculator->state, old);
    }
}

// Why the next equation gives an error.
static void add_fault(Formula *out, const Calculator *calculator, const Outcome *fault) {
    const Expr *expr = calculator->now.redex->expr;
    if (fault->error == ERROR_DIVISION_BY_ZERO) {
        add_meaning_of_expr(out, calculator->program, expr);
        add_state_name(out, calculator->number);
        formula_add(out, ROLE_PROSE, " divides by 0");
        return;
    }
    add_meaning_of_expr(out, calculator->program, expr);
    add_state_name(out, calculator->number);
    formula_add(out, ROLE_PROSE, " reads ");
    formula_add_bytes(out, ROLE_NAME, calculator->program->base.source->text + fault->span.start,
                      fault->span.end - fault->span.start);
    formula_add(out, ROLE_PROSE, ", which has no value");
}

// ---- Lines --------------------------------------------------------------------------------------

static void add_whole(Formula *out, const ImpProgram *program) {
    add_meaning_of_com(out, program, program->body, true);
    add_state_name(out, 0);
}

static bool write_start(Calculator *calculator) {
    if (!run_read_state(&calculator->run, &calculator->state))
        return false;
    Line *line = calculation_add(calculator->out, LINE_EQUATION);
    if (!line)
        return false;
    add_state_name(&line->left, 0);
    formula_add_state(&line->right, &calculator->state, NULL);

    line = calculation_add(calculator->out, LINE_EQUATION);
    if (!line)
        return false;
    add_whole(&line->left, calculator->program);
    // A lone command is its own first line, and the next step supplies the right side.
    const Com *body = calculator->program->body;
    if (body->kind == COM_SEQUENCE || body->loop != 0) {
        Pending pending = pending_functions(&calculator->now);
        add_pending(&line->right, calculator, &pending);
    }
    return true;
}

static Line *next_line(Calculation *out) {
    bool lacks_right_side = out->last->right.text.length == 0;
    return lacks_right_side ? out->last : calculation_add(out, LINE_EQUATION);
}

// WHILE shows in the line of its test, and SEQ1 only where the program itself says `skip`.
static bool step_shows(const Com *redex) {
    return redex->kind == COM_SEQUENCE ? redex->first != &finished_command
                                       : redex->kind != COM_WHILE;
}

static bool write_step(Calculator *calculator) {
    State old = calculator->state;
    size_t before = calculator->number;
    calculator->state = (State){0};
    Line *line =
        run_read_state(&calculator->run, &calculator->state) ? next_line(calculator->out) : NULL;
    if (line) {
        calculator->number += !state_equal(&old, &calculator->state);
        Pending pending = pending_functions(&calculator->now);
        add_pending(&line->right, calculator, &pending);
        add_reason(&line->note, calculator, before, &old);
    }
    state_free(&old);
    return line != NULL;
}

// Goes on until the run ends or stops, or the calculation is full.
static void write_steps(Calculator *calculator) {
    Configuration *now = &calculator->now;
    cycle_watch_hurry(&calculator->run.watch);
    now->recorder.listener = hear;
    now->recorder.listener_context = calculator;
    while (!configuration_is_final(now)) {
        forget_atoms(calculator);
        if (!small_step(now) || (step_shows(now->redex) && !write_step(calculator)))
            return;
    }
}

static void add_result(Line *line, const Calculator *calculator, const Outcome *result) {
    const Outcome *reached = calculator->run.outcome;
    if (result->kind == OUTCOME_VALUE)
        formula_add_state(&line->right, &result->state, NULL);
    else
        add_failure(&line->right, result->kind);
    if (result->kind == OUTCOME_UNKNOWN)
        formula_add(&line->note, ROLE_PROSE, "not known within the limits");
    else if (result->kind == OUTCOME_ERROR && reached->kind == OUTCOME_ERROR &&
             calculator->now.redex)
        add_fault(&line->note, calculator, reached);
    else if (result->kind == OUTCOME_BOTTOM && result->proof != PROOF_EXPLICIT)
        formula_add(&line->note, ROLE_PROSE, "no approximant is defined here");
}

static void write_result(Calculator *calculator, bool started, const Outcome *result) {
    Calculation *out = calculator->out;
    Line *line = started && out->last->right.text.length == 0
                     ? out->last
                     : calculation_add_last(out, LINE_EQUATION);
    if (!line)
        return;
    if (!started)
        add_whole(&line->left, calculator->program);
    add_result(line, calculator, result);
}

void write_calculation(Calculation *out, const ImpProgram *program, const State *start,
                       const Outcome *result) {
    static const Observer nobody = {0};
    Calculator *calculator = calloc(1, sizeof *calculator);
    Int *values = calloc(program->base.variables.count + 1, sizeof *values);
    Slot *order = names_sorted(&program->base.variables);
    if (calculator && values && order) {
        Outcome outcome = {0};
        // A run that came to an end has shown that its numbers fit, whatever its limit was.
        Limits limits = limits_default();
        limits.fuel = result->iterations;
        limits.max_bits = result->kind == OUTCOME_UNKNOWN ? DEFAULT_MAX_BITS : LARGEST_MAX_BITS;
        Run *run = &calculator->run;
        calculator->out = out;
        calculator->program = program;
        *run = (Run){.program = program,
                     .values = values,
                     .order = order,
                     .start = start,
                     .observer = &nobody,
                     .outcome = &outcome};
        bool loaded = run_begin(run, &limits);
        bool started =
            configuration_start(&calculator->now, run) && loaded && write_start(calculator);
        if (started)
            write_steps(calculator);
        write_result(calculator, started, result);

        forget_atoms(calculator);
        int_release(calculator->value);
        state_free(&calculator->state);
        configuration_finish(&calculator->now);
        run_finish(run);
        out->failed |= outcome.kind == OUTCOME_UNKNOWN && outcome.limit == LIMIT_MEMORY;
        outcome_free(&outcome);
    } else {
        out->failed = true;
    }
    free(calculator);
    free(values);
    free(order);
}
