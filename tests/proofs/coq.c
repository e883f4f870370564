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

void assert_verified(const char *certificate) {
    Verdict verdict = verify(certificate);
    if (verdict.status != 0) {
        const char *place = strstr(verdict.said, "Line ");
        show_around(certificate, place ? strtoul(place + strlen("Line "), NULL, 10) : 0);
        fail_msg("%s", verdict.said);
    }
    assert_contains(verdict.said, "verified by Coq");
}

void assert_rejected(const char *certificate, const char *reason) {
    Verdict verdict = verify(certificate);
    assert_contains(verdict.said, reason);
    assert_contains(verdict.said, "is rejected");
    assert_int_equal(verdict.status, 1);
}

void batch_add(Batch *batch, const char *certificate) {
    // The lines before the program are always the same, and importing takes time.
    const char *body = strstr(certificate, "Definition program");
    assert_non_null(body);
    if (batch->count++ == 0)
        text_append_bytes(&batch->file, certificate, (size_t)(body - certificate));
    text_format(&batch->file, "Module M%zu.\n%sEnd M%zu.\n", batch->count, body, batch->count);
}

// Each theorem is checked at its Qed. The last is also the one that the script audits.
void batch_verify(Batch *batch) {
    text_format(&batch->file, "Include M%zu.\n", batch->count);
    assert_false(batch->file.failed);
    assert_verified(text_string(&batch->file));
    text_free(&batch->file);
}
