#include "reason/execution/survey.h"

enum { MAX_NUMBERS = 64, MAX_BITS = 1024 };

// Each recurses only on the edges that count as nesting.
static void survey_expression(Prover *prover, Survey *survey, const Expr *e) {
    while (e) {
        prover_work(prover, 1);
        if (e->kind == EXPR_NUMBER && survey->numbers.count < MAX_NUMBERS &&
            int_bits(e->number) <= MAX_BITS)
            terms_include(prover, &survey->numbers, term_number(prover, e->number));
        bool steps = e->kind == EXPR_INCREMENT || e->kind == EXPR_DECREMENT;
        if (steps || e->kind == EXPR_VARIABLE)
            survey->read[e->variable] = true;
        if (steps || e->kind == EXPR_ASSIGN)
            survey->assigned[e->variable] = true;
        survey_expression(prover, survey, e->guard);
        survey_expression(prover, survey, expr_chains(e) ? e->right : e->left);
        e = expr_chains(e) ? e->left : e->right;
    }
}

static void survey_from(Prover *prover, Survey *survey, const Com *c) {
    for (; c; c = c->second) {
        prover_work(prover, 1);
        if (c->kind == COM_ASSIGN || c->kind == COM_DECLARE)
            survey->assigned[c->variable] = true;
        if (c->kind == COM_DECLARE)
            survey->read[c->variable] = survey->declared[c->variable] = true;
        survey_expression(prover, survey, c->expr);
        survey_from(prover, survey, c->first);
    }
}

Survey survey_command(Prover *prover, const ImpProgram *program, const Com *c) {
    size_t count = program->base.variables.count;
    Survey survey = {.read = prover_allocate(prover, count, sizeof(bool)),
                     .assigned = prover_allocate(prover, count, sizeof(bool)),
                     .declared = prover_allocate(prover, count, sizeof(bool))};
    survey_from(prover, &survey, c);
    return survey;
}

size_t loops_in(const Com *c) {
    size_t count = 0;
    for (; c; c = c->second)
        count += command_is_loop(c) + loops_in(c->first);
    return count;
}

bool command_holds_loop(const Com *c, size_t inner) {
    for (; c; c = c->second)
        if ((command_is_loop(c) && c->loop == inner) || command_holds_loop(c->first, inner))
            return true;
    return false;
}

size_t loop_inside(const Program *program, size_t loop) {
    bool next_is_inside = loop < program->loop_count &&
                          program->loops[loop].span.start < program->loops[loop - 1].span.end;
    return next_is_inside ? loop + 1 : 0;
}
