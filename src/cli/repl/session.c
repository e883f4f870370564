#include "cli/repl/session.h"

#include <string.h>
#include <unistd.h>

#include "cli/console.h"
#include "cli/repl/definitions.h"
#include "imp/syntax/tree.h"
#include "query/arguments.h"
#include "query/evaluate.h"
#include "query/reply.h"

FrontEnd session_front_end(Session *session) {
    FrontEnd front = console_front_end();
    front.context = session;
    front.converses = true;
    front.wraps = isatty(STDOUT_FILENO) || option_given(&session->options, OPTION_WIDTH);
    return front;
}

Request session_request(Session *session) {
    Request request = {.front = session_front_end(session), .options = session->options};
    reply_begin(&request);
    return request;
}

Status session_out_of_memory(Session *session) {
    Request request = session_request(session);
    return reply_end(&request, report_out_of_memory(&request));
}

static void forget_last(Session *session) {
    source_free(session->last);
    session->last = NULL;
    state_free(&session->before_last);
}

void session_clear(Session *session) {
    forget_last(session);
    state_free(&session->state);
    state_free(&session->definitions);
}

void session_set_language(Session *session, const Language *language) {
    if (!share_values(language, session->options.language))
        state_free(&session->state);
    if (language != session->options.language) {
        forget_last(session);
        state_free(&session->definitions);
    }
    if (!language->has_semantics[options_semantics(&session->options)])
        session->options.counts[OPTION_SEMANTICS] = SEMANTICS_DENOTATIONAL;
    session->options.language = language;
}

// ---- The state ----------------------------------------------------------------------------------

static bool copy_binding(State *state, const Binding *binding) {
    return binding->text ? state_set_text(state, binding->name, binding->text)
                         : state_set_copy(state, binding->name, binding->number);
}

Status session_set_state(Session *session, const State *state) {
    State copy = {0};
    for (size_t i = 0; i < state->count; i++) {
        if (!copy_binding(&copy, &state->bindings[i])) {
            state_free(&copy);
            return session_out_of_memory(session);
        }
    }
    state_free(&session->state);
    session->state = copy;
    return STATUS_SUCCESS;
}

void session_show_state(Session *session) {
    Request request = session_request(session);
    if (wants_json(&request)) {
        json_open(reply_text(&request), NULL);
        json_add_state(reply_text(&request), "state", &session->state);
        json_close_line(reply_text(&request));
    } else {
        Formula line = {0};
        formula_add_state(&line, &session->state, NULL);
        say(&request, &line);
    }
    reply_end(&request, STATUS_SUCCESS);
}

// ---- Running ------------------------------------------------------------------------------------

// A value that the program only overwrites is left out, so that an entry may change its type.
static bool start_of(const Session *session, const Program *program, State *start) {
    for (size_t i = 0; i < session->state.count; i++) {
        const Binding *binding = &session->state.bindings[i];
        Slot slot = 0;
        bool is_lost = program->language->overwrites &&
                       names_find(&program->variables, binding->name, &slot) &&
                       program->language->overwrites(program, SIZE_MAX, slot);
        if (!is_lost && !copy_binding(start, binding))
            return false;
    }
    return true;
}

// Each run goes on in the session's input where the last one stopped.
static Status run_here(Session *session, Request *request, State *reached) {
    State start = {.input = request->grid.first.input ? request->grid.first.input : session->input};
    Status status = start_of(session, request->program, &start) ? run_from(request, &start, reached)
                                                                : report_out_of_memory(request);
    if (start.input && start.input == session->input)
        input_drop(session->input, request->input_read);
    state_free(&start);
    return status;
}

// A command's outcome is its state. An expression's is not, so a change of state is shown after it.
static Status run_and_update(Session *session, Request *request, bool yields_values) {
    State reached = {0};
    if (!state_set_all(&reached, &session->state)) {
        state_free(&reached);
        return report_out_of_memory(request);
    }
    Status status = run_here(session, request, &reached);
    bool changed = !state_equal(&reached, &session->state);
    if (session_set_state(session, &reached) != STATUS_SUCCESS)
        status = STATUS_UNKNOWN;
    state_free(&reached);
    if (changed && yields_values && !wants_json(request))
        session_show_state(session);
    return status;
}

Status session_run(Session *session, Request *request) {
    const Source *source = request->program->source;
    Text problem = {0};
    forget_last(session);
    session->last = source_from_bytes(source->name, source->text, source->length, &problem);
    text_free(&problem);
    if (!session->last || !state_set_all(&session->before_last, &session->state) ||
        !definitions_add(&session->definitions, request->program)) {
        forget_last(session);
        return report_out_of_memory(request);
    }
    return run_and_update(session, request, !request->program->language->parse_expression);
}

// ---- Entries ------------------------------------------------------------------------------------

typedef struct Parse {
    EntryReading reading;
    Program *program;
    Diagnostics diagnostics;
} Parse;

static Parse parse_as(EntryReading wanted, const Session *session, const Source *source) {
    const Language *language = session->options.language;
    Dialect dialect = options_dialect(&session->options);
    dialect.is_entry = true;
    dialect.start = &session->state;
    dialect.input_given = session->input != NULL;
    Parse parse = {0};
    bool unfinished = false;
    parse.program = (wanted == READ_PROGRAM ? language->parse : language->parse_expression)(
        source, dialect, &parse.diagnostics, &unfinished);
    parse.reading = parse.program ? wanted : unfinished ? READ_UNFINISHED : READ_WRONG;
    return parse;
}

static void parse_free(Parse *parse) {
    unload_program(parse->program);
    diagnostics_free(&parse->diagnostics);
}

// Of an entry that can be read both ways, only `x = 1` and what is built of it is a command. So
// f(3), x++, !b and x<-1 have values, and a bare `print` or `fail` is a variable.
static bool wants_a_value(const Program *command) {
    const Com *body = imp_program(command)->body;
    if (body->kind == COM_DERIVED && body->surface->kind == DERIVED_HOISTED)
        body = body->surface->commands[0];
    const char *text = command->source->text + body->span.start;
    if (body->kind == COM_ASSIGN || body->kind == COM_STORE)
        return text[strcspn(text, "=<")] == '<';
    if (body->kind == COM_CALL)
        return body->procedure->results.count > 0;
    return body->kind != COM_SEQUENCE && body->kind != COM_IF;
}

// A command if it is one, and otherwise an expression. If it is neither, the error is that of the
// reading that got further.
static Parse parse_entry(const Session *session, const Source *source) {
    Parse best = parse_as(READ_PROGRAM, session, source);
    if (best.program && best.program->item_count == 0)
        best.reading = READ_NOTHING;
    if (!session->options.language->parse_expression || best.diagnostics.out_of_memory)
        return best;
    Parse other = parse_as(READ_EXPRESSION, session, source);
    // Only the empty program is both a whole command and the beginning of an expression.
    if (best.program && best.program->variables.count == 0 && other.reading == READ_UNFINISHED &&
        !defines_procedures(best.program))
        best.reading = READ_NOTHING;
    if (other.reading < best.reading ||
        (best.program && other.program && wants_a_value(best.program)) ||
        (other.reading == READ_WRONG && best.reading == READ_WRONG &&
         expression_got_further(source, &other.diagnostics, &best.diagnostics))) {
        parse_free(&best);
        return other;
    }
    parse_free(&other);
    return best;
}

EntryReading session_try(const Session *session, const char *text, size_t length) {
    Text problem = {0};
    Text whole = {0};
    definitions_complete(&session->definitions, text, length, &whole);
    Source *source = source_from_bytes(ENTRY_NAME, text_string(&whole), whole.length, &problem);
    text_free(&whole);
    Parse parse = source ? parse_entry(session, source) : (Parse){.reading = READ_WRONG};
    parse_free(&parse);
    source_free(source);
    text_free(&problem);
    return parse.reading;
}

static void evaluate(Session *session, Request *request, EntryReading reading) {
    if (!session->input)
        open_input(request, true, false);
    begin_work(request);
    if (reading == READ_PROGRAM)
        session_run(session, request);
    else if (request->program->language->has_effects_in_expressions ||
             defines_procedures(request->program))
        run_and_update(session, request, true);
    else // a variable that is only looked at does not join the state
        run_here(session, request, NULL);
    input_free(&request->input);
    console_end_work();
}

EntryReading session_enter(Session *session, const char *text) {
    Request request = session_request(session);
    Text whole = {0};
    definitions_complete(&session->definitions, text, strlen(text), &whole);
    if (whole.failed)
        report_out_of_memory(&request);
    Source *source = whole.failed
                         ? NULL
                         : load_source(&request, (Operand){text_string(&whole), true}, ENTRY_NAME);
    text_free(&whole);
    Parse parse = source ? parse_entry(session, source) : (Parse){.reading = READ_WRONG};
    report_syntax(&request, source, &parse.diagnostics);
    request.program = parse.program;
    if (parse.program && parse.reading != READ_NOTHING)
        evaluate(session, &request, parse.reading);
    reply_end(&request, STATUS_SUCCESS);
    parse_free(&parse);
    source_free(source);
    return parse.reading;
}
