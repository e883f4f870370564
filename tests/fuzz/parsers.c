// Every language reads any text or says where it is wrong, and reads again what it prints.
#include <string.h>

#include "fuzz/fuzz.h"
#include "query/languages.h"
#include "syntax/reading.h"

// Printing adds brackets, which may take a deep phrase past the limit.
static bool is_read_again(const Reading *again) {
    const Diagnostic *error = diagnostics_first_error(&again->diagnostics);
    if (error && !strstr(text_string(&error->message), "nesting")) {
        (void)fprintf(stderr, "%s\n%s\n", again->source->text, text_string(&error->message));
        abort();
    }
    return again->program != NULL;
}

static void check_same_tree(const Program *program, Brackets brackets) {
    Reading again = read_printed(program, brackets);
    if (is_read_again(&again))
        REQUIRE(same_tree(program, again.program));
    reading_free(&again);
}

static void check_same_print(const Program *program, size_t item) {
    const Language *language = program->language;
    Formula first = {0};
    Formula second = {0};
    language->print(program, item, &first);
    Reading again = read_text(language, text_string(&first.text));
    if (is_read_again(&again)) {
        REQUIRE(again.program->item_count == 1);
        language->print(again.program, 0, &second);
        REQUIRE(strcmp(text_string(&first.text), text_string(&second.text)) == 0);
    }
    reading_free(&again);
    formula_free(&first);
    formula_free(&second);
}

static void check_reading(const Reading *reading) {
    const Program *program = reading->program;
    REQUIRE((program == NULL) == (diagnostics_first_error(&reading->diagnostics) != NULL));
    for (size_t i = 0; i < reading->diagnostics.count; i++) {
        Span span = reading->diagnostics.items[i].span;
        REQUIRE(span.start <= span.end && span.end <= reading->source->length);
    }
    if (program && (program->language == IMP || program->language == LIS)) {
        check_same_tree(program, BRACKETS_NEEDED);
        check_same_tree(program, BRACKETS_ALL);
    } else if (program) {
        for (size_t item = 0; item < program->item_count; item++)
            check_same_print(program, item);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    for (const Language *const *language = languages; *language; language++) {
        Reading reading = read_bytes(*language, (const char *)data, size);
        if (reading.source)
            check_reading(&reading);
        reading_free(&reading);
    }
    return 0;
}
