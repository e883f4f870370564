// The closures that make and call functions, and the least fixed point.
//
//     ℰ⟦let rec f (x : τ) : τ′ = b in e⟧ρ = ℰ⟦e⟧ρ[f ↦ fix Γ]
//     Γ(φ) = λv. ℰ⟦b⟧ρ[f ↦ φ][x ↦ v]
#include <inttypes.h>
#include <stdlib.h>

#include "tsets/closures.h"
#include "tsets/print.h"

// Where a call returns to.
typedef struct Caller {
    const TsetsClosure *next;
    Environment *rho;
} Caller;

bool tsets_apply(const TsetsClosure *closure, TsetsMachine *machine) {
    TsetsRun *run = machine->run;
    while (closure && budget_work(&run->budget, 1))
        closure = closure->code(closure, machine);
    tsets_release_environment(&run->space, machine->rho);
    for (size_t i = machine->callers.count; i > 0; i--)
        tsets_release_environment(&run->space, ((Caller *)machine->callers.items)[i - 1].rho);
    free(machine->callers.items);
    run->outcome->unfoldings = machine->unfoldings;
    return machine->finished && run->budget.exhausted == LIMIT_NONE;
}

// ---- Making functions ---------------------------------------------------------------------------

static bool captures_all_of(const Lambda *lambda, const Environment *rho) {
    size_t distance = environment_size(rho);
    for (const Capture *captured = lambda->captures; captured; captured = captured->next)
        if (captured->distance != --distance)
            return false;
    return distance == 0;
}

// The function's body, and as much of ρ as it mentions.
static bool close_over(const TsetsClosure *self, TsetsMachine *machine, Function *function) {
    SetSpace *space = &machine->run->space;
    const Lambda *lambda = self->lambda;
    *function = (Function){.lambda = lambda, .body = self->body};
    machine->run->budget.work += lambda->capture_count;
    if (captures_all_of(lambda, machine->rho)) {
        function->environment = environment_retain(machine->rho);
        return true;
    }
    for (const Capture *captured = lambda->captures; captured; captured = captured->next) {
        Value value = value_retain(environment_at(machine->rho, captured->distance)->value);
        if (!tsets_bind(space, &function->environment, captured->name, value)) {
            tsets_release_environment(space, function->environment);
            return false;
        }
    }
    return true;
}

static const TsetsClosure *give(const TsetsClosure *self, TsetsMachine *machine, Value function) {
    return go_on_if(value_exists(function) && run_push(machine->run, function), self);
}

// ℰ⟦fun (x : τ) : τ′ => b⟧ρ = λv. ℰ⟦b⟧ρ[x ↦ v]
const TsetsClosure *tsets_abstraction(const TsetsClosure *self, TsetsMachine *machine) {
    Function function;
    if (!close_over(self, machine, &function))
        return NULL;
    return give(self, machine, tsets_new_function(&machine->run->space, function));
}

// Γ(φ), for the Γ with this body and environment. It consumes φ.
static Value apply_gamma(SetSpace *space, Function gamma, Value phi) {
    environment_retain(gamma.environment);
    if (tsets_bind(space, &gamma.environment, gamma.lambda->self, phi))
        return tsets_new_function(space, gamma);
    tsets_release_environment(space, gamma.environment);
    return (Value){0};
}

// Γⁿ(⊥), literally. It consumes Γ's environment.
static Value iterate(SetSpace *space, Function gamma, uint64_t n) {
    Value phi = tsets_new_function(
        space, (Function){.lambda = gamma.lambda, .form = FUNCTION_BOTTOM, .unfolding = n + 1});
    for (gamma.unfolding = n; gamma.unfolding > 0 && value_exists(phi); gamma.unfolding--)
        phi = apply_gamma(space, gamma, phi);
    tsets_release_environment(space, gamma.environment);
    return phi;
}

// fix Γ = ⊔ Γⁿ(⊥), unless the interpretation puts one Γⁿ(⊥) in its place.
const TsetsClosure *tsets_fix(const TsetsClosure *self, TsetsMachine *machine) {
    const Interpretation *interpretation = machine->interpretation;
    SetSpace *space = &machine->run->space;
    bool chosen = self->lambda->loop == interpretation->loop;
    Function gamma;
    if (!close_over(self, machine, &gamma))
        return NULL;
    if (chosen && interpretation->literal && interpretation->approximant != FIXED_POINT)
        return give(self, machine, iterate(space, gamma, interpretation->approximant));
    gamma.form = FUNCTION_FIX;
    gamma.unfolding = chosen;
    return give(self, machine, tsets_new_function(space, gamma));
}

// ---- Calling them -------------------------------------------------------------------------------

static bool report_unfolding(TsetsMachine *machine, const Function *function, Value argument) {
    enum { LONGEST_ARGUMENT = 400 };
    TsetsRun *run = machine->run;
    const Observer *observer = machine->observer;
    if (!observer || !observer->unfold)
        return true;
    const char *name = run->program->names.spellings[function->lambda->parameter];
    State state = {0};
    Formula shown = {.limit = LONGEST_ARGUMENT};
    bool made = false;
    if (type_equal(argument.type, TYPE_INT)) {
        made = state_set(&state, name, value_int(argument));
    } else {
        tsets_print_value(&shown, argument);
        made = !formula_failed(&shown) && state_set_text(&state, name, text_string(&shown.text));
    }
    bool going = made && observer->unfold(observer->context, function->unfolding, &state);
    formula_free(&shown);
    state_free(&state);
    return going || budget_exhaust(&run->budget, made ? LIMIT_INTERRUPT : LIMIT_MEMORY);
}

// Γⁿ(⊥) is fix Γ wherever that needs at most n unfoldings, and ⊥ elsewhere.
static bool count_unfolding(TsetsMachine *machine, const Function *function, Value argument) {
    const Interpretation *interpretation = machine->interpretation;
    if (function->unfolding > machine->unfoldings)
        machine->unfoldings = function->unfolding;
    if (function->form == FUNCTION_PLAIN ||
        (function->form == FUNCTION_FIX && function->unfolding <= interpretation->approximant))
        return report_unfolding(machine, function, argument);
    const TsetsProgram *program = machine->run->program;
    outcome_set_bottom(machine->run->outcome, PROOF_APPROXIMANT,
                       program->base.loops[interpretation->loop - 1].header,
                       "%s needs more than %" PRIu64 " unfoldings of Γ",
                       program->names.spellings[function->lambda->self],
                       interpretation->approximant);
    return false;
}

// fix Γ = Γ(fix Γ), so the body has the function itself for f. In the interpretation's chain that
// one is an unfolding further on. The count goes with the function and not with the stack, because
// a body may return a function that calls f later.
static bool bind_self(SetSpace *space, Environment **rho, Value fix) {
    if (value_function(fix)->unfolding == 0)
        return tsets_bind(space, rho, value_function(fix)->lambda->self, value_retain(fix));
    Function next = *value_function(fix);
    next.unfolding++;
    environment_retain(next.environment);
    Value phi = tsets_new_function(space, next);
    return value_exists(phi) && tsets_bind(space, rho, next.lambda->self, phi);
}

// Both values are borrowed. Returns the body, which will go on with `self->next`.
static inline const TsetsClosure *call(const TsetsClosure *self, TsetsMachine *machine,
                                       Value callee, Value argument) {
    TsetsRun *run = machine->run;
    const Function *function = value_function(callee);
    if ((function->unfolding > 0 && !count_unfolding(machine, function, argument)) ||
        (!type_equal(argument.type, function->lambda->arrow.from) &&
         !tsets_check_argument(run, self->phrase, function->lambda, argument)) ||
        !tsets_enter_call(run, callee, argument))
        return NULL;
    Caller *caller = stack_push(run, &machine->callers, sizeof *caller);
    if (!caller)
        return NULL;
    *caller = (Caller){self->next, self->needs_rho ? machine->rho : NULL};
    if (!self->needs_rho)
        tsets_release_environment(&run->space, machine->rho);
    machine->rho = environment_retain(function->environment);
    bool bound =
        (function->form != FUNCTION_FIX || bind_self(&run->space, &machine->rho, callee)) &&
        tsets_bind(&run->space, &machine->rho, function->lambda->parameter, value_retain(argument));
    return bound ? function->body : NULL;
}

// ℰ⟦e₁ e₂⟧ρ = ℰ⟦e₁⟧ρ (ℰ⟦e₂⟧ρ)
const TsetsClosure *tsets_application(const TsetsClosure *self, TsetsMachine *machine) {
    TsetsRun *run = machine->run;
    const TsetsClosure *body = call(self, machine, *run_top(run, 1), *run_top(run, 0));
    run_drop(run, 2);
    return body;
}

const TsetsClosure *tsets_return(const TsetsClosure *self, TsetsMachine *machine) {
    TsetsRun *run = machine->run;
    Value result = *run_top(run, 0);
    if (!type_equal(result.type, self->lambda->arrow.to) &&
        !tsets_check_result(run, self->lambda, result))
        return NULL;
    tsets_leave_call(run);
    Caller caller = ((Caller *)machine->callers.items)[--machine->callers.count];
    tsets_release_environment(&run->space, machine->rho);
    machine->rho = caller.rho;
    return caller.next;
}

// ---- forall, exists, filter and map -------------------------------------------------------------

// The places on the stack while a set is visited, from the top.
enum { SO_FAR, RANK, VISITED, VISITOR, PLACES };

static Value member_in_turn(const TsetsRun *run) {
    Value set = *run_top(run, VISITED);
    size_t rank = (size_t)int_small_value(value_int(*run_top(run, RANK)));
    return rank < set_size(value_set(set)) ? value_member(set, set_at(value_set(set), rank))
                                           : (Value){0};
}

static const TsetsClosure *end_visit(TsetsRun *run, const TsetsClosure *next) {
    run_replace(run, PLACES - 1, run_pop(run));
    return next;
}

const TsetsClosure *tsets_begin_visit(const TsetsClosure *self, TsetsMachine *machine) {
    TsetsRun *run = machine->run;
    TsetsKind kind = self->phrase->kind;
    Arrow arrow = value_function(*run_top(run, 1))->lambda->arrow;
    Value so_far = kind == TSETS_FORALL || kind == TSETS_EXISTS
                       ? value_of_bool(kind == TSETS_FORALL)
                       : value_of_set(kind == TSETS_MAP ? arrow.to : arrow.from, NULL);
    return go_on_if(tsets_check_visitor(run, self->phrase, *run_top(run, 1), *run_top(run, 0)) &&
                        tsets_check_member_type(run, self->phrase, arrow.to) &&
                        run_push(run, value_of_int(int_small(0))) && run_push(run, so_far),
                    self);
}

// The call returns to tsets_visited. With no member left, `other` follows.
const TsetsClosure *tsets_visit_next(const TsetsClosure *self, TsetsMachine *machine) {
    Value member = member_in_turn(machine->run);
    if (!value_exists(member))
        return end_visit(machine->run, self->other);
    return call(self, machine, *run_top(machine->run, VISITOR), member);
}

// Leads back to tsets_visit_next, or to `other` once the answer is known.
const TsetsClosure *tsets_visited(const TsetsClosure *self, TsetsMachine *machine) {
    TsetsRun *run = machine->run;
    Value result = run_pop(run);
    Value *so_far = run_top(run, SO_FAR);
    bool made = true;
    if (so_far->type.sets == 0 && value_truth(result) != value_truth(*so_far)) {
        *so_far = result;
        return end_visit(run, self->other);
    }
    if (self->phrase->kind == TSETS_MAP || (so_far->type.sets > 0 && value_truth(result))) {
        Value member = self->phrase->kind == TSETS_MAP ? result : member_in_turn(run);
        Set *set = value_set(*so_far);
        made = set_insert(&run->space, &set, set, value_element(member));
        *so_far = value_of_set(member.type, set);
    }
    value_release(&run->space, result);
    run_top(run, RANK)->word += int_small(1).word;
    return go_on_if(made, self);
}
