// From an operand to a program.
#include "query/arguments.h"

#include <ctype.h>
#include <string.h>

#include "imp/syntax/tree.h"
#include "query/languages.h"
#include "query/reply.h"

static void suggest_an_extension(const Request *request, Text *problem, const char *path) {
    Text longer = {0};
    bool found = false;
    for (const Language *const *language = languages; *language && !found; language++) {
        for (const char *const *extension = (*language)->extensions; *extension && !found;
             extension++) {
            text_truncate(&longer, 0);
            text_format(&longer, "%s%s", path, *extension);
            found = request_has_file(request, text_string(&longer));
        }
    }
    if (found)
        text_format(problem, "; did you mean '%s'?", text_string(&longer));
    text_free(&longer);
}

Source *load_source(Request *request, Operand operand, const char *name) {
    const char *word = operand.word;
    Text problem = {0};
    Source *source = operand.is_text ? source_from_bytes(name, word, strlen(word), &problem)
                                     : request->front.read(request->front.context, word, &problem);
    if (source)
        return source;
    bool is_missing = !operand.is_text && !request_has_file(request, word);
    if (is_missing && strpbrk(word, "=;"))
        text_append(&problem, "; to give a program as text, put -e before it");
    else if (is_missing)
        suggest_an_extension(request, &problem, word);
    refuse_with(request, "input", &problem);
    return NULL;
}

bool preview_starts(const Arguments *arguments, const State *base, State *preview) {
    bool going = !base || state_set_all(preview, base);
    for (size_t i = 0; going && i < arguments->start_count; i++) {
        const char *word = arguments->starts[i];
        const char *value = strchr(word, '=') + 1;
        Text name = {0};
        text_append_normalised(&name, word, (size_t)(value - 1 - word));
        bool is_text = *value == '[' || strcmp(value, "true") == 0 || strcmp(value, "false") == 0;
        going = !name.failed && (is_text ? state_set_text(preview, text_string(&name), value)
                                         : state_set(preview, text_string(&name), int_small(0)));
        text_free(&name);
    }
    return going;
}

// Both readings stop at once at `goto x`, and only the command's error names the cause.
bool expression_got_further(const Source *source, const Diagnostics *expression,
                            const Diagnostics *command) {
    const Diagnostic *own = diagnostics_first_error(expression);
    const Diagnostic *other = diagnostics_first_error(command);
    if (!own || !other)
        return false;
    uint32_t reached = other->span.start;
    if (isalpha((unsigned char)source->text[reached]))
        reached = other->span.end + (uint32_t)strspn(source->text + other->span.end, " \t");
    return own->span.start > reached;
}

// `skp` is a slip for a command, as its error says, unless it is given a value.
static bool is_a_slip(const Request *request, const Program *expression,
                      const Diagnostics *as_command) {
    const Expr *whole = imp_program(expression)->expression;
    const Diagnostic *error = diagnostics_first_error(as_command);
    return whole->kind == EXPR_VARIABLE && error && error->span.start == whole->span.start &&
           !option_given(&request->options, OPTION_SYMBOLIC) &&
           !state_find(request->options.start, expression->variables.spellings[whole->variable]);
}

// A text that is no program may be an expression.
static Program *read_as_expression(Request *request, const Language *language, const Source *source,
                                   Diagnostics *diagnostics) {
    if (!language->parse_expression || diagnostics->out_of_memory ||
        request->command->words_are_programs)
        return NULL;
    Diagnostics own = {0};
    bool unfinished = false;
    Program *program =
        language->parse_expression(source, options_dialect(&request->options), &own, &unfinished);
    bool is_meant = program ? !is_a_slip(request, program, diagnostics)
                            : !strpbrk(source->text, ":;") &&
                                  ((unfinished && *source->text == '(') ||
                                   expression_got_further(source, &own, diagnostics));
    bool is_law = option_given(&request->options, OPTION_LAW);
    if ((is_meant && request->command->takes_expression && !is_law) || own.out_of_memory) {
        diagnostics_free(diagnostics);
        *diagnostics = own;
        return program;
    }
    if (is_meant && program)
        diagnostics_add(diagnostics, SEVERITY_NOTE, imp_program(program)->expression->span,
                        "%s takes a command, not an expression; assign it, as in `y := x + 1`",
                        is_law ? "a law" : request->command->name);
    diagnostics_free(&own);
    unload_program(program);
    return NULL;
}

Program *load_program(Request *request, const Language *language, const Source *source) {
    Diagnostics diagnostics = {0};
    bool unfinished = false;
    Program *program =
        language->parse(source, options_dialect(&request->options), &diagnostics, &unfinished);
    if (!program)
        program = read_as_expression(request, language, source, &diagnostics);
    if (program && option_given(&request->options, OPTION_UPDATES))
        program->updates = (Updates)(UPDATES_SLASH + request->options.counts[OPTION_UPDATES]);
    report_syntax(request, source, &diagnostics);
    diagnostics_free(&diagnostics);
    return program;
}

void unload_program(Program *program) {
    if (program)
        program->language->free_program(program);
}
