#include "limits/generated.h"

#include "support/text.h"

const char *const semantics_names[] = {"denotational", "big-step", "small-step", NULL};

static void append_numbered(Text *text, const char *piece, size_t number) {
    for (; piece && *piece; piece++) {
        if (*piece == '@')
            text_format(text, "%zu", number);
        else
            text_append_bytes(text, piece, 1);
    }
}

const char *generate(Pattern pattern, size_t count) {
    Text text = {0};
    append_numbered(&text, pattern.before, count);
    for (size_t i = 1; i <= count; i++)
        append_numbered(&text, pattern.opening, i);
    append_numbered(&text, pattern.middle, count);
    for (size_t i = count; i > 0; i--)
        append_numbered(&text, pattern.closing, i);
    append_numbered(&text, pattern.after, count);
    assert_false(text.failed);
    const char *path = scratch_file(pattern.file, text_string(&text));
    text_free(&text);
    return path;
}

void expect_run(const char *path, int status, const char *part) {
    FOR_EACH_SEMANTICS_NAME(semantics) {
        Ran ran = CAPPED("run", path, "--json", "--semantics", *semantics);
        assert_status(ran, status);
        if (!strstr(ran.out, part))
            fail_msg("%s: expected %s in %.300s", *semantics, part, ran.out);
    }
}

static void expect_end(Ran ran, int status, const char *part) {
    assert_status(ran, status);
    assert_non_null(strstr(ran.out, part));
}

void expect_working(const char *path, int status) {
    assert_status(KLEENE_WITH((Setting){.memory_cap = TWO_GIB}, "inspect", path), 0);
    expect_end(CAPPED("denote", path, "x=0"), status, "Calculation");
    expect_end(CAPPED("derive", path), status, "Result: ");
    expect_end(CAPPED("derive", path, "--semantics", "small-step", "--max-steps", "5"), status,
               "Result: ");
    expect_end(CAPPED("trace", path, "--max-steps", "50"), status, "Result: ");
}
