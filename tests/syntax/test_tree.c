// What the parser records beside the shape of the tree, and that printing loses nothing.
#include "support/check.h"
#include "support/random_program.h"
#include "syntax/reading.h"

static void assert_span(const Program *program, Span span, const char *expected) {
    Text text = {0};
    text_append_bytes(&text, program->source->text + span.start, span.end - span.start);
    assert_string_equal(text_string(&text), expected);
    text_free(&text);
}

// A random program may well declare a variable twice.
static bool draws_a_warning(const Diagnostics *diagnostics) {
    for (size_t i = 0; i < diagnostics->count; i++)
        if (!strstr(text_string(&diagnostics->items[i].message), "does not hide it"))
            return true;
    return false;
}

TEST(printing_and_parsing_gives_the_same_tree) {
    Random random = {3};
    for (unsigned round = 0; round < 3000; round++) {
        ProgramOptions options = (round % 4 < 2 ? every_construct : every_addition)(round % 2 == 1);
        Text text = {0};
        random_program(&random, &options, &text);
        Program *program = parse_text(options.lis ? LIS : IMP, text_string(&text));
        for (Brackets brackets = BRACKETS_NEEDED; brackets <= BRACKETS_ALL; brackets++) {
            Reading again = read_printed(program, brackets);
            if (!again.program || (draws_a_warning(&again.diagnostics) && !options.derived) ||
                !same_tree(program, again.program))
                fail_msg("%s\nis printed as\n%s", text_string(&text), again.source->text);
            reading_free(&again);
        }
        free_parsed(program);
        text_free(&text);
    }
}

TEST(different_trees_are_told_apart) {
    const char *texts[] = {"x := 1 - 2 - 3", "x := 1 - (2 - 3)",   "y := 1 - 2 - 3",
                           "x := 1 - 2 - 4", "(skip; skip); skip", "skip; skip; skip"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        for (size_t j = 0; j < COUNT_OF(texts); j++) {
            Program *left = parse_text(IMP, texts[i]);
            Program *right = parse_text(IMP, texts[j]);
            assert_int_equal(same_tree(left, right), i == j);
            free_parsed(left);
            free_parsed(right);
        }
}

TEST(loops_are_numbered_where_they_begin) {
    Program *program = parse_text(IMP, "repeat while (0 < x) do skip od until x = 0;\n"
                                       "while true do end");
    assert_int_equal(program->loop_count, 3);
    assert_string_equal(program->loops[0].keyword, "repeat");
    assert_span(program, program->loops[0].header, "until x = 0");
    assert_span(program, program->loops[1].header, "while (0 < x)");
    assert_span(program, program->loops[1].span, "while (0 < x) do skip od");
    for (size_t k = 1; k <= 3; k++)
        assert_int_equal(imp_program(program)->loops[k - 1]->loop, k);
    free_parsed(program);
}

TEST(spans_cover_their_phrases) {
    Program *program = parse_text(IMP, " (x := (a + b) div (c)); (if true then skip); ");
    const Com *body = imp_program(program)->body;
    assert_span(program, body->span, "(x := (a + b) div (c)); (if true then skip)");
    assert_span(program, body->first->span, "x := (a + b) div (c)");
    const Expr *quotient = body->first->expr;
    assert_span(program, quotient->span, "(a + b) div (c)");
    assert_span(program, quotient->sign, "div");
    assert_span(program, quotient->left->span, "a + b");
    assert_ptr_equal(quotient->left->outer, quotient);
    assert_span(program, body->second->span, "if true then skip");
    assert_span(program, body->second->second->span, "");
    assert_int_equal(imp_program(program)->height, 5);
    free_parsed(program);
}

static Shown show_expression(const Language *language, const char *text, const char *bindings) {
    Source *source = source_of(text);
    Diagnostics diagnostics = {0};
    bool unfinished = false;
    Program *program = language->parse_expression(source, (Dialect){0}, &diagnostics, &unfinished);
    diagnostics_free(&diagnostics);
    if (!program) {
        source_free(source);
        return (Shown){"refused"};
    }
    State start = state_of(bindings);
    Outcome outcome =
        evaluate_program(program, (Interpretation){0}, &start, limits_with_fuel(1), NULL);
    Shown shown = show_outcome(&outcome);
    outcome_free(&outcome);
    state_free(&start);
    free_parsed(program);
    return shown;
}

TEST(a_lone_expression_has_a_value) {
    assert_shown(show_expression(IMP, "6 * 7;", ""), "42");
    assert_shown(show_expression(IMP, "x = 1", "x=1"), "true with x=1");
    assert_shown(show_expression(LIS, "x++ < 2", "x=1"), "false with x=2");
    assert_shown(show_expression(IMP, "x := 1", ""), "refused");
}

TEST(printing_stops_at_the_limit_of_the_formula) {
    Program *program = parse_text(IMP, "while 0 < x do (y := y * x; x := x - 1)");
    Formula formula = {.limit = 20};
    IMP->print(program, 0, &formula);
    assert_true(formula_is_full(&formula));
    assert_contains(text_string(&formula.text), "while (0 < x) do (");
    assert_null(strstr(text_string(&formula.text), "x - 1"));
    formula_free(&formula);
    free_parsed(program);
}
