// Arithmetic and comparison.
#include "numbers/integer.h"

#include <string.h>

#include "numbers/int_array.h"
#include "numbers/integer_heap.h"
#include "support/hash.h"
#include "support/out_of_line.h"

_Static_assert(sizeof(mp_limb_t) == sizeof(intptr_t), "a small integer's magnitude is one limb");

#define ALWAYS_INLINE inline __attribute__((always_inline))

enum { WORD_BITS = GMP_NUMB_BITS, LIMBS_HASHED = 8 };

static inline mp_limb_t small_magnitude(Int n) {
    intptr_t value = int_small_value(n);
    return (mp_limb_t)(value < 0 ? -value : value);
}

static inline mpz_srcptr view_of(Int n, IntView *view) {
    if (!int_is_small(n))
        return int_big(n)->value;
    view->limb = small_magnitude(n);
    view->value->_mp_alloc = 0;
    view->value->_mp_size = (n.word > 0) - (n.word < 0);
    view->value->_mp_d = &view->limb;
    return view->value;
}

mpz_srcptr int_view(Int n, IntView *view) {
    return view_of(n, view);
}

uint64_t int_bits(Int n) {
    if (!int_is_small(n))
        return mpz_sizeinbase(int_big(n)->value, 2);
    return int_is_zero(n) ? 0 : 64 - (uint64_t)__builtin_clzll(small_magnitude(n));
}

uint64_t int_saturated(Int n) {
    IntView view;
    mpz_srcptr value = view_of(n, &view);
    if (int_bits(n) > 64)
        return UINT64_MAX;
    uint64_t count = 0;
    for (unsigned shift = 0; shift < 64; shift += WORD_BITS)
        count |= (uint64_t)mpz_getlimbn(value, shift / WORD_BITS) << shift;
    return count;
}

static bool fits(Budget *budget, Int n) {
    return int_bits(n) <= budget->limits.max_bits || budget_exhaust(budget, LIMIT_SIZE);
}

static inline bool store_small(Budget *budget, Int *result, Int small) {
    int_release(*result);
    *result = small;
    return budget->limits.max_bits >= WORD_BITS || fits(budget, small);
}

static inline bool has_room(const BigInt *cell, size_t limbs) {
    return (size_t)cell->value->_mp_alloc >= limbs;
}

// A cell for a result of at most `limbs`: the one being overwritten, if nobody else holds it.
static ALWAYS_INLINE BigInt *cell_for(Budget *budget, Int overwritten, size_t limbs) {
    IntHeap *heap = budget->heap;
    if (!heap)
        return int_heap_cell(budget, NULL, limbs);
    BigInt *cell = int_is_big(overwritten) ? int_big(overwritten) : NULL;
    if (!cell || cell->references != 1 || cell->heap != heap)
        return heap->spares && has_room(heap->spares, limbs) ? int_heap_take_spare(heap)
                                                             : int_heap_cell(budget, NULL, limbs);
    return has_room(cell, limbs) ? cell : int_heap_cell(budget, cell, limbs);
}

static inline void install(Int *result, BigInt *cell) {
    Int big = {(intptr_t)cell + 1};
    if (result->word != big.word) {
        int_release(*result);
        *result = big;
    }
}

// For a result at the edges: one that may fit in a word, or may be too large.
static bool settle(Budget *budget, Int *result) {
    mpz_srcptr value = int_big(*result)->value;
    mp_limb_t magnitude = mpz_getlimbn(value, 0);
    bool negative = mpz_sgn(value) < 0;
    if (mpz_size(value) > 1 || magnitude > (mp_limb_t)INT_SMALL_MAX + negative)
        return fits(budget, *result);
    return store_small(budget, result,
                       int_small(negative ? -(intptr_t)magnitude : (intptr_t)magnitude));
}

typedef void GmpOperation(mpz_ptr, mpz_srcptr, mpz_srcptr);

// `limbs` is all the room that GMP asks for, so that it never allocates behind the heap's back.
static ALWAYS_INLINE bool on_gmp(Budget *budget, Int *result, GmpOperation *operation,
                                 mpz_srcptr left, mpz_srcptr right, size_t limbs, size_t work) {
    BigInt *cell = cell_for(budget, *result, limbs);
    if (!cell)
        return false;
    operation(cell->value, left, right);
    install(result, cell);
    uint64_t used = mpz_size(cell->value);
    return ((used > 1 && used * WORD_BITS <= budget->limits.max_bits) || settle(budget, result)) &&
           budget_work(budget, work);
}

static inline size_t longer(mpz_srcptr left, mpz_srcptr right) {
    return mpz_size(left) > mpz_size(right) ? mpz_size(left) : mpz_size(right);
}

// Roughly what a product or a quotient costs.
static inline size_t product_work(mpz_srcptr left, mpz_srcptr right) {
    return longer(left, right) > WORK_BETWEEN_POLLS ? WORK_BETWEEN_POLLS
                                                    : mpz_size(left) * mpz_size(right);
}

static inline bool both_small(Int left, Int right) {
    return ((left.word | right.word) & 1) == 0;
}

// The operations below keep GMP's part in a function of its own, so that words pay for no frame.
static OUT_OF_LINE bool add_large(Budget *budget, Int *result, Int left, Int right,
                                  GmpOperation *add_or_subtract) {
    IntView views[2];
    mpz_srcptr a = view_of(left, &views[0]);
    mpz_srcptr b = view_of(right, &views[1]);
    size_t limbs = longer(a, b) + 1;
    return on_gmp(budget, result, add_or_subtract, a, b, limbs, limbs);
}

bool int_add(Budget *budget, Int *result, Int left, Int right) {
    Int sum;
    if (both_small(left, right) && !__builtin_add_overflow(left.word, right.word, &sum.word))
        return store_small(budget, result, sum);
    if (result->word == left.word && int_is_small(right) && int_adds_in_place(budget, left, right))
        return true;
    return add_large(budget, result, left, right, mpz_add);
}

bool int_subtract(Budget *budget, Int *result, Int left, Int right) {
    Int difference;
    if (both_small(left, right) && !__builtin_sub_overflow(left.word, right.word, &difference.word))
        return store_small(budget, result, difference);
    return add_large(budget, result, left, right, mpz_sub);
}

bool int_negate(Budget *budget, Int *result, Int operand) {
    return int_subtract(budget, result, int_small(0), operand);
}

static OUT_OF_LINE bool multiply_large(Budget *budget, Int *result, Int left, Int right) {
    if (int_is_zero(left) || int_is_zero(right))
        return store_small(budget, result, int_small(0));
    IntView views[2];
    mpz_srcptr a = view_of(left, &views[0]);
    mpz_srcptr b = view_of(right, &views[1]);
    size_t limbs = mpz_size(a) + mpz_size(b);
    uint64_t max_bits = budget->limits.max_bits;
    if ((uint64_t)limbs * WORD_BITS > max_bits && int_bits(left) + int_bits(right) - 1 > max_bits)
        return budget_exhaust(budget, LIMIT_SIZE);
    return on_gmp(budget, result, mpz_mul, a, b, limbs, product_work(a, b));
}

// `factor` has one limb, and the product has room.
static ALWAYS_INLINE void times_limb(mpz_ptr product, mpz_srcptr n, mpz_srcptr factor) {
    int size = (int)mpz_size(n);
    mp_limb_t carry = mpn_mul_1(product->_mp_d, n->_mp_d, size, factor->_mp_d[0]);
    product->_mp_d[size] = carry;
    size += carry != 0;
    product->_mp_size = (n->_mp_size ^ factor->_mp_size) < 0 ? -size : size;
}

// The product is at most a limb longer, so it is measured afterwards.
static OUT_OF_LINE bool scale(Budget *budget, Int *result, Int large, Int small) {
    IntView view;
    mpz_srcptr n = int_big(large)->value;
    size_t limbs = mpz_size(n) + 1;
    return on_gmp(budget, result, times_limb, n, view_of(small, &view), limbs, limbs);
}

bool int_multiply(Budget *budget, Int *result, Int left, Int right) {
    Int product;
    if (both_small(left, right) &&
        !__builtin_mul_overflow(left.word, int_small_value(right), &product.word))
        return store_small(budget, result, product);
    if (!int_is_small(left) && int_is_small(right) && !int_is_zero(right))
        return scale(budget, result, left, right);
    if (!int_is_small(right) && int_is_small(left) && !int_is_zero(left))
        return scale(budget, result, right, left);
    return multiply_large(budget, result, left, right);
}

bool int_rounding_matters(Int left, Int right) {
    if (int_is_zero(left) || !int_signs_differ(left, right))
        return false;
    if (both_small(left, right))
        return left.word % right.word != 0;
    IntView left_view;
    IntView right_view;
    return !mpz_divisible_p(view_of(left, &left_view), view_of(right, &right_view));
}

// The roundings agree when the signs do, and truncation is the quicker in GMP.
static inline bool floors(Int left, Int right, Rounding rounding) {
    return rounding == ROUND_FLOOR && int_signs_differ(left, right);
}

static OUT_OF_LINE bool divide_large(Budget *budget, Int *result, Int left, Int right, bool down) {
    IntView views[2];
    mpz_srcptr a = view_of(left, &views[0]);
    mpz_srcptr b = view_of(right, &views[1]);
    return on_gmp(budget, result, down ? mpz_fdiv_q : mpz_tdiv_q, a, b, mpz_size(a) + 1,
                  product_work(a, b));
}

static ALWAYS_INLINE void over_limb(mpz_ptr quotient, mpz_srcptr n, mpz_srcptr divisor) {
    mpz_tdiv_q_ui(quotient, n, divisor->_mp_d[0]);
}

// Rounds towards zero.
static OUT_OF_LINE bool shrink(Budget *budget, Int *result, Int large, Int positive) {
    IntView view;
    mpz_srcptr n = int_big(large)->value;
    return on_gmp(budget, result, over_limb, n, view_of(positive, &view), mpz_size(n), mpz_size(n));
}

bool int_divide(Budget *budget, Int *result, Int left, Int right, Rounding rounding) {
    bool down = floors(left, right, rounding);
    if (both_small(left, right)) {
        intptr_t quotient = left.word / right.word - (down && left.word % right.word != 0);
        if (quotient <= INT_SMALL_MAX)
            return store_small(budget, result, int_small(quotient));
    } else if (int_is_small(right) && right.word > 0 && !down) {
        return shrink(budget, result, left, right);
    }
    return divide_large(budget, result, left, right, down);
}

static OUT_OF_LINE bool reduce_large(Budget *budget, Int *result, Int left, Int right, bool down) {
    IntView views[2];
    mpz_srcptr a = view_of(left, &views[0]);
    mpz_srcptr b = view_of(right, &views[1]);
    size_t work = product_work(a, b);
    if (!int_is_small(right) || down)
        return on_gmp(budget, result, down ? mpz_fdiv_r : mpz_tdiv_r, a, b, mpz_size(b) + 1, work);
    // No quotient is made, where mpz_tdiv_r would write one to scratch space.
    intptr_t rest = (intptr_t)mpz_tdiv_ui(a, small_magnitude(right));
    return store_small(budget, result, int_small(mpz_sgn(a) < 0 ? -rest : rest)) &&
           budget_work(budget, work);
}

bool int_remainder(Budget *budget, Int *result, Int left, Int right, Rounding rounding) {
    bool down = floors(left, right, rounding);
    if (!both_small(left, right))
        return reduce_large(budget, result, left, right, down);
    intptr_t rest = left.word % right.word;
    return store_small(budget, result, (Int){down && rest != 0 ? rest + right.word : rest});
}

bool int_multiply_modulo(Budget *budget, Int *result, Int left, Int right, Int modulus) {
    mpz_srcptr a = int_big(left)->value;
    mpz_srcptr b = int_big(right)->value;
    mpz_srcptr m = int_big(modulus)->value;
    if (mpz_size(a) < mpz_size(b)) {
        a = b;
        b = int_big(left)->value;
    }
    mp_limb_t product[2 * MOST_MODULAR_LIMBS];
    mp_limb_t quotient[2 * MOST_MODULAR_LIMBS];
    if (a == b)
        mpn_sqr(product, a->_mp_d, a->_mp_size);
    else
        mpn_mul(product, a->_mp_d, a->_mp_size, b->_mp_d, b->_mp_size);
    mp_size_t size = a->_mp_size + b->_mp_size;
    size -= product[size - 1] == 0;
    size_t work = 2 * product_work(a, b);

    // The remainder is made where the product was, so the result may be any of the operands.
    if (size >= m->_mp_size) {
        mpn_tdiv_qr(quotient, product, 0, product, size, m->_mp_d, m->_mp_size);
        size = m->_mp_size;
    }
    while (size > 0 && product[size - 1] == 0)
        size--;
    BigInt *cell = cell_for(budget, *result, mpz_size(m));
    if (!cell)
        return false;
    memcpy(cell->value->_mp_d, product, (size_t)size * sizeof *product);
    cell->value->_mp_size = (int)size;
    install(result, cell);
    return (size > 1 || settle(budget, result)) && budget_work(budget, work);
}

bool int_import(Budget *budget, Int *result, Int n) {
    if (!int_is_big(n) || int_big(n)->references == 0) {
        int_assign(result, n);
        return true;
    }
    if (int_is_array(n))
        return int_array_import(budget, result, int_array(n));
    BigInt *cell = int_heap_cell(budget, NULL, mpz_size(int_big(n)->value));
    if (!cell)
        return false;
    mpz_set(cell->value, int_big(n)->value);
    install(result, cell);
    return true;
}

int int_sign(Int n) {
    return int_is_small(n) ? (n.word > 0) - (n.word < 0) : mpz_sgn(int_big(n)->value);
}

int int_compare(Int left, Int right) {
    if (both_small(left, right))
        return (left.word > right.word) - (left.word < right.word);
    if (int_is_small(left))
        return -int_sign(right);
    if (int_is_small(right))
        return int_sign(left);
    return mpz_cmp(int_big(left)->value, int_big(right)->value);
}

bool int_equal(Int left, Int right) {
    if (left.word == right.word || !int_is_big(left) || !int_is_big(right))
        return left.word == right.word;
    if (int_is_array(left) || int_is_array(right))
        return int_array_equal(left, right);
    return int_compare(left, right) == 0;
}

uint64_t int_hash(Int n) {
    if (!int_is_big(n))
        return (uint64_t)n.word;
    if (int_is_array(n))
        return int_array(n)->digest;
    mpz_srcptr value = int_big(n)->value;
    mp_size_t limbs = (mp_size_t)mpz_size(value);
    uint64_t hash = hash_mix(0, (uint64_t)value->_mp_size);
    for (mp_size_t i = 0; i < limbs; i += 1 + limbs / LIMBS_HASHED)
        hash = hash_mix(hash, mpz_getlimbn(value, i));
    return hash_mix(hash, mpz_getlimbn(value, limbs - 1));
}
