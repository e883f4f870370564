// The closures of constants, variables, `if` and `let`.
#include "tsets/closures.h"

// ℰ⟦c⟧ρ = c
const TsetsClosure *tsets_constant(const TsetsClosure *self, TsetsMachine *machine) {
    return go_on_if(run_push(machine->run, self->constant), self);
}

// ℰ⟦x⟧ρ = ρ(x)
const TsetsClosure *tsets_bound_variable(const TsetsClosure *self, TsetsMachine *machine) {
    Value value = environment_at(machine->rho, self->distance)->value;
    return go_on_if(run_push(machine->run, value_retain(value)), self);
}

// The same, where tsets_require follows. It is left to do only the complaining.
const TsetsClosure *tsets_required_variable(const TsetsClosure *self, TsetsMachine *machine) {
    const TsetsClosure *require = tsets_bound_variable(self, machine);
    return require && value_meets(*run_top(machine->run, 0), require->demand) ? require->next
                                                                              : require;
}

const TsetsClosure *tsets_free_variable(const TsetsClosure *self, TsetsMachine *machine) {
    Value value = machine->run->start_values[self->name];
    if (!value_exists(value))
        return go_on_if(tsets_fail_undefined(machine->run, self->name, self->phrase->span), self);
    return go_on_if(run_push(machine->run, value_retain(value)), self);
}

const TsetsClosure *tsets_require(const TsetsClosure *self, TsetsMachine *machine) {
    Value value = *run_top(machine->run, 0);
    return go_on_if(
        value_meets(value, self->demand) ||
            tsets_check_operand(machine->run, self->phrase, self->operand, value, self->demand),
        self);
}

const TsetsClosure *tsets_cond(const TsetsClosure *self, TsetsMachine *machine) {
    return value_truth(run_pop(machine->run)) ? self->next : self->other;
}

// From ρ to ρ[x ↦ v]
const TsetsClosure *tsets_extend(const TsetsClosure *self, TsetsMachine *machine) {
    TsetsRun *run = machine->run;
    return go_on_if(tsets_bind(&run->space, &machine->rho, self->name, run_pop(run)), self);
}

// And back.
const TsetsClosure *tsets_retract(const TsetsClosure *self, TsetsMachine *machine) {
    Environment *extended = machine->rho;
    machine->rho = environment_retain(extended->parent);
    tsets_release_environment(&machine->run->space, extended);
    return self->next;
}

const TsetsClosure *tsets_tell(const TsetsClosure *self, TsetsMachine *machine) {
    const TsetsListener *listener = machine->listener;
    return go_on_if(listener->hear(listener->context, self->phrase, machine->rho,
                                   *run_top(machine->run, 0), self->is_body),
                    self);
}

const TsetsClosure *tsets_finish(const TsetsClosure *self, TsetsMachine *machine) {
    (void)self;
    machine->finished = true;
    return NULL;
}
