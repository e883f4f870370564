#include "web/front.h"

#include "source/source.h"
#include "web/host.h"

static int write_to_host(void *context, const char *bytes, size_t length) {
    (void)context;
    return !host_write(bytes, length);
}

static void show_progress(void *context, uint64_t done, uint64_t total) {
    (void)context;
    host_progress((double)done, (double)total);
}

int web_ask(kleene_question *question) {
    int status = 0;
    kleene_diagnostics *all = NULL;
    if (kleene_ask(question, write_to_host, show_progress, NULL, &status, &all) != KLEENE_OK)
        return -1;
    for (size_t i = 0; kleene_diagnostic_message(all, i); i++) {
        size_t place[] = {kleene_diagnostic_line(all, i), kleene_diagnostic_column(all, i),
                          kleene_diagnostic_end_line(all, i), kleene_diagnostic_end_column(all, i)};
        host_diagnostic((int)kleene_diagnostic_severity(all, i), kleene_diagnostic_file(all, i),
                        place, kleene_diagnostic_message(all, i));
    }
    host_messages(kleene_diagnostics_text(all));
    kleene_diagnostics_free(all);
    return status;
}

bool web_decode(const char *name, const char *bytes, size_t length) {
    Text problem = {0};
    Source *source = source_from_bytes(name, bytes, length, &problem);
    bool decoded = source && host_write(source->text, source->length);
    host_messages(text_string(&problem));
    source_free(source);
    text_free(&problem);
    return decoded;
}
