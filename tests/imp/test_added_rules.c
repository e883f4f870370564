// The rules for what courses add to IMP: each by its outcome in the three semantics, and by its
// name in trees and traces.
#include <ctype.h>

#include "imp/cases.h"

#define FROM(text, start) ((Case){IMP, text, start, {0}, 0})
#define NATURAL(text, start) ((Case){IMP, text, start, {.numbers = NUMBERS_NATURAL}, 0})
#define FACTORIAL "fun f(n) { if n = 0 then return 1; return n * f(n - 1) }\n"

static void expect(const char *text, const char *outcome) {
    expect_outcome(FROM(text, NULL), outcome);
}

// The rule that begins each line of a tree, or all that begin each line of a trace.
static Shown rules_in(const char *lines, bool is_trace) {
    Shown shown = {0};
    size_t length = 0;
    for (const char *line = lines; *line; line += strcspn(line, "\n") + 1) {
        line += strspn(line, " ");
        size_t size = strcspn(line, is_trace ? ":" : " ");
        if (!isupper((unsigned char)*line))
            continue;
        assert_true(length + size + 2 < sizeof shown.text);
        if (length > 0)
            shown.text[length++] = is_trace ? ',' : ' ';
        memcpy(shown.text + length, line, size);
        length += size;
    }
    return shown;
}

static void expect_rules(Case example, const char *tree, const char *trace) {
    assert_shown(rules_in(trees_of(example, SEMANTICS_BIG_STEP, 1000), false), tree);
    assert_shown(rules_in(trace_of(example), true), trace);
}

TEST(the_mathematics) {
    expect("a := 2 ^ 3 ^ 2; b := -2 ^ 2; c := 0 ^ 0; d := 5!", "a=512 b=-4 c=1 d=120");
    expect("a := abs(-3); b := min(2, -1); c := max(2, -1); d := gcd(-12, 18)", "a=3 b=-1 c=2 d=6");
    expect("a := isqrt(17); b := ilog(2, 1023); c := fib(10)", "a=4 b=9 c=55");
    static const char *const outside[] = {"x := 2 ^ -1",  "x := (-1)!",      "x := isqrt(-1)",
                                          "x := fib(-1)", "x := ilog(1, 5)", "x := ilog(2, 0)"};
    for (size_t i = 0; i < COUNT_OF(outside); i++)
        expect(outside[i], "error: domain");
    expect_rules(FROM("x := min(2 ^ 3, abs(3!))", NULL), "ASS MIN POW NVAL NVAL ABS FACT NVAL",
                 "ASS");
}

TEST(natural_numbers) {
    expect_outcome(NATURAL("x := 2 - 5; y := 5 - 2", NULL), "x=0 y=3");
    expect_outcome(NATURAL("y := x", "x=-1"), "error: domain");
    expect_outcome(NATURAL("y := a[0]", "a=[1,-1]"), "error: domain");
    expect_rules(NATURAL("x := 2 - 5", NULL), "ASS MONUS NVAL NVAL", "ASS");
}

TEST(arrays_are_values) {
    expect("a := [1, 2]; b := a; b[0] := 5", "a=[1, 2] b=[5, 2]");
    expect("a := [[1, 2], [3]]; a[1][0] := a[0][1]", "a=[[1, 2], [2]]");
    expect("a[7] := 1; a[-2] := 5; x := a[3]", "a=[-2: 5, 7: 1] x=0");
    expect("a[7] := 1; a[7] := 0", "a=[:]");
    expect("a := [1, 2]; x := a[2]", "error: index");
    expect("a := [1, 2]; a[-1] := 0", "error: index");
    expect("a := [1, 2]; a[2] := 1 / 0", "error: division-by-zero");
    expect_rules(FROM("a := [4]; a[0] := a[0]", NULL),
                 "SEQ ASS ARRAY NVAL STORE NVAL INDEX VAR NVAL", "SEQ2 ASS,SEQ1,STORE");
}

TEST(start_values_have_their_variables_types) {
    expect_outcome(FROM("x := a[1][0]", "a=[[1],[2,3]]"), "a=[[1], [2, 3]] x=2");
    expect_outcome(FROM("x := a[7]", "a=[7:1,0:5]"), "a=[0: 5, 7: 1] x=1");
    expect_outcome(FROM("b := not b", "b=true"), "b=false");
    expect_outcome(FROM("b := not b", "b=0"), "b=true");
    expect_outcome(FROM("skip", "a=[1] b=true"), "a=[1] b=true");
    expect_outcome(FROM("b := not b", "b=2"), "error: type");
    expect_outcome(FROM("x := a[0]", "a=[true]"), "error: type");
    expect_outcome(FROM("x := a[0]", "a=[1,2"), "error: type");
    expect_outcome(FROM("x := x", "x=[1]"), "error: type");
}

TEST(truth_variables_need_no_rule_of_their_own) {
    expect("b := true; while b do (x := x + 1; b := x < 3)", "b=false x=3");
    expect_rules(FROM("b := not b", NULL), "ASS NOT VAR", "ASS");
}

TEST(checks) {
    expect("assert 1 = 2", "error: assertion");
    expect("assume 1 = 2", "error: assumption");
    expect("x := 1; abort", "error: abort");
    expect_rules(FROM("assert true; assume true", NULL), "SEQ ASSERT BVAL ASSUME BVAL",
                 "SEQ2 ASSERT,SEQ1,ASSUME");
}

TEST(a_jump_belongs_to_the_innermost_loop) {
    expect("while i < 3 do (i := i + 1; while true do (s := s + 1; break; s := 99))", "i=3 s=3");
    expect("while true do (break; while true do skip); x := 1", "x=1");
    expect("for (i := 0; i < 5; i++) { if i = 2 then continue; if i = 4 then break; s += i }",
           "i=4 s=4");
    expect("repeat x := x + 1; continue; x := 9 until x = 2", "x=2");
    expect_rules(FROM("while true do (break; x := 1)", NULL), "WHILEBREAK BVAL SEQJUMP BREAK",
                 "WHILE,IF1,SEQ2 SEQJUMP,BREAK");
    expect_rules(FROM("repeat continue until true", NULL), "REPEAT1 CONTINUE BVAL",
                 "REPEAT,CONTINUE,IF1");
    expect_rules(FROM("repeat break until true", NULL), "REPEATBREAK BREAK", "REPEAT,BREAK");
}

TEST(a_local_variable_gives_the_old_value_back) {
    expect("x := 1; var x := x + 1 in y := x end; z := x", "x=1 y=2 z=1");
    expect("x := 1; while true do var x := 5 in break end", "x=1");
    expect_rules(FROM("var x := 1 in y := x end", NULL), "LOCAL NVAL ASS VAR",
                 "LOCAL1,LOCAL2 ASS,LOCAL3");
}

TEST(values_go_in_and_results_come_out) {
    expect(
        "procedure p(a, b; r, s) begin r := b; s := a; a := 0 end\nx := 1; y := 2; p(x, y; x, y)",
        "x=2 y=1");
    expect(FACTORIAL "x := f(25)", "x=15511210043330985984000000");
    expect("fun even(n) { if n = 0 then return true; return odd(n - 1) }\n"
           "fun odd(n) { if n = 0 then return false; return even(n - 1) }\nb := even(7)",
           "b=false");
    expect("fun f(n) { if n > 0 then return 1 }\nx := f(0)", "error: undefined-variable");
    expect_rules(FROM("procedure p(a; r) begin r := a end\np(1; x)", NULL), "CALL NVAL ASS VAR",
                 "CALL1,CALL2 ASS,CALL3");
}

TEST(return_leaves_every_loop_of_its_procedure) {
    expect_rules(
        FROM("procedure p(;) begin while true do repeat return until true end\np(;)", NULL),
        "CALL WHILERETURN BVAL REPEATRETURN RETURN",
        "CALL1,CALL2 WHILE,CALL2 IF1,CALL2 SEQ2 REPEAT,CALL2 SEQ2 SEQJUMP,CALL2 SEQJUMP,"
        "CALL3");
}

TEST(each_recursive_call_spends_fuel) {
    expect_outcome((Case){IMP, FACTORIAL "x := f(3)", .fuel = 4}, "x=6");
    expect_outcome((Case){IMP, FACTORIAL "x := f(3)", .fuel = 3}, "unknown: fuel");
}

TEST(a_derived_form_takes_one_step) {
    expect_rules(FROM("x += 1", NULL), "COMPOUND ASS PLUS VAR NVAL", "COMPOUND,ASS");
    expect_rules(FROM("assert false -> false", NULL), "ASSERT IMPLIES OR NOT BVAL BVAL", "ASSERT");
    expect_rules(FROM("print 1", NULL), "PRINT NVAL", "PRINT");
}

// The loop in p is in the same state at each of its entries, and only the stack tells them apart.
TEST(a_state_repeats_only_with_its_stack) {
    expect("procedure p(;) begin repeat skip until true end\n"
           "procedure q(n;) begin if n > 0 then (p(;); q(n - 1;); p(;)) end\nq(5000;); x := 1",
           "x=1");
    expect("procedure p(n;) begin if n > 0 then p(n - 1;) else while true do skip end\np(500;)",
           "bottom: cycle");
}
