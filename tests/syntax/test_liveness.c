// Which start values a program may read.
#include "support/check.h"
#include "syntax/reading.h"

static bool reads_start(const char *text, const char *name) {
    Program *program = parse_text(IMP, text);
    Slot slot = 0;
    assert_true(names_find(&program->variables, name, &slot));
    bool reads = IMP->reads_start(program, slot);
    free_parsed(program);
    return reads;
}

TEST(a_start_value_is_read_only_on_a_way_that_keeps_it) {
    static const struct {
        const char *text;
        bool reads;
    } cases[] = {
        {"x := 1; y := x", false},
        {"x := x + 1", true},
        {"if b then x := 1; y := x", true},
        {"if b then x := 1 else if c then (y := 1; x := 2) else x := 3; y := x", false},
        {"if b then x := 1 else if c then y := 1 else x := 3; y := x", true},
        {"if b then x := 1 else y := x", true},
        {"if b then return else x := 1; y := x", false},
        {"while b do x := 1; y := x", true},
        {"while b do (x := 1; y := x)", false},
        {"repeat x := 1 until x = 1; y := x", false},
        {"repeat (if b then break; x := 1) until true; y := x", true},
        {"for (; b; y := x) { if c then continue; x := 1 }", true},
        {"print; x := 1", true},
        {"x := 1; print", false},
        {"if b then (x := 1; print) else x := 2; y := x", false},
        {"if b then (x := 1; print) else print", true},
        {"proc p is (y := x); call p; x := 1", true},
        {"x[0] := 1", true},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        if (reads_start(cases[i].text, "x") != cases[i].reads)
            fail_msg("%s", cases[i].text);
}

TEST(there_may_be_any_number_of_variables) {
    Text text = {0};
    for (int i = 0; i < 1000; i++)
        text_format(&text, "x%d := 1;", i);
    text_append(&text, "y := x999 + z");
    assert_false(reads_start(text_string(&text), "x999"));
    assert_true(reads_start(text_string(&text), "z"));
    text_free(&text);
}
