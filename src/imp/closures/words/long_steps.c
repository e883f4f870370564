// The steps that hand a part of a command to its general closure, and those that call and return.
#include "imp/closures/calls.h"
#include "imp/closures/words/machine.h"

const WordClosure *word_value(const WordClosure *self, intptr_t accumulator, intptr_t fuel,
                              WordMachine *machine) {
    Int *value = &machine->host->scratch;
    if (!self->number->apply(self->number, machine->run, value))
        return word_stop(self, fuel, machine);
    accumulator = value->word;
    if (!int_is_small(*value))
        return word_miss(self, accumulator, fuel, machine);
    return word_continue(self + 1, accumulator, fuel, machine);
}

const WordClosure *word_apply(const WordClosure *self, intptr_t accumulator, intptr_t fuel,
                              WordMachine *machine) {
    (void)accumulator;
    bool going = self->doomed
                     ? number_store_by_way_of(self->number, machine->run, self->other, self->doomed)
                     : self->number->apply(self->number, machine->run, self->other);
    return going ? word_continue(self + 1, 0, fuel, machine) : word_stop(self, fuel, machine);
}

const WordClosure *word_decide(const WordClosure *self, intptr_t accumulator, intptr_t fuel,
                               WordMachine *machine) {
    Decision decision = self->truth->apply(self->truth, machine->run);
    if (decision == DECISION_STOP)
        return word_stop(self, fuel, machine);
    accumulator = int_small(decision == DECISION_TRUE).word;
    return word_continue(self + 1, accumulator, fuel, machine);
}

const WordClosure *word_perform(const WordClosure *self, intptr_t accumulator, intptr_t fuel,
                                WordMachine *machine) {
    (void)accumulator;
    if (!self->general->perform(self->general, machine->host))
        return word_stop(self, fuel, machine);
    return word_continue(self + 1, 0, fuel, machine);
}

// ---- Calls --------------------------------------------------------------------------------------

static __attribute__((noinline)) const WordClosure *
call_slowly(const WordClosure *self, intptr_t fuel, WordMachine *machine) {
    const Closure *call = self->call->general;
    bool going =
        call_begin(call, self->call->arguments, self, machine->host) && word_renew_calls(machine);
    operands_release(call->operands);
    return going ? WORD_GO_TO_TARGET(self, 0, fuel, machine) : word_stop(self, fuel, machine);
}

// As call_begin, for a frame of words. The stack needs room for that, the mark and the result.
const WordClosure *word_call(const WordClosure *self, intptr_t accumulator, intptr_t fuel,
                             WordMachine *machine) {
    (void)accumulator;
    const WordCall *call = self->call;
    Run *run = machine->run;
    size_t size = call->frame_size;
    size_t top = run->stack_size + size;
    if (--machine->calls_left < 0 || !call->is_plain || run->depth >= machine->quick_depth ||
        top + 2 > run->stack_capacity)
        return call_slowly(self, fuel, machine);
    Int *aside = run->stack + run->stack_size;
    Int *frame = call->frame;
    const Int *fresh = call->arguments;
    run->stack_size = top + 1;
    aside[size] = call->mark;
    for (size_t i = 0; i < size; i++) {
        aside[i] = frame[i];
        frame[i] = fresh[i];
    }
    Machine *host = machine->host;
    host->returns[run->depth++] = (Return){call->general, self, host->unfoldings};
    return WORD_GO_TO_TARGET(self, 0, fuel, machine);
}

static __attribute__((noinline)) const WordClosure *
return_slowly(const WordClosure *step, intptr_t fuel, WordMachine *machine) {
    call_end(machine->host);
    return word_continue(step + 1, 0, fuel, machine);
}

// As call_end. A frame that was put aside before this stay on words may hold anything.
const WordClosure *word_return(const WordClosure *self, intptr_t accumulator, intptr_t fuel,
                               WordMachine *machine) {
    Run *run = machine->run;
    if (run->depth == machine->first_depth)
        return word_miss(self, accumulator, fuel, machine);
    const Return *latest = &machine->host->returns[run->depth - 1];
    const WordClosure *step = latest->step;
    const WordCall *call = step->call;
    if (!call->is_plain)
        return return_slowly(step, fuel, machine);
    machine_set_unfoldings(machine->host, latest->unfoldings);
    size_t size = call->frame_size;
    run->depth--;
    run->stack_size -= size + 1;
    const Int *aside = run->stack + run->stack_size;
    Int *frame = call->frame;
    Int result = *call->result;
    for (size_t i = 0; i < size; i++)
        frame[i] = aside[i];
    *call->target = result;
    return word_continue(step + 1, 0, fuel, machine);
}
