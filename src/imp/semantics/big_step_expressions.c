// One function or case a rule. The state is threaded through the premises from left to right, so
// the comments leave it out wherever a rule does nothing else with it.
#include "imp/semantics/big_step_expressions.h"

#include <stdlib.h>

#include "imp/symbolic/primitives.h"
#include "numbers/int_array.h"

// A spine such as a₀ + a₁ + … may be too long for recursion, so its goals are all set first, from
// the outside in, and then met from the inside out. Returns the innermost operator.
static const Expr *set_goals_of_spine(Recorder *recorder, const Expr *link) {
    for (; expr_associates_left(link->left); link = link->left)
        record_expr(recorder, link->left);
    return link;
}

// ---- Aexp ---------------------------------------------------------------------------------------

// The side condition X ∈ dom σ
static inline bool may_read(Run *run, const Expr *a) {
    return (!run->path || path_look_up(run, a->variable)) &&
           (int_is_set(run->values[a->variable]) || run_fail_unset(run, a->variable, a->sign));
}

// VAR: ⟨X, σ⟩ ⇓ ⟨σ(X), σ⟩ if X ∈ dom σ
static bool rule_var(Run *run, Recorder *recorder, const Expr *a, Int *n) {
    if (!may_read(run, a))
        return false;
    record_lookup(recorder, "VAR", a->variable);
    int_assign(n, run->values[a->variable]);
    return true;
}

// VARINC: ⟨X++, σ⟩ ⇓ ⟨σ(X) + 1, σ[σ(X) + 1/X]⟩ if X ∈ dom σ, and likewise VARDEC
static bool rule_varinc_vardec(Run *run, Recorder *recorder, const Expr *a, Int *n) {
    bool up = a->kind == EXPR_INCREMENT;
    if (!may_read(run, a))
        return false;
    record_lookup(recorder, up ? "VARINC" : "VARDEC", a->variable);
    Int old = run->values[a->variable];
    if (run->path ? !symbolic_number(run, a, old, old, n)
                  : !int_add(&run->budget, n, old, int_small(up ? 1 : -1)))
        return false;
    int_assign(&run->values[a->variable], *n);
    return true;
}

// UMINUS: -a ⇓ -n if a ⇓ n
static bool rule_uminus(Run *run, Recorder *recorder, const Expr *a, Int *n) {
    record_rule(recorder, "UMINUS");
    return big_step_number(run, recorder, a->left, n) &&
           (run->path ? symbolic_number(run, a, *n, *n, n) : int_negate(&run->budget, n, *n));
}

// EASS: ⟨X = a, σ⟩ ⇓ ⟨n, σ′[n/X]⟩ if ⟨a, σ⟩ ⇓ ⟨n, σ′⟩
static bool rule_eass(Run *run, Recorder *recorder, const Expr *a, Int *n) {
    record_rule(recorder, "EASS");
    if (!big_step_number(run, recorder, a->left, n))
        return false;
    int_assign(&run->values[a->variable], *n);
    return true;
}

bool big_step_list(Run *run, Recorder *recorder, ExprList list, Values *values) {
    *values = (Values){0};
    values->items = list.count <= FEW_VALUES ? values->few : calloc(list.count, sizeof(Int));
    if (!values->items)
        return budget_exhaust(&run->budget, LIMIT_MEMORY);
    values->count = list.count;
    for (size_t i = 0; i < list.count; i++)
        if (list.items[i]->kind != EXPR_STRING &&
            !big_step_number(run, recorder, list.items[i], &values->items[i]))
            return false;
    return true;
}

void values_free(Values *values) {
    for (size_t i = 0; i < values->count; i++)
        int_release(values->items[i]);
    if (values->items != values->few)
        free(values->items);
}

// ARRAY: [a₀, a₁, …] ⇓ [n₀, n₁, …] if each aᵢ ⇓ nᵢ
static bool rule_array(Run *run, Recorder *recorder, const Expr *a, Int *n) {
    record_rule(recorder, "ARRAY");
    Values elements;
    bool derived = big_step_list(run, recorder, a->arguments, &elements) &&
                   int_array_of(&run->budget, n, elements.items, elements.count);
    values_free(&elements);
    return derived;
}

// INDEX: a₀[a₁] ⇓ v(i) if a₀ ⇓ v, a₁ ⇓ i and i ∈ dom v
static bool rule_index(Run *run, Recorder *recorder, const Expr *a, Int *n) {
    record_rule(recorder, "INDEX");
    Int v = {0};
    Int i = {0};
    bool derived = big_step_number(run, recorder, a->left, &v) &&
                   big_step_number(run, recorder, a->right, &i) && run_index(run, a, v, i, n);
    int_release(v);
    int_release(i);
    return derived;
}

// f(a₀, a₁) ⇓ f(n₀, n₁) if a₀ ⇓ n₀, a₁ ⇓ n₁ and f is defined there; and likewise f(a₀)
static bool mathematics_rule(Run *run, Recorder *recorder, const Expr *a, Int *n) {
    static const char *const rules[] = {
        [EXPR_POWER] = "POW",   [EXPR_FACTORIAL] = "FACT", [EXPR_ABS] = "ABS",
        [EXPR_ISQRT] = "ISQRT", [EXPR_FIB] = "FIB",        [EXPR_MIN] = "MIN",
        [EXPR_MAX] = "MAX",     [EXPR_GCD] = "GCD",        [EXPR_ILOG] = "ILOG",
    };
    record_rule(recorder, rules[a->kind]);
    Int n0 = {0};
    Int n1 = {0};
    bool derived = big_step_number(run, recorder, a->left, &n0) &&
                   (!a->right || big_step_number(run, recorder, a->right, &n1)) &&
                   (run->path ? symbolic_number : run_mathematics)(run, a, n0, n1, n);
    if (derived)
        record_operation(recorder, a->kind, n0, n1, *n);
    int_release(n0);
    int_release(n1);
    return derived;
}

// The side condition of DIV and MOD: n₁ ≠ 0
static bool may_divide(Run *run, const Expr *a, Int n0, Int n1) {
    if (int_is_zero(n1))
        return run_fail_division(run, a->sign);
    run_note_division(run, n0, n1, a->sign);
    return true;
}

// a₀ ⊕ a₁ ⇓ n₀ ⊕ n₁ if a₀ ⇓ n₀ and a₁ ⇓ n₁
static bool operator_rule(Run *run, Recorder *recorder, const Expr *a, Int n0, Int n1, Int *n) {
    static const char *const rules[] = {
        [EXPR_ADD] = "PLUS",      [EXPR_SUBTRACT] = "BMINUS", [EXPR_MONUS] = "MONUS",
        [EXPR_MULTIPLY] = "MULT", [EXPR_DIVIDE] = "DIV",      [EXPR_REMAINDER] = "MOD",
        [EXPR_COMMA] = "ESEQ",
    };
    record_rule(recorder, rules[a->kind]);
    if (run->path)
        return symbolic_number(run, a, n0, n1, n);
    Budget *budget = &run->budget;
    Rounding rounding = run->program->rounding;
    switch (a->kind) {
    case EXPR_ADD:
        return int_add(budget, n, n0, n1);
    case EXPR_SUBTRACT:
        if (!int_subtract(budget, n, n0, n1))
            return false;
        run_note_difference(run, *n, a->sign);
        return true;
    case EXPR_MONUS: // n₀ ∸ n₁ is 0 if n₀ < n₁
        return int_subtract(budget, n, int_compare(n0, n1) < 0 ? n1 : n0, n1);
    case EXPR_MULTIPLY:
        return int_multiply(budget, n, n0, n1);
    case EXPR_DIVIDE:
        return may_divide(run, a, n0, n1) && int_divide(budget, n, n0, n1, rounding);
    case EXPR_REMAINDER:
        return may_divide(run, a, n0, n1) && int_remainder(budget, n, n0, n1, rounding);
    case EXPR_COMMA: // a₀, a₁ ⇓ n₁
        int_assign(n, n1);
        return true;
    case ANY_BUT_OPERATION:
        break;
    }
    impossible_kind();
}

// The second premise of an operator, and then its rule. `*n` holds n₀.
static bool apply_operator(Run *run, Recorder *recorder, const Expr *a, Int *n) {
    Int n0 = *n;
    Int n1 = {0};
    *n = int_small(0);
    bool derived =
        big_step_number(run, recorder, a->right, &n1) && operator_rule(run, recorder, a, n0, n1, n);
    if (derived)
        record_operation(recorder, a->kind, n0, n1, *n);
    int_release(n0);
    int_release(n1);
    return derived;
}

static bool operator_spine(Run *run, Recorder *recorder, const Expr *a, Int *n) {
    const Expr *link = set_goals_of_spine(recorder, a);
    if (!big_step_number(run, recorder, link->left, n))
        return false;
    for (; link != a; link = link->outer) {
        if (!apply_operator(run, recorder, link, n))
            return false;
        record_value(recorder, innermost_goal(recorder), link, *n);
    }
    return apply_operator(run, recorder, a, n);
}

static bool number_rule(Run *run, Recorder *recorder, const Expr *a, Int *n) {
    switch (a->kind) {
    case EXPR_NUMBER: // n ⇓ n
        record_rule(recorder, "NVAL");
        if (run->path)
            return symbolic_number(run, a, *n, *n, n);
        int_assign(n, a->number);
        return true;
    case EXPR_VARIABLE:
        return rule_var(run, recorder, a, n);
    case EXPR_INCREMENT:
    case EXPR_DECREMENT:
        return rule_varinc_vardec(run, recorder, a, n);
    case EXPR_NEGATE:
        return rule_uminus(run, recorder, a, n);
    case EXPR_ASSIGN:
        return rule_eass(run, recorder, a, n);
    case ANY_OPERATION:
        return operator_spine(run, recorder, a, n);
    case ANY_MATHEMATICS:
        return mathematics_rule(run, recorder, a, n);
    case EXPR_ARRAY:
        return rule_array(run, recorder, a, n);
    case EXPR_INDEX:
        return rule_index(run, recorder, a, n);
    case EXPR_CONDITIONAL: // big_step_number deals with these two
    case EXPR_TRUTH:
    case ANY_UNEVALUATED_AEXP:
    case ANY_BEXP:
        break;
    }
    impossible_kind();
}

// A condition's value is stored as 1 or 0, with no rule of its own.
static bool stored_truth(Run *run, Recorder *recorder, const Expr *a, Int *n) {
    bool t = false;
    bool derived = big_step_truth(run, recorder, a->left, &t);
    int_assign(n, int_small(t));
    return derived;
}

bool big_step_number(Run *run, Recorder *recorder, const Expr *a, Int *n) {
    if (a->kind == EXPR_TRUTH)
        return stored_truth(run, recorder, a, n);
    Goal goal = record_expr(recorder, a);
    // COND1: b ? a₀ : a₁ ⇓ n if b ⇓ true and a₀ ⇓ n
    // COND2: b ? a₀ : a₁ ⇓ n if b ⇓ false and a₁ ⇓ n
    const Expr *chosen = a;
    while (chosen->kind == EXPR_CONDITIONAL) {
        bool t = false;
        if (!big_step_truth(run, recorder, chosen->guard, &t))
            return false;
        record_rule(recorder, t ? "COND1" : "COND2");
        chosen = t ? chosen->left : chosen->right;
        if (chosen->kind != EXPR_TRUTH)
            record_expr(recorder, chosen);
    }
    if (chosen->kind == EXPR_TRUTH
            ? !stored_truth(run, recorder, chosen, n)
            : !budget_work(&run->budget, 1) || !number_rule(run, recorder, chosen, n))
        return false;
    record_value(recorder, goal, a, *n);
    return true;
}

// ---- Bexp ---------------------------------------------------------------------------------------

// a₀ ≤ a₁ ⇓ (n₀ ≤ n₁) if a₀ ⇓ n₀ and a₁ ⇓ n₁, and likewise the others
static bool comparison_rule(ExprKind kind, int order) {
    switch (kind) {
    case EXPR_EQUAL:
        return order == 0;
    case EXPR_UNEQUAL:
        return order != 0;
    case EXPR_LESS:
        return order < 0;
    case EXPR_LESS_EQUAL:
        return order <= 0;
    case EXPR_GREATER:
        return order > 0;
    case EXPR_GREATER_EQUAL:
        return order >= 0;
    case ANY_BUT_COMPARISON:
        break;
    }
    impossible_kind();
}

static bool compare(Run *run, Recorder *recorder, const Expr *b, bool *t) {
    static const char *const rules[] = {
        [EXPR_EQUAL] = "EQ",       [EXPR_UNEQUAL] = "NEQ", [EXPR_LESS] = "LT",
        [EXPR_LESS_EQUAL] = "LEQ", [EXPR_GREATER] = "GT",  [EXPR_GREATER_EQUAL] = "GEQ",
    };
    Int n0 = {0};
    Int n1 = {0};
    bool derived = big_step_number(run, recorder, b->left, &n0) &&
                   big_step_number(run, recorder, b->right, &n1) &&
                   budget_work(&run->budget, int_is_small(n0) ? 0 : int_bits(n0) / GMP_NUMB_BITS);
    if (derived && run->path)
        derived = symbolic_comparison(run, b, n0, n1, t);
    else if (derived)
        *t = comparison_rule(b->kind, int_compare(n0, n1));
    if (derived) {
        record_rule(recorder, rules[b->kind]);
        record_operation(recorder, b->kind, n0, n1, int_small(*t));
    }
    int_release(n0);
    int_release(n1);
    return derived;
}

// NOT: ¬b ⇓ ¬t if b ⇓ t
static bool rule_not(Run *run, Recorder *recorder, const Expr *b, bool *t) {
    record_rule(recorder, "NOT");
    bool derived = big_step_truth(run, recorder, b->left, t);
    *t = !*t;
    return derived;
}

// AND: b₀ ∧ b₁ ⇓ t₀ ∧ t₁ if b₀ ⇓ t₀ and b₁ ⇓ t₁, and likewise OR. `*t` holds t₀.
// With short circuits, ANDFALSE: b₀ ∧ b₁ ⇓ false if b₀ ⇓ false, and likewise ORTRUE.
static bool connective_rule(Run *run, Recorder *recorder, const Expr *b, bool *t) {
    bool is_and = b->kind == EXPR_AND;
    bool t0 = *t;
    if (run->program->short_circuit && t0 != is_and) {
        record_rule(recorder, is_and ? "ANDFALSE" : "ORTRUE");
        return budget_work(&run->budget, 1);
    }
    record_rule(recorder, is_and ? "AND" : "OR");
    bool t1 = false;
    if (!big_step_truth(run, recorder, b->right, &t1))
        return false;
    *t = is_and ? t0 && t1 : t0 || t1;
    record_operation(recorder, b->kind, int_small(t0), int_small(t1), int_small(*t));
    return true;
}

static bool connective_spine(Run *run, Recorder *recorder, const Expr *b, bool *t) {
    const Expr *link = set_goals_of_spine(recorder, b);
    if (!big_step_truth(run, recorder, link->left, t))
        return false;
    for (; link != b; link = link->outer) {
        if (!connective_rule(run, recorder, link, t))
            return false;
        record_value(recorder, innermost_goal(recorder), link, int_small(*t));
    }
    return connective_rule(run, recorder, b, t);
}

static bool truth_rule(Run *run, Recorder *recorder, const Expr *b, bool *t) {
    switch (b->kind) {
    case EXPR_TRUE: // t ⇓ t
    case EXPR_FALSE:
        record_rule(recorder, "BVAL");
        *t = b->kind == EXPR_TRUE;
        return true;
    case EXPR_NOT:
        return rule_not(run, recorder, b, t);
    case EXPR_AND:
    case EXPR_OR:
        return connective_spine(run, recorder, b, t);
    case ANY_COMPARISON:
        return compare(run, recorder, b, t);
    case EXPR_DERIVED: // b ⇓ t if b ≝ b′ and b′ ⇓ t
        record_rule(recorder, derived_names[b->surface->kind]);
        return big_step_truth(run, recorder, b->left, t);
    case EXPR_HOLDS: // big_step_truth deals with it
    case ANY_UNEVALUATED_BEXP:
    case ANY_AEXP:
        break;
    }
    impossible_kind();
}

bool big_step_truth(Run *run, Recorder *recorder, const Expr *b, bool *t) {
    if (run->path && is_symbolic_test(run, b))
        return symbolic_test(run, recorder, b, t);
    if (b->kind == EXPR_HOLDS) {
        Int n = {0};
        bool derived = big_step_number(run, recorder, b->left, &n);
        *t = !int_is_zero(n);
        return derived;
    }
    Goal goal = record_expr(recorder, b);
    if (!budget_work(&run->budget, 1) || !truth_rule(run, recorder, b, t))
        return false;
    record_value(recorder, goal, b, int_small(*t));
    return true;
}
