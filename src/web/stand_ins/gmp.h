// GMP, as the browser's build has it: mini-gmp, with what it lacks or does otherwise.
#ifndef KLEENE_WEB_STAND_INS_GMP_H
#define KLEENE_WEB_STAND_INS_GMP_H

#include <mini-gmp.h>

#include "web/stand_ins/operations.h"

#define GMP_NUMB_BITS 32

// Both take only a `fraction_limbs` of 0.
mp_limb_t mpn_divrem_1(mp_ptr quotient, mp_size_t fraction_limbs, mp_srcptr n, mp_size_t n_limbs,
                       mp_limb_t divisor);
void mpn_tdiv_qr(mp_ptr quotient, mp_ptr remainder, mp_size_t fraction_limbs, mp_srcptr n,
                 mp_size_t n_limbs, mp_srcptr divisor, mp_size_t divisor_limbs);

#ifndef KEEP_MINI_GMP_NAMES
#define mpz_mul web_mul
#define mpz_tdiv_q web_tdiv_q
#define mpz_tdiv_r web_tdiv_r
#define mpz_fdiv_q web_fdiv_q
#define mpz_fdiv_r web_fdiv_r
#define mpz_tdiv_q_ui web_tdiv_q_ui
#define mpz_sizeinbase web_sizeinbase
#define mpz_get_str web_get_str
#endif

#endif
