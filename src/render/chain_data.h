// Inside the chain's table: the formats that programs read.
#ifndef KLEENE_RENDER_CHAIN_DATA_H
#define KLEENE_RENDER_CHAIN_DATA_H

#include "render/chain_table.h"

void chain_csv_write_header(const ChainTable *table);
void chain_csv_write_row(const ChainTable *table, const State *start, const Outcome *limit);
void chain_json_write_row(const ChainTable *table, const State *start, const Outcome *limit);

#endif
