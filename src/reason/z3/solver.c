// Each query gets a new Z3 solver, so that none can depend on what another left behind.
#include "reason/logic/solver.h"

#include <stdlib.h>

#include "reason/z3/horn.h"
#include "reason/z3/watchdog.h"

struct Solver {
    Z3Translation translation; // its context is NULL after a check was stopped
    TermList refuted;          // a result's check often asks what its search has asked
    // Of the current check.
    Z3_solver engine;
    Z3_model model;
};

typedef struct Method {
    const char *tactic; // NULL for Z3's core
    // A bound on Z3's own count of its steps, which is the same on every run; 0 for none.
    unsigned steps;
    // The core's newer arithmetic decides more, but on products it may work on for ever without
    // counting a step.
    bool older_arithmetic;
    bool only_nonlinear;
    const char *const *switches; // options to turn off, or with a + to turn on; or NULL
} Method;

// Each list is in the order that its methods are tried.
static const Method quick_methods[] = {
    {.steps = 50000, .older_arithmetic = true},
    {.tactic = "qfnra-nlsat", .steps = 50000, .only_nonlinear = true},
};
static const Method thorough_methods[] = {
    {.steps = 1500000},
    {.tactic = "qfnra-nlsat", .only_nonlinear = true},
    {.tactic = "default"},
};

// Z3 would take predicates and parameters out, and give their meanings with quantifiers.
#define WHOLE_CLAUSES                                                                              \
    "xform.inline_eager", "xform.inline_linear", "xform.slice", "xform.compress_unbound"
static const char *const usual_switches[] = {WHOLE_CLAUSES, NULL};
static const char *const other_switches[] = {WHOLE_CLAUSES, "+spacer.use_euf_gen",
                                             "+spacer.use_lim_num_gen", NULL};
static const Method horn_methods[] = {
    [HORN_BRIEF] = {.tactic = "horn", .steps = 400000, .switches = usual_switches},
    [HORN_OTHERWISE] = {.tactic = "horn", .steps = 1000000, .switches = other_switches},
    [HORN_LONG] = {.tactic = "horn", .steps = 20000000, .switches = usual_switches},
};

enum {
    QUICK_METHODS = sizeof quick_methods / sizeof quick_methods[0],
    THOROUGH_METHODS = sizeof thorough_methods / sizeof thorough_methods[0],
    OLDER_ARITHMETIC = 2, // as Z3's option `arith.solver` numbers it
    SECONDS_OF_A_FIRST_TURN = 2,
    GROWTH_OF_A_TURN = 4,
};

bool solver_is_built_in(void) {
    return true;
}

static void end_check(Solver *solver) {
    if (solver->model)
        Z3_model_dec_ref(solver->translation.context, solver->model);
    if (solver->engine)
        Z3_solver_dec_ref(solver->translation.context, solver->engine);
    solver->model = NULL;
    solver->engine = NULL;
}

static void solver_free(Solver *solver) {
    end_check(solver);
    if (solver->translation.context)
        Z3_del_context(solver->translation.context);
    text_free(&solver->translation.digits);
    free(solver);
}

static Solver *started(Prover *prover) {
    if (!prover->solver)
        prover->solver = calloc(1, sizeof *prover->solver);
    prover->free_solver = solver_free;
    Solver *solver = prover->solver;
    if (solver && !solver->translation.context) {
        Z3_context context = Z3_mk_context(NULL);
        if (context)
            Z3_set_error_handler(context, NULL); // the default one exits
        text_free(&solver->translation.digits);
        solver->translation = (Z3Translation){.context = context};
    }
    if (!solver || !solver->translation.context)
        prover_give_up(prover, LIMIT_MEMORY);
    return solver;
}

static bool make_engine(Solver *solver, const Method *method) {
    Z3_context z3 = solver->translation.context;
    Z3_tactic tactic = method->tactic ? Z3_mk_tactic(z3, method->tactic) : NULL;
    if (tactic)
        Z3_tactic_inc_ref(z3, tactic);
    solver->engine = tactic ? Z3_mk_solver_from_tactic(z3, tactic) : Z3_mk_simple_solver(z3);
    if (solver->engine)
        Z3_solver_inc_ref(z3, solver->engine);
    if (tactic)
        Z3_tactic_dec_ref(z3, tactic);
    Z3_params parameters = solver->engine ? Z3_mk_params(z3) : NULL;
    if (!parameters)
        return false;
    Z3_params_inc_ref(z3, parameters);
    Z3_params_set_uint(z3, parameters, Z3_mk_string_symbol(z3, "rlimit"), method->steps);
    if (method->older_arithmetic)
        Z3_params_set_uint(z3, parameters, Z3_mk_string_symbol(z3, "arith.solver"),
                           OLDER_ARITHMETIC);
    for (const char *const *name = method->switches; name && *name; name++)
        Z3_params_set_bool(z3, parameters, Z3_mk_string_symbol(z3, *name + (**name == '+')),
                           **name == '+');
    // Otherwise Z3 takes over SIGINT.
    Z3_params_set_bool(z3, parameters, Z3_mk_string_symbol(z3, "ctrl_c"), false);
    Z3_solver_set_params(z3, solver->engine, parameters);
    Z3_params_dec_ref(z3, parameters);
    return true;
}

// It is stopped after `seconds`, unless that is 0. ANSWER_YES leaves a model.
static Answer check_formula(Prover *prover, Z3_ast formula, const Method *method, double seconds) {
    Solver *solver = prover->solver;
    Z3_context z3 = solver->translation.context;
    end_check(solver);
    if (!make_engine(solver, method))
        prover_give_up(prover, LIMIT_MEMORY);

    Z3_lbool result = Z3_L_UNDEF;
    Watched watched =
        watchdog_check(z3, solver->engine, formula, &prover->budget, seconds, &result);
    if (watched == WATCHED_NOT_STARTED)
        prover_give_up(prover, LIMIT_MEMORY);
    if (watched == WATCHED_STOPPED) {
        solver->engine = NULL;
        solver->translation.context = NULL;
    }
    if (prover->budget.exhausted != LIMIT_NONE || !budget_poll(&prover->budget))
        prover_give_up(prover, prover->budget.exhausted);
    if (watched == WATCHED_STOPPED || result == Z3_L_UNDEF)
        return ANSWER_UNKNOWN;
    if (result == Z3_L_FALSE)
        return ANSWER_NO;

    solver->model = Z3_solver_get_model(z3, solver->engine);
    if (!solver->model)
        return ANSWER_UNKNOWN;
    Z3_model_inc_ref(z3, solver->model);
    return ANSWER_YES;
}

static Answer check(Prover *prover, Term *condition, const Method *method, double seconds,
                    Int *point) {
    Solver *solver = started(prover);
    Z3_ast formula = translate_query(prover, &solver->translation, condition);
    Answer answer = check_formula(prover, formula, method, seconds);
    if (answer != ANSWER_YES)
        return answer;
    bool integral = translate_model(prover, &solver->translation, condition, solver->model, point);
    return integral ? ANSWER_YES : ANSWER_UNKNOWN;
}

static bool was_stopped(const Prover *prover) {
    return !prover->solver->translation.context;
}

static bool suits(const Method *method, const Term *condition) {
    return condition->nonlinear || !method->only_nonlinear;
}

// The steps decide. The share only keeps one query from using up the time of a whole search.
static Answer try_quickly(Prover *prover, Term *condition, Int *model) {
    const double share_of_the_time = 0.25;
    double seconds = share_of_the_time * prover->budget.limits.seconds;
    Answer answer = ANSWER_UNKNOWN;
    for (size_t i = 0; i < QUICK_METHODS && answer == ANSWER_UNKNOWN; i++)
        if (suits(&quick_methods[i], condition))
            answer = check(prover, condition, &quick_methods[i], seconds, model);
    return answer;
}

// Any method may run for ever, so they take ever longer turns until each has given up by itself.
// A slow machine thus takes more turns, but comes to the same answer.
static Answer try_thoroughly(Prover *prover, Term *condition, Int *model) {
    const Method *running[THOROUGH_METHODS];
    size_t count = 0;
    for (size_t i = 0; i < THOROUGH_METHODS; i++)
        if (suits(&thorough_methods[i], condition))
            running[count++] = &thorough_methods[i];
    double turn = SECONDS_OF_A_FIRST_TURN;
    while (count > 0) {
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            bool is_alone = kept == 0 && i + 1 == count;
            Answer answer = check(prover, condition, running[i], is_alone ? 0 : turn, model);
            if (answer != ANSWER_UNKNOWN)
                return answer;
            if (was_stopped(prover))
                running[kept++] = running[i];
        }
        count = kept;
        turn *= GROWTH_OF_A_TURN;
    }
    return ANSWER_UNKNOWN;
}

Answer solver_satisfy(Prover *prover, Term *condition, Effort effort, Int *model) {
    if (prover->solver && terms_contain(&prover->solver->refuted, condition))
        return ANSWER_NO;
    Answer answer = try_quickly(prover, condition, model);
    if (answer == ANSWER_UNKNOWN && effort == EFFORT_DECIDE)
        answer = try_thoroughly(prover, condition, model);
    if (answer == ANSWER_NO)
        terms_push(prover, &prover->solver->refuted, condition);
    return answer;
}

Answer solver_solve_horn(Prover *prover, const HornProblem *problem, HornMethod method,
                         Term **meanings) {
    double share_of_the_time = method == HORN_LONG ? 0.4 : 0.15;
    Solver *solver = started(prover);
    Z3_ast formula = translate_horn(prover, &solver->translation, problem);
    Answer answer = check_formula(prover, formula, &horn_methods[method],
                                  share_of_the_time * prover->budget.limits.seconds);
    if (answer == ANSWER_YES &&
        !read_predicates(prover, &solver->translation, problem, solver->model, meanings))
        return ANSWER_UNKNOWN;
    return answer;
}
