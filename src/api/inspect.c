#include "api/handles.h"

typedef struct Findings {
    State *facts;
    bool failed;
} Findings;

// Takes over the text.
static void record(Findings *findings, const char *key, Text *text) {
    findings->failed |= text->failed || !state_set_text(findings->facts, key, text_string(text));
    text_free(text);
}

static void record_fact(void *context, const Fact *fact) {
    Text text = {0};
    if (fact->kind == FACT_COUNT)
        text_append_int(&text, fact->count);
    for (size_t i = 0; i < fact->item_count; i++)
        text_format(&text, "%s%s", i > 0 ? " " : "", fact->items[i]);
    record(context, fact->key, &text);
}

static void record_phrase(Findings *findings, const Program *program, size_t item) {
    Formula phrase = {0};
    program->language->print(program, item, &phrase);
    findings->failed |= formula_failed(&phrase) ||
                        !state_set_text(findings->facts, "phrase", text_string(&phrase.text));
    formula_free(&phrase);
}

static void record_loops(Findings *findings, const Program *program, size_t item) {
    Text text = {0};
    for (size_t i = 0; i < program->loop_count; i++) {
        if (program->loops[i].item != item)
            continue;
        Position at = source_position(program->source, program->loops[i].span.start);
        text_format(&text, "%s%zu@%zu:%zu", text.length > 0 ? " " : "", i + 1, at.line, at.column);
    }
    record(findings, "loops", &text);
}

kleene_status kleene_inspect(const kleene_program *program, size_t phrase, kleene_state **facts) {
    if (facts)
        *facts = NULL;
    if (!program || !facts)
        return KLEENE_INVALID;
    const Program *parsed = program->program;
    if (phrase >= parsed->item_count)
        return KLEENE_END;
    if (kleene_state_new(facts) != KLEENE_OK)
        return KLEENE_NO_MEMORY;

    Findings findings = {.facts = &(*facts)->written};
    record_phrase(&findings, parsed, phrase);
    bool whole = inspect_variables(parsed, record_fact, &findings);
    record_loops(&findings, parsed, phrase);
    const Language *language = parsed->language;
    whole &= !language->inspect || language->inspect(parsed, phrase, record_fact, &findings);
    if (whole && !findings.failed)
        return KLEENE_OK;
    kleene_state_free(*facts);
    *facts = NULL;
    return KLEENE_NO_MEMORY;
}
