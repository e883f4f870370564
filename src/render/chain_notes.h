// Inside the chain's table: the key under it, and the one chain that may be written out there.
#ifndef KLEENE_RENDER_CHAIN_NOTES_H
#define KLEENE_RENDER_CHAIN_NOTES_H

#include "render/chain_table.h"

void chain_note_row(ChainTable *table, const State *start, const Outcome *limit);
void chain_write_notes(const ChainTable *table);

#endif
