// Text that came through a chat, a web page, a PDF or a word processor: what is taken as it was
// meant, and what is named as the cause of an error.
#ifndef KLEENE_SOURCE_PASTED_H
#define KLEENE_SOURCE_PASTED_H

#include "source/scanner.h"

// Overwrites a Markdown code fence around the whole text with blanks, so that no place changes.
void pasted_blank_fence(char *text, size_t length);

// Whether the line that begins with an en dash at `dash` reads as a comment whose `--` a word
// processor joined, and not as a subtraction.
bool pasted_dash_opens_comment(const Scanner *scanner, uint32_t dash);

// After a text was read: warns of what may have been misread.
void pasted_warn(const Scanner *scanner);

// After a text was refused: adds the cause to the error's message, if pasting is the cause.
void pasted_explain(const Scanner *scanner);

// If the two names differ only in typeset letters, such as 𝑥 and ﬁ, says what those are:
// "mathematical letters". Otherwise NULL.
const char *pasted_twin(const char *name, const char *other);

// The size of the typeset dash or minus sign, or of the curly quote, that `text` begins with; or 0.
size_t pasted_dash_size(const char *text);
size_t pasted_quote_size(const char *text);

#endif
