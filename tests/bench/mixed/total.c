#include <gmp.h>
#include <stdio.h>

int main(void) {
    mpz_t s;
    mpz_init_set_str(s, "100000000000000000000", 10);
    long r = 1;
    for (long i = 0; i < 20000000; i++) {
        r = (r * r + 1) % 1000003;
        mpz_add_ui(s, s, (unsigned long)r);
    }
    printf("%lu\n", mpz_fdiv_ui(s, 1000000007));
    mpz_clear(s);
}
