// One grammar for the ways in which courses write IMP and LIS.
#include <stdio.h>

#include "support/check.h"
#include "syntax/reading.h"

TEST(assignment) {
    SPELLINGS(IMP, "x @ 1", "x := 1", ":=", "=", "≔", "：＝");
    SPELLINGS(LIS, "x @ 1", "x = 1", ":=", "=");
}

TEST(comparisons) {
    const char *loop = "while x @ 1 do skip";
    SPELLINGS(IMP, loop, "while x = 1 do skip", "=", "==");
    SPELLINGS(IMP, loop, "while x != 1 do skip", "!=", "<>", "/=", "~=", "≠", "=\u0338", "#");
    SPELLINGS(IMP, loop, "while x <= 1 do skip", "<=", "=<", "≤", "⩽");
    SPELLINGS(IMP, loop, "while x >= 1 do skip", ">=", "≥", "⩾");
    SPELLINGS(LIS, loop, "while x != 1 { skip }", "!=", "<>", "/=", "≠", "#");
    ASSERT_READINGS(IMP, {"while x<-1 do skip", "while x < -1 do skip"},
                    {"while x>1do skip", "while x > 1 do skip"});
}

TEST(a_hash_is_an_operator_only_where_a_condition_needs_one) {
    ASSERT_READINGS(
        IMP, {"x := n # 0", "x := n"}, {"while n > 0 # 1\ndo skip", "while n > 0 do skip"},
        {"while (n > 0) # 1\ndo skip", "while n > 0 do skip"},
        {"while true # 1\ndo skip", "while true do skip"},
        {"while (n # 0) do (\n)", "while n != 0 do skip"},
        {"while a#b and not c+1#-d do skip", "while a != b and not (c + 1 != -d) do skip"},
        {"while n # 0 # not yet\ndo skip", "while n != 0 do skip"},
        {"while n # m\n + 1 do skip", "while n != m + 1 do skip"},
        {"while n # 0 and m\n > 0 do skip", "while n != 0 and m > 0 do skip"},
        {"while n # is it small or not\n < 3 do skip", "while n < 3 do skip"},
        {"while a # first\n + b # second\n < 3 do skip", "while a + b < 3 do skip"},
        {"repeat skip until n # 0\nx := 1", "repeat skip until n != 0; x := 1"});
}

TEST(the_rest_of_a_line_with_a_hash_counts_in_the_conventions_of_the_file) {
    ASSERT_READINGS(
        IMP, {"while n # 0 do a := 1; b := 2 od", "while n != 0 do (a := 1; b := 2)"},
        {"while n # 0 do begin\na := 1\nend; b := 2", "(while n != 0 do a := 1); b := 2"},
        {"while n # 0 do done := 1", "while n != 0 do done := 1"},
        {"while n > 0 do a := 1; b := 2 # done", "(while n > 0 do a := 1); b := 2"});
}

TEST(logic) {
    SPELLINGS(IMP, "while @ x < 1 do skip", "while not (x < 1) do skip", "not", "!", "~", "¬");
    const char *loop = "while true @ false do skip";
    SPELLINGS(IMP, loop, "while true and false do skip", "and", "&&", "&", "∧");
    SPELLINGS(IMP, loop, "while true or false do skip", "or", "||", "|", "∨");
}

TEST(arithmetic) {
    SPELLINGS(IMP, "x := a @ b", "x := a * b", "*", "×", "·", "⋅", "∗");
    SPELLINGS(IMP, "x := a @ b", "x := a / b", "/", "÷", "div", "DIV");
    SPELLINGS(IMP, "x := a @ b", "x := a % b", "%", "mod");
    SPELLINGS(IMP, "x := a @ b", "x := a - b", "-", "−", "–");
    ASSERT_READINGS(IMP, {"x := x-1", "x := x - 1"}, {"x := y - -2", "x := y - -2"},
                    {"x := y--2", "x := y - -2"}, {"x := y--z", "x := y - -z"},
                    {"x := n + -1", "x := n + -1"}, {"x=-1", "x := -1"},
                    {"x := 09 + 010", "x := 9 + 10"});
}

static void assert_bracketed(const Language *language, const char *text, const char *expected) {
    Program *program = parse_text(language, text);
    Formula formula = {0};
    language->print(program, 0, &formula);
    assert_string_equal(text_string(&formula.text), expected);
    formula_free(&formula);
    free_parsed(program);
}

TEST(precedence_and_association) {
    assert_bracketed(IMP, "x := a - b - c * -d / e % f", "x := ((a - b) - (((c * (-d)) / e) % f))");
    assert_bracketed(IMP, "x := -a * b", "x := ((-a) * b)");
    assert_bracketed(IMP, "while not a < b or c = d and true or false do skip",
                     "while (((not (a < b)) or ((c = d) and true)) or false) do (skip)");
    assert_bracketed(IMP, "while (a + b) * c < (d) do skip", "while (((a + b) * c) < d) do (skip)");
    assert_bracketed(LIS, "while i = i + 1 > 0 { }", "while ((i = (i + 1)) > 0) { skip }");
    assert_bracketed(LIS, "x = y = z = 1, 2, 3", "x = (((y = (z = 1)), 2), 3)");
    assert_bracketed(LIS, "x = true || false ? 1 : a < b ? 2 : 3 + 4, 5",
                     "x = (((true || false) ? 1 : (a < b) ? 2 : (3 + 4)), 5)");
}

TEST(blocks) {
    SPELLINGS(IMP, "while true do @; c := 3", "while true do (a := 1; b := 2); c := 3",
              "(a := 1; b := 2)", "{a := 1; b := 2}", "begin a := 1; b := 2 end");
    SPELLINGS(IMP, "@", "skip", "", "()", "{ }", "begin end", ";", " \n// nothing\n");
    SPELLINGS(IMP, "@", "bottom", "bottom", "⊥");
}

TEST(closers) {
    SPELLINGS(IMP, "while true do a := 1; b := 2 @; c := 3",
              "while true do (a := 1; b := 2); c := 3", "end", "done", "od", "endwhile", "END",
              "end while");
    SPELLINGS(IMP, "if true then a := 1; b := 2 else c := 3; d := 4; @\ne := 5",
              "if true then (a := 1; b := 2) else (c := 3; d := 4); e := 5", "end", "fi", "endif",
              "end if");
    ASSERT_READINGS(
        IMP, {"while true do end while false do end", "(while true do skip); while false do skip"},
        {"begin while true do a := 1; b := 2 end end", "while true do (a := 1; b := 2)"},
        {"while true\na := 1\nb := 2\nend", "while true do (a := 1; b := 2)"},
        {"while true do if (false) a = 1; b = 2 end",
         "while true do (if false then a := 1 else skip; b := 2)"},
        {"while true do if false { a = 1 } b = 2 end",
         "while true do (if false then a := 1 else skip; b := 2)"},
        {"if true then a := 1 else if false then b := 2 fi; c := 3 fi",
         "if true then a := 1 else (if false then b := 2 else skip; c := 3)"},
        {"if true then if false then a := 1 fi else b := 2 fi",
         "if true then if false then a := 1 else skip else b := 2"});
}

TEST(without_closers_a_body_is_one_command) {
    ASSERT_READINGS(
        IMP, {"while true do a := 1; b := 2", "(while true do a := 1); b := 2"},
        {"begin while true do a := 1; b := 2 end", "(while true do a := 1); b := 2"},
        {"if true then a := 1 else b := 2; c := 3", "if true then a := 1 else b := 2; c := 3"},
        {"if true then if false then a := 1 else b := 2",
         "if true then if false then a := 1 else b := 2 else skip"},
        {"repeat a := 1; b := 2 until true", "repeat (a := 1; b := 2) until true"});
}

TEST(then_and_do_are_optional) {
    ASSERT_READINGS(IMP, {"while (x < 1) { x = 1; }", "while x < 1 do x := 1"},
                    {"while x < n (x := 1)", "while x < n do x := 1"},
                    {"if x < 1 { x = 1 }", "if x < 1 then x := 1 else skip"},
                    {"if (x < 1) x = 1; else x = 2;", "if x < 1 then x := 1 else x := 2"});
}

TEST(semicolons) {
    SPELLINGS(IMP, "@", "a := 1; b := 2", "a := 1; b := 2;", "a := 1\nb := 2", "a := 1;; b := 2",
              "a := 1\n; b := 2", "{ a := 1 } b := 2", "begin a := 1 end b := 2",
              "a := 1 /* one\n*/ b := 2", "a := 1\n(b := 2)", "a :=\n1\nb\n:= 2");
    ASSERT_READINGS(IMP, {"a := b\n  - c", "a := b - c"});
}

TEST(declarations) {
    ASSERT_READINGS(IMP, {"int x, y; x = 1", "int x; int y; x := 1"},
                    {"int x = 1, y := x", "x := 1; y := x"});
    ASSERT_READINGS(LIS, {"int x = 1, y = 2", "x = 1; y = 2"});
    assert_shown(show_run(IMP, SEMANTICS_DENOTATIONAL, "int x, y;", "x=5"), "x=5 y=0");
    assert_shown(show_run(LIS, SEMANTICS_DENOTATIONAL, "int x, y;", "x=5"), "x=5 y=0");
}

TEST(comments) {
    SPELLINGS(IMP, "a := 1 @ + 2", "a := 1 + 2", "// end\n", "# end\n", "/* end\n */", "(* end *)",
              "{- end -}", "\n-- end\n", "\n\t--end\n", "/* /*b */", "(* */ *)", "/***/");
    SPELLINGS(LIS, "a = 1 @ + 2", "a = 1 + 2", "/* /* */ */", "(* (* *) *)", "{- {- -} -}");
    ASSERT_READINGS(IMP, {"-- first\nskip // last", "skip"});
}

TEST(names) {
    ASSERT_READINGS(IMP, {"año := x' + _a1 + σ₀ + 変数", "año := x' + _a1 + σ₀ + 変数"},
                    {"iffy := donee + order", "iffy := donee + order"},
                    {"print := for + case", "print := for + case"});
    assert_shown(show_run(IMP, SEMANTICS_DENOTATIONAL, "x := 1; X := 2", ""), "X=2 x=1");
}

TEST(keywords_in_any_case_unless_the_file_assigns_to_them) {
    ASSERT_READINGS(
        IMP, {"WHILE True AND Not FALSE Do Skip", "while true and not false do skip"},
        {"x := TRUE; TRUE := 1; while true do skip", "x := TRUE; TRUE := 1; while true do skip"},
        {"div := 2; x := 7 DIV div", "div := 2; x := 7 / div"},
        {"done = 0; while done = 0 do done = 1; x = 1",
         "done := 0; (while done = 0 do done := 1); x := 1"},
        {"not := 1; while !true do {}", "not := 1; while Not true do skip"});
}

TEST(increments_and_decrements) {
    ASSERT_READINGS(LIS, {"y = x++ + x--", "y = x++ + x--"}, {"y = x+++z---w", "y = x++ + z-- - w"},
                    {"y = --2", "y = -(-2)"}, {"y = 3--2", "y = 3 - -2"},
                    {"y = (x)--2", "y = x - -2"}, {"y = x --2", "y = x - -2"},
                    {"y = x -- * 2", "y = x-- * 2"}, {"y = x --\nz = 1", "y = x--; z = 1"},
                    {"y = x−−", "y = x--"});
}

TEST(case_is_a_spine_of_conditionals) {
    ASSERT_READINGS(
        LIS, {"case { }", "skip"},
        {"case {-x < 0 : { y = 1 } true : { y = 2 }; }",
         "if -x < 0 { y = 1 } else if true { y = 2 } else { skip }"},
        {"case { (true ? 1 : 2) == x : { } }", "if (true ? 1 : 2) == x { skip } else { skip }"});
}

TEST(lis_reads_effects_from_left_to_right) {
    for (Semantics semantics = 0; semantics < SEMANTICS_COUNT; semantics++) {
        assert_shown(show_run(LIS, semantics, "y = x + x++ * x", "x=1"), "x=2 y=5");
        assert_shown(show_run(LIS, semantics, "y = --2", ""), "y=2");
        assert_shown(show_run(LIS, semantics, "y = (x = 3, x--) * x", ""), "x=2 y=4");
        assert_shown(show_run(LIS, semantics, "y = x", ""), "error: undefined-variable");
    }
}
