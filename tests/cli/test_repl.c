#include "cli/programs.h"
#include "support/check.h"
#include "support/command.h"
#include "support/terminal.h"

#define UP "\033[A"
#define LEFT "\033[D"
#define CTRL_C "\003"
#define CTRL_D "\004"

#define assert_session(input, expected)                                                            \
    do {                                                                                           \
        Ran ran_ = KLEENE_READING(input, "repl");                                                  \
        assert_string_equal(ran_.err, "");                                                         \
        assert_string_equal(ran_.out, expected);                                                   \
        assert_status(ran_, 0);                                                                    \
    } while (0)

// ---- From a pipe --------------------------------------------------------------------------------

TEST(a_command_shows_the_state_and_an_expression_its_value) {
    assert_session("x := 2\ny = x * 3\nx + y\nx == 2\nx\n",
                   "{x ↦ 2}\n{x ↦ 2, y ↦ 6}\n8\ntrue\n2\n");
    assert_session("z + 1\n:state\n", "1\n{}\n");
    assert_session("x := 99999999999999999999\nx * x\n",
                   "{x ↦ 99999999999999999999}\n9999999999999999999800000000000000000001\n");
}

TEST(an_entry_that_is_an_expression_stays_one_beside_the_additions) {
    assert_session("print\nfail\nreturn\nundefined;\nwrite - 2\n", "0\n0\n0\n0\n-2\n");
    assert_session("x := 3\nx<-1\nx <- 4\nx\n", "{x ↦ 3}\nfalse\nfalse\n3\n");
    assert_session("print 4\nif true then x = 1 else x = 2\n", "4\n{x ↦ 1}\n");
    assert_session("proc p is x := 7\np\n", "{x ↦ 0}\n{x ↦ 7}\n");
    assert_session(":run 1 + 2\n", "3\n");
}

TEST(blanks_comments_and_line_ends_make_no_difference) {
    assert_session("\uFEFF:state x=1\r\n\r\n// a note\r\n/* and\r\n another */\r\nskip\r\nx",
                   "{x ↦ 1}\n{x ↦ 1}\n1\n");
}

TEST(a_failure_keeps_the_state) {
    Ran ran = KLEENE_READING("x := 1\nx := 2; x := 1 / 0\nx := 3; while true do skip\n"
                             "x := 4; x := )\n1 + * 2\n:frob\nx\n",
                             "repl");
    assert_status(ran, 0);
    assert_contains(ran.out, "{x ↦ 1}\nerror (division-by-zero)\n⊥ because ");
    assert_contains(ran.out, "\n1\n");
    assert_contains(ran.err, "<input>:1:14: error: expected");
    assert_contains(ran.err, "<input>:1:5: error: expected");
    assert_contains(ran.err, "there is no directive ':frob'");
}

TEST(a_syntax_error_is_that_of_the_likelier_reading) {
    assert_contains(KLEENE_READING("goto x\n", "repl").err, "<input>:1:1: error: ");
    assert_contains(KLEENE_READING("x + * 2\n", "repl").err, "<input>:1:5: error: ");
    assert_contains(KLEENE_READING(":trace x + 1\n", "repl").err, "takes a command");
}

TEST(unfinished_input_continues) {
    assert_session("x := 1 +\n2\nwhile 0 < x do (\n\n  y := y + x;\n  x := x - 1)\n(y *\n2)\n",
                   "{x ↦ 3}\n{x ↦ 0, y ↦ 6}\n12\n");
    Ran ran = KLEENE_READING("while true do (\n:state\nx := (1", "repl");
    assert_string_equal(ran.out, "{}\n");
    assert_contains(ran.err, "<input>:1:15: error: this `(` is never closed");
    assert_contains(ran.err, "<input>:1:6: error: this `(` is never closed");
}

TEST(an_indented_body_waits_for_its_closer) {
    assert_session("x := 3\nwhile 0 < x do\n  y := y + x;\n  x := x - 1\ndone\n",
                   "{x ↦ 3}\n{x ↦ 0, y ↦ 6}\n");
    assert_session("x := 3\nwhile 0 < x do\n  x := x - 1\nx + 7\n", "{x ↦ 3}\n{x ↦ 0}\n7\n");
    assert_session("if true then\n  x := 1\nelse\n  x := 2\n\n", "{x ↦ 1}\n");
}

TEST(a_long_entry_is_read_in_linear_time) {
    Text input = {0};
    text_append(&input, "while x < 1 do (\n");
    for (int i = 0; i < 100000; i++)
        text_append(&input, "  x := x + 1;\n");
    text_append(&input, "\n  skip)\nx + 1\n");
    assert_session(text_string(&input), "{x ↦ 100000}\n100001\n");
    text_free(&input);
}

TEST(an_else_takes_its_if_again_from_the_same_state) {
    assert_session("if x = 0 then x := x + 1\nelse x := 9\n", "{x ↦ 1}\n{x ↦ 1}\n");
    assert_session("if x = 1 then x := 5\nelse x := 9\n", "{x ↦ 0}\n{x ↦ 9}\n");
    Ran ran = KLEENE_READING("x := 1\nelse x := 2\nx\n", "repl");
    assert_string_equal(ran.out, "{x ↦ 1}\n1\n");
    assert_contains(ran.err, "`else`");
}

TEST(every_language_can_be_spoken) {
    assert_session("x := 1\n:lang lis\nx++ * 3\nx + 1\n:lang\n", "{x ↦ 1}\n6\n{x ↦ 2}\n3\nlis\n");
    assert_session(":lang arith\nif iszero 0\nthen 1 else 2\n", "1\n");
    assert_session("x := 1\n:lang sets\ns := {2, 1}\ns union\n{3}\n:state t={4, 5}\n4 in t\n",
                   "{x ↦ 1}\n{1, 2}\n{s ↦ {1, 2}}\n{1, 2, 3}\n{s ↦ {1, 2}, t ↦ {4, 5}}\ntrue\n");
    assert_session(":lang tsets\n:state n=4\nlet x = n in\n  of(int, x, 1)\n", "{n ↦ 4}\n{1, 4}\n");
}

TEST(the_state_can_be_set_and_forgotten) {
    assert_session(":state x=100000000000000000000\n:state y=1\nx + y\n:reset\n:state\n:quit\n1\n",
                   "{x ↦ 100000000000000000000}\n{x ↦ 100000000000000000000, y ↦ 1}\n"
                   "100000000000000000001\n{}\n");
    assert_session("exit := 1\nexit\nquit\n2\n", "{exit ↦ 1}\n1\n");
}

TEST(options_hold_until_they_are_set_again) {
    Ran ran = KLEENE_READING(COUNTDOWN "\n:set --fuel 5\n" COUNTDOWN "\n:state\n", "repl", "x=5",
                             "--fuel", "4", "--json");
    assert_string_equal(ran.out,
                        "{\"outcome\":\"unknown\",\"limit\":\"fuel\"}\n"
                        "{\"outcome\":\"value\",\"state\":{\"x\":\"0\"},\"iterations\":5}\n"
                        "{\"state\":{\"x\":\"0\"}}\n");
}

TEST(an_option_alone_is_set_and_not_taken_for_a_comment) {
    assert_session("--div trunc\n-- a comment\n-7 / 2\n", "-3\n");
}

TEST(a_loaded_file_runs_in_its_own_language) {
    assert_session("x := 4\n:load examples/factorial.imp\n:l examples/factorial.imp x=3\n",
                   "{x ↦ 4}\n{x ↦ 0, y ↦ 24}\n{x ↦ 0, y ↦ 6}\n");
    Text input = {0};
    const char *path = scratch_file("my file.sets", "s := {1}");
    text_format(&input, ":load %s\n:reset\n:load \"%s\"\n:lang\n", path, path);
    assert_session(text_string(&input), "{1}\n{s ↦ {1}}\n{1}\n{s ↦ {1}}\nsets\n");
    text_free(&input);
    assert_string_equal(KLEENE_READING("y\n", "repl", "examples/factorial.imp", "x=3").out,
                        "{x ↦ 0, y ↦ 6}\n6\n");
    Ran ran = KLEENE_READING("x := 1\n:load nowhere.sets\n:load\n:load -\nx\n", "repl");
    assert_string_equal(ran.out, "{x ↦ 1}\n1\n");
    assert_contains(ran.err, "no such file");
    assert_contains(ran.err, "usage: :load FILE");
    assert_contains(ran.err, "the REPL is reading standard input");
}

static void assert_ends_as(const char *input, Ran command) {
    Ran ran = KLEENE_READING(input, "repl");
    assert_status(command, 0);
    assert_string_equal(ran.err, "");
    assert_true(strlen(ran.out) >= strlen(command.out));
    assert_string_equal(ran.out + strlen(ran.out) - strlen(command.out), command.out);
}

TEST(a_directive_prints_what_its_command_does) {
    assert_ends_as(":approx " FACTORIAL " x=0..3 --upto 2\n",
                   KLEENE("approx", "-e", FACTORIAL, "x=0..3", "--upto", "2"));
    assert_ends_as("x := 2\n:derive y := x +\n 1\n", KLEENE("derive", "-e", "y := x + 1", "x=2"));
    assert_ends_as(":compare --fuel 9 x=0..3 " COUNTDOWN "\n",
                   KLEENE("compare", "-e", COUNTDOWN, "x=0..3"));
    assert_ends_as(":trace examples/factorial.imp x=1\n",
                   KLEENE("trace", "examples/factorial.imp", "x=1"));
    assert_ends_as(":terms 4 --count\n", KLEENE("terms", "4", "--count"));
}

TEST(a_directive_without_a_program_explains_the_last_one) {
    assert_ends_as("x := 2\n" COUNTDOWN "\nx + 1\n:trace\n",
                   KLEENE("trace", "-e", COUNTDOWN, "x=2"));
    assert_ends_as(":load examples/factorial.imp\n:approx x=0..3\n",
                   KLEENE("approx", "examples/factorial.imp", "x=0..3"));
    assert_contains(KLEENE_READING(":trace\n", "repl").err, "a program is missing");
}

TEST(a_directive_leaves_the_state_alone) {
    assert_session("x := 1\n:run x := x + 1\n:state\n", "{x ↦ 1}\n{x ↦ 2}\n{x ↦ 1}\n");
}

TEST(an_assignment_is_told_from_a_start_value) {
    assert_session(":run if x=0 then y=1 else y=2 x=7\n", "{x ↦ 7, y ↦ 2}\n");
    assert_session(":run y=x; x=2\n", "{x ↦ 2, y ↦ 0}\n");
    assert_session(":run while (x>0) { y=y+1; x=x-1; } x=2\n", "{x ↦ 0, y ↦ 2}\n");
}

TEST(help_lists_the_directives) {
    static const char *const names[] = {":load",   ":lang",  ":state",   ":reset", ":approx",
                                        ":derive", ":trace", ":compare", ":help"};
    Ran ran = KLEENE_READING(":help\n:help approx\n:help load\n:aprox\n", "repl");
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_contains(ran.out, names[i]);
    assert_contains(ran.out, "Usage: :approx ");
    assert_contains(ran.out, "  :load factorial.imp");
    assert_contains(ran.err, "did you mean ':approx'?");
}

TEST(binary_input_is_refused) {
    Ran ran = KLEENE_WITH(((Setting){.input = "1\n2\0003\n4\n", .input_length = 8}), "repl");
    assert_status(ran, 2);
    assert_string_equal(ran.out, "1\n");
    assert_contains(ran.err, "not UTF-8 text");
}

TEST(an_interrupt_stops_one_entry_of_a_pipe) {
    Setting setting = {.input = "i := 7\n" ENDS_TOO_LATE "\ni\n", .interrupt = true};
    Ran ran = KLEENE_WITH(setting, "repl", "--fuel", "none", "--timeout", "none");
    assert_status(ran, 0);
    assert_contains(ran.out, "unknown: interrupted after ");
    assert_contains(ran.out, " iterations\n7\n");
}

// ---- On a terminal ------------------------------------------------------------------------------

static void type_at(Terminal *terminal, const char *prompt, const char *keys) {
    terminal_expect(terminal, prompt);
    terminal_await_editor(terminal);
    terminal_type(terminal, keys);
}

static void leave(Terminal *terminal, const char *prompt) {
    type_at(terminal, prompt, CTRL_D);
    assert_int_equal(terminal_finish(terminal), 0);
}

TEST(a_line_can_be_edited_recalled_and_completed) {
    Terminal terminal = TERMINAL("repl", "--color=never");
    type_at(&terminal, "imp> ", "größe := größe + 2" LEFT "1\r");
    terminal_expect(&terminal, "{größe ↦ 12}");
    type_at(&terminal, "imp> ", UP "\r");
    terminal_expect(&terminal, "{größe ↦ 24}");
    type_at(&terminal, "imp> ", "(gr\t\r");
    type_at(&terminal, "...> ", "\t* 100)\r");
    terminal_expect(&terminal, "2400");
    type_at(&terminal, "imp> ", ":lo\texamples/factorial.i\t x=4\r");
    terminal_expect(&terminal, "y ↦ 24}");
    type_at(&terminal, "imp> ", ":lang sets\r");
    leave(&terminal, "sets> ");
}

TEST(ctrl_c_keeps_the_state) {
    Terminal terminal = TERMINAL("repl", "i=7", "--color=never", "--fuel=none", "--timeout=none");
    for (int i = 0; i < 2; i++) {
        type_at(&terminal, "imp> ", ENDS_TOO_LATE "\r");
        terminal_expect(&terminal, "(Ctrl-C stops)");
        terminal_type(&terminal, CTRL_C);
        terminal_expect(&terminal, "interrupted after ");
    }
    type_at(&terminal, "imp> ", "i := (\r");
    type_at(&terminal, "...> ", "12345");
    terminal_expect(&terminal, "12345");
    terminal_type(&terminal, CTRL_C);
    type_at(&terminal, "imp> ", ":state\r");
    terminal_expect(&terminal, "{i ↦ 7}");
    leave(&terminal, "imp> ");
}

TEST(the_history_outlasts_the_repl) {
    setenv("KLEENE_HISTORY", scratch_file("history", ""), 1);
    static const char *const keys[] = {"6 * 7\r", UP "\r"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        Terminal terminal = TERMINAL("repl");
        type_at(&terminal, "imp> ", keys[i]);
        terminal_expect(&terminal, "42");
        leave(&terminal, "imp> ");
    }
    unsetenv("KLEENE_HISTORY");
}

TEST(messages_are_wrapped_and_values_are_not) {
    Ran ran =
        KLEENE_READING(":set --width 40\nwhlie true do skip\nwhile true do skip\n"
                       ":set --div sideways\nx := 100000000000000000000 * 100000000000000000000\n",
                       "repl");
    assert_contains(ran.out, "{x ↦ 10000000000000000000000000000000000000000}\n");
    assert_contains(ran.out, "⊥ because loop 1 is in the same state\n  again");
    assert_contains(ran.err, "did you mean");
    for (const char *line = ran.err; *line; line += strcspn(line, "\n") + 1)
        assert_in_range(strcspn(line, "\n"), 0, 40);
}

int main(void) {
    unsetenv("KLEENE_HISTORY");
    return run_suite(NULL, NULL);
}
