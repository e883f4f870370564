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
    for (OptionId id = 0; id < OPTION_END && !language->has_dialects; id++)
        if ((given & DIALECT_OPTIONS) >> id & 1)
            return refuse(call, "%s does not apply to the language %s", option_table[id].name,
                          language->name);
    Semantics semantics = call->options.semantics;
    if (given & OPTION(SEMANTICS) && !language->has_semantics[semantics])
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
    size_t supplied = defaults->source && arguments->program_count < command->program_count;
    if (supplied + arguments->program_count < command->program_count ||
        (command->takes_word && !call->word))
        return refuse(call, "%s is missing; usage: kleene %s %s",
                      command->takes_word ? "an operand" : "a program", command->name,
                      command->operands);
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
                                                      i == 0 ? "<text>" : "<second text>");
        loaded->programs[i] = source ? load_program(call, language, source) : NULL;
        if (!loaded->programs[i])
            return STATUS_WRONG_CALL;
    }
    call->program = loaded->programs[0];
    call->second = loaded->programs[1];
    return STATUS_SUCCESS;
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
    if (arguments->given & OPTION(HELP))
        return help_with_command(call);
    if (arguments->given & OPTION(VERSION))
        return help_with_version();
    Status status = load_programs(call, arguments, defaults, loaded);
    if (status != STATUS_SUCCESS)
        return status;
    const Language *language =
        call->program ? call->program->language : choose_language(call, arguments, 0);
    if (!call->program)
        status = check_options_apply(call, arguments->given, language);
    if (status == STATUS_SUCCESS && call->command->starts != STARTS_NONE)
        status =
            read_starts(call, language, arguments->starts, arguments->start_count, defaults->state);
    if (status != STATUS_SUCCESS)
        return status;
    call->limits = begin_call(call);
    status = call->command->run(call);
    console_end_work();
    return status;
}

Status perform(const Command *command, const char *const *words, const Defaults *defaults) {
    Call call = {.command = command, .options = defaults->options};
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
