// When a jump is tried, along how many turns, and what it does to the run.
#include "imp/closures/jumps/jumps.h"

#include "imp/closures/jumps/landing.h"

// In the unit of budget_work, so that a run jumps at the same places on every machine.
enum {
    SHORTEST_WAIT = 1 << 9,
    FIRST_WAIT = 1 << 18,
    LONGEST_WAIT = 1 << 23,
    COST_OF_AN_ATTEMPT = 1 << 12,
    COST_OF_ALGEBRA = 2, // for each unit of the prover's
    // Attempts may lose this much, and then one part in so many of the run's work.
    FREE_LOSS = 1 << 19,
    WORK_PER_LOSS = 128,
    LOOKOUT_HAS_TRIED = 1 << 24, // whose proofs of ⊥ say more
};

enum {
    SHORTEST_JUMP = 32, // in iterations; one along more turns may be much longer
    LONGEST_PATH = 64,  // in turns
    MOST_WATCHED = 96,  // entries to bodies, in wait for the loop around this one
    LONGEST_STREAK = 8, // of such attempts
};

// The closures count unfoldings in a small Int, so a jump takes that no higher than this.
#define MANY_UNFOLDINGS (INT_SMALL_MAX / 2)

typedef enum Finding {
    FOUND_NOTHING,
    FOUND_SHORT_LOOP, // the loop around it may do better
    FOUND_LANDING,
    FOUND_NO_EXIT,
} Finding;

typedef struct Attempt {
    Machine *machine;
    const Closure *entry;
    Scout scout;
    Landing landing;
    Finding finding;
    unsigned kinds;
    uint64_t stretch; // the iterations until the path ends, or 0 if it never does
} Attempt;

static bool is_eager(const Machine *machine) {
    return machine->run->budget.limits.jumping == JUMP_AT_ONCE;
}

// ---- Finding one --------------------------------------------------------------------------------

static Int number_of_count(Prover *prover, uint64_t count) {
    Int high = number_multiply(prover, int_small((intptr_t)(count >> 48)), int_small(1 << 24));
    high = number_add(prover, high, int_small((intptr_t)(count >> 24 & 0xffffff)));
    return number_add(prover, number_multiply(prover, high, int_small(1 << 24)),
                      int_small((intptr_t)(count & 0xffffff)));
}

// No more laps than keep a count at or below `most`.
static Int laps_within(const Course *course, size_t symbol, uint64_t most, Int laps) {
    Prover *prover = course->prover;
    Differences left = *course->polynomials[symbol];
    for (size_t j = 1; j <= left.degree; j++)
        left.first[j] = number_negate(prover, left.first[j]);
    left.first[0] = number_of_count(prover, most);
    Int over = differences_first_negative(prover, &left, number_add(prover, laps, int_small(1)));
    return number_subtract(prover, over, int_small(1));
}

static Int laps_allowed(const Attempt *attempt, const Course *course, Int laps) {
    const Run *run = attempt->machine->run;
    const Limits *limits = &run->budget.limits;
    if (!limits->jumps_are_free && limits->fuel != UNLIMITED_FUEL)
        laps = laps_within(course, SYMBOL_ITERATIONS, limits->fuel - run->budget.iterations, laps);
    // A call saves only the small count.
    uint64_t bound = attempt->scout.bound;
    if (bound == UINT64_MAX && run->depth == 0)
        return laps;
    bound = bound < MANY_UNFOLDINGS ? bound : MANY_UNFOLDINGS;
    uint64_t so_far = (uint64_t)int_small_value(attempt->machine->unfoldings);
    return laps_within(course, SYMBOL_UNFOLDINGS, bound > so_far ? bound - so_far : 0, laps);
}

static unsigned kinds_of(const Course *course, size_t turns) {
    unsigned kinds = course->groups ? 0 : JUMPED_POLYNOMIAL;
    for (const Group *group = course->groups; group; group = group->next)
        kinds |= !int_is_zero(group->system.modulus)  ? JUMPED_MODULAR
                 : matrix_is_constant(&group->system) ? JUMPED_LINEAR
                                                      : JUMPED_PRODUCT;
    for (size_t i = 0; i < course->conditions.count; i++)
        kinds |= course->conditions.items[i]->nonlinear ? JUMPED_CURVED_GUARD : 0;
    return kinds | (turns > 1 ? JUMPED_CYCLE_OF_PATHS : 0) |
           (course->path->scout->has_inner_loops ? JUMPED_NEST : 0);
}

static Finding try_laps(Attempt *attempt, Course *course, Int laps) {
    if (!int_is_set(laps) && attempt->scout.bound == UINT64_MAX)
        return FOUND_NO_EXIT;
    bool ends = int_is_set(laps);
    laps = ends ? laps : int_small(MANY_UNFOLDINGS);
    Int gain = differences_at(course->prover, course->polynomials[SYMBOL_ITERATIONS], laps);
    attempt->stretch = ends ? int_saturated(gain) : 0;
    if (int_compare(laps, int_small((intptr_t)course->last_laps)) <= 0 ||
        (!is_eager(attempt->machine) && int_compare(gain, int_small(SHORTEST_JUMP)) < 0))
        return FOUND_SHORT_LOOP;
    return landing_find(&attempt->landing, course, laps_allowed(attempt, course, laps))
               ? FOUND_LANDING
               : FOUND_NOTHING;
}

// Paths of one turn, two turns and so on: further as the run grows long enough to pay for it, and
// at once to a length that a remainder suggests.
static void search(Prover *prover, void *context) {
    (void)prover;
    Attempt *attempt = context;
    uint64_t wait = attempt->machine->jumps.wait;
    size_t patience = wait <= 4 * (uint64_t)FIRST_WAIT ? 6 : 12;
    LapPath *path = path_start(&attempt->scout, NULL, attempt->entry);
    for (size_t turns = 1, wanted = 1; path_extend(path); turns++) {
        if (turns < wanted)
            continue;
        Course *course = course_of(path);
        Int laps = {0};
        bool is_solved = course_find_groups(course);
        if (is_solved && course_length(course, &laps)) {
            attempt->finding = try_laps(attempt, course, laps);
            attempt->kinds = kinds_of(course, turns);
            if (attempt->finding != FOUND_SHORT_LOOP)
                return;
        }
        bool is_suggested = course->better_multiple > 1;
        wanted = is_suggested ? turns * course->better_multiple : turns + 1;
        if (course->is_hopeless || wanted > (is_suggested ? LONGEST_PATH
                                             : is_solved  ? patience
                                                          : patience / 4))
            return;
    }
    if (attempt->scout.met_outer_loop)
        attempt->finding = FOUND_SHORT_LOOP;
}

// ---- Making it ----------------------------------------------------------------------------------

static bool count_unfoldings(Machine *machine, Int more) {
    Int room = int_small(MANY_UNFOLDINGS - int_small_value(machine->unfoldings));
    if (int_is_zero(more) || int_compare(more, room) <= 0) {
        machine->unfoldings.word += more.word;
        return true;
    }
    Int *excess = &machine->jumps.more_unfoldings;
    machine->unfoldings = int_small(MANY_UNFOLDINGS);
    return run_add_to_count(machine->run, excess, more) &&
           run_add_to_count(machine->run, excess, (Int){-room.word});
}

static bool land(const Attempt *attempt) {
    Machine *machine = attempt->machine;
    Run *run = machine->run;
    const Int *values = attempt->landing.values;
    for (size_t i = FIRST_VARIABLE; i < attempt->scout.count; i++) {
        Int *variable = &run->values[attempt->scout.slots[i]];
        // Adding 0 copies it out of the prover.
        if (!int_equal(*variable, values[i]) &&
            !int_add(&run->budget, variable, values[i], int_small(0)))
            return false;
    }
    Limits *limits = &run->budget.limits;
    if (!limits->jumps_are_free && limits->fuel != UNLIMITED_FUEL) {
        if (attempt->stretch >= limits->fuel - run->budget.iterations)
            run->last_stretch = attempt->stretch;
        limits->fuel -= int_saturated(values[SYMBOL_ITERATIONS]);
    }
    run->outcome->jumps |= attempt->kinds;
    return run_add_to_count(run, &run->jumped, values[SYMBOL_ITERATIONS]) &&
           count_unfoldings(machine, values[SYMBOL_UNFOLDINGS]) &&
           run_note_landing(run, attempt->entry->loop);
}

// The cycle watch and the lookout say more, so steps go on to give them their turn. But a nest
// would go on by jumps, and past the states that they look for.
static bool proves_bottom(const Attempt *attempt) {
    Run *run = attempt->machine->run;
    size_t loop = attempt->entry->loop;
    bool has_waited = run->budget.limits.looks != LOOKS_AFTERWARDS &&
                      budget_worked(&run->budget) >= LOOKOUT_HAS_TRIED;
    if (!has_waited && (!attempt->scout.has_inner_loops || int_is_zero(run->jumped)))
        return false;
    outcome_set_bottom(run->outcome, PROOF_RECURRENT_SET, run->program->base.loops[loop - 1].header,
                       "loop %zu keeps to a path whose conditions hold after any number of "
                       "iterations, so the run never ends",
                       loop);
    return true;
}

// ---- When to try --------------------------------------------------------------------------------

static uint64_t cost_of(const Attempt *attempt) {
    return COST_OF_AN_ATTEMPT + COST_OF_ALGEBRA * budget_worked(&attempt->scout.prover->budget);
}

// At least one unit for each iteration, and more if its numbers are long.
static uint64_t work_saved(const Attempt *attempt) {
    if (attempt->finding != FOUND_LANDING)
        return 0;
    const Int *values = attempt->landing.values;
    uint64_t weight = 1;
    for (size_t i = FIRST_VARIABLE; i < attempt->scout.count; i++)
        weight += int_bits(values[i]) / GMP_NUMB_BITS / 2;
    uint64_t saved;
    return __builtin_mul_overflow(int_saturated(values[SYMBOL_ITERATIONS]), weight, &saved)
               ? UINT64_MAX
               : saved;
}

static void rest(Machine *machine) {
    Jumps *jumps = &machine->jumps;
    uint64_t waited = budget_worked(&machine->run->budget) + jumps->wait;
    uint64_t afforded = jumps->loss > FREE_LOSS ? (jumps->loss - FREE_LOSS) * WORK_PER_LOSS : 0;
    jumps->watched = jumps->streak = 0;
    jumps->due = is_eager(machine) ? 0 : waited > afforded ? waited : afforded;
    jumps->wait = jumps->wait < LONGEST_WAIT / 4 ? 4 * jumps->wait : LONGEST_WAIT;
}

// Nests are jumped from the inside out: after an inner loop, the next loop to start is tried too.
static void plan_next(const Attempt *attempt) {
    Jumps *jumps = &attempt->machine->jumps;
    uint64_t saved = work_saved(attempt);
    jumps->loss += cost_of(attempt);
    jumps->loss -= saved < jumps->loss ? saved : jumps->loss;
    if (saved >= cost_of(attempt))
        jumps->wait = SHORTEST_WAIT;
    bool is_promising = attempt->finding == FOUND_LANDING || attempt->finding == FOUND_SHORT_LOOP;
    if (is_promising && jumps->streak++ < LONGEST_STREAK) {
        jumps->watched = is_eager(attempt->machine) ? 2 : MOST_WATCHED;
        jumps->latest = attempt->entry;
    } else {
        rest(attempt->machine);
    }
}

static JumpResult conclude(const Attempt *attempt, Limit limit) {
    Budget *budget = &attempt->machine->run->budget;
    if (limit != LIMIT_NONE && limit != LIMIT_SIZE) {
        budget_exhaust(budget, limit);
        return JUMP_STOP;
    }
    plan_next(attempt);
    if (attempt->finding == FOUND_LANDING)
        return land(attempt) && budget_poll(budget) ? JUMP_MADE : JUMP_STOP;
    return attempt->finding == FOUND_NO_EXIT && proves_bottom(attempt) ? JUMP_STOP : JUMP_NONE;
}

JumpResult jump_from(const Closure *entry, Machine *machine) {
    Run *run = machine->run;
    if (run->budget.iterations >= machine->jumps.last_call) {
        machine->jumps.last_call = UINT64_MAX;
        machine->jumps.due = 0;
    }
    if (machine->jumps.watched > 0 && entry == machine->jumps.latest) {
        if (--machine->jumps.watched == 0)
            rest(machine);
        return JUMP_NONE;
    }
    Prover *prover = prover_new(ROUND_FLOOR);
    if (!prover) {
        budget_exhaust(&run->budget, LIMIT_MEMORY);
        return JUMP_STOP;
    }
    prover_start_clock(prover, &run->budget.limits);
    prover->budget.started = run->budget.started;
    if (prover->budget.limits.max_bits < run->budget.limits.max_bits)
        prover->budget.limits.max_bits = run->budget.limits.max_bits;
    Attempt attempt = {
        .machine = machine,
        .entry = entry,
        .scout = {.prover = prover, .run = run, .count = FIRST_VARIABLE, .bound = UINT64_MAX}};
    JumpResult jump = conclude(&attempt, prover_attempt(prover, search, &attempt));
    landing_free(&attempt.landing);
    prover_free(prover);
    return jump;
}

void jumps_start(Machine *machine) {
    const Run *run = machine->run;
    const Limits *limits = &run->budget.limits;
    machine->jumps = (Jumps){.due = UINT64_MAX, .last_call = UINT64_MAX, .wait = FIRST_WAIT};
    if (limits->jumping == JUMP_NEVER || run->observer->unfold)
        return;
    rest(machine);
    if (limits->jumps_are_free)
        machine->jumps.last_call = limits->fuel - limits->fuel / 4;
}

void jumps_leave_loop(Machine *machine) {
    Jumps *jumps = &machine->jumps;
    if (int_is_zero(jumps->more_unfoldings))
        return;
    if (run_add_to_count(machine->run, &jumps->more_unfoldings, machine->unfoldings) &&
        int_compare(jumps->more_unfoldings, jumps->most_unfoldings) > 0)
        int_assign(&jumps->most_unfoldings, jumps->more_unfoldings);
    int_assign(&jumps->more_unfoldings, int_small(0));
}

void jumps_finish(Machine *machine) {
    Outcome *outcome = machine->run->outcome;
    Int most = machine->jumps.most_unfoldings;
    if (int_saturated(most) > outcome->unfoldings)
        outcome->unfoldings = count_in_full(most, &outcome->many_unfoldings);
    int_release(most);
}
