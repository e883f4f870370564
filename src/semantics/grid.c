#include "semantics/grid.h"

#include <stdlib.h>
#include <string.h>

#include "support/array.h"

uint64_t grid_size(const Grid *grid) {
    uint64_t size = 1;
    for (size_t i = 0; i < grid->range_count; i++)
        size *= grid->ranges[i].count;
    return size;
}

bool grid_fix(Grid *grid, const char *name, Int number) {
    return int_copy(&grid->arena, &number, number) && state_set(&grid->first, name, number);
}

bool grid_fix_text(Grid *grid, const char *name, const char *text) {
    return state_set_text(&grid->first, name, text);
}

// At most MAX_GRID_STATES + 1.
static uint64_t count_between(Int first, Int last) {
    IntView views[2];
    mpz_t distance;
    mpz_init(distance);
    mpz_sub(distance, int_view(last, &views[0]), int_view(first, &views[1]));
    uint64_t steps =
        mpz_cmp_ui(distance, MAX_GRID_STATES) < 0 ? mpz_get_ui(distance) : MAX_GRID_STATES;
    mpz_clear(distance);
    return steps + 1;
}

RangeResult grid_add_range(Grid *grid, const char *name, Int first, Int last) {
    if (int_compare(last, first) < 0)
        return RANGE_EMPTY;
    uint64_t count = count_between(first, last);
    if (count * grid_size(grid) > MAX_GRID_STATES)
        return RANGE_TOO_LARGE;
    Range *ranges =
        array_reserve(grid->ranges, &grid->range_capacity, grid->range_count + 1, sizeof *ranges);
    if (!ranges)
        return RANGE_NO_MEMORY;
    grid->ranges = ranges;
    if (!grid_fix(grid, name, first))
        return RANGE_NO_MEMORY;
    const Binding *binding = state_find(&grid->first, name);
    ranges[grid->range_count++] = (Range){binding->name, binding->number, count};
    return RANGE_ADDED;
}

static bool set_from_range(State *state, const Range *range, uint64_t offset) {
    if (int_is_small(range->first) &&
        int_small_value(range->first) <= INT_SMALL_MAX - (intptr_t)offset)
        return state_set(state, range->name,
                         int_small(int_small_value(range->first) + (intptr_t)offset));
    IntView view;
    mpz_t sum;
    mpz_init(sum);
    mpz_add_ui(sum, int_view(range->first, &view), (unsigned long)offset);
    Int value = {0};
    bool set = int_from_mpz(NULL, &value, sum) && state_set(state, range->name, value);
    int_release(value);
    mpz_clear(sum);
    return set;
}

bool grid_state(const Grid *grid, uint64_t index, State *state) {
    state->input = grid->first.input;
    if (state->count < grid->first.count && !state_set_all(state, &grid->first))
        return false;
    for (size_t i = grid->range_count; i-- > 0;) {
        const Range *range = &grid->ranges[i];
        if (!set_from_range(state, range, index % range->count))
            return false;
        index /= range->count;
    }
    return true;
}

void grid_free(Grid *grid) {
    state_free(&grid->first);
    free(grid->ranges);
    arena_free(&grid->arena);
    *grid = (Grid){0};
}
