// The decorated program, and its verification conditions.
#include <string.h>

#include "imp/syntax/print.h"
#include "query/commands/prove.h"

// ---- The program --------------------------------------------------------------------------------

// Whether an annotation of that loop can name the variable, and rely on its having a value.
static bool can_name(const ProofOutline *outline, size_t at, size_t variable) {
    const Triple *triple = outline->triple;
    const ImpProgram *program = triple->executor.program;
    Prover *prover = triple->executor.prover;
    size_t loop = outline->places[at].loop->loop;
    if (variable >= triple->any.count)
        return false;
    VariableKind kind = triple->variables[variable].kind;
    if (kind != VARIABLE_LOGICAL && !(kind == VARIABLE_BOUND && found_for_all(outline)))
        return variable < program->slot_count && slot_is_visible(program, loop, (Slot)variable) &&
               triple->variables[variable].name == program->variables[variable].name &&
               (term_is_true(triple->any.set[variable]) ||
                term_mentions(prover, outline->places[at].facts, triple->any.set[variable]));
    for (Slot slot = 0; slot < program->slot_count; slot++)
        if (strcmp(program->variables[slot].name, triple->variables[variable].name) == 0 &&
            slot_is_visible(program, loop, slot))
            return false;
    return true;
}

static bool can_state(const ProofOutline *outline, size_t at, Term *term) {
    TermList symbols = {0};
    term_collect(outline->triple->executor.prover, term, term_is_symbol, &symbols);
    for (size_t i = 0; i < symbols.count; i++)
        if (!can_name(outline, at, term_symbol_index(symbols.items[i])))
            return false;
    return !outline->places[at].is_in_call;
}

// A ranking is of all loops together, so variants are stated for all or for none.
static bool can_state_variants(const Verification *v) {
    for (size_t at = LOCATION_START + 1; at < v->outline->graph->count; at++) {
        const Com *loop = v->outline->places[at].loop;
        Term *variant = v->descents[at].variant;
        if (loop && outline_reaches(v->outline, at) && !loop->variant &&
            !(variant && can_state(v->outline, at, variant)))
            return false;
    }
    return true;
}

// What cannot be an annotation is a comment, and `prove` then finds it again.
static void open_clause(Formula *out, const char *newline, const char *word, bool is_stated) {
    formula_add(out, ROLE_CODE, newline);
    formula_add(out, ROLE_CODE, is_stated ? "{ " : "// ");
    formula_add(out, ROLE_KEYWORD, word);
    formula_add(out, ROLE_CODE, ": ");
}

static void decorate_loop(void *context, Formula *out, const Com *loop, const char *newline) {
    ProofWriter *writer = context;
    const Verification *v = &writer->verification;
    const ProofOutline *outline = v->outline;
    for (size_t at = LOCATION_START + 1; at < outline->graph->count; at++) {
        const ProofPlace *place = &outline->places[at];
        // A loop whose guard calls or reads is printed as it was written, which is another node.
        if (!place->loop || place->loop->span.start != loop->span.start ||
            !outline_reaches(outline, at))
            continue;
        if (!place->is_final) {
            bool is_stated =
                !place->stated.condition && can_state(outline, at, outline->conditions[at]);
            open_clause(out, newline, "invariant", is_stated);
            write_condition_at(writer, out, at, NULL);
            formula_add(out, ROLE_CODE, is_stated ? " }" : "");
        }
        if (v->descents && !loop->variant) {
            bool is_stated = can_state_variants(v);
            open_clause(out, newline, v->descents[at].variant ? "variant" : "rank", is_stated);
            write_descent(writer, out, at);
            formula_add(out, ROLE_CODE, is_stated ? " }" : "");
        }
    }
}

static void decorate_end(void *context, Formula *out, bool is_start) {
    open_clause(out, "", is_start ? "pre" : "post", true);
    write_condition_at(context, out, is_start ? LOCATION_START : LOCATION_END, NULL);
    formula_add(out, ROLE_CODE, " }");
}

void write_decorated(ProofWriter *writer, Formula *out) {
    imp_print_decorated(out, writer->base->executor.program,
                        &(Decorator){decorate_loop, decorate_end, writer});
}

// ---- The conditions -----------------------------------------------------------------------------

enum { MAX_BRANCHINGS = 3 };

typedef struct Listing {
    ProofWriter *writer;
    StepTeller *tell;
    size_t count;
} Listing;

static void list_branches(Listing *listing, ProofStep step, size_t depth) {
    const Verification *v = &listing->writer->verification;
    const ProofOutline *outline = v->outline;
    Term *subject = step.kind == STEP_OF_A_VARIANT ? v->descents[step.to].variant
                                                   : outline->conditions[step.to];
    const Edge *edge = step.edge;
    Term *condition =
        edge && depth < MAX_BRANCHINGS ? edge_branching(outline, edge, subject) : NULL;
    if (!condition)
        listing->tell(listing->writer, &step, ++listing->count);
    for (int truth = 0; condition && truth <= 1; truth++) {
        step.edge = edge_where(outline, edge, condition, truth);
        if (!term_is_false(step.edge->when))
            list_branches(listing, step, depth + 1);
    }
}

void each_condition(ProofWriter *writer, StepTeller *tell) {
    const Verification *v = &writer->verification;
    const ProofOutline *outline = v->outline;
    const Graph *bare = v->descents ? outline_bare_graph(outline, CUT_AT_HEADS) : NULL;
    Listing listing = {writer, tell, .count = 0};
    for (size_t at = LOCATION_START; at < outline->graph->count; at++) {
        const Location *from = &outline->graph->locations[at];
        for (size_t i = 0; i < from->edge_count; i++) {
            size_t to = from->edges[i].to;
            if (!location_is_exit(to) || !term_is_true(outline->places[to].reading.stronger))
                list_branches(&listing,
                              (ProofStep){STEP_ALONG_AN_EDGE, at, to, .edge = &from->edges[i]}, 0);
        }
        if (!bare || !v->descents[at].variant)
            continue;
        ProofStep step = {STEP_OF_A_VARIANT, at, at, .edge = NULL};
        size_t turns = 0;
        for (size_t i = 0; i < bare->locations[at].edge_count; i++) {
            const Edge *edge = &bare->locations[at].edges[i];
            turns += at <= edge->to && edge->to < outline->places[at].end;
            step.edge = edge->to == at ? edge : step.edge;
        }
        step.edge = turns == 1 ? step.edge : NULL;
        list_branches(&listing, step, 0);
    }
}
