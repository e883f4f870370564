// What is said about text that is wrong, or that may not mean what it seems to.
#include "support/check.h"
#include "support/command.h"
#include "syntax/reading.h"

TEST(what_is_left_open_is_shown_where_it_opened) {
    ASSERT_READINGS(
        IMP,
        {"x := (1 + 2",
         "1:6 error: this `(` is never closed: expected `)`, found the end of the input"},
        {"x := (1 + 2; y := 3",
         "1:12 error: expected `)`, found `;`\n1:6 note: this `(` is still open"},
        {"skip;\n{ skip\n\n",
         "2:1 error: this `{` is never closed: expected `}`, found the end of the input"},
        {"{ skip )", "1:8 error: expected `}`, found `)`\n1:1 note: this `{` is still open"},
        {"begin skip",
         "1:1 error: this `begin` is never closed: expected `end`, found the end of the input"},
        {"repeat skip",
         "1:1 error: this `repeat` is never closed: expected `until`, found the end of the input"},
        {"skip (* a\nb", "1:6 error: the comment that `(*` opens here is never closed"},
        {"while true do skip fi", "1:20 error: expected `done`, `od` or `end`, found `fi`\n1:1 "
                                  "note: this `while` is still open"},
        {"if true then while true do skip end", "1:1 error: this `if` is never closed: expected "
                                                "`fi` or `end`, found the end of the input\n"
                                                "1:33 note: because of this `end`, every `if` and "
                                                "`while` in the file needs its own closer"});
    ASSERT_READINGS(
        LIS, {"/* a /* b */ skip", "1:1 error: the comment that `/*` opens here is never closed"},
        {"x = true ? 1; skip",
         "1:13 error: expected `:`, found `;`\n1:10 note: this `?` is still open"});
}

TEST(what_was_never_opened) {
    ASSERT_READINGS(IMP, {"x := 1)", "1:7 error: this `)` closes nothing"},
                    {"x := 1 end", "1:8 error: this `end` closes nothing"},
                    {"until true", "1:1 error: this `until` has no `repeat`"},
                    {"if true then skip fi else skip", "1:22 error: this `else` has no `if`"},
                    {"if true then skip; skip else skip",
                     "1:25 error: this `else` has no `if`; a branch of "
                     "several commands needs brackets around it, or --bodies greedy"});
}

TEST(a_number_for_a_condition_and_the_reverse) {
    ASSERT_READINGS(
        IMP,
        {"x := 1; x := 1 < 2",
         "1:14 error: expected a number, but `1 < 2` is a truth value\n1:6 note: this asks for a "
         "number, and a variable has one type throughout"},
        {"x := 1 + true", "1:10 error: expected a number, found the condition `true`"},
        {"x := -true", "1:7 error: expected a number, found the condition `true`"},
        {"if true < x then skip", "1:4 error: expected a number, found the condition `true`"},
        {"while x - 1 do skip",
         "1:7 error: expected a condition, found the number `x - 1`; compare it, as in `x != 0`"},
        {"while true and 1 do skip",
         "1:16 error: expected a condition, found the number `1`; compare it, as in `x != 0`"},
        {"x := 1; while not x do skip",
         "1:19 error: expected a condition, found the number `x`; compare it, as in `x != 0`"},
        {"while 1 < x < 3 do skip",
         "1:13 error: comparisons do not chain: write `a < b and b < c`"},
        {"while do skip", "1:7 error: expected a condition, found `do`"});
    ASSERT_READINGS(
        LIS,
        {"x = true ? 1 : false",
         "1:16 error: expected a number, but `false` is a truth value\n1:12 note: this asks for a "
         "number, and a variable has one type throughout"},
        {"x = 1 ? 2 : 3",
         "1:5 error: expected a condition, found the number `1`; compare it, as in `x != 0`"});
}

#define USE_DOUBLE_EQUAL "error: in LIS `=` assigns to a variable; to compare, write `==`"

TEST(assignment_for_equality) {
    ASSERT_READINGS(LIS, {"if x = 1 { skip }", "1:6 " USE_DOUBLE_EQUAL},
                    {"if (x = 1) { skip }", "1:7 " USE_DOUBLE_EQUAL},
                    {"if x + 1 = 2 { skip }", "1:10 " USE_DOUBLE_EQUAL},
                    {"if (x) = 2 { skip }", "1:8 " USE_DOUBLE_EQUAL},
                    {"repeat { } until x = 1 && true", "1:20 " USE_DOUBLE_EQUAL},
                    {"x == 1", "1:3 error: expected `=` after `x`, found `==`"});
    ASSERT_READINGS(IMP, {"if x := 1 then skip",
                          "1:6 error: `:=` assigns to a variable; to compare, write `=`"});
}

TEST(misspelt_keywords) {
    ASSERT_READINGS(
        IMP,
        {"whlie x > 0 do skip",
         "1:1 error: expected a command, found `whlie`; did you mean `while`?"},
        {"whle (x > 0) skip", "1:1 error: expected a command, found `whle`; did you mean `while`?"},
        {"if true thne skip", "1:9 error: expected a command, found `thne`; did you mean `then`?"},
        {"if true then skip esle skip",
         "1:19 error: expected `;` or a new line, found `esle`; did you mean `else`?"},
        {"while ture do skip",
         "1:7 error: expected a condition, found `ture`; did you mean `true`?"},
        {"skp", "1:1 error: expected a command, found `skp`; did you mean `skip`?"},
        {"id == 1", "1:4 error: expected `:=` after `id`, found `==`"},
        {"x := 1 id := 2", "1:8 error: expected `;` or a new line, found `id`"});
}

TEST(constructs_that_the_languages_lack) {
    ASSERT_READINGS(
        IMP, {"if x => 1 then skip", "1:6 error: found `=>`; \"greater or equal\" is written `>=`"},
        {"while (true);",
         "1:13 error: expected a command, found `;`; an empty body is written `skip`"});
    ASSERT_READINGS(
        LIS, {"y = x--1",
              "1:8 error: expected `;` or a new line, found `1`\n"
              "1:7 note: `--` straight after a variable is a decrement; a difference is `x - -y`"});
}

#define ONLY_IN_LIS " belongs to LIS, and this is read as IMP; use --lang lis, or a .lis file"

TEST(steps_that_lis_lacks) {
    ASSERT_READINGS(
        LIS,
        {"y = ++x",
         "1:5 error: found `++`, but LIS has no prefix increment; `x++` yields the new value"});
}

TEST(keywords_out_of_place) {
    ASSERT_READINGS(IMP,
                    {"while x < 1 od x := 1", "1:13 error: expected `do` or a command, found `od`"},
                    {"while x < 1 do od", "while x < 1 do skip"},
                    {"int done", "1:5 error: expected a variable, found the keyword `done`; it is "
                                 "a name only in a file that assigns to it"});
}

TEST(lis_read_as_imp) {
    ASSERT_READINGS(IMP, {"y = x++", "1:5 error: `++` in an expression" ONLY_IN_LIS},
                    {"y = x--\nz = 1", "1:5 error: `--` in an expression" ONLY_IN_LIS},
                    {"case { }", "1:1 error: `case`" ONLY_IN_LIS});
}

TEST(faulty_tokens) {
    ASSERT_READINGS(
        IMP,
        {"x := 1.5",
         "1:6 error: found `1.5`, but IMP has no real numbers; its numbers are integers"},
        {"x := 0x1f",
         "1:6 error: `0x1f` is not a number: a number is written in decimal digits alone"},
        {"x := 2y", "1:6 error: `2y` is not a number: a name cannot begin with a digit, and a "
                    "product needs its `*`"},
        {"x’ := 1", "1:2 error: expected `:=` after `x`, found the character `’` (U+2019); a prime "
                    "in a name is typed `'`"},
        {"if x ≈ 1 then skip",
         "1:6 error: expected a comparison, found the character `≈` (U+2248)"},
        {"x := 1 000", "1:8 error: expected `;` or a new line, found `000`"},
        {"x := 1 +", "1:9 error: expected an expression, found the end of the input"});
}

TEST(notes_explain_a_surprising_reading) {
    ASSERT_READINGS(IMP,
                    {"x--; -- one",
                     "1:6 error: expected a command, found `-`\n"
                     "1:6 note: `--` opens a comment only at the start of a line; use `//` here"},
                    {"done := 1; while true do skip done",
                     "1:31 error: expected `;` or a new line, found `done`\n"
                     "1:31 note: `done` is a variable here, since the file assigns to it"});
}

#define INDENTED(keyword, line)                                                                    \
    " warning: this command is indented as part of the `" keyword "` on line " line ", but runs "  \
    "after it; a body of several commands needs brackets around it, or --bodies greedy\n"
#define LOOP_THEN_B "(while true do a := 1); b := 2"

TEST(indentation_that_puts_a_command_inside_a_body) {
    ASSERT_READINGS(
        IMP, {"while true do\n  a := 1;\n  b := 2", "3:3" INDENTED("while", "1") LOOP_THEN_B},
        {"while true do\r\n\ta := 1\r\n\r\n\tb := 2", "4:2" INDENTED("while", "1") LOOP_THEN_B},
        {"while true do\n\u00a0a := 1\n\u00a0b := 2", "3:2" INDENTED("while", "1") LOOP_THEN_B},
        {"while true do\n  a := 1; b := 2", "2:11" INDENTED("while", "1") LOOP_THEN_B},
        {"while true do a := 1;\n              b := 2", "2:15" INDENTED("while", "1") LOOP_THEN_B},
        {"( while true do\n  a := 1;\n  b := 2 )", "3:3" INDENTED("while", "1") LOOP_THEN_B},
        {"while true do\n  (a := 1);\n  b := 2", "3:3" INDENTED("while", "1") LOOP_THEN_B},
        {"while true do\n  a := 1;;\n  b := 2", "3:3" INDENTED("while", "1") LOOP_THEN_B},
        {"if true then\n  a := 1;\n  b := 2",
         "3:3" INDENTED("if", "1") "if true then a := 1 else skip; b := 2"},
        {"if true then\n  skip\nelse\n  a := 1;\n  b := 2",
         "5:3" INDENTED("if", "1") "if true then skip else a := 1; b := 2"},
        {"while true do\n  while true do\n    a := 1;\n  b := 2",
         "4:3" INDENTED("while", "1") "(while true do while true do a := 1); b := 2"},
        {"while true do\n  while true do\n    a := 1;\n    b := 2",
         "4:5" INDENTED("while", "2") "(while true do while true do a := 1); b := 2"});
}

TEST(indentation_that_agrees_draws_no_warning) {
    ASSERT_READINGS(IMP, {"while true do\n  a := 1;\nb := 2", LOOP_THEN_B},
                    {"  while true do a := 1;\n  b := 2", LOOP_THEN_B},
                    {"( while true do a := 1;\n  b := 2 )", LOOP_THEN_B},
                    {"\twhile true do\n\t\ta := 1;\n    b := 2", LOOP_THEN_B},
                    {"while true do\n  begin\n    a := 1\n  end;\nb := 2", LOOP_THEN_B},
                    {"while true do\n  {\n  a := 1\n  }; b := 2", LOOP_THEN_B},
                    {"while true do\na := 1;\nb := 2", LOOP_THEN_B},
                    {"while true do (\n  a := 1\n  );\n  b := 2", LOOP_THEN_B},
                    {"while true do\n  a := 1\nend\n  b := 2", LOOP_THEN_B});
}

TEST(an_else_indented_for_an_outer_if) {
    ASSERT_READINGS(IMP,
                    {"if true then\n  if false then a := 1\nelse a := 2",
                     "3:1 warning: this `else` belongs to the nearest `if`, on line 2, whatever "
                     "its indentation; "
                     "put brackets around that `if` to give it to an outer one\n"
                     "if true then if false then a := 1 else a := 2 else skip"},
                    {"if true then\n  if false then a := 1\n  else a := 2",
                     "if true then if false then a := 1 else a := 2 else skip"});
}

TEST(comments_and_commas_of_other_languages) {
    ASSERT_READINGS(
        IMP,
        {"x := 1 -- count", "1:8 warning: this `--` is read as two minus signs; it opens a comment "
                            "only at the start of a line\nx := 1 - -count"},
        {"x := 1 -- 2", "1:8 warning: this `--` is read as two minus signs; it opens a comment "
                        "only at the start of a line\nx := 1 - -2"},
        {"x := 1 -- (y)", "1:8 warning: this `--` is read as two minus signs; it opens a comment "
                          "only at the start of a line\nx := 1 - -y"},
        {"x := 7 // 2;", "1:8 warning: this `//` opens a comment; division is written `/`\nx := 7"},
        {"x := 7 // seven", "x := 7"});
    ASSERT_READINGS(
        LIS,
        {"x = 1;\n--x;", "2:1 warning: this `--` opens a comment, as it begins a line; a decrement "
                         "is `x--`\nx = 1"},
        {"x = 1, y = 2",
         "1:6 warning: this `,` is an operator, so only the value after it is assigned; "
         "commands are separated by `;`\nx = (1, y = 2)"},
        {"x = 1,500",
         "1:6 warning: this `,` is an operator, so only the value after it is assigned; "
         "digits are not grouped\nx = (1, 500)"},
        {"x = 3,14",
         "1:6 warning: this `,` is an operator, so only the value after it is assigned; "
         "numbers are integers\nx = (3, 14)"},
        {"x = 1, 2",
         "1:6 warning: this `,` is an operator, so only the value after it is assigned; "
         "if that is meant, put brackets around the right side\nx = (1, 2)"},
        {"y = --x", "1:5 warning: this `--` is read as two minus signs; there is no prefix "
                    "decrement\ny = -(-x)"},
        {"y = x # 0 ? 1 : 2", "1:7 warning: this `#` opens a comment; before a `?`, \"unequal\" is "
                              "written `!=`\ny = x"},
        {"y = x # why?", "y = x"}, {"y = x # is it so? yes: it is", "y = x"},
        {"x = (1, y = 2)", "x = (1, y = 2)"});
}

#define REOPENED(opener)                                                                           \
    " warning: this comment holds another `" opener                                                \
    "`; comments do not nest, so it ends with the first closer, and all before that is ignored\n"

TEST(a_comment_that_only_a_later_one_closes) {
    ASSERT_READINGS(IMP, {"/* one\nx := 1; /* two */ y := 2", "1:1" REOPENED("/*") "y := 2"},
                    {"y := 2 // a\n(* b x := 1 (* c *) # d\n", "2:1" REOPENED("(*") "y := 2"},
                    {"/* see src/*.imp (* here */ y := 2", "y := 2"});
    ASSERT_READINGS(LIS, {"/* one /* two */ */ y = 2", "y = 2"});
}

#define LOOKS_ALIKE(name)                                                                          \
    " warning: `" name "` looks like an earlier name but is spelt with other characters, so it "   \
    "is another variable; retype both\n"

TEST(names_that_look_alike) {
    ASSERT_READINGS(
        IMP, {"\u0445 := x", "1:6" LOOKS_ALIKE("x") "\u0445 := x"},
        {"x := 𝑥 + 𝑥", "1:6" LOOKS_ALIKE("𝑥") "x := 𝑥 + 𝑥"},
        {"x := \u0445", "1:6" LOOKS_ALIKE("\u0445") "x := \u0445"},
        {"\u00B5 := \u03BC", "1:6" LOOKS_ALIKE("\u03BC") "\u00B5 := \u03BC"},
        {"año := ano + x₁ + x₂", "año := ano + x₁ + x₂"},
        {"if true then x := 1; y := 2 \uFB01", "if true then (x := 1; y := 2) else skip"});
}

TEST(warnings_stop_at_twenty) {
    Text text = {0};
    for (int i = 0; i < 30; i++)
        text_append(&text, "while false do\n  skip;\n  skip;\n");
    Reading reading = read_text(IMP, text_string(&text));
    assert_int_equal(reading.diagnostics.count, 20);
    reading_free(&reading);
    text_free(&text);
}

static bool is_unfinished(const char *text) {
    Reading reading = read_text(IMP, text);
    assert_null(reading.program);
    reading_free(&reading);
    return reading.unfinished;
}

TEST(an_error_says_whether_more_input_could_mend_it) {
    const char *open[] = {"x :=", "x := (1", "while true do", "if true then skip else",
                          "{",    "/*",      "repeat skip"};
    for (size_t i = 0; i < COUNT_OF(open); i++)
        assert_true(is_unfinished(open[i]));
    assert_false(is_unfinished("x := )"));
    assert_false(is_unfinished("{ x := 1 + true"));
}

TEST(the_program_reports_errors_and_warnings_on_standard_error) {
    Ran wrong = KLEENE_READING("x := 1;\ny := (x +\n", "run", "-");
    assert_status(wrong, 2);
    assert_string_equal(wrong.out, "");
    assert_contains(wrong.err, "<stdin>:2:10: error: expected an expression");
    Ran warned = KLEENE_READING("while false do\n  a := 1;\n  b := 2\n", "run", "-", "--json");
    assert_answer(warned, 0, "\"b\":\"2\"");
    assert_contains(warned.err, "<stdin>:3:3: warning: this command is indented");
}
