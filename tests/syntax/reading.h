// How a text is read, and whether its printed form is read the same way.
#ifndef KLEENE_TESTS_SYNTAX_READING_H
#define KLEENE_TESTS_SYNTAX_READING_H

#include "imp/language.h"
#include "imp/syntax/print.h"
#include "support/evaluate.h"

#define IMP (&imp_language)
#define LIS (&lis_language)

typedef struct Reading {
    Source *source;
    Program *program; // NULL after an error
    Diagnostics diagnostics;
    bool unfinished;
} Reading;

// Bytes that are no text leave `source` NULL.
Reading read_bytes(const Language *language, const char *bytes, size_t length);
Reading read_text(const Language *language, const char *text);
void reading_free(Reading *reading);

// A line for each diagnostic, as in "1:6 error: …", and then, if the text was read, the program
// with only the brackets that it needs.
Shown show_reading(const Language *language, const char *text);

// Fails the test unless each text's show_reading is as expected.
typedef struct Case {
    const char *text;
    const char *expected;
} Case;
void assert_readings(const Language *language, const Case *cases, size_t count);
#define ASSERT_READINGS(language, ...)                                                             \
    assert_readings(language, (const Case[]){__VA_ARGS__}, COUNT_OF(((const Case[]){__VA_ARGS__})))

// Puts each spelling in the place of the `@`. The list ends in NULL.
void assert_spellings(const Language *language, const char *pattern, const char *expected,
                      const char *const *spellings);
#define SPELLINGS(language, pattern, expected, ...)                                                \
    assert_spellings(language, pattern, expected, (const char *const[]){__VA_ARGS__, NULL})

// Prints an IMP or LIS program and reads it again. The caller frees the result.
Reading read_printed(const Program *program, Brackets brackets);

// Of two IMP or LIS programs. Places in the text do not count.
bool same_tree(const Program *left, const Program *right);

#endif
