// Chooses the version of a loop to run, and makes a new one when neither does well.
#include "imp/closures/words/machine.h"

enum { FIRST_PATIENCE = 8, LONG_STAY = 16, SHUNNING_PER_SETBACK = 256 };

WordLoop *words_prepare(Builder *make, const Closure *knot, const Closure *before) {
    WordLoop *loop = arena_allocate(&make->arena, sizeof *loop);
    *loop = (WordLoop){.make = make, .knot = knot, .before = before, .last = make->newest};
    return loop;
}

// False if it bore that already.
static bool bear(WordLoop *loop, const Closure *command, Slot variable) {
    for (const Burden *old = loop->burdens; old; old = old->next)
        if (old->command == command && old->variable == variable)
            return false;
    Burden *burden = arena_allocate(&loop->make->arena, sizeof *burden);
    *burden = (Burden){command, variable, loop->burdens};
    loop->burdens = burden;
    return true;
}

static void blame_variables(WordLoop *loop) {
    const WordVersion *version = loop->mixed ? loop->mixed : loop->plain;
    for (size_t i = 0; i < version->variable_count; i++)
        if (!word_variable_fits(version->variables[i]))
            bear(loop, NULL, (Slot)(version->variables[i].cell - loop->make->machine.run->values));
}

// In the mixed version, a hard command misses only if a variable is too narrow for its result.
static void blame_step(WordLoop *loop, const WordClosure *step) {
    const Closure *command = step->general;
    loop->shunning = loop->patience * SHUNNING_PER_SETBACK;
    bool is_value = step->kind == STEP_VALUE;
    if (is_value && step->number->shape == NUMBER_LOOKUP &&
        bear(loop, NULL, step->number->variable))
        return;
    if (bear(loop, command, 0) || !is_value)
        return;
    if (command->shape == CLOSURE_ASSIGN && step->number == command->number)
        bear(loop, NULL, command->variable);
    for (size_t i = 0; command->shape == CLOSURE_CALL && i < command->operands->count; i++)
        if (step->number == command->operands->numbers[i])
            bear(loop, NULL, command->command->procedure->frame + (Slot)i);
}

static void learn(WordLoop *loop, const WordClosure *missed) {
    const Burden *before = loop->burdens;
    if (!loop->plain)
        loop->plain = words_specialise(loop);
    else if (missed)
        blame_step(loop, missed);
    else
        blame_variables(loop);
    if (loop->burdens != before)
        loop->mixed = words_specialise(loop);
}

// False when memory runs out.
static bool specialise(WordLoop *loop, const WordClosure *missed) {
    loop->setbacks = 0;
    loop->patience = loop->plain ? loop->patience + loop->patience / 2 : FIRST_PATIENCE;
    jmp_buf out_of_memory;
    if (setjmp(out_of_memory) != 0) {
        builder_finish(loop->make);
        *loop = (WordLoop){
            .make = loop->make, .knot = loop->knot, .before = loop->before, .last = loop->last};
        budget_exhaust(&loop->make->machine.run->budget, LIMIT_MEMORY);
        return false;
    }
    builder_resume(loop->make, &out_of_memory);
    learn(loop, missed);
    builder_finish(loop->make);
    return true;
}

static bool note_setback(WordLoop *loop, const WordClosure *missed) {
    return loop->setbacks++ < loop->patience || specialise(loop, missed);
}

const Closure *words_apply(WordLoop *loop, Machine *machine) {
    // What is reached only once is not worth specialising.
    if (!loop->plain && loop->setbacks++ == 0)
        return loop->knot->next;
    if (!loop->plain && !specialise(loop, NULL))
        return NULL;

    const WordVersion *version = loop->plain;
    if (loop->shunning > 0 || !words_can_start(version)) {
        version = loop->mixed;
        if (!version || !words_can_start(version))
            return note_setback(loop, NULL) ? loop->knot->next : NULL;
    }

    uint64_t start = machine->run->budget.iterations;
    WordExit exit = words_run(loop, version, machine);
    uint64_t stay = machine->run->budget.iterations - start;
    loop->shunning -= stay < loop->shunning ? stay : loop->shunning;
    if (stay >= LONG_STAY)
        loop->setbacks = 0;
    else if (exit.missed && !note_setback(loop, exit.missed))
        return NULL;
    return exit.general == loop->knot ? loop->knot->next : exit.general;
}
