#include <signal.h>

#include "cli/programs.h"
#include "support/check.h"
#include "support/command.h"
#include "support/terminal.h"

#define CTRL_C "\003"
#define UNBOUNDED "--fuel", "none", "--timeout", "none"

static const char TWO_STATES_END[] = "if x > 1 then " ENDS_TOO_LATE;

// Those with no limits would run for ever if they did not notice.
static const char *const *const WRITERS[] = {
    (const char *const[]){"--help", NULL},
    (const char *const[]){"--version", NULL},
    (const char *const[]){"run", "-e", FACTORIAL, "x=5", NULL},
    (const char *const[]){"run", "-e", "x := x", "x=1..10000000", "--json", NULL},
    (const char *const[]){"compare", "-e", FACTORIAL, "x=0..5", NULL},
    (const char *const[]){"approx", "-e", FACTORIAL, "x=0..5", NULL},
    (const char *const[]){"inspect", "-e", FACTORIAL, NULL},
    (const char *const[]){"denote", "-e", FACTORIAL, NULL},
    (const char *const[]){"derive", "-e", FACTORIAL, "x=2", NULL},
    (const char *const[]){"trace", "-e", ENDS_TOO_LATE, UNBOUNDED, NULL},
    (const char *const[]){"terms", "3", NULL},
    (const char *const[]){"repl", NULL},
};

TEST(a_closed_pipe_is_a_quiet_failure) {
    for (size_t i = 0; i < COUNT_OF(WRITERS); i++) {
        Ran ran = run_kleene((Setting){.input = "1\n", .closed_pipe = true}, WRITERS[i]);
        assert_status(ran, 2);
        assert_string_equal(ran.err, "");
    }
}

TEST(a_full_disk_is_reported) {
    for (size_t i = 0; i < COUNT_OF(WRITERS); i++) {
        Ran ran = run_kleene((Setting){.input = "1\n", .output_path = "/dev/full"}, WRITERS[i]);
        assert_status(ran, 2);
        assert_string_equal(ran.err, "kleene: cannot write the output: No space left on device\n");
    }
}

TEST(an_interrupted_run_says_how_far_it_got) {
    static const char *const semantics[] = {"denotational", "big-step", "small-step"};
    for (size_t i = 0; i < COUNT_OF(semantics); i++) {
        Ran ran = KLEENE_WITH((Setting){.interrupt = true}, "run", "-e", ENDS_TOO_LATE, UNBOUNDED,
                              "--semantics", semantics[i]);
        assert_answer(ran, 5, "unknown: interrupted after ");
        assert_string_equal(ran.err, ""); // no progress line off a terminal
    }
}

TEST(an_interrupted_grid_keeps_the_states_that_it_finished) {
    static const char *const jobs[] = {"1", "3"};
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        Ran ran = KLEENE_WITH((Setting){.interrupt = true}, "run", "-e", TWO_STATES_END, "x=0..9",
                              UNBOUNDED, "--jobs", jobs[i]);
        assert_status(ran, 5);
        assert_string_equal(ran.out, "x=0  →  {i ↦ 0, x ↦ 0}\nx=1  →  {i ↦ 0, x ↦ 1}\n");
        assert_string_equal(ran.err, "kleene: interrupted after 2 of 10 states\n");
    }
}

TEST(an_interrupted_comparison_is_no_agreement) {
    Ran ran = KLEENE_WITH((Setting){.interrupt = true}, "compare", "-e", TWO_STATES_END, "x=0..9",
                          UNBOUNDED, "--json");
    assert_answer(ran, 5, "{\"verdict\":\"inconclusive\",");
}

TEST(a_terminal_shows_progress_until_ctrl_c) {
    Terminal terminal = TERMINAL("run", "-e", ENDS_TOO_LATE, UNBOUNDED);
    terminal_expect(&terminal, " iterations, ");
    terminal_type(&terminal, CTRL_C);
    terminal_expect(&terminal, "interrupted after ");
    // Only a death by the signal stops the shell's loop too.
    assert_int_equal(terminal_finish(&terminal), -SIGINT);

    static const char *const jobs[] = {"--jobs=1", "--jobs=3"};
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        terminal = TERMINAL("run", "-e", TWO_STATES_END, "x=0..9", UNBOUNDED, jobs[i]);
        terminal_expect(&terminal, " of 10 states, ");
        terminal_type(&terminal, CTRL_C);
        terminal_expect(&terminal, "interrupted after ");
        assert_int_equal(terminal_finish(&terminal), -SIGINT);
    }
}

static bool is_coloured_on_a_terminal(const char *option) {
    Terminal terminal = TERMINAL("inspect", "-e", "x := 1", option);
    terminal_expect(&terminal, "variables");
    bool coloured = strchr(text_string(&terminal.shown), '\033') != NULL;
    assert_int_equal(terminal_finish(&terminal), 0);
    return coloured;
}

TEST(colour_is_for_a_terminal_unless_it_is_refused) {
    assert_null(strchr(KLEENE("run", "-e", "x := 1").out, '\033'));
    assert_non_null(strchr(KLEENE("run", "-e", "x := 1", "--color=always").out, '\033'));
    assert_null(strchr(KLEENE("run", "-e", "x := 1", "--color=always", "--json").out, '\033'));
    assert_true(is_coloured_on_a_terminal("--color=auto"));
    assert_false(is_coloured_on_a_terminal("--color=never"));
    setenv("KEEP_NO_COLOR", "1", 1);
    setenv("NO_COLOR", "1", 1);
    assert_false(is_coloured_on_a_terminal("--color=auto"));
    assert_true(is_coloured_on_a_terminal("--color=always"));
    unsetenv("KEEP_NO_COLOR");
}
