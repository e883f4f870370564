// arith and `kleene terms`, from the command line.
#include "support/check.h"
#include "support/command.h"

static void assert_prints(Ran ran, int status, const char *expected) {
    assert_status(ran, status);
    assert_string_equal(ran.out, expected);
}

TEST(the_terms_after_a_stuck_one_still_run) {
    assert_prints(KLEENE("run", "examples/stuck.arith"), 3,
                  "stuck: succ true\nstuck: if 0 then true else false\n0\n");
    assert_contains(KLEENE("run", "examples/stuck.arith", "--json").out,
                    "\"error\":\"stuck\",\"term\":\"succ true\"");
}

TEST(inspect_gives_the_measures_as_json) {
    assert_prints(KLEENE("inspect", scratch_file("one.F", "succ 0;"), "--json"), 0,
                  "{\"term\":\"succ 0\",\"consts\":[\"0\"],\"size\":2,\"depth\":2}\n");
}

TEST(terms_lists_a_level) {
    assert_prints(KLEENE("terms", "0"), 0, "");
    assert_prints(KLEENE("terms", "1"), 0, "true\nfalse\n0\n");
    assert_prints(KLEENE("terms", "1", "--json"), 0,
                  "{\"term\":\"true\"}\n{\"term\":\"false\"}\n{\"term\":\"0\"}\n");
    size_t lines = 0;
    for (const char *at = KLEENE("terms", "3").out; *at; at++)
        lines += *at == '\n';
    assert_int_equal(lines, 59439);
}

TEST(terms_counts_without_listing) {
    static const char *const counts[][2] = {
        {"0", "0\n"},
        {"1", "3\n"},
        {"2", "39\n"},
        {"3", "59439\n"},
        {"4", "209997673399839\n"},
        {"5", "9260692194208920140728492723047589620226239\n"},
    };
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        assert_prints(KLEENE("terms", counts[i][0], "--count"), 0, counts[i][1]);
    assert_prints(KLEENE("terms", "2", "--count", "--json"), 0, "{\"n\":2,\"count\":39}\n");
}

TEST(terms_refuses_what_it_could_not_finish) {
    assert_refused(KLEENE("terms", "4"), "use --count");
    assert_refused(KLEENE("terms", "18446744073709551617"), "too many terms");
    assert_refused(KLEENE("terms", "99", "--count", "--max-bits", "1000"), "more than 1000 bits");
    assert_refused(KLEENE("terms", "two"), "natural number");
}

TEST(the_trees_of_the_steps_end_in_that_of_them_all) {
    Ran ran = KLEENE("derive", "--lang", "arith", "--semantics", "small-step", "-e",
                     "iszero (pred (succ 0)); 0");
    assert_contains(ran.out, "M-Trans");
    assert_contains(ran.out, "iszero (pred (succ 0)) →* true");
    assert_contains(ran.out, "iszero 0 →* true");
    assert_contains(ran.out, "0 →* 0");
}

TEST(the_grammar_derives_that_a_term_is_one) {
    const char *file = scratch_file("stuck.arith", "if 1 then true else iszero pred false");
    Ran ran = KLEENE("derive", file, "--grammar");
    assert_status(ran, 0);
    static const char *const parts[] = {"0 ∈ T",
                                        "─ zero",
                                        "1 ∈ T",
                                        "─ succ",
                                        "true ∈ T",
                                        " pred false ∈ T",
                                        "else iszero (pred false) ∈ T",
                                        "─ if"};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        assert_contains(ran.out, parts[i]);
    ran = KLEENE("derive", scratch_file("large.arith", "100000000000000000000"), "--grammar",
                 "--max-size", "3");
    assert_contains(ran.out, "99999999999999999998 ∈ T");
    assert_contains(ran.out, "Cut after 3 inferences");
    assert_contains(KLEENE("derive", "-e", "skip", "--grammar").err, "--grammar is for arith");
}
