// Inside the renderer of calculations: the lines between two headings, in each format.
#ifndef KLEENE_RENDER_CALCULATION_GROUP_H
#define KLEENE_RENDER_CALCULATION_GROUP_H

#include "render/document.h"
#include "semantics/calculation.h"

typedef struct LineGroup {
    const Line *first;
    const Line *end; // the line after the last
    const Calculation *calculation;
} LineGroup;

static inline bool line_has_more_cases(const Line *line) {
    return line->next && line->next->kind == LINE_CASE;
}

static inline bool line_is_a_case(const Line *line) {
    return line->kind == LINE_CASE || line_has_more_cases(line);
}

// Takes the calculation's `max_lines`.
#define LINES_LEFT_OUT "cut after %zu lines"

// Whether the line is to be drawn. The cases of an equation are never parted.
static inline bool group_goes_on(Document *document, const LineGroup *group, const Line *line) {
    return line != group->end && (line->kind == LINE_CASE || document_goes_on(document));
}

// The lines from which a group takes its columns: measuring millions would take seconds.
static inline LineGroup group_sample(const LineGroup *group) {
    enum { MOST_MEASURED = 10000 };
    LineGroup sample = *group;
    sample.end = group->first;
    for (size_t i = 0; i < MOST_MEASURED && sample.end != group->end; i++)
        sample.end = sample.end->next;
    return sample;
}

void group_write_text(Document *document, const LineGroup *group);
void group_write_latex(Document *document, const LineGroup *group);

#endif
