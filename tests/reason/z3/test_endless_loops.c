#include <inttypes.h>

#include "reason/z3/divergence.h"
#include "reason/z3/endless_loops.h"
#include "support/check.h"

static void prove_each(const char *title, const EndlessLoop *loops) {
    size_t count = 0;
    size_t proved = 0;
    size_t lost = 0;
    for (const EndlessLoop *loop = loops; loop->name; loop++, count++) {
        Subject subject = subject_of(loop->lis, loop->dialect, loop->text);
        State start = state_of(loop->start);
        Outcome outcome = settled_outcome(&subject, &start, quick_limits(DEFAULT_GRID_FUEL));
        bool is_proved = outcome.kind == OUTCOME_BOTTOM && outcome.proof == PROOF_RECURRENT_SET;
        print_message("%-28s %s\n", loop->name,
                      is_proved ? text_string(&outcome.message) : show_outcome(&outcome).text);
        proved += is_proved;
        lost += !is_proved && !(loop->unproved && outcome.kind == OUTCOME_UNKNOWN);
        outcome_free(&outcome);
        state_free(&start);
        subject_free(&subject);
    }
    print_message("%s: %zu of %zu proved\n", title, proved, count);
    assert_int_equal(lost, 0);
}

static void spare_each_twin(const EndlessLoop *loops) {
    for (const EndlessLoop *loop = loops; loop->name; loop++) {
        Subject twin =
            subject_of(loop->lis, loop->dialect, loop->twin_text ? loop->twin_text : loop->text);
        State start = state_of(loop->twin_start ? loop->twin_start : loop->start);
        Outcome whole = settled_outcome(&twin, &start, quick_limits(DEFAULT_GRID_FUEL));
        if (!outcome_is_defined(&whole))
            fail_msg("the twin of \"%s\" does not end", loop->name);
        assert_int_equal(recurrence_queries(twin.recurrence), 0);

        Outcome cut_short = settled_outcome(&twin, &start, quick_limits(whole.iterations / 10));
        if (cut_short.limit != LIMIT_FUEL)
            fail_msg("the twin of \"%s\" ends after %" PRIu64 " iterations, but is %s", loop->name,
                     whole.iterations, show_outcome(&cut_short).text);
        outcome_free(&cut_short);
        outcome_free(&whole);
        state_free(&start);
        subject_free(&twin);
    }
}

TEST(the_tuning_loops_are_proved_endless) {
    prove_each("tuning loops", tuning_loops);
}

TEST(the_fresh_loops_are_proved_endless) {
    prove_each("fresh loops", fresh_loops);
}

TEST(a_twin_that_ends_needs_no_solver_and_is_unknown_on_too_little_fuel) {
    spare_each_twin(tuning_loops);
    spare_each_twin(fresh_loops);
}
