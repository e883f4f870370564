#include "query/languages.h"

#include <string.h>
#include <strings.h>

#include "arith/language.h"
#include "imp/language.h"
#include "sets/language.h"
#include "tsets/language.h"
#include <stdlib.h>

const Language *const languages[] = {
    &imp_language, &lis_language, &arith_language, &sets_language, &tsets_language, NULL,
};

const Language *language_named(const char *name) {
    for (const Language *const *language = languages; *language; language++)
        if (strcasecmp((*language)->name, name) == 0)
            return *language;
    return NULL;
}

const Language *language_of_file(const char *path) {
    const char *dot = strrchr(path, '.');
    for (const Language *const *language = languages; dot && *language; language++)
        for (const char *const *extension = (*language)->extensions; *extension; extension++)
            if (strcasecmp(*extension, dot) == 0)
                return *language;
    return NULL;
}

const char *semantics_name(Semantics semantics) {
    static const char *const names[] = {
        [SEMANTICS_DENOTATIONAL] = "denotational",
        [SEMANTICS_BIG_STEP] = "big-step",
        [SEMANTICS_SMALL_STEP] = "small-step",
    };
    return names[semantics];
}

bool inspect_variables(const Program *program, void (*report)(void *context, const Fact *fact),
                       void *context) {
    const Names *variables = &program->variables;
    Slot *order = names_sorted(variables);
    const char **names = calloc(variables->count + 1, sizeof *names);
    bool whole = order && names;
    for (size_t i = 0; whole && i < variables->count; i++)
        names[i] = variables->spellings[order[i]];
    if (whole)
        report(context, &(Fact){"variables", FACT_LIST, {0}, names, variables->count});
    free((void *)names);
    free(order);
    return whole;
}
