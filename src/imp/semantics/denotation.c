// The semantic equations. Each builds a phrase's closure from the closures of its parts.
//
// A command's closure holds its continuation k, the meaning of all that follows it: 𝒞⟦c⟧k stands
// for k ∘ 𝒞⟦c⟧. That makes a loop a jump back, which needs no stack. The environment ρ gives the
// meaning of each procedure, and the continuations of `break`, `continue` and `return`.
#include "imp/semantics/denotation.h"

#include <stdlib.h>

#include "imp/closures/combinators.h"

struct Denotation {
    Builder builder;
    const ImpProgram *program;
    Interpretation interpretation;
    const Closure *closure;
};

typedef struct Environment {
    const Closure *const *procedures; // by index
    const Closure *on_break;
    const Closure *on_continue;
    const Closure *on_return;
} Environment;

static Number *A(Denotation *d, const Expr *a);
static Truth *B(Denotation *d, const Expr *b);
static const Closure *C(Denotation *d, const Com *c, const Environment *rho, const Closure *k);

// Spines to the right may be too long for recursion, so their equations are applied from the far
// end, off this stack.
typedef struct Pending {
    const void *phrase;
    const struct Pending *below;
} Pending;

static const Pending *push(Denotation *d, const void *phrase, const Pending *below) {
    Pending *top = arena_allocate(&d->builder.scratch, sizeof *top);
    *top = (Pending){phrase, below};
    return top;
}

// ---- 𝒜 : Aexp → (Σ → ℤ) -------------------------------------------------------------------------

// 𝒜⟦a₀ ⊕ a₁⟧σ = 𝒜⟦a₀⟧σ ⊕ 𝒜⟦a₁⟧σ
static Number *A_operation(Denotation *d, const Expr *a) {
    const Expr *link = expr_first_link(a);
    Number *left = A(d, link->left);
    for (; link != a->outer; link = link->outer)
        left = operation(&d->builder, link, left, A(d, link->right));
    return left;
}

// 𝒜⟦b ? a₀ : a₁⟧σ = 𝒜⟦a₀⟧σ if ℬ⟦b⟧σ, else 𝒜⟦a₁⟧σ
static Number *A_conditional(Denotation *d, const Expr *a) {
    const Pending *pending = NULL;
    for (; a->kind == EXPR_CONDITIONAL; a = a->right)
        pending = push(d, a, pending);
    Number *otherwise = A(d, a);
    for (; pending; pending = pending->below) {
        a = pending->phrase;
        otherwise = choice(&d->builder, B(d, a->guard), A(d, a->left), otherwise);
    }
    return otherwise;
}

// 𝒜⟦X++⟧σ = (n, σ[n/X]) where n = σ(X) + 1, and likewise X--
static Number *A_step(Denotation *d, const Expr *a, ExprKind by) {
    Builder *make = &d->builder;
    Number *old = lookup(make, a->variable, a->sign);
    return update(make, a->variable, arithmetic(make, by, old, constant(make, int_small(1))));
}

// 𝒜⟦g(a₀, a₁)⟧σ = g(𝒜⟦a₀⟧σ, 𝒜⟦a₁⟧σ), where g may take a₀ alone
static Number *A_function(Denotation *d, const Expr *a) {
    Number *left = A(d, a->left);
    Number *right = a->right ? A(d, a->right) : constant(&d->builder, int_small(0));
    return operation(&d->builder, a, left, right);
}

// 𝒜⟦a₁, …, aₙ⟧σ = (𝒜⟦a₁⟧σ, …, 𝒜⟦aₙ⟧σ), and then `last` if there is one
static const Operands *A_each(Denotation *d, ExprList list, const Expr *last) {
    Operands *operands = no_operands(&d->builder, list.count + 1);
    for (size_t i = 0; i < list.count; i++)
        operands_add(operands, A(d, list.items[i]));
    if (last)
        operands_add(operands, A(d, last));
    return operands;
}

static Number *A(Denotation *d, const Expr *a) {
    Builder *make = &d->builder;
    switch (a->kind) {
    case EXPR_NUMBER: // 𝒜⟦n⟧σ = n
        return constant(make, a->number);
    case EXPR_VARIABLE: // 𝒜⟦X⟧σ = σ(X)
        return lookup(make, a->variable, a->sign);
    case EXPR_NEGATE: // 𝒜⟦-a⟧σ = -𝒜⟦a⟧σ
        return negation(make, A(d, a->left));
    case EXPR_INCREMENT:
        return A_step(d, a, EXPR_ADD);
    case EXPR_DECREMENT:
        return A_step(d, a, EXPR_SUBTRACT);
    case EXPR_ASSIGN: // 𝒜⟦X = a⟧σ = (n, σ′[n/X]) where (n, σ′) = 𝒜⟦a⟧σ
        return update(make, a->variable, A(d, a->left));
    case EXPR_CONDITIONAL:
        return A_conditional(d, a);
    case ANY_OPERATION:
        return A_operation(d, a);
    case ANY_MATHEMATICS:
        return A_function(d, a);
    case EXPR_ARRAY: // 𝒜⟦[a₀, …, aₙ]⟧σ = (i ↦ 𝒜⟦aᵢ⟧σ)
        return array_of(make, A_each(d, a->arguments, NULL));
    case EXPR_INDEX: // 𝒜⟦a₀[a₁]⟧σ = (𝒜⟦a₀⟧σ)(𝒜⟦a₁⟧σ)
        return operation(make, a, A(d, a->left), A(d, a->right));
    case EXPR_TRUTH: // 𝒜⟦b⟧σ = 1 if ℬ⟦b⟧σ, else 0
        return choice(make, B(d, a->left), constant(make, int_small(1)),
                      constant(make, int_small(0)));
    case EXPR_STRING: // `print` takes its text from the phrase.
        return constant(make, int_small(0));
    case EXPR_SCHEMATIC_AEXP:
    case EXPR_CALL:
    case EXPR_READ:
    case ANY_BEXP:
        break;
    }
    impossible_kind();
}

// ---- ℬ : Bexp → (Σ → T) -------------------------------------------------------------------------

// ℬ⟦b₀ ∧ b₁⟧σ = ℬ⟦b₀⟧σ ∧ ℬ⟦b₁⟧σ, and likewise ∨
static Truth *B_connective(Denotation *d, const Expr *b) {
    const Expr *link = expr_first_link(b);
    Truth *left = B(d, link->left);
    for (; link != b->outer; link = link->outer)
        left = connective(&d->builder, link->kind, left, B(d, link->right));
    return left;
}

static Truth *B(Denotation *d, const Expr *b) {
    Builder *make = &d->builder;
    switch (b->kind) {
    case EXPR_TRUE: // ℬ⟦true⟧σ = true
        return truth_value(make, true);
    case EXPR_FALSE: // ℬ⟦false⟧σ = false
        return truth_value(make, false);
    case EXPR_NOT: // ℬ⟦¬b⟧σ = ¬ℬ⟦b⟧σ
        return complement(make, B(d, b->left));
    case EXPR_AND:
    case EXPR_OR:
        return B_connective(d, b);
    case ANY_COMPARISON: // ℬ⟦a₀ ≤ a₁⟧σ = (𝒜⟦a₀⟧σ ≤ 𝒜⟦a₁⟧σ), and likewise the others
        return comparison(make, b->kind, A(d, b->left), A(d, b->right));
    case EXPR_HOLDS: // ℬ⟦a⟧σ = (𝒜⟦a⟧σ ≠ 0)
        return comparison(make, EXPR_UNEQUAL, A(d, b->left), constant(make, int_small(0)));
    case EXPR_DERIVED:
        return B(d, b->left);
    case ANY_UNEVALUATED_BEXP:
    case ANY_AEXP:
        break;
    }
    impossible_kind();
}

// ---- Γ : (Σ ⇀ Σ) → (Σ ⇀ Σ) ----------------------------------------------------------------------

// What a Γ is the functional of.
typedef struct Recursion {
    Denotation *d;
    const Com *phrase; // a loop, or a procedure's definition
    const Environment *rho;
    const Closure *k;
} Recursion;

// A loop's body goes on with `again`, as does `continue`; `break` goes on with what follows the
// loop.
static const Closure *C_body(const Recursion *of, const Closure *again) {
    const Com *loop = of->phrase;
    Environment rho = *of->rho;
    rho.on_break = of->k;
    rho.on_continue = loop->second ? C(of->d, loop->second, of->rho, again) : again;
    return spend_fuel(&of->d->builder, loop->loop, C(of->d, loop->first, &rho, rho.on_continue));
}

// while b do c: Γ(f)σ = f(𝒞⟦c⟧σ) if ℬ⟦b⟧σ, else σ
static const Closure *gamma_while(const void *environment, const Closure *f) {
    const Recursion *of = environment;
    const Closure *body = C_body(of, f);
    return cond(&of->d->builder, B(of->d, of->phrase->expr), body, of->k);
}

// repeat c until b: Γ(f)σ = σ′ if ℬ⟦b⟧σ′, else f(σ′), where σ′ = 𝒞⟦c⟧σ
static const Closure *gamma_repeat(const void *environment, const Closure *f) {
    const Recursion *of = environment;
    return C_body(of, cond(&of->d->builder, B(of->d, of->phrase->expr), of->k, f));
}

static const Closure *const *D(Denotation *d, const Procedure *given, const Closure *meaning);

// procedure p is c: Γ(f) = 𝒞⟦c⟧ρ[f/p], where the procedures that call p call f too
static const Closure *gamma_procedure(const void *environment, const Closure *f) {
    const Recursion *of = environment;
    Builder *make = &of->d->builder;
    const Procedure *p = of->phrase->procedure;
    bool is_bound = of->rho && of->rho->procedures[p->index] == f;
    Environment rho = {.procedures = is_bound ? of->rho->procedures : D(of->d, p, f)};
    rho.on_return = end_of_call(make, of->phrase);
    const Closure *body = C(of->d, of->phrase->first, &rho, rho.on_return);
    return of->phrase->loop ? spend_fuel(make, of->phrase->loop, body) : body;
}

// The interpretation may put one Γⁿ(⊥) in the place of one fix Γ.
static bool is_queried(const Denotation *d, const Com *c) {
    return c->loop != 0 && c->loop == d->interpretation.loop;
}

static bool is_literal(const Denotation *d) {
    return d->interpretation.literal && d->interpretation.approximant != FIXED_POINT;
}

// Γⁿ(⊥) is fix Γ wherever that needs at most n unfoldings, and ⊥ elsewhere.
static Counting up_to(Denotation *d, Functional gamma, uint64_t n) {
    const Loop *loop = &d->program->base.loops[d->interpretation.loop - 1];
    return (Counting){&d->builder, gamma, n, loop->header};
}

// Γⁿ(⊥), literally
static const Closure *iterate(Denotation *d, Functional gamma) {
    Counting all = up_to(d, gamma, FIXED_POINT);
    gamma = counting(&all);
    const Closure *f = bottom_of_chain(&d->builder, all.where);
    for (uint64_t i = 0; i < d->interpretation.approximant; i++)
        f = gamma.apply(gamma.environment, f);
    return f;
}

// 𝒞⟦loop⟧ = fix Γ = ⊔ Γⁿ(⊥)
static const Closure *C_loop(Gamma *equation, Recursion of) {
    Denotation *d = of.d;
    Builder *make = &d->builder;
    Functional gamma = {equation, &of};
    if (!is_queried(d, of.phrase))
        return fix(make, gamma);
    Counting to_n = up_to(d, gamma, d->interpretation.approximant);
    return count_from_zero(make, is_literal(d) ? iterate(d, gamma) : fix(make, counting(&to_n)));
}

// ---- 𝒟 : the procedures -------------------------------------------------------------------------

// ρ(p) = fix Γ
static void D_procedure(Recursion of, Closure *f) {
    Denotation *d = of.d;
    Functional gamma = {gamma_procedure, &of};
    if (!is_queried(d, of.phrase)) {
        tie(&d->builder, f, gamma);
        return;
    }
    Counting to_n = up_to(d, gamma, d->interpretation.approximant);
    tie(&d->builder, f, counting(&to_n));
}

// The least ρ with ρ(p) = Γₚ(ρ(p)) for every p at once, but for one whose meaning may be given.
static const Closure *const *D(Denotation *d, const Procedure *given, const Closure *meaning) {
    Builder *make = &d->builder;
    size_t count = d->program->procedure_count;
    Closure **unknowns = arena_allocate(&make->scratch, count * sizeof *unknowns);
    const Closure **procedures = arena_allocate(&make->scratch, count * sizeof *procedures);
    for (size_t i = 0; i < count; i++) {
        unknowns[i] = d->program->procedures[i] == given ? NULL : unknown(make);
        procedures[i] = unknowns[i] ? unknowns[i] : meaning;
    }
    Environment rho = {.procedures = procedures};
    for (size_t i = 0; i < count; i++)
        if (unknowns[i])
            D_procedure((Recursion){d, d->program->procedures[i]->definition, &rho, NULL},
                        unknowns[i]);
    return procedures;
}

// ---- 𝒞 : Com → (Σ ⇀ Σ) --------------------------------------------------------------------------

static const Closure *C_simple(Denotation *d, const Com *c, const Environment *rho,
                               const Closure *k) {
    Builder *make = &d->builder;
    switch (c->kind) {
    case COM_SKIP: // 𝒞⟦skip⟧σ = σ
        return k;
    case COM_BOTTOM: // 𝒞⟦bottom⟧σ = ⊥
        return bottom(make, c->span);
    case COM_ASSIGN: // 𝒞⟦X := a⟧σ = σ[𝒜⟦a⟧σ/X]
        return assign(make, c->variable, A(d, c->expr), k);
    case COM_DECLARE: // 𝒞⟦int X⟧σ = σ if X ∈ dom σ, else σ[0/X]
        return declare(make, c->variable, k);
    case COM_WHILE:
        return C_loop(gamma_while, (Recursion){d, c, rho, k});
    case COM_REPEAT:
        return C_loop(gamma_repeat, (Recursion){d, c, rho, k});
    case COM_BREAK: // 𝒞⟦break⟧ρk = ρ(break), and likewise the other jumps
        return rho->on_break;
    case COM_CONTINUE:
        return rho->on_continue;
    case COM_RETURN:
        return rho->on_return;
    case COM_STORE: // 𝒞⟦X[a₀] := a₁⟧σ = σ[σ(X)[𝒜⟦a₁⟧σ/𝒜⟦a₀⟧σ]/X]
        return store(make, c, A_each(d, c->arguments, c->expr), k);
    case COM_LOCAL: // 𝒞⟦var X := a in c⟧σ = 𝒞⟦c⟧σ[𝒜⟦a⟧σ/X], where X has a location of its own
        return assign(make, c->variable, A(d, c->expr), C(d, c->first, rho, k));
    case COM_PRINT: // 𝒞⟦print a⟧σ = 𝒜⟦a⟧σ · σ
        return emit(make, c, A_each(d, c->arguments, NULL), k);
    case COM_READ: // 𝒞⟦read X⟧(σ, n · input) = (σ[n/X], input)
        return consume(make, c, k);
    case COM_CHECK: // 𝒞⟦assert b⟧σ = σ if ℬ⟦b⟧σ, else an error
        return cond(make, B(d, c->expr), k, failure(make, c));
    case COM_ABORT: // 𝒞⟦abort⟧σ = an error
        return failure(make, c);
    case COM_CALL: // 𝒞⟦p(a; X)⟧ρσ = σ′[n/X] where (n, σ′) = ρ(p)(𝒜⟦a⟧σ, σ)
        return call(make, c, A_each(d, c->arguments, NULL), rho->procedures[c->procedure->index],
                    k);
    case COM_DERIVED:
        return C(d, c->first, rho, k);
    case COM_SEQUENCE: // These two are in C.
    case COM_IF:
    case COM_PROCEDURE:
    case COM_SCHEMATIC:
        break;
    }
    impossible_kind();
}

static const Closure *C(Denotation *d, const Com *c, const Environment *rho, const Closure *k) {
    const Pending *pending = NULL;
    for (; c->kind == COM_SEQUENCE || c->kind == COM_IF; c = c->second)
        pending = push(d, c, pending);
    const Closure *second = C_simple(d, c, rho, k);
    for (; pending; pending = pending->below) {
        c = pending->phrase;
        if (c->kind == COM_SEQUENCE) // 𝒞⟦c₀; c₁⟧σ = 𝒞⟦c₁⟧(𝒞⟦c₀⟧σ)
            second = C(d, c->first, rho, second);
        else // 𝒞⟦if b then c₀ else c₁⟧σ = 𝒞⟦c₀⟧σ if ℬ⟦b⟧σ, else 𝒞⟦c₁⟧σ
            second = cond(&d->builder, B(d, c->expr), C(d, c->first, rho, k), second);
    }
    return second;
}

// ---- Programs -----------------------------------------------------------------------------------

static const Closure *denote_program(Denotation *d) {
    size_t loop = d->interpretation.loop;
    const Com *queried = loop != 0 ? d->program->loops[loop - 1] : NULL;
    const Procedure *p = queried && queried->kind == COM_PROCEDURE ? queried->procedure : NULL;
    Environment rho = {.on_return = identity(&d->builder)};
    if (p && is_literal(d)) {
        Recursion of = {.d = d, .phrase = queried};
        rho.procedures = D(d, p, iterate(d, (Functional){gamma_procedure, &of}));
    } else {
        rho.procedures = D(d, NULL, NULL);
    }
    if (!queried || !d->interpretation.alone)
        return C(d, d->program->body, &rho, rho.on_return);
    return p ? rho.procedures[p->index]
             : C(d, d->program->loops_alone[loop - 1], &rho, rho.on_return);
}

Denotation *imp_denote(Run *run, const Interpretation *interpretation) {
    Denotation *const volatile d = calloc(1, sizeof *d);
    if (!d)
        return NULL;
    jmp_buf out_of_memory;
    if (setjmp(out_of_memory) != 0) {
        imp_free_denotation(d);
        return NULL;
    }
    d->program = run->program;
    d->interpretation = *interpretation;
    builder_start(&d->builder, run, &out_of_memory);
    d->closure = denote_program(d);
    builder_finish(&d->builder);
    return d;
}

void imp_apply(Denotation *denotation) {
    const Interpretation *interpretation = &denotation->interpretation;
    if (interpretation->loop != 0 && interpretation->approximant != FIXED_POINT)
        machine_watch_unfoldings(&denotation->builder.machine, interpretation->loop);
    closure_apply(denotation->closure, &denotation->builder.machine);
}

void imp_free_denotation(Denotation *denotation) {
    if (denotation)
        builder_free(&denotation->builder);
    free(denotation);
}
