// Trees, calculations and traces.
#include "render/calculation.h"
#include "render/sample.h"
#include "render/trace.h"
#include "render/tree.h"
#include "support/check.h"

static const Format FORMATS[] = {FORMAT_TEXT, FORMAT_LATEX, FORMAT_HTML, FORMAT_JSON};

typedef void Drawer(Document *document, const void *subject);

static void draw_tree(Document *document, const void *derivation) {
    render_tree(document, derivation);
}

static void draw_calculation(Document *document, const void *calculation) {
    render_calculation(document, calculation);
}

static Text drawn(Format format, size_t width, Drawer *draw, const void *subject) {
    Document document = sample_document(format, width);
    draw(&document, subject);
    assert_false(document.out.failed);
    return document.out;
}

static void assert_text(Text text, const char *expected) {
    assert_string_equal(text_string(&text), expected);
    text_free(&text);
}

static Derivation sum(size_t max_size) {
    Derivation tree = {.max_size = max_size};
    Inference *root = sample_open(&tree, "PLUS", "1 + 2 ⇓ 3");
    formula_add(&root->condition, ROLE_MATH, "3 = 1 + 2");
    derivation_close(&tree, sample_open(&tree, "NUM", "1 ⇓ 1"));
    derivation_close(&tree, sample_open(&tree, "NUM", "2 ⇓ 2"));
    derivation_close(&tree, root);
    return tree;
}

TEST(a_tree_is_stacked_where_it_fits_and_indented_where_not) {
    Derivation tree = sum(3);
    assert_text(drawn(FORMAT_TEXT, 33, draw_tree, &tree), "───── NUM   ───── NUM\n"
                                                          "1 ⇓ 1       2 ⇓ 2\n"
                                                          "───────────────── PLUS  3 = 1 + 2\n"
                                                          "    1 + 2 ⇓ 3\n");
    assert_text(drawn(FORMAT_TEXT, 32, draw_tree, &tree), "PLUS  1 + 2 ⇓ 3   [3 = 1 + 2]\n"
                                                          "├─ NUM  1 ⇓ 1\n"
                                                          "└─ NUM  2 ⇓ 2\n");
    derivation_clear(&tree);
}

TEST(a_cut_shows_in_every_format) {
    Derivation tree = sum(2);
    assert_text(drawn(FORMAT_JSON, 0, draw_tree, &tree),
                "{\"rule\":\"PLUS\",\"conclusion\":\"1 + 2 ⇓ 3\",\"condition\":\"3 = 1 + 2\","
                "\"cut\":true,\"premises\":[{\"rule\":\"NUM\",\"conclusion\":\"1 ⇓ 1\","
                "\"premises\":[]}]}\n");
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        for (size_t width = 20; width <= 80; width += 60) {
            Text out = drawn(FORMATS[i], width, draw_tree, &tree);
            assert_int_equal(
                count_occurrences(text_string(&out), FORMATS[i] == FORMAT_HTML ? "⋮ cut" : "cut"),
                1);
            text_free(&out);
        }
    }
    derivation_clear(&tree);
}

TEST(a_very_deep_tree_loses_nothing) {
    enum { HEIGHT = 50000 };
    Derivation tree = sample_tower(HEIGHT);
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        Text out = drawn(FORMATS[i], 80, draw_tree, &tree);
        const char *text = text_string(&out);
        // On a page, the conclusion of a part stands also where the part is named.
        size_t repeated = count_occurrences(text, "href=");
        assert_int_equal(count_occurrences(text, "UP"), HEIGHT + repeated);
        text_free(&out);
    }
    derivation_clear(&tree);
}

TEST(a_deep_outline_goes_on_in_parts_within_the_width) {
    Derivation tree = sample_tower(100);
    formula_add(&tree.root->condition, ROLE_PROSE, "a condition that is too wide to stack");
    Text out = drawn(FORMAT_TEXT, 40, draw_tree, &tree);
    const char *text = text_string(&out);
    assert_in_range(widest_line(text), 1, 40);
    assert_contains(text, "see 𝒟₁\n\n𝒟₁:\nUP");
    assert_int_equal(count_occurrences(text, "UP"), 100 + count_occurrences(text, "see"));
    text_free(&out);
    derivation_clear(&tree);
}

TEST(a_crowd_of_premises_is_named_in_latex) {
    Derivation tree = {.max_size = SIZE_MAX};
    sample_open(&tree, "OF", "many");
    for (int i = 0; i < 40; i++)
        derivation_close(&tree, sample_open(&tree, "NUM", "1 ⇓ 1"));
    Text out = drawn(FORMAT_LATEX, 0, draw_tree, &tree);
    assert_contains(text_string(&out), "\\mathcal{D}_{1}\\quad\\cdots\\quad\\mathcal{D}_{40}");
    assert_int_equal(count_occurrences(text_string(&out), "\\begin{prooftree}"), 41);
    text_free(&out);
    derivation_clear(&tree);
}

static void fill(Line *line, const char *left, const char *right, const char *note) {
    assert_non_null(line);
    formula_add(&line->left, ROLE_MATH, left);
    formula_add(&line->right, ROLE_MATH, right);
    formula_add(&line->note, ROLE_PROSE, note);
}

static Calculation absolute_value(void) {
    Calculation lines = {.max_lines = 4};
    fill(calculation_add(&lines, LINE_HEADING), "Size", "", "");
    fill(calculation_add(&lines, LINE_EQUATION), "|x|", "x", "if 0 ≤ x");
    fill(calculation_add(&lines, LINE_CASE), "", "0 - x", "otherwise");
    fill(calculation_add(&lines, LINE_EQUATION), "|-2|", "0 - -2", "as -2 < 0");
    assert_null(calculation_add(&lines, LINE_EQUATION));
    fill(calculation_add_last(&lines, LINE_EQUATION), "", "2", "");
    return lines;
}

TEST(a_calculation_is_aligned_with_its_cases_and_its_cut) {
    Calculation lines = absolute_value();
    assert_text(drawn(FORMAT_TEXT, 80, draw_calculation, &lines), "Size\n"
                                                                  "  |x|  = ⎧ x       if 0 ≤ x\n"
                                                                  "         ⎩ 0 - x   otherwise\n"
                                                                  "  |-2| = 0 - -2   as -2 < 0\n"
                                                                  "       ⋮ cut after 4 lines\n"
                                                                  "       = 2\n");
    assert_text(drawn(FORMAT_JSON, 0, draw_calculation, &lines),
                "{\"heading\":\"Size\"}\n"
                "{\"left\":\"|x|\",\"cases\":[{\"right\":\"x\",\"note\":\"if 0 ≤ x\"},"
                "{\"right\":\"0 - x\",\"note\":\"otherwise\"}]}\n"
                "{\"left\":\"|-2|\",\"right\":\"0 - -2\",\"note\":\"as -2 < 0\"}\n"
                "{\"cut\":true}\n"
                "{\"left\":\"\",\"right\":\"2\",\"note\":\"\"}\n");
    calculation_clear(&lines);
}

typedef struct Steps {
    Formula term;
    State states[2];
} Steps;

static Steps two_steps(void) {
    Steps steps = {0};
    formula_add(&steps.term, ROLE_KEYWORD, "skip");
    for (int i = 0; i < 2; i++)
        assert_true(state_set(&steps.states[i], "x", int_small(i)) &&
                    state_set(&steps.states[i], "y", int_small(7)));
    return steps;
}

static void free_steps(Steps *steps) {
    formula_free(&steps->term);
    state_free(&steps->states[0]);
    state_free(&steps->states[1]);
}

static void draw_steps(Document *document, const void *subject) {
    static const char *const rules[] = {"S", "S", "S", "ASS"};
    const Steps *steps = subject;
    Trace trace = {.document = document};
    trace_add(&trace, &(Step){.phrase = &steps->term, .state = &steps->states[0]});
    trace_add(&trace, &(Step){rules, COUNT_OF(rules), &steps->term, &steps->states[1]});
    trace_end(&trace);
}

TEST(a_trace_marks_only_what_changed) {
    Steps steps = two_steps();
    assert_text(drawn(FORMAT_TEXT, 80, draw_steps, &steps),
                "  0                      ⟨skip, {x ↦ 0, y ↦ 7}⟩\n"
                "  1  S×3 ASS           ⇝ ⟨skip, {*x ↦ 1*, y ↦ 7}⟩\n");
    assert_text(drawn(FORMAT_JSON, 0, draw_steps, &steps),
                "{\"rules\":[\"S\",\"S\",\"S\",\"ASS\"],\"term\":\"skip\","
                "\"state\":{\"x\":\"1\",\"y\":\"7\"}}\n");
    free_steps(&steps);
}

TEST(a_lack_of_memory_is_reported) {
    Derivation tree = sum(2);
    Calculation lines = absolute_value();
    Steps steps = two_steps();
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        for (size_t width = 20; width <= 80; width += 60) {
            assert_survives_lack_of_memory(FORMATS[i], width, draw_tree, &tree);
            assert_survives_lack_of_memory(FORMATS[i], width, draw_calculation, &lines);
            assert_survives_lack_of_memory(FORMATS[i], width, draw_steps, &steps);
        }
    }
    derivation_clear(&tree);
    calculation_clear(&lines);
    free_steps(&steps);
}
