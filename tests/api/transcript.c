#include "api/transcript.h"

#include <stdio.h>
#include <string.h>

#include "support/text.h"

#define LARGE "100000000000000000000"

const Sample api_samples[] = {
    {"imp", "y := 1; while 0 < x do (y := y * x; x := x - 1)", "x", "25",
     "x=0 y=15511210043330985984000000; "},
    {"imp", "while x > " LARGE " do x := x / -2", "x", LARGE "1", "x=-500000000000000000001; "},
    {"imp", "while x != 0 and 1 / x = 0 do x := x - 2", "x", "4", "division-by-zero; "},
    {"imp", "while x > 0 do x := 3 - x", "x", "1", "cycle; "},
    {"imp", "x := 1; bottom", NULL, NULL, "explicit; "},
    {"imp", "while x > 0 do x := x + 1", "x", "1", "fuel; "},
    {"imp", "while x > 0 do\n  x := x - 1;\n  y := 2", "é", LARGE, "x=0 y=2 é=" LARGE "; "},
    {"imp", "x := (1 +", NULL, NULL, "syntax; "},
    {"imp", "x := 1", "x", "{1}", "type; "},
    {"lis", "y = 0; repeat { y = y + x-- } until x == 0", "x", "4", "x=0 y=6; "},
    {"lis", "y = x + 1", NULL, NULL, "undefined-variable; "},
    {"lis", "if x = 1 { skip }", NULL, NULL, "syntax; "},
    {"arith", "pred " LARGE "; succ (iszero 0); if iszero 1 then 0 else succ 2", NULL, NULL,
     "99999999999999999999; stuck; 3; "},
    {"arith", "if true then", NULL, NULL, "syntax; "},
    {"sets", "y := x union {3}; 2 in y - {1}; y inter z; y", "x", "{1, 2}",
     "{1, 2, 3} x={1, 2} y={1, 2, 3}; true x={1, 2} y={1, 2, 3}; undefined-variable; "},
    {"sets", "{" LARGE "} subset {}; 3 in (1 in {})", NULL, NULL, "false; type; "},
    {"sets", "{1, ", NULL, NULL, "syntax; "},
    {"tsets", "let rec f (n : int) : int = if n < 1 then 1 else n * f(n - 1) in f(k)", "k", "25",
     "15511210043330985984000000; "},
    {"tsets",
     "map(fun (s : string) : string set => singleton(string, s), of(string, \"b\", \"a\"));;"
     "minof(emptyset(int));; 1 + true;; filter(fun (n : int) : bool => 1 < n, of(int, 1, 2))",
     NULL, NULL, "{{\"a\"}, {\"b\"}}; empty-set; type; {2}; "},
    {"tsets", "let rec f (n : int) : int = f(n + 1) in f(0)", NULL, NULL, "fuel; "},
    {"tsets", "let x = in", NULL, NULL, "syntax; "},
    {0},
};

enum { FUEL = 40, LARGE_ENOUGH = 1000 };

PRINTF_LIKE(2, 3) static void write_down(Transcript *transcript, const char *format, ...) {
    size_t length = strlen(transcript->text);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(transcript->text + length, sizeof transcript->text - length, format, arguments);
    va_end(arguments);
}

static void write_outcome(Transcript *transcript, const kleene_outcome *outcome) {
    const char *word = kleene_outcome_kind(outcome) == KLEENE_VALUE ? kleene_outcome_value(outcome)
                                                                    : kleene_outcome_cause(outcome);
    write_down(transcript, "%s", word ? word : "");
    const kleene_state *state = kleene_outcome_state(outcome);
    const char *name = NULL;
    for (size_t i = 0; (name = kleene_state_name(state, i)); i++)
        write_down(transcript, "%s%s=%s", word || i > 0 ? " " : "", name,
                   kleene_state_get(state, name));
    write_down(transcript, "; ");
}

kleene_status transcribe_outcomes(kleene_evaluator *evaluator, const kleene_state *start,
                                  Transcript *transcript) {
    *transcript = (Transcript){0};
    kleene_outcome *outcome = NULL;
    kleene_status status = kleene_evaluate(evaluator, start, &outcome);
    for (; status == KLEENE_OK; status = kleene_evaluate_next(evaluator, &outcome)) {
        write_outcome(transcript, outcome);
        kleene_outcome_free(outcome);
    }
    return status;
}

bool way_is_missing(kleene_status status) {
    return status == KLEENE_UNSUPPORTED || status == KLEENE_NOT_FOUND;
}

kleene_status transcribe_sample(const Sample *sample, int way, Transcript *transcript) {
    *transcript = (Transcript){0};
    kleene_program *program = NULL;
    kleene_diagnostics *diagnostics = NULL;
    kleene_state *start = NULL;
    kleene_evaluator *evaluator = NULL;
    kleene_status status = kleene_parse(sample->language, "sample", sample->text,
                                        strlen(sample->text), 0, &program, &diagnostics);
    if (status == KLEENE_OK)
        status = kleene_state_new(&start);
    if (status == KLEENE_OK && sample->name)
        status = kleene_state_set(start, sample->name, sample->value);
    if (status == KLEENE_OK)
        status = way == WAY_APPROXIMANT
                     ? kleene_approximant_new(program, 1, LARGE_ENOUGH, 0, &evaluator)
                     : kleene_evaluator_new(program, (kleene_semantics)way, &evaluator);
    if (status == KLEENE_OK)
        status = kleene_evaluator_set(evaluator, KLEENE_FUEL, FUEL);
    if (status == KLEENE_OK)
        status = kleene_evaluator_set(evaluator, KLEENE_MILLISECONDS, KLEENE_UNBOUNDED);
    if (status == KLEENE_OK)
        status = transcribe_outcomes(evaluator, start, transcript);
    if (status == KLEENE_SYNTAX &&
        kleene_diagnostic_severity(diagnostics, 0) == KLEENE_SEVERITY_ERROR) {
        write_down(transcript, "syntax; ");
        status = KLEENE_END;
    }
    kleene_evaluator_free(evaluator);
    kleene_state_free(start);
    kleene_diagnostics_free(diagnostics);
    kleene_program_free(program);
    return status;
}
