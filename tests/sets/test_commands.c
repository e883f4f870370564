// sets, from the command line.
#include "support/check.h"
#include "support/command.h"
#include "support/working.h"

TEST(each_expression_prints_its_value_until_the_first_error) {
    Ran ran = KLEENE("run", "--lang", "sets", "-e", "x := {2, 1}; 1 in x; y; x");
    assert_status(ran, 3);
    assert_string_equal(ran.out, "{1, 2}\ntrue\nerror (undefined-variable)\n");
    assert_contains(ran.err, ":1:22: error: y has no value");
}

TEST(json_gives_the_memory_after_each_expression) {
    Ran ran = KLEENE("run", "examples/memory.sets", "--json");
    assert_answer(ran, 0, "\"value\":\"{1}\",\"state\":{\"x\":\"{1}\"}");
    assert_contains(ran.out, "\"value\":\"{1, 2}\",\"state\":{\"x\":\"{2}\"}");
}

TEST(a_calculation_starts_from_what_the_lines_before_it_left) {
    Ran ran =
        KLEENE("denote", "--lang", "sets", "-e", "x := {1}; y := {2}; (x := {3}) union x union y");
    assert_answer(ran, 0, "= (M₁, {2, 3})");
    assert_contains(ran.out, "= ({x ↦ {3}, y ↦ {2}}, {2, 3})");
    Text text = repeat_around("", "z := {7}", "\nv%zu := {}", 200);
    text_append(&text, "\nz union {8}");
    assert_contains(KLEENE("denote", scratch_file("many.sets", text_string(&text))).out,
                    "= (M₀, {7, 8})");
    text_free(&text);
}

TEST(a_tree_has_the_signs_and_the_auxiliary_judgements) {
    static const char *const parts[] = {
        "1 ∈ (x := {1}) ∪ x ∩ ∅ ⇓", "belongs 1 [1] = True",    "union [1] [] = [1]",
        "intersection [1] [] = []", "M₀ ≺+ (x, [1]) = M₁",     "x ↦ [1] in M₁",
        "included [1] [] = False",  "difference [1] [1] = []", "M₁ = {x ↦ [1]}"};
    Ran ran = KLEENE("derive", "--lang", "sets", "-e",
                     "1 in (x := {1}) union x inter {}; x subset x - x");
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        assert_contains(ran.out, parts[i]);
}

// Halfway, the text of the memory is past the limit on size, so writing it there would show.
TEST(a_long_file_does_not_write_out_the_memory_after_each_line) {
    Text text = repeat_around("", "1 in (x := {}", " union {%zu}", 100000);
    Text copies = repeat_around("", ")", "\n1 in (v%zu := x)", 600);
    Text clearing = repeat_around("", "", "\nv%zu := {}", 600);
    text_format(&text, "%s%s", text_string(&copies), text_string(&clearing));
    const char *file = scratch_file("long.sets", text_string(&text));
    assert_status(KLEENE("run", file, "--timeout", "none"), 0);
    assert_status(KLEENE("compare", file, "--timeout", "none"), 0);
    text_free(&text);
    text_free(&copies);
    text_free(&clearing);
}

TEST(a_tree_in_json_has_values_as_they_are_typed) {
    assert_contains(KLEENE("derive", "--lang", "sets", "-e", "{1}", "--json").out, "⇓ M₀, {1}");
    assert_contains(KLEENE("derive", "--lang", "sets", "-e", "t", "t=true", "f={1,2}").out,
                    "{f ↦ [1, 2], t ↦ True}");
}
