// The Kleene chain of a `let rec`, the equations and the calculation.
#include <stdio.h>

#include "support/command.h"
#include "tsets/cases.h"

#define FACTORIAL "let rec f (n : int) : int = if n = 0 then 1 else n * f (n - 1) in "

static Outcome approximate(const char *text, Interpretation interpretation, const char *bindings,
                           const Observer *observer) {
    Program *program = parse_text(&tsets_language, text);
    State start = state_of(bindings);
    Outcome outcome =
        evaluate_program(program, interpretation, &start, limits_with_fuel(DEFAULT_FUEL), observer);
    state_free(&start);
    free_parsed(program);
    return outcome;
}

TEST(the_nth_approximant_of_factorial_is_defined_below_n) {
    static const char *const factorials[] = {"1", "1", "2", "6", "24"};
    for (int way = 0; way < 4; way++) {
        Interpretation interpretation = {.loop = 1, .literal = way & 1, .alone = way & 2};
        for (interpretation.approximant = 0; interpretation.approximant <= 5;
             interpretation.approximant++) {
            for (int x = -1; x < 5; x++) {
                char binding[sizeof "x=-1"];
                assert_true(snprintf(binding, sizeof binding, "%s=%d",
                                     interpretation.alone ? "n" : "x", x) > 0);
                Outcome cell = approximate(FACTORIAL "f x", interpretation, binding, NULL);
                bool defined = x >= 0 && x < (int)interpretation.approximant;
                assert_outcome(&cell, defined ? factorials[x] : "bottom: approximant");
                outcome_free(&cell);
            }
        }
    }
}

static Shown least_n(const char *text) {
    Outcome limit =
        approximate(text, (Interpretation){.loop = 1, .approximant = FIXED_POINT}, "", NULL);
    Shown shown;
    assert_true(outcome_is_defined(&limit));
    assert_true(snprintf(shown.text, sizeof shown.text, "%d", (int)limit.unfoldings) > 0);
    outcome_free(&limit);
    return shown;
}

TEST(the_least_n_is_the_longest_line_of_calls) {
    static const Case cases[] = {
        {FACTORIAL "0", "0"},
        {FACTORIAL "f 2 + f 4 + f 1", "5"},
        {FACTORIAL "f (f 3)", "7"},
        {FACTORIAL "f true", "1"},
        {"let rec f (n : int) : int = if n < 2 then n else f (n - 1) + f (n - 2) in f 10", "10"},
        // Each call returns before the next is made.
        {"let rec f (a : int) : int -> int = fun (b : int) : int => "
         "if b = 0 then a else f (a + 1) (b - 1) in f 0 3",
         "4"},
    };
    assert_cases(cases, least_n);
}

TEST(alone_a_function_takes_what_it_captures_from_the_start_state) {
    const char *text = "let a = 0 in let b = 0 in let c = 0 in "
                       "let rec f (n : int) : int = if n = 0 then c * 10 + a else f (n - 1) in 0";
    Interpretation interpretation = {.loop = 1, .alone = true, .approximant = FIXED_POINT};
    Outcome outcome = approximate(text, interpretation, "a=1 c=2 n=3", NULL);
    assert_outcome(&outcome, "21");
    outcome_free(&outcome);
    outcome = approximate(text, interpretation, "c=2 n=3", NULL);
    assert_outcome(&outcome, "error: undefined-variable");
    outcome_free(&outcome);

    Ran ran = KLEENE("approx", "examples/factorial.tsets", "--alone", "n=1..2", "--format", "csv");
    assert_string_equal(ran.err, "");
    assert_contains(ran.out, "2,bottom,bottom,bottom,2,3,2");
    ran = KLEENE("approx", "examples/factorial.tsets", "--alone", "x=1..2");
    assert_status(ran, 2);
    assert_contains(ran.err, "its parameter; give one, as in n=0..3");
}

static bool note_unfolding(void *context, uint64_t unfolding, const State *state) {
    text_format(context, "%d:%s ", (int)unfolding, show_state(state).text);
    return true;
}

TEST(an_observer_sees_each_unfolding) {
    Text path = {0};
    Interpretation interpretation = {.loop = 1, .approximant = FIXED_POINT};
    Outcome outcome =
        approximate("let rec f (s : int set) : int = if isempty(s) then 0 else f (remove(1, s)) in "
                    "f (of(int, 1)) + f (of(int))",
                    interpretation, "", &(Observer){.context = &path, .unfold = note_unfolding});
    assert_string_equal(path.bytes, "1:s={1} 2:s={} 1:s={} ");
    outcome_free(&outcome);
    text_free(&path);
}

static void assert_working(const char *text, const char *bindings, size_t max_lines,
                           const char *expected) {
    Text out = {0};
    append_calculation(&out, &tsets_language, text, bindings, max_lines);
    assert_contains(out.bytes, expected);
    text_free(&out);
}

TEST(the_equations_unfold_each_phrase) {
    assert_working(FACTORIAL "f x", "x=0", 100,
                   "Equations\n"
                   "ℰ⟦let rec f (n : int) : int = … in f x⟧ρ = ℰ⟦f x⟧ρ[f ↦ fix Γ]\n"
                   "Γ(φ)(v) = 1 | if v = 0\n"
                   "   v × φ(v − 1) | otherwise\n"
                   "ℰ⟦f x⟧ρ = ρ(f)(ρ(x))\n");
    assert_working("let p = fun (x : int) : bool => not x < 1 in filter(p, s)", "s={}", 100,
                   "⟧ρ = ℰ⟦filter(p, s)⟧ρ[p ↦ ℰ⟦fun (x : int) : bool => not x < 1⟧ρ]\n"
                   "ℰ⟦fun (x : int) : bool => not x < 1⟧ρ = λv. ℰ⟦not x < 1⟧ρ[x ↦ v]\n"
                   "ℰ⟦not x < 1⟧ρ = ¬(ρ(x) < 1)\n"
                   "ℰ⟦filter(p, s)⟧ρ = {u ∈ ρ(s) ∣ ρ(p)(u)}\n");
    assert_working("remove(1 - (2 - -3) * 4, union(of(int, 1, 2), emptyset(int)))", "", 100,
                   "⟧ρ = ({1, 2} ∪ ∅) ∖ {1 − (2 − (−3)) × 4}\n");
}

TEST(the_calculation_ends_in_the_outcome) {
    assert_working("let f = fun (y : int) : int => x * y in f (x + 1)", "x=2", 100,
                   "Calculation\n"
                   "ρ0 = {x ↦ 2}\n"
                   "φ1 = λv. ℰ⟦x * y⟧ρ0[y ↦ v]\n"
                   "ρ1 = ρ0[f ↦ φ1]\n"
                   "ℰ⟦x + 1⟧ρ1 = 3 | 2 + 1\n"
                   "ρ2 = ρ0[y ↦ 3]\n"
                   "ℰ⟦x * y⟧ρ2 = 6 | 2 × 3\n"
                   "ℰ⟦f (x + 1)⟧ρ1 = 6 | φ1(3)\n"
                   "ℰ⟦let f = fun (y : int) : int => x * y in f (x + 1)⟧ρ0 = 6\n");
    assert_working("(1 + 1) + true", "", 100,
                   "ℰ⟦1 + 1⟧ρ0 = 2 | 1 + 1\n"
                   "ℰ⟦1 + 1 + true⟧ρ0 = error | `+` expects an int, but found the bool true\n");
    assert_working("let rec f (x : int) : int = f x in f 1", "", 100,
                   "ρ0 = ⊥ | the call of f on 1 needs its own result\n");
    assert_working(FACTORIAL "f 10", "", 12,
                   "…\nℰ⟦let rec f (n : int) : int = … in f 10⟧ρ0 = 3628800\n");
}

TEST(a_tree_names_its_environments_and_closures) {
    Ran ran = KLEENE("derive", "--lang", "tsets", "-e",
                     "let s = of(int) in let k = 1 in (fun (x : int) : int set => s) k");
    assert_answer(ran, 0,
                  "ρ₂ = ρ₁[k := 1]\n  ρ₃ = ρ₀[s := Set(int, ∅)]\n"
                  "  c₁ = Closure(x, s, ρ₃, int, int set)\n  ρ₄ = ρ₃[x := 1]\n");
}

TEST(strings_stay_text_in_every_output) {
    const char *text = "let rec f (s : string) : string = s in f \"</script><b>\x1b[2J\\\\%\"";
    static const char *const commands[] = {"denote", "derive", "approx"};
    static const char *const formats[] = {"text", "html", "latex"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        for (size_t j = 0; j < COUNT_OF(formats); j++) {
            Ran ran = KLEENE(commands[i], "--lang", "tsets", "-e", text, "--format", formats[j]);
            assert_status(ran, 0);
            assert_null(strchr(ran.out, '\x1b'));
            assert_int_equal(strstr(ran.out, "</script><b>") != NULL, j == 0);
        }
    }
    assert_contains(KLEENE("run", "--lang", "tsets", "-e", text, "--json").out,
                    "\"value\":\"\\\"</script><b>\\\\x1b[2J\\\\\\\\%\\\"\"");
}
