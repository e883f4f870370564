#include "query/perform.h"

#include <stdlib.h>
#include <string.h>

#include "kleene.h"
#include "query/arguments.h"
#include "query/help.h"
#include "query/languages.h"
#include "query/reply.h"
#include "support/advice.h"
#include "support/suggestion.h"

const Command *const query_commands[] = {
#define COMMAND(name) &name##_command,
#include "query/commands.def"
#undef COMMAND
    NULL,
};

// What a request's programs borrow.
typedef struct Loaded {
    Source *sources[2];
    Program *programs[2];
    bool supplied; // the first is the default one
} Loaded;

static const Language *language_by_extension(const Arguments *arguments, size_t i) {
    return i < arguments->program_count && !arguments->programs[i].is_text
               ? language_of_file(arguments->programs[i].word)
               : NULL;
}

// A program with no extension of its own is in the language of the other.
static const Language *choose_language(const Request *request, const Arguments *arguments,
                                       size_t i) {
    const Language *choices[] = {arguments->given & OPTION(LANG) ? request->options.language : NULL,
                                 language_by_extension(arguments, i), request->options.language,
                                 language_by_extension(arguments, 0),
                                 language_by_extension(arguments, 1)};
    for (size_t choice = 0; choice < sizeof choices / sizeof *choices; choice++)
        if (choices[choice])
            return choices[choice];
    return languages[0];
}

static Status check_options_apply(Request *request, OptionSet given, const Language *language) {
    for (OptionId id = 0; id < OPTION_END && !language->takes_dialect; id++)
        if ((given & DIALECT_OPTIONS) >> id & 1)
            return refuse(request, "%s does not apply to the language %s", option_table[id].name,
                          language->name);
    if (given & (OPTION(UPDATES) | OPTION(FOLD)) && !language->has_commands)
        return refuse(request, "%s does not apply to the language %s",
                      option_in_advice(given & OPTION(FOLD) ? "--fold" : "--updates"),
                      language->name);
    if (given & OPTION(MAX_DEPTH) && !language->functional)
        return refuse(request,
                      "--max-depth does not apply to the language %s, which has no recursion",
                      language->name);
    Semantics semantics = options_semantics(&request->options);
    if (request->options.given & request->command->options & OPTION(SEMANTICS) &&
        !language->has_semantics[semantics])
        return refuse(request, "the language %s has no %s semantics", language->name,
                      semantics_name(semantics));
    return STATUS_SUCCESS;
}

static bool reads_standard_input(Operand operand) {
    return operand.word && !operand.is_text && strcmp(operand.word, "-") == 0;
}

static Status load_programs(Request *request, const Arguments *arguments, const Defaults *defaults,
                            Loaded *loaded) {
    const Command *command = request->command;
    loaded->supplied = defaults->source && arguments->program_count < command->program_count;
    size_t supplied = loaded->supplied;
    if (supplied + arguments->program_count < command->program_count ||
        (command->most_words > 0 && !request->words[0]))
        return command->operand_is_optional
                   ? STATUS_SUCCESS
                   : refuse(request, "%s is missing; usage: %s%s %s",
                            command->most_words > 0 ? "an operand" : "a program",
                            command_prefix(request), command->name, command->operands);
    if (request->front.converses && (reads_standard_input(arguments->programs[0]) ||
                                     reads_standard_input(arguments->programs[1])))
        return refuse(request,
                      "the REPL is reading standard input, so a program cannot come from it");
    if (reads_standard_input(arguments->programs[0]) &&
        reads_standard_input(arguments->programs[1]))
        return refuse(request, "only one program can come from standard input");

    for (size_t i = 0; i < command->program_count && i < 2; i++) {
        const Language *language =
            choose_language(request, arguments, i < supplied ? 2 : i - supplied);
        if (check_options_apply(request, arguments->given, language) != STATUS_SUCCESS)
            return STATUS_WRONG_CALL;
        const Source *source = defaults->source;
        if (i >= supplied)
            source = loaded->sources[i] = load_source(request, arguments->programs[i - supplied],
                                                      request->front.converses ? ENTRY_NAME
                                                      : i == 0                 ? "<text>"
                                                                               : "<second text>");
        loaded->programs[i] = source ? load_program(request, language, source) : NULL;
        if (!loaded->programs[i])
            return STATUS_WRONG_CALL;
    }
    request->program = loaded->programs[0];
    request->second = loaded->programs[1];
    return STATUS_SUCCESS;
}

bool share_values(const Language *left, const Language *right) {
    return left == right || (left->takes_text && left->takes_text == right->takes_text);
}

static bool is_about_all_states(const Request *request, const Arguments *arguments) {
    return arguments->start_count == 0 &&
           (request->command->program_count == 2 || request->command->words_are_programs ||
            arguments->given & OPTION(SYMBOLIC));
}

// A question about all states is not narrowed to the default one.
static const State *default_state(const Request *request, const Arguments *arguments,
                                  const Defaults *defaults, const Loaded *loaded) {
    if (!defaults->state || is_about_all_states(request, arguments) ||
        !share_values(request->language, defaults->options.language))
        return NULL;
    return loaded->supplied ? defaults->source_state : defaults->state;
}

void begin_work(Request *request) {
    const Options *options = &request->options;
    Limits limits = limits_default();
    limits.fuel = option_count(options, OPTION_FUEL,
                               request->grid.range_count > 0 ? DEFAULT_GRID_FUEL : DEFAULT_FUEL);
    limits.max_bits = option_count(options, OPTION_MAX_BITS, limits.max_bits);
    limits.max_depth = option_count(options, OPTION_MAX_DEPTH, limits.max_depth);
    if (request->grid.range_count > 0)
        limits.kept_output = GRID_KEPT_OUTPUT;
    if (option_given(options, OPTION_TIMEOUT))
        limits.seconds = options->seconds;
    limits.looks = LOOKS_WITHIN;
    // An entry of the REPL has no command, and is run.
    bool may_jump = !request->command || request->command->options & OPTION(NO_JUMP);
    if (may_jump && !option_given(options, OPTION_NO_JUMP))
        limits.jumping = JUMP_WHEN_HOT;
    limits.jumps_are_free = !option_given(options, OPTION_FUEL);
    limits.progress = request->front.show_iterations;
    limits.progress_context = request->front.context;
    limits.interrupt = request->front.begin(request);
    request->limits = limits;
    request->jobs = (unsigned)option_count(
        options, OPTION_JOBS, request->front.usual_jobs ? request->front.usual_jobs(&limits) : 1);
    if (request->input.more) // which only one thread can ask
        request->jobs = 1;
}

static Status show_version(Request *request) {
    text_append(reply_text(request), "kleene " KLEENE_VERSION "\n");
    return STATUS_SUCCESS;
}

static Status prepare_and_run(Request *request, const Arguments *arguments,
                              const Defaults *defaults, Loaded *loaded) {
    reply_begin(request);
    if (arguments->given & OPTION(HELP))
        return help_with_command(request, request->command);
    if (arguments->given & OPTION(VERSION))
        return show_version(request);
    State preview = {0};
    request->options.start = &preview;
    Status status = preview_starts(arguments, defaults->state, &preview)
                        ? load_programs(request, arguments, defaults, loaded)
                        : report_out_of_memory(request);
    request->options.start = NULL;
    state_free(&preview);
    if (status != STATUS_SUCCESS)
        return status;
    request->language =
        request->program ? request->program->language : choose_language(request, arguments, 0);
    if (!request->program)
        status = check_options_apply(request, arguments->given, request->language);
    if (status == STATUS_SUCCESS && request->command->starts != STARTS_NONE)
        status =
            read_starts(request, arguments, default_state(request, arguments, defaults, loaded));
    if (status == STATUS_SUCCESS && command_options(request->command) & OPTION(INPUT))
        status = open_input(request,
                            !is_about_all_states(request, arguments) &&
                                !(arguments->given & OPTION(SYMBOLIC)),
                            reads_standard_input(arguments->programs[0]) ||
                                reads_standard_input(arguments->programs[1]));
    if (status != STATUS_SUCCESS)
        return status;
    begin_work(request);
    return request->command->run(request);
}

Status perform(Request *request, const char *const *words, const Defaults *defaults) {
    Arguments arguments = {0};
    Loaded loaded = {0};
    request->options = defaults->options;
    reply_begin(request);
    Status status = read_arguments(request, words, &arguments);
    if (status == STATUS_SUCCESS)
        status = prepare_and_run(request, &arguments, defaults, &loaded);
    grid_free(&request->grid);
    input_free(&request->input);
    for (size_t i = 0; i < 2; i++) {
        unload_program(loaded.programs[i]);
        source_free(loaded.sources[i]);
    }
    free((void *)arguments.starts);
    free((void *)request->words);
    return reply_end(request, status);
}

// ---- Finding the command ------------------------------------------------------------------------

static Status refuse_command(Request *request, const char *word) {
    if (refuse_if_typeset(request, word) != STATUS_SUCCESS)
        return STATUS_WRONG_CALL;
    if (option_named(word) != OPTION_END)
        return refuse(request, "the command comes first, as in `kleene run %s ...`", word);
    Suggestion suggestion = suggestion_for_argument(word);
    for (const Command *const *command = request->front.commands; *command; command++)
        suggestion_consider(&suggestion, (*command)->name);
    suggestion_consider(&suggestion, option_table[OPTION_HELP].name);
    suggestion_consider(&suggestion, option_table[OPTION_VERSION].name);
    Text message = {0};
    text_format(&message, "there is no command '%s'", word);
    if (strchr(word, '.') && request_has_file(request, word))
        text_format(&message, "; did you mean 'kleene run %s'?", word);
    else if (!suggestion_append(&message, &suggestion, ""))
        text_append(&message, "; see `kleene --help`");
    return refuse_with(request, "usage", &message);
}

Status perform_line(Request *request, const char *const *words) {
    const Command *const *commands = request->front.commands;
    if (words_name(words, OPTION_ASCII))
        request->options.given |= OPTION(ASCII);
    reply_begin(request);
    if (!words[0])
        return reply_end(request, refuse(request, "a command is missing; see `kleene --help`"));
    if (strcmp(words[0], "--version") == 0)
        return reply_end(request, show_version(request));
    bool wants_help = strcmp(words[0], "help") == 0 || option_named(words[0]) == OPTION_HELP;
    if (wants_help && (!words[1] || words[1][0] == '-')) {
        help_write_overview(reply_text(request), commands, &request->document.style);
        return reply_end(request, STATUS_SUCCESS);
    }
    const char *name = words[wants_help];
    while (*commands && strcmp((*commands)->name, name) != 0)
        commands++;
    if (!*commands)
        return reply_end(request, refuse_command(request, name));
    request->command = *commands;
    const char *const help[] = {"--help", NULL};
    return perform(request, wants_help ? help : words + 1, &(Defaults){0});
}
