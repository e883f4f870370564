#include "cli/repl/entries.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "cli/repl/directives.h"

#define BYTE_ORDER_MARK "\uFEFF"

// Parsing an entry again after each line is quadratic, so past this many bytes it is parsed only
// where its indentation ends.
enum { LONG_ENTRY = 8192 };

static const char *past_blanks(const char *text) {
    return text + strspn(text, " \t");
}

static bool is_indented(const char *line) {
    return past_blanks(line) > line;
}

static bool is_blank(const char *line) {
    return *past_blanks(line) == '\0';
}

static EntryReading try_text(const Entries *entries, const char *text) {
    return session_try(entries->session, text, strlen(text));
}

void entries_cancel(Entries *entries) {
    text_free(&entries->pending);
    entries->whole = entries->untried = entries->resumes = false;
}

void entries_finish(Entries *entries) {
    Session *session = entries->session;
    const char *text = text_string(&entries->pending);
    EntryReading reading = READ_WRONG;
    if (entries->pending.failed) {
        session_out_of_memory(session);
    } else if (*past_blanks(text) == ':') {
        directive_perform(session, past_blanks(text) + 1);
    } else if (*text == '\0') {
        reading = READ_NOTHING;
    } else if (!entries->resumes || try_text(entries, text) != READ_PROGRAM ||
               session_set_state(session, &session->before_last) == STATUS_SUCCESS) {
        reading = session_enter(session, text);
    }
    if (reading != READ_NOTHING)
        entries->may_resume = reading == READ_PROGRAM && session->last;
    entries_cancel(entries);
}

static bool continues(const Entries *entries, const char *line) {
    if (names_a_directive(past_blanks(line)))
        return false;
    if (!entries->whole)
        return true;
    // A line such as `done` or `else` cannot begin an entry of its own.
    return !is_blank(line) && (is_indented(line) || try_text(entries, line) == READ_WRONG);
}

static bool first_line_opens_a_bracket(const char *text) {
    long depth = 0;
    for (; *text && *text != '\n'; text++)
        depth += (*text == '(' || *text == '{') - (*text == ')' || *text == '}');
    return depth > 0;
}

// After `while b do` and one indented command, nothing yet tells whether more commands and a `done`
// will follow.
static bool body_may_go_on(const Entries *entries, const char *line) {
    const char *text = text_string(&entries->pending);
    return entries->session->options.language->parse_expression && is_indented(line) &&
           !is_indented(text) && !first_line_opens_a_bracket(text);
}

// An `if` is whole without its `else`, so it has run already. It runs again, from the same state.
static void resume_at_else(Entries *entries, const char *line) {
    const char *word = past_blanks(line);
    size_t length = strlen("else");
    entries->resumes = entries->may_resume && strncasecmp(word, "else", length) == 0 &&
                       !isalnum((unsigned char)word[length]) && word[length] != '_';
    if (entries->resumes)
        text_append(&entries->pending, entries->session->last->text);
}

// Newcomers type these without the colon, and would be told the value of a variable.
static const char *as_meant(const Session *session, const char *line) {
    if (state_find(&session->state, line))
        return line;
    if (strcmp(line, "quit") == 0 || strcmp(line, "exit") == 0 || strcmp(line, ":exit") == 0)
        return ":quit";
    return strcmp(line, "help") == 0 || strcmp(line, ":?") == 0 ? ":help" : line;
}

// Messages advise options such as `--fuel none`, and IMP would read that line as a comment.
static bool begins_with_an_option(const char *line) {
    OptionId id = option_beginning(line, strcspn(line, " ="));
    return id != OPTION_END && (SETTABLE_OPTIONS >> id & 1) != 0;
}

void entries_add_line(Entries *entries, const char *line) {
    Text *pending = &entries->pending;
    if (strncmp(line, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
        line += strlen(BYTE_ORDER_MARK);
    if (entries->untried && !is_indented(line))
        entries->whole = try_text(entries, text_string(pending)) != READ_UNFINISHED;
    if (pending->length > 0 && !continues(entries, line))
        entries_finish(entries);
    if (pending->length == 0) {
        if (is_blank(line))
            return;
        line = as_meant(entries->session, line);
        resume_at_else(entries, line);
        if (begins_with_an_option(line))
            text_append(pending, ":set");
    }
    entries->untried = pending->length > LONG_ENTRY && pending->length <= MAX_SOURCE_BYTES &&
                       is_indented(line) && pending->bytes[0] != ':';
    text_format(pending, "%s%s", pending->length > 0 ? "\n" : "", line);

    const char *text = text_string(pending);
    bool wants_more = false;
    if (*past_blanks(text) == ':') {
        wants_more = directive_is_unfinished(entries->session, past_blanks(text) + 1);
    } else if (entries->untried) {
        entries->whole = false;
        wants_more = true;
    } else {
        EntryReading reading = try_text(entries, text);
        entries->whole = reading == READ_PROGRAM && body_may_go_on(entries, line);
        wants_more = entries->whole || reading == READ_UNFINISHED;
    }
    if (!wants_more || pending->failed)
        entries_finish(entries);
}
