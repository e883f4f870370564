// Derivation trees and traces.
#include "imp/cases.h"
#include "support/allocation.h"

static Case from(const char *start, const Language *language, const char *text) {
    return (Case){.language = language, .text = text, .start = start};
}

static const char *big_tree(Case example) {
    return trees_of(example, SEMANTICS_BIG_STEP, SIZE_MAX);
}

static const char *small_trees(Case example) {
    return trees_of(example, SEMANTICS_SMALL_STEP, SIZE_MAX);
}

TEST(an_increment_spelt_out_takes_three_steps) {
    assert_string_equal(small_trees(from("x=1", LIS, "x = x + 1; y = x")),
                        "SEQ2 ⟨x = x + 1; y = x, σ0⟩ ⇝ ⟨skip; y = x, σ1⟩\n"
                        "  ASS ⟨x = x + 1, σ0⟩ ⇝ ⟨skip, σ1⟩\n"
                        "    PLUS ⟨x + 1, σ0⟩ ⇓ ⟨2, σ0⟩\n"
                        "      VAR ⟨x, σ0⟩ ⇓ ⟨1, σ0⟩ [x ∈ dom σ0]\n"
                        "      NVAL ⟨1, σ0⟩ ⇓ ⟨1, σ0⟩\n"
                        "σ0 = {x ↦ 1}\n"
                        "σ1 = [σ0 ∣ x : 2] = {x ↦ 2}\n"
                        "SEQ1 ⟨skip; y = x, σ1⟩ ⇝ ⟨y = x, σ1⟩\n"
                        "σ1 = {x ↦ 2}\n"
                        "ASS ⟨y = x, σ1⟩ ⇝ ⟨skip, σ2⟩\n"
                        "  VAR ⟨x, σ1⟩ ⇓ ⟨2, σ1⟩ [x ∈ dom σ1]\n"
                        "σ1 = {x ↦ 2}\n"
                        "σ2 = [σ1 ∣ y : 2] = {x ↦ 2, y ↦ 2}\n");
}

TEST(an_increment_takes_one_step_to_the_same_state) {
    assert_string_equal(small_trees(from("x=1", LIS, "y = x++")),
                        "ASS ⟨y = x++, σ0⟩ ⇝ ⟨skip, σ2⟩\n"
                        "  VARINC ⟨x++, σ0⟩ ⇓ ⟨2, σ1⟩ [x ∈ dom σ0]\n"
                        "σ0 = {x ↦ 1}\n"
                        "σ1 = [σ0 ∣ x : 2] = {x ↦ 2}\n"
                        "σ2 = [σ1 ∣ y : 2] = {x ↦ 2, y ↦ 2}\n");
}

TEST(a_while_tree_has_side_conditions_and_names_its_loop) {
    assert_string_equal(big_tree(from("x=1", IMP, "while 0 < x do x := x - 1")),
                        "WHILE1 ⟨w, σ0⟩ → σ1\n"
                        "  LT ⟨0 < x, σ0⟩ → true [0 < 1]\n"
                        "    NVAL ⟨0, σ0⟩ → 0\n"
                        "    VAR ⟨x, σ0⟩ → 1\n"
                        "  ASS ⟨x := x - 1, σ0⟩ → σ1\n"
                        "    BMINUS ⟨x - 1, σ0⟩ → 0 [0 = 1 − 1]\n"
                        "      VAR ⟨x, σ0⟩ → 1\n"
                        "      NVAL ⟨1, σ0⟩ → 1\n"
                        "  WHILE2 ⟨w, σ1⟩ → σ1\n"
                        "    LT ⟨0 < x, σ1⟩ → false [0 ≥ 0]\n"
                        "      NVAL ⟨0, σ1⟩ → 0\n"
                        "      VAR ⟨x, σ1⟩ → 0\n"
                        "w = while 0 < x do x := x - 1\n"
                        "σ0 = {x ↦ 1}\n"
                        "σ1 = σ0[0/x] = {x ↦ 0}\n");
}

TEST(a_chain_of_operators_leans_to_the_left) {
    assert_contains(big_tree(from("", IMP, "x := 1 - 2 - 3")),
                    "  BMINUS ⟨1 - 2 - 3, σ0⟩ → -4 [-4 = (-1) − 3]\n"
                    "    BMINUS ⟨1 - 2, σ0⟩ → -1 [-1 = 1 − 2]\n"
                    "      NVAL ⟨1, σ0⟩ → 1\n"
                    "      NVAL ⟨2, σ0⟩ → 2\n"
                    "    NVAL ⟨3, σ0⟩ → 3\n");
}

TEST(a_tree_that_fails_shows_the_side_condition_that_failed) {
    assert_contains(big_tree(from("x=1", LIS, "y = x++ + u")),
                    "- ⟨y = x++ + u, σ0⟩ ⇓ error\n"
                    "  - ⟨x++ + u, σ0⟩ ⇓ error\n"
                    "    VARINC ⟨x++, σ0⟩ ⇓ ⟨2, σ1⟩ [x ∈ dom σ0]\n"
                    "    - ⟨u, σ1⟩ ⇓ error [u ∉ dom σ1]\n");
    assert_contains(small_trees(from("", IMP, "y := 1 / x")),
                    "- ⟨1 / x, σ0⟩ → error [the divisor is 0]\n");
}

TEST(a_tree_tells_bottom_from_giving_up) {
    Case example = from("", IMP, "while true do x := x + 1");
    example.fuel = 2;
    assert_contains(big_tree(example), "- ⟨w, σ0⟩ → ?\n");
    assert_null(strstr(big_tree(example), "⊥"));
    assert_contains(big_tree(from("", IMP, "while true do skip")), "- ⟨w, σ0⟩ → ⊥\n");
}

TEST(a_cut_tree_shows_where_and_keeps_its_conclusion) {
    assert_string_equal(
        trees_of(from("x=100000", IMP, "while 0 < x do x := x - 1"), SEMANTICS_BIG_STEP, 3),
        "WHILE1 ⟨w, σ0⟩ → σ1 (cut)\n"
        "  LT ⟨0 < x, σ0⟩ → true (cut) [0 < 100000]\n"
        "    NVAL ⟨0, σ0⟩ → 0\n"
        "w = while 0 < x do x := x - 1\n"
        "σ0 = {x ↦ 100000}\n"
        "σ1 = σ0[0/x] = {x ↦ 0}\n");
}

TEST(a_while_steps_through_its_if) {
    assert_string_equal(trace_of(from("x=1", IMP, "while 0 < x do x := 0")),
                        "while 0 < x do x := 0 | x=1\n"
                        "WHILE: if 0 < x then (x := 0; while 0 < x do x := 0) else skip | x=1\n"
                        "IF1: x := 0; while 0 < x do x := 0 | x=1\n"
                        "SEQ2 ASS: skip; while 0 < x do x := 0 | x=0\n"
                        "SEQ1: while 0 < x do x := 0 | x=0\n"
                        "WHILE: if 0 < x then (x := 0; while 0 < x do x := 0) else skip | x=0\n"
                        "IF2: skip | x=0\n");
}

TEST(a_repeat_steps_to_its_body) {
    assert_string_equal(
        trace_of(from("", LIS, "repeat { x = 1 } until true")),
        "repeat { x = 1 } until true | \n"
        "REPEAT: x = 1; if true { skip } else { repeat { x = 1 } until true } | \n"
        "SEQ2 ASS: skip; if true { skip } else { repeat { x = 1 } until true } | x=1\n"
        "SEQ1: if true { skip } else { repeat { x = 1 } until true } | x=1\n"
        "IF1: skip | x=1\n");
}

TEST(each_enclosing_sequence_adds_a_seq2) {
    assert_contains(trace_of(from("", IMP, "if true then (x := 1; x := 2) else skip; x := 3")),
                    "SEQ2 IF1: (x := 1; x := 2); x := 3 | x=0\n"
                    "SEQ2 SEQ2 ASS: (skip; x := 2); x := 3 | x=1\n"
                    "SEQ2 SEQ1: x := 2; x := 3 | x=1\n");
}

static bool count_to_ten(void *context, const Step *step) {
    (void)step;
    return ++*(unsigned *)context < 10;
}

TEST(a_reader_can_stop_an_endless_trace) {
    unsigned steps = 0;
    Outcome outcome = run_case(from("", IMP, "while true do x := x + 1"), SEMANTICS_SMALL_STEP,
                               &(Observer){.context = &steps, .step = count_to_ten});
    assert_int_equal(steps, 10);
    assert_true(outcome.kind == OUTCOME_UNKNOWN && outcome.limit == LIMIT_INTERRUPT);
    outcome_free(&outcome);
}

TEST(a_watched_cycle_is_proved_within_a_few_turns) {
    unsigned steps = 0;
    Outcome outcome = run_case(from("", IMP, "while true do skip"), SEMANTICS_SMALL_STEP,
                               &(Observer){.context = &steps, .step = count_to_ten});
    assert_outcome(&outcome, "bottom: cycle");
    outcome_free(&outcome);
}

static bool go_on(void *context, const Step *step) {
    (void)context, (void)step;
    return true;
}

// Whether the working says that memory ran out.
static bool lacks_memory(const Program *program, Semantics semantics, const State *start) {
    Derivation tree = {.max_size = SIZE_MAX};
    Calculation lines = {.max_lines = SIZE_MAX};
    Outcome outcome =
        evaluate_program(program, (Interpretation){.semantics = semantics}, start,
                         limits_with_fuel(9), &(Observer){.derivation = &tree, .step = go_on});
    if (semantics == SEMANTICS_DENOTATIONAL)
        program->language->denote(program, 0, start, &outcome, &lines);
    bool lacks = outcome.limit == LIMIT_MEMORY || calculation_failed(&lines);
    calculation_clear(&lines);
    derivation_clear(&tree);
    outcome_free(&outcome);
    return lacks;
}

TEST(every_failed_allocation_is_reported) {
    Program *program = parse_text(LIS, "y = x++ * 2; while 0 < x-- { y = y + 1 }; z = y / x");
    State start = state_of("x=1");
    FOR_EACH_SEMANTICS(semantics) {
        bool failed = true;
        for (size_t successes = 0; failed; successes++) {
            allocation_fail_after(successes);
            bool reported = lacks_memory(program, semantics, &start);
            failed = allocation_failed();
            if (reported != failed)
                fail_msg("allocation %zu, in semantics %d", successes, semantics);
        }
    }
    state_free(&start);
    free_parsed(program);
}
