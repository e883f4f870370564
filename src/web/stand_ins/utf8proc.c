// The calls of utf8proc that the engine makes. Unicode's tables are the browser's:
// worker/unicode.js has utf8proc_category and utf8proc_charwidth too.
#include <utf8proc.h>

#include "web/host.h"

// By the length of an encoding: the marks on its first byte, and the least character that needs it.
static const uint8_t FIRST_MARKS[] = {0, 0x00, 0xC0, 0xE0, 0xF0, 0xF8};
static const int32_t LEAST[] = {0, 0, 0x80, 0x800, 0x10000};

utf8proc_bool utf8proc_codepoint_valid(utf8proc_int32_t codepoint) {
    return codepoint >= 0 && codepoint <= 0x10FFFF && (codepoint < 0xD800 || codepoint > 0xDFFF);
}

utf8proc_ssize_t utf8proc_iterate(const utf8proc_uint8_t *str, utf8proc_ssize_t strlen,
                                  utf8proc_int32_t *codepoint_ref) {
    *codepoint_ref = -1;
    if (strlen == 0)
        return 0;
    int size = 1;
    while (size < 4 && str[0] >= FIRST_MARKS[size + 1])
        size++;
    if ((str[0] & 0xC0) == 0x80 || (strlen > 0 && size > strlen))
        return UTF8PROC_ERROR_INVALIDUTF8;
    int32_t character = str[0] - FIRST_MARKS[size];
    for (int i = 1; i < size; i++) {
        if ((str[i] & 0xC0) != 0x80)
            return UTF8PROC_ERROR_INVALIDUTF8;
        character = character << 6 | (str[i] & 0x3F);
    }
    if (character < LEAST[size] || !utf8proc_codepoint_valid(character))
        return UTF8PROC_ERROR_INVALIDUTF8;
    *codepoint_ref = character;
    return size;
}

utf8proc_ssize_t utf8proc_encode_char(utf8proc_int32_t codepoint, utf8proc_uint8_t *dst) {
    int size = 1;
    while (size < 4 && codepoint >= LEAST[size + 1])
        size++;
    for (int i = size - 1; i > 0; i--, codepoint >>= 6)
        dst[i] = (uint8_t)(0x80 | (codepoint & 0x3F));
    dst[0] = (uint8_t)(FIRST_MARKS[size] | codepoint);
    return size;
}

// NOLINTBEGIN(readability-non-const-parameter): the signature is utf8proc's
utf8proc_ssize_t utf8proc_decompose_char(utf8proc_int32_t codepoint, utf8proc_int32_t *dst,
                                         utf8proc_ssize_t bufsize, utf8proc_option_t options,
                                         int *last_boundclass) {
    (void)last_boundclass;
    return (utf8proc_ssize_t)host_decompose(codepoint, (options & UTF8PROC_COMPAT) != 0, dst,
                                            (size_t)bufsize);
}
// NOLINTEND(readability-non-const-parameter)

// The engine calls the next two only together, for normal form C. The first does all the composing.
utf8proc_ssize_t utf8proc_decompose(const utf8proc_uint8_t *str, utf8proc_ssize_t strlen,
                                    utf8proc_int32_t *buffer, utf8proc_ssize_t bufsize,
                                    utf8proc_option_t options) {
    (void)options;
    return (utf8proc_ssize_t)host_compose(str, (size_t)strlen, buffer, (size_t)bufsize);
}

utf8proc_ssize_t utf8proc_reencode(utf8proc_int32_t *buffer, utf8proc_ssize_t length,
                                   utf8proc_option_t options) {
    (void)options;
    utf8proc_ssize_t size = 0;
    for (utf8proc_ssize_t i = 0; i < length; i++)
        size += utf8proc_encode_char(buffer[i], (uint8_t *)buffer + size);
    return size;
}
