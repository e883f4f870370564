#include "cli/commands/approx_ranges.h"

#include <ctype.h>
#include <string.h>

enum { MOST_GUESSED = 2 };

static bool continues_a_name(char byte) {
    return isalnum((unsigned char)byte) || byte == '_' || byte == '\'';
}

static bool mentions(const Source *source, Span span, const char *name) {
    size_t length = strlen(name);
    for (size_t at = span.start; at + length <= span.end; at++)
        if (memcmp(source->text + at, name, length) == 0 &&
            (at == 0 || !continues_a_name(source->text[at - 1])) &&
            !continues_a_name(source->text[at + length]))
            return true;
    return false;
}

// The code around an inner loop sets its variables, so the inputs are those of the outermost.
static size_t outermost_loop_around(const Program *program, size_t loop) {
    size_t outer = 1;
    while (program->loops[outer - 1].span.end < program->loops[loop - 1].span.end)
        outer++;
    return outer;
}

static size_t find_inputs(const Call *call, size_t loop, bool in_header, const char **names) {
    const Program *program = call->program;
    bool can_be_overwritten =
        program->language->overwrites && !option_given(&call->options, OPTION_ALONE);
    size_t count = 0;
    if (program->loops[loop - 1].parameter && option_given(&call->options, OPTION_ALONE)) {
        names[0] = program->loops[loop - 1].parameter;
        return 1;
    }
    for (Slot slot = 0; slot < program->variables.count && count < MOST_GUESSED; slot++) {
        const char *name = program->variables.spellings[slot];
        if (in_header && !mentions(program->source, program->loops[loop - 1].header, name))
            continue;
        if (!can_be_overwritten || !program->language->overwrites(program, loop, slot))
            names[count++] = name;
    }
    return count;
}

bool guess_ranges(Call *call, size_t loop) {
    // By the number of variables, for a table and for a picture.
    static const int ranges[MOST_GUESSED][2][2] = {{{-1, 5}, {-2, 20}}, {{0, 3}, {0, 20}}};
    const char *names[MOST_GUESSED];
    if (!option_given(&call->options, OPTION_ALONE))
        loop = outermost_loop_around(call->program, loop);
    size_t count = find_inputs(call, loop, true, names);
    if (count == 0)
        count = find_inputs(call, loop, false, names);
    for (size_t i = 0; i < count; i++) {
        const int *range = ranges[count - 1][call->style.format == FORMAT_HTML];
        if (grid_add_range(&call->grid, names[i], int_small(range[0]), int_small(range[1])) !=
            RANGE_ADDED)
            return false;
    }
    if (count > 0 && !option_given(&call->options, OPTION_FUEL))
        call->limits.fuel = DEFAULT_GRID_FUEL;
    return true;
}
