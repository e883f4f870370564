// A submission gets a request of its own, as if for `equiv`, whose messages go into its feedback.
#include "query/commands/submission.h"

#include <inttypes.h>
#include <string.h>

#include "query/arguments.h"
#include "query/conditions.h"
#include "query/languages.h"
#include "query/reply.h"
#include "reason/equivalence.h"
#include "reason/witness.h"
#include "render/outcome.h"
#include "semantics/printed.h"
#include "support/suggestion.h"

enum { MODEL, SUBMISSION, LONGEST_PART = 300 };

typedef struct Hearing {
    Request request; // first, so that a callback finds the rest
    const Source *source;
    Marking marking;
    Text first[SEVERITY_NOTE + 1]; // message of each severity
} Hearing;

static void keep_message(const Request *request, const Source *source, Severity severity, Span span,
                         const char *message) {
    Hearing *hearing = request->front.context;
    Text *kept = &hearing->first[severity];
    bool is_about_another = severity != SEVERITY_ERROR && source != hearing->source;
    if (kept->length > 0 || is_about_another)
        return;
    if (source) {
        Position position = source_position(source, span.start);
        text_format(kept, "%s:%zu:%zu: ", source->name, position.line, position.column);
    }
    text_append(kept, message);
}

static const char *name_of(const Pair *pair, size_t side) {
    return pair->sides[side].program->base.source->name;
}

// ---- A state from which they differ -------------------------------------------------------------

// False if the two differ in no variable, or the side has none to show.
static bool add_variables(Formula *line, const Pair *pair, const Trial *trial, size_t side) {
    const Outcome *outcomes = trial->outcomes;
    bool both_end = outcomes[!side].kind == OUTCOME_VALUE;
    const char *joint = "";
    for (size_t i = 0; i < pair->variables.count && outcomes[side].kind == OUTCOME_VALUE; i++) {
        if (both_end ? !pair_differs_in(pair, i, &outcomes[0].state, &outcomes[1].state)
                     : !pair->restricted || !pair->compared[i])
            continue;
        const char *name = pair->variables.spellings[i];
        const Binding *binding = state_find(&outcomes[side].state, name);
        formula_prose(line, "%s" NAMED("%s") " %s ", joint, name,
                      binding || pair_unset_is_zero(pair) ? "=" : "with");
        if (!binding)
            formula_add(line, ROLE_PROSE, pair_unset_is_zero(pair) ? "0" : "no value");
        else if (binding->text)
            formula_add(line, ROLE_CODE, binding->text);
        else
            formula_add_int(line, binding->number);
        joint = ", ";
    }
    return *joint != '\0';
}

static void add_result(Hearing *hearing, const Pair *pair, const Trial *trial, size_t side) {
    const Outcome *outcome = &trial->outcomes[side];
    const Program *program = &pair->sides[side].program->base;
    Formula part = {.limit = LONGEST_PART};
    formula_add_printed(&part, outcome, (OutputPlace){0});
    formula_resume(&part);
    if (!add_variables(&part, pair, trial, side))
        formula_add_end_of_output(&part, outcome, &hearing->request.limits);
    formula_resume(&part);
    if (outcome->kind == OUTCOME_ERROR && outcome->span.end > 0)
        formula_prose(&part, " (line %zu)", line_of(program, outcome->span));
    if (outcome->input_read != trial->outcomes[!side].input_read && outcome->kind == OUTCOME_VALUE)
        formula_prose(&part, " after reading %" PRIu64 " number%s", COUNTED(outcome->input_read));
    Formula *line = &hearing->marking.feedback;
    formula_prose(line, NAMED("%s") " gives ", program->source->name);
    formula_append(line, &part);
    formula_free(&part);
}

// "from x=2, model.imp gives y = 2, but a.imp gives y = 1"
static void add_trial(Hearing *hearing, const Pair *pair, const Trial *trial) {
    Marking *marking = &hearing->marking;
    add_from_trial(&marking->feedback, trial);
    formula_prose(&marking->feedback, ", ");
    add_result(hearing, pair, trial, MODEL);
    formula_prose(&marking->feedback, marking->grade == GRADE_DIFFERENT ? ", but " : ", and ");
    add_result(hearing, pair, trial, SUBMISSION);
    if (marking->grade != GRADE_DIFFERENT)
        return;
    json_add_state(&marking->witness, NULL, &trial->start);
    json_add_input(&marking->input, NULL, trial->own_input);
}

// ---- The verdict --------------------------------------------------------------------------------

static bool has_an_assume(const Pair *pair, size_t side) {
    return program_assumes(pair->sides[side].program);
}

static void add_agrees(Formula *line, const Pair *pair) {
    formula_prose(line, "agrees with " NAMED("%s"), name_of(pair, MODEL));
    add_compared(line, pair);
}

static Status on_all_states(Request *request, const Pair *pair) {
    Hearing *hearing = (Hearing *)request;
    Formula *line = &hearing->marking.feedback;
    Finding finding = decide_equivalence(pair, requested_depth(request), &request->limits);
    hearing->marking.grade = (Grade)finding.verdict;
    if (finding.verdict == DISAGREE) {
        formula_prose(line, "differs:");
        add_trial(hearing, pair, &finding.witness);
    } else if (finding.verdict == AGREE && has_an_assume(pair, SUBMISSION)) {
        hearing->marking.grade = GRADE_UNKNOWN;
        add_agrees(line, pair);
        formula_prose(line, ", but its own `assume` leaves states out; give ranges");
    } else if (finding.verdict == AGREE) {
        add_agrees(line, pair);
        formula_prose(line, " on all states");
        add_assumption(line, request);
        formula_prose(line, " (proved)");
    } else {
        formula_prose(line, "no difference from " NAMED("%s") " was found, and no proof",
                      name_of(pair, MODEL));
        formula_prose(line, "; ranges such as x=0..12 check just those states");
    }
    trial_free(&finding.witness);
    return STATUS_SUCCESS;
}

// Only the model may excuse a state with `assume`.
static unsigned run_both(Runner *runner, const Limits *limits, Trial *trial) {
    runner_try(runner, SUBJECT_BODY, limits, trial);
    const Outcome *model = &trial->outcomes[MODEL];
    bool may_be_excused =
        outcome_fails_assumption(model) ||
        (model->kind == OUTCOME_UNKNOWN && has_an_assume(runner_pair(runner), MODEL));
    if (outcome_fails_assumption(&trial->outcomes[SUBMISSION]) && !may_be_excused)
        trial->agreement = DISAGREE;
    return trial->agreement;
}

static Status on_given_states(Request *request, const Pair *pair) {
    static const GridQuestion question = {
        run_both, INCONCLUSIVE, {AGREE, INCONCLUSIVE, DISAGREE}, INCONCLUSIVE};
    Hearing *hearing = (Hearing *)request;
    Formula *line = &hearing->marking.feedback;
    Trial trial;
    Worst worst = ask_of_grid(request, pair, &question, &trial);
    hearing->marking.grade = (Grade)worst_agreement(&worst);
    if (worst.mark != AGREE) {
        formula_prose(line, "%s on %" PRIu64 " of %" PRIu64 " state%s:",
                      worst.mark == DISAGREE ? "differs" : "undecided",
                      worst.tally.counts[worst.mark], COUNTED(grid_size(&request->grid)));
        add_trial(hearing, pair, &trial);
    } else if (worst.tally.stopped_by == LIMIT_NONE) {
        add_agrees(line, pair);
        formula_prose(line, " on ");
        add_these_states(line, request);
        formula_prose(line, "; no others were checked");
    }
    trial_free(&trial);
    state_free(&worst.start);
    return STATUS_SUCCESS;
}

// ---- What may explain it ------------------------------------------------------------------------

static bool has_name(const Names *names, const char *name) {
    Slot slot = 0;
    return names_find(names, name, &slot);
}

static void add_unmentioned(Formula *line, const Names *exercise, const Program *program) {
    bool is_first = true;
    for (size_t i = 0; i < exercise->count; i++) {
        const char *name = exercise->spellings[i];
        if (has_name(&program->variables, name))
            continue;
        if (is_first)
            formula_prose(line, "; " NAMED("%s") " never mentions ", program->source->name);
        formula_prose(line, "%s" NAMED("%s"), is_first ? "" : " or ", name);
        is_first = false;
        Suggestion twin = suggestion_for_argument(name);
        for (size_t slot = 0; slot < program->variables.count; slot++)
            if (!has_name(exercise, program->variables.spellings[slot]))
                suggestion_consider(&twin, program->variables.spellings[slot]);
        Text typeset = {0};
        if (append_typeset_twin(&typeset, &program->variables, name))
            formula_format(line, ROLE_PROSE, " (%s)",
                           text_string(&typeset) + (typeset.failed ? 0 : strlen("; ")));
        else if (twin.best)
            formula_prose(line, " (it has " NAMED("%s") ")", twin.best);
        text_free(&typeset);
    }
}

static void add_message(Formula *line, const char *joint, Text *message) {
    if (message->length > 0)
        formula_format(line, ROLE_PROSE, "%s%s", joint, text_string(message));
    line->text.failed |= message->failed;
}

// ---- The submission -----------------------------------------------------------------------------

static const Language *language_of(const Request *request, const Source *source) {
    const Language *own = language_of_file(source->name);
    return own && !option_given(&request->options, OPTION_LANG) ? own : request->language;
}

Marking mark_submission(const Request *request, const Limits *limits, const Names *exercise,
                        const Source *source) {
    Hearing hearing = {*request, source, .marking.grade = GRADE_UNREADABLE};
    Request *own = &hearing.request;
    own->front = (FrontEnd){.context = &hearing, .tell = keep_message};
    own->document = (Document){0};
    own->limits = *limits;
    own->jobs = 1;
    Program *program = load_program(own, language_of(request, source), source);
    own->second = program;
    if (program && is_imperative(program))
        hearing.marking.grade = GRADE_UNKNOWN;
    if (program && check_can_answer(own) == STATUS_SUCCESS)
        ask_of_pair(own, 0, on_all_states, on_given_states);

    Formula *line = &hearing.marking.feedback;
    if (line->text.length == 0)
        add_message(line, "", &hearing.first[SEVERITY_ERROR]);
    if (hearing.marking.grade == GRADE_UNREADABLE)
        add_message(line, "; note: ", &hearing.first[SEVERITY_NOTE]);
    else if (program)
        add_unmentioned(line, exercise, program);
    if (program && hearing.marking.grade != GRADE_EQUIVALENT)
        add_message(line, "; warning: ", &hearing.first[SEVERITY_WARNING]);
    line->text.failed |= reply_text(own)->failed;
    for (Severity severity = 0; severity <= SEVERITY_NOTE; severity++)
        text_free(&hearing.first[severity]);
    text_free(reply_text(own));
    unload_program(program);
    return hearing.marking;
}

void marking_free(Marking *marking) {
    formula_free(&marking->feedback);
    text_free(&marking->witness);
    text_free(&marking->input);
}
