// Users' text on a terminal: how wide it is, and how to show it safely.
#include <utf8proc.h>

#include "source/source.h"

int32_t character_at(const char *bytes, size_t length, size_t *size) {
    *size = 1;
    if ((unsigned char)bytes[0] < 0x80)
        return bytes[0];
    int32_t character = -1;
    utf8proc_ssize_t read =
        utf8proc_iterate((const uint8_t *)bytes, (utf8proc_ssize_t)length, &character);
    if (read <= 0)
        return -1;
    *size = (size_t)read;
    return character;
}

size_t display_width(const char *bytes, size_t length) {
    size_t width = 0;
    for (size_t at = 0, size = 0; at < length; at += size) {
        int32_t character = character_at(bytes + at, length - at, &size);
        width += character < 0x80 ? 1 : (size_t)utf8proc_charwidth(character);
    }
    return width;
}

// Controls, and the characters that break a line or reverse the direction of what follows.
static bool disturbs_terminal(int32_t character) {
    return character < ' ' || (character >= 0x7f && character <= 0x9f) ||
           (character >= 0x2028 && character <= 0x202e) ||
           (character >= 0x2066 && character <= 0x2069);
}

void text_append_printable(Text *text, const char *bytes, size_t length) {
    size_t pending = 0;
    for (size_t at = 0, size = 0; at < length; at += size) {
        int32_t character = character_at(bytes + at, length - at, &size);
        if (!disturbs_terminal(character))
            continue;
        text_append_bytes(text, bytes + pending, at - pending);
        pending = at + size;
        if (character == '\n' || character == '\t')
            text_append(text, character == '\n' ? "\\n" : "\\t");
        else if (character < 0x80)
            text_format(text, "\\x%02x", (unsigned char)bytes[at]);
        else
            text_format(text, "\\u%04x", (unsigned)character);
    }
    if (pending < length)
        text_append_bytes(text, bytes + pending, length - pending);
}
