// Short ways for a test to parse, evaluate and look at the outcome, in any language. Each fails
// the test if something that should work does not.
#ifndef KLEENE_TESTS_EVALUATE_H
#define KLEENE_TESTS_EVALUATE_H

#include "semantics/language.h"

// The caller frees it.
Source *source_of(const char *text);

// A program with the source that it borrows. Warnings are dropped.
Program *parse_text(const Language *language, const char *text);
Program *parse_text_in(const Language *language, Dialect dialect, const char *text);
void free_parsed(Program *program);

// From "x=1 y=-2 s={1,2}". A value that is no integer is bound as text. The caller frees it.
State state_of(const char *bindings);

// The default limits with this fuel, and no limit on time.
Limits limits_with_fuel(uint64_t fuel);
// Started, for integers of this size, and with no limit on time. The caller finishes it.
Budget budget_of_bits(uint64_t max_bits);

// Runs the items in order, and returns the last one's outcome, or that of the one that ends the
// run. The caller frees it. `observer` may be NULL. Running out of memory is an unknown outcome.
Outcome evaluate_program(const Program *program, Interpretation interpretation, const State *start,
                         Limits limits, const Observer *observer);

// Copies the integers that the outcome may have borrowed, so that it can outlive its program.
void detach_outcome(Outcome *outcome);

// evaluate_program from text, in the default dialect and under limits_with_fuel(DEFAULT_FUEL).
Outcome evaluate_text(const Language *language, Semantics semantics, const char *text,
                      const char *bindings);

// A string that needs no freeing. A long one is cut short.
typedef struct Shown {
    char text[512];
} Shown;

Shown show_and_free(Text *text);

// "x=1 y=2"
Shown show_state(const State *state);

// "x=1 y=2", "5", "{1} with s={1}", "error: type", "error: stuck: succ true", "bottom: cycle",
// "unknown: fuel".
Shown show_outcome(const Outcome *outcome);

// show_outcome of evaluate_text.
Shown show_run(const Language *language, Semantics semantics, const char *text,
               const char *bindings);

#define assert_outcome(outcome, expected) assert_shown(show_outcome(outcome), expected)
#define assert_shown(shown, expected)                                                              \
    do {                                                                                           \
        Shown actual_ = (shown);                                                                   \
        assert_string_equal(actual_.text, expected);                                               \
    } while (0)

#endif
