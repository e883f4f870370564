#include <stdio.h>

// Volatile, so that the compiler cannot work the answer out.
static volatile long size = 300000;

int main(void) {
    long n = size;
    long result = 0;
    for (long start = 1; start <= n; start++)
        for (long x = start; x != 1; result++)
            x = x % 2 == 0 ? x / 2 : 3 * x + 1;
    return printf("%ld\n", result) < 0;
}
