// Rations of fuel, and what is done when a step cannot be done quickly.
#include "imp/closures/words/machine.h"

#include "imp/closures/jumps/jumps.h"
#include "numbers/int_array.h"
#include "support/size.h"

// A mixed version starts with small rations, to notice soon if the large numbers have gone.
enum { LARGEST_RATION = 4096, FIRST_MIXED_RATION = 32, RATION_OF_CALLS = 4096 };

static void draw_ration(WordMachine *machine) {
    const Run *run = machine->run;
    uint64_t now = run->budget.iterations;
    uint64_t end = count_min(now + machine->largest_ration,
                             count_min(run->watch.due, run->budget.limits.fuel));
    machine->earlier_work = run->budget.earlier_work;
    machine->fuel = machine->ration =
        end > now && !jump_is_due(machine->host) ? (intptr_t)(end - now) : 0;
}

// A step on words is a small part of a unit of work.
static uint64_t work_of(const WordMachine *machine, intptr_t bodies) {
    return (uint64_t)bodies * machine->weight / 16;
}

static void return_ration(WordMachine *machine, intptr_t left) {
    machine->run->budget.iterations += (uint64_t)(machine->ration - left);
    machine->run->budget.work += work_of(machine, machine->ration - left);
}

static uint64_t quick_depth(const Machine *host) {
    return count_min(host->return_capacity, host->run->budget.limits.max_depth);
}

bool word_renew_calls(WordMachine *machine) {
    intptr_t made = RATION_OF_CALLS - machine->calls_left;
    machine->calls_left = RATION_OF_CALLS;
    machine->quick_depth = quick_depth(machine->host);
    return budget_work(&machine->run->budget, work_of(machine, made));
}

const WordClosure *word_refuel(const WordClosure *self, intptr_t accumulator, intptr_t fuel,
                               WordMachine *machine) {
    (void)fuel;
    return_ration(machine, 0);
    if (machine->better) {
        if (machine->run->budget.iterations >= machine->better_from &&
            words_can_start(machine->better)) {
            machine->exit.general = self->general;
            return NULL;
        }
        machine->largest_ration = count_min(2 * machine->largest_ration, LARGEST_RATION);
    }
    JumpResult jump =
        jump_is_due(machine->host) ? jump_from(self->general, machine->host) : JUMP_NONE;
    if (jump == JUMP_STOP || !run_enter_body(machine->run, self->general->loop))
        return NULL;
    if (jump == JUMP_MADE) {
        machine->exit.general = self->general->next;
        return NULL;
    }
    draw_ration(machine);
    return word_resume(self->target, accumulator, machine->fuel, machine);
}

const WordClosure *word_stop(const WordClosure *self, intptr_t fuel, WordMachine *machine) {
    if (self->general->shape == CLOSURE_CALL)
        operands_release(self->general->operands);
    return_ration(machine, fuel);
    return NULL;
}

// ---- Detours: slower ways to do a step, after which words go on ---------------------------------

typedef enum Detour { DETOUR_DONE, DETOUR_NONE, DETOUR_STOP } Detour;

// Warnings are left to the general closures, which meet the operations in their written order.
const WordClosure *word_divide(const WordClosure *self, intptr_t accumulator, intptr_t fuel,
                               WordMachine *machine) {
    const Run *run = machine->run;
    StepKind kind = self->kind;
    intptr_t divisor = kind == STEP_DIV || kind == STEP_REM ? self->cell->word : self->constant;
    if (divisor == 0 || accumulator == INTPTR_MIN)
        return word_miss(self, accumulator, fuel, machine);
    intptr_t quotient = accumulator / divisor;
    intptr_t rest = accumulator % divisor;
    bool inexact_and_negative = (rest != 0) & ((rest ^ divisor) < 0);
    if (run_watches_rounding(run) && inexact_and_negative)
        return word_miss(self, accumulator, fuel, machine);
    intptr_t down = inexact_and_negative & (run->program->rounding == ROUND_FLOOR);
    bool wants_quotient = kind == STEP_DIV || kind == STEP_DIV_CONST || kind == STEP_DIV_POWER;
    accumulator = wants_quotient ? 2 * (quotient - down) : rest + down * divisor;
    return word_continue(self + 1, accumulator, fuel, machine);
}

const WordClosure *word_compare(const WordClosure *self, intptr_t accumulator, intptr_t fuel,
                                WordMachine *machine) {
    return word_is_in_range(self, int_small(accumulator < self->cell->word ? -1 : 1).word)
               ? WORD_GO_TO_TARGET(self, accumulator, fuel, machine)
               : word_continue(self + 1, accumulator, fuel, machine);
}

static Detour look_up(const WordClosure *self, intptr_t *accumulator) {
    Int index = {*accumulator};
    if (!int_array_has(*self->cell, index))
        return DETOUR_NONE;
    Int element = int_array_at(*self->cell, index);
    *accumulator = element.word;
    return self->kind == STEP_ROW || int_is_small(element) ? DETOUR_DONE : DETOUR_NONE;
}

static Detour unless_stopped(bool going) {
    return going ? DETOUR_DONE : DETOUR_STOP;
}

static Detour detour(const WordClosure *self, Run *run, intptr_t *accumulator) {
    Int value = {*accumulator};
    StepKind kind = self->kind;
    if (kind == STEP_INDEX || kind == STEP_ROW)
        return look_up(self, accumulator);
    if (kind == STEP_PUT || kind == STEP_PUT_DEEP)
        return unless_stopped(run_store(run, self->general->command, self->other, value));
    if (kind == STEP_ACCUMULATE && int_is_set(*self->cell))
        return unless_stopped(int_add(&run->budget, self->cell, *self->cell, value));
    return kind == STEP_WATCH_SIGN && !run_watches_negatives(run) ? DETOUR_DONE : DETOUR_NONE;
}

static bool met_large(const WordClosure *self, intptr_t accumulator) {
    StepKind kind = self->kind;
    if (kind == STEP_INDEX || kind == STEP_VALUE)
        return !int_is_small((Int){accumulator});
    return kind == STEP_ADD || kind == STEP_SUB || kind == STEP_SUB_FROM || kind == STEP_MUL ||
           kind == STEP_ADD_CONST || kind == STEP_MUL_CONST || kind == STEP_INCREASE ||
           kind == STEP_DECREASE;
}

// Other misses are for errors and warnings, which come once in a run. But a preheader may meet one
// that the loop never would.
static bool may_miss_again(const WordClosure *self, intptr_t accumulator) {
    bool is_in_preheader = self->kind != STEP_LEAVE && self->general->shape == CLOSURE_FIX;
    return is_in_preheader || met_large(self, accumulator);
}

const WordClosure *word_miss(const WordClosure *self, intptr_t accumulator, intptr_t fuel,
                             WordMachine *machine) {
    Detour taken = detour(self, machine->run, &accumulator);
    if (taken == DETOUR_DONE)
        return word_resume(self + 1, accumulator, fuel, machine);
    if (taken == DETOUR_STOP)
        return word_stop(self, fuel, machine);
    for (const Saved *saved = self->saved ? *self->saved : NULL; saved; saved = saved->next)
        *saved->cell = saved->value;
    return_ration(machine, fuel);
    machine->exit = (WordExit){self->general, may_miss_again(self, accumulator) ? self : NULL};
    return NULL;
}

WordExit words_run(const WordLoop *loop, const WordVersion *version, Machine *host) {
    const WordVersion *better = version == loop->plain ? NULL : loop->plain;
    WordMachine machine = {.run = host->run,
                           .host = host,
                           .weight = version->weight,
                           .largest_ration = better ? FIRST_MIXED_RATION : LARGEST_RATION,
                           .better = better,
                           .better_from = host->run->budget.iterations + loop->shunning,
                           .calls_left = RATION_OF_CALLS,
                           .first_depth = host->run->depth,
                           .quick_depth = quick_depth(host)};
    draw_ration(&machine);
    for (const WordClosure *next = version->entry; next;)
        next = next->code(next, machine.accumulator, machine.fuel, &machine);
    host->run->budget.work += work_of(&machine, RATION_OF_CALLS - machine.calls_left);
    return machine.exit;
}
