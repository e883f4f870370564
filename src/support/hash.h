// One mixing step, for hash tables and fingerprints.
#ifndef KLEENE_SUPPORT_HASH_H
#define KLEENE_SUPPORT_HASH_H

#include <stdint.h>

static inline uint64_t hash_mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15) + 1;
    return hash ^ (hash >> 32);
}

#endif
