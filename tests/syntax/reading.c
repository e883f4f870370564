#include "syntax/reading.h"

#include <stdio.h>

#include "support/check.h"

Reading read_bytes(const Language *language, const char *bytes, size_t length) {
    Text problem = {0};
    Reading reading = {.source = source_from_bytes("test", bytes, length, &problem)};
    text_free(&problem);
    if (reading.source)
        reading.program = language->parse(reading.source, (Dialect){0}, &reading.diagnostics,
                                          &reading.unfinished);
    return reading;
}

Reading read_text(const Language *language, const char *text) {
    return read_bytes(language, text, strlen(text));
}

void reading_free(Reading *reading) {
    if (reading->program)
        reading->program->language->free_program(reading->program);
    source_free(reading->source);
    diagnostics_free(&reading->diagnostics);
}

static Formula printed(const Program *program, Brackets brackets) {
    Formula formula = {0};
    imp_print_program(&formula, imp_program(program), brackets);
    return formula;
}

Shown show_reading(const Language *language, const char *text) {
    static const char *const severities[] = {"error", "warning", "note"};
    Reading reading = read_text(language, text);
    assert_non_null(reading.source);
    Text lines = {0};
    for (size_t i = 0; i < reading.diagnostics.count; i++) {
        const Diagnostic *item = &reading.diagnostics.items[i];
        Position position = source_position(reading.source, item->span.start);
        text_format(&lines, "%s%zu:%zu %s: %s", i > 0 ? "\n" : "", position.line, position.column,
                    severities[item->severity], text_string(&item->message));
    }
    if (reading.program) {
        Formula formula = printed(reading.program, BRACKETS_NEEDED);
        text_format(&lines, "%s%s", lines.length > 0 ? "\n" : "", text_string(&formula.text));
        formula_free(&formula);
    }
    Shown shown;
    assert_true(snprintf(shown.text, sizeof shown.text, "%s", text_string(&lines)) >= 0);
    text_free(&lines);
    reading_free(&reading);
    return shown;
}

void assert_readings(const Language *language, const Case *cases, size_t count) {
    size_t wrong = 0;
    for (size_t i = 0; i < count; i++) {
        Shown shown = show_reading(language, cases[i].text);
        if (strcmp(shown.text, cases[i].expected) != 0) {
            print_error("text:\n%s\nexpected:\n%s\nfound:\n%s\n\n", cases[i].text,
                        cases[i].expected, shown.text);
            wrong++;
        }
    }
    assert_int_equal(wrong, 0);
}

void assert_spellings(const Language *language, const char *pattern, const char *expected,
                      const char *const *spellings) {
    const char *hole = strchr(pattern, '@');
    assert_non_null(hole);
    for (; *spellings; spellings++) {
        Text text = {0};
        text_format(&text, "%.*s%s%s", (int)(hole - pattern), pattern, *spellings, hole + 1);
        ASSERT_READINGS(language, {text_string(&text), expected});
        text_free(&text);
    }
}

Reading read_printed(const Program *program, Brackets brackets) {
    Formula formula = printed(program, brackets);
    Reading reading = read_text(program->language, text_string(&formula.text));
    formula_free(&formula);
    return reading;
}

// The two programs, whose variables are matched by what they are, and not by their slots.
typedef struct Pair {
    const ImpProgram *left;
    const ImpProgram *right;
} Pair;

static bool same_variable(Pair pair, Slot left, Slot right) {
    const Variable *a = &pair.left->variables[left];
    const Variable *b = &pair.right->variables[right];
    return strcmp(a->name, b->name) == 0 && a->kind == b->kind &&
           a->type.is_truth == b->type.is_truth && a->type.dimensions == b->type.dimensions;
}

static bool same_slots(Pair pair, SlotList a, SlotList b) {
    for (size_t i = 0; i < a.count && a.count == b.count; i++)
        if (!same_variable(pair, a.items[i], b.items[i]))
            return false;
    return a.count == b.count;
}

static bool same_expr(Pair pair, const Expr *a, const Expr *b);

static bool same_exprs(Pair pair, ExprList a, ExprList b) {
    for (size_t i = 0; i < a.count && a.count == b.count; i++)
        if (!same_expr(pair, a.items[i], b.items[i]))
            return false;
    return a.count == b.count;
}

static bool same_expr(Pair pair, const Expr *a, const Expr *b) {
    while (a && b) {
        bool has_variable = expr_rows[a->kind].uses || expr_rows[a->kind].fixity == FIXITY_BINDER;
        if (a->kind != b->kind || !int_equal(a->number, b->number) ||
            (has_variable && !same_variable(pair, a->variable, b->variable)) ||
            (a->string && strcmp(a->string, b->string) != 0) ||
            !same_exprs(pair, a->arguments, b->arguments) || !same_expr(pair, a->guard, b->guard))
            return false;
        bool leans_right = a->kind == EXPR_CONDITIONAL;
        if (!(leans_right ? same_expr(pair, a->left, b->left)
                          : same_expr(pair, a->right, b->right)))
            return false;
        a = leans_right ? a->right : a->left;
        b = leans_right ? b->right : b->left;
    }
    return !a && !b;
}

static bool same_annotations(Pair pair, const Annotation *a, const Annotation *b) {
    for (; a && b; a = a->next, b = b->next)
        if (!same_expr(pair, a->condition, b->condition))
            return false;
    return !a && !b;
}

// Derived forms are the same if they are of one kind, and their expansions are the same.
static bool same_com(Pair pair, const Com *a, const Com *b) {
    for (; a && b; a = a->second, b = b->second)
        if (a->kind != b->kind || a->loop != b->loop || a->error != b->error ||
            (com_rows[a->kind].uses && !same_variable(pair, a->variable, b->variable)) ||
            (a->procedure && a->procedure->index != b->procedure->index) ||
            (a->surface && a->surface->kind != b->surface->kind) ||
            !same_slots(pair, a->results, b->results) ||
            !same_exprs(pair, a->arguments, b->arguments) || !same_expr(pair, a->expr, b->expr) ||
            !same_annotations(pair, a->before, b->before) ||
            !same_annotations(pair, a->after, b->after) ||
            !same_expr(pair, a->invariant, b->invariant) ||
            !same_expr(pair, a->variant, b->variant) || !same_com(pair, a->first, b->first))
            return false;
    return !a && !b;
}

bool same_tree(const Program *left, const Program *right) {
    Pair pair = {imp_program(left), imp_program(right)};
    if (left->variables.count != right->variables.count ||
        pair.left->procedure_count != pair.right->procedure_count)
        return false;
    for (size_t i = 0; i < pair.left->procedure_count; i++) {
        const Procedure *a = pair.left->procedures[i];
        const Procedure *b = pair.right->procedures[i];
        if (a->parameter_count != b->parameter_count || !same_slots(pair, a->results, b->results) ||
            !same_com(pair, a->definition, b->definition))
            return false;
    }
    return same_expr(pair, pair.left->pre, pair.right->pre) &&
           same_expr(pair, pair.left->post, pair.right->post) &&
           same_com(pair, pair.left->body, pair.right->body);
}
