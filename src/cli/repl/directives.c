#include "cli/repl/directives.h"

#include <string.h>
#include <strings.h>

#include "cli/console.h"
#include "cli/repl/operands.h"
#include "query/arguments.h"
#include "query/help.h"
#include "query/reply.h"
#include "support/suggestion.h"

enum { DIRECTIVE_COLUMN = 26 };

static const Command *directive_named(const char *name, size_t length);
static Status refuse_directive(Request *request, const char *name, size_t length);
static Status help(Request *request);

// ---- The REPL's own -----------------------------------------------------------------------------

static Session *session_of(const Request *request) {
    return request->front.context;
}

static Status load(Request *request) {
    session_set_language(session_of(request), request->program->language);
    Status status = session_set_state(session_of(request), &request->grid.first);
    return status == STATUS_SUCCESS ? session_run(session_of(request), request) : status;
}

static Status lang(Request *request) {
    Options chosen = session_of(request)->options;
    Text problem = {0};
    if (request->words[0] && !option_set(&chosen, OPTION_LANG, request->words[0], &problem))
        return refuse_with(request, "usage", &problem);
    session_set_language(session_of(request), chosen.language);
    if (!request->words[0])
        text_format(reply_text(request), wants_json(request) ? "{\"language\":\"%s\"}\n" : "%s\n",
                    chosen.language->name);
    return STATUS_SUCCESS;
}

static Status state(Request *request) {
    Status status = session_set_state(session_of(request), &request->grid.first);
    if (status == STATUS_SUCCESS)
        session_show_state(session_of(request));
    return status;
}

static Status reset(Request *request) {
    session_clear(session_of(request));
    return STATUS_SUCCESS;
}

static Status set(Request *request) {
    session_of(request)->options = request->options;
    session_of(request)->options.for_entries = false;
    return STATUS_SUCCESS;
}

static Status quit(Request *request) {
    session_of(request)->ended = true;
    return STATUS_SUCCESS;
}

static const Command own_directives[] = {
    {.name = "load",
     .operands = "FILE [x=5 ...]",
     .question = "Run a file from the current state, in its own language",
     .example = "load factorial.imp x=5",
     .program_count = 1,
     .starts = STARTS_ONE,
     .options = OPTION(SEMANTICS) | LIMIT_OPTIONS | DIALECT_OPTIONS,
     .run = load},
    {.name = "lang",
     .operands = "[LANGUAGE]",
     .question = "Show the language, or change it",
     .example = "lang lis",
     .most_words = 1,
     .operand_is_optional = true,
     .run = lang},
    {.name = "state",
     .operands = "[x=5 ...]",
     .question = "Show the state, after setting these variables",
     .example = "state x=5",
     .starts = STARTS_ONE,
     .run = state},
    {.name = "reset",
     .operands = "",
     .question = "Forget the state, the procedures and the last program",
     .example = "reset",
     .run = reset},
    {.name = "set",
     .operands = "OPTIONS",
     .question = "Keep options, such as --fuel none, for what follows",
     .example = "set --div trunc --timeout 60",
     .options = SETTABLE_OPTIONS,
     .run = set},
    {.name = "help",
     .operands = "[DIRECTIVE]",
     .question = "List the directives, or one directive's options",
     .example = "help approx",
     .most_words = 1,
     .operand_is_optional = true,
     .run = help},
    {.name = "quit",
     .operands = "",
     .question = "Leave, as Ctrl-D does",
     .example = "quit",
     .run = quit},
};

enum { OWN_COUNT = sizeof own_directives / sizeof *own_directives };

// ---- Help ---------------------------------------------------------------------------------------

static void write_directive(Text *out, const Command *command, bool is_own, const Style *style) {
    Text term = {0};
    text_format(&term, ":%s %s", command->name,
                is_own || command->program_count == 0 ? command->operands : "...");
    help_write_entry(out, text_string(&term), command->question, DIRECTIVE_COLUMN, style);
    out->failed |= term.failed;
    text_free(&term);
}

static void write_overview(Text *out, const Style *style) {
    help_write_paragraph(out,
                         "Type a command to update the state, or an expression to see its value. "
                         "Unfinished input continues on the next line. Ctrl-C stops an evaluation "
                         "and keeps the state.",
                         style);
    for (size_t i = 0; directive_at(i); i++) {
        if (i == OWN_COUNT) {
            text_append(out, "\n");
            help_write_paragraph(
                out,
                "Each of these takes a program or a file, start values and options, as in the "
                "shell. The program needs no -e and no quotes. With none, the last one entered or "
                "loaded is meant, from the state that it started in.",
                style);
        }
        write_directive(out, directive_at(i), i < OWN_COUNT, style);
    }
    text_append(out, "\nFor example  :approx while 0 < x do x := x - 1  x=0..3\n");
}

static Status help(Request *request) {
    if (request->words[0]) {
        const char *name = request->words[0] + (*request->words[0] == ':');
        const Command *command = directive_named(name, strlen(name));
        return command ? help_with_command(request, command)
                       : refuse_directive(request, name, strlen(name));
    }
    write_overview(reply_text(request), &request->document.style);
    return STATUS_SUCCESS;
}

// ---- Finding and performing ---------------------------------------------------------------------

const Command *directive_at(size_t index) {
    if (index < OWN_COUNT)
        return &own_directives[index];
    index -= OWN_COUNT;
    const Command *const *command = query_commands;
    while (*command && index-- > 0)
        command++;
    return *command;
}

// The first whose name begins so: `:q` is `:quit`.
static const Command *directive_named(const char *name, size_t length) {
    for (size_t i = 0; length > 0 && directive_at(i); i++)
        if (strncasecmp(directive_at(i)->name, name, length) == 0)
            return directive_at(i);
    return NULL;
}

static Status refuse_directive(Request *request, const char *name, size_t length) {
    Suggestion suggestion = {.typed = name, .length = length, .completes = true};
    for (size_t i = 0; directive_at(i); i++)
        suggestion_consider(&suggestion, directive_at(i)->name);
    Text message = {0};
    text_format(&message, "there is no directive ':%.*s'", (int)length, name);
    if (!suggestion_append(&message, &suggestion, ":"))
        text_append(&message, "; :help lists them");
    return refuse_with(request, "usage", &message);
}

static size_t name_length(const char *text) {
    return strcspn(text, " \t\n");
}

bool names_a_directive(const char *line) {
    return line[0] == ':' && directive_named(line + 1, name_length(line + 1));
}

static TypedOperands operands_of(const Session *session, const Command *command, const char *text) {
    return operands_split(session, text + name_length(text),
                          command->program_count > 0 && command->run != load);
}

bool directive_is_unfinished(const Session *session, const char *text) {
    const Command *command = directive_named(text, name_length(text));
    if (!command)
        return false;
    TypedOperands operands = operands_of(session, command, text);
    arena_free(&operands.arena);
    return operands.reading == READ_UNFINISHED;
}

static void perform_in(Session *session, const Command *command, const char *const *words,
                       bool is_typed) {
    Defaults defaults = {.options = session->options,
                         .state = &session->state,
                         .source = command->run == load ? NULL : session->last,
                         .source_state = &session->before_last};
    defaults.options.for_entries = is_typed;
    // It says how entries run. `:derive` has its own default, and `:compare` takes all three.
    if (options_semantics(&defaults.options) == SEMANTICS_DENOTATIONAL)
        defaults.options.given &= ~OPTION(SEMANTICS);
    Request request = {.front = session_front_end(session), .command = command};
    perform(&request, words, &defaults);
    console_end_work();
}

void directive_perform(Session *session, const char *text) {
    Request request = session_request(session);
    const Command *command = directive_named(text, name_length(text));
    TypedOperands operands = command ? operands_of(session, command, text) : (TypedOperands){0};
    bool is_about_the_last_entry = command && command->run != load && !operands.names_a_file &&
                                   session->last && strcmp(session->last->name, ENTRY_NAME) == 0;
    if (!command)
        refuse_directive(&request, text, name_length(text));
    else if (operands.words && !operands.words[0] && command->run == set)
        perform_in(session, command, (const char *const[]){"--help", NULL}, false);
    else if (operands.words)
        perform_in(session, command, operands.words,
                   operands.reading == READ_PROGRAM || operands.reading == READ_EXPRESSION ||
                       (operands.reading == READ_NOTHING && is_about_the_last_entry));
    else
        report_out_of_memory(&request);
    reply_end(&request, STATUS_SUCCESS);
    arena_free(&operands.arena);
}
