#include "reason/chain/approximants.h"

#include "imp/syntax/survey.h"
#include "reason/logic/query.h"

// The variables whose being set can matter to an unfolding.
static const bool *find_needed(const Executor *executor, const Com *loop) {
    Prover *prover = executor->prover;
    size_t count = executor->program->base.variables.count;
    Flow flow = flow_start(prover, count, !executor->program->total_states);
    execute_turn(executor, loop, &flow);
    TermList symbols = {0};
    term_collect(prover, flow.stops[STOP_UNSET], term_is_symbol, &symbols);
    Uses *uses = prover_allocate(prover, count, sizeof(Uses));
    com_add_uses(loop, uses);
    bool *needed = prover_allocate(prover, count, sizeof(bool));
    for (size_t i = 0; i < count && !executor->program->total_states; i++)
        needed[i] =
            (uses[i] & USE_DEFAULT) || terms_contain(&symbols, term_symbol(prover, count + i));
    return needed;
}

Approximant approximant_first(Prover *prover, const Program *program, size_t loop) {
    size_t count = program->variables.count;
    Approximant approximant = {.executor = {.prover = prover, .program = imp_program(program)},
                               .loop = imp_program(program)->loops[loop - 1],
                               .cases = {.variable_count = count},
                               .head = flow_start(prover, count, false)};
    approximant.needed = find_needed(&approximant.executor, approximant.loop);
    return approximant;
}

// What one more unfolding defines.
typedef struct Growth {
    Term *leaves;
    Term **values; // where it leaves
    Term *fails;
} Growth;

static Growth unfold(const Approximant *approximant, Flow *head) {
    const Executor *executor = &approximant->executor;
    Prover *prover = executor->prover;
    head->stops[STOP_DIVISION] = head->stops[STOP_CUT] = term_truth(prover, false);
    Flow left = execute_unfolding(executor, approximant->loop, head);
    return (Growth){left.running, left.values, head->stops[STOP_DIVISION]};
}

void approximant_advance(Approximant *approximant) {
    Prover *prover = approximant->executor.prover;
    Growth growth = unfold(approximant, &approximant->head);
    cases_add_values(prover, &approximant->cases, growth.leaves, growth.values);
    cases_add_error(prover, &approximant->cases, growth.fails, ERROR_DIVISION_BY_ZERO);
    approximant->n++;
}

typedef struct Lookahead {
    const Approximant *approximant;
    size_t within;
    size_t k;
    Convergence convergence;
} Lookahead;

static void look_ahead(Prover *prover, void *context) {
    Lookahead *ahead = context;
    Flow head = flow_copy(prover, &ahead->approximant->head);
    for (; ahead->k <= ahead->within; ahead->k++) {
        Growth growth = unfold(ahead->approximant, &head);
        Answer grows =
            satisfiable(prover, term_or(prover, growth.leaves, growth.fails), EFFORT_GUESS, NULL);
        if (grows == ANSWER_NO)
            ahead->convergence = CHAIN_STOPPED;
        if (grows != ANSWER_YES)
            return;
    }
    ahead->convergence = CHAIN_GROWING;
}

Convergence approximant_converges(const Approximant *approximant, size_t within, size_t *k) {
    Lookahead ahead = {.approximant = approximant, .within = within};
    prover_try(approximant->executor.prover, look_ahead, &ahead);
    *k = ahead.k;
    return ahead.convergence;
}

bool approximant_is_total(const Approximant *approximant) {
    Prover *prover = approximant->executor.prover;
    const Flow *head = &approximant->head;
    return proved_impossible(prover, term_or(prover, head->running, head->stops[STOP_BOTTOM]));
}
