// The smaller and the larger of two sizes.
#ifndef KLEENE_SUPPORT_SIZE_H
#define KLEENE_SUPPORT_SIZE_H

#include <stddef.h>

static inline size_t size_min(size_t left, size_t right) {
    return left < right ? left : right;
}

static inline size_t size_max(size_t left, size_t right) {
    return left > right ? left : right;
}

#endif
