#include <stdio.h>

// Volatile, so that the compiler cannot work the answer out.
static volatile long size = 650;

int main(void) {
    long n = size;
    long result = 0;
    for (long c = 1; c <= n; c++)
        for (long b = 1; b < c; b++)
            for (long a = 1; a < b; a++)
                result += a * a + b * b == c * c;
    return printf("%ld\n", result) < 0;
}
