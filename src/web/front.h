// What the worker calls, besides kleene.h's calls that make a question.
#ifndef KLEENE_WEB_FRONT_H
#define KLEENE_WEB_FRONT_H

#include <stdbool.h>

#include "kleene.h"

// Hands the answer and the diagnostics to the host. Returns the command's exit status, or -1 if
// memory ran out.
int web_ask(kleene_question *question);

// Hands the host a file's text as the command reads it, or else the message that says why not.
bool web_decode(const char *name, const char *bytes, size_t length);

#endif
