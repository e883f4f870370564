// cmocka, with the headers that it needs before it.
#ifndef KLEENE_TESTS_CHECK_H
#define KLEENE_TESTS_CHECK_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

// A failed assertion does not return, which the static analyser cannot see through cmocka.
#ifdef __clang_analyzer__
#undef assert_true
#undef assert_non_null
#undef fail
#define assert_true(condition) ((condition) ? (void)0 : abort())
#define assert_non_null(pointer) assert_true(pointer)
#define fail() abort()
#endif

// Defines a test, and adds it to its suite.
#define TEST(name)                                                                                 \
    static void name(void **);                                                                     \
    __attribute__((constructor)) static void add_test_##name(void) {                               \
        add_test(#name, name, __LINE__);                                                           \
    }                                                                                              \
    static void name(void **cmocka_state __attribute__((unused)))

void add_test(const char *name, CMUnitTestFunction function, int line);
// For a suite with a main of its own. Returns how many failed. Either function may be NULL.
int run_suite(CMFixtureFunction before_each, CMFixtureFunction after_each);

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#define assert_contains(text, part)                                                                \
    do {                                                                                           \
        if (!strstr(text, part))                                                                   \
            fail_msg("expected \"%s\" in:\n%s", part, text);                                       \
    } while (0)

static inline size_t count_occurrences(const char *text, const char *part) {
    size_t count = 0;
    size_t length = strlen(part);
    for (; *text; text++)
        count += *text == *part && strncmp(text, part, length) == 0;
    return count;
}

#endif
