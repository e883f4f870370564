// A law: two programs in which names stand for any command, condition or expression.
//
// A condition or an expression has a value in every state, and changes nothing. A command need not
// end, and does not jump out of itself.
#ifndef KLEENE_REASON_LAWS_LAW_H
#define KLEENE_REASON_LAWS_LAW_H

#include "reason/pairs/pair.h"

typedef enum Schematic { SCHEMATIC_COMMAND, SCHEMATIC_CONDITION, SCHEMATIC_EXPRESSION } Schematic;

typedef struct Law {
    const Pair *pair;
    Names names;         // of both sides, in alphabetical order
    Schematic *meanings; // by name
    const char *clash;   // a name that is used in two ways, or NULL
} Law;

// False when memory runs out; law_free follows in any case.
bool law_init(Law *law, const Pair *pair);
void law_free(Law *law);

// The law's name for the program's schematic phrase of that index.
Slot law_name(const Law *law, const ImpProgram *program, Slot index);

#endif
