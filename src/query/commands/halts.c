#include "query/commands/halts.h"

#include <inttypes.h>

#include "query/commands/verdict.h"
#include "query/reply.h"
#include "render/outcome.h"
#include "support/advice.h"

enum { ENDLESS_INPUT_SHOWN = 8, MAX_BRIEF_SIZE = 40 };

InputStream input_shown(const Halting *halting) {
    InputStream input = halting->witness.input;
    size_t read = halting->verdict == HALTS_NOT_ALWAYS && !halting->endless.graph
                      ? halting->witness.outcome.input_read
                      : ENDLESS_INPUT_SHOWN;
    input.count = read < input.count ? read : input.count;
    return input;
}

size_t reads_from(const Halting *halting, size_t at) {
    const Location *from = &halting->graph->locations[at];
    size_t most = 0;
    for (size_t i = 0; i < from->edge_count && !term_is_false(halting->endless.conditions[at]);
         i++) {
        const Term *read = from->edges[i].read;
        size_t count = !read                       ? 0
                       : read->kind == TERM_NUMBER ? (size_t)int_small_value(read->number)
                                                   : halting->graph->inputs.count;
        most = !location_is_exit(from->edges[i].to) && count > most ? count : most;
    }
    return most;
}

Term *fed_at(const Halting *halting, size_t at, size_t place) {
    return halting->witness.launch.feed[at * halting->graph->inputs.count + place];
}

// ---- Text ---------------------------------------------------------------------------------------

static void add_every_state(Formula *line, const Request *request) {
    formula_add(line, ROLE_PROSE, "every state");
    add_assumption(line, request);
    formula_add(line, ROLE_PROSE, request->program->reads ? ", on every input" : "");
}

static void add_launch(Formula *line, const Halting *halting) {
    InputStream input = input_shown(halting);
    add_from_start(line, &halting->witness.start);
    add_input(line, &input);
    bool goes_on = halting->endless.graph || halting->verdict == HALTS_UNKNOWN;
    formula_add(line, ROLE_PROSE, goes_on && input.count > 0 ? ",…" : "");
}

// A loop whose argument fits on a line gets it.
static bool add_brief_argument(TermWriter *writer, const Halting *halting, size_t at) {
    const Graph *graph = halting->termination.invariant.graph;
    const TermList *ranks = &halting->termination.ranks[at];
    Term *invariant = halting->termination.invariant.conditions[at];
    size_t size = invariant->size;
    for (size_t i = 0; i < ranks->count; i++)
        size += ranks->items[i]->has_choice && ranks->count > 1 ? MAX_BRIEF_SIZE + 1
                                                                : ranks->items[i]->size;
    if (size > MAX_BRIEF_SIZE)
        return false;
    Formula *line = &writer->line;
    formula_prose(line, "Loop %zu has the rank ", graph->locations[at].loop);
    TermList shown = *ranks;
    while (shown.count > 2 && term_is_small(shown.items[shown.count - 1], 0))
        shown.count--;
    write_ranks(writer, line, &shown);
    if (!term_is_true(invariant) && invariant != graph->locations[at].known) {
        formula_add(line, ROLE_PROSE, ", given the invariant ");
        write_if_short(writer, line, invariant);
    }
    formula_add(line, ROLE_PROSE, ".");
    return true;
}

static void say_ranks_briefly(TermWriter *writer, const Halting *halting) {
    const Graph *graph = halting->termination.invariant.graph;
    for (size_t at = LOCATION_START + 1; at < graph->count; at++) {
        if (halting->termination.ranks[at].count == 0)
            continue;
        if (!add_brief_argument(writer, halting, at))
            formula_prose(&writer->line, "Loop %zu has a rank by cases, which %s shows.",
                          graph->locations[at].loop, option_in_advice("--explain"));
        end_line(writer);
    }
}

static void say_by_summaries(TermWriter *writer) {
    formula_add(&writer->line, ROLE_PROSE, "That follows from the loops' closed forms, which ");
    formula_format(&writer->line, ROLE_CODE, "%ssolve", command_prefix(writer->request));
    formula_add(&writer->line, ROLE_PROSE, " shows.");
    end_line(writer);
}

static void say_of_temporaries(TermWriter *writer, const Termination *proof) {
    Prover *prover = writer->executor.prover;
    const ImpProgram *program = writer->executor.program;
    TermList symbols = {0};
    for (size_t at = LOCATION_START + 1; at < proof->invariant.graph->count; at++) {
        term_collect(prover, proof->invariant.conditions[at], term_is_symbol, &symbols);
        for (size_t i = 0; i < proof->ranks[at].count; i++)
            term_collect(prover, proof->ranks[at].items[i], term_is_symbol, &symbols);
    }
    for (size_t i = 0; i < symbols.count; i++) {
        const Variable *variable = &program->variables[term_symbol_index(symbols.items[i])];
        if (variable->kind == VARIABLE_TEMPORARY)
            say_prose(writer->request,
                      NAMED("%s") " is a variable that a derived form adds, such as the count of a "
                                  "LOOP or the value of a call.",
                      variable->name);
    }
}

static void say_always(TermWriter *writer, Halting *halting, bool explains) {
    if (halting->is_vacuous)
        say_prose(writer->request, "But there is no such state.");
    else if (!halting->termination.ranks)
        say_by_summaries(writer);
    else if (writer->request->program->loop_count == 0)
        say_prose(writer->request, "It has no loop, and no run comes to " MATH("⊥") ".");
    else if (explains)
        draw_termination(writer, &halting->termination, halting->cutting);
    else
        say_ranks_briefly(writer, halting);
    if (halting->termination.ranks)
        say_of_temporaries(writer, &halting->termination);
}

static void say_feed(TermWriter *writer, const Halting *halting) {
    Formula *line = &writer->line;
    formula_add(line, ROLE_PROSE, "It reads for ever. In the end");
    const char *joint = "";
    for (size_t at = LOCATION_START + 1; at < halting->graph->count; at++)
        for (size_t i = 0; i < reads_from(halting, at); i++) {
            if (i == 0)
                formula_prose(line, "%s each iteration of loop %zu is given ", joint,
                              halting->graph->locations[at].loop);
            formula_add(line, ROLE_PROSE, i == 0 ? "" : ", then ");
            write_if_short(writer, line, fed_at(halting, at, i));
            joint = ", and";
        }
    formula_add(line, ROLE_PROSE, ".");
    end_line(writer);
}

static void say_when(TermWriter *writer, const Halting *halting) {
    Formula *line = &writer->line;
    bool assumes = halting->assumption != NULL;
    formula_add(line, ROLE_PROSE, assumes ? "Among the states" : "");
    add_assumption(line, writer->request);
    formula_add(line, ROLE_PROSE, assumes ? ", it " : "It ");
    formula_add(line, ROLE_PROSE,
                term_is_false(halting->when) ? "never ends" : "ends exactly when ");
    if (!term_is_false(halting->when))
        write_if_short(writer, line, halting->when);
    formula_add(line, ROLE_PROSE, ".");
    if (!writer->executor.program->total_states) // reading an unset one is an end too
        formula_add(line, ROLE_PROSE, " This takes every variable to be set.");
    end_line(writer);
}

static void say_not_always(TermWriter *writer, Halting *halting, bool explains) {
    if (halting->endless.graph)
        say_feed(writer, halting);
    else
        say_labelled(writer->request, "", 0, &halting->witness.outcome);
    if (halting->when)
        say_when(writer, halting);
    if (!explains)
        return;
    say_heading(writer, "The run that does not end");
    draw_divergence(writer, halting);
    if (!halting->when)
        return;
    if (!halting->trap.graph) {
        say_heading(writer, "Why the condition is exact");
        say_by_summaries(writer);
        return;
    }
    bool never = term_is_false(halting->when);
    if (!never) {
        say_heading(writer, "Why it ends where the condition holds");
        say_always(writer, halting, true);
    }
    say_heading(writer, never ? "Why no run ends" : "Why it ends nowhere else");
    formula_prose(&writer->line, "Take any %sstart state", never ? "" : "other ");
    add_assumption(&writer->line, writer->request);
    formula_prose(&writer->line, ". ");
    draw_trap(writer, &halting->trap, CUT_AT_GUARDS);
}

static void say_unknown(TermWriter *writer, const Halting *halting) {
    Formula *line = &writer->line;
    say_prose(writer->request, "No rank was found, and no run that can be proved not to end.");
    if (halting->ended > 0)
        say_prose(writer->request, "Of %" PRIu64 " run%s tried, %zu ended, which is no proof.",
                  COUNTED(halting->runs), halting->ended);
    if (halting->has_suspect) {
        formula_add(line, ROLE_PROSE, "The run");
        add_launch(line, halting);
        formula_add(line, ROLE_PROSE, " was followed for long, and given up.");
        end_line(writer);
    }
    if (halting->limit != LIMIT_NONE)
        say_stopped(writer->request, halting->limit);
}

static void say_answer(TermWriter *writer, Halting *halting) {
    Formula *line = &writer->line;
    formula_prose(line, "%s: ", halts_name(halting->verdict));
    if (halting->verdict == HALTS_NOT_ALWAYS) {
        formula_add(line, ROLE_PROSE, "the program does not end");
        add_launch(line, halting);
    } else {
        formula_add(line, ROLE_PROSE,
                    halting->verdict == HALTS_ALWAYS ? "the program ends from "
                                                     : "the program may or may not end from ");
        add_every_state(line, writer->request);
    }
    end_line(writer);
    bool explains = option_given(&writer->request->options, OPTION_EXPLAIN);
    writer->request->document.apart |= explains && halting->verdict == HALTS_ALWAYS;
    if (halting->verdict == HALTS_UNKNOWN)
        say_unknown(writer, halting);
    else
        (halting->verdict == HALTS_ALWAYS ? say_always : say_not_always)(writer, halting, explains);
}

// ---- The command --------------------------------------------------------------------------------

// `ranks` may be NULL.
static void name_variables(TermWriter *writer, const Invariant *invariant, const TermList *ranks) {
    Prover *prover = writer->executor.prover;
    for (size_t at = LOCATION_START; invariant->graph && at < invariant->graph->count; at++) {
        TermList said = {0};
        terms_push(prover, &said, invariant->conditions[at]);
        for (size_t i = 0; ranks && i < ranks[at].count; i++)
            terms_push(prover, &said, ranks[at].items[i]);
        name_locals_apart(prover, writer->executor.program, writer->names, writer->name_count,
                          &said);
    }
}

typedef struct Question {
    TermWriter *writer;
    Halting halting;
} Question;

static void tell_answer(Prover *prover, void *context) {
    (void)prover;
    TermWriter *writer = ((Question *)context)->writer;
    Halting *halting = &((Question *)context)->halting;
    name_variables(writer, &halting->termination.invariant, halting->termination.ranks);
    name_variables(writer, &halting->trap, NULL);
    name_variables(writer, &halting->endless, NULL);
    const Graph *graphs[] = {halting->graph, halting->termination.invariant.graph,
                             halting->trap.graph, halting->endless.graph};
    for (size_t i = 0; i < sizeof graphs / sizeof *graphs; i++)
        if (graphs[i])
            name_inputs(writer, &graphs[i]->inputs);
    if (wants_json(writer->request))
        write_halts_json(writer, halting);
    else
        say_answer(writer, halting);
}

static Status answer(TermWriter *writer, const Conditions *given) {
    static const Status statuses[] = {[HALTS_UNKNOWN] = STATUS_UNKNOWN,
                                      [HALTS_ALWAYS] = STATUS_SUCCESS,
                                      [HALTS_NOT_ALWAYS] = STATUS_NEGATIVE};
    Question question = {writer,
                         {.executor = writer->executor,
                          .assumption = given->assume,
                          .limits = writer->request->limits}};
    Halting *halting = &question.halting;
    decide_halting(halting);
    Status status = statuses[halting->verdict];
    tell_verdict(writer, halts_name(halting->verdict),
                 status == STATUS_NEGATIVE ? &halting->witness.start : NULL, tell_answer,
                 &question);
    halting_free(halting);
    return status;
}

static Status halts(Request *request) {
    return answer_for_all_states(request, "Termination", answer);
}

const Command halts_command = {
    .name = "halts",
    .operands = "FILE",
    .question = "From which states does it end?",
    .description =
        "The verdict is always, with a rank for each loop; not-always, with a start state and the "
        "proof that the run from it is ⊥; or unknown. Where it can be proved, the exact condition "
        "follows. An error is an end. It needs Z3.",
    .example = "kleene halts -e 'while a != b do if a > b then a := a - b else b := b - a'",
    .program_count = 1,
    .options = LIMIT_OPTIONS | DIALECT_OPTIONS | DRAWING_OPTIONS | OPTION(ASSUME) | OPTION(EXPLAIN),
    .run = halts,
};
