#include "cli/arguments.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "api/languages.h"
#include "cli/report.h"
#include "support/suggestion.h"

OptionSet command_options(const Command *command) {
    OptionSet options =
        command->options | OPTION(JSON) | OPTION(ASCII) | OPTION(COLOR) | OPTION(HELP);
    if (command->program_count > 0)
        options |= OPTION(TEXT) | OPTION(LANG);
    if (command->starts == STARTS_GRID)
        options |= OPTION(JOBS);
    return options;
}

OptionId option_named(const char *word) {
    if (strcmp(word, "-h") == 0)
        return OPTION_HELP;
    size_t length = strcspn(word, "=");
    OptionId id = 0;
    while (id < OPTION_END && !(strlen(option_table[id].name) == length &&
                                strncmp(option_table[id].name, word, length) == 0))
        id++;
    return id;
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

// ---- Options ------------------------------------------------------------------------------------

static Status refuse_unknown_option(const Call *call, const char *word) {
    Text name = {0};
    text_append_bytes(&name, word, strcspn(word, "="));
    Suggestion suggestion = suggestion_for_argument(text_string(&name) + strspn(word, "-"));
    for (OptionId id = 0; id < OPTION_END; id++)
        if (id != OPTION_TEXT && command_options(call->command) >> id & 1)
            suggestion_consider(&suggestion, option_table[id].name + strlen("--"));
    Text message = {0};
    text_format(&message, "there is no option '%s'", text_string(&name));
    if (!suggestion_append(&message, &suggestion, "--"))
        text_format(&message, "; see `%s%s --help`", call_prefix(call), call->command->name);
    text_free(&name);
    return refuse_with(call, "usage", &message);
}

static Status refuse_foreign_option(const Call *call, OptionId id) {
    Text message = {0};
    text_format(&message, "%s does not apply to %s", option_table[id].name, call->command->name);
    const char *joint = "; it is for ";
    for (const Command *const *command = commands; *command; command++) {
        if (command_options(*command) >> id & 1) {
            text_format(&message, "%s%s", joint, (*command)->name);
            joint = ", ";
        }
    }
    return refuse_with(call, "usage", &message);
}

static Status add_program(const Call *call, Arguments *arguments, Operand operand) {
    const Command *command = call->command;
    if (arguments->program_count < command->program_count) {
        arguments->programs[arguments->program_count++] = operand;
        return STATUS_SUCCESS;
    }
    bool is_a_program =
        operand.is_text || language_of_file(operand.word) || access(operand.word, F_OK) == 0;
    const char *hint = "";
    if (is_a_program && command == &compare_command)
        hint = " (`equiv` compares two programs)";
    else if (is_a_program && command->program_count > 0)
        hint =
            command->program_count == 1 ? " (one program at a time)" : " (two programs at a time)";
    else if (!is_a_program && command->starts != STARTS_NONE)
        hint = " (a start value is written x=5, with no blanks)";
    return refuse(call, "unexpected '%s'%s; usage: %s%s %s", operand.word, hint, call_prefix(call),
                  command->name, command->operands);
}

// Moves `*words` on to the option's value, if that is a word of its own.
static Status read_option(Call *call, const char *const **words, Arguments *arguments) {
    const char *word = **words;
    OptionId id = option_named(word);
    if (id == OPTION_END)
        return refuse_unknown_option(call, word);
    const Option *option = &option_table[id];
    const char *equals = strchr(word, '=');
    const char *value = equals ? equals + 1 : option->value ? *++*words : NULL;
    if (option->value && !value)
        return refuse(call, "%s needs a value: %s %s", option->name, option->name, option->value);
    if (!option->value && value)
        return refuse(call, "%s takes no value", option->name);

    // Every command can print text.
    bool harmless =
        id == OPTION_VERSION || (id == OPTION_FORMAT && value && strcmp(value, "text") == 0);
    if (!harmless && !(command_options(call->command) >> id & 1))
        return refuse_foreign_option(call, id);
    arguments->given |= (OptionSet)1 << id;
    Text problem = {0};
    if (!option_set(&call->options, id, value, &problem))
        return refuse_with(call, "usage", &problem);
    return id == OPTION_TEXT ? add_program(call, arguments, (Operand){value, true})
                             : STATUS_SUCCESS;
}

static Status check_formats(const Call *call) {
    const Options *options = &call->options;
    if (option_given(options, OPTION_JSON) && option_given(options, OPTION_FORMAT))
        return refuse(call, "--json and --format exclude each other");
    if (options->format == FORMAT_CSV && !call->command->has_csv)
        return refuse(call, "--format csv does not apply to %s; it is for approx",
                      call->command->name);
    if (option_given(options, OPTION_FRAGMENT) && options->format != FORMAT_LATEX)
        return refuse(call, "--fragment applies only with --format latex");
    return STATUS_SUCCESS;
}

// ---- Operands -----------------------------------------------------------------------------------

static Status read_operand(Call *call, const char *word, Arguments *arguments) {
    const Command *command = call->command;
    bool names_a_program =
        arguments->program_count < command->program_count && access(word, F_OK) == 0;
    if (is_start_word(word) && !names_a_program) {
        if (command->starts == STARTS_NONE)
            return refuse(call, "%s takes no start state, so '%s' does not apply", command->name,
                          word);
        arguments->starts[arguments->start_count++] = word;
        return STATUS_SUCCESS;
    }
    if (command->takes_word && !call->word) {
        call->word = word;
        return STATUS_SUCCESS;
    }
    return add_program(call, arguments, (Operand){word, false});
}

Status read_arguments(Call *call, const char *const *words, Arguments *arguments) {
    size_t count = 0;
    // Even the refusal of an earlier word is to be in JSON.
    for (; words[count]; count++)
        if (strcmp(words[count], "--json") == 0)
            call->options.given |= OPTION(JSON);
    arguments->starts = calloc(count + 1, sizeof *arguments->starts);
    if (!arguments->starts)
        return report_out_of_memory(call);

    bool options_ended = false;
    for (; *words; words++) {
        Status status = STATUS_SUCCESS;
        if (!options_ended && strcmp(*words, "--") == 0)
            options_ended = true;
        else if (!options_ended && is_option_word(*words))
            status = read_option(call, &words, arguments);
        else
            status = read_operand(call, *words, arguments);
        if (status != STATUS_SUCCESS)
            return status;
    }
    return check_formats(call);
}
