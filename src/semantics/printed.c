#include "semantics/printed.h"

#include <inttypes.h>
#include <string.h>

enum { BYTES_AN_ITEM = 50 };

OutputStream output_prefix(const OutputStream *output, uint64_t count) {
    OutputStream prefix = {.may_print = output->may_print, .count = count, .kept = output->kept};
    size_t length = 0;
    while (prefix.kept_count < count && output_next(output, &length))
        prefix.kept_count++;
    prefix.kept.length = length;
    return prefix;
}

static bool is_numeral(const char *item) {
    const char *digits = item + (*item == '-');
    return *digits && digits[strspn(digits, "0123456789")] == '\0';
}

void formula_add_item(Formula *formula, const char *item) {
    if (is_tagged(item)) {
        formula_add_tagged(formula, item);
        return;
    }
    if (is_numeral(item)) {
        formula_add(formula, ROLE_NUMBER, item);
        return;
    }
    formula_add(formula, ROLE_STRING, "\"");
    while (*item && !formula_is_full(formula)) {
        size_t length = strcspn(item, "\"\\\n\t");
        formula_add_bytes(formula, ROLE_STRING, item, length);
        item += length;
        if (*item) {
            formula_format(formula, ROLE_STRING, "\\%c",
                           *item == '\n'   ? 'n'
                           : *item == '\t' ? 't'
                                           : *item);
            item++;
        }
    }
    formula_add(formula, ROLE_STRING, "\"");
}

void formula_add_items(Formula *formula, const Outcome *outcome, OutputPlace from, size_t most,
                       const char *joint) {
    const OutputStream *output = &outcome->output;
    bool prints_on = outcome_prints_on(outcome);
    uint64_t left = output->count - from.count;
    size_t room = prints_on ? (most + 1) / 2 : left > most ? most - 1 : most;
    size_t limit = formula->limit;
    size_t end = limit > 0 ? formula->text.length + limit : SIZE_MAX;
    // The limit is kept here, so that the items end whole and what follows them survives.
    formula->limit = 0;
    const char *item = NULL;
    for (; room > 0 && formula->text.length < end && (item = output_next(output, &from.offset));
         room--, left--) {
        Formula one = {.limit = (limit + 3) / 4};
        formula_add_item(&one, item);
        formula_append(formula, &one);
        formula_add(formula, ROLE_MATH, joint);
        formula_free(&one);
    }
    if (left > 0 && !prints_on) {
        formula_prose(formula, "(%" PRIu64 " %s)", left,
                      left < output->count - from.count ? "more"
                      : left == 1                       ? "item"
                                                        : "items");
        formula_add(formula, ROLE_MATH, joint);
    }
    formula->limit = limit;
    if (output->count > from.count)
        formula_resume(formula);
}

void formula_add_printed(Formula *formula, const Outcome *outcome, OutputPlace from) {
    size_t most = formula->limit > 0 ? formula->limit / BYTES_AN_ITEM + 1 : SIZE_MAX - 1;
    formula_add_items(formula, outcome, from, most, " :: ");
}
