// Formulas and trees built directly, so that the renderers are tested without a language.
#ifndef KLEENE_TESTS_RENDER_SAMPLE_H
#define KLEENE_TESTS_RENDER_SAMPLE_H

#include "render/document.h"
#include "semantics/derivation.h"

// Means something in HTML, LaTeX, CSV, JSON and to a terminal.
#define TROUBLESOME "\"</script>&_%\\{$,\033[31m日\""

// A document that keeps what is drawn. LaTeX is a fragment, and HTML has no frame.
Document sample_document(Format format, size_t width);

// Opens an inference whose conclusion is mathematics.
Inference *sample_open(Derivation *derivation, const char *rule, const char *conclusion);

// Each inference is the one premise of the one before.
Derivation sample_tower(size_t height);

// In the terminal's columns.
size_t widest_line(const char *text);

bool is_ascii(const char *text);

// Fails each allocation of `draw` in turn, which must say so in `out.failed`, and draws the same
// as ever if it does not.
void assert_survives_lack_of_memory(Format format, size_t width,
                                    void (*draw)(Document *document, const void *subject),
                                    const void *subject);

#endif
