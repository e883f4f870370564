#include <stdlib.h>

#include "algebra/linear.h"
#include "imp/syntax/print.h"
#include "query/commands/prove.h"
#include "query/reply.h"
#include "reason/witness.h"

static Prover *prover_of(const ProofWriter *writer) {
    return writer->base->executor.prover;
}

// ---- Terms --------------------------------------------------------------------------------------

Term *of_values(const ProofWriter *writer, Term *term) {
    Prover *prover = prover_of(writer);
    const TermList *flags = &writer->verification.outline->graph->flags;
    rewrite_begin(prover);
    for (size_t i = 0; i < flags->count; i++)
        rewrite_set(prover, flags->items[i], term_small(prover, 0));
    return rewrite(prover, term);
}

// As an assertion it must mean the same, though (-1)! has a value only as a term.
static Term *as_assertion(const ProofWriter *writer, Term *term, Term *given) {
    Prover *prover = prover_of(writer);
    given = term_and(prover, writer->verification.triple.facts, of_values(writer, given));
    return condition_made_safe(region_of(prover, given), of_values(writer, term));
}

static void write_code(const ProofWriter *writer, Formula *out, Term *term,
                       const char *const *names) {
    term_print(prover_of(writer), out, term, names, notation_of(writer->base->executor.program));
}

static void write_plainly(const ProofWriter *writer, Formula *out, Term *term) {
    const Verification *v = &writer->verification;
    write_code(writer, out, of_values(writer, term),
               with_inputs(writer->base, triple_names(&v->triple), &v->outline->graph->inputs));
}

// ---- Substitution -------------------------------------------------------------------------------

// A text is first written with each variable's number for its name, and is then copied with the
// variable's value in that place. So I[x + 1/x] keeps the form of I.

static void write_numbered(ProofWriter *writer, Assertion assertion) {
    Prover *prover = prover_of(writer);
    ImpProgram program = *assertion.program;
    Variable *variables =
        prover_copy(prover, program.variables, program.slot_count, sizeof *variables);
    for (size_t slot = 0; slot < program.slot_count; slot++)
        variables[slot].name =
            numbered_name(prover, "", assertion.variables ? assertion.variables[slot] : slot);
    program.variables = variables;
    program.is_lis = writer->base->executor.program->is_lis;
    formula_clear(&writer->scratch);
    if (assertion.condition)
        imp_print_expr(&writer->scratch, &program, assertion.condition, BRACKETS_NEEDED);
    else
        formula_add(&writer->scratch, ROLE_KEYWORD, "true");
}

static void write_numbered_term(ProofWriter *writer, Term *term) {
    Prover *prover = prover_of(writer);
    const char **names = prover_allocate(prover, prover->symbol_count, sizeof *names);
    for (size_t i = 0; i < prover->symbol_count; i++)
        names[i] = numbered_name(prover, "", i);
    formula_clear(&writer->scratch);
    write_code(writer, &writer->scratch, term, names);
}

static void copy_substituted(ProofWriter *writer, Formula *out, const Edge *edge) {
    Prover *prover = prover_of(writer);
    const Triple *triple = &writer->verification.triple;
    if (formula_failed(&writer->scratch))
        prover_give_up(prover, LIMIT_MEMORY);
    Piece piece;
    for (size_t at = 0; formula_next_piece(&writer->scratch, &at, &piece);) {
        if (piece.role != ROLE_NAME) {
            formula_add_bytes(out, piece.role, piece.bytes, piece.length);
            continue;
        }
        size_t i = strtoul(piece.bytes, NULL, 10);
        Term *value = edge ? edge->after[i] : term_symbol(prover, i);
        if (value == term_symbol(prover, i)) {
            formula_add(out, ROLE_NAME, triple->variables[i].name);
            continue;
        }
        value = triple->variables[i].type.is_truth ? value_is_true(prover, value) : value;
        bool is_atom = term_is_choice(value) || (value->count == 0 && int_sign(value->number) >= 0);
        formula_add(out, ROLE_CODE, is_atom ? "" : "(");
        write_plainly(writer, out, value);
        formula_add(out, ROLE_CODE, is_atom ? "" : ")");
    }
}

// ---- Conditions ---------------------------------------------------------------------------------

static bool is_as_stated(const ProofOutline *outline, size_t at) {
    return outline->places[at].is_final || !outline->conditions[at];
}

bool found_for_all(const ProofOutline *outline) {
    for (size_t at = LOCATION_START; at < outline->graph->count; at++)
        if (!outline->places[at].reading.is_exact)
            return false;
    return true;
}

// How many there are. `out` may be NULL.
static size_t write_quantifiers(const ProofOutline *outline, Formula *out, size_t at) {
    const Triple *triple = outline->triple;
    size_t count = 0;
    for (size_t i = 0; i < triple->any.count && !is_as_stated(outline, at); i++) {
        if (triple->variables[i].kind != VARIABLE_BOUND || !found_for_all(outline) ||
            !term_mentions(triple->executor.prover, outline->conditions[at], triple->any.values[i]))
            continue;
        count++;
        if (!out)
            continue;
        formula_add(out, ROLE_KEYWORD, "forall ");
        formula_add(out, ROLE_NAME, triple->variables[i].name);
        formula_add(out, ROLE_CODE, ". ");
    }
    return count;
}

void write_condition_at(ProofWriter *writer, Formula *out, size_t at, const Edge *edge) {
    const ProofOutline *outline = writer->verification.outline;
    write_quantifiers(outline, out, at);
    if (is_as_stated(outline, at))
        write_numbered(writer, outline->places[at].stated);
    else
        write_numbered_term(writer, as_assertion(writer, outline->conditions[at],
                                                 term_truth(prover_of(writer), true)));
    copy_substituted(writer, out, edge);
}

static void write_variant(ProofWriter *writer, Formula *out, size_t at, const Edge *edge) {
    const Verification *v = &writer->verification;
    const Expr *stated = v->outline->places[at].loop->variant;
    if (stated)
        write_numbered(writer, assertion_in(&v->triple, stated));
    else
        write_numbered_term(
            writer, as_assertion(writer, v->descents[at].variant, v->outline->conditions[at]));
    copy_substituted(writer, out, edge);
}

void write_descent(ProofWriter *writer, Formula *out, size_t at) {
    const Descent *descent = &writer->verification.descents[at];
    if (descent->variant) {
        write_variant(writer, out, at, NULL);
        return;
    }
    for (size_t i = 0; i < descent->ranks.count; i++) {
        formula_add(out, ROLE_CODE, i > 0 ? ", " : descent->ranks.count > 1 ? "(" : "");
        write_plainly(writer, out, descent->ranks.items[i]);
    }
    formula_add(out, ROLE_CODE,
                descent->ranks.count > 1    ? ")"
                : descent->ranks.count == 0 ? "0"
                                            : "");
}

// ---- Steps --------------------------------------------------------------------------------------

static bool is_disjunction(const Term *term) {
    return term->kind == TERM_OR || (term->kind == TERM_NOT && term->parts[0]->kind == TERM_AND);
}

static bool is_loose(const ProofOutline *outline, size_t at) {
    const Expr *stated = outline->places[at].stated.condition;
    if (is_as_stated(outline, at))
        return stated && expr_rows[stated->kind].level < LEVEL_AND;
    return write_quantifiers(outline, NULL, at) > 0 || is_disjunction(outline->conditions[at]);
}

static void write_premise(ProofWriter *writer, Formula *out, const ProofStep *step) {
    const ProofOutline *outline = writer->verification.outline;
    Term *when = step->to < LOCATION_END ? NULL : of_values(writer, step->edge->when);
    bool has_when = when && !term_is_true(when);
    bool is_idle = has_when && term_is_true(outline->conditions[step->from]);
    bool is_bracketed = is_loose(outline, step->from);
    formula_add(out, ROLE_CODE, is_bracketed ? "(" : "");
    if (!is_idle)
        write_condition_at(writer, out, step->from, NULL);
    formula_add(out, ROLE_CODE, is_bracketed ? ")" : "");
    if (!has_when)
        return;
    formula_add(out, ROLE_KEYWORD, is_idle ? "" : " and ");
    is_bracketed = is_disjunction(when);
    formula_add(out, ROLE_CODE, is_bracketed ? "(" : "");
    write_plainly(writer, out, when);
    formula_add(out, ROLE_CODE, is_bracketed ? ")" : "");
}

void write_step(ProofWriter *writer, Formula *out, const ProofStep *step) {
    write_premise(writer, out, step);
    formula_add(out, ROLE_CODE, " -> ");
    if (step->kind == STEP_OF_A_VARIANT) {
        write_variant(writer, out, step->to, NULL);
        formula_add(out, ROLE_CODE, " >= 0");
        formula_add(out, ROLE_KEYWORD, " and ");
        write_variant(writer, out, step->to, step->edge);
        formula_add(out, ROLE_CODE, " < ");
        write_variant(writer, out, step->to, NULL);
    } else if (step->to < LOCATION_END) {
        write_plainly(writer, out, term_not(prover_of(writer), step->edge->when));
    } else {
        write_condition_at(writer, out, step->to, step->edge);
    }
}

// ---- In words -----------------------------------------------------------------------------------

// 0 if it has none in the file
static size_t line_of_place(const ProofWriter *writer, size_t at) {
    const ImpProgram *program = writer->base->executor.program;
    const ProofPlace *place = &writer->verification.outline->places[at];
    if (place->stated.condition && place->stated.program == program)
        return line_of(&program->base, place->stated.condition->span);
    return place->loop ? line_of(&program->base, place->loop->span) : 0;
}

void name_place(const ProofWriter *writer, Formula *out, size_t at) {
    const Com *loop = writer->verification.outline->places[at].loop;
    if (loop)
        formula_prose(out, "the invariant of loop %zu", loop->loop);
    else
        formula_prose(out, "the %s",
                      at == LOCATION_START ? "precondition"
                      : at == LOCATION_END ? "postcondition"
                                           : "annotation");
    const Source *source = writer->base->executor.program->base.source;
    bool has_lines = source_position(source, (uint32_t)source->length).line > 1;
    if (has_lines && line_of_place(writer, at) > 0)
        formula_prose(out, " (line %zu)", line_of_place(writer, at));
}

void name_step(const ProofWriter *writer, Formula *out, const ProofStep *step) {
    static const char *const exits[] = {[STOP_DIVISION] = "a division by zero",
                                        [STOP_UNSET] = "reading an unset variable",
                                        [STOP_DOMAIN] = "an argument outside its function's domain",
                                        [STOP_ASSERTION] = "a failing `assert`",
                                        [STOP_ABORT] = "`abort`",
                                        [STOP_BOTTOM] = "`bottom`"};
    if (step->kind == STEP_OF_A_VARIANT) {
        formula_prose(out, "the variant of loop %zu is not negative, and falls in each iteration",
                      writer->verification.outline->places[step->to].loop->loop);
        return;
    }
    name_place(writer, out, step->from);
    if (step->to == STOP_UNSET && writer->base->executor.program->total_states) {
        formula_prose(out, " rules out a function's ending without a value");
    } else if (step->to < LOCATION_END) {
        formula_prose(out, " rules out %s", exits[step->to]);
    } else if (step->to == step->from) {
        formula_prose(out, " is kept by an iteration");
    } else {
        formula_prose(out, " leads to ");
        name_place(writer, out, step->to);
    }
}

// ---- Flaws --------------------------------------------------------------------------------------

// Of the step's branches, only the one that fails is shown.
static void narrow_flaw(Verification *v) {
    enum { MAX_BRANCHINGS = 32 };
    Prover *prover = v->triple.executor.prover;
    ProofStep *step = &v->flaw.step;
    Term *subject = v->outline->places[step->to].reading.stronger;
    if (step->kind == STEP_OF_A_VARIANT)
        subject =
            execute_expression(&v->triple.executor, v->outline->places[step->to].loop->variant,
                               (Flow[]){flow_copy(prover, &v->triple.any)});
    for (size_t i = 0; step->edge && i < MAX_BRANCHINGS; i++) {
        Term *condition = edge_branching(v->outline, step->edge, subject);
        if (!condition)
            return;
        evaluate_at(prover, v->flaw.point);
        step->edge = edge_where(v->outline, step->edge, condition, term_holds(prover, condition));
    }
}

void read_flaw(ProofWriter *writer) {
    narrow_flaw(&writer->verification);
    const Verification *v = &writer->verification;
    const Triple *triple = &v->triple;
    Prover *prover = triple->executor.prover;
    const ProofStep *step = &v->flaw.step;
    const Int *point = v->flaw.point;
    TermList symbols = {0};
    if (step->edge)
        term_collect(prover, term_and(prover, step->premise, term_not(prover, step->conclusion)),
                     term_is_symbol, &symbols);
    bool ready = true;
    for (size_t i = 0; i < triple->any.count && ready; i++) {
        const Variable *variable = &triple->variables[i];
        bool is_free = variable->kind == VARIABLE_GLOBAL || variable->kind == VARIABLE_LOGICAL;
        bool is_set = term_is_true(triple->any.set[i]) || int_is_zero(point[triple->any.count + i]);
        if (is_set && (is_free || (variable->kind != VARIABLE_BOUND &&
                                   terms_contain(&symbols, triple->any.values[i]))))
            ready = witness_set(&writer->state, variable->name, point[i], variable->type.is_truth);
    }
    const TermList *inputs = &v->outline->graph->inputs;
    size_t count = inputs->count;
    while (count > 0 && !terms_contain(&symbols, inputs->items[count - 1]))
        count--;
    for (size_t i = 0; i < count && ready; i++)
        ready = input_append(&writer->input, point[term_symbol_index(inputs->items[i])]);
    if (!ready)
        prover_give_up(prover, LIMIT_MEMORY);
}

size_t line_of_flaw(const ProofWriter *writer) {
    const ProofStep *step = &writer->verification.flaw.step;
    const Com *loop = writer->verification.outline->places[step->to].loop;
    if (step->kind == STEP_OF_A_VARIANT)
        return line_of(&writer->base->executor.program->base, loop->variant->span);
    return line_of_place(writer, line_of_place(writer, step->to) > 0 ? step->to : step->from);
}
