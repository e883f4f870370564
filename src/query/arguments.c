#include "query/arguments.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "query/languages.h"
#include "query/reply.h"
#include "source/pasted.h"
#include "support/suggestion.h"

OptionSet command_options(const Command *command) {
    OptionSet options =
        command->options | OPTION(JSON) | OPTION(ASCII) | OPTION(COLOR) | OPTION(HELP);
    if (command->program_count > 0)
        options |= OPTION(TEXT) | OPTION(LANG);
    if (command->program_count > 0 && command->starts != STARTS_NONE)
        options |= OPTION(INPUT);
    if (command->starts == STARTS_GRID)
        options |= OPTION(JOBS);
    return options;
}

Option command_option(const Command *command, OptionId id) {
    Option option = option_table[id];
    if (id == OPTION_FORMAT)
        option.value = "text|latex|html";
    for (size_t i = 0; i < sizeof command->own_help / sizeof *command->own_help; i++) {
        if (command->own_help[i].id == id && command->own_help[i].value)
            option.value = command->own_help[i].value;
        if (command->own_help[i].id == id && command->own_help[i].help)
            option.help = command->own_help[i].help;
    }
    return option;
}

static bool has_csv(const Command *command) {
    return strstr(command_option(command, OPTION_FORMAT).value, "csv") != NULL;
}

bool words_name(const char *const *words, OptionId id) {
    while (*words && strcmp(*words, option_table[id].name) != 0)
        words++;
    return *words != NULL;
}

bool is_start_word(const char *word) {
    const unsigned char *at = (const unsigned char *)word;
    if (isdigit(*at) || *at == '=')
        return false;
    while (isalnum(*at) || *at == '_' || *at == '\'' || *at >= 0x80)
        at++;
    return *at == '=';
}

static bool is_option_word(const char *word) {
    return word[0] == '-' && word[1] != '\0' && !isdigit((unsigned char)word[1]);
}

Status refuse_if_typeset(Request *request, const char *word) {
    const char *name = word;
    bool has_dash = false;
    for (size_t size; (size = *name == '-' ? 1 : pasted_dash_size(name)) > 0; name += size)
        has_dash |= size > 1;
    has_dash &= isalpha((unsigned char)*name) != 0;
    if (!(has_dash || pasted_quote_size(word)) || request_has_file(request, word))
        return STATUS_SUCCESS;
    if (!has_dash)
        return refuse(request, "'%s' begins with a curly quote; " CURLY_QUOTES, word);
    return refuse(request, "'%s' begins with a word processor's dash; type %s%s", word,
                  name[1] == '\0' ? "-" : "--", name);
}

// A program may begin with a minus sign, or with a string in curly quotes.
static bool opens_with_a_stray_quote(const char *value) {
    bool is_string = strncmp(value, "“", strlen("“")) == 0 || strncmp(value, "”", strlen("”")) == 0;
    const char *rest = value + pasted_quote_size(value);
    return rest > value &&
           !(is_string && (strstr(rest, "”") || strstr(rest, "“") || strchr(rest, '"')));
}

// ---- Options ------------------------------------------------------------------------------------

static Status refuse_unknown_option(Request *request, const char *word) {
    Text name = {0};
    text_append_bytes(&name, word, strcspn(word, "="));
    Suggestion suggestion = suggestion_for_argument(text_string(&name) + strspn(word, "-"));
    for (OptionId id = 0; id < OPTION_END; id++)
        if (id != OPTION_TEXT && command_options(request->command) >> id & 1)
            suggestion_consider(&suggestion, option_table[id].name + strlen("--"));
    Text message = {0};
    text_format(&message, "there is no option '%s'", text_string(&name));
    if (!suggestion_append(&message, &suggestion, "--"))
        text_format(&message, "; see `%s%s --help`", command_prefix(request),
                    request->command->name);
    text_free(&name);
    return refuse_with(request, "usage", &message);
}

// Names the commands that take the option, or with `csv` those that have CSV.
static Status refuse_foreign(Request *request, const char *typed, OptionId id, bool csv) {
    Text message = {0};
    text_format(&message, "%s does not apply to %s", typed, request->command->name);
    const char *joint = "; it is for ";
    for (const Command *const *command = request->front.commands; *command; command++) {
        if (command_options(*command) >> id & 1 && (!csv || has_csv(*command))) {
            text_format(&message, "%s%s", joint, (*command)->name);
            joint = ", ";
        }
    }
    return refuse_with(request, "usage", &message);
}

static Status add_program(Request *request, Arguments *arguments, Operand operand) {
    const Command *command = request->command;
    if (arguments->program_count < command->program_count) {
        arguments->programs[arguments->program_count++] = operand;
        return STATUS_SUCCESS;
    }
    bool is_a_program = operand.is_text || language_of_file(operand.word) ||
                        request_has_file(request, operand.word);
    const char *hint = "";
    if (is_a_program && command == &compare_command)
        hint = " (`equiv` compares two programs)";
    else if (is_a_program && command->program_count > 0)
        hint =
            command->program_count == 1 ? " (one program at a time)" : " (two programs at a time)";
    else if (!is_a_program && command->starts != STARTS_NONE)
        hint = " (a start value is written x=5, with no blanks)";
    return refuse(request, "unexpected '%s'%s; usage: %s%s %s", operand.word, hint,
                  command_prefix(request), command->name, command->operands);
}

// Moves `*words` on to the option's value, if that is a word of its own.
static Status read_option(Request *request, const char *const **words, Arguments *arguments) {
    const char *word = **words;
    OptionId id = option_named(word);
    if (id == OPTION_END)
        return refuse_unknown_option(request, word);
    const Option *option = &option_table[id];
    const char *equals = strchr(word, '=');
    const char *value = equals ? equals + 1 : option->value ? *++*words : NULL;
    if (option->value && !value)
        return refuse(request, "%s needs a value: %s %s", option->name, option->name,
                      option->value);
    if (!option->value && value)
        return refuse(request, "%s takes no value", option->name);

    if (value && (id == OPTION_TEXT ? opens_with_a_stray_quote(value) : pasted_quote_size(value)))
        return refuse(request, "'%s' begins with a curly quote; " CURLY_QUOTES, value);

    // Every command can print text.
    bool harmless =
        id == OPTION_VERSION || (id == OPTION_FORMAT && value && strcmp(value, "text") == 0);
    if (!harmless && !(command_options(request->command) >> id & 1))
        return refuse_foreign(request, option->name, id, false);
    arguments->given |= (OptionSet)1 << id;
    Text problem = {0};
    if (!option_set(&request->options, id, value, &problem))
        return refuse_with(request, "usage", &problem);
    return id == OPTION_TEXT ? add_program(request, arguments, (Operand){value, true})
                             : STATUS_SUCCESS;
}

static Status check_formats(Request *request) {
    const Options *options = &request->options;
    Format format = (Format)options->counts[OPTION_FORMAT];
    if (option_given(options, OPTION_JSON) && option_given(options, OPTION_FORMAT))
        return refuse(request, "--json and --format exclude each other");
    if (format == FORMAT_CSV && !has_csv(request->command))
        return refuse_foreign(request, "--format csv", OPTION_FORMAT, true);
    if (option_given(options, OPTION_FRAGMENT) && format != FORMAT_LATEX)
        return refuse(request, "--fragment applies only with --format latex");
    return STATUS_SUCCESS;
}

// ---- Operands -----------------------------------------------------------------------------------

static Status read_operand(Request *request, const char *word, Arguments *arguments) {
    const Command *command = request->command;
    bool names_a_program =
        (arguments->program_count < command->program_count || command->words_are_programs) &&
        request_has_file(request, word);
    if (is_start_word(word) && !names_a_program) {
        if (command->starts == STARTS_NONE)
            return refuse(request, "%s takes no start state, so '%s' does not apply", command->name,
                          word);
        arguments->starts[arguments->start_count++] = word;
        return STATUS_SUCCESS;
    }
    if (arguments->program_count == command->program_count &&
        arguments->word_count < command->most_words) {
        request->words[arguments->word_count++] = word;
        return STATUS_SUCCESS;
    }
    return add_program(request, arguments, (Operand){word, false});
}

Status read_arguments(Request *request, const char *const *words, Arguments *arguments) {
    size_t count = 0;
    while (words[count])
        count++;
    // Even the refusal of an earlier word is to be in JSON.
    if (words_name(words, OPTION_JSON))
        request->options.given |= OPTION(JSON);
    arguments->starts = calloc(count + 1, sizeof *arguments->starts);
    request->words = calloc(count + 1, sizeof *request->words);
    if (!arguments->starts || !request->words)
        return report_out_of_memory(request);

    bool options_ended = false;
    for (; *words; words++) {
        Status status = STATUS_SUCCESS;
        if (!options_ended && strcmp(*words, "--") == 0)
            options_ended = true;
        else if (!options_ended && refuse_if_typeset(request, *words) != STATUS_SUCCESS)
            status = STATUS_WRONG_CALL;
        else if (!options_ended && is_option_word(*words))
            status = read_option(request, &words, arguments);
        else
            status = read_operand(request, *words, arguments);
        if (status != STATUS_SUCCESS)
            return status;
    }
    return check_formats(request);
}
