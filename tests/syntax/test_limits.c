// The limits on input, from just inside and just outside, and what is long without being deep.
#include "support/check.h"
#include "syntax/reading.h"

// head, then `count` times open, then core, then `count` times close, then tail.
typedef struct Shape {
    const Language *language;
    const char *head, *open, *core, *close, *tail;
} Shape;

static Reading read_shape(const Shape *shape, size_t count) {
    Text text = {0};
    text_append(&text, shape->head);
    for (size_t i = 0; i < count; i++)
        text_append(&text, shape->open);
    text_append(&text, shape->core);
    for (size_t i = 0; i < count; i++)
        text_append(&text, shape->close);
    text_append(&text, shape->tail);
    Reading reading = read_text(shape->language, text_string(&text));
    text_free(&text);
    return reading;
}

static void assert_read_and_printed(const Shape *shape, size_t count) {
    Reading reading = read_shape(shape, count);
    if (!reading.program)
        fail_msg("%zu times `%s` is refused", count, shape->open);
    assert_non_null(reading.program);
    Reading again = read_printed(reading.program, BRACKETS_NEEDED);
    if (!again.program)
        fail_msg("%zu times `%s` is refused once printed", count, shape->open);
    assert_true(same_tree(reading.program, again.program));
    reading_free(&again);
    reading_free(&reading);
}

static void assert_too_deep(const Shape *shape, size_t count) {
    Reading reading = read_shape(shape, count);
    const Diagnostic *error = diagnostics_first_error(&reading.diagnostics);
    if (reading.program && imp_program(reading.program)->skips_annotations)
        error = reading.diagnostics.items;
    assert_non_null(error);
    assert_contains(text_string(&error->message), "deeper than the limit of 2000 levels");
    reading_free(&reading);
}

TEST(nesting_of_two_thousand_and_no_more) {
    const Shape shapes[] = {
        {IMP, "x := ", "(", "1", ")", ""},
        {IMP, "x := ", "1 + (", "1", ")", ""},
        {IMP, "x := ", "- ", "1", "", ""},
        {IMP, "x := ", "-(", "1", ")", ""},
        {IMP, "while ", "not ", "true", "", " do skip"},
        {IMP, "", "{", "skip", "; skip}", ""},
        {IMP, "", "begin ", "skip", " end", ""},
        {IMP, "", "while true do ", "skip", "", ""},
        {IMP, "", "while true do (", "skip", ")", ""},
        {IMP, "", "while true do ", "skip", " od", ""},
        {IMP, "", "if true then ", "skip", "", ""},
        {IMP, "", "if true then skip else ", "skip", "; skip fi", ""},
        {LIS, "", "repeat { ", "skip", " } until true", ""},
        {LIS, "", "repeat { } ", "skip", " until true", ""},
        {LIS, "", "case { true : {", "skip", "} }", ""},
        {LIS, "x = ", "y = ", "1", "", ""},
        {LIS, "x = ", "true ? ", "1", " : 2", ""},
        {LIS, "x = ", "(1, false || true && 1 < 1 + 1 * ", "1", " ? 1 : 2)", ""},
    };
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        // The branch of the innermost `?` is one level more.
        size_t deepest = MAX_NESTING - (i == COUNT_OF(shapes) - 1);
        assert_read_and_printed(&shapes[i], deepest);
        assert_too_deep(&shapes[i], deepest + 1);
        assert_too_deep(&shapes[i], 20000);
    }
    assert_too_deep(&shapes[0], 100000);
}

TEST(the_additions_nest_within_the_limit_too) {
    const Shape shapes[] = {
        {IMP, "x := ", "2 ^ ", "1", "", ""},
        {IMP, "x := ", "abs(", "1", ")", ""},
        {IMP, "x := ", "a[", "1", "]", ""},
        {IMP, "x := max(", "1, ", "1", "", ")"},
        {IMP, "x := 1", "", "", "! ", ""},
        {IMP, "x := ", "read() + ", "1", "", ""},
        {IMP, "assert ", "true -> ", "true", "", ""},
        {IMP, "{ ", "forall i. ", "true", "", " } skip"},
        {IMP, "", "newvar x := 1 in ", "skip", "", ""},
        {IMP, "{ ", "var x := 1; ", "skip", "", " }"},
        {IMP, "", "loop 1 do ", "skip", "", ""},
        {IMP, "", "do { ", "skip", " } while true", ""},
        {IMP, "", "if 0 < read() then skip else ", "skip", "", ""},
    };
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        assert_read_and_printed(&shapes[i], 400);
        assert_too_deep(&shapes[i], 5000);
    }
}

TEST(spines_are_not_nesting) {
    const Shape shapes[] = {
        {IMP, "", "x := 1; ", "skip", "", ""},
        {IMP, "int ", "x, ", "x", "", ""},
        {IMP, "var ", "x, ", "x", "", ""},
        {IMP, "", "{ x > 0 } x += 1; ", "skip", "", ""},
        {IMP, "x := ", "1 - (2) * -3 + ", "1", "", ""},
        {IMP, "while ", "true and not false or ", "true", "", " do skip"},
        {IMP, "while ", "x # 0 and ", "true", "", " do skip"},
        {IMP, "while ", "x # note\n + ", "1 < 2", "", " do skip"},
        {IMP, "", "if x = 1 then skip else ", "skip", "", ""},
        {IMP, "", "if x = 1 then skip else ", "skip", " fi", ""},
        {LIS, "case {", " x == 1 : { skip }", "}", "", ""},
        {LIS, "x = ", "x == 1 ? 2 : ", "3", "", ""},
        {LIS, "x = ", "x++, ", "3", "", ""},
    };
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        assert_read_and_printed(&shapes[i], 20000);
}

TEST(a_long_sum_fully_bracketed_can_still_be_read) {
    Reading reading = read_shape(&(Shape){IMP, "x := ", "1 + ", "1", "", ""}, 200000);
    assert_non_null(reading.program);
    assert_int_equal(imp_program(reading.program)->height, 200002);
    Reading again = read_printed(reading.program, BRACKETS_ALL);
    assert_true(again.program && same_tree(reading.program, again.program));
    reading_free(&again);
    reading_free(&reading);
}

TEST(a_literal_of_a_million_digits) {
    Reading reading = read_shape(&(Shape){IMP, "x := 1", "0", "", "", ""}, 999999);
    assert_non_null(reading.program);
    mpz_t expected;
    mpz_init(expected);
    mpz_ui_pow_ui(expected, 10, 999999);
    IntView view;
    Int number = imp_program(reading.program)->body->expr->number;
    assert_int_equal(mpz_cmp(int_view(number, &view), expected), 0);
    mpz_clear(expected);
    reading_free(&reading);
}

// Each `#` is first scanned as a comment. To scan the next line anew each time would take minutes.
TEST(many_unequal_signs_before_a_long_comment) {
    Text text = {0};
    text_append(&text, "if x # 0");
    for (int i = 0; i < 50000; i++)
        text_append(&text, " or 1 # x");
    text_append(&text, " then y := 1\n/*");
    text_append_repeated(&text, 'c', 1 << 20);
    text_append(&text, "*/ z := 2");
    Reading reading = read_text(IMP, text_string(&text));
    assert_non_null(reading.program);
    assert_int_equal(reading.program->variables.count, 3);
    assert_int_equal(imp_program(reading.program)->body->first->expr->right->kind, EXPR_UNEQUAL);
    reading_free(&reading);
    text_free(&text);
}

TEST(a_source_of_sixteen_mebibytes_and_no_more) {
    Text text = {0};
    text_append_repeated(&text, '#', MAX_SOURCE_BYTES + 1);
    Reading inside = read_bytes(IMP, text.bytes, MAX_SOURCE_BYTES);
    assert_non_null(inside.program);
    reading_free(&inside);
    Text problem = {0};
    assert_null(source_from_bytes("f", text.bytes, text.length, &problem));
    assert_string_equal(text_string(&problem), "f is larger than the limit of 16 MiB");
    text_truncate(&problem, 0);
    assert_null(source_from_file("/dev/zero", &problem));
    assert_contains(text_string(&problem), "larger than the limit");
    text_free(&problem);
    text_free(&text);
}
