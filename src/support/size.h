// The smaller and the larger of two sizes, or of two counts, which have 64 bits everywhere.
#ifndef KLEENE_SUPPORT_SIZE_H
#define KLEENE_SUPPORT_SIZE_H

#include <stddef.h>
#include <stdint.h>

static inline size_t size_min(size_t left, size_t right) {
    return left < right ? left : right;
}

static inline size_t size_max(size_t left, size_t right) {
    return left > right ? left : right;
}

static inline uint64_t count_min(uint64_t left, uint64_t right) {
    return left < right ? left : right;
}

#endif
