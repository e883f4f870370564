// The definition of each derived form, as kinds.def states it.
#include "imp/syntax/parser/parser.h"
#include "imp/syntax/survey.h"

static const Surface *kept(Parser *p, Surface surface) {
    Surface *copy = new_piece(p, sizeof *copy);
    *copy = surface;
    return copy;
}

Com *with_surface(Parser *p, Span first, Surface surface, const Com *expansion) {
    Com *com = new_com(p, COM_DERIVED, first, NULL, expansion);
    com->surface = kept(p, surface);
    // The temporaries made since the last derived form are this one's.
    for (size_t id = p->symbol_count; id > 0; id--) {
        Variable *variable = &p->symbols[id - 1]->variable;
        if (variable->kind != VARIABLE_TEMPORARY || variable->scope.end > 0)
            break;
        variable->scope = com->span;
    }
    return com;
}

Expr *make_operation(Parser *p, ExprKind kind, Span sign, const Expr *left, const Expr *right) {
    bool stops_at_zero = kind == EXPR_SUBTRACT && p->program->naturals;
    Expr *expr = new_expr(p, stops_at_zero ? EXPR_MONUS : kind, left->span, left, right);
    expr->sign = sign;
    return expr;
}

Expr *make_implication(Parser *p, Span first, Expr *premise, Expr *conclusion) {
    Surface surface = {.kind = DERIVED_IMPLIES};
    add_expr(p, &surface.values, premise);
    add_expr(p, &surface.values, conclusion);
    Expr *denial = new_expr(p, EXPR_NOT, first, premise, NULL);
    Expr *either = new_expr(p, EXPR_OR, first, denial, conclusion);
    Expr *expr = new_expr(p, EXPR_DERIVED, first, either, NULL);
    expr->surface = kept(p, surface);
    return expr;
}

// ---- Assignments --------------------------------------------------------------------------------

// X[a₁]…[aₙ]
typedef struct Target {
    const Expr *variable;
    ExprList indices;
} Target;

static Target take_apart(Parser *p, const Expr *target) {
    if (target->kind != EXPR_INDEX)
        return (Target){.variable = target};
    Target whole = take_apart(p, target->left);
    add_expr(p, &whole.indices, target->right);
    return whole;
}

Com *make_assignment(Parser *p, Span first, const Expr *target, const Expr *value) {
    Target parts = take_apart(p, target);
    Com *com = new_com(p, parts.indices.count > 0 ? COM_STORE : COM_ASSIGN, first, value, NULL);
    com->variable = parts.variable->variable;
    com->arguments = parts.indices;
    p->symbols[com->variable]->is_set = true;
    p->symbols[com->variable]->is_stored_in |= com->kind == COM_STORE;
    return hoisted(p, com);
}

static Expr *again(Parser *p, const Expr *variable) {
    return new_variable(p, variable->span, p->symbols[variable->variable]);
}

// A copy of the target. With `always`, each index is saved first; otherwise those with effects are.
static Expr *pinned(Parser *p, Sequence *before, const Expr *target, bool always) {
    if (target->kind != EXPR_INDEX)
        return again(p, target);
    const Expr *array = pinned(p, before, target->left, always);
    const Expr *index = target->right;
    if (index->kind != EXPR_NUMBER && always)
        index = save_value(p, before, index);
    Expr *element = make_operation(p, EXPR_INDEX, target->sign, array, index);
    element->span = target->span;
    node_of(element)->type = node_of(target)->type;
    return element;
}

static Com *compound(Parser *p, Span first, const Surface *surface) {
    Sequence steps = {0};
    const Expr *target = surface->targets.items[0];
    const Expr *operand = surface->values.count > 0 ? surface->values.items[0] : NULL;
    bool has_effects = has_calls(target) || has_calls(operand) || expr_changes_state(target);
    target = pinned(p, &steps, target, has_effects);
    Expr *value = make_operation(p, surface->operation, scanner_span_from(&p->scanner, first),
                                 target, operand ? operand : new_number(p, target->span, 1));
    append_com(p, &steps, first, make_assignment(p, first, target, value));
    return finish_sequence(p, &steps);
}

static Com *simultaneous(Parser *p, Span first, const Surface *surface) {
    Sequence steps = {0};
    ExprList targets = {0};
    ExprList values = {0};
    for (size_t i = 0; i < surface->targets.count; i++)
        add_expr(p, &targets, pinned(p, &steps, surface->targets.items[i], true));
    for (size_t i = 0; i < targets.count; i++)
        add_expr(p, &values, save_value(p, &steps, surface->values.items[i]));
    for (size_t i = 0; i < targets.count; i++)
        append_com(p, &steps, first, make_assignment(p, first, targets.items[i], values.items[i]));
    return finish_sequence(p, &steps);
}

static Com *reading(Parser *p, Span first, ExprList targets) {
    Sequence steps = {0};
    for (size_t i = 0; i < targets.count; i++) {
        const Expr *input = new_expr(p, EXPR_READ, first, NULL, NULL);
        Com *step = make_assignment(p, first, targets.items[i], input);
        append_com(p, &steps, first, writable(step->first));
    }
    return finish_sequence(p, &steps);
}

// ---- Procedures ---------------------------------------------------------------------------------

static Com *returning(Parser *p, Span first, const Expr *value) {
    const Symbol *result = p->context.routine ? p->context.routine->result : p->result;
    Com *store = make_assignment(p, first, new_variable(p, first, result), value);
    return in_sequence(p, has_calls(value) ? store->first : store,
                       new_com(p, COM_RETURN, first, NULL, NULL));
}

static bool may_reach_end(const Com *com) {
    for (; com->kind == COM_SEQUENCE || com->kind == COM_IF; com = com->second) {
        bool by_first = may_reach_end(com->first);
        if (by_first == (com->kind == COM_IF))
            return by_first;
    }
    if (com->kind == COM_DERIVED || com->kind == COM_LOCAL)
        return may_reach_end(com->first);
    return com->kind != COM_RETURN && com->kind != COM_ABORT && com->kind != COM_BOTTOM;
}

static Com *function_body(Parser *p, const Com *body) {
    if (!may_reach_end(body))
        return NULL;
    Com *end = new_com(p, COM_ABORT, p->scanner.previous.span, NULL, NULL);
    end->error = ERROR_UNDEFINED_VARIABLE;
    end->variable = p->context.routine->result->id;
    return in_sequence(p, body, end);
}

// Results that go to elements, and the value of a function that is not used, go to temporaries.
Com *make_call(Parser *p, Span first, Routine *routine, ExprList arguments, ExprList targets) {
    Com *call = new_com(p, COM_CALL, first, NULL, NULL);
    call->procedure = &routine->procedure;
    call->arguments = arguments;
    routine->is_called = true;
    Sequence before = {0};
    Com *after = NULL;
    for (size_t i = 0; i < targets.count; i++) {
        const Expr *target = targets.items[i];
        if (target->kind == EXPR_INDEX) {
            Expr *result =
                new_variable(p, target->span, new_temporary(p, inferred_type(p, target)));
            after = in_sequence(
                p, after, make_assignment(p, first, pinned(p, &before, target, true), result));
            target = result;
        }
        p->symbols[target->variable]->is_set = true;
        add_slot(p, &call->results, target->variable);
    }
    bool drops_value = routine->procedure.is_function && targets.count == 0;
    if (drops_value)
        add_slot(p, &call->results, new_temporary(p, routine->result_type)->id);
    if (!after && !drops_value)
        return hoisted(p, call);
    Com *written = new_com(p, COM_CALL, first, NULL, NULL);
    written->procedure = call->procedure;
    written->arguments = arguments;
    append_com(p, &before, first, in_sequence(p, hoisted(p, call), after));
    return with_surface(p, first,
                        (Surface){DERIVED_HOISTED, .targets = targets, .commands = {written}},
                        finish_sequence(p, &before));
}

Com *make_derived(Parser *p, Span first, Surface surface) {
    Com *expansion = NULL;
    if (surface.kind == DERIVED_COMPOUND)
        expansion = compound(p, first, &surface);
    else if (surface.kind == DERIVED_SIMULTANEOUS)
        expansion = simultaneous(p, first, &surface);
    else if (surface.kind == DERIVED_READ)
        expansion = reading(p, first, surface.targets);
    else if (surface.kind == DERIVED_RETURN)
        expansion = returning(p, first, surface.values.items[0]);
    else
        expansion = function_body(p, surface.commands[0]);
    if (!expansion)
        return writable(surface.commands[0]);
    return expansion->kind == COM_READ ? expansion : with_surface(p, first, surface, expansion);
}

// ---- Loops --------------------------------------------------------------------------------------

// while guard do (body; step), or repeat (body; step) until guard. The step may be NULL.
static Com *core_loop(Parser *p, Span first, ComKind kind, const Expr *guard, const Com *body,
                      const Com *step, Iteration *iteration) {
    Sequence calls = {0};
    guard = hoist(p, &calls, guard);
    const Com *before = calls.last ? finish_sequence(p, &calls) : NULL;
    const Com *rest = in_sequence(p, step, before);
    Com *loop =
        new_com(p, kind, first, guard, iteration->continues ? body : in_sequence(p, body, rest));
    loop->second = iteration->continues ? rest : NULL;
    loop->invariant = iteration->invariant;
    loop->variant = iteration->variant;
    iteration->com = measure_com(loop);
    iteration->loop.span = loop->span;
    Com *whole = in_sequence(p, kind == COM_WHILE ? before : NULL, loop);
    iteration->alone = whole;
    return whole;
}

Com *make_loop(Parser *p, Span first, ComKind kind, const Expr *guard, const Com *body,
               Iteration *iteration) {
    Com *loop = core_loop(p, first, kind, guard, body, NULL, iteration);
    if (!has_calls(guard))
        return loop;
    iteration->written = new_com(p, kind, first, guard, body);
    iteration->written->invariant = iteration->invariant;
    iteration->written->variant = iteration->variant;
    return with_surface(p, first, (Surface){DERIVED_HOISTED, .commands = {iteration->written}},
                        loop);
}

// x := x + stride or x := x - stride, by 1 if that is NULL
static Com *stepping(Parser *p, const Expr *counter, bool falls, const Expr *stride) {
    Span span = counter->span;
    Expr *value = make_operation(p, falls ? EXPR_SUBTRACT : EXPR_ADD, span, again(p, counter),
                                 stride ? stride : new_number(p, span, 1));
    Com *com = make_assignment(p, span, counter, value);
    com->span = value->span = span;
    return com;
}

static Expr *test(Parser *p, ExprKind kind, const Expr *counter, const Expr *bound) {
    Expr *guard = make_operation(p, kind, bound->span, again(p, counter), bound);
    guard->span = bound->span;
    return guard;
}

static Com *counted(Parser *p, Span first, const Surface *surface, Iteration *iteration) {
    Sequence start = {0};
    const Expr *count = save_value(p, &start, surface->values.items[0]);
    const Expr *guard = test(p, EXPR_GREATER, count, new_number(p, count->span, 0));
    const Com *body = in_sequence(p, stepping(p, count, true, NULL), surface->commands[0]);
    append_com(p, &start, first, core_loop(p, first, COM_WHILE, guard, body, NULL, iteration));
    Com *whole = finish_sequence(p, &start);
    iteration->alone = whole;
    return whole;
}

static Com *counting(Parser *p, Span first, const Surface *surface, Iteration *iteration) {
    const Expr *const *values = surface->values.items;
    const Expr *counter = surface->targets.items[0];
    const Expr *stride = surface->values.count > 2 ? values[2] : NULL;
    bool falls = expr_rows[surface->operation].holds & WHEN_GREATER;
    const Com *body = surface->commands[0];
    if (surface->kind == DERIVED_FOR_TO) {
        Com *start = make_assignment(p, counter->span, counter, values[0]);
        start->span.end = values[0]->span.end;
        const Expr *guard = test(p, surface->operation, counter, values[1]);
        return in_sequence(p, start,
                           core_loop(p, first, COM_WHILE, guard, body,
                                     stepping(p, counter, falls, stride), iteration));
    }
    Sequence start = {0};
    const Expr *next = save_value(p, &start, values[0]);
    const Expr *guard = test(p, surface->operation, next, save_value(p, &start, values[1]));
    body = in_sequence(p, make_assignment(p, counter->span, counter, next),
                       in_sequence(p, stepping(p, next, falls, stride), body));
    append_com(p, &start, first, core_loop(p, first, COM_WHILE, guard, body, NULL, iteration));
    Com *whole = finish_sequence(p, &start);
    iteration->alone = whole;
    return whole;
}

Com *make_derived_loop(Parser *p, Span first, Surface surface, Iteration *iteration) {
    const Com *const *commands = surface.commands;
    const Expr *value = surface.values.items[0];
    Com *expansion = NULL;
    if (surface.kind == DERIVED_LOOP) {
        expansion = counted(p, first, &surface, iteration);
    } else if (surface.kind == DERIVED_FOR) {
        expansion =
            in_sequence(p, commands[1],
                        core_loop(p, first, COM_WHILE, value, commands[0], commands[2], iteration));
    } else if (surface.kind == DERIVED_DO_WHILE) {
        const Expr *stop = new_expr(p, EXPR_NOT, value->span, value, NULL);
        expansion = core_loop(p, first, COM_REPEAT, stop, commands[0], NULL, iteration);
    } else {
        expansion = counting(p, first, &surface, iteration);
    }
    return with_surface(p, first, surface, expansion);
}
