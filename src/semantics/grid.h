// The start states that a command is asked about: some variables fixed, and others over ranges.
#ifndef KLEENE_SEMANTICS_GRID_H
#define KLEENE_SEMANTICS_GRID_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "semantics/state.h"
#include "support/arena.h"

#define MAX_GRID_STATES UINT64_C(10000000)

// first, first + 1, …, first + count - 1
typedef struct Range {
    const char *name;
    Int first;
    uint64_t count;
} Range;

// Starts as {0}: the one empty state. Its integers are in its arena, so threads may share it.
typedef struct Grid {
    State first;   // the state at index 0, which binds every variable of the grid
    Range *ranges; // in the order given; the last varies fastest
    size_t range_count;
    size_t range_capacity;
    Arena arena;
} Grid;

uint64_t grid_size(const Grid *grid);

// These copy their arguments, and return false when memory runs out.
bool grid_fix(Grid *grid, const char *name, Int number);
bool grid_fix_text(Grid *grid, const char *name, const char *text);

typedef enum RangeResult {
    RANGE_ADDED,
    RANGE_EMPTY,     // last < first
    RANGE_TOO_LARGE, // the grid would pass MAX_GRID_STATES
    RANGE_NO_MEMORY,
} RangeResult;

RangeResult grid_add_range(Grid *grid, const char *name, Int first, Int last);

// Makes `state`, which is empty or an earlier state of this grid, the one at `index`. The caller
// frees it before the grid. False when memory runs out.
bool grid_state(const Grid *grid, uint64_t index, State *state);

void grid_free(Grid *grid);

#endif
