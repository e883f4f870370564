#include "cli/commands/approx_words.h"

#include <inttypes.h>

#include "render/chain_table.h"
#include "render/outcome.h"

enum { LONGEST_STATE = 400 }; // in bytes

void findings_add(Findings *findings, const Outcome *limit) {
    uint64_t least = 0;
    findings->rows++;
    if (chain_least(limit, &least)) {
        findings->defined++;
        findings->last_least = least > findings->last_least ? least : findings->last_least;
    } else if (limit->kind == OUTCOME_UNKNOWN && findings->unknown++ == 0) {
        findings->limit = limit->limit;
    }
}

void findings_join(Findings *findings, const Findings *other) {
    findings->rows += other->rows;
    findings->defined += other->defined;
    if (other->last_least > findings->last_least)
        findings->last_least = other->last_least;
}

static void add_nth_approximant(Formula *formula) {
    formula_add(formula, ROLE_MATH, "Γ");
    formula_add(formula, ROLE_SUPERSCRIPT, "n");
    formula_add(formula, ROLE_MATH, "(⊥)");
}

void say_subject(Document *document, const Call *call, size_t loop, bool guessed) {
    const Program *program = call->program;
    Formula sentence = {0};
    Formula fixed = {.limit = LONGEST_STATE};
    bool alone = option_given(&call->options, OPTION_ALONE);
    formula_add(&sentence, ROLE_PROSE, alone ? "" : "The program's meaning, with ");
    add_nth_approximant(&sentence);
    formula_format(&sentence, ROLE_PROSE, " %s loop %zu", alone ? "for" : "in the place of", loop);
    if (program->loop_count > 1)
        formula_format(&sentence, ROLE_PROSE, " of %zu", program->loop_count);
    formula_format(&sentence, ROLE_PROSE, " (line %zu)%s",
                   source_position(program->source, program->loops[loop - 1].span.start).line,
                   alone ? ", alone" : "");
    formula_add_fixed_variables(&fixed, &call->grid);
    formula_add(&sentence, ROLE_PROSE, fixed.text.length > 0 ? ", from " : "");
    formula_append(&sentence, &fixed);
    formula_add(&sentence, ROLE_PROSE, ".");
    if (guessed && document->style.format == FORMAT_TEXT) {
        formula_add(&sentence, ROLE_PROSE, " To choose the states, give ranges such as ");
        formula_add(&sentence, ROLE_NAME, call->grid.ranges[0].name);
        formula_add(&sentence, ROLE_PROSE, "=0..9.");
    }
    document_paragraph(document, &sentence);
    formula_free(&fixed);
    formula_free(&sentence);
}

static void add_rise(Formula *sentence, const Findings *findings, const ChainCheck *check) {
    formula_add(sentence, ROLE_PROSE, "The chain rises (checked by applying Γ literally, in ");
    formula_format(sentence, ROLE_PROSE, "%" PRIu64 " cell%s", check->cells,
                   check->cells == 1 ? "" : "s");
    if (check->rows < findings->rows)
        formula_format(sentence, ROLE_PROSE, " of %" PRIu64 " row%s", check->rows,
                       check->rows == 1 ? "" : "s");
    formula_add(sentence, ROLE_PROSE, ").");
}

static void add_convergence(Formula *sentence, const Findings *findings, uint64_t upto) {
    const char *states = findings->rows == 1 ? "this state" : "these states";
    if (findings->last_least > upto) {
        formula_format(sentence, ROLE_PROSE, "The chain has not converged on %s by ", states);
        formula_format(sentence, ROLE_MATH, "n = %" PRIu64, upto);
        formula_format(sentence, ROLE_PROSE, ": it still grows at ");
        formula_format(sentence, ROLE_MATH, "n = %" PRIu64, findings->last_least);
        formula_add(sentence, ROLE_PROSE, ".");
    } else if (findings->unknown > 0) {
        formula_format(sentence, ROLE_PROSE, "Whether the chain has converged on %s is not known.",
                       states);
    } else {
        formula_format(sentence, ROLE_PROSE, "The chain has converged on %s: ", states);
        formula_add_approximant(sentence, findings->last_least);
        formula_add(sentence, ROLE_MATH, " = fix Γ");
        formula_add(sentence, ROLE_PROSE, " there.");
    }
}

void say_findings(Document *document, const Call *call, const Findings *findings,
                  const ChainCheck *check, uint64_t upto) {
    Formula sentence = {0};
    if (check->cells > 0) {
        add_rise(&sentence, findings, check);
        document_paragraph(document, &sentence);
        document_join_next_block(document);
        formula_clear(&sentence);
    }
    add_convergence(&sentence, findings, upto);
    if (findings->unknown > 0) {
        formula_format(&sentence, ROLE_PROSE,
                       " The limit is unknown on %" PRIu64 " state%s: ", findings->unknown,
                       findings->unknown == 1 ? "" : "s");
        formula_add_limit_advice(&sentence, findings->limit, &call->limits);
        formula_add(&sentence, ROLE_PROSE, ".");
    }
    document_paragraph(document, &sentence);
    formula_free(&sentence);
}
