#include <stdio.h>

// Volatile, so that the compiler cannot work the answer out.
static volatile long size = 1000;

int main(void) {
    long n = size;
    long result = 0;
    for (long i = 1; i <= n; i++)
        for (long j = 1; j <= n; j++) {
            long a = i;
            long b = j;
            while (a != b)
                if (a > b)
                    a -= b;
                else
                    b -= a;
            result += a;
        }
    return printf("%ld\n", result) < 0;
}
