// Each rule and each equation of arith, by name.
#include "arith/language.h"
#include "support/check.h"
#include "support/working.h"

typedef struct Recorder {
    Text log;
    Derivation tree;
    size_t steps_left;
} Recorder;

static bool record_step(void *context, const Step *step) {
    Recorder *recorder = context;
    for (size_t i = 0; i < step->rule_count; i++)
        text_format(&recorder->log, " %s", step->rules[i]);
    text_format(&recorder->log, "%s%s", step->rule_count > 0 ? " → " : "",
                text_string(&step->phrase->text));
    return recorder->steps_left-- > 0;
}

static bool record_tree(void *context, const Step *step) {
    Recorder *recorder = context;
    if (step->rule_count > 0)
        append_tree(&recorder->log, recorder->tree.root, true);
    return recorder->steps_left-- > 0;
}

static void assert_log(bool (*record)(void *, const Step *), const char *text, size_t steps,
                       const char *expected) {
    Recorder recorder = {.tree = {.max_size = 10}, .steps_left = steps};
    Observer observer = {.context = &recorder, .derivation = &recorder.tree, .step = record};
    Program *program = parse_text(&arith_language, text);
    Outcome outcome = evaluate_program(program, (Interpretation){.semantics = SEMANTICS_SMALL_STEP},
                                       &(State){0}, limits_default(), &observer);
    assert_string_equal(text_string(&recorder.log), expected);
    assert_int_equal(outcome.limit == LIMIT_INTERRUPT, recorder.steps_left == SIZE_MAX);
    assert_null(recorder.tree.root);
    text_free(&recorder.log);
    outcome_free(&outcome);
    free_parsed(program);
}

#define assert_step(term, rules, result)                                                           \
    assert_log(record_step, term, 1, term " " rules " → " result)

TEST(each_one_step_rule) {
    assert_step("if true then pred 1 else 2", "E-IfTrue", "pred 1");
    assert_step("if false then 1 else pred 2", "E-IfFalse", "pred 2");
    assert_step("if iszero 0 then 1 else 2", "E-If E-IszeroZero", "if true then 1 else 2");
    assert_step("succ (pred 0)", "E-Succ E-PredZero", "succ 0");
    assert_step("pred 0", "E-PredZero", "0");
    assert_step("pred (succ (succ 0))", "E-PredSucc", "succ 0");
    assert_step("pred (pred 0)", "E-Pred E-PredZero", "pred 0");
    assert_step("iszero 0", "E-IszeroZero", "true");
    assert_step("iszero (succ 0)", "E-IszeroSucc", "false");
    assert_step("iszero (pred 0)", "E-IsZero E-PredZero", "iszero 0");
}

TEST(the_rules_for_succ_wait_for_a_numeric_value) {
    assert_step("pred (succ (pred 0))", "E-Pred E-Succ E-PredZero", "pred (succ 0)");
    assert_step("iszero (succ (pred 0))", "E-IsZero E-Succ E-PredZero", "iszero (succ 0)");
    assert_log(record_step, "pred (succ true)", 9, "pred (succ true)");
    assert_log(record_step, "iszero (succ false)", 9, "iszero (succ false)");
}

TEST(a_numeral_steps_as_its_chain_of_succs_would) {
    assert_step("pred 100000000000000000000", "E-PredSucc", "99999999999999999999");
    assert_step("iszero 100000000000000000000", "E-IszeroSucc", "false");
    assert_step("pred (succ 7)", "E-PredSucc", "7");
    assert_log(record_step, "succ 7", 9, "succ 7");
}

TEST(the_closure_steps_to_a_normal_form) {
    assert_log(record_step, "iszero (pred (succ 0))", 9,
               "iszero (pred (succ 0)) E-IsZero E-PredSucc → iszero 0 E-IszeroZero → true");
    assert_log(record_step, "succ (iszero 0)", 9,
               "succ (iszero 0) E-Succ E-IszeroZero → succ true");
}

TEST(a_step_comes_with_its_tree) {
    assert_log(record_tree, "succ (pred 3)", 9,
               "E-Succ[succ (pred 3) → succ 2](E-PredSucc[pred 3 → 2])");
}

static Shown tree(const char *text, bool with_conclusions) {
    return show_big_step_tree(&arith_language, text, "", 100, with_conclusions);
}

TEST(each_big_step_rule) {
    assert_shown(tree("true", true), "B-Value[true ⇓ true]");
    assert_shown(tree("succ 41", true), "B-Value[succ 41 ⇓ 42]");
    assert_shown(tree("if true then 1 else 2", true),
                 "B-IfTrue[if true then 1 else 2 ⇓ 1](B-Value[true ⇓ true], B-Value[1 ⇓ 1])");
    assert_shown(tree("if false then 1 else if true then 2 else 3", false),
                 "B-IfFalse(B-Value, B-IfTrue(B-Value, B-Value))");
    assert_shown(tree("succ (pred 0)", false), "B-Succ(B-PredZero(B-Value))");
    assert_shown(tree("pred 5", true), "B-PredSucc[pred 5 ⇓ 4](B-Value[5 ⇓ 5])");
    assert_shown(tree("iszero 0", true), "B-IszeroZero[iszero 0 ⇓ true](B-Value[0 ⇓ 0])");
    assert_shown(tree("iszero 5", true), "B-IszeroSucc[iszero 5 ⇓ false](B-Value[5 ⇓ 5])");
}

TEST(a_tree_shows_where_no_rule_applies_and_where_it_is_cut) {
    assert_shown(tree("succ true", true), "?[succ true ⇓ stuck](B-Value[true ⇓ true])");
    assert_shown(tree("if true then pred false else 0", false), "?(B-Value, ?(B-Value))");
    assert_shown(show_big_step_tree(&arith_language, "if iszero 1 then 1 else 2", "", 2, false),
                 "B-IfFalse(B-IszeroSucc(…), …)");
}

TEST(a_stuck_term_points_at_the_operand_as_it_was_written) {
    for (Semantics semantics = 0; semantics < SEMANTICS_COUNT; semantics++) {
        assert_shown(show_complaint(&arith_language, semantics, "pred succ iszero 0"),
                     "iszero 0: `succ` expects a number, but found the boolean true");
        assert_shown(show_complaint(&arith_language, semantics, "if pred 3 then 0 else 0"),
                     "pred 3: `if` expects a boolean, but found the number 2");
        assert_shown(show_complaint(&arith_language, semantics, "if true then iszero false else 0"),
                     "false: `iszero` expects a number, but found the boolean false");
    }
}

static void record_fact(void *context, const Fact *fact) {
    text_format(context, " %s=", fact->key);
    if (fact->kind == FACT_COUNT)
        text_append_int(context, fact->count);
    for (size_t i = 0; i < fact->item_count; i++)
        text_format(context, "%s%s", i > 0 ? "," : "", fact->items[i]);
}

static void assert_facts(const char *text, const char *expected) {
    Program *program = parse_text(&arith_language, text);
    Text facts = {0};
    assert_true(arith_language.inspect(program, 0, record_fact, &facts));
    assert_string_equal(text_string(&facts) + 1, expected);
    text_free(&facts);
    free_parsed(program);
}

TEST(consts_size_and_depth) {
    assert_facts("true", "consts=true size=1 depth=1");
    assert_facts("succ 0", "consts=0 size=2 depth=2");
    assert_facts("pred 3", "consts=0 size=5 depth=5");
    assert_facts("iszero 100000000000000000000",
                 "consts=0 size=100000000000000000002 depth=100000000000000000002");
    Text chain = repeat_around("if false then 0 else ", "1", "", 100000);
    assert_facts(text_string(&chain), "consts=false,0 size=300002 depth=100002");
    text_free(&chain);
}

TEST(the_depth_of_an_if_takes_the_maximum_and_not_the_sum) {
    assert_facts("if true then false else 0", "consts=true,false,0 size=4 depth=2");
    assert_facts("if 3 then 1 else 2", "consts=0 size=10 depth=5");
    assert_facts("if 1 then 3 else 2", "consts=0 size=10 depth=5");
    assert_facts("if 1 then 2 else 3", "consts=0 size=10 depth=5");
}

TEST(the_equations_unfold_down_to_the_result) {
    Text lines = {0};
    append_calculation(&lines, &arith_language, "succ if true then 1 else succ false", "", 100);
    assert_string_equal(text_string(&lines),
                        "Equations\n"
                        "⟦succ (if true then 1 else succ false)⟧ = "
                        "succ(⟦if true then 1 else succ false⟧)\n"
                        "⟦if true then 1 else succ false⟧ = cond(⟦true⟧, ⟦1⟧, ⟦succ false⟧)\n"
                        "⟦succ false⟧ = succ(⟦false⟧)\n"
                        "where\n"
                        "succ(d) = d + 1 | if d ∈ ℕ\n"
                        "   wrong | otherwise\n"
                        "cond(d, a, b) = a | if d = true\n"
                        "   b | if d = false\n"
                        "   wrong | otherwise\n"
                        "Calculation\n"
                        "⟦succ (if true then 1 else succ false)⟧ = "
                        "succ(⟦if true then 1 else succ false⟧)\n"
                        " = succ(cond(⟦true⟧, ⟦1⟧, ⟦succ false⟧))\n"
                        " = succ(cond(true, ⟦1⟧, ⟦succ false⟧))\n"
                        " = succ(⟦1⟧)\n"
                        " = succ(1)\n"
                        " = 2\n");
    text_truncate(&lines, 0);
    append_calculation(&lines, &arith_language, "pred iszero 0", "", 2);
    assert_string_equal(text_string(&lines), "Equations\n"
                                             "⟦pred (iszero 0)⟧ = pred(⟦iszero 0⟧)\n"
                                             "…\n"
                                             "⟦pred (iszero 0)⟧ = wrong\n");
    text_free(&lines);
}
