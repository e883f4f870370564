#include "imp/syntax/survey.h"
#include "query/commands/cases.h"
#include "query/commands/verdict.h"
#include "query/evaluate.h"
#include "query/reply.h"
#include "reason/execution/assumption.h"

typedef struct Question {
    TermWriter *writer;
    size_t loop; // 0 for the whole program
    const Program *assumption;
    const Com *subject;
    Meaning meaning;
    bool answered; // the verdict has been told
} Question;

// Inner loops come before the loop that holds them, as the working does.
static void each_loop(TermWriter *writer, Question *question, const Com *c,
                      void (*tell)(TermWriter *, Question *, const Com *)) {
    const ImpProgram *program = writer->executor.program;
    for (size_t k = 1; k <= program->base.loop_count; k++) {
        const Com *loop = program->loops[k - 1];
        if (c != program->body && !com_holds_loop(c, k))
            continue;
        each_loop(writer, question, loop->first, tell);
        tell(writer, question, loop);
        k += com_loop_count(loop->first);
    }
}

static void name_variables(TermWriter *writer, Question *question, const Com *loop) {
    (void)question;
    name_apart_in(writer, loop);
}

// ---- Text ---------------------------------------------------------------------------------------

static void name_unsolved(TermWriter *writer, const Meaning *meaning) {
    size_t count = meaning->unsolved.count + meaning->hides_output;
    for (size_t i = 0; i < count; i++) {
        formula_add(&writer->line, ROLE_PROSE, i == 0 ? " for " : i + 1 < count ? ", " : " or ");
        if (i < meaning->unsolved.count)
            formula_add(&writer->line, ROLE_NAME,
                        writer->names[term_symbol_index(meaning->unsolved.items[i])]);
        else
            formula_add(&writer->line, ROLE_PROSE, "what is printed");
    }
}

static void say_verdict(TermWriter *writer, const Question *question) {
    const Meaning *meaning = &question->meaning;
    Formula *line = &writer->line;
    formula_format(line, ROLE_PROSE, "%s: ", solved_name(meaning->solved));
    if (meaning->solved == SOLVED_NOT) {
        formula_add(line, ROLE_PROSE, "no closed form was found");
        if (meaning->others.count > 0) {
            name_unsolved(writer, meaning);
            formula_add(line, ROLE_PROSE, ". All else is proved, for all states");
            add_assumption(line, writer->request);
        }
    } else {
        formula_add(line, ROLE_PROSE,
                    meaning->solved == SOLVED ? "proved for all states" : "proved only for states");
        add_assumption(line, writer->request);
    }
    if (meaning->solved == SOLVED_PARTLY) {
        formula_add(line, ROLE_PROSE, question->assumption ? ", and " : " in which ");
        write_term(writer, line, meaning->when);
    }
    formula_add(line, ROLE_PROSE, ". A variable stands for its value in ");
    formula_add(line, ROLE_MATH, "σ");
    formula_add(line, ROLE_PROSE,
                writer->executor.program->total_states ? "." : ", which is taken to set it.");
    for (size_t i = 0; i < meaning->inputs.count; i++) {
        formula_add(line, ROLE_PROSE, i == 0 ? " The input begins with " : ", ");
        write_term(writer, line, meaning->inputs.items[i]);
        formula_add(line, ROLE_PROSE, i + 1 == meaning->inputs.count ? "." : "");
    }
    end_paragraph(writer);
}

static void draw_loop(TermWriter *writer, Question *question, const Com *loop) {
    const ImpProgram *program = writer->executor.program;
    Solution solution = solution_of(&writer->executor, loop, false);
    if (loop != program->body || com_loop_count(question->subject) > 1) {
        formula_format(&writer->line, ROLE_PROSE, "Loop %zu (line %zu)",
                       LOOP_AND_LINE(&program->base, loop->loop));
        end_heading(writer);
    }
    draw_working(writer, loop, &solution);
    reply_send(writer->request);
}

static void draw_answer(TermWriter *writer, Question *question) {
    say_verdict(writer, question);
    question->answered = true;
    each_loop(writer, question, question->subject, draw_loop);
    const Com *subject = question->subject;
    bool is_loop = question->loop > 0 || com_is_loop(subject);
    bool is_told = com_is_loop(subject) && !question->assumption;
    if (is_told || (question->meaning.solved == SOLVED_NOT && question->meaning.cases.count == 0))
        return;
    formula_add(&writer->line, ROLE_PROSE, is_loop ? "The loop" : "The whole program");
    if (question->assumption)
        formula_add(&writer->line, ROLE_PROSE, ", from a state");
    add_assumption(&writer->line, writer->request);
    end_heading(writer);
    formula_add(begin_equation(writer), ROLE_MATH, is_loop ? "fix Γ σ" : "𝒞⟦c⟧σ");
    add_meaning(writer, &question->meaning);
    add_outputs(writer, &question->meaning);
    draw_equations(writer);
}

// ---- JSON ---------------------------------------------------------------------------------------

// A loop that is solved on just the states that its program needs is so under "partial", which a
// script cannot take for the whole answer.
static void write_loop(TermWriter *writer, Question *question, const Com *loop) {
    Prover *prover = writer->executor.prover;
    const ImpProgram *program = writer->executor.program;
    Text *out = &writer->json;
    Solution solution = solution_of(&writer->executor, loop, true);
    const Meaning *limit = &solution.limit;
    Region *everywhere = region_of(prover, every_state(&writer->executor));
    Term *when = solution.within;
    if (limit->solved == SOLVED_PARTLY)
        when = term_and(prover, when, limit->when);
    Solved solved = limit->solved == SOLVED && !region_implies(everywhere, when) ? SOLVED_PARTLY
                                                                                 : limit->solved;
    bool apart =
        solved == SOLVED_PARTLY && program->loops_alone[loop->loop - 1] != question->subject;
    json_open(out, NULL);
    json_add_count(out, "loop", loop->loop);
    json_add_text(out, "verdict", solved_name(solved));
    if (apart)
        json_open(out, "partial");
    if (solved == SOLVED_PARTLY)
        json_add_formula(out, "when", condition_as_program(writer, everywhere, when));
    if (solved != SOLVED_NOT)
        json_add_formula(out, "limit", cases_as_program(writer, limit->region, &limit->cases));
    if (solution.has_general) {
        json_add_text(out, "index", writer->index);
        json_add_formula(out, "approximant",
                         cases_as_program(writer, limit->region, &solution.general));
    }
    if (apart)
        json_close(out);
    json_close(out);
}

static void write_others(TermWriter *writer, Text *out, Meaning meaning) {
    json_open_list(out, "unsolved");
    for (size_t i = 0; i < meaning.unsolved.count; i++)
        json_add_text(out, NULL, writer->names[term_symbol_index(meaning.unsolved.items[i])]);
    json_close_list(out);
    if (meaning.hides_output)
        json_add_literal(out, "unsolved_output", "true");
    meaning.cases = meaning.others;
    json_add_formula(out, "others", meaning_as_program(writer, &meaning));
}

static void write_answer(TermWriter *writer, Question *question) {
    const ImpProgram *program = writer->executor.program;
    const Meaning *meaning = &question->meaning;
    Text *out = &writer->json;
    json_open(out, NULL);
    json_add_text(out, "verdict", solved_name(meaning->solved));
    json_add_assumption(out, writer->request);
    if (meaning->solved == SOLVED_PARTLY) {
        Prover *prover = writer->executor.prover;
        Term *when = term_and(
            prover,
            region_beyond(meaning->region, region_of(prover, every_state(&writer->executor))),
            meaning->when);
        json_add_formula(
            out, "when",
            condition_as_program(writer, region_of(prover, every_state(&writer->executor)), when));
    }
    if (meaning->solved != SOLVED_NOT)
        json_add_formula(out, "program", meaning_as_program(writer, meaning));
    if (meaning->others.count > 0)
        write_others(writer, out, *meaning);
    json_open_list(out, "loops");
    for (size_t k = 1; k <= program->base.loop_count; k++)
        if (question->loop == 0 || k == question->loop)
            write_loop(writer, question, program->loops[k - 1]);
    json_close_list(out);
    end_json(writer);
}

// ---- The command --------------------------------------------------------------------------------

static void find_and_tell(Prover *prover, void *context) {
    Question *question = context;
    TermWriter *writer = question->writer;
    const ImpProgram *program = writer->executor.program;
    Flow start = flow_start(prover, program->slot_count, false);
    Term *assumed =
        assumption_holds(prover, question->assumption, &program->base.variables, &start);
    question->subject =
        question->loop > 0 ? program->loops_alone[question->loop - 1] : program->body;
    question->meaning = meaning_of(&writer->executor, question->subject, assumed);
    each_loop(writer, question, program->body, name_variables);
    name_inputs(writer, &question->meaning.inputs);
    (wants_json(writer->request) ? write_answer : draw_answer)(writer, question);
}

static void report_limit(Request *request, const Question *question, Limit limit) {
    if (wants_json(request)) {
        Text *out = reply_text(request);
        json_open(out, NULL);
        json_add_text(out, "verdict", solved_name(SOLVED_NOT));
        json_add_reason(out, limit);
        json_open_list(out, "loops");
        json_close_list(out);
        json_close_line(out);
        return;
    }
    Formula line = {0};
    formula_add(&line, ROLE_PROSE, question->answered ? "The rest is not shown: " : "unknown: ");
    add_why_stopped(&line, request, limit);
    say_paragraph(request, &line);
}

static Status answer(TermWriter *writer, const Conditions *given) {
    Question question = {writer, (size_t)writer->request->options.counts[OPTION_LOOP],
                         .assumption = given->assume};
    Limit limit = prover_attempt(writer->executor.prover, find_and_tell, &question);
    if (limit != LIMIT_NONE)
        report_limit(writer->request, &question, limit);
    return limit == LIMIT_NONE && question.meaning.solved == SOLVED ? STATUS_SUCCESS
                                                                    : STATUS_UNKNOWN;
}

static Status solve(Request *request) {
    if (option_given(&request->options, OPTION_LOOP) && requested_loop(request) == 0)
        return STATUS_WRONG_CALL;
    return answer_for_all_states(request, "Least fixed point", answer);
}

const Command solve_command = {
    .name = "solve",
    .operands = "FILE",
    .question = "What are a loop's approximants and least fixed point, in closed form?",
    .description =
        "Gives Γ, the first approximants, Γⁿ(⊥) for every n, the induction step and the limit, for "
        "each loop from the inside out, and then the meaning of the whole program. With --loop K "
        "it takes that loop alone. An answer is solved only if it is proved for all states, and "
        "partial if it is proved for some. It needs Z3.",
    .example = "kleene solve -e 'while 0 < x do (y := y * x; x := x - 1)'",
    .program_count = 1,
    .options = OPTION(TIMEOUT) | DIALECT_OPTIONS | DRAWING_OPTIONS | OPTION(LOOP) | OPTION(UPTO) |
               OPTION(ASSUME),
    .own_help = {{OPTION_UPTO, .help = "the last approximant to write out (default: 3)"},
                 {OPTION_LOOP, .help = "take just this loop, counting from 1 in source order"}},
    .run = solve,
};
