#include <stdio.h>

// Volatile, so that the compiler cannot work the answer out.
static volatile long size = 700000;

int main(void) {
    long n = size;
    long result = 0;
    for (long p = 2; p <= n; p++) {
        long d = 2;
        while (d * d <= p && p % d != 0)
            d++;
        result += d * d > p;
    }
    return printf("%ld\n", result) < 0;
}
