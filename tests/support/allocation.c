#include "support/allocation.h"

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);

static _Thread_local size_t asked;
static _Thread_local size_t doomed;

void allocation_fail_after(size_t successes) {
    doomed = asked + successes + 1;
}

bool allocation_failed(void) {
    bool failed = doomed != 0 && asked >= doomed;
    doomed = 0;
    return failed;
}

size_t allocation_count(void) {
    return asked;
}

void *__wrap_malloc(size_t size) {
    return ++asked == doomed ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
    return ++asked == doomed ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *memory, size_t size) {
    return ++asked == doomed ? NULL : __real_realloc(memory, size);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
