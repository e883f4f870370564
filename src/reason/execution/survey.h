#ifndef KLEENE_REASON_EXECUTION_SURVEY_H
#define KLEENE_REASON_EXECUTION_SURVEY_H

#include "imp/syntax/survey.h"

static inline size_t loop_inside(const Program *program, size_t loop) {
    return imp_first_loop_inside(program, loop);
}

#endif
