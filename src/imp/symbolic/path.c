#include "imp/symbolic/path.h"

#include "algebra/elimination.h"
#include "imp/explain/snapshot.h"
#include "imp/symbolic/print.h"

Int value_of_term(const Term *term) {
    return term_is_small(term, 0) || term_is_small(term, 1) ? term->number : (Int){(intptr_t)term};
}

Term *term_of_value(const Path *path, Int value) {
    if (int_is_zero(value) || int_equal(value, int_small(1)))
        return term_number(path->prover, value);
    return (Term *)value.word; // NOLINT(performance-no-int-to-ptr): as value_of_term made it
}

bool path_attempt(Run *run, Task *task, void *context) {
    Limit limit = prover_attempt(run->path->prover, task, context);
    return limit == LIMIT_NONE || budget_exhaust(&run->budget, limit);
}

// ---- Decisions ----------------------------------------------------------------------------------

Term *path_background(const Path *path) {
    Prover *prover = path->prover;
    Term *known = term_truth(prover, true);
    for (size_t i = 0; path->program->naturals && i < symbol_of_input(path, path->inputs); i++)
        known = term_and(prover, known,
                         term_at_most(prover, term_small(prover, 0), term_symbol(prover, i)));
    return known;
}

// The solver is lost in a larger condition that is not linear, and then slow to stop.
enum { MOST_NONLINEAR = 40 };

static bool is_possible(const Path *path, Term *condition) {
    Prover *prover = path->prover;
    Term *known = term_and(prover, path_background(path), term_all(prover, &path->assumed));
    Term *both = term_and(prover, known, condition);
    bool is_worth_asking =
        path->is_impossible && (!both->nonlinear || both->size <= MOST_NONLINEAR);
    return !refuted_by_elimination(prover, both) &&
           !(is_worth_asking && path->is_impossible(prover, both));
}

static bool decide(Path *path, Term *condition) {
    Prover *prover = path->prover;
    Term *denial = term_not(prover, condition);
    if (term_is_true(condition) || terms_contain(&path->assumed, condition))
        return true;
    if (term_is_true(denial) || terms_contain(&path->assumed, denial))
        return false;
    Decisions *decisions = &path->decisions;
    if (path->followed == decisions->count) {
        bool holds = is_possible(path, condition);
        PathChoice decision = {holds, holds && is_possible(path, denial)};
        decisions->items = prover_grow(prover, decisions->items, decisions->count,
                                       &decisions->capacity, sizeof decision);
        decisions->items[decisions->count++] = decision;
    }
    PathChoice decision = decisions->items[path->followed++];
    if (decision.splits)
        terms_push(prover, &path->assumed, decision.holds ? condition : denial);
    return decision.holds;
}

bool path_decides(Path *path, Term *condition) {
    size_t before = path->assumed.count;
    bool holds = decide(path, condition);
    path->splits += path->assumed.count - before;
    return holds;
}

// ---- The state ----------------------------------------------------------------------------------

static void begin(Prover *prover, void *context) {
    Run *run = context;
    const ImpProgram *program = run->program;
    Path *path = run->path;
    path->followed = path->splits = 0;
    path->assumed = path->printed = (TermList){0};
    path->is_cut = false;
    path->values = prover_allocate(prover, program->slot_count + 1, sizeof(Term *));
    path->turns = prover_allocate(prover, program->base.loop_count + 1, sizeof(Turns));
    for (Slot slot = 0; slot < program->base.variables.count; slot++) {
        const Variable *variable = &program->variables[slot];
        Term *start = term_symbol(prover, slot);
        start->is_truth = variable->type.is_truth;
        if (state_find(run->start, variable->name))
            start = term_number(prover, run->values[slot]);
        int_assign(&run->values[slot], value_of_term(start));
    }
}

bool path_begin(Run *run) {
    // Watched or not, a case must meet its cycle at the same place.
    cycle_watch_hurry(&run->watch);
    return path_attempt(run, begin, run);
}

typedef struct Lookup {
    Run *run;
    Slot variable;
} Lookup;

static void look_up(Prover *prover, void *context) {
    const Lookup *lookup = context;
    Path *path = lookup->run->path;
    Int *value = &lookup->run->values[lookup->variable];
    if (!int_is_set(*value) || term_of_value(path, *value) != term_symbol(prover, lookup->variable))
        return;
    Term *flag = term_symbol(prover, symbol_of_flag(path, lookup->variable));
    if (!decide(path, term_equal(prover, flag, term_small(prover, 0))))
        *value = INT_UNSET;
}

bool path_look_up(Run *run, Slot variable) {
    return run->program->total_states || variable >= run->program->base.variables.count ||
           path_attempt(run, look_up, &(Lookup){run, variable});
}

static void keep_values(Prover *prover, void *context) {
    (void)prover;
    const Run *run = context;
    for (Slot slot = 0; slot < run->program->slot_count; slot++)
        if (int_is_set(run->values[slot]))
            run->path->values[slot] = term_of_value(run->path, run->values[slot]);
}

void path_finish(Run *run) {
    if (run->outcome->kind == OUTCOME_VALUE && run->budget.exhausted == LIMIT_NONE &&
        path_attempt(run, keep_values, run))
        add_symbolic_result(&run->outcome->value, run);
}

// ---- Loops --------------------------------------------------------------------------------------

static uint64_t active_calls(const Run *run, size_t loop) {
    uint64_t count = 0;
    for (size_t top = run->stack_size; top > 0;) {
        // NOLINTNEXTLINE(performance-no-int-to-ptr): as run_call_mark made it
        const Procedure *procedure = ((const Com *)run->stack[top - 1].word)->procedure;
        count += procedure->definition->loop == loop;
        top -= procedure->frame_size + 1;
    }
    return count;
}

void path_restart_loops(Path *path, const Com *entered) {
    const ImpProgram *program = path->program;
    for (size_t loop = 1; loop <= program->base.loop_count; loop++)
        if (loop != entered->loop && span_holds(entered->span, program->loops[loop - 1]->span))
            path->turns[loop] = (Turns){0};
}

bool path_enter_body(Run *run, size_t loop) {
    Path *path = run->path;
    const Com *entered = run->program->loops[loop - 1];
    path_restart_loops(path, entered);
    Turns *turns = &path->turns[loop];
    turns->taken = entered->kind == COM_PROCEDURE ? active_calls(run, loop) : turns->taken + 1;
    if (turns->splits != path->splits && turns->after_a_split < turns->taken)
        turns->after_a_split++;
    if (turns->after_a_split > turns->taken)
        turns->after_a_split = turns->taken;
    turns->splits = path->splits;
    path->is_cut = path->has_most_turns
                       ? turns->taken > path->most_turns
                       : turns->taken > USUAL_TURNS || turns->after_a_split > USUAL_SPLITTING_TURNS;
    return !path->is_cut || budget_exhaust(&run->budget, LIMIT_FUEL);
}

void path_hear(Path *path, const Expr *expr, Int value) {
    const ImpProgram *program = path->program;
    for (size_t loop = 1; loop <= program->base.loop_count; loop++) {
        const Com *com = program->loops[loop - 1];
        if (com->expr == expr && int_is_zero(value) == (com->kind == COM_WHILE))
            path->turns[loop] = (Turns){0};
    }
}
