// The least fixed point, and the chain that rises to it.
#include <inttypes.h>

#include "imp/closures/combinators.h"
#include "imp/closures/jumps/jumps.h"
#include "imp/closures/words/words.h"
#include "imp/syntax/survey.h"

// A loop's word closures include those of the loops inside it, so taller nests would cost more
// than linear space. Their outer loops run seldom in any case.
enum { TALLEST_NEST_ON_WORDS = 8, LARGEST_LOOP_ON_WORDS = 50000 };

// ---- fix Γ --------------------------------------------------------------------------------------

static const Closure *apply_fix(const Closure *self, Machine *machine) {
    if (!budget_work(&machine->run->budget, self->weight))
        return NULL;
    if (self->words && words_allowed(machine->run))
        return words_apply(self->words, machine);
    return continue_with(self->next, machine);
}

Closure *unknown(Builder *make) {
    return new_closure(make, (Closure){.apply = apply_fix, .shape = CLOSURE_FIX});
}

void tie(Builder *make, Closure *f, Functional gamma) {
    const Closure *before = make->newest;
    size_t size_before = make->size;
    size_t height_beside = make->height;
    make->height = 0;

    f->next = gamma.apply(gamma.environment, f);

    size_t height = make->height + 1;
    make->height = height > height_beside ? height : height_beside;
    f->weight = make->size - size_before + 1;
    if (height <= TALLEST_NEST_ON_WORDS && f->weight <= LARGEST_LOOP_ON_WORDS)
        f->words = words_prepare(make, f, before);
}

const Closure *fix(Builder *make, Functional gamma) {
    Closure *f = unknown(make);
    tie(make, f, gamma);
    // The way in is a twin of f, so that only the ways round lead to a closure built later.
    return new_closure(make, *f);
}

// ---- Γⁿ(⊥) --------------------------------------------------------------------------------------

static void count_unfolding(Machine *machine) {
    machine->unfoldings = int_small(int_small_value(machine->unfoldings) + 1);
}

static const Closure *apply_bottom_of_chain(const Closure *self, Machine *machine) {
    count_unfolding(machine);
    outcome_set_bottom(machine->run->outcome, PROOF_APPROXIMANT, self->where,
                       "the loop needs more than %" PRIdPTR " unfoldings of Γ",
                       int_small_value(machine->unfoldings) - 1);
    return NULL;
}

const Closure *bottom_of_chain(Builder *make, Span loop) {
    return new_closure(make, (Closure){.apply = apply_bottom_of_chain, .where = loop});
}

static bool report_unfolding(Run *run, uint64_t unfolding) {
    if (!run->observer->unfold)
        return true;
    State state = {0};
    bool going = run_read_state(run, &state) &&
                 (run->observer->unfold(run->observer->context, unfolding, &state) ||
                  budget_exhaust(&run->budget, LIMIT_INTERRUPT));
    state_free(&state);
    return going;
}

static const Closure *apply_unfold(const Closure *self, Machine *machine) {
    uint64_t so_far = (uint64_t)int_small_value(machine->unfoldings);
    if (so_far >= self->bound)
        return apply_bottom_of_chain(self, machine);
    count_unfolding(machine);
    if (!report_unfolding(machine->run, so_far + 1))
        return NULL;
    return self->next;
}

static const Closure *apply_counting(const void *environment, const Closure *f) {
    const Counting *counting = environment;
    const Closure *unfolded = counting->gamma.apply(counting->gamma.environment, f);
    return new_closure(counting->make, (Closure){.apply = apply_unfold,
                                                 .next = unfolded,
                                                 .shape = CLOSURE_UNFOLD,
                                                 .bound = counting->bound,
                                                 .where = counting->where});
}

Functional counting(const Counting *counting) {
    return (Functional){apply_counting, counting};
}

static const Closure *apply_count_from_zero(const Closure *self, Machine *machine) {
    jumps_leave_loop(machine);
    machine_set_unfoldings(machine, int_small(0));
    return self->next;
}

const Closure *count_from_zero(Builder *make, const Closure *k) {
    return new_closure(make, (Closure){.apply = apply_count_from_zero, .next = k});
}

// The watch sees one count. A loop in a recursive procedure has one for each active call, so there
// it must not look at all.
void machine_watch_unfoldings(Machine *machine, size_t loop) {
    Run *run = machine->run;
    run->unfoldings = &machine->unfoldings;
    for (size_t i = 0; run->program->base.prints && i < run->program->procedure_count; i++) {
        const Com *definition = run->program->procedures[i]->definition;
        if (definition->loop != 0 && com_holds_loop(definition->first, loop))
            run->watch.due = UINT64_MAX;
    }
}

// Nothing was printed between these unfoldings, so they need not stop to say so one by one.
bool machine_mark_output(Machine *machine) {
    OutputStream *output = &machine->run->outcome->output;
    machine_set_unfoldings(machine, machine->unfoldings);
    uint64_t reached = (uint64_t)int_small_value(machine->most_unfoldings);
    while (output->count > 0 && machine->marked < reached &&
           machine->marked <= MOST_MARKED_UNFOLDINGS)
        if (!output_mark(output, ++machine->marked))
            return budget_exhaust(&machine->run->budget, LIMIT_MEMORY);
    machine->marked = reached;
    return true;
}
