// Writes down the derivation that the operational rules build, if the run's observer wants it.
//
// A rule sets a goal, the left side of a judgement, for each of its premises in turn, and meets it
// once the right side is known. Goals nest. Those still open when the run stops end in its outcome.
// States and loops go by the names σ₀, σ₁, … and w, r, which the derivation's legend explains.
#ifndef KLEENE_IMP_EXPLAIN_RECORDER_H
#define KLEENE_IMP_EXPLAIN_RECORDER_H

#include "imp/explain/snapshot.h"
#include "semantics/printed.h"

// The number of goals that were open around this one.
typedef uint64_t Goal;

// What was so when a goal was set that has an inference.
typedef struct Outset {
    const Com *com; // or NULL, for an expression or for what is around a small step's redex
    Span place;
    OutputPlace printed;
} Outset;

typedef struct Recorder {
    Run *run;
    Derivation *derivation; // or NULL
    Semantics semantics;
    uint64_t open_goals;
    uint64_t left_out; // the innermost open goals, for which the tree had no room
    Goal folded;       // if not 0, the open goal that is to become a side condition
    Outset *outsets;   // of the others, outermost first
    size_t outset_capacity;

    // Optional, to be set after the start: is told each expression's value, 1 or 0 for a Bexp.
    void (*listener)(void *context, const Expr *expr, Int value);
    void *listener_context;

    ImpType last_type; // of the latest value
    Snapshot snapshot; // of the last state to be given a name
    State named_state;
    size_t named_states;
    bool state_in_legend;
    bool *loop_in_legend; // by loop number, once a loop is mentioned
} Recorder;

void recorder_start(Recorder *recorder, Run *run, Semantics semantics);
void recorder_finish(Recorder *recorder);

// False if memory has run out, which exhausts the run's budget.
bool recorder_is_sound(Recorder *recorder);

// Makes room for the next step's tree. The numbering of states goes on.
void recorder_clear_tree(Recorder *recorder);

// Most runs want no derivation, and pay one test for each record_ call. These do the writing.
Goal recorder_open_expr(Recorder *recorder, const Expr *expr);
Goal recorder_open_com(Recorder *recorder, const Com *com);
void recorder_write_lookup(Recorder *recorder, Slot variable);
void recorder_write_operation(Recorder *recorder, ExprKind kind, Int left, Int right, Int result);
void recorder_close_expr(Recorder *recorder, Goal goal, const Expr *expr, Int value);
void recorder_close_com(Recorder *recorder, Goal goal, ComKind jump);

// ---- Setting a goal: ⟨phrase, σ⟩ ----------------------------------------------------------------

static inline Goal record_expr(Recorder *recorder, const Expr *expr) {
    return recorder->derivation ? recorder_open_expr(recorder, expr) : 0;
}

static inline Goal record_com(Recorder *recorder, const Com *com) {
    return recorder->derivation ? recorder_open_com(recorder, com) : 0;
}

static inline Goal innermost_goal(const Recorder *recorder) {
    return recorder->open_goals - 1;
}

// ---- The rule for the innermost goal, and its side condition ------------------------------------

// NULL if the goal is left out.
static inline Inference *current_inference(const Recorder *recorder) {
    return recorder->derivation && recorder->left_out == 0 ? recorder->derivation->current : NULL;
}

static inline void record_rule(Recorder *recorder, const char *rule) {
    if (current_inference(recorder))
        current_inference(recorder)->rule = rule;
}

// A rule that asks whether X ∈ dom σ.
static inline void record_lookup(Recorder *recorder, const char *rule, Slot variable) {
    record_rule(recorder, rule);
    if (current_inference(recorder) && !recorder->run->program->total_states)
        recorder_write_lookup(recorder, variable);
}

// The side condition `result` = `left` ⊕ `right`, or f(`left`, `right`). Truth values are 1 and 0.
static inline void record_operation(Recorder *recorder, ExprKind kind, Int left, Int right,
                                    Int result) {
    if (current_inference(recorder))
        recorder_write_operation(recorder, kind, left, right, result);
}

// ---- Meeting goals ------------------------------------------------------------------------------

// Each meets `goal` and all that are open inside it, which have the same right side.
static inline void record_value(Recorder *recorder, Goal goal, const Expr *expr, Int value) {
    if (recorder->derivation || recorder->listener || recorder->run->path)
        recorder_close_expr(recorder, goal, expr, value);
}

#define NO_JUMP COM_SKIP

// That of a command begins with what it printed: 1 :: 2 :: σ₃, or with a jump 1 :: break σ₃.
static inline void record_final_state(Recorder *recorder, Goal goal, ComKind jump) {
    if (recorder->derivation)
        recorder_close_com(recorder, goal, jump);
}

// Meets the innermost goal, a small step, with ⟨next, σ⟩. That is a part of `whole`, the command
// that the run has stepped to.
void record_next_command(Recorder *recorder, const Com *whole, const Com *next);

#endif
