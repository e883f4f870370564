#include <gmp.h>
#include <stdio.h>

int main(void) {
    mpz_t n;
    mpz_init(n);
    mpz_fac_ui(n, 100000);
    return printf("%lu\n", mpz_fdiv_ui(n, 1000000007)) < 0;
}
