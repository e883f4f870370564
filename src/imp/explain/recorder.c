#include "imp/explain/recorder.h"

#include <stdlib.h>
#include <string.h>

#include "imp/explain/legend.h"
#include "imp/explain/meaning.h"
#include "imp/explain/notation.h"
#include "imp/explain/remainder.h"
#include "imp/symbolic/path.h"
#include "support/array.h"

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

// Of the innermost goal that has an inference. One that is being met is just past it.
static Outset *outset_of(const Recorder *recorder, bool is_being_met) {
    return &recorder->outsets[recorder->open_goals - recorder->left_out - !is_being_met];
}

static Viewpoint current_viewpoint(const Recorder *recorder) {
    return (Viewpoint){.span = outset_of(recorder, false)->place};
}

// ---- Judgements ---------------------------------------------------------------------------------

// ⟨phrase, σ⟩. A long phrase is cut short on its own, so that the rest of the judgement survives.
static void add_pair(Recorder *recorder, Formula *out, Formula *phrase, Viewpoint viewpoint) {
    add_math(out, "⟨");
    formula_append(out, phrase);
    add_math(out, ", ");
    add_state_at(recorder, out, viewpoint);
    add_math(out, "⟩");
    formula_free(phrase);
}

static Formula empty_phrase(const Recorder *recorder) {
    return (Formula){.limit = recorder->derivation->formula_limit};
}

static void add_configuration(Recorder *recorder, Formula *out, const Com *com,
                              Viewpoint viewpoint) {
    Formula phrase = empty_phrase(recorder);
    add_remainder(&phrase, recorder->run->program, com,
                  &(LoopNamer){name_loop_in_legend, recorder});
    add_pair(recorder, out, &phrase, viewpoint);
}

static void add_big_step_arrow(const Recorder *recorder, Formula *out, bool of_expression) {
    bool is_lis = recorder->run->program->is_lis;
    add_math(out, is_lis ? " ⇓" : " →");
    if (is_lis && of_expression && recorder->derivation->is_for_readers)
        formula_add(out, ROLE_SUBSCRIPT, "exp");
    add_math(out, " ");
}

// A big step's state is that around its command, and a small step's is that at its redex.
static Span place_of(const Recorder *recorder, const Com *com) {
    if (com && recorder->semantics == SEMANTICS_SMALL_STEP)
        return remainder_place(recorder->run->program, com);
    // The `skip` of a missing `else` has no text, and lies in no block that ends before it.
    if (com && com->span.end > com->span.start)
        return com->span;
    return recorder->open_goals > 0 ? outset_of(recorder, false)->place : (Span){0};
}

// The new goal's inference, or NULL if it is left out. `com` is NULL for an expression.
static Inference *open_goal(Recorder *recorder, const Com *com, bool is_derived) {
    Inference *inference = NULL;
    bool is_hidden = recorder->left_out > 0 || recorder->folded != 0;
    Outset *outsets = is_hidden ? NULL
                                : array_reserve(recorder->outsets, &recorder->outset_capacity,
                                                recorder->open_goals + 1, sizeof *outsets);
    recorder->derivation->failed |= !is_hidden && !outsets;
    if (outsets) {
        recorder->outsets = outsets;
        // A command around a small step's redex is a copy, which the step may move.
        if (com && recorder->semantics == SEMANTICS_SMALL_STEP && recorder->open_goals > 0)
            outsets[recorder->open_goals - 1].com = NULL;
        outsets[recorder->open_goals] =
            (Outset){com, place_of(recorder, com), output_end(&recorder->run->outcome->output)};
        inference = derivation_open(recorder->derivation);
    }
    recorder->open_goals++;
    if (!inference) {
        recorder->left_out++;
        return NULL;
    }
    recorder->run->budget.work += WORK_OF_AN_INFERENCE;
    inference->conclusion.limit = 0;
    formula_add(&inference->condition, ROLE_PROSE, is_derived ? "by definition" : "");
    return inference;
}

Goal recorder_open_expr(Recorder *recorder, const Expr *expr) {
    Inference *inference = open_goal(recorder, NULL, expr->kind == EXPR_DERIVED);
    if (inference && inference->parent && recorder->derivation->folds)
        recorder->folded = innermost_goal(recorder);
    if (inference && recorder->folded != 0 && !recorder->run->program->is_lis) {
        inference->conclusion.limit = recorder->derivation->formula_limit;
        add_meaning_of_expr(&inference->conclusion, recorder->run->program, expr);
        inference->conclusion.limit = 0;
        add_state_at(recorder, &inference->conclusion, current_viewpoint(recorder));
        add_math(&inference->conclusion, " = ");
    } else if (inference) {
        // Without brackets, the comma of `a, b` would read as that of the pair.
        bool bracketed = expr->kind == EXPR_COMMA;
        Formula phrase = empty_phrase(recorder);
        formula_add(&phrase, ROLE_CODE, bracketed ? "(" : "");
        imp_print_expr(&phrase, recorder->run->program, expr, BRACKETS_NEEDED);
        formula_add(&phrase, ROLE_CODE, bracketed ? ")" : "");
        add_pair(recorder, &inference->conclusion, &phrase, current_viewpoint(recorder));
        add_big_step_arrow(recorder, &inference->conclusion, true);
    }
    return innermost_goal(recorder);
}

Goal recorder_open_com(Recorder *recorder, const Com *com) {
    Inference *inference = open_goal(recorder, com, com->kind == COM_DERIVED);
    if (inference) {
        add_configuration(recorder, &inference->conclusion, com, current_viewpoint(recorder));
        if (recorder->semantics == SEMANTICS_SMALL_STEP)
            add_math(&inference->conclusion, " ⇝ ");
        else
            add_big_step_arrow(recorder, &inference->conclusion, false);
    }
    return innermost_goal(recorder);
}

// ---- Side conditions ----------------------------------------------------------------------------

static void add_membership(Recorder *recorder, Formula *out, bool is_member) {
    add_math(out, is_member ? " ∈ dom " : " ∉ dom ");
    add_state_at(recorder, out, current_viewpoint(recorder));
}

void recorder_write_lookup(Recorder *recorder, Slot variable) {
    Inference *inference = current_inference(recorder);
    add_variable(&inference->condition, recorder->run->program, variable);
    add_membership(recorder, &inference->condition, int_is_set(recorder->run->values[variable]));
}

static ExprKind opposite_comparison(ExprKind kind) {
    size_t row = 0;
    while (expr_rows[row].holds != (expr_rows[kind].holds ^ WHEN_ANY))
        row++;
    return (ExprKind)row;
}

typedef struct Computation {
    const Run *run;
    Int operands[2];
    ImpType type;
} Computation;

static void add_computed_operand(const void *context, Formula *out, size_t which, bool is_operand) {
    const Computation *computation = context;
    add_value_in(out, computation->run, computation->operands[which], computation->type,
                 is_operand);
}

// Winskel's rules compute in a side condition: 3 = 1 + 2, or 1 ≤ 2.
static void add_computation(Formula *out, const ImpProgram *program, ExprKind kind,
                            Computation computation, Int result) {
    Fixity fixity = expr_rows[kind].fixity;
    if (fixity != FIXITY_RELATION) {
        add_value_in(out, computation.run, result, computation.type, false);
        add_math(out, " = ");
    }
    if (fixity != FIXITY_RELATION && fixity != FIXITY_LEFT) {
        add_application(out, program, kind, add_computed_operand, &computation);
        return;
    }
    bool fails = fixity == FIXITY_RELATION && int_is_zero(result);
    add_computed_operand(&computation, out, 0, fixity == FIXITY_LEFT);
    add_operator(out, program, fails ? opposite_comparison(kind) : kind);
    add_computed_operand(&computation, out, 1, fixity == FIXITY_LEFT);
}

// On terms, a computation may come to σ(x) + 1 = σ(x) + 1.
static bool says_nothing(const Formula *equation) {
    const char *text = text_string(&equation->text);
    const char *sign = strstr(text, " = ");
    size_t length = sign ? (size_t)(sign - text) : 0;
    return sign && strlen(sign + 3) == length && strncmp(text, sign + 3, length) == 0;
}

void recorder_write_operation(Recorder *recorder, ExprKind kind, Int left, Int right, Int result) {
    Inference *inference = current_inference(recorder);
    // The last premise was an operand, and = compares truth values too.
    Computation computation = {recorder->run, {left, right}, recorder->last_type};
    if (!recorder->run->program->is_lis) {
        add_computation(&inference->condition, recorder->run->program, kind, computation, result);
        if (expr_rows[kind].fixity != FIXITY_RELATION && says_nothing(&inference->condition))
            formula_clear(&inference->condition);
    } else if (kind == EXPR_DIVIDE || kind == EXPR_REMAINDER) {
        add_value_in(&inference->condition, recorder->run, right, (ImpType){0}, false);
        add_math(&inference->condition, " ≠ ");
        formula_add_int(&inference->condition, int_small(0));
    }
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

void recorder_close_expr(Recorder *recorder, Goal goal, const Expr *expr, Int value) {
    if (recorder->listener)
        recorder->listener(recorder->listener_context, expr, value);
    if (recorder->run->path)
        path_hear(recorder->run->path, expr, value);
    recorder->last_type = type_of(expr);
    for (Inference *inference; (inference = next_to_meet(recorder, goal));) {
        Formula result = empty_phrase(recorder);
        add_value_in(&result, recorder->run, value, recorder->last_type, false);
        if (recorder->run->program->is_lis)
            add_pair(recorder, &inference->conclusion, &result,
                     (Viewpoint){.span = outset_of(recorder, true)->place});
        else
            formula_append(&inference->conclusion, &result);
        formula_free(&result);
        if (recorder->folded != 0)
            derivation_fold(recorder->derivation);
        else
            derivation_close(recorder->derivation, inference);
        recorder->folded = 0;
    }
}

static void add_output_of_goal(Recorder *recorder, Formula *out) {
    Formula printed = empty_phrase(recorder);
    formula_add_printed(&printed, recorder->run->outcome, outset_of(recorder, true)->printed);
    formula_append(out, &printed);
    formula_free(&printed);
}

// What the command took from the input or, where its conclusion has no place for that, printed.
static void add_traffic(const Recorder *recorder, Formula *out, const Com *com) {
    const Run *run = recorder->run;
    if (com->kind == COM_READ) {
        formula_prose(out, "reads ");
        add_value_in(out, run, run->values[com->variable], (ImpType){0}, false);
    } else if (com->kind == COM_PRINT && recorder->semantics == SEMANTICS_SMALL_STEP) {
        formula_prose(out, "%sprints ", out->text.length > 0 ? ", " : "");
        formula_add_item(out, text_string(&run->item));
    }
}

void recorder_close_com(Recorder *recorder, Goal goal, ComKind jump) {
    for (Inference *inference; (inference = next_to_meet(recorder, goal));) {
        const Outset *outset = outset_of(recorder, true);
        add_traffic(recorder, &inference->condition, outset->com);
        add_output_of_goal(recorder, &inference->conclusion);
        if (jump != NO_JUMP) {
            formula_add(&inference->conclusion, ROLE_KEYWORD, com_rows[jump].keyword);
            add_math(&inference->conclusion, " ");
        }
        add_state_at(recorder, &inference->conclusion, (Viewpoint){outset->place, outset->com});
        derivation_close(recorder->derivation, inference);
    }
}

void record_next_command(Recorder *recorder, const Com *whole, const Com *next) {
    Inference *inference = next_to_meet(recorder, innermost_goal(recorder));
    if (!inference)
        return;
    const Com *before = outset_of(recorder, true)->com;
    if (before)
        add_traffic(recorder, &inference->condition, before);
    add_configuration(recorder, &inference->conclusion, next,
                      (Viewpoint){remainder_place(recorder->run->program, whole),
                                  before && before->kind != COM_DERIVED ? before : NULL});
    derivation_close(recorder->derivation, inference);
}

// The side condition that failed.
static void explain_error(Recorder *recorder, Formula *out) {
    const Outcome *outcome = recorder->run->outcome;
    if (outcome->error == ERROR_DIVISION_BY_ZERO) {
        formula_add(out, ROLE_PROSE, "the divisor is 0");
    } else if (outcome->error == ERROR_UNDEFINED_VARIABLE && !outset_of(recorder, false)->com) {
        const char *name = recorder->run->program->base.source->text + outcome->span.start;
        formula_add_bytes(out, ROLE_NAME, name, outcome->span.end - outcome->span.start);
        add_membership(recorder, out, false);
    } else {
        formula_add(out, ROLE_PROSE, text_string(&outcome->message));
    }
}

void recorder_finish(Recorder *recorder) {
    const Run *run = recorder->run;
    OutcomeKind kind = run->budget.exhausted == LIMIT_NONE ? run->outcome->kind : OUTCOME_UNKNOWN;
    if (recorder->folded != 0) {
        recorder->open_goals -= recorder->left_out;
        recorder->left_out = 0;
        formula_clear(&recorder->derivation->current->condition);
    }
    Inference *inference = current_inference(recorder);
    if (inference && kind == OUTCOME_ERROR)
        explain_error(recorder, &inference->condition);
    while ((inference = next_to_meet(recorder, 0))) {
        inference->rule = NULL;
        add_output_of_goal(recorder, &inference->conclusion);
        add_failure(&inference->conclusion, kind, &run->outcome->output);
        derivation_close(recorder->derivation, inference);
    }
    recorder_is_sound(recorder);
    snapshot_free(&recorder->snapshot);
    state_free(&recorder->named_state);
    free(recorder->outsets);
    free(recorder->loop_in_legend);
}
