#include <string.h>
#include <unistd.h>

#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/frame.h"
#include "cli/help.h"
#include "cli/report.h"
#include "support/suggestion.h"

// Asked for, it is the result. Otherwise it is the message of a wrong call.
static Status show_overview(const char *const *words, bool asked_for) {
    Options options = {0};
    for (; *words; words++)
        if (option_named(*words) == OPTION_ASCII)
            options.given |= OPTION(ASCII);
    Style style = asked_for ? console_output_style(&options) : console_error_style(&options);
    Text out = {0};
    help_write_overview(&out, &style);
    if (asked_for)
        print_text(&out);
    else
        console_write_error(text_string(&out));
    text_free(&out);
    return asked_for ? STATUS_SUCCESS : STATUS_WRONG_CALL;
}

static Status refuse_command(const char *word) {
    Suggestion suggestion = suggestion_for_argument(word);
    for (const Command *const *command = commands; *command; command++)
        suggestion_consider(&suggestion, (*command)->name);
    suggestion_consider(&suggestion, option_table[OPTION_HELP].name);
    suggestion_consider(&suggestion, option_table[OPTION_VERSION].name);
    Text message = {0};
    if (option_named(word) != OPTION_END) {
        text_format(&message, "the command comes first, as in `kleene run %s ...`", word);
    } else {
        text_format(&message, "there is no command '%s'", word);
        if (strchr(word, '.') && access(word, F_OK) == 0)
            text_format(&message, "; did you mean 'kleene run %s'?", word);
        else if (!suggestion_append(&message, &suggestion, ""))
            text_append(&message, "; see `kleene --help`");
    }
    return refuse_with(&(Call){0}, "usage", &message);
}

static Status dispatch(const char *const *words) {
    if (!words[0])
        return show_overview(words, false);
    if (strcmp(words[0], "--version") == 0)
        return help_with_version();
    bool wants_help = strcmp(words[0], "help") == 0 || option_named(words[0]) == OPTION_HELP;
    if (wants_help && (!words[1] || words[1][0] == '-'))
        return show_overview(words, true);
    const char *name = words[wants_help];
    const Command *command = command_named(name);
    if (!command)
        return refuse_command(name);
    const char *const help[] = {"--help", NULL};
    return perform(command, wants_help ? help : words + 1, &(Defaults){0});
}

int main(int count, char **words) {
    console_open();
    Status status = dispatch((const char *const *)words + (count > 0));
    bool written = console_close();
    console_pass_on_interrupt();
    return written ? (int)status : STATUS_WRONG_CALL;
}
