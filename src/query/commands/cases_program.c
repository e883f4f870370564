// `and` may evaluate both its sides, so a condition can rely only on the tests around it.
#include "query/commands/cases.h"

static void write_code(CaseWriter *writer, Region *region, const Term *symbol, Term *term) {
    Prover *prover = region->prover;
    const ImpProgram *program = writer->executor.program;
    term = made_safe(region, term);
    term_print_update(prover, &writer->line, symbol, symbol ? term_factorised(prover, term) : term,
                      program->base.variables.spellings,
                      program->is_lis ? NOTATION_LIS : NOTATION_IMP);
}

static void add(CaseWriter *writer, const char *code) {
    formula_add(&writer->line, ROLE_CODE, code);
}

const Formula *condition_as_program(CaseWriter *writer, Region *region, Term *condition) {
    formula_clear(&writer->line);
    write_code(writer, region, NULL, condition);
    return &writer->line;
}

// A variable that no other pending value reads, or `count`.
static size_t next_to_assign(Prover *prover, const TermList *pending, Term *const *values) {
    for (size_t i = 0; i < pending->count; i++) {
        bool is_read = false;
        for (size_t j = 0; j < pending->count; j++)
            is_read |= j != i && term_mentions(prover, values[term_symbol_index(pending->items[j])],
                                               pending->items[i]);
        if (!is_read)
            return i;
    }
    return pending->count;
}

static void write_assignment(CaseWriter *writer, Region *region, Term *const *symbols, size_t count,
                             Term *const *values) {
    for (size_t i = 0; i < count; i++) {
        add(writer, i > 0 ? ", " : "");
        write_code(writer, region, NULL, symbols[i]);
    }
    add(writer, " := ");
    for (size_t i = 0; i < count; i++) {
        add(writer, i > 0 ? ", " : "");
        write_code(writer, region, symbols[i], values[term_symbol_index(symbols[i])]);
    }
}

// One at a time, as long as none spoils what another reads; and the rest at once.
static void write_assignments(CaseWriter *writer, Region *region, Term *const *values,
                              size_t width) {
    Prover *prover = region->prover;
    TermList pending = {0};
    for (size_t i = 0; i < width; i++)
        if (values[writer->order[i]] != term_symbol(prover, writer->order[i]))
            terms_push(prover, &pending, term_symbol(prover, writer->order[i]));
    bool bracketed = pending.count > 1;
    add(writer, pending.count == 0 ? "skip" : bracketed ? "(" : "");
    while (pending.count > 0) {
        size_t next = next_to_assign(prover, &pending, values);
        if (next == pending.count) {
            write_assignment(writer, region, pending.items, pending.count, values);
            break;
        }
        write_assignment(writer, region, &pending.items[next], 1, values);
        for (pending.count--; next < pending.count; next++)
            pending.items[next] = pending.items[next + 1];
        add(writer, pending.count > 0 ? "; " : "");
    }
    add(writer, bracketed ? ")" : "");
}

static void write_result(CaseWriter *writer, Region *region, const SummaryCase *item,
                         size_t width) {
    if (item->unfoldings) {
        add(writer, "(if ");
        write_code(writer, region, NULL, term_plus(region->prover, item->unfoldings, -1));
        formula_format(&writer->line, ROLE_CODE, " < %s then ", writer->index);
    }
    StopSpellings stop = stop_spellings(item->stop);
    if (item->values)
        write_assignments(writer, region, item->values, width);
    else
        formula_format(
            &writer->line, ROLE_CODE, "%s%s%s",
            stop.is_expression
                ? (width > 0 ? writer->executor.program->base.variables.spellings[0] : "x")
                : "",
            stop.is_expression ? " := " : "", stop.code);
    add(writer, item->unfoldings ? " else bottom)" : "");
}

const Formula *cases_as_program(CaseWriter *writer, Region *region, const Piecewise *function) {
    formula_clear(&writer->line);
    for (size_t i = 0; i < function->count; i++) {
        const SummaryCase *item = &function->cases[i];
        if (case_is_bottom(item) || !case_is_complete(item, function->width))
            continue;
        bool is_last = region_implies(region, item->when);
        if (!is_last) {
            add(writer, "if ");
            write_code(writer, region, NULL, item->when);
            add(writer, " then ");
        }
        write_result(writer, region_with(region, item->when), item, function->width);
        if (is_last)
            return &writer->line;
        add(writer, " else ");
        region = region_with(region, term_not(region->prover, item->when));
    }
    add(writer, "bottom");
    return &writer->line;
}
