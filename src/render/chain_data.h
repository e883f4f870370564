// Inside the chain's table: the formats that programs read.
#ifndef KLEENE_RENDER_CHAIN_DATA_H
#define KLEENE_RENDER_CHAIN_DATA_H

#include "render/chain_table.h"

void chain_csv_write_header(const ChainTable *table);
void chain_csv_write_row(const ChainTable *table, const State *start, const Outcome *limit);
void chain_json_write_row(const ChainTable *table, const State *start, const Outcome *limit);

// Roughly, what the row will take in the table's format, which is one of these two.
uint64_t chain_data_row_bytes(const ChainTable *table, const Outcome *limit);

#endif
