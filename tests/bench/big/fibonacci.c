#include <gmp.h>
#include <stdio.h>

int main(void) {
    mpz_t a;
    mpz_t b;
    mpz_init_set_ui(a, 0);
    mpz_init_set_ui(b, 1);
    for (long i = 0; i < 300000; i++) {
        mpz_add(a, a, b);
        mpz_swap(a, b);
    }
    return printf("%lu\n", mpz_fdiv_ui(a, 1000000007)) < 0;
}
