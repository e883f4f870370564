#include "tsets/cases.h"

static Shown reading_of(const char *text) {
    return show_printed(&tsets_language, text);
}

static Shown refusal_of(const char *text) {
    return show_refusal(&tsets_language, text);
}

TEST(precedence_and_spellings) {
    static const Case cases[] = {
        {"a || b && not c = d + e * - f g h", "a || (b && (not (c = (d + (e * (-((f g) h)))))))"},
        {"a - b - c * d * e", "(a - b) - ((c * d) * e)"},
        {"f -1", "f - 1"},
        {"f(1)(2) minof(s)", "((f 1) 2) (minof(s))"},
        {"1 + if a then b else c + 2", "1 + (if a then b else (c + 2))"},
        {"let x = 1 in if a then b else let y = 2 in y",
         "let x = 1 in if a then b else let y = 2 in y"},
        {"fun (f : int set->(int->int)->bool) : (int->int) set => f",
         "fun (f : int set -> (int -> int) -> bool) : (int -> int) set => f"},
        {"fun (x : int → int) : bool ⇒ ¬a ∧ b ∨ 2 × 3 − 1 = 05",
         "fun (x : int -> int) : bool => (((not a) && b) || (((2 * 3) - 1) = 5))"},
        {"let set = int in let bool' = set in año_1", "let set = int in let bool' = set in año_1"},
        {";; 1 (* a (* nested *) comment *) ;;;; 2 ;;", "1; 2"},
        {"(* nothing *)", ""},
    };
    assert_cases(cases, reading_of);
}

TEST(constructors_are_read_and_kept) {
    static const Case readings[] = {
        {"union(Singleton(int, 1), of(int, 1, 2))",
         "Union(Singleton(IntTy, 1), Of(IntTy, Cons(1, Cons(2, EmptyS))))"},
        {"let Map = f in map(Map, EmptySet(StrTy))", "let Map = f in map(Map, EmptySet(StrTy))"},
    };
    static const Case outcomes[] = {
        {"MaxOf(Of(IntTy, Cons(1, Cons(3, EmptyS))))", "3"},
        {"Insert(Bool True, Of(BoolTy, Cons(False, EmptyS)))", "{false, true}"},
        {"Subset(Of(StrTy, EmptyS), Singleton(StrTy, \"a\"))", "true"},
        {"let MinOf = fun (x : int) : int => x + 1 in MinOf(1)", "2"},
        {"let EmptyS = 4 in of(int, EmptyS)", "{4}"},
    };
    assert_cases(readings, reading_of);
    assert_cases(outcomes, outcome_of);
    Shown refusals[] = {refusal_of("Cons(1, EmptyS)"), refusal_of("Of(IntTy, Cons(1, 2))")};
    assert_contains(refusals[0].text, "a list stands only in `Of`");
    assert_contains(refusals[1].text, "expected `Cons(` or `EmptyS`");
}

TEST(strings_print_as_text_that_reads_back) {
    static const Case cases[] = {
        {"\"(* ;; *)\"", "\"(* ;; *)\""},
        {"“curly”", "\"curly\""},
        {"\"\\\"\\\\\\n\\t\\x41\\u00e9\"", "\"\\\"\\\\\\n\\tAé\""},
        {"\"\x1b[2J\\r\\x00\\u202e\"", "\"\\x1b[2J\\x0d\\x00\\u202e\""},
        {"\"a\\x00b\" = \"a\\x00c\"", "false"},
    };
    assert_cases(cases, outcome_of);
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_shown(outcome_of(cases[i].expected), cases[i].expected);
}

TEST(errors_teach) {
    static const Case cases[] = {
        {"fun x -> x", "1:5: expected `(` and a parameter with its type, found `x`; write it as in "
                       "`fun (x : int) : int => x + 1`"},
        {"fun (x : int) : int -> x",
         "1:24: expected a type after `->`, found `x`; the body of a `fun` follows `=>`"},
        {"let rec f (x : int) = x in f",
         "1:21: expected `:` and the result's type, found `=`; write "
         "it as in `let rec f (x : int) : int = e in f 1`"},
        {"fun (x : int, y : int) : int => x",
         "1:13: a function has one parameter; for another, return a function, as in "
         "`fun (x : int) : int -> int => fun (y : int) : int => x + y`"},
        {"let f x = x in f", "1:7: `let` takes no parameter; write "
                             "`let f = fun (x : int) : int => x + 1`, or use `let rec`"},
        {"let x = 1;; x",
         "1:10: expected `in`, found `;;`; a name lasts only for the expression after `in`"},
        {"let x = 1\nlet y = 2 in y",
         "2:1: `let` cannot follow an expression; is `in` or `;;` missing before it?"},
        {"f not b", "1:3: `not` cannot follow an expression; as an argument it needs brackets"},
        {"let map = 1 in 2", "1:5: `map` is a keyword, so it cannot name a variable"},
        {"{1}", "1:1: tsets has no `{`; a set is written with the type of its members, as in "
                "`of(int, 1, 2)` or `emptyset(int)`"},
        {"a <= b", "1:3: tsets has no `<=`; for a <= b, write `not (b < a)`"},
        {"(a == b)", "1:4: tsets has no `==`; equality is written `=`"},
        {"1; 2", "1:2: tsets has no `;`; expressions are separated by `;;`, and operands by `,`"},
        {"// c", "1:1: tsets has no `//`; a comment is written `(* like this *)`"},
        {"a < b = c", "1:7: comparisons do not chain; join them with `&&`, or add brackets"},
        {"inter(s, t)", "1:1: `inter` is no operation of tsets; did you mean `inters`?"},
        {"f(a, b)", "1:4: `f` takes one argument at a time; write `f a b`, not `f(a, b)`"},
        {"union s t", "1:1: `union` takes its operands in brackets, as in `union(s, t)`"},
        {"insert(s)", "1:9: too few operands: `insert` is written as in `insert(x, s)`"},
        {"minof(a, b)", "1:8: too many operands: `minof` is written as in `minof(s)`"},
        {"of(1, 2)", "1:4: expected a type (int, bool, string, t set or t -> t), as in "
                     "`of(int, 1, 2)`, found `1`"},
        {"emptyset(Int)", "1:10: expected a type, found `Int`; did you mean `int`?"},
        {"emptyset(set int)", "1:10: `set` follows the type of its members, as in `int set`"},
        {"\"\\ud800\"", "1:2: this backslash begins no escape; a string may hold \\\\, \\\", \\n, "
                        "\\t, \\r, \\x1b and \\u00e9"},
        {"if a then b", "1:1: this `if` is never closed: expected `else`, found the end of the "
                        "input (unfinished)"},
        {"let rec f (x :", "1:15: expected a type (int, bool, string, t set or t -> t), as in `let "
                           "rec f (x : int) : int = e in f 1`, found the end of the input "
                           "(unfinished)"},
        {"1 +", "1:4: expected an expression, found the end of the input (unfinished)"},
    };
    assert_cases(cases, refusal_of);
}

TEST(a_misspelt_keyword_gets_a_note) {
    const char text[] = "if a than 1 else 2";
    Source *source = source_of(text);
    Diagnostics diagnostics = {0};
    bool unfinished = false;
    assert_null(tsets_language.parse(source, (Dialect){0}, &diagnostics, &unfinished));
    const Diagnostic *note = &diagnostics.items[diagnostics.count - 1];
    assert_string_equal(note->message.bytes, "did you mean `then` here?");
    assert_int_equal(note->span.start, strlen("if a "));
    diagnostics_free(&diagnostics);
    source_free(source);
}

TEST(a_program_lists_its_free_variables_and_its_loops) {
    Program *program =
        parse_text(&tsets_language, "x;; let rec f (a : int) : int = "
                                    "let rec g (b : int) : int = a + y in g a in f x + a");
    assert_int_equal(program->variables.count, 3);
    assert_string_equal(program->variables.spellings[1], "y");
    assert_string_equal(program->variables.spellings[2], "a");
    assert_int_equal(program->loop_count, 2);
    const Loop *inner = &program->loops[1];
    assert_int_equal(inner->item, 1);
    assert_string_equal(inner->parameter, "b");
    assert_int_equal(inner->header.end - inner->header.start, strlen("let rec g"));
    assert_memory_equal(program->source->text + inner->header.start, "let rec g", 9);
    free_parsed(program);
}

static void assert_repeated(const char *before, const char *middle, const char *after, size_t count,
                            const char *expected) {
    Text text = repeat_around(before, middle, after, count);
    assert_shown(outcome_of(text.bytes), expected);
    assert_prints_and_parses_back(&tsets_language, text.bytes, "");
    Text working = {0};
    append_calculation(&working, &tsets_language, text.bytes, "", 20);
    assert_contains(working.bytes, "Equations");
    assert_true(show_big_step_tree(&tsets_language, text.bytes, "", 20, true).text[0] != '?');
    text_free(&working);
    text_free(&text);
}

TEST(a_long_chain_is_not_nesting) {
    enum { LONG = 50000 };
    assert_repeated("", "0", " + 2 - 1", LONG, "50000");
    assert_repeated("if false then %zu else ", "7", "", LONG, "7");
    assert_repeated("let x%zu = 1 in ", "x0 + x49999", "", LONG, "2");
    Text members = repeat_around("", "maxof(of(int", ", %zu", LONG);
    text_append(&members, "))");
    assert_repeated("", members.bytes, "", 0, "49999");
    text_free(&members);
}

TEST(nesting_has_a_limit) {
    static const char *const forms[][2] = {{"(", ")"},
                                           {"- ", ""},
                                           {"1 + (", ")"},
                                           {"fun (x : int) : int => ", ""},
                                           {"let x = ", " in x"}};
    static const char *const values[] = {"1", "1", "2001", "<fun>", "1"};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        assert_repeated(forms[i][0], "1", forms[i][1], MAX_NESTING, values[i]);
        Text text = repeat_around(forms[i][0], "1", forms[i][1], MAX_NESTING + 1);
        assert_contains(refusal_of(text.bytes).text, "deeper than the limit of 2000 levels");
        text_free(&text);
    }
    static const char *const suffixes[] = {" set", " -> int"};
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        Text text = repeat_around("", "emptyset(int", suffixes[i], MAX_NESTING + 1);
        assert_contains(refusal_of(text.bytes).text, "deeper than the limit of 2000 levels");
        text_free(&text);
    }
}
