#include "query/commands/approx.h"

#include <inttypes.h>

#include "query/reply.h"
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

void say_subject(Request *request, size_t loop, bool guessed) {
    const Program *program = request->program;
    Formula sentence = {0};
    Formula fixed = {.limit = LONGEST_STATE};
    bool alone = option_given(&request->options, OPTION_ALONE);
    formula_add(&sentence, ROLE_PROSE, alone ? "" : "The program's meaning, with ");
    formula_add(&sentence, ROLE_MATH, "Γ");
    formula_add(&sentence, ROLE_SUPERSCRIPT, "n");
    formula_add(&sentence, ROLE_MATH, "(⊥)");
    formula_format(&sentence, ROLE_PROSE, " %s loop %zu", alone ? "for" : "in the place of", loop);
    if (program->loop_count > 1)
        formula_format(&sentence, ROLE_PROSE, " of %zu", program->loop_count);
    formula_format(&sentence, ROLE_PROSE, " (line %zu)%s",
                   source_position(program->source, program->loops[loop - 1].span.start).line,
                   alone ? ", alone" : "");
    formula_add_fixed_variables(&fixed, &request->grid);
    formula_add(&sentence, ROLE_PROSE, fixed.text.length > 0 ? ", from " : "");
    formula_append(&sentence, &fixed);
    formula_add(&sentence, ROLE_PROSE, ".");
    if (guessed && request->document.style.format == FORMAT_TEXT) {
        formula_add(&sentence, ROLE_PROSE, " To choose the states, give ranges such as ");
        formula_add(&sentence, ROLE_NAME, request->grid.ranges[0].name);
        formula_add(&sentence, ROLE_PROSE, "=0..9.");
    }
    say_paragraph(request, &sentence);
    formula_free(&fixed);
}

static void add_rise(Formula *sentence, const Findings *findings, const ChainCheck *check) {
    formula_add(sentence, ROLE_PROSE, "The chain rises (checked by applying Γ literally, in ");
    add_count(sentence, check->cells, "cell");
    if (check->rows < findings->rows) {
        formula_add(sentence, ROLE_PROSE, " of ");
        add_count(sentence, check->rows, "row");
    }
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

void say_findings(Request *request, const Findings *findings, const ChainCheck *check,
                  uint64_t upto) {
    Formula sentence = {0};
    if (check->cells > 0) {
        add_rise(&sentence, findings, check);
        say_paragraph(request, &sentence);
        document_join_next_block(&request->document);
    }
    add_convergence(&sentence, findings, upto);
    if (findings->unknown > 0) {
        formula_format(&sentence, ROLE_PROSE,
                       " The limit is unknown on %" PRIu64 " state%s: ", findings->unknown,
                       findings->unknown == 1 ? "" : "s");
        formula_add_limit_advice(&sentence, findings->limit, &request->limits);
        formula_add(&sentence, ROLE_PROSE, ".");
    }
    say_paragraph(request, &sentence);
}
