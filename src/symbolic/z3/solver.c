// Each query gets a new Z3 solver, so that none can depend on what another left behind.
#include "symbolic/logic/solver.h"

#include <stdlib.h>

#include "symbolic/z3/translate.h"
#include "symbolic/z3/watchdog.h"

struct Solver {
    Translation translation; // its context is NULL after a check was stopped
    // Of the current check.
    Z3_solver engine;
    Z3_model model;
};

typedef struct Method {
    const char *tactic; // NULL for Z3's core
    // For the work that Z3 fails to count as steps; 0 for no bound.
    double seconds;
    // A bound on Z3's own count of its steps, which is the same on every run; 0 for none.
    unsigned steps;
    bool only_nonlinear;
    bool only_to_decide;
} Method;

// In the order that they are tried.
static const Method methods[] = {
    {.steps = 50000, .seconds = 1.5},
    {.tactic = "qfnra-nlsat", .steps = 50000, .seconds = 1, .only_nonlinear = true},
    {.steps = 1500000, .seconds = 2, .only_to_decide = true},
    {.tactic = "qfnra-nlsat", .seconds = 2, .only_nonlinear = true, .only_to_decide = true},
    {.tactic = "default", .only_to_decide = true},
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

void solver_free(Solver *solver) {
    if (!solver)
        return;
    end_check(solver);
    if (solver->translation.context)
        Z3_del_context(solver->translation.context);
    text_free(&solver->translation.digits);
    free(solver);
}

static Solver *started(Prover *prover) {
    if (!prover->solver)
        prover->solver = calloc(1, sizeof *prover->solver);
    Solver *solver = prover->solver;
    if (solver && !solver->translation.context) {
        Z3_context context = Z3_mk_context(NULL);
        if (context)
            Z3_set_error_handler(context, NULL); // the default one exits
        text_free(&solver->translation.digits);
        solver->translation = (Translation){.context = context};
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
    // Otherwise Z3 takes over SIGINT.
    Z3_params_set_bool(z3, parameters, Z3_mk_string_symbol(z3, "ctrl_c"), false);
    Z3_solver_set_params(z3, solver->engine, parameters);
    Z3_params_dec_ref(z3, parameters);
    return true;
}

static Answer check(Prover *prover, Term *condition, const Method *method, Int *point) {
    Solver *solver = started(prover);
    Z3_context z3 = solver->translation.context;
    end_check(solver);
    Z3_ast formula = translate_query(prover, &solver->translation, condition);
    if (!make_engine(solver, method))
        prover_give_up(prover, LIMIT_MEMORY);

    Z3_lbool result = Z3_L_UNDEF;
    Watched watched =
        watchdog_check(z3, solver->engine, formula, &prover->budget, method->seconds, &result);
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
    bool integral = translate_model(prover, &solver->translation, condition, solver->model, point);
    return integral ? ANSWER_YES : ANSWER_UNKNOWN;
}

Answer solver_satisfy(Prover *prover, Term *condition, Effort effort, Int *model) {
    Answer answer = ANSWER_UNKNOWN;
    for (size_t i = 0; i < sizeof methods / sizeof methods[0] && answer == ANSWER_UNKNOWN; i++)
        if ((condition->nonlinear || !methods[i].only_nonlinear) &&
            (effort == EFFORT_DECIDE || !methods[i].only_to_decide))
            answer = check(prover, condition, &methods[i], model);
    return answer;
}
