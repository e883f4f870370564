// A small step leaves the denotation unchanged: if ⟨c, σ⟩ ⇝ ⟨c′, σ′⟩ then 𝒞⟦c⟧σ = 𝒞⟦c′⟧σ′. So the
// lines are the configurations of a run, each read as 𝒞⟦cₙ⟧(…(𝒞⟦c₁⟧σ)).
#include "imp/explain/calculator.h"

#include <stdlib.h>
#include <string.h>

#include "imp/explain/meaning.h"
#include "imp/explain/notation.h"
#include "imp/explain/pending.h"
#include "imp/explain/reasons.h"
#include "imp/explain/remainder.h"
#include "imp/explain/unfolding.h"

// Into an empty `state`.
static bool look_at_state(Calculator *calculator) {
    Configuration *now = &calculator->now;
    Viewpoint viewpoint = {remainder_place(calculator->program, configuration_command(now)),
                           now->redex && now->redex->kind != COM_DERIVED ? now->redex : NULL};
    return snapshot_take(&calculator->snapshot, &calculator->run, viewpoint) &&
           snapshot_read(&calculator->snapshot, &calculator->run, &calculator->state);
}

static bool write_start(Calculator *calculator) {
    if (!look_at_state(calculator))
        return false;
    Line *line = NULL;
    if (calculator->number != ARBITRARY_STATE) {
        line = calculation_add(calculator->out, LINE_EQUATION);
        if (!line)
            return false;
        add_state_name(&line->left, 0);
        add_present_state(&line->right, calculator, NULL);
    }

    line = calculation_add(calculator->out, LINE_EQUATION);
    if (!line)
        return false;
    add_meaning_of_program(&line->left, calculator->program, calculator->number);
    // A lone command is its own first line, and the next step supplies the right side.
    const Com *body = calculator->program->body;
    if (body->kind == COM_SEQUENCE || body->loop != 0)
        add_pending(&line->right, &calculator->now, calculator->number);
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
    Line *line = look_at_state(calculator) ? next_line(calculator->out) : NULL;
    if (line) {
        if (calculator->snapshot.differs)
            calculator->number = before == ARBITRARY_STATE ? 1 : before + 1;
        formula_add_printed(&line->right, calculator->run.outcome, (OutputPlace){0});
        add_pending(&line->right, &calculator->now, calculator->number);
        add_step_reason(&line->note, calculator, before, &old);
    }
    state_free(&old);
    return line != NULL;
}

// Takes the formula for a line's right side, unless it only repeats the line before.
static void write_right_side(Calculation *out, Formula *right) {
    bool is_new = strcmp(text_string(&right->text), text_string(&out->last->right.text)) != 0;
    Line *line = is_new ? next_line(out) : NULL;
    if (line)
        formula_append(&line->right, right);
    out->failed |= formula_failed(right);
    formula_clear(right);
}

// A lone expression takes one step, in which its atoms get their values.
static void write_expression(Calculator *calculator) {
    const ImpProgram *program = calculator->program;
    const Expr *expr = program->expression;
    if (!is_worked_out(expr) || !expr_is_plain(expr))
        return;
    Formula right = {.limit = calculator->out->formula_limit};
    for (size_t depth = 1;
         !program->is_lis && add_unfolded(&right, program, expr, depth, calculator->number);
         depth++)
        write_right_side(calculator->out, &right);
    bool bracketed = program->is_lis || expr_is_boolean(expr);
    add_math(&right, bracketed ? "(" : "");
    add_with_values(&right, calculator, expr);
    formula_resume(&right);
    if (program->is_lis) {
        add_math(&right, ", ");
        add_state_name(&right, calculator->number);
    }
    add_math(&right, bracketed ? ")" : "");
    write_right_side(calculator->out, &right);
    formula_free(&right);
}

// Goes on until the run ends or stops, or the calculation is full.
static void write_steps(Calculator *calculator, const Outcome *result) {
    Configuration *now = &calculator->now;
    cycle_watch_hurry(&calculator->run.watch);
    now->recorder.listener = hear_value;
    now->recorder.listener_context = calculator;
    while (!configuration_is_final(now)) {
        forget_atoms(calculator);
        // This run may have more room than the one that gave up, but must not contradict it.
        if (!small_step(now) || (result->kind == OUTCOME_UNKNOWN && configuration_is_final(now)))
            return;
        if (is_lone_expression(calculator->program))
            write_expression(calculator);
        else if (step_shows(calculator, now->redex) && !write_step(calculator))
            return;
    }
}

// That of an expression is a pair in LIS. A run on terms has it all in its value.
static void add_value_reached(Line *line, const Calculator *calculator, const Outcome *result) {
    const ImpProgram *program = calculator->program;
    if (!result->has_state || (program->expression && !program->is_lis)) {
        formula_append(&line->right, &result->value);
    } else if (program->expression) {
        add_math(&line->right, "(");
        formula_append(&line->right, &result->value);
        add_math(&line->right, ", ");
        formula_add_state(&line->right, &result->state, NULL);
        add_math(&line->right, ")");
    } else {
        formula_add_state(&line->right, &result->state, NULL);
        formula_prose(&line->note, "%s", result->value.text.length > 0 ? "with the value " : "");
        formula_append(&line->note, &result->value);
    }
}

static void add_result(Line *line, const Calculator *calculator, const Outcome *result) {
    const Outcome *reached = calculator->run.outcome;
    formula_add_printed(&line->right, result, (OutputPlace){0});
    if (result->kind == OUTCOME_VALUE)
        add_value_reached(line, calculator, result);
    else
        add_failure(&line->right, result->kind, &result->output);
    if (result->kind == OUTCOME_UNKNOWN && result->limit == LIMIT_FUEL && calculator->run.path)
        formula_add(&line->note, ROLE_PROSE, "unfolded no further");
    else if (result->kind == OUTCOME_UNKNOWN)
        formula_add(&line->note, ROLE_PROSE, "not known within the limits");
    else if (result->kind == OUTCOME_ERROR && reached->kind == OUTCOME_ERROR &&
             calculator->now.redex)
        add_step_fault(&line->note, calculator, reached);
    else if (result->kind == OUTCOME_BOTTOM && result->proof != PROOF_EXPLICIT)
        formula_prose(&line->note, "every approximant %s ⊥%s",
                      result->output.count > 0 ? "ends in" : "gives",
                      result->output.period > 0 ? ", but their limit prints for ever" : "");
}

static void write_result(Calculator *calculator, bool started, const Outcome *result) {
    Calculation *out = calculator->out;
    Line *line =
        started && lacks_right_side(out) ? out->last : calculation_add_last(out, LINE_EQUATION);
    if (!line)
        return;
    if (!started)
        add_meaning_of_program(&line->left, calculator->program, calculator->number);
    add_result(line, calculator, result);
}

void write_calculation(Calculation *out, const ImpProgram *program, const State *start,
                       const Outcome *result) {
    Calculator *calculator = calloc(1, sizeof *calculator);
    if (calculator && run_prepare(&calculator->run, program)) {
        Outcome outcome = {0};
        // A run that came to an end has shown that its numbers fit, whatever its limit was.
        Limits limits = calculation_limits(out);
        limits.fuel = result->iterations;
        limits.max_bits = result->kind == OUTCOME_UNKNOWN ? DEFAULT_MAX_BITS : LARGEST_MAX_BITS;
        Run *run = &calculator->run;
        calculator->out = out;
        calculator->program = program;
        calculator->number = start->path && start->count == 0 ? ARBITRARY_STATE : 0;
        bool loaded = run_begin(run, start, &limits, NULL, &outcome);
        bool started =
            configuration_start(&calculator->now, run) && loaded && write_start(calculator);
        if (started)
            write_steps(calculator, result);
        write_result(calculator, started, result);

        forget_atoms(calculator);
        int_release(calculator->value);
        snapshot_free(&calculator->snapshot);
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
