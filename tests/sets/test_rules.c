// Each rule and each equation of sets, by name.
#include "sets/language.h"
#include "support/check.h"
#include "support/working.h"

static void assert_both_give(const char *text, const char *bindings, const char *expected) {
    assert_shown(show_run(&sets_language, SEMANTICS_DENOTATIONAL, text, bindings), expected);
    assert_shown(show_run(&sets_language, SEMANTICS_BIG_STEP, text, bindings), expected);
}

static void assert_rule(const char *text, const char *rules, const char *expected) {
    assert_shown(show_big_step_tree(&sets_language, text, "", 100, false), rules);
    assert_both_give(text, "", expected);
}

TEST(each_rule) {
    assert_rule("{}", "empty", "{}");
    assert_rule("{-7}", "unit", "{-7}");
    assert_rule("{3, -1, 3, 100000000000000000000}", "literal", "{-1, 3, 100000000000000000000}");
    assert_rule("1 in {1}", "pert(unit)", "true");
    assert_rule("-1 in {1}", "pert(unit)", "false");
    assert_rule("{1, 2} union {2, 3}", "union(literal, literal)", "{1, 2, 3}");
    assert_rule("{1, 2} inter {2, 3}", "intersection(literal, literal)", "{2}");
    assert_rule("{1, 2} - {2, 3}", "difference(literal, literal)", "{1}");
    assert_rule("{} subset {1}", "included(empty, unit)", "true");
    assert_rule("{1, 2} subset {1, 3}", "included(literal, literal)", "false");
    assert_rule("x := {1}", "assign(unit)", "{1} with x={1}");
    assert_rule("b := 1 in {}", "assign(pert(empty))", "false with b=false");
    assert_rule("(x := {1}) union x", "union(assign(unit), var)", "{1} with x={1}");
}

TEST(the_memory_threads_left_to_right) {
    assert_both_give("x union (x := {1})", "", "error: undefined-variable");
    assert_both_give("x union (x := {2}) union x", "x={1}", "{1, 2} with x={2}");
    assert_both_give("(x := {1, 2}) - (x := {2}) inter x", "", "{1} with x={2}");
    assert_both_give("x subset (x := {})", "x={1}", "false with x={}");
    assert_both_give("1 in (x := {1}); x", "", "{1} with x={1}");
    assert_both_give("x := {1}\ny := x union {2}\nx", "", "{1} with x={1} y={1, 2}");
    assert_both_give("x := {1}; y; x", "", "error: undefined-variable");
}

TEST(a_judgement_shows_both_memories) {
    assert_shown(show_big_step_tree(&sets_language, "(x := {1}) - x - {}", "", 100, true),
                 "difference[M0, (x := {1}) - x - ∅ ⇓ M1, {}]("
                 "difference[M0, (x := {1}) - x ⇓ M1, {}]("
                 "assign[M0, x := {1} ⇓ M1, {1}](unit[M0, {1} ⇓ M0, {1}]), "
                 "var[M1, x ⇓ M1, {1}]), "
                 "empty[M1, ∅ ⇓ M1, {}]); M0 = {}; M1 = {x ↦ {1}}");
}

TEST(a_memory_after_several_hidden_updates_is_given_whole) {
    assert_shown(show_big_step_tree(&sets_language, "x := y := {1}", "z={}", 1, true),
                 "assign[M0, x := y := {1} ⇓ M2, {1}](…); M0 = {z ↦ {}}; "
                 "M1 = {y ↦ {1}, z ↦ {}}; M2 = {x ↦ {1}, y ↦ {1}, z ↦ {}}");
}

TEST(a_tree_shows_where_no_rule_applies_and_where_it_is_cut) {
    assert_rule("3 in (1 in {})", "?(pert(empty))", "error: type");
    assert_rule("{1} union {2} union y union {3}", "?(?(union(unit, unit), ?))",
                "error: undefined-variable");
    assert_shown(show_big_step_tree(&sets_language, "{} union {} - {} union {}", "", 2, false),
                 "union(difference(…), …)");
}

static void assert_complaint(const char *text, const char *expected) {
    assert_shown(show_complaint(&sets_language, SEMANTICS_DENOTATIONAL, text), expected);
    assert_shown(show_complaint(&sets_language, SEMANTICS_BIG_STEP, text), expected);
}

TEST(an_error_points_at_the_operand_and_says_what_it_was) {
    assert_complaint("3 in (1 in {})", "1 in {}: `in` expects a set, but found the boolean false");
    assert_complaint("b := {} subset {}; b union y",
                     "b: `union` expects a set, but found the boolean true");
    assert_complaint("{} inter {} inter (b := 1 in {})",
                     "b := 1 in {}: `inter` expects a set, but found the boolean false");
    assert_complaint("{} - (({}) subset ({}))",
                     "({}) subset ({}): `-` expects a set, but found the boolean true");
    assert_complaint("(1 in {}) subset {}",
                     "1 in {}: `subset` expects a set, but found the boolean false");
    assert_complaint("{} subset (y)", "y: y has no value");
    assert_complaint("b := true",
                     "true: true has no value; booleans come only from `in` and `subset`");
}

TEST(a_start_state_binds_sets_and_booleans_as_text) {
    assert_both_give("x union {0}", "b=true x={2,1,2} y=∅", "{0, 1, 2} with b=true x={1, 2} y={}");
    assert_both_give("100000000000000000000 in x", "x={100000000000000000000}",
                     "true with x={100000000000000000000}");
    assert_both_give("b", "b=false", "false with b=false");
    assert_both_give("x", "x=5", "error: type");
    assert_both_give("x", "x={1", "error: type");
    assert_both_give("x", "x={1};{2}", "error: type");
    assert_both_give("{}", "x=y", "error: type");
}

TEST(the_equations_unfold_down_to_the_result) {
    Text lines = {0};
    append_calculation(&lines, &sets_language, "1 in (x := {1}) union y", "y={2}", 100);
    assert_string_equal(
        text_string(&lines),
        "Equations\n"
        "ℰ⟦1 in (x := {1}) union y⟧M = (M′, 1 ∈ c) | where (M′, c) = ℰ⟦(x := {1}) union y⟧M\n"
        "ℰ⟦(x := {1}) union y⟧M = (M″, c1 ∪ c2) | "
        "where (M′, c1) = ℰ⟦x := {1}⟧M and (M″, c2) = ℰ⟦y⟧M′\n"
        "ℰ⟦x := {1}⟧M = (M′[x ↦ v], v) | where (M′, v) = ℰ⟦{1}⟧M\n"
        "ℰ⟦{1}⟧M = (M, {1})\n"
        "ℰ⟦y⟧M = (M, M(y))\n"
        "Calculation\n"
        "M0 = {y ↦ {2}}\n"
        "ℰ⟦{1}⟧M0 = (M0, {1})\n"
        "ℰ⟦x := {1}⟧M0 = (M1, {1}) | where M1 = M0[x ↦ {1}]\n"
        "ℰ⟦y⟧M1 = (M1, {2})\n"
        "ℰ⟦(x := {1}) union y⟧M0 = (M1, {1, 2}) | {1} ∪ {2}\n"
        "ℰ⟦1 in (x := {1}) union y⟧M0 = (M1, true) | 1 ∈ {1, 2}\n"
        " = ({x ↦ {1}, y ↦ {2}}, true)\n");
    text_truncate(&lines, 0);
    append_calculation(&lines, &sets_language, "{} - y", "", 100);
    assert_contains(text_string(&lines),
                    "ℰ⟦{}⟧M0 = (M0, {})\nℰ⟦{} - y⟧M0 = error | y has no value");
    text_free(&lines);
}
