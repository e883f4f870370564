// Length is not nesting: these work in every semantics and every command, within 2 GiB.
#include "limits/generated.h"

static void expect_all(Pattern pattern, size_t count, const char *part) {
    const char *path = generate(pattern, count);
    expect_run(path, 0, part);
    expect_working(path, 0);
}

// Reading the million is most of the cost, so one call takes it through all three semantics.
TEST(a_million_commands) {
    Pattern pattern = {"long.imp", .opening = "x := x + 1;\n"};
    assert_status(CAPPED("compare", generate(pattern, 1000000)), 0);
    expect_all(pattern, 200000, "\"x\":\"200000\"");
}

TEST(a_long_loop_body) {
    expect_all(
        (Pattern){"long.lis", "x = 0; repeat { skip", "; x = x + 1", .after = "} until x > @"},
        50000, "\"x\":\"100000\"");
}

TEST(a_sum_of_200000_terms) {
    expect_all((Pattern){"sum.imp", "x := 0", .opening = " + @"}, 200000, "\"x\":\"20000100000\"");
}

TEST(a_long_sum_with_effects) {
    expect_all((Pattern){"sum.lis", "x = 0; y = 0", .opening = " + x++"}, 100000,
               "\"y\":\"5000050000\"");
}

TEST(a_long_conjunction) {
    expect_all((Pattern){"and.imp", "if true", " and x < @", .after = " then x := 7"}, 100000,
               "\"x\":\"7\"");
}

TEST(a_hundred_thousand_variables) {
    expect_all((Pattern){"wide.imp", "x := 1;", "v@ := x + @;\n", .after = "x := v@"}, 100000,
               "\"x\":\"100001\"");
}

TEST(a_long_else_if_chain) {
    expect_all((Pattern){"chain.imp", "x := @;", "if x = @ then y := @ else ", .after = "skip"},
               100000, "\"y\":\"100000\"");
}

TEST(a_long_case) {
    expect_all((Pattern){"case.lis", "x = @; case {", "x == @ : { y = @ }\n", .after = "}"}, 50000,
               "\"y\":\"50000\"");
}

TEST(a_long_chain_of_conditional_expressions) {
    expect_all((Pattern){"choice.lis", "x = @; y = ", "x == @ ? @ : ", .after = "0"}, 50000,
               "\"y\":\"50000\"");
}

TEST(many_loops) {
    expect_all((Pattern){"loops.imp", .opening = "while x < @ do x := x + 1;\n"}, 50000,
               "\"x\":\"50000\"");
}
