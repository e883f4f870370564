// The operations that stand in for mini-gmp's own. Include <gmp.h> first.
#ifndef KLEENE_WEB_STAND_INS_OPERATIONS_H
#define KLEENE_WEB_STAND_INS_OPERATIONS_H

// mini-gmp would give each result new limbs, but the heap of integers counts on GMP's using the
// room that it was given. And mini-gmp takes quadratic time, so long numbers go to the browser's.
void web_mul(mpz_ptr result, mpz_srcptr left, mpz_srcptr right);
void web_tdiv_q(mpz_ptr result, mpz_srcptr left, mpz_srcptr right);
void web_tdiv_r(mpz_ptr result, mpz_srcptr left, mpz_srcptr right);
void web_fdiv_q(mpz_ptr result, mpz_srcptr left, mpz_srcptr right);
void web_fdiv_r(mpz_ptr result, mpz_srcptr left, mpz_srcptr right);
void web_tdiv_q_ui(mpz_ptr result, mpz_srcptr left, unsigned long right);
size_t web_sizeinbase(mpz_srcptr n, int base);
char *web_get_str(char *digits, int base, mpz_srcptr n);

#endif
