// The small-step rules: ⟨c, σ⟩ ⇝ ⟨c′, σ′⟩. Expressions take one big step, and `skip` is final.
#include "imp/semantics/small_step.h"

#include <stdlib.h>

#include "imp/explain/tracer.h"
#include "imp/semantics/big_step_expressions.h"
#include "imp/semantics/operational.h"
#include "support/array.h"

const Com finished_command = {.kind = COM_SKIP};

// ---- The rules that rewrite the focus -----------------------------------------------------------

static bool step_to(Configuration *now, const char *rule, const Com *next) {
    record_rule(&now->recorder, rule);
    now->rule = rule;
    now->focus = next;
    return true;
}

// ASS: ⟨X := a, σ⟩ ⇝ ⟨skip, σ′[n/X]⟩ if ⟨a, σ⟩ ⇓ ⟨n, σ′⟩
static bool rule_ass(Configuration *now, const Com *c) {
    Int n = {0};
    bool derived = big_step_number(now->run, &now->recorder, c->expr, &n);
    if (derived)
        update_variable(now->run, &now->recorder, c->variable, n);
    int_release(n);
    return derived && step_to(now, "ASS", &finished_command);
}

// DECL: ⟨int X, σ⟩ ⇝ ⟨skip, σ⟩ if X ∈ dom σ, else ⟨skip, σ[0/X]⟩
static bool rule_decl(Configuration *now, const Com *c) {
    record_lookup(&now->recorder, "DECL", c->variable);
    if (!int_is_set(now->run->values[c->variable]))
        update_variable(now->run, &now->recorder, c->variable, int_small(0));
    return step_to(now, "DECL", &finished_command);
}

// SEQ1: ⟨skip; c₁, σ⟩ ⇝ ⟨c₁, σ⟩
static bool rule_seq1(Configuration *now, const Com *c) {
    return step_to(now, "SEQ1", c->second);
}

// IF1: ⟨if b then c₀ else c₁, σ⟩ ⇝ ⟨c₀, σ′⟩ if ⟨b, σ⟩ ⇓ ⟨true, σ′⟩
// IF2: ⟨if b then c₀ else c₁, σ⟩ ⇝ ⟨c₁, σ′⟩ if ⟨b, σ⟩ ⇓ ⟨false, σ′⟩
static bool rule_if(Configuration *now, const Com *c) {
    bool t = false;
    if (!big_step_truth(now->run, &now->recorder, c->expr, &t))
        return false;
    if (!t)
        return step_to(now, "IF2", c->second);
    bool enters_body = c->loop != 0 && c->first == &now->unfoldings[c->loop - 1].sequence;
    return (!enters_body || run_enter_body(now->run, c->loop)) && step_to(now, "IF1", c->first);
}

// WHILE: ⟨while b do c, σ⟩ ⇝ ⟨if b then (c; while b do c) else skip, σ⟩
static bool rule_while(Configuration *now, const Com *w) {
    Unfolding *next = &now->unfoldings[w->loop - 1];
    next->sequence = (Com){COM_SEQUENCE, .loop = w->loop, .first = w->first, .second = w};
    next->test = (Com){COM_IF, .loop = w->loop, .expr = w->expr, .first = &next->sequence,
                       .second = &finished_command};
    return step_to(now, "WHILE", &next->test);
}

// REPEAT: ⟨repeat c until b, σ⟩ ⇝ ⟨c; if b then skip else repeat c until b, σ⟩
static bool rule_repeat(Configuration *now, const Com *r) {
    Unfolding *next = &now->unfoldings[r->loop - 1];
    next->test =
        (Com){COM_IF, .loop = r->loop, .expr = r->expr, .first = &finished_command, .second = r};
    next->sequence = (Com){COM_SEQUENCE, .loop = r->loop, .first = r->first, .second = &next->test};
    return run_enter_body(now->run, r->loop) && step_to(now, "REPEAT", &next->sequence);
}

static bool rewrite(Configuration *now, const Com *c) {
    switch (c->kind) {
    case COM_ASSIGN:
        return rule_ass(now, c);
    case COM_DECLARE:
        return rule_decl(now, c);
    case COM_SEQUENCE:
        return rule_seq1(now, c);
    case COM_IF:
        return rule_if(now, c);
    case COM_WHILE:
        return rule_while(now, c);
    case COM_REPEAT:
        return rule_repeat(now, c);
    case COM_BOTTOM: // has no rule
        return run_fail_bottom(now->run, c->span);
    case COM_SKIP: // is final
        break;
    }
    impossible_kind();
}

// ---- SEQ2: ⟨c₀; c₁, σ⟩ ⇝ ⟨c₀′; c₁, σ′⟩ if ⟨c₀, σ⟩ ⇝ ⟨c₀′, σ′⟩ -----------------------------------

// Moves the focus to the command that some other rule rewrites.
static bool find_redex(Configuration *now) {
    if (now->focus->kind == COM_SKIP) {
        Com *around = &now->sequences[--now->depth];
        around->first = now->focus;
        now->focus = around;
    }
    while (now->focus->kind == COM_SEQUENCE && now->focus->first->kind != COM_SKIP) {
        Com *sequences =
            array_reserve(now->sequences, &now->capacity, now->depth + 1, sizeof *sequences);
        if (!sequences)
            return budget_exhaust(&now->run->budget, LIMIT_MEMORY);
        now->sequences = sequences;
        sequences[now->depth++] = *now->focus;
        now->focus = now->focus->first;
    }
    return true;
}

const Com *configuration_command(Configuration *now) {
    const Com *command = now->focus;
    for (size_t i = now->depth; i-- > 0;) {
        now->sequences[i].first = command;
        command = &now->sequences[i];
    }
    return command;
}

static void record_goals(Configuration *now) {
    configuration_command(now);
    for (size_t i = 0; i < now->depth; i++) {
        record_com(&now->recorder, &now->sequences[i]);
        record_rule(&now->recorder, "SEQ2");
    }
    record_com(&now->recorder, now->focus);
}

static void record_results(Configuration *now) {
    configuration_command(now);
    record_next_command(&now->recorder, now->focus);
    for (size_t i = now->depth; i-- > 0;)
        record_next_command(&now->recorder, &now->sequences[i]);
}

bool small_step(Configuration *now) {
    if (!budget_work(&now->run->budget, 1) || !find_redex(now))
        return false;
    now->redex = now->focus;
    if (now->recorder.derivation)
        record_goals(now);
    if (!rewrite(now, now->focus))
        return false;
    if (now->recorder.derivation)
        record_results(now);
    return true;
}

// ---- Runs ---------------------------------------------------------------------------------------

bool configuration_start(Configuration *now, Run *run) {
    *now = (Configuration){.run = run, .focus = run->program->body};
    recorder_start(&now->recorder, run, SEMANTICS_SMALL_STEP);
    now->unfoldings = calloc(run->program->base.loop_count + 1, sizeof *now->unfoldings);
    return now->unfoldings || budget_exhaust(&run->budget, LIMIT_MEMORY);
}

void configuration_finish(Configuration *now) {
    recorder_finish(&now->recorder);
    free(now->sequences);
    free(now->unfoldings);
}

bool configuration_is_final(const Configuration *now) {
    return now->depth == 0 && now->focus->kind == COM_SKIP;
}

void imp_small_step(Run *run) {
    Configuration now;
    Tracer tracer = {0};
    bool observed = run->observer->step || run->observer->derivation;
    bool going = configuration_start(&now, run);
    while (going && (!observed || tracer_report(&tracer, &now)) && !configuration_is_final(&now))
        going = small_step(&now);
    tracer_free(&tracer);
    configuration_finish(&now);
}
