#include "query/commands/verdict.h"

#include <inttypes.h>

#include "query/reply.h"
#include "reason/logic/solver.h"
#include "render/outcome.h"
#include <stdlib.h>

Status check_can_answer(Request *request, const char *asked) {
    const Program *programs[] = {request->program, request->second};
    for (size_t i = 0; i < SIDES && programs[i]; i++)
        if (!is_imperative(programs[i]))
            return refuse(request, "%s is for the languages imp and lis, and %s is in %s", asked,
                          programs[i]->source->name, programs[i]->language->name);
    if (solver_is_built_in() || !asks_of_all_states(request))
        return STATUS_SUCCESS;
    return refuse(request,
                  "%s needs Z3 to answer for all states, and this kleene was built without it; "
                  "install libz3-dev (`make setup` does) and build again, or %sgive ranges such as "
                  "x=-3..3",
                  asked, request->second ? "" : "leave out --symbolic and ");
}

// ---- On a grid ----------------------------------------------------------------------------------

// The subject of the grid, and each job's tool.
typedef struct Judge {
    const Pair *pair;
    const GridQuestion *question;
    Runner *runner;
} Judge;

static void *open_judge(const void *subject) {
    const Judge *model = subject;
    Judge *judge = model->runner ? malloc(sizeof *judge) : NULL;
    if (judge)
        *judge = (Judge){model->pair, model->question, runner_new(model->pair)};
    if (judge && judge->runner)
        return judge;
    free(judge);
    return NULL;
}

static void close_judge(void *judge) {
    runner_free(((Judge *)judge)->runner);
    free(judge);
}

static void clear_trial(void *trial) {
    trial_free(trial);
}

static bool judge_state(void *tool, Visit *visit, Row *row) {
    const Judge *judge = tool;
    Trial *trial = (Trial *)row->record;
    for (size_t i = 0; i < visit->start->count; i++)
        if (!trial_set(trial, visit->start->bindings[i].name, visit->start->bindings[i].number))
            return false;
    visit->mark = judge->question->judge(judge->runner, visit->limits, trial);
    row->outcomes = trial->outcomes;
    row->count = SIDES;
    return true;
}

static const Program *author_of(const Pair *pair, const Trial *trial, size_t side) {
    return &pair->sides[trial->authors[side]].program->base;
}

static void settle_trial(Request *request, void *subject, Visit *visit, Row *row) {
    const Judge *judge = subject;
    Trial *trial = (Trial *)row->record;
    for (size_t side = 0; side < SIDES; side++)
        report_warning(request, author_of(judge->pair, trial, side), &trial->outcomes[side]);
    if (visit->mark == judge->question->unsettled) {
        runner_settle(judge->runner, visit->limits, trial);
        visit->mark = judge->question->if_settled[trial->agreement];
    }
}

Worst ask_of_grid(Request *request, const Pair *pair, const GridQuestion *question, Trial *trial) {
    Judge judge = {pair, question, runner_new(pair)};
    Examiner examiner = {&judge,      sizeof *trial, open_judge, close_judge,
                         judge_state, settle_trial,  clear_trial};
    Worst worst = find_worst(request, &examiner, trial);
    runner_free(judge.runner);
    return worst;
}

void add_these_states(Formula *line, const Request *request) {
    uint64_t size = grid_size(&request->grid);
    if (size == 1)
        formula_add(line, ROLE_PROSE, "this state");
    else
        formula_format(line, ROLE_PROSE, "these %" PRIu64 " states", size);
}

// ---- Telling ------------------------------------------------------------------------------------

void add_from_trial(Formula *line, const Trial *trial) {
    add_from_start(line, &trial->start);
    bool reads_unset = false;
    for (const Outcome *outcome = trial->outcomes; outcome < trial->outcomes + SIDES; outcome++)
        reads_unset |= outcome->kind == OUTCOME_ERROR && outcome->error == ERROR_UNDEFINED_VARIABLE;
    if (reads_unset && trial->start.count > 0)
        formula_add(line, ROLE_PROSE, ", with nothing else set");
}

void say_trial(Request *request, const Pair *pair, const Trial *trial,
               const char *const labels[SIDES]) {
    for (size_t side = 0; side < SIDES; side++)
        report_warning(request, author_of(pair, trial, side), &trial->outcomes[side]);
    for (size_t side = 0; side < SIDES; side++)
        say_labelled(request, labels[side], 0, &trial->outcomes[side]);
}

void json_open_verdict(Request *request, const char *verdict) {
    json_open(reply_text(request), NULL);
    json_add_text(reply_text(request), "verdict", verdict);
    json_add_text(reply_text(request), "scope", asks_of_all_states(request) ? "all" : "given");
}

void json_add_trial(Text *out, const Pair *pair, const Trial *trial,
                    const char *const keys[SIDES]) {
    // Only a difference has a witness.
    json_add_state(out, trial->agreement == DISAGREE ? "witness" : "undecided_at", &trial->start);
    json_open(out, "outcomes");
    for (size_t side = 0; side < SIDES; side++)
        json_add_outcome(out, keys[side], &trial->outcomes[side],
                         author_of(pair, trial, side)->source);
    json_close(out);
}

void say_obstacle(Request *request, const Finding *finding) {
    static const char *const sentences[] = {
        [OBSTACLE_NONE] = "Raise --depth N to unroll the loops further",
        [OBSTACLE_SOLVER] = "The solver could not decide",
        [OBSTACLE_SIZE] = "The formulas grew too large to go on",
        [OBSTACLE_LIMIT] = "The search stopped: ",
        [OBSTACLE_REPLAY] = "A fault in kleene itself: the solver's witness is none",
    };
    Formula line = {0};
    formula_add(&line, ROLE_PROSE, sentences[finding->obstacle]);
    if (finding->obstacle == OBSTACLE_LIMIT)
        formula_add_limit_advice(&line, finding->limit, &request->limits);
    formula_add(&line, ROLE_PROSE, ". Ranges such as x=-9..9 check just those states.");
    say(request, &line);
}

void json_add_obstacle(Text *out, const Finding *finding) {
    static const char *const names[] = {[OBSTACLE_NONE] = "depth",
                                        [OBSTACLE_SOLVER] = "solver",
                                        [OBSTACLE_SIZE] = "formula-size",
                                        [OBSTACLE_LIMIT] = "limit",
                                        [OBSTACLE_REPLAY] = "internal"};
    json_add_text(out, "reason", names[finding->obstacle]);
    if (finding->obstacle == OBSTACLE_LIMIT)
        json_add_text(out, "limit", limit_name(finding->limit));
}
