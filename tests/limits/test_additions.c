// What the mathematics, arrays, output and recursion may ask for, under a cap of 2 GiB.
#include "limits/generated.h"

static void expect_text(const char *text, int status, const char *part) {
    expect_run(scratch_file("large.imp", text), status, part);
}

TEST(a_huge_result_is_refused_before_the_work) {
    expect_text("x := 2 ^ 10^12", 5, "\"limit\":\"size\"");
    expect_text("x := (10^9)!", 5, "\"limit\":\"size\"");
    expect_text("x := fib(10^12)", 5, "\"limit\":\"size\"");
    expect_text("x := (-1) ^ 10^30", 0, "\"x\":\"1\"");
}

TEST(a_far_index_takes_no_room) {
    expect_text("a[10^18] := 1", 0, "\"a\":\"[1000000000000000000: 1]\"");
}

TEST(endless_recursion_ends_at_the_depth) {
    expect_text("fun f(n) { return 1 + f(n + 1) }\nx := f(0)", 5, "\"limit\":\"depth\"");
}

TEST(recursion_may_go_as_deep_as_the_limit) {
    const char *path = scratch_file(
        "deep.imp", "procedure p(n; r) begin if n > 1 then p(n - 1; r); r := r + 1 end\np(k; x)");
    FOR_EACH_SEMANTICS_NAME(name) {
        Ran ran = CAPPED("run", path, "k=1000", "--max-depth", "1000", "--semantics", *name);
        assert_contains(ran.out, "x = 1000");
        ran = CAPPED("run", path, "k=1001", "--max-depth", "1000", "--semantics", *name);
        assert_contains(ran.out, "--max-depth");
    }
}

// 1 GiB of output, in a quarter of that memory.
TEST(a_run_prints_in_bounded_memory) {
    const char *path = generate(
        (Pattern){"printing.imp", "while x < 10^9 do (x := x + 1; print \"", "0123456789", "\")"},
        1000);
    Setting setting = {.memory_cap = TWO_GIB / 8, .output_path = "/dev/null"};
    assert_status(KLEENE_WITH(setting, "run", path, "--fuel", "100000", "--timeout", "none"), 5);
    FOR_EACH_SEMANTICS_NAME(name) {
        Ran ran = CAPPED("run", path, "x=0..0", "--fuel", "100", "--json", "--semantics", *name);
        assert_contains(ran.out, "\"output_omitted\":94");
    }
}

TEST(endless_printing_stops_when_nobody_reads) {
    assert_status(KLEENE_WITH((Setting){.closed_pipe = true}, "run", "-e",
                              "while true do (x := x + 1; print x)", "--fuel", "none", "--timeout",
                              "none"),
                  2);
}
