// The big-step rules for commands: ⟨c, σ⟩ → σ′, or ⟨c, σ⟩ → j σ′ if c ends in the jump j, which is
// `break`, `continue` or `return`.
//
// Calls nest too deeply for C's stack, so no rule derives a command itself. It asks for each such
// premise in turn, and is applied again once that is derived. Where the last premise ends as the
// rule does, it takes the rule's place, so loops and long sequences need no room at all.
#include <stdlib.h>

#include "imp/explain/notation.h"
#include "imp/semantics/actions.h"
#include "imp/semantics/operational.h"

// A judgement whose right side is not known yet.
typedef struct Judgement {
    const Com *c;
    Goal goal;
    const Com *derived; // its latest premise that is a command, or NULL
} Judgement;

typedef struct Derivations {
    Run *run;
    Recorder *recorder;
    Judgement *open; // outermost first
    size_t count;
    size_t capacity;
    ComKind jump; // in which the latest judgement ended, or NO_JUMP
} Derivations;

// ---- What a rule does next. Each is false if the run stops --------------------------------------

static bool set_goal(Derivations *d, const Com *c) {
    Judgement *open = run_reserve(d->run, d->open, &d->capacity, d->count + 1, sizeof *open);
    if (!open)
        return false;
    d->open = open;
    open[d->count++] = (Judgement){c, record_com(d->recorder, c), NULL};
    return budget_work(&d->run->budget, 1);
}

static bool premise(Derivations *d, const Com *c) {
    d->open[d->count - 1].derived = c;
    return set_goal(d, c);
}

static bool last_premise(Derivations *d, const char *rule, const Com *c) {
    record_rule(d->recorder, rule);
    record_com(d->recorder, c);
    d->open[d->count - 1].c = c;
    d->open[d->count - 1].derived = NULL;
    return budget_work(&d->run->budget, 1);
}

static bool conclude(Derivations *d, const char *rule, ComKind jump) {
    record_rule(d->recorder, rule);
    record_final_state(d->recorder, d->open[--d->count].goal, jump);
    d->jump = jump;
    return true;
}

// ---- The rules ----------------------------------------------------------------------------------

// SEQ: ⟨c₀; c₁, σ⟩ → σ′ if ⟨c₀, σ⟩ → σ″ and ⟨c₁, σ″⟩ → σ′
// SEQJUMP: ⟨c₀; c₁, σ⟩ → j σ′ if ⟨c₀, σ⟩ → j σ′
static bool rule_seq(Derivations *d, const Com *c, const Com *derived) {
    if (!derived)
        return premise(d, c->first);
    return d->jump == NO_JUMP ? last_premise(d, "SEQ", c->second) : conclude(d, "SEQJUMP", d->jump);
}

// IF1: ⟨if b then c₀ else c₁, σ⟩ → σ′ if b ⇓ true and ⟨c₀, σ⟩ → σ′
// IF2: ⟨if b then c₀ else c₁, σ⟩ → σ′ if b ⇓ false and ⟨c₁, σ⟩ → σ′
static bool rule_if(Derivations *d, const Com *c) {
    bool t = false;
    return big_step_truth(d->run, d->recorder, c->expr, &t) &&
           last_premise(d, t ? "IF1" : "IF2", t ? c->first : c->second);
}

// A body that ends in `continue` has ended like any other, and the rest of it comes next.
static bool has_rest_of_body(Derivations *d, const Com *loop, const Com *derived) {
    if (d->jump == COM_CONTINUE)
        d->jump = NO_JUMP;
    return d->jump == NO_JUMP && loop->second && derived == loop->first;
}

// For w = while b do c,
// WHILE1: ⟨w, σ⟩ → σ′ if b ⇓ true, ⟨c, σ⟩ → σ″ and ⟨w, σ″⟩ → σ′
// WHILE2: ⟨w, σ⟩ → σ if b ⇓ false
// WHILEBREAK: ⟨w, σ⟩ → σ′ if b ⇓ true and ⟨c, σ⟩ → break σ′
// WHILERETURN: ⟨w, σ⟩ → return σ′ if b ⇓ true and ⟨c, σ⟩ → return σ′
static bool rule_while(Derivations *d, const Com *w, const Com *derived) {
    if (!derived) {
        bool t = false;
        if (!big_step_truth(d->run, d->recorder, w->expr, &t))
            return false;
        return t ? run_enter_body(d->run, w->loop) && premise(d, w->first)
                 : conclude(d, "WHILE2", NO_JUMP);
    }
    if (has_rest_of_body(d, w, derived))
        return premise(d, w->second);
    return d->jump == COM_BREAK    ? conclude(d, "WHILEBREAK", NO_JUMP)
           : d->jump == COM_RETURN ? conclude(d, "WHILERETURN", COM_RETURN)
                                   : last_premise(d, "WHILE1", w);
}

// For r = repeat c until b,
// REPEAT1: ⟨r, σ⟩ → σ′ if ⟨c, σ⟩ → σ′ and b ⇓ true
// REPEAT2: ⟨r, σ⟩ → σ′ if ⟨c, σ⟩ → σ″, b ⇓ false and ⟨r, σ″⟩ → σ′
// REPEATBREAK: ⟨r, σ⟩ → σ′ if ⟨c, σ⟩ → break σ′
// REPEATRETURN: ⟨r, σ⟩ → return σ′ if ⟨c, σ⟩ → return σ′
static bool rule_repeat(Derivations *d, const Com *r, const Com *derived) {
    if (!derived)
        return run_enter_body(d->run, r->loop) && premise(d, r->first);
    if (has_rest_of_body(d, r, derived))
        return premise(d, r->second);
    if (d->jump == COM_BREAK)
        return conclude(d, "REPEATBREAK", NO_JUMP);
    if (d->jump == COM_RETURN)
        return conclude(d, "REPEATRETURN", COM_RETURN);
    bool t = false;
    return big_step_truth(d->run, d->recorder, r->expr, &t) &&
           (t ? conclude(d, "REPEAT1", NO_JUMP) : last_premise(d, "REPEAT2", r));
}

// LOCAL: ⟨var X := a in c, σ⟩ → σ′[σ(X)/X] if a ⇓ n and ⟨c, σ[n/X]⟩ → σ′
// The new X has a slot of its own, so the old one needs no restoring.
static bool rule_local(Derivations *d, const Com *c, const Com *derived) {
    if (derived)
        return conclude(d, "LOCAL", d->jump);
    return big_step_assign(d->run, d->recorder, c) && premise(d, c->first);
}

// For procedure p(x; r) is c,
// CALL: ⟨p(a; Y), σ⟩ → σ″[σ′(r)/Y] if a ⇓ n and ⟨c, σ[n/x]⟩ → σ′ or return σ′,
// where σ″ is σ′ with p's own variables as they were in σ
static bool rule_call(Derivations *d, const Com *c, const Com *derived) {
    if (!derived)
        return big_step_call(d->run, d->recorder, c) && premise(d, c->procedure->definition->first);
    run_return(d->run, c);
    return conclude(d, "CALL", NO_JUMP);
}

static bool command_rule(Derivations *d, const Com *c, const Com *derived) {
    switch (c->kind) {
    case COM_SKIP: // ⟨skip, σ⟩ → σ
        return conclude(d, "SKIP", NO_JUMP);
    case ANY_ACTION: {
        const char *rule = big_step_action(d->run, d->recorder, c);
        return rule && conclude(d, rule, NO_JUMP);
    }
    case COM_SEQUENCE:
        return rule_seq(d, c, derived);
    case COM_IF:
        return rule_if(d, c);
    case COM_WHILE:
        return rule_while(d, c, derived);
    case COM_REPEAT:
        return rule_repeat(d, c, derived);
    case COM_BREAK: // ⟨j, σ⟩ → j σ
        return conclude(d, "BREAK", COM_BREAK);
    case COM_CONTINUE:
        return conclude(d, "CONTINUE", COM_CONTINUE);
    case COM_RETURN:
        return conclude(d, "RETURN", COM_RETURN);
    case COM_LOCAL:
        return rule_local(d, c, derived);
    case COM_CALL:
        return rule_call(d, c, derived);
    case COM_DERIVED: // ⟨c, σ⟩ → σ′ if c ≝ c′ and ⟨c′, σ⟩ → σ′
        return last_premise(d, derived_names[c->surface->kind], c->first);
    case COM_BOTTOM: // These two have no rule.
        return run_fail_bottom(d->run, c->span);
    case COM_ABORT:
        return run_fail_command(d->run, c);
    case COM_PROCEDURE:
    case COM_SCHEMATIC:
        break;
    }
    impossible_kind();
}

// A lone expression has a judgement of its own, ⟨a, σ⟩ → n.
static void derive_expression(Run *run, Recorder *recorder, const Expr *e) {
    Int *result = &run->values[run->program->result];
    bool t = false;
    *result = int_small(0);
    if (!expr_is_boolean(e))
        big_step_number(run, recorder, e, result);
    else if (big_step_truth(run, recorder, e, &t))
        *result = int_small(t);
}

void imp_big_step(Run *run) {
    Recorder recorder;
    recorder_start(&recorder, run, SEMANTICS_BIG_STEP);
    Derivations d = {.run = run, .recorder = &recorder, .jump = NO_JUMP};
    if (is_lone_expression(run->program))
        derive_expression(run, &recorder, run->program->expression);
    bool going = !is_lone_expression(run->program) && set_goal(&d, run->program->body);
    while (going && d.count > 0)
        going = command_rule(&d, d.open[d.count - 1].c, d.open[d.count - 1].derived);
    free(d.open);
    recorder_finish(&recorder);
}
