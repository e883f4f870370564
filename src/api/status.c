#include "kleene.h"
#include "reason/logic/solver.h"

const char *kleene_status_text(kleene_status status) {
    switch (status) {
    case KLEENE_OK:
        return "success";
    case KLEENE_END:
        return "no further phrase to evaluate";
    case KLEENE_SYNTAX:
        return "the source is no program";
    case KLEENE_INVALID:
        return "invalid argument";
    case KLEENE_UNSUPPORTED:
        return "the language has no such semantics or dialect";
    case KLEENE_NOT_FOUND:
        return "no such language, loop or variable";
    case KLEENE_RANGE:
        return "the value is no integer of 64 bits";
    case KLEENE_NO_MEMORY:
        return "out of memory";
    }
    return "unknown status";
}

const char *kleene_version(void) {
    return KLEENE_VERSION;
}

int kleene_has_z3(void) {
    return solver_is_built_in();
}
