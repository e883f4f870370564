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

void formula_add_items(Formula *formula, const OutputStream *output, OutputPlace from, size_t most,
                       const char *joint) {
    uint64_t left = output->count - from.count;
    size_t room = output->is_open ? (most + 1) / 2 : left > most ? most - 1 : most;
    for (const char *item; room > 0 && (item = output_next(output, &from.offset)); room--, left--) {
        // A long item is cut on its own, so that what follows it survives.
        Formula one = {.limit = (formula->limit + 3) / 4};
        formula_add_item(&one, item);
        formula_append(formula, &one);
        formula_add(formula, ROLE_MATH, joint);
        formula_free(&one);
    }
    if (left == 0 || output->is_open)
        return;
    formula_prose(formula, "(%" PRIu64 " %s)", left,
                  left < output->count - from.count ? "more"
                  : left == 1                       ? "item"
                                                    : "items");
    formula_add(formula, ROLE_MATH, joint);
}

void formula_add_printed(Formula *formula, const OutputStream *output, OutputPlace from) {
    size_t limit = formula->limit;
    Formula items = {.limit = limit};
    formula_add_items(&items, output, from, limit > 0 ? limit / BYTES_AN_ITEM + 1 : SIZE_MAX,
                      " :: ");
    formula->limit = 0;
    formula_append(formula, &items);
    formula_add(formula, ROLE_MATH, items.cut ? " :: " : "");
    formula->limit = limit;
    if (items.text.length > 0)
        formula_resume(formula);
    formula_free(&items);
}
