#include "support/check.h"

enum { MOST_TESTS = 256 };

// In the order of the suite's file, whatever the order of its constructors.
static struct CMUnitTest tests[MOST_TESTS];
static int lines[MOST_TESTS];
static size_t test_count;

void add_test(const char *name, CMUnitTestFunction function, int line) {
    if (test_count == MOST_TESTS)
        abort();
    size_t at = test_count++;
    for (; at > 0 && lines[at - 1] > line; at--) {
        tests[at] = tests[at - 1];
        lines[at] = lines[at - 1];
    }
    tests[at] = (struct CMUnitTest){.name = name, .test_func = function};
    lines[at] = line;
}

int run_suite(CMFixtureFunction before_each, CMFixtureFunction after_each) {
    for (size_t i = 0; i < test_count; i++) {
        tests[i].setup_func = before_each;
        tests[i].teardown_func = after_each;
    }
    return _cmocka_run_group_tests("tests", tests, test_count, NULL, NULL);
}
