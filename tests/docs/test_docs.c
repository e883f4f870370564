// Runs every command that the manual shows, and compares the output.
//
// In a ```console block, a command is a line after "$ " and any lines after "> " that follow it.
// The lines up to the next command are all that it prints, and "..." stands for any lines. The
// commands of one page share a temporary folder, in which `examples` is the project's.
#include <stdio.h>

#include "docs/pages.h"
#include "support/check.h"
#include "support/command.h"
#include "support/text.h"

// Editors drop the blanks at the end of a line, so they do not count.
static size_t line_length(const char *line) {
    size_t length = strcspn(line, "\n");
    while (length > 0 && line[length - 1] == ' ')
        length--;
    return length;
}

static bool matches(const char *shown, const char *printed) {
    for (; *shown; shown = next_line(shown), printed = next_line(printed)) {
        if (starts_with(shown, "...\n")) {
            while (!matches(next_line(shown), printed)) {
                if (!*printed)
                    return false;
                printed = next_line(printed);
            }
            return true;
        }
        size_t length = line_length(shown);
        if (!*printed || length != line_length(printed) || memcmp(shown, printed, length) != 0)
            return false;
    }
    return !*printed;
}

static Text output_of(const char *script) {
    setenv("SCRIPT", script, 1);
    // NOLINTNEXTLINE(cert-env33-c): the manual's commands are for a shell
    FILE *shell = popen("cd \"$FOLDER\" && PATH=\"${KLEENE%/*}:$PATH\" LC_ALL=C.UTF-8 "
                        "env -u COLUMNS bash -c \"$SCRIPT\" 2>&1 </dev/null",
                        "r");
    assert_non_null(shell);
    Text output = {0};
    char block[4096];
    for (size_t count; (count = fread(block, 1, sizeof block, shell)) > 0;)
        text_append_bytes(&output, block, count);
    pclose(shell);
    return output;
}

static void do_in_folder(const char *script) {
    Text output = output_of(script);
    assert_string_equal(text_string(&output), "");
    text_free(&output);
}

static const char *take_line(Text *into, const char *line, size_t skipped) {
    text_append_bytes(into, line + skipped, (size_t)(next_line(line) - line) - skipped);
    return next_line(line);
}

// Returns the line after the command's output.
static const char *check_command(const char *line, size_t *wrong) {
    Text command = {0};
    Text shown = {0};
    do
        line = take_line(&command, line, 2);
    while (starts_with(line, "> "));
    while (*line && !starts_with(line, "$ ") && !starts_with(line, "```"))
        line = take_line(&shown, line, 0);
    Text printed = output_of(text_string(&command));
    if (!matches(text_string(&shown), text_string(&printed))) {
        (void)fprintf(stderr, "$ %s--- the manual shows\n%s--- but it prints\n%s\n",
                      text_string(&command), text_string(&shown), text_string(&printed));
        ++*wrong;
    }
    text_free(&printed);
    text_free(&shown);
    text_free(&command);
    return line;
}

static void enter_new_folder(void) {
    char folder[] = "/tmp/kleene-docs-XXXXXX";
    assert_non_null(mkdtemp(folder));
    setenv("FOLDER", folder, 1);
    do_in_folder("ln -s \"$PROJECT/examples\" examples");
}

static size_t commands_run;

static void check_page(void **path) {
    enter_new_folder();
    size_t wrong = 0;
    bool in_console = false;
    for (const char *line = file_contents(*path); *line;) {
        const char *language = after_fence(line);
        if (language)
            in_console = starts_with(language, "console");
        if (language && in_console && *line == ' ')
            fail_msg("a console block is indented, so its commands would not be run");
        if (in_console && starts_with(line, "$ ")) {
            line = check_command(line, &wrong);
            commands_run++;
        } else {
            line = next_line(line);
        }
    }
    do_in_folder("rm -r \"$FOLDER\"");
    assert_int_equal(wrong, 0);
}

TEST(output_is_compared_line_by_line) {
    assert_true(matches("a\nb\n", "a  \nb\n"));
    assert_true(matches("a\n...\nd\n", "a\nb\nc\nd\n"));
    assert_true(matches("a\n...\n", "a\n"));
    assert_false(matches("a\n", "a\nb\n"));
    assert_false(matches("a\nb\n", "a\n"));
    assert_false(matches("a\n...\nd\n", "a\nd\ne\n"));
    assert_false(matches("", "a\n"));
}

TEST(the_manual_shows_commands) {
    assert_true(commands_run >= 50);
}

TEST(the_commands_in_the_comments_of_the_examples_are_accepted) {
    enter_new_folder();
    do_in_folder("grep -rh '^[/ ]*kleene ' examples/ | sed 's|^[/ ]*||; s| [*]/$||' >commands\n"
                 "[ -s commands ] || echo none was found\n"
                 "while read -r command; do\n"
                 "  (eval \"$command\") >output 2>&1 </dev/null\n"
                 "  case $? in [01345]) ;; *) echo \"$command\"; cat output ;; esac\n"
                 "done <commands\n"
                 "rm -r \"$FOLDER\"");
}

int main(void) {
    char *project = realpath(".", NULL);
    if (!project)
        abort();
    setenv("PROJECT", project, 1);
    free(project);

    int failed = test_each_page(check_page);
    return failed + run_suite(NULL, NULL);
}
