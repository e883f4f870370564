#include "cli/repl/operands.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include "cli/repl/definitions.h"
#include "query/arguments.h"
#include "query/languages.h"

#define BLANKS " \t\n"

typedef struct TypedWord {
    const char *start; // in the text, with any quotes
    const char *end;
    char *value; // without them
} TypedWord;

typedef struct TypedWords {
    TypedWord *items;
    size_t count;
} TypedWords;

// ---- Words --------------------------------------------------------------------------------------

static char *copy_of(Arena *arena, const char *start, const char *end) {
    return arena_copy_string(arena, start, (size_t)(end - start));
}

static const char *end_of_array(const char *at) {
    for (size_t depth = 0; *at; at++) {
        depth += *at == '[';
        if (*at == ']' && --depth == 0)
            return at;
    }
    return NULL;
}

// Blanks do not end a word within its quotes, nor within a start value such as s={1, 2}.
static const char *end_of_word(const char *start, bool *quoted) {
    const char *opener = is_start_word(start) ? strchr(start, '=') + 1 : start;
    const char *closer = NULL;
    if (*opener == '[' && opener > start)
        closer = end_of_array(opener);
    if (*opener == '"' || *opener == '\'' || (*opener == '{' && opener > start))
        closer = strchr(opener + 1, *opener == '{' ? '}' : *opener);
    const char *end = closer ? closer : start;
    end += strcspn(end, BLANKS);
    *quoted = closer && opener == start && end == closer + 1;
    return end;
}

static bool split_words(Arena *arena, const char *text, TypedWords *words) {
    words->items = arena_allocate(arena, (strlen(text) / 2 + 1) * sizeof *words->items);
    for (text += strspn(text, BLANKS); words->items && *text; text += strspn(text, BLANKS)) {
        bool quoted = false;
        TypedWord word = {text, end_of_word(text, &quoted), NULL};
        word.value = copy_of(arena, word.start + quoted, word.end - quoted);
        if (!word.value)
            return false;
        words->items[words->count++] = word;
        text = word.end;
    }
    return words->items != NULL;
}

// `x=5` is also an assignment, but `x=y` and `x=5;` are nothing else.
static bool is_start(const TypedWord *word) {
    if (!is_start_word(word->value) || word->end[-1] == ';')
        return false;
    const char *value = strchr(word->value, '=') + 1;
    return *value == '{' || *value == '[' || *value == '"' || strcmp(value, "true") == 0 ||
           strcmp(value, "false") == 0 ||
           (*value && !isalpha((unsigned char)*value) && *value != '_' &&
            !value[strspn(value, "0123456789.-−–_eE^")]);
}

static bool is_long_option(const TypedWord *word) {
    return strncmp(word->start, "--", 2) == 0 && isalpha((unsigned char)word->start[2]);
}

// The first word that is no option, option's value or start value.
static size_t skip_settings(const TypedWords *words) {
    size_t at = 0;
    for (; at < words->count; at++) {
        const TypedWord *word = &words->items[at];
        OptionId id = option_named(word->value);
        if (id == OPTION_END && !is_long_option(word) && !is_start(word))
            return at;
        at += id != OPTION_END && option_table[id].value && !strchr(word->value, '=');
    }
    return words->count;
}

// ---- The program --------------------------------------------------------------------------------

static bool names_a_file(const char *word) {
    return language_of_file(word) || (strpbrk(word, "./") && access(word, F_OK) == 0);
}

static EntryReading try_words(const Session *session, const TypedWord *first,
                              const TypedWord *last) {
    return session_try(session, first->start, (size_t)(last->end - first->start));
}

// Of the start values that follow a program, takes back as few as will finish it, as in
// `if b then x=1 else x=2`. Returns the index after its last word.
static size_t end_of_program(const Session *session, const TypedWords *words, size_t first,
                             size_t least, size_t most) {
    for (size_t end = least; end <= most; end++) {
        const TypedWord *last = &words->items[end - 1];
        if (try_words(session, &words->items[first], last) < READ_UNFINISHED &&
            (end == most || last->end[-1] != ';'))
            return end;
    }
    return least;
}

// Lists the words, with those from `first` to before `end` replaced by `joined`, if that is given.
static void list_words(TypedOperands *operands, const TypedWords *words, size_t first, size_t end,
                       const char *flag, const char *joined) {
    const char **next = operands->words =
        arena_allocate(&operands->arena, (words->count + 2) * sizeof *next);
    for (size_t i = 0; next && i < words->count; i++) {
        if (joined && i == first && flag)
            *next++ = flag;
        if (!joined || i <= first || i >= end)
            *next++ = joined && i == first ? joined : words->items[i].value;
    }
    if (next)
        *next = NULL;
}

TypedOperands operands_split(const Session *session, const char *text, bool may_hold_a_program) {
    TypedOperands operands = {0};
    TypedWords words = {0};
    if (!split_words(&operands.arena, text, &words))
        return operands;
    size_t first = skip_settings(&words);
    size_t options = first;
    while (options < words.count && !is_long_option(&words.items[options]))
        options++;
    size_t end = options;
    while (end > first && is_start(&words.items[end - 1]))
        end--;
    if (end == first) {
        list_words(&operands, &words, 0, 0, NULL, NULL);
        return operands;
    }

    const char *start = words.items[first].start;
    const char *joined = copy_of(&operands.arena, start, words.items[end - 1].end);
    if (!joined)
        return operands;
    operands.names_a_file = names_a_file(joined) || names_a_file(words.items[first].value);
    if (names_a_file(joined) && access(joined, F_OK) == 0) { // perhaps with blanks in its name
        list_words(&operands, &words, first, end, NULL, joined);
    } else if (!may_hold_a_program || names_a_file(words.items[first].value)) {
        list_words(&operands, &words, 0, 0, NULL, NULL);
    } else {
        end = end_of_program(session, &words, first, end, options);
        Text whole = {0};
        definitions_complete(&session->definitions, start,
                             (size_t)(words.items[end - 1].end - start), &whole);
        joined =
            whole.failed ? NULL : arena_copy_string(&operands.arena, whole.bytes, whole.length);
        text_free(&whole);
        operands.reading = try_words(session, &words.items[first], &words.items[end - 1]);
        if (operands.reading == READ_UNFINISHED && end < words.count)
            operands.reading = READ_WRONG;
        if (joined)
            list_words(&operands, &words, first, end, option_table[OPTION_TEXT].name, joined);
    }
    return operands;
}
