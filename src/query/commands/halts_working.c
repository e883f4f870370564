// The arguments behind `halts`, as a lecturer would give them.
#include <stdlib.h>
#include <string.h>

#include "query/commands/halts.h"
#include "query/reply.h"
#include "reason/rankings/cycles.h"

enum { MAX_WAYS_SHOWN = 16, STATES_SHOWN = 5 };

static void name_location(TermWriter *writer, const char *loop, const Graph *graph, size_t at) {
    size_t number = graph->locations[at].loop;
    formula_prose(&writer->line, "%s %zu (line %zu)%s", loop,
                  LOOP_AND_LINE(writer->request->program, number),
                  at == location_of_loop(number) ? "" : " in another call");
}

static const char *moment_of(Cutting cutting) {
    return cutting == CUT_AT_GUARDS ? "its guard is about to be tested" : "its body is entered";
}

// ---- Ranks --------------------------------------------------------------------------------------

typedef struct RankDrawing {
    TermWriter *writer;
    const Termination *proof;
    const Graph *graph;
    size_t at;
    const Edge *edge;
    Region *region; // where the invariant holds
    size_t ways;
} RankDrawing;

static void write_rank_name(Formula *out, size_t at, const char *state) {
    formula_add(out, ROLE_MATH, "r");
    formula_format(out, ROLE_SUBSCRIPT, "%zu", at - LOCATION_START);
    formula_format(out, ROLE_MATH, "(%s)", state);
}

static TermList ranks_in_branch(Branching *branching, const TermList *ranks) {
    TermList chosen = {0};
    for (size_t i = 0; i < ranks->count; i++)
        terms_push(branching->region->prover, &chosen, branch_through(branching, ranks->items[i]));
    return chosen;
}

static void write_branch(const RankDrawing *drawing, Formula *out, const Branching *branching) {
    Term *when =
        shorten_conjunction(drawing->region, region_beyond(branching->region, drawing->region));
    if (term_is_true(when))
        return;
    formula_add(out, ROLE_PROSE, "if ");
    write_if_short(drawing->writer, out, when);
}

static void add_definition(Prover *prover, void *context) {
    (void)prover;
    const RankDrawing *drawing = context;
    Branching branching = branching_over(drawing->region, false);
    for (bool first = true; branching_next(&branching); first = false) {
        TermList ranks = ranks_in_branch(&branching, &drawing->proof->ranks[drawing->at]);
        Line *line = new_line(drawing->writer, first ? LINE_EQUATION : LINE_CASE);
        if (first)
            write_rank_name(&line->left, drawing->at, "σ");
        write_ranks(drawing->writer, &line->right, &ranks);
        write_branch(drawing, &line->note, &branching);
    }
}

static void add_ways(Prover *prover, void *context) {
    RankDrawing *drawing = context;
    const Edge *edge = drawing->edge;
    const TermList *target = &drawing->proof->ranks[edge->to];
    rewrite_symbols(prover, edge->after, drawing->graph->width);
    TermList next = {rewrite_all(prover, target->items, target->count), .count = target->count};
    bool first = true;
    for (Branching branching = branching_over(drawing->region, false);
         branching_next(&branching);) {
        if (!branch_on(&branching, edge->when))
            continue;
        TermList before = ranks_in_branch(&branching, &drawing->proof->ranks[drawing->at]);
        TermList after = ranks_in_branch(&branching, &next);
        size_t place = 0;
        while (place < before.count && place < after.count &&
               !branch_on(&branching, rank_falls(prover, before.items[place], after.items[place])))
            place++;
        if (place == before.count ||
            place == after.count) // the solver could not tell that there is no such state
            continue;
        if (++drawing->ways > MAX_WAYS_SHOWN)
            prover_give_up(prover, LIMIT_SIZE);
        Line *line = new_line(drawing->writer, first ? LINE_EQUATION : LINE_CASE);
        if (first)
            write_rank_name(&line->left, edge->to, "σ′");
        first = false;
        write_ranks(drawing->writer, &line->right, &after);
        write_branch(drawing, &line->note, &branching);
        formula_add(&line->note, ROLE_PROSE, line->note.text.length == 0 ? "" : ": ");
        if (before.count > 1)
            formula_prose(&line->note, "place %zu falls from ", place + 1);
        else
            formula_add(&line->note, ROLE_PROSE, "it falls from ");
        write_if_short(drawing->writer, &line->note, before.items[place]);
    }
}

static void draw_ranks(RankDrawing *drawing, Cutting cutting, const size_t *components) {
    TermWriter *writer = drawing->writer;
    Prover *prover = writer->executor.prover;
    if (!prover_try(prover, add_definition, drawing)) {
        calculation_clear(&writer->calculation);
        Line *line = new_line(writer, LINE_EQUATION);
        write_rank_name(&line->left, drawing->at, "σ");
        write_ranks(writer, &line->right, &drawing->proof->ranks[drawing->at]);
    }
    draw_equations(writer);
    const Location *from = &drawing->graph->locations[drawing->at];
    bool shown = true;
    for (size_t i = 0; i < from->edge_count && shown; i++) {
        drawing->edge = &from->edges[i];
        shown = components[drawing->edge->to] != components[drawing->at] ||
                prover_try(prover, add_ways, drawing);
    }
    if (shown && drawing->ways > 0) {
        formula_prose(&writer->line,
                      "If the run goes on, let " MATH("σ′") " be the state when it next %s:",
                      cutting == CUT_AT_GUARDS ? "comes to a guard" : "enters a body");
        end_paragraph(writer);
        draw_equations(writer);
        return;
    }
    calculation_clear(&writer->calculation);
    formula_prose(&writer->line, shown ? "The run never goes on from here to go round."
                                       : "There are too many ways on from here to list. The solver "
                                         "has proved that the rank falls on each.");
    end_paragraph(writer);
}

static void draw_loop_argument(RankDrawing *drawing, Cutting cutting, const size_t *components) {
    TermWriter *writer = drawing->writer;
    Formula *line = &writer->line;
    Term *invariant = drawing->proof->invariant.conditions[drawing->at];
    name_location(writer, "Loop", drawing->graph, drawing->at);
    end_heading(writer);
    if (term_is_false(invariant)) {
        formula_prose(line, "It is never %s.", cutting == CUT_AT_GUARDS ? "reached" : "entered");
        end_paragraph(writer);
        return;
    }
    formula_prose(line, "Let " MATH("σ") " be the state when %s.", moment_of(cutting));
    if (!term_is_true(invariant)) {
        formula_add(line, ROLE_PROSE, " Then ");
        write_if_short(writer, line, invariant);
        formula_add(
            line, ROLE_PROSE,
            ". That is an invariant: it holds the first time, and every way back keeps it.");
    }
    bool has_ranks = drawing->proof->ranks[drawing->at].count > 0;
    formula_add(line, ROLE_PROSE, has_ranks ? " Its rank is" : " The run never comes back here.");
    end_paragraph(writer);
    drawing->region = region_of(writer->executor.prover, invariant);
    if (has_ranks)
        draw_ranks(drawing, cutting, components);
}

static bool input_matters(Prover *prover, const Graph *graph) {
    TermList symbols = {0};
    for (const Location *from = graph->locations + LOCATION_START + 1;
         from < graph->locations + graph->count; from++)
        for (size_t i = 0; i < from->edge_count; i++) {
            term_collect(prover, from->edges[i].when, term_is_symbol, &symbols);
            for (size_t j = 0; j < graph->deciding.count; j++)
                term_collect(prover,
                             from->edges[i].after[term_symbol_index(graph->deciding.items[j])],
                             term_is_symbol, &symbols);
        }
    return terms_without(prover, &symbols, &graph->inputs).count < symbols.count;
}

void draw_termination(TermWriter *writer, const Termination *proof, Cutting cutting) {
    const Graph *graph = proof->invariant.graph;
    const size_t *components =
        graph_components(writer->executor.prover, graph, proof->invariant.conditions);
    size_t longest = 0;
    for (size_t at = LOCATION_START + 1; at < graph->count; at++)
        longest = proof->ranks[at].count > longest ? proof->ranks[at].count : longest;
    if (longest > 0) {
        formula_prose(
            &writer->line,
            longest == 1
                ? "A rank is an integer that is not negative when the loop goes round, and is "
                  "lower afterwards. That cannot happen for ever."
                : "A rank is a tuple of integers. On each way round, some place that is not "
                  "negative falls, and each place before it does not rise, or is negative "
                  "afterwards. That cannot happen for ever: the first place can fall only so "
                  "often, after that the second, and so on.");
        end_paragraph(writer);
    }
    if (longest > 0 && input_matters(writer->executor.prover, graph)) {
        formula_prose(&writer->line,
                      NAMED("%s1") " is the first number that is read on the way, and so on.",
                      writer->input);
        end_paragraph(writer);
    }
    for (size_t at = LOCATION_START + 1; at < graph->count; at++)
        draw_loop_argument(&(RankDrawing){writer, proof, graph, .at = at}, cutting, components);
}

// ---- Runs that do not end -----------------------------------------------------------------------

void draw_trap(TermWriter *writer, const Invariant *trap, Cutting cutting) {
    const Graph *graph = trap->graph;
    Formula *line = &writer->line;
    bool any = false;
    for (size_t at = LOCATION_START + 1; at < graph->count; at++) {
        if (term_is_false(trap->conditions[at]))
            continue;
        name_location(writer, "In loop", graph, at);
        formula_add(line, ROLE_PROSE, ", ");
        if (term_is_true(trap->conditions[at]))
            formula_add(line, ROLE_PROSE, "the state may be any");
        else
            write_if_short(writer, line, trap->conditions[at]);
        formula_prose(line, " whenever %s. ", moment_of(cutting));
        any = true;
    }
    bool has_bottom = !any;
    for (size_t at = LOCATION_START; at < graph->count; at++)
        for (size_t i = 0; i < graph->locations[at].edge_count; i++)
            has_bottom |= graph->locations[at].edges[i].to == STOP_BOTTOM;
    formula_add(line, ROLE_PROSE,
                any ? "From such a state the run neither ends nor fails, and can only come to "
                      "another such state"
                    : "The run comes to no loop, but");
    formula_add(line, ROLE_PROSE,
                !has_bottom ? ""
                : any       ? ", or to the command "
                            : " to the command ");
    formula_add(line, ROLE_KEYWORD, has_bottom ? "bottom" : "");
    formula_add(line, ROLE_PROSE, ".");
    end_paragraph(writer);
}

// A stopped run binds what is not global by its slot, as #7.
static void add_stopped_state(const TermWriter *writer, Formula *out, const Outcome *outcome) {
    const ImpProgram *program = writer->executor.program;
    Prover *prover = writer->executor.prover;
    State shown = {.bindings = prover_allocate(prover, outcome->state.count, sizeof(Binding))};
    for (size_t i = 0; i < outcome->state.count; i++) {
        Binding binding = outcome->state.bindings[i];
        Slot slot = 0;
        if (!names_find(&program->base.variables, binding.name, &slot))
            slot = (Slot)strtoul(binding.name + 1, NULL, 10);
        if (!slot_is_visible(program, outcome->stopped_in, slot))
            continue;
        const char *name = program->variables[slot].name;
        binding.name = prover_copy(prover, name, strlen(name) + 1, 1);
        shown.bindings[shown.count++] = binding;
    }
    formula_add_state(out, &shown, NULL);
}

static void draw_first_states(TermWriter *writer, Halting *halting) {
    Launch launch = halting->witness.launch;
    const Outcome *outcome = &halting->witness.outcome;
    size_t count = 0;
    for (; count < STATES_SHOWN; count++) {
        rehearse(halting, launch, count);
        if (outcome->stopped_in == 0)
            break;
        Line *line = new_line(writer, LINE_EQUATION);
        formula_add(&line->left, ROLE_MATH, "σ");
        formula_format(&line->left, ROLE_SUBSCRIPT, "%zu", count + 1);
        add_stopped_state(writer, &line->right, outcome);
        if (halting->graph->count > location_of_loop(2))
            formula_prose(&line->note, "in loop %zu", outcome->stopped_in);
    }
    if (count == 0)
        return;
    formula_add(&writer->line, ROLE_PROSE, "The run enters a loop's body in these states first:");
    end_paragraph(writer);
    draw_equations(writer);
}

static const char *why_it_is_bottom(Proof proof) {
    switch (proof) {
    case PROOF_CYCLE:
        return "It comes back to a state in which it has been at the same place. So it does the "
               "same again, for ever.";
    case PROOF_RECURRENT_SET:
        return "It comes to a state that meets the condition given above. The solver has proved "
               "that from any such state the run neither ends nor fails, and keeps the condition. "
               "So it goes on for ever.";
    case PROOF_EXPLICIT:
    case PROOF_APPROXIMANT:
        break;
    }
    return "It comes to a command that is defined never to end.";
}

void draw_divergence(TermWriter *writer, Halting *halting) {
    Proof proof = halting->witness.outcome.proof;
    draw_first_states(writer, halting);
    formula_add(&writer->line, ROLE_PROSE,
                halting->endless.graph ? "Sooner or later the following holds. "
                                       : why_it_is_bottom(proof));
    if (halting->endless.graph)
        draw_trap(writer, &halting->endless, CUT_AT_BODIES);
    else
        end_paragraph(writer);
}
