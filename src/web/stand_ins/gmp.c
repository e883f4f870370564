#define KEEP_MINI_GMP_NAMES
#include <gmp.h>

#include "web/host.h"
#include "web/stand_ins/operations.h"

// Below this, the way to the browser's integers and back takes longer than mini-gmp does.
enum { LONG_LIMBS = 64 };

typedef void Operation(mpz_ptr, mpz_srcptr, mpz_srcptr);

static bool calculated_by_host(int sign, mpz_ptr result, mpz_srcptr left, mpz_srcptr right) {
    if (mpz_size(left) < LONG_LIMBS || mpz_size(right) < LONG_LIMBS)
        return false;
    size_t limbs = mpz_size(left) + (sign == '*' ? mpz_size(right) : 0);
    if (!host_calculate(sign, mpz_limbs_write(result, (mp_size_t)limbs), limbs, left->_mp_d,
                        mpz_size(left), right->_mp_d, mpz_size(right)))
        return false;
    bool negative = mpz_sgn(left) * (sign == '%' ? 1 : mpz_sgn(right)) < 0;
    mpz_limbs_finish(result, negative ? -(mp_size_t)limbs : (mp_size_t)limbs);
    return true;
}

// `sign` is that of the host's operation that does the same, or 0.
static void in_place(Operation *operation, int sign, mpz_ptr result, mpz_srcptr left,
                     mpz_srcptr right) {
    mpz_t apart;
    mpz_init(apart);
    if (!sign || !calculated_by_host(sign, apart, left, right))
        operation(apart, left, right);
    mpz_set(result, apart);
    mpz_clear(apart);
}

void web_mul(mpz_ptr result, mpz_srcptr left, mpz_srcptr right) {
    in_place(mpz_mul, '*', result, left, right);
}

void web_tdiv_q(mpz_ptr result, mpz_srcptr left, mpz_srcptr right) {
    in_place(mpz_tdiv_q, '/', result, left, right);
}

void web_tdiv_r(mpz_ptr result, mpz_srcptr left, mpz_srcptr right) {
    in_place(mpz_tdiv_r, '%', result, left, right);
}

void web_fdiv_q(mpz_ptr result, mpz_srcptr left, mpz_srcptr right) {
    in_place(mpz_fdiv_q, 0, result, left, right);
}

void web_fdiv_r(mpz_ptr result, mpz_srcptr left, mpz_srcptr right) {
    in_place(mpz_fdiv_r, 0, result, left, right);
}

void web_tdiv_q_ui(mpz_ptr result, mpz_srcptr left, unsigned long right) {
    mpz_t divisor;
    web_tdiv_q(result, left, mpz_roinit_n(divisor, &right, 1));
}

// As in GMP, the count of decimal digits may be one too many.
size_t web_sizeinbase(mpz_srcptr n, int base) {
    const double digits_per_bit = 0.30102999566398120;
    return base == 10 ? (size_t)((double)mpz_sizeinbase(n, 2) * digits_per_bit) + 1
                      : mpz_sizeinbase(n, base);
}

char *web_get_str(char *digits, int base, mpz_srcptr n) {
    if (digits && base == 10 && mpz_size(n) >= LONG_LIMBS) {
        digits[0] = '-';
        if (host_decimal(digits + (mpz_sgn(n) < 0), n->_mp_d, mpz_size(n)))
            return digits;
    }
    return mpz_get_str(digits, base, n);
}

static void copy_limbs(mp_ptr limbs, mp_size_t count, mpz_srcptr n) {
    for (mp_size_t i = 0; i < count; i++)
        limbs[i] = mpz_getlimbn(n, i);
}

void mpn_tdiv_qr(mp_ptr quotient, mp_ptr remainder, mp_size_t fraction_limbs, mp_srcptr n,
                 mp_size_t n_limbs, mp_srcptr divisor, mp_size_t divisor_limbs) {
    (void)fraction_limbs;
    mpz_t operands[2];
    mpz_t q;
    mpz_t r;
    mpz_init(q);
    mpz_init(r);
    mpz_tdiv_qr(q, r, mpz_roinit_n(operands[0], n, n_limbs),
                mpz_roinit_n(operands[1], divisor, divisor_limbs));
    copy_limbs(quotient, n_limbs - divisor_limbs + 1, q);
    copy_limbs(remainder, divisor_limbs, r);
    mpz_clear(q);
    mpz_clear(r);
}

mp_limb_t mpn_divrem_1(mp_ptr quotient, mp_size_t fraction_limbs, mp_srcptr n, mp_size_t n_limbs,
                       mp_limb_t divisor) {
    mp_limb_t remainder = 0;
    mpn_tdiv_qr(quotient, &remainder, fraction_limbs, n, n_limbs, &divisor, 1);
    return remainder;
}
