#include <gmp.h>
#include <stdio.h>

int main(void) {
    mpz_t f;
    mpz_init_set_ui(f, 1);
    for (unsigned long i = 1; i <= 80000; i++)
        mpz_mul_ui(f, f, i);
    return printf("%lu\n", mpz_fdiv_ui(f, 1000000007)) < 0;
}
