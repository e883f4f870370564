// The Kleene chain as a table: states down, n across, the least n marked and the limit last. Rows
// are drawn as they come. Each is given by its limit, as in semantics/chain.h.
#ifndef KLEENE_RENDER_CHAIN_TABLE_H
#define KLEENE_RENDER_CHAIN_TABLE_H

#include "render/document.h"
#include "semantics/chain.h"
#include "semantics/grid.h"

// No terminal has room for results in more columns than this.
enum { MEASURED_COLUMNS = 48 };

// What a table has to make room for. Widths are in the terminal's columns.
typedef struct ChainMeasures {
    uint64_t rows;
    size_t cells[MEASURED_COLUMNS]; // the widest result, as a tuple, that first shows there
    uint64_t most_printed;          // by a column that ends in ⊥
    size_t least;                   // the most digits in a least n
    size_t limit;                   // the widest: in full, in brief, and as a tuple
    size_t brief_limit;
    size_t tuple_limit;
    Formula variables; // of the tuples: "x, y"
    bool has_tuples;
    bool tuples_differ; // in their variables
    bool has_values;    // which a cell would not tell from a tuple
} ChainMeasures;

typedef struct ChainLayout {
    bool results;   // the cells hold results; otherwise, signs
    bool brief;     // the limits are given without their proofs
    bool tuples;    // and by their values alone
    uint64_t shown; // columns 0 to shown - 1 are drawn, and then column `upto`
    size_t *starts; // the width of each range's column
    size_t least;   // the width of the least n's column
    size_t limit;   // the width of the limit's column
} ChainLayout;

// Set the first five members, and leave the rest zero.
typedef struct ChainTable {
    Document *document;
    const Source *source;
    const Grid *grid;
    const char *index; // the letter n
    uint64_t upto;     // may change until chain_table_begin

    ChainMeasures measures;
    ChainLayout layout;
    uint64_t rows;
    uint64_t unconverged;
    bool has_kind[OUTCOME_UNKNOWN + 1];
    bool has_proof[PROOF_APPROXIMANT + 1];
    bool has_output;
    bool has_open_output;
    size_t lines; // of LaTeX's current tabular

    // Where cells have no room for output, the chain of one row that prints is written out below.
    Calculation example;
    uint64_t example_growth; // the items that its columns add
} ChainTable;

// Makes room for a row, before the table begins. Cells hold results only if every row was measured.
void chain_table_measure(ChainTable *table, const Outcome *limit);

// In any format but HTML. Text and LaTeX hold each result where that fits, a sign for it where
// not, and leave out columns if they must. CSV and JSON hold everything.
void chain_table_begin(ChainTable *table);
void chain_table_add(ChainTable *table, const State *start, const Outcome *limit);
void chain_table_end(ChainTable *table);

void chain_table_free(ChainTable *table);

// A part, in which another thread measures or draws some of the rows. It draws into `document`,
// and borrows the table's layout. Set its `rows` to the index of a row before adding that row.
ChainTable chain_table_fork(const ChainTable *table, Document *document);

// Adds what the part has measured and counted to the table, and frees the part.
void chain_table_join(ChainTable *table, ChainTable *part);

// The variables of the grid that have no range, as a state. Nothing if there are none.
void formula_add_fixed_variables(Formula *formula, const Grid *grid);

// Γ³(⊥)
void formula_add_approximant(Formula *formula, uint64_t n);

#endif
