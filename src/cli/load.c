#include "cli/load.h"

#include <string.h>
#include <unistd.h>

#include "api/languages.h"
#include "cli/report.h"
#include "render/json.h"

static void suggest_an_extension(Text *problem, const char *path) {
    Text longer = {0};
    bool found = false;
    for (const Language *const *language = languages; *language && !found; language++) {
        for (const char *const *extension = (*language)->extensions; *extension && !found;
             extension++) {
            text_truncate(&longer, 0);
            text_format(&longer, "%s%s", path, *extension);
            found = access(text_string(&longer), F_OK) == 0;
        }
    }
    if (found)
        text_format(problem, "; did you mean '%s'?", text_string(&longer));
    text_free(&longer);
}

Source *load_source(const Call *call, Operand operand, const char *name) {
    const char *word = operand.word;
    Text problem = {0};
    Source *source = operand.is_text ? source_from_bytes(name, word, strlen(word), &problem)
                                     : source_from_file(word, &problem);
    if (source)
        return source;
    bool is_missing = !operand.is_text && access(word, F_OK) != 0;
    if (is_missing && strpbrk(word, "=;"))
        text_append(&problem, "; to give a program as text, put -e before it");
    else if (is_missing)
        suggest_an_extension(&problem, word);
    refuse_with(call, "input", &problem);
    return NULL;
}

void report_syntax(const Call *call, const Source *source, const Diagnostics *diagnostics) {
    if (diagnostics->out_of_memory) {
        report_out_of_memory(call);
        return;
    }
    for (size_t i = 0; i < diagnostics->count; i++) {
        const Diagnostic *item = &diagnostics->items[i];
        report_at(call, source, item->severity, item->span, text_string(&item->message));
    }
    const Diagnostic *error = diagnostics_first_error(diagnostics);
    if (error && option_given(&call->options, OPTION_JSON)) {
        json_t *object = json_of_refusal("syntax", text_string(&error->message));
        object = json_with_position(object, source, error->span);
        print_json(json_with(object, "file", json_of_text(source->name)));
    }
}

Program *load_program(const Call *call, const Language *language, const Source *source) {
    Diagnostics diagnostics = {0};
    bool unfinished = false;
    Program *program = language->parse(source, call->options.dialect, &diagnostics, &unfinished);
    report_syntax(call, source, &diagnostics);
    diagnostics_free(&diagnostics);
    return program;
}

void unload_program(Program *program) {
    if (program)
        program->language->free_program(program);
}
