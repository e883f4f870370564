// Seeded random numbers (SplitMix64), the same on every machine.
#ifndef KLEENE_TESTS_RANDOM_H
#define KLEENE_TESTS_RANDOM_H

#include <stdint.h>

typedef struct Random {
    uint64_t seed;
} Random;

static inline uint64_t random_word(Random *random) {
    uint64_t word = random->seed += UINT64_C(0x9e3779b97f4a7c15);
    word = (word ^ (word >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    word = (word ^ (word >> 27)) * UINT64_C(0x94d049bb133111eb);
    return word ^ (word >> 31);
}

// In 0 … bound - 1.
static inline unsigned random_below(Random *random, unsigned bound) {
    return (unsigned)(random_word(random) % bound);
}

#endif
