// Unbounded integers: one word while they fit, a shared GMP number when they do not.
#ifndef KLEENE_NUMBERS_INTEGER_H
#define KLEENE_NUMBERS_INTEGER_H

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "numbers/budget.h"
#include "support/arena.h"
#include "support/text.h"

// An even word 2n is the small integer n. An odd word points to a BigInt. The form is canonical:
// what fits in a word is always small. {0} is zero.
//
// A large Int is counted: whoever stores one owns a reference, and releases it. Arguments are
// borrowed. The counts are not atomic, so the Ints made under one budget belong to one thread at a
// time; int_import brings one across. Those in an arena are not counted and any thread may use
// them.
typedef struct Int {
    intptr_t word;
} Int;

typedef struct BigInt {
    mpz_t value;
    size_t references; // 0 in an arena
    IntHeap *heap;
    struct BigInt *next_spare;
} BigInt;

#define INT_SMALL_MAX (INTPTR_MAX / 2)
#define INT_SMALL_MIN (INTPTR_MIN / 2)

// What an unset variable holds. It is no number: only int_is_set, int_is_small, int_equal,
// int_hash and the calls that pass references around accept it.
#define INT_UNSET ((Int){1})

typedef enum Rounding { ROUND_FLOOR, ROUND_TRUNCATE } Rounding;

// For INT_SMALL_MIN ≤ n ≤ INT_SMALL_MAX.
static inline Int int_small(intptr_t n) {
    return (Int){n * 2};
}

static inline bool int_is_small(Int n) {
    return (n.word & 1) == 0;
}

static inline bool int_is_set(Int n) {
    return n.word != 1;
}

static inline bool int_is_big(Int n) {
    return !int_is_small(n) && int_is_set(n);
}

static inline bool int_is_zero(Int n) {
    return n.word == 0;
}

static inline intptr_t int_small_value(Int n) {
    return n.word >> 1;
}

static inline BigInt *int_big(Int n) {
    return (BigInt *)(n.word - 1); // NOLINT(performance-no-int-to-ptr): a tagged pointer
}

// A new reference to `n`.
static inline Int int_retain(Int n) {
    if (int_is_big(n) && int_big(n)->references > 0)
        int_big(n)->references++;
    return n;
}

void int_heap_recycle(BigInt *big);

static inline void int_release(Int n) {
    if (int_is_big(n) && int_big(n)->references > 0 && --int_big(n)->references == 0)
        int_heap_recycle(int_big(n));
}

// Makes `*target` a new reference to `n`, and releases what it held.
static inline void int_assign(Int *target, Int n) {
    Int old = *target;
    *target = int_retain(n);
    int_release(old);
}

// Each of these replaces `*result`, which must hold an owned Int (zero will do) and may be an
// operand too; its limbs are reused if nobody shares them. False when a limit is reached: the
// budget says which, and `*result` still holds some Int to release. A divisor must not be zero.
bool int_add(Budget *budget, Int *result, Int left, Int right);
bool int_subtract(Budget *budget, Int *result, Int left, Int right);
bool int_multiply(Budget *budget, Int *result, Int left, Int right);
bool int_divide(Budget *budget, Int *result, Int left, Int right, Rounding rounding);
bool int_remainder(Budget *budget, Int *result, Int left, Int right, Rounding rounding);
bool int_negate(Budget *budget, Int *result, Int operand);
// The same number, sharing no count with `n`. Like a literal, it is not held to max_bits.
bool int_import(Budget *budget, Int *result, Int n);

// n += small, if n is large and unshared, and only its lowest limb changes. Otherwise false, with
// nothing done.
static inline bool int_adds_in_place(const Budget *budget, Int n, Int small) {
    if (!int_is_big(n) || int_big(n)->references != 1 ||
        (uint64_t)mpz_size(int_big(n)->value) * GMP_NUMB_BITS > budget->limits.max_bits)
        return false;
    mpz_ptr value = int_big(n)->value;
    intptr_t change = value->_mp_size < 0 ? -int_small_value(small) : int_small_value(small);
    mp_limb_t limb;
    if (__builtin_add_overflow(value->_mp_d[0], change, &limb) ||
        (mpz_size(value) == 1 && limb <= (mp_limb_t)INT_SMALL_MAX + 1))
        return false;
    value->_mp_d[0] = limb;
    return true;
}

// (left · right) % modulus with no product to store, for operands that each pass int_suits_modulo.
bool int_multiply_modulo(Budget *budget, Int *result, Int left, Int right, Int modulus);

enum { MOST_MODULAR_LIMBS = 128 };

// Whether it is large and positive, and short enough that its square is within the limits.
static inline bool int_suits_modulo(const Budget *budget, Int n) {
    int limbs = int_is_big(n) ? int_big(n)->value->_mp_size : 0;
    return limbs > 0 && limbs <= MOST_MODULAR_LIMBS &&
           (uint64_t)limbs * 2 * GMP_NUMB_BITS <= budget->limits.max_bits;
}

static inline bool int_is_negative(Int n) {
    return int_is_small(n) ? n.word < 0 : mpz_sgn(int_big(n)->value) < 0;
}

// Counting zero as positive.
static inline bool int_signs_differ(Int left, Int right) {
    return int_is_negative(left) != int_is_negative(right);
}

// Whether the two roundings give different quotients. `right` is not zero.
bool int_rounding_matters(Int left, Int right);

int int_sign(Int n);
int int_compare(Int left, Int right); // negative, zero or positive
bool int_equal(Int left, Int right);
uint64_t int_bits(Int n);      // of the magnitude; 0 for zero
uint64_t int_saturated(Int n); // n ≥ 0; UINT64_MAX if it is that or more
uint64_t int_hash(Int n);      // in constant time

// `n` as a read-only GMP number, valid while `n` and `view` are.
typedef struct IntView {
    mpz_t value;
    mp_limb_t limb;
} IntView;
mpz_srcptr int_view(Int n, IntView *view);

// Numbers from outside an evaluation. With an arena, the result lives as long as it and needs no
// release; with NULL, the caller owns a reference. False when memory runs out.
bool int_from_mpz(Arena *arena, Int *result, mpz_srcptr value);
bool int_copy(Arena *arena, Int *result, Int n);
// `digits` must pass int_is_decimal: an optional sign and one or more ASCII digits.
bool int_from_decimal(Arena *arena, Int *result, const char *digits, size_t length);
bool int_is_decimal(const char *digits, size_t length);

// In decimal, with an ASCII minus sign.
void text_append_int(Text *text, Int n);

#endif
