#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "cli/console.h"
#include "cli/repl/directives.h"
#include "cli/repl/entries.h"
#include "cli/repl/input.h"
#include "kleene.h"
#include "query/reply.h"

static const char *list_word(const void *context, bool is_directive, size_t index) {
    const State *state = &((const Session *)context)->state;
    if (is_directive)
        return directive_at(index) ? directive_at(index)->name : NULL;
    return index < state->count ? state->bindings[index].name : NULL;
}

static Status report_unreadable(Request *request, int error) {
    Text message = {.failed = error == ENOMEM};
    if (error == EINTR) {
        text_append(&message, "interrupted");
    } else if (error == EFBIG) {
        text_format(&message, "a line is larger than the limit of %d MiB", MAX_SOURCE_BYTES >> 20);
    } else {
        text_format(&message, "cannot read standard input: %s",
                    error == EILSEQ ? "it is not UTF-8 text" : strerror(error));
    }
    return refuse_with(request, "input", &message);
}

static Status converse(Request *request, Session *session, Input *input) {
    Entries entries = {.session = session};
    Text line = {0};
    LineResult result = LINE_READ;
    while (!session->ended && !console_has_failed() && result != LINE_END &&
           result != LINE_FAILED) {
        const char *name = session->options.language->name;
        char prompt[16];
        (void)snprintf(prompt, sizeof prompt, "%.*s> ", (int)strlen(name),
                       entries.pending.length > 0 ? "........" : name);
        result = input_read(input, prompt, &line);
        if (result == LINE_READ)
            entries_add_line(&entries, text_string(&line));
        else if (result == LINE_CANCELLED)
            entries_cancel(&entries);
        else if (result == LINE_END)
            entries_finish(&entries);
    }
    Status status = result == LINE_FAILED ? report_unreadable(request, errno) : STATUS_SUCCESS;
    entries_cancel(&entries);
    text_free(&line);
    return status;
}

static Status repl(Request *request) {
    Session session = {.options = request->options};
    session.options.language = request->language;
    // --input is for the session as a whole, and not for each request.
    session.input = option_given(&request->options, OPTION_INPUT) ? &request->input : NULL;
    session.options.given &= ~OPTION(INPUT);
    session.options.texts[OPTION_INPUT] = NULL;
    Input *input = input_open(list_word, &session);
    if (!input)
        return report_out_of_memory(request);
    if (input_is_interactive(input))
        console_write_error("Kleene " KLEENE_VERSION
                            ". Type a command or an expression, :help for help, :quit to leave.\n");
    Status status = session_set_state(&session, &request->grid.first);
    request->front = session_front_end(&session);
    if (status == STATUS_SUCCESS && request->program)
        session_run(&session, request);
    if (status == STATUS_SUCCESS)
        status = converse(request, &session, input);
    input_close(input);
    session_clear(&session);
    request->front = console_front_end();
    console_await_input(); // a Ctrl-C that stopped an entry has been dealt with
    return status;
}

const Command repl_command = {
    .name = "repl",
    .operands = "[FILE] [x=5 ...]",
    .question = "All of the above, interactively",
    .description = "A command updates the state and shows it, and an expression shows its value. "
                   "Lines that begin with a colon, such as :load, :approx and :trace, reach the "
                   "other commands; :help lists them. FILE is loaded first. The input may also "
                   "come from a pipe.",
    .example = "kleene repl --lang lis x=5",
    .program_count = 1,
    .operand_is_optional = true,
    .starts = STARTS_ONE,
    .options = SETTABLE_OPTIONS,
    .run = repl,
};
