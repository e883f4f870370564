#include "imp/explain/recorder.h"

#include <stdlib.h>

#include "imp/explain/notation.h"
#include "imp/syntax/print.h"

// Writing an inference costs about as much as applying this many rules.
enum { WORK_OF_AN_INFERENCE = 256 };

void recorder_start(Recorder *recorder, Run *run, Semantics semantics) {
    *recorder =
        (Recorder){.run = run, .derivation = run->observer->derivation, .semantics = semantics};
    if (run->observer->derivation || run->observer->step)
        cycle_watch_hurry(&run->watch);
}

bool recorder_is_sound(Recorder *recorder) {
    return !recorder->derivation || !recorder->derivation->failed ||
           budget_exhaust(&recorder->run->budget, LIMIT_MEMORY);
}

void recorder_clear_tree(Recorder *recorder) {
    if (recorder->derivation)
        derivation_clear(recorder->derivation);
    recorder->state_in_legend = false;
}

// ---- Names and the legend -----------------------------------------------------------------------

static void check_legend_line(Recorder *recorder, const Line *line) {
    recorder->derivation->failed |= formula_failed(&line->left) || formula_failed(&line->right);
}

// σ₀[n/X], the one update that made the newest state
static void add_last_update(Recorder *recorder, Formula *out) {
    Formula before = {0};
    Formula value = {.limit = out->limit};
    add_state_name(&before, recorder->named_states - 2);
    formula_add_int(&value, recorder->run->values[recorder->last_updated]);
    add_update(out, recorder->run->program, &before, recorder->last_updated, &value);
    formula_free(&before);
    formula_free(&value);
}

static void explain_state(Recorder *recorder, bool is_new) {
    State state = {0};
    Line *line = derivation_abbreviate(recorder->derivation);
    recorder->derivation->failed |= !run_read_state(recorder->run, &state);
    recorder->run->budget.work += state.count;
    bool has_predecessor = is_new && recorder->named_states > 1;
    if (line) {
        add_state_name(&line->left, recorder->named_states - 1);
        if (has_predecessor && recorder->updates == 1) {
            add_last_update(recorder, &line->right);
            add_math(&line->right, " = ");
        }
        formula_add_state(&line->right, &state, has_predecessor ? &recorder->named_state : NULL);
        check_legend_line(recorder, line);
    }
    state_free(&recorder->named_state);
    recorder->named_state = state;
    recorder->state_in_legend = true;
    recorder->updates = 0;
}

static void add_current_state(Recorder *recorder, Formula *out) {
    bool is_new = recorder->named_states == 0 || recorder->updates > 0;
    recorder->named_states += is_new;
    if (is_new || !recorder->state_in_legend)
        explain_state(recorder, is_new);
    add_state_name(out, recorder->named_states - 1);
}

// A name is explained once, under the first tree that uses it.
static void name_loop(void *context, Formula *out, const Com *loop) {
    Recorder *recorder = context;
    const ImpProgram *program = recorder->run->program;
    add_loop_name(out, program, loop->loop);
    if (!recorder->loop_in_legend)
        recorder->loop_in_legend = calloc(program->base.loop_count + 1, sizeof(bool));
    recorder->derivation->failed |= !recorder->loop_in_legend;
    if (!recorder->loop_in_legend || recorder->loop_in_legend[loop->loop])
        return;
    recorder->loop_in_legend[loop->loop] = true;
    Line *line = derivation_abbreviate(recorder->derivation);
    if (line) {
        add_loop_name(&line->left, program, loop->loop);
        imp_print_com(&line->right, program, loop, BRACKETS_NEEDED);
        check_legend_line(recorder, line);
    }
}

// ---- Judgements ---------------------------------------------------------------------------------

// ⟨phrase, σ⟩. A long phrase is cut short on its own, so that the rest of the judgement survives.
static void add_pair(Recorder *recorder, Formula *out, Formula *phrase) {
    add_math(out, "⟨");
    formula_append(out, phrase);
    add_math(out, ", ");
    add_current_state(recorder, out);
    add_math(out, "⟩");
    formula_free(phrase);
}

static Formula empty_phrase(const Recorder *recorder) {
    return (Formula){.limit = recorder->derivation->formula_limit};
}

static void add_configuration(Recorder *recorder, Formula *out, const Com *com) {
    Formula phrase = empty_phrase(recorder);
    imp_print_com_naming_loops(&phrase, recorder->run->program, com,
                               &(LoopNamer){name_loop, recorder});
    add_pair(recorder, out, &phrase);
}

static const char *big_step_arrow(const Recorder *recorder) {
    return recorder->run->program->is_lis ? " ⇓ " : " → ";
}

// The new goal's inference, or NULL if it is left out.
static Inference *open_goal(Recorder *recorder) {
    recorder->open_goals++;
    Inference *inference = recorder->left_out == 0 ? derivation_open(recorder->derivation) : NULL;
    if (!inference) {
        recorder->left_out++;
        return NULL;
    }
    recorder->run->budget.work += WORK_OF_AN_INFERENCE;
    inference->conclusion.limit = 0;
    return inference;
}

// The innermost goal's inference, or NULL if it is left out.
static Inference *current_inference(const Recorder *recorder) {
    return recorder->derivation && recorder->left_out == 0 ? recorder->derivation->current : NULL;
}

Goal innermost_goal(const Recorder *recorder) {
    return recorder->open_goals - 1;
}

Goal record_expr(Recorder *recorder, const Expr *expr) {
    Inference *inference = recorder->derivation ? open_goal(recorder) : NULL;
    if (inference) {
        // Without brackets, the comma of `a, b` would read as that of the pair.
        bool bracketed = expr->kind == EXPR_COMMA;
        Formula phrase = empty_phrase(recorder);
        formula_add(&phrase, ROLE_CODE, bracketed ? "(" : "");
        imp_print_expr(&phrase, recorder->run->program, expr, BRACKETS_NEEDED);
        formula_add(&phrase, ROLE_CODE, bracketed ? ")" : "");
        add_pair(recorder, &inference->conclusion, &phrase);
        add_math(&inference->conclusion, big_step_arrow(recorder));
    }
    return innermost_goal(recorder);
}

Goal record_com(Recorder *recorder, const Com *com) {
    Inference *inference = recorder->derivation ? open_goal(recorder) : NULL;
    if (inference) {
        add_configuration(recorder, &inference->conclusion, com);
        add_math(&inference->conclusion,
                 recorder->semantics == SEMANTICS_SMALL_STEP ? " ⇝ " : big_step_arrow(recorder));
    }
    return innermost_goal(recorder);
}

// ---- Rules and side conditions ------------------------------------------------------------------

void record_rule(Recorder *recorder, const char *rule) {
    Inference *inference = current_inference(recorder);
    if (inference)
        inference->rule = rule;
}

static void add_membership(Recorder *recorder, Formula *out, bool is_member) {
    add_math(out, is_member ? " ∈ dom " : " ∉ dom ");
    add_current_state(recorder, out);
}

void record_lookup(Recorder *recorder, const char *rule, Slot variable) {
    Inference *inference = current_inference(recorder);
    if (!inference)
        return;
    inference->rule = rule;
    if (recorder->run->program->total_states)
        return;
    add_variable(&inference->condition, recorder->run->program, variable);
    add_membership(recorder, &inference->condition, int_is_set(recorder->run->values[variable]));
}

static ExprKind opposite_comparison(ExprKind kind) {
    size_t row = 0;
    while (expr_rows[row].holds != (expr_rows[kind].holds ^ WHEN_ANY))
        row++;
    return (ExprKind)row;
}

// Winskel's rules compute in a side condition: 3 = 1 + 2, or 1 ≤ 2.
static void add_computation(Formula *out, const ImpProgram *program, ExprKind kind, Int left,
                            Int right, Int result) {
    bool is_connective = expr_rows[kind].parts == SORT_BEXP;
    if (expr_rows[kind].fixity == FIXITY_RELATION) {
        formula_add_int(out, left);
        add_operator(out, program, int_is_zero(result) ? opposite_comparison(kind) : kind);
        formula_add_int(out, right);
        return;
    }
    add_value(out, result, is_connective);
    add_math(out, " = ");
    add_operand(out, left, is_connective);
    add_operator(out, program, kind);
    add_operand(out, right, is_connective);
}

void record_operation(Recorder *recorder, ExprKind kind, Int left, Int right, Int result) {
    Inference *inference = current_inference(recorder);
    if (!inference)
        return;
    if (!recorder->run->program->is_lis) {
        add_computation(&inference->condition, recorder->run->program, kind, left, right, result);
    } else if (kind == EXPR_DIVIDE || kind == EXPR_REMAINDER) {
        formula_add_int(&inference->condition, right);
        add_math(&inference->condition, " ≠ ");
        formula_add_int(&inference->condition, int_small(0));
    }
}

void record_update(Recorder *recorder, Slot variable, Int value) {
    if (!recorder->derivation || int_equal(recorder->run->values[variable], value))
        return;
    recorder->updates++;
    recorder->last_updated = variable;
}

// ---- Meeting goals ------------------------------------------------------------------------------

// The next inference to conclude on the way out to `goal`, or NULL once that is met.
static Inference *next_to_meet(Recorder *recorder, Goal goal) {
    if (!recorder->derivation)
        return NULL;
    uint64_t wanted = recorder->open_goals - goal;
    uint64_t skipped = wanted < recorder->left_out ? wanted : recorder->left_out;
    recorder->left_out -= skipped;
    recorder->open_goals -= skipped;
    if (recorder->open_goals == goal)
        return NULL;
    recorder->open_goals--;
    return recorder->derivation->current;
}

void record_value(Recorder *recorder, Goal goal, const Expr *expr, Int value) {
    if (recorder->listener)
        recorder->listener(recorder->listener_context, expr, value);
    for (Inference *inference; (inference = next_to_meet(recorder, goal));) {
        Formula result = empty_phrase(recorder);
        add_value(&result, value, expr_is_boolean(expr));
        if (recorder->run->program->is_lis)
            add_pair(recorder, &inference->conclusion, &result);
        else
            formula_append(&inference->conclusion, &result);
        formula_free(&result);
        derivation_close(recorder->derivation, inference);
    }
}

void record_final_state(Recorder *recorder, Goal goal) {
    for (Inference *inference; (inference = next_to_meet(recorder, goal));) {
        add_current_state(recorder, &inference->conclusion);
        derivation_close(recorder->derivation, inference);
    }
}

void record_jump(Recorder *recorder, Goal goal, ComKind jump) {
    (void)jump;
    record_final_state(recorder, goal);
}

void record_next_command(Recorder *recorder, const Com *next) {
    Inference *inference = next_to_meet(recorder, innermost_goal(recorder));
    if (!inference)
        return;
    add_configuration(recorder, &inference->conclusion, next);
    derivation_close(recorder->derivation, inference);
}

// The side condition that failed.
static void explain_error(Recorder *recorder, Formula *out) {
    const Outcome *outcome = recorder->run->outcome;
    if (outcome->error == ERROR_DIVISION_BY_ZERO) {
        formula_add(out, ROLE_PROSE, "the divisor is 0");
        return;
    }
    const char *name = recorder->run->program->base.source->text + outcome->span.start;
    formula_add_bytes(out, ROLE_NAME, name, outcome->span.end - outcome->span.start);
    add_membership(recorder, out, false);
}

void recorder_finish(Recorder *recorder) {
    const Run *run = recorder->run;
    OutcomeKind kind = run->budget.exhausted == LIMIT_NONE ? run->outcome->kind : OUTCOME_UNKNOWN;
    Inference *inference = current_inference(recorder);
    if (inference && kind == OUTCOME_ERROR)
        explain_error(recorder, &inference->condition);
    while ((inference = next_to_meet(recorder, 0))) {
        inference->rule = NULL;
        add_failure(&inference->conclusion, kind);
        derivation_close(recorder->derivation, inference);
    }
    recorder_is_sound(recorder);
    state_free(&recorder->named_state);
    free(recorder->loop_in_legend);
}
