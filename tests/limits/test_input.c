// The limits on input, each just inside and just outside.
#include "limits/generated.h"
#include "source/source.h"

TEST(a_source_may_have_16_mib) {
    static const char program[] = "x := 1";
    Pattern padded = {"padded.imp", .opening = "\n", .after = program};
    size_t padding = MAX_SOURCE_BYTES - strlen(program);
    assert_status(CAPPED("run", generate(padded, padding)), 0);
    assert_refused(CAPPED("run", generate(padded, padding + 1)), "16 MiB");
}

TEST(standard_input_has_the_same_limit) {
    char *blanks = malloc(MAX_SOURCE_BYTES + 1);
    assert_non_null(blanks);
    memset(blanks, ' ', MAX_SOURCE_BYTES + 1);
    Setting inside = {.input = blanks, .input_length = MAX_SOURCE_BYTES};
    Setting outside = {.input = blanks, .input_length = MAX_SOURCE_BYTES + 1};
    assert_status(KLEENE_WITH(inside, "run", "-"), 0);
    assert_refused(KLEENE_WITH(outside, "run", "-"), "16 MiB");
    free(blanks);
}

// Each repetition is one level deeper.
static const struct {
    Pattern pattern;
    const char *result;
} NESTS[] = {
    {{"nest.imp", "x := ", "(", "1", .closing = ")"}, "\"x\":\"1\""},
    {{"nest.imp", "x := ", "1 + (", "1", .closing = ")"}, "\"x\":\"2001\""},
    {{"nest.imp", "x := ", "- ", .middle = "1"}, "\"x\":\"1\""},
    {{"nest.imp", NULL, "(", "x := x + 1", .closing = "; x := x + 1)"}, "\"x\":\"2001\""},
    {{"nest.imp", NULL, "if true then ", .middle = "x := 1"}, "\"x\":\"1\""},
    {{"nest.imp", NULL, "while x < 1 do ", .middle = "x := 1"}, "\"x\":\"1\""},
    {{"nest.imp", "if ", "not ", .middle = "true then x := 1"}, "\"x\":\"1\""},
    {{"nest.lis", NULL, "repeat { ", "x = 1", .closing = " } until true"}, "\"x\":\"1\""},
};

TEST(nesting_may_be_2000_deep) {
    for (size_t i = 0; i < COUNT_OF(NESTS); i++) {
        const char *path = generate(NESTS[i].pattern, MAX_NESTING);
        expect_run(path, 0, NESTS[i].result);
        expect_working(path, 0);
    }
}

TEST(deeper_nesting_is_refused) {
    for (size_t i = 0; i < COUNT_OF(NESTS); i++) {
        assert_refused(CAPPED("run", generate(NESTS[i].pattern, MAX_NESTING + 1)), "2000");
        assert_refused(CAPPED("run", generate(NESTS[i].pattern, 100000)), "2000");
    }
}

// The reader leaves at once, so the accepted grid is not run to its end.
TEST(a_grid_may_have_ten_million_states) {
    Ran ran = KLEENE_WITH((Setting){.closed_pipe = true}, "run", "-e", "x := y", "x=1..10000",
                          "y=1..1000");
    assert_true(ran.status > 0);
    assert_string_equal(ran.err, "");
    assert_refused(KLEENE("run", "-e", "x := y", "x=1..10000001"), "10000000 states");
    assert_refused(KLEENE("run", "-e", "x := y", "x=1..11", "y=1..909091"), "10000000 states");
    assert_refused(KLEENE("run", "-e", "x := y", "x=1..4294967296", "y=1..4294967296"),
                   "10000000 states");
}
