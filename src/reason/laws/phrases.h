// What to put for the names of a law.
#ifndef KLEENE_REASON_LAWS_PHRASES_H
#define KLEENE_REASON_LAWS_PHRASES_H

#include "reason/laws/bisimulation.h"

enum { MOST_VARIABLES = 4, MOST_CHOICES = 64 };

// X and Y are two variables, `:` assigns and `=` compares.
typedef struct Pattern {
    Schematic meaning;
    size_t cost;
    const char *text;
} Pattern;

typedef struct Choice {
    const Pattern *pattern;
    const char *x, *y;
} Choice;

typedef struct Choices {
    Choice items[MOST_CHOICES]; // the cheapest first
    size_t count;
} Choices;

// Simple phrases for each kind of name, over the law's first integer variables and a fresh one.
void list_choices(const Law *law, Choices choices[]);
void write_choice(Text *out, const Law *law, Choice choice);

// A phrase for each name, which makes the proof's difference happen: a fresh variable counts the
// letters, a condition holds where they say so, and a command is ⊥ except in its turn. NULL when
// memory runs out.
Text *spell_out_difference(const Bisimulation *proof);
void free_phrases(Text *phrases, const Law *law); // accepts NULL

#endif
