#include "query/commands/approx.h"

#include <inttypes.h>
#include <string.h>

#include "query/reply.h"
#include "render/chain_data.h"
#include "render/outcome.h"

enum { LONGEST_FORMULA = 400, FUNCTIONAL_LINES = 40 };

Calculation shown_functional(const Program *program, size_t loop) {
    Calculation functional = {.max_lines = FUNCTIONAL_LINES, .formula_limit = LONGEST_FORMULA};
    program->language->functional(program, loop, &functional);
    return functional;
}

void findings_add(Findings *findings, const ChainCheck *check, const Outcome *limit) {
    uint64_t least = 0;
    findings->rows++;
    findings->has_output |= limit->output.count > 0;
    findings->endless += chain_grows_for_ever(check->program, check->loop, limit);
    if (chain_settles(limit, &least)) {
        findings->last_least = least > findings->last_least ? least : findings->last_least;
    } else if (limit->kind == OUTCOME_BOTTOM) {
        findings->open++;
        findings->last_growth = least > findings->last_growth ? least : findings->last_growth;
    } else if (findings->unknown++ == 0) {
        findings->limit = limit->limit;
    }
}

const char *index_letter(const Request *request, size_t loop) {
    static const char *const letters[] = {"n", "k", "i", "m", "j", "N", "K"};
    const Loop *subject = &request->program->loops[loop - 1];
    bool shows_paths = request->document.style.format == FORMAT_HTML;
    for (size_t i = 0; i < sizeof letters / sizeof *letters; i++) {
        Slot slot = 0;
        bool is_taken =
            names_find(&request->program->variables, letters[i], &slot) ||
            state_find(&request->grid.first, letters[i]) ||
            (shows_paths && subject->parameter && strcmp(subject->parameter, letters[i]) == 0);
        for (size_t j = 0; shows_paths && j < subject->parameter_count; j++)
            is_taken |= strcmp(subject->parameters[j], letters[i]) == 0;
        if (!is_taken)
            return letters[i];
    }
    return letters[0];
}

void say_subject(Request *request, size_t loop, bool guessed) {
    const Program *program = request->program;
    Formula sentence = {0};
    Formula fixed = {.limit = LONGEST_FORMULA};
    bool alone = option_given(&request->options, OPTION_ALONE);
    formula_prose(&sentence, "%s" APPROXIMANT("%s") " %s loop %zu",
                  alone ? "" : "The program's meaning, with ", index_letter(request, loop),
                  alone ? "for" : "in the place of", loop);
    if (program->loop_count > 1)
        formula_prose(&sentence, " of %zu", program->loop_count);
    if (program->loops[loop - 1].parameters)
        formula_prose(&sentence, ", a recursive procedure");
    formula_prose(&sentence, " (line %zu)%s", line_of(program, program->loops[loop - 1].span),
                  alone ? ", alone" : "");
    formula_add_fixed_variables(&fixed, &request->grid);
    formula_add(&sentence, ROLE_PROSE, fixed.text.length > 0 ? ", from " : "");
    formula_append(&sentence, &fixed);
    formula_prose(&sentence, ".");
    if (guessed && request->document.style.format == FORMAT_TEXT)
        formula_prose(&sentence,
                      " To choose the states, give ranges such as " NAMED("%s") "=0..%d.",
                      request->grid.ranges[0].name, request->grid.ranges[0].count == 2 ? 1 : 9);
    say_paragraph(request, &sentence);
    formula_free(&fixed);
}

static void add_convergence(Formula *sentence, const Findings *findings, const char *n,
                            uint64_t upto) {
    const char *states = findings->rows == 1 ? "this state" : "these states";
    bool is_saturated = findings->last_least == UINT64_MAX;
    if (findings->endless > 0)
        formula_prose(sentence,
                      "The chain never stops growing on %" PRIu64 " state%s: each " APPROXIMANT(
                          "%s") " prints finitely much, and their limit prints for ever.",
                      COUNTED(findings->endless), n);
    else if (findings->last_least > upto)
        formula_prose(sentence,
                      "The chain has not converged on %s by " MATH(
                          "%s = %" PRIu64) ": it still grows at %s" MATH("%s %s %" PRIu64) ".",
                      states, n, upto, is_saturated ? "some " : "", n, is_saturated ? "≥" : "=",
                      findings->last_least);
    else if (findings->last_growth > upto)
        formula_prose(sentence,
                      "The chain has not converged on %s by " MATH(
                          "%s = %" PRIu64) ": later columns print more.",
                      states, n, upto);
    else if (findings->open > 0)
        formula_prose(
            sentence,
            "On %" PRIu64
            " state%s the run never ends and may print on, so the chain is not known to converge.",
            COUNTED(findings->open));
    else if (findings->unknown > 0)
        formula_prose(sentence, "Whether the chain has converged on %s is not known.", states);
    else
        formula_prose(sentence,
                      "The chain has converged on %s: " APPROXIMANT("%" PRIu64)
                          MATH(" = fix Γ") " there.",
                      states, findings->last_least);
}

void say_findings(Request *request, const Findings *findings, const ChainCheck *check,
                  uint64_t upto) {
    Formula sentence = {0};
    if (check->cells > 0) {
        formula_prose(&sentence,
                      "The chain rises%s (checked by applying Γ literally, in %" PRIu64 " cell%s",
                      findings->has_output ? " in the prefix order" : "", COUNTED(check->cells));
        if (check->rows < findings->rows)
            formula_prose(&sentence, " of %" PRIu64 " row%s", COUNTED(check->rows));
        formula_prose(&sentence, ").");
        say_paragraph(request, &sentence);
        document_join_next_block(&request->document);
    }
    add_convergence(&sentence, findings, index_letter(request, check->loop), upto);
    if (findings->unknown > 0) {
        formula_prose(&sentence,
                      " The limit is unknown on %" PRIu64 " state%s: ", COUNTED(findings->unknown));
        formula_add_limit_advice(&sentence, findings->limit, &request->limits);
        formula_prose(&sentence, ".");
    }
    say_paragraph(request, &sentence);
}

void announce_size(Request *request, const ChainTable *table, const Outcome *limits, size_t count) {
    enum { MEGABYTE = 1000 * 1000, WORTH_A_WORD = 50 * MEGABYTE, MOST_SAMPLED = 1000 };
    Format format = table->document->style.format;
    if ((format != FORMAT_JSON && format != FORMAT_CSV) || table->upto == 0)
        return;
    double bytes = 0;
    size_t sampled = 0;
    size_t stride = count / MOST_SAMPLED + 1;
    for (size_t i = 0; i < count; i += stride, sampled++)
        bytes += (double)chain_data_row_bytes(table, &limits[i]);
    bytes *= sampled > 0 ? (double)grid_size(table->grid) / (double)sampled : 0;
    if (bytes >= WORTH_A_WORD)
        warn(request,
             "this writes about %.0f MB, as each row has %" PRIu64
             " columns; with --upto 0 a row still has its limit and its least n",
             bytes / MEGABYTE, table->upto + 1);
}
