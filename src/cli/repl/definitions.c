#include "cli/repl/definitions.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "imp/syntax/tree.h"

bool defines_procedures(const Program *program) {
    return program->language->has_commands && imp_program(program)->procedure_count > 0;
}

bool definitions_add(State *definitions, const Program *program) {
    const ImpProgram *imp = imp_program(program);
    bool added = true;
    for (size_t i = 0; added && defines_procedures(program) && i < imp->procedure_count; i++) {
        Span span = imp->procedures[i]->definition->span;
        Text text = {0};
        text_append_bytes(&text, program->source->text + span.start, span.end - span.start);
        added = !text.failed &&
                state_set_text(definitions, imp->procedures[i]->name, text_string(&text));
        text_free(&text);
    }
    return added;
}

bool is_in_a_name(char byte) {
    return isalnum((unsigned char)byte) || byte == '_' || byte == '\'' ||
           (unsigned char)byte >= 0x80;
}

static bool is_one_of(const char *word, size_t length, const char *const *keywords) {
    while (*keywords && !(strlen(*keywords) == length && strncasecmp(*keywords, word, length) == 0))
        keywords++;
    return *keywords != NULL;
}

typedef enum Need { UNMENTIONED, WANTED, SETTLED } Need;

// Words are enough to go by: a definition that is brought in for nothing does no harm.
static void note_needs(const State *definitions, const char *text, size_t length, Need *needs) {
    static const char *const openers[] = {"procedure", "proc",     "sub", "fun",
                                          "def",       "function", NULL};
    bool is_defined_here = false;
    for (size_t at = 0; at < length; at++) {
        size_t start = at;
        while (at < length && is_in_a_name(text[at]))
            at++;
        for (size_t i = 0; at > start && i < definitions->count; i++) {
            const char *name = definitions->bindings[i].name;
            if (strlen(name) == at - start && memcmp(name, text + start, at - start) == 0 &&
                needs[i] != SETTLED)
                needs[i] = is_defined_here ? SETTLED : WANTED;
        }
        is_defined_here =
            (at > start ? is_one_of(text + start, at - start, openers) : is_defined_here) &&
            at < length && isspace((unsigned char)text[at]);
    }
}

void definitions_complete(const State *definitions, const char *entry, size_t length, Text *whole) {
    Need *needs = calloc(definitions->count + 1, sizeof *needs);
    whole->failed |= !needs;
    if (needs && definitions->count > 0)
        note_needs(definitions, entry, length, needs);
    for (size_t i = 0; needs && i < definitions->count;) {
        const char *text = definitions->bindings[i].text;
        if (needs[i++] != WANTED)
            continue;
        needs[i - 1] = SETTLED;
        text_format(whole, "%s\n", text);
        note_needs(definitions, text, strlen(text), needs);
        i = 0;
    }
    text_append_bytes(whole, entry, length);
    free(needs);
}
