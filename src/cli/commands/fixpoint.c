#include "cli/commands/verdict.h"
#include "cli/evaluate.h"
#include "cli/report.h"
#include "reason/equivalence.h"
#include "reason/fixed_point.h"
#include "render/json.h"

// The answer, whether it is about all states or about a grid.
typedef struct Report {
    Call *call;
    const Pair *pair;
    const Assessment *assessment;
    const GridAnswer *grid; // or NULL
    const Trial *trial;     // to show, or NULL
    State reached_from;     // of a witness that is further on in the loop's run
    bool is_further_on;
} Report;

// ---- Text ---------------------------------------------------------------------------------------

static void print_verdict(const Report *report) {
    static const char *const claims[] = {
        [FIXED_LEAST] = "the candidate f is the least fixed point of Γ",
        [FIXED_PERHAPS_LEAST] = "the candidate f is a fixed point of Γ, and perhaps the least",
        [FIXED_NOT_LEAST] = "the candidate f is a fixed point of Γ, but not the least",
        [FIXED_UNKNOWN] = "the candidate f may or may not be a fixed point of Γ",
        [FIXED_NOT] = "the candidate f is not a fixed point of Γ",
    };
    const Call *call = report->call;
    Fixedness verdict = report->assessment->verdict;
    const Side *loop = &report->pair->sides[0];
    Formula line = {0};
    formula_format(&line, ROLE_PROSE, "%s: ", fixedness_name(verdict));
    if (report->grid && verdict != FIXED_NOT) {
        formula_add(&line, ROLE_PROSE, "on ");
        add_these_states(&line, call);
        formula_add(&line, ROLE_PROSE, " only, ");
    }
    formula_add(&line, ROLE_PROSE, claims[verdict]);
    print_formula(call, &line);
    if (loop->body == loop->program->body)
        return;
    formula_format(&line, ROLE_PROSE,
                   "Γ is that of loop %zu (line %zu), without the code around it.",
                   loop->interpretation.loop,
                   source_position(call->program->source, loop->body->span.start).line);
    print_formula(call, &line);
}

static void print_leastness(const Report *report) {
    const Assessment *assessment = report->assessment;
    Formula line = {0};
    formula_add(&line, ROLE_PROSE, "Γ(f) = f, and the loop ends wherever f is defined");
    if (assessment->rank_count > 0) {
        formula_add(&line, ROLE_PROSE, ": each iteration there lowers ");
        formula_append(&line, &assessment->ranking);
        formula_add(&line, ROLE_PROSE,
                    assessment->rank_count == 1
                        ? ", which is not negative"
                        : " in lexicographic order, at a place that is not negative");
    }
    formula_add(&line, ROLE_PROSE, ".");
    print_formula(report->call, &line);
}

static void print_witness(const Report *report) {
    const Trial *trial = report->trial;
    Formula line = {0};
    formula_add(&line, ROLE_PROSE,
                trial->agreement != DISAGREE          ? "A limit is reached"
                : trial->subject == SUBJECT_UNFOLDING ? "Γ(f) and f differ"
                                                      : "The loop is ⊥ and f is defined");
    add_from_trial(&line, trial);
    if (report->is_further_on) {
        formula_add(&line, ROLE_PROSE, ", which the loop reaches");
        add_from_start(&line, &report->reached_from);
    }
    print_formula(report->call, &line);
    Formula labels[SIDES] = {0};
    formula_add(&labels[0], ROLE_PROSE, trial->subject == SUBJECT_BODY ? "loop  " : "Γ(f)  ");
    formula_add(&labels[1], ROLE_PROSE,
                report->call->style.ascii && trial->subject != SUBJECT_BODY ? "f         "
                                                                            : "f     ");
    print_trial(report->call, report->pair, trial, labels);
}

static void print_what_is_open(const Report *report) {
    const Finding *finding = &report->assessment->finding;
    bool fixed = report->assessment->verdict == FIXED_PERHAPS_LEAST;
    Formula line = {0};
    if (fixed)
        formula_add(&line, ROLE_PROSE,
                    "Γ(f) = f. No ranking function was found, and no state where f is defined and "
                    "the loop is ⊥.");
    else if (finding->obstacle == OBSTACLE_NONE)
        formula_format(&line, ROLE_PROSE,
                       "The body holds another loop. Γ(f) and f agree wherever that ends within "
                       "%zu iterations, which is no proof.",
                       finding->depth);
    if (line.text.length > 0 || formula_failed(&line))
        print_formula(report->call, &line);
    if (!fixed || finding->obstacle != OBSTACLE_NONE)
        print_obstacle(report->call, finding);
}

static void print_report(const Report *report) {
    const Assessment *assessment = report->assessment;
    print_verdict(report);
    if (report->trial) {
        print_witness(report);
    } else if (assessment->verdict == FIXED_LEAST) {
        print_leastness(report);
    } else if (!report->grid) {
        print_what_is_open(report);
    }
}

// ---- JSON ---------------------------------------------------------------------------------------

static json_t *json_of_report(const Report *report) {
    const Assessment *assessment = report->assessment;
    json_t *object =
        json_with(json_object(), "verdict", json_string(fixedness_name(assessment->verdict)));
    object = json_with(object, "scope", json_string(report->grid ? "given" : "all"));
    if (report->grid)
        object = json_with(object, "states", json_of_count(report->grid->tally.done));
    if (assessment->rank_count > 0)
        object = json_with(object, "ranking",
                           json_of_text(text_string(&assessment->ranking_in_imp.text)));
    if (report->is_further_on)
        object = json_with(object, "reached_from", json_of_state(&report->reached_from));
    if (report->trial) {
        const char *keys[] = {report->trial->subject == SUBJECT_BODY ? "loop" : "unfolded",
                              "candidate"};
        return json_with_trial(object, report->pair, report->trial, keys);
    }
    bool is_open = !report->grid && assessment->verdict != FIXED_LEAST;
    return is_open ? json_with_obstacle(object, &assessment->finding) : object;
}

// ---- The command --------------------------------------------------------------------------------

static Status deliver(const Report *report) {
    if (report->call->style.format == FORMAT_JSON)
        print_json(json_of_report(report));
    else
        print_report(report);
    Fixedness verdict = report->assessment->verdict;
    if (verdict == FIXED_NOT || verdict == FIXED_NOT_LEAST)
        return STATUS_NEGATIVE;
    return verdict == FIXED_LEAST ? STATUS_SUCCESS : STATUS_UNKNOWN;
}

static Status on_all_states(Call *call, const Pair *pair) {
    size_t depth = (size_t)option_count(&call->options, OPTION_DEPTH, DEFAULT_DEPTH);
    Assessment assessment = assess_candidate(pair, depth, &call->limits);
    const Finding *finding = &assessment.finding;
    Status status =
        deliver(&(Report){.call = call,
                          .pair = pair,
                          .assessment = &assessment,
                          .trial = finding->verdict == DISAGREE ? &finding->witness : NULL});
    assessment_free(&assessment);
    return status;
}

static unsigned judge(Runner *runner, const Limits *limits, Trial *trial) {
    return assess_candidate_at(runner, limits, trial);
}

static Status on_given_states(Call *call, const Pair *pair) {
    static const GridQuestion question = {
        judge, FIXED_PERHAPS_LEAST, {FIXED_LEAST, FIXED_PERHAPS_LEAST, FIXED_NOT_LEAST}};
    GridAnswer answer = ask_of_grid(call, pair, &question);
    Assessment assessment = {.verdict = answer.worst};
    Report report = {.call = call,
                     .pair = pair,
                     .assessment = &assessment,
                     .grid = &answer,
                     .trial = answer.worst == FIXED_LEAST ? NULL : &answer.trial,
                     .is_further_on = answer.worst == FIXED_NOT_FURTHER_ON};
    if (report.is_further_on)
        assessment.verdict = follow_to_unfixed(pair, &call->limits, &answer.trial);
    if (answer.stopped && assessment.verdict != FIXED_NOT)
        assessment.verdict = FIXED_UNKNOWN;
    Status status = grid_state(&call->grid, answer.index, &report.reached_from)
                        ? deliver(&report)
                        : report_out_of_memory(call);
    state_free(&report.reached_from);
    trial_free(&answer.trial);
    return status;
}

static Status fixpoint(Call *call) {
    Status status = check_can_answer(call, "fixpoint");
    if (status != STATUS_SUCCESS)
        return status;
    size_t loop = call_loop(call);
    if (loop == 0)
        return STATUS_WRONG_CALL;
    const Program *candidate = call->second;
    if (candidate->loop_count > 0)
        return refuse(call,
                      "the candidate must have no loop, and %s has one in line %zu; write `bottom` "
                      "where it is undefined, or compare two loops with `%sequiv`",
                      candidate->source->name,
                      source_position(candidate->source, candidate->loops->span.start).line,
                      call_prefix(call));
    Pair pair;
    if (pair_init(&pair, call->program, loop, candidate))
        status = (asks_of_all_states(call) ? on_all_states : on_given_states)(call, &pair);
    else
        status = report_out_of_memory(call);
    pair_free(&pair);
    return status;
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
    .options = LIMIT_OPTIONS | DIALECT_OPTIONS | OPTION(LOOP) | OPTION(DEPTH),
    .run = fixpoint,
};
