#include "render/html.h"
#include "render/json.h"
#include "render/latex.h"
#include "render/quote.h"
#include "render/sample.h"
#include "render/terminal.h"
#include "support/check.h"

static const Style PLAIN = {.width = 80};
static const Style ASCII = {.width = 80, .ascii = true};
static const Style COLOUR = {.width = 80, .color = true};

static Formula one_piece(Role role, const char *text) {
    Formula formula = {0};
    formula_add(&formula, role, text);
    return formula;
}

// Γ¹²(⊥)σ₀ = 𝒞⟦skip⟧
static Formula equation(void) {
    Formula formula = one_piece(ROLE_MATH, "Γ");
    formula_add(&formula, ROLE_SUPERSCRIPT, "12");
    formula_add(&formula, ROLE_MATH, "(⊥)σ");
    formula_add(&formula, ROLE_SUBSCRIPT, "0");
    formula_add(&formula, ROLE_MATH, " = 𝒞⟦");
    formula_add(&formula, ROLE_KEYWORD, "skip");
    formula_add(&formula, ROLE_MATH, "⟧");
    return formula;
}

static Formula with_a_mark(void) {
    Formula formula = one_piece(ROLE_MATH, "{");
    formula.marking = true;
    formula_add(&formula, ROLE_NAME, "x");
    formula_add(&formula, ROLE_MATH, " ↦ 1");
    formula.marking = false;
    formula_add(&formula, ROLE_MATH, "}");
    return formula;
}

static void assert_written(void (*write)(Text *, const Formula *), Formula formula,
                           const char *expected) {
    Text out = {0};
    write(&out, &formula);
    assert_string_equal(text_string(&out), expected);
    text_free(&out);
    formula_free(&formula);
}

static void as_json(Text *out, const Formula *formula) {
    json_add_plain(out, NULL, formula);
}

static void as_text(Text *out, const Formula *formula) {
    terminal_write(out, formula, INK_PLAIN, &PLAIN);
}

static void as_ascii(Text *out, const Formula *formula) {
    terminal_write(out, formula, INK_PLAIN, &ASCII);
}

static void in_colour(Text *out, const Formula *formula) {
    terminal_write(out, formula, INK_PLAIN, &COLOUR);
}

static void in_twenty_columns(Text *out, const Formula *formula) {
    terminal_write_wrapped(out, formula, INK_PLAIN, (Margin){.indent = 2}, &(Style){.width = 20});
}

TEST(notation_in_each_format) {
    assert_written(as_text, equation(), "Γ¹²(⊥)σ₀ = 𝒞⟦skip⟧");
    assert_written(as_ascii, equation(), "Gamma^12(_|_) sigma_0 = C[[skip]]");
    assert_written(in_colour, equation(), "Γ¹²(⊥)σ₀ = 𝒞⟦\033[1;34mskip\033[0m⟧");
    assert_written(html_write, equation(), "Γ<sup>12</sup>(⊥)σ<sub>0</sub> = 𝒞⟦<b>skip</b>⟧");
    assert_written(as_json, equation(), "\"Γ¹²(⊥)σ₀ = 𝒞⟦skip⟧\"");
    assert_written(latex_write, equation(),
                   "{\\Gamma}^{12}({\\bot}){\\sigma}_{0}\\;{=}\\;"
                   "{\\mathcal{C}}{\\llbracket}\\textbf{skip}{\\rrbracket}");
}

TEST(a_script_that_unicode_lacks_is_bracketed) {
    assert_written(as_text, one_piece(ROLE_SUPERSCRIPT, "n+1"), "ⁿ⁺¹");
    assert_written(as_text, one_piece(ROLE_SUPERSCRIPT, "q+1"), "^(q+1)");
}

TEST(a_mark_shows_in_documents_and_not_in_data) {
    assert_written(as_text, with_a_mark(), "{x ↦ 1}");
    assert_written(html_write, with_a_mark(), "{<mark><var>x</var> ↦ 1</mark>}");
    assert_written(latex_write, with_a_mark(), "\\{\\underline{x\\;{\\mapsto}\\;1}\\}");
    assert_written(as_json, with_a_mark(), "\"{x ↦ 1}\"");
}

TEST(users_text_stays_text) {
    assert_written(html_write, one_piece(ROLE_STRING, "\"</script>&\""),
                   "<samp>&quot;&lt;/script&gt;&amp;&quot;</samp>");
    assert_written(latex_write, one_piece(ROLE_STRING, "%\\{$ 日"),
                   "\\texttt{\\%{\\char92}{\\char123}{\\char36}\\ "
                   "{\\upshape\\ttfamily\\scriptsize[U+65E5]}}");
    assert_written(latex_write, one_piece(ROLE_NAME, "año_1'"), "{\\textit{a\\~{n}o\\_1}'}");
    assert_written(as_json, one_piece(ROLE_STRING, "\"\\\033"), "\"\\\"\\\\\\u001B\"");
    assert_written(as_ascii, one_piece(ROLE_NAME, "σ"), "\\u{3c3}");
}

TEST(no_format_lets_an_escape_code_through_in_any_role) {
    void (*const writers[])(Text *, const Formula *) = {
        as_text, as_ascii, html_write, latex_write, latex_write_sentence, as_json};
    for (Role role = ROLE_PROSE; role <= ROLE_STRING; role++) {
        for (size_t i = 0; i < COUNT_OF(writers); i++) {
            Formula formula = one_piece(role, TROUBLESOME);
            Text out = {0};
            writers[i](&out, &formula);
            assert_null(strchr(text_string(&out), '\033'));
            if (writers[i] == as_ascii || writers[i] == latex_write)
                assert_true(is_ascii(text_string(&out)));
            text_free(&out);
            formula_free(&formula);
        }
    }
}

TEST(csv_quotes_only_what_needs_it) {
    Text out = {0};
    quote_csv(&out, "x=1 y=2");
    quote_csv(&out, "{1, 2}");
    quote_csv(&out, "\"a\"");
    assert_string_equal(text_string(&out), "x=1 y=2\"{1, 2}\"\"\"\"a\"\"\"");
    text_free(&out);
}

TEST(lines_break_outside_brackets) {
    assert_written(in_twenty_columns, one_piece(ROLE_CODE, "alpha := 1; f(a + b + c)"),
                   "alpha := 1;\n  f(a + b + c)");
}

TEST(a_long_word_is_split_and_wide_characters_count_twice) {
    assert_written(in_twenty_columns, one_piece(ROLE_NUMBER, "1234567890123456789012345"),
                   "12345678901234567890\n  12345");
    assert_written(in_twenty_columns, one_piece(ROLE_NAME, "日本語日本語日本語日本語"),
                   "日本語日本語日本語日\n  本語");
}
