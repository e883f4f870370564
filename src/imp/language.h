// IMP and LIS, as entries in the table of languages. Their programs are ImpPrograms.
#ifndef KLEENE_IMP_LANGUAGE_H
#define KLEENE_IMP_LANGUAGE_H

#include "semantics/language.h"

extern const Language imp_language;
extern const Language lis_language;

#endif
