#include <gmp.h>
#include <stdio.h>

int main(void) {
    mpz_t m;
    mpz_t x;
    mpz_t square;
    mpz_inits(m, square, NULL);
    mpz_ui_pow_ui(m, 3, 505);
    mpz_add_ui(m, m, 2);
    mpz_init_set_ui(x, 7);
    for (long i = 0; i < 2000000; i++) {
        mpz_mul(square, x, x);
        mpz_mod(x, square, m);
    }
    return printf("%lu\n", mpz_fdiv_ui(x, 1000000007)) < 0;
}
