// Each spelling of what courses add to IMP, and what is said when one is wrong.
#include "support/check.h"
#include "support/random_program.h"
#include "syntax/reading.h"

static void assert_says(const char *text, const char *place, const char *cause) {
    Shown shown = show_reading(IMP, text);
    if (strncmp(shown.text, place, strlen(place)) != 0 || !strstr(shown.text, cause))
        fail_msg("%s\nshould give `%s … %s`, but gives\n%s", text, place, cause, shown.text);
}

static void assert_read_in(Dialect dialect, const char *text, const char *expected) {
    Program *program = parse_text_in(IMP, dialect, text);
    Formula formula = {0};
    imp_print_program(&formula, imp_program(program), BRACKETS_NEEDED);
    assert_string_equal(text_string(&formula.text), expected);
    formula_free(&formula);
    free_parsed(program);
}

#define assert_runs(text, start, expected)                                                         \
    assert_shown(show_run(IMP, SEMANTICS_DENOTATIONAL, text, start), expected)

TEST(output) {
    SPELLINGS(IMP, "@", "print x + 1", "print x + 1", "write x + 1", "output x + 1", "print(x + 1)",
              "WRITE (x) + 1", "!x + 1", "println(x + 1)", "writeln(x + 1)");
    SPELLINGS(IMP, "@", "print \"a\\n\\\"\", x", "print \"a\\n\\\"\", x", "print('a\\n\"', x)",
              "!“a\\n\\\"”, x");
    SPELLINGS(IMP, "@; x := 1", "print; x := 1", "print", "print()");
    ASSERT_READINGS(IMP, {"print\nx := 1", "print; x := 1"}, {"x := y\n!z", "x := y; print z"},
                    {"print [1, 2]", "print [1, 2]"}, {"print[1] := 2", "print[1] := 2"});
}

TEST(input) {
    SPELLINGS(IMP, "y := z\n@", "y := z; read x", "read x", "input x", "?x", "read(x)",
              "readln(x)");
    SPELLINGS(IMP, "x := @; print x", "x := read(); print x", "read()", "input()", "read", "input",
              "int(input())");
    ASSERT_READINGS(IMP, {"read a[i], y", "read a[i], y"}, {"x := read", "x := read"},
                    {"read := 1; print read", "read := 1; print read"},
                    {"while read() > 0 do skip", "while read() > 0 do skip"});
    assert_read_in((Dialect){.input_given = true}, "x := input", "x := read()");
}

TEST(procedures) {
    SPELLINGS(IMP, "@ p(a, b; r, s) begin r := a end; p(1, 2; x, y)",
              "procedure p(a, b; r, s) begin r := a end; p(1, 2; x, y)", "procedure", "proc",
              "PROC");
    ASSERT_READINGS(IMP, {"proc p(;) begin end p(;)", "procedure p(;) begin skip end; p()"});
    SPELLINGS(IMP, "@", "procedure p(val a, val b, res r) begin r := a end; p(1, 2; x)",
              "procedure p(val a, val b, res r) is r := a end; p(1, 2, x)",
              "proc p(val a, b res r) is { r := a } call p(1, 2, x)",
              "proc p(res r, val a, b) is r := a; p(x, 1, 2)",
              "method p(a: int, b: int) returns (r: int) { r := a } p(1, 2; x)");
    SPELLINGS(IMP, "@; x := 0", "procedure p() begin x := 1 end; p(); x := 0",
              "proc p is x := 1; call p", "proc p is x := 1 end; call p",
              "sub p() do x := 1 end; call p", "void p() { x = 1; } p()",
              "procedure p; begin x := 1 end; p", "proc p is x := 1 endproc; p()");
}

TEST(functions) {
    SPELLINGS(IMP, "@ f(a, b) { return a } x := f(1, 2)",
              "function f(a, b) begin return a end; x := f(1, 2)", "fun", "def", "function", "func",
              "fn", "int", "proc");
    ASSERT_READINGS(IMP, {"fun main() { x := 1 }", "x := 1"},
                    {"fun main() { x := 1 } y := 2", "procedure main() begin x := 1 end; y := 2"});
    assert_runs("fun max(a, b) { return 0 } x := max(1, 2)", "", "x=0");
}

TEST(calls_keep_the_order_from_left_to_right) {
    const char *f = "fun f() { x := x + 1; return x } ";
    const char *const cases[][2] = {
        {"y := x + f() * 10 + x", "x=2 y=23"},
        {"y := x > 5 ? f() : 7", "x=1 y=7"},
        {"x += f()", "x=3"},
        {"while f() < 5 do (if x = 3 then continue; y++)", "x=5 y=2"},
        {"x := x; repeat y++ until f() > 3", "x=4 y=3"},
        {"a[x] := f(); y := a[1]; a := [0]", "a=[0] x=2 y=2"},
        {"if false and f() > 0 then skip; y := x", "x=2 y=2"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Text text = {0};
        text_format(&text, "%s%s", f, cases[i][0]);
        assert_runs(text_string(&text), "x=1", cases[i][1]);
        text_free(&text);
    }
}

TEST(names_in_procedures) {
    ASSERT_READINGS(
        IMP, {"begin var x := 1; proc p is x++; call p end; proc q is skip",
              "newvar x := 1 in (procedure p() begin x++ end; p()); procedure q() begin skip end"});
    assert_runs("proc p(;) begin t := t + 1 end; t := 5; p(;)", "", "t=5");
    assert_runs("proc p() begin t := t + 1 end; t := 5; p()", "", "t=6");
    assert_runs("proc p() begin var t; t := t + 1 end; t := 5; p()", "", "t=5");
    assert_runs("fun f(n) { t := t + n; return t } x := f(1) + f(2)", "", "x=3");
    assert_runs("fun f() { i := 9 } fun main() { var i; f() }", "", "i=0");
}

TEST(recursive_procedures_are_numbered_among_the_loops) {
    Program *program = parse_text(IMP, "proc a is skip; proc b is (while false do call c);"
                                       "proc c is call b; loop 2 do call a");
    assert_int_equal(program->loop_count, 4);
    const char *const keywords[] = {"procedure", "while", "procedure", "loop"};
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        assert_string_equal(program->loops[i].keyword, keywords[i]);
    assert_true(imp_program(program)->features & FEATURE_RECURSION);
    free_parsed(program);
}

TEST(locals_and_declarations) {
    assert_says("let x = 1 in y := x; z := x", "1:27 warning", "the local on line 1 has ended");
    SPELLINGS(IMP, "@; x := 2", "(newvar x := 1 in y := x); x := 2", "newvar x := 1 in y := x",
              "var x := 1 in y := x end", "let x := 1 in y := x end", "let x = 1 in y := x",
              "let x = 1 in y := x end", "var x := 1 in y := x", "begin var x := 1; y := x end");
    SPELLINGS(IMP, "@ a, b;", "int a; int b", "var", "int", "integer", "vars", "local", "decl",
              "declare");
    SPELLINGS(IMP, "@;", "bool a; bool b", "bool a, b", "boolean a, b", "var a, b : bool",
              "a, b : boolean");
    SPELLINGS(IMP, "@;", "int a[]", "int a[9]", "int[] a", "array a[9]",
              "var a : array [1..9] of integer");
    ASSERT_READINGS(IMP, {"const n = 3; int a[2] = {1, n}", "n := 3; a := [1, n]"});
}

TEST(declarations_may_stand_before_a_body) {
    SPELLINGS(IMP, "proc p(a; r)@ r := a; t := a } p(1; x)",
              "procedure p(a; r) begin int t; r := a; t := a end; p(1; x)", " local t {",
              " var t; {", "\n  var t;\n{", "\nvar t\n{", " is\n  t : integer;\n{");
    assert_runs("proc p(a; r)\n  var t;\n  { t := a }\n  r := t\np(1; x)", "", "x=1");
    assert_runs("fun f(var a, bool b) { a := 2; b := true } f(x, c)", "", "c=false x=2");
}

TEST(an_inner_declaration_hides_or_warns) {
    assert_runs("x := 1; begin var x; x := x + 2; y := x end", "", "x=1 y=2");
    assert_runs("int x = 1; int y; void g() { y = x; } int main() { int x = 2; g(); }", "",
                "x=1 y=1");
    assert_runs("int main() { int x = 1; if (x > 0) { int x; x = 2; } }", "", "x=1");
    assert_runs("fun f() { int i = 7; for (int i = 0; i < 2; i++) { } return i } x := f()", "",
                "x=7");
    assert_says("int x = 1; { int x = 2; }", "1:18 warning", "does not hide it");
    assert_says("int i = 7; for (int i = 0; i < 2; i++) { }", "1:21 warning", "does not hide it");
    assert_says("def f():\n  x = 2\nx = 1\nf()", "2:3 warning", "in Python would be local");
    ASSERT_READINGS(IMP,
                    {"for (int i = 0; ;) { } for (int i = 1; ;) { }",
                     "(for (i := 0; true; ) do skip); for (i := 1; true; ) do skip"},
                    {"var x : int := 1; y : int := 2", "x := 1; y := 2"},
                    {"new x := 1 in y := x", "newvar x := 1 in y := x"});
}

TEST(what_only_the_layout_told_apart_is_printed_apart) {
    const char *const texts[] = {
        "def main with input a, b as y := a",
        "fun g() { t := 5 } fun main() { var t; t := 1; g() }",
        "fun g() { t := 5 } fun main() { newvar t := 1 in g() }",
        ("begin proc p is x := 1; call p end; begin proc p is x := 2; call p end;"
         "begin proc p is x := 3; call p end; p' := x"),
        "proc p(bool b, int a[]; bool r) { } p(c, d; e)",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Program *program = parse_text(IMP, texts[i]);
        Reading again = read_printed(program, BRACKETS_NEEDED);
        if (!again.program || !same_tree(program, again.program))
            fail_msg("%s\nis printed as\n%s", texts[i], again.source->text);
        reading_free(&again);
        free_parsed(program);
    }
}

TEST(an_annotation_that_cannot_be_read_stops_no_run) {
    const char *const texts[] = {
        "{ s = sum(a, 0, n) } x := 1",
        "fun f(a) { return a } x := 1 {{ f(x) = 1 }}",
        "while x < 1 inv x > 0 <=> x = old(x)\n variant g(x) do x := 1",
        "x := 1 { prime(x) }",
        "{I} x := 1 {I}",
        "while x < 1 do {I} x := 1",
        "while x < 1 {I} do x := 1 {Q}",
        "{x ∈ ℕ} x := 1",
        "x := 1 {s = Σ i}",
        "{I} x := 1 {s = Σ_{i=1}^{n} i}",
        "{{ s = ∑_{i<n} 2^{i} }} x := 1",
        "{0 <= s = ∑ i=0..n i}; x := 1",
        "program p pre prime(x) is x := 1 end",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_says(texts[i], "1:", "warning: the annotations are ignored");
        assert_runs(texts[i], "", "x=1");
    }
    assert_says("{ f(x) > 0 } x := ", "1:3 error", "unknown procedure");
    ASSERT_READINGS(IMP, {"b := false; {!b} x := 1; {!x}", "b := false; { not b } x := 1; print x"},
                    {"⦃x > 0⦄ x := 1", "{ x > 0 } x := 1"});
}

TEST(arrays_truths_checks_and_jumps) {
    ASSERT_READINGS(
        IMP, {"a := [[1, 2], []]; a[i, j] := a[0][1]", "a := [[1, 2], []]; a[i][j] := a[0][1]"},
        {"b := true; b := !b; while b do b := b == (x < 1)",
         "b := true; b := not b; while b do b := b = (x < 1)"},
        {"assert(x > 0); assume b", "assert x > 0; assume b"},
        {"while (1) { break; continue }", "while true do (break; continue)"});
    SPELLINGS(IMP, "@", "abort", "abort", "fail", "abort()");
}

TEST(mathematics) {
    assert_runs("x := -2 ^ 2; y := 2 ^ 3 ^ 2; z := 2 ** 3!; w := 2 * 3 ^ 2", "",
                "w=18 x=-4 y=512 z=64");
    assert_runs(
        "x := abs(-1) + min(3, 2, 4) + max(1, 2) + gcd(4, 6) + isqrt(10) + ilog(2, 9) + fib(6)", "",
        "x=21");
    ASSERT_READINGS(IMP, {"assert x!=y", "assert x != y"}, {"assert x! = y", "assert x! = y"},
                    {"y := pow(2, fact(n)) + factorial(3)", "y := 2 ^ n! + 3!"});
    SPELLINGS(IMP, "assert a or b @ c -> d", "assert a or b -> c -> d", "->", "=>", "⇒", "==>", "→",
              "⟹");
    SPELLINGS(IMP, "y := @", "y := x > 0 ? 1 : 2", "x > 0 ? 1 : 2", "if x > 0 then 1 else 2");
}

TEST(derived_forms) {
    SPELLINGS(IMP, "@", "loop n do x := 1", "LOOP n DO x := 1 END", "loop n begin x := 1 end",
              "for (n) { x = 1 }", "repeat (n) { x = 1 }", "repeat n times x := 1",
              "for n do x := 1");
    SPELLINGS(IMP, "for @ do nop od", "for (i := 9; i > 0; i--) do skip", "(i := 9; i > 0; --i)",
              "i := 9; i > 0; i--", "i := 9, i > 0, i--");
    ASSERT_READINGS(IMP, {"while b loop x := 1; noop end loop", "while b do (x := 1; skip)"},
                    {"x := 1; --note", "x := 1"}, {"x := 1; --x", "x := 1; x--"});
    assert_says("x := 1\n--x\n", "2:1 warning", "a decrement is `x--`");
    SPELLINGS(IMP, "for i := 1 upto n do x := 1 @", "for i := 1 upto n do x := 1", "", "end", "od",
              "endfor", "rof", "end for", "endloop");
    SPELLINGS(IMP, "while b do x := 1 @", "while b do x := 1", "wend", "end_while");
    SPELLINGS(IMP, "if a then skip @ b then x := 1 end_if",
              "if a then skip else if b then x := 1 else skip", "elif", "elsif", "elseif",
              "else if");
    ASSERT_READINGS(
        IMP,
        {"for (int i = 0, j = 1; ; i++, j--) { }", "for (i := 0, j := 1; true; i++, j--) do skip"},
        {"do { x = 1; } while (x < 1);", "do (x := 1) while x < 1"},
        {"x += 1; x -= 2; x *= 3; x %= 4; x++; ++x; a[x]--",
         "x += 1; x -= 2; x *= 3; x %= 4; x++; x++; a[x]--"},
        {"do {x > 0} (x--) while b", "do { invariant: x > 0 } (x--) while b"},
        {"x, y := y, x", "x, y := y, x"});
    ASSERT_READINGS(LIS, {"while x-->0 { void = (1) }", "while x-- > 0 { void = 1 }"},
                    {"x++; x, y = y, x++; print x, y", "x++; x, y = y, x++; print x, y"});
    assert_runs("for i := 3 downto 1 do s := s * 10 + i", "", "i=0 s=321");
    assert_runs("for i := 1 upto 6 step 2 do s := s * 10 + i", "", "i=7 s=135");
    assert_runs("for i in range(6, 0, -2): s = s * 10 + i", "", "i=2 s=642");
    assert_runs("i := 0; i, a[i] := 1, 5; y := a[0]; a := [0]", "", "a=[0] i=1 y=5");
}

TEST(annotations) {
    SPELLINGS(IMP, "{x > 0} @ {{x > 1}} x := 1 {x = 1}", "{ x > 0 } { x > 1 } x := 1 { x = 1 }", "",
              "|=", "⊨", "=>", "->>");
    SPELLINGS(IMP, "while b @ (x := 1)", "while b { invariant: x = 0 } do x := 1", "do {x = 0}",
              "{x = 0} do", "inv x = 0 do", "invariant x = 0 do", "do invariant x = 0;",
              "{ inv: x = 0 }");
    SPELLINGS(IMP, "while b @ x do skip", "while b { variant: x } do skip", "variant", "decreases");
    SPELLINGS(IMP, "{ @ i < j } skip", "{ forall i. forall j. i < j } skip", "forall i. forall j.",
              "∀i, j:", "forall i j,", "forall i, j ::");
    SPELLINGS(IMP, "{ @ i. 0 < i < n } skip", "{ exists i. 0 < i and i < n } skip", "exists", "∃");
    SPELLINGS(IMP, "program p @ is x := 1 end", "{ x > 0 } x := 1 { x = 1 }",
              "pre x > 0 post x = 1", "requires x > 0; ensures x = 1;");
    SPELLINGS(IMP, "y := 0; while b do @", "y := 0; while b do x := 2", "{x = 2}", "{{x = 2}}",
              "({x = 2})", "{x = 2} od");
    ASSERT_READINGS(IMP, {"y = 0; {x = 2}", "y := 0; x := 2"},
                    {"{x = 1} skip {x = 1}", "{ x = 1 } skip { x = 1 }"});
    assert_runs("{ x = n } x := x + 1 { x = n + 1 }", "", "x=1");
}

TEST(labels_signs_and_comments) {
    SPELLINGS(IMP, "while [x > 0]@ do skip", "while x > 0 do skip", "^2", "²", "^{12}", "^l", "2",
              "");
    SPELLINGS(IMP, "[x := 1]@; skip", "x := 1; skip", "^1", "³", "¹⁰", "");
    SPELLINGS(IMP, "x @ +a ⋆ b ∗ c", "x := a * b * c", "::=", "←", "<-");
    ASSERT_READINGS(IMP,
                    {"if tt /\\ b \\/ ff then undefined else pass",
                     "if true and b or false then bottom else skip"},
                    {"x := tt + ff", "x := tt + ff"}, {"% one\nx := 1 % two, three", "x := 1"},
                    {"x := a\n% b", "x := a % b"},
                    {"done := 1; x := done % 2", "done := 1; x := done % 2"},
                    {"/* a /* b */ c */ skip", "skip"}, {"x := 1; -- one", "x := 1"});
}

TEST(the_dialects) {
    assert_read_in((Dialect){.numbers = NUMBERS_NATURAL}, "x := -y", "x := 0 - y");
    Source *source = source_from_bytes("", "for i := 3 downto 0 do skip", 27, &(Text){0});
    Reading reading = {.source = source};
    reading.program = IMP->parse(source, (Dialect){.numbers = NUMBERS_NATURAL},
                                 &reading.diagnostics, &reading.unfinished);
    assert_int_equal(reading.diagnostics.count, 1);
    assert_non_null(strstr(text_string(&reading.diagnostics.items[0].message), "never ends"));
    reading_free(&reading);
    Dialect greedy = {.bodies = BODIES_GREEDY};
    assert_read_in(greedy, "while b do x := 1; y := 2\nz := 3",
                   "while b do (x := 1; y := 2); z := 3");
    assert_read_in(greedy, "while b do (x := 1); y := 2", "(while b do x := 1); y := 2");
    assert_read_in(greedy, "if a then\n  if b then x := 1\nelse\n  x := 2\n  y := 3",
                   "if a then if b then x := 1 else skip else (x := 2; y := 3)");
    assert_says("for i := 1 to 3 do skip", "1:12 warning", "--to exclusive");
    assert_says("for i := 1 upto 3 do i++", "1:5 warning", "the body assigns `i`");
    assert_says("% c\nr := a % b;", "2:8 warning", "`mod`");
    assert_says("proc p(a) { a[0] := 1 } p(b)", "1:8 warning", "arrays are values");
}

TEST(bad_input_is_named_with_its_place) {
    assert_says("fun f(a) { return a }\nx := f(1, 2)", "2:6 error",
                "takes 1 argument, but is given 2");
    assert_says("proc p(a; r) begin end\np(1; x, y)", "2:1 error",
                "takes 1 result, but is given 2");
    assert_says("proc p(val a, res r) is skip end\np(1, 2)", "2:6 error", "must be a variable");
    assert_says("x := abs(1, 2)", "1:6 error", "takes 1 argument");
    assert_says("call q", "1:6 error", "unknown procedure or function `q`");
    assert_says("fun total() { return 1 } x := totl()", "1:31 error", "did you mean `total`?");
    assert_says("proc p is skip; proc p is skip; call p", "1:22 error", "defined twice");
    assert_says("fun f(a, a) { } f(1, 2)", "1:10 error", "two parameters");
    assert_says("a[0] := 1; x := a + 1", "1:17 error", "expected a number, but `a` is an array");
    assert_says("a := 1; a[0] := 1", "1:9 error", "expected an array, but `a` is a number");
    assert_says("proc p is a[0] := 1\na := 1; call p", "1:11 error", "an array");
    assert_says("a := [a]", "1:1 error", "holds itself");
    assert_says("a := [1]; assert a = a", "1:20 error", "cannot be compared");
    assert_says("while x do x := x - 1", "1:17 error", "`x != 0`");
    assert_says("if b then break", "1:11 error", "outside any loop");
    assert_says("while b do (proc p is continue; call p)", "1:23 error", "of its procedure");
    assert_says("fun f() { skip } x := f()", "1:23 error", "ends without one");
    assert_says("fun f() { if b then return; return 1 } x := f()", "1:21 error", "has no value");
    assert_says("x, y := 1", "1:1 error", "2 variables are assigned 1 value");
    assert_says("x /= 2", "1:3 error", "unequal");
    assert_says("assert forall i. i = i", "1:8 error", "only in an annotation");
    assert_runs("fun f(n) { if n > 0 then return 1 } x := f(0)", "", "error: undefined-variable");
}

TEST(what_we_lack_is_refused_by_name) {
    const char *const cases[][2] = {
        {"goto 3", "`goto`"},
        {"1: x := 1", "line numbers"},
        {"x := 1; L: skip", "labels"},
        {"skip [] skip", "choice"},
        {"skip □ skip", "choice"},
        {"x = 1 | x = 2", "choice"},
        {"x := y | x := 2", "choice"},
        {"if * then skip", "choice"},
        {"x := ?", "choice"},
        {"havoc x", "choice"},
        {"if x > 0 -> skip fi", "guarded commands"},
        {"if x > 0 -> x = 1 fi", "guarded commands"},
        {"do x > 0 -> x := 1 od", "guarded commands"},
        {"x := 1 || y := 2", "parallel"},
        {"skip ∥ skip", "parallel"},
        {"cobegin skip coend", "parallel"},
        {"throw 1", "exceptions"},
        {"try { skip } catch (e) { skip }", "exceptions"},
        {"x := 0.5", "real numbers"},
        {"float x;", "real numbers"},
        {"fun f(double x) { }", "real numbers"},
        {"x := \"a\"", "string"},
        {"n := len(a)", "length"},
        {"x := a.b", "records"},
        {"x := *p", "pointers"},
        {"x := 1 << 2", "shifts"},
        {"nat x;", "--numbers nat"},
        {"x := x ∸ 1", "--numbers nat"},
        {"x := y¹²³⁴⁵⁶⁷", "written with `^`"},
        {"x := y := 1", "chains of assignments"},
        {"inc(x);", "unknown procedure"},
        {"loop x := 1 end", "needs a count"},
        {"x := 5; – decrement", "word processor"},
        {"x := 5 – decrement", "word processor"},
        {"printf(\"a\")", "formatted"},
        {"switch (x) { }", "`switch`"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_says(cases[i][0], "1:", cases[i][1]);
}

// Puts the three names in the places of the variables x, y and z.
static void rename_variables(Text *out, const char *text, const char *const *names) {
    for (const char *at = text; *at; at++)
        if (*at >= 'x' && *at <= 'z')
            text_append(out, names[*at - 'x']);
        else
            text_append_bytes(out, at, 1);
}

TEST(the_new_words_remain_good_names) {
    static const char *const words[] = {
        "print",  "input",     "in",     "to",      "for",  "loop", "var",   "res",  "max",
        "read",   "write",     "output", "val",     "call", "proc", "fun",   "def",  "let",
        "newvar", "return",    "break",  "assert",  "fail", "bool", "abs",   "fib",  "tt",
        "ff",     "undefined", "inv",    "variant", "pre",  "post", "is",    "main", "program",
        "forall", "elif",      "endfor", "times",   "step", "test", "array", "void", "goto"};
    Random random = {14};
    for (unsigned round = 0; round < 1500; round++) {
        ProgramOptions options = every_construct(round % 2 == 1);
        const char *names[3];
        unsigned first = random_below(&random, COUNT_OF(words));
        for (unsigned i = 0, step = 1 + random_below(&random, 20); i < COUNT_OF(names); i++)
            names[i] = words[(first + i * step) % COUNT_OF(words)];
        Text plain = {0};
        Text renamed = {0};
        Text expected = {0};
        options.size = 4;
        random_program(&random, &options, &plain);
        rename_variables(&renamed, text_string(&plain), names);
        const Language *language = options.lis ? LIS : IMP;
        Shown shown = show_reading(language, text_string(&plain));
        rename_variables(&expected, shown.text, names);
        // A warning has its place, which longer names move.
        if (expected.length + 1 < sizeof shown.text && !strstr(shown.text, "warning"))
            ASSERT_READINGS(language, {text_string(&renamed), text_string(&expected)});
        text_free(&plain);
        text_free(&renamed);
        text_free(&expected);
    }
}

TEST(an_assertion_has_bars_for_the_absolute_value) {
    ASSERT_READINGS(IMP, {"{|x|=1} x := 1", "{ abs(x) = 1 } x := 1"},
                    {"{||x| - |y|| > 0 | |x| < 2} x := 1",
                     "{ abs(abs(x) - abs(y)) > 0 or abs(x) < 2 } x := 1"});
}

TEST(a_do_loop_has_its_invariant_before_its_body) {
    assert_runs("do { invariant: x >= 0 } (x := x + 1) while x < 3", "", "x=3");
}

TEST(a_command_on_the_line_of_an_open_procedure_draws_a_warning) {
    assert_says("proc p(a) is x := a; y := 2\np(1)", "1:22 warning", "no part of the `proc`");
    assert_says("proc p is x := 1; call q\nproc q is skip\ncall p", "1:19 warning", "no part of");
    assert_null(
        strstr(show_reading(IMP, "proc p is x := 1; proc q is skip; call p").text, "warning"));
}
