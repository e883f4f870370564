#include "algebra/differences.h"

#include <string.h>

Differences differences_through(Prover *prover, const Int *values, size_t count) {
    Differences p = {0};
    memcpy(p.first, values, count * sizeof *values);
    for (size_t order = 1; order < count; order++) {
        for (size_t i = count - 1; i >= order; i--)
            p.first[i] = number_subtract(prover, p.first[i], p.first[i - 1]);
        p.degree = int_is_zero(p.first[order]) ? p.degree : order;
    }
    return p;
}

// Δᵒʳᵈᵉʳp(k)
static Int difference_at(Prover *prover, const Differences *p, size_t order, Int k) {
    Int sum = p->first[order];
    Int choices = int_small(1);
    for (size_t j = 1; order + j <= p->degree; j++) {
        Int factor = number_subtract(prover, k, int_small((intptr_t)j - 1));
        choices = number_divide(prover, number_multiply(prover, choices, factor),
                                int_small((intptr_t)j), ROUND_FLOOR);
        sum = number_add(prover, sum, number_multiply(prover, choices, p->first[order + j]));
    }
    return sum;
}

Int differences_at(Prover *prover, const Differences *p, Int k) {
    return difference_at(prover, p, 0, k);
}

uint64_t differences_bits(const Differences *p, Int last) {
    uint64_t most = 0;
    for (size_t j = 0; j <= p->degree; j++) {
        uint64_t bits = int_bits(p->first[j]) + j * int_bits(last);
        most = bits > most ? bits : most;
    }
    return most + int_bits(int_small((intptr_t)p->degree));
}

// A search for the first k at which Δᵒʳᵈᵉʳp(k) has this sign.
typedef struct Search {
    Prover *prover;
    const Differences *p;
    size_t order;
    int sign;
} Search;

static bool is_found(const Search *search, Int k) {
    return int_sign(difference_at(search->prover, search->p, search->order, k)) == search->sign;
}

static bool is_before(Int k, Int end) {
    return int_is_set(k) && (!int_is_set(end) || int_compare(k, end) < 0);
}

// The sequence is monotone from `before`, where it is not found, up to `found`, where it is. If
// that is INT_UNSET, it is monotone for ever and is found somewhere.
static Int bisect(const Search *search, Int before, Int found) {
    Prover *prover = search->prover;
    if (search->order + 1 == search->p->degree) {
        const Int *line = &search->p->first[search->order];
        Int root = number_divide(prover, number_negate(prover, line[0]), line[1], ROUND_FLOOR);
        return number_add(prover, root, int_small(1));
    }
    for (Int stride = int_small(2);; stride = number_multiply(prover, stride, stride)) {
        Int further = number_add(prover, before, stride);
        if (!is_before(further, found))
            break;
        *(is_found(search, further) ? &found : &before) = further;
    }
    for (;;) {
        Int middle =
            number_divide(prover, number_add(prover, before, found), int_small(2), ROUND_FLOOR);
        if (int_equal(middle, before))
            return found;
        *(is_found(search, middle) ? &found : &before) = middle;
    }
}

// The sequence is monotone until its own difference changes sign, which is the same search.
static Int first_from(const Search *search, Int k, Int end) {
    while (is_before(k, end) && !is_found(search, k)) {
        if (search->order == search->p->degree)
            return end;
        Search turning = {search->prover, search->p, search->order + 1, search->sign};
        bool approaches = is_found(&turning, k);
        turning.sign = approaches ? -search->sign : search->sign;
        Int turn = first_from(&turning, k, end);
        if (approaches && (!int_is_set(turn) || is_found(search, turn)))
            return bisect(search, k, turn);
        k = turn;
    }
    return k;
}

Int differences_first_negative(Prover *prover, const Differences *p, Int end) {
    return first_from(&(Search){prover, p, 0, -1}, int_small(0), end);
}
