// Runs the scripts of proofs/ as a user would.
#ifndef KLEENE_TESTS_PROOFS_COQ_H
#define KLEENE_TESTS_PROOFS_COQ_H

#include <stddef.h>

#include "support/text.h"

typedef struct Verdict {
    int status;
    char said[4096]; // the start of both outputs together
} Verdict;

// Runs a script of sh, in which $1 is `argument` and $KLEENE_PROOFS is the compiled proofs.
Verdict run_script(const char *script, const char *argument);

// What proofs/verify makes of this text.
Verdict verify(const char *certificate);

// `part` is a part of what the script must have said.
void assert_verdict(Verdict verdict, int status, const char *part);

void assert_verified(const char *certificate);
// `reason` is a part of what the script must say.
void assert_rejected(const char *certificate, const char *reason);

// The claims that proofs/verify reads in many certificates, in one file, so that Coq starts once.
// Starts as {0}.
typedef struct Batch {
    Text file;
    size_t count;
} Batch;

void batch_add(Batch *batch, const char *certificate);
// Asserts that Coq accepts them all, and frees the batch.
void batch_verify(Batch *batch);

#endif
