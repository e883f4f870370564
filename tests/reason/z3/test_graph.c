// Invariants and rankings on one program's flow graph, and jumps in the executor.
#include "imp/language.h"
#include "reason/graph/cutting.h"
#include "reason/invariants/search.h"
#include "reason/logic/query.h"
#include "reason/rankings/ranking.h"
#include "reason/samples.h"
#include "support/check.h"

typedef struct Claim {
    const ImpProgram *program;
    Cutting cutting;
    bool proved;
} Claim;

static Graph *graph_for(Prover *prover, const Claim *claim, const Com *scope) {
    Flow any = flow_start(prover, claim->program->base.variables.count, false);
    return graph_of((Executor){.prover = prover, .program = claim->program}, scope, 0, &any,
                    claim->cutting);
}

static Term *value_of(Prover *prover, const Claim *claim, const Expr *e) {
    Flow any = flow_start(prover, claim->program->base.variables.count, false);
    return execute_expression(&(Executor){.prover = prover, .program = claim->program}, e, &any);
}

// The same must come of either cutting.
static bool is_proved(Task *task, const char *text) {
    Program *program = parse_text_in(&imp_language, (Dialect){0}, text);
    Claim claims[] = {{imp_program(program), CUT_AT_GUARDS, false},
                      {imp_program(program), CUT_AT_BODIES, false}};
    for (size_t i = 0; i < COUNT_OF(claims); i++)
        assert_int_equal(with_prover(program, task, &claims[i]), LIMIT_NONE);
    free_parsed(program);
    assert_int_equal(claims[0].proved, claims[1].proved);
    return claims[0].proved;
}

// ---- Invariants ---------------------------------------------------------------------------------

// The program is `if PRE then BODY else if POST then skip`.
static void prove_triple(Prover *prover, void *context) {
    Claim *claim = context;
    const Com *triple = claim->program->body;
    Graph *graph = graph_for(prover, claim, triple->first);
    graph->locations[LOCATION_START].known = value_of(prover, claim, triple->expr);
    graph_require(prover, graph, LOCATION_END, value_of(prover, claim, triple->second->expr));
    graph_require(prover, graph, STOP_DIVISION, term_truth(prover, false));
    graph_find_deciding(prover, graph, SIZE_MAX);
    SearchSpace space = {.graph = graph, .quantities = quantities_of(prover, graph)};
    Invariant invariant = {0};
    for (size_t i = 0; i < USUAL_PLANS && !claim->proved; i++) {
        Plan plan = usual_plans[i];
        plan.equations = true;
        claim->proved =
            find_invariant(prover, &space, NULL, plan, effort_spent(prover) + 100, &invariant);
    }
    if (claim->proved) {
        invariant = invariant_widened(prover, invariant, NULL, effort_spent(prover) + 20);
        assert_true(invariant_is_proved(prover, &invariant, false));
    }
}

#define TRIPLE(pre, body, post) "if " pre " then (" body ") else if " post " then skip"
#define DOUBLING "i := 0; s := 0; while i < n do (i := i + 1; s := s + 2)"

TEST(an_invariant_carries_a_precondition_to_the_end) {
    assert_true(is_proved(prove_triple, TRIPLE("n >= 0", DOUBLING, "s = 2 * n")));
    assert_false(is_proved(prove_triple, TRIPLE("n >= -1", DOUBLING, "s = 2 * n")));
    assert_false(is_proved(prove_triple, TRIPLE("n >= 0", DOUBLING, "s != 2000000")));
}

TEST(an_invariant_rules_out_errors) {
    assert_true(is_proved(prove_triple,
                          TRIPLE("x > 0", "repeat y := 7 / x; x := x - 1 until x = 0", "x = 0")));
    assert_false(is_proved(prove_triple,
                           TRIPLE("x > 0", "repeat x := x - 1; y := 7 / x until x = 0", "x = 0")));
}

// ---- Rankings -----------------------------------------------------------------------------------

static void prove_end(Prover *prover, void *context) {
    Claim *claim = context;
    Graph *graph = graph_for(prover, claim, claim->program->body);
    graph_find_deciding(prover, graph, SIZE_MAX);
    SearchSpace space = {.graph = graph, .quantities = quantities_of(prover, graph)};
    Plan plan = {.families = FAMILY_WRITTEN, .equations = true, .strongest = true};
    Invariant invariant;
    assert_true(find_invariant(prover, &space, NULL, plan, UINT64_MAX, &invariant));
    claim->proved = find_ranking(prover, graph, invariant.conditions) != NULL;
}

TEST(a_ranking_covers_loops_in_sequence_and_nested_ones) {
    assert_true(is_proved(prove_end, "while x > 0 do x := x - 1; while x < y do x := x + 1"));
    assert_true(
        is_proved(prove_end, "while x > 0 do (y := x; while y > 0 do y := y - 1; x := x - 1)"));
    assert_false(is_proved(prove_end,
                           "while x > 0 do (y := x; while y > 0 do (y := y - 1; x := x + 1); "
                           "x := x - 1)"));
}

TEST(a_ranking_may_rest_on_an_invariant) {
    assert_true(is_proved(prove_end, "if y > 0 then while x > 0 do x := x - y"));
    assert_false(is_proved(prove_end, "if y >= 0 then while x > 0 do x := x - y"));
}

// The program is `LOOP; r := RANK`, with an assignment for each place of a tuple.
static void check_rank(Prover *prover, void *context) {
    Claim *claim = context;
    const Graph *graph = graph_for(prover, claim, claim->program->body->first);
    Term **conditions = prover_allocate(prover, graph->count, sizeof(Term *));
    TermList *ranks = prover_allocate(prover, graph->count, sizeof(TermList));
    for (size_t at = 0; at < graph->count; at++)
        conditions[at] = graph->locations[at].known;
    for (const Com *rest = claim->program->body->second; rest; rest = rest->second) {
        const Com *place = rest->kind == COM_SEQUENCE ? rest->first : rest;
        terms_push(prover, &ranks[location_of_loop(1)], value_of(prover, claim, place->expr));
    }
    claim->proved = ranking_is_proved(prover, graph, conditions, ranks);
}

TEST(a_rank_must_fall_and_be_bounded) {
    assert_true(is_proved(check_rank, "while x < n do x := x + 1; r := n - x"));
    assert_false(is_proved(check_rank, "while x < n do x := x + 1; r := 0 - x"));
    assert_false(is_proved(check_rank, "while x < n do x := x + 1; r := 5"));
}

#define STEPPING(step) "while x > 0 do (x := x + y; y := " step "); "

TEST(an_earlier_place_may_rise_only_while_it_stays_negative) {
    assert_true(is_proved(check_rank, STEPPING("y - 1") "r := y; r := x"));
    assert_false(is_proved(check_rank, STEPPING("y - 1") "r := x; r := y"));
    assert_true(is_proved(check_rank, STEPPING("y >= 0 ? y - 1 : -1") "r := y; r := x"));
    assert_false(is_proved(check_rank, STEPPING("y >= 0 ? y - 1 : 0") "r := y; r := x"));
}
