// `kleene approx`, as a user runs it.
#include <jansson.h>

#include "source/source.h"
#include "support/check.h"
#include "support/command.h"

#define COUNTDOWN "while x != 0 do x := x - 1"
#define FACTORIAL "y := 1; while 0 < x do (y := y * x; x := x - 1)"

static const char *text_at(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

// A letter for the outcome in each column, then the least n and the limit: "bbv 2 v; … converged".
static void assert_chain(Ran ran, const char *expected) {
    assert_status(ran, 0);
    json_t *table = json_loads(ran.out, 0, NULL);
    assert_non_null(table);
    Text found = {0};
    const json_t *rows = json_object_get(table, "rows");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        const json_t *chain = json_object_get(row, "chain");
        for (size_t n = 0; n < json_array_size(chain); n++)
            text_format(&found, "%.1s", text_at(json_array_get(chain, n), "outcome"));
        const json_t *least = json_object_get(row, "least");
        if (json_is_null(least))
            text_append(&found, " -");
        else
            text_format(&found, " %lld", json_integer_value(least));
        text_format(&found, " %.1s; ", text_at(json_object_get(row, "limit"), "outcome"));
    }
    text_append(&found, json_is_true(json_object_get(table, "converged")) ? "converged" : "open");
    assert_string_equal(text_string(&found), expected);
    text_free(&found);
    json_decref(table);
}

#define ASSERT_CHAIN(expected, ...) assert_chain(KLEENE("approx", "--json", __VA_ARGS__), expected)

TEST(the_table_has_states_down_and_n_across) {
    Ran ran = KLEENE("approx", "-e", FACTORIAL, "x=0..2");
    assert_answer(ran, 0,
                  "  x │  Γ⁰(⊥) Γ¹(⊥) Γ²(⊥) Γ³(⊥) │ least n │ fix Γ\n"
                  "────┼──────────────────────────┼─────────┼───────────────\n"
                  "  0 │    ⊥   [0,1]  0,1   0,1  │       1 │ {x ↦ 0, y ↦ 1}\n"
                  "  1 │    ⊥     ⊥   [0,1]  0,1  │       2 │ {x ↦ 0, y ↦ 1}\n"
                  "  2 │    ⊥     ⊥     ⊥   [0,2] │       3 │ {x ↦ 0, y ↦ 2}\n");
    assert_contains(ran.out, "Γ(f)σ = ⎧ f(𝒞⟦y := y * x; x := x - 1⟧σ)");
    assert_contains(ran.out, "The chain rises (checked by applying Γ literally, in 12 cells)");
    assert_contains(ran.out, "The chain has converged on these states: Γ³(⊥) = fix Γ");
    assert_string_equal(ran.err, "");
}

TEST(the_column_of_least_n_is_as_wide_as_its_longest) {
    Ran ran = KLEENE("approx", "-e", "while i < 10^x do i := i + 1", "x=8..9", "--upto", "0");
    assert_contains(ran.out, "│    least n │");
    assert_contains(ran.out, "│  100000001 │");
    assert_contains(ran.out, "│ 1000000001 │");
}

TEST(a_least_n_beyond_a_word_is_not_misstated) {
    const char *program = "while i < 10^x do i := i + 1";
    assert_contains(KLEENE("approx", "-e", program, "x=18..19", "--upto", "1").out,
                    "10000000000000000001.\n");
    assert_contains(KLEENE("approx", "-e", program, "x=19..20").out, "n ≥ 18446744073709551615.");
    assert_contains(KLEENE("approx", "-e", program, "x=19..20", "--format", "html").out,
                    "\"exactFrom\":\"100000000000000000001\"");
}

TEST(a_while_is_defined_one_column_later_than_a_repeat) {
    ASSERT_CHAIN("bbvv 2 v; bbbv 3 v; converged", "-e", COUNTDOWN, "x=1..2");
    ASSERT_CHAIN("bvv 1 v; bbv 2 v; converged", "--lang", "lis", "-e",
                 "repeat { x = x - 1 } until x == 0", "x=1..2");
}

TEST(the_nth_approximant_of_a_recursion_is_defined_below_n) {
    ASSERT_CHAIN("bvvv 1 v; bbvv 2 v; bbbv 3 v; converged", "--lang", "tsets", "-e",
                 "let rec f (n : int) : int = if n < 1 then 1 else n * f(n - 1) in f(k)", "k=0..2");
}

TEST(equal_columns_do_not_show_convergence) {
    ASSERT_CHAIN("bbbb 11 v; bbbb 12 v; open", "-e", COUNTDOWN, "x=10..11", "--upto", "3");
    assert_contains(KLEENE("approx", "-e", COUNTDOWN, "x=10..11", "--upto", "3").out,
                    "has not converged on these states by n = 3: it still grows at n = 12");
}

TEST(the_four_outcomes_are_kept_apart) {
    const char *program = "while x != 0 do if x = 1 then x := 1 / 0 else if x > 2 then x := x - 3";
    ASSERT_CHAIN("bv 1 v; be 1 e; bb - b; converged", "-e", program, "x=0..2");
    ASSERT_CHAIN("bbb - u; open", "-e", program, "x=30", "--fuel", "5", "--upto", "2");
    Ran ran = KLEENE("approx", "-e", program, "x=0..6", "--fuel", "1");
    assert_contains(ran.out, "│ error: division by zero\n");
    assert_contains(ran.out, "? │ unknown (fuel)\n");
    assert_contains(ran.out, "is not known");
    assert_contains(ran.out, "--fuel N");
}

TEST(a_limit_in_another_loop_makes_cells_unknown) {
    const char *program = "while y < 500 do y := y + 1; " COUNTDOWN "; while z < 500 do z := z + 1";
    ASSERT_CHAIN("uuu - u; open", "-e", program, "x=1", "--loop", "2", "--upto", "2", "--fuel",
                 "100");
    ASSERT_CHAIN("bbu - u; open", "-e", program, "x=1", "--loop", "2", "--upto", "2", "--fuel",
                 "600");
}

TEST(an_inner_loop_needs_the_n_of_its_longest_entry) {
    ASSERT_CHAIN("vvvv 0 v; bbvv 2 v; bbbv 3 v; converged", "-e",
                 "while x > 0 do (y := x; while y > 0 do y := y - 1; x := x - 1)", "x=0..2",
                 "--loop", "2");
}

TEST(a_range_on_an_overwritten_variable_is_pointed_out) {
    Ran ran = KLEENE("approx", "-e", "x := 1; while x != 0 do x := x - 1", "x=0..1", "--json");
    assert_chain(ran, "bbv 2 v; bbv 2 v; converged");
    assert_contains(ran.err, "overwrites x before loop 1");
    ran =
        KLEENE("approx", "-e", "x := 1; while x != 0 do x := x - 1", "x=0..1", "--json", "--alone");
    assert_chain(ran, "bvv 1 v; bbv 2 v; converged");
    assert_string_equal(ran.err, "");
    assert_string_equal(
        KLEENE("approx", "-e", "x := x + 1; while x != 0 do x := x - 1", "x=0..1").err, "");
}

// A run for each column would take 5 × 10¹¹ iterations.
TEST(a_row_costs_one_run) {
    Ran ran = KLEENE("approx", "-e", COUNTDOWN, "x=999999", "--upto", "1000000", "--timeout",
                     "none", "--format", "csv");
    assert_answer(ran, 0, ",bottom,bottom,x=0,1000000,x=0\n");
}

TEST(csv_has_every_column_and_quotes_users_text) {
    assert_string_equal(KLEENE("approx", "-e", FACTORIAL, "x=0..1", "--format", "csv").out,
                        "x,n=0,n=1,n=2,least,limit\n"
                        "0,bottom,x=0 y=1,x=0 y=1,1,x=0 y=1\n"
                        "1,bottom,bottom,x=0 y=1,2,x=0 y=1\n");
    assert_contains(KLEENE("approx", "--lang", "tsets", "-e",
                           "let rec f (n : int) : string = \"=a,b\" in f(k)", "k=0", "--format",
                           "csv")
                        .out,
                    "0,bottom,\"\"\"=a,b\"\"\",1,");
}

TEST(with_no_states_it_picks_ranges_for_the_inputs) {
    assert_contains(KLEENE("approx", "-e", FACTORIAL).out, "\n   x │");
    const char *nested = "while n > 0 do (d := n; while d > 0 do d := d - 1; n := n - 1)";
    assert_contains(KLEENE("approx", "-e", nested, "--loop", "2").out, "\n   n │");
    assert_contains(KLEENE("approx", "-e", nested, "--loop", "2", "--alone").out, "\n   d │");
    ASSERT_CHAIN("bv 1 v; converged", "-e", FACTORIAL);
}

TEST(a_long_chain_fits_the_terminal) {
    Ran ran = KLEENE("approx", "-e", FACTORIAL, "x=0..40", "--width", "60");
    assert_contains(ran.out, "⋯  [●] │      41 │");
    for (const char *line = ran.out; *line; line += strcspn(line, "\n") + 1)
        assert_in_range(display_width(line, strcspn(line, "\n")), 0, 60);
}

TEST(a_long_set_is_wrapped_between_its_members) {
    Ran ran = KLEENE(
        "approx", "--lang", "tsets", "-e",
        "let rec f (n : int) : int set = of(int, 1111111, 2222222, 3333333, 4444444) in f(0)",
        "--width", "44");
    assert_contains(ran.out, "│ {1111111, 2222222,\n");
    assert_contains(ran.out, " 3333333, 4444444}\n");
}

TEST(the_rows_do_not_depend_on_the_threads) {
    const char *gcd = "while a != b do if a > b then a := a - b else b := b - a";
    assert_string_equal(KLEENE("approx", "-e", gcd, "a=0..30", "b=0..30", "--jobs", "1").out,
                        KLEENE("approx", "-e", gcd, "a=0..30", "b=0..30", "--jobs", "4").out);
}

TEST(what_has_no_chain_is_refused) {
    assert_refused(KLEENE("approx", "-e", "skip"), "has no loop");
    assert_refused(KLEENE("approx", "-e", COUNTDOWN, "--loop", "2"), "there is no loop 2");
    assert_refused(KLEENE("approx", "--lang", "arith", "-e", "0"), "arith has no loops");
    assert_refused(KLEENE("approx", "--lang", "sets", "-e", "{}"), "sets has no loops");
    assert_refused(KLEENE("approx", "--lang", "tsets", "-e", "1"), "has no `let rec`");
    assert_refused(KLEENE("approx", "-e", COUNTDOWN, "x=0..250000", "--format", "html"),
                   "at most 250000 states");
}

TEST(proofs_and_messages_give_way_to_the_results) {
    const char *program = "while x != 0 do if x = 5 then x := 1 / 0 else if x > 0 then x := x - 1";
    Ran ran = KLEENE("approx", "-e", program, "x=-1..5", "--width", "80");
    assert_contains(ran.out, "│       5 │ 0\n");
    assert_contains(ran.out, " [0] ");
    assert_contains(ran.out, "none │ ⊥\n");
    assert_contains(ran.out, "(cycle)");
    assert_contains(KLEENE("approx", "-e", program, "x=-1..5").out, "│ ⊥ (proved: cycle)\n");
}

TEST(the_index_is_named_apart_from_the_variables) {
    Ran ran = KLEENE("approx", "-e", "while n > k do n := n - 1", "n=0..9", "--upto", "2");
    assert_contains(ran.out, "with Γⁱ(⊥) in the place");
    assert_contains(ran.out, "│ least i │");
    assert_contains(ran.out, "by i = 2: it still grows at i = 10");
}

// TeX cannot break a tabular, and a page has room for some 58 lines.
TEST(a_tabular_ends_before_the_page_does) {
    const char *out = KLEENE("approx", "-e", FACTORIAL, "x=0..100", "--format", "latex").out;
    size_t lines = 0;
    for (const char *at = out; *at; at++) {
        lines = strncmp(at, "\\toprule", strlen("\\toprule")) == 0 ? 0 : lines;
        lines += strncmp(at, "\\\\\n", strlen("\\\\\n")) == 0;
        assert_in_range(lines, 0, 56);
    }
}
