// `kleene denote`, `derive` and `trace`, as a user runs them.
#include <jansson.h>
#include <signal.h>

#include "source/source.h"
#include "support/check.h"
#include "support/command.h"

#define COUNTDOWN "while x != 0 do x := x - 1"
#define EXERCISE_6 "x = x + 1; y = x"

typedef struct Example {
    const char *language;
    const char *text;
    const char *start;
    const char *result;
    bool has_steps;
} Example;

static const Example EXAMPLES[] = {
    {"imp", "y := 1; while 0 < x do (y := y * x; x := x - 1)", "x=3", "{x ↦ 0, y ↦ 6}", true},
    {"lis", "y = 0; repeat { y = y + x-- } until x == 0", "x=3", "{x ↦ 0, y ↦ 3}", true},
    {"arith", "if iszero (pred (succ 0)) then succ (succ (pred 41)) else false", NULL, "42", true},
    {"sets", "(y := x union {3, 4}) - (y inter {1, 4})", "x={1, 2}", "{2, 3}", false},
    {"tsets", "let rec f (n : int) : int = if n < 1 then 1 else n * f(n - 1) in f(k)", "k=4", "24",
     false},
};

static const char *const COMMANDS[] = {"denote", "derive", "trace"};

// Every command on every example whose language has such rules.
static void each_working(const char *option, const char *value,
                         void (*check)(const Example *example, const char *out)) {
    for (const Example *example = EXAMPLES; example < EXAMPLES + COUNT_OF(EXAMPLES); example++) {
        for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
            const char *words[10] = {COMMANDS[i], "--lang",      example->language,
                                     "-e",        example->text, option};
            size_t count = 6;
            if (value)
                words[count++] = value;
            words[count] = example->start;
            Ran ran = run_kleene((Setting){0}, words);
            bool refused = strcmp(COMMANDS[i], "trace") == 0 && !example->has_steps;
            assert_status(ran, refused ? 2 : 0);
            if (refused)
                assert_contains(ran.err, "has no small-step rules");
            else
                check(example, ran.out);
        }
    }
}

static void ends_in_the_result(const Example *example, const char *out) {
    const char *last = out + strlen(out) - 1;
    while (last > out && last[-1] != '\n')
        last--;
    assert_contains(last, example->result);
}

TEST(the_working_ends_in_the_result) {
    each_working("--width", "200", ends_in_the_result);
}

static void fits_60_columns(const Example *example, const char *out) {
    for (const char *line = out; *line; line += strcspn(line, "\n") + 1)
        if (display_width(line, strcspn(line, "\n")) > 60)
            fail_msg("too wide in %s: %.*s", example->language, (int)strcspn(line, "\n"), line);
}

TEST(text_fits_the_terminal) {
    each_working("--width", "60", fits_60_columns);
}

static void is_ascii(const Example *example, const char *out) {
    for (const char *at = out; *at; at++)
        if ((unsigned char)*at > '~' || strncmp(at, "\\u{", 3) == 0)
            fail_msg("no ASCII spelling in %s at: %.20s", example->language, at);
}

TEST(all_our_notation_has_an_ascii_spelling) {
    each_working("--ascii", NULL, is_ascii);
}

static void is_latex(const Example *example, const char *out) {
    is_ascii(example, out);
    assert_null(strstr(out, "[U+"));
    assert_contains(out, "\\documentclass");
    assert_contains(out, "\\end{document}\n");
}

TEST(all_our_notation_has_a_latex_spelling) {
    each_working("--format", "latex", is_latex);
}

static void is_json_lines(const Example *example, const char *out) {
    assert_true(*out);
    for (const char *line = out; *line; line += strcspn(line, "\n") + 1) {
        json_t *object = json_loadb(line, strcspn(line, "\n"), 0, NULL);
        if (!json_is_object(object))
            fail_msg("no JSON object in %s: %s", example->language, line);
        json_decref(object);
    }
}

TEST(json_is_an_object_a_line) {
    each_working("--json", NULL, is_json_lines);
}

static void is_a_whole_page(const Example *example, const char *out) {
    (void)example;
    assert_contains(out, "default-src 'none'");
    assert_contains(out, "</html>\n");
    assert_null(strstr(out, "://"));
}

TEST(a_page_stands_alone) {
    each_working("--format", "html", is_a_whole_page);
}

// ---- denote -------------------------------------------------------------------------------------

TEST(denote_writes_out_gamma_and_calculates_only_from_a_state) {
    Ran ran = KLEENE("denote", "-e", COUNTDOWN);
    assert_answer(ran, 0, "fix Γ = ⊔ Γⁿ(⊥)");
    assert_contains(ran.out, "f(𝒞⟦x := x - 1⟧σ)");
    assert_null(strstr(ran.out, "Calculation"));
    assert_contains(KLEENE("denote", "-e", COUNTDOWN, "x=1").out, "Calculation");
}

TEST(a_loop_is_not_named_like_a_variable) {
    assert_contains(KLEENE("denote", "-e", "while w > 0 do w := w - 1").out, "𝒞⟦w₁⟧");
}

TEST(a_long_calculation_is_cut_and_still_ends_in_its_result) {
    Ran ran = KLEENE("denote", "-e", COUNTDOWN, "x=5000", "--max-size", "15");
    assert_contains(ran.out, "⋮ cut after 15 lines");
    assert_contains(ran.out, "= {x ↦ 0}\n");
    assert_contains(ran.out, "--max-size N");
}

// ---- derive -------------------------------------------------------------------------------------

static void append_rules(Text *out, const json_t *tree) {
    const json_t *premises = json_object_get(tree, "premises");
    text_append(out, json_string_value(json_object_get(tree, "rule")));
    for (size_t i = 0; i < json_array_size(premises); i++) {
        text_append(out, i == 0 ? "(" : " ");
        append_rules(out, json_array_get(premises, i));
    }
    text_append(out, json_array_size(premises) > 0 ? ")" : "");
}

static void assert_trees(Ran ran, const char *expected) {
    assert_status(ran, 0);
    Text found = {0};
    for (const char *line = ran.out; *line; line += strcspn(line, "\n") + 1) {
        json_t *tree = json_loadb(line, strcspn(line, "\n"), 0, NULL);
        append_rules(&found, tree);
        text_append(&found, "; ");
        json_decref(tree);
    }
    assert_string_equal(text_string(&found), expected);
    text_free(&found);
}

TEST(derive_justifies_each_small_step) {
    assert_trees(KLEENE("derive", "--lang", "lis", "-e", EXERCISE_6, "x=1", "--semantics",
                        "small-step", "--json"),
                 "SEQ2(ASS(PLUS(VAR NVAL))); SEQ1; ASS(VAR); ");
    assert_trees(KLEENE("derive", "--lang", "arith", "-e", "iszero (pred 1)", "--semantics",
                        "small-step", "--json"),
                 "E-IsZero(E-PredSucc); E-IszeroZero; ");
}

TEST(derive_draws_rules_and_side_conditions) {
    assert_trees(KLEENE("derive", "--lang", "lis", "-e", EXERCISE_6, "x=1", "--json"),
                 "SEQ(ASS(PLUS(VAR NVAL)) ASS(VAR)); ");
    assert_contains(KLEENE("derive", "--lang", "lis", "-e", "y = x", "x=1").out,
                    "─ VAR  x ∈ dom σ₀\n");
}

TEST(a_large_tree_is_cut_and_shows_where) {
    Ran ran = KLEENE("derive", "-e", COUNTDOWN, "x=100000");
    assert_answer(ran, 0, "⋮ cut");
    assert_contains(ran.out, "Cut after 200 inferences; --max-size N shows more.");
    assert_contains(KLEENE("derive", "-e", COUNTDOWN, "x=1", "--max-size", "3", "--json").out,
                    "\"cut\":true");
    assert_null(strstr(KLEENE("derive", "-e", COUNTDOWN, "x=50", "--max-size", "none").out, "cut"));
}

// ---- trace --------------------------------------------------------------------------------------

TEST(a_trace_gives_rules_and_marks_what_changed) {
    assert_string_equal(KLEENE("trace", "--lang", "lis", "-e", EXERCISE_6, "x=1").out,
                        "  0                      ⟨x = x + 1; y = x, {x ↦ 1}⟩\n"
                        "  1  SEQ2 ASS          ⇝ ⟨skip; y = x, {*x ↦ 2*}⟩\n"
                        "  2  SEQ1              ⇝ ⟨y = x, {x ↦ 2}⟩\n"
                        "  3  ASS               ⇝ ⟨skip, {x ↦ 2, *y ↦ 2*}⟩\n"
                        "\n"
                        "Result: {x ↦ 2, y ↦ 2}\n");
    assert_contains(KLEENE("trace", "--lang", "arith", "-e", "succ (iszero (pred 1))").out,
                    "  0                                 succ (iszero (pred 1))\n"
                    "  1  E-Succ E-IsZero E-PredSucc   → succ (iszero 0)\n");
}

TEST(an_endless_trace_stops_when_nobody_reads) {
    Ran ran = KLEENE_WITH((Setting){.closed_pipe = true}, "trace", "-e", "while true do x := x + 1",
                          "--fuel", "none", "--timeout", "none");
    assert_true(ran.status == -SIGPIPE || ran.status == 2);
    assert_string_equal(ran.err, "");
}

TEST(a_trace_in_a_document_has_an_end) {
    Ran ran = KLEENE("trace", "-e", COUNTDOWN, "x=1000", "--format", "latex", "--fragment");
    assert_answer(ran, 0, "Cut after 500 steps");
    assert_null(strstr(ran.out, "{document}"));
}

// ---- All three ----------------------------------------------------------------------------------

TEST(the_status_is_the_outcome) {
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        Ran ran = KLEENE(COMMANDS[i], "-e", "y := 1 / x", "x=0");
        assert_status(ran, 3);
        assert_contains(ran.err, "1:8: error: division by zero");
        assert_status(KLEENE(COMMANDS[i], "-e", "while true do skip"), 4);
        ran = KLEENE(COMMANDS[i], "-e", COUNTDOWN, "x=9", "--fuel", "3");
        assert_answer(ran, 5, "Result: unknown");
    }
}

TEST(users_text_stays_text_in_every_format) {
    const char *program = "let rec f (n : int) : string = \"</script>%\\\\\033[2J\" in f(k_1')";
    static const char *const commands[] = {"denote", "derive", "approx"};
    static const char *const formats[][2] = {{"text", "k_1' ↦ 0"},
                                             {"html", "&lt;/script&gt;"},
                                             {"latex", "/script{\\char62}\\%{\\char92}"}};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        for (size_t j = 0; j < COUNT_OF(formats); j++) {
            Ran ran = KLEENE(commands[i], "--lang", "tsets", "-e", program, "k_1'=0", "--format",
                             formats[j][0]);
            assert_answer(ran, 0, formats[j][1]);
            assert_null(strchr(ran.out, '\033'));
            assert_true(j == 0 || !strstr(ran.out, "</script>%"));
        }
        Ran ran = KLEENE(commands[i], "--lang", "tsets", "-e", program, "k_1'=0", "--json");
        is_json_lines(&(Example){.language = "tsets"}, ran.out);
        assert_null(strchr(ran.out, '\033'));
    }
}

TEST(a_trace_names_its_loops_except_in_json) {
    Ran ran = KLEENE("trace", "-e", COUNTDOWN, "x=1");
    assert_contains(ran.out, "  w = " COUNTDOWN "\n\n");
    assert_contains(ran.out, "⇝ ⟨x := x - 1; w, {x ↦ 1}⟩\n");
    assert_null(strstr(strstr(ran.out, "while") + 1, "while"));
    assert_contains(KLEENE("trace", "-e", COUNTDOWN, "x=1", "--json").out,
                    "\"term\":\"x := x - 1; " COUNTDOWN "\"");
}

TEST(denote_asks_for_a_variable_that_is_read) {
    assert_contains(KLEENE("denote", "examples/factorial.imp").out, "Give x a start value");
    assert_contains(KLEENE("denote", "-e", "i := 0; while i < 3 do (t := i; i := t + s)").out,
                    "Give s a start value");
    assert_contains(KLEENE("denote", "-e", "y := 1").out, "It reads no start value");
}

TEST(a_page_is_headed_by_a_file_or_by_nothing) {
    assert_contains(KLEENE("trace", "examples/factorial.imp", "--format", "html").out,
                    "<title>Trace · examples/factorial.imp</title>");
    Ran ran = KLEENE("trace", "-e", "skip", "--format", "html");
    assert_contains(ran.out, "<title>Trace</title>");
    assert_null(strstr(ran.out, "&lt;text"));
}
