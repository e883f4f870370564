// Arithmetic and comparison.
#include "base/integer.h"

#include "base/hash.h"
#include "base/integer_heap.h"

_Static_assert(sizeof(mp_limb_t) == sizeof(intptr_t), "a small integer's magnitude is one limb");

enum { WORD_BITS = GMP_NUMB_BITS, LIMBS_HASHED = 32 };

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

static inline size_t limbs_of(Int n) {
    return int_is_small(n) ? 1 : mpz_size(int_big(n)->value);
}

uint64_t int_bits(Int n) {
    if (!int_is_small(n))
        return mpz_sizeinbase(int_big(n)->value, 2);
    return int_is_zero(n) ? 0 : 64 - (uint64_t)__builtin_clzll(small_magnitude(n));
}

static bool fits(Budget *budget, Int n) {
    return int_bits(n) <= budget->limits.max_bits || budget_exhaust(budget, LIMIT_SIZE);
}

static inline bool store_small(Budget *budget, Int *result, Int small) {
    int_release(*result);
    *result = small;
    return budget->limits.max_bits >= WORD_BITS || fits(budget, small);
}

// A cell for a result of at most `limbs`: the one being overwritten, if nobody else holds it.
static inline BigInt *cell_for(Budget *budget, Int overwritten, size_t limbs) {
    BigInt *cell = int_is_big(overwritten) ? int_big(overwritten) : NULL;
    if (cell && (cell->references != 1 || !cell->heap || cell->heap != budget->heap))
        cell = NULL;
    if (cell && (size_t)cell->value->_mp_alloc >= limbs)
        return cell;
    return int_heap_cell(budget, cell, limbs);
}

static inline void install(Int *result, BigInt *cell) {
    Int big = {(intptr_t)cell + 1};
    if (result->word != big.word) {
        int_release(*result);
        *result = big;
    }
}

// Puts a computed cell in `*result`, in canonical form.
static inline bool store_cell(Budget *budget, Int *result, BigInt *cell, size_t work) {
    install(result, cell);
    size_t limbs = mpz_size(cell->value);
    if (limbs <= 1) {
        mp_limb_t magnitude = mpz_getlimbn(cell->value, 0);
        bool negative = mpz_sgn(cell->value) < 0;
        if (magnitude <= (mp_limb_t)INT_SMALL_MAX + negative) {
            Int small = int_small(negative ? -(intptr_t)magnitude : (intptr_t)magnitude);
            return store_small(budget, result, small) && budget_work(budget, work);
        }
    }
    if ((uint64_t)limbs * WORD_BITS > budget->limits.max_bits && !fits(budget, *result))
        return false;
    return budget_work(budget, work);
}

typedef void GmpOperation(mpz_ptr, mpz_srcptr, mpz_srcptr);

// `limbs` is all the room that GMP asks for, so that it never allocates behind the heap's back.
static inline bool on_gmp(Budget *budget, Int *result, GmpOperation *operation, Int left, Int right,
                          size_t limbs, size_t work) {
    BigInt *cell = cell_for(budget, *result, limbs);
    if (!cell)
        return false;
    IntView left_view;
    IntView right_view;
    operation(cell->value, view_of(left, &left_view), view_of(right, &right_view));
    return store_cell(budget, result, cell, work);
}

static inline size_t longer(Int left, Int right) {
    return limbs_of(left) > limbs_of(right) ? limbs_of(left) : limbs_of(right);
}

// Roughly what a product or a quotient costs.
static inline size_t product_work(Int left, Int right) {
    return longer(left, right) > WORK_BETWEEN_POLLS ? WORK_BETWEEN_POLLS
                                                    : limbs_of(left) * limbs_of(right);
}

static inline bool both_small(Int left, Int right) {
    return ((left.word | right.word) & 1) == 0;
}

bool int_add(Budget *budget, Int *result, Int left, Int right) {
    Int sum;
    if (both_small(left, right) && !__builtin_add_overflow(left.word, right.word, &sum.word))
        return store_small(budget, result, sum);
    size_t limbs = longer(left, right) + 1;
    return on_gmp(budget, result, mpz_add, left, right, limbs, limbs);
}

bool int_subtract(Budget *budget, Int *result, Int left, Int right) {
    Int difference;
    if (both_small(left, right) && !__builtin_sub_overflow(left.word, right.word, &difference.word))
        return store_small(budget, result, difference);
    size_t limbs = longer(left, right) + 1;
    return on_gmp(budget, result, mpz_sub, left, right, limbs, limbs);
}

bool int_negate(Budget *budget, Int *result, Int operand) {
    return int_subtract(budget, result, int_small(0), operand);
}

bool int_multiply(Budget *budget, Int *result, Int left, Int right) {
    Int product;
    if (both_small(left, right) &&
        !__builtin_mul_overflow(left.word, int_small_value(right), &product.word))
        return store_small(budget, result, product);
    if (int_is_zero(left) || int_is_zero(right))
        return store_small(budget, result, int_small(0));
    size_t limbs = limbs_of(left) + limbs_of(right);
    uint64_t max_bits = budget->limits.max_bits;
    if ((uint64_t)limbs * WORD_BITS > max_bits && int_bits(left) + int_bits(right) - 1 > max_bits)
        return budget_exhaust(budget, LIMIT_SIZE);
    return on_gmp(budget, result, mpz_mul, left, right, limbs, product_work(left, right));
}

bool int_rounding_matters(Int left, Int right) {
    if (int_is_zero(left) || (int_sign(left) < 0) == (int_sign(right) < 0))
        return false;
    if (both_small(left, right))
        return left.word % right.word != 0;
    IntView left_view;
    IntView right_view;
    return !mpz_divisible_p(view_of(left, &left_view), view_of(right, &right_view));
}

// The roundings agree when the signs do, and truncation is the quicker in GMP.
static inline bool floors(Int left, Int right, Rounding rounding) {
    return rounding == ROUND_FLOOR && (int_sign(left) < 0) != (int_sign(right) < 0);
}

bool int_divide(Budget *budget, Int *result, Int left, Int right, Rounding rounding) {
    bool down = floors(left, right, rounding);
    if (both_small(left, right)) {
        intptr_t quotient = left.word / right.word - (down && left.word % right.word != 0);
        if (quotient <= INT_SMALL_MAX)
            return store_small(budget, result, int_small(quotient));
    }
    return on_gmp(budget, result, down ? mpz_fdiv_q : mpz_tdiv_q, left, right, limbs_of(left) + 1,
                  product_work(left, right));
}

bool int_remainder(Budget *budget, Int *result, Int left, Int right, Rounding rounding) {
    bool down = floors(left, right, rounding);
    if (both_small(left, right)) {
        intptr_t rest = left.word % right.word;
        return store_small(budget, result, (Int){down && rest != 0 ? rest + right.word : rest});
    }
    if (int_is_small(right) && !down) {
        // No quotient is made, where mpz_tdiv_r would write one to scratch space.
        intptr_t rest = (intptr_t)mpz_tdiv_ui(int_big(left)->value, small_magnitude(right));
        size_t work = limbs_of(left);
        return store_small(budget, result, int_small(int_sign(left) < 0 ? -rest : rest)) &&
               budget_work(budget, work);
    }
    return on_gmp(budget, result, down ? mpz_fdiv_r : mpz_tdiv_r, left, right, limbs_of(right) + 1,
                  product_work(left, right));
}

bool int_import(Budget *budget, Int *result, Int n) {
    if (!int_is_big(n) || int_big(n)->references == 0) {
        int_assign(result, n);
        return true;
    }
    BigInt *cell = int_heap_cell(budget, NULL, limbs_of(n));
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
    return left.word == right.word ||
           (int_is_big(left) && int_is_big(right) && int_compare(left, right) == 0);
}

uint64_t int_hash(Int n) {
    if (!int_is_big(n))
        return (uint64_t)n.word;
    mpz_srcptr value = int_big(n)->value;
    mp_size_t limbs = (mp_size_t)mpz_size(value);
    uint64_t hash = hash_mix(0, (uint64_t)value->_mp_size);
    for (mp_size_t i = 0; i < limbs; i += 1 + limbs / LIMBS_HASHED)
        hash = hash_mix(hash, mpz_getlimbn(value, i));
    return hash_mix(hash, mpz_getlimbn(value, limbs - 1));
}
