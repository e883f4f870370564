#include "numbers/budget.h"

#include <time.h>

#include "numbers/integer_heap.h"

#define SECONDS_BETWEEN_REPORTS 0.1

// Two evaluations at once, with GMP's scratch space, stay well inside 2 GiB.
#define LEAST_TOTAL_BYTES (UINT64_C(256) << 20)

Limits limits_default(void) {
    return (Limits){.fuel = DEFAULT_FUEL,
                    .seconds = DEFAULT_SECONDS,
                    .max_bits = DEFAULT_MAX_BITS,
                    .max_depth = DEFAULT_MAX_DEPTH,
                    .kept_output = DEFAULT_KEPT_OUTPUT};
}

double clock_seconds(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

enum { TOTAL_BYTES_PER_BIT = 32 / 8 }; // room for 32 of the largest integers

uint64_t budget_total_bytes(const Limits *limits) {
    uint64_t bytes = limits->max_bits * TOTAL_BYTES_PER_BIT;
    return bytes > LEAST_TOTAL_BYTES ? bytes : LEAST_TOTAL_BYTES;
}

uint64_t budget_bits_for_total(uint64_t bytes) {
    return bytes / TOTAL_BYTES_PER_BIT;
}

void budget_start(Budget *budget, const Limits *limits) {
    double now = clock_seconds();
    *budget = (Budget){.limits = *limits, .started = now, .reported = now};
}

void budget_finish(Budget *budget) {
    int_heap_close(budget->heap);
    budget->heap = NULL;
}

bool budget_exhaust(Budget *budget, Limit limit) {
    if (budget->exhausted == LIMIT_NONE)
        budget->exhausted = limit;
    return false;
}

bool budget_poll(Budget *budget) {
    const Limits *limits = &budget->limits;
    budget->earlier_work += budget->work;
    budget->work = 0;
    if (limits->interrupt && atomic_load_explicit(limits->interrupt, memory_order_relaxed))
        return budget_exhaust(budget, LIMIT_INTERRUPT);
    double now = clock_seconds();
    if (limits->seconds > 0 && now - budget->started > limits->seconds)
        return budget_exhaust(budget, LIMIT_TIME);
    if (limits->progress && now - budget->reported >= SECONDS_BETWEEN_REPORTS) {
        budget->reported = now;
        limits->progress(limits->progress_context, budget->iterations, now - budget->started);
    }
    return true;
}
