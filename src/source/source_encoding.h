// From bytes in any of the encodings that editors use, to UTF-8 in one normal form.
#ifndef KLEENE_SOURCE_SOURCE_ENCODING_H
#define KLEENE_SOURCE_SOURCE_ENCODING_H

#include <stdbool.h>
#include <stddef.h>

#include "support/text.h"

// Appends a file's contents as a Source holds them. If they are no text, returns false and appends
// to `cause` a predicate for the file's name: "is a PDF document, not a text file". When memory
// runs out, `out->failed` is set instead.
bool encoding_decode_file(Text *out, const char *bytes, size_t length, Text *cause);

#endif
