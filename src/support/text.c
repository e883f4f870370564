#include "support/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/array.h"

char *text_reserve(Text *text, size_t length) {
    if (text->failed)
        return NULL;
    size_t size = text->length + length + 1;
    char *bytes =
        size <= text->capacity ? text->bytes : array_reserve(text->bytes, &text->capacity, size, 1);
    if (!bytes) {
        text->failed = true;
        return NULL;
    }
    text->bytes = bytes;
    bytes[text->length] = '\0';
    bytes[text->length + length] = '\0';
    return bytes + text->length;
}

void text_append_bytes(Text *text, const char *bytes, size_t length) {
    char *end = length > 0 ? text_reserve(text, length) : NULL;
    if (end) {
        memcpy(end, bytes, length);
        text->length += length;
    }
}

void text_append(Text *text, const char *string) {
    text_append_bytes(text, string, strlen(string));
}

void text_append_repeated(Text *text, char byte, size_t count) {
    char *end = text_reserve(text, count);
    if (end) {
        memset(end, byte, count);
        text->length += count;
    }
}

void text_vformat(Text *text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length < 0) {
        text->failed = true;
        return;
    }
    char *end = text_reserve(text, (size_t)length);
    if (end && vsnprintf(end, (size_t)length + 1, format, arguments) == length)
        text->length += (size_t)length;
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vformat(text, format, arguments);
    va_end(arguments);
}

const char *text_string(const Text *text) {
    return text->bytes ? text->bytes : "";
}

void text_truncate(Text *text, size_t length) {
    if (length < text->length) {
        text->length = length;
        text->bytes[length] = '\0';
    }
}

void text_free(Text *text) {
    free(text->bytes);
    *text = (Text){0};
}
