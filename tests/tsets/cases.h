// Tables of tsets expressions, each with what is expected of it.
#ifndef KLEENE_TESTS_TSETS_CASES_H
#define KLEENE_TESTS_TSETS_CASES_H

#include "support/check.h"
#include "support/working.h"
#include "tsets/language.h"

typedef struct Case {
    const char *text;
    const char *expected;
} Case;

#define assert_cases(cases, show) assert_each_case(cases, COUNT_OF(cases), show)

static inline void assert_each_case(const Case *cases, size_t count, Shown (*show)(const char *)) {
    size_t wrong = 0;
    for (size_t i = 0; i < count; i++) {
        Shown shown = show(cases[i].text);
        if (strcmp(shown.text, cases[i].expected) != 0) {
            print_error("%s\n  gives %s\n    not %s\n", cases[i].text, shown.text,
                        cases[i].expected);
            wrong++;
        }
    }
    assert_int_equal(wrong, 0);
}

// The outcome, on which both semantics must agree.
static inline Shown outcome_from(const char *text, const char *bindings) {
    Shown shown = show_run(&tsets_language, SEMANTICS_DENOTATIONAL, text, bindings);
    assert_shown(show_run(&tsets_language, SEMANTICS_BIG_STEP, text, bindings), shown.text);
    return shown;
}

static inline Shown outcome_of(const char *text) {
    return outcome_from(text, "");
}

#endif
