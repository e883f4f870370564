#include <stdio.h>

// Volatile, so that the compiler cannot work the answer out.
static volatile long size = 5000000;

int main(void) {
    long n = size;
    long result = 0;
    for (long i = 1; i <= n; i++)
        for (long x = i; x > 0; x /= 10)
            result += x % 10;
    return printf("%ld\n", result) < 0;
}
