// Calls and returns on words. They leave the run and the machine just as calls.c does, so either
// may end a call that the other began.
#include "imp/closures/calls.h"
#include "imp/closures/words/machine.h"
#include "support/out_of_line.h"

#define ALWAYS_INLINE inline __attribute__((always_inline))

static OUT_OF_LINE const WordClosure *call_slowly(const WordClosure *self, intptr_t accumulator,
                                                  intptr_t fuel, WordMachine *machine) {
    const Closure *call = self->frame->call;
    bool going =
        call_begin(call, self->frame->arguments, self, machine->host) && word_renew_calls(machine);
    operands_release(call->operands);
    return going ? WORD_GO_TO_TARGET(self, accumulator, fuel, machine)
                 : word_stop(self, fuel, machine);
}

// A frame that was put aside before this stay on words may hold anything.
static bool has_left_its_calls(const WordMachine *machine) {
    return machine->run->depth == machine->first_depth;
}

static const WordClosure *return_slowly(const WordClosure *self, intptr_t accumulator,
                                        intptr_t fuel, WordMachine *machine) {
    if (has_left_its_calls(machine))
        return word_miss(self, accumulator, fuel, machine);
    return word_continue(call_end(machine->host)->step + 1, 0, fuel, machine);
}

// The stack needs room for the frame, the mark and the results.
static ALWAYS_INLINE bool may_call(WordMachine *machine, size_t size, size_t result_count) {
    const Run *run = machine->run;
    return --machine->calls_left >= 0 && run->depth < machine->quick_depth &&
           run->stack_size + size + 1 + result_count <= run->stack_capacity;
}

// Returns where the frame is to be put aside.
static ALWAYS_INLINE Int *push_call(const WordClosure *self, WordMachine *machine, size_t size) {
    Run *run = machine->run;
    Return *record = &machine->host->returns[run->depth++];
    record->call = self->frame->call;
    record->unfoldings = machine->host->unfoldings;
    record->step = self;
    Int *aside = run->stack + run->stack_size;
    run->stack_size += size + 1;
    aside[size] = self->frame->mark;
    return aside;
}

// For a frame that is not plain. The arguments' references move into it.
static const WordClosure *call_moving(const WordClosure *self, intptr_t accumulator, intptr_t fuel,
                                      WordMachine *machine) {
    const WordFrame frame = *self->frame;
    if (!may_call(machine, frame.size, frame.call->command->results.count))
        return call_slowly(self, accumulator, fuel, machine);
    Int *aside = push_call(self, machine, frame.size);
    for (size_t i = 0; i < frame.size; i++) {
        aside[i] = frame.slots[i];
        frame.slots[i] = int_small(0);
    }
    for (size_t i = frame.call->operands->count; i-- > 0;) {
        frame.slots[i] = frame.arguments[i];
        frame.arguments[i] = int_small(0);
    }
    return WORD_GO_TO_TARGET(self, 0, fuel, machine);
}

static ALWAYS_INLINE const WordClosure *call_quickly(const WordClosure *self, intptr_t fuel,
                                                     WordMachine *machine, size_t size) {
    if (!may_call(machine, size, size))
        return call_slowly(self, 0, fuel, machine);
    Int *slots = self->frame->slots;
    const Int *arguments = self->frame->arguments;
    Int *aside = push_call(self, machine, size);
#pragma GCC unroll 8
    for (size_t i = 0; i < size; i++) {
        aside[i] = slots[i];
        slots[i] = arguments[i];
    }
    return WORD_GO_TO_TARGET(self, 0, fuel, machine);
}

static ALWAYS_INLINE const WordClosure *return_quickly(const WordClosure *self, intptr_t fuel,
                                                       WordMachine *machine, size_t size) {
    if (has_left_its_calls(machine))
        return word_miss(self, 0, fuel, machine);
    Run *run = machine->run;
    const Return *latest = &machine->host->returns[--run->depth];
    machine_set_unfoldings(machine->host, latest->unfoldings);
    run->stack_size -= size + 1;
    const Int *aside = run->stack + run->stack_size;
    Int *slots = self->frame->slots;
    Int result = *self->frame->result;
#pragma GCC unroll 8
    for (size_t i = 0; i < size; i++)
        slots[i] = aside[i];
    return word_continue(latest->step + 1, result.word, fuel, machine);
}

// Small frames have code of their own, with no loop.
#define FOR_SIZE(way, name, size)                                                                  \
    static const WordClosure *way##_##name(const WordClosure *self, intptr_t accumulator,          \
                                           intptr_t fuel, WordMachine *machine) {                  \
        (void)accumulator;                                                                         \
        return way##_quickly(self, fuel, machine, size);                                           \
    }
#define EACH_SMALL_SIZE(DO) DO(0) DO(1) DO(2) DO(3) DO(4) DO(5) DO(6) DO(7) DO(8)
#define DEFINE_BOTH(size) FOR_SIZE(call, size, size) FOR_SIZE(return, size, size)
#define NAME_BOTH(size) {call_##size, return_##size},

EACH_SMALL_SIZE(DEFINE_BOTH)
FOR_SIZE(call, any, self->frame->size)
FOR_SIZE(return, any, self->frame->size)

FrameCode words_frame_code(size_t size, bool is_plain) {
    static const FrameCode small[] = {EACH_SMALL_SIZE(NAME_BOTH)};
    if (!is_plain)
        return (FrameCode){call_moving, return_slowly};
    return size < sizeof small / sizeof *small ? small[size] : (FrameCode){call_any, return_any};
}
