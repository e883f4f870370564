#include <gmp.h>
#include <stdio.h>

int main(void) {
    mpz_t m, h;
    mpz_inits(m, h, NULL);
    mpz_ui_pow_ui(m, 2, 127);
    mpz_sub_ui(m, m, 1);
    long r = 1;
    for (long i = 0; i < 3000000; i++) {
        long last = r;
        r = r * 48271 % 2147483647;
        long gap = r > last ? r - last : last - r;
        mpz_mul_ui(h, h, 1000003);
        mpz_add_ui(h, h, (unsigned long)(gap % 256));
        mpz_tdiv_r(h, h, m);
    }
    printf("%lu\n", mpz_fdiv_ui(h, 1000000007));
    mpz_clears(m, h, NULL);
}
