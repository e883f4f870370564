#include "algebra/prover.h"

#include <stdlib.h>
#include <string.h>

#include "algebra/term.h"
#include "numbers/mathematics.h"

enum { MAX_BYTES = 256 << 20, MAX_NUMBER_BITS = 1 << 20 };

Prover *prover_new(Rounding rounding) {
    Prover *prover = calloc(1, sizeof *prover);
    if (!prover)
        return NULL;
    Limits limits = limits_default();
    limits.max_bits = MAX_NUMBER_BITS;
    budget_start(&prover->budget, &limits);
    prover->rounding = rounding;
    return prover;
}

void prover_free(Prover *prover) {
    if (!prover)
        return;
    if (prover->solver)
        prover->free_solver(prover->solver);
    for (size_t i = 0; i < prover->table_size; i++)
        if (prover->table[i])
            int_release(prover->table[i]->value);
    int_release(prover->scratch);
    budget_finish(&prover->budget);
    arena_free(&prover->arena);
    free(prover);
}

void prover_start_clock(Prover *prover, const Limits *limits) {
    prover->budget.limits.seconds = limits->seconds;
    prover->budget.limits.interrupt = limits->interrupt;
    prover->budget.started = clock_seconds();
}

Limits prover_remaining(Prover *prover, const Limits *limits) {
    return limits_since(limits, prover->budget.started);
}

Limits limits_since(const Limits *limits, double started) {
    const double instant = 1e-3; // 0 would mean no limit
    Limits remaining = *limits;
    remaining.progress = NULL;
    if (limits->seconds > 0) {
        double left = limits->seconds - (clock_seconds() - started);
        remaining.seconds = left > instant ? left : instant;
    }
    return remaining;
}

Limits limits_within(Limits limits, uint64_t fuel, uint64_t max_bits, double share) {
    limits.fuel = fuel < limits.fuel ? fuel : limits.fuel;
    limits.max_bits = max_bits < limits.max_bits ? max_bits : limits.max_bits;
    limits.seconds *= share;
    return limits;
}

Limit prover_attempt(Prover *prover, Task *task, void *context) {
    jmp_buf *const outer = prover->arena.escape;
    const uint64_t effort_limit = prover->effort_limit;
    jmp_buf escape;
    if (setjmp(escape) == 0) {
        prover->arena.escape = &escape;
        task(prover, context);
        prover->arena.escape = outer;
        return LIMIT_NONE;
    }
    prover->arena.escape = outer;
    prover->effort_limit = effort_limit;
    Limit limit = prover->budget.exhausted;
    prover->budget.exhausted = LIMIT_NONE;
    if (limit == LIMIT_NONE) // the arena jumped
        return LIMIT_MEMORY;
    return limit == LIMIT_TOTAL_SIZE ? LIMIT_SIZE : limit;
}

bool prover_try(Prover *prover, Task *task, void *context) {
    Limit limit = prover_attempt(prover, task, context);
    if (limit != LIMIT_NONE && limit != LIMIT_SIZE)
        prover_give_up(prover, limit);
    return limit == LIMIT_NONE;
}

_Noreturn void prover_give_up(Prover *prover, Limit limit) {
    prover->budget.exhausted = limit;
    longjmp(*prover->arena.escape, 1);
}

void prover_work(Prover *prover, uint64_t units) {
    if (!budget_work(&prover->budget, units))
        prover_give_up(prover, prover->budget.exhausted);
}

void *prover_allocate(Prover *prover, size_t count, size_t size) {
    if (count > (MAX_BYTES - prover->bytes) / size)
        prover_give_up(prover, LIMIT_SIZE);
    prover->bytes += count * size;
    prover_work(prover, count + 1);
    return arena_allocate(&prover->arena, count * size);
}

void *prover_copy(Prover *prover, const void *items, size_t count, size_t size) {
    void *copy = prover_allocate(prover, count, size);
    return count > 0 ? memcpy(copy, items, count * size) : copy;
}

void *prover_grow(Prover *prover, void *items, size_t count, size_t *capacity, size_t size) {
    if (count < *capacity)
        return items;
    void *larger = prover_allocate(prover, 2 * count + 4, size);
    *capacity = 2 * count + 4;
    return count > 0 ? memcpy(larger, items, count * size) : larger;
}

// ---- Numbers ------------------------------------------------------------------------------------

Int number_keep(Prover *prover, Int n) {
    if (!int_is_big(n))
        return n;
    size_t bytes = (size_t)(int_bits(n) / 8);
    if (int_bits(n) > MAX_NUMBER_BITS || bytes > MAX_BYTES - prover->bytes)
        prover_give_up(prover, LIMIT_SIZE);
    prover->bytes += bytes;
    Int kept = {0};
    if (!int_copy(&prover->arena, &kept, n))
        prover_give_up(prover, LIMIT_MEMORY);
    return kept;
}

static Int keep_scratch(Prover *prover, bool computed) {
    if (!computed)
        prover_give_up(prover, prover->budget.exhausted);
    return number_keep(prover, prover->scratch);
}

Int number_add(Prover *prover, Int left, Int right) {
    return keep_scratch(prover, int_add(&prover->budget, &prover->scratch, left, right));
}

Int number_subtract(Prover *prover, Int left, Int right) {
    return keep_scratch(prover, int_subtract(&prover->budget, &prover->scratch, left, right));
}

Int number_multiply(Prover *prover, Int left, Int right) {
    return keep_scratch(prover, int_multiply(&prover->budget, &prover->scratch, left, right));
}

Int number_negate(Prover *prover, Int n) {
    return number_subtract(prover, int_small(0), n);
}

Int number_divide(Prover *prover, Int left, Int right, Rounding rounding) {
    if (int_is_zero(right))
        return right;
    return keep_scratch(prover,
                        int_divide(&prover->budget, &prover->scratch, left, right, rounding));
}

Int number_remainder(Prover *prover, Int left, Int right, Rounding rounding) {
    if (int_is_zero(right))
        return number_keep(prover, left);
    return keep_scratch(prover,
                        int_remainder(&prover->budget, &prover->scratch, left, right, rounding));
}

Int number_gcd(Prover *prover, Int left, Int right) {
    return keep_scratch(prover, int_gcd(&prover->budget, &prover->scratch, left, right));
}
