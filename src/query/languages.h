// The table of languages.
#ifndef KLEENE_QUERY_LANGUAGES_H
#define KLEENE_QUERY_LANGUAGES_H

#include "semantics/language.h"

// Ends in NULL. The first is the default.
extern const Language *const languages[];

// Each ignores letter case, and returns NULL if there is none.
const Language *language_named(const char *name);
const Language *language_of_file(const char *path);

#endif
