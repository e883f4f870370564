#include "query/commands/cases.h"

#include <stdlib.h>

#include "algebra/linear.h"
#include "render/calculation.h"

typedef struct Writing {
    CaseWriter writer;
    CaseTask *task;
    void *context;
} Writing;

static void run_task(Prover *prover, void *context) {
    (void)prover;
    Writing *writing = context;
    writing->task(&writing->writer, writing->context);
}

static void choose_index(CaseWriter *writer, const Names *variables) {
    static const char letters[] = "nkmj";
    Slot slot = 0;
    for (size_t i = 0; i == 0 || names_find(variables, writer->index, &slot); i++) {
        size_t length = 0;
        writer->index[length++] = letters[i % 4];
        for (size_t rest = i / 4; rest > 0; rest /= 10)
            writer->index[length++] = (char)('0' + rest % 10);
        writer->index[length] = '\0';
    }
}

Limit with_case_writer(Request *request, const Program *program, CaseTask *task, void *context) {
    Prover *prover = prover_new(imp_program(program)->rounding);
    Writing writing = {{.request = request,
                        .executor = {.prover = prover, .program = imp_program(program)},
                        .order = names_sorted(&program->variables)},
                       task,
                       context};
    choose_index(&writing.writer, &program->variables);
    Limit limit = LIMIT_MEMORY;
    if (prover && writing.writer.order) {
        prover_start_clock(prover, &request->limits);
        limit = prover_attempt(prover, run_task, &writing);
    }
    calculation_clear(&writing.writer.calculation);
    formula_free(&writing.writer.line);
    free(writing.writer.order);
    prover_free(prover);
    return limit;
}

// ---- Pieces -------------------------------------------------------------------------------------

static const Names *variables_of(const CaseWriter *writer) {
    return &writer->executor.program->base.variables;
}

void write_term(const CaseWriter *writer, Formula *out, Term *term) {
    term_print(writer->executor.prover, out, term, variables_of(writer)->spellings, NOTATION_MATH);
}

void write_general_approximant(const CaseWriter *writer, Formula *out, const char *plus) {
    formula_add(out, ROLE_MATH, "Γ");
    formula_format(out, ROLE_SUPERSCRIPT, "%s%s", writer->index, plus);
    formula_add(out, ROLE_MATH, "(⊥)");
}

static bool shows_division(Term *value) {
    Sum sum = term_as_sum(&value);
    for (size_t i = 0; i < sum.count; i++)
        if (term_is_division(sum.monomials[i]))
            return true;
    return false;
}

// σ[x - 1/x, x·y/y]
static void write_state(const CaseWriter *writer, Formula *out, Term *const *values,
                        bool as_written) {
    Prover *prover = writer->executor.prover;
    const char *joint = "[";
    formula_add(out, ROLE_MATH, "σ");
    for (size_t i = 0; i < variables_of(writer)->count; i++) {
        Slot slot = writer->order[i];
        Term *symbol = term_symbol(prover, slot);
        if (values[slot] == symbol)
            continue;
        formula_add(out, ROLE_MATH, joint);
        joint = ", ";
        bool bracketed = values[slot] && shows_division(values[slot]);
        formula_add(out, ROLE_MATH, !values[slot] ? "?" : bracketed ? "(" : "");
        if (values[slot])
            term_print_update(prover, out, symbol,
                              as_written ? values[slot] : term_factorised(prover, values[slot]),
                              variables_of(writer)->spellings, NOTATION_MATH);
        formula_add(out, ROLE_MATH, bracketed ? ")/" : "/");
        formula_add(out, ROLE_NAME, variables_of(writer)->spellings[slot]);
    }
    formula_add(out, ROLE_MATH, *joint == ',' ? "]" : "");
}

static void write_result(const CaseWriter *writer, Formula *out, const SummaryCase *item,
                         CaseStyle style) {
    if (case_is_bottom(item)) {
        formula_add(out, ROLE_MATH, "⊥");
    } else if (!item->values) {
        formula_format(out, ROLE_PROSE, "error: %s", stop_spellings(item->stop).words);
    } else {
        formula_format(out, ROLE_MATH, "%s%s", style.around ? style.around : "",
                       style.around ? "(" : "");
        write_state(writer, out, item->values, style.as_written);
        formula_add(out, ROLE_MATH, style.around ? ")" : "");
    }
}

// The number of turns is below n: 0 < x < n, or x ≤ 0 and n > 0.
static void write_bounded(const CaseWriter *writer, Formula *out, const SummaryCase *item,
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
        formula_add(out, ROLE_MATH, rest->kind == TERM_OR ? "(" : "");
        write_term(writer, out, chain ? rest : item->when);
        formula_add(out, ROLE_MATH, rest->kind == TERM_OR ? ")" : "");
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

static Line *add_line(CaseWriter *writer, LineKind kind) {
    Line *line = calculation_add_last(&writer->calculation, kind);
    if (!line)
        prover_give_up(writer->executor.prover, LIMIT_MEMORY);
    return line;
}

Formula *begin_equation(CaseWriter *writer) {
    return &add_line(writer, LINE_EQUATION)->left;
}

static Line *next_case(CaseWriter *writer) {
    Line *last = writer->calculation.last;
    return last->right.text.length == 0 ? last : add_line(writer, LINE_CASE);
}

void add_cases(CaseWriter *writer, const Piecewise *function, CaseStyle style) {
    for (size_t i = 0; i < function->count; i++) {
        const SummaryCase *item = &function->cases[i];
        Line *line = next_case(writer);
        write_result(writer, &line->right, item, style);
        formula_add(&line->note, ROLE_PROSE, "if ");
        if (style.plus && item->unfoldings && !(*style.plus && term_is_small(item->unfoldings, 1)))
            write_bounded(writer, &line->note, item, style.plus);
        else
            write_term(writer, &line->note, item->when);
    }
}

void end_equation(CaseWriter *writer, const char *otherwise) {
    Line *line = otherwise ? next_case(writer) : writer->calculation.last;
    if (otherwise)
        formula_add(&line->right, *otherwise & 0x80 ? ROLE_MATH : ROLE_PROSE, otherwise);
    if (line->kind == LINE_EQUATION)
        formula_clear(&line->note);
    else if (otherwise)
        formula_add(&line->note, ROLE_PROSE, "otherwise");
}

void draw_equations(CaseWriter *writer) {
    render_calculation(&writer->request->document, &writer->calculation);
    calculation_clear(&writer->calculation);
}

void add_meaning(CaseWriter *writer, const Meaning *meaning) {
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

void add_general_approximant(CaseWriter *writer, const Solution *solution) {
    Formula *left = begin_equation(writer);
    write_general_approximant(writer, left, "");
    formula_add(left, ROLE_MATH, "σ");
    add_cases(writer, &solution->general, (CaseStyle){.plus = ""});
    end_equation(writer, "⊥");
}
