// What each libFuzzer target defines, and how it reports a finding.
#ifndef KLEENE_TESTS_FUZZ_H
#define KLEENE_TESTS_FUZZ_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(property)                                                                          \
    ((property)                                                                                    \
         ? (void)0                                                                                 \
         : ((void)fprintf(stderr, "%s:%d: %s fails\n", __FILE__, __LINE__, #property), abort()))

#endif
