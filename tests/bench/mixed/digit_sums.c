#include <gmp.h>
#include <stdio.h>

int main(void) {
    mpz_t first, n;
    mpz_inits(first, n, NULL);
    mpz_ui_pow_ui(first, 3, 84);
    unsigned long result = 0;
    for (unsigned long k = 0; k < 200000; k++) {
        mpz_add_ui(n, first, k * k);
        while (mpz_sgn(n) > 0) {
            result += mpz_tdiv_ui(n, 10);
            mpz_tdiv_q_ui(n, n, 10);
        }
    }
    printf("%lu\n", result);
    mpz_clears(first, n, NULL);
}
