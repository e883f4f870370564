#include "render/chain_part.h"

#include <string.h>

#include "support/size.h"

ChainTable chain_table_fork(const ChainTable *table, Document *document) {
    ChainTable part = *table;
    part.document = document;
    part.example = (Calculation){0};
    part.unconverged = part.measures.rows = 0;
    part.measures.variables = (Formula){.limit = table->measures.variables.limit};
    formula_append(&part.measures.variables, &table->measures.variables);
    document->out.failed |= formula_failed(&part.measures.variables);
    return part;
}

static void join_measures(ChainMeasures *measures, const ChainMeasures *other) {
    measures->rows += other->rows;
    for (size_t n = 0; n < MEASURED_COLUMNS; n++)
        measures->cells[n] = size_max(measures->cells[n], other->cells[n]);
    measures->brief_limit = size_max(measures->brief_limit, other->brief_limit);
    measures->tuple_limit = size_max(measures->tuple_limit, other->tuple_limit);
    measures->limit = size_max(measures->limit, other->limit);
    if (!other->has_tuples)
        return;
    if (!measures->has_tuples)
        formula_append(&measures->variables, &other->variables);
    measures->has_tuples = true;
    measures->tuples_differ |=
        other->tuples_differ ||
        strcmp(text_string(&measures->variables.text), text_string(&other->variables.text)) != 0;
}

void chain_table_join(ChainTable *table, ChainTable *part) {
    join_measures(&table->measures, &part->measures);
    table->rows = part->rows > table->rows ? part->rows : table->rows;
    table->unconverged += part->unconverged;
    for (OutcomeKind kind = 0; kind <= OUTCOME_UNKNOWN; kind++)
        table->has_kind[kind] |= part->has_kind[kind];
    for (Proof proof = 0; proof <= PROOF_APPROXIMANT; proof++)
        table->has_proof[proof] |= part->has_proof[proof];
    table->document->out.failed |=
        part->document->out.failed || formula_failed(&table->measures.variables);
    formula_free(&part->measures.variables);
}
