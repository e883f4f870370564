// The project's Markdown pages, and their lines.
#ifndef KLEENE_TESTS_PAGES_H
#define KLEENE_TESTS_PAGES_H

#include <stdbool.h>

// Runs `check` as a test of each .md file outside hidden folders and what is built or downloaded.
// Its state is the page's path, such as "docs/imp.md". Returns the number that failed.
int test_each_page(void (*check)(void **path));

bool starts_with(const char *text, const char *start);
const char *next_line(const char *line);

// What follows the ``` if the line opens or closes a block of code, however indented. Else NULL.
const char *after_fence(const char *line);

#endif
