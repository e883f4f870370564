// The closures of commands, and the least fixed point.
#include <inttypes.h>

#include "imp/closures/combinators.h"
#include "imp/closures/leading_effect.h"
#include "imp/closures/words/words.h"

// A loop's word closures include those of the loops inside it, so taller nests would cost more
// than linear space. Their outer loops run seldom in any case.
enum { TALLEST_NEST_ON_WORDS = 8, LARGEST_LOOP_ON_WORDS = 50000 };

void builder_start(Builder *builder, Run *run, jmp_buf *escape) {
    *builder = (Builder){.machine.run = run, .arena.escape = escape, .scratch.escape = escape};
    builder->last_seen_in = arena_allocate(&builder->scratch, run->program->base.variables.count *
                                                                  sizeof *builder->last_seen_in);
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

static void end_entry(Machine *machine) {
    uint64_t unfoldings = (uint64_t)int_small_value(machine->unfoldings);
    if (unfoldings > machine->most_unfoldings)
        machine->most_unfoldings = unfoldings;
    machine->unfoldings = int_small(0);
}

void closure_apply(const Closure *closure, Machine *machine) {
    Run *run = machine->run;
    *machine = (Machine){.run = run};
    while (closure)
        closure = closure->apply(closure, machine);
    end_entry(machine);
    run->outcome->unfoldings = machine->most_unfoldings;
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

static const Closure *apply_declare(const Closure *self, Machine *machine) {
    Int *target = &machine->run->values[self->variable];
    if (!int_is_set(*target))
        *target = int_small(0);
    return self->next;
}

const Closure *declare(Builder *make, Slot variable, const Closure *k) {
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
    return run_enter_body(machine->run, self->loop) ? continue_with(self->next, machine) : NULL;
}

const Closure *spend_fuel(Builder *make, size_t loop, const Closure *body) {
    return new_closure(
        make, (Closure){.apply = apply_spend, .next = body, .shape = CLOSURE_SPEND, .loop = loop});
}

// ---- fix Γ --------------------------------------------------------------------------------------

static const Closure *apply_fix(const Closure *self, Machine *machine) {
    if (!budget_work(&machine->run->budget, self->weight))
        return NULL;
    if (self->words && words_can_start(self->words) && words_allowed(machine->run))
        return words_run(self->words, machine->run);
    return continue_with(self->next, machine);
}

const Closure *fix(Builder *make, Functional gamma) {
    size_t size_before = make->size;
    size_t height_beside = make->height;
    make->height = 0;

    // Tie the knot: give Γ a closure f that is still empty, and then fill it with Γ(f).
    Closure *f = new_closure(make, (Closure){.apply = apply_fix, .shape = CLOSURE_FIX});
    f->next = gamma.apply(gamma.environment, f);

    size_t height = make->height + 1;
    make->height = height > height_beside ? height : height_beside;
    f->weight = make->size - size_before;
    if (height <= TALLEST_NEST_ON_WORDS && f->weight <= LARGEST_LOOP_ON_WORDS)
        f->words = words_specialise(make, f);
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
    end_entry(machine);
    return self->next;
}

const Closure *count_from_zero(Builder *make, const Closure *k) {
    return new_closure(make, (Closure){.apply = apply_count_from_zero, .next = k});
}
