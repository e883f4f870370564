// Programs that read and print, as the commands and the REPL run them.
#include "support/check.h"
#include "support/command.h"
#include "support/terminal.h"

#define SUM "read x; read y; print x + y"
#define SQUARE "fun square(n) { return n * n }\n"

TEST(output_comes_before_the_outcome) {
    assert_string_equal(KLEENE("run", "-e", SUM, "--input", "3,-4").out, "-1\nx = 3\ny = -4\n");
    assert_string_equal(KLEENE("run", "-e", "print \"a\\nb\\n\"; print [1]; print 1 < 2").out,
                        "a\nb\n[1]\ntrue\n");
    assert_string_equal(KLEENE("run", "-e", "x := 1; print").out, "{x ↦ 1}\nx = 1\n");
}

TEST(every_kind_of_outcome_has_its_output) {
    static const char *const endings[] = {"skip", "abort", "bottom", "while x < 99 do x := x + 1"};
    static const int statuses[] = {0, 3, 4, 5};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        Text text = {0};
        text_format(&text, "print 1; print \"done\"; %s", endings[i]);
        Ran ran = KLEENE("run", "-e", text.bytes, "--json", "--fuel", "5");
        assert_status(ran, statuses[i]);
        assert_contains(ran.out, "\"output\":[\"1\",\"done\"]}");
        text_free(&text);
    }
    assert_contains(KLEENE("run", "-e", "if false then print 1", "--json").out, "\"output\":[]");
    assert_null(strstr(KLEENE("run", "-e", "skip", "--json").out, "output"));
}

TEST(a_cycle_that_prints_is_no_finite_sequence) {
    Ran ran = KLEENE("run", "-e", "while true do (print 1; print 2)", "--json");
    assert_answer(ran, 4, "\"output_period\":2");
    assert_status(KLEENE("compare", "-e", "while true do (print 1; print 2)"), 0);
}

TEST(a_string_cannot_act_on_the_terminal) {
    static const char program[] = "print \"\033[2J<b>é\"";
    assert_string_equal(KLEENE("run", "-e", program).out, "\\x1b[2J<b>é\n");
    assert_string_equal(KLEENE("run", "-e", program, "--ascii").out, "\\x1b[2J<b>\\u{e9}\n");
    assert_null(strchr(KLEENE("run", "-e", program, "x=0..1").out, '\033'));
    assert_contains(KLEENE("run", "-e", program, "--json").out, "\\u001B[2J<b>é");
}

TEST(standard_input_is_read_as_people_save_it) {
    static const char *const inputs[] = {"3 4", "3\n4\n", "\uFEFF3,\r\n\r\n+4\r\n", "−3 10 oops"};
    for (size_t i = 0; i < COUNT_OF(inputs); i++)
        assert_contains(KLEENE_READING(inputs[i], "run", "-e", SUM, "--json").out, "[\"7\"]");
    assert_contains(KLEENE_READING("1 1", "run", "-e", SUM, "--input", "3,4").out, "7\n");
}

TEST(every_run_of_a_request_reads_the_same_input) {
    assert_string_equal(KLEENE_READING("10", "run", "-e", "read y; print x + y", "x=1..2").out,
                        "x=1  →  11 :: {x ↦ 1, y ↦ 10}\nx=2  →  12 :: {x ↦ 2, y ↦ 10}\n");
    assert_status(KLEENE_READING("3 4", "compare", "-e", SUM "; assert y = 4"), 0);
    assert_status(KLEENE_READING("3 4", "derive", "-e", SUM), 0);
}

TEST(bad_input_is_named_with_its_place) {
    Ran ran = KLEENE_READING("3\n\n4.5", "run", "-e", SUM);
    assert_status(ran, 3);
    assert_contains(ran.err, "1:9");
    assert_contains(ran.err, "item 2 of the input, on its line 3, is no integer: '4.5'");
    assert_refused(KLEENE("run", "-e", SUM, "--input", "3,x"), "item 2 of --input is no integer");
    assert_contains(KLEENE("run", "-e", SUM, "--input", "3").out, "end-of-input");
    assert_contains(KLEENE("run", "-e", SUM, "--input", "-3", "--numbers", "nat").out, "domain");
    assert_contains(KLEENE_READING(SUM, "run", "-").err, "standard input held the program");
    assert_contains(KLEENE("run", "-e", "skip", "--input", "3").err, "never reads");
}

TEST(a_state_repeats_only_with_its_place_in_the_input) {
    static const char *const names[] = {"denotational", "big-step", "small-step"};
    Text ones = {0};
    for (int i = 0; i < 20000; i++)
        text_append(&ones, "1 ");
    text_append(&ones, "2");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Ran ran = KLEENE_READING(ones.bytes, "run", "-e", "x := 1; while x = 1 do read x",
                                 "--semantics", names[i]);
        assert_string_equal(ran.out, "x = 2\n");
    }
    assert_status(
        KLEENE_READING(ones.bytes, "run", "-e", "x := 1; while x = 1 do read x", "--fuel", "5000"),
        5);
    text_free(&ones);
}

TEST(a_terminal_is_asked_for_each_line) {
    Terminal terminal = TERMINAL("run", "-e", "print \"hello\"; " SUM);
    terminal_expect(&terminal, "hello");
    terminal_expect(&terminal, "x? ");
    terminal_type(&terminal, "30\n");
    terminal_expect(&terminal, "y? ");
    terminal_type(&terminal, "12\n");
    terminal_expect(&terminal, "42");
    assert_int_equal(terminal_finish(&terminal), 0);
}

TEST(a_start_value_that_does_not_suit_is_refused) {
    assert_refused(KLEENE("run", "-e", "x := a[0]", "a=true"), "expected an array of integers");
    assert_refused(KLEENE("run", "-e", "b := not b", "b=yes"), "expected a truth value");
    assert_refused(KLEENE("run", "-e", "x := x + 1", "x=[1]"), "expected an integer");
}

TEST(a_start_value_settles_a_type_that_the_text_leaves_open) {
    assert_string_equal(KLEENE("run", "-e", "b := a[0]; print c", "a=[[1]]", "c=true").out,
                        "true\na = [[1]]\nb = [1]\nc = true\n");
    assert_string_equal(
        KLEENE_READING("a := [1]\na\na := true\na\nif a then return; a := false\n", "repl").out,
        "{a ↦ [1]}\n[1]\n{a ↦ true}\ntrue\n{a ↦ true}\n");
}

TEST(a_run_warns_where_courses_differ) {
    static const char program[] = "LOOP x1 DO x0 := x0 - 1 END";
    assert_contains(KLEENE("run", "-e", program, "x1=2").err, "--numbers nat");
    assert_string_equal(KLEENE("run", "-e", program, "x0=2", "x1=2").err, "");
    assert_string_equal(KLEENE("run", "-e", program, "x1=2", "--numbers", "int").err, "");
    static const char header[] = "def main with input a output b as b := a";
    assert_contains(KLEENE("run", "-e", header).err, "input a has no start value");
    assert_string_equal(KLEENE("run", "-e", header, "a=1").err, "");
}

TEST(inspect_lists_what_is_no_integer_global) {
    static const char program[] = SQUARE "a[0] := square(2); b := true";
    Ran ran = KLEENE("inspect", "-e", program, "--json");
    assert_contains(ran.out, "\"procedures\":[\"square\"],\"arrays\":[\"a\"],\"truths\":[\"b\"],"
                             "\"locals\":[\"n\"]");
}

TEST(the_repl_remembers_procedures) {
    Ran ran = KLEENE_READING(SQUARE "fun fourth(n) { return square(square(n)) }\nfourth(3)\n"
                                    "fun square(n) { return n + n }\nx := fourth(3)\n"
                                    ":run y := square(x)\n:reset\nsquare(2)\n",
                             "repl");
    assert_string_equal(ran.out, "{}\n{}\n81\n{}\n{x ↦ 12}\n{x ↦ 12, y ↦ 24}\n");
    assert_contains(ran.err, "square");
    ran = KLEENE_READING("x := 5\nproc up is x := x + 1 end\ncall up\n", "repl");
    assert_contains(ran.out, "{x ↦ 6}");
    ran = KLEENE_READING("fun next() { x := x + 1; return x }\nnext() + next()\n", "repl", "x=0");
    assert_string_equal(ran.out, "{x ↦ 0}\n3\n{x ↦ 2}\n");
}

TEST(the_repl_reads_and_prints) {
    assert_string_equal(KLEENE_READING("!(x < 1)\nx++\n", "repl", "--lang", "lis", "x=0").out,
                        "false\n1\n{x ↦ 1}\n");
    assert_string_equal(KLEENE_READING("print\nprint - 1\n", "repl", "print=4").out, "4\n3\n");
    assert_string_equal(KLEENE_READING("read x\n7 8\nprint x\n", "repl").out,
                        "{x ↦ 7}\n7\n{x ↦ 7}\n");
    assert_string_equal(KLEENE_READING("read x\nread x\n", "repl", "--input", "3,4").out,
                        "{x ↦ 3}\n{x ↦ 4}\n");
    assert_string_equal(KLEENE_READING("print 1\n:state a=[[1, 2]]\na[0][1]\n", "repl").out,
                        "1\n{a ↦ [[1, 2]]}\n2\n");
}
