// Inside the chain's table: what its cells hold, in text and LaTeX.
#ifndef KLEENE_RENDER_CHAIN_CELLS_H
#define KLEENE_RENDER_CHAIN_CELLS_H

#include "render/chain_table.h"

enum { LONGEST_RESULT = 200 }; // in bytes

static inline bool chain_is_latex(const ChainTable *table) {
    return table->document->style.format == FORMAT_LATEX;
}

// Whether the outcome is a state, which a result gives by its values alone: 0,120.
bool chain_is_tuple(const Outcome *outcome);
// With what is printed first: 1::2::⊥
void chain_add_result(Formula *cell, const Outcome *outcome);
// In full: 1 :: 2 :: {x ↦ 0}
void chain_add_denotation(Formula *cell, const Outcome *outcome);
void chain_add_limit(Formula *cell, const Outcome *limit, bool is_brief, bool as_tuple);

// These follow the table's layout.
void chain_add_bottom(Formula *cell, const ChainTable *table);
void chain_add_cell(Formula *cell, const ChainTable *table, const Outcome *outcome);
void chain_add_column_name(Formula *cell, const ChainTable *table, uint64_t n);

#endif
