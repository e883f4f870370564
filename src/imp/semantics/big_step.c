// The big-step rules for commands: ⟨c, σ⟩ → σ′.
//
// Where a rule's last premise is a command that ends in the rule's own final state, the rule hands
// that command back as `*last` instead of deriving it. Loops and long sequences then need no stack.
#include "imp/semantics/big_step_expressions.h"
#include "imp/semantics/operational.h"

static bool execute(Run *run, Recorder *recorder, const Com *c);

// ASS: ⟨X := a, σ⟩ → σ′[n/X] if ⟨a, σ⟩ ⇓ ⟨n, σ′⟩
static bool rule_ass(Run *run, Recorder *recorder, const Com *c) {
    record_rule(recorder, "ASS");
    Int n = {0};
    bool derived = big_step_number(run, recorder, c->expr, &n);
    if (derived)
        update_variable(run, recorder, c->variable, n);
    int_release(n);
    return derived;
}

// DECL: ⟨int X, σ⟩ → σ if X ∈ dom σ, else σ[0/X]
static bool rule_decl(Run *run, Recorder *recorder, const Com *c) {
    record_lookup(recorder, "DECL", c->variable);
    if (!int_is_set(run->values[c->variable]))
        update_variable(run, recorder, c->variable, int_small(0));
    return true;
}

// SEQ: ⟨c₀; c₁, σ⟩ → σ′ if ⟨c₀, σ⟩ → σ″ and ⟨c₁, σ″⟩ → σ′
static bool rule_seq(Run *run, Recorder *recorder, const Com *c, const Com **last) {
    record_rule(recorder, "SEQ");
    *last = c->second;
    return execute(run, recorder, c->first);
}

// IF1: ⟨if b then c₀ else c₁, σ⟩ → σ′ if b ⇓ true and ⟨c₀, σ⟩ → σ′
// IF2: ⟨if b then c₀ else c₁, σ⟩ → σ′ if b ⇓ false and ⟨c₁, σ⟩ → σ′
static bool rule_if(Run *run, Recorder *recorder, const Com *c, const Com **last) {
    bool t = false;
    if (!big_step_truth(run, recorder, c->expr, &t))
        return false;
    record_rule(recorder, t ? "IF1" : "IF2");
    *last = t ? c->first : c->second;
    return true;
}

// For w = while b do c,
// WHILE1: ⟨w, σ⟩ → σ′ if b ⇓ true, ⟨c, σ⟩ → σ″ and ⟨w, σ″⟩ → σ′
// WHILE2: ⟨w, σ⟩ → σ if b ⇓ false
static bool rule_while(Run *run, Recorder *recorder, const Com *w, const Com **last) {
    bool t = false;
    if (!big_step_truth(run, recorder, w->expr, &t))
        return false;
    record_rule(recorder, t ? "WHILE1" : "WHILE2");
    if (!t)
        return true;
    *last = w;
    return run_enter_body(run, w->loop) && execute(run, recorder, w->first);
}

// For r = repeat c until b,
// REPEAT1: ⟨r, σ⟩ → σ′ if ⟨c, σ⟩ → σ′ and b ⇓ true
// REPEAT2: ⟨r, σ⟩ → σ′ if ⟨c, σ⟩ → σ″, b ⇓ false and ⟨r, σ″⟩ → σ′
static bool rule_repeat(Run *run, Recorder *recorder, const Com *r, const Com **last) {
    bool t = false;
    if (!run_enter_body(run, r->loop) || !execute(run, recorder, r->first) ||
        !big_step_truth(run, recorder, r->expr, &t))
        return false;
    record_rule(recorder, t ? "REPEAT1" : "REPEAT2");
    if (!t)
        *last = r;
    return true;
}

static bool command_rule(Run *run, Recorder *recorder, const Com *c, const Com **last) {
    switch (c->kind) {
    case COM_SKIP: // ⟨skip, σ⟩ → σ
        record_rule(recorder, "SKIP");
        return true;
    case COM_ASSIGN:
        return rule_ass(run, recorder, c);
    case COM_DECLARE:
        return rule_decl(run, recorder, c);
    case COM_SEQUENCE:
        return rule_seq(run, recorder, c, last);
    case COM_IF:
        return rule_if(run, recorder, c, last);
    case COM_WHILE:
        return rule_while(run, recorder, c, last);
    case COM_REPEAT:
        return rule_repeat(run, recorder, c, last);
    case COM_BOTTOM: // has no rule
        return run_fail_bottom(run, c->span);
    }
    impossible_kind();
}

static bool execute(Run *run, Recorder *recorder, const Com *c) {
    Goal goal = record_com(recorder, c);
    for (;;) {
        const Com *last = NULL;
        if (!budget_work(&run->budget, 1) || !command_rule(run, recorder, c, &last))
            return false;
        if (!last)
            break;
        c = last;
        record_com(recorder, c);
    }
    record_final_state(recorder, goal);
    return true;
}

void imp_big_step(Run *run) {
    Recorder recorder;
    recorder_start(&recorder, run, SEMANTICS_BIG_STEP);
    execute(run, &recorder, run->program->body);
    recorder_finish(&recorder);
}
