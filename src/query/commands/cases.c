#include "query/commands/cases.h"

#include "algebra/linear.h"
#include "imp/syntax/survey.h"

// ---- Pieces -------------------------------------------------------------------------------------

void write_general_approximant(const TermWriter *writer, Formula *out, const char *plus) {
    formula_add(out, ROLE_MATH, "Γ");
    formula_format(out, ROLE_SUPERSCRIPT, "%s%s", writer->index, plus);
    formula_add(out, ROLE_MATH, "(⊥)");
}

void name_apart_in(TermWriter *writer, const Com *loop) {
    Prover *prover = writer->executor.prover;
    const ImpProgram *program = writer->executor.program;
    Uses *uses = prover_allocate(prover, writer->width, sizeof(Uses));
    TermList met = {0};
    com_add_uses(loop, uses);
    for (Slot slot = 0; slot < writer->width; slot++)
        if (uses[slot] != USE_NONE && slot_is_shown(program, loop, slot))
            terms_push(prover, &met, term_symbol(prover, slot));
    name_locals_apart(prover, program, writer->names, writer->name_count, &met);
}

// Before the slash of an update, as x - 1/x would read as a division.
static bool needs_brackets(Term *value) {
    Sum sum = term_as_sum(&value);
    return sum.count + !int_is_zero(sum.constant) > 1 ||
           (sum.count == 1 && term_is_division(sum.monomials[0]));
}

void write_state(const TermWriter *writer, Formula *out, Term *const *values, bool as_written) {
    Prover *prover = writer->executor.prover;
    Updates updates = writer->executor.program->base.updates;
    const char *joint = "[";
    formula_add(out, ROLE_MATH, "σ");
    for (size_t i = 0; i < writer->width; i++) {
        Slot slot = writer->order[i];
        Term *symbol = term_symbol(prover, slot);
        if (values[slot] == symbol)
            continue;
        formula_add(out, ROLE_MATH, joint);
        joint = ", ";
        Term *value = values[slot] && symbol->is_truth ? value_is_true(prover, values[slot])
                      : values[slot] && !as_written    ? term_factorised(prover, values[slot])
                                                       : values[slot];
        bool bracketed = value && (term_is_condition(value)
                                       ? value->kind != TERM_TRUTH
                                       : updates != UPDATES_MAPSTO && needs_brackets(value));
        formula_begin_update(out, updates, writer->names[slot]);
        formula_add(out, ROLE_MATH, !value ? "?" : bracketed ? "(" : "");
        if (value)
            term_print_update(prover, out, symbol, value, writer->names, NOTATION_MATH);
        formula_add(out, ROLE_MATH, bracketed ? ")" : "");
        formula_end_update(out, updates, writer->names[slot]);
    }
    formula_add(out, ROLE_MATH, *joint == ',' ? "]" : "");
}

void write_ending(const TermWriter *writer, Formula *out, Term *const *values, bool as_written) {
    Prover *prover = writer->executor.prover;
    const ImpProgram *program = writer->executor.program;
    Term *none = program->has_result ? term_symbol(prover, program->result) : NULL;
    if (!none || values[program->result] == none) {
        write_state(writer, out, values, as_written);
        return;
    }
    Term *result = values[program->result];
    Term **others = prover_copy(prover, values, writer->width, sizeof(Term *));
    others[program->result] = none;
    formula_add(out, ROLE_MATH, result ? "(" : "(?");
    if (result)
        write_term(writer, out, none->is_truth ? value_is_true(prover, result) : result);
    formula_add(out, ROLE_MATH, ", ");
    write_state(writer, out, others, as_written);
    formula_add(out, ROLE_MATH, ")");
}

void write_stop(Formula *out, Stop stop) {
    if (stop == STOP_BOTTOM)
        formula_add(out, ROLE_MATH, "⊥");
    else
        formula_prose(out, "error: %s", stop_spellings(stop).words);
}

static void write_result(const TermWriter *writer, Formula *out, const SummaryCase *item,
                         CaseStyle style) {
    const ImpProgram *program = writer->executor.program;
    Term *value = item->values && program->expression ? item->values[program->result] : NULL;
    if (!item->values) {
        write_stop(out, item->stop);
    } else if (value) {
        Prover *prover = writer->executor.prover;
        write_term(writer, out,
                   expr_is_boolean(program->expression) ? value_is_true(prover, value) : value);
    } else {
        formula_add(out, ROLE_KEYWORD, item->returns ? "return " : "");
        formula_format(out, ROLE_MATH, "%s%s", style.around ? style.around : "",
                       style.around ? "(" : "");
        write_ending(writer, out, item->values, style.as_written);
        formula_add(out, ROLE_MATH, style.around ? ")" : "");
    }
}

// The number of turns is below n: 0 < x < n, or x ≤ 0 and n > 0.
static void write_bounded(const TermWriter *writer, Formula *out, const SummaryCase *item,
                          const char *plus) {
    Prover *prover = writer->executor.prover;
    Term *turns = term_plus(prover, item->unfoldings, -1);
    bool is_number = turns->kind == TERM_NUMBER;
    TermList conjuncts = {0};
    add_conjuncts(prover, item->when, &conjuncts);
    Term *rest = term_truth(prover, true);
    const char *chain = NULL;
    for (size_t i = 0; i < conjuncts.count; i++)
        if (!is_number && conjuncts.items[i] == term_less(prover, term_small(prover, 0), turns))
            chain = "0 < ";
        else if (!is_number &&
                 conjuncts.items[i] == term_at_most(prover, term_small(prover, 0), turns))
            chain = "0 ≤ ";
        else
            rest = term_and(prover, rest, conjuncts.items[i]);
    if (!term_is_true(rest)) {
        write_conjunct(writer, out, chain ? rest : item->when);
        formula_add(out, ROLE_PROSE, " and ");
    }
    if (!is_number) {
        formula_add(out, ROLE_MATH, chain ? chain : "");
        write_term(writer, out, turns);
        formula_add(out, ROLE_MATH, " < ");
    }
    formula_add(out, ROLE_NAME, writer->index);
    formula_add(out, ROLE_MATH, plus);
    if (is_number) {
        formula_add(out, ROLE_MATH, " > ");
        write_term(writer, out, turns);
    }
}

// ---- Equations ----------------------------------------------------------------------------------

void add_cases(TermWriter *writer, const Piecewise *function, CaseStyle style) {
    for (size_t i = 0; i < function->count; i++) {
        const SummaryCase *item = &function->cases[i];
        Line *line = next_line(writer, LINE_CASE);
        write_result(writer, &line->right, item, style);
        formula_add(&line->note, ROLE_PROSE, "if ");
        if (style.plus && item->unfoldings && !(*style.plus && term_is_small(item->unfoldings, 1)))
            write_bounded(writer, &line->note, item, style.plus);
        else
            write_term(writer, &line->note, item->when);
    }
}

void add_meaning(TermWriter *writer, const Meaning *meaning) {
    enum { LONGEST_SPELT_OUT = 12 };
    Piecewise cases = meaning->cases;
    bool total = meaning->solved == SOLVED ||
                 region_implies(meaning->region, piecewise_domain(writer->executor.prover, &cases));
    add_cases(writer, &cases, (CaseStyle){0});
    end_equation(writer, total && cases.count > 0 ? NULL : "not known");
    Line *last = writer->calculation.last;
    if (total && cases.count > 1 &&
        term_length(cases.cases[cases.count - 1].when) >
            LONGEST_SPELT_OUT / (cases.cases[cases.count - 1].values ? 1 : 2)) {
        formula_clear(&last->note);
        formula_add(&last->note, ROLE_PROSE, "otherwise");
    }
}

static void write_item(const TermWriter *writer, Formula *out, const Fragments *fragments,
                       Term *const *values) {
    Prover *prover = writer->executor.prover;
    for (size_t i = 0; i < fragments->count; i++) {
        const Fragment *fragment = &fragments->items[i];
        formula_add(out, ROLE_CODE, i > 0 ? " " : "");
        if (fragment->text)
            formula_add(out, ROLE_STRING, fragment->text);
        else
            write_term(writer, out,
                       fragment->is_truth ? value_is_true(prover, values[i])
                                          : term_factorised(prover, values[i]));
    }
}

void add_outputs(TermWriter *writer, const Meaning *meaning) {
    if (meaning->hides_output) {
        formula_add(begin_equation(writer), ROLE_PROSE, "output");
        end_equation(writer, "not known");
    }
    for (size_t i = 0; i < meaning->output_count; i++) {
        const Output *output = &meaning->outputs[i];
        Formula *left = begin_equation(writer);
        formula_add(left, ROLE_PROSE, "output");
        formula_format(left, ROLE_SUBSCRIPT, "%zu", i + 1);
        for (size_t j = 0; j < output->cases.count; j++) {
            Line *line = next_line(writer, LINE_CASE);
            write_item(writer, &line->right, &output->fragments, output->cases.cases[j].values);
            formula_add(&line->right, ROLE_CODE, line->right.text.length == 0 ? "\"\"" : "");
            formula_add(&line->note, ROLE_PROSE, "if ");
            write_term(writer, &line->note, output->cases.cases[j].when);
        }
        Term *domain = piecewise_domain(writer->executor.prover, &output->cases);
        end_equation(writer, region_implies(meaning->region, domain) ? NULL
                             : meaning->solved == SOLVED             ? "nothing"
                                                                     : "nothing, or not known");
    }
}

void add_general_approximant(TermWriter *writer, const Solution *solution) {
    Formula *left = begin_equation(writer);
    write_general_approximant(writer, left, "");
    formula_add(left, ROLE_MATH, "σ");
    add_cases(writer, &solution->general, (CaseStyle){.plus = ""});
    end_equation(writer, "⊥");
}
