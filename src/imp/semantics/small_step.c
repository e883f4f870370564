// The small-step rules: ⟨c, σ⟩ ⇝ ⟨c′, σ′⟩. Expressions take one big step, and `skip` is final.
#include "imp/semantics/small_step.h"

#include <stdlib.h>

#include "imp/explain/tracer.h"
#include "imp/semantics/actions.h"
#include "imp/semantics/operational.h"

const Com finished_command = {.kind = COM_SKIP};

static bool is_jump(const Com *c) {
    return c->kind == COM_BREAK || c->kind == COM_CONTINUE || c->kind == COM_RETURN;
}

// Whether only a rule for the command around it can go on.
static bool has_ended(const Com *c) {
    return c->kind == COM_SKIP || is_jump(c);
}

// Moves the focus to `inside`, within `c`.
static bool go_inside(Configuration *now, const Com *c, const Com *inside) {
    const Com **around =
        run_reserve(now->run, now->around, &now->capacity, now->depth + 1, sizeof *around);
    if (!around)
        return false;
    now->around = around;
    around[now->depth] = c;
    if (now->is_watched) {
        Com *copies = run_reserve(now->run, now->sequences, &now->sequence_capacity, now->depth + 1,
                                  sizeof *copies);
        if (!copies)
            return false;
        now->sequences = copies;
        copies[now->depth] = *c;
        copies[now->depth].expr = NULL;
    }
    now->depth++;
    now->focus = inside;
    return true;
}

// ---- The rules that rewrite the focus -----------------------------------------------------------

static bool step_to(Configuration *now, const char *rule, const Com *next) {
    record_rule(&now->recorder, rule);
    now->rule = rule;
    now->focus = next;
    return true;
}

// SEQ1: ⟨skip; c₁, σ⟩ ⇝ ⟨c₁, σ⟩
// Where k is what an unfolded loop does after its body,
// BREAK: ⟨break; k, σ⟩ ⇝ ⟨skip, σ⟩
// CONTINUE: ⟨continue; k, σ⟩ ⇝ ⟨k, σ⟩
// SEQJUMP: ⟨j; c₁, σ⟩ ⇝ ⟨j, σ⟩ for any other jump j
static bool rule_seq(Configuration *now, const Com *c) {
    ComKind ending = c->first->kind;
    if (ending == COM_SKIP)
        return step_to(now, "SEQ1", c->second);
    if (c->loop != 0 && ending == COM_CONTINUE)
        return step_to(now, "CONTINUE", c->second);
    if (c->loop != 0 && ending == COM_BREAK &&
        c->second == now->unfoldings[c->loop - 1].sequence.second)
        return step_to(now, "BREAK", &finished_command);
    return step_to(now, "SEQJUMP", c->first);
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

static Com loop_part(const Com *loop, ComKind kind, const Com *first, const Com *second) {
    return (Com){kind,
                 .span = loop->span,
                 .loop = loop->loop,
                 .expr = kind == COM_IF ? loop->expr : NULL,
                 .first = first,
                 .second = second};
}

// It is built as the loop is first met.
static const Unfolding *unfolding_of(Configuration *now, const Com *loop) {
    Unfolding *next = &now->unfoldings[loop->loop - 1];
    if (next->loop == loop)
        return next;
    bool is_while = loop->kind == COM_WHILE;
    next->loop = loop;
    next->body = loop_part(loop, COM_SEQUENCE, loop->first, loop->second);
    next->sequence = loop_part(loop, COM_SEQUENCE, loop->second ? &next->body : loop->first,
                               is_while ? loop : &next->test);
    next->test = is_while ? loop_part(loop, COM_IF, &next->sequence, &finished_command)
                          : loop_part(loop, COM_IF, &finished_command, loop);
    return next;
}

// WHILE: ⟨while b do c, σ⟩ ⇝ ⟨if b then (c; while b do c) else skip, σ⟩
static bool rule_while(Configuration *now, const Com *w) {
    return step_to(now, "WHILE", &unfolding_of(now, w)->test);
}

// REPEAT: ⟨repeat c until b, σ⟩ ⇝ ⟨c; if b then skip else repeat c until b, σ⟩
static bool rule_repeat(Configuration *now, const Com *r) {
    return run_enter_body(now->run, r->loop) &&
           step_to(now, "REPEAT", &unfolding_of(now, r)->sequence);
}

// LOCAL1: ⟨var X := a in c, σ⟩ ⇝ ⟨var X in c, σ[n/X]⟩ if a ⇓ n, where X is a new variable
// LOCAL3: ⟨var X in c, σ⟩ ⇝ ⟨c, σ without the new X⟩ if c is skip or a jump
static bool rule_local(Configuration *now, const Com *c) {
    if (!c->expr)
        return step_to(now, "LOCAL3", c->first);
    return big_step_assign(now->run, &now->recorder, c) && go_inside(now, c, c->first) &&
           step_to(now, "LOCAL1", c->first);
}

// For procedure p(x; r) is c,
// CALL1: ⟨p(a; Y), σ⟩ ⇝ ⟨p(a; Y) { c }, σ[n/x]⟩ if a ⇓ n, where p's variables are new
// CALL3: ⟨p(a; Y) { c }, σ⟩ ⇝ ⟨skip, (σ without those)[σ(r)/Y]⟩ if c is skip or return
static bool rule_call(Configuration *now, const Com *c) {
    if (c->first) {
        run_return(now->run, c);
        return step_to(now, "CALL3", &finished_command);
    }
    const Com *body = c->procedure->definition->first;
    return big_step_call(now->run, &now->recorder, c) && go_inside(now, c, body) &&
           step_to(now, "CALL1", body);
}

static bool rewrite(Configuration *now, const Com *c) {
    switch (c->kind) {
    case ANY_ACTION: { // ⟨c, σ⟩ ⇝ ⟨skip, σ′⟩ if ⟨c, σ⟩ → σ′, by the rule of the same name
        const char *rule = big_step_action(now->run, &now->recorder, c);
        return rule && step_to(now, rule, &finished_command);
    }
    case COM_SEQUENCE:
        return rule_seq(now, c);
    case COM_IF:
        return rule_if(now, c);
    case COM_WHILE:
        return rule_while(now, c);
    case COM_REPEAT:
        return rule_repeat(now, c);
    case COM_LOCAL:
        return rule_local(now, c);
    case COM_CALL:
        return rule_call(now, c);
    case COM_RETURN: // ⟨return, σ⟩ ⇝ ⟨skip, σ⟩ if that is the whole program
        return step_to(now, "RETURN", &finished_command);
    case COM_DERIVED: // ⟨c, σ⟩ ⇝ ⟨c′, σ⟩ if c ≝ c′
        return step_to(now, derived_names[c->surface->kind], c->first);
    case COM_BOTTOM: // These two have no rule.
        return run_fail_bottom(now->run, c->span);
    case COM_ABORT:
        return run_fail_command(now->run, c);
    case COM_SKIP:  // is final
    case COM_BREAK: // These two are always inside a loop.
    case COM_CONTINUE:
    case COM_PROCEDURE:
    case COM_SCHEMATIC:
        break;
    }
    impossible_kind();
}

// ---- Steps inside a command ---------------------------------------------------------------------

// If ⟨c, σ⟩ ⇝ ⟨c′, σ′⟩, then
// SEQ2: ⟨c; c₁, σ⟩ ⇝ ⟨c′; c₁, σ′⟩
// LOCAL2: ⟨var X in c, σ⟩ ⇝ ⟨var X in c′, σ′⟩
// CALL2: ⟨p(a; Y) { c }, σ⟩ ⇝ ⟨p(a; Y) { c′ }, σ′⟩
const char *context_rule(const Com *around) {
    return around->kind == COM_LOCAL ? "LOCAL2" : around->kind == COM_CALL ? "CALL2" : "SEQ2";
}

// Moves the focus to the command that some other rule rewrites.
static bool find_redex(Configuration *now) {
    if (has_ended(now->focus) && now->depth > 0) {
        now->left = *now->around[--now->depth];
        now->left.expr = NULL;
        now->left.first = now->focus;
        now->focus = &now->left;
    }
    while (now->focus->kind == COM_SEQUENCE && !has_ended(now->focus->first))
        if (!go_inside(now, now->focus, now->focus->first))
            return false;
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
        record_rule(&now->recorder, context_rule(now->around[i]));
    }
    record_com(&now->recorder, now->focus);
}

static void record_results(Configuration *now) {
    const Com *whole = configuration_command(now);
    if (now->depth == now->rule_depth)
        record_next_command(&now->recorder, whole, now->focus);
    for (size_t i = now->depth; i-- > 0;)
        record_next_command(&now->recorder, whole, &now->sequences[i]);
}

bool small_step(Configuration *now) {
    if (!budget_work(&now->run->budget, 1) || !find_redex(now))
        return false;
    now->redex = now->focus;
    now->rule_depth = now->depth;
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
    *now = (Configuration){.run = run, .focus = run->program->body, .is_watched = true};
    recorder_start(&now->recorder, run, SEMANTICS_SMALL_STEP);
    now->unfoldings = calloc(run->program->base.loop_count + 1, sizeof *now->unfoldings);
    return now->unfoldings || budget_exhaust(&run->budget, LIMIT_MEMORY);
}

void configuration_finish(Configuration *now) {
    recorder_finish(&now->recorder);
    free((void *)now->around);
    free(now->sequences);
    free(now->unfoldings);
}

bool configuration_is_final(const Configuration *now) {
    return now->depth == 0 && now->focus->kind == COM_SKIP;
}

void imp_small_step(Run *run) {
    Configuration now;
    Tracer tracer = {0};
    bool going = configuration_start(&now, run);
    now.is_watched = run->observer->step || run->observer->derivation;
    while (going && (!now.is_watched || tracer_report(&tracer, &now)) &&
           !configuration_is_final(&now))
        going = small_step(&now);
    tracer_free(&tracer);
    configuration_finish(&now);
}
