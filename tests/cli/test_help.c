// The help, the manual page, the reference and the completion, against the tables of commands and
// options.
#include <ctype.h>
#include <stdio.h>

#include "cli/console.h"
#include "cli/repl/directives.h"
#include "kleene.h"
#include "query/arguments.h"
#include "query/languages.h"
#include "support/check.h"
#include "support/command.h"

// Valid until the next call.
static PRINTF_LIKE(1, 2) const char *formatted(const char *format, ...) {
    static char text[1024];
    va_list arguments;
    va_start(arguments, format);
    assert_true(vsnprintf(text, sizeof text, format, arguments) < (int)sizeof text);
    va_end(arguments);
    return text;
}

// Runs a bash script with the program on its path.
static Ran bash(const char *script) {
    Ran ran = {.out = scratch_file("out", ""), .err = scratch_file("err", "")};
    setenv("SCRIPT", script, 1);
    // NOLINTNEXTLINE(cert-env33-c): examples and completion are for a shell
    ran.status = system(formatted(
        "PATH=\"${KLEENE%%/*}:$PATH\" bash -c \"$SCRIPT\" >%s 2>%s </dev/null", ran.out, ran.err));
    return (Ran){ran.status, file_contents(ran.out), file_contents(ran.err)};
}

// ---- --help -------------------------------------------------------------------------------------

TEST(the_version_is_shown) {
    assert_string_equal(KLEENE("--version").out, "kleene " KLEENE_VERSION "\n");
}

TEST(each_command_has_help_with_its_options) {
    const char *overview = KLEENE("--help").out;
    assert_contains(overview, "\nFor all states\n  solve ");
    for (const Command *const *command = shell_commands; *command; command++) {
        assert_contains(overview, formatted("\n  %s  ", (*command)->name));
        Ran ran = KLEENE((*command)->name, "--help");
        assert_answer(ran, 0, (*command)->example);
        assert_string_equal(KLEENE("help", (*command)->name).out, ran.out);
        for (OptionId id = 0; id < OPTION_END; id++) {
            bool listed = strstr(ran.out, formatted("\n  %s ", option_table[id].name)) != NULL;
            assert_int_equal(listed, command_options(*command) >> id & 1);
        }
    }
}

TEST(each_example_works) {
    for (const Command *const *command = shell_commands; *command; command++) {
        Ran ran = bash((*command)->example);
        if (!strstr(ran.err, "Z3")) // a build without it
            assert_string_equal(ran.err, "");
    }
}

TEST(help_can_be_ascii) {
    for (const Command *const *command = shell_commands; *command; command++) {
        for (const char *at = KLEENE((*command)->name, "--help", "--ascii").out; *at; at++)
            assert_true(isascii(*at));
    }
}

TEST(the_help_of_lang_lists_the_languages) {
    Text names = {0};
    for (size_t i = 0; languages[i]; i++)
        text_format(&names, "%s%s", i > 0 ? "|" : "", languages[i]->name);
    assert_string_equal(option_table[OPTION_LANG].value, text_string(&names));
    text_free(&names);
}

// ---- The documents ------------------------------------------------------------------------------

static bool has_word(const char *text, const char *end, const char *word) {
    for (const char *at = text; (at = strstr(at, word)) && at < end; at++)
        if (!isalpha(at[-1]) && !isalpha(at[strlen(word)]))
            return true;
    return false;
}

// The text, up to the character `stop`, names just the commands that take the option.
static void assert_names_its_commands(OptionId id, const char *text, char stop) {
    for (const Command *const *command = shell_commands; *command; command++) {
        bool takes = command_options(*command) >> id & 1;
        if (has_word(text, strchr(text, stop), (*command)->name) != takes)
            fail_msg("%s is %sfor %s", option_table[id].name, takes ? "also " : "not ",
                     (*command)->name);
    }
}

// What follows the first `part` of the text, which must have one.
static const char *after(const char *text, const char *part) {
    assert_contains(text, part);
    return strstr(text, part) + strlen(part);
}

TEST(the_manual_page_has_each_command_and_option_and_no_other) {
    const char *page = bash("sed 's/\\\\-/-/g; /^\\.B/s/$/ /' docs/kleene.1").out;
    size_t command_count = 0;
    for (const Command *const *command = shell_commands; *command; command++) {
        assert_contains(page, formatted(".TP\n.BI \"kleene %s ", (*command)->name));
        command_count++;
    }
    assert_int_equal(count_occurrences(page, ".TP\n.BI \"kleene "), command_count);
    for (OptionId id = 0; id < OPTION_END; id++) {
        const Option *option = &option_table[id];
        const char *entry = after(
            page, option->value ? formatted(".TP\n.BI %s \" %s\" \n", option->name, option->value)
                                : formatted(".TP\n.B %s \n", option->name));
        if (strncmp(entry, "For ", strlen("For ")) == 0)
            assert_names_its_commands(id, entry, ':');
    }
    assert_int_equal(count_occurrences(page, ".TP\n.B -") + count_occurrences(page, ".TP\n.BI -"),
                     OPTION_END);
    assert_contains(page, "\"Kleene " KLEENE_VERSION "\"");
}

TEST(the_reference_has_each_command_option_and_directive) {
    const char *reference = file_contents("docs/commands.md");
    for (const Command *const *command = shell_commands; *command; command++) {
        assert_contains(reference, formatted("\n| [`%s ", (*command)->name));
    }
    const char *with_commands = after(reference, "\n| the question | for |");
    for (OptionId id = 0; id < OPTION_END; id++) {
        const Option *option = &option_table[id];
        const char *row =
            after(reference, formatted("\n| `%s%c", option->name, option->value ? ' ' : '`'));
        if (row > with_commands && row < strstr(with_commands, "\n\n"))
            assert_names_its_commands(id, after(row, " | "), '|');
    }
    const char *repl = file_contents("docs/repl.md");
    for (size_t i = 0; directive_at(i); i++)
        assert_contains(repl, formatted("`:%s", directive_at(i)->name));
}

// ---- Completion ---------------------------------------------------------------------------------

// What Tab offers at the end of these words, each followed by a blank.
static const char *offers(const char *words) {
    setenv("WORDS", words, 1);
    Ran ran = bash("source src/cli/completion.bash && eval \"COMP_WORDS=(kleene $WORDS)\" && "
                   "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)) && _kleene kleene && "
                   "for word in \"${COMPREPLY[@]}\"; do printf '%s ' \"$word\"; done");
    assert_status(ran, 0);
    assert_string_equal(ran.err, "");
    return ran.out;
}

TEST(completion_offers_the_commands_and_the_options_of_each) {
    Text names = {0};
    for (const Command *const *command = shell_commands; *command; command++) {
        text_format(&names, "%s ", (*command)->name);
        Text options = {0};
        for (OptionId id = 0; id < OPTION_END; id++)
            if (command_options(*command) >> id & 1)
                text_format(&options, "%s ", option_table[id].name);
        assert_string_equal(offers(formatted("%s -", (*command)->name)), text_string(&options));
        text_free(&options);
    }
    text_append(&names, "help --help --version ");
    assert_string_equal(offers("''"), text_string(&names));
    text_free(&names);
}

TEST(completion_offers_the_values_of_an_option) {
    assert_string_equal(offers("run --div ''"), "floor trunc ");
    assert_string_equal(offers("run --div ="), "floor trunc ");
    assert_string_equal(offers("run --lang = l"), "lis ");
    assert_string_equal(offers("run --fuel ''"), "none ");
    assert_string_equal(offers("run --input ''"), "");
    assert_string_equal(offers("equiv --only ''"), "");
    assert_string_equal(offers("trace --format ''"), "text latex html ");
    assert_string_equal(offers("run --json --as"), "--ascii ");
    assert_string_equal(offers("run x = -"), "");
}
