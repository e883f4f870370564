#include "imp/closures/calls.h"

#include "imp/closures/combinators.h"

bool call_begin(const Closure *call, const Int *arguments, const WordClosure *step,
                Machine *machine) {
    Run *run = machine->run;
    size_t depth = (size_t)run->depth;
    if (depth == machine->return_capacity) {
        Return *returns = run_reserve(run, machine->returns, &machine->return_capacity, depth + 1,
                                      sizeof *returns);
        if (!returns)
            return false;
        machine->returns = returns;
    }
    machine->returns[depth] = (Return){call, step, machine->unfoldings};
    return run_open_frame(run, call->command, arguments);
}

const Return *call_end(Machine *machine) {
    const Return *latest = &machine->returns[machine->run->depth - 1];
    machine_set_unfoldings(machine, latest->unfoldings);
    run_return(machine->run, latest->call->command);
    return latest;
}

static const Closure *apply_call(const Closure *self, Machine *machine) {
    bool going = operands_evaluate(self->operands, machine->run) &&
                 call_begin(self, self->operands->values, NULL, machine);
    operands_release(self->operands);
    return going ? continue_with(self->callee, machine) : NULL;
}

const Closure *call(Builder *make, const Com *c, const Operands *arguments, const Closure *callee,
                    const Closure *k) {
    make->size += arguments->traits.size + c->results.count;
    return new_closure(make, (Closure){.apply = apply_call,
                                       .next = k,
                                       .shape = CLOSURE_CALL,
                                       .command = c,
                                       .operands = arguments,
                                       .callee = callee});
}

// A procedure that is applied alone has no caller.
static const Closure *apply_end_of_call(const Closure *self, Machine *machine) {
    (void)self;
    return machine->run->depth > 0 ? continue_with(call_end(machine)->call->next, machine) : NULL;
}

const Closure *end_of_call(Builder *make, const Com *definition) {
    return new_closure(
        make,
        (Closure){.apply = apply_end_of_call, .shape = CLOSURE_RETURN, .command = definition});
}
