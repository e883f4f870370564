#include "query/languages.h"

#include <string.h>
#include <strings.h>

#include "arith/language.h"
#include "imp/language.h"
#include "sets/language.h"
#include "tsets/language.h"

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
