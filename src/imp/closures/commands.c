// The closures of commands.
#include <stdlib.h>

#include "imp/closures/combinators.h"
#include "imp/closures/jumps/jumps.h"
#include "imp/closures/leading_effect.h"

void builder_start(Builder *builder, Run *run, jmp_buf *escape) {
    *builder = (Builder){.machine.run = run};
    builder_resume(builder, escape);
}

void builder_resume(Builder *builder, jmp_buf *escape) {
    builder->arena.escape = builder->scratch.escape = escape;
}

void builder_finish(Builder *builder) {
    arena_free(&builder->scratch);
    builder->arena.escape = builder->scratch.escape = NULL;
}

void builder_free(Builder *builder) {
    arena_free(&builder->scratch);
    arena_free(&builder->arena);
}

Closure *new_closure(Builder *make, Closure value) {
    Closure *closure = arena_allocate(&make->arena, sizeof *closure);
    *closure = value;
    closure->previous = make->newest;
    closure->index = make->newest ? make->newest->index + 1 : 0;
    make->newest = closure;
    make->size++;
    return closure;
}

void closure_apply(const Closure *closure, Machine *machine) {
    Run *run = machine->run;
    *machine = (Machine){.run = run};
    jumps_start(machine);
    while (closure)
        closure = closure->apply(closure, machine);
    jumps_leave_loop(machine);
    machine_set_unfoldings(machine, int_small(0));
    machine_mark_output(machine);
    run->outcome->unfoldings = (uint64_t)int_small_value(machine->most_unfoldings);
    jumps_finish(machine);
    int_release(machine->scratch);
    free(machine->returns);
}

static const Closure *apply_identity(const Closure *self, Machine *machine) {
    (void)machine;
    return self->next;
}

const Closure *identity(Builder *make) {
    return new_closure(make, (Closure){.apply = apply_identity});
}

static const Closure *apply_bottom(const Closure *self, Machine *machine) {
    run_fail_bottom(machine->run, self->where);
    return NULL;
}

const Closure *bottom(Builder *make, Span command) {
    return new_closure(make, (Closure){.apply = apply_bottom, .where = command});
}

static const Closure *apply_failure(const Closure *self, Machine *machine) {
    run_fail_command(machine->run, self->command);
    return NULL;
}

const Closure *failure(Builder *make, const Com *c) {
    return new_closure(make, (Closure){.apply = apply_failure, .command = c});
}

static const Closure *apply_declare(const Closure *self, Machine *machine) {
    Int *target = &machine->run->values[self->variable];
    if (!int_is_set(*target))
        *target = int_small(0);
    return self->next;
}

const Closure *declare(Builder *make, Slot variable, const Closure *k) {
    const ImpProgram *program = make->machine.run->program;
    if (program->total_states || program->variables[variable].kind != VARIABLE_GLOBAL)
        return k; // It is never unset.
    return new_closure(make, (Closure){.apply = apply_declare,
                                       .next = k,
                                       .shape = CLOSURE_DECLARE,
                                       .variable = variable});
}

static const Closure *apply_cond(const Closure *self, Machine *machine) {
    Decision decision = self->truth->apply(self->truth, machine->run);
    if (decision == DECISION_STOP)
        return NULL;
    return continue_with(decision == DECISION_TRUE ? self->next : self->otherwise, machine);
}

const Closure *cond(Builder *make, Truth *guard, const Closure *then, const Closure *otherwise) {
    Effect effect = take_leading_effect_of_guard(make, guard);
    make->size += guard->traits.size;
    const Closure *test = new_closure(make, (Closure){.apply = apply_cond,
                                                      .next = then,
                                                      .shape = CLOSURE_COND,
                                                      .truth = guard,
                                                      .otherwise = otherwise});
    return effect.value ? assign(make, effect.variable, effect.value, test) : test;
}

static const Closure *apply_spend(const Closure *self, Machine *machine) {
    if (jump_is_due(machine) && jump_from(self, machine) == JUMP_STOP)
        return NULL;
    return run_enter_body(machine->run, self->loop) ? continue_with(self->next, machine) : NULL;
}

const Closure *spend_fuel(Builder *make, size_t loop, const Closure *body) {
    return new_closure(
        make, (Closure){.apply = apply_spend, .next = body, .shape = CLOSURE_SPEND, .loop = loop});
}

// ---- Arrays, output and input -------------------------------------------------------------------

static const Closure *apply_action(const Closure *self, Machine *machine) {
    return self->perform(self, machine) ? continue_with(self->next, machine) : NULL;
}

static const Closure *action(Builder *make, Closure closure, const Com *c, const Closure *k) {
    closure.apply = apply_action;
    closure.next = k;
    closure.variable = c->variable;
    closure.command = c;
    make->size += closure.operands ? closure.operands->traits.size : 0;
    return new_closure(make, closure);
}

static bool perform_store(const Closure *self, Machine *machine) {
    const Int *values = self->operands->values;
    bool going = operands_evaluate(self->operands, machine->run) &&
                 run_store(machine->run, self->command, values, values[self->operands->count - 1]);
    operands_release(self->operands);
    return going;
}

const Closure *store(Builder *make, const Com *c, const Operands *operands, const Closure *k) {
    Closure closure = {.shape = CLOSURE_STORE, .operands = operands, .perform = perform_store};
    return action(make, closure, c, k);
}

static bool perform_print(const Closure *self, Machine *machine) {
    bool going = operands_evaluate(self->operands, machine->run) && machine_mark_output(machine) &&
                 run_print(machine->run, self->command, self->operands->values);
    operands_release(self->operands);
    return going;
}

const Closure *emit(Builder *make, const Com *c, const Operands *values, const Closure *k) {
    Closure closure = {.shape = CLOSURE_PRINT, .operands = values, .perform = perform_print};
    return action(make, closure, c, k);
}

static bool perform_read(const Closure *self, Machine *machine) {
    return run_read(machine->run, self->command, &machine->run->values[self->variable]);
}

const Closure *consume(Builder *make, const Com *c, const Closure *k) {
    return action(make, (Closure){.perform = perform_read}, c, k);
}
