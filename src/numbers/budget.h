// The limits on one evaluation, and the account of what it has used.
#ifndef KLEENE_NUMBERS_BUDGET_H
#define KLEENE_NUMBERS_BUDGET_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define UNLIMITED_FUEL UINT64_MAX
#define DEFAULT_FUEL UINT64_C(100000000)
#define DEFAULT_GRID_FUEL UINT64_C(100000)
#define DEFAULT_SECONDS 10.0
#define DEFAULT_MAX_BITS (UINT64_C(1) << 26)
#define LARGEST_MAX_BITS (UINT64_C(1) << 32)
#define DEFAULT_MAX_DEPTH UINT64_C(1000000)
#define DEFAULT_KEPT_OUTPUT ((size_t)16 << 20)
#define GRID_KEPT_OUTPUT ((size_t)64 << 10)

typedef enum Limit {
    LIMIT_NONE,
    LIMIT_FUEL,
    LIMIT_TIME,
    LIMIT_SIZE,       // one integer would pass max_bits
    LIMIT_TOTAL_SIZE, // the live values together would pass budget_total_bytes; "size" in JSON
    LIMIT_DEPTH,
    LIMIT_INTERRUPT,
    LIMIT_MEMORY, // an allocation failed
} Limit;

// When a proof of ⊥ is looked for. See reason/lookout.h.
typedef enum Looks {
    LOOKS_AFTERWARDS,    // by the caller, once the run has reached a limit
    LOOKS_AFTER_A_PAUSE, // the same, and a run that makes no headway stops early for it
    LOOKS_WITHIN,        // as the run goes on, and at its limit
} Looks;

// Whether the closures take many iterations at once. The last is for tests.
typedef enum Jumping { JUMP_NEVER, JUMP_WHEN_HOT, JUMP_AT_ONCE } Jumping;

typedef struct Limits {
    uint64_t fuel;      // loop bodies entered, or recursive calls
    double seconds;     // 0 for no limit
    uint64_t max_bits;  // of a result's magnitude; 1 to LARGEST_MAX_BITS
    uint64_t max_depth; // of recursion
    size_t kept_output; // bytes of output that an outcome keeps; more stops nothing
    Looks looks;
    Jumping jumping;
    bool jumps_are_free; // `fuel` then bounds only the iterations that are done one by one
    // Optional. The evaluation stops soon after this becomes true.
    const atomic_bool *interrupt;
    // Optional. Called on the evaluating thread about ten times a second.
    void (*progress)(void *context, uint64_t iterations, double seconds);
    void *progress_context;
} Limits;

Limits limits_default(void);

typedef struct IntHeap IntHeap;

// Each call below that returns false has set `exhausted`, which keeps the first limit reached.
typedef struct Budget {
    Limits limits;
    Limit exhausted;
    uint64_t iterations; // done one by one; a jump lowers `limits.fuel` instead
    uint64_t work;       // since the clock was last read
    uint64_t earlier_work;
    double started;
    double reported;
    IntHeap *heap; // where this evaluation's large integers live
} Budget;

// Starts the clock. Integers made under the budget may outlive budget_finish.
void budget_start(Budget *budget, const Limits *limits);
void budget_finish(Budget *budget);

// Records that `limit` was reached. Always false.
bool budget_exhaust(Budget *budget, Limit limit);

// Looks at the clock and the interrupt flag, and reports progress.
bool budget_poll(Budget *budget);

// Seconds on a monotonic clock.
double clock_seconds(void);

// The most that the live large integers of one evaluation may take together.
uint64_t budget_total_bytes(const Limits *limits);
// The max_bits under which that is `bytes`.
uint64_t budget_bits_for_total(uint64_t bytes);

enum { WORK_BETWEEN_POLLS = 1 << 16 };

// Accounts for work that costs time but no fuel. A unit is a few nanoseconds: a rule, a limb.
static inline bool budget_work(Budget *budget, uint64_t units) {
    budget->work += units;
    return budget->work < WORK_BETWEEN_POLLS || budget_poll(budget);
}

// All the work so far. Unlike the time, it is the same on every machine.
static inline uint64_t budget_worked(const Budget *budget) {
    return budget->earlier_work + budget->work;
}

// Spends one unit of fuel, on entering a loop's body or making a recursive call.
static inline bool budget_spend(Budget *budget) {
    if (budget->iterations >= budget->limits.fuel)
        return budget_exhaust(budget, LIMIT_FUEL);
    budget->iterations++;
    return budget_work(budget, 1);
}

#endif
