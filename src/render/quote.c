#include "render/quote.h"

#include <string.h>
#include <strings.h>

#include "source/source.h"

static void write_field(Text *out, const char *quote, const char *prefix, const char *string) {
    text_format(out, "%s%s", quote, prefix);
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

void quote_csv(Text *out, const char *string) {
    write_field(out, strpbrk(string, ",\"") ? "\"" : "", "", string);
}

// Where the decimal point is a comma, a semicolon parts the fields.
void quote_csv_as_text(Text *out, const char *string) {
    const char *start = string + strspn(string, " ");
    bool is_formula = *start != '\0' && strchr("=+-@", *start);
    bool is_number =
        strpbrk(start, "0123456789") && start[strspn(start, "0123456789.,:/-+eE%$() ")] == '\0';
    bool is_truth = strcasecmp(start, "true") == 0 || strcasecmp(start, "false") == 0;
    write_field(out, strpbrk(string, ",;\"") ? "\"" : "",
                is_formula || is_number || is_truth ? "'" : "", string);
}
