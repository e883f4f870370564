#include "query/commands/cases.h"
#include "query/commands/verdict.h"
#include "query/reply.h"
#include "query/specification.h"
#include "reason/hoare/verification.h"
#include "support/advice.h"

typedef struct Question {
    Specification specification;
    Term *found;
} Question;

static void say_answer(CaseWriter *writer, const Triple *triple, Term *found) {
    Formula *line = &writer->line;
    if (!found) {
        say_prose(writer->request, "unknown: no closed form was found");
        say_prose(writer->request, "%s checks a guess, and finds invariants for it.",
                  writer->request->front.converses ? "`:prove --pre`"
                                                   : option_in_advice("`kleene prove --pre`"));
        return;
    }
    formula_prose(line, "solved: the weakest %sprecondition is ", triple->total ? "" : "liberal ");
    write_term(writer, line, found);
    say(writer->request, line);
    if (!triple->executor.program->total_states)
        say_prose(writer->request, "The start state is taken to set every variable.");
}

static void answer(CaseWriter *writer, void *context) {
    Question *question = context;
    Request *request = writer->request;
    Prover *prover = writer->executor.prover;
    Triple triple =
        triple_of(prover, writer->executor.program, NULL, question->specification.post.condition);
    triple.total = !option_given(&request->options, OPTION_LIBERAL);
    Term *found = weakest_precondition(&triple);
    writer->names = triple_names(&triple, NULL);
    writer->name_count = prover->symbol_count;
    if (wants_json(request)) {
        const Formula *text =
            found ? condition_as_program(writer, region_of(prover, triple.facts), found) : NULL;
        json_open(reply_text(request), NULL);
        json_add_text(reply_text(request), "verdict", solved_name(found ? SOLVED : SOLVED_NOT));
        if (text)
            json_add_formula(reply_text(request), "wp", text);
        else
            json_add_reason(reply_text(request), LIMIT_NONE);
        json_close_line(reply_text(request));
    } else {
        say_answer(writer, &triple, found);
    }
    question->found = found;
}

static Status wp(Request *request) {
    Question question = {0};
    Status status = check_can_answer(request, "wp");
    if (status == STATUS_SUCCESS)
        status = specification_read(request, &question.specification);
    if (status == STATUS_SUCCESS && !question.specification.post.condition &&
        !imp_program(request->program)->post)
        status =
            refuse(request, "wp needs a postcondition, as in %s, or as the file's last annotation",
                   option_in_advice("--post 'x > 0'"));
    if (status == STATUS_SUCCESS) {
        document_begin(&request->document, "Weakest precondition", request->program->source->name);
        Limit limit = with_case_writer(request, request->program, answer, &question);
        if (limit != LIMIT_NONE)
            say_unknown_for(request, limit);
        document_end(&request->document);
        status = question.found ? STATUS_SUCCESS : STATUS_UNKNOWN;
    }
    specification_free(&question.specification);
    return status;
}

const Command wp_command = {
    .name = "wp",
    .operands = "FILE",
    .question = "What is the weakest precondition?",
    .description =
        "The states from which the program ends in the postcondition, on every input and with no "
        "error. With --liberal it may also be ⊥. A loop needs a closed form, as solve finds one. "
        "It "
        "needs Z3.",
    .example = "kleene wp -e 'x := 2 * x' --post 'x <= 10'",
    .program_count = 1,
    .options = OPTION(TIMEOUT) | DIALECT_OPTIONS | DRAWING_OPTIONS | OPTION(POST) | OPTION(LIBERAL),
    .run = wp,
};
