// The cycle watch, on sequences with a known lead-in and period.
#include "semantics/cycle.h"
#include "support/check.h"
#include "support/random.h"

typedef struct Watched {
    bool proved;
    uint64_t time;
    uint64_t period;
    uint64_t looks;
} Watched;

static Watched watch_lasso(uint64_t lead_in, uint64_t period, uint64_t fuel) {
    Limits limits = limits_default();
    limits.fuel = fuel;
    Budget budget;
    budget_start(&budget, &limits);
    CycleWatch watch;
    cycle_watch_start(&watch, &limits);
    Watched watched = {0};
    while (!watched.proved && watch.due <= fuel) {
        uint64_t now = watched.time = budget.iterations = watch.due;
        Int state = int_small((intptr_t)(now < lead_in ? now : lead_in + (now - lead_in) % period));
        watched.proved = cycle_watch_repeats(&watch, &budget,
                                             &(Moment){.loop = 1, .values = &state, .count = 1});
        watched.looks++;
    }
    watched.period = watch.period;
    cycle_watch_free(&watch);
    budget_finish(&budget);
    return watched;
}

TEST(a_cycle_is_found_soon_after_it_closes) {
    Random random = {1};
    for (int i = 0; i < 300; i++) {
        uint64_t lead_in = random_below(&random, 1U << random_below(&random, 25));
        uint64_t period = 1 + random_below(&random, 1U << random_below(&random, 23));
        Watched watched = watch_lasso(lead_in, period, DEFAULT_FUEL);
        assert_true(watched.proved);
        assert_int_equal(watched.period % period, 0);
        assert_in_range(watched.time, lead_in + period, 2000 + lead_in * 3 / 2 + 8 * period);
    }
}

TEST(a_short_cycle_is_found_just_before_the_fuel_ends) {
    assert_true(watch_lasso(DEFAULT_FUEL - 10000, 3, DEFAULT_FUEL).proved);
    assert_true(watch_lasso(0, 1, 3).proved);
    assert_true(watch_lasso(5, 2, 30).proved);
}

TEST(a_run_that_never_repeats_is_seldom_looked_at) {
    Watched watched = watch_lasso(UINT64_MAX, 1, DEFAULT_FUEL);
    assert_false(watched.proved);
    assert_true(watched.looks < DEFAULT_FUEL / 500);
}

// Feeds the watch large states, and says whether it claims a cycle.
static bool claims_cycle(bool vary_loop, bool vary_limb) {
    Limits limits = limits_default();
    Budget budget;
    budget_start(&budget, &limits);
    CycleWatch watch;
    cycle_watch_start(&watch, &limits);
    Arena arena = {0};
    mpz_t value;
    mpz_init(value);
    mpz_setbit(value, 5000);
    bool claimed = false;
    for (; !claimed && budget.iterations < 5000; budget.iterations++) {
        // The fingerprint does not read limb 1, so all of these states have the same one.
        mpz_limbs_modify(value, 2)[1] = vary_limb ? budget.iterations : 0;
        Int state = {0};
        assert_true(int_from_mpz(&arena, &state, value));
        Moment moment = {.loop = vary_loop ? budget.iterations : 1, .values = &state, .count = 1};
        claimed = budget.iterations >= watch.due && cycle_watch_repeats(&watch, &budget, &moment);
    }
    mpz_clear(value);
    cycle_watch_free(&watch);
    arena_free(&arena);
    budget_finish(&budget);
    return claimed;
}

TEST(equal_fingerprints_prove_nothing) {
    assert_true(claims_cycle(false, false));
    assert_false(claims_cycle(false, true));
}

TEST(the_same_state_at_another_loop_proves_nothing) {
    assert_false(claims_cycle(true, false));
}
