#include <stdio.h>

// Volatile, so that the compiler cannot work the answer out.
static volatile long size = 400;

int main(void) {
    long n = size;
    long result = 0;
    for (long i = 1; i <= n; i++)
        for (long j = 1; j <= n; j++)
            for (long k = 1; k <= n; k++)
                result += i * j - k;
    return printf("%ld\n", result) < 0;
}
