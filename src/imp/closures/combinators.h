// The combinators that the equations are written in. All choices made for speed are behind them.
// Each takes over the Numbers and Truths that it is given, which are used once.
#ifndef KLEENE_IMP_CLOSURES_COMBINATORS_H
#define KLEENE_IMP_CLOSURES_COMBINATORS_H

#include "imp/closures/closure.h"

// Σ → ℤ, threading the state from left to right.
Number *constant(Builder *make, Int n);
Number *lookup(Builder *make, Slot variable, Span name);
Number *negation(Builder *make, Number *operand);
Number *operation(Builder *make, const Expr *phrase, Number *left, Number *right);
Number *arithmetic(Builder *make, ExprKind kind, Number *left, Number *right); // +, - or ×
Number *array_of(Builder *make, const Operands *elements);
Number *choice(Builder *make, Truth *guard, Number *first, Number *otherwise);
Number *update(Builder *make, Slot variable, Number *value); // stores it, and yields it

// Σ → ℤⁿ. There is room for `capacity` operands.
Operands *no_operands(Builder *make, size_t capacity);
void operands_add(Operands *operands, Number *number);

// Σ → T
Truth *truth_value(Builder *make, bool value);
Truth *comparison(Builder *make, ExprKind kind, Number *left, Number *right);
Truth *complement(Builder *make, Truth *operand);
Truth *connective(Builder *make, ExprKind kind, Truth *left, Truth *right);

// Σ ⇀ Σ
const Closure *identity(Builder *make);
const Closure *bottom(Builder *make, Span command);
const Closure *bottom_of_chain(Builder *make, Span loop); // Γ⁰(⊥)
const Closure *assign(Builder *make, Slot variable, Number *value, const Closure *k);
const Closure *declare(Builder *make, Slot variable, const Closure *k);
// The operands are the indices and then the element.
const Closure *store(Builder *make, const Com *c, const Operands *operands, const Closure *k);
const Closure *emit(Builder *make, const Com *c, const Operands *values, const Closure *k);
const Closure *consume(Builder *make, const Com *c, const Closure *k);
const Closure *failure(Builder *make, const Com *c);
// A procedure's meaning ends in `end_of_call`, which goes on with the k of the latest `call`.
const Closure *call(Builder *make, const Com *c, const Operands *arguments, const Closure *callee,
                    const Closure *k);
const Closure *end_of_call(Builder *make, const Com *definition);
const Closure *cond(Builder *make, Truth *guard, const Closure *then, const Closure *otherwise);
// The bound on Kleene iteration: `body`, if there is fuel and the state is not a repeat.
const Closure *spend_fuel(Builder *make, size_t loop, const Closure *body);

// (Σ ⇀ Σ) → (Σ ⇀ Σ)
typedef const Closure *Gamma(const void *environment, const Closure *f);
typedef struct Functional {
    Gamma *apply;
    const void *environment;
} Functional;

// The least fixed point: the closure f with f = Γ(f). Applied to σ, it unfolds Γ just as often as
// σ needs, and so gives the first defined Γⁿ(⊥)σ in one pass.
const Closure *fix(Builder *make, Functional gamma);

// The same in two halves, for equations that mention each other: first all the unknowns, and then
// f = Γ(f) for each.
Closure *unknown(Builder *make);
void tie(Builder *make, Closure *f, Functional gamma);

// Γ, counting its unfoldings, and giving ⊥ for any past `bound`.
typedef struct Counting {
    Builder *make;
    Functional gamma;
    uint64_t bound;
    Span where;
} Counting;
Functional counting(const Counting *counting);
const Closure *count_from_zero(Builder *make, const Closure *k);

#endif
