// `equiv --law`, as a user sees it. Nothing here needs the solver.
#include "support/check.h"
#include "support/command.h"
#include "support/random.h"
#include "support/text.h"

#define LAW(left, ...) KLEENE("equiv", "--law", "--timeout=none", "-e", left, "-e", __VA_ARGS__)

// Their names are b0 … b2, c0 … c2 and a0 … a2.
static const char *const TRUE_LAWS[][2] = {
    {"(if b0 then c0 else c1); c2", "if b0 then (c0; c2) else (c1; c2)"},
    {"(c0; c1); c2", "c0; (c1; c2)"},
    {"skip; c0; skip", "c0"},
    {"if b0 then c0 else c1", "if not b0 then c1 else c0"},
    {"if b0 and b1 then c0 else c1", "if b0 then (if b1 then c0 else c1) else c1"},
    {"while b0 do c0", "if b0 then (c0; while b0 do c0) else skip"},
    {"repeat c0 until b0", "c0; while not b0 do c0"},
    {"do c0 while b0", "c0; while b0 do c0"},
    {"for i := a0 to a1 do c0", "i := a0; while i <= a1 do (c0; i := i + 1)"},
    {"while b0 do while b0 do c0", "while b0 do c0"},
    {"while b0 do c0", "while b0 do (c0; if b0 then c0)"},
    {"(while b0 and b1 do c0); while b0 do c0", "while b0 do c0"},
    {"while b0 or b1 do (if b0 then c0 else c1)",
     "(while b0 do c0); while b1 do (c1; while b0 do c0)"},
    {"while true do (c0; if b0 then break)", "repeat c0 until b0"},
    {"while b0 do (if b1 then continue; c0)", "while b0 do (if not b1 then c0)"},
    {"while true do c0", "while true do skip"},
    {"while b0 do (c0; bottom)", "if b0 then bottom"},
    {"while b0 do skip", "if b0 then bottom"},
    {"x := a0; y := x", "y := a0; x := y"},
    {"x := a0; x := 5", "x := 5"},
    {"x := a0 * (a1 + a2)", "x := a2 * a0 + a0 * a1"},
    {"if b0 then x := a0 else x := a1", "x := b0 ? a0 : a1"},
    {"if a0 <= a1 then c0 else c1", "if a1 < a0 then c1 else c0"},
    {"x := 0; while x > 0 do c0", "x := 0"},
    {"x := 1; while x > 0 do c0", "x := 1; c0; while x > 0 do c0"},
    {"while b0 do x := a0", "while b0 do (x := a0; if b0 then x := a0)"},
};

static const char *pick(Random *random, const char *const *choices, size_t count) {
    return choices[random_below(random, (unsigned)count)];
}

enum { NAMES = 3 };
typedef struct Phrases {
    const char *of[3][NAMES]; // for a, b and c
} Phrases;

static Phrases random_phrases(Random *random) {
    static const char *const expressions[] = {"x + 1", "y", "x - y", "2", "y % 3", "0 - x"};
    static const char *const conditions[] = {"x > 0", "x < y", "x % 2 = 0", "y != 1", "x < 3"};
    static const char *const commands[] = {"x := x - 1",
                                           "x := x + 1",
                                           "y := y + x; x := 0",
                                           "x, y := y, x",
                                           "y := 1 - y",
                                           "while x > y do x := x - 2",
                                           "if x = 2 then bottom else x := x + y"};
    Phrases phrases;
    for (size_t i = 0; i < NAMES; i++) {
        phrases.of[0][i] = pick(random, expressions, COUNT_OF(expressions));
        phrases.of[1][i] = pick(random, conditions, COUNT_OF(conditions));
        phrases.of[2][i] = pick(random, commands, COUNT_OF(commands));
    }
    return phrases;
}

static Text instance_of(const char *side, const Phrases *phrases) {
    Text text = {0};
    text_append(&text, "x := x; y := y; ");
    for (const char *at = side; *at; at++) {
        if (*at >= 'a' && *at <= 'c' && at[1] >= '0' && at[1] <= '2') {
            text_format(&text, "(%s)", phrases->of[*at - 'a'][at[1] - '0']);
            at++;
        } else {
            text_append_bytes(&text, at, 1);
        }
    }
    return text;
}

// Returns how many were settled on every state, and not just free of differences.
static size_t assert_instances_agree(Random *random, const char *left, const char *right,
                                     size_t count) {
    size_t settled = 0;
    for (size_t i = 0; i < count; i++) {
        Phrases phrases = random_phrases(random);
        Text sides[] = {instance_of(left, &phrases), instance_of(right, &phrases)};
        Ran ran =
            KLEENE("equiv", "-e", text_string(&sides[0]), "-e", text_string(&sides[1]), "x=-1..3",
                   "y=0..1", "--fuel=60", "--max-bits=200", "--jobs=1", "--timeout=none");
        if (ran.status != 0 && ran.status != 5)
            fail_msg("%s\n%s\n%s%s", text_string(&sides[0]), text_string(&sides[1]), ran.out,
                     ran.err);
        settled += ran.status == 0;
        text_free(&sides[0]);
        text_free(&sides[1]);
    }
    return settled;
}

TEST(the_textbook_laws_are_proved_and_their_instances_agree) {
    Random random = {16};
    size_t settled = 0;
    for (size_t i = 0; i < COUNT_OF(TRUE_LAWS); i++) {
        assert_status(LAW(TRUE_LAWS[i][0], TRUE_LAWS[i][1]), 0);
        settled += assert_instances_agree(&random, TRUE_LAWS[i][0], TRUE_LAWS[i][1], 2);
    }
    assert_true(settled > COUNT_OF(TRUE_LAWS));
}

// ---- Random laws --------------------------------------------------------------------------------

// The other side of a law is written from the same seed, with one choice made otherwise.
typedef struct Author {
    Random random;
    unsigned choices, changed;
    bool assigns;
    Text text;
} Author;

static unsigned choose(Author *author, unsigned bound) {
    return (random_below(&author->random, bound) + (author->choices++ == author->changed)) % bound;
}

static void write_condition(Author *author) {
    static const char *const conditions[] = {"b0",        "b0",    "not b0", "b1",    "b0 or b1",
                                             "b0 and b1", "false", "x > 0",  "x = a0"};
    text_append(&author->text, conditions[choose(author, author->assigns ? 9 : 7)]);
}

static void write_command(Author *author, unsigned depth) {
    static const char *const leaves[] = {"c0", "c0", "c1", "skip", "x := 0", "x := a0", "y := x"};
    static const char *const forms[] = {"(if B then C else C)", "(while B do C)", "(C; C)",
                                        "(repeat C until B)", "(if B then C)"};
    if (depth == 0) {
        text_append(&author->text, leaves[choose(author, author->assigns ? 7 : 4)]);
        return;
    }
    for (const char *at = pick(&author->random, forms, COUNT_OF(forms)); *at; at++)
        if (*at == 'B')
            write_condition(author);
        else if (*at == 'C')
            write_command(author, random_below(&author->random, 4) > 0 ? depth - 1 : 0);
        else
            text_append_bytes(&author->text, at, 1);
}

TEST(random_laws_are_decided_and_the_instances_of_the_true_ones_agree) {
    Random random = {1};
    size_t verdicts[6] = {0};
    for (unsigned i = 0; i < 120; i++) {
        Author left = {{random_word(&random)}, .changed = ~0U, .assigns = i % 3 == 0};
        Author right = left;
        text_append(&left.text, "c2; ");
        text_append(&right.text, "c2; ");
        write_command(&left, 3);
        right.changed = random_below(&random, left.choices);
        write_command(&right, 3);
        const char *sides[] = {text_string(&left.text), text_string(&right.text)};
        Ran ran = LAW(sides[0], sides[1]);
        if (ran.status != 0 && ran.status != 1 && !(ran.status == 5 && left.assigns))
            fail_msg("%s\n%s\n%s%s", sides[0], sides[1], ran.out, ran.err);
        verdicts[ran.status]++;
        if (ran.status == 0)
            assert_instances_agree(&random, sides[0], sides[1], 1);
        text_free(&left.text);
        text_free(&right.text);
    }
    assert_true(verdicts[0] > 20 && verdicts[1] > 20);
}

// ---- What is said -------------------------------------------------------------------------------

TEST(a_false_law_has_its_simplest_instance) {
    static const char *const laws[][3] = {
        {"c0; c1", "c1; c0", "{\"c0\":\"x := 0\",\"c1\":\"x := 1\"},\"witness\":{\"x\":\"0\"}"},
        {"while b do c", "if b then c", "{\"b\":\"true\",\"c\":\"skip\"}"},
        {"x := a; x := a", "x := a", "{\"a\":\"x + 1\"}"},
        {"c; x := 0", "x := 0", "{\"c\":\"y := 0\"}"},
        {"for (c0; b; c1) c2", "c0; while b do (c1; c2)", "\"instance\""},
        {"c; abort", "abort", "{\"c\":\"bottom\"}"},
        {"x := a / a", "x := 1", "{\"a\":\"0\"}"},
        {"x[a] := 1; c", "c", "\"witness\":{}"},
        {"while true do (c; x := 1 / x)", "bottom", "division-by-zero"},
        {"if x = 100 then c", "skip", "\"witness\":{\"x\":\"100\"}"},
    };
    for (size_t i = 0; i < COUNT_OF(laws); i++) {
        Ran ran = LAW(laws[i][0], laws[i][1], "--json");
        assert_answer(ran, 1, laws[i][2]);
    }
}

TEST(a_difference_that_no_simple_phrase_shows_is_spelt_out) {
    Ran ran = LAW("while (b) { c; c; c; c; c }",
                  "while (b) { c; c; c; c; c; if (b) { c; c; c; c; c; c; c } }", "--lang=lis");
    assert_answer(ran, 1, "b is x == 0 || x == 5");
}

TEST(a_true_law_has_its_argument_and_its_provisos) {
    Ran ran = LAW("repeat c until b", "c; while not b do c");
    assert_contains(ran.out, "Conditions are total");
    assert_contains(ran.out, "Claim 2. 𝒞⟦if b then skip else w₁⟧ = 𝒞⟦w₂⟧");
    assert_contains(ran.out, "By induction");
    assert_null(strstr(ran.out, "go wrong"));
    assert_contains(LAW("c; bottom", "bottom", "--width=200").out, "does not go wrong or print");
    assert_contains(LAW("x := a; y := a", "x := a; y := a + 0").out, "𝒜⟦a⟧σ[𝒜⟦a⟧σ/x]/y");
    assert_contains(LAW("skip; c", "c", "--json").out, "\"claims\":[[\"skip; c\",\"c\"]]");
    assert_status(LAW("for (c0; b; c1) c2", "c0; while b do (c2; c1)"), 0);
}

TEST(what_is_neither_proved_nor_refuted_is_unknown) {
    assert_status(LAW("loop a do c", "loop a do (c; skip)"), 5);
}

TEST(mistakes_are_named) {
    assert_refused(KLEENE("equiv", "-e", "while b do c", "-e", "skip"), "kleene equiv --law");
    assert_refused(LAW("x := a", "a := 1"), "'a' has two meanings");
    assert_refused(LAW("if p then p", "skip"), "'p' has two meanings");
    assert_refused(LAW("c", "c", "x=1"), "takes no start values");
}
