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
    IntView view;
    mpz_srcptr exponent = int_view(*steps, &view);
    for (uint64_t bit = 0; bit < int_bits(*steps); bit++) {
        if (bit > 0 && !multiply(work, square, square, size))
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

// With two rows, A² = tA + eI, so each power is pA + qI, and squaring it takes just three squares.
typedef struct Power {
    Int t, e, p, q, p_squared;
} Power;

// (pA + qI)² = (tp² + (p + q)² - p² - q²)A + (ep² + q²)I
static bool double_power(Workspace *work, Power *a) {
    Budget *budget = work->budget;
    return int_multiply(budget, &a->p_squared, a->p, a->p) && int_add(budget, &a->p, a->p, a->q) &&
           int_multiply(budget, &a->p, a->p, a->p) && int_multiply(budget, &a->q, a->q, a->q) &&
           int_subtract(budget, &a->p, a->p, a->p_squared) &&
           int_subtract(budget, &a->p, a->p, a->q) &&
           add_product(work, &a->p, a->t, a->p_squared) &&
           add_product(work, &a->q, a->e, a->p_squared);
}

// (pA + qI)A = (tp + q)A + epI
static bool raise_power(Workspace *work, Power *a) {
    bool going =
        add_product(work, &a->q, a->t, a->p) && int_multiply(work->budget, &a->p, a->e, a->p);
    Int p = a->q;
    a->q = a->p;
    a->p = p;
    return going;
}

// From the highest bit down. Each power up to 2k + 1 is one up to k, perhaps times Aᵏ⁺¹.
static bool by_two_rows(Workspace *work, Int *matrix, Int *x, Int *steps, uint64_t room) {
    Budget *budget = work->budget;
    Power a = {.p = int_small(1)};
    uint64_t own = widest(matrix, 4) + 1;
    uint64_t gain = own;
    uint64_t left = int_bits(*steps) - 1;
    IntView view;
    mpz_srcptr exponent = int_view(*steps, &view);
    bool going = int_add(budget, &a.t, matrix[0], matrix[3]) &&
                 add_product(work, &a.e, matrix[0], matrix[3]) && int_negate(budget, &a.e, a.e) &&
                 add_product(work, &a.e, matrix[1], matrix[2]);
    for (; going && left > 0; left--) {
        gain += widest((Int[]){a.p, a.q}, 2) + 2 * own + 1;
        if (gain > room)
            break;
        going =
            double_power(work, &a) && (!mpz_tstbit(exponent, left - 1) || raise_power(work, &a));
    }
    if (own > room)
        int_assign(steps, int_small(0));
    for (; going && left > 0; left--)
        going = int_divide(budget, steps, *steps, int_small(2), ROUND_FLOOR);
    for (size_t i = 0; going && i < 4; i++)
        going = int_multiply(budget, &matrix[i], matrix[i], a.p) &&
                (i % 3 != 0 || int_add(budget, &matrix[i], matrix[i], a.q));
    Int owned[] = {a.t, a.e, a.p, a.q, a.p_squared};
    for (size_t i = 0; i < sizeof owned / sizeof *owned; i++)
        int_release(owned[i]);
    return going && multiply(work, matrix, x, 1);
}

static bool by_constant(Workspace *work, Int *matrix, Int *x, Int *steps, uint64_t room) {
    for (size_t i = 0; i < work->size * work->size; i++)
        matrix[i] = int_retain(work->system->entries[i].first[0]);
    bool is_pair = work->size == 2 && int_is_zero(work->modulus);
    return (is_pair ? by_two_rows : by_powers)(work, matrix, x, steps, room);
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
    room = room < INT_SMALL_MAX ? room : INT_SMALL_MAX;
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
    bool going = is_constant ? by_constant(&work, numbers + area, x, steps, room)
                             : by_splitting(&work, work.differences + area * MOST_DIFFERENCES, x,
                                            steps, room);
    for (size_t i = 0; i < count; i++)
        int_release(numbers[i]);
    int_release(work.product);
    free(numbers);
    return going;
}
