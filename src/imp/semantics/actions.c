#include "imp/semantics/actions.h"

#include "imp/symbolic/path.h"
#include "imp/symbolic/primitives.h"

// ASS: ⟨X := a, σ⟩ → σ′[n/X] if ⟨a, σ⟩ ⇓ ⟨n, σ′⟩
bool big_step_assign(Run *run, Recorder *recorder, const Com *c) {
    Int n = {0};
    bool derived = big_step_number(run, recorder, c->expr, &n);
    if (derived)
        int_assign(&run->values[c->variable], n);
    int_release(n);
    return derived;
}

// DECL: ⟨int X, σ⟩ → σ if X ∈ dom σ, else σ[0/X]
static bool rule_decl(Run *run, Recorder *recorder, const Com *c) {
    if (run->path && !path_look_up(run, c->variable))
        return false;
    record_lookup(recorder, "DECL", c->variable);
    if (!int_is_set(run->values[c->variable]))
        int_assign(&run->values[c->variable], int_small(0));
    return true;
}

// STORE: ⟨X[a₀] := a₁, σ⟩ → σ[σ(X)[n/i]/X] if a₀ ⇓ i, a₁ ⇓ n and i ∈ dom σ(X)
static bool rule_store(Run *run, Recorder *recorder, const Com *c) {
    Values indices;
    Int n = {0};
    bool derived = big_step_list(run, recorder, c->arguments, &indices) &&
                   big_step_number(run, recorder, c->expr, &n) &&
                   run_store(run, c, indices.items, n);
    values_free(&indices);
    int_release(n);
    return derived;
}

// PRINT: ⟨print a, σ⟩ → σ, printing n, if a ⇓ n
static bool rule_print(Run *run, Recorder *recorder, const Com *c) {
    Values values;
    bool derived = big_step_list(run, recorder, c->arguments, &values) &&
                   (run->path ? symbolic_print : run_print)(run, c, values.items);
    values_free(&values);
    return derived;
}

// READ: ⟨read X, σ⟩ → σ[n/X] if n is next in the input, which moves on
static bool rule_read(Run *run, const Com *c) {
    Int n = {0};
    bool derived = (run->path ? symbolic_read : run_read)(run, c, &n);
    if (derived)
        int_assign(&run->values[c->variable], n);
    int_release(n);
    return derived;
}

// ASSERT: ⟨assert b, σ⟩ → σ if b ⇓ true, and likewise ASSUME
static bool rule_check(Run *run, Recorder *recorder, const Com *c) {
    bool t = false;
    return big_step_truth(run, recorder, c->expr, &t) && (t || run_fail_command(run, c));
}

const char *big_step_action(Run *run, Recorder *recorder, const Com *c) {
    if (c->kind == COM_ASSIGN)
        return big_step_assign(run, recorder, c) ? "ASS" : NULL;
    if (c->kind == COM_STORE)
        return rule_store(run, recorder, c) ? "STORE" : NULL;
    if (c->kind == COM_PRINT)
        return rule_print(run, recorder, c) ? "PRINT" : NULL;
    if (c->kind == COM_READ)
        return rule_read(run, c) ? "READ" : NULL;
    if (c->kind == COM_CHECK) {
        const char *rule = c->error == ERROR_ASSERTION ? "ASSERT" : "ASSUME";
        return rule_check(run, recorder, c) ? rule : NULL;
    }
    if (c->kind != COM_DECLARE)
        impossible_kind();
    return rule_decl(run, recorder, c) ? "DECL" : NULL;
}

bool big_step_call(Run *run, Recorder *recorder, const Com *c) {
    Values arguments;
    bool derived =
        big_step_list(run, recorder, c->arguments, &arguments) && run_call(run, c, arguments.items);
    if (run->path)
        path_restart_loops(run->path, c->procedure->definition);
    values_free(&arguments);
    return derived;
}
