// Any bytes become clean text or are refused with a cause, and any place in them is safe to show.
#include <string.h>

#include "fuzz/fuzz.h"
#include "source/diagnostic.h"

static void check_clean(const Source *source) {
    REQUIRE(strlen(source->text) == source->length);
    size_t line = 1;
    for (size_t at = 0, size = 0; at < source->length; at += size) {
        int32_t character = character_at(source->text + at, source->length - at, &size);
        REQUIRE(character > 0 && character != '\r');
        if (character == '\n') {
            Position next = source_position(source, (uint32_t)at + 1);
            line++;
            REQUIRE(next.line == line && next.column == 1);
        }
    }
    REQUIRE(source->line_count == line);
}

static void check_excerpt(const Source *source, size_t start) {
    while (((unsigned char)source->text[start] & 0xc0) == 0x80)
        start--;
    Text drawn = {0};
    Span span = {(uint32_t)start, (uint32_t)source->length};
    diagnostic_write(&drawn, source, SEVERITY_ERROR, span, source->text, false);
    size_t lines = 0;
    for (size_t at = 0, size = 0; at < drawn.length; at += size) {
        int32_t character = character_at(drawn.bytes + at, drawn.length - at, &size);
        lines += character == '\n';
        REQUIRE(character == '\n' || (character >= ' ' && (character < 0x7f || character > 0x9f)));
    }
    REQUIRE(lines == 3);
    text_free(&drawn);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text problem = {0};
    Source *source = source_from_bytes("fuzz", (const char *)data, size, &problem);
    REQUIRE((source == NULL) == (problem.length > 0));
    if (source) {
        check_clean(source);
        for (size_t thirds = 0; thirds <= 3; thirds++)
            check_excerpt(source, source->length * thirds / 3);
    }
    source_free(source);
    text_free(&problem);
    return 0;
}
