#include "query/commands/cases.h"

#include <stdlib.h>
#include <string.h>

#include "algebra/linear.h"
#include "render/calculation.h"

typedef struct Writing {
    CaseWriter writer;
    Slot *sorted;
    CaseTask *task;
    void *context;
} Writing;

static bool is_taken(const CaseWriter *writer, const char *name) {
    for (size_t i = 0; i < writer->name_count; i++)
        if (writer->names[i] && strcmp(writer->names[i], name) == 0)
            return true;
    return false;
}

const char *keep_name(const CaseWriter *writer, const char *stem, size_t number, const char *mark) {
    enum { DIGITS = 20 };
    char *name =
        prover_allocate(writer->executor.prover, strlen(stem) + DIGITS + strlen(mark) + 1, 1);
    size_t length = (size_t)(stpcpy(name, stem) - name);
    for (size_t rest = number; rest > 0; rest /= 10)
        length++;
    for (size_t at = length; number > 0; number /= 10)
        name[--at] = (char)('0' + number % 10);
    stpcpy(name + length, mark);
    return name;
}

// The stem, with as many primes as it takes to be new.
static const char *new_name(const CaseWriter *writer, const char *stem, size_t number) {
    const char *name = keep_name(writer, stem, number, "");
    while (is_taken(writer, name))
        name = keep_name(writer, name, 0, "'");
    return name;
}

void name_inputs(CaseWriter *writer, const TermList *inputs) {
    Prover *prover = writer->executor.prover;
    const char **names = prover_allocate(prover, prover->symbol_count, sizeof *names);
    memcpy((void *)names, (void *)writer->names, writer->name_count * sizeof *names);
    writer->names = names;
    writer->name_count = prover->symbol_count;
    for (size_t i = 0; i < inputs->count; i++)
        names[term_symbol_index(inputs->items[i])] = new_name(writer, "in", i + 1);
}

void write_over(CaseWriter *writer, const char *const *names, size_t count, size_t width) {
    Prover *prover = writer->executor.prover;
    writer->names = prover_copy(prover, (const void *)names, count, sizeof *names);
    writer->name_count = count;
    writer->width = width;
    writer->order = prover_allocate(prover, width, sizeof(Slot));
    for (Slot slot = 0; slot < width; slot++)
        writer->order[slot] = slot;
}

static void run_task(Prover *prover, void *context) {
    static const char *const indices[] = {"n", "k", "m", "j"};
    Writing *writing = context;
    CaseWriter *writer = &writing->writer;
    const ImpProgram *program = writer->executor.program;
    prover->naturals = program->naturals;
    write_over(writer, slot_names(prover, program), program->slot_count, program->slot_count);
    for (Slot slot = 0; slot < program->base.variables.count; slot++)
        writer->order[slot] = writing->sorted[slot];
    size_t choice = 0;
    while (choice < 3 && is_taken(writer, indices[choice]))
        choice++;
    writer->index = new_name(writer, indices[choice], 0);
    writing->task(writer, writing->context);
}

Limit with_case_writer(Request *request, const Program *program, CaseTask *task, void *context) {
    Prover *prover = prover_new(imp_program(program)->rounding);
    Writing writing = {
        {.request = request, .executor = {.prover = prover, .program = imp_program(program)}},
        names_sorted(&program->variables),
        task,
        context};
    Limit limit = LIMIT_MEMORY;
    if (prover && writing.sorted) {
        prover_start_clock(prover, &request->limits);
        limit = prover_attempt(prover, run_task, &writing);
    }
    calculation_clear(&writing.writer.calculation);
    formula_free(&writing.writer.line);
    free(writing.sorted);
    prover_free(prover);
    return limit;
}

// ---- Pieces -------------------------------------------------------------------------------------

void write_term(const CaseWriter *writer, Formula *out, Term *term) {
    term_print_update(writer->executor.prover, out, term_is_condition(term) ? writer->leader : NULL,
                      term, writer->names, NOTATION_MATH);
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

void write_state(const CaseWriter *writer, Formula *out, Term *const *values, bool as_written) {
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
                                       : updates != UPDATES_MAPSTO && shows_division(value));
        formula_begin_update(out, updates, writer->names[slot]);
        formula_add(out, ROLE_MATH, !value ? "?" : bracketed ? "(" : "");
        if (value)
            term_print_update(prover, out, symbol, value, writer->names, NOTATION_MATH);
        formula_add(out, ROLE_MATH, bracketed ? ")" : "");
        formula_end_update(out, updates, writer->names[slot]);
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
        formula_add(out, ROLE_KEYWORD, item->returns ? "return " : "");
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

Line *new_line(CaseWriter *writer, LineKind kind) {
    Line *line = calculation_add_last(&writer->calculation, kind);
    if (!line)
        prover_give_up(writer->executor.prover, LIMIT_MEMORY);
    return line;
}

Formula *begin_equation(CaseWriter *writer) {
    return &new_line(writer, LINE_EQUATION)->left;
}

static Line *next_case(CaseWriter *writer) {
    Line *last = writer->calculation.last;
    return last->right.text.length == 0 ? last : new_line(writer, LINE_CASE);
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

static void write_item(const CaseWriter *writer, Formula *out, const Fragments *fragments,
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

void add_outputs(CaseWriter *writer, const Meaning *meaning) {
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
            Line *line = j == 0 ? writer->calculation.last : new_line(writer, LINE_CASE);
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

void add_general_approximant(CaseWriter *writer, const Solution *solution) {
    Formula *left = begin_equation(writer);
    write_general_approximant(writer, left, "");
    formula_add(left, ROLE_MATH, "σ");
    add_cases(writer, &solution->general, (CaseStyle){.plus = ""});
    end_equation(writer, "⊥");
}
