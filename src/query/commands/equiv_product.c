// The argument of two runs in step: the invariant of each meeting, and each condition on it.
#include <string.h>

#include "query/commands/equiv.h"
#include "query/reply.h"
#include "reason/pairs/product.h"
#include "reason/pairs/search.h"

typedef struct Drawing {
    TermWriter *writer;
    const Pair *pair;
    const Lockstep *proof;
    Term *const *invariants;
    const TermList *ranks;
    bool has_begun, is_whole;
} Drawing;

static const char *name_in_pair(const Pair *pair, size_t side, size_t variable) {
    if (variable < pair->variables.count)
        return pair->variables.spellings[variable];
    const Side *own = &pair->sides[side];
    for (size_t slot = 0; slot < own->program->slot_count; slot++)
        if (own->variables[slot] == variable)
            return own->program->variables[slot].name;
    return "unused";
}

// A prime is taken, so a local with an earlier variable's name gets a number.
static const char *name_apart(TermWriter *writer, const Pair *pair, size_t side, size_t variable) {
    const char *name = name_in_pair(pair, side, variable);
    size_t namesakes = 0;
    for (size_t i = 0; i < variable; i++)
        namesakes += strcmp(name_in_pair(pair, side, i), name) == 0;
    if (namesakes == 0)
        return name;
    return numbered_name(writer->executor.prover, joined_name(writer, name, "#"), namesakes + 1);
}

static void name_product(const Drawing *drawing) {
    TermWriter *writer = drawing->writer;
    Prover *prover = writer->executor.prover;
    const Pair *pair = drawing->pair;
    const Lockstep *proof = drawing->proof;
    const char **names = prover_allocate(prover, prover->symbol_count, sizeof *names);
    for (size_t i = 0; i < prover->symbol_count; i++)
        names[i] = "input";
    for (size_t i = 0; i < proof->product.width; i++) {
        size_t side = i / proof->width;
        size_t place = i % proof->width;
        const char *name = name_apart(writer, pair, side, place % pair->width);
        term_symbol(prover, i)->is_truth = place < pair->variables.count && pair->is_truth[place];
        name = place < pair->width ? name : joined_name(writer, "unset_", name);
        names[i] = joined_name(writer, name, side == 0 ? "" : "'");
    }
    write_over(writer, names, prover->symbol_count, proof->product.width);
    name_inputs(writer, proof->inputs);
}

static void write_invariant_name(Formula *out, size_t at) {
    formula_add(out, ROLE_MATH, "I");
    formula_format(out, ROLE_SUBSCRIPT, "%zu", at - LOCATION_START);
}

static void write_place(const Drawing *drawing, Formula *out, size_t side, size_t meeting) {
    size_t at = drawing->proof->meetings.items[meeting - LOCATION_START].at[side];
    if (at > LOCATION_START) {
        const Program *program = &drawing->pair->sides[side].program->base;
        size_t loop = drawing->proof->sides[side]->locations[at].loop;
        formula_prose(out, "is at the guard of loop %zu (line %zu)", LOOP_AND_LINE(program, loop));
    } else if (at == STOP_BOTTOM) {
        formula_prose(out, "is " MATH("⊥"));
    } else {
        formula_prose(out, at == LOCATION_END ? "has ended" : "has gone wrong");
    }
}

static void write_short(TermWriter *writer, Formula *out, Term *known, Term *condition) {
    condition = shorten_conjunction(region_of(writer->executor.prover, known), condition);
    if (condition->size > MAX_PRINTED_SIZE)
        prover_give_up(writer->executor.prover, LIMIT_SIZE);
    write_term(writer, out, condition);
}

static void draw_invariants(const Drawing *drawing) {
    TermWriter *writer = drawing->writer;
    Formula *line = &writer->line;
    formula_prose(line, "Run the two side by side, and let " MATH("σ") " hold both their states. ");
    formula_prose(line, "A variable with a prime is the second program's. ");
    if (drawing->pair->partial)
        formula_prose(line, "A flag such as " NAMED("unset_x") " is 0 if its variable is set. ");
    formula_prose(line, "Each place where they meet has an invariant.");
    end_paragraph(writer);
    for (size_t at = LOCATION_START + 1; at < drawing->proof->product.count; at++) {
        if (term_is_false(drawing->invariants[at]))
            continue;
        Formula *heading = &new_line(writer, LINE_HEADING)->left;
        for (size_t side = 0; side < SIDES; side++) {
            formula_prose(heading, side == 0 ? "The first " : ", and the second ");
            write_place(drawing, heading, side, at);
        }
        write_invariant_name(begin_equation(writer), at);
        Formula *right = &writer->calculation.last->right;
        formula_add(right, ROLE_MATH, "(");
        write_short(writer, right, term_truth(writer->executor.prover, true),
                    drawing->invariants[at]);
        formula_add(right, ROLE_MATH, ")");
    }
    draw_equations(writer);
}

// σ[(x - 1)/x, (x' - 1)/x'], where I₁ holds   if x > 0
static void add_edge(const Drawing *drawing, size_t at, Term *known, const Edge *edge) {
    TermWriter *writer = drawing->writer;
    Prover *prover = writer->executor.prover;
    const Lockstep *proof = drawing->proof;
    Term *const *before =
        at == LOCATION_START ? NULL : proof->meetings.items[at - LOCATION_START].state;
    Term **values = prover_copy(prover, edge->after, proof->product.width, sizeof(Term *));
    for (size_t i = 0; before && i < proof->product.width; i++)
        values[i] = values[i] == before[i] ? term_symbol(prover, i) : values[i];
    Line *line = next_line(writer, LINE_CASE);
    write_state(writer, &line->right, values, true);
    formula_prose(&line->right, ", where ");
    write_invariant_name(&line->right, edge->to);
    formula_prose(&line->right, " holds");
    formula_prose(&line->note, "if ");
    write_short(writer, &line->note, known, edge->when);
}

static void say_ranks(TermWriter *writer, const TermList *ranks) {
    Formula *line = &writer->line;
    formula_prose(line, "Here one has ended, and each turn of the other lowers ");
    write_ranks(writer, line, ranks);
    formula_prose(line, ranks->count == 1 ? ", which is not negative. So that ends too."
                                          : " in lexicographic order. So that ends too.");
    end_paragraph(writer);
}

// "I₁ and x > 0 imply ". `when` takes the invariant for granted.
static void begin_condition(const Drawing *drawing, size_t at, Term *when) {
    TermWriter *writer = drawing->writer;
    Formula *line = &writer->line;
    when = shorten_conjunction(region_of(writer->executor.prover, drawing->invariants[at]), when);
    formula_prose(line, line->text.length == 0 ? "Checked: " : "; ");
    if (at == LOCATION_START && term_is_true(when))
        return;
    formula_prose(line, "if ");
    if (at > LOCATION_START)
        write_invariant_name(line, at);
    if (!term_is_true(when)) {
        formula_prose(line, at > LOCATION_START ? " and " : "");
        write_conjunct(writer, line, when);
    }
    formula_prose(line, ", then ");
}

static void draw_ways_on(const Drawing *drawing, size_t at) {
    TermWriter *writer = drawing->writer;
    Prover *prover = writer->executor.prover;
    const Location *from = &drawing->proof->product.locations[at];
    Term *known = drawing->invariants[at];
    if (at == LOCATION_START) {
        formula_prose(&writer->line, "At first, from one start state, the runs come to");
    } else {
        formula_prose(&writer->line, "From any " MATH("σ") " where ");
        write_invariant_name(&writer->line, at);
        formula_prose(&writer->line, " holds, they go on to");
    }
    end_paragraph(writer);
    formula_prose(begin_equation(writer), "next" MATH("(σ)"));
    Term *meets = term_truth(prover, false);
    for (const Edge *edge = from->edges; edge < from->edges + from->edge_count; edge++) {
        if (edge->to <= LOCATION_START ||
            proved_impossible(prover, term_and(prover, known, edge->when)))
            continue;
        add_edge(drawing, at, known, edge);
        begin_condition(drawing, at, edge->when);
        write_invariant_name(&writer->line, edge->to);
        formula_prose(&writer->line, " holds of next" MATH("(σ)"));
        meets = term_or(prover, meets, edge->when);
    }
    bool may_end = !proved_to_imply(prover, known, meets);
    if (may_end) {
        begin_condition(drawing, at,
                        condition_readable(region_of(prover, known), term_not(prover, meets)));
        formula_prose(&writer->line, "their outcomes are the same%s",
                      drawing->pair->assumes ? ", unless an `assume` fails" : "");
    }
    end_equation(writer, may_end ? "an outcome for each" : NULL);
    draw_equations(writer);
    formula_prose(&writer->line, ".");
    end_paragraph(writer);
    if (at > LOCATION_START && drawing->ranks[at].count > 0)
        say_ranks(writer, &drawing->ranks[at]);
}

static void draw_product(void *context, const Lockstep *proof, Term *const *invariants,
                         const TermList *ranks) {
    Drawing *drawing = context;
    TermWriter *writer = drawing->writer;
    if (drawing->has_begun)
        return;
    *drawing = (Drawing){writer, drawing->pair, proof, invariants, ranks, .has_begun = true};
    writer->executor.prover = proof->prover;
    name_product(drawing);
    draw_invariants(drawing);
    for (size_t at = LOCATION_START; at < proof->product.count; at++)
        if (!term_is_false(invariants[at]))
            draw_ways_on(drawing, at);
    if (pair_features(drawing->pair) & (FEATURE_INPUT | FEATURE_OUTPUT))
        formula_prose(&writer->line, "Also checked: on the way, both read and print the same. ");
    formula_prose(&writer->line, "By induction, the runs come to the same outcome, or both go on "
                                 "for ever and are " MATH("⊥") ".");
    end_paragraph(writer);
    drawing->is_whole = true;
}

// The proof is found again, and drawn while its prover lives.
static void find_and_draw(TermWriter *writer, void *context) {
    Drawing *drawing = context;
    Prover *own = writer->executor.prover;
    Inquiry inquiry = inquiry_open(drawing->pair, SUBJECT_BODY, &writer->request->limits);
    drawing->writer = writer;
    inquiry.show_product = draw_product;
    inquiry.context = drawing;
    prove_by_lockstep(&inquiry, false);
    prove_by_lockstep(&inquiry, true);
    prove_by_product(&inquiry);
    Finding finding = inquiry_close(&inquiry);
    if (!drawing->is_whole)
        prover_give_up(own, inquiry.stopped ? finding.limit : LIMIT_SIZE);
}

Limit draw_runs_in_step(Request *request, const Pair *pair) {
    return with_writer(request, request->program, find_and_draw, &(Drawing){.pair = pair});
}
