#include "algebra/matrix.h"

#include <stdlib.h>

#include "numbers/mathematics.h"

// Matrices are arrays of owned Ints, row by row.
typedef struct Workspace {
    Budget *budget;
    size_t size;
    Int modulus;
    Int product;
    Int *spare; // a matrix
    const LinearSystem *system;
    Int *differences; // of each entry, at the next k
} Workspace;

static bool add_product(Workspace *work, Int *sum, Int left, Int right) {
    if (int_is_zero(left) || int_is_zero(right))
        return true;
    if (int_is_zero(*sum))
        return int_multiply(work->budget, sum, left, right);
    return int_multiply(work->budget, &work->product, left, right) &&
           int_add(work->budget, sum, *sum, work->product);
}

// right ← left · right, where `right` has that many columns, and may be `left`.
static bool multiply(Workspace *work, const Int *left, Int *right, size_t columns) {
    size_t size = work->size;
    if (size == 1 && int_is_zero(work->modulus))
        return int_multiply(work->budget, right, *left, *right);
    for (size_t i = 0; i < size * columns; i++) {
        Int *sum = &work->spare[i];
        for (size_t j = 0; j < size; j++)
            if (!add_product(work, sum, left[i / columns * size + j],
                             right[j * columns + i % columns]))
                return false;
        if (!int_is_zero(work->modulus) &&
            !int_remainder(work->budget, sum, *sum, work->modulus, ROUND_FLOOR))
            return false;
    }
    for (size_t i = 0; i < size * columns; i++) {
        int_release(right[i]);
        right[i] = work->spare[i];
        work->spare[i] = int_small(0);
    }
    return budget_work(work->budget, size * size * columns);
}

// (a b; c d)² = (a² + bc, b(a + d); c(a + d), d² + bc), which saves three products of eight.
static bool square_in_place(Workspace *work, Int *m) {
    if (work->size != 2 || !int_is_zero(work->modulus))
        return multiply(work, m, m, work->size);
    Budget *budget = work->budget;
    Int trace = {0};
    bool going = int_add(budget, &trace, m[0], m[3]) &&
                 int_multiply(budget, &work->product, m[1], int_equal(m[1], m[2]) ? m[1] : m[2]);
    for (size_t i = 0; going && i < 4; i++)
        going = i == 1 || i == 2 ? int_multiply(budget, &m[i], m[i], trace)
                                 : int_multiply(budget, &m[i], m[i], m[i]) &&
                                       int_add(budget, &m[i], m[i], work->product);
    int_release(trace);
    return going;
}

static uint64_t widest(const Int *numbers, size_t count) {
    uint64_t most = 0;
    for (size_t i = 0; i < count; i++)
        most = int_bits(numbers[i]) > most ? int_bits(numbers[i]) : most;
    return most;
}

// What a sum of that many numbers may gain, in bits.
static uint64_t carry_of(size_t count) {
    return int_bits(int_small((intptr_t)count - 1));
}

// Each Aᵏ on the way is a product of some of the squares, which bounds it.
static bool by_powers(Workspace *work, Int *square, Int *x, Int *steps, uint64_t room) {
    size_t size = work->size;
    for (size_t i = 0; i < size * size; i++)
        square[i] = int_retain(work->system->entries[i].first[0]);
    IntView view;
    mpz_srcptr exponent = int_view(*steps, &view);
    for (uint64_t bit = 0; bit < int_bits(*steps); bit++) {
        if (bit > 0 && !square_in_place(work, square))
            return false;
        uint64_t gain = widest(square, size * size) + carry_of(size);
        if (int_is_zero(work->modulus) && gain > room)
            return int_power(work->budget, steps, int_small(2), int_small((intptr_t)bit)) &&
                   int_subtract(work->budget, steps, *steps, int_small(1));
        room -= gain;
        if (mpz_tstbit(exponent, bit) && !multiply(work, square, x, 1))
            return false;
    }
    return true;
}

static bool next_matrix(Workspace *work, Int *matrix) {
    for (size_t i = 0; i < work->size * work->size; i++) {
        Int *differences = &work->differences[i * MOST_DIFFERENCES];
        int_assign(&matrix[i], differences[0]);
        for (size_t j = 0; j < work->system->entries[i].degree; j++)
            if (!int_add(work->budget, &differences[j], differences[j], differences[j + 1]))
                return false;
    }
    return budget_work(work->budget, 4);
}

// The product of the next `count` matrices. The matrices after `product` are free for use.
static bool split(Workspace *work, Int *product, intptr_t count) {
    Int *later = product + work->size * work->size;
    if (count == 1)
        return next_matrix(work, product);
    return split(work, product, count - count / 2) && split(work, later, count / 2) &&
           multiply(work, later, product, work->size);
}

static bool by_splitting(Workspace *work, Int *product, Int *x, Int *steps, uint64_t room) {
    Int last = int_small((intptr_t)room);
    last = int_compare(*steps, last) < 0 ? *steps : last;
    uint64_t gain = 1;
    for (size_t i = 0; i < work->size * work->size; i++) {
        const Differences *entry = &work->system->entries[i];
        uint64_t bits = differences_bits(entry, last) + carry_of(work->size);
        gain = bits > gain ? bits : gain;
        for (size_t j = 0; j <= entry->degree; j++)
            work->differences[i * MOST_DIFFERENCES + j] = int_retain(entry->first[j]);
    }
    Int most = int_small((intptr_t)(room / gain));
    if (int_compare(*steps, most) <= 0)
        return split(work, product, int_small_value(*steps)) && multiply(work, product, x, 1);
    int_assign(steps, most);
    return true;
}

bool matrix_is_constant(const LinearSystem *system) {
    for (size_t i = 0; i < system->size * system->size; i++)
        if (system->entries[i].degree > 0)
            return false;
    return true;
}

bool matrix_advance(Budget *budget, const LinearSystem *system, Int *x, Int *steps,
                    uint64_t most_bits) {
    enum { DEEPEST_SPLIT = 64 };
    uint64_t bits = widest(x, system->size);
    if (bits == 0 || int_is_zero(*steps))
        return true;
    bool is_constant = matrix_is_constant(system);
    size_t area = system->size * system->size;
    size_t count = area * (is_constant ? 2 : 1 + MOST_DIFFERENCES + DEEPEST_SPLIT);
    Int *numbers = calloc(count, sizeof *numbers);
    if (!numbers)
        return budget_exhaust(budget, LIMIT_MEMORY);
    Workspace work = {budget, system->size, system->modulus, {0}, numbers, system, numbers + area};
    uint64_t room = most_bits > bits ? most_bits - bits : 0;
    bool going = is_constant ? by_powers(&work, numbers + area, x, steps, room)
                             : by_splitting(&work, work.differences + area * MOST_DIFFERENCES, x,
                                            steps, room);
    for (size_t i = 0; i < count; i++)
        int_release(numbers[i]);
    int_release(work.product);
    free(numbers);
    return going;
}
