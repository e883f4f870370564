// --pre P and --post Q
#ifndef KLEENE_QUERY_SPECIFICATION_H
#define KLEENE_QUERY_SPECIFICATION_H

#include "query/assumption.h"

typedef struct Specification {
    Assumption pre;
    Assumption post;
} Specification;

// Refuses what is no assertion about the request's program. specification_free follows in any case.
Status specification_read(Request *request, Specification *specification);
void specification_free(Specification *specification);

#endif
