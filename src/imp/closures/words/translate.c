// The steps of commands, and of a whole loop.
#include <stdlib.h>

#include "imp/closures/combinators.h"
#include "imp/closures/words/translation.h"

enum {
    // A command with a larger expression is hard, which keeps the recursion here shallow.
    LARGEST_EXPRESSION = 256,
    // Each loop has its own copy of the procedures that it includes, so their size is bounded: for
    // one loop, and for all together.
    MOST_BORROWED_BY_ONE = 1 << 13,
    MOST_BORROWED = 1 << 20,
    // Each call of a procedure with a plain frame has room for a copy of that.
    LARGEST_PLAIN_FRAME = 64,
};

static bool is_included(const Translation *t, const Closure *closure) {
    return t->notes[closure->index].is_included == t->serial;
}

static bool is_knot(const Closure *closure) {
    return closure->shape == CLOSURE_FIX && closure->words->knot == closure;
}

static Draft *leave_for(Translation *t, const Closure *general) {
    Draft *draft = step(t, (WordClosure){.kind = STEP_LEAVE}, NULL);
    draft->step.general = general;
    draft->step.saved = NULL;
    return draft;
}

static Draft *steps_of(Translation *t, const Closure *closure) {
    return is_included(t, closure) ? t->notes[closure->index].draft : leave_for(t, closure);
}

// ---- Commands -----------------------------------------------------------------------------------

static bool is_hard(const Translation *t, Traits traits) {
    return t->notes[t->command->index].is_hard == t->serial || traits.size > LARGEST_EXPRESSION;
}

// Before its expression, a command saves the variables that this may assign.
static Draft *saving_first(Translation *t, Traits traits, Draft *next) {
    for (Saved *saved = *t->saved; saved; saved = saved->next)
        next = cell_step(t, STEP_LOAD, saved->cell, cell_step(t, STEP_STORE, &saved->value, next));
    return needing(t, traits.reads, next);
}

// `*cell` ← number, where the cell may hold anything
static Draft *wide_steps(Translation *t, Int *cell, Int *doomed, const Number *number, bool hard,
                         Draft *next) {
    Draft *first = hard ? NULL : in_place_steps(t, cell, true, number, next);
    if (first)
        return first;
    WordClosure closure = {.kind = STEP_APPLY, .number = number, .other = cell, .doomed = doomed};
    Draft *apply = first = step(t, closure, next);
    if (!hard)
        apply->step.number = with_plain_parts_ready(t, number, &first);
    return first;
}

// `*cell` ← number, where the cell holds a word
static Draft *narrow_steps(Translation *t, Int *cell, const Number *number, bool hard,
                           Draft *next) {
    Draft *first = hard ? NULL : in_place_steps(t, cell, false, number, next);
    if (first)
        return first;
    next = cell_step(t, STEP_STORE, cell, next);
    return hard ? step(t, (WordClosure){.kind = STEP_VALUE, .number = number}, next)
                : number_steps(t, number, next);
}

// An effect in a general closure could put a large number in any variable, and cannot be undone. So
// a command with one runs on words only if it is plain.
static Draft *assign_steps(Translation *t, const Closure *assign) {
    const Number *number = assign->number;
    bool hard = is_hard(t, number->traits);
    bool wide = is_wide(t, assign->variable);
    if (number->traits.has_effect && (hard || wide || fit_of(t, number) != FIT_PLAIN))
        return leave_for(t, assign);
    Int *cell = variable_cell(t, assign->variable);
    Draft *next = needing(t, 0, steps_of(t, assign->next));
    next->needs &= ~slot_bit(assign->variable);
    if (!wide)
        return saving_first(t, number->traits, narrow_steps(t, cell, number, hard, next));
    bool reuses = assign->reuses_next && is_wide(t, assign->next->variable);
    next = wide_steps(t, cell, reuses ? assign->next->target : NULL, number, hard, next);
    return needing(t, number->traits.reads, next);
}

static Draft *cond_steps(Translation *t, const Closure *cond) {
    const Truth *truth = cond->truth;
    bool hard = is_hard(t, truth->traits);
    if (truth->traits.has_effect && (hard || !is_plain_truth(t, truth)))
        return leave_for(t, cond);
    Draft *yes = steps_of(t, cond->next);
    Draft *no = steps_of(t, cond->otherwise);
    return saving_first(t, truth->traits, (hard ? decide_steps : truth_steps)(t, truth, yes, no));
}

// X[i]…[j] := a, where all of those are expected to be words; or else NULL.
static Draft *put_steps(Translation *t, const Closure *store, Draft *next) {
    const Operands *operands = store->operands;
    size_t indices = operands->count - 1;
    if (is_hard(t, operands->traits) || indices != dimensions_of(t, store->variable))
        return NULL;
    for (size_t i = 0; i <= indices; i++)
        if (fit_of(t, operands->numbers[i]) == FIT_LARGE)
            return NULL;
    const Number *index = operands->numbers[0];
    bool in_place = indices == 1 && index->shape == NUMBER_LOOKUP;
    WordClosure put = {.kind = indices == 1 ? STEP_PUT : STEP_PUT_DEEP,
                       .cell = variable_cell(t, store->variable),
                       .other = in_place ? variable_cell(t, index->variable) : operands->values};
    next = number_steps(t, operands->numbers[indices], step(t, put, next));
    for (size_t i = in_place ? 0 : indices; i-- > 0;)
        next = narrow_steps(t, &operands->values[i], operands->numbers[i], false, next);
    return next;
}

static Draft *action_steps(Translation *t, const Closure *action) {
    if (action->operands->traits.has_effect)
        return leave_for(t, action);
    Draft *next = steps_of(t, action->next);
    Draft *first = action->shape == CLOSURE_STORE ? put_steps(t, action, next) : NULL;
    return needing(t, action->operands->traits.reads,
                   first ? first : step(t, (WordClosure){.kind = STEP_PERFORM}, next));
}

// Lists its variables too, so that what a call puts aside is known to be words.
static bool has_plain_frame(Translation *t, const Procedure *procedure) {
    bool is_plain = procedure->results.count <= procedure->frame_size &&
                    procedure->frame_size <= LARGEST_PLAIN_FRAME;
    for (Slot slot = procedure->frame; slot < procedure->frame + procedure->frame_size; slot++) {
        variable_cell(t, slot);
        is_plain &= !is_wide(t, slot);
    }
    return is_plain;
}

static WordFrame *frame_of(Translation *t, const Procedure *procedure) {
    WordFrame *frame = arena_allocate(&t->make->arena, sizeof *frame);
    frame->slots = &t->make->machine.run->values[procedure->frame];
    frame->size = procedure->frame_size;
    frame->result = procedure->results.count > 0 ? variable_cell(t, procedure->results.items[0])
                                                 : new_cell(t, int_small(0));
    return frame;
}

static Int *carrier_of(const Translation *t, const Procedure *procedure, size_t result) {
    return &t->slots[procedure->results.items[result]].carrier;
}

static Draft *return_steps(Translation *t, const Procedure *procedure) {
    bool is_plain = has_plain_frame(t, procedure);
    WordClosure closure = {.kind = STEP_RETURN,
                           .frame = frame_of(t, procedure),
                           .frame_code =
                               words_frame_code(procedure->frame_size, is_plain).to_return};
    Draft *next = step(t, closure, NULL);
    for (size_t i = 1; is_plain && i < procedure->results.count; i++)
        next = cell_step(t, STEP_LOAD, variable_cell(t, procedure->results.items[i]),
                         cell_step(t, STEP_STORE, carrier_of(t, procedure, i), next));
    return next;
}

// variable ← accumulator
static Draft *result_steps(Translation *t, Slot variable, Draft *next) {
    Int *cell = variable_cell(t, variable);
    if (!is_wide(t, variable))
        return cell_step(t, STEP_STORE, cell, next);
    Number *value = constant(t->make, int_small(0));
    next = step(t, (WordClosure){.kind = STEP_APPLY, .number = value, .other = cell}, next);
    return cell_step(t, STEP_STORE, &value->constant, next);
}

// The results of a frame that is not plain are in place. Words go on if each suits its variable.
static Draft *result_checks(Translation *t, const Closure *call, Draft *next) {
    for (size_t i = 0; i < call->command->results.count; i++) {
        Slot target = call->command->results.items[i];
        variable_cell(t, target);
        if (is_wide(t, target) || !is_wide(t, call->command->procedure->results.items[i]))
            continue;
        const Number *value = lookup(t->make, target, (Span){0});
        next = step(t, (WordClosure){.kind = STEP_VALUE, .number = value}, next);
        next->step.general = call->next;
    }
    return next;
}

static Draft *call_steps(Translation *t, const Closure *call) {
    const Operands *arguments = call->operands;
    const Procedure *callee = call->command->procedure;
    if (arguments->traits.has_effect || !is_included(t, call->callee))
        return leave_for(t, call);
    bool is_plain = has_plain_frame(t, callee);
    Draft *next = steps_of(t, call->next);
    if (!is_plain)
        next = result_checks(t, call, next);
    for (size_t i = call->command->results.count; is_plain && i-- > 0;) {
        next = result_steps(t, call->command->results.items[i], next);
        if (i > 0)
            next = cell_step(t, STEP_LOAD, carrier_of(t, callee, i), next);
    }

    WordFrame *frame = frame_of(t, callee);
    frame->call = call;
    frame->mark = run_call_mark(call->command);
    frame->arguments =
        is_plain ? arena_allocate(&t->make->arena, frame->size * sizeof(Int)) : arguments->values;
    FrameCode code = words_frame_code(frame->size, is_plain);
    next =
        step(t, (WordClosure){.kind = STEP_CALL, .frame = frame, .frame_code = code.to_call}, next);
    next->target = steps_of(t, call->callee);

    bool hard = is_hard(t, arguments->traits);
    for (size_t i = arguments->count; i-- > 0;)
        next = is_wide(t, callee->frame + (Slot)i)
                   ? wide_steps(t, &frame->arguments[i], NULL, arguments->numbers[i], hard, next)
                   : narrow_steps(t, &frame->arguments[i], arguments->numbers[i], hard, next);
    return next;
}

static Draft *unfold_steps(Translation *t, const Closure *unfold) {
    Int *count = &t->make->machine.unfoldings;
    Draft *next = cell_step(t, STEP_STORE, count, steps_of(t, unfold->next));
    next = constant_step(t, STEP_ADD_CONST, int_small(1).word, next);
    if (unfold->bound <= INT_SMALL_MAX)
        next =
            test_step(t, WHEN_LESS, int_small((intptr_t)unfold->bound), next, leave_for(t, unfold));
    return cell_step(t, STEP_LOAD, count, next);
}

static Draft *command_steps(Translation *t, const Closure *closure) {
    t->command = closure;
    t->saved = arena_allocate(&t->make->arena, sizeof *t->saved);
    switch (closure->shape) {
    case CLOSURE_ASSIGN:
        return assign_steps(t, closure);
    case CLOSURE_COND:
        return cond_steps(t, closure);
    case CLOSURE_STORE:
    case CLOSURE_PRINT:
        return action_steps(t, closure);
    case CLOSURE_CALL:
        return call_steps(t, closure);
    case CLOSURE_RETURN:
        return return_steps(t, closure->command->procedure);
    case CLOSURE_DECLARE: // which does nothing, since the variable is then known to be set
        if (is_wide(t, closure->variable))
            break;
        variable_cell(t, closure->variable);
        return needing(t, slot_bit(closure->variable), steps_of(t, closure->next));
    case CLOSURE_SPEND:
        return step(t, (WordClosure){.kind = STEP_JUMP, .cost = 1}, steps_of(t, closure->next));
    case CLOSURE_UNFOLD:
        return unfold_steps(t, closure);
    case CLOSURE_FIX:
        return is_knot(closure) ? way_round_steps(t, closure->words)
                                : way_in_steps(t, closure->words->knot, steps_of(t, closure->next));
    case CLOSURE_OTHER:
        break;
    }
    return leave_for(t, closure);
}

// ---- Loops --------------------------------------------------------------------------------------

static Translation *start_translation(const WordLoop *loop) {
    Builder *make = loop->make;
    if (!make->translation) {
        size_t slots = make->machine.run->program->slot_count;
        size_t closures = make->newest->index + 1;
        Translation *t = arena_allocate(&make->arena, sizeof *t);
        t->make = make;
        t->slots = arena_allocate(&make->arena, slots * sizeof *t->slots);
        t->variables = arena_allocate(&make->arena, slots * sizeof *t->variables);
        t->notes = arena_allocate(&make->arena, closures * sizeof *t->notes);
        t->closures = arena_allocate(&make->arena, closures * sizeof *t->closures);
        make->translation = t;
    }
    Translation *t = make->translation;
    t->serial++;
    t->closure_count = t->variable_count = t->draft_count = t->weight = 0;
    t->has_calls = false;
    for (const Burden *burden = loop->burdens; burden; burden = burden->next) {
        if (burden->command)
            t->notes[burden->command->index].is_hard = t->serial;
        else
            t->slots[burden->variable].is_wide = t->serial;
    }
    return t;
}

static void include(Translation *t, const Closure *closure) {
    if (is_included(t, closure))
        return;
    t->notes[closure->index].is_included = t->serial;
    t->closures[t->closure_count++] = closure;
}

static void include_loop(Translation *t, const WordLoop *loop) {
    include(t, loop->knot);
    for (const Closure *closure = loop->last; closure != loop->before; closure = closure->previous)
        include(t, closure);
    t->weight += loop->knot->weight;
}

static void include_callees(Translation *t) {
    size_t own = t->weight;
    for (size_t i = 0; i < t->closure_count; i++) {
        if (t->closures[i]->shape != CLOSURE_CALL)
            continue;
        t->has_calls = true;
        const Closure *callee = t->closures[i]->callee;
        if (callee->shape == CLOSURE_FIX && callee->words && !is_included(t, callee) &&
            t->weight - own + callee->weight <= MOST_BORROWED_BY_ONE && t->borrowed < MOST_BORROWED)
            include_loop(t, callee->words);
    }
    t->borrowed += t->weight - own;
}

static int in_order_of_building(const void *left, const void *right) {
    size_t a = (*(const Closure *const *)left)->index;
    size_t b = (*(const Closure *const *)right)->index;
    return (a > b) - (a < b);
}

static const WordVariable *list_variables(const Translation *t, uint64_t needs) {
    WordVariable *variables =
        arena_allocate(&t->make->arena, t->variable_count * sizeof *variables);
    for (size_t i = 0; i < t->variable_count; i++) {
        Slot slot = t->variables[i];
        variables[i] = (WordVariable){.cell = &t->make->machine.run->values[slot],
                                      .may_be_unset = (slot_bit(slot) & ~needs) != 0};
    }
    return variables;
}

const WordVersion *words_specialise(const WordLoop *loop) {
    Translation *t = start_translation(loop);
    include_loop(t, loop);
    include_callees(t);
    qsort(t->closures, t->closure_count, sizeof *t->closures, in_order_of_building);
    for (size_t i = 0; i < t->closure_count; i++)
        t->notes[t->closures[i]->index].draft = command_steps(t, t->closures[i]);
    for (size_t i = 0; i < t->closure_count; i++)
        if (is_knot(t->closures[i]))
            steps_of(t, t->closures[i])->next = steps_of(t, t->closures[i]->next);

    Draft *entry = way_in_steps(t, loop->knot, steps_of(t, loop->knot->next));
    WordVersion *version = arena_allocate(&t->make->arena, sizeof *version);
    *version =
        (WordVersion){.entry = words_lay_out(t->make, entry, t->draft_count),
                      .variables = list_variables(t, t->has_calls ? UINT64_MAX : entry->needs),
                      .variable_count = t->variable_count,
                      .weight = t->weight};
    return version;
}
