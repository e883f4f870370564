#include "query/commands/cases.h"
#include "query/commands/prove.h"
#include "query/commands/verdict.h"
#include "query/reply.h"
#include "reason/hoare/verification.h"
#include "support/advice.h"

// A quantifier may leave a division by a variable. A formula's arithmetic is that of the integers.
static Term *without_failures(const Triple *triple, Term *condition) {
    Prover *prover = triple->executor.prover;
    bool naturals = prover->naturals;
    prover->naturals = false;
    condition = condition_made_safe(region_of(prover, triple->facts), condition);
    prover->naturals = naturals;
    return condition;
}

static void say_answer(TermWriter *writer, const Triple *triple, Term *found) {
    Formula *line = &writer->line;
    if (!found) {
        say_prose(writer->request, "unknown: no closed form was found");
        say_prose(writer->request, "%s checks a guess, and finds invariants for it.",
                  writer->request->front.converses ? "`:prove --pre`"
                                                   : option_in_advice("`kleene prove --pre`"));
        return;
    }
    formula_prose(line, "solved: the weakest %sprecondition is ", triple->total ? "" : "liberal ");
    write_term(writer, line, without_failures(triple, found));
    end_line(writer);
    say_logical_variables(writer, triple);
    if (!triple->executor.program->total_states)
        say_prose(writer->request, "The start state is taken to set every variable.");
}

static Status answer(TermWriter *writer, const Conditions *given) {
    Request *request = writer->request;
    Prover *prover = writer->executor.prover;
    Triple triple = triple_of(prover, writer->executor.program, NULL, given->post);
    triple.total = !option_given(&request->options, OPTION_LIBERAL);
    Term *found = weakest_precondition(&triple);
    writer->names = triple_names(&triple);
    writer->name_count = prover->symbol_count;
    if (wants_json(request)) {
        json_open(&writer->json, NULL);
        json_add_text(&writer->json, "verdict", solved_name(found ? SOLVED : SOLVED_NOT));
        if (found)
            json_add_formula(&writer->json, "wp",
                             condition_as_program(writer, region_of(prover, triple.facts), found));
        else
            json_add_reason(&writer->json, LIMIT_NONE);
        end_json(writer);
    } else {
        say_answer(writer, &triple, found);
    }
    return found ? STATUS_SUCCESS : STATUS_UNKNOWN;
}

static Status wp(Request *request) {
    const ImpProgram *program = imp_program(request->program);
    if (is_imperative(request->program) && !program->post && !program->skips_annotations &&
        !option_given(&request->options, OPTION_POST))
        return refuse(request,
                      "wp needs a postcondition, as in %s, or as the file's last annotation",
                      option_in_advice("--post 'x > 0'"));
    return answer_for_all_states(request, "Weakest precondition", answer);
}

const Command wp_command = {
    .name = "wp",
    .operands = "FILE",
    .question = "What is the weakest precondition?",
    .description =
        "The states from which the program ends in the postcondition, on every input and with no "
        "error. With --liberal it may also be ⊥. A loop needs a closed form, as solve finds one. "
        "It needs Z3.",
    .example = "kleene wp -e 'x := 2 * x' --post 'x <= 10'",
    .program_count = 1,
    .options = OPTION(TIMEOUT) | DIALECT_OPTIONS | DRAWING_OPTIONS | OPTION(POST) | OPTION(LIBERAL),
    .run = wp,
};
