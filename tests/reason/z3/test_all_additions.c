// The answers for all states, and proofs of ⊥, with IMP's additions.
#include "algebra/linear.h"
#include "imp/language.h"
#include "reason/chain/approximants.h"
#include "reason/launching.h"
#include "reason/logic/query.h"
#include "reason/pairs/search.h"
#include "reason/recurrence.h"
#include "reason/z3/examples.h"
#include "semantics/chain.h"
#include "support/check.h"
#include "support/command.h"

#define SAME "\"verdict\":\"equivalent\""
#define APART "\"verdict\":\"different\""

TEST(equiv_heeds_each_construct) {
    static const Example examples[] = {
        {"for i := 1 upto n do print i", "i := 1; while i <= n do (print i; i++)", NULL, SAME},
        {"read x; while x != 0 do (print x; read x)",
         "read x; while x != 0 do (print 0 + x; read x)", NULL, SAME},
        {"while true do print 1", "while true do (print 1; print 1)", NULL, SAME},
        {"i := 0; while i < n do (print i * i; i++)",
         "i := 0; s := 0; while i < n do (print s; s += 2 * i + 1; i++)", "--only=i", SAME},
        {"i := 0; m := 0; while read() != 0 do (i++; m := min(i, 10))",
         "m := 0; while read() != 0 do if m < 10 then m++", "--only=m", SAME},
        {"while true do print 1", "while true do print 2", NULL, APART},
        {"print \"1 2\"", "print 1, 2", NULL, SAME},
        {"if x = 123456 then print 1", "skip", NULL, "\"witness\":{\"x\":\"123456\"}"},
        {"if x > 0 then print x else print 0 - x", "print abs(x)", NULL, SAME},
        {"print 1; bottom", "bottom", NULL, APART},
        {"read x; x := 0", "x := 0", NULL, APART},
        {"read x; read y; if x = 777 then y := 0", "read x; read y", NULL, "\"input\":[\"777\",\""},
        {"newvar t := x in (x := y; y := t)", "x, y := y, x", NULL, SAME},
        {"b := not (not b)", "if b then skip", NULL, SAME},
        {"b := x > 0 or b", "b := x > 0", NULL, "\"b\":\"true\""},
        {"assume x > 0; y := x", "y := abs(x)", NULL, SAME},
        {"assert x != 55555", "skip", NULL, "\"error\":\"assertion\""},
        {"y := isqrt(x * x)", "y := x", NULL, APART},
        {"while true do (if x <= 0 then break; x--)", "while x > 0 do x--", NULL, SAME},
        {"y := x - z + z", "y := max(x, z)", "--numbers=nat", SAME},
        {"fun f(n) { s := 0; while n > 0 do (s += n; n--); return s } y := f(x) + f(z)",
         "fun g(k) { t := 0; while k >= 1 do (t := k + t; k--); return t } y := g(x) + g(z)", NULL,
         SAME},
        {"fun main() { return x }", "fun main() { if x = 4242 then return 0; return x }", NULL,
         APART},
        {"fun f(a) = a; fun main() { return f(x) }", "fun main() { return x }", NULL, SAME},
        {"fun f(a) = a; fun main() { return f(x) }",
         "fun f(a) = a == 4242 ? 0 : a; fun main() { return f(x) }", NULL, APART},
        {"fun main() { return read() }", "fun main() { return read() + 0 }", NULL, SAME},
        {"x = 4242 and false", "0", NULL, APART},
        {"if b and c then x := 1", "skip", "--assume=b != c", SAME},
    };
    assert_all("equiv", examples, COUNT_OF(examples), ANY_STATUS);
}

TEST(fixpoint_heeds_each_construct) {
    static const Example examples[] = {
        {"loop n do x := x + 1", "if n > 0 then x := x + n", NULL, "\"least\""},
        {"loop n do x := x + 1", "x := x + n", NULL, "\"not-fixed\""},
        {"while true do (if x <= 0 then break; x--)", "if x > 0 then x := 0", NULL, "\"least\""},
        {"while x > 0 do (x--; if x = 3 then continue; y++)", "if x > 0 then (y += x; x := 0)",
         NULL, "\"unfolded\""},
        {"while true do skip", "print 1; bottom", NULL, "\"fixed-not-least\""},
        {"while true do print 1", "bottom", NULL, "\"not-fixed\""},
    };
    assert_all("fixpoint", examples, COUNT_OF(examples), ANY_STATUS);
    // Γ(f) = f wherever neither is left out, which does not make f the loop.
    Ran ran = KLEENE("fixpoint", "-e", "while x > 0 - 5 do x--", "-e", "assume x >= 0; x := 7");
    assert_null(strstr(ran.out, "least:"));
}

TEST(a_rank_is_claimed_only_of_iterations_that_lead_to_another) {
    static const char *const loops[][2] = {
        {"repeat x := x - 1 until x <= 0", "if x <= 1 then x := x - 1 else x := 0"},
        {"while true do (x--; if x <= 0 then break)", "if x <= 1 then x := x - 1 else x := 0"},
        {"while true do (x--; assert x > 0)", "assert false"}};
    for (size_t i = 0; i < COUNT_OF(loops); i++)
        assert_contains(KLEENE("fixpoint", "-e", loops[i][0], "-e", loops[i][1]).out,
                        "each iteration there that leads to another lowers");
}

TEST(arrays_and_recursion_are_refused_by_name_and_ranges_work) {
    const char *recursive = "fun f(n) { if n <= 0 then return 0; return 1 + f(n - 1) } y := f(x)";
    assert_refused(KLEENE("equiv", "-e", "a[x] := 1", "-e", "a[x + 0] := 1"), "arrays");
    assert_refused(KLEENE("equiv", "-e", recursive, "-e", "y := max(x, 0)"), "recursion");
    assert_refused(KLEENE("approx", "--symbolic", "-e", recursive), "recursion");
    assert_refused(KLEENE("fixpoint", "-e", "while a[x] > 0 do x++", "-e", "skip"), "arrays");
    assert_status(KLEENE("equiv", "-e", "a[x] := 1", "-e", "a[0] := 1", "x=0..1"), 1);
    assert_status(KLEENE("equiv", "-e", recursive, "-e", "y := max(x, 0)", "x=-3..3"), 0);
    assert_refused(KLEENE("equiv", "-e", "read x", "-e", "skip", "--input=1"), "all inputs");
    assert_refused(KLEENE("equiv", "-e", "b := true", "-e", "b := 1"), "truth variable");
    assert_refused(KLEENE("approx", "--symbolic", "--loop=2", "-e",
                          "proc p is while y > 0 do y-- end; while x > 0 do (call p; x--)"),
                   "holds another loop");
}

TEST(a_truth_variable_has_two_values_however_they_are_written) {
    assert_status(KLEENE("halts", "-e", "while b and c do skip", "--assume=b != c"), 0);
    assert_status(KLEENE("equiv", "-e", "if b then skip", "-e", "skip", "b=0..1"), 0);
    assert_status(KLEENE("equiv", "-e", "b := true", "-e", "skip", "b=0..1"), 1);
    assert_status(KLEENE("equiv", "-e", "if b or c then x := 1", "-e", "skip", "--assume=b != c",
                         "b=true", "c=false"),
                  1);
}

TEST(an_approximant_tells_a_result_and_a_printed_state_from_other_output) {
    const char *text = "fun main() { while x > 0 do (x--; print; if x == 3 then return x + y) }";
    assert_contains(KLEENE("approx", "--symbolic", "--upto=1", "-e", text).out,
                    "σ[3/x] :: (y + 3, σ[3/x])");
    assert_contains(
        KLEENE("approx", "--symbolic", "--upto=1", "--json", "--lang=lis", "-e", text).out,
        "{\"when\":\"x == 4\",\"output\":[{\"x\":\"3\"}],\"value\":\"y + 3\",\"then\"");
}

TEST(a_repeat_may_read_for_ever_after_an_earlier_read) {
    assert_answer(KLEENE("halts", "--timeout=none", "-e", "read k; repeat read t until t <= 1"), 1,
                  "each iteration of loop 1 is given 2.");
}

TEST(no_proof_of_bottom_passes_a_read) {
    assert_status(
        KLEENE("run", "-e", "x := 1; while x > 0 do (read y; x++)", "--input=1,2,3", "--fuel=2"),
        5);
    assert_status(KLEENE("run", "-e", "x := 1; while x > 0 do (if x < 0 then read y; x++)",
                         "--input=1", "--fuel=2"),
                  4);
    assert_status(KLEENE("run", "-e",
                         "fun f(n) { while n > 0 do n--; return 1 } while x >= 0 do x += f(100)",
                         "--fuel=5000"),
                  4);
    assert_contains(KLEENE("run", "-e", "while true do (x++; print x)", "--fuel=3").out,
                    "go on printing");
    assert_null(
        strstr(KLEENE("run", "-e", "print 1; while true do x++", "--fuel=3").out, "printing"));
}

// ---- Properties ---------------------------------------------------------------------------------

static void assert_runs_agree(Random *random, const Pair *pair) {
    for (unsigned round = 0; round < 30; round++) {
        Launching launch;
        launching_begin(random, &pair->sides[0].program->base, &launch);
        Outcome outcomes[SIDES];
        for (size_t i = 0; i < SIDES; i++)
            outcomes[i] = evaluate_program(&pair->sides[i].program->base, (Interpretation){0},
                                           &launch.start, small_limits(), NULL);
        bool is_fed =
            outcomes[0].error != ERROR_END_OF_INPUT && outcomes[1].error != ERROR_END_OF_INPUT;
        if (is_fed && pair_agreement(pair, &outcomes[0], &outcomes[1]) == DISAGREE)
            fail_msg("%s\n%s\nfrom %s", pair->sides[0].program->base.source->text,
                     pair->sides[1].program->base.source->text, show_state(&launch.start).text);
        for (size_t i = 0; i < SIDES; i++)
            outcome_free(&outcomes[i]);
        launching_free(&launch);
    }
}

// With no probing, so that a proof is not spared the pairs that differ.
TEST(what_is_proved_equivalent_agrees_on_the_engine) {
    Random random = {16};
    unsigned proved = 0;
    for (unsigned i = 0; i < ROUNDS; i++) {
        Sample sample = sample_with_additions(&random, (ProgramOptions){.size = 4});
        Sample mutant = sample_mutant(&random, &sample);
        Pair pair;
        assert_true(pair_init(&pair, sample.program, 0, mutant.program));
        Limits limits = small_limits();
        Inquiry inquiry = inquiry_open(&pair, SUBJECT_BODY, &limits);
        prove_by_lockstep(&inquiry, false);
        prove_by_product(&inquiry);
        search_by_unrolling(&inquiry, 1, EFFORT_GUESS);
        Finding finding = inquiry_close(&inquiry);
        proved += finding.verdict == AGREE;
        if (finding.verdict == AGREE)
            assert_runs_agree(&random, &pair);
        trial_free(&finding.witness);
        pair_free(&pair);
        sample_free(&mutant);
        sample_free(&sample);
    }
    assert_true(proved >= ROUNDS / 10);
}

TEST(a_run_that_ends_is_never_called_bottom) {
    Random random = {17};
    unsigned proved = 0;
    for (unsigned i = 0; i < 6 * ROUNDS; i++) {
        Sample sample = sample_with_additions(&random, (ProgramOptions){.size = 5});
        Recurrence *recurrence = recurrence_new(sample.program);
        Launching launch;
        launching_begin(&random, sample.program, &launch);
        Limits early = small_limits();
        early.fuel = 1;
        Outcome whole = evaluate_program(sample.program, (Interpretation){0}, &launch.start,
                                         small_limits(), NULL);
        Outcome cut =
            evaluate_program(sample.program, (Interpretation){0}, &launch.start, early, NULL);
        recurrence_settle(recurrence, &(Interpretation){0}, &launch.start, &early, &cut);
        bool is_proved = cut.kind == OUTCOME_BOTTOM && cut.proof == PROOF_RECURRENT_SET;
        if (is_proved && outcome_differs(&cut, &whole))
            fail_msg("%s\nfrom %s", text_string(&sample.text), show_state(&launch.start).text);
        proved += is_proved;
        outcome_free(&whole);
        outcome_free(&cut);
        launching_free(&launch);
        recurrence_free(recurrence);
        sample_free(&sample);
    }
    assert_true(proved > 0);
}

typedef struct Check {
    Random random;
    const Program *program;
    unsigned compared;
} Check;

// From left to right, as it is printed. It fails the test at an operation outside its domain.
static bool holds_as_read(Prover *prover, const Check *check, Term *condition) {
    if (condition->kind == TERM_NOT)
        return !holds_as_read(prover, check, condition->parts[0]);
    if (condition->kind == TERM_AND || condition->kind == TERM_OR) {
        bool first = holds_as_read(prover, check, condition->parts[0]);
        return first == (condition->kind == TERM_OR)
                   ? first
                   : holds_as_read(prover, check, condition->parts[1]);
    }
    if (!term_holds(prover, term_is_defined(prover, condition)))
        fail_msg("a condition cannot be evaluated: %s", check->program->source->text);
    return term_holds(prover, condition);
}

static void compare_cases(Prover *prover, Check *check, const Approximant *approximant) {
    const ImpProgram *program = imp_program(check->program);
    const Cases *cases = &approximant->cases;
    Launching launch;
    launching_begin(&check->random, check->program, &launch);
    Int *point = point_of_state(prover, program, &launch.start);
    for (size_t i = 0; i < approximant->head.inputs->count; i++)
        point[term_symbol_index(approximant->head.inputs->items[i])] = launch.input.numbers[i];
    Ending ending = {.stop = STOP_BOTTOM};
    unsigned hits = 0;
    for (const Case *item = cases->items; item && item < cases->items + cases->count; item++) {
        Term *condition = item->when;
        evaluate_at(prover, point);
        if (!holds_as_read(prover, check, condition))
            continue;
        hits++;
        ending = (Ending){item->stop, item->values, case_read(approximant, item),
                          printed_at_point(prover, NULL, case_printed(approximant, item))};
    }
    assert_true(hits <= 1);
    Interpretation interpretation = chain_interpretation(1, true);
    interpretation.approximant = approximant->n;
    Outcome real =
        evaluate_program(check->program, interpretation, &launch.start, small_limits(), NULL);
    if (real.kind != OUTCOME_UNKNOWN)
        assert_ends_alike(prover, check->program, &launch.start, &ending, &real);
    check->compared += hits;
    outcome_free(&real);
    launching_free(&launch);
}

static void check_approximants(Prover *prover, void *context) {
    Check *check = context;
    Approximant approximant = approximant_first(prover, check->program, 1);
    while (approximant.inner == 0 && approximant.n < 2) {
        approximant_advance(&approximant);
        for (unsigned round = 0; round < 40; round++)
            compare_cases(prover, check, &approximant);
    }
}

static void check_text(Check *check, const char *text, Dialect dialect) {
    dialect.unset = UNSET_ZERO;
    Program *program = parse_text_in(&imp_language, dialect, text);
    check->program = program;
    with_prover(program, check_approximants, check);
    free_parsed(program);
}

TEST(approximants_match_the_chain_and_each_condition_can_be_evaluated) {
    static const char *const guards[] = {"x % (y / 2) = 0",
                                         "x / (y % 3) > 1",
                                         "x % (y * z) != 0",
                                         "x / (y / z) < 2",
                                         "x % (y > 0 ? y - 1 : z) = 0",
                                         "x % abs(y - 1) = 1",
                                         "isqrt(x / 2) < y",
                                         "(x - y)! > 2",
                                         "1 / (x / 3 + y) = 0"};
    static const char *const bodies[] = {"skip",
                                         "x := y / x",
                                         "(print x, \"a\"; y--)",
                                         "(read y; if y = 0 then break)",
                                         "(b := !b; assert b; x++)",
                                         "newvar t := x in (if t > y then continue; x, y := y, t)",
                                         "(print b; if b then return; read x)"};
    Check check = {.random = {18}};
    for (unsigned i = 0; i < 3 * COUNT_OF(guards); i++) {
        Text text = {0};
        text_format(&text, "while %s do %s", guards[i % COUNT_OF(guards)],
                    bodies[i % COUNT_OF(bodies)]);
        check_text(&check, text_string(&text),
                   (Dialect){.division = i % 2 ? DIVISION_FLOOR : DIVISION_TRUNCATE,
                             .numbers = i % 5 ? NUMBERS_INTEGER : NUMBERS_NATURAL});
        text_free(&text);
    }
    check_text(&check, "loop x do (print y; y += 2)", (Dialect){0});
    check_text(&check, "fun f(n) { print n; return n - 1 } while f(x) > 0 do x--", (Dialect){0});
    assert_true(check.compared > 500);
}

// ---- Long numbers -------------------------------------------------------------------------------

static void solve_with_long_numbers(Prover *prover, void *context) {
    (void)context;
    Int number = int_small(-7);
    for (unsigned i = 0; i < 13; i++)
        number = number_add(prover, number_multiply(prover, number, number), int_small(12345));
    for (intptr_t sign = -1; sign <= 1; sign += 2) {
        Term *x = term_symbol(prover, 0);
        Term *wanted = term_scale(prover, int_small(sign), term_number(prover, number));
        const Int *model = NULL;
        assert_int_equal(satisfiable(prover, term_equal(prover, x, wanted), EFFORT_DECIDE, &model),
                         ANSWER_YES);
        assert_true(int_bits(model[0]) > 50000 && int_equal(model[0], wanted->number));
    }
}

// The clock is read between the parts of a numeral, so a search that is told to stop does.
static void ask_when_interrupted(Prover *prover, void *context) {
    Int number = int_small(3);
    for (unsigned i = 0; i < 18; i++)
        number = number_multiply(prover, number, number);
    Term *condition = term_equal(prover, term_symbol(prover, 0), term_number(prover, number));
    prover->budget.limits.interrupt = context;
    solver_satisfy(prover, condition, EFFORT_DECIDE, prover_allocate(prover, 1, sizeof(Int)));
}

TEST(long_numbers_go_to_the_solver_and_come_back_in_parts) {
    static atomic_bool interrupt = true;
    Program *program = parse_text(&imp_language, "skip");
    assert_int_equal(with_prover(program, solve_with_long_numbers, NULL), LIMIT_NONE);
    assert_int_equal(with_prover(program, ask_when_interrupted, &interrupt), LIMIT_INTERRUPT);
    free_parsed(program);
}
