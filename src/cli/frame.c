#include "cli/frame.h"

#include <stdlib.h>
#include <string.h>

#include "api/languages.h"
#include "cli/console.h"
#include "cli/help.h"
#include "cli/load.h"
#include "cli/report.h"
#include "cli/starts.h"

// What a call's programs borrow.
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
static const Language *choose_language(const Call *call, const Arguments *arguments, size_t i) {
    const Language *choices[] = {arguments->given & OPTION(LANG) ? call->options.language : NULL,
                                 language_by_extension(arguments, i), call->options.language,
                                 language_by_extension(arguments, 0),
                                 language_by_extension(arguments, 1)};
    for (size_t choice = 0; choice < sizeof choices / sizeof *choices; choice++)
        if (choices[choice])
            return choices[choice];
    return languages[0];
}

static Status check_options_apply(const Call *call, OptionSet given, const Language *language) {
    for (OptionId id = 0; id < OPTION_END && !language->takes_dialect; id++)
        if ((given & DIALECT_OPTIONS) >> id & 1)
            return refuse(call, "%s does not apply to the language %s", option_table[id].name,
                          language->name);
    // Of the languages with fixed points, those that have no state reach them by recursion.
    if (given & OPTION(MAX_DEPTH) && (!language->functional || language->has_state))
        return refuse(call, "--max-depth does not apply to the language %s, which has no recursion",
                      language->name);
    Semantics semantics = call->options.semantics;
    if (call->options.given & call->command->options & OPTION(SEMANTICS) &&
        !language->has_semantics[semantics])
        return refuse(call, "the language %s has no %s semantics", language->name,
                      semantics_name(semantics));
    return STATUS_SUCCESS;
}

static bool reads_standard_input(Operand operand) {
    return operand.word && !operand.is_text && strcmp(operand.word, "-") == 0;
}

static Status load_programs(Call *call, const Arguments *arguments, const Defaults *defaults,
                            Loaded *loaded) {
    const Command *command = call->command;
    loaded->supplied = defaults->source && arguments->program_count < command->program_count;
    size_t supplied = loaded->supplied;
    if (supplied + arguments->program_count < command->program_count ||
        (command->takes_word && !call->word))
        return command->operand_is_optional
                   ? STATUS_SUCCESS
                   : refuse(call, "%s is missing; usage: %s%s %s",
                            command->takes_word ? "an operand" : "a program", call_prefix(call),
                            command->name, command->operands);
    if (call->session && (reads_standard_input(arguments->programs[0]) ||
                          reads_standard_input(arguments->programs[1])))
        return refuse(call, "the REPL is reading standard input, so a program cannot come from it");
    if (reads_standard_input(arguments->programs[0]) &&
        reads_standard_input(arguments->programs[1]))
        return refuse(call, "only one program can come from standard input");

    for (size_t i = 0; i < command->program_count && i < 2; i++) {
        const Language *language =
            choose_language(call, arguments, i < supplied ? 2 : i - supplied);
        if (check_options_apply(call, arguments->given, language) != STATUS_SUCCESS)
            return STATUS_WRONG_CALL;
        const Source *source = defaults->source;
        if (i >= supplied)
            source = loaded->sources[i] = load_source(call, arguments->programs[i - supplied],
                                                      call->session ? ENTRY_NAME
                                                      : i == 0      ? "<text>"
                                                                    : "<second text>");
        loaded->programs[i] = source ? load_program(call, language, source) : NULL;
        if (!loaded->programs[i])
            return STATUS_WRONG_CALL;
    }
    call->program = loaded->programs[0];
    call->second = loaded->programs[1];
    return STATUS_SUCCESS;
}

bool share_values(const Language *left, const Language *right) {
    return left == right || (left->holds_only_integers && right->holds_only_integers);
}

// A question about all states is not narrowed to the default one.
static const State *default_state(const Call *call, const Arguments *arguments,
                                  const Defaults *defaults, const Loaded *loaded) {
    bool about_all_states = arguments->start_count == 0 && (call->command->program_count == 2 ||
                                                            arguments->given & OPTION(SYMBOLIC));
    if (!defaults->state || about_all_states ||
        !share_values(call->language, defaults->options.language))
        return NULL;
    return loaded->supplied ? defaults->source_state : defaults->state;
}

Limits begin_call(const Call *call) {
    const Options *options = &call->options;
    Limits limits = limits_default();
    limits.fuel = option_count(options, OPTION_FUEL,
                               call->grid.range_count > 0 ? DEFAULT_GRID_FUEL : DEFAULT_FUEL);
    limits.max_bits = option_count(options, OPTION_MAX_BITS, limits.max_bits);
    limits.max_depth = option_count(options, OPTION_MAX_DEPTH, limits.max_depth);
    if (option_given(options, OPTION_TIMEOUT))
        limits.seconds = options->seconds;
    limits.progress = console_show_iterations;
    limits.interrupt = console_begin_work();
    return limits;
}

static Status prepare_and_run(Call *call, const Arguments *arguments, const Defaults *defaults,
                              Loaded *loaded) {
    call->style = console_output_style(&call->options);
    console_guard_gmp(call->style.format);
    if (arguments->given & OPTION(HELP))
        return help_with_command(call);
    if (arguments->given & OPTION(VERSION))
        return help_with_version();
    Status status = load_programs(call, arguments, defaults, loaded);
    if (status != STATUS_SUCCESS)
        return status;
    call->language = call->program ? call->program->language : choose_language(call, arguments, 0);
    if (!call->program)
        status = check_options_apply(call, arguments->given, call->language);
    if (status == STATUS_SUCCESS && call->command->starts != STARTS_NONE)
        status = read_starts(call, arguments->starts, arguments->start_count,
                             default_state(call, arguments, defaults, loaded));
    if (status != STATUS_SUCCESS)
        return status;
    call->limits = begin_call(call);
    status = call->command->run(call);
    console_end_work();
    return status;
}

Status perform(const Command *command, const char *const *words, const Defaults *defaults) {
    Call call = {.command = command, .options = defaults->options, .session = defaults->session};
    Arguments arguments = {0};
    Loaded loaded = {0};
    Status status = read_arguments(&call, words, &arguments);
    if (status == STATUS_SUCCESS)
        status = prepare_and_run(&call, &arguments, defaults, &loaded);
    grid_free(&call.grid);
    for (size_t i = 0; i < 2; i++) {
        unload_program(loaded.programs[i]);
        source_free(loaded.sources[i]);
    }
    free((void *)arguments.starts);
    return status;
}
