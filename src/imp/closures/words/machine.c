#include "imp/closures/words/machine.h"

enum { LARGEST_RATION = 4096 };

static void draw_ration(WordMachine *machine) {
    const Run *run = machine->run;
    uint64_t now = run->budget.iterations;
    uint64_t end = now + LARGEST_RATION;
    if (end > run->watch.due)
        end = run->watch.due;
    if (end > run->budget.limits.fuel)
        end = run->budget.limits.fuel;
    machine->fuel = machine->ration = end > now ? (intptr_t)(end - now) : 0;
}

static void return_ration(WordMachine *machine, intptr_t left) {
    uint64_t spent = (uint64_t)(machine->ration - left);
    machine->run->budget.iterations += spent;
    // A step on words is a small part of a unit of work.
    machine->run->budget.work += spent * machine->weight / 16;
}

const WordClosure *word_refuel(const WordClosure *self, intptr_t accumulator, intptr_t fuel,
                               WordMachine *machine) {
    (void)accumulator;
    (void)fuel;
    return_ration(machine, 0);
    if (!run_enter_body(machine->run, self->general->loop))
        return NULL;
    draw_ration(machine);
    return self->target;
}

// A division with a negative operand, where the rounding comes in. False if words will not do.
static bool divide(const WordClosure *self, Run *run, intptr_t *accumulator) {
    bool by_cell = self->kind == STEP_DIV || self->kind == STEP_REM;
    intptr_t divisor = by_cell ? self->cell->word : self->constant;
    if (divisor == 0 || *accumulator == INTPTR_MIN)
        return false;
    intptr_t quotient = *accumulator / divisor;
    intptr_t rest = *accumulator % divisor;
    bool inexact_and_negative = (rest != 0) & ((rest ^ divisor) < 0);
    if (run_watches_rounding(run) && inexact_and_negative)
        run_note_division(run, (Int){*accumulator}, (Int){divisor}, self->division->sign);
    intptr_t down = inexact_and_negative & (run->program->rounding == ROUND_FLOOR);
    *accumulator =
        self->division->operation == EXPR_DIVIDE ? 2 * (quotient - down) : rest + down * divisor;
    return true;
}

static bool is_division(StepKind kind) {
    return kind == STEP_DIV || kind == STEP_REM || kind == STEP_DIV_CONST ||
           kind == STEP_REM_CONST || kind == STEP_DIV_POWER || kind == STEP_REM_POWER;
}

const WordClosure *word_miss(const WordClosure *self, intptr_t accumulator, intptr_t fuel,
                             WordMachine *machine) {
    if (is_division(self->kind) && divide(self, machine->run, &accumulator)) {
        machine->accumulator = accumulator;
        machine->fuel = fuel;
        return self + 1;
    }
    for (const Saved *saved = self->saved ? *self->saved : NULL; saved; saved = saved->next)
        *saved->cell = saved->value;
    return_ration(machine, fuel);
    machine->general = self->general;
    return NULL;
}

const Closure *words_run(const WordLoop *loop, Run *run) {
    WordMachine machine = {.run = run, .weight = loop->weight};
    draw_ration(&machine);
    for (const WordClosure *next = loop->entry; next;)
        next = next->code(next, machine.accumulator, machine.fuel, &machine);
    return machine.general;
}
