#include "imp/closures/jumps/landing.h"

#include "numbers/integer_heap.h"

// A bound may be far too high, as for a product that meets 0. So that little work is wasted, one
// jump lets the numbers grow only so far.
enum { FREE_BITS = 1 << 21, MOST_GROWTH = 16 };

// While no variable has more bits as a lap starts, the lap reaches no limit on size.
static uint64_t safe_bits(const Course *course) {
    enum { SPARE_NUMBERS = 4, BITS_PER_BYTE_HELD = 4 };
    const Budget *budget = &course->path->scout->run->budget;
    uint64_t total = budget_total_bytes(&budget->limits);
    uint64_t used = budget->heap ? budget->heap->bytes : 0;
    uint64_t share =
        (used < total ? total - used : 0) / (course->count + SPARE_NUMBERS) * BITS_PER_BYTE_HELD;
    uint64_t most = share < budget->limits.max_bits ? share : budget->limits.max_bits;
    // Modulo a number, each value is at most that many laps away from remainders and polynomials.
    LapGrowth growth = course->path->growth;
    for (size_t i = 1; i < course->last_laps; i++)
        growth = growth_after(growth, course->path->growth);
    return most > growth.extra ? (most - growth.extra) / growth.degree : 0;
}

static uint64_t widest(const Course *course, Int laps) {
    uint64_t most = 1;
    for (size_t i = FIRST_VARIABLE; i < course->count; i++) {
        const Differences *p = course->polynomials[i];
        uint64_t bits = p ? differences_bits(p, laps) : int_bits(course->path->start[i]);
        most = bits > most ? bits : most;
    }
    return most;
}

// False if it has lowered the steps instead.
static bool advance(Landing *landing, const Course *course, const Group *group, uint64_t bits) {
    Prover *prover = course->prover;
    Int *x = landing->next;
    for (size_t i = 0; i < group->system.size; i++)
        int_assign(&x[i], i < group->count ? course->path->start[group->members[i]]
                                           : int_small(i == group->count));
    Int steps = number_keep(prover, landing->steps);
    if (!matrix_advance(&prover->budget, &group->system, x, &landing->steps, bits))
        prover_give_up(prover, prover->budget.exhausted);
    for (size_t i = 0; i < group->count; i++)
        int_assign(&landing->values[group->members[i]], x[i]);
    return int_equal(steps, landing->steps);
}

// False if one of these laps starts from a value with more bits.
static bool take_last_laps(Landing *landing, const Course *course, uint64_t bits) {
    for (size_t lap = 0; lap < course->last_laps; lap++) {
        evaluate_at(course->prover, landing->values);
        for (size_t i = 0; i < course->count; i++)
            int_assign(&landing->next[i], term_value(course->prover, course->after[i]));
        for (size_t i = 0; i < course->count; i++) {
            if (lap > 0 && i >= FIRST_VARIABLE && int_bits(landing->values[i]) > bits)
                return false;
            int_assign(&landing->values[i], landing->next[i]);
        }
    }
    return true;
}

bool landing_find(Landing *landing, const Course *course, Int laps) {
    Prover *prover = course->prover;
    uint64_t bits = safe_bits(course);
    if (widest(course, int_small(1)) > bits)
        return false;
    while (widest(course, laps) > bits)
        laps = number_divide(prover, laps, int_small(2), ROUND_FLOOR);
    int_assign(&landing->steps,
               number_subtract(prover, laps, int_small((intptr_t)course->last_laps)));
    uint64_t modest = FREE_BITS + MOST_GROWTH * widest(course, laps);
    const Group *group = course->groups;
    while (group && int_sign(landing->steps) > 0)
        group = advance(landing, course, group, modest < bits ? modest : bits) ? group->next
                                                                               : course->groups;
    if (int_sign(landing->steps) <= 0)
        return false;
    for (size_t i = 0; i < course->count; i++)
        if (course->polynomials[i])
            int_assign(&landing->values[i],
                       differences_at(prover, course->polynomials[i], landing->steps));
    return take_last_laps(landing, course, bits);
}

void landing_free(Landing *landing) {
    for (size_t i = 0; i < MOST_SYMBOLS; i++) {
        int_release(landing->values[i]);
        int_release(landing->next[i]);
    }
    int_release(landing->steps);
}
