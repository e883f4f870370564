#include "semantics/calculation.h"

#include <stdlib.h>

Line *calculation_add_last(Calculation *calculation, LineKind kind) {
    Line *line = calculation->failed ? NULL : calloc(1, sizeof *line);
    if (!line) {
        calculation->failed = true;
        return NULL;
    }
    line->kind = kind;
    line->left.limit = line->right.limit = line->note.limit = calculation->formula_limit;
    *(calculation->last ? &calculation->last->next : &calculation->first) = line;
    calculation->last = line;
    calculation->count++;
    return line;
}

Limits calculation_limits(const Calculation *calculation) {
    Limits limits = limits_default();
    const Deadline *deadline = calculation->deadline;
    limits.interrupt = deadline ? deadline->interrupt : NULL;
    if (deadline && deadline->time > clock_seconds() + limits.seconds)
        limits.seconds = deadline->time - clock_seconds();
    return limits;
}

Line *calculation_add(Calculation *calculation, LineKind kind) {
    if (calculation->count < calculation->max_lines &&
        !deadline_holds_after(calculation->deadline, calculation->count))
        calculation->max_lines = calculation->count;
    if (calculation->count < calculation->max_lines)
        return calculation_add_last(calculation, kind);
    if (!calculation->cut_after)
        calculation->cut_after = calculation->last;
    return NULL;
}

void calculation_add_heading(Calculation *calculation, const char *title) {
    Line *line = calculation_add(calculation, LINE_HEADING);
    if (line)
        formula_add(&line->left, ROLE_PROSE, title);
}

void line_add_failure(Line *line, const Outcome *result) {
    if (result->kind == OUTCOME_ERROR)
        formula_add(&line->right, ROLE_PROSE, "error");
    else
        formula_add(&line->right, ROLE_MATH, result->kind == OUTCOME_BOTTOM ? "⊥" : "?");
    if (result->kind == OUTCOME_UNKNOWN)
        formula_add(&line->note, ROLE_PROSE, "not known within the limits");
    else
        formula_add(&line->note, ROLE_STRING, text_string(&result->message));
}

bool calculation_failed(const Calculation *calculation) {
    for (const Line *line = calculation->first; line; line = line->next)
        if (formula_failed(&line->left) || formula_failed(&line->right) ||
            formula_failed(&line->note))
            return true;
    return calculation->failed;
}

void calculation_clear(Calculation *calculation) {
    for (Line *line = calculation->first, *next = NULL; line; line = next) {
        next = line->next;
        formula_free(&line->left);
        formula_free(&line->right);
        formula_free(&line->note);
        free(line);
    }
    *calculation = (Calculation){.max_lines = calculation->max_lines,
                                 .formula_limit = calculation->formula_limit,
                                 .deadline = calculation->deadline};
}
