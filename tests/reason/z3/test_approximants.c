// `approx --symbolic`.
#include "algebra/print.h"
#include "imp/language.h"
#include "reason/chain/approximants.h"
#include "reason/samples.h"
#include "semantics/chain.h"
#include "support/check.h"
#include "support/command.h"

#define FACTORIAL "while 0 < x do (y := y * x; x := x - 1)"
#define SYMBOLIC(loop, ...)                                                                        \
    KLEENE("approx", "--symbolic", "--timeout=none", "-e", loop, __VA_ARGS__)

TEST(the_factorial_has_the_textbooks_cases) {
    assert_answer(SYMBOLIC(FACTORIAL, "--upto", "3"), 0,
                  "  Γ³(⊥)σ = ⎧ σ               if x ≤ 0\n"
                  "           ⎪ σ[0/x]          if x = 1\n"
                  "           ⎨ σ[0/x, 2·y/y]   if x = 2\n"
                  "           ⎩ ⊥               otherwise\n"
                  "\n"
                  "The chain is still growing");
}

TEST(json_has_a_line_for_each_n) {
    assert_string_equal(
        SYMBOLIC(FACTORIAL, "--upto", "2", "--json").out,
        "{\"n\":0,\"cases\":[],\"converged\":false}\n"
        "{\"n\":1,\"cases\":[{\"when\":\"x <= 0\",\"then\":{}}],\"converged\":false}\n"
        "{\"n\":2,\"cases\":[{\"when\":\"x <= 0\",\"then\":{}},"
        "{\"when\":\"x = 1\",\"then\":{\"x\":\"0\"}}],\"converged\":false}\n");
    assert_answer(SYMBOLIC("while false do skip", "--upto", "3", "--json"), 0,
                  "{\"n\":3,\"cases\":[{\"when\":\"true\",\"then\":{}}],\"converged\":true}\n");
}

TEST(latex_and_ascii_draw_the_cases) {
    Ran latex = SYMBOLIC("while my_x > 0 do my_x := my_x - 1", "--format", "latex");
    assert_answer(latex, 0, "\\begin{cases}");
    assert_answer(latex, 0, "my\\_x");
    assert_answer(latex, 0, "\\end{document}");
    Ran ascii = SYMBOLIC(FACTORIAL, "--ascii");
    assert_answer(ascii, 0, "if x <= 0");
    for (const char *at = ascii.out; *at; at++)
        assert_true((unsigned char)*at < 0x80);
}

TEST(cases_are_simplified) {
    static const char *const cases[][3] = {
        {"while x != 0 do x := x - 1", "4", "σ[0/x]   if 0 ≤ x ≤ 3\n"},
        {"while x > 0 and y > 0 do x := 0", "1", "σ   if x ≤ 0 or y ≤ 0\n"},
        {"while x != 1 do if x % 2 = 0 then x := x / 2 else x := 3 * x + 1", "6",
         "if 1 ≤ x ≤ 2 or 4 ≤ x ≤ 5 or x = 8 or x = 16 or x = 32\n"},
        {"while a != b do if a > b then a := a - b else b := b - a", "2",
         "σ[b/a]   if a > b and a = 2·b\n"},
        {"while i < n do i := i + 1", "2", "σ[n/i]   if i = n - 1\n"},
        {"while x > 0 do (s := s + x % 10; x := x / 10)", "2",
         "σ[(s + x)/s, 0/x]   if 1 ≤ x ≤ 9\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_answer(SYMBOLIC(cases[i][0], "--upto", cases[i][1]), 0, cases[i][2]);
}

TEST(impossible_cases_are_dropped) {
    Ran ran = SYMBOLIC("while x > 0 do (if x < 0 then y := 99; x := x - 1)", "--upto", "4");
    assert_null(strstr(strstr(ran.out, "Γ⁰"), "99"));
}

TEST(no_case_divides_by_zero) {
    assert_answer(SYMBOLIC("while y != 0 do (t := x % y; x := y; y := t)", "--upto", "3"), 0,
                  "if y ≠ 0 and x % y ≠ 0 and y % (x % y) = 0\n");
    assert_answer(SYMBOLIC("repeat if x = 0 then y := 0 else y := 9 / x until true", "--json"), 0,
                  "{\"when\":\"x = 0\",\"then\":{\"y\":\"0\"}}");
    assert_answer(SYMBOLIC("repeat y := 9 / x until true", "--json"), 0,
                  "{\"when\":\"x = 0\",\"error\":\"division-by-zero\"}");
}

// At x = 0, x - 1 would stop at 0.
TEST(among_the_naturals_no_dividend_is_negative) {
    assert_answer(SYMBOLIC("repeat z := (y + x - 1) % y until true", "--numbers=nat", "--json"), 0,
                  "\"z\":\"(y + x - 1) % y\"");
    assert_answer(SYMBOLIC("while (y + x - 1) % y = 0 do skip", "--numbers=nat", "--json"), 0,
                  "y > 0 and (y + x - 1) % y != 0");
}

TEST(it_says_when_the_chain_has_stopped) {
    assert_answer(SYMBOLIC("while 0 < x and x < 7 do x := x + 1", "--width=200"), 0,
                  "Γ⁸(⊥) = Γ⁷(⊥), so this is the least fixed point");
    assert_answer(SYMBOLIC("while x > 0 do x := x + 1", "--upto=9"), 0, "Γ²(⊥) = Γ¹(⊥)");
    assert_answer(SYMBOLIC("while true do skip", "--upto=9"), 0, "Γ¹(⊥) = Γ⁰(⊥)");
}

TEST(the_loop_is_taken_alone_and_on_states_that_set_what_it_reads) {
    const char *program = "x = 7; while x > 0 { t = y; x = t }";
    assert_answer(SYMBOLIC(program, "--lang=lis", "--width=200"), 0,
                  "without the code around it, on every state σ that sets x, y.");
    assert_answer(SYMBOLIC(program, "--lang=lis", "--json"), 0, "\"assumes_set\":[\"x\",\"y\"]");
}

TEST(an_inner_loop_is_refused_and_can_be_chosen) {
    const char *nested = "while x > 0 do while y > 0 do y := y - 1";
    Ran ran = SYMBOLIC(nested, "--upto=2");
    assert_status(ran, 2);
    assert_contains(ran.err, "holds another loop");
    assert_answer(SYMBOLIC(nested, "--loop=2", "--upto=2"), 0, "σ[0/y]   if y = 1");
}

TEST(too_many_cases_end_the_chain_with_a_message) {
    const char *loop = "repeat if a > 0 then a := 0; if b > 0 then b := 0; if c > 0 then c := 0; "
                       "if d > 0 then d := 0; if e > 0 then e := 0; if f > 0 then f := 0; "
                       "if g > 0 then g := 0 until true";
    Ran ran = SYMBOLIC(loop, "--width=200");
    assert_status(ran, 5);
    assert_contains(ran.out, "from Γ¹(⊥) on: it has too many cases");
}

// ---- Against the concrete chain -----------------------------------------------------------------

typedef struct Check {
    Random random;
    const Sample *sample;
    Formula written;
    unsigned defined;
    unsigned stopped;
} Check;

static void write_term(Prover *prover, Check *check, Term *term) {
    term_print(prover, &check->written, term, check->sample->program->variables.spellings,
               NOTATION_IMP);
}

// The cases as they are printed, made into a program. It leaves the new value of x in x', the count
// of cases that apply in `hits`, and in `failed` whether the case is an error.
static Program *program_of_cases(Prover *prover, Check *check, const Cases *cases) {
    const Names *variables = &check->sample->program->variables;
    Formula *out = &check->written;
    formula_clear(out);
    formula_add(out, ROLE_CODE, "hits := 0; failed := 0;");
    for (const Case *item = cases->items; item < cases->items + cases->count; item++) {
        formula_add(out, ROLE_CODE, "if ");
        write_term(prover, check, item->when);
        formula_format(out, ROLE_CODE, " then (hits := hits + 1; failed := %d",
                       item->stop != STOP_COUNT);
        for (size_t i = 0; item->stop == STOP_COUNT && i < variables->count; i++) {
            formula_format(out, ROLE_CODE, "; %s' := ", variables->spellings[i]);
            write_term(prover, check, item->values[i]);
        }
        formula_add(out, ROLE_CODE, ");");
    }
    Dialect dialect = {.division = check->sample->dialect.division, .short_circuit = true};
    return parse_text_in(&imp_language, dialect, text_string(&out->text));
}

static bool has_value(const Outcome *outcome, const char *name, Int value) {
    const Binding *binding = state_find(&outcome->state, name);
    return binding && int_equal(binding->number, value);
}

static bool cases_give(const Outcome *cases, const Outcome *real) {
    if (!has_value(cases, "hits", int_small(real->kind != OUTCOME_BOTTOM)) ||
        !has_value(cases, "failed", int_small(real->kind == OUTCOME_ERROR)))
        return false;
    for (size_t i = 0; real->kind == OUTCOME_VALUE && i < real->state.count; i++) {
        const Binding *binding = &real->state.bindings[i];
        if (!has_value(cases, (char[]){binding->name[0], '\'', '\0'}, binding->number))
            return false;
    }
    return true;
}

static void check_against_chain(Check *check, const Program *cases, Interpretation interpretation) {
    const Program *program = check->sample->program;
    for (unsigned round = 0; round < 60; round++) {
        State start = small_state(&check->random, &program->variables, false);
        Outcome real = evaluate_program(program, interpretation, &start, small_limits(), NULL);
        Outcome given =
            evaluate_program(cases, (Interpretation){0}, &start, limits_with_fuel(0), NULL);
        if (real.kind != OUTCOME_UNKNOWN && !cases_give(&given, &real))
            fail_msg("%s\n%s\nfrom %s: %s, not %s", text_string(&check->sample->text),
                     text_string(&check->written.text), show_state(&start).text,
                     show_outcome(&real).text, show_outcome(&given).text);
        check->defined += outcome_is_defined(&real);
        outcome_free(&real);
        outcome_free(&given);
        state_free(&start);
    }
}

static void check_approximants(Prover *prover, void *context) {
    Check *check = context;
    Approximant approximant = approximant_first(prover, check->sample->program, 1);
    while (approximant.n < 3) {
        approximant_advance(&approximant);
        size_t k = 0;
        bool stopped = approximant_converges(&approximant, 0, &k) == CHAIN_STOPPED;
        Program *cases = program_of_cases(prover, check, &approximant.cases);
        Interpretation interpretation = chain_interpretation(1, true);
        if (stopped)
            check_against_chain(check, cases, interpretation);
        interpretation.approximant = approximant.n;
        interpretation.literal = true;
        check_against_chain(check, cases, interpretation);
        free_parsed(cases);
        check->stopped += stopped;
    }
}

TEST(symbolic_approximants_match_the_concrete_chain) {
    Check check = {.random = {7}};
    for (unsigned i = 0; i < ROUNDS; i++) {
        Sample sample = sample_new(&check.random, (ProgramOptions){.size = 3, .flat_loop = true});
        check.sample = &sample;
        with_prover(sample.program, check_approximants, &check);
        sample_free(&sample);
    }
    formula_free(&check.written);
    assert_true(check.defined > 1000);
    assert_true(check.stopped > 0);
}
