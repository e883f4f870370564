// Γⁿ(⊥) built literally, against fix Γ in one pass.
#include <stdio.h>

#include "imp/language.h"
#include "support/check.h"
#include "support/evaluate.h"
#include "support/random_program.h"

static Outcome under(const Program *program, Interpretation interpretation, const State *start) {
    Limits limits = limits_with_fuel(2000);
    limits.max_bits = 512;
    return evaluate_program(program, interpretation, start, limits, NULL);
}

static void assert_approximant(const char *text, const char *bindings,
                               Interpretation interpretation, const char *expected) {
    Program *program = parse_text(&imp_language, text);
    State start = state_of(bindings);
    for (int literal = 0; literal < 2; literal++) {
        interpretation.literal = literal;
        Outcome outcome = under(program, interpretation, &start);
        assert_outcome(&outcome, expected);
        outcome_free(&outcome);
    }
    state_free(&start);
    free_parsed(program);
}

static void assert_first_defined_at(uint64_t n, size_t loop, const char *text, const char *bindings,
                                    const char *expected) {
    assert_approximant(text, bindings, (Interpretation){.loop = loop, .approximant = n - 1},
                       "bottom: approximant");
    assert_approximant(text, bindings, (Interpretation){.loop = loop, .approximant = n}, expected);
    assert_approximant(text, bindings, (Interpretation){.loop = loop, .approximant = n + 5},
                       expected);
}

TEST(a_while_of_k_iterations_is_first_defined_at_k_plus_one) {
    assert_first_defined_at(1, 1, "while 0 < x do x := x - 1", "x=0", "x=0");
    assert_first_defined_at(4, 1, "while 0 < x do x := x - 1", "x=3", "x=0");
}

TEST(a_repeat_of_k_iterations_is_first_defined_at_k) {
    assert_first_defined_at(1, 1, "repeat x := x - 1 until x <= 0", "x=0", "x=-1");
    assert_first_defined_at(3, 1, "repeat x := x - 1 until x <= 0", "x=3", "x=0");
}

TEST(an_error_in_the_kth_body_is_first_seen_at_k) {
    assert_first_defined_at(3, 1, "while true do (x := x - 1; y := 1 / x)", "x=3",
                            "error: division-by-zero");
}

TEST(an_inner_loop_needs_as_much_as_its_longest_entry) {
    const char *text = "while 0 < x do (y := x * (4 - x); while 0 < y do y := y - 1; x := x - 1)";
    assert_first_defined_at(5, 2, text, "x=3", "x=0 y=0");
    assert_first_defined_at(4, 1, text, "x=3", "x=0 y=0");
}

TEST(a_loop_that_is_never_reached_leaves_even_bottom_defined) {
    assert_approximant("if x = 1 then while true do skip", "x=0", (Interpretation){.loop = 1},
                       "x=0");
}

TEST(another_loop_that_runs_out_makes_the_cell_unknown) {
    assert_approximant("while y < 5000 do y := y + 1; while 0 < x do x := x - 1", "x=1",
                       (Interpretation){.loop = 2}, "unknown: fuel");
}

TEST(alone_leaves_out_the_code_around_the_loop) {
    assert_approximant("x := 9; while 0 < x do x := x - 1; y := 5", "x=1",
                       (Interpretation){.loop = 1, .alone = true, .approximant = 2}, "x=0 y=0");
}

#define FACTORIAL "fun f(n) { if n = 0 then return 1; return n * f(n - 1) } "
#define EVEN_AND_ODD                                                                               \
    "fun even(n) { if n = 0 then return 1; return odd(n - 1) } "                                   \
    "fun odd(n) { if n = 0 then return 0; return even(n - 1) } "

TEST(a_procedure_needs_as_many_unfoldings_as_it_has_calls_active_at_once) {
    assert_first_defined_at(1, 1, FACTORIAL "y := f(x)", "x=0", "x=0 y=1");
    assert_first_defined_at(5, 1, FACTORIAL "y := f(x) + f(x - 1)", "x=4", "x=4 y=30");
    assert_first_defined_at(6, 1,
                            "fun f(n) { if n < 2 then return n; return f(n - 1) + f(n - 2) } "
                            "y := f(6)",
                            "", "y=8");
}

TEST(the_others_of_a_mutual_group_keep_their_whole_meaning) {
    assert_first_defined_at(4, 1, EVEN_AND_ODD "y := even(6)", "", "y=1");
    assert_first_defined_at(3, 2, EVEN_AND_ODD "y := even(6)", "", "y=1");
}

TEST(a_procedure_alone_is_applied_to_the_start_values_of_its_parameters) {
    Interpretation alone = {.loop = 1, .alone = true, .approximant = 3};
    assert_approximant(FACTORIAL "print f(9)", "n=3", alone, "bottom: approximant");
    assert_approximant(FACTORIAL "print f(9)", "n=2", alone, "2");
}

TEST(a_loop_keeps_its_count_across_a_call_that_enters_it_again) {
    const char *text = "procedure p(n;) begin while i < n do (p(n - 1;); i := i + 1) end p(4;)";
    assert_first_defined_at(5, 2, text, "", "");
}

TEST(an_iteration_that_jumps_has_unfolded_gamma_once) {
    assert_first_defined_at(3, 1, "while true do (x := x + 1; if x = 3 then break)", "", "x=3");
    assert_first_defined_at(4, 1, "for i := 1 upto 3 do continue", "", "i=4");
}

// The one pass says how much Γⁿ(⊥) prints, if it is ⊥ for want of unfoldings.
static bool prints_as_marked(const Outcome *limit, uint64_t n, const Outcome *approximant) {
    const OutputStream *output = &limit->output;
    return n >= limit->unfoldings ||
           approximant->output.count == (output->mark_count > 0 ? output->marks[n] : 0);
}

enum { LONGEST_CHAIN = 7 };

// Returns how often the chain rose.
static int check_chain(const char *text, const Program *program, Interpretation interpretation,
                       const State *start) {
    interpretation.approximant = FIXED_POINT;
    Outcome limit = under(program, interpretation, start);
    Outcome before = {.kind = OUTCOME_BOTTOM};
    int rises = 0;
    for (interpretation.approximant = 0; interpretation.approximant <= LONGEST_CHAIN;
         interpretation.approximant++) {
        interpretation.literal = true;
        Outcome literal = under(program, interpretation, start);
        interpretation.literal = false;
        Outcome counted = under(program, interpretation, start);
        bool known = literal.kind != OUTCOME_UNKNOWN;
        bool monotone = !outcome_is_defined(&before) || outcome_same(&before, &literal);
        bool as_counted = !known || outcome_same(&literal, &counted);
        bool as_one_pass = interpretation.approximant < limit.unfoldings
                               ? literal.kind == OUTCOME_BOTTOM
                               : !outcome_is_defined(&limit) && !outcome_is_defined(&literal);
        as_one_pass |=
            interpretation.approximant >= limit.unfoldings && outcome_same(&literal, &limit);
        as_one_pass &= prints_as_marked(&limit, interpretation.approximant, &literal);
        if (!monotone || !as_counted || !as_one_pass)
            fail_msg("%s\nfrom %s, loop %zu, n = %d\nliteral: %s\ncounted: %s\nlimit: %s", text,
                     show_state(start).text, interpretation.loop, (int)interpretation.approximant,
                     show_outcome(&literal).text, show_outcome(&counted).text,
                     show_outcome(&limit).text);
        rises += interpretation.approximant > 1 && before.kind == OUTCOME_BOTTOM &&
                 outcome_is_defined(&literal);
        outcome_free(&before);
        outcome_free(&counted);
        before = literal;
    }
    outcome_free(&before);
    outcome_free(&limit);
    return rises;
}

TEST(on_random_programs_the_chain_rises_to_the_one_pass_result) {
    Random random = {2};
    int rises = 0;
    for (int i = 0; i < 2500; i++) {
        ProgramOptions options = i % 3 ? (ProgramOptions){.lis = i % 2} : every_construct(i % 2);
        if (i >= 1500)
            options = every_addition(i % 2);
        Text text = {0};
        State start = {0};
        random_program(&random, &options, &text);
        random_state(&random, &options, &start);
        Program *program = parse_text(options.lis ? &lis_language : &imp_language, text.bytes);
        for (size_t loop = 1; loop <= program->loop_count; loop++)
            rises += check_chain(text.bytes, program,
                                 (Interpretation){.loop = loop, .alone = i % 5 == 0}, &start);
        free_parsed(program);
        state_free(&start);
        text_free(&text);
    }
    assert_true(rises > 300);
}

static bool note_head(void *context, uint64_t unfolding, const State *state) {
    text_format(context, "%d:%s ", (int)unfolding, show_state(state).text);
    return true;
}

TEST(an_observer_sees_each_head) {
    Program *program = parse_text(&imp_language, "while x < 2 do x := x + 1");
    Text heads = {0};
    Observer observer = {.context = &heads, .unfold = note_head};
    Outcome outcome =
        evaluate_program(program, (Interpretation){.loop = 1, .approximant = FIXED_POINT},
                         &(State){0}, limits_with_fuel(DEFAULT_FUEL), &observer);
    assert_string_equal(text_string(&heads), "1:x=0 2:x=1 3:x=2 ");
    assert_int_equal(outcome.unfoldings, 3);
    outcome_free(&outcome);
    text_free(&heads);
    free_parsed(program);
}

TEST(a_start_value_is_overwritten_only_if_no_path_uses_it) {
    static const struct {
        const char *before_loop;
        bool overwritten;
    } cases[] = {
        {"x := 1", true},
        {"y := 1; x := y", true},
        {"if y = 0 then x := 1 else x := 2", true},
        {"repeat x := 1 until x = 1", true},
        {"x := x + 1", false},
        {"y := x; x := 1", false},
        {"if y = 0 then x := 1", false},
        {"if x = 0 then x := 1 else x := 2", false},
        {"while y < 0 do x := 1", false},
        {"int x", false},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[100];
        (void)snprintf(text, sizeof text, "%s; while 0 < x do x := x - 1", cases[i].before_loop);
        Program *program = parse_text(&imp_language, text);
        Slot x = 0;
        assert_true(names_find(&program->variables, "x", &x));
        if (imp_language.overwrites(program, program->loop_count, x) != cases[i].overwritten)
            fail_msg("%s", text);
        free_parsed(program);
    }
}
