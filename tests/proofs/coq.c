#include "proofs/coq.h"

#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/check.h"
#include "support/command.h"

Verdict run_script(const char *script, const char *argument) {
    FILE *output = tmpfile();
    assert_non_null(output);
    pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        setenv("KLEENE_PROOFS", "build/proofs", 0);
        dup2(fileno(output), STDOUT_FILENO);
        dup2(fileno(output), STDERR_FILENO);
        execlp("sh", "sh", "-ec", script, "sh", argument, (char *)NULL);
        _exit(127);
    }
    int ending = 0;
    assert_int_equal(waitpid(child, &ending, 0), child);
    assert_true(WIFEXITED(ending));
    Verdict verdict = {.status = WEXITSTATUS(ending)};
    rewind(output);
    verdict.said[fread(verdict.said, 1, sizeof verdict.said - 1, output)] = '\0';
    assert_int_equal(fclose(output), 0);
    return verdict;
}

Verdict verify(const char *certificate) {
    return run_script("proofs/verify \"$KLEENE_PROOFS\" \"$1\"",
                      scratch_file("certificate.v", certificate));
}

// Shows the certificate on that line of the file, which may hold hundreds.
static void show_around(const char *file, unsigned long line) {
    const char *from = file;
    for (const char *at = file; line > 1 && (at = strchr(at, '\n')); line--)
        if (strncmp(++at, "Module ", strlen("Module ")) == 0)
            from = at;
    const char *end = strstr(from, "Qed.");
    print_error("%.*s\n", end ? (int)(end - from) : (int)strlen(from), from);
}

void assert_verdict(Verdict verdict, int status, const char *part) {
    assert_contains(verdict.said, part);
    assert_int_equal(verdict.status, status);
}

void assert_verified(const char *certificate) {
    Verdict verdict = verify(certificate);
    if (verdict.status != 0)
        fail_msg("%s\n%s", certificate, verdict.said);
    assert_contains(verdict.said, "verified by Coq");
}

void assert_rejected(const char *certificate, const char *reason) {
    Verdict verdict = verify(certificate);
    assert_contains(verdict.said, reason);
    assert_verdict(verdict, 1, "is rejected");
    assert_null(strstr(verdict.said, "verified by Coq"));
}

void batch_add(Batch *batch, const char *certificate) {
    const char *path = scratch_file("batched.v", certificate);
    Verdict verdict = run_script(
        "LC_ALL=C awk -f proofs/claim.awk <\"$1\" >\"$1.claim\"; mv \"$1.claim\" \"$1\"", path);
    if (verdict.status != 0)
        fail_msg("%s\n%s", certificate, verdict.said);
    if (batch->count++ == 0)
        text_append(&batch->file, "From Kleene Require Import Certificate.\n");
    text_format(&batch->file, "Module M%zu.\n%sEnd M%zu.\n", batch->count, file_contents(path),
                batch->count);
}

void batch_verify(Batch *batch) {
    static const char script[] = "ulimit -s \"$(ulimit -Hs)\" || true\n"
                                 "coqc -q -noglob -Q \"$KLEENE_PROOFS\" Kleene \"$1\"";
    assert_false(batch->file.failed);
    const char *file = text_string(&batch->file);
    Verdict verdict = run_script(script, scratch_file("Batch.v", file));
    if (verdict.status != 0) {
        const char *place = strstr(verdict.said, ", line ");
        show_around(file, place ? strtoul(place + strlen(", line "), NULL, 10) : 0);
        fail_msg("%s", verdict.said);
    }
    text_free(&batch->file);
}
