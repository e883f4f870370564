// Inside the renderer of calculations: the lines between two headings, in each format.
#ifndef KLEENE_RENDER_CALCULATION_GROUP_H
#define KLEENE_RENDER_CALCULATION_GROUP_H

#include "render/document.h"
#include "semantics/calculation.h"

typedef struct Group {
    const Line *first;
    const Line *end; // the line after the last
    const Calculation *calculation;
} Group;

static inline bool line_has_more_cases(const Line *line) {
    return line->next && line->next->kind == LINE_CASE;
}

static inline bool line_is_a_case(const Line *line) {
    return line->kind == LINE_CASE || line_has_more_cases(line);
}

// Takes the calculation's `max_lines`.
#define LINES_LEFT_OUT "cut after %zu lines"

void group_write_text(Document *document, const Group *group);
void group_write_latex(Document *document, const Group *group);

#endif
