// Makes one of the project's own allocations fail. The linker sends our calls of malloc, calloc
// and realloc here; those of GMP and the other libraries are not touched.
#ifndef KLEENE_TESTS_ALLOCATION_H
#define KLEENE_TESTS_ALLOCATION_H

#include <stdbool.h>
#include <stddef.h>

// On this thread, lets `successes` allocations through and fails the next.
void allocation_fail_after(size_t successes);

// Ends that, and says whether the failure happened.
bool allocation_failed(void);

// The allocations that this thread has asked for so far.
size_t allocation_count(void);

#endif
