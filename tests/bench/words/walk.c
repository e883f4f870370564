#include <stdio.h>

// Volatile, so that the compiler cannot work the answer out.
static volatile long size = 20000000;

int main(void) {
    long n = size;
    long result = 0;
    long seed = 1;
    long x = 0;
    for (long i = 0; i < n; i++) {
        seed = seed * 48271 % 2147483647;
        x += seed % 7 - 3;
        if (x < -50 || x > 50)
            x = (-x % 11 + 11) % 11 - 5;
        result += (x % 3 + 3) % 3;
    }
    return printf("%ld\n", result) < 0;
}
