#include <stdio.h>

// Volatile, so that the compiler cannot work the answer out.
static volatile long size = 90000000;

int main(void) {
    long n = size;
    long result = 0;
    for (long i = 1; i <= n; i++)
        result += i;
    return printf("%ld\n", result) < 0;
}
