#include <stdlib.h>

#include "imp/syntax/survey.h"
#include "query/commands/equiv.h"
#include "query/conditions.h"
#include "query/evaluate.h"
#include "query/reply.h"
#include "reason/equivalence.h"
#include "reason/fixed_point.h"
#include "support/advice.h"

// The answer, whether it is about all states or about a grid.
typedef struct Report {
    Request *request;
    const Pair *pair;
    const Assessment *assessment;
    const Worst *grid;  // or NULL
    const Trial *trial; // to show, or NULL
    bool is_further_on; // the witness is further on in the loop's run than the grid's state
} Report;

// ---- Text ---------------------------------------------------------------------------------------

static void say_verdict(const Report *report) {
    static const char *const claims[] = {
        [FIXED_LEAST] = "the candidate f is the least fixed point of Γ",
        [FIXED_PERHAPS_LEAST] = "the candidate f is a fixed point of Γ, and perhaps the least",
        [FIXED_NOT_LEAST] = "the candidate f is a fixed point of Γ, but not the least",
        [FIXED_UNKNOWN] = "the candidate f may or may not be a fixed point of Γ",
        [FIXED_NOT] = "the candidate f is not a fixed point of Γ",
    };
    Request *request = report->request;
    Fixedness verdict = report->assessment->verdict;
    const Side *loop = &report->pair->sides[0];
    Formula line = {0};
    formula_prose(&line, "%s: ", fixedness_name(verdict));
    if (report->grid && verdict != FIXED_NOT) {
        formula_prose(&line, "on ");
        add_these_states(&line, request);
        formula_prose(&line, report->pair->assumption ? ", " : " only, ");
    }
    formula_add(&line, ROLE_PROSE, claims[verdict]);
    if (!report->grid && verdict != FIXED_NOT && report->pair->assumption) {
        formula_prose(&line, ", on the states");
        add_assumption(&line, request);
    }
    say(request, &line);
    if (loop->body != loop->program->body)
        say_prose(request, "Γ is that of loop %zu (line %zu), without the code around it.",
                  LOOP_AND_LINE(request->program, loop->interpretation.loop));
}

void add_ranking(Formula *line, const Assessment *assessment) {
    formula_append(line, &assessment->ranking);
    formula_prose(line, assessment->rank_count == 1
                            ? ", which is not negative"
                            : " in lexicographic order, at a place that is not negative");
}

static void say_leastness(const Report *report) {
    const Assessment *assessment = report->assessment;
    Formula line = {0};
    formula_prose(&line, !report->pair->assumption
                             ? "Γ(f) = f, and the loop ends wherever f is defined"
                         : report->grid ? "The loop and f agree there; no other states were checked"
                                        : "The loop and f are proved to agree there");
    if (assessment->rank_count > 0) {
        formula_prose(&line, assessment->may_leave_midway
                                 ? ": each iteration there that leads to another lowers "
                                 : ": each iteration there lowers ");
        add_ranking(&line, assessment);
    }
    formula_prose(&line, ".");
    say(report->request, &line);
    say_what_is_left_out(report->request, report->pair);
}

static void say_witness(const Report *report) {
    const Trial *trial = report->trial;
    Formula line = {0};
    formula_prose(&line, trial->agreement != DISAGREE          ? "A limit is reached"
                         : trial->subject == SUBJECT_UNFOLDING ? "Γ(f) and f differ"
                         : report->assessment->verdict == FIXED_NOT
                             ? "The loop, which is below every fixed point, gives what f does not"
                         : outcome_is_defined(&trial->outcomes[1])
                             ? "The loop is ⊥ and f is defined"
                             : "Both are ⊥, but f prints more");
    add_from_trial(&line, trial);
    if (report->grid && report->is_further_on) {
        formula_prose(&line, ", which the loop reaches");
        add_from_start(&line, &report->grid->start);
    }
    say(report->request, &line);
    bool unfolded = trial->subject != SUBJECT_BODY;
    const char *labels[] = {unfolded ? "Γ(f)  " : "loop  ",
                            unfolded && report->request->document.style.ascii ? "f         "
                                                                              : "f     "};
    if (report->request->document.style.format != FORMAT_TEXT) { // where blanks make no column
        labels[0] = unfolded ? "Γ(f): " : "loop: ";
        labels[1] = "f: ";
    }
    say_trial(report->request, report->pair, trial, labels);
}

static void say_what_is_open(const Report *report) {
    const Finding *finding = &report->assessment->finding;
    bool fixed = report->assessment->verdict == FIXED_PERHAPS_LEAST;
    if (fixed)
        say_prose(report->request,
                  "Γ(f) = f. No ranking function was found, and no state where f is defined and "
                  "the loop is ⊥.");
    else if (!pair_can_unfold(report->pair))
        say_prose(report->request, "No proof was found that the loop and f are equivalent, and no "
                                   "state from which they differ.");
    else if (finding->obstacle == OBSTACLE_NONE)
        say_prose(report->request,
                  "The body holds another loop. Γ(f) and f agree wherever that ends within "
                  "%zu iterations, which is no proof.",
                  finding->depth);
    if (!fixed || finding->obstacle != OBSTACLE_NONE)
        say_obstacle(report->request, finding);
}

static void say_report(const Report *report) {
    const Assessment *assessment = report->assessment;
    say_verdict(report);
    if (report->trial)
        say_witness(report);
    else if (assessment->verdict == FIXED_LEAST)
        say_leastness(report);
    else if (!report->grid)
        say_what_is_open(report);
}

// ---- JSON ---------------------------------------------------------------------------------------

static void write_report(const Report *report) {
    const Assessment *assessment = report->assessment;
    Text *out = reply_text(report->request);
    json_open_verdict(report->request, fixedness_name(assessment->verdict));
    if (report->grid)
        json_add_count(out, "states", report->grid->tally.done);
    if (assessment->rank_count > 0)
        json_add_formula(out, "ranking", &assessment->ranking_in_imp);
    if (report->grid && report->is_further_on)
        json_add_state(out, "reached_from", &report->grid->start);
    if (report->trial) {
        const char *keys[] = {report->trial->subject == SUBJECT_BODY ? "loop" : "unfolded",
                              "candidate"};
        json_add_trial(out, report->pair, report->trial, keys);
    } else if (!report->grid && assessment->verdict != FIXED_LEAST) {
        json_add_obstacle(out, &assessment->finding);
    }
    json_close_line(out);
}

// ---- The command --------------------------------------------------------------------------------

static Status deliver(const Report *report) {
    Request *request = report->request;
    document_begin(&request->document, "Fixed point", request->program->source->name);
    (wants_json(request) ? write_report : say_report)(report);
    if (wants_argument(request) && !report->grid)
        explain_assessment(request, report->pair, report->assessment);
    document_end(&request->document);
    Fixedness verdict = report->assessment->verdict;
    if (verdict == FIXED_NOT || verdict == FIXED_NOT_LEAST)
        return STATUS_NEGATIVE;
    return verdict == FIXED_LEAST ? STATUS_SUCCESS : STATUS_UNKNOWN;
}

static Status on_all_states(Request *request, const Pair *pair) {
    Assessment assessment = assess_candidate(pair, requested_depth(request), &request->limits);
    const Finding *finding = &assessment.finding;
    Status status =
        deliver(&(Report){.request = request,
                          .pair = pair,
                          .assessment = &assessment,
                          .trial = finding->verdict == DISAGREE ? &finding->witness : NULL});
    assessment_free(&assessment);
    return status;
}

static unsigned judge(Runner *runner, const Limits *limits, Trial *trial) {
    return assess_candidate_at(runner, limits, trial);
}

static Status on_given_states(Request *request, const Pair *pair) {
    static const GridQuestion question = {judge,
                                          FIXED_PERHAPS_LEAST,
                                          {FIXED_LEAST, FIXED_PERHAPS_LEAST, FIXED_NOT_LEAST},
                                          FIXED_UNKNOWN};
    Trial trial;
    Worst worst = ask_of_grid(request, pair, &question, &trial);
    Assessment assessment = {.verdict = worst.mark};
    Report report = {.request = request,
                     .pair = pair,
                     .assessment = &assessment,
                     .grid = &worst,
                     .trial = worst.mark == FIXED_LEAST ? NULL : &trial,
                     .is_further_on = worst.mark == FIXED_NOT_FURTHER_ON};
    if (report.is_further_on)
        assessment.verdict = follow_to_unfixed(pair, &request->limits, &trial);
    if (worst.tally.stopped_by != LIMIT_NONE && assessment.verdict != FIXED_NOT)
        assessment.verdict = FIXED_UNKNOWN;
    Status status = deliver(&report);
    state_free(&worst.start);
    trial_free(&trial);
    return status;
}

// By a call, a loop can reach a variable that a local one hides.
static Status check_nothing_is_hidden(Request *request, size_t loop) {
    const ImpProgram *program = imp_program(request->program);
    Uses *uses = calloc(program->slot_count + 1, sizeof *uses);
    if (!uses)
        return report_out_of_memory(request);
    com_add_uses(program->loops[loop - 1], uses);
    Status status = STATUS_SUCCESS;
    for (Slot slot = 0; status == STATUS_SUCCESS && slot < program->base.variables.count; slot++)
        if (uses[slot] != USE_NONE && !slot_is_visible(program, loop, slot))
            status = refuse(request,
                            "loop %zu uses two variables called '%s', which a candidate cannot "
                            "tell apart; rename the local one",
                            loop, program->variables[slot].name);
    free(uses);
    return status;
}

static Status fixpoint(Request *request) {
    Status status = check_can_answer(request);
    if (status != STATUS_SUCCESS)
        return status;
    size_t loop = requested_loop(request);
    if (loop == 0)
        return STATUS_WRONG_CALL;
    if (!com_is_loop(imp_program(request->program)->loops[loop - 1]))
        return refuse(request,
                      "fixpoint is for loops, but loop %zu (line %zu) is a recursive procedure; "
                      "choose another with %s, or see its chain with `%sapprox`",
                      LOOP_AND_LINE(request->program, loop), option_in_advice("--loop K"),
                      command_prefix(request));
    const Program *candidate = request->second;
    if (candidate->loop_count > 0)
        return refuse(request,
                      "the candidate must have no loop, and %s has one in line %zu; write `bottom` "
                      "where it is undefined, or compare two loops with `%sequiv`",
                      candidate->source->name, line_of(candidate, candidate->loops->span),
                      command_prefix(request));
    status = check_nothing_is_hidden(request, loop);
    return status == STATUS_SUCCESS ? ask_of_pair(request, loop, on_all_states, on_given_states)
                                    : status;
}

const Command fixpoint_command = {
    .name = "fixpoint",
    .operands = "FILE CANDIDATE [x=-3..3 ...]",
    .question = "Is my guess a fixed point of a loop's functional, and is it the least?",
    .description =
        "The candidate f is a program with no loop, and with `bottom` where it is "
        "undefined. It is a guess at the loop alone, without the code around it. Decides "
        "whether Γ(f) = f, and then whether the loop ends wherever f is defined. With "
        "start values or ranges it checks just those states, and needs no Z3.",
    .example = "kleene fixpoint -e 'while x > 0 do x := x - 1' -e 'if x > 0 then x := 0' x=-3..3",
    .program_count = 2,
    .starts = STARTS_GRID,
    .options = LIMIT_OPTIONS | DIALECT_OPTIONS | OPTION(LOOP) | OPTION(DEPTH) | OPTION(ASSUME) |
               OPTION(EXPLAIN) | DRAWING_OPTIONS,
    .run = fixpoint,
};
