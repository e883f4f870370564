// What a language says of a text, as a string to compare.
#ifndef KLEENE_TESTS_WORKING_H
#define KLEENE_TESTS_WORKING_H

#include "support/evaluate.h"

// "1:5: expected …", with " (unfinished)" if more input could mend it; or "accepted".
Shown show_refusal(const Language *language, const char *text);

// Each item as Language.print gives it, joined by "; ".
Shown show_printed(const Language *language, const char *text);

// Of a run that ends in an error: the phrase that it points at, ": " and the message.
Shown show_complaint(const Language *language, Semantics semantics, const char *text);

// "rule[conclusion](premise, premise)", with "?" for no rule and "…" where premises are cut.
// With its conclusions, a big-step tree is followed by its legend.
void append_tree(Text *out, const Inference *inference, bool with_conclusions);
Shown show_big_step_tree(const Language *language, const char *text, const char *bindings,
                         size_t max_size, bool with_conclusions);

// Appends Language.denote of the first item, a line "left = right | note" for each of its lines.
void append_calculation(Text *out, const Language *language, const char *text, const char *bindings,
                        size_t max_lines);

// `before` and `after` each `count` times around `middle`; "%zu" in them is the repetition's
// number.
Text repeat_around(const char *before, const char *middle, const char *after, size_t count);

// Printing the first item and parsing that gives the same text and the same outcome.
void assert_prints_and_parses_back(const Language *language, const char *text,
                                   const char *bindings);

// Fails each allocation in turn of parsing, printing, inspecting, each semantics with its tree and
// steps, and the equations, on a text of one item. The failure must be reported, or change nothing.
void assert_survives_each_failed_allocation(const Language *language, const char *text,
                                            const char *bindings);

#endif
