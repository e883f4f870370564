// Start states as the command line gives them: x=5, y=-3..3, s={1,2}.
#include "query/arguments.h"

#include <inttypes.h>
#include <string.h>

#include "imp/syntax/survey.h"
#include "query/reply.h"
#include "source/pasted.h"
#include "support/suggestion.h"

static bool mentions(const Program *program, const char *name) {
    Slot slot = 0;
    return program && names_find(&program->variables, name, &slot);
}

bool append_typeset_twin(Text *out, const Names *names, const char *name) {
    for (size_t i = 0; i < names->count; i++) {
        const char *typesetting = pasted_twin(names->spellings[i], name);
        if (typesetting) {
            text_format(out, "; it has %s, which is another name: one is written with %s",
                        names->spellings[i], typesetting);
            return true;
        }
    }
    return false;
}

// A loop taken alone has the locals around it from the start state. So a function has its
// parameter, and all that it captures.
static bool starts_a_local(const Request *request, const char *name) {
    const Program *program = request->program;
    uint64_t loop = option_count(&request->options, OPTION_LOOP, 1);
    Slot slot = 0;
    if (!option_given(&request->options, OPTION_ALONE) || loop == 0 || loop > program->loop_count)
        return false;
    if (!program->language->has_commands)
        return program->loops[loop - 1].parameter != NULL;
    const ImpProgram *imp = imp_program(program);
    return imp_resolve(imp, name, imp_place_of_loop(imp, (size_t)loop), &slot);
}

static void warn_if_never_mentioned(Request *request, const char *name) {
    const Program *program = request->program;
    if (!program || mentions(program, name) || mentions(request->second, name) ||
        starts_a_local(request, name))
        return;
    Suggestion suggestion = suggestion_for_argument(name);
    const Names *variables = &program->variables;
    for (size_t slot = 0; slot < variables->count; slot++)
        suggestion_consider(&suggestion, variables->spellings[slot]);
    Text hint = {0};
    enum { MOST_LISTED = 8 };
    if (!append_typeset_twin(&hint, variables, name) &&
        !suggestion_append(&hint, &suggestion, "") && variables->count <= MOST_LISTED)
        for (size_t slot = 0; slot < variables->count; slot++)
            text_format(&hint, "%s%s", slot == 0 ? "; it has " : ", ", variables->spellings[slot]);
    warn(request, "the program %s %s%s",
         program->language->has_state ? "never mentions" : "has no free variable", name,
         text_string(&hint));
    text_free(&hint);
}

// False if the text is no integer; `*out_of_memory` then says whether that is for want of memory.
static bool read_integer(Grid *grid, const char *text, size_t length, Int *number,
                         bool *out_of_memory) {
    Intake intake = intake_of_word(&grid->arena, text, length, number);
    *out_of_memory |= intake == INTAKE_LIMIT;
    return intake == INTAKE_NUMBER;
}

static Status add_text(Request *request, const char *name, const char *value) {
    if (!grid_fix_text(&request->grid, name, value))
        return report_out_of_memory(request);
    const Language *language = request->language;
    const Program *program = mentions(request->second, name) && !mentions(request->program, name) &&
                                     request->second->language->takes_text == language->takes_text
                                 ? request->second
                                 : request->program;
    Text message = {0};
    text_format(&message, "bad start value '%s=%s': expected ", name, value);
    if (language->takes_text
            ? language->takes_text(program, state_find(&request->grid.first, name), &message)
            : *value != '\0') {
        text_free(&message);
        return STATUS_SUCCESS;
    }
    if (!language->takes_text)
        text_format(&message, "an integer or a range, as in %s=5 or %s=-3..3", name, name);
    if (pasted_quote_size(value))
        text_append(&message, "; " CURLY_QUOTES);
    return refuse_with(request, "usage", &message);
}

static Status add_range(Request *request, const char *name, const char *value, const char *dots) {
    if (request->command->starts != STARTS_GRID)
        return refuse(request, "%s takes one start state, not the range %s=%s",
                      request->command->name, name, value);
    Int first = {0};
    Int last = {0};
    bool out_of_memory = false;
    const char *end = dots + strlen("..");
    if (!read_integer(&request->grid, value, (size_t)(dots - value), &first, &out_of_memory) ||
        !read_integer(&request->grid, end, strlen(end), &last, &out_of_memory))
        return out_of_memory
                   ? report_out_of_memory(request)
                   : refuse(request, "bad range '%s=%s': expected two integers, as in %s=-3..3",
                            name, value, name);
    switch (grid_add_range(&request->grid, name, first, last)) {
    case RANGE_ADDED:
        return STATUS_SUCCESS;
    case RANGE_EMPTY:
        return refuse(request, "the range %s=%s is empty; did you mean '%s=%s..%.*s'?", name, value,
                      name, end, (int)(dots - value), value);
    case RANGE_TOO_LARGE:
        return refuse(request,
                      "with the range %s=%s the grid passes the limit of %" PRIu64 " states", name,
                      value, MAX_GRID_STATES);
    case RANGE_NO_MEMORY:
        break;
    }
    return report_out_of_memory(request);
}

static Status add_start(Request *request, const char *name, const char *value) {
    if (state_find(&request->grid.first, name))
        return refuse(request, "%s is given twice", name);
    if (strchr(value, '=') && !strchr(value, '"'))
        return refuse(request,
                      "bad start value '%s=%s': each variable is a word of its own, as in x=1 y=2",
                      name, value);
    const char *dots = strstr(value, "..");
    if (dots && !strpbrk(value, "\"{(["))
        return add_range(request, name, value, dots);
    Int number = {0};
    bool out_of_memory = false;
    if (read_integer(&request->grid, value, strlen(value), &number, &out_of_memory))
        return grid_fix(&request->grid, name, number) ? STATUS_SUCCESS
                                                      : report_out_of_memory(request);
    return out_of_memory ? report_out_of_memory(request) : add_text(request, name, value);
}

static Status read_start(Request *request, const char *word) {
    Text text = {0};
    bool is_text = text_append_normalised(&text, word, strlen(word));
    char *equals = is_text && !text.failed ? strchr(text.bytes, '=') : NULL;
    Status status = STATUS_SUCCESS;
    if (equals) {
        *equals = '\0';
        status = add_start(request, text.bytes, equals + 1);
        if (status == STATUS_SUCCESS)
            warn_if_never_mentioned(request, text.bytes);
    } else {
        status = text.failed ? report_out_of_memory(request)
                             : refuse(request, "bad start value '%s': expected NAME=VALUE", word);
    }
    text_free(&text);
    return status;
}

static void warn_of_missing_inputs(Request *request) {
    const Program *program = request->program;
    if (!program || request->second || option_given(&request->options, OPTION_SYMBOLIC) ||
        option_given(&request->options, OPTION_ALONE))
        return;
    for (size_t i = 0; i < program->input_count; i++) {
        const char *name = program->variables.spellings[program->inputs[i]];
        if (!state_find(&request->grid.first, name))
            warn(request, "the program's input %s has no start value; give one, as in %s=5", name,
                 name);
    }
}

Status read_starts(Request *request, const Arguments *arguments, const State *base) {
    for (size_t i = 0; i < arguments->start_count; i++) {
        Status status = read_start(request, arguments->starts[i]);
        if (status != STATUS_SUCCESS)
            return status;
    }
    Grid *grid = &request->grid;
    for (size_t i = 0; base && i < base->count; i++) {
        const Binding *binding = &base->bindings[i];
        if (!state_find(&grid->first, binding->name) &&
            !(binding->text ? grid_fix_text(grid, binding->name, binding->text)
                            : grid_fix(grid, binding->name, binding->number)))
            return report_out_of_memory(request);
    }
    warn_of_missing_inputs(request);
    return STATUS_SUCCESS;
}
