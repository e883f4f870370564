// Inside the chain's table: which columns fit the line, and how wide each is.
#ifndef KLEENE_RENDER_CHAIN_LAYOUT_H
#define KLEENE_RENDER_CHAIN_LAYOUT_H

#include "render/chain_table.h"

enum {
    DIVIDER_WIDTH = sizeof " | " - 1,
    GAP_WIDTH = sizeof " ... " - 1, // for the columns left out
};

// Sets the table's layout from its measures. False when memory runs out.
bool chain_lay_out(ChainTable *table);

// Over the columns that are drawn. False after the last.
bool chain_next_column(const ChainTable *table, uint64_t *n);
bool chain_follows_a_gap(const ChainTable *table, uint64_t n);

// With room for the brackets that mark the least n.
size_t chain_column_width(const ChainTable *table, uint64_t n);
size_t chain_columns_width(const ChainTable *table);
size_t chain_starts_width(const ChainTable *table);

#endif
