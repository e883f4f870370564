// The verdicts of `prove` and the answers of `wp` against the engine.
#include "imp/language.h"
#include "imp/syntax/print.h"
#include "query/conditions.h"
#include "reason/hoare/verification.h"
#include "reason/launching.h"
#include "reason/z3/triples.h"
#include "support/check.h"
#include "support/command.h"

enum { BRIEF_FUEL = 10000 };

typedef struct Check {
    Random random;
    const Program *program;
    Program *pre; // each a lone condition, or NULL
    Program *post;
    bool total;
    bool is_brief;
    Validity verdict;
    unsigned compared;
} Check;

static Program *condition_of(const Program *program, const char *text) {
    const ImpProgram *own = imp_program(program);
    Dialect dialect = {.unset = own->total_states ? UNSET_ZERO : UNSET_ERROR,
                       .short_circuit = true,
                       .division =
                           own->rounding == ROUND_FLOOR ? DIVISION_FLOOR : DIVISION_TRUNCATE,
                       .numbers = own->naturals ? NUMBERS_NATURAL : NUMBERS_INTEGER};
    Diagnostics diagnostics = {0};
    Program *condition =
        imp_language.parse_expression(source_of(text), dialect, &diagnostics, &(bool){false});
    diagnostics_free(&diagnostics);
    assert_non_null(condition);
    return condition;
}

static void free_conditions(Check *check) {
    if (check->pre)
        free_parsed(check->pre);
    if (check->post)
        free_parsed(check->post);
    check->pre = check->post = NULL;
}

// The engine's own word on one run: 1 if it breaks the triple, 0 if not, and -1 if it cannot tell.
static int run_breaks(const Check *check, const State *start) {
    Limits limits = small_limits();
    Outcome outcome = evaluate_program(check->program, (Interpretation){0}, start, limits, NULL);
    int breaks = outcome.kind == OUTCOME_VALUE
                     ? !assumption_admits(check->post, &outcome.state, &limits, NULL)
                 : outcome.kind == OUTCOME_BOTTOM ? check->total
                 : outcome.kind == OUTCOME_UNKNOWN || outcome.error == ERROR_END_OF_INPUT
                     ? -1
                     : outcome.error != ERROR_ASSUMPTION;
    outcome_free(&outcome);
    return breaks;
}

static void decide(Prover *prover, void *context) {
    Check *check = context;
    Verification v = {triple_of(prover, imp_program(check->program), check->pre, check->post),
                      limits_with_fuel(check->is_brief ? BRIEF_FUEL : DEFAULT_FUEL), .depth = 8};
    v.triple.total = check->total;
    v.is_brief = check->is_brief;
    decide_validity(&v);
    check->verdict = v.verdict;
    if (v.verdict == INVALID &&
        (!assumption_admits(check->pre, &v.witness.start, &v.limits, NULL) ||
         run_breaks(check, &v.witness.start) == 0))
        fail_msg("%s\nis not broken from %s", check->program->source->text,
                 show_state(&v.witness.start).text);
    verification_free(&v);
}

// Few values, so that the equations in a precondition often hold.
static void launch_for(Check *check, Launching *launch) {
    launching_begin(&check->random, check->program, launch);
    const Program *conditions[] = {check->pre, check->post};
    for (size_t k = 0; k < COUNT_OF(conditions); k++)
        for (size_t i = 0; conditions[k] && i < conditions[k]->variables.count; i++)
            assert_true(state_set(&launch->start, conditions[k]->variables.spellings[i],
                                  int_small((intptr_t)random_below(&check->random, 4))));
}

static void check_triple(Check *check, unsigned runs) {
    with_prover(check->program, decide, check);
    for (unsigned i = 0; i < runs && check->verdict == VALID; i++) {
        Launching launch;
        Limits limits = small_limits();
        launch_for(check, &launch);
        bool counts = assumption_admits(check->pre, &launch.start, &limits, NULL);
        if (counts && run_breaks(check, &launch.start) > 0)
            fail_msg("%s\nis broken from %s", check->program->source->text,
                     show_state(&launch.start).text);
        check->compared += counts;
        launching_free(&launch);
    }
}

TEST(single_linear_loops_are_decided) {
    Check check = {.random = {1}};
    for (const KnownTriple *triple = linear_triples; triple->text; triple++) {
        Program *program = parse_text(&imp_language, triple->text);
        check.program = program;
        check_triple(&check, 10);
        if (strcmp(validity_name(check.verdict), triple->verdict) != 0)
            fail_msg("%s\nis %s", triple->text, validity_name(check.verdict));
        free_parsed(program);
    }
}

static const char *const conditions[] = {"true",       "x >= 0",          "x = n",
                                         "y <= z",     "x > 0 and y = 1", "not (x = z)",
                                         "x + y >= n", "x * x >= y",      "z % 2 = 0"};

static Program *any_condition(Check *check) {
    return condition_of(check->program,
                        conditions[random_below(&check->random, COUNT_OF(conditions))]);
}

TEST(no_run_breaks_a_triple_that_is_called_valid) {
    Check check = {.random = {2}, .is_brief = true};
    unsigned verdicts[BAD_ANNOTATION + 1] = {0};
    for (unsigned i = 0; i < 2 * ROUNDS; i++) {
        Sample sample = sample_with_additions(
            &check.random, (ProgramOptions){.size = 4, .annotations = i % 5 == 0});
        check.program = sample.program;
        check.pre = any_condition(&check);
        check.post = condition_of(sample.program, i % 2 ? check.pre->source->text : "true");
        check.total = i % 3 == 0;
        check_triple(&check, 40);
        verdicts[check.verdict]++;
        free_conditions(&check);
        sample_free(&sample);
    }
    assert_true(verdicts[VALID] >= 5 && verdicts[INVALID] >= 5);
}

static void decide_briefly(Prover *prover, void *context) {
    Check *check = context;
    Verification v = {triple_of(prover, imp_program(check->program), check->pre, NULL),
                      limits_with_fuel(BRIEF_FUEL), .is_brief = true};
    v.triple.total = check->total;
    decide_validity(&v);
    check->verdict = v.verdict;
    verification_free(&v);
}

// The command is asked only about what the first stages prove, so it needs no time limit.
TEST(the_explanation_of_a_random_program_is_never_refused) {
    Check check = {.random = {5}};
    unsigned explained = 0;
    for (unsigned i = 0; i < ROUNDS; i++) {
        Sample sample = sample_with_additions(
            &check.random, (ProgramOptions){.size = 4, .annotations = i % 4 == 0});
        check.total = i % 2;
        Program *program = parse_text_in(
            sample.language, (Dialect){.unset = UNSET_ZERO, .short_circuit = !check.total},
            text_string(&sample.text));
        check.program = program;
        check.pre = condition_of(program, "x = n and y > 0");
        with_prover(program, decide_briefly, &check);
        const char *words[] = {"prove",
                               "--timeout=none",
                               "--unset=zero",
                               sample.language == &lis_language ? "--lang=lis" : "--lang=imp",
                               check.total ? "--total" : "--short-circuit",
                               "--explain",
                               "-e",
                               text_string(&sample.text),
                               "--pre=x = n and y > 0",
                               NULL};
        if (check.verdict == VALID) {
            explained++;
            Ran ran = run_kleene((Setting){0}, words);
            assert_status(ran, 0);
            words[7] = ran.out;
            words[8] = "--format=html";
            Ran again = run_kleene((Setting){0}, words);
            if (again.status != 0 && again.status != 5)
                fail_msg("%s\n%s%s", text_string(&sample.text), ran.out, again.err);
        }
        free_conditions(&check);
        free_parsed(program);
        sample_free(&sample);
    }
    assert_true(explained > 5);
}

static Program *stated(const Program *program, const Expr *assertion) {
    Formula text = {0};
    imp_print_expr(&text, imp_program(program), assertion, BRACKETS_NEEDED);
    Program *condition = condition_of(program, text_string(&text.text));
    formula_free(&text);
    return condition;
}

TEST(no_mutant_is_called_valid_that_a_grid_refutes) {
    Check check = {.random = {3}, .is_brief = true};
    unsigned refuted = 0;
    for (const KnownTriple *triple = classroom_triples; triple->text; triple++) {
        Sample whole = sample_like(&(Sample){.language = &imp_language}, "%s", triple->text);
        for (unsigned i = 0;
             i < 2 && !strstr(triple->text, "exists") && !strstr(triple->text, "forall"); i++) {
            Sample mutant = sample_mutant(&check.random, &whole);
            check.program = mutant.program;
            check.pre = stated(mutant.program, imp_program(mutant.program)->pre);
            check.post = stated(mutant.program, imp_program(mutant.program)->post);
            check.total = i == 1;
            check_triple(&check, 600);
            refuted += check.verdict == INVALID;
            free_conditions(&check);
            sample_free(&mutant);
        }
        sample_free(&whole);
    }
    assert_true(refuted >= 10);
}

static void check_weakest(Prover *prover, void *context) {
    Check *check = context;
    const ImpProgram *program = imp_program(check->program);
    Triple triple = triple_of(prover, program, NULL, check->post);
    triple.total = check->total;
    Term *weakest = weakest_precondition(&triple);
    for (unsigned i = 0; weakest && i < 30; i++) {
        Launching launch;
        launch_for(check, &launch);
        Int *point = prover_allocate(prover, prover->symbol_count, sizeof(Int));
        bool sets_all = true;
        for (size_t j = 0; j < triple.any.count; j++) {
            VariableKind kind = triple.variables[j].kind;
            const Binding *binding = state_find(&launch.start, triple.variables[j].name);
            sets_all &= binding || kind != VARIABLE_GLOBAL;
            if (binding && (kind == VARIABLE_GLOBAL || kind == VARIABLE_LOGICAL))
                point[j] = binding->text ? int_small(binding->text[0] == 't') : binding->number;
        }
        int breaks = sets_all ? run_breaks(check, &launch.start) : -1;
        evaluate_at(prover, point);
        // Outside it, some input breaks the triple, but perhaps not this one.
        if (breaks == term_holds(prover, weakest) && (breaks || !program->base.reads))
            fail_msg("%s\n%s\nfrom %s", program->base.source->text, check->post->source->text,
                     show_state(&launch.start).text);
        check->compared += breaks >= 0;
        launching_free(&launch);
    }
}

TEST(the_weakest_precondition_holds_just_where_the_run_is_good) {
    Check check = {.random = {4}};
    for (unsigned i = 0; i < ROUNDS; i++) {
        Sample sample = sample_with_additions(&check.random,
                                              (ProgramOptions){.size = 2, .loop_free = i % 4 > 0});
        check.program = sample.program;
        check.post = any_condition(&check);
        check.total = i % 3 > 0;
        with_prover(sample.program, check_weakest, &check);
        free_conditions(&check);
        sample_free(&sample);
    }
    assert_true(check.compared > 500);
}
