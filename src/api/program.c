#include <stdlib.h>

#include "api/handles.h"
#include "query/languages.h"

// In a Dialect, the two choices come after the language's own. 3 is a contradiction.
static unsigned choice_of(unsigned flags, unsigned first, unsigned second, bool *is_sound) {
    unsigned choice = (flags & first ? 1U : 0U) + (flags & second ? 2U : 0U);
    *is_sound &= choice != 3;
    return choice;
}

// False if the flags contradict each other, or one is unknown.
static bool read_dialect(unsigned flags, Dialect *dialect) {
    bool is_sound = flags < 2 * KLEENE_HAS_INPUT;
    *dialect = (Dialect){.short_circuit = (flags & KLEENE_SHORT_CIRCUIT) != 0,
                         .input_given = (flags & KLEENE_HAS_INPUT) != 0};
    dialect->unset = choice_of(flags, KLEENE_UNSET_ZERO, KLEENE_UNSET_ERROR, &is_sound);
    dialect->division = choice_of(flags, KLEENE_DIV_FLOOR, KLEENE_DIV_TRUNC, &is_sound);
    dialect->numbers = choice_of(flags, KLEENE_NUMBERS_INT, KLEENE_NUMBERS_NAT, &is_sound);
    dialect->to = choice_of(flags, KLEENE_TO_INCLUSIVE, KLEENE_TO_EXCLUSIVE, &is_sound);
    dialect->bodies = choice_of(flags, KLEENE_BODIES_ONE, KLEENE_BODIES_GREEDY, &is_sound);
    return is_sound;
}

static const Language *choose_language(const char *language, const char *name) {
    if (language)
        return language_named(language);
    const Language *by_extension = language_of_file(name);
    return by_extension ? by_extension : languages[0];
}

static kleene_status read_source(kleene_program *handle, const char *name, const char *bytes,
                                 size_t length, kleene_diagnostics *report) {
    Text problem = {0};
    handle->source = source_from_bytes(name, bytes, length, &problem);
    kleene_status status = handle->source ? KLEENE_OK : KLEENE_SYNTAX;
    if (!handle->source && (problem.failed || !diagnostics_place(report, NULL, SEVERITY_ERROR,
                                                                 (Span){0}, text_string(&problem))))
        status = KLEENE_NO_MEMORY;
    text_free(&problem);
    return status;
}

static kleene_status read_program(kleene_program *handle, const Language *language, Dialect dialect,
                                  kleene_diagnostics *report) {
    Diagnostics found = {0};
    bool unfinished = false;
    handle->program = language->parse(handle->source, dialect, &found, &unfinished);
    bool reported = !found.out_of_memory;
    for (size_t i = 0; reported && i < found.count; i++)
        reported = diagnostics_place(report, handle->source, found.items[i].severity,
                                     found.items[i].span, text_string(&found.items[i].message));
    diagnostics_free(&found);
    if (!reported)
        return KLEENE_NO_MEMORY;
    return handle->program ? KLEENE_OK : KLEENE_SYNTAX;
}

kleene_status kleene_parse(const char *language, const char *name, const char *bytes, size_t length,
                           unsigned dialect, kleene_program **program,
                           kleene_diagnostics **diagnostics) {
    return kleene_parse_for(NULL, language, name, bytes, length, dialect, program, diagnostics);
}

kleene_status kleene_parse_for(const kleene_state *example, const char *language, const char *name,
                               const char *bytes, size_t length, unsigned dialect,
                               kleene_program **program, kleene_diagnostics **diagnostics) {
    if (program)
        *program = NULL;
    if (diagnostics)
        *diagnostics = NULL;
    Dialect choices;
    if (!name || !bytes || !program || !read_dialect(dialect, &choices))
        return KLEENE_INVALID;
    const Language *chosen = choose_language(language, name);
    if (!chosen)
        return KLEENE_NOT_FOUND;
    if (dialect != 0 && !chosen->takes_dialect)
        return KLEENE_UNSUPPORTED;

    kleene_program *handle = calloc(1, sizeof *handle);
    kleene_diagnostics *report = calloc(1, sizeof *report);
    State start = {0};
    choices.start = &start;
    bool has_room = handle && report && (!example || state_from_handle(&start, example));
    kleene_status status =
        has_room ? read_source(handle, name, bytes, length, report) : KLEENE_NO_MEMORY;
    if (status == KLEENE_OK)
        status = read_program(handle, chosen, choices, report);
    state_free(&start);

    if (status == KLEENE_OK)
        *program = handle;
    else
        kleene_program_free(handle);
    if (diagnostics && status != KLEENE_NO_MEMORY)
        *diagnostics = report;
    else
        kleene_diagnostics_free(report);
    return status;
}

size_t kleene_program_loops(const kleene_program *program) {
    return program ? program->program->loop_count : 0;
}

void kleene_program_free(kleene_program *program) {
    if (!program)
        return;
    if (program->program)
        program->program->language->free_program(program->program);
    source_free(program->source);
    free(program);
}
