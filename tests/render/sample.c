#include "render/sample.h"

#include "source/source.h"
#include "support/allocation.h"
#include "support/check.h"

Document sample_document(Format format, size_t width) {
    return (Document){.style = {.format = format, .width = width, .fragment = true}};
}

Inference *sample_open(Derivation *derivation, const char *rule, const char *conclusion) {
    Inference *inference = derivation_open(derivation);
    if (inference) {
        inference->rule = rule;
        formula_add(&inference->conclusion, ROLE_MATH, conclusion);
    }
    return inference;
}

Derivation sample_tower(size_t height) {
    Derivation derivation = {.max_size = SIZE_MAX};
    for (size_t i = 0; i < height; i++)
        assert_non_null(sample_open(&derivation, "UP", "t ⇓ v"));
    return derivation;
}

size_t widest_line(const char *text) {
    size_t widest = 0;
    for (size_t start = 0, end = 0; text[end]; end++) {
        if (text[end] == '\n' || !text[end + 1]) {
            size_t width = display_width(text + start, end - start + (text[end] != '\n'));
            widest = width > widest ? width : widest;
            start = end + 1;
        }
    }
    return widest;
}

bool is_ascii(const char *text) {
    while (*text == '\n' || (*text >= ' ' && *text <= '~'))
        text++;
    return !*text;
}

void assert_survives_lack_of_memory(Format format, size_t width,
                                    void (*draw)(Document *document, const void *subject),
                                    const void *subject) {
    Document whole = sample_document(format, width);
    draw(&whole, subject);
    assert_false(whole.out.failed);
    size_t successes = 0;
    for (bool failed = true; failed; successes++) {
        Document document = sample_document(format, width);
        allocation_fail_after(successes);
        draw(&document, subject);
        failed = allocation_failed();
        if (!document.out.failed)
            assert_string_equal(text_string(&document.out), text_string(&whole.out));
        text_free(&document.out);
    }
    assert_true(successes > 1);
    text_free(&whole.out);
}
