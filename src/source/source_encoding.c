#include "source/source_encoding.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "source/source.h"
#include "support/array.h"

enum { CONTROL_Z = 0x1a, ESCAPE = 0x1b };

static const char LEGACY_ENCODING[] = "Windows-1252";
static const char BINARY[] = "is a binary file, not a program's text";

// ---- One normal form ----------------------------------------------------------------------------

// Sorting the marks on one letter takes quadratic time, so they are sorted this many at a time.
// No script needs more (Unicode's "stream-safe" format).
enum { MAX_MARKS = 30 };

static bool is_line_end(int32_t character) {
    return character == '\r' || character == 0x85 || character == 0x2028 || character == 0x2029;
}

static bool is_mark(int32_t character) {
    utf8proc_category_t category = utf8proc_category(character);
    return category >= UTF8PROC_CATEGORY_MN && category <= UTF8PROC_CATEGORY_ME;
}

typedef struct CodePoints {
    int32_t *items;
    size_t capacity;
} CodePoints;

static void append_composed(Text *out, const char *bytes, size_t length, CodePoints *buffer) {
    const utf8proc_option_t nfc = UTF8PROC_STABLE | UTF8PROC_COMPOSE;
    utf8proc_ssize_t count = (utf8proc_ssize_t)length;
    do {
        int32_t *items =
            array_reserve(buffer->items, &buffer->capacity, (size_t)count + 1, sizeof *items);
        if (!items) {
            out->failed = true;
            return;
        }
        buffer->items = items;
        count = utf8proc_decompose((const uint8_t *)bytes, (utf8proc_ssize_t)length, items,
                                   (utf8proc_ssize_t)buffer->capacity, nfc);
    } while (count >= (utf8proc_ssize_t)buffer->capacity);
    if (count >= 0)
        count = utf8proc_reencode(buffer->items, count, nfc);
    if (count >= 0)
        text_append_bytes(out, (const char *)buffer->items, (size_t)count);
    else
        out->failed = true;
}

// The end of the characters from `at` on that may compose with each other.
static size_t end_of_cluster(const char *bytes, size_t length, size_t at) {
    size_t size = 0;
    character_at(bytes + at, length - at, &size);
    for (size_t marks = 0; (at += size) < length && marks < MAX_MARKS;) {
        int32_t character = character_at(bytes + at, length - at, &size);
        if (character < 0x80 || is_line_end(character))
            break;
        marks = is_mark(character) ? marks + 1 : 0;
    }
    return at;
}

// Valid UTF-8 to NFC, with LF for every kind of line end.
static void append_clean(Text *out, const char *bytes, size_t length) {
    CodePoints buffer = {0};
    for (size_t at = 0; at < length && !out->failed;) {
        size_t end = at;
        while (end < length && bytes[end] != '\r' && (unsigned char)bytes[end] < 0x80)
            end++;
        // An accent may follow, so the last plain letter waits for it.
        if (end > at && end < length && bytes[end] != '\r')
            end--;
        size_t size = 0;
        if (end > at) {
            text_append_bytes(out, bytes + at, end - at);
        } else if (is_line_end(character_at(bytes + at, length - at, &size))) {
            text_append(out, "\n");
            end = at + size + (bytes[at] == '\r' && at + 1 < length && bytes[at + 1] == '\n');
        } else {
            end = end_of_cluster(bytes, length, at);
            append_composed(out, bytes + at, end - at, &buffer);
        }
        at = end;
    }
    free(buffer.items);
}

// ---- Telling encodings apart --------------------------------------------------------------------

typedef struct Signature {
    const char *bytes;
    size_t length;
    const char *meaning;
} Signature;

static const Signature BYTE_ORDER_MARKS[] = {
    {"\xef\xbb\xbf", 3, "UTF-8"}, {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"},
    {"\xff\xfe", 2, "UTF-16LE"},  {"\xfe\xff", 2, "UTF-16BE"},     {0},
};

static const Signature OTHER_FORMATS[] = {
    {"%PDF-", 5, "a PDF document"},
    {"{\\rtf", 5, "a rich-text (RTF) document"},
    {"PK\3\4", 4, "a zip archive or an office document"},
    {"\xd0\xcf\x11\xe0", 4, "an office document"},
    {"\x1f\x8b", 2, "a gzip archive"},
    {"\x89PNG", 4, "a PNG image"},
    {"\xff\xd8\xff", 3, "a JPEG image"},
    {"\177ELF", 4, "a compiled program"},
    {0},
};

static const Signature *find_signature(const Signature *table, const char *bytes, size_t length) {
    for (; table->bytes; table++)
        if (length >= table->length && memcmp(bytes, table->bytes, table->length) == 0)
            return table;
    return NULL;
}

// A program is mostly ASCII, whose high byte in UTF-16 is zero. NULL if the zeros do not fall so.
static const char *unmarked_utf16(const char *bytes, size_t length) {
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < length; i++)
        zeros[i % 2] += bytes[i] == '\0';
    bool little_endian = zeros[1] > zeros[0];
    size_t high = zeros[little_endian];
    if (length % 2 != 0 || high <= 4 * zeros[!little_endian] || 8 * high < length)
        return NULL;
    return little_endian ? "UTF-16LE" : "UTF-16BE";
}

typedef struct Utf8Census {
    size_t valid; // characters beyond ASCII
    size_t invalid;
    size_t first_invalid;
} Utf8Census;

static Utf8Census take_census(const char *bytes, size_t length) {
    Utf8Census census = {0};
    for (size_t at = 0, size = 1; at < length; at += size, size = 1) {
        if ((unsigned char)bytes[at] < 0x80)
            continue;
        if (character_at(bytes + at, length - at, &size) >= 0)
            census.valid++;
        else if (census.invalid++ == 0)
            census.first_invalid = at;
    }
    return census;
}

static bool has_control_characters(const char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)bytes[i];
        if (byte < ' ' && (byte < '\t' || byte > '\r') && byte != CONTROL_Z && byte != ESCAPE)
            return true;
    }
    return false;
}

// ---- Decoding -----------------------------------------------------------------------------------

static size_t line_at(const char *bytes, size_t offset) {
    size_t line = 1;
    for (size_t i = 0; i < offset; i++)
        line += bytes[i] == '\r' || (bytes[i] == '\n' && (i == 0 || bytes[i - 1] != '\r'));
    return line;
}

static bool convert(Text *out, const char *encoding, const char *bytes, size_t length,
                    Text *cause) {
    size_t room = 3 * length; // a byte of Windows-1252 may take three
    char *to = text_reserve(out, room);
    if (!to)
        return false;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        if (errno == ENOMEM)
            out->failed = true;
        else
            text_format(cause, "is in %s, which this system cannot convert; save it as UTF-8",
                        encoding);
        return false;
    }
    union {
        const char *given;
        char *as_iconv_takes_it;
    } from = {bytes};
    bool converted = iconv(converter, &from.as_iconv_takes_it, &length, &to, &room) != (size_t)-1;
    iconv_close(converter);
    out->length = (size_t)(to - out->bytes);
    *to = '\0';
    if (!converted && encoding == LEGACY_ENCODING)
        text_format(cause, "is not in UTF-8, UTF-16 or %s (see line %zu); save it as UTF-8",
                    encoding, line_at(out->bytes, out->length));
    else if (!converted)
        text_format(cause, "is in %s, but is damaged or cut short on line %zu", encoding,
                    line_at(out->bytes, out->length));
    return converted;
}

static bool append_text(Text *out, const char *bytes, size_t length, Text *cause) {
    if (length > 0 && memchr(bytes, '\0', length)) {
        text_append(cause, BINARY);
        return false;
    }
    append_clean(out, bytes, length);
    return !out->failed;
}

// An encoding that was only guessed has to give plausible text.
static bool append_converted(Text *out, const char *encoding, bool guessed, const char *bytes,
                             size_t length, Text *cause) {
    Text utf8 = {0};
    size_t cause_length = cause->length;
    bool converted = convert(&utf8, encoding, bytes, length, cause);
    if (guessed && has_control_characters(utf8.bytes, utf8.length)) {
        text_truncate(cause, cause_length);
        text_append(cause, BINARY);
        converted = false;
    }
    out->failed |= utf8.failed;
    converted = converted && append_text(out, utf8.bytes, utf8.length, cause);
    text_free(&utf8);
    return converted;
}

static bool append_utf8_or_legacy(Text *out, bool marked, const char *bytes, size_t length,
                                  Text *cause) {
    Utf8Census census = take_census(bytes, length);
    if (census.invalid == 0)
        return append_text(out, bytes, length, cause);
    if (has_control_characters(bytes, length))
        text_append(cause, BINARY);
    else if (!marked && census.valid < census.invalid)
        return append_converted(out, LEGACY_ENCODING, true, bytes, length, cause);
    else
        text_format(
            cause, "is in UTF-8, but for the byte 0x%02X on line %zu; retype that character",
            (unsigned char)bytes[census.first_invalid], line_at(bytes, census.first_invalid));
    return false;
}

bool encoding_decode_file(Text *out, const char *bytes, size_t length, Text *cause) {
    const Signature *format = find_signature(OTHER_FORMATS, bytes, length);
    if (format) {
        text_format(cause, "is %s; save the program as plain text", format->meaning);
        return false;
    }
    const Signature *mark = find_signature(BYTE_ORDER_MARKS, bytes, length);
    const char *encoding = mark ? mark->meaning : unmarked_utf16(bytes, length);
    if (mark) {
        bytes += mark->length;
        length -= mark->length;
    }
    bool decoded = encoding && strcmp(encoding, "UTF-8") != 0
                       ? append_converted(out, encoding, !mark, bytes, length, cause)
                       : append_utf8_or_legacy(out, mark != NULL, bytes, length, cause);
    // DOS editors, and typing into a Windows console, end a file with Ctrl-Z.
    size_t end = out->length;
    while (end > 0 && out->bytes[end - 1] == '\n')
        end--;
    for (; end > 0 && out->bytes[end - 1] == CONTROL_Z; end--)
        text_truncate(out, end - 1);
    return decoded;
}

bool text_append_normalised(Text *text, const char *bytes, size_t length) {
    Text cause = {0};
    bool is_text = append_utf8_or_legacy(text, false, bytes, length, &cause);
    text_free(&cause);
    return is_text || text->failed;
}
