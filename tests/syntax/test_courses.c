// Whole programs in the styles of public courses, run as a student would. courses.txt says how they
// are written down.
#include "support/check.h"
#include "support/command.h"
#include "support/text.h"

enum { MOST_ARGUMENTS = 16 };

// Ends `text` where the line that begins with `mark` does, and returns the rest of that line.
static char *cut_line(char *text, const char *mark) {
    char *line = strstr(text, mark);
    if (!line)
        return NULL;
    *line = '\0';
    line += strlen(mark);
    line[strcspn(line, "\n")] = '\0';
    return line;
}

static bool has_lines(const char *output, const char *expected) {
    for (; *output && output[1]; output++)
        if (*output == '\n' ? *expected++ != ';' || *expected++ != ' ' : *output != *expected++)
            return false;
    return *output && !*expected;
}

static bool runs_as_stated(char *entry) {
    const char *result = cut_line(entry, "\n=> ");
    const char *error = cut_line(entry, "\n!> ");
    const char *warning = cut_line(entry, "\nw> ");
    char *program = strchr(entry, '\n');
    *program++ = '\0';
    const char *arguments[MOST_ARGUMENTS] = {"run", "-e", program};
    char *rest = strchr(entry, '|');
    for (size_t count = 3; rest && count + 1 < MOST_ARGUMENTS && (rest = strchr(rest, ' '));) {
        *rest++ = '\0';
        arguments[count++] = rest;
    }
    Ran ran = run_kleene((Setting){0}, arguments);
    bool is_right = error ? ran.status == 2 && strstr(ran.err, error)
                          : ran.status == 0 && result && has_lines(ran.out, result) &&
                                (warning ? strstr(ran.err, warning) != NULL : !*ran.err);
    if (!is_right)
        print_error("%s\n%s%s\n", entry, ran.out, ran.err);
    return is_right;
}

TEST(each_runs_or_is_refused_for_the_right_reason) {
    static const char mark[] = "\n==== ";
    Text file = {0};
    text_append(&file, file_contents("tests/syntax/courses.txt"));
    size_t count = 0;
    size_t wrong = 0;
    for (char *entry = strstr(file.bytes, mark); entry; count++) {
        char *next = strstr(entry + 1, mark);
        if (next)
            *next = '\0';
        wrong += !runs_as_stated(entry + strlen(mark));
        entry = next;
    }
    text_free(&file);
    assert_int_equal(wrong, 0);
    assert_true(count > 80);
}
