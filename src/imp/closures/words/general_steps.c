// The steps that hand a part of a command to its general closure.
#include "imp/closures/words/machine.h"

// A general closure may do any amount of work, so the ration ends once the clock has been read.
static inline const WordClosure *go_on(const WordClosure *self, intptr_t accumulator, intptr_t fuel,
                                       WordMachine *machine) {
    if (machine->run->budget.earlier_work != machine->earlier_work) {
        machine->ration -= fuel;
        fuel = 0;
    }
    return word_continue(self + 1, accumulator, fuel, machine);
}

const WordClosure *word_value(const WordClosure *self, intptr_t accumulator, intptr_t fuel,
                              WordMachine *machine) {
    Int *value = &machine->host->scratch;
    if (!self->number->apply(self->number, machine->run, value))
        return word_stop(self, fuel, machine);
    accumulator = value->word;
    if (!int_is_small(*value))
        return word_miss(self, accumulator, fuel, machine);
    return go_on(self, accumulator, fuel, machine);
}

const WordClosure *word_apply(const WordClosure *self, intptr_t accumulator, intptr_t fuel,
                              WordMachine *machine) {
    (void)accumulator;
    bool going = self->doomed
                     ? number_store_by_way_of(self->number, machine->run, self->other, self->doomed)
                     : self->number->apply(self->number, machine->run, self->other);
    if (!going)
        return word_stop(self, fuel, machine);
    return go_on(self, 0, fuel, machine);
}

const WordClosure *word_decide(const WordClosure *self, intptr_t accumulator, intptr_t fuel,
                               WordMachine *machine) {
    Decision decision = self->truth->apply(self->truth, machine->run);
    if (decision == DECISION_STOP)
        return word_stop(self, fuel, machine);
    accumulator = int_small(decision == DECISION_TRUE).word;
    return go_on(self, accumulator, fuel, machine);
}

const WordClosure *word_perform(const WordClosure *self, intptr_t accumulator, intptr_t fuel,
                                WordMachine *machine) {
    (void)accumulator;
    if (!self->general->perform(self->general, machine->host))
        return word_stop(self, fuel, machine);
    return go_on(self, 0, fuel, machine);
}
