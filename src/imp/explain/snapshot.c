#include "imp/explain/snapshot.h"

#include <stdlib.h>

#include "imp/explain/notation.h"
#include "imp/semantics/values.h"

static bool has_set(const Com *done, Slot slot) {
    for (size_t i = 0; i < done->results.count; i++)
        if (done->results.items[i] == slot)
            return true;
    return com_rows[done->kind].uses & USE_WRITE && done->variable == slot;
}

static bool shows(const Snapshot *snapshot, const Run *run, Viewpoint viewpoint, Slot slot) {
    const Variable *variable = &run->program->variables[slot];
    if (variable->kind == VARIABLE_GLOBAL)
        return true;
    if (!span_holds(variable->scope, viewpoint.span))
        return false;
    if (variable->kind != VARIABLE_TEMPORARY)
        return variable->kind == VARIABLE_LOCAL;
    const Com *done = viewpoint.done;
    if (done && done->kind == COM_DERIVED && span_holds(done->span, variable->scope))
        return false;
    bool has_shown = int_is_set(snapshot->values[slot]) && snapshot->depth == run->depth;
    return has_shown || !int_is_zero(run->values[slot]) || (done && has_set(done, slot));
}

bool snapshot_take(Snapshot *snapshot, Run *run, Viewpoint viewpoint) {
    bool is_first = !snapshot->values;
    if (is_first) {
        snapshot->values = calloc(run->program->slot_count + 1, sizeof *snapshot->values);
        if (!snapshot->values)
            return budget_exhaust(&run->budget, LIMIT_MEMORY);
        while (snapshot->count < run->program->slot_count)
            snapshot->values[snapshot->count++] = INT_UNSET;
    }
    size_t changes = 0;
    for (Slot slot = 0; slot < snapshot->count; slot++) {
        Int old = snapshot->values[slot];
        Int value = shows(snapshot, run, viewpoint, slot) ? run->values[slot] : INT_UNSET;
        if (old.word == value.word ||
            (int_is_set(old) && int_is_set(value) && int_equal(old, value)))
            continue;
        changes++;
        snapshot->updated = slot;
        int_assign(&snapshot->values[slot], value);
    }
    snapshot->is_update =
        !is_first && changes == 1 && int_is_set(snapshot->values[snapshot->updated]);
    snapshot->differs = is_first || changes > 0 || snapshot->input_read != run->outcome->input_read;
    snapshot->input_read = run->outcome->input_read;
    snapshot->depth = run->depth;
    run->budget.work += snapshot->count;
    return true;
}

static bool bind(State *state, const Variable *variable, Int value) {
    if (imp_type_is_integer(variable->type))
        return state_set(state, variable->name, value);
    Formula text = {0};
    add_value(&text, value, variable->type);
    bool is_bound =
        !formula_failed(&text) && state_set_text(state, variable->name, text_string(&text.text));
    formula_free(&text);
    return is_bound;
}

// Of two locals with one name the inner comes later, and so takes the other's place.
bool snapshot_read(const Snapshot *snapshot, Run *run, State *state) {
    if (run->path)
        return true;
    bool going = run_read_globals(run, state);
    for (size_t slot = run->program->base.variables.count; going && slot < snapshot->count; slot++)
        going = !int_is_set(snapshot->values[slot]) ||
                bind(state, &run->program->variables[slot], snapshot->values[slot]) ||
                budget_exhaust(&run->budget, LIMIT_MEMORY);
    return going;
}

void snapshot_free(Snapshot *snapshot) {
    while (snapshot->count > 0)
        int_release(snapshot->values[--snapshot->count]);
    free(snapshot->values);
}
