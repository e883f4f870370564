#include "source/source.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "source/pasted.h"
#include "source/source_encoding.h"

enum { STRIDE = 256, READ_SIZE = 1 << 16 };

static const char STANDARD_INPUT[] = "<stdin>";

// ---- Lines and columns --------------------------------------------------------------------------

// Those that begin in [start, end). A combining mark is part of the character before it.
static uint32_t count_characters(const Source *source, size_t start, size_t end) {
    uint32_t count = 0;
    for (size_t at = start, size = 1; at < end; at += size, size = 1)
        count += (unsigned char)source->text[at] < 0x80 ||
                 (character_at(source->text + at, source->length - at, &size) >= 0 &&
                  display_width(source->text + at, size) > 0);
    return count;
}

static size_t characters_before(const Source *source, size_t offset) {
    return source->character_counts[offset / STRIDE] +
           (size_t)count_characters(source, offset - offset % STRIDE, offset);
}

static bool index_text(Source *source) {
    source->line_count = 1;
    for (size_t at = 0; at < source->length; at++)
        source->line_count += source->text[at] == '\n';
    source->line_starts = calloc(source->line_count, sizeof *source->line_starts);
    uint32_t *counts = calloc(source->length / STRIDE + 1, sizeof *counts);
    source->character_counts = counts;
    if (!source->line_starts || !counts)
        return false;
    for (size_t at = 0, line = 1; at < source->length; at++)
        if (source->text[at] == '\n')
            source->line_starts[line++] = (uint32_t)at + 1;
    for (size_t i = 1; i <= source->length / STRIDE; i++)
        counts[i] = counts[i - 1] + count_characters(source, (i - 1) * STRIDE, i * STRIDE);
    return true;
}

// Counting from 0.
static size_t line_of(const Source *source, size_t offset) {
    size_t line = 0;
    for (size_t beyond = source->line_count; beyond - line > 1;) {
        size_t middle = line + (beyond - line) / 2;
        if (source->line_starts[middle] <= offset)
            line = middle;
        else
            beyond = middle;
    }
    return line;
}

Position source_position(const Source *source, uint32_t offset) {
    size_t at = offset < source->length ? offset : source->length;
    size_t line = line_of(source, at);
    size_t start = source->line_starts[line];
    size_t before = at - start < STRIDE
                        ? count_characters(source, start, at)
                        : characters_before(source, at) - characters_before(source, start);
    return (Position){line + 1, before + 1};
}

uint32_t source_line_end(const Source *source, uint32_t offset) {
    size_t next = line_of(source, offset) + 1;
    return next < source->line_count ? source->line_starts[next] - 1 : (uint32_t)source->length;
}

// ---- Making a source ----------------------------------------------------------------------------

static void append_name(Text *problem, const char *name) {
    text_append_printable(problem, name, strlen(name));
}

Source *source_from_bytes(const char *name, const char *bytes, size_t length, Text *problem) {
    Text text = {0};
    Text cause = {0};
    bool decoded = length <= MAX_SOURCE_BYTES && encoding_decode_file(&text, bytes, length, &cause);
    if (length > MAX_SOURCE_BYTES)
        text_format(&cause, "is larger than the limit of %d MiB", MAX_SOURCE_BYTES >> 20);
    if (cause.length > 0) {
        append_name(problem, name);
        text_format(problem, " %s", text_string(&cause));
    }
    problem->failed |= text.failed || cause.failed;
    text_free(&cause);
    if (!decoded) {
        text_free(&text);
        return NULL;
    }

    Text name_copy = {0};
    text_append(&name_copy, name);
    bool allocated = text_reserve(&text, 0) && text_reserve(&name_copy, 0);
    Source *source = allocated ? calloc(1, sizeof *source) : NULL;
    if (source) {
        *source = (Source){.name = name_copy.bytes, .text = text.bytes, .length = text.length};
        pasted_blank_fence(source->text, source->length);
        if (index_text(source))
            return source;
        source_free(source);
    } else {
        text_free(&text);
        text_free(&name_copy);
    }
    problem->failed = true;
    return NULL;
}

// Stops just past the limit, since the input may be endless. Returns 0, or the error's number.
static int read_all(int descriptor, Text *contents) {
    while (contents->length <= MAX_SOURCE_BYTES) {
        char *room = text_reserve(contents, READ_SIZE);
        if (!room)
            return ENOMEM;
        ssize_t count = read(descriptor, room, READ_SIZE);
        if (count <= 0)
            return count < 0 ? errno : 0;
        contents->length += (size_t)count;
    }
    return 0;
}

static void explain_failure(Text *problem, const char *name, int error) {
    if (error == ENOMEM) {
        problem->failed = true;
        return;
    }
    text_append(problem, "cannot read ");
    append_name(problem, name);
    char reason[128] = "";
    if (error == ENOENT)
        text_append(problem, ": no such file");
    else if (error == EISDIR)
        text_append(problem, ": it is a directory, not a file");
    else if (strerror_r(error, reason, sizeof reason) == 0)
        text_format(problem, ": %s", reason);
}

Source *source_from_file(const char *path, Text *problem) {
    bool is_standard_input = strcmp(path, "-") == 0;
    const char *name = is_standard_input ? STANDARD_INPUT : path;
    int descriptor = is_standard_input ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    Text contents = {0};
    int error = descriptor < 0 ? errno : read_all(descriptor, &contents);
    if (descriptor >= 0 && !is_standard_input)
        close(descriptor);
    Source *source = NULL;
    if (error == 0)
        source = source_from_bytes(name, text_string(&contents), contents.length, problem);
    else
        explain_failure(problem, name, error);
    text_free(&contents);
    return source;
}

void source_free(Source *source) {
    if (!source)
        return;
    free(source->name);
    free(source->text);
    free(source->line_starts);
    free(source->character_counts);
    free(source);
}
