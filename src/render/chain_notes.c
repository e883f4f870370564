#include "render/chain_notes.h"

#include "render/calculation.h"
#include "render/chain_cells.h"
#include "render/chain_layout.h"
#include "support/advice.h"

enum { COLUMNS_OF_AN_EXAMPLE = 8 };

static void add_to_example(Calculation *example, const Outcome *limit, uint64_t n) {
    Line *line = calculation_add_last(example, LINE_EQUATION);
    if (!line)
        return;
    if (n == FIXED_POINT)
        formula_add(&line->left, ROLE_MATH, "fix Γ");
    else
        formula_add_approximant(&line->left, n);
    formula_prose(&line->left, " at " MATH("σ"));
    Outcome cell = chain_cell(limit, n);
    chain_add_denotation(&line->right, &cell);
}

// The example is the first row whose early columns grow the most.
static void offer_example(ChainTable *table, const State *start, const Outcome *limit) {
    uint64_t last = table->upto < COLUMNS_OF_AN_EXAMPLE ? table->upto : COLUMNS_OF_AN_EXAMPLE;
    last = last < limit->unfoldings ? last : limit->unfoldings;
    uint64_t growth = chain_cell(limit, last).output.count - chain_cell(limit, 0).output.count;
    if (growth <= table->example_growth)
        return;
    table->example_growth = growth;
    table->example.formula_limit = LONGEST_RESULT;
    calculation_clear(&table->example);
    Line *line = calculation_add_last(&table->example, LINE_EQUATION);
    if (line) {
        formula_add(&line->left, ROLE_MATH, "σ");
        formula_add_state(&line->right, start, NULL);
    }
    for (uint64_t n = 0; n <= last; n++)
        add_to_example(&table->example, limit, n);
    add_to_example(&table->example, limit, FIXED_POINT);
}

void chain_note_row(ChainTable *table, const State *start, const Outcome *limit) {
    table->has_kind[limit->kind] = true;
    if (limit->kind == OUTCOME_BOTTOM) {
        table->has_proof[limit->proof] = true;
        table->has_open_output |= limit->output.is_open;
    }
    if (limit->output.count == 0)
        return;
    table->has_output = true;
    Format format = table->document->style.format;
    if (!table->layout.results && (format == FORMAT_TEXT || format == FORMAT_LATEX))
        offer_example(table, start, limit);
}

static void add_key_to_signs(Formula *key, const ChainTable *table) {
    formula_prose(key, "Column " MATH("%s") " is " APPROXIMANT("%s") ": ", table->index,
                  table->index);
    chain_add_bottom(key, table);
    formula_prose(key, " is undefined");
    if (table->has_output) {
        formula_prose(key, ", " MATH("2"));
        chain_add_bottom(key, table);
        formula_prose(key, " undefined after the limit's first 2 items");
    }
    formula_prose(key, "%s%s%s. ", table->has_kind[OUTCOME_VALUE] ? ", ● the limit's value" : "",
                  table->has_kind[OUTCOME_ERROR] ? ", ! its error" : "",
                  table->has_kind[OUTCOME_UNKNOWN] ? ", ? unknown" : "");
}

static void add_key_to_results(Formula *key, const ChainTable *table) {
    if (table->measures.has_tuples) {
        formula_prose(key, "A cell gives the final ");
        formula_append(key, &table->measures.variables);
        formula_prose(key, ". ");
    }
    formula_prose(key, "%s", table->has_kind[OUTCOME_UNKNOWN] ? "? is unknown. " : "");
}

static void add_proofs(Formula *key, const ChainTable *table) {
    const char *joint = " Where there is none, the run is proved endless (";
    for (Proof proof = 0; proof <= PROOF_APPROXIMANT; proof++) {
        if (table->has_proof[proof]) {
            formula_prose(key, "%s%s", joint, proof_name(proof));
            joint = ", ";
        }
    }
    formula_prose(key, ").");
}

void chain_write_notes(const ChainTable *table) {
    Formula key = {0};
    if (table->has_output)
        formula_prose(&key, "Each item before a " MATH("::") " is printed%s. ",
                      table->has_open_output ? ", and at ⋯ the output may go on" : "");
    (table->layout.results ? add_key_to_results : add_key_to_signs)(&key, table);
    formula_prose(&key, "%s marks the least " MATH("%s") ".",
                  chain_is_latex(table) ? "A box" : "[ ]", table->index);
    if (table->layout.brief && table->has_kind[OUTCOME_BOTTOM])
        add_proofs(&key, table);
    if (chain_follows_a_gap(table, table->upto) && !chain_is_latex(table))
        formula_prose(&key, " For every column, use %s.", option_in_advice("--format csv"));
    render_calculation(table->document, &table->example);
    document_paragraph(table->document, &key);
    formula_free(&key);
}
