#include "imp/syntax/survey.h"
#include "query/commands/approx.h"
#include "query/reply.h"
#include "support/advice.h"

enum { MOST_GUESSED = 2 };

static bool is_overwritten(const Request *request, size_t loop, Slot slot) {
    const Program *program = request->program;
    return program->language->overwrites && !option_given(&request->options, OPTION_ALONE) &&
           program->language->overwrites(program, loop, slot);
}

void warn_of_overwritten_ranges(Request *request, size_t loop) {
    for (size_t i = 0; i < request->grid.range_count; i++) {
        const char *name = request->grid.ranges[i].name;
        Slot slot = 0;
        if (names_find(&request->program->variables, name, &slot) &&
            is_overwritten(request, loop, slot))
            warn(request,
                 "the program overwrites %s before loop %zu, so its range changes nothing; "
                 "%s applies the loop to these states directly",
                 name, loop, option_in_advice("--alone"));
    }
}

// The code around an inner loop sets its variables, so the inputs are those of the outermost.
static size_t outermost_loop_around(const Program *program, size_t loop) {
    size_t outer = 1;
    while (program->loops[outer - 1].span.end < program->loops[loop - 1].span.end)
        outer++;
    return outer;
}

// What the name means in a start state: for a loop alone, that may be a local around it. Or NULL.
static const Variable *variable_named(const Request *request, size_t loop, const char *name) {
    if (!request->program->language->has_commands)
        return NULL;
    const ImpProgram *program = imp_program(request->program);
    bool is_alone = option_given(&request->options, OPTION_ALONE);
    Slot slot = 0;
    return imp_resolve(program, name, is_alone ? imp_place_of_loop(program, loop) : NOWHERE, &slot)
               ? &program->variables[slot]
               : NULL;
}

static bool takes_range(const Request *request, size_t loop, Slot slot) {
    const Variable *variable = &imp_program(request->program)->variables[slot];
    return variable->type.dimensions == 0 && variable->kind != VARIABLE_TEMPORARY &&
           variable_named(request, loop, variable->name) == variable;
}

static size_t find_inputs(const Request *request, size_t loop, bool in_guard, const char **names) {
    const Program *program = request->program;
    const Language *language = program->language;
    size_t count = 0;
    if (program->loops[loop - 1].parameter && option_given(&request->options, OPTION_ALONE)) {
        names[0] = program->loops[loop - 1].parameter;
        return 1;
    }
    if (program->loops[loop - 1].parameter_count > 0 &&
        option_given(&request->options, OPTION_ALONE)) {
        for (size_t i = 0; i < program->loops[loop - 1].parameter_count && count < MOST_GUESSED;
             i++) {
            const char *name = program->loops[loop - 1].parameters[i];
            const Variable *parameter = variable_named(request, loop, name);
            if (!parameter || parameter->type.dimensions == 0)
                names[count++] = name;
        }
        return count;
    }
    bool has_locals = language->has_commands && option_given(&request->options, OPTION_ALONE);
    size_t slots = has_locals ? imp_program(program)->slot_count : program->variables.count;
    for (Slot slot = 0; slot < slots && count < MOST_GUESSED; slot++) {
        if (in_guard && !(language->guard_reads && language->guard_reads(program, loop, slot)))
            continue;
        bool is_unread = !option_given(&request->options, OPTION_ALONE) && language->reads_start &&
                         !language->reads_start(program, slot);
        if (is_unread || is_overwritten(request, loop, slot))
            continue;
        if (!language->has_commands)
            names[count++] = program->variables.spellings[slot];
        else if (takes_range(request, loop, slot))
            names[count++] = imp_program(program)->variables[slot].name;
    }
    return count;
}

bool guess_ranges(Request *request, size_t loop) {
    // By the number of variables, for a table and for a picture.
    static const int ranges[MOST_GUESSED][2][2] = {{{-1, 5}, {-2, 20}}, {{0, 3}, {0, 20}}};
    const char *names[MOST_GUESSED];
    if (!option_given(&request->options, OPTION_ALONE))
        loop = outermost_loop_around(request->program, loop);
    size_t count = find_inputs(request, loop, true, names);
    if (count == 0)
        count = find_inputs(request, loop, false, names);
    for (size_t i = 0; i < count; i++) {
        const int *range = ranges[count - 1][request->document.style.format == FORMAT_HTML];
        const Variable *variable = variable_named(request, loop, names[i]);
        bool is_truth = variable && variable->type.is_truth;
        bool is_natural = options_dialect(&request->options).numbers == NUMBERS_NATURAL;
        Int first = int_small(is_truth || is_natural ? 0 : range[0]);
        if (grid_add_range(&request->grid, names[i], first, int_small(is_truth ? 1 : range[1])) !=
            RANGE_ADDED)
            return false;
    }
    if (count > 0 && !option_given(&request->options, OPTION_FUEL))
        request->limits.fuel = DEFAULT_GRID_FUEL;
    return true;
}
