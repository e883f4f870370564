// The front end that a caller of the library has: files in memory, and callbacks.
#include <stdlib.h>
#include <string.h>

#include "api/handles.h"
#include "query/perform.h"

typedef struct GivenFile {
    const char *name;
    const char *bytes;
    size_t length;
    const struct GivenFile *earlier;
} GivenFile;

struct kleene_question {
    Arena arena; // holds the words and the files
    const char **words;
    const GivenFile *files;
    atomic_bool interrupted;
};

kleene_status kleene_question_new(const char *const *words, kleene_question **question) {
    if (question)
        *question = NULL;
    if (!words || !question)
        return KLEENE_INVALID;
    kleene_question *handle = calloc(1, sizeof *handle);
    if (!handle)
        return KLEENE_NO_MEMORY;
    atomic_init(&handle->interrupted, false);
    size_t count = 0;
    while (words[count])
        count++;
    handle->words = arena_allocate(&handle->arena, (count + 1) * sizeof *words);
    bool copied = handle->words != NULL;
    for (size_t i = 0; copied && i < count; i++) {
        handle->words[i] = arena_copy_string(&handle->arena, words[i], strlen(words[i]));
        copied = handle->words[i] != NULL;
    }
    if (copied)
        *question = handle;
    else
        kleene_question_free(handle);
    return copied ? KLEENE_OK : KLEENE_NO_MEMORY;
}

kleene_status kleene_question_add_file(kleene_question *question, const char *name,
                                       const char *bytes, size_t length) {
    if (!question || !name || !bytes)
        return KLEENE_INVALID;
    Arena *arena = &question->arena;
    GivenFile *file = arena_allocate(arena, sizeof *file);
    if (file)
        *file = (GivenFile){arena_copy_string(arena, name, strlen(name)),
                            arena_copy_string(arena, bytes, length), length, question->files};
    if (!file || !file->name || !file->bytes)
        return KLEENE_NO_MEMORY;
    question->files = file;
    return KLEENE_OK;
}

void kleene_question_interrupt(kleene_question *question) {
    if (question)
        atomic_store(&question->interrupted, true);
}

void kleene_question_free(kleene_question *question) {
    if (question)
        arena_free(&question->arena);
    free(question);
}

// ---- Asking -------------------------------------------------------------------------------------

typedef struct Asker {
    kleene_question *question;
    kleene_writer *write;
    kleene_progress *progress;
    void *context;
    kleene_diagnostics *diagnostics;
    bool out_of_memory;
} Asker;

static bool write_answer(void *context, const char *bytes, size_t length) {
    const Asker *asker = context;
    return asker->write(asker->context, bytes, length) == 0;
}

static void keep_message(const Request *request, const Source *source, Severity severity, Span span,
                         const char *message) {
    Asker *asker = request->front.context;
    asker->out_of_memory |= !diagnostics_place(asker->diagnostics, source, severity, span, message);
}

static const GivenFile *find_file(const Asker *asker, const char *name) {
    const GivenFile *file = asker->question->files;
    while (file && strcmp(file->name, name) != 0)
        file = file->earlier;
    return file;
}

static Source *read_file(void *asker, const char *name, Text *problem) {
    const GivenFile *file = find_file(asker, name);
    if (file)
        return source_from_bytes(name, file->bytes, file->length, problem);
    text_format(problem, "cannot read '%s': no file of that name was given", name);
    return NULL;
}

static bool has_file(void *asker, const char *name) {
    return find_file(asker, name) != NULL;
}

static const atomic_bool *interrupt_flag(const Request *request) {
    return &((Asker *)request->front.context)->question->interrupted;
}

static void show_share(void *context, uint64_t done, uint64_t size, const char *things) {
    (void)things;
    const Asker *asker = context;
    if (asker->progress)
        asker->progress(asker->context, done, size);
}

static void show_iterations(void *asker, uint64_t iterations, double seconds) {
    (void)seconds;
    show_share(asker, iterations, 0, "iterations");
}

kleene_status kleene_ask(kleene_question *question, kleene_writer *write, kleene_progress *progress,
                         void *context, int *exit_status, kleene_diagnostics **diagnostics) {
    if (diagnostics)
        *diagnostics = NULL;
    if (!question || !write)
        return KLEENE_INVALID;
    Asker asker = {question, write, progress, context, calloc(1, sizeof *asker.diagnostics), false};
    if (!asker.diagnostics)
        return KLEENE_NO_MEMORY;
    Request request = {.front = {.context = &asker,
                                 .commands = query_commands,
                                 .width = USUAL_WIDTH,
                                 .write = write_answer,
                                 .tell = keep_message,
                                 .read = read_file,
                                 .has_file = has_file,
                                 .begin = interrupt_flag,
                                 .show_iterations = show_iterations,
                                 .show_share = show_share}};
    Status status = perform_line(&request, question->words);
    atomic_store(&question->interrupted, false);
    bool whole = !asker.out_of_memory && !request.document.out.failed;
    if (whole && exit_status)
        *exit_status = (int)(request.document.closed ? STATUS_WRONG_CALL : status);
    if (whole && diagnostics)
        *diagnostics = asker.diagnostics;
    else
        kleene_diagnostics_free(asker.diagnostics);
    return whole ? KLEENE_OK : KLEENE_NO_MEMORY;
}
