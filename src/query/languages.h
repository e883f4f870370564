// The table of languages.
#ifndef KLEENE_QUERY_LANGUAGES_H
#define KLEENE_QUERY_LANGUAGES_H

#include "semantics/language.h"

// Ends in NULL. The first is the default.
extern const Language *const languages[];

// Each ignores letter case, and returns NULL if there is none.
const Language *language_named(const char *name);
const Language *language_of_file(const char *path);

// The names that --semantics and JSON use.
const char *semantics_name(Semantics semantics);

// As Language.inspect, for the fact that every program has: its variables, by name.
bool inspect_variables(const Program *program, void (*report)(void *context, const Fact *fact),
                       void *context);

#endif
