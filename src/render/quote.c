#include "render/quote.h"

#include <jansson.h>
#include <string.h>

#include "base/source.h"
#include "render/terminal.h"

static int append_dumped(const char *bytes, size_t length, void *out) {
    text_append_bytes(out, bytes, length);
    return 0;
}

void quote_json(Text *out, const char *string) {
    json_t *value = json_string(string);
    if (!value || json_dump_callback(value, append_dumped, out, JSON_ENCODE_ANY) != 0)
        out->failed = true;
    json_decref(value);
}

void quote_json_formula(Text *out, const Formula *formula) {
    Text plain = {0};
    plain_write(&plain, formula);
    quote_json(out, text_string(&plain));
    out->failed |= plain.failed;
    text_free(&plain);
}

void quote_csv(Text *out, const char *string) {
    const char *quote = strpbrk(string, ",\"") ? "\"" : "";
    text_append(out, quote);
    while (*string) {
        size_t length = strcspn(string, "\"");
        text_append_printable(out, string, length);
        string += length;
        if (*string) {
            text_append(out, "\"\"");
            string++;
        }
    }
    text_append(out, quote);
}
