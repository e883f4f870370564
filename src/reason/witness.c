#include "reason/witness.h"

#include <stdlib.h>
#include <string.h>

#include "imp/syntax/survey.h"
#include "support/hash.h"

bool witness_set(State *start, const char *name, Int number, bool is_truth) {
    if (is_truth)
        return state_set_text(start, name, int_is_zero(number) ? "false" : "true");
    return state_set_copy(start, name, number);
}

Int witness_number(const Binding *binding) {
    if (binding && !binding->text)
        return binding->number;
    return int_small(binding && strcmp(binding->text, "true") == 0);
}

typedef struct EndlessInput {
    InputStream stream;
    uint64_t seed;
    bool naturals;
} EndlessInput;

// A 0 often ends a loop, so some seeds give many and some few.
static bool next_number(void *context, const char *wanted, Text *token, size_t *line) {
    static const struct {
        int least;
        unsigned count;
    } ranges[] = {{0, 2}, {0, 4}, {-3, 7}, {0, 12}, {-20, 41}};
    const EndlessInput *input = context;
    size_t range = input->seed % (sizeof ranges / sizeof ranges[0]);
    uint64_t bits = hash_mix(hash_mix(input->seed + 1, input->stream.count), input->seed);
    int number = ranges[range].least + (int)(bits % ranges[range].count);
    (void)wanted;
    *line = 1;
    text_truncate(token, 0);
    text_format(token, "%d", input->naturals ? abs(number) : number);
    return true;
}

InputStream *endless_input_new(uint64_t seed, bool naturals) {
    EndlessInput *input = malloc(sizeof *input);
    if (!input)
        return NULL;
    *input = (EndlessInput){{.more = next_number, .context = input}, seed, naturals};
    return &input->stream;
}

void endless_input_cut(InputStream *input, size_t read) {
    if (!input)
        return;
    input->more = NULL;
    input->count = read < input->count ? read : input->count;
}

void endless_input_free(InputStream *input) {
    if (input)
        input_free(input);
    free(input);
}

static bool is_assumption(const Com *c, void *unused) {
    (void)unused;
    return c->kind == COM_CHECK && c->error == ERROR_ASSUMPTION;
}

bool program_assumes(const ImpProgram *program) {
    bool assumes = com_any(program->body, (Visitor){.com = is_assumption});
    for (size_t i = 0; i < program->procedure_count && !assumes; i++)
        assumes = com_any(program->procedures[i]->definition, (Visitor){.com = is_assumption});
    return assumes;
}
