#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "query/commands/submission.h"
#include "query/reply.h"
#include "render/quote.h"
#include "render/terminal.h"
#include "support/advice.h"

static const char *const GRADES[] = {[GRADE_EQUIVALENT] = "equivalent",
                                     [GRADE_UNKNOWN] = "unknown",
                                     [GRADE_DIFFERENT] = "different",
                                     [GRADE_UNREADABLE] = "unreadable"};

enum { WIDEST_NAME_COLUMN = 48, VERDICT_COLUMNS = 10, GUTTER = 2 };

typedef struct Submission {
    const char *name;
    Source *source; // or NULL, and then the problem says why
    Text problem;
} Submission;

typedef struct Grading {
    Request *request;
    Request shared; // a copy for the jobs to read, while the other's document changes
    Names exercise; // its variables
    Submission *submissions;
    size_t count;
    size_t name_columns;
} Grading;

// ---- A line for a file --------------------------------------------------------------------------

static size_t write_name(Text *out, const char *name, const Style *style) {
    Formula formula = {0};
    formula_add(&formula, ROLE_PROSE, name);
    size_t width = terminal_write(out, &formula, INK_PLAIN, style);
    formula_free(&formula);
    return width;
}

static void write_text(Text *out, const Grading *grading, const char *name,
                       const Marking *marking) {
    static const Ink inks[] = {[GRADE_EQUIVALENT] = INK_PLAIN,
                               [GRADE_UNKNOWN] = INK_UNKNOWN,
                               [GRADE_DIFFERENT] = INK_ERROR,
                               [GRADE_UNREADABLE] = INK_ERROR};
    const Style *style = &grading->shared.document.style;
    const char *verdict = GRADES[marking->grade];
    size_t width = write_name(out, name, style);
    text_append_repeated(
        out, ' ', GUTTER + (width < grading->name_columns ? grading->name_columns - width : 0));
    terminal_write_inked(out, verdict, inks[marking->grade], style);
    text_append_repeated(out, ' ', GUTTER + VERDICT_COLUMNS - strlen(verdict));
    terminal_write(out, &marking->feedback, INK_PLAIN, style);
    text_append(out, "\n");
}

static void write_line(Text *out, const Grading *grading, const char *name,
                       const Marking *marking) {
    const Request *request = &grading->shared;
    Text feedback = {0};
    plain_write(&feedback, &marking->feedback);
    if (wants_json(request)) {
        json_open(out, NULL);
        json_add_text(out, "file", name);
        json_add_text(out, "verdict", GRADES[marking->grade]);
        json_add_text(out, "feedback", text_string(&feedback));
        json_add_text(out, "scope", asks_of_all_states(request) ? "all" : "given");
        if (marking->witness.length > 0)
            json_add_literal(out, "witness", text_string(&marking->witness));
        if (marking->input.length > 0)
            json_add_literal(out, "input", text_string(&marking->input));
        json_close_line(out);
    } else if (request->document.style.format == FORMAT_CSV) {
        quote_csv_as_text(out, name);
        text_format(out, ",%s,", GRADES[marking->grade]);
        quote_csv_as_text(out, text_string(&feedback));
        text_append(out, "\n");
    } else {
        write_text(out, grading, name, marking);
    }
    out->failed |= feedback.failed;
    text_free(&feedback);
}

static bool grade_file(const void *context, Visit *visit) {
    const Grading *grading = context;
    const Submission *submission = &grading->submissions[visit->index];
    Marking marking = {.grade = GRADE_UNREADABLE};
    if (submission->source)
        marking = mark_submission(&grading->shared, visit->limits, &grading->exercise,
                                  submission->source);
    else
        formula_add(&marking.feedback, ROLE_PROSE, text_string(&submission->problem));
    if (submission->problem.failed || formula_failed(&marking.feedback) || marking.witness.failed ||
        marking.input.failed) {
        marking_free(&marking);
        marking.grade = GRADE_UNKNOWN;
        formula_prose(&marking.feedback, "memory ran out");
    }
    visit->mark = marking.grade;
    write_line(visit->out, grading, submission->name, &marking);
    marking_free(&marking);
    return true;
}

// ---- All the files ------------------------------------------------------------------------------

static bool read_submissions(Grading *grading) {
    const Request *request = grading->request;
    while (request->words[grading->count])
        grading->count++;
    grading->submissions = calloc(grading->count + 1, sizeof *grading->submissions);
    Text scratch = {0};
    for (size_t i = 0; grading->submissions && i < grading->count; i++) {
        Submission *submission = &grading->submissions[i];
        submission->name = request->words[i];
        if (strcmp(submission->name, "-") == 0)
            text_append(&submission->problem, "a submission cannot come from standard input");
        else if (!atomic_load(request->limits.interrupt))
            submission->source =
                request->front.read(request->front.context, submission->name, &submission->problem);
        size_t width = write_name(&scratch, submission->name, &request->document.style);
        if (width > grading->name_columns && width <= WIDEST_NAME_COLUMN)
            grading->name_columns = width;
    }
    text_free(&scratch);
    return grading->submissions != NULL;
}

static bool send_lines(void *context, const char *bytes, size_t length) {
    return document_send(&((Grading *)context)->request->document, bytes, length);
}

static void show_files(void *context, uint64_t done, uint64_t size) {
    const FrontEnd *front = &((const Grading *)context)->request->front;
    front->show_share(front->context, done, size, "files");
}

static void say_totals(Request *request, const Tally *tally) {
    static const Grade order[] = {GRADE_EQUIVALENT, GRADE_DIFFERENT, GRADE_UNKNOWN,
                                  GRADE_UNREADABLE};
    Formula line = {0};
    formula_prose(&line, "%" PRIu64 " file%s", COUNTED(tally->done));
    const char *joint = ": ";
    for (const Grade *grade = order; grade < order + GRADE_COUNT; grade++)
        if (tally->counts[*grade] > 0) {
            formula_prose(&line, "%s%" PRIu64 " %s", joint, tally->counts[*grade], GRADES[*grade]);
            joint = ", ";
        }
    say(request, &line);
}

static Status grade_files(Grading *grading, const Grid *files) {
    Request *request = grading->request;
    if (request->document.style.format == FORMAT_CSV)
        text_append(reply_text(request), "file,verdict,feedback\n");
    if (!reply_send(request))
        return STATUS_UNKNOWN;
    grading->shared = *request;
    Tally tally = sweep_run(&(Sweep){.grid = files,
                                     .jobs = request->jobs,
                                     .limits = request->limits,
                                     .context = grading,
                                     .visit = grade_file,
                                     .write = send_lines,
                                     .progress = request->front.show_share ? show_files : NULL});
    if (report_early_end(request, &tally, grading->count, "files"))
        return STATUS_UNKNOWN;
    say_totals(request, &tally);
    if (tally.counts[GRADE_DIFFERENT] + tally.counts[GRADE_UNREADABLE] > 0)
        return STATUS_NEGATIVE;
    return tally.counts[GRADE_UNKNOWN] > 0 ? STATUS_UNKNOWN : STATUS_SUCCESS;
}

// The variables that are compared, and those that the model starts from.
static bool list_exercise(Names *exercise, const Request *request, const Pair *pair) {
    const Program *model = request->program;
    bool listed = true;
    for (Slot slot = 0; listed && slot < model->variables.count; slot++) {
        const char *name = model->variables.spellings[slot];
        bool is_input = asks_of_all_states(request)
                            ? model->language->reads_start(model, slot)
                            : state_find(&request->grid.first, name) != NULL;
        Slot unused = 0;
        if (is_input || pair->compared[pair->sides[0].variables[slot]])
            listed = names_intern(exercise, name, strlen(name), &unused);
    }
    return listed;
}

// The pair is the model with itself.
static Status grade_against(Request *request, const Pair *pair) {
    Grading grading = {.request = request};
    Grid files = {0};
    if (request->program->reads && !asks_of_all_states(request) &&
        !option_given(&request->options, OPTION_INPUT))
        warn(request, "the model reads, so give %s: runs that stop for lack of input agree",
             option_in_advice("--input"));
    bool ready = list_exercise(&grading.exercise, request, pair) && read_submissions(&grading) &&
                 grid_add_range(&files, "file", int_small(1), int_small((intptr_t)grading.count)) ==
                     RANGE_ADDED;
    Status status = ready ? grade_files(&grading, &files) : report_out_of_memory(request);
    for (size_t i = 0; grading.submissions && i < grading.count; i++) {
        source_free(grading.submissions[i].source);
        text_free(&grading.submissions[i].problem);
    }
    free(grading.submissions);
    grid_free(&files);
    names_free(&grading.exercise);
    return status;
}

static Status grade(Request *request) {
    Format format = request->document.style.format;
    if (format == FORMAT_LATEX || format == FORMAT_HTML)
        return refuse(request, "grade prints text, --format csv or --json");
    // What is wrong with the model or the options is refused once, and not for each file.
    request->second = request->program;
    Status status = check_can_answer(request);
    return status == STATUS_SUCCESS ? ask_of_pair(request, 0, grade_against, grade_against)
                                    : status;
}

const Command grade_command = {
    .name = "grade",
    .operands = "MODEL FILE... [x=0..12 ...]",
    .question = "Which of these submissions agree with the model?",
    .description =
        "Holds each file against the model as `equiv` does, on all cores, and prints a line for "
        "each, in the order given: equivalent, different, unknown or unreadable, with feedback. "
        "With ranges it tests those states; without, it looks for a proof. --only names the "
        "variables that the exercise asks about.",
    .example = "kleene grade -e 'y := x * x' <(echo 'y := 0 + x * x') x=0..12 --only y",
    .program_count = 1,
    .most_words = SIZE_MAX,
    .words_are_programs = true,
    .starts = STARTS_GRID,
    .options = LIMIT_OPTIONS | DIALECT_OPTIONS | OPTION(DEPTH) | OPTION(ONLY) | OPTION(ASSUME) |
               OPTION(FORMAT),
    .own_help = {{OPTION_FORMAT, .value = "text|csv"}},
    .run = grade,
};
