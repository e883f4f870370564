// The calls of Jansson that the engine makes: those that quote one string.
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "support/text.h"

typedef struct Quoted {
    json_t head;
    Text text;
} Quoted;

json_t *json_string(const char *value) {
    static const char special[] = "\"\\\b\f\n\r\t";
    static const char letters[] = "\"\\bfnrt";
    Quoted *quoted = calloc(1, sizeof *quoted);
    if (!quoted)
        return NULL;
    quoted->head = (json_t){JSON_STRING, 1};
    text_append(&quoted->text, "\"");
    for (; *value; value++) {
        const char *found = strchr(special, *value);
        if (found)
            text_format(&quoted->text, "\\%c", letters[found - special]);
        else if ((unsigned char)*value < ' ')
            text_format(&quoted->text, "\\u%04X", (unsigned)*value);
        else
            text_append_bytes(&quoted->text, value, 1);
    }
    text_append(&quoted->text, "\"");
    return &quoted->head;
}

int json_dump_callback(const json_t *json, json_dump_callback_t callback, void *data,
                       size_t flags) {
    (void)flags;
    const Text *text = &((const Quoted *)json)->text;
    return text->failed ? -1 : callback(text->bytes, text->length, data);
}

void json_delete(json_t *json) {
    text_free(&((Quoted *)json)->text);
    free(json);
}
