#include "render/assets.h"

#include <string.h>

void asset_write_between(Text *out, const unsigned char *asset, const char *from, const char *to) {
    const char *text = (const char *)asset;
    const char *start = from ? strstr(text, from) + strlen(from) : text;
    const char *end = to ? strstr(start, to) : start + strlen(start);
    text_append_bytes(out, start, (size_t)(end - start));
}

void asset_write_element(Text *out, const char *tag, const unsigned char *asset) {
    text_format(out, "<%s>\n%s</%s>\n", tag, (const char *)asset, tag);
}
