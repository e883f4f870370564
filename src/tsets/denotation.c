// E(e, k) is the closure that finds ℰ⟦e⟧ρ and goes on with k. It is made from the closures of e's
// parts alone.
#include "tsets/denotation.h"

#include "tsets/forms.h"

typedef const TsetsClosure *Meaning;

// A lack of memory jumps to the arena's escape.
typedef struct Denoter {
    Arena *arena;
    bool told;
} Denoter;

static Meaning E(const Denoter *d, const TsetsExpr *e, Meaning k);

// ---- Combinators --------------------------------------------------------------------------------

static TsetsClosure *then(const Denoter *d, TsetsCode *code, const TsetsExpr *e, Meaning k) {
    TsetsClosure *closure = arena_allocate(d->arena, sizeof *closure);
    closure->code = code;
    closure->next = k;
    closure->phrase = e;
    closure->needs_rho = k && k->needs_rho;
    return closure;
}

static Meaning tell(const Denoter *d, const TsetsExpr *e, Meaning k) {
    if (!d->told)
        return k;
    TsetsClosure *closure = then(d, tsets_tell, e, k);
    closure->needs_rho = true;
    closure->is_body = k->code == tsets_return;
    return closure;
}

static Meaning constant(const Denoter *d, const TsetsExpr *e, Meaning k) {
    TsetsCode *fused = NULL;
    if (k->phrase && k->code == tsets_primitive(k->phrase->kind) &&
        type_equal(e->constant.type, TYPE_INT) && int_is_small(value_int(e->constant)))
        fused = tsets_primitive_with_constant(k->phrase->kind);
    TsetsClosure *closure = then(d, fused ? fused : tsets_constant, e, k);
    closure->constant = e->constant;
    return closure;
}

static Meaning variable(const Denoter *d, const TsetsExpr *e, Slot x, uint32_t distance,
                        Meaning k) {
    bool is_free = distance == FREE_VARIABLE;
    TsetsCode *bound = k->code == tsets_require ? tsets_required_variable : tsets_bound_variable;
    TsetsClosure *closure = then(d, is_free ? tsets_free_variable : bound, e, k);
    closure->needs_rho |= !is_free;
    closure->name = x;
    closure->distance = distance;
    return closure;
}

static Meaning extend(const Denoter *d, Slot x, Meaning k) {
    TsetsClosure *closure = then(d, tsets_extend, NULL, k);
    closure->name = x;
    return closure;
}

static Meaning retract(const Denoter *d, Meaning k) {
    return k->needs_rho ? then(d, tsets_retract, NULL, k) : k;
}

static Meaning cond(const Denoter *d, Meaning if_true, Meaning if_false) {
    TsetsClosure *closure = then(d, tsets_cond, NULL, if_true);
    closure->needs_rho |= if_false->needs_rho;
    closure->other = if_false;
    return closure;
}

// Whether the form of `e` alone shows that its value meets the demand.
static bool plainly_meets(const TsetsExpr *e, Demand demand) {
    if (e->kind == TSETS_CONSTANT)
        return value_meets(e->constant, demand);
    if (e->kind == TSETS_ADD || e->kind == TSETS_SUBTRACT || e->kind == TSETS_MULTIPLY)
        return value_meets((Value){.type = TYPE_INT}, demand);
    if (e->kind == TSETS_EQUAL || e->kind == TSETS_LESS || e->kind == TSETS_AND ||
        e->kind == TSETS_OR)
        return value_meets((Value){.type = TYPE_BOOL}, demand);
    return demand == DEMAND_ANYTHING;
}

static Meaning require(const Denoter *d, const TsetsExpr *e, const TsetsExpr *operand,
                       Demand demand, Meaning k) {
    if (plainly_meets(operand, demand))
        return k;
    TsetsClosure *closure = then(d, tsets_require, e, k);
    closure->operand = operand;
    closure->demand = demand;
    return closure;
}

static Meaning function(const Denoter *d, const Lambda *lambda, Meaning k) {
    TsetsClosure *end = then(d, tsets_return, NULL, NULL);
    end->lambda = lambda;
    TsetsClosure *closure = then(d, lambda->loop ? tsets_fix : tsets_abstraction, NULL, k);
    closure->needs_rho |= lambda->captures != NULL;
    closure->lambda = lambda;
    closure->body = E(d, lambda->body, end);
    return closure;
}

static Meaning visit(const Denoter *d, const TsetsExpr *e, Meaning k) {
    TsetsClosure *visited = then(d, tsets_visited, e, k);
    TsetsClosure *next = then(d, tsets_visit_next, e, visited);
    visited->next = next;
    visited->other = next->other = k;
    return then(d, tsets_begin_visit, e, next);
}

// ---- The equations ------------------------------------------------------------------------------

// The domain of each operation, an operand at a time.
static const Demand domains[TSETS_KIND_COUNT][2] = {
    [TSETS_NEGATE] = {DEMAND_INT},
    [TSETS_NOT] = {DEMAND_BOOL},
    [TSETS_APPLY] = {DEMAND_FUNCTION, DEMAND_ANYTHING},
    [TSETS_MULTIPLY] = {DEMAND_INT, DEMAND_INT},
    [TSETS_ADD] = {DEMAND_INT, DEMAND_INT},
    [TSETS_SUBTRACT] = {DEMAND_INT, DEMAND_INT},
    [TSETS_EQUAL] = {DEMAND_EQUALITY, DEMAND_ANYTHING},
    [TSETS_LESS] = {DEMAND_ORDER, DEMAND_ANYTHING},
    [TSETS_AND] = {DEMAND_BOOL, DEMAND_BOOL},
    [TSETS_OR] = {DEMAND_BOOL, DEMAND_BOOL},
    [TSETS_ISZERO] = {DEMAND_INT},
    [TSETS_ISEMPTY] = {DEMAND_SET},
    [TSETS_MINOF] = {DEMAND_ORDERED_SET},
    [TSETS_MAXOF] = {DEMAND_ORDERED_SET},
    [TSETS_UNION] = {DEMAND_SET, DEMAND_SET},
    [TSETS_INTERS] = {DEMAND_SET, DEMAND_SET},
    [TSETS_SETDIFF] = {DEMAND_SET, DEMAND_SET},
    [TSETS_SUBSET] = {DEMAND_SET, DEMAND_SET},
    [TSETS_INSERT] = {DEMAND_ANYTHING, DEMAND_SET},
    [TSETS_REMOVE] = {DEMAND_ANYTHING, DEMAND_SET},
    [TSETS_CONTAINS] = {DEMAND_ANYTHING, DEMAND_SET},
    [TSETS_FORALL] = {DEMAND_PREDICATE, DEMAND_SET},
    [TSETS_EXISTS] = {DEMAND_PREDICATE, DEMAND_SET},
    [TSETS_FILTER] = {DEMAND_PREDICATE, DEMAND_SET},
    [TSETS_MAP] = {DEMAND_FUNCTION, DEMAND_SET},
};

// ℰ⟦e₁ ⊕ e₂⟧ρ = ℰ⟦e₁⟧ρ ⊕ ℰ⟦e₂⟧ρ. This is all of it that follows e₁.
static Meaning after_first_operand(const Denoter *d, const TsetsExpr *e, Meaning k) {
    if (tsets_is(e->kind, SHAPE_VISIT))
        k = visit(d, e, k);
    else
        k = then(d, e->kind == TSETS_APPLY ? tsets_application : tsets_primitive(e->kind), e, k);
    if (e->right)
        k = E(d, e->right, require(d, e, e->right, domains[e->kind][1], k));
    return require(d, e, e->left, domains[e->kind][0], k);
}

// The members are evaluated from the last to the first, and not at all if there are no such sets.
static Meaning E_enumeration(const Denoter *d, const TsetsExpr *e, Meaning k) {
    TsetsClosure *gather = then(d, tsets_primitive(e->kind), e, k);
    gather->type = e->type;
    if (type_has_equality(e->type))
        gather->count = e->kind == TSETS_OF ? e->members->count : e->kind == TSETS_SINGLETON;
    k = gather;
    for (size_t i = 0; i < gather->count; i++)
        k = E(d, e->kind == TSETS_OF ? e->members->items[i] : e->left, k);
    return k;
}

typedef struct Pending {
    const TsetsExpr *phrase;
    Meaning k;
    const struct Pending *outer;
} Pending;

// ℰ⟦if e₀ then e₁ else e₂⟧ρ = ℰ⟦e₁⟧ρ if ℰ⟦e₀⟧ρ, else ℰ⟦e₂⟧ρ
// ℰ⟦let x = e₁ in e₂⟧ρ = ℰ⟦e₂⟧ρ[x ↦ ℰ⟦e₁⟧ρ], and in a `let rec`, e₁ means fix Γ
static Meaning E_lets_and_ifs(const Denoter *d, const TsetsExpr *e, Meaning k) {
    const Pending *pending = NULL;
    for (; tsets_is(e->kind, SHAPE_TAILED); e = e->right) {
        Pending *link = arena_allocate(d->arena, sizeof *link);
        *link = (Pending){e, tell(d, e, k), pending};
        pending = link;
        k = e->kind == TSETS_IF ? link->k : retract(d, link->k);
    }
    Meaning rest = E(d, e, k);
    for (; pending; pending = pending->outer) {
        e = pending->phrase;
        if (e->kind == TSETS_IF)
            rest =
                E(d, e->guard,
                  require(d, e, e->guard, DEMAND_BOOL, cond(d, E(d, e->left, pending->k), rest)));
        else
            rest = E(d, e->left, extend(d, e->name, rest));
    }
    return rest;
}

static Meaning E(const Denoter *d, const TsetsExpr *e, Meaning k) {
    for (; tsets_is_operator(e->kind) && !tsets_is(e->kind, SHAPE_ENUMERATION); e = e->left)
        k = after_first_operand(d, e, tell(d, e, k));
    if (tsets_is(e->kind, SHAPE_TAILED))
        return E_lets_and_ifs(d, e, k);
    k = tell(d, e, k);
    if (e->kind == TSETS_VARIABLE)
        return variable(d, e, e->name, e->distance, k);
    if (e->kind == TSETS_FUN)
        return function(d, e->lambda, k);
    return e->kind == TSETS_CONSTANT ? constant(d, e, k) : E_enumeration(d, e, k);
}

// ---- Whole expressions --------------------------------------------------------------------------

// ρ is rebuilt from the start state, with each captured variable at the distance it is sought.
static Meaning E_alone(const Denoter *d, const Lambda *lambda, Meaning k) {
    const TsetsExpr *e = lambda->phrase;
    Lambda *alone = arena_allocate(d->arena, sizeof *alone);
    Capture *captures = arena_allocate(d->arena, lambda->capture_count * sizeof *captures);
    *alone = *lambda;
    size_t count = 0;
    for (const Capture *captured = lambda->captures; captured; captured = captured->next, count++)
        captures[count] = (Capture){captured->name, (uint32_t)(lambda->capture_count - 1 - count),
                                    captured->next ? &captures[count + 1] : NULL};
    alone->captures = count > 0 ? captures : NULL;
    k = variable(d, e, lambda->parameter, FREE_VARIABLE, then(d, tsets_application, e, k));
    k = function(d, alone, k);
    while (count-- > 0)
        k = variable(d, e, captures[count].name, FREE_VARIABLE, extend(d, captures[count].name, k));
    return k;
}

static Meaning build(const Denoter *d, const TsetsExpr *e, const Lambda *alone) {
    jmp_buf out_of_memory;
    d->arena->escape = &out_of_memory;
    Meaning volatile meaning = NULL;
    if (setjmp(out_of_memory) == 0) {
        Meaning end = then(d, tsets_finish, NULL, NULL);
        meaning = alone ? E_alone(d, alone, end) : E(d, e, end);
    }
    d->arena->escape = NULL;
    return meaning;
}

const TsetsClosure *tsets_denote(Arena *arena, const TsetsExpr *expr, bool told) {
    return build(&(Denoter){arena, told}, expr, NULL);
}

const TsetsClosure *tsets_denote_alone(Arena *arena, const Lambda *lambda) {
    return build(&(Denoter){arena, false}, lambda->phrase, lambda);
}
