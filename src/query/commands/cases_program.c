// `and` may evaluate both its sides, so a condition can rely only on the tests around it.
#include <strings.h>

#include "query/commands/cases.h"

static Term *as_code(Region *region, Term *term) {
    term = made_safe(region, term);
    bool as_it_is = term_is_condition(term) || region->prover->naturals; // a factor may be negative
    return as_it_is ? term : term_factorised(region->prover, term);
}

static void write_code(TermWriter *writer, Region *region, const Term *symbol, Term *term) {
    Prover *prover = region->prover;
    term = as_code(region, symbol && symbol->is_truth ? value_is_true(prover, term) : term);
    if (symbol)
        keep_truth_type(&writer->line, term);
    term_print_update(prover, &writer->line, symbol, term, writer->names,
                      notation_of(writer->executor.program));
}

static void add(TermWriter *writer, const char *code) {
    formula_add(&writer->line, ROLE_CODE, code);
}

const Formula *condition_as_program(TermWriter *writer, Region *region, Term *condition) {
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

static void write_assignment(TermWriter *writer, Region *region, Term *const *symbols, size_t count,
                             Term *const *values) {
    for (size_t i = 0; i < count; i++) {
        add(writer, i > 0 ? ", " : "");
        add(writer, writer->names[term_symbol_index(symbols[i])]);
    }
    add(writer, " := ");
    for (size_t i = 0; i < count; i++) {
        add(writer, i > 0 ? ", " : "");
        write_code(writer, region, symbols[i], values[term_symbol_index(symbols[i])]);
    }
}

// One at a time, as long as none spoils what another reads; and the rest at once.
static void write_assignments(TermWriter *writer, Region *region, Term *const *values,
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

static void write_print(TermWriter *writer, Region *region, const Fragments *fragments,
                        Term *const *values) {
    Printed item = {0};
    for (size_t i = 0; i < fragments->count; i++) {
        Fragment fragment = fragments->items[i];
        fragment.value = fragment.text ? NULL : as_code(region, values[i]);
        fragments_add(region->prover, &item.fragments, fragment);
    }
    add(writer, "print(");
    item_print(region->prover, &writer->line, &item, writer->names,
               notation_of(writer->executor.program));
    add(writer, ")");
}

static bool gives_result(const TermWriter *writer, const SummaryCase *item) {
    const ImpProgram *program = writer->executor.program;
    return item->values && program->has_result &&
           item->values[program->result] != term_symbol(writer->executor.prover, program->result);
}

// The result is in terms of the start state too, so it is worked out before the assignments.
static void write_return(TermWriter *writer, Region *region, const SummaryCase *item,
                         size_t width) {
    Prover *prover = region->prover;
    Slot slot = writer->executor.program->result;
    Term *result = term_symbol(prover, slot);
    Term **others = prover_copy(prover, item->values, width, sizeof(Term *));
    others[slot] = result;
    bool assigns = !term_is_true(
        term_all_equal(prover, others, flow_start(prover, width, false).values, width));
    formula_format(&writer->line, ROLE_CODE, assigns ? "(newvar %s := " : "return ", writer->index);
    write_code(writer, region, result, item->values[slot]);
    if (!assigns)
        return;
    add(writer, " in (");
    write_assignments(writer, region, others, width);
    formula_format(&writer->line, ROLE_CODE, "; return %s))", writer->index);
}

static const char *first_number(const ImpProgram *program) {
    for (size_t i = 0; i < program->base.variables.count; i++)
        if (!program->variables[i].type.is_truth)
            return program->variables[i].name;
    return NULL;
}

// In a file that assigns to `bottom`, that word is a variable.
static const char *bottom_in(const ImpProgram *program) {
    for (size_t i = 0; i < program->slot_count; i++)
        if (strcasecmp(program->variables[i].name, "bottom") == 0)
            return "⊥";
    return "bottom";
}

// An error that is an expression's needs an assignment, which never takes place.
static void write_failure(TermWriter *writer, Stop stop) {
    StopSpellings spellings = stop_spellings(stop);
    const ImpProgram *program = writer->executor.program;
    if (spellings.is_expression)
        formula_format(&writer->line, ROLE_CODE,
                       "%s := ", first_number(program) ? first_number(program) : writer->index);
    add(writer, spellings.code);
}

static void write_result(TermWriter *writer, Region *region, const SummaryCase *item,
                         size_t width) {
    const ImpProgram *program = writer->executor.program;
    bool bounded = item->unfoldings && !term_is_small(item->unfoldings, 0);
    if (bounded) {
        add(writer, "(if ");
        write_code(writer, region, NULL, term_plus(region->prover, item->unfoldings, -1));
        formula_format(&writer->line, ROLE_CODE, " < %s then ", writer->index);
    }
    if (!item->values)
        write_failure(writer, item->stop);
    else if (gives_result(writer, item))
        write_return(writer, region, item, width);
    else
        write_assignments(writer, region, item->values, width);
    if (bounded)
        formula_format(&writer->line, ROLE_CODE, " else %s)", bottom_in(program));
}

// `fragments` is NULL unless the function is an item of output.
static void write_cases(TermWriter *writer, Region *region, const Piecewise *function,
                        const Fragments *fragments) {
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
        if (fragments)
            write_print(writer, region_with(region, item->when), fragments, item->values);
        else
            write_result(writer, region_with(region, item->when), item, function->width);
        if (is_last)
            return;
        add(writer, " else ");
        region = region_with(region, term_not(region->prover, item->when));
    }
    add(writer, fragments ? "skip" : bottom_in(writer->executor.program));
}

const Formula *cases_as_program(TermWriter *writer, Region *region, const Piecewise *function) {
    bool returns = false;
    for (size_t i = 0; i < function->count; i++)
        returns |= gives_result(writer, &function->cases[i]);
    formula_clear(&writer->line);
    add(writer, returns ? "fun main() { " : "");
    write_cases(writer, region, function, NULL);
    add(writer, returns ? " }" : "");
    return &writer->line;
}

// What is printed is in terms of the start state, so it comes before the assignments.
const Formula *meaning_as_program(TermWriter *writer, const Meaning *meaning) {
    bool returns = writer->executor.program->has_result;
    formula_clear(&writer->line);
    add(writer, returns ? "fun main() { " : "");
    for (size_t i = 0; i < meaning->inputs.count; i++)
        formula_format(&writer->line, ROLE_CODE, "newvar %s := read() in (",
                       writer->names[term_symbol_index(meaning->inputs.items[i])]);
    for (size_t i = 0; i < meaning->output_count; i++) {
        add(writer, "(");
        write_cases(writer, meaning->region, &meaning->outputs[i].cases,
                    &meaning->outputs[i].fragments);
        add(writer, "); ");
    }
    write_cases(writer, meaning->region, &meaning->cases, NULL);
    for (size_t i = 0; i < meaning->inputs.count; i++)
        add(writer, ")");
    add(writer, returns ? " }" : "");
    return &writer->line;
}
