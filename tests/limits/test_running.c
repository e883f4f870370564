// The limits on a run.
#include "limits/generated.h"

TEST(fuel_counts_loop_bodies) {
    static const char program[] = "while x < 1000 do x := x + 1";
    FOR_EACH_SEMANTICS_NAME(name) {
        assert_status(CAPPED("run", "-e", program, "--semantics", *name, "--fuel", "1000"), 0);
        assert_answer(CAPPED("run", "-e", program, "--semantics", *name, "--fuel", "999"), 5,
                      "--fuel");
    }
}

TEST(a_state_of_a_grid_has_less_fuel) {
    static const char program[] = "while 0 < x do x := x - 1";
    assert_status(CAPPED("run", "-e", program, "x=99999..100000"), 0);
    assert_status(CAPPED("run", "-e", program, "x=100000..100001", "--no-jump"), 5);
    assert_status(CAPPED("run", "-e", program, "x=100001"), 0);
}

// This loop and the squaring below would end, so that no proof of ⊥ takes the place of the limit.
TEST(time_ends_a_long_run) {
    static const char program[] = "while x < 1000000000000000000 do x := x + 1";
    FOR_EACH_SEMANTICS_NAME(name) {
        assert_answer(KLEENE("run", "-e", program, "--semantics", *name, "--fuel", "none",
                             "--timeout", "0.05", "--no-jump"),
                      5, "--timeout");
    }
}

TEST(max_bits_is_the_size_of_the_largest_integer) {
    static const struct {
        const char *program;
        const char *enough;
        const char *too_few;
    } sizes[] = {
        {"x := 255; x := x + 1", "9", "8"},
        {"x := 16; x := x * -x", "9", "8"},
        {"x := 1; while i < 100 do (x := x + x; i := i + 1)", "101", "100"},
        {"x := 2; while i < 10 do (x := x * x; i := i + 1)", "1025", "1024"},
    };
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        FOR_EACH_SEMANTICS_NAME(name) {
            const char *path = scratch_file("size.imp", sizes[i].program);
            assert_status(CAPPED("run", path, "--semantics", *name, "--max-bits", sizes[i].enough),
                          0);
            assert_answer(CAPPED("run", path, "--semantics", *name, "--max-bits", sizes[i].too_few),
                          5, "--max-bits");
        }
    }
}

// h = 2^(2^25), whose square is one bit too large.
#define HALF_THE_LIMIT "h := 2; while i < 25 do (h := h * h; i := i + 1);"

TEST(the_largest_integer_has_2_to_the_26_bits) {
    expect_run(scratch_file("fits.imp", HALF_THE_LIMIT "h := h * (h - 1) % 7"), 0, "\"h\":\"5\"");
    expect_run(scratch_file("passes.imp", HALF_THE_LIMIT "h := h * h % 7"), 5,
               "\"limit\":\"size\"");
}

TEST(repeated_squaring_stops_at_the_size_limit) {
    const char *path =
        scratch_file("squaring.imp", "x := 2; i := 0; while i < 99 do (x := x * x; i := i + 1)");
    expect_run(path, 5, "\"limit\":\"size\"");
    expect_working(path, 5);
}

TEST(a_literal_of_a_million_digits) {
    const char *path =
        generate((Pattern){"literal.imp", "x := 1", "0", .after = "; x := x % 7"}, 999999);
    expect_run(path, 0, "\"x\":\"6\"");
    expect_working(path, 0);

    Ran ran = CAPPED("run", "--json", generate((Pattern){"nines.imp", "x := 1 + ", "9"}, 1000000));
    assert_answer(ran, 0, "\"x\":\"1");
    assert_int_equal(strspn(strstr(ran.out, "\"x\":\"1") + strlen("\"x\":\"1"), "0"), 1000000);
}

// Together they would take 4 GiB.
TEST(many_large_variables_stop_at_the_size_limit) {
    const char *path = generate((Pattern){"many.imp", HALF_THE_LIMIT, "v@ := h + @;"}, 1000);
    expect_run(path, 5, "\"limit\":\"size\"");
    expect_working(path, 5);
}

// With the limit on size raised, memory ends first, and it ends inside GMP.
TEST(a_want_of_memory_is_no_abort) {
#ifdef SANITIZED
    skip();
#endif
    const char *path = generate((Pattern){"raised.imp", HALF_THE_LIMIT, "v@ := h + @;"}, 1000);
    Ran ran = KLEENE_WITH((Setting){.memory_cap = TWO_GIB / 8}, "run", path, "--json", "--max-bits",
                          "4294967296", "--timeout", "none");
    assert_answer(ran, 5, "{\"outcome\":\"unknown\",\"limit\":\"memory\"");
}

TEST(the_limit_on_all_values_says_how_to_raise_it) {
    const char *path =
        generate((Pattern){"seventy.imp", HALF_THE_LIMIT, "v@ := h + @;", .after = "bottom"}, 70);
    assert_answer(
        CAPPED("run", path), 5,
        "the values together outgrew the limit of 256 MiB after 25 "
        "iterations; --max-bits sets that limit too, and --max-bits 134217728 doubles it");
    assert_status(CAPPED("run", path, "--max-bits", "134217728"), 4);
}

TEST(many_large_operands_stop_at_the_size_limit) {
    Pattern waiting = {"operands.imp", HALF_THE_LIMIT "x := ", "h + @ - (", "0", .closing = ")"};
    expect_run(generate(waiting, 1000), 5, "\"limit\":\"size\"");
}
