// A part of a chain's table, in which another thread measures or draws some of the rows.
#ifndef KLEENE_RENDER_CHAIN_PART_H
#define KLEENE_RENDER_CHAIN_PART_H

#include "render/chain_table.h"

// It draws into `document`, and borrows the table's layout. Set its `rows` to the index of a row
// before adding that row.
ChainTable chain_table_fork(const ChainTable *table, Document *document);

// Adds what the part has measured and counted to the table, and frees the part.
void chain_table_join(ChainTable *table, ChainTable *part);

#endif
