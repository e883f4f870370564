// Kleene as a library: the factorial of 25, the Kleene chain of its loop from x = 2, and then the
// answer of a command.
//
//   cc embed.c $(pkg-config --cflags --libs kleene) -o embed
//
// docs/library.md has the recipe for a library that is installed in your home folder.
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <kleene.h>

static const char factorial[] = "y := 1; while 0 < x do (y := y * x; x := x - 1)";

static void check(kleene_status status) {
    if (status != KLEENE_OK) {
        (void)fprintf(stderr, "embed: %s\n", kleene_status_text(status));
        exit(EXIT_FAILURE);
    }
}

static void print_outcome(kleene_evaluator *evaluator, const kleene_state *start) {
    kleene_outcome *outcome = NULL;
    check(kleene_evaluate(evaluator, start, &outcome));
    switch (kleene_outcome_kind(outcome)) {
    case KLEENE_VALUE:
        printf("y = %s after %" PRIu64 " iterations\n",
               kleene_state_get(kleene_outcome_state(outcome), "y"),
               kleene_outcome_iterations(outcome));
        break;
    case KLEENE_ERROR:
        printf("%s", kleene_diagnostics_text(kleene_outcome_diagnostics(outcome)));
        break;
    case KLEENE_BOTTOM:
        printf("⊥\n");
        break;
    case KLEENE_UNKNOWN:
        printf("not known within the limit on %s\n", kleene_outcome_cause(outcome));
        break;
    }
    kleene_outcome_free(outcome);
}

static int write_to(void *file, const char *bytes, size_t length) {
    return fwrite(bytes, 1, length, file) != length;
}

// As `kleene compare factorial.imp x=0..9 --json`.
static void compare_the_semantics(void) {
    const char *const words[] = {"compare", "factorial.imp", "x=0..9", "--json", NULL};
    kleene_question *question = NULL;
    check(kleene_question_new(words, &question));
    check(kleene_question_add_file(question, "factorial.imp", factorial, strlen(factorial)));
    check(kleene_ask(question, write_to, NULL, stdout, NULL, NULL));
    kleene_question_free(question);
}

int main(void) {
    kleene_program *program = NULL;
    kleene_diagnostics *diagnostics = NULL;
    kleene_status parsed =
        kleene_parse("imp", "factorial", factorial, strlen(factorial), 0, &program, &diagnostics);
    if (diagnostics)
        (void)fputs(kleene_diagnostics_text(diagnostics), stderr);
    kleene_diagnostics_free(diagnostics);
    check(parsed);

    kleene_state *start = NULL;
    check(kleene_state_new(&start));
    check(kleene_state_set_int(start, "x", 25));

    kleene_evaluator *meaning = NULL;
    check(kleene_evaluator_new(program, KLEENE_DENOTATIONAL, &meaning));
    check(kleene_evaluator_set(meaning, KLEENE_FUEL, 1000));
    print_outcome(meaning, start);
    kleene_evaluator_free(meaning);

    check(kleene_state_set_int(start, "x", 2));
    for (uint64_t n = 0; n <= 4; n++) {
        kleene_evaluator *approximant = NULL;
        check(kleene_approximant_new(program, 1, n, 0, &approximant));
        printf("n = %" PRIu64 ": ", n);
        print_outcome(approximant, start);
        kleene_evaluator_free(approximant);
    }

    kleene_state_free(start);
    kleene_program_free(program);

    compare_the_semantics();
    return EXIT_SUCCESS;
}
