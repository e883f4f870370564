#include "render/chain_cells.h"

#include <inttypes.h>
#include <string.h>

#include "render/outcome.h"

void formula_add_approximant(Formula *formula, uint64_t n) {
    formula_add(formula, ROLE_MATH, "Γ");
    formula_format(formula, ROLE_SUPERSCRIPT, "%" PRIu64, n);
    formula_add(formula, ROLE_MATH, "(⊥)");
}

void formula_add_fixed_variables(Formula *formula, const Grid *grid) {
    State fixed = {0};
    for (size_t i = 0; i < grid->first.count; i++) {
        Binding *binding = &grid->first.bindings[i];
        bool ranges = false;
        for (size_t j = 0; j < grid->range_count; j++)
            ranges |= strcmp(grid->ranges[j].name, binding->name) == 0;
        if (!ranges && !state_set_all(&fixed, &(State){.bindings = binding, .count = 1}))
            formula->text.failed = true;
    }
    if (fixed.count > 0)
        formula_add_state(formula, &fixed, NULL);
    state_free(&fixed);
}

bool chain_is_tuple(const Outcome *outcome) {
    return outcome->kind == OUTCOME_VALUE && outcome->value.text.length == 0 &&
           outcome->state.count > 0;
}

void chain_add_result(Formula *cell, const Outcome *outcome) {
    if (outcome->kind == OUTCOME_ERROR) {
        formula_add(cell, ROLE_PROSE, "error");
        return;
    }
    if (!chain_is_tuple(outcome))
        formula_add_outcome(cell, outcome);
    for (size_t i = 0; chain_is_tuple(outcome) && i < outcome->state.count; i++) {
        formula_add(cell, ROLE_MATH, i > 0 ? "," : "");
        formula_add_int(cell, outcome->state.bindings[i].number);
    }
}

void chain_add_limit(Formula *cell, const Outcome *limit, bool as_tuple) {
    if (as_tuple && chain_is_tuple(limit))
        chain_add_result(cell, limit);
    else
        formula_add_outcome(cell, limit);
    if (limit->kind == OUTCOME_BOTTOM)
        formula_format(cell, ROLE_PROSE, " (proved: %s)", proof_name(limit->proof));
}

void chain_add_bottom(Formula *cell, const ChainTable *table) {
    bool narrow = table->document->style.ascii && !table->layout.results && !chain_is_latex(table);
    formula_add(cell, ROLE_MATH, narrow ? "." : "⊥");
}

void chain_add_cell(Formula *cell, const ChainTable *table, const Outcome *outcome) {
    if (outcome->kind == OUTCOME_BOTTOM)
        chain_add_bottom(cell, table);
    else if (outcome->kind == OUTCOME_UNKNOWN)
        formula_add(cell, ROLE_MATH, "?");
    else if (table->layout.results)
        chain_add_result(cell, outcome);
    else
        formula_add(cell, ROLE_MATH, outcome->kind == OUTCOME_ERROR ? "!" : "●");
}

void chain_add_column_name(Formula *cell, const ChainTable *table, uint64_t n) {
    if (table->layout.results)
        formula_add_approximant(cell, n);
    else
        formula_format(cell, ROLE_MATH, "%" PRIu64, n);
}
