#include <inttypes.h>

#include "query/sweep.h"
#include "support/allocation.h"
#include "support/check.h"

enum { SIZE = 50000, KEPT_EVERY = 7 };

typedef struct Watch {
    Text written;
    uint64_t stop_at; // `take` ends the sweep here, if it is not 0
    uint64_t furthest_ahead;
} Watch;

// The jobs' context is read-only, so their counts are here.
static atomic_uint_fast64_t visited;
static atomic_long alive;

static bool visit_state(const void *context, Visit *visit) {
    (void)context;
    visited++;
    text_append_binding_value(visit->out, &visit->start->bindings[0]);
    visit->mark = visit->index % 3;
    if (visit->index % KEPT_EVERY != 0) {
        text_append(visit->out, " ");
        return true;
    }
    visit->kept = malloc(1);
    alive += visit->kept != NULL;
    return visit->kept != NULL;
}

static bool take(void *context, Visit *visit) {
    Watch *watch = context;
    if (visited - visit->index > watch->furthest_ahead)
        watch->furthest_ahead = visited - visit->index;
    text_append(visit->out, "! ");
    return watch->stop_at == 0 || visit->index < watch->stop_at;
}

static void release(void *kept) {
    alive--;
    free(kept);
}

static bool write_text(void *context, const char *bytes, size_t length) {
    text_append_bytes(&((Watch *)context)->written, bytes, length);
    return true;
}

// Whatever ends the sweep, exactly the states that it counts as done have been written, in order.
static Tally sweep_and_check(const Grid *grid, unsigned jobs, Watch *watch, bool *failed) {
    visited = 0;
    Tally tally = sweep_run(&(Sweep){.grid = grid,
                                     .jobs = jobs,
                                     .context = watch,
                                     .visit = visit_state,
                                     .take = take,
                                     .release = release,
                                     .write = write_text});
    if (failed)
        *failed = allocation_failed();
    Text expected = {0};
    for (uint64_t i = 0; i < tally.done; i++)
        text_format(&expected, "%" PRIu64 "%s ", i, i % KEPT_EVERY == 0 ? "!" : "");
    assert_true(strcmp(text_string(&watch->written), text_string(&expected)) == 0);
    assert_int_equal(alive, 0);
    text_free(&expected);
    text_free(&watch->written);
    return tally;
}

static Grid grid_of(intptr_t size) {
    Grid grid = {0};
    assert_int_equal(grid_add_range(&grid, "x", int_small(0), int_small(size - 1)), RANGE_ADDED);
    return grid;
}

TEST(any_number_of_threads_gives_the_grids_order) {
    static const unsigned jobs[] = {1, 2, 3, 16};
    Grid grid = grid_of(SIZE);
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        Tally tally = sweep_and_check(&grid, jobs[i], &(Watch){0}, NULL);
        assert_int_equal(tally.done, SIZE);
        assert_int_equal(tally.counts[2], SIZE / 3);
        assert_int_equal(tally.first[2], 2);
    }
    grid_free(&grid);
}

TEST(the_threads_keep_near_the_output_and_stop_with_it) {
    enum { STOP_AT = KEPT_EVERY * SIZE };
    Grid grid = grid_of(MAX_GRID_STATES);
    Watch watch = {.stop_at = STOP_AT};
    Tally tally = sweep_and_check(&grid, 2, &watch, NULL);
    assert_int_equal(tally.done, STOP_AT + 1);
    assert_int_equal(tally.stopped_by, LIMIT_NONE);
    assert_true(watch.furthest_ahead < SIZE);
    grid_free(&grid);
}

TEST(a_failed_allocation_ends_the_sweep) {
    Grid grid = grid_of(40);
    bool failed = true;
    for (size_t successes = 0; failed; successes++) {
        Watch watch = {0};
        assert_non_null(text_reserve(&watch.written, 1000));
        watch.written.bytes[0] = '\0';
        allocation_fail_after(successes);
        Tally tally = sweep_and_check(&grid, 1, &watch, &failed);
        assert_int_equal(tally.stopped_by, failed ? LIMIT_MEMORY : LIMIT_NONE);
    }
    grid_free(&grid);
}
