// A small step leaves the denotation unchanged: if ⟨c, σ⟩ ⇝ ⟨c′, σ′⟩ then 𝒞⟦c⟧σ = 𝒞⟦c′⟧σ′. So the
// lines are the configurations of a run, each read as 𝒞⟦cₙ⟧(…(𝒞⟦c₁⟧σ)).
#include "imp/explain/calculator.h"

#include <stdlib.h>

#include "imp/explain/meaning.h"
#include "imp/explain/notation.h"
#include "imp/semantics/small_step.h"
#include "imp/syntax/survey.h"

// The values that a step read are kept for its note, up to more than a note has room for.
enum { MOST_ATOMS = 256, MOST_BITS_OF_AN_ATOM = 1 << 16 };

// A state with more variables is given by how it differs from the one before.
enum { MOST_LISTED = 8 };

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
    bool has_unfolded_a_while;

    // What the last step's expression read, and its value.
    Atom atoms[MOST_ATOMS];
    size_t atom_count;
    Int value;
} Calculator;

// ---- The values that a step used ----------------------------------------------------------------

static void hear(void *context, const Expr *expr, Int value) {
    Calculator *calculator = context;
    int_assign(&calculator->value, value);
    if (expr_is_atom(expr) && calculator->atom_count < MOST_ATOMS &&
        int_bits(value) <= MOST_BITS_OF_AN_ATOM)
        calculator->atoms[calculator->atom_count++] = (Atom){expr, int_retain(value)};
}

static void forget_atoms(Calculator *calculator) {
    while (calculator->atom_count > 0)
        int_release(calculator->atoms[--calculator->atom_count].value);
}

// An atom that was not kept, or that a short circuit skipped, has no value to show.
static void add_atom_value(const void *context, Formula *out, const Expr *atom, bool is_operand) {
    const Calculator *calculator = context;
    for (size_t i = 0; i < calculator->atom_count; i++) {
        if (calculator->atoms[i].expr == atom) {
            (is_operand ? add_operand : add_value)(out, calculator->atoms[i].value, false);
            return;
        }
    }
    add_math(out, "…");
}

static void add_with_values(Formula *out, const Calculator *calculator, const Expr *expr) {
    imp_print_expr_in(out, calculator->program, expr, SIGNS_MATH,
                      (AtomWriter){add_atom_value, calculator});
}

// ---- What is left to calculate ------------------------------------------------------------------

// fix Γ, or (fix Γ)
static void add_fixed_point(Formula *out, const ImpProgram *program, size_t loop, bool bracketed) {
    add_math(out, bracketed ? "(fix " : "fix ");
    add_functional(out, program, loop);
    add_math(out, bracketed ? ")" : "");
}

// A loop denotes fix Γ, and the `if` that a `while` steps to denotes Γ(fix Γ).
static void add_function(Formula *out, const ImpProgram *program, const Com *com) {
    const Com *loop = com->loop != 0 ? program->loops[com->loop - 1] : NULL;
    bool is_unfolded = loop && loop->kind == COM_WHILE && com->kind == COM_IF;
    if (is_unfolded)
        add_functional(out, program, com->loop);
    if (is_unfolded || com == loop)
        add_fixed_point(out, program, com->loop, true);
    else
        add_meaning_of_com(out, program, com, true);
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
    Formula value = {.limit = out->limit};
    add_meaning_of_expr(out, calculator->program, b);
    add_state_name(out, before);
    if (b->left) {
        add_math(&value, calculator->program->is_lis ? "" : "(");
        add_with_values(&value, calculator, b);
        add_math(&value, calculator->program->is_lis ? "" : ")");
        add_result_of_expr(out, calculator, &value, calculator->number);
        formula_resume(out);
        formula_clear(&value);
    }
    add_value(&value, calculator->value, true);
    add_result_of_expr(out, calculator, &value, calculator->number);
    formula_free(&value);
}

// σ₁[(1 × 2)/y], or σ₁[2/y] if the value is not to be worked out. After an effect, it is σ′[2/y].
static void add_store(Formula *out, const Calculator *calculator, const Com *c, size_t before,
                      bool works_out) {
    Formula state = {0};
    Formula value = {.limit = out->limit};
    if (expr_changes_state(c->expr))
        add_math(&state, "σ′");
    else
        add_state_name(&state, before);
    // Without brackets, σ[1 + 2/x] would show a division.
    bool bracketed = works_out && !calculator->program->is_lis && expr_associates_left(c->expr);
    add_math(&value, bracketed ? "(" : "");
    if (works_out)
        add_with_values(&value, calculator, c->expr);
    else
        formula_add_int(&value, calculator->run.values[c->variable]);
    add_math(&value, bracketed ? ")" : "");
    add_update(out, calculator->program, &state, c->variable, &value);
    formula_resume(out);
    formula_free(&state);
    formula_free(&value);
}

static void add_effect(Formula *out, const Calculator *calculator, const Expr *a, size_t before) {
    add_meaning_of_expr(out, calculator->program, a);
    add_state_name(out, before);
    add_math(out, " = (");
    add_with_values(out, calculator, a);
    formula_resume(out);
    add_math(out, ", σ′)");
    formula_add(out, ROLE_PROSE, ", so ");
}

// σ₂ = σ₁[(1 × 2)/y] = {x ↦ 2, y ↦ 2}
static void add_assignment(Formula *out, const Calculator *calculator, const Com *c, size_t before,
                           const State *old) {
    bool changes = calculator->number != before;
    bool has_effect = expr_changes_state(c->expr);
    bool works_out = c->expr && c->expr->left && !has_effect;
    if (has_effect)
        add_effect(out, calculator, c->expr, before);
    if (changes) {
        add_state_name(out, calculator->number);
        add_math(out, " = ");
    }
    add_store(out, calculator, c, before, works_out);
    bool lists_state = has_effect || calculator->state.count <= MOST_LISTED;
    if (changes && !lists_state && !works_out)
        return;
    add_math(out, " = ");
    if (!changes)
        add_state_name(out, before);
    else if (lists_state)
        formula_add_state(out, &calculator->state, old);
    else
        add_store(out, calculator, c, before, false);
}

static void add_unfolding(Formula *out, const ImpProgram *program, size_t loop) {
    add_fixed_point(out, program, loop, false);
    add_math(out, " = ");
    add_functional(out, program, loop);
    add_fixed_point(out, program, loop, true);
}

static void add_reason(Formula *out, const Calculator *calculator, size_t before,
                       const State *old) {
    const Com *redex = calculator->now.redex;
    bool changes = calculator->number != before;
    switch (redex->kind) {
    case COM_ASSIGN:
    case COM_DECLARE:
        if (changes || redex->kind == COM_ASSIGN) {
            add_assignment(out, calculator, redex, before, old);
            break;
        }
        add_variable(out, calculator->program, redex->variable);
        formula_add(out, ROLE_PROSE, " has a value already");
        break;
    case COM_WHILE:
    case COM_REPEAT:
        add_unfolding(out, calculator->program, redex->loop);
        break;
    case COM_IF:
        add_test(out, calculator, redex->expr, before);
        if (!changes)
            break;
        formula_add(out, ROLE_PROSE, ", where ");
        add_state_name(out, calculator->number);
        add_math(out, " = ");
        formula_add_state(out, &calculator->state, old);
        break;
    case COM_SKIP:
    case COM_BOTTOM:
    case COM_SEQUENCE:
        break;
    }
}

// Why the next equation gives an error.
static void add_fault(Formula *out, const Calculator *calculator, const Outcome *fault) {
    const Expr *expr = calculator->now.redex->expr;
    add_meaning_of_expr(out, calculator->program, expr);
    add_state_name(out, calculator->number);
    if (fault->error == ERROR_DIVISION_BY_ZERO) {
        formula_add(out, ROLE_PROSE, " divides by 0");
        return;
    }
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

static bool lacks_right_side(const Calculation *out) {
    return out->last->right.text.length == 0;
}

static Line *next_line(Calculation *out) {
    return lacks_right_side(out) ? out->last : calculation_add(out, LINE_EQUATION);
}

// After its first use, WHILE goes without saying. SEQ1 shows only where the program says `skip`.
static bool step_shows(Calculator *calculator, const Com *redex) {
    if (redex->kind != COM_WHILE)
        return redex->kind != COM_SEQUENCE || redex->first != &finished_command;
    bool is_first = !calculator->has_unfolded_a_while;
    calculator->has_unfolded_a_while = true;
    return is_first;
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
static void write_steps(Calculator *calculator, const Outcome *result) {
    Configuration *now = &calculator->now;
    cycle_watch_hurry(&calculator->run.watch);
    now->recorder.listener = hear;
    now->recorder.listener_context = calculator;
    while (!configuration_is_final(now)) {
        forget_atoms(calculator);
        // This run may have more room than the one that gave up, but must not contradict it.
        if (!small_step(now) || (result->kind == OUTCOME_UNKNOWN && configuration_is_final(now)))
            return;
        if (step_shows(calculator, now->redex) && !write_step(calculator))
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
        formula_add(&line->note, ROLE_PROSE, "every approximant gives ⊥");
}

static void write_result(Calculator *calculator, bool started, const Outcome *result) {
    Calculation *out = calculator->out;
    Line *line =
        started && lacks_right_side(out) ? out->last : calculation_add_last(out, LINE_EQUATION);
    if (!line)
        return;
    if (!started)
        add_whole(&line->left, calculator->program);
    add_result(line, calculator, result);
}

void write_calculation(Calculation *out, const ImpProgram *program, const State *start,
                       const Outcome *result) {
    Calculator *calculator = calloc(1, sizeof *calculator);
    if (calculator && run_prepare(&calculator->run, program)) {
        Outcome outcome = {0};
        // A run that came to an end has shown that its numbers fit, whatever its limit was.
        Limits limits = limits_default();
        limits.fuel = result->iterations;
        limits.max_bits = result->kind == OUTCOME_UNKNOWN ? DEFAULT_MAX_BITS : LARGEST_MAX_BITS;
        Run *run = &calculator->run;
        calculator->out = out;
        calculator->program = program;
        bool loaded = run_begin(run, start, &limits, NULL, &outcome);
        bool started =
            configuration_start(&calculator->now, run) && loaded && write_start(calculator);
        if (started)
            write_steps(calculator, result);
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
    if (calculator)
        run_free(&calculator->run);
    free(calculator);
}
