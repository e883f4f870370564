// The semantic equations. Each builds a phrase's closure from the closures of its parts.
//
// A command's closure holds its continuation k, the meaning of all that follows it: 𝒞⟦c⟧k stands
// for k ∘ 𝒞⟦c⟧. That makes a loop a jump back, which needs no stack.
#include "imp/semantics/denotation.h"

#include <stdlib.h>

#include "imp/closures/combinators.h"

struct Denotation {
    Builder builder;
    Interpretation interpretation;
    const Closure *closure;
};

static Number *A(Denotation *d, const Expr *a);
static Truth *B(Denotation *d, const Expr *b);
static const Closure *C(Denotation *d, const Com *c, const Closure *k);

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
        left = operation(&d->builder, link->kind, left, A(d, link->right), link->sign);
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
    return update(make, a->variable,
                  operation(make, by, old, constant(make, int_small(1)), a->sign));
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
    case ANY_AEXP:
        break;
    }
    impossible_kind();
}

// ---- Γ : (Σ ⇀ Σ) → (Σ ⇀ Σ) ----------------------------------------------------------------------

typedef struct LoopMeaning {
    Denotation *d;
    const Com *loop;
    const Closure *k;
} LoopMeaning;

// while b do c: Γ(f)σ = f(𝒞⟦c⟧σ) if ℬ⟦b⟧σ, else σ
static const Closure *gamma_while(const void *environment, const Closure *f) {
    const LoopMeaning *of = environment;
    Builder *make = &of->d->builder;
    const Closure *body = spend_fuel(make, of->loop->loop, C(of->d, of->loop->first, f));
    return cond(make, B(of->d, of->loop->expr), body, of->k);
}

// repeat c until b: Γ(f)σ = σ′ if ℬ⟦b⟧σ′, else f(σ′), where σ′ = 𝒞⟦c⟧σ
static const Closure *gamma_repeat(const void *environment, const Closure *f) {
    const LoopMeaning *of = environment;
    Builder *make = &of->d->builder;
    const Closure *test = cond(make, B(of->d, of->loop->expr), of->k, f);
    return spend_fuel(make, of->loop->loop, C(of->d, of->loop->first, test));
}

// Γⁿ(⊥), literally
static const Closure *iterate(Builder *make, Functional gamma, uint64_t n, Span where) {
    const Closure *f = bottom_of_chain(make, where);
    for (uint64_t i = 0; i < n; i++)
        f = gamma.apply(gamma.environment, f);
    return f;
}

// 𝒞⟦loop⟧ = fix Γ = ⊔ Γⁿ(⊥), unless the query puts one Γⁿ(⊥) in its place.
static const Closure *C_loop(Denotation *d, const Com *c, Gamma *equation, const Closure *k) {
    Builder *make = &d->builder;
    LoopMeaning meaning = {d, c, k};
    Functional gamma = {equation, &meaning};
    if (c->loop != d->interpretation.loop)
        return fix(make, gamma);

    Span where = make->machine.run->program->base.loops[c->loop - 1].header;
    uint64_t n = d->interpretation.approximant;
    if (d->interpretation.literal && n != FIXED_POINT) {
        Counting all = {make, gamma, FIXED_POINT, where};
        return count_from_zero(make, iterate(make, counting(&all), n, where));
    }
    // Γⁿ(⊥) is fix Γ wherever that needs at most n unfoldings, and ⊥ elsewhere.
    Counting up_to_n = {make, gamma, n, where};
    return count_from_zero(make, fix(make, counting(&up_to_n)));
}

// ---- 𝒞 : Com → (Σ ⇀ Σ) --------------------------------------------------------------------------

static const Closure *C_simple(Denotation *d, const Com *c, const Closure *k) {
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
        return C_loop(d, c, gamma_while, k);
    case COM_REPEAT:
        return C_loop(d, c, gamma_repeat, k);
    case COM_SEQUENCE: // These two are in C.
    case COM_IF:
        break;
    }
    impossible_kind();
}

static const Closure *C(Denotation *d, const Com *c, const Closure *k) {
    const Pending *pending = NULL;
    for (; c->kind == COM_SEQUENCE || c->kind == COM_IF; c = c->second)
        pending = push(d, c, pending);
    const Closure *second = C_simple(d, c, k);
    for (; pending; pending = pending->below) {
        c = pending->phrase;
        if (c->kind == COM_SEQUENCE) // 𝒞⟦c₀; c₁⟧σ = 𝒞⟦c₁⟧(𝒞⟦c₀⟧σ)
            second = C(d, c->first, second);
        else // 𝒞⟦if b then c₀ else c₁⟧σ = 𝒞⟦c₀⟧σ if ℬ⟦b⟧σ, else 𝒞⟦c₁⟧σ
            second = cond(&d->builder, B(d, c->expr), C(d, c->first, k), second);
    }
    return second;
}

// ---- Programs -----------------------------------------------------------------------------------

static void denote_program(Denotation *d) {
    const ImpProgram *program = d->builder.machine.run->program;
    bool alone = d->interpretation.loop != 0 && d->interpretation.alone;
    d->closure = C(d, alone ? program->loops[d->interpretation.loop - 1] : program->body,
                   identity(&d->builder));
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
    d->interpretation = *interpretation;
    builder_start(&d->builder, run, &out_of_memory);
    denote_program(d);
    builder_finish(&d->builder);
    return d;
}

void imp_apply(Denotation *denotation) {
    closure_apply(denotation->closure, &denotation->builder.machine);
}

void imp_free_denotation(Denotation *denotation) {
    if (denotation)
        builder_free(&denotation->builder);
    free(denotation);
}
