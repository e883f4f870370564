#include "render/quote.h"

#include <string.h>

#include "render/terminal.h"
#include "source/source.h"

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
