// A small step leaves the denotation unchanged: if ⟨c, σ⟩ ⇝ ⟨c′, σ′⟩ then 𝒞⟦c⟧σ = 𝒞⟦c′⟧σ′. So the
// lines are the configurations of a run, each read as 𝒞⟦cₙ⟧(…(𝒞⟦c₁⟧σ)).
#include "imp/explain/calculator.h"

#include <stdlib.h>

#include "imp/explain/meaning.h"
#include "imp/explain/notation.h"
#include "imp/explain/pending.h"
#include "imp/explain/reasons.h"
#include "imp/explain/remainder.h"

static void add_whole(Formula *out, const ImpProgram *program) {
    add_meaning_of_com(out, program, program->body, true);
    add_state_name(out, 0);
}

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
    if (body->kind == COM_SEQUENCE || body->loop != 0)
        add_pending(&line->right, &calculator->now, 0);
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
        calculator->number += calculator->snapshot.differs;
        formula_add_printed(&line->right, calculator->run.outcome, (OutputPlace){0});
        add_pending(&line->right, &calculator->now, calculator->number);
        add_step_reason(&line->note, calculator, before, &old);
    }
    state_free(&old);
    return line != NULL;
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
        if (step_shows(calculator, now->redex) && !write_step(calculator))
            return;
    }
}

static void add_result(Line *line, const Calculator *calculator, const Outcome *result) {
    const Outcome *reached = calculator->run.outcome;
    formula_add_printed(&line->right, result, (OutputPlace){0});
    if (result->kind == OUTCOME_VALUE)
        formula_add_state(&line->right, &result->state, NULL);
    else
        add_failure(&line->right, result->kind, &result->output);
    if (result->kind == OUTCOME_UNKNOWN)
        formula_add(&line->note, ROLE_PROSE, "not known within the limits");
    else if (result->kind == OUTCOME_ERROR && reached->kind == OUTCOME_ERROR &&
             calculator->now.redex)
        add_step_fault(&line->note, calculator, reached);
    else if (result->kind == OUTCOME_BOTTOM && result->proof != PROOF_EXPLICIT)
        formula_prose(&line->note, "every approximant %s ⊥%s",
                      result->output.count > 0 ? "ends in" : "gives",
                      result->output.period > 0 ? ", but their limit prints for ever" : "");
    if (result->kind == OUTCOME_VALUE && result->value.text.length > 0) {
        formula_prose(&line->note, "with the value ");
        formula_append(&line->note, &result->value);
    }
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
        Limits limits = calculation_limits(out);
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
