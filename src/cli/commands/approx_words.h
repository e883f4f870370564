// What `approx` says around its table or picture.
#ifndef KLEENE_CLI_COMMANDS_APPROX_WORDS_H
#define KLEENE_CLI_COMMANDS_APPROX_WORDS_H

#include "cli/command.h"
#include "render/document.h"
#include "semantics/chain.h"

// What the rows have shown so far. Starts as {0}.
typedef struct Findings {
    uint64_t rows;
    uint64_t defined;
    uint64_t unknown;
    uint64_t last_least; // the largest least n
    Limit limit;         // that left the first unknown row so
} Findings;

void findings_add(Findings *findings, const Outcome *limit);
// Adds what other rows have shown, none of which is unknown.
void findings_join(Findings *findings, const Findings *other);

// Which function the columns are, and on which states. `guessed` says that we chose the ranges.
void say_subject(Document *document, const Call *call, size_t loop, bool guessed);

// Whether the chain rises, and whether it has converged at `upto`.
void say_findings(Document *document, const Call *call, const Findings *findings,
                  const ChainCheck *check, uint64_t upto);

#endif
