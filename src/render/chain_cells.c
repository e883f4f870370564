#include "render/chain_cells.h"

#include <inttypes.h>
#include <string.h>

#include "render/outcome.h"
#include "semantics/printed.h"

enum { ITEMS_OF_A_CELL = 12, ITEMS_OF_A_LIMIT = 6 };

void formula_add_approximant(Formula *formula, uint64_t n) {
    formula_prose(formula, APPROXIMANT("%" PRIu64), n);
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

static void add_items(Formula *cell, const Outcome *outcome, size_t most, const char *joint) {
    formula_add_items(cell, outcome, (OutputPlace){0}, most, joint);
}

static void add_end(Formula *cell, const Outcome *outcome, bool as_tuple) {
    if (outcome_prints_on(outcome)) {
        formula_add(cell, ROLE_MATH, "⋯");
    } else if (as_tuple && chain_is_tuple(outcome)) {
        for (size_t i = 0; i < outcome->state.count; i++) {
            formula_add(cell, ROLE_MATH, i > 0 ? "," : "");
            formula_add_bound_value(cell, &outcome->state.bindings[i]);
        }
    } else {
        formula_add_outcome(cell, outcome);
    }
}

void chain_add_result(Formula *cell, const Outcome *outcome) {
    add_items(cell, outcome, ITEMS_OF_A_CELL, "::");
    if (outcome->kind == OUTCOME_ERROR)
        formula_add(cell, ROLE_PROSE, "error");
    else if (outcome->kind == OUTCOME_UNKNOWN)
        formula_add(cell, ROLE_MATH, "?");
    else
        add_end(cell, outcome, true);
}

void chain_add_denotation(Formula *cell, const Outcome *outcome) {
    add_items(cell, outcome, 2 * (size_t)ITEMS_OF_A_CELL, " :: ");
    add_end(cell, outcome, false);
}

void chain_add_limit(Formula *cell, const Outcome *limit, bool is_brief, bool as_tuple) {
    add_items(cell, limit, ITEMS_OF_A_LIMIT, as_tuple ? "::" : " :: ");
    add_end(cell, limit, as_tuple);
    if (limit->kind == OUTCOME_BOTTOM && !is_brief)
        formula_format(cell, ROLE_PROSE, " (%s: %s)",
                       outcome_prints_on(limit) ? "endless" : "proved", proof_name(limit->proof));
}

void chain_add_bottom(Formula *cell, const ChainTable *table) {
    bool narrow = table->document->style.ascii && !table->layout.results && !chain_is_latex(table);
    formula_add(cell, ROLE_MATH, narrow ? "." : "⊥");
}

void chain_add_cell(Formula *cell, const ChainTable *table, const Outcome *outcome) {
    if (table->layout.results) {
        chain_add_result(cell, outcome);
    } else if (outcome->kind == OUTCOME_UNKNOWN || outcome_prints_on(outcome)) {
        formula_add(cell, ROLE_MATH, outcome->kind == OUTCOME_UNKNOWN ? "?" : "⋯");
    } else if (outcome->kind == OUTCOME_BOTTOM) {
        if (outcome->output.count > 0)
            formula_format(cell, ROLE_MATH, "%" PRIu64, outcome->output.count);
        chain_add_bottom(cell, table);
    } else {
        formula_add(cell, ROLE_MATH, outcome->kind == OUTCOME_ERROR ? "!" : "●");
    }
}

void chain_add_column_name(Formula *cell, const ChainTable *table, uint64_t n) {
    if (table->layout.results)
        formula_add_approximant(cell, n);
    else
        formula_format(cell, ROLE_MATH, "%" PRIu64, n);
}
