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

Reading read_printed(const Program *program, Brackets brackets) {
    Formula formula = printed(program, brackets);
    Reading reading = read_text(program->language, text_string(&formula.text));
    formula_free(&formula);
    return reading;
}

// Variables are numbered in order of mention, which printing keeps, so their slots can be compared.
static bool same_expr(const Expr *a, const Expr *b) {
    while (a && b) {
        if (a->kind != b->kind || a->variable != b->variable || !int_equal(a->number, b->number) ||
            !same_expr(a->guard, b->guard))
            return false;
        bool leans_right = a->kind == EXPR_CONDITIONAL;
        if (!(leans_right ? same_expr(a->left, b->left) : same_expr(a->right, b->right)))
            return false;
        a = leans_right ? a->right : a->left;
        b = leans_right ? b->right : b->left;
    }
    return !a && !b;
}

static bool same_com(const Com *a, const Com *b) {
    for (; a && b; a = a->second, b = b->second)
        if (a->kind != b->kind || a->variable != b->variable || a->loop != b->loop ||
            !same_expr(a->expr, b->expr) || !same_com(a->first, b->first))
            return false;
    return !a && !b;
}

bool same_tree(const Program *left, const Program *right) {
    if (left->variables.count != right->variables.count)
        return false;
    for (size_t slot = 0; slot < left->variables.count; slot++)
        if (strcmp(left->variables.spellings[slot], right->variables.spellings[slot]) != 0)
            return false;
    return same_com(imp_program(left)->body, imp_program(right)->body);
}
